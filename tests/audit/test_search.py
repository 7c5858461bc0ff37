"""The steps of the search: which methods add up, and which shares of old cash are tried."""

from decimal import Decimal
from itertools import count, pairwise

import pytest

from tarjeta_cli.audit.candidates import METHODS
from tarjeta_cli.audit.evidence import Evidence
from tarjeta_cli.audit.method.search import InterestSearch
from tarjeta_cli.audit.method.structure import read_statements
from tarjeta_cli.audit.method.trails import Trail, fitted_trails, neighbours, parts_of
from tarjeta_cli.engine.history import History
from tarjeta_cli.read.card import CardOptions, read_card
from tests.support.audit_stories import in_a_row
from tests.support.carried_debt import TOLD, UNTOLD, by_day, by_month, months
from tests.support.command import card_folder
from tests.support.life_stories import statement
from tests.support.reference_basics import growth, rounded


@pytest.fixture
def read(tmp_path):
    folders = (tmp_path / str(number) for number in count())

    def run(actual, card=UNTOLD, methods=METHODS):
        found = read_card([card_folder(next(folders), card, None, actual)], CardOptions())
        return read_statements(Evidence(History(found), Decimal(0)), None, {}, methods)

    return run


def first_month(interest, if_total=0, rows="03-01,TIENDA,1000", capital=1000):
    figures = {"interest": interest, "interest_if_total": if_total, "cuotas": 0}
    return statement("03", 0, figures | {"full_payment": capital + Decimal(if_total)}, rows)


def paid_in_full(interest, count=3):
    """1,000.00 is bought each month and paid in time. The total is what the next opens with."""
    figures = {"interest": interest, "interest_if_total": 0, "cuotas": 0, "full_payment": 1000}
    later = (
        statement(f"0{month}", 1000, figures, f"0{month}-01,TIENDA,1000; 0{month}-10,PAGO,-1000")
        for month in range(4, 3 + count)
    )
    return in_a_row(first_month(interest), *later)


def test_purchases_with_no_interest_to_waive_are_not_of_a_projected_method(read):
    assert read(paid_in_full(0)).methods[0] == "held_back"
    assert "projected" not in read(paid_in_full(0)).methods


@pytest.mark.parametrize(("count", "is_left"), [(1, True), (2, False), (3, False)])
def test_one_statement_that_is_odd_for_a_method_does_not_rule_it_out(read, count, is_left):
    assert ("projected" in read(paid_in_full(0, count)).methods) == is_left


def test_interest_that_paying_in_full_waives_is_not_held_back(read):
    assert read(paid_in_full("33.46")).methods == ["posted", "projected"]
    assert "held_back" not in read(first_month("33.46")).methods


# 20 days accrued, and 26 projected on that and on the minimum's capital.
ACCRUED = 1000 * by_month(80, 20)
PROJECTED = rounded(ACCRUED + (ACCRUED + 30) * by_month(80, 26))


@pytest.mark.parametrize(
    ("share", "fits"), [("0.5", False), ("0.7", True), ("1.3", True), ("1.6", False)]
)
def test_projected_interest_may_be_about_a_third_off(read, share, fits):
    interest = rounded(PROJECTED * Decimal(share))
    assert (read(paid_in_full(interest)).methods == ["posted", "projected"]) == fits


def test_where_no_method_adds_up_all_are_left(read):
    broken = statement("03", 0, {"interest": 0, "cuotas": 0, "full_payment": 777}, "03-01,TV,1000")
    assert read(broken).methods == list(METHODS)


def test_a_total_that_holds_the_interest_month_after_month_leaves_the_profiles_method_first(read):
    assert read(months(3)).methods[0] == "held_back"


@pytest.fixture
def part(read):
    """May to August, after a lone April that left about 1,000.00 of cash."""
    return parts_of(read(months(5, cash=1500, skip=1), TOLD, ["held_back"]).drafts)[-1]


# April's payment met 3.19 of interest and 138.89 of the purchases, and then the cash.
CASH = 1500 - (700 - rounded(1500 * by_month(110, 1)) - rounded(Decimal(5000) / 36))


def test_each_month_that_the_cash_moves_gives_its_share_to_about_a_sol(part):
    low, high = (Trail(part, {}, cash) for cash in part.cash)
    trails = list(fitted_trails(part, low, high))
    assert (low.fitted, high.fitted, len(trails)) == (False, False, 4)
    for index, trail in enumerate(trails):
        assert abs(trail.interest(index) - part.months[index].billed["interest"]) <= Decimal("0.01")
        assert trail.fitted
        assert abs(trail.cash - CASH) < 2


def test_a_share_at_an_end_of_the_range_is_not_fitted_again(read):
    part = parts_of(read(months(4, skip=1), TOLD, ["held_back"]).drafts)[-1]
    assert list(fitted_trails(part, *(Trail(part, {}, cash) for cash in part.cash))) == []


@pytest.mark.parametrize("patience", [1, 2, 3])
def test_a_trail_is_given_up_after_so_many_misses(part, patience):
    assert len(Trail(part, {}, Decimal(0)).finish(patience).marks) == patience


def test_the_right_share_is_followed_to_the_end(part):
    assert Trail(part, {}, CASH).finish(1).merit == 4


def test_neighbouring_shares_go_both_ways_in_ever_longer_steps(part):
    trail = Trail(part, {}, CASH).finish(1)
    found = list(neighbours(part, trail))
    assert all(other.merit >= 2 for other in found)
    for side in (1, -1):
        steps = [step for other in found if (step := side * (other.cash - CASH)) > 0]
        assert steps[:3] == [Decimal("0.15"), Decimal("0.23"), Decimal("0.35")]
        assert all(near < far for near, far in pairwise(steps))
        # A sol of cash moves a month's interest by 0.014, and 0.02 passes.
        assert 1 < steps[-1] < 5


@pytest.mark.parametrize(
    ("more", "rough", "scores"), [("0.01", False, -1), ("0.02", True, 1), ("0.03", True, -1)]
)
def test_a_rough_trail_lets_two_cents_pass(read, more, rough, scores):
    part = parts_of(read(months(1, {1: more}), TOLD, ["held_back"]).drafts)[-1]
    assert Trail(part, {}, Decimal(0), rough=rough).finish(3).merit == scores


def search(reading):
    return InterestSearch(reading.drafts, reading.methods)


@pytest.mark.parametrize(
    ("card", "off", "is_trusted"),
    [
        (TOLD, {1: 0}, True),
        (TOLD, {1: 1}, False),
        (TOLD, {1: 0, 2: 1}, True),
        (TOLD, {1: 0, 2: 1, 3: 2}, False),
        (UNTOLD, {1: 0}, False),
        (UNTOLD, {1: 0, 2: 0}, True),
    ],
    ids=lambda value: str(value)[:17],
)
def test_a_published_method_is_trusted_on_one_figure_and_another_on_two(
    read, card, off, is_trusted
):
    assert search(read(months(len(off), off), card, ["held_back"])).is_trusted == is_trusted


@pytest.mark.parametrize(
    ("off", "is_unknown"),
    [({1: -1}, False), ({1: -1, 2: -3}, True), ({1: -1, 2: -3, 4: -2}, True)],
)
def test_a_method_is_unknown_once_none_gives_most_months(read, off, is_unknown):
    found = search(read(months(max(3, *off), off), UNTOLD, ["held_back"]))
    assert (found.fits_no_method("PEN"), found.fits_no_method("USD")) == (is_unknown, False)


@pytest.mark.parametrize("wrong", [2, 3, 6])
def test_the_method_is_found_with_old_cash_whichever_month_is_wrong(read, wrong):
    actual = months(6, {wrong: 2}, factor=by_day, cash=1500, skip=1)
    found = search(read(actual, UNTOLD, ["held_back"])).narrowing
    assert found.best[0].settings["revolving.conversion"] == "daily_factor"
    assert (len(found.hits), len(found.misses)) == (4, 1)


def test_a_compound_method_that_restarts_at_each_payment_is_told_from_one_that_does_not(read):
    found = search(read(months(3, factor=growth), UNTOLD, ["held_back"]))
    rules = {rule.key: rule.values for rule in found.learned()}
    assert rules["revolving.conversion"] == ("compound",)
    assert rules["revolving.compounding"] == ("restarted",)
    assert rules["revolving.payment_counts_from"] == ("same_day",)


def test_the_last_step_of_the_search_lets_no_cent_pass(read):
    found = search(read(months(3, {3: "0.01"}), TOLD, ["held_back"])).narrowing
    assert (len(found.hits), len(found.misses)) == (2, 1)


def test_each_method_starts_from_what_the_lone_month_leaves_under_it(read):
    first = statement("09", 900, {"full_payment": 1000}, "09-01,TV,200; 09-10,PAGO,-100")
    second = statement("10", 1000, {"interest": 50}, "10-10,PAGO,-100")
    part = parts_of(read(in_a_row(first, second), UNTOLD, ["held_back"]).drafts)[-1]
    held_back, posted = (
        part.start(settings, part.cash.low).held_back
        for settings in ({}, {"revolving.method": "posted"})
    )
    assert (len(held_back), len(posted)) == (1, 0)


def test_a_second_figure_that_repeats_the_first_is_of_interest_that_is_held_back(read):
    interest = rounded(1000 * by_month(110, 20))
    actual = first_month(interest, interest, "03-01,RETIRO,1000,,,cash")
    assert read(actual).methods[0] == "held_back"


@pytest.mark.parametrize(("interest", "is_left"), [("0.05", True), ("0.06", False), ("9", False)])
def test_with_no_use_no_method_has_more_than_five_cents_to_waive(read, interest, is_left):
    # Where every method is odd on every statement, none is ruled out.
    figures = {"interest": interest, "interest_if_total": 0, "cuotas": 0, "full_payment": 0}
    actual = in_a_row(*(statement(f"0{month}", 0, figures, "") for month in (3, 4, 5)))
    assert ("held_back" not in read(actual).methods) == is_left


def test_the_reading_is_under_the_first_method_that_it_is_given(read):
    assert read(paid_in_full(0), methods=["held_back"]).drafts[0].method == {}
    posted = read(paid_in_full("33.46"), methods=["posted"]).drafts[0]
    assert posted.run.statement.own["interest"] == rounded(ACCRUED)
