"""Weekends and public holidays, and the moving of dates off them."""

import datetime as dt
from functools import cache

from tarjeta_cli.profile.schema import Moves, Profile

DAY = dt.timedelta(days=1)
_SATURDAY, _SUNDAY = 5, 6


@cache
def _public_holidays(country: str, year: int) -> frozenset[dt.date]:
    import holidays

    return frozenset(holidays.country_holidays(country, years=year))


def is_holiday(day: dt.date, profile: Profile) -> bool:
    calendar = profile.calendar
    return (
        day in calendar.extra_holidays
        or any(
            first <= day and (first.month, first.day) == (day.month, day.day)
            for first in calendar.yearly_holidays_from
        )
        or day in _public_holidays(profile.country, day.year)
    )


def is_business_day(day: dt.date, profile: Profile) -> bool:
    return day.weekday() < _SATURDAY and not is_holiday(day, profile)


def moved(day: dt.date, moves: Moves, profile: Profile) -> dt.date:
    """Once a date moves, it keeps going the same way until it lands on a day that may stay."""
    step = -DAY if _move(day, moves, profile) == "back" else DAY
    while _move(day, moves, profile) != "stay":
        day += step
    return day


def _move(day: dt.date, moves: Moves, profile: Profile) -> str:
    move = {_SATURDAY: moves.saturday, _SUNDAY: moves.sunday}.get(day.weekday(), "stay")
    if move == "stay" and moves.holiday != "stay" and is_holiday(day, profile):
        return moves.holiday
    return move
