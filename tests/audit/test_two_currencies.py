"""Soles that paid a debt in dollars, and dollars that may be a row in soles."""

import datetime as dt
from decimal import Decimal

import pytest

from tarjeta_cli.audit.exchanges import credited_beyond
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.figures import Figure
from tests.support.audit_stories import in_a_row
from tests.support.engine_cards import movements
from tests.support.life_stories import CARD, statement

NO_PREMIUM = CARD.replace("7.90", "0")
HEADER = "date,description,amount,currency,exchange_rate\n"
BOUGHT = HEADER + "2025-09-01,TIENDA,600,PEN,\n2025-09-01,LIBROS,100,USD,\n"


@pytest.mark.parametrize(
    ("figures", "more"),
    [
        ({"payments": 340}, 40),
        ({"payments": 0}, -300),
        ({"full_payment": 900}, None),
        ({"previous_balance": 1000, "full_payment": 900}, 0),
        ({"previous_balance": 1000, "full_payment": 1200}, -300),
        ({"previous_balance": 1000, "full_payment": 860}, None),
        ({"previous_balance": 1000, "full_payment": 860, "interest": 0}, None),
        ({"previous_balance": 1000, "full_payment": 870, "interest": 10, "purchases": 200}, 40),
    ],
)
def test_how_much_more_than_the_rows_a_statement_shows_to_be_credited(figures, more):
    rows = """
        2025-10-01 purchase 200
        2025-10-02 purchase 900 cuotas=3
        2025-10-10 payment 300
        2025-10-10 payment 50 currency=USD
    """
    printed = {Figure(name): Decimal(amount) for name, amount in figures.items()}
    actual = ActualStatement(dt.date(2025, 10, 20), "PEN", printed)
    assert credited_beyond(movements(rows, "PEN"), actual) == more


def credited(soles, dollars):
    return in_a_row(
        statement("10", 600, {"payments": soles}),
        statement("10", 100, {"payments": dollars, "currency": "USD"}),
    )


def payments(*amounts):
    return BOUGHT + "".join(f"2025-10-{day},PAGO,-{amount},PEN,\n" for day, amount in amounts)


@pytest.mark.parametrize(
    ("amounts", "days"),
    [
        ([(10, 50), (11, 400), (12, 500)], {"2025-10-11": "100.00"}),
        ([(10, 350), (11, 600)], {"2025-10-10": "100.00"}),
        (
            [(10, 280), (11, 210), (12, 230), (13, 230)],
            {"2025-10-10": "80.00", "2025-10-12": "20.00"},
        ),
    ],
    ids=["the smallest that is enough", "one of just that amount", "the largest in turn"],
)
def test_which_payments_went_to_the_dollars(check, amounts, days):
    # The soles' statement lacks 350.00, which at 3.50 is the US$ 100.00 that the other has.
    verdict = check(credited(600, 100), payments(*amounts), NO_PREMIUM)
    assert (verdict.findings, verdict.needs, verdict.shown["currency"]) == ([], {}, "USD")
    paid = dict.fromkeys(days, 0)
    for part in verdict.shown["allocations"]:
        paid[part["date"]] += Decimal(part["amount"])
    assert {day: str(amount) for day, amount in paid.items()} == days


@pytest.mark.parametrize(("dollars", "is_spread"), [(97, True), (103, True), ("96.99", False)])
def test_the_banks_rate_may_differ_by_three_percent_from_the_holders(check, dollars, is_spread):
    rows = payments((10, 600)) + "2025-10-10,PAGO,-350,PEN,3.50\n"
    verdict = check(credited(600, dollars), rows, NO_PREMIUM)
    assert (not verdict.findings) == is_spread


def soles_only(*earlier, rows="10-10,PAGO,-600"):
    return in_a_row(*earlier, statement("10", 600, {"payments": 600}, rows))


IN_SOLES = HEADER + "2025-09-01,TIENDA,600,PEN,\n2025-10-10,PAGO,-600,PEN,\n"
LOST = "2025-10-01,ABONO,-350,PEN,\n"


def owing(dollars):
    return statement("09", None, {"full_payment": dollars, "currency": "USD"})


@pytest.mark.parametrize(
    ("earlier", "rows", "may_be_dollars"),
    [
        ((), LOST, False),
        ((), LOST.replace("ABONO", "ABONO USD"), True),
        ((), LOST + "2025-09-01,LIBROS,0.50,USD,\n", True),
        ((), LOST + "2025-10-19,LIBROS,100,USD,\n", True),
        ((), LOST + "2025-10-25,LIBROS,100,USD,\n", False),
        ((), LOST + "2025-09-01,LIBROS,100,USD,\n2025-09-05,PAGO,-100,USD,\n", False),
        ((owing("0.50"),), LOST, True),
        ((owing(0),), LOST, False),
    ],
)
def test_a_lost_payment_is_asked_about_while_dollars_may_be_owed(
    check, earlier, rows, may_be_dollars
):
    findings = check(soles_only(*earlier), IN_SOLES + rows, NO_PREMIUM).findings
    [lost] = [finding for finding in findings if finding["code"] == "payment_missing"]
    assert ("other currency" in lost["question"]) == may_be_dollars


@pytest.mark.parametrize(("dollars", "severity"), [(0, "error"), ("0.50", "review")])
def test_the_dollars_statement_shows_whether_it_got_anything(check, dollars, severity):
    actual = soles_only(statement("10", 100, {"payments": dollars, "currency": "USD"}))
    rows = payments((10, 600)) + LOST
    assert check(actual, rows, NO_PREMIUM).finding["severity"] == severity


@pytest.mark.parametrize(
    ("day", "soles", "is_same"), [(8, 350, True), (9, 350, False), (2, 500, False)]
)
def test_a_charge_in_soles_may_be_the_holders_in_dollars(check, day, soles, is_same):
    actual = statement("10", 600, {}, f"10-10,PAGO,-600; 10-0{day},AMAZON,{soles}")
    finding = check(actual, IN_SOLES + "2025-10-01,libros,100,USD,\n", NO_PREMIUM).finding
    assert finding["severity"] == ("review" if is_same else "error")


@pytest.mark.parametrize(("wording", "findings"), [("TRASLADO SALDO", 0), ("DEVOLUCION", 1)])
def test_a_credit_that_is_moved_to_the_other_currency_is_no_unknown_charge(
    check, wording, findings
):
    soles = statement("10", 600, {}, "10-10,PAGO,-600; 10-05,TRASLADO SALDO,350,,,purchase")
    dollars = statement("10", 100, {"currency": "USD"}, f"10-05,{wording},-100,,,refund")
    verdict = check(in_a_row(soles, dollars), payments((10, 600)), NO_PREMIUM)
    assert len(verdict.findings) == findings


@pytest.mark.parametrize(("counts", "findings"), [("true", 0), ("false", 1)])
def test_a_debt_in_dollars_may_keep_the_desgravamen_due(check, counts, findings):
    card = CARD.replace("7.90", f"7.90, counts_other_currency: {counts}")
    soles = statement("10", 0, {"insurance": "7.90", "cuotas": 0}, "")
    dollars = statement("10", 0, {"currency": "USD", "cuotas": 0}, "10-01,LIBROS,100")
    assert len(check(in_a_row(soles, dollars), None, card).findings) == findings


@pytest.mark.parametrize(("wording", "severity"), [("ABONO", "error"), ("DEUDA SOLES", "review")])
def test_lost_dollars_that_name_the_soles_are_asked_about(check, wording, severity):
    actual = statement("10", 100, {"currency": "USD"}, "")
    rows = f"{HEADER}2025-09-01,LIBROS,100,USD,\n2025-10-10,PAGO {wording},-60,USD,\n"
    assert check(actual, rows, NO_PREMIUM).finding["severity"] == severity


def test_a_statement_in_dollars_that_shows_no_payments_leaves_the_question_open(check):
    actual = soles_only(statement("10", None, {"interest": 0, "currency": "USD"}))
    assert "other currency" in check(actual, IN_SOLES + LOST, NO_PREMIUM).finding["question"]


def test_a_payment_that_the_bank_lists_in_soles_did_not_go_to_the_dollars(check):
    soles = statement("10", 600, {}, "10-10,PAGO,-400; 10-12,PAGO,-200")
    dollars = statement("10", 100, {"payments": 100, "currency": "USD"})
    verdict = check(in_a_row(soles, dollars), payments((10, 400), (12, 550)), NO_PREMIUM)
    assert [part["date"] for part in verdict.shown["allocations"]][-1] == "2025-10-12"
    assert verdict.findings == []


def test_a_charge_in_dollars_may_be_the_holders_in_soles(check):
    dollars = statement("10", 0, {"currency": "USD"}, "10-03,AMAZON,100")
    actual = in_a_row(statement("10", 0, {}, ""), dollars)
    findings = check(actual, HEADER + "2025-10-01,libros,350,PEN,\n", NO_PREMIUM).findings
    assert ["currencies" in finding["question"] for finding in findings] == [True, True]


def test_one_premium_for_both_currencies_has_no_bound_beside_unknown_dollars(check):
    card = CARD.replace(
        "amount: 7.90", "amount: null, percent: 0.35, both_currencies: true, base: closing_debt"
    )
    soles = statement("10", 0, {"insurance": 9, "cuotas": 0}, "10-01,TV,1000")
    assert check(soles, None, card).finding["expected"] == "3.50"
    dollars = statement("10", 500, {"currency": "USD", "full_payment": 500})
    assert check(in_a_row(soles, dollars), None, card).findings == []


def test_beside_a_debt_in_dollars_a_larger_minimum_may_be_for_an_excess(check):
    figures = {"interest": 0, "cuotas": 0, "full_payment": 720, "minimum_payment": "47.11"}
    soles = statement("10", 0, figures, "10-01,TV,720")
    dollars = statement("10", 0, {"currency": "USD"}, "10-01,LIBROS,100")
    assert check(soles, None, NO_PREMIUM).finding["to_confirm"] == {}
    finding = check(in_a_row(soles, dollars), None, NO_PREMIUM).finding
    assert list(finding["to_confirm"]) == ["minimum.over_line"]
