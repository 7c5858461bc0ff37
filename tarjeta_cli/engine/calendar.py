"""A card's closings and due dates. A cycle is numbered by its month: year × 12 + month − 1."""

import datetime as dt
from collections.abc import Mapping
from typing import NamedTuple

from dateutil.relativedelta import relativedelta

from tarjeta_cli.engine.business_days import DAY, moved
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.profile.schema import Profile

PrintedDates = Mapping[dt.date, dt.date | None]
_USUAL_DAYS_TO_PAY = 25


def month_of(day: dt.date) -> int:
    return day.year * 12 + day.month - 1


def day_in(month: int, day: int) -> dt.date:
    """That day of the month, or its last."""
    first = dt.date(month // 12, month % 12 + 1, 1)
    return first.replace(day=day) if day <= 28 else first + relativedelta(day=day)


class Calendar:
    """`printed` maps closing dates to due dates, and overrides what the profile computes."""

    def __init__(self, profile: Profile, printed: PrintedDates | None = None) -> None:
        self.profile = profile
        self._closing_day = profile.closing_day or 31
        self._closings: dict[int, dt.date] = {}
        self._dues: dict[int, dt.date] = {}
        for closing, due in (printed or {}).items():
            self._closings[self.nearest_cycle(closing)] = closing
            if due:
                self._dues[self.nearest_cycle(closing)] = due

    def nearest_cycle(self, closing: dt.date) -> int:
        month = month_of(closing)
        return min(
            (month, month - 1, month + 1),
            key=lambda cycle: abs(day_in(cycle, self._closing_day) - closing),
        )

    def closing(self, cycle: int) -> dt.date:
        if cycle not in self._closings:
            nominal = day_in(cycle, self._closing_day)
            self._closings[cycle] = moved(
                nominal, self.profile.calendar.closing_moves, self.profile
            )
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
        if day := self.profile.due_day or (rules.due_days or {}).get(self._closing_day):
            same_month = day_in(cycle, day) > day_in(cycle, self._closing_day)
            return day_in(cycle if same_month else cycle + 1, day)
        if rules.due_at_next_closing:
            return self.closing(cycle + 1)
        return self.closing(cycle) + DAY * (rules.due_after_days or _USUAL_DAYS_TO_PAY)

    def cycle_of(self, day: dt.date) -> int:
        """The first cycle that closes on or after the day."""
        cycle = month_of(day) - 1
        while self.closing(cycle) < day:
            cycle += 1
        return cycle

    def first_cuota_cycle(self, day: dt.date, booked: dt.date) -> int:
        """An operation made just before a closing has its first cuota a cycle later."""
        cycle = self.cycle_of(booked)
        return cycle + ((self.closing(cycle) - day).days < self.profile.cuotas.late_start_days)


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


def calendar_for(rules: Rules, printed: PrintedDates) -> Calendar:
    """Days that the card doesn't confirm are taken from the printed dates."""
    profile = rules.profile
    if printed and not _fits_closings(profile, printed, sure=rules.origin("closing_day").sure):
        profile = _best_fit(profile, "closing_day", printed)
    dues = {closing: due for closing, due in printed.items() if due}
    if dues and not profile.due_day and _hits(profile, "due_day", dues) * 2 <= len(dues):
        profile = _best_fit(profile, "due_day", dues)
    return Calendar(profile, printed)


def _fits_closings(profile: Profile, printed: PrintedDates, *, sure: bool) -> bool:
    calendar = Calendar(profile, printed)
    # Far from the card's own day, two printed closings could fall into one cycle.
    apart = len({calendar.nearest_cycle(closing) for closing in printed}) == len(printed)
    return apart and (sure or _hits(profile, "closing_day", printed) == len(printed))


def _hits(profile: Profile, key: str, printed: PrintedDates) -> int:
    if key == "closing_day":
        plain = Calendar(profile)
        return sum(plain.closing(plain.nearest_cycle(day)) == day for day in printed)
    known = Calendar(profile, dict.fromkeys(printed))
    return sum(known.due(known.nearest_cycle(day)) == due for day, due in printed.items())


def _best_fit(profile: Profile, key: str, printed: PrintedDates) -> Profile:
    dates = printed if key == "closing_day" else filter(None, printed.values())
    days = dict.fromkeys(date.day for date in sorted(dates, reverse=True))
    candidates = [profile, *(profile.model_copy(update={key: day}) for day in days)]
    return max(candidates, key=lambda candidate: _hits(candidate, key, printed))
