"""The search for the method of interest, and the share of old cash, that give the most statements.

It goes roughly over every method first, and exactly only over those that come near.
"""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import islice

from tarjeta_cli.audit import candidates
from tarjeta_cli.audit.candidates import METHOD, Choices, Settings, explore
from tarjeta_cli.audit.implied_rate import implied_rates
from tarjeta_cli.audit.method.narrowing import Narrowing
from tarjeta_cli.audit.method.trails import Part, Trail, fitted_trails, neighbours, parts_of
from tarjeta_cli.audit.month import is_unknown
from tarjeta_cli.audit.reading.draft import Draft
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import ENOUGH_STATEMENTS, Learned, UnknownMethod

INTEREST = Figure.INTEREST
RATE = "rates.purchase"
_MOST_SEEDS, _MOST_PROBED = 8, 4
# A rate this near the stated one may only stand in for a way of counting that we don't know.
_WITHIN_A_CONVENTION = Decimal("0.02")


class InterestSearch:
    """`methods` are those under which the statements' totals add up, the likeliest first.

    With a `steady_rate`, the best candidates fit at that rate, and not at the card's own.
    """

    def __init__(self, drafts: Sequence[Draft], methods: Sequence[str]) -> None:
        self.base, self.methods = drafts[0].method, methods
        self.rules = drafts[0].month.terms.rules
        self.choices = candidates.for_interest(self.rules)
        if not any(draft.shows_the_divisor for draft in drafts):
            self.choices = {**self.choices, **candidates.for_the_divisor(self.rules)}
        self.is_sure = len(candidates.methods(self.rules)) == 1
        self.is_sure &= "revolving.conversion" not in self.choices
        self.parts = parts_of(drafts)
        self._testable = [(part, index) for part in self.parts for index in part.testable]
        self._tested = [part for part in self.parts if part.testable]
        self.steady_rate: Decimal | None = None
        self.narrowing = self._search()
        if not self.narrowing.fits_most and len(self._testable) >= ENOUGH_STATEMENTS:
            self._try_another_rate()

    def starts(self, settings: Settings) -> list[Settings]:
        """These settings under each method that is still possible."""
        own = self.base.get(METHOD, self.rules.profile.revolving.method)
        others = ({} if method == own else {METHOD: method} for method in self.methods)
        return [{**self.base, **other, **settings} for other in others]

    def _search(self) -> Narrowing[Trail]:
        if not self._testable:
            return Narrowing([])
        seeds = [(settings, self.choices) for settings in self.starts({})]
        if not self.is_sure:
            seeds = self._seeds()
        found = Narrowing([t for start, left in seeds for t in self._explore(left, start, fits=3)])
        leaders = (t for t in found.best if t.places(1) and not self.parts[t.part].cash.is_point)
        probed = islice(leaders, _MOST_PROBED)
        near = [trail for leader in probed for trail in neighbours(self.parts[leader.part], leader)]
        return Narrowing([*found.candidates, *near]) if near else found

    def _seeds(self) -> list[tuple[Settings, Choices]]:
        """The methods that come near, each with the rules that it still leaves open."""
        coarse = {
            key: values for key, values in self.choices.items() if not candidates.is_fine(key)
        }
        has_old_cash = any(not part.cash.is_point for part in self._tested)
        # The first month that cash moves may be the wrong one, so the second is tried as well.
        for fits in range(3 if has_old_cash else 1):
            attempts = (self._explore(coarse, start, fits, rough=True) for start in self.starts({}))
            rough = Narrowing([trail for trails in attempts for trail in trails])
            is_enough = rough.evidence >= min(ENOUGH_STATEMENTS, len(self._testable) - bool(fits))
            if is_enough and len(rough.misses) < 2:
                break
        leaders = {
            frozenset(t.settings.items()): t
            for t in sorted(rough.candidates, key=rough.merits.__getitem__)
        }
        near = [t for t in leaders.values() if rough.merits[t] >= rough.merits[rough.best[0]] - 2]
        if len(self._testable) > 2:
            near.sort(key=lambda trail: -rough.merits[trail])
            # Where the best miss a month, any of them may be the one that explains it.
            tied = sum(rough.merits[trail] == rough.merits[near[0]] for trail in near)
            near = near[: max(_MOST_SEEDS, tied if rough.misses else 0)]
        seeds: list[tuple[Settings, Choices]] = []
        for trail in near:
            alike = (other for other in rough.candidates if other.settings == trail.settings)
            decided = {key for other in alike for key in other.keys if key in coarse}
            seeds.append(
                (trail.settings, {k: v for k, v in self.choices.items() if k not in decided})
            )
        return seeds

    def _explore(
        self, choices: Choices, start: Settings, fits: int, *, rough: bool = False
    ) -> list[Trail]:
        def attempt(settings: Settings) -> tuple[list[Trail], set[str]]:
            return _with_keys(self._trails(settings, fits, rough=rough))

        return [t for trails in explore(choices, self.rules, attempt, start) for t in trails]

    def _trails(self, settings: Settings, fits: int, *, rough: bool = False) -> Iterator[Trail]:
        """With no `fits` there is no old cash; else its share is fitted to so many months."""
        for part in self._tested:
            yield (
                low := Trail(part, settings, part.cash.low, rough=rough).finish(2 if rough else 3)
            )
            if fits and part.cash.high is not None and not part.cash.is_point:
                yield (high := Trail(part, settings, part.cash.high, rough=rough).finish(2))
                yield from (t.finish(1) for t in islice(fitted_trails(part, low, high), fits))

    def _implied(self, part: Part, index: int, settings: Settings) -> list[Decimal]:
        month, trail = part.months[index], Trail(part, settings, part.cash.low)
        start = trail.start(index)

        def interest_at(rate: Decimal) -> Decimal:
            return month.run(start, {**settings, RATE: rate}).statement.own[INTEREST]

        return implied_rates(interest_at, month.billed[INTEREST])

    def _try_another_rate(self) -> None:
        """A method that fits most months at another rate shows both the method and the fault."""
        part, index = max(self._testable, key=lambda at: at[0].months[at[1]].billed[INTEREST])
        if is_unknown(RATE, part.months[index].terms):
            return

        def attempt(settings: Settings) -> tuple[list[Trail], set[str]]:
            rated: list[Settings] = [
                {**settings, RATE: r} for r in self._implied(part, index, settings)[:2]
            ]
            return _with_keys(t for each in rated or [settings] for t in self._trails(each, 0))

        choices = {
            key: values for key, values in self.choices.items() if not candidates.is_event(key)
        }
        attempts = (explore(choices, self.rules, attempt, start) for start in self.starts({}))
        rated = Narrowing([trail for each in attempts for trails in each for trail in trails])
        rate = rated.best[0].settings.get(RATE)
        if (
            len(rated.hits) < ENOUGH_STATEMENTS
            or not rated.fits_most
            or not isinstance(rate, Decimal)
        ):
            return
        terms = part.months[index].terms
        stated = terms.rules.rate("purchase", terms.closing, terms.currency)
        if self.is_sure or abs(rate - stated) > stated * _WITHIN_A_CONVENTION:
            self.narrowing, self.steady_rate = rated, rate

    @property
    def is_trusted(self) -> bool:
        """With a published method only the past is fitted, so one figure says enough of it."""
        hits, misses = len(self.narrowing.hits), len(self.narrowing.misses)
        return self.narrowing.fits_most or (self.is_sure and hits >= max(misses, 1))

    def learned(self) -> list[Learned]:
        several = len(candidates.methods(self.rules)) > 1
        choices = {**({METHOD: self.methods} if several else {}), **self.choices}
        return self.narrowing.learned(choices, self.rules)

    def fits_no_method(self, currency: str) -> bool:
        refuted = len(self.narrowing.misses) >= 2 and not self.narrowing.fits_most
        tested = sum(part.currency == currency for part, _index in self._testable)
        return not self.is_sure and tested >= ENOUGH_STATEMENTS and refuted

    def unknown_method(self) -> UnknownMethod | None:
        """With the middle one of the rates that give each month's interest by the profile."""
        for currency in (part.currency for part in self._tested):
            if self.fits_no_method(currency):
                own = (at for at in self._testable if at[0].currency == currency)
                rates = sorted(rate for at in own for rate in self._implied(*at, self.base)[:1])
                return UnknownMethod(currency, rates[(len(rates) - 1) // 2] if rates else None)
        return None


def _with_keys(trails: Iterable[Trail]) -> tuple[list[Trail], set[str]]:
    made = list(trails)
    return made, {key for trail in made for key in trail.keys}
