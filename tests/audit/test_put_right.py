"""What a statement should have said: each figure's mark, and the statement with its faults undone.

October is right with 124.58 of interest, a minimum of 162.48 and a total of 1,032.48.
"""

import datetime as dt
from decimal import Decimal

import pytest

from tarjeta_cli.model.needs import CardValue, Definition, Missing, PreviousStatement
from tests.support.audit_stories import in_a_row
from tests.support.life_stories import (
    BOUGHT,
    CARD,
    METRO,
    OCTOBER,
    PART_PAID,
    carrying,
    files,
    part_paid,
    statement,
    table,
)

NO_PREMIUM = CARD.replace("7.90", "0")
MONTHLY = "extends: peru\nclosing_day: 20\ndue_day: 15\ninsurance: {amount: 0}\n"
MONTHLY += "cuotas: {periods: monthly}\nconfirmed: [cuotas]\n"
# 1,200.00 in 2 at a hair under 4% a month: 636.23, of which 48.00 and then 24.47 are interest.
TV = {"date": "2025-10-01", "amount": 1200, "number": "1 of 2", "tea": "60.10", "cuota": "636.23"}


def departing(result):
    return {name: mark for name, mark in result.marks.items() if mark != "matches"}


def test_too_much_interest_comes_out_of_all_that_holds_it(audit):
    debts = dict.fromkeys(("balance", "total_debt"), "1044.48")
    result = audit(*part_paid(interest="136.58", **carrying(12), **debts, revolving_capital=900))
    assert departing(result) == {
        "interest": "differs 124.58",
        "minimum_payment": "follows 162.48",
        "full_payment": "follows 1032.48",
        "balance": "follows 1032.48",
        "total_debt": "follows 1032.48",
    }
    assert result.finding.affects == ("minimum_payment", "full_payment", "total_debt")
    assert result.shown["interest"] == result.shown["interest_if_total"] == "124.58"
    assert result.finding.rule.startswith("Fórmulas y ejemplos")


def test_a_second_figure_that_repeats_the_interest_is_not_named_as_affected(audit):
    both = dict.fromkeys(("interest", "interest_if_total"), "136.58")
    result = audit(*part_paid(**both, **carrying(12)))
    assert result.marks["interest_if_total"] == "follows 124.58"
    assert result.finding.affects == ("minimum_payment", "full_payment")


def test_a_duplicate_is_the_fault_of_its_sum_and_the_total_follows(audit):
    twice = f"{BOUGHT.row};{BOUGHT.row}"
    result = audit(
        statement("09", 0, {"purchases": 2400, "full_payment": "2407.90"}, twice),
        table(BOUGHT.row),
        CARD,
    )
    assert departing(result) == {"purchases": "differs 1200.00", "full_payment": "follows 1207.90"}


def test_a_lost_payment_is_the_fault_of_its_sum_and_the_interest_follows(audit):
    # With 100.00 more paid, 600 bears the last 11 days: 13.07 in place of 15.25.
    result = audit(*files(BOUGHT, PART_PAID, OCTOBER, "both", only_ours="10-10,ABONO,-100"))
    assert departing(result) == {
        "payments": "differs 607.90",
        "interest": "follows 122.40",
        "minimum_payment": "follows 160.30",
        "full_payment": "follows 930.30",
    }
    assert result.finding.cost == Decimal("102.18")
    assert result.finding.affects == ("interest", "minimum_payment", "full_payment")


def test_a_payment_that_was_credited_short_on_a_lone_statement_costs_the_difference(audit):
    actual = statement("10", "1207.90", {"interest": 100}, f"10-10,PAGO,-450; {METRO}")
    result = audit(actual, table(f"10-10,PAGO,-500; {METRO}"), CARD)
    assert (result.finding.field, result.finding.cost) == ("payments", 50)


def test_beside_a_fault_a_total_keeps_what_is_only_unverified(audit):
    # The 300.00 that no line names may be cuotas. Only the premium is put right.
    figures = {"purchases": 200, "payments": 0, "cash": 0, "interest": 0, "fees": 0}
    figures |= {"insurance": "9.90", "full_payment": "509.90", "minimum_payment": "339.90"}
    result = audit(statement("10", 0, figures), None, CARD)
    assert result.summary == "error amount_differs insurance 2.00"
    totals = [result.shown[name] for name in ("minimum_payment", "full_payment", "balance")]
    assert totals == ["337.90", "507.90", "507.90"]


def test_a_total_that_is_wrong_is_shown_as_the_sum_of_its_parts(audit):
    result = audit(*part_paid("movements", **carrying(40), proved=True))
    assert result.summary == "error sum_mismatch full_payment 40.00"
    totals = [result.shown[name] for name in ("minimum_payment", "full_payment", "total_debt")]
    assert totals == ["162.48", "1032.48", "1032.48"]


def test_a_minimum_that_is_wrong_is_shown_right(audit):
    result = audit(*part_paid(minimum_payment="250.00"))
    assert departing(result) == {"minimum_payment": "differs 162.48"}
    assert (result.shown["minimum_payment"], result.shown["full_payment"]) == ("162.48", "1032.48")


def test_beside_a_fault_the_debt_to_term_has_the_interest_to_come(audit):
    figures = {"fees": 0, "insurance": 5, "cuota_rows": [TV], "debt_to_term": 1500}
    result = audit(statement("10", 0, figures, ""), None, MONTHLY)
    assert result.summary == "error amount_differs insurance 5.00"
    assert result.marks["debt_to_term"] == "follows 1272.47"


def test_only_a_debt_may_hold_the_interest_to_come(audit):
    figures = {"cuota_rows": [TV], "total_debt": "1272.47", "balance": "1272.47"}
    result = audit(statement("10", 0, figures, ""), None, MONTHLY)
    assert (result.marks["total_debt"], result.marks["balance"]) == ("matches", "unverified")
    assert result.needs["balance"] == Definition(Decimal("636.23"))


@pytest.mark.parametrize(
    ("paid", "printed", "mark"),
    [
        ("100.50", 0, "matches"),
        ("100.50", 3, "unverified"),
        ("99.50", 0, "unverified"),
    ],
)
def test_only_a_credit_may_be_printed_as_a_balance_of_nothing(audit, paid, printed, mark):
    actual = statement("10", 0, {"balance": printed}, f"10-01,METRO,100; 10-02,PAGO,-{paid}")
    assert audit(actual, None, NO_PREMIUM).marks["balance"] == mark


def test_details_are_checked_on_a_lone_statement_but_for_the_split_of_its_capital(audit):
    details = {"revolving_capital": 900, "purchase_capital": 900}
    carried = audit(*part_paid("october alone", **details))
    assert carried.marks["revolving_capital"] == "matches"
    assert "purchase_capital" not in carried.marks
    new = audit(statement("10", 0, {"purchase_capital": 200}, METRO), None, CARD)
    assert new.marks["purchase_capital"] == "matches"


def test_a_statement_is_lone_unless_its_past_is_known(audit):
    alone, known = (audit(*part_paid(view)).last for view in ("october alone", "rows"))
    assert (alone.lone, known.lone) == (True, False)
    assert alone.statement.allocations == ()
    assert sum(part.amount for part in known.statement.allocations) == Decimal("507.90")
    assert audit(statement("10", None, {"insurance": "7.90"}, METRO), None, CARD).last.lone


def test_arithmetic_is_shown_only_where_it_gives_the_figure(audit):
    alone, known = (audit(*part_paid(view)).last.statement for view in ("october alone", "rows"))
    assert known.doubts == {}
    assert {"interest", "insurance"} <= known.working.keys()
    assert alone.doubts["interest"] == PreviousStatement(dt.date(2025, 9, 20))
    assert ("interest" in alone.working, "insurance" in alone.working) == (False, True)


def test_a_charge_that_is_not_printed_is_in_doubt_only_if_it_is_a_range(audit):
    card = CARD.replace("cencosud", "peru").replace("insurance: {amount: 7.90}\n", "")
    shown = audit(statement("10", 0, {"purchases": 200}, METRO), None, card).last.statement
    assert shown.doubts["insurance"] == CardValue("insurance")
    assert "fees" not in shown.doubts
    actual = statement("10", "1207.90", {"purchases": 200, "payments": "507.90"})
    shown = audit(actual, None, CARD).last.statement
    assert {"interest", "interest_if_total"} <= shown.doubts.keys()
    assert "interest" in shown.working


@pytest.mark.parametrize(("printed", "unused"), [("7.90", 0), ("7.89", 2), ("9.00", 0)])
def test_rows_of_a_charge_are_unused_only_if_they_exceed_its_figure(audit, printed, unused):
    rows = table(f"{METRO}; 10-20,DESGRAVAMEN,4.00; 10-20,SEGURO DESGRAVAMEN,3.90")
    assert len(audit(statement("10", 0, {"insurance": printed}), rows, CARD).last.unused) == unused


@pytest.mark.parametrize(("opens", "cost"), [("1257.90", 50), ("1157.90", -50)])
def test_a_broken_link_between_the_banks_files_costs_the_difference(audit, opens, cost):
    first = statement("09", 0, BOUGHT.figures | {"proved": True}, BOUGHT.row)
    second = statement("10", opens, {"proved": True}, PART_PAID)
    result = audit(in_a_row(first, second), None, CARD)
    assert (result.finding.field, result.finding.cost) == ("previous_balance", cost)
    assert result.marks["previous_balance"] == "differs 1207.90"


@pytest.mark.parametrize(
    ("figure", "printed", "right", "cost"),
    [("full_payment", "1072.48", "1032.48", 40), ("insurance", "17.90", "7.90", 10)],
)
def test_the_banks_own_figure_that_its_others_belie(audit, figure, printed, right, cost):
    result = audit(*part_paid("movements", proved=True, **{figure: printed}))
    assert (result.finding.code, result.finding.cost) == ("sum_mismatch", cost)
    assert departing(result) == {figure: f"differs {right}"}


def test_the_banks_sum_of_rows_is_wrong_under_any_method(audit):
    card = CARD.replace("cencosud", "peru")
    actual = statement("10", 0, {"purchases": 260, "proved": True}, METRO)
    result = audit(actual, None, card)
    assert result.summary == "error sum_mismatch purchases 60.00"
    assert (result.finding.cost, result.finding.to_confirm) == (0, {})


def test_a_fee_of_unknown_price_leaves_the_fees_unverified_and_no_other_does(audit):
    row = "10-05,COMISION REPOSICION DE TARJETA,25"
    result = audit(statement("10", 0, {"fees": 25}, f"{METRO};{row}"), None, CARD)
    assert (result.marks["fees"], result.last.could_hide) == ("unverified", None)
    assert [entry.is_charge for entry in result.last.unverified] == [True]
    assert audit(statement("10", 0, {"fees": 0}, METRO), None, CARD).marks["fees"] == "matches"


def test_a_range_could_hide_what_the_figure_has_above_its_bottom(audit):
    # Paid on the cycle's first day, 700 bears 30 days (41.59) beside the 64.17 held back.
    first = statement("09", 0, BOUGHT.figures, BOUGHT.row)
    result = audit(in_a_row(first, statement("10", "1207.90", OCTOBER)), None, CARD)
    assert result.needs["interest"] is Missing.MOVEMENTS
    assert result.last.could_hide == Decimal("124.58") - Decimal("105.76")
