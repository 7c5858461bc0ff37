"""The range of one month's interest, given how some methods did on it and on the others.

The methods' marks are made by hand, and their figures are distances from the bank's.
"""

from decimal import Decimal
from typing import NamedTuple
from unittest import mock

import pytest

from tarjeta_cli.audit.method.interest import InterestRange, _allowing_for_rounding
from tarjeta_cli.audit.method.narrowing import Candidate, Mark, Narrowing, mark
from tarjeta_cli.audit.method.search import RATE, InterestSearch
from tarjeta_cli.audit.method.trails import place_of
from tarjeta_cli.audit.month import INTERESTS, Ends
from tarjeta_cli.model.needs import CardValue, Missing, MoreStatements
from tarjeta_cli.model.working import Stretch
from tests.audit.readings import drafts_of, having, marked, printing, row, span
from tests.support.carried_debt import TOLD, UNTOLD, by_month, months
from tests.support.life_stories import statement
from tests.support.reference_basics import rounded

INTEREST, IF_TOTAL = INTERESTS
CONVERSION = "revolving.conversion"
CONVERSIONS = ("monthly_factor", "daily_factor", "compound")
# 5,000.00 for 40 days and 4,300.00 for 11 bear from about 404 to 415, by the method.
PRINTED = 414


class Way(NamedTuple):
    """With a `high` its figure is a range, and with no `low` it is of another part."""

    others: str
    low: object
    high: object = None
    fitted: bool = False
    cash: int = 0
    method: int | None = None
    more: tuple = ()


def with_stretches(run, count, **changes):
    steps = run.statement.working[INTEREST]
    stretch = next(step for step in steps if isinstance(step, Stretch))._replace(**changes)
    return run._replace(statement=run.statement._replace(working={INTEREST: (stretch,) * count}))


def trail_of(way, number, draft, sums):
    method = CONVERSIONS[number % 3 if way.method is None else way.method]
    settings = {CONVERSION: method, **dict(way.more)}
    trail = marked(Candidate(settings, fitted=way.fitted), way.others, settings)
    trail.cash, trail.is_tight = Decimal(way.cash), lambda _place: False
    if way.low is None:
        return trail
    printed, run = draft.month.billed[INTEREST], with_stretches(draft.run, sums, ends_sum=True)
    whole = span(way.low, way.low if way.high is None else way.high).shifted(printed)
    own = dict.fromkeys(INTERESTS, span(whole.low, whole.low))
    found = mark(own, {INTEREST: printed}, settings, Decimal("0.02"))
    trail.add(place_of(draft.month), found if whole.is_point else Mark(own, 0, 0, found.keys))
    trail.is_tight, trail.span = lambda _place: whole.is_point, lambda _index: whole
    trail.start, trail.run = lambda _index: draft.start, lambda _index: run
    trail.ends = lambda _index: Ends([run], dict.fromkeys(INTERESTS, whole), {})
    return trail


def april(*ways, card=UNTOLD, printed=PRINTED, sums=1, methods=("held_back",), **month):
    drafts = drafts_of(months(1), card)
    draft = printing(drafts[-1], interest=printed, interest_if_total=None, full_payment=None)
    having(draft, **month)
    trails = [trail_of(way, number, draft, sums) for number, way in enumerate(ways)]
    with mock.patch.object(InterestSearch, "_search", return_value=Narrowing(trails)):
        return InterestRange(draft, InterestSearch(drafts, methods))


def verdict(*ways, printed=PRINTED, **more):
    estimate = april(*ways, printed=printed, **more).judge().estimate
    low, high = estimate.bounds[INTEREST].shifted(-printed)
    if estimate.matched:
        return "match"
    if low < -9 and high > 1:
        return "every method" + (", error" if estimate.proven else "")
    above = "error" if estimate.proven else "tentative" if estimate.is_tentative else "review"
    return f"{above if high < 0 else 'inside'} {low:.2f} {high:.2f}"


@pytest.mark.parametrize(
    ("way", "expected"),
    [
        (Way("+++", 0), "match"),
        (Way("+", 0), "match"),
        (Way("+++", "-0.01"), "inside -0.01 0.00"),
        (Way("+++", "-0.25"), "review -0.25 -0.25"),
        (Way("+++", "-0.26"), "error -0.26 -0.26"),
        (Way("++", -5), "review -5.00 -5.00"),
        (Way("+", "-0.26"), "tentative -0.26 -0.26"),
        (Way("+", "-0.25"), "every method"),
        (Way("~", -5), "every method"),
        (Way("+-", -5), "every method"),
        (Way("+", -5, fitted=True), "every method"),
        (Way("", 0), "every method"),
        (Way("+++-", -2, 2), "inside -2.00 2.00"),
        (Way("++++++-", -5), "review -5.00 -5.00"),
        (Way("+++++++-", -5), "error -5.00 -5.00"),
        (Way("++++", -5, fitted=True), "error -5.01 -4.99"),
        (Way("+++", -2, 2), "inside -2.00 2.00"),
    ],
    ids=str,
)
def test_an_error_needs_three_right_months_and_to_stand_out(way, expected):
    assert verdict(way) == expected


@pytest.mark.parametrize(
    ("ways", "expected"),
    [
        ([Way("", 0)], "match"),
        ([Way("+", -1)], "review -1.00 -1.00"),
        ([Way("++", "-0.03")], "error -0.03 -0.03"),
        ([Way("++-", -5), Way("++-", 5)], "inside -5.00 5.00"),
    ],
)
def test_a_published_method_needs_two_right_months_and_no_margin(ways, expected):
    assert verdict(*ways, card=TOLD, printed=413) == expected


@pytest.mark.parametrize(
    ("ways", "expected"),
    [
        ([Way("++-", 0), Way("+++", -5)], "tentative -5.00 -5.00"),
        ([Way("++-", 0), Way("+++", 5)], "inside 0.00 5.00"),
        ([Way("++0", -2, 2), Way("+++", -5)], "tentative -5.00 -5.00"),
        ([Way("+++", 0), Way("+++", "-0.02")], "match"),
        ([Way("+++", -3, 2), Way("+++", -4, 1)], "inside -4.00 2.00"),
    ],
)
def test_where_either_of_two_months_is_wrong_the_one_too_high_is_reviewed(ways, expected):
    assert verdict(*ways) == expected


@pytest.mark.parametrize(
    ("others", "below", "above", "is_neither"),
    [
        ("+++", -5, "0.10", False),
        ("+++", -5, "0.11", True),
        ("+++", "-0.50", "0.50", True),
        ("+++", -10, "0.20", True),
        ("+++", "-10.01", "0.20", False),
        ("+++-", -5, 5, True),
        ("~~", -5, 5, True),
    ],
)
def test_a_figure_between_two_methods_is_measured_from_the_lower(others, below, above, is_neither):
    found = verdict(Way(others, below), Way(others, above))
    assert found.startswith("tentative" if is_neither else "inside")


def test_a_gap_is_between_methods_and_not_between_shares_of_cash():
    assert verdict(Way("+++", -5), Way("+++", 5, method=0, cash=9)) == "inside -5.00 5.00"
    assert verdict(Way("+++", -4, -3), Way("+++", 3, 4)) == "tentative -4.00 -3.00"


@pytest.mark.parametrize(
    ("ways", "expected"),
    [
        ([Way("+++", -5), Way("++~", -3)], "error -5.00 -5.00"),
        ([Way("++", -5), Way("+~", -3)], "review -5.00 -3.00"),
        ([Way("++++", -5, fitted=True), Way("+++~", -3)], "error -5.01 -2.99"),
        ([Way("+++", -2, 2), Way("++~", -4, 4)], "inside -4.00 4.00"),
        ([Way("++", -5), Way("+~", "-4.90")], "review -5.00 -5.00"),
        ([Way("++", -5), Way("+~", "-4.89")], "review -5.00 -4.89"),
        ([Way("~~", -5), Way("+~", "-4.90")], "review -5.00 -4.90"),
    ],
)
def test_methods_that_were_a_cent_off_elsewhere_give_way_to_an_exact_one(ways, expected):
    assert verdict(*ways) == expected


@pytest.mark.parametrize(
    ("off", "fitted", "is_match"),
    [("0.02", False, True), ("0.03", False, False), ("0.03", True, True), ("0.04", True, False)],
)
def test_a_figure_is_matched_where_the_others_differ_only_by_rounding(off, fitted, is_match):
    assert (verdict(Way("+++", 0), Way("+++", off, fitted=fitted)) == "match") == is_match


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ((0,), 5, "match"),
        ((-2, 2), 5, "inside -2.00 5.00"),
        ((-3,), -5, "error -5.00 -3.00"),
    ],
)
def test_any_treatment_of_an_event_that_gives_the_figure_is_a_match(first, second, expected):
    other = Way("+++", second, more=(("events.refund", "as_payment"),))
    assert verdict(Way("+++", *first), other) == expected
    assert verdict(Way("+++", 0), other._replace(low=5), printed=0) == "match"


@pytest.mark.parametrize(
    ("ways", "sums", "expected"),
    [
        ([Way("+++", 0), Way("+++", 5)], 1, "inside 0.00 5.00"),
        ([Way("+++", 0), Way("+++", 5)], 2, "inside -0.01 5.01"),
        ([Way("+++", 0), Way("+++", 5, fitted=True)], 2, "inside -0.01 5.00"),
        ([Way("+++", -5)], 2, "error -5.00 -5.00"),
    ],
)
def test_two_sums_may_have_been_rounded_as_one(ways, sums, expected):
    assert verdict(*ways, sums=sums) == expected


@pytest.mark.parametrize(("wide", "counts"), [*enumerate([True, False, True, True, False, True])])
def test_of_many_ranges_those_at_the_ends_of_the_cash_and_of_the_figure_are_run(wide, counts):
    lows = (-4, -6, -7, -2, -3, -5)
    ways = [Way("+++", low, 2 if n == wide else 1, cash=n) for n, low in enumerate(lows)]
    assert verdict(*ways) == f"inside -7.00 {2 if counts else 1}.00"


@pytest.mark.parametrize(
    ("others", "cash", "card", "need"),
    [
        ("+", 0, UNTOLD, MoreStatements(2)),
        ("++", 9, UNTOLD, MoreStatements(1)),
        ("+++", 0, UNTOLD, MoreStatements(1)),
        ("+++", 9, UNTOLD, Missing.CASH_SHARE),
        ("+", 9, TOLD, Missing.CASH_SHARE),
    ],
    ids=lambda value: str(value)[:17],
)
def test_more_statements_are_wanted_before_the_share_of_cash(others, cash, card, need):
    assert april(Way(others, 0), Way(others, 5, cash=cash), card=card).judge().need == need


@pytest.mark.parametrize(
    ("month", "need"),
    [
        ({"open": {INTEREST: CardValue("x")}}, CardValue("x")),
        ({"undated": [row("purchase", 10)]}, Missing.MOVEMENTS),
        ({"held_back": Decimal(10), "need": Missing.EARLIER_MOVEMENTS}, Missing.EARLIER_MOVEMENTS),
    ],
)
def test_a_month_that_is_loose_wants_what_it_lacks(month, need):
    assert april(**month).judge().need == need


def test_far_above_every_method_is_an_error_with_few_other_months():
    judged = april(Way("++", -590, method=1), printed=1000).judge()
    assert (judged.estimate.proven, judged.method) == (True, {CONVERSION: "daily_factor"})
    assert verdict(Way("+++", -590), printed=1000) == "error -590.00 -590.00"
    assert 415 < judged.estimate.bounds[INTEREST].high < 440


@pytest.mark.parametrize(
    ("ways", "is_error"),
    [
        ([Way("+++", None)], True),
        ([Way("++", None)], False),
        ([Way("+++--", None)], False),
        ([Way("+++", None), Way("+++", None)], False),
    ],
)
def test_a_month_of_another_part_is_held_to_the_rules_that_three_others_agree_on(ways, is_error):
    assert april(*ways, printed=460).judge().estimate.proven == is_error


def test_a_loose_month_starts_from_the_best_of_the_methods_that_are_left():
    ways = Way("++~", -2, 2), Way("+++", -2, 2)
    assert april(*ways, held_back=Decimal(5000)).judge().method == {CONVERSION: "daily_factor"}


@pytest.mark.parametrize(
    ("figure", "rate"), [((0,), 90), ((-5,), None), ((-2, 2), None)], ids=["hit", "miss", "range"]
)
def test_a_steady_rate_explains_only_the_months_that_it_gives(figure, rate):
    more = ((RATE, Decimal(90)),)
    found = april(Way("+++", *figure, more=more), Way("+++", *figure, more=more))
    found.search.steady_rate = Decimal(90)
    judged = found.judge()
    assert (judged.steady_rate, judged.need) == (rate, Missing.METHOD)
    assert judged.method == {CONVERSION: "monthly_factor"}
    assert judged.most.statement.own[INTEREST] == judged.estimate.bounds[INTEREST].high


@pytest.mark.parametrize(("stretches", "cents"), [(1, 1), (2, 2), (3, 2), (4, 3)])
def test_each_stretch_and_their_sum_may_be_half_a_cent_off(stretches, cents):
    run, slack = with_stretches(april().draft.run, stretches), Decimal(cents) / 100
    bounds = _allowing_for_rounding({INTEREST: span(10, 20), IF_TOTAL: span(0, 0)}, run)
    assert bounds == {INTEREST: span(10 - slack, 20 + slack), IF_TOTAL: span(0, 0)}


@pytest.mark.parametrize(
    ("methods", "implied", "month", "high"),
    [
        (["posted"], False, {}, "120.10"),
        (["posted", "projected"], False, {}, "125.10"),
        (["posted"], True, {}, "120.10"),
        (["posted"], False, {"has_rows": False}, "120.10"),
        (["posted"], True, {"has_rows": False}, 500),
    ],
)
def test_interest_is_at_most_the_totals_and_what_is_waivable(methods, implied, month, high):
    found = april(methods=methods, **month)
    found.printed, run = {IF_TOTAL: Decimal(100)}, found.draft.run
    found.draft.implied = {IF_TOTAL} if implied else set()
    own = {INTEREST: Decimal(50), IF_TOTAL: Decimal(30)}
    ends = Ends([run._replace(statement=run.statement._replace(own=own))], {}, {})
    bounds = found._within_what_is_waivable({INTEREST: span(10, 500)}, [ends])
    assert bounds[INTEREST] == span(10, high)


@pytest.mark.parametrize(("month", "counts"), [*enumerate([False, True, True, False])])
def test_only_refunds_of_this_month_or_the_last_may_have_borne_its_interest(month, counts):
    drafts = drafts_of(months(3, {2: 15}), TOLD)
    draft = having(drafts[2], held_back=Decimal(1))
    printing(drafts[month], purchases=-1)
    estimate = InterestRange(draft, InterestSearch(drafts, ["held_back"])).judge().estimate
    assert not estimate.proven
    assert estimate.bounds[INTEREST].holds(draft.month.billed[INTEREST]) == counts


@pytest.mark.parametrize(
    ("figures", "is_summed", "expected"),
    [
        ({"interest_if_total": 50}, True, True),
        ({"interest_if_total": 50}, False, False),
        ({"interest_if_total": "50.01"}, True, False),
        ({"interest_if_total": 50, "interest": 50}, True, False),
    ],
)
def test_an_excess_may_be_all_in_what_paying_in_full_waives(figures, is_summed, expected):
    drafts = drafts_of(statement("10", 0, {}, "10-01,TV,900"), UNTOLD, method="posted")
    search = InterestSearch(drafts, ["posted"])
    draft = printing(drafts[0], **{"interest": 500} | figures)
    found = InterestRange(having(draft, undated=[row("purchase", 5)] * is_summed), search)
    assert found._is_all_on_purchases({IF_TOTAL: span(0, 50)}) == expected
    del found.printed[IF_TOTAL]  # Neither printed nor borne out by a total.
    assert not found._is_all_on_purchases({IF_TOTAL: span(0, 50)})


# 5,000.00 for 20 days held back and 20 more, and 4,300.00 for 11.
RIGHT = sum(
    rounded(owed * by_month(80, days)) for owed, days in ((5000, 20), (5000, 20), (4300, 11))
)


@pytest.mark.parametrize(
    ("held_back", "more", "proven"), [(0, "0.01", True), (1, "0.01", False), (1, 1, True)]
)
def test_cents_of_a_loose_month_are_not_proven(held_back, more, proven):
    found = april(card=TOLD, printed=RIGHT + Decimal(more), held_back=Decimal(held_back))
    assert found._by_every_method({}).estimate.proven == proven


@pytest.mark.parametrize(("shares", "slack"), [([], 0), ([0], 0), ([0, 1], "0.02")])
def test_between_two_shares_of_cash_the_stretches_may_round_either_way(shares, slack):
    estimate = april(card=TOLD, printed=RIGHT)._by_every_method({}, shares).estimate
    assert estimate.matched == (not slack)
    assert estimate.bounds[INTEREST].holds(RIGHT + Decimal(slack))
    assert estimate.bounds[INTEREST].is_point == (not slack)


def test_an_unknown_rounding_widens_a_method_that_is_otherwise_fixed():
    found = april(printed=RIGHT)
    rules, keys = found.search.rules, found.search.choices.keys() - {"revolving.rounding"}
    estimate = found._by_every_method({key: rules.plain_value(key) for key in keys}).estimate
    assert estimate.bounds[INTEREST].holds(RIGHT + Decimal("0.02"))
    assert estimate.to_confirm == {"revolving.rounding"}
