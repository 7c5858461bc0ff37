"""The bank's way with revolving interest, and the range that it leaves for each statement's."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import islice
from statistics import median_low
from typing import NamedTuple

from tarjeta_cli.audit import candidates
from tarjeta_cli.audit.candidates import METHOD, Choices, Settings, explore
from tarjeta_cli.audit.implied_rate import implied_rates
from tarjeta_cli.audit.method.narrowing import Candidate, Estimate, Narrowing, Place, hull
from tarjeta_cli.audit.method.trails import (
    NOISE,
    Part,
    Trail,
    fitted_trails,
    neighbours,
    observed,
    parts_of,
    place_of,
)
from tarjeta_cli.audit.month import INTERESTS, Bounds, Ends, Run, is_unknown
from tarjeta_cli.audit.reading.draft import Draft
from tarjeta_cli.engine.account import Account
from tarjeta_cli.model.figures import Figure, Figures
from tarjeta_cli.model.finding import ENOUGH_STATEMENTS, Learned, Range, UnknownMethod
from tarjeta_cli.model.money import CENT, ZERO, cents
from tarjeta_cli.model.needs import Missing, MoreStatements, Need, OpeningValue
from tarjeta_cli.model.working import Stretch

INTEREST = Figure.INTEREST
_RATE = "rates.purchase"
# A bank may have a method that we don't know. So far beyond all that we do, none can explain it.
_BEYOND_ANY_METHOD = Decimal("1.25")
_MOST_PROBED = 4
_NARROW = Decimal("0.10")


class Judged(NamedTuple):
    """The `start` and the `method` that suit a month best, and the run that gives its `most`."""

    estimate: Estimate
    start: Account
    method: Settings
    most: Run
    need: Need | None
    steady_rate: Decimal | None = None


class InterestSearch:
    """`methods` are those under which the statements' totals add up, the likeliest first."""

    def __init__(self, drafts: Sequence[Draft], methods: Sequence[str]) -> None:
        self.base, self.methods = drafts[0].method, methods
        self.rules = drafts[0].month.terms.rules
        self.choices = candidates.for_interest(self.rules)
        self.is_sure = (
            len(candidates.methods(self.rules)) == 1 and "revolving.conversion" not in self.choices
        )
        self.parts = parts_of(drafts)
        self.testable = [
            (part, index)
            for part in self.parts
            for index, month in enumerate(part.months)
            if month.billed.get(INTEREST) and not month.is_loose
        ]
        self.steady_rate: Decimal | None = None
        self._widest: dict[frozenset[object], list[Trail]] = {}
        self.narrowing = self._search()
        if not self.narrowing.fits_most and len(self.testable) >= ENOUGH_STATEMENTS:
            self._try_another_rate()

    def _explore(self, choices: Choices, start: Settings, *, fits: int = 0) -> list[Trail]:
        """With no `fits` there is no old cash; else its share is fitted to so many months."""

        def attempt(settings: Settings) -> tuple[list[Trail], set[str]]:
            trails = [t for part in self.parts for t in self._trails(part, settings, fits)]
            return trails, {key for trail in trails for key in trail.keys}

        return [t for trails in explore(choices, self.rules, attempt, start) for t in trails]

    def _trails(self, part: Part, settings: Settings, fits: int) -> Iterator[Trail]:
        yield (low := Trail(part, settings, part.cash.low).finish(3 if not fits else 2))
        if fits and part.cash.high is not None and not part.cash.is_point:
            yield (high := Trail(part, settings, part.cash.high).finish(2))
            yield from (t.finish(1) for t in islice(fitted_trails(part, low, high), fits))

    def _starts(self, settings: Settings) -> list[Settings]:
        own = self.base.get(METHOD, self.rules.profile.revolving.method)
        return [
            {**self.base, **({} if m == own else {METHOD: m}), **settings} for m in self.methods
        ]

    def _search(self) -> Narrowing:
        if not self.testable and not self.is_sure:
            return Narrowing([])
        plain = Narrowing([t for s in self._starts({}) for t in self._explore(self.choices, s)])
        if all(part.cash.is_point for part in self.parts):
            return plain
        found = self._with_old_cash(plain, fits=1 if plain.evidence < ENOUGH_STATEMENTS else 3)
        if found.evidence < 2 and len(self.testable) > 2:
            found = self._with_old_cash(plain, fits=2)  # The first month may be the wrong one.
        leaders = (t for t in found.best if isinstance(t, Trail) and t.places(1))
        probed = islice((t for t in leaders if not self.parts[t.part].cash.is_point), _MOST_PROBED)
        more = [near for trail in probed for near in neighbours(self.parts[trail.part], trail)]
        return Narrowing([*found.candidates, *more])

    def _with_old_cash(self, plain: Narrowing, fits: int) -> Narrowing:
        """Where a method fits with no old cash, only its near rivals are tried with some."""
        bar = plain.merits[plain.best[0]] - 2 if plain.evidence >= ENOUGH_STATEMENTS else None
        trails: list[Candidate] = []
        for seed in plain.candidates:
            if seed.part == 0 and (bar is None or plain.merits[seed] >= bar):
                decided = {key for member in plain.team(seed) for key in member.keys}
                left = {key: values for key, values in self.choices.items() if key not in decided}
                trails += self._explore(left, seed.settings, fits=fits)
        return Narrowing(trails)

    def _implied(self, part: Part, index: int, settings: Settings) -> list[Decimal]:
        month, start = part.months[index], Trail(part, settings, part.cash.low)
        start.interest(index)

        def interest_at(rate: Decimal) -> Decimal:
            run = month.run(start.starts[index], {**settings, _RATE: rate})
            return run.statement.own[INTEREST]

        return implied_rates(interest_at, month.billed[INTEREST])

    def _try_another_rate(self) -> None:
        """A method that fits most months at another rate shows the method, and that rate's fault."""
        part, index = max(self.testable, key=lambda at: at[0].months[at[1]].billed[INTEREST])
        if is_unknown(_RATE, part.months[index].terms):
            return

        def attempt(settings: Settings) -> tuple[list[Trail], set[str]]:
            rated: list[Settings] = [
                {**settings, _RATE: rate} for rate in self._implied(part, index, settings)[:2]
            ]
            trails = [
                t for s in rated or [settings] for p in self.parts for t in self._trails(p, s, 0)
            ]
            return trails, {key for trail in trails for key in trail.keys}

        attempts = (explore(self.choices, self.rules, attempt, s) for s in self._starts({}))
        rated = Narrowing([t for each in attempts for trails in each for t in trails])
        rate = rated.best[0].settings.get(_RATE)
        if len(rated.hits) >= ENOUGH_STATEMENTS and rated.fits_most and isinstance(rate, Decimal):
            self.narrowing, self.steady_rate = rated, rate

    @property
    def is_trusted(self) -> bool:
        """With a published method only the past is fitted, so one figure says enough of it."""
        hits, misses = len(self.narrowing.hits), len(self.narrowing.misses)
        return self.narrowing.fits_most or (self.is_sure and hits >= max(misses, 1))

    def judge(self, draft: Draft) -> Judged:
        place, narrowing = place_of(draft.month), self.narrowing
        leading = [t for t in narrowing.leading(place) if isinstance(t, Trail)]
        if leading and self.steady_rate is not None:
            return self._at_the_stated_rate(draft, leading)
        if leading and (narrowing.support(place) or self.is_sure):
            judged = self._by_the_others(draft, leading)
            if judged.estimate.matched or (self.is_trusted and narrowing.support(place)):
                return judged
        events = {
            k: v for t in leading[:1] for k, v in t.settings.items() if k.startswith("events.")
        }
        if leading and leading[0].marks[place].scores > 0:
            return self._by_every_method(draft, {**self._events_as_listed(), **events})
        return self._by_every_method(draft, self._agreed() if self.is_trusted else {})

    def _events_as_listed(self) -> Settings:
        return {k: self.rules.plain_value(k) for k in self.choices if k.startswith("events.")}

    def _agreed(self) -> Settings:
        return {r.key: r.values[0] for r in self.learned() if len(r.values) == 1 and r.statements}

    def _by_the_others(self, draft: Draft, leading: Sequence[Trail]) -> Judged:
        place, narrowing, printed = place_of(draft.month), self.narrowing, observed(draft.month)
        best = min(leading, key=lambda trail: -trail.marks[place].scores)
        survivors = [t for t in narrowing.survivors(place) if isinstance(t, Trail)]
        if best.marks[place].scores >= 0 and best.marks[place].bounds[INTEREST].is_point:
            # Any lawful treatment of an event that gives the bank's figure is a match.
            survivors = [t for t in survivors if _events(t) == _events(best)]
        # On a tie between two months, only the one that is too high is put up for review.
        accusing = [t for t in leading if _is_above(printed, t.marks[place].bounds)]
        is_tie = bool(accusing) and best.marks[place].scores >= 0 and bool(narrowing.misses)
        if is_tie:
            best, survivors = accusing[0], accusing
        bounds = _sharpened(survivors, place)
        matched = not is_tie and _is_pinned(best, survivors, place, draft)
        support = narrowing.support(place)
        proven = not is_tie and support >= (ENOUGH_STATEMENTS - self.is_sure)
        keys = frozenset(k for k in best.marks[place].keys if k in self.choices or k == METHOD)
        estimate = Estimate(bounds, matched, proven, keys if not self.is_sure else frozenset())
        if not proven and _is_above(printed, bounds):
            widest = self._by_every_method(draft, {})
            if widest.estimate.proven and _is_above(printed, widest.estimate.bounds):
                same = widest.estimate.bounds == bounds
                return (
                    widest._replace(start=_start_of(best, place), method=best.settings)
                    if same
                    else widest
                )
        most = max((t.ends[place].most for t in survivors), key=lambda r: r.statement.own[INTEREST])
        need = self._need(draft, [t.ends[place] for t in survivors], {t.cash for t in survivors})
        return Judged(estimate, _start_of(best, place), best.settings, most, need)

    def _at_the_stated_rate(self, draft: Draft, leading: Sequence[Trail]) -> Judged:
        place, runs = place_of(draft.month), []
        for trail in leading:
            method = {key: value for key, value in trail.settings.items() if key != _RATE}
            start = _start_of(trail, place)
            runs.append(
                (draft.month.ends(start, method, draft.month.run(start, method)), start, method)
            )
        bounds = hull({f: ends.bounds[f] for f in INTERESTS} for ends, _start, _method in runs)
        ends, start, method = runs[0]
        rate = self.steady_rate if leading[0].marks[place].scores > 0 else None
        need = self._need(draft, [ends], set())
        return Judged(Estimate(bounds), start, method, ends.most, need, rate)

    def _by_every_method(self, draft: Draft, fixed: Settings) -> Judged:
        """From the kindest method that we know to the harshest, but for the rules that are fixed."""
        month, place = draft.month, place_of(draft.month)
        part = next(part for part in self.parts if draft in part.drafts)
        left = {key: values for key, values in self.choices.items() if key not in fixed}
        if month.is_lone:
            all_ends = list(self._lone_ends(draft, left, fixed))
        else:
            all_ends = [trail.ends[place] for trail in self._widest_trails(part, left, fixed)]
        bounds = hull({figure: ends.bounds[figure] for figure in INTERESTS} for ends in all_ends)
        most = max((ends.most for ends in all_ends), key=lambda run: run.statement.own[INTEREST])
        keys = {key for ends in all_ends for key in ends.keys(INTEREST) if key in left}
        printed = observed(month)
        # With a known past, nothing can hide under a figure that is the kindest reading of a rule.
        least = all(bounds[figure].low == amount for figure, amount in printed.items())
        only_rules = part.cash.is_point and all(e.bounds[INTEREST].is_point for e in all_ends)
        matched = (least and only_rules) or self._bears_out_the_opening(draft)
        if "revolving.rounding" in keys:
            bounds = _allowing_for_rounding(bounds, most)
        is_known = self.is_sure or len(self.narrowing.hits) >= ENOUGH_STATEMENTS
        proven = is_known or _is_above(printed, bounds, _BEYOND_ANY_METHOD)
        estimate = Estimate(bounds, matched, proven, frozenset(keys or {METHOD}))
        need = self._need(draft, all_ends, {part.cash.low, part.cash.high or ZERO})
        return Judged(estimate, draft.start, draft.method, most, need)

    def _bears_out_the_opening(self, draft: Draft) -> bool:
        """An opening that names no cash says that there is none, and the figure agrees."""
        said = draft.month.need == OpeningValue("cash_capital") and self.is_sure
        return said and not any(map(draft.run.gap, INTERESTS))

    def _extremes(self, left: Choices, fixed: Settings) -> tuple[list[Settings], Choices]:
        """The ends of the rules that always pull one way, and the other rules."""
        ends = (
            {k: v for k, v in end.items() if k in left} for end in candidates.extremes(self.rules)
        )
        distinct = {frozenset(end.items()): end for end in ends}.values()
        rest = {key: values for key, values in left.items() if key not in candidates.PULLING}
        if METHOD in fixed:
            return [{**self.base, **fixed, **end} for end in distinct], rest
        return [start for end in distinct for start in self._starts({**fixed, **end})], rest

    def _lone_ends(self, draft: Draft, left: Choices, fixed: Settings) -> Iterator[Ends]:
        month = draft.month._replace(beside=None)

        def attempt(settings: Settings) -> tuple[Ends, set[str]]:
            ends = month.ends(draft.start, settings, month.run(draft.start, settings))
            return ends, ends.keys(INTEREST)

        starts, rest = self._extremes(left, fixed)
        for start in starts:
            yield from explore(rest, self.rules, attempt, start)

    def _widest_trails(self, part: Part, left: Choices, fixed: Settings) -> list[Trail]:
        def attempt(settings: Settings) -> tuple[list[Trail], set[str]]:
            shares = dict.fromkeys((part.cash.low, part.cash.high or ZERO))
            trails = [Trail(part, settings, cash).finish() for cash in shares]
            return trails, {key for trail in trails for key in trail.keys}

        name = frozenset([part.number, *fixed.items()])
        if name not in self._widest:
            starts, rest = self._extremes(left, fixed)
            attempts = (explore(rest, self.rules, attempt, start) for start in starts)
            self._widest[name] = [t for each in attempts for trails in each for t in trails]
        return self._widest[name]

    def _need(self, draft: Draft, all_ends: Iterable[Ends], shares: set[Decimal]) -> Need | None:
        """What would narrow the range the most."""
        month = draft.month
        of_rules = [ends.needs[INTEREST] for ends in all_ends if INTEREST in ends.needs]
        if INTEREST in month.open or (of_rules and not month.is_lone and not month.undated):
            return month.open.get(INTEREST) or of_rules[0]
        if month.undated and not month.is_lone:
            return Missing.MOVEMENTS
        if month.is_loose:
            return month.need
        if self.unknown_method(month.terms.currency):
            return Missing.METHOD
        wanted = ENOUGH_STATEMENTS - self.narrowing.support(place_of(month))
        if len(shares) > 1 and (self.is_sure or wanted <= 0):
            return month.need or Missing.CASH_SHARE
        return MoreStatements(max(wanted, 1))

    def learned(self) -> list[Learned]:
        several = len(candidates.methods(self.rules)) > 1
        choices = {**({METHOD: self.methods} if several else {}), **self.choices}
        return self.narrowing.learned(choices, self.rules)

    def unknown_method(self, currency: str) -> bool:
        narrowing = self.narrowing
        tested = sum(part.months[0].terms.currency == currency for part, _index in self.testable)
        refuted = len(narrowing.misses) >= 2 and not narrowing.fits_most
        return not self.is_sure and tested >= ENOUGH_STATEMENTS and refuted

    def what_figures_imply(self) -> UnknownMethod | None:
        """The middle one of the rates that give each month's interest by the profile's method."""
        for part, _index in self.testable:
            if self.unknown_method(currency := part.months[0].terms.currency):
                own = (at for at in self.testable if at[0].months[0].terms.currency == currency)
                rates = [r for at in own for r in self._implied(*at, self.base)[:1]]
                return UnknownMethod(currency, median_low(rates) if rates else None)
        return None


def _events(trail: Trail) -> Settings:
    return {key: value for key, value in trail.settings.items() if key.startswith("events.")}


def _start_of(trail: Trail, place: Place) -> Account:
    return trail.starts[[place_of(month) for month in trail.months].index(place)]


def _is_above(printed: Figures, bounds: Bounds, by: Decimal = Decimal(1)) -> bool:
    return any(
        (top := bounds[f].high) is not None and amount > top * by for f, amount in printed.items()
    )


def _sharpened(survivors: Sequence[Trail], place: Place) -> Bounds:
    """Where they differ only by rounding, those that are exact on every other month decide."""
    bounds = hull(trail.marks[place].bounds for trail in survivors)
    exact = [trail for trail in survivors if trail.is_exact(but_for=place)]
    low, high = bounds[INTEREST]
    if not exact or high is None or high - low > _NARROW:
        return bounds
    bounds = hull(trail.marks[place].bounds for trail in exact)
    if all(trail.fitted for trail in exact):
        return {
            f: span.plus(Range(-CENT, CENT)) if span.low else span for f, span in bounds.items()
        }
    return bounds


def _is_pinned(best: Trail, survivors: Sequence[Trail], place: Place, draft: Draft) -> bool:
    """One past gives every figure to the cent, and the others differ from it only by rounding."""
    if best.marks[place].off > draft.tolerance:
        return False
    ours = best.marks[place].bounds
    for trail in survivors:
        for figure in observed(draft.month):
            span, slack = trail.marks[place].bounds[figure], NOISE + CENT if trail.fitted else ZERO
            if not span.is_point or abs(span.low - ours[figure].low) > slack:
                return False
    return True


def _allowing_for_rounding(bounds: Bounds, most: Run) -> Bounds:
    """Each stretch may be rounded by itself or not, which is worth half a cent."""
    working = most.statement.working
    stretches = sum(isinstance(step, Stretch) for f in INTERESTS for step in working.get(f, ()))
    slack = cents(CENT * (stretches + 1) / 2)
    return {
        figure: Range(max(low - slack, ZERO), high + slack if high else high)
        for figure, (low, high) in bounds.items()
    }
