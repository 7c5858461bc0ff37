"""The period, the due date, and the day of each row. A year that isn't printed is the closing's."""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import Source
from tarjeta_cli.parse.dates import FIRST_YEAR, LAST_YEAR, WrittenDate
from tarjeta_cli.parse.text import fold
from tarjeta_cli.read.pdf import errors
from tarjeta_cli.read.pdf.boxes import Value
from tarjeta_cli.read.pdf.entries import OPENINGS, Entry
from tarjeta_cli.read.pdf.remarks import Remarks
from tarjeta_cli.read.pdf.sheet import Sheet
from tarjeta_cli.read.pdf.tokens import Token, joined
from tarjeta_cli.read.pdf.vocabulary import Field

DAY = dt.timedelta(days=1)
SHORTEST_CYCLE, LONGEST_CYCLE = 26 * DAY, 35 * DAY
LONGEST_PERIOD = 62 * DAY
# A row dated just after the closing is not one of a year before.
POSTED_LATE = 7 * DAY
# How long before the closing a row's date usually is, and how long it can be.
USUAL_AGE, GREATEST_AGE = 66 * DAY, 200 * DAY
_OF_THE_PERIOD = r"period|ciclo|factura|cierre|corte|estado de cuenta|movimientos|transacciones"
_OF_ANOTHER = r"proxim|anterior|promoci|membres|valid|vigen|puntos|millas"


class Dates(NamedTuple):
    start: dt.date | None
    closing: dt.date
    due: dt.date | None
    full_deadline: dt.date | None
    rows_month_first: bool = False

    def of(self, token: Token, latest: dt.date | None = None) -> dt.date | None:
        """A row's date, in the last year that doesn't put it after `latest`."""
        return _date(token, self.rows_month_first, latest or self.closing + POSTED_LATE)

    def of_row(self, entry: Entry) -> tuple[dt.date, dt.date | None]:
        """The day of the operation, and the day on which it was posted if that is another."""
        days = [day for token in entry.days if (day := self.of(token))] or [self.closing]
        # A row that is listed was posted within the period.
        posted = max(min(max(days), self.closing), self.start or dt.date.min)
        return min(days), None if posted == min(days) else posted

    def is_in_period(self, day: dt.date) -> bool:
        return (self.start or self.closing - 30 * DAY) <= day <= self.closing


def dates_of(
    sheet: Sheet,
    values: Sequence[Value],
    rows: Sequence[Entry],
    month_first: bool,
    remarks: Remarks,
) -> Dates:
    """`rows` are the dated movements, and `month_first` the bank's habit in them."""
    dated = [value for value in values if value.token.day]
    headers = [_Header(sheet, dated, rows, order) for order in (False, True)]
    readable = [header for header in headers if header.closings]
    if not readable:
        raise remarks.missing(Field.CLOSING.value)
    # Both countries write the day first, so the other order needs a date that rules that out.
    header = min(readable, key=lambda header: header.misfits())
    if len(header.closings) > 1:
        raise errors.several_statements(Source(remarks.file))
    dates = header.dates()
    if dates.due is None and any(value.field is Field.DUE for value in dated):
        remarks.unreadable(Field.DUE.value)
    has_years = all(token.day and token.day.year for row in rows for token in row.days)
    habit = header.month_first if has_years else month_first or None
    return _with_rows_order(dates, rows, habit, remarks)


def _date(token: Token, month_first: bool, latest: dt.date | None) -> dt.date | None:
    if token.day is None:
        return None
    day: WrittenDate = token.day.swapped() if month_first else token.day
    year = day.year
    if year is None and latest:
        year = latest.year - ((day.month, day.day) > (latest.month, latest.day))
    try:
        return (
            dt.date(year, day.month, day.day) if year and FIRST_YEAR <= year <= LAST_YEAR else None
        )
    except ValueError:
        return None


class _Header:
    """The header's dates, in one order of day and month."""

    def __init__(
        self, sheet: Sheet, values: Sequence[Value], rows: Sequence[Entry], month_first: bool
    ) -> None:
        self._sheet, self._values, self._rows = sheet, values, rows
        self.month_first = month_first
        self._periods = list(self._spans())
        # `Corte: del … al …` closes on its second date.
        end_of = {start: end for start, end, _is_named in self._periods}
        labelled = [end_of.get(token, token) for token in self._tokens(Field.CLOSING)]
        ends = [end for _start, end, is_named in self._periods if is_named]
        ends = ends or self._named(Field.END)[:1] or [end for _start, end, _is in self._periods][:1]
        self.closings = {day for token in labelled or ends if (day := self._closing(token))}

    def _tokens(self, field: Field) -> list[Token]:
        return [value.token for value in self._values if value.field is field]

    def _named(self, field: Field) -> list[Token]:
        """Not those after a bare `del` or `al`, which any sentence may have."""
        return [v.token for v in self._values if v.field is field and v.label and v.label.words]

    def _closing(self, token: Token) -> dt.date | None:
        """With no year of its own, it is before the due date, or else about the last row's."""
        if token.day and token.day.year:
            return _date(token, self.month_first, None)
        dues = (_date(due, self.month_first, None) for due in self._tokens(Field.DUE))
        if due := next(filter(None, dues), None):
            return _date(token, self.month_first, due)
        rows = (_date(day, self.month_first, None) for row in self._rows for day in row.days)
        if last := max(filter(None, rows), default=None):
            return _date(token, self.month_first, last + GREATEST_AGE)
        text = " ".join(line.text for line in self._sheet.lines if line.page == 0)
        years = set(re.findall(r"(?<![\d*Xx-])20[2-9]\d(?![\d*Xx-])", text))
        return (
            _date(token, self.month_first, dt.date(int(*years), 12, 31))
            if len(years) == 1
            else None
        )

    def _spans(self) -> Iterator[tuple[Token, Token, bool]]:
        """Each `del … al …`, and whether it is said to be the statement's period."""
        for one, other in pairwise(self._values):
            if one.line is not other.line:
                continue
            tokens = one.line.tokens
            between = fold(joined(tokens[tokens.index(one.token) + 1 : tokens.index(other.token)]))
            is_joined = re.fullmatch(r"(-|a|al|hasta)( el| (cierre|corte)( del?)?)? ?:?", between)
            is_boxed = (one.field, other.field) in _BOXED or (
                one.field is Field.START and other.field in _ENDS and not between
            )
            end = _date(other.token, self.month_first, dt.date(2000, 12, 31))
            start = _date(one.token, self.month_first, end)
            if (is_joined or is_boxed) and start and end and start < end <= start + LONGEST_PERIOD:
                labels = [one.row, one.column if not (one.row and one.row.words) else None]
                told = " ".join([between, *(fold(label.text) for label in labels if label)])
                is_named = is_boxed or bool(re.search(_OF_THE_PERIOD, told))
                is_prose = any(phrase.is_sentence for phrase in self._sheet.phrases(one.line))
                # An offer has its own dates.
                is_prose |= any(token.rate is not None for token in tokens)
                if not re.search(_OF_ANOTHER, told) and (is_named or not is_prose):
                    yield one.token, other.token, is_named

    def dates(self) -> Dates:
        closing = min(self.closings)
        starts = [start for start, end, _is in self._periods if self._closing(end) == closing]
        start = self._before(closing, starts or self._named(Field.START))
        if start is None and (last := self._before(closing, self._tokens(Field.PREVIOUS_CLOSING))):
            start = last + DAY
        deadline = self._after(closing, Field.FULL_DEADLINE)
        due = self._after(closing, Field.DUE) or deadline
        return Dates(start, closing, due, None if deadline == due else deadline)

    def _before(self, closing: dt.date, tokens: Sequence[Token]) -> dt.date | None:
        days = (_date(token, self.month_first, closing) for token in tokens)
        return next((day for day in days if day and day < closing <= day + LONGEST_PERIOD), None)

    def _after(self, closing: dt.date, field: Field) -> dt.date | None:
        """A note may give next month's too, so the first after the closing is this one's."""
        latest = closing + LONGEST_PERIOD
        days = (_date(token, self.month_first, latest) for token in self._tokens(field))
        fitting = {day for day in days if day and closing < day <= latest}
        first = min(fitting, default=None)
        return first if first and all(day - first > 20 * DAY for day in fitting - {first}) else None

    def misfits(self) -> int:
        dates = self.dates()
        lacks_due = dates.due is None and bool(self._tokens(Field.DUE))
        rows = min(
            len(_misfits(dates._replace(rows_month_first=o), self._rows)) for o in (False, True)
        )
        return lacks_due + rows


_BOXED = ((Field.PERIOD, Field.PERIOD), (Field.PERIOD, Field.END))
_ENDS = (Field.END, Field.CLOSING)


def _misfits(dates: Dates, rows: Sequence[Entry], age: dt.timedelta = USUAL_AGE) -> list[Entry]:
    def fits(token: Token) -> bool:
        day = dates.of(token)
        return day is not None and dates.closing - age <= day <= dates.closing + POSTED_LATE

    return [row for row in rows if not all(map(fits, row.days))]


def _with_rows_order(
    dates: Dates, rows: Sequence[Entry], habit: bool | None, remarks: Remarks
) -> Dates:
    """The order under which the rows fall in the cycle. `habit` settles a draw."""
    day_first, month_first = (dates._replace(rows_month_first=order) for order in (False, True))
    lead = len(_misfits(month_first, rows)) - len(_misfits(day_first, rows))
    days, others = ([order.of_row(row)[0] for row in rows] for order in (day_first, month_first))
    if lead:
        dates = day_first if lead > 0 else month_first
    elif habit is not None:
        dates = month_first if habit else day_first
    elif days != others and sum(map(dates.is_in_period, days)) <= sum(
        map(dates.is_in_period, others)
    ):
        raise remarks.refusal(_("Its rows' dates fit the period with the day or the month first."))
    for row in _misfits(dates, rows, GREATEST_AGE)[:1]:
        cause = _("This row's date doesn't fit a closing on {closing}.", closing=dates.closing)
        raise remarks.refusal(cause, row.line)
    return dates


def start_after_opening(dates: Dates, entries: Sequence[Entry]) -> dt.date | None:
    """BBVA's opening balances carry the date of the closing before."""
    for entry in entries:
        day = dates.of(entry.days[0]) if entry.days and entry.field in OPENINGS else None
        if day and SHORTEST_CYCLE <= dates.closing - day <= LONGEST_CYCLE:
            return day + DAY
    return None
