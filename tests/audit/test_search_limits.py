"""The limits of the searches for the method of interest, of cuotas and of the desgravamen."""

from decimal import Decimal
from types import SimpleNamespace

import pytest

from tarjeta_cli.audit.method.cuotas import Claim, CuotaSearch, claims_of
from tarjeta_cli.audit.method.insurance import AMOUNT, CAP, PERCENT, InsuranceSearch
from tarjeta_cli.audit.method.narrowing import Candidate, Narrowing, Place, mark
from tarjeta_cli.audit.method.search import InterestSearch
from tarjeta_cli.audit.method.structure import _trouble, _until
from tarjeta_cli.audit.method.trails import Trail, _leaving, fitted_trails, parts_of, place_of
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.needs import Missing
from tests.audit.readings import day, drafts_of, having, marked, october, printing, row, span
from tests.support.carried_debt import TOLD, UNTOLD, months
from tests.support.life_stories import statement

FITS, ODD, BROKEN = 0, 1, 2
CUOTAS, INSURANCE = Figure.CUOTAS, Figure.INSURANCE


def first_month(rows, method=None, card=UNTOLD):
    return drafts_of(statement("10", 0, {}, rows), card, method=method)[-1]


def trouble(draft, method, waivable, interest=100):
    billed = {
        Figure.INTEREST: Decimal(interest),
        Figure.INTEREST_IF_TOTAL: interest - Decimal(waivable),
    }
    return _trouble(having(draft, billed=billed), method)


@pytest.mark.parametrize(
    ("rows", "waivable", "expected"),
    [
        ("", "7.05", FITS),
        ("", "7.06", ODD),
        ("", "-7.05", FITS),
        ("", "-7.06", ODD),
        ("10-01,TV,100", 100, FITS),
        ("10-01,RETIRO,100,,,cash", 100, FITS),
        ("10-01,TV,10", 0, ODD),
        ("10-01,RETIRO,100,,,cash", 0, FITS),
    ],
)
def test_with_no_use_about_7_percent_of_posted_interest_may_be_waivable(rows, waivable, expected):
    assert trouble(first_month(rows, "posted"), "posted", waivable) == expected


@pytest.mark.parametrize(("waivable", "expected"), [(0, FITS), ("0.01", BROKEN)])
def test_nothing_of_interest_that_is_held_back_is_waivable(waivable, expected):
    assert trouble(first_month(""), "held_back", waivable) == expected


@pytest.mark.parametrize(
    ("cash_is_known", "waivable", "expected"),
    [(True, 40, ODD), (False, 40, FITS), (False, 25, ODD), (False, 0, ODD)],
)
def test_unknown_cash_may_be_a_third_of_projected_interest(cash_is_known, waivable, expected):
    # About 108 is waivable. 65% of it less 7.05 is 63; with 35.00 of cash, 65% of 73 less 7.05.
    draft = first_month("10-01,TV,3000", "projected")
    draft.cash_is_known = cash_is_known
    assert trouble(draft, "projected", Decimal(waivable) * Decimal("1.1")) == expected


@pytest.mark.parametrize(
    ("minimum", "expected"), [(None, BROKEN), ("230", FITS), ("162.48", BROKEN)]
)
def test_a_total_that_is_off_breaks_a_method_unless_the_minimum_has_it_too(minimum, expected):
    # 1,100.00 is 67.52 too high, and the right minimum is 162.48.
    draft = october(full_payment=1100, minimum_payment=minimum)
    assert _trouble(draft, "held_back") == expected
    draft.unsettled[Figure.FULL_PAYMENT] = Missing.CUOTA_TABLE
    assert _trouble(draft, "held_back") == FITS


def test_a_method_is_read_no_further_once_it_has_too_much_trouble():
    broken = october(full_payment=1100)
    assert _until([broken] * 4, "held_back", 2) == ([broken] * 2, 4)


@pytest.mark.parametrize(
    ("skip", "rough", "marks"), [(0, False, [3]), (0, True, [2]), (1, False, [3, 2])]
)
def test_a_method_that_misses_is_given_up_sooner_where_it_is_only_probed(skip, rough, marks):
    drafts = drafts_of(months(5, dict.fromkeys(range(1, 6), -100), skip=skip), TOLD)
    search = InterestSearch(drafts[:2], ["held_back"])
    search._tested = parts_of(drafts)[-1:]
    assert [len(trail.places(-1)) for trail in search._trails({}, 1, rough=rough)] == marks


def test_the_profiles_own_method_needs_no_setting():
    search = InterestSearch([first_month("")], ["held_back", "posted"])
    assert search.starts({"x": 1}) == [{"x": 1}, {"revolving.method": "posted", "x": 1}]


@pytest.mark.parametrize(
    ("card", "count", "marks", "fits_none"),
    [
        (UNTOLD, 3, "+--", True),
        (UNTOLD, 3, "+-0", False),
        (UNTOLD, 3, "+++--", False),
        (UNTOLD, 2, "--", False),
        (TOLD, 3, "---", False),
    ],
    ids=lambda value: str(value)[:17],
)
def test_no_method_fits_only_after_three_months_and_two_misses(card, count, marks, fits_none):
    drafts = drafts_of(months(count), card)
    search = InterestSearch(drafts[:1], ["held_back"])
    [part] = search._tested = parts_of(drafts)
    search._testable = [(part, index) for index in part.testable]
    search.narrowing = Narrowing([marked(Candidate({}), marks)])
    assert search.fits_no_method("PEN") == fits_none
    assert search.unknown_method() == (("PEN", 80) if fits_none else None)


@pytest.mark.parametrize(("count", "middle"), [(3, 2), (4, 2)])
def test_an_unknown_method_is_told_by_the_middle_one_of_its_rates(count, middle):
    teas = (70, 90, 80, 100)[:count]
    drafts = drafts_of(months(count), UNTOLD)
    search = InterestSearch(drafts[:1], ["held_back"])
    [part] = search._tested = parts_of(drafts)
    search._testable = [(part, index) for index in part.testable]
    search.narrowing = Narrowing([marked(Candidate({}), "---")])
    for index, tea in enumerate(teas, 1):
        run = part.months[index].run(drafts[index].start, {"rates.purchase": Decimal(tea)})
        part.months[index] = part.months[index].billing({"interest": run.statement.own["interest"]})
    assert search.unknown_method().rate == teas[middle]


def test_a_month_that_was_read_is_not_run_again_from_the_same_state():
    [part] = parts_of(drafts_of(months(2), TOLD))
    draft = part.drafts[1]
    assert part.run(1, draft.start, {}) is draft.run
    other = part.run(1, start := draft.start._replace(held_back=()), {})
    assert other is not draft.run
    assert part.run(1, start, {}) is other


@pytest.mark.parametrize(("cash", "asked"), [(200, None), ("199.50", "299.50"), (50, 150)])
def test_a_lone_months_payment_may_have_gone_to_its_own_cash(cash, asked):
    rows = "10-01,RETIRO,200,,,cash; 10-10,PAGO,-300"
    draft = drafts_of(statement("10", 1000, {"overdue": 0}, rows), TOLD)[-1]
    month, pasts = _leaving(draft, Decimal(cash)), draft.month.pasts
    if asked is None:
        assert month is None
    else:
        assert (month.pasts[0].debts[0].amount, month.pasts[1:]) == (Decimal(asked), pasts[1:])
    assert _leaving(having(draft, undated=[row("purchase", 5)]), Decimal(cash)) is None
    assert _leaving(having(draft, undated=(), pasts=pasts[:1]), Decimal(cash)) is None


@pytest.mark.parametrize(("cash", "more", "count"), [(400, 0, 2), (330, 0, 2), (330, -50, 0)])
def test_cash_billed_in_advance_can_give_one_figure_from_two_shares(cash, more, count):
    # Cash that May's payment clears bears nothing, and the rest bears more than purchases.
    part = parts_of(drafts_of(months(2, skip=1), TOLD))[-1]
    settings = {"revolving.cash": "in_advance"}
    target = Trail(part, settings, Decimal(cash)).interest(0) + more
    part.months[0] = part.months[0].billing({"interest": target})
    trails = list(fitted_trails(part, *(Trail(part, settings, end) for end in part.cash)))
    assert [trail.interest(0) for trail in trails] == [target] * count
    assert sum(abs(trail.cash - cash) < 2 for trail in trails) == count // 2


PLAN = CuotaRow(day("10-01"), Decimal(600), 1, 6, ZERO, cuota=Decimal(100))


def with_table(*rows):
    draft = first_month("10-01,TV,600,6,0")
    return having(draft, actual=draft.month.actual._replace(cuota_rows=rows))


@pytest.mark.parametrize(
    ("changes", "date", "cuota"),
    [
        ({}, "10-01", 100),
        ({"date": None}, "10-01", 100),
        ({"date": day("10-02")}, "10-02", None),
        ({"date": day("10-02"), "amount": None}, "10-01", 100),
    ],
)
def test_a_plan_of_ours_starts_on_the_day_that_the_banks_row_gives(changes, date, cuota):
    [claim] = claims_of(with_table(PLAN._replace(**changes)))
    assert (claim.place.row, claim.plans[0].date, claim.plans[0].cuota) == (1, day(date), cuota)


def test_cuotas_with_no_table_are_one_claim_of_the_whole_statement():
    draft = drafts_of(statement("10", 0, {"cuotas": 100}, "10-01,TV,600,6,0"), UNTOLD)[-1]
    draft.unknown_plans = False
    assert [claim.place.row for claim in claims_of(draft)] == [0]
    draft.unknown_plans = True
    assert list(claims_of(draft)) == []


@pytest.mark.parametrize(
    ("undated", "paid_ahead", "count"), [(True, 50, 0), (True, 0, 1), (False, 50, 1)]
)
def test_a_plan_prepaid_on_an_unknown_day_is_not_judged(undated, paid_ahead, count):
    draft = having(with_table(PLAN), undated=[row("purchase", 5)] * undated)
    draft.month = draft.month._replace(
        actual=draft.month.actual._replace(figures={Figure.PAID_AHEAD: paid_ahead})
    )
    assert len(list(claims_of(draft))) == count


@pytest.mark.parametrize(
    ("changes", "is_billed"),
    [
        ({}, True),
        ({"number": 6, "date": day("05-01")}, True),
        ({"number": 7, "date": day("04-01")}, False),
        ({"number": 0}, False),
        ({"date": None}, False),
        ({"amount": None}, False),
        ({"date": day("11-14")}, True),
        ({"date": day("11-15")}, False),
    ],
)
def test_a_plan_has_its_count_of_cuotas_and_begins_before_its_first_due_date(changes, is_billed):
    draft = with_table(PLAN)
    found = CuotaSearch([draft]).billed(PLAN._replace(**changes), draft.month, {})
    assert (found and found[1].cuota) == (100 if is_billed else None)


PERIODS, FIRST_DAY, LAST = (f"cuotas.{key}" for key in ("periods", "count_first_day", "last_cuota"))


def cuota(printed, *ways, keys=(PERIODS,), periods="monthly", card=UNTOLD):
    """The estimate of a cuota, where each way has its marks on other months and its figure."""
    draft = first_month("", card=card)
    search = CuotaSearch([draft])
    claim = Claim(place_of(draft.month), draft.month, (), {CUOTAS: Decimal(printed)})
    candidates = []
    for number, (others, figure) in enumerate(ways):
        candidates.append(
            marked(
                Candidate({PERIODS: periods, "cuotas.capitalize_beyond_days": 30 + number}), others
            )
        )
        bounds = {CUOTAS: span(figure, figure)}
        candidates[-1].add(claim.place, mark(bounds, claim.printed, keys, ZERO))
    search.narrowing = Narrowing(candidates)
    estimate = search.judge(claim)
    low, high = estimate.bounds[CUOTAS]
    return "match" if estimate.matched else f"{low:.2f} {high:.2f}" + " proven" * estimate.proven


@pytest.mark.parametrize(
    ("printed", "ways", "keys", "expected"),
    [
        (100, [("+++", 100), ("+--", 101)], [PERIODS], "match"),
        (100, [("", 100), ("", 101)], [PERIODS], "100.00 101.00"),
        (100, [("", 100), ("", 101)], [LAST], "match"),
        (100, [("", 100), ("", 101)], [LAST, "cuotas.interest_free_rounding"], "match"),
        (103, [("+++", 100), ("+--", 101)], [PERIODS], "100.00 100.00 proven"),
        (103, [("++", 100), ("--", 101)], [PERIODS], "100.00 100.00"),
        (105, [("++", 99), ("--", 100)], [PERIODS], "99.00 99.00"),
        ("105.01", [("++", 99), ("--", 100)], [PERIODS], "99.00 100.00 proven"),
        (103, [("+", 100), ("-", 101)], [PERIODS], "100.00 101.00"),
        (100, [("+", 99), ("-", 101)], [FIRST_DAY], "98.60 101.40"),
        (100, [("+++", "99.60")], [FIRST_DAY], "99.60 99.60 proven"),
        ("100.01", [("", 100)], [], "100.00 100.00 proven"),
    ],
)
def test_a_cuota_is_an_error_after_three_right_ones_or_5_percent_above_all(
    printed, ways, keys, expected
):
    assert cuota(printed, *ways, keys=keys) == expected


@pytest.mark.parametrize("keys", [[PERIODS], []])
@pytest.mark.parametrize(
    ("ours", "confirmed", "proven"),
    [("99.60", "", False), ("99.59", "", True), ("99.60", "calendar", True)],
)
def test_due_dates_that_move_may_change_a_cuota_by_days_by_4_in_1000(keys, ours, confirmed, proven):
    card = f"{UNTOLD}confirmed: [{confirmed}]\n"
    found = cuota(100, ("+++", ours), keys=keys, periods="actual_days", card=card)
    assert found.endswith("proven") == proven


UNPRICED = UNTOLD.replace("insurance: {amount: 0}\n", "")


@pytest.mark.parametrize(("premiums", "is_tried"), [((5, 0), False), ((5, 5), True)])
def test_prices_of_desgravamen_are_tried_from_two_that_were_billed(premiums, is_tried):
    drafts = drafts_of(months(1), UNPRICED)
    search = InsuranceSearch(
        [printing(d, insurance=p) for d, p in zip(drafts, premiums, strict=True)]
    )
    assert bool(search.narrowing.candidates) == is_tried
    assert not search.narrowing.fits_most  # One of the two only chose the price.


def premium(*ways, percent="0.3", month=-1):
    """The estimate of a premium of 10.00, where each way has its marks elsewhere and its figure."""
    drafts = [printing(draft, insurance=0) for draft in drafts_of(months(2), UNPRICED)]
    search, place, candidates = InsuranceSearch(drafts), place_of(drafts[month].month), []
    for number, (others, figure, *tariff) in enumerate(ways):
        settings = {
            AMOUNT: number,
            PERCENT: percent and Decimal(percent),
            CAP: None,
            **dict(tariff),
        }
        candidates.append(marked(Candidate(settings), others))
        ends = figure if isinstance(figure, tuple) else (figure, figure)
        found = mark({INSURANCE: span(*ends)}, {INSURANCE: Decimal(10)}, (), ZERO)
        candidates[-1].add(place, found)
    search.narrowing = Narrowing(candidates)
    assert search.judge(Place(-1, "PEN")) is None
    return search.judge(place)


@pytest.mark.parametrize(("other", "matched"), [("10.01", True), ("10.02", True), ("10.03", False)])
def test_a_premium_is_matched_where_the_rates_left_are_within_two_cents(other, matched):
    estimate = premium(("+++", 10), ("+++", other))
    assert (estimate.matched, estimate.bounds[INSURANCE]) == (matched, span(10, other))


@pytest.mark.parametrize(
    ("ours", "percent", "bounds"),
    [("9.99", "0.3", ("9.98", 10)), ("9.98", "0.3", ("9.98",) * 2), ("9.99", None, ("9.99",) * 2)],
)
def test_an_inferred_rate_may_be_a_cent_off_and_a_flat_price_may_not(ours, percent, bounds):
    estimate = premium(("+++", ours), percent=percent)
    assert (estimate.matched, estimate.bounds[INSURANCE]) == (False, span(*bounds))


@pytest.mark.parametrize(("others", "proven"), [("++", False), ("+++", True), ("+++-", False)])
def test_a_premium_is_an_error_only_as_the_one_month_off_beside_three(others, proven):
    assert premium((others, 9)).proven == proven


@pytest.mark.parametrize(
    ("tariff", "more", "may_be_new"),
    [
        ([(PERCENT, Decimal("0.35"))], {}, True),
        ([(PERCENT, Decimal("0.351"))], {}, False),
        ([(CAP, Decimal(10))], {}, False),
        ([(PERCENT, None)], {}, False),
        ([(PERCENT, Decimal("0.35"))], {"month": 0}, False),
        ([(PERCENT, Decimal("0.35"))], {"percent": None}, False),
    ],
)
def test_only_the_last_premium_may_be_of_a_new_round_rate(tariff, more, may_be_new):
    assert premium(("+++", 9), ("---", 10, *tariff), **more).may_be_new == may_be_new
    assert not premium(("+++", 10)).may_be_new


def test_a_premium_inside_a_range_is_neither_matched_nor_new():
    new = (PERCENT, Decimal("0.35"))
    estimate = premium(("+++", ("9.99", "10.01")), ("---", 10, new))
    assert (estimate.matched, estimate.may_be_new) == (False, False)
    assert not premium(("+++", 9), ("---", (9, 11), new)).may_be_new


def test_a_plan_with_no_rate_of_its_own_has_that_of_its_kind():
    draft = first_month("", card=UNTOLD.replace("cash: 110", "cuotas: 50, cash_cuotas: 70"))
    lines = (PLAN._replace(tea=None, plan=plan) for plan in (None, "cash_cuotas"))
    assert [CuotaSearch([draft]).billed(line, draft.month, {})[0].tea for line in lines] == [50, 70]


@pytest.mark.parametrize(("paid_ahead", "rests"), [(0, False), (50, True)])
def test_a_cuota_rests_on_a_prepayment_of_its_month_while_the_method_is_open(paid_ahead, rests):
    draft = with_table(PLAN)
    figures = {**draft.run.statement.figures, Figure.PAID_AHEAD: Decimal(paid_ahead)}
    draft.run = draft.run._replace(statement=draft.run.statement._replace(figures=figures))
    search = CuotaSearch([draft])
    assert [search.rests_on_a_prepayment(claim) for claim in search.claims.values()] == [rests]


def followed(draft, cash=0):
    return Trail(parts_of([draft])[0], {}, Decimal(cash)).finish(1)


@pytest.mark.parametrize(
    ("bought", "drawn", "counts"), [(100, 100, True), (100, 0, False), (2000, 2000, False)]
)
def test_the_divisor_counts_where_a_minimum_at_its_floor_has_both_plans(bought, drawn, counts):
    draft = first_month(f"10-01,TV,{bought}" + f";10-01,RETIRO,{drawn},,,cash" * bool(drawn))
    assert ("minimum.divisor" in followed(draft).keys) == counts


def test_a_loose_month_scores_nothing_and_a_lone_or_unprinted_one_has_no_mark():
    draft = october()
    assert followed(draft).merit == 1
    assert [m.scores for m in followed(having(draft, held_back=Decimal(1))).marks.values()] == [0]
    assert followed(having(october(), actual=None)).marks == {}
    assert followed(having(draft, pasts=[draft.start] * 4)).marks == {}


def test_a_fitted_share_excuses_a_cent_only_while_it_changes_the_cash():
    assert followed(october(interest="124.59"), cash=5).merit == -1


def seeded(ways, testable, most_cash=9):
    """How many times the share of cash was fitted in each rough round, and the methods kept."""
    search, rounds = InterestSearch([first_month("")], ["held_back"]), []
    search._testable, search._tested = [()] * testable, [SimpleNamespace(cash=span(0, most_cash))]

    def explore(_choices, _start, fits, *, rough):
        rounds.append(fits if rough else None)
        return [marked(Candidate({"way": number}), marks) for number, marks in enumerate(ways)]

    search._explore = explore
    return rounds, [settings["way"] for settings, _left in search._seeds()]


@pytest.mark.parametrize(
    ("marks", "most_cash", "rounds"),
    [("+++-", 9, [0]), ("++0", 9, [0, 1]), ("+++--", 9, [0, 1, 2]), ("+++--", 0, [0])],
)
def test_old_cash_is_fitted_until_three_months_are_met_and_one_at_most_is_off(
    marks, most_cash, rounds
):
    assert seeded([marks], len(marks), most_cash)[0] == rounds


@pytest.mark.parametrize(
    ("ways", "testable", "kept"),
    [
        (["++-", "+++", "+-0"], 3, [1, 0]),
        (["+++"] * 10, 3, range(8)),
        (["++"] * 10, 2, range(10)),
        (["++-"] * 10, 3, range(10)),
    ],
)
def test_methods_within_one_miss_of_the_best_are_searched_exactly(ways, testable, kept):
    assert seeded(ways, testable)[1] == list(kept)


def test_shares_of_cash_beside_the_one_that_fits_are_tried_too():
    search = InterestSearch(drafts_of(months(2, cash=1500, skip=1), TOLD), ["held_back"])
    shares = {trail.cash for trail in search.narrowing.candidates}
    assert search.narrowing.best[0].cash + Decimal("0.15") in shares


@pytest.mark.parametrize(
    ("card", "is_learned"), [(TOLD, False), (UNTOLD, True)], ids=["told", "untold"]
)
def test_only_a_method_that_is_not_published_is_learned(card, is_learned):
    search = InterestSearch([first_month("", card=card)], ["held_back"])
    search.narrowing = Narrowing([marked(Candidate({}), "+++", ["revolving.method"])])
    assert [rule.key for rule in search.learned()] == ["revolving.method"] * is_learned
