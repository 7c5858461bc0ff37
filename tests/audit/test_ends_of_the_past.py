"""The ends of what one statement leaves unknown of its past, and of how payments were applied."""

from decimal import Decimal

import pytest

from tests.support.audit_stories import in_a_row
from tests.support.carried_debt import UNTOLD
from tests.support.life_stories import CARD, statement

FREE = CARD.replace("7.90", "0")
DAILY = Decimal("0.00198063")
# 36.5% a year is 0.1% a day. Paying in full waives only the interest on the last cycle's purchases.
POSTED = (
    "extends: nicaragua-bonificacion\nclosing_day: 20\ndue_day: 14\nrates: {purchase: 36.5}\n"
    "insurance: {amount: 0}\nconfirmed: [revolving, minimum]\n"
    "revolving: {grace_covers_older_capital: false, older_capital: all_billed}\n"
)


def cost(*stretches):
    return sum(round(DAILY * amount * days, 2) for amount, days in stretches)


def december(interest, payments):
    """1,525.50 pays November in full, and waives 20.00 of its 45.50 of interest."""
    november = {"interest": "45.50", "full_payment": "1525.50"}
    return in_a_row(
        statement("10", 0, {"interest": 20, "full_payment": 1000}, "10-01,TIENDA,1000"),
        statement("11", 1020, november, "11-01,TIENDA,1000; 11-10,PAGO,-520"),
        statement("12", "1545.50", {"interest": interest}, payments),
    )


@pytest.mark.parametrize(
    "payments",
    [
        "12-01,PAGO,-800; 12-14,PAGO,-725.50",
        "12-01,PAGO,-800; 12-14,PAGO,-700; 12-14,ABONO,-25.50",
        "12-01,PAGO,-800; 12-14,PAGO,-725.50; 12-18,PAGO,-10",
    ],
)
@pytest.mark.parametrize(
    ("interest", "mark"),
    [("24.43", "matches"), ("24.69", "unverified"), ("24.70", "differs 24.69")],
)
def test_the_first_payment_may_have_gone_to_interest_that_the_last_got_waived(
    audit, payments, interest, mark
):
    # 1,500.00 for 10 days and 725.50 for 13 bear 24.43. The 20.00 bear 0.26 more in those 13.
    assert audit(december(interest, payments), None, POSTED).marks["interest"] == mark


def test_one_payment_leaves_no_doubt_of_where_it_went(audit):
    result = audit(december("15.01", "12-01,PAGO,-1525.50"), None, POSTED)
    assert result.marks["interest"] == "differs 15.00"


def test_after_february_a_lone_statement_may_still_have_held_back_31_days(audit):
    result = audit(
        statement("04", 1200, {"interest": 100, "overdue": 0}, "04-10,PAGO,-500"), None, FREE
    )
    assert result.ranges["interest"] == (cost((700, 31)), cost((1200, 31), (1200, 20), (700, 11)))


@pytest.mark.parametrize(("previous", "is_lone"), [(0, False), (-5, False), ("0.50", True)])
def test_a_statement_that_opens_with_no_debt_has_one_past(audit, previous, is_lone):
    assert audit(statement("04", previous, {"cuotas": 0}, ""), None, FREE).last.lone == is_lone


@pytest.mark.parametrize(
    ("figures", "rows", "may_be_late"),
    [
        ({}, "04-15,PAGO,-500", False),
        ({}, "04-16,PAGO,-500", True),
        ({"payments": 500, "purchases": 0}, None, False),
    ],
    ids=["in time", "late", "on a day unknown"],
)
def test_a_lone_statement_has_mora_only_with_a_sign_of_it(audit, figures, rows, may_be_late):
    card = UNTOLD.replace("cash: 110", "cash: 110, moratory: 11")
    result = audit(statement("04", 1200, {"cuotas": 0} | figures, rows), None, card)
    assert ("moratory_interest" in result.last.statement.doubts) == may_be_late


def test_a_lone_statements_debt_is_less_the_interest_that_it_reversed(audit):
    figures = {"interest_adjustment": -20, "interest": 0, "cuotas": 0, "full_payment": 0}
    result = audit(statement("11", 1020, figures, "11-10,PAGO,-1000"), None, POSTED)
    assert (result.findings, result.shown["revolving_capital"]) == ([], "0.00")
    assert result.marks["full_payment"] == "matches"


@pytest.mark.parametrize("day", [17, 18])
def test_a_payment_before_a_due_date_on_a_saturday_stays_on_its_day(audit, day):
    card = FREE.replace("closing_day: 20", "closing_day: 25").replace("due_day: 15", "due_day: 18")
    card += "sources: {calendar.due_moves: {status: assumed}}\n"
    interest = cost((1200, 25), (1200, day + 4), (700, 26 - day))
    actual = in_a_row(
        statement("09", 0, {"full_payment": 1200}, "09-01,TIENDA,1200"),
        statement("10", 1200, {"interest": interest + 1}, f"10-{day},PAGO,-500"),
    ).replace('-20", "previous', '-25", "previous')
    finding = audit(actual, None, card).finding
    assert (finding.expected, finding.range) == (interest, None)


def test_a_purchase_known_by_its_sum_bears_no_interest_and_cash_up_to_a_whole_cycle(audit):
    card = FREE.replace("109.90", "99.90") + "fees: {cash: null}\nrevolving: {cash: at_closing}\n"
    figures = {"payments": 0, "purchases": 300, "cash": 1000, "interest": 20}
    result = audit(statement("10", 0, figures), None, card)
    assert result.ranges["interest"] == (cost((1000, 1)), cost((1000, 30)))


def test_a_payment_known_by_its_sum_waives_the_most_on_its_last_day(audit):
    card = POSTED.replace("grace_covers_older_capital: false", "paid_balance_bears_interest: true")
    first = statement("10", 0, {"interest": 20, "full_payment": 1000}, "10-01,TIENDA,1000")
    second = statement("11", 1020, {"payments": 1000, "purchases": 0, "interest": 24})
    result = audit(in_a_row(first, second), None, card)
    assert (result.findings, result.marks["interest"]) == ([], "unverified")


@pytest.mark.parametrize(
    ("interest", "mark"), [("19.79", "unverified"), ("19.80", "differs 19.79")]
)
def test_of_three_payments_the_last_gets_the_interest_waived(audit, interest, mark):
    # 1,500.00 for 10 days, 725.50 for 6 and 25.50 for 7 bear 19.53, and the 20.00 bear 0.26.
    payments = "12-01,PAGO,-800; 12-07,PAGO,-700; 12-14,PAGO,-25.50"
    assert audit(december(interest, payments), None, POSTED).marks["interest"] == mark


@pytest.mark.parametrize(
    ("interest", "field"), [(62, "interest_if_total"), (71, "interest_if_total"), (72, "interest")]
)
def test_of_two_figures_above_their_ranges_the_further_is_reported(audit, interest, field):
    # 1,000.00 for 30 days and 500.00 for one bear 30.50, so 40.50 is 10.00 too high. With 31.00
    # on the new purchases and some cents for lateness, the other's top is between 61 and 62.
    first = statement("10", 0, {"interest": 20, "full_payment": 1000}, "10-01,TIENDA,1000")
    figures = {"payments": 520, "purchases": 1000, "refunds": 0}
    figures |= {"interest": interest, "interest_if_total": "40.50"}
    actual = in_a_row(first, statement("11", 1020, figures))
    assert audit(actual, None, POSTED).finding.field == field
