"""A run of months replayed under one method, from one share of cash in its first balance."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from tarjeta_cli.audit.candidates import BOTH, DIVISOR, Settings, Side
from tarjeta_cli.audit.method.narrowing import Candidate, Mark, Place, mark
from tarjeta_cli.audit.month import INTERESTS, Ends, Month, Run, is_unknown
from tarjeta_cli.audit.past import asking_less, with_cash
from tarjeta_cli.audit.reading.draft import Draft
from tarjeta_cli.engine.account import Account
from tarjeta_cli.model.figures import Figure, Figures
from tarjeta_cli.model.finding import Range
from tarjeta_cli.model.money import CENT, ZERO, cents

# The cash is known only to about a sol, which can tip the rounding of each stretch either way.
NOISE = Decimal("0.02")
_MOST_STEPS = 7
_ROUNDING = "revolving.rounding"


def place_of(month: Month) -> Place:
    return Place(month.terms.cycle, month.terms.currency)


def observed(month: Month) -> Figures:
    return {figure: month.billed[figure] for figure in INTERESTS if figure in month.billed}


class Part:
    """Months that follow one from another. `before` is the one that left their first state."""

    def __init__(self, number: int, drafts: Sequence[Draft], before: Draft | None) -> None:
        self.number, self.drafts, self.before = number, drafts, before
        self.months = [draft.month._replace(beside=None) for draft in drafts]
        self.cash = drafts[0].month.cash or Range(ZERO, ZERO)
        self.tolerance, self.currency = drafts[0].tolerance, drafts[0].month.terms.currency
        # Banks round in more ways than we try.
        self.rounding_slack = NOISE if is_unknown(_ROUNDING, drafts[0].month.terms) else ZERO
        # The places of the months whose interest can tell one method from another.
        self.testable = [
            index
            for index, draft in enumerate(drafts)
            if draft.month.billed.get(Figure.INTEREST) and draft.month.is_tight(draft.run)
        ]
        self._runs: dict[tuple[int, frozenset[object]], list[tuple[Account, Run]]] = {}
        for index, draft in enumerate(drafts):
            self._runs[index, frozenset(draft.method.items())] = [(draft.start, draft.run)]

    def start(self, settings: Settings, cash: Decimal) -> Account:
        first = self.drafts[0]
        if first.month.cash is None:
            return first.start
        account, before = first.start, self.before
        if before and (month := _leaving(before, cash)):
            account = month.run(before.start, settings).account
        elif before and settings != first.method:
            account = self._remembered(-1, before.month, before.start, settings).account
        elif settings == first.method and cash == self.cash.low:
            return first.start
        return with_cash(account._replace(doubts={}), cash, first.month.before(settings))

    def run(self, index: int, start: Account, settings: Settings) -> Run:
        return self._remembered(index, self.months[index], start, settings)

    def _remembered(self, index: int, month: Month, start: Account, settings: Settings) -> Run:
        """Once the old cash is paid off, every share of it leads to the same states."""
        known = self._runs.setdefault((index, frozenset(settings.items())), [])
        for account, run in known:
            if account == start or month.pasts:
                return run
        known.append((start, run := month.run(start, settings)))
        return run


def _leaving(draft: Draft, cash: Decimal) -> Month | None:
    """A lone month whose payments took its own withdrawals down to `cash`, and left old capital."""
    month = draft.month
    repaid = draft.run.account.capital("cash") - cash
    if not month.is_lone or month.undated or repaid <= 0:
        return None
    return month._replace(pasts=[asking_less(month.pasts[0], repaid), *month.pasts[1:]])


def parts_of(drafts: Sequence[Draft]) -> list[Part]:
    runs: list[tuple[list[Draft], Draft | None]] = []
    current: dict[str, list[Draft]] = {}
    for draft in drafts:
        month, currency = draft.month, draft.month.terms.currency
        if currency not in current or month.pasts or month.cash:
            before = current[currency][-1] if currency in current else None
            runs.append(([], before))
            current[currency] = runs[-1][0]
        current[currency].append(draft)
    return [Part(number, *run) for number, run in enumerate(runs)]


class Trail(Candidate):
    """It goes only as far as it is asked to. A `rough` one lets differences of rounding pass.

    A month whose interest is a range under it scores nothing, and is bounded only when asked.
    """

    def __init__(
        self, part: Part, settings: Settings, cash: Decimal, *, rough: bool = False
    ) -> None:
        super().__init__(settings, part.number, fitted=cash not in part.cash)
        self.cash, self.rough, self._part = cash, rough, part
        self._starts = [part.start(settings, cash)]
        self._runs: list[Run] = []
        self._tight: set[Place] = set()

    def start(self, index: int) -> Account:
        while len(self._starts) <= index:
            self._step()
        return self._starts[index]

    def run(self, index: int) -> Run:
        self.start(index + 1)
        return self._runs[index]

    def ends(self, index: int, sides: Side = BOTH) -> Ends:
        month = self._part.months[index]
        return month.ends(self.start(index), self.settings, self.run(index), sides)

    def span(self, index: int) -> Range:
        interest = self.interest(index)
        return self.ends(index).bounds[Figure.INTEREST] if interest is None else Range.of(interest)

    def is_tight(self, place: Place) -> bool:
        return place in self._tight

    def interest(self, index: int) -> Decimal | None:
        """None where it is a range."""
        run = self.run(index)
        is_tight = self.is_tight(place_of(self._part.months[index]))
        return run.statement.own[Figure.INTEREST] if is_tight else None

    def finish(self, patience: int) -> "Trail":
        """Give up once the misses outnumber the hits by `patience`."""
        while len(self._runs) < len(self._part.months) and self.merit > -patience:
            self._step()
        return self

    def _step(self) -> None:
        index, start, part = len(self._runs), self._starts[-1], self._part
        month, run = part.months[index], part.run(index, start, self.settings)
        self._runs.append(run)
        self._starts.append(run.account._replace(doubts={}) if run.account.doubts else run.account)
        if month.actual is None or month.is_lone:
            return
        place, own = place_of(month), run.statement.own
        bounds = {figure: Range(own[figure], own[figure]) for figure in INTERESTS}
        cash = start.capital("cash")
        has_old_cash = self.fitted and cash != part.drafts[index].start.capital("cash")
        slack = max(part.tolerance, NOISE * (has_old_cash + self.rough), part.rounding_slack)
        keys = run.keys(Figure.INTEREST)
        if run.is_at_floor and _has_both_plans(run.account):
            keys.add(DIVISOR)  # It decides how much of a minimum at its floor is cash.
        found = mark(bounds, observed(month), keys, slack)
        if month.is_tight(run, fits=found.scores > 0):
            self._tight.add(place)
        else:
            found = Mark(bounds, 0, ZERO, frozenset() if month.is_loose else found.keys)
        self.add(place, found)


def _has_both_plans(account: Account) -> bool:
    return bool(account.capital("cash") and account.capital("purchase"))


def fitted_trails(part: Part, low: Trail, high: Trail) -> Iterator[Trail]:
    """For each month that the share of cash moves, the share that gives the bank's interest."""
    for index in part.testable:
        target = part.months[index].billed[Figure.INTEREST]
        least, most = low.interest(index), high.interest(index)
        if least is None or most is None:
            continue
        if (least - target) * (most - target) < 0:
            yield _solved(part, index, target, low, high)
        elif target < min(least, most) - NOISE and (turn := _turning(part, index, low, high)):
            lowest = turn.interest(index)
            if lowest is not None and lowest < target:
                yield from (_solved(part, index, target, end, turn) for end in (low, high))


def _turning(part: Part, index: int, low: Trail, high: Trail) -> Trail | None:
    """Cash that was billed in advance lowers the interest of the month that pays it off.

    So the least interest is not at an end, but with just the cash that is paid off by then.
    """
    if part.months[index].rules(low.settings).profile.revolving.cash != "in_advance":
        return None
    cash = high.cash - high.start(index + 1).capital("cash")
    return Trail(part, low.settings, cash, rough=low.rough) if low.cash < cash < high.cash else None


def _solved(part: Part, index: int, target: Decimal, low: Trail, high: Trail) -> Trail:
    """By false position. An end that stays twice counts half, or a bent curve would stall it."""

    def off(trail: Trail) -> Decimal:
        return trail.run(index).statement.own[Figure.INTEREST] - target

    kept, kept_off, latest = low, off(low), high
    for _step in range(_MOST_STEPS):
        cash = cents(
            latest.cash - off(latest) * (latest.cash - kept.cash) / (off(latest) - kept_off)
        )
        trail = Trail(part, low.settings, cash, rough=low.rough)
        if abs(off(trail)) < CENT:
            return trail
        if off(trail) * off(latest) < 0:
            kept, kept_off = latest, off(latest)
        else:
            kept_off /= 2
        latest = trail
    return latest


def neighbours(part: Part, trail: Trail) -> Iterator[Trail]:
    """Ever further shares on both sides, for as long as at most one more month refutes them."""
    assert part.cash.high is not None
    for direction in (1, -1):
        step = Decimal("0.15")
        while part.cash.low < (cash := trail.cash + direction * step) < part.cash.high:
            neighbour = Trail(part, trail.settings, cash).finish(2)
            if neighbour.merit < trail.merit - 2:
                break
            yield neighbour
            step = cents(step * Decimal("1.5" if step < 4 else "2.5"))
