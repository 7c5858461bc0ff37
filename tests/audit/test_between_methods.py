"""A month that the methods left by other months don't agree on, and what would settle it."""

import json
from decimal import Decimal

import pytest

from tarjeta_cli.model.needs import Missing, MoreStatements
from tests.support.audit_stories import in_a_row
from tests.support.carried_debt import PAID, TOLD, UNTOLD, by_day, by_month, months
from tests.support.life_stories import statement
from tests.support.reference_basics import rounded

HELD_BACK = UNTOLD + "revolving: {method: held_back}\n"
# 1,000.00 drawn on 11 July bears 10 days to the closing, or 26 more in advance, or none yet.
AT_CLOSING, TO_COME = (rounded(1000 * by_month(110, days)) for days in (10, 26))


def changed(actual, change):
    statements = [json.loads(line.removeprefix("- ")) for line in actual.splitlines()]
    change(statements[-1])
    return in_a_row(*map(json.dumps, statements))


def with_cash_drawn(interest):
    def draw(last):
        last["movements"].append({"date": "2025-07-11", "amount": 1000, "type": "cash"})
        last["full_payment"] = str(Decimal(last["full_payment"]) + 1000)

    return changed(months(4, {4: interest}), draw), None, HELD_BACK


@pytest.mark.parametrize(
    ("interest", "above"),
    [
        (Decimal("0.50"), "0.50"),
        (AT_CLOSING + 5, "5.00"),
        (AT_CLOSING + TO_COME - 2, TO_COME - 2),
    ],
)
def test_a_figure_between_two_ways_with_cash_is_reviewed_from_the_lower(audit, interest, above):
    finding = audit(*with_cash_drawn(interest)).finding
    assert finding.severity == "review"
    assert abs(finding.difference - Decimal(above)) <= Decimal("0.01")


@pytest.mark.parametrize("interest", [0, AT_CLOSING, AT_CLOSING + TO_COME])
def test_the_figure_of_any_way_with_cash_is_inside_the_range_of_all(audit, interest):
    result = audit(*with_cash_drawn(interest))
    low, high = result.ranges["interest"]
    assert (result.findings, result.needs["interest"]) == ([], MoreStatements(1))
    as_one_sum = Decimal("0.01")  # Cash and purchases may be rounded together.
    assert abs(high - as_one_sum - low - AT_CLOSING - TO_COME) <= Decimal("0.02")


def test_a_figure_above_every_way_with_cash_is_an_error_of_at_least_the_rest(audit):
    finding = audit(*with_cash_drawn(AT_CLOSING + TO_COME + 3)).finding
    assert finding.severity == "error"
    assert abs(finding.difference - 3) <= Decimal("0.01")


def test_under_a_published_method_only_the_share_of_cash_is_wanted(audit):
    result = audit(months(2, cash=1500, skip=1), None, TOLD)
    assert (result.findings, result.needs["interest"]) == ([], Missing.CASH_SHARE)


def by_its_sums(last):
    del last["movements"]


@pytest.mark.parametrize(("count", "severity"), [(3, "review"), (4, "error")])
def test_a_month_of_sums_needs_three_others_to_convict(audit, count, severity):
    # Paid on the last day, the 700.00 would bear about 8.50 more. 15.00 is above that.
    actual = months(count, {count: 15}, payments=PAID, purchases=0, refunds=0)
    card = HELD_BACK + "confirmed: [mora]\n"
    assert audit(changed(actual, by_its_sums), None, card).finding.severity == severity


@pytest.mark.parametrize(("purchases", "is_found"), [("0", True), ("-0.50", False)])
def test_a_sum_of_purchases_below_zero_shows_refunds_that_may_have_borne_interest(
    audit, purchases, is_found
):
    first = statement("03", 0, {"full_payment": 5000}, "03-20,TIENDA,5000")
    # A day held back and the whole cycle on all of it is more than any day of payment gives.
    top = sum(rounded(owed * by_month(80, days)) for owed, days in ((5000, 1), (5000, 31)))
    figures = {"payments": PAID, "purchases": purchases, "interest": top + 10}
    result = audit(in_a_row(first, statement("04", 5000, figures)), None, TOLD)
    assert [finding.severity for finding in result.findings] == ["review"] * is_found


def test_a_review_names_the_rules_that_it_rests_on(audit):
    finding = audit(months(1, {1: 15}), None, HELD_BACK).finding
    assert (finding.severity, "revolving.conversion" in finding.to_confirm) == ("review", True)
    assert "revolving.method" not in finding.to_confirm


@pytest.mark.parametrize(("tea", "is_steady"), [("81.50", False), ("81.70", True)])
def test_under_an_unknown_method_a_steady_rate_is_over_2_percent_from_the_cards(
    audit, tea, is_steady
):
    findings = audit(months(3, tea=tea), None, HELD_BACK).findings
    sources = [cause.source for finding in findings for cause in finding.causes[:1]]
    assert sources.count("steady") == 3 * is_steady


@pytest.mark.parametrize(("skip", "mark"), [(0, "matches"), (1, "unverified")])
def test_the_kindest_figure_is_a_match_only_where_no_old_cash_can_lie(audit, skip, mark):
    assert (
        audit(months(1 + skip, factor=by_day, skip=skip), None, HELD_BACK).marks["interest"] == mark
    )


def test_an_opening_that_names_no_cash_is_borne_out_only_under_a_published_method(audit):
    opening = "opening: {closing_date: 2025-03-20, capital: 5000, deferred_interest: 0}\n"
    interest = rounded(5000 * by_month(80, 20)) + rounded(4300 * by_month(80, 11))
    actual = statement("04", 5000, {"interest": interest}, "04-10,PAGO,-700")
    told, untold = (audit(actual, None, card + opening) for card in (TOLD, HELD_BACK))
    assert (told.marks["interest"], untold.marks["interest"]) == ("matches", "unverified")
