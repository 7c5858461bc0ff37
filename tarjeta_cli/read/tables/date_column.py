"""A column of dates. Its order and its missing years are decided from all of it."""

import datetime as dt
import re
from collections.abc import Collection, Iterable
from functools import lru_cache

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.parse.dates import WrittenDate, calendar_date, split_date
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.parse.text import excerpt
from tarjeta_cli.read.tables.records import TableOptions
from tarjeta_cli.read.tables.remarks import Remarks

_SPREADSHEET_EPOCH = dt.date(1899, 12, 30)
_LEAP_YEAR = 2000
# Dates with no year run on past the reference until there is a longer pause than this.
_LONGEST_PAUSE = 45

Dates = dict[str, dt.date | BadValueError]


def read_dates(texts: Iterable[str], options: TableOptions, remarks: Remarks) -> Dates:
    """What each of the distinct texts means, or why it can't be read."""
    dates: Dates = {}
    written: dict[str, WrittenDate] = {}
    for text in texts:
        try:
            written[text] = _split(text.strip())
        except BadValueError as error:
            dates[text] = error
    order = options.date_order or _order(set(written.values()), remarks)
    yearless = {}
    for text, parts in written.items():
        parts = parts.swapped() if order == "mdy" else parts
        date = _date(parts, _LEAP_YEAR if parts.year is None else parts.year, text)
        if parts.year is None and isinstance(date, dt.date):
            yearless[text] = date
        else:
            dates[text] = date
    if yearless:
        whole = [date for date in dates.values() if isinstance(date, dt.date)]
        dates |= _with_years(yearless, max(whole, default=options.reference_date), remarks)
    return dates


@lru_cache(maxsize=4096)  # Many cards have the same days.
def _split(text: str) -> WrittenDate:
    if not text:
        raise BadValueError(
            _("The row has no date."), _("Write its date, or delete it if it is not a transaction.")
        )
    if serial := re.fullmatch(r"([0-9]{5})(?:[.,][0-9]+)?", text):
        date = _SPREADSHEET_EPOCH + dt.timedelta(int(serial[1]))
        return WrittenDate(date.day, date.month, date.year)
    return split_date(text)


def _order(written: Collection[WrittenDate], remarks: Remarks) -> str:
    numeric = [date for date in written if date.swappable]
    day_first = sum(date.month <= 12 < date.day <= 31 for date in numeric)
    month_first = sum(date.day <= 12 < date.month <= 31 for date in numeric)
    if month_first > day_first:
        remarks.tell(
            _(
                "{file}: its dates were read month first, as some can only be. "
                "If they are day first, pass --date-order dmy to see which are wrong.",
                file=remarks.name,
            )
        )
        return "mdy"
    if not day_first and len(numeric) > 2 and len({(d.day, d.year) for d in numeric}) == 1:
        remarks.tell(
            _(
                "{file}: its dates were read day first, which puts each in a different month. "
                "If they are month first, pass --date-order mdy.",
                file=remarks.name,
            )
        )
    return "dmy"


def _date(parts: WrittenDate, year: int, text: str) -> dt.date | BadValueError:
    try:
        return calendar_date(parts, year, text)
    except BadValueError as error:
        if parts.swappable and parts.day <= 12 < parts.month <= 31:
            return BadValueError(
                _("The date “{value}” has its day and month the other way.", value=excerpt(text)),
                _("Write all dates in one order, and name it with --date-order dmy or mdy."),
            )
        return error


def _with_years(days: dict[str, dt.date], reference: dt.date | None, remarks: Remarks) -> Dates:
    """`days` are in a leap year, which stands for any."""
    if reference is None:
        remedy = _("Name the statement's month with --cycle YYYY-MM, or write the years.")
        return _lacking_years(days, remedy)
    start = reference.replace(year=_LEAP_YEAR)
    ahead = {text: (day - start).days % 366 for text, day in days.items()}
    reach = 0
    for distance in sorted(ahead.values()):
        if distance - reach > _LONGEST_PAUSE:
            break
        reach = distance
    if reach >= 366 - _LONGEST_PAUSE:
        return _lacking_years(days, _("Write the years: these dates go round the whole calendar."))
    dates: Dates = {}
    for text, day in days.items():
        year = reference.year + (day < start) - (ahead[text] > reach)
        dates[text] = _date(WrittenDate(day.day, day.month, year), year, text)
    if found := [date for date in dates.values() if isinstance(date, dt.date)]:
        remarks.tell(
            _(
                "{file}: dates with no year were read as {first} to {last}.",
                file=remarks.name,
                first=min(found),
                last=max(found),
            )
        )
    return dates


def _lacking_years(texts: Iterable[str], remedy: Text) -> Dates:
    return {
        text: BadValueError(_("The date “{value}” has no year.", value=excerpt(text)), remedy)
        for text in texts
    }
