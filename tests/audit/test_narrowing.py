"""How statements leave candidates standing, and how candidates are drawn up."""

from decimal import Decimal

import pytest

from tarjeta_cli.audit import candidates
from tarjeta_cli.audit.implied_rate import implied_rates, roundness
from tarjeta_cli.audit.method.narrowing import Candidate, Mark, Narrowing, Place, mark
from tarjeta_cli.audit.slips import is_slip, meant
from tarjeta_cli.model.finding import Range
from tarjeta_cli.profile.layers import load_layers
from tarjeta_cli.read.card import Overrides

CONVERSION = "revolving.conversion"
# To the cent; a cent off, which passes; inside a range; a miss.
MARKS = {"+": (1, 0), "~": (1, 1), "0": (0, 0), "-": (-1, 100)}


def rules_of(profile):
    return Overrides().rules(load_layers(profile))


def month(number):
    return Place(number, "PEN")


def tried(name, marks, part=0, *, fitted=False):
    """A conversion's marks on the months from 0 on. A blank is a month of another part."""
    candidate = Candidate({CONVERSION: name}, part, fitted=fitted)
    for number, sign in enumerate(marks):
        if sign in MARKS:
            candidate.add(month(number), Mark({}, *MARKS[sign], frozenset({CONVERSION})))
    return candidate


def names(found):
    return "".join(candidate.settings[CONVERSION] for candidate in found)


@pytest.mark.parametrize(
    ("low", "high", "printed", "scores", "off"),
    [
        (50, 50, 50, 1, 0),
        (50, 50, 52, 1, 2),
        (50, 50, 47, -1, 3),
        (40, 60, 50, 0, 0),
        (40, 60, 63, -1, 3),
        (0, 0, 0, 0, 0),
    ],
)
def test_only_a_single_value_that_is_not_zero_is_a_hit(low, high, printed, scores, off):
    found = mark({"interest": Range(low, high)}, {"interest": printed}, (), slack=2)
    assert (found.scores, found.off) == (scores, off)


@pytest.mark.parametrize(
    ("marks", "fitted", "fits_most"),
    [
        ("+0", False, False),
        ("++", False, True),
        ("++-", False, True),
        ("++--", False, False),
        ("++", True, False),
        ("+++", True, True),
    ],
)
def test_a_method_needs_two_months_that_it_was_not_fitted_to(marks, fitted, fits_most):
    assert Narrowing([tried("a", marks, fitted=fitted)]).fits_most == fits_most


def test_the_best_have_the_most_hits_less_misses_and_the_exact_come_first():
    found = Narrowing([tried("a", "+~-0"), tried("b", "+---"), tried("c", "++-0")])
    assert names(found.best) == "ca"
    assert (found.hits, found.misses) == ({month(0), month(1)}, {month(2)})
    assert tried("a", "+~-").is_exact(but_for=month(1))
    assert not tried("a", "+~-").is_exact(but_for=month(0))


def test_a_fitted_value_that_explains_other_months_loses_a_tie():
    fitted = tried("a", "-++", fitted=True), tried("b", "++-", fitted=True)
    assert names(Narrowing([*fitted, tried("c", "++-")]).best) == "cb"
    assert names(Narrowing(fitted).best) == "ab"


def test_a_method_is_judged_by_its_best_on_each_part_of_the_history():
    first = tried("a", "+-"), tried("b", "++")
    second = tried("a", "  ++", 1), tried("b", "  --", 1), tried("b", "  +0", 1)
    found = Narrowing([*first, *second])
    assert (found.best, len(found.hits)) == ([first[1], second[2]], 3)
    assert found.leading(month(3)) == [second[2]]


def test_of_two_shares_that_fit_alike_the_one_that_was_not_fitted_speaks_for_its_part():
    later = tried("a", " +", 1, fitted=True), tried("a", " +", 1)
    assert Narrowing([tried("a", "+"), *later]).evidence == 2


def test_support_counts_other_statements_and_not_their_rows():
    candidate = tried("a", "++-")
    candidate.add(Place(0, "PEN", 1), candidate.marks[month(0)])
    candidate.add(Place(0, "USD"), candidate.marks[month(0)])
    assert [Narrowing([candidate]).support(month(number)) for number in range(3)] == [2, 2, 3]


@pytest.mark.parametrize(
    ("best", "other", "survives"),
    [
        ("+++", "-++", True),
        ("+++", "++-", False),
        ("+++", "++0", False),
        ("++0", "-00", True),
        ("++0", "00-", False),
        ("++-", "-0-", True),
        ("-+0", "-0-", False),
    ],
)
def test_a_month_is_judged_by_those_that_the_other_months_leave(best, other, survives):
    found = Narrowing([tried("a", best), tried("b", other)])
    assert names(found.survivors(month(0))) == ("ab" if survives else "a")


@pytest.mark.parametrize(
    ("marks", "fitted", "values", "statements"),
    [("++0-", False, "a", 2), ("+", False, "a", 1), ("+-", False, "ab", 0), ("+", True, "ab", 0)],
)
def test_a_rule_is_shown_only_by_the_months_that_it_gives(marks, fitted, values, statements):
    found = Narrowing([tried("a", marks, fitted=fitted), tried("b", "-" * len(marks))])
    choices = {"revolving.cash": "xy", CONVERSION: "ab"}
    [rule] = found.learned(choices, rules_of("peru"))
    assert (rule.key, rule.values, rule.statements) == (CONVERSION, tuple(values), statements)


def test_each_combination_is_tried_once_and_only_of_the_rules_that_were_consulted():
    choices = {
        CONVERSION: ("compound", "monthly_factor"),
        "revolving.compounding": ("unbroken", "restarted"),
        "revolving.cash": ("at_closing", "in_advance"),
    }

    def attempt(settings):
        compounds = settings.get(CONVERSION) == "compound"
        return settings, [CONVERSION] + ["revolving.compounding"] * compounds

    start = {"revolving.compounding": "unbroken"}
    found = candidates.explore(choices, rules_of("peru"), attempt, start)
    assert [list(settings.values()) for settings in found] == [
        ["unbroken"],
        ["unbroken", "compound"],
        ["restarted", "compound"],
    ]


def test_a_published_rule_has_no_candidates():
    assert candidates.methods(rules_of("cencosud")) == ["held_back"]
    assert candidates.methods(rules_of("nicaragua-bonificacion")) == [
        "posted",
        "held_back",
        "projected",
    ]
    assert CONVERSION not in candidates.for_interest(rules_of("cencosud"))
    assert "minimum.divisor" not in candidates.for_totals(rules_of("cencosud"))


@pytest.mark.parametrize(
    ("profile", "key", "values"),
    [
        ("peru", "minimum.divisor", {24, 36}),
        ("peru", "minimum.unit", {Decimal("0.01"), 1}),
        ("peru", "cuotas.late_start_days", {0, 1, 2, 3}),
        ("peru", "cuotas.capitalize_beyond_days", {None, 30}),
        ("peru", "cuotas.count_first_day", {True, False}),
        ("peru", "events.returned_payment", {"never_made", "new_debt"}),
        ("peru", "revolving.fees_free_days", set()),
        ("peru", "revolving.full_payment_unit", set()),
        ("nicaragua-bonificacion", "minimum.divisor", {25, 40, 50}),
        ("nicaragua-bonificacion", "revolving.fees_free_days", {None, 0, 45}),
        ("nicaragua-bonificacion", "revolving.full_payment_unit", {Decimal("0.01"), 1}),
        ("nicaragua-bonificacion", CONVERSION, {"nominal_360", "nominal_365"}),
    ],
)
def test_an_assumed_rule_has_the_candidates_of_its_country(profile, key, values):
    kinds = candidates.for_interest, candidates.for_cuotas, candidates.for_totals
    assert {value for kind in kinds for value in kind(rules_of(profile)).get(key, ())} == values


def test_the_kindest_method_and_the_harshest_differ_in_every_rule_that_pulls_one_way():
    both = {
        CONVERSION: ("nominal_365", "nominal_360"),
        "revolving.compounding": ("restarted", "unbroken"),
        "revolving.payment_counts_from": ("same_day", "next_day"),
        "revolving.grace_covers_older_capital": (True, False),
        "revolving.paid_balance_bears_interest": (False, True),
        "revolving.refunds_lower_interest": (True, False),
        "revolving.fees_free_days": (None, 0),
    }
    (least, kindest), (most, harshest) = candidates.extremes(rules_of("nicaragua"))
    assert (least, most) == (candidates.Side.LEAST, candidates.Side.MOST)
    assert {key: (kindest[key], harshest[key]) for key in kindest} == both


def test_a_slip_moves_the_point_by_up_to_three_places_or_swaps_two_neighbours():
    moved = {"12300", "123000", "1230000", "123", "12.3", "1.23"}
    assert set(meant(Decimal(1230))) == set(map(Decimal, {*moved, "10230", "2130", "1320", "1203"}))
    moved = {"-12.3", "-123", "-1230"}
    assert set(meant(Decimal("-1.23"))) == set(map(Decimal, {*moved, "-10.23", "-2.13", "-1.32"}))
    assert not is_slip(Decimal(0), Decimal(0))


def interest_on(capital):
    return lambda rate: round(capital * rate / 100, 2)


@pytest.mark.parametrize(
    ("capital", "interest", "rates"),
    [
        (100, "59.37", ["59.37"]),
        (100, "0", ["0"]),
        (100, "0.01", ["0.01"]),
        (100, "499.99", ["499.99"]),
        (100, "500", []),
        (100, "-1", []),
        (1000, "593.75", []),
        # A fifth of each is 11.98 to the cent. The round one leads, and then the middle ones.
        (20, "11.98", ["59.90", "59.89", "59.91", "59.88", "59.92"]),
        (20, "11.97", ["59.85", "59.84", "59.86", "59.83", "59.87"]),
    ],
)
def test_the_rates_that_give_a_figure(capital, interest, rates):
    assert implied_rates(interest_on(capital), Decimal(interest)) == list(map(Decimal, rates))


def test_whole_rates_are_the_roundest_and_then_those_that_tariffs_quote():
    whole, *quoted, tenths, other = (
        roundness(Decimal(rate)) for rate in ("61", "99.90", "59.99", "72.50", "79.40", "79.41")
    )
    assert len(set(quoted)) == 1
    assert whole < quoted[0] < tenths < other
