"""Interest that a bank posts and reverses, as its totals and its balance show it.

36.5% a year is 0.1% a day, so 1,000.00 bought on 1 October bears 20.00 by the closing.
"""

from decimal import Decimal

import pytest

from tarjeta_cli.model.finding import Question
from tests.support.audit_stories import in_a_row
from tests.support.life_stories import CARD, METRO, OCTOBER, carrying, part_paid, statement

ASSUMED = (
    "extends: nicaragua-bonificacion\nclosing_day: 20\ndue_day: 14\nrates: {purchase: 36.5}\n"
    "insurance: {amount: 0}\n"
)
POSTED = ASSUMED + "confirmed: [revolving, minimum]\n"
BOUGHT = "10-01,TIENDA,1000"
FIRST = statement("10", 0, {"interest": 20, "balance": 1020, "full_payment": 1000}, BOUGHT)


def november(rows, **figures):
    return in_a_row(FIRST, statement("11", 1020, figures, rows)), None, POSTED


def test_the_adjustment_never_holds_the_reversal_of_a_fee(audit):
    rows = "11-10,PAGO,-1000; 11-12,EXTORNO MEMBRESIA,-5; 11-20,METRO,100"
    result = audit(*november(rows, interest_adjustment=-20, full_payment=95))
    assert (result.findings, result.marks["interest_adjustment"]) == ([], "matches")
    result = audit(*november(rows, interest_adjustment=-15, full_payment=100))
    assert result.summary.endswith("interest_adjustment 5.00")


@pytest.mark.parametrize(
    ("total", "code", "difference"),
    [
        ("1020.00", "amount_differs", "20.00"),
        ("1020.01", "sum_mismatch", "20.01"),
        ("999.50", "sum_mismatch", "-0.50"),
    ],
)
def test_a_contado_may_hold_from_none_to_all_of_the_interest(audit, total, code, difference):
    actual = statement("10", 0, {"interest": 20, "cuotas": 0, "full_payment": total}, BOUGHT)
    finding = audit(actual, None, POSTED).finding
    assert (finding.code, finding.difference) == (code, Decimal(difference))


def test_a_printed_interest_for_paying_in_full_is_not_replaced_by_what_the_total_implies(audit):
    figures = {"interest": 20, "interest_if_total": 0, "cuotas": 0, "balance": 1020}
    result = audit(statement("10", 0, figures | {"full_payment": 1007}, BOUGHT), None, POSTED)
    assert (result.finding.field, result.finding.code) == ("full_payment", "sum_mismatch")
    assert result.marks["interest_if_total"] == "matches"


@pytest.mark.parametrize(("bought", "total"), [("1000.60", 1000), ("1001.60", 1001)])
def test_a_contado_of_whole_cordobas_may_have_dropped_its_cents(audit, bought, total):
    actual = statement("10", 0, {"cuotas": 0, "full_payment": total}, f"10-01,TIENDA,{bought}")
    result = audit(actual, None, ASSUMED)
    assert (result.findings, result.marks["full_payment"]) == ([], "matches")


def test_with_no_minimum_printed_the_contado_says_nothing_of_the_interest(audit):
    actual = statement("10", 0, {"cuotas": 0, "full_payment": 1000}, BOUGHT)
    result = audit(actual, None, POSTED.replace("rates: {purchase: 36.5}\n", ""))
    assert (result.findings, result.needs) == ([], {})


def test_a_charge_that_holds_another_is_known_by_the_balance_where_the_total_is_open(audit):
    card = POSTED.replace("amount: 0", "amount: 8")
    figures = {"interest": 20, "fees": 11, "cuotas": 0, "balance": 1031, "full_payment": 1016}
    result = audit(statement("10", 0, figures, BOUGHT), None, card)
    assert {f.field: f.difference for f in result.findings} == {"fees": 3, "full_payment": 5}


def test_fees_that_are_less_than_the_premium_do_not_hold_it(audit):
    figures = {"insurance": None, "fees": "7.40", **carrying("-0.50")}
    assert audit(*part_paid(**figures)).shown["fees"] == "0.00"


def test_a_later_part_may_be_the_mistyped_one_where_an_earlier_fails_the_minimum(audit):
    # Swapped, the previous balance's 1,207.90 is 1,270.90.
    figures = OCTOBER | {"interest": "107.00", **carrying("-17.58"), "overdue": 0}
    actual = statement("10", "1270.90", figures, f"10-10,PAGO,-507.90; {METRO}")
    finding = audit(actual, None, CARD).finding
    assert (finding.field, finding.expected) == ("previous_balance", Decimal("1207.90"))
    assert finding.question is Question.TOTALS_FIT


def test_a_total_that_shows_too_much_interest_is_marked_with_its_right_value(audit):
    result = audit(*part_paid(interest=None, **carrying(12)))
    assert result.marks["full_payment"] == "differs 1032.48"


def test_a_charge_is_judged_after_one_that_is_only_a_starting_point(audit):
    result = audit(*part_paid("october alone", insurance="9.90", **carrying(2)))
    assert result.summary == "error amount_differs insurance 2.00"


@pytest.mark.parametrize("less", ["-0.50", "-3"])
def test_too_little_interest_asks_nothing_even_at_a_rate_that_looks_monthly(audit, less):
    # At 12% a day costs 0.031630%: 10.25 held back, 7.21 and 2.44.
    actual, rows, card = part_paid(
        interest=Decimal("19.90") + Decimal(less), minimum_payment=None, full_payment=None
    )
    finding = audit(actual, rows, card.replace("99.90", "12")).finding
    assert (finding.difference, finding.question) == (Decimal(less), None)


def test_a_low_rate_that_was_typed_on_the_statement_may_still_be_monthly(audit):
    actual, rows, card = part_paid(rates={"purchase": 5})
    assert audit(actual, rows, card.replace("99.90", "5")).finding.question is Question.MONTHLY_RATE


def test_an_adjustment_of_nothing_does_not_hold_a_reversal_of_interest(audit):
    figures = {"interest": 0, "interest_adjustment": 0, "full_payment": "107.90"}
    rows = "11-02,EXTORNO INTERESES,-24.58; 11-10,PAGO,-1007.90; 11-12,ZARA,100"
    actual, _rows, card = part_paid("movements")
    result = audit(actual + in_a_row(statement("11", "1032.48", figures, rows)), None, card)
    assert (result.findings, result.shown["interest_adjustment"]) == ([], "0.00")


@pytest.mark.parametrize(("adjustment", "severity"), [(-10, "review"), (-9, "error")])
def test_interest_that_was_posted_short_may_be_reversed_short_by_as_much(
    audit, adjustment, severity
):
    first = statement("10", 0, {"interest": 15, "balance": 1015, "full_payment": 1000}, BOUGHT)
    second = statement("11", 1015, {"interest_adjustment": adjustment}, "11-10,PAGO,-1000")
    favour, finding = audit(in_a_row(first, second), None, POSTED).findings
    assert (favour.cost, finding.cost, finding.severity) == (-5, adjustment + 15, severity)


@pytest.mark.parametrize(
    ("paid", "printed", "is_known"),
    [
        ("849.99", {}, True),
        ("850", {}, False),
        ("1000", {}, False),
        ("1000", {"interest_adjustment": 0}, True),
        ("1000", {"balance": 2002}, True),
        ("1000", {"interest_if_total": 0}, True),
        ("1000", {"minimum_payment": 82}, True),
    ],
)
def test_a_lone_total_may_hide_a_reversal_if_85_percent_was_paid(audit, paid, printed, is_known):
    card = POSTED.replace("closing_day", "currency: USD\nclosing_day")
    total = 3000 - Decimal(paid)
    figures = {"interest": 2, "cuotas": 0, "overdue": 0, "full_payment": total} | printed
    first = statement("10", 1000, figures, f"09-21,PAGO,-{paid}; 10-20,TIENDA,2000")
    second = statement("11", total + 2, {"cuotas": 0}, "11-10,PAGO,-500")
    assert audit(in_a_row(first, second), None, card).last.lone != is_known


@pytest.mark.parametrize(
    ("credit", "adjustment", "severity"),
    [("reversal", -15, "review"), ("reversal", -14, "error"), ("refund", -15, "error")],
)
def test_an_adjustment_may_be_off_by_a_whole_reversal(audit, credit, adjustment, severity):
    rows = f"11-10,PAGO,-1000; 11-12,ABONO,-5,,,{credit}; 11-20,METRO,100"
    assert audit(*november(rows, interest_adjustment=adjustment)).finding.severity == severity
