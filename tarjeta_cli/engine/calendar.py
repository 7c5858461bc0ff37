"""A card's closings and due dates. A cycle is numbered by its month: year × 12 + month − 1."""

import datetime as dt
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from dateutil.relativedelta import relativedelta

from tarjeta_cli.engine.business_days import DAY, moved
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.profile.schema import Profile

_LONGEST_CYCLE_DAYS = 75
# A closing further than this from its usual day was changed, and not moved for a holiday.
_MOST_DAYS_MOVED = 6
_USUAL_DAYS_TO_PAY = 25


def month_of(day: dt.date) -> int:
    return day.year * 12 + day.month - 1


def day_in(month: int, day: int) -> dt.date:
    """That day of the month, or its last."""
    date = dt.date(month // 12, month % 12 + 1, min(day, 28))
    return date if day <= 28 else date + relativedelta(day=day)


class Printed(NamedTuple):
    """A statement's dates. One that `follows` is known to be the next after the one before it."""

    closing: dt.date
    due: dt.date | None = None
    start: dt.date | None = None
    deadline: dt.date | None = None
    follows: bool = False


class Calendar:
    """Printed dates override what the profile computes.

    Where the closing day was changed, the cycles after the change follow the new day.
    """

    def __init__(self, profile: Profile, printed: Iterable[Printed] = ()) -> None:
        self.profile = profile
        self.deadlines: dict[int, dt.date] = {}
        self._closing_day = profile.closing_day or 31
        self._closings: dict[int, dt.date] = {}
        self._dues: dict[int, dt.date] = {}
        # From each of these cycles on: the months to add to its number, and the closing day.
        self._changes: dict[int, tuple[int, int]] = {}
        for dates in sorted(printed, key=lambda dates: dates.closing):
            self._add(dates)

    def _add(self, dates: Printed) -> None:
        last = max(self._closings, default=None)
        cycle = self._nearest_nominal(dates.closing)
        if last is not None and dates.follows:
            cycle = last + 1
        if abs(self._nominal_closing(cycle) - dates.closing).days > _MOST_DAYS_MOVED:
            self._changes[0 if last is None else cycle] = (
                month_of(dates.closing) - cycle,
                dates.closing.day,
            )
        self._closings[cycle] = dates.closing
        if dates.start and cycle - 1 not in self._closings:
            days = (dates.closing - dates.start).days
            if 0 < days <= _LONGEST_CYCLE_DAYS:
                self._closings[cycle - 1] = dates.start - DAY
        if dates.due:
            self._dues[cycle] = dates.due
        if dates.deadline:
            self.deadlines[cycle] = dates.deadline

    @property
    def was_changed(self) -> bool:
        return any(self._changes)

    def _nominal(self, cycle: int) -> tuple[int, int]:
        """The month and the day on which a cycle closes, before any move."""
        if not self._changes:
            return cycle, self._closing_day
        since = max((first for first in self._changes if first <= cycle), default=None)
        months, day = (0, self._closing_day) if since is None else self._changes[since]
        return cycle + months, day

    def month(self, cycle: int) -> int:
        return self._nominal(cycle)[0]

    def _nominal_closing(self, cycle: int) -> dt.date:
        return day_in(*self._nominal(cycle))

    def _nearest_nominal(self, closing: dt.date) -> int:
        month = month_of(closing)
        month -= self.month(month) - month
        near = (month, month - 1, month + 1)
        return min(near, key=lambda cycle: abs(self._nominal_closing(cycle) - closing))

    def nearest_cycle(self, closing: dt.date) -> int:
        cycle = self._nearest_nominal(closing)
        near = (cycle, cycle - 1, cycle + 1)
        return next((c for c in near if self._closings.get(c) == closing), cycle)

    def closing(self, cycle: int) -> dt.date:
        if cycle not in self._closings:
            moves = self.profile.calendar.closing_moves
            self._closings[cycle] = moved(self._nominal_closing(cycle), moves, self.profile)
        return self._closings[cycle]

    def start(self, cycle: int) -> dt.date:
        return self.closing(cycle - 1) + DAY

    def due(self, cycle: int) -> dt.date:
        if cycle not in self._dues:
            due = moved(self._nominal_due(cycle), self.profile.calendar.due_moves, self.profile)
            self._dues[cycle] = min(max(due, self.closing(cycle) + DAY), self.closing(cycle + 1))
        return self._dues[cycle]

    def _nominal_due(self, cycle: int) -> dt.date:
        rules = self.profile.calendar
        month, closing_day = self._nominal(cycle)
        day = self.profile.due_day or (rules.due_days or {}).get(self._closing_day)
        if day and closing_day == self._closing_day:
            same_month = day_in(month, day) > day_in(month, closing_day)
            return day_in(month if same_month else month + 1, day)
        if rules.due_at_next_closing:
            return self.closing(cycle + 1)
        return self.closing(cycle) + DAY * (rules.due_after_days or _USUAL_DAYS_TO_PAY)

    def cycle_of(self, day: dt.date) -> int:
        """The first cycle that closes on or after the day."""
        cycle = month_of(day) - 1
        while self._changes and self.closing(cycle) >= day:
            cycle -= 1
        while self.closing(cycle) < day:
            cycle += 1
        return cycle

    def first_cuota_cycle(self, day: dt.date, booked: dt.date, profile: Profile) -> int:
        """An operation made just before a closing has its first cuota a cycle later."""
        cycle = self.cycle_of(booked)
        return cycle + ((self.closing(cycle) - day).days < profile.cuotas.late_start_days)


class MonthlyDues(NamedTuple):
    """Due dates that follow from a given first one, numbered by their own months."""

    profile: Profile
    first: dt.date
    day: int

    def due(self, cycle: int) -> dt.date:
        if cycle == month_of(self.first):
            return self.first
        # A first date that was moved into the next month must not put off the later ones.
        late = self.day - self.first.day > 20
        return moved(day_in(cycle - late, self.day), self.profile.calendar.due_moves, self.profile)


def calendar_for(rules: Rules, printed: Sequence[Printed]) -> Calendar:
    """Days that the card doesn't confirm are taken from the printed dates."""
    profile = rules.profile
    if printed and not _fits_closings(profile, printed, sure=rules.origin("closing_day").sure):
        days = [dates.closing.day for dates in printed]
        profile = _best_fit(profile, "closing_day", days, lambda p: _closings_met(p, printed))
    dated = [dates for dates in printed if dates.due]
    if dated and not profile.due_day and _dues_met(profile, dated) * 2 <= len(dated):
        days = [dates.due.day for dates in dated if dates.due]
        profile = _best_fit(profile, "due_day", days, lambda p: _dues_met(p, dated))
    return Calendar(profile, printed)


def _fits_closings(profile: Profile, printed: Sequence[Printed], *, sure: bool) -> bool:
    if not sure:
        return _closings_met(profile, printed) == len(printed)
    # Far from the card's own day, two printed closings could fall into one cycle.
    calendar = Calendar(profile, printed)
    return len({calendar.nearest_cycle(dates.closing) for dates in printed}) == len(printed)


def _closings_met(profile: Profile, printed: Sequence[Printed]) -> int:
    plain = Calendar(profile)
    return sum(plain.closing(plain.nearest_cycle(d.closing)) == d.closing for d in printed)


def _dues_met(profile: Profile, printed: Sequence[Printed]) -> int:
    known = Calendar(profile, [dates._replace(due=None) for dates in printed])
    return sum(known.due(known.nearest_cycle(dates.closing)) == dates.due for dates in printed)


def _best_fit(
    profile: Profile, key: str, days: Sequence[int], met: Callable[[Profile], int]
) -> Profile:
    """On a tie the profile's own day stands, and then the latest statement's."""
    others = (profile.model_copy(update={key: day}) for day in dict.fromkeys(reversed(days)))
    return max([profile, *others], key=met)
