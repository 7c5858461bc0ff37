"""What a card's soles and dollars tell of each other, and a month of the next."""

import datetime as dt
from decimal import Decimal

import pytest

from tarjeta_cli.model.finding import Question
from tarjeta_cli.model.needs import CardValue, Missing, PreviousStatement
from tests.support.audit_stories import in_a_row
from tests.support.life_stories import BOUGHT, CARD, METRO, OCTOBER, PART_PAID, statement, table

FREE = CARD.replace("7.90", "0")
HEADER = "date,description,amount,currency\n"
SEPTEMBER = statement("09", 0, BOUGHT.figures, BOUGHT.row)


def closings(result):
    return [(c.statement.closing_date.month, c.statement.currency) for c in result.audit.statements]


def test_each_currency_begins_with_its_first_row_and_the_soles_come_first(audit):
    rows = HEADER + "2025-08-25,TIENDA,600,PEN\n2025-10-01,LIBROS,100,USD\n"
    result = audit(statement("10", 600, {"cuotas": 0}), rows, FREE)
    assert closings(result) == [(9, "PEN"), (10, "PEN"), (10, "USD")]
    assert result.audit.from_zero


def test_the_history_is_from_zero_only_with_the_holders_rows_and_no_earlier_debt(audit):
    assert not audit(SEPTEMBER, None, CARD).audit.from_zero
    assert audit(SEPTEMBER, table(BOUGHT.row), CARD).audit.from_zero
    assert not audit(statement("10", "1207.90", OCTOBER), table(PART_PAID), CARD).audit.from_zero


def test_records_that_begin_after_the_last_statement_add_no_month(audit):
    result = audit(SEPTEMBER, table("12-01,METRO,200"), CARD)
    assert (closings(result), result.findings) == ([(9, "PEN")], [])


def test_with_no_records_a_missing_month_is_not_worked_out(audit):
    november = statement("11", "1032.48", {"interest": 60, "cuota_capital": 900}, "11-10,PAGO,-500")
    result = audit(in_a_row(SEPTEMBER, november), None, CARD)
    assert closings(result) == [(9, "PEN"), (11, "PEN")]
    assert result.needs["interest"] == PreviousStatement(dt.date(2025, 10, 20))
    assert result.needs["cuota_capital"] is Missing.CUOTA_TABLE


def test_with_records_a_month_with_no_row_is_worked_out(audit):
    rows = table("08-01,TIENDA,100; 08-02,PAGO,-100; 10-12,METRO,200")
    result = audit(statement("10", 0, {"full_payment": 200}), rows, FREE)
    assert closings(result) == [(8, "PEN"), (9, "PEN"), (10, "PEN")]
    assert (result.findings, result.last.lone) == ([], False)


def test_a_month_with_no_statement_names_the_rate_that_it_lacks(audit):
    card = "extends: peru\nclosing_day: 20\ndue_day: 15\ninsurance: {amount: 0}\n"
    result = audit(statement("11", None, {"cuotas": 0}), table(f"{BOUGHT.row};{PART_PAID}"), card)
    assert list(result.audit.failures) == [dt.date(2025, 10, 20)]


@pytest.mark.parametrize(
    ("opens", "question"),
    [("1207.90", Question.LOOKS_MISTYPED), ("1251.40", Question.UNTYPED_LINE)],
)
def test_the_next_previous_balance_says_whether_a_total_was_mistyped(audit, opens, question):
    first = statement("09", 0, BOUGHT.figures | {"full_payment": "1251.40"}, BOUGHT.row)
    result = audit(in_a_row(first, statement("10", opens, {"cuotas": 0}, PART_PAID)), None, CARD)
    assert result.finding.question is question


@pytest.mark.parametrize(
    ("soles", "minimum"),
    [
        ({"capital_used": 3000}, "27.78"),
        ({"capital_used": 3000, "cuota_capital": 1500}, "513.89"),
    ],
)
def test_the_soles_in_use_count_toward_the_line_of_the_dollars(audit, soles, minimum):
    # At 3.00, S/ 7,500.00 is US$ 500.00 over the line. A 36th of the other 500.00 is 13.89.
    card = FREE.replace("6000", "{PEN: 6000}")
    card += "minimum: {over_line: before_share}\nexchange_rates: {2025-10-20: 3}\n"
    dollars = statement("10", 0, {"currency": "USD", "full_payment": 1000}, "10-01,LIBROS,1000")
    result = audit(in_a_row(statement("10", 0, soles, "10-01,TIENDA,3000"), dollars), None, card)
    assert result.shown["minimum_payment"] == minimum


@pytest.mark.parametrize(
    ("figures", "paid", "may_owe"),
    [
        ({"cuotas": 0}, "100", False),
        ({"cuotas": 0}, "100.50", True),
        ({}, "100", True),
        ({"cuotas": 0, "payments": 100, "purchases": 0}, None, True),
    ],
    ids=["no cuotas", "cents that may have ended a plan", "cuotas not printed", "no dates"],
)
def test_a_premium_on_no_debt_may_be_for_plans_that_nothing_shows(audit, figures, paid, may_owe):
    rows = paid and f"09-21,PAGO,-{paid}"
    result = audit(statement("10", 100, figures | {"insurance": "7.90"}, rows), None, CARD)
    assert result.summaries == ["error amount_differs insurance 7.90"] * (not may_owe)


@pytest.mark.parametrize(
    ("counts", "dollars", "may_owe"),
    [
        ("counts_other_currency: false", True, False),
        ("counts_other_currency: true", True, True),
        ("counts_other_currency: true", False, False),
    ],
)
def test_a_premium_on_no_debt_may_be_for_dollars_whose_plans_are_unknown(
    audit, counts, dollars, may_owe
):
    card = CARD.replace("amount: 7.90", f"amount: 7.90, {counts}")
    soles = statement("10", 0, {"cuotas": 0, "insurance": "7.90"}, "")
    other = statement("10", 0, {"currency": "USD", "purchases": 0})
    result = audit(in_a_row(soles, *[other] * dollars), None, card)
    assert result.summaries == ["error amount_differs insurance 7.90"] * (not may_owe)


@pytest.mark.parametrize(
    ("due", "printed", "may_move"), [(18, False, True), (18, True, False), (17, False, False)]
)
def test_only_a_due_date_on_a_weekend_that_is_not_printed_may_move(audit, due, printed, may_move):
    card = "extends: cencosud\nclosing_day: 25\nrates: {purchase: 99.90}\ninsurance: {amount: 0}\n"
    card += f"due_day: {due}\nsources: {{calendar.due_moves: {{status: assumed}}}}\n"
    first = {"full_payment": 1200} | ({"due_date": f"2025-10-{due}"} if printed else {})
    actual = in_a_row(
        statement("09", 0, first, "09-01,TIENDA,1200"),
        statement("10", 1200, {"interest": 0}, "10-20,PAGO,-1200"),
    ).replace('-20", "previous', '-25", "previous')
    assert (audit(actual, None, card).marks["interest"] == "matches") == may_move


def test_a_paper_statement_that_the_holder_did_not_ask_for_has_no_price(audit):
    card = CARD + "fees: {paper_statement: 10}\n"
    rows = f"{METRO}; 10-20,ENVIO FISICO DE ESTADO DE CUENTA,10"
    result = audit(statement("10", 0, {"cuotas": 0}, rows), None, card)
    assert (result.findings, result.marks["fees"]) == ([], "unverified")


def test_a_fee_of_nothing_needs_no_price(audit):
    rows = f"{METRO}; 10-20,COMISION REPOSICION DE TARJETA,0.00,,,fee; 10-20,DESGRAVAMEN,7.90"
    result = audit(statement("10", 0, {"cuotas": 0}, rows), None, CARD)
    assert (result.findings, result.needs) == ([], {})


@pytest.mark.parametrize(("interest", "is_found"), [("14.00", False), ("14.01", True)])
def test_cuotas_that_were_billed_short_may_bear_interest_a_month_later(audit, interest, is_found):
    # 200.00 of the cuota of 300.00 was left out, and 7% of that is 14.00.
    rows = table("08-25,TV,1800,6,0; 10-10,PAGO,-100")
    first = statement("09", 0, {"cuotas": 100, "full_payment": 100})
    result = audit(in_a_row(first, statement("10", 100, {"interest": interest})), rows, FREE)
    assert ("interest" in [finding.field for finding in result.findings]) == is_found


def test_cash_that_is_known_by_its_sum_may_have_been_held_back_with_the_purchases(audit):
    card = FREE + "fees: {cash: null}\nrevolving: {cash: like_purchases}\n"

    def top(purchases, cash):
        sums = {"payments": 0, "purchases": purchases, "cash": cash, "interest": 0, "cuotas": 0}
        first = statement("09", 0, sums | {"full_payment": 1200})
        second = statement("10", 1200, {"interest": 100}, "10-10,PAGO,-500")
        return audit(in_a_row(first, second), None, card).ranges["interest"].high

    # Cash is dearer, and all of the 1,200.00 may have been held back for 31 days.
    assert top(1200, 0) == Decimal("73.68") + Decimal("45.16") + Decimal("15.25")
    assert top(700, 500) > top(1200, 0)


def test_an_opening_that_lacks_its_plans_and_its_held_back_interest_still_has_its_balance(audit):
    card = (
        FREE + "opening: {closing_date: 2025-09-20, capital: 1200, cash_capital: 0, cuotas: 50}\n"
    )
    result = audit(statement("10", 1250, {"interest": 100}, "10-10,PAGO,-550"), None, card)
    assert not result.last.lone
    assert result.ranges["interest"].low == Decimal("45.16") + Decimal("15.25")
    assert not isinstance(result.needs["interest"], CardValue)


@pytest.mark.parametrize(("cuotas", "is_found"), [("1.00", True), ("1.01", False)])
def test_more_than_a_sol_of_unknown_cuotas_may_be_a_plan_that_bears_a_premium(
    audit, cuotas, is_found
):
    card = CARD.replace("amount: 7.90", "amount: null, percent: 1")
    actual = statement("10", 0, {"cuotas": cuotas, "insurance": 20})
    result = audit(actual, table("09-21,TIENDA,1000"), card)
    assert ("error amount_differs insurance 10.00" in result.summaries) == is_found
