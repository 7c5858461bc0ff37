"""The range that the other statements leave for one statement's interest."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from tarjeta_cli.audit import candidates
from tarjeta_cli.audit.candidates import METHOD, Settings, Side, explore, is_event
from tarjeta_cli.audit.method.narrowing import Estimate, Place, hull
from tarjeta_cli.audit.method.search import RATE, InterestSearch
from tarjeta_cli.audit.method.trails import NOISE, Trail, observed, place_of
from tarjeta_cli.audit.month import COMPENSATORY, INTERESTS, Bounds, Ends, Run
from tarjeta_cli.audit.reading.draft import Draft
from tarjeta_cli.engine.account import Account
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import ENOUGH_STATEMENTS, Range
from tarjeta_cli.model.money import CENT, ZERO, cents
from tarjeta_cli.model.needs import Missing, MoreStatements, Need, OpeningValue
from tarjeta_cli.model.working import Stretch

INTEREST, IF_TOTAL = INTERESTS
# A bank may have a method that we don't know. So far beyond all that we do, none can explain it.
BEYOND_ANY_METHOD = Decimal("1.25")
_NARROW = Decimal("0.10")
# Rules that no month has yet told apart can still differ by this much.
UNTOLD = Decimal("0.25")
# These change the state that a month leaves, and so the next month's interest.
_SHAPING_THE_PAST = ("revolving.cash", "revolving.older_capital")
_SHOW_REFUNDS = (Figure.PURCHASES, Figure.PREVIOUS_BALANCE)


class Judged(NamedTuple):
    """The `start` and the `method` that suit a month best, and the run that gives its `most`."""

    estimate: Estimate
    start: Account
    method: Settings
    most: Run
    need: Need | None
    steady_rate: Decimal | None = None


class InterestRange:
    def __init__(self, draft: Draft, search: InterestSearch) -> None:
        self.draft, self.month, self.search = draft, draft.month, search
        self.narrowing, self.place = search.narrowing, place_of(draft.month)
        self.printed = observed(draft.month)
        self.part = next(part for part in search.parts if draft in part.drafts)
        self.index = self.part.drafts.index(draft)
        self.support = self.narrowing.support(self.place)

    def judge(self) -> Judged:
        """A sum of purchases may be net of refunds that nothing shows, and that bore interest."""
        judged, month = self._judge(), self.month
        estimate, bounds = judged.estimate, judged.estimate.bounds
        is_net = (month.undated or month.held_back) and Figure.REFUNDS not in month.printed
        if not is_net or not self._is_above(bounds):
            return judged
        if self._is_above(bounds, BEYOND_ANY_METHOD) and not self._is_all_on_purchases(bounds):
            return judged
        recent = [self.part.before, *self.part.drafts][self.index : self.index + 2]
        credits = (d.month.printed.get(f, ZERO) < 0 for d in recent if d for f in _SHOW_REFUNDS)
        if any(credits):
            bounds = self._with_the_printed(bounds)
        return judged._replace(estimate=estimate._replace(bounds=bounds, proven=False))

    def _is_all_on_purchases(self, bounds: Bounds) -> bool:
        """Whether only the part is too high that paying in full would waive."""
        figures = self.draft.run.statement.figures
        is_told = IF_TOTAL in self.printed or self.draft.billed_total_holds()
        is_within = figures[IF_TOTAL] <= bounds[IF_TOTAL].nearest(figures[IF_TOTAL])
        is_waivable = figures[IF_TOTAL] < figures[INTEREST]
        return bool(self.month.undated) and is_told and is_within and is_waivable

    def _judge(self) -> Judged:
        search, place = self.search, self.place
        leading = self.narrowing.leading(place)
        if leading and search.steady_rate is not None:
            return self._at_the_stated_rate(leading)
        is_tested = any(trail.is_tight(place) for trail in leading)
        # One that is late is a range under each method, but the others still say which.
        is_guided = search.is_trusted or self._is_the_only_miss()
        is_tested |= bool(leading) and is_guided and not self.month.is_loose
        if is_tested and (self.support or search.is_sure):
            judged = self._by_the_others(leading)
            if judged.estimate.matched or (search.is_trusted and self.support):
                return judged
            if self._is_the_only_miss() and self._is_above(judged.estimate.bounds, margin=UNTOLD):
                return judged._replace(estimate=judged.estimate._replace(is_tentative=True))
        if leading and leading[0].marks[place].scores > 0:
            # Any lawful treatment of an event that gives the bank's figure is a match.
            own = {key: search.rules.plain_value(key) for key in search.choices if is_event(key)}
            return self._by_every_method({**own, **_events(leading[0])})
        if not search.is_trusted:
            return self._by_every_method({})
        lasting = (rule for rule in search.learned() if not is_event(rule.key))
        agreed = {rule.key: rule.values[0] for rule in lasting if len(rule.values) == 1}
        if not leading:
            return self._by_every_method(agreed)
        shares = [trail.cash for trail in self.narrowing.survivors(place)]
        return self._under(leading[0], self._by_every_method(agreed, shares))

    def _under(self, trail: Trail, judged: Judged) -> Judged:
        return judged._replace(start=trail.start(self.index), method=trail.settings)

    def _is_the_only_miss(self) -> bool:
        """Whether a method gives every other month to the cent, and not just by a fitted past."""
        narrowing = self.narrowing
        if narrowing.evidence - (self.place in narrowing.hits) < 1:
            return False
        is_exact = narrowing.evidence > 1 or narrowing.best[0].is_exact()
        return is_exact and narrowing.misses <= {self.place}

    def _by_the_others(self, leading: Sequence[Trail]) -> Judged:
        place, search = self.place, self.search
        best = max(leading, key=lambda t: (t.marks[place].scores, -t.marks[place].off))
        survivors = self.narrowing.survivors(place)
        scores = best.marks[place].scores
        if scores >= 0 and best.is_tight(place):
            survivors = [trail for trail in survivors if _events(trail) == _events(best)]
        # Where either of two months may be the wrong one, the one that is too high is reviewed.
        accusing = [
            t
            for t in leading
            if t.marks[place].scores < 0 and self._is_above(t.marks[place].bounds)
        ]
        is_tie = bool(accusing) and scores >= 0
        if is_tie:
            best, survivors = accusing[0], accusing
        elif scores <= 0 and (lower := self._below_a_gap(survivors)):
            is_tie, survivors = True, lower
        elif scores < 0 and self.support >= ENOUGH_STATEMENTS:
            survivors = _without_near_misses(survivors, place)
        tight = [trail for trail in survivors if trail.is_tight(place)]
        loose = sorted((t for t in survivors if t not in tight), key=lambda trail: trail.cash)
        by_own = sorted(loose, key=lambda trail: trail.marks[place].bounds[INTEREST].low)
        outermost = dict.fromkeys((*loose[:1], *loose[-1:], *by_own[:1], *by_own[-1:]))
        all_ends = [trail.ends(self.index) for trail in outermost]
        bounds = hull([_sharpened(tight, place) if tight else {}, *map(_of_interest, all_ends)])
        matched = not is_tie and not loose and self._is_pinned(best, tight)
        if not matched:
            cent = self._rounding_room(best, tight, bounds)
            bounds = {f: span.plus(cent) if span.low else span for f, span in bounds.items()}
        if not is_tie and scores > 0:
            bounds = self._with_the_printed(bounds)
        is_known = (
            self.support >= ENOUGH_STATEMENTS - 1 if search.is_sure else self._stands_out(bounds)
        )
        proven = is_known and not is_tie
        if not proven and self._is_above(bounds, margin=UNTOLD):
            widest = self._by_every_method({})
            if widest.estimate.proven and self._is_above(widest.estimate.bounds):
                return self._under(best, widest)
        assumed = best.marks[place].keys & {METHOD, *search.choices}
        to_confirm = frozenset() if search.is_sure else assumed
        estimate = Estimate(bounds, matched, proven, to_confirm, is_tentative=is_tie)
        runs = [*(trail.run(self.index) for trail in tight), *(ends.most for ends in all_ends)]
        need = self._need(all_ends, {trail.cash for trail in survivors})
        return Judged(estimate, best.start(self.index), best.settings, _most(runs), need)

    def _rounding_room(self, best: Trail, tight: Sequence[Trail], bounds: Bounds) -> Range:
        """Cash that was fitted can tip a cent. So can rounding as one what we round apart."""
        exact = [trail for trail in tight if trail.is_exact(but_for=self.place)]
        if exact and all(trail.fitted for trail in exact):
            return Range(-CENT, CENT)
        steps = best.run(self.index).statement.working.get(INTEREST, ())
        sums = sum(isinstance(step, Stretch) and step.ends_sum for step in steps)
        if not self.part.rounding_slack or sums < 2 or bounds[INTEREST].is_point:
            return Range(ZERO, ZERO)
        # Old cash only adds to the interest, so its shares already reach that cent above.
        return Range(-CENT, ZERO if any(trail.fitted for trail in tight) else CENT)

    def _stands_out(self, bounds: Bounds) -> bool:
        """Several months that are off may be a rule that we don't know.

        A month that a share of cash was fitted to doesn't count toward knowing the method.
        """
        if min(self.support, self.narrowing.evidence) < ENOUGH_STATEMENTS:
            return False
        misses = len(self.narrowing.misses)
        is_rare = misses < 2 or len(self.narrowing.hits) > misses * ENOUGH_STATEMENTS
        return is_rare and self._is_above(bounds, margin=UNTOLD)

    def _below_a_gap(self, survivors: Sequence[Trail]) -> list[Trail]:
        """A figure between those of two ways is that of neither. The lower ones say by how much."""
        printed = self.printed.get(INTEREST)
        if not printed or not (self.support >= ENOUGH_STATEMENTS or self._is_the_only_miss()):
            return []
        # Under one method, a share of cash that is still open gives every value in between.
        ways: dict[frozenset[object], Range] = {}
        for trail in survivors:
            span, way = trail.span(self.index), frozenset(trail.settings.items())
            ways[way] = span.joined(ways.get(way, span))
            if ways[way].holds(printed, _NARROW):
                return []
        offs = {way: printed - span.nearest(printed) for way, span in ways.items()}
        to_lower = [off for off in offs.values() if off > 0]
        to_higher = [-off for off in offs.values() if off < 0]
        # One that is all but a way's figure is more likely that way's, with a detail that we lack.
        if not to_lower or not to_higher or min(to_higher) < min(to_lower) / 50:
            return []
        return [trail for trail in survivors if offs[frozenset(trail.settings.items())] > 0]

    def _with_the_printed(self, bounds: Bounds) -> Bounds:
        return hull([bounds, {figure: Range.of(amount) for figure, amount in self.printed.items()}])

    def _is_pinned(self, best: Trail, survivors: Sequence[Trail]) -> bool:
        """One past gives the figure to the cent, and the others differ from it only by rounding."""
        ours = best.marks[self.place]
        return ours.off <= self.draft.tolerance and all(
            abs(trail.marks[self.place].bounds[figure].low - ours.bounds[figure].low)
            <= (NOISE + CENT if trail.fitted else self.part.rounding_slack)
            for trail in survivors
            for figure in self.printed
        )

    def _at_the_stated_rate(self, leading: Sequence[Trail]) -> Judged:
        month = self.month
        pairs = [
            (trail.start(self.index), {k: v for k, v in trail.settings.items() if k != RATE})
            for trail in leading
        ]
        all_ends = [month.ends(start, method, month.run(start, method)) for start, method in pairs]
        rate = self.search.steady_rate if leading[0].marks[self.place].scores > 0 else None
        bounds = hull(map(_of_interest, all_ends))
        # A month that departs from the steady rate too may show a way of counting that we lack.
        proven = bool(rate or self.search.is_sure) or self._is_above(bounds, BEYOND_ANY_METHOD)
        estimate = Estimate(bounds, False, proven, frozenset({METHOD}))
        need = self._need(all_ends, set())
        return Judged(estimate, *pairs[0], all_ends[0].most, need, rate)

    def _by_every_method(self, fixed: Settings, shares: Sequence[Decimal] = ()) -> Judged:
        """From the kindest method that we know to the harshest, but for the `fixed` rules."""
        draft, search = self.draft, self.search
        ends = (
            {min(shares), max(shares)}
            if shares
            else {self.part.cash.low, self.part.cash.high or ZERO}
        )
        all_ends = list(self._at_the_extremes(fixed, ends))
        bounds, most = hull(map(_of_interest, all_ends)), _most(ends.most for ends in all_ends)
        if not fixed:
            # The rules don't always pull one way, so whatever was tried is inside it too.
            tried = (
                t
                for t in self.narrowing.candidates
                if t.is_tight(self.place) and RATE not in t.settings
            )
            bounds = hull([bounds, *(trail.marks[self.place].bounds for trail in tried)])
        keys = {key for ends in all_ends for key in ends.keys(INTEREST)}
        keys &= search.choices.keys() - fixed.keys()
        # With a known past, nothing can hide under a figure that is the kindest reading of a rule.
        is_least = all(bounds[figure].low == amount for figure, amount in self.printed.items())
        only_rules = len(ends) == 1 and all(e.bounds[INTEREST].is_point for e in all_ends)
        matched = (is_least and only_rules) or self._bears_out_the_opening()
        if "held_back" not in search.methods and not search.rules.nominal:
            bounds = self._within_what_is_waivable(bounds, all_ends)
        if "revolving.rounding" in keys or (shares and len(ends) > 1):
            bounds = _allowing_for_rounding(bounds, most)
        is_known = search.is_sure or (bool(fixed) and self._stands_out(bounds))
        # Cents can come of what no sum shows, such as a payment that came back.
        is_known &= not self.month.is_loose or self._is_above(bounds, margin=UNTOLD)
        proven = is_known or self._is_above(bounds, BEYOND_ANY_METHOD, UNTOLD)
        estimate = Estimate(bounds, matched, proven, frozenset(keys or {METHOD}))
        return Judged(estimate, draft.start, draft.method, most, self._need(all_ends, ends))

    def _at_the_extremes(self, fixed: Settings, shares: Iterable[Decimal]) -> Iterable[Ends]:
        """At the ends of the rules that always pull one way, and under each of the others."""
        search, part = self.search, self.part

        def attempt(sides: Side, settings: Settings) -> tuple[list[Ends], set[str]]:
            trails = [Trail(part, settings, cash) for cash in shares]
            found = [trail.ends(self.index, sides) for trail in trails]
            earlier = {key for trail in trails for key in trail.keys if key in _SHAPING_THE_PAST}
            return found, {*earlier, *(key for ends in found for key in ends.keys(INTEREST))}

        left = {key: values for key, values in search.choices.items() if key not in fixed}
        others = {key: values for key, values in left.items() if key not in candidates.PULLING}
        for sides, end in candidates.open_extremes(search.rules, left):
            for start in search.starts({**fixed, **end}):
                for found in explore(others, search.rules, partial(attempt, sides), start):
                    yield from found

    def _within_what_is_waivable(self, bounds: Bounds, all_ends: Sequence[Ends]) -> Bounds:
        """It is what the total holds of it, and more only by what paying in full saves."""
        (low, high), if_total = bounds[INTEREST], self.printed.get(IF_TOTAL)
        if high is None or if_total is None:
            return bounds
        if "projected" in self.search.methods and self.draft.may_hold_an_adjustment:
            return bounds
        is_told = self.month.has_rows or Figure.BALANCE in self.month.printed
        if IF_TOTAL in self.draft.implied and not is_told:
            return bounds  # The total may be net of a credit that no figure names.
        owns = (run.statement.own for ends in all_ends for run in ends.runs)
        waivable = max(ZERO, *(own[INTEREST] - own[IF_TOTAL] for own in owns))
        if "projected" in self.search.methods:
            waivable = cents(waivable * BEYOND_ANY_METHOD)
        most = if_total + _NARROW + waivable
        return {**bounds, INTEREST: Range(low, max(min(high, most), low))}

    def _bears_out_the_opening(self) -> bool:
        """An opening that names no cash says that there is none, and the figure agrees."""
        said = self.month.need == OpeningValue("cash_capital") and self.search.is_sure
        return said and not any(map(self.draft.run.gap, INTERESTS))

    def _is_above(self, bounds: Bounds, by: Decimal = Decimal(1), margin: Decimal = ZERO) -> bool:
        tops = ((amount, bounds[figure].high) for figure, amount in self.printed.items())
        return any(top is not None and amount > top * by + margin for amount, top in tops)

    def _need(self, all_ends: Iterable[Ends], shares: set[Decimal]) -> Need | None:
        """What would narrow the range the most."""
        month, search = self.month, self.search
        of_rules = [ends.needs[INTEREST] for ends in all_ends if INTEREST in ends.needs]
        if not month.is_loose and COMPENSATORY not in self.draft.run.keys(INTEREST):
            # It was late only for the minimum of some method that is not the likeliest.
            of_rules = [need for need in of_rules if need is not Missing.LATE_RULES]
        if INTEREST in month.open:
            return month.open[INTEREST]
        if month.is_lone:
            unbounded = any(ends.bounds[INTEREST].high is None for ends in all_ends)
            return of_rules[0] if unbounded else month.need
        if month.undated:
            return Missing.MOVEMENTS
        if of_rules or month.is_loose:
            return of_rules[0] if of_rules else month.need
        if search.steady_rate or search.fits_no_method(month.terms.currency):
            return Missing.METHOD
        wanted = ENOUGH_STATEMENTS - self.support
        if len(shares) > 1 and (search.is_sure or wanted <= 0):
            return month.need or Missing.CASH_SHARE
        return MoreStatements(max(wanted, 1))


def _without_near_misses(survivors: Sequence[Trail], place: Place) -> list[Trail]:
    """Where a method gives every other month to the cent, those that are a cent off are out."""
    exact = [trail for trail in survivors if trail.is_exact(but_for=place)]
    return exact if any(not trail.fitted for trail in exact) else list(survivors)


def _of_interest(ends: Ends) -> Bounds:
    return {figure: ends.bounds[figure] for figure in INTERESTS}


def _most(runs: Iterable[Run]) -> Run:
    return max(runs, key=lambda run: run.statement.own[INTEREST])


def _events(trail: Trail) -> Settings:
    return {key: value for key, value in trail.settings.items() if is_event(key)}


def _sharpened(survivors: Sequence[Trail], place: Place) -> Bounds:
    """Where they differ only by rounding, those that are exact on every other month decide."""
    bounds = hull(trail.marks[place].bounds for trail in survivors)
    exact = [trail for trail in survivors if trail.is_exact(but_for=place)]
    if not exact or (bounds[INTEREST].high or ZERO) - bounds[INTEREST].low > _NARROW:
        return bounds
    return hull(trail.marks[place].bounds for trail in exact)


def _allowing_for_rounding(bounds: Bounds, most: Run) -> Bounds:
    """Each stretch may be rounded by itself or not, which is worth half a cent."""
    working = most.statement.working
    stretches = sum(isinstance(step, Stretch) for f in INTERESTS for step in working.get(f, ()))
    slack = cents(CENT * (stretches + 1) / 2)
    return {
        figure: Range(max(low - slack, ZERO), high + slack if high else high)
        for figure, (low, high) in bounds.items()
    }
