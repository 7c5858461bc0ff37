"""What a cell looks like, and the dates and amounts of a column, which is read as a whole."""

import datetime as dt
import re
from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.money import SYMBOLS
from tarjeta_cli.parse.amounts import (
    AmbiguousAmountError,
    WrittenAmount,
    amount_size,
    decimal_mark,
    split_amount,
)
from tarjeta_cli.parse.dates import WrittenDate, calendar_date, split_date
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.parse.text import excerpt
from tarjeta_cli.read.table import TableOptions
from tarjeta_cli.read.tables.sheet import MAX_COLUMNS, Number, Remarks

_BY_SYMBOL = {symbol: currency for currency, symbol in SYMBOLS.items()}
_MARKS = {"point": ".", "comma": ","}
_SPREADSHEET_EPOCH = dt.date(1899, 12, 30)
_LEAP_YEAR = 2000
# Dates with no year run on past the reference until there is a longer pause than this.
_LONGEST_PAUSE = 45
# A dollar has cost this many soles, or córdobas, since the year 2000.
_EXCHANGE_RATES = ((Decimal("2.4"), Decimal("4.6")), (Decimal(12), Decimal(45)))


class Amount(NamedTuple):
    """`is_credit` is set where a mark such as `CR` gives the side."""

    size: Decimal
    negative: bool
    currency: str | None = None
    is_credit: bool | None = None
    has_plus: bool = False

    @property
    def signed(self) -> Decimal:
        return -self.size if self.negative or self.is_credit else self.size


Amounts = dict[str, Amount | BadValueError]
Dates = dict[str, dt.date | BadValueError]


def is_blank(cell: str) -> bool:
    """Banks print a dash in an empty cell."""
    return not cell.strip(" \t\n\xa0\u200b\ufeff-–—")


def is_nothing(cell: str) -> bool:
    """Whether an amount's cell is empty, a dash or a zero, with or without a currency."""
    digits = re.sub(r"(?i)s/|us\$|c?\$|pen|usd|nio", "", cell) if cell.strip("0.") else ""
    return not digits.strip("0.,-–— \t\xa0")


def has_digit(cell: str) -> bool:
    return any(map(str.isdigit, cell))


def has_cents(text: str) -> bool:
    return bool(re.search(r"[0-9][.,][0-9]{2}(?![0-9]|[.,][0-9])(?<!\d\.\d\d\.\d\d)", text))


@lru_cache(maxsize=4096)
def looks_like_date(cell: str) -> bool:
    """`12.05` and `-50,00` are taken for amounts."""
    try:
        written = split_date(cell)
    except BadValueError:
        return False
    if written.year is None and written.swappable:
        return bool(re.search(r"[0-9] ?[/-] ?[0-9]", cell))
    return not looks_like_amount(cell) or cell.strip().isdecimal()


def is_dated(cell: str) -> bool:
    """Whether a date's cell holds one, be it good or bad, and not a label."""
    if looks_like_date(cell):
        return True
    return cell[:1].isdigit() and not re.search(r"[^\W\d]{5}|\*\*|[xX]{2}", cell)


def looks_like_amount(cell: str) -> bool:
    try:
        written = split_amount(cell)
    except BadValueError:
        return False
    # `14.07.2013` has the digits and marks of an amount, and `14 07 2013` too.
    return not re.fullmatch(r"[0-9]{1,4}([. ])[0-9]{1,2}\1[0-9]{1,4}", written.digits)


def is_price(cell: str) -> bool:
    return has_cents(cell) and looks_like_amount(cell)


def is_movement(cells: Sequence[str]) -> bool:
    """Whether a row has a date and, in another cell, an amount."""
    date = next(filter(looks_like_date, cells[:MAX_COLUMNS]), None)
    return date is not None and any(looks_like_amount(cell) for cell in cells if cell != date)


def size_of(cell: str) -> Decimal | None:
    """One amount, without the help of its column."""
    amount = read_amounts([cell], None)[cell]
    return amount.size if isinstance(amount, Amount) else None


def is_exchange(local: Decimal | None, dollars: Decimal | None) -> bool:
    """Whether two amounts may be one, in soles or córdobas and in dollars."""
    if not local or not dollars:
        return False
    return any(low <= local / dollars <= high for low, high in _EXCHANGE_RATES)


def read_amounts(texts: Iterable[str], decimal: str | None) -> Amounts:
    """What each of the distinct texts means, or why it can't be read."""
    amounts: Amounts = {}
    written: dict[str, WrittenAmount] = {}
    marks: set[str | None] = set()
    plain = re.compile(r"(?:(S/|US\$|C\$) ?)?(-?)([0-9]{1,9})([.,])([0-9][0-9])").fullmatch
    for text in texts:
        mark: str | None = None
        if match := plain(text):
            symbol, minus, whole, mark, cents = match.groups()
            amounts[text] = Amount(Decimal(f"{whole}.{cents}"), bool(minus), _BY_SYMBOL.get(symbol))
        else:
            try:
                written[text] = _split_amount(text)
                mark = decimal_mark(written[text].digits)
            except BadValueError as error:
                amounts[text] = error
        if mark and not isinstance(text, Number):
            marks.add(mark)
    proven = marks.pop() if len(marks) == 1 else None
    for text, parts in written.items():
        mark = "." if isinstance(text, Number) else _MARKS[decimal] if decimal else proven
        amounts[text] = _amount(parts, mark, has_plus="+" in text.partition("e")[0])
    return amounts


def _split_amount(text: str) -> WrittenAmount:
    if is_blank(text):
        raise BadValueError(
            _("The row has no amount."),
            _("Write its amount, or delete it if it is not a transaction."),
        )
    return split_amount(text.strip())


def _amount(written: WrittenAmount, mark: str | None, *, has_plus: bool) -> Amount | BadValueError:
    try:
        size = amount_size(written.digits, mark)
    except AmbiguousAmountError as error:
        return BadValueError(
            error.cause, _("Name the decimal mark with --decimal point or --decimal comma.")
        )
    except BadValueError as error:
        return error
    return Amount(size, written.negative, written.currency, written.is_credit, has_plus)


def read_dates(texts: Iterable[str], options: TableOptions, remarks: Remarks) -> Dates:
    """What each of the distinct texts means, or why it can't be read."""
    dates: Dates = {}
    written: dict[str, WrittenDate] = {}
    for text in texts:
        try:
            written[text] = _split_date(text.strip())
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
def _split_date(text: str) -> WrittenDate:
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
