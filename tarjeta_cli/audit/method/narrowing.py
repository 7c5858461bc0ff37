"""Which candidates the statements leave standing, and what those say of each figure.

A figure is judged by the candidates that the *other* figures leave, so that its check can fail.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Generic, NamedTuple, TypeVar

from tarjeta_cli.audit.candidates import Choices, Settings
from tarjeta_cli.audit.month import Bounds
from tarjeta_cli.model.figures import Figures
from tarjeta_cli.model.finding import Learned
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.profile.rules import Rules


class Place(NamedTuple):
    """A statement, or one row of its table of cuotas."""

    cycle: int
    currency: str
    row: int = 0

    @property
    def statement(self) -> tuple[int, str]:
        return self.cycle, self.currency


class Mark(NamedTuple):
    """How a candidate did on one place. It `scores` 1 for a figure to the cent, and -1 for a miss.

    A zero, or a figure inside a range, shows nothing and scores 0.
    """

    bounds: Bounds
    scores: int
    off: Decimal
    keys: frozenset[str]


def mark(bounds: Bounds, printed: Figures, keys: Iterable[str], slack: Decimal) -> Mark:
    off = max(
        (abs(bounds[f].nearest(amount) - amount) for f, amount in printed.items()), default=ZERO
    )
    telling = any(amount and bounds[figure].is_point for figure, amount in printed.items())
    return Mark(bounds, -1 if off > slack else int(telling), off, frozenset(keys))


class Candidate:
    """One method on one `part` of the history. A `fitted` one has a value chosen to suit it."""

    def __init__(self, settings: Settings, part: int = 0, *, fitted: bool = False) -> None:
        self.settings, self.part, self.fitted = settings, part, fitted
        self.marks: dict[Place, Mark] = {}
        self.merit = 0

    def add(self, place: Place, found: Mark) -> None:
        self.marks[place] = found
        self.merit += found.scores

    def places(self, scores: int) -> set[Place]:
        return {place for place, mark in self.marks.items() if mark.scores == scores}

    @property
    def keys(self) -> set[str]:
        return {key for mark in self.marks.values() for key in mark.keys}

    def is_exact(self, but_for: Place | None = None) -> bool:
        return not any(
            m.off for place, m in self.marks.items() if m.scores > 0 and place != but_for
        )


def hull(all_bounds: Iterable[Bounds]) -> Bounds:
    joined: Bounds = {}
    for bounds in all_bounds:
        for figure, span in bounds.items():
            joined[figure] = joined[figure].joined(span) if figure in joined else span
    return joined


Tried = TypeVar("Tried", bound=Candidate)


class Narrowing(Generic[Tried]):
    """`best` are the candidates that, with their method's best on the other parts, fit the most."""

    def __init__(self, candidates: Sequence[Tried]) -> None:
        self.candidates = candidates
        self._leaders: defaultdict[frozenset[object], dict[int, Tried]] = defaultdict(dict)
        for candidate in candidates:
            leaders = self._leaders[frozenset(candidate.settings.items())]
            leader = leaders.setdefault(candidate.part, candidate)
            if _rank(candidate) > _rank(leader):
                leaders[candidate.part] = candidate
        self.merits = {c: sum(member.merit for member in self.team(c)) for c in candidates}
        most = max(self.merits.values(), default=0)
        self.best = [c for c in candidates if self.merits[c] == most]
        self.best.sort(key=lambda c: (not all(m.is_exact() for m in self.team(c)), c.fitted))
        # Between two that fit as many, the one that needed no fitting is no coincidence.
        plain = {(c.part, frozenset(c.places(1))) for c in self.best if not c.fitted}
        parts = {part for part, _hits in plain}
        self.best = [
            c for c in self.best if c.part not in parts or (c.part, frozenset(c.places(1))) in plain
        ]
        team = self.team(self.best[0]) if self.best else []
        self.hits = {place for member in team for place in member.places(1)}
        self.misses = {place for member in team for place in member.places(-1)}
        # A value that was chosen to suit one figure is no evidence from that figure.
        self.evidence = len(self.hits) - sum(member.fitted for member in team)

    def team(self, candidate: Tried) -> list[Tried]:
        leaders = self._leaders[frozenset(candidate.settings.items())]
        return list({**leaders, candidate.part: candidate}.values())

    @property
    def fits_most(self) -> bool:
        return self.evidence >= 2 and len(self.hits) > len(self.misses)

    def support(self, place: Place) -> int:
        """How many other statements the best candidate gives to the cent."""
        return len({hit.statement for hit in self.hits} - {place.statement})

    def leading(self, place: Place) -> list[Tried]:
        return [candidate for candidate in self.best if place in candidate.marks]

    def survivors(self, place: Place) -> list[Tried]:
        """Those that do as well as the best on every other place.

        Until two other figures are met to the cent, one that merely holds them does as well.
        """

        def elsewhere(candidate: Tried) -> int:
            return self.merits[candidate] - candidate.marks[place].scores

        def misses(candidate: Tried) -> int:
            return sum(len(member.places(-1) - {place}) for member in self.team(candidate))

        least = min(map(elsewhere, self.leading(place)))
        allowed, is_early = len(self.misses - {place}), len(self.hits - {place}) < 2
        here = (candidate for candidate in self.candidates if place in candidate.marks)
        return [c for c in here if elsewhere(c) >= least or (is_early and misses(c) <= allowed)]

    def learned(self, choices: Choices, rules: Rules, currency: str = "") -> list[Learned]:
        """For each rule that made a difference: the values that are left, and on how many."""
        found = []
        for key, values in choices.items():
            tested = [c for c in self.best if any(key in member.keys for member in self.team(c))]
            if not tested:
                continue
            own = rules.plain_value(key, currency=currency)
            left = dict.fromkeys(candidate.settings.get(key, own) for candidate in tested)
            marks = {p: m for member in self.team(tested[0]) for p, m in member.marks.items()}
            shown = {p.statement for p, m in marks.items() if m.scores > 0 and key in m.keys}
            if self.evidence < 1 or len(self.hits) <= len(self.misses):
                found.append(Learned(key, tuple(values), 0, currency))
            else:
                found.append(Learned(key, tuple(left), len(shown), currency))
        return found


def _rank(candidate: Candidate) -> tuple[int, bool, bool]:
    return candidate.merit, candidate.is_exact(), not candidate.fitted


class Estimate(NamedTuple):
    """What the other statements leave possible for some figures of one.

    It is `matched` when that is the bank's figure. A figure above `bounds` is an error only if they
    are `proven`; until then they rest on the keys `to_confirm`. One that `is_tentative` leaves out
    a method or a past that is still possible, so it proves no least overcharge. A figure that
    `may_be_new` is what a new price would give.
    """

    bounds: Bounds
    matched: bool = False
    proven: bool = True
    to_confirm: frozenset[str] = frozenset()
    is_tentative: bool = False
    may_be_new: bool = False
