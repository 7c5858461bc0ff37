"""Dates as statements, spreadsheets and people write them, in Spanish or English."""

import datetime as dt
import re
from functools import cache
from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.parse.text import excerpt, fold

FIRST_YEAR = 1990
LAST_YEAR = 2100

_LONGEST = 80
_MONTH_NAMES = (
    "ene enero jan january",
    "feb febrero february",
    "mar marzo march mzo",
    "abr abril apr april",
    "may mayo",
    "jun junio june",
    "jul julio july",
    "ago agosto aug august",
    "set setiembre sep sept septiembre september",
    "oct octubre october",
    "nov noviembre november",
    "dic diciembre dec december",
)
MONTHS = {name: month for month, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_WEEKDAYS = "lun mar mie jue vie sab dom mon tue wed thu fri sat sun"
_JOINERS = frozenset(("de", "del", "of", "st", "nd", "rd", "th", "ro", "o"))


class WrittenDate(NamedTuple):
    """A date taken apart, day first. `swappable` says that it may be month first instead."""

    day: int
    month: int
    year: int | None
    swappable: bool = False

    def swapped(self) -> "WrittenDate":
        return self._replace(day=self.month, month=self.day) if self.swappable else self


def parse_date(text: str) -> dt.date:
    """A whole date: ISO, day first, or with its month's name. A time after it is ignored."""
    written = split_date(text)
    if written.year is None:
        raise BadValueError(
            _("The date “{value}” has no year.", value=excerpt(text)),
            _("Write it in full, such as 2025-07-14 or 14/07/2025."),
        )
    return calendar_date(written, written.year, text)


def calendar_date(written: WrittenDate, year: int, text: str) -> dt.date:
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise BadValueError(
            _("The date “{value}” is out of range.", value=excerpt(text)),
            _("Check its year: dates run from 1990 to 2100."),
        )
    try:
        return dt.date(year, written.month, written.day)
    except ValueError:
        raise BadValueError(
            _("The date “{value}” does not exist.", value=excerpt(text)),
            _("Check its day and its month."),
        ) from None


def split_date(text: str) -> WrittenDate:
    written = _arrange(_tokens(text)) if len(text) <= _LONGEST else None
    if written is None:
        raise BadValueError(
            _("“{value}” is not a date.", value=excerpt(text)),
            _("Write it in full, such as 2025-07-14 or 14/07/2025."),
        )
    return written


def _tokens(text: str) -> list[str]:
    day = fold(text)
    if ":" in day:
        day = _time().sub("", day)
    tokens = [token for token in _token().findall(day) if token not in _JOINERS]
    if len(tokens) > 1 and tokens[0].isalpha() and tokens[0][:3] in _WEEKDAYS.split():
        # `mar` is Tuesday only where the rest has a month of its own.
        has_month = len(tokens) > 3 or any(token in MONTHS for token in tokens[1:])
        if tokens[0] not in MONTHS or has_month:
            return tokens[1:]
    return tokens


@cache
def _time() -> re.Pattern[str]:
    return re.compile(
        r"(?:t|[ ,-]+(?:a las |at )?)\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?"
        r" ?(?:[ap]\.? ?m\.?|h|hrs?\.?)? ?(?:z|utc|gmt|pet|cst)? ?(?:[+-]\d\d?(?::?\d\d)?)?$"
    )


@cache
def _token() -> re.Pattern[str]:
    return re.compile(r"[0-9]+|[a-z]+|[^ ,./'°\u2010-\u2015\u2212-]")


def _arrange(tokens: list[str]) -> WrittenDate | None:
    if len(tokens) == 1 and len(tokens[0]) == 8:
        run = tokens[0]
        year_first = run[4:6] <= "12"
        tokens = [run[:4], run[4:6], run[6:]] if year_first else [run[:2], run[2:4], run[4:]]
    if len(tokens) not in (2, 3):
        return None
    if len(tokens) == 3 and len(tokens[0]) == 4 and tokens[0].isdigit():
        return _written(tokens[2], tokens[1], tokens[0], swappable=False)
    first, second = tokens[:2]
    year = tokens[2] if len(tokens) == 3 else None
    if first in MONTHS:
        return _written(second, first, year, swappable=False)
    return _written(first, second, year, swappable=second not in MONTHS)


def _written(day: str, month: str, year: str | None, *, swappable: bool) -> WrittenDate | None:
    if not _has_digits(day, 1, 2) or not (month in MONTHS or _has_digits(month, 1, 2)):
        return None
    if year is not None and not _has_digits(year, 2, 4):
        return None
    number = MONTHS.get(month) or int(month)
    return WrittenDate(int(day), number, _full_year(year) if year else None, swappable)


def _has_digits(token: str, *lengths: int) -> bool:
    return token.isascii() and token.isdigit() and len(token) in lengths


def _full_year(year: str) -> int:
    if len(year) == 4:
        return int(year)
    return int(year) + (1900 if int(year) >= FIRST_YEAR % 100 else 2000)
