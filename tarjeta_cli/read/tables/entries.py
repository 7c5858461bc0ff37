"""A sheet's rows sorted into entries, still as text, and rows that are not transactions."""

import re
from collections.abc import Iterable
from operator import itemgetter
from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.read.tables import asides
from tarjeta_cli.read.tables.asides import may_be_aside
from tarjeta_cli.read.tables.cells import has_digit, is_nothing, looks_like_amount, looks_like_date
from tarjeta_cli.read.tables.columns import AmountColumn, Layout, layout_of
from tarjeta_cli.read.tables.remarks import Remarks
from tarjeta_cli.read.tables.sheet import Row, is_blank

_TWO_CURRENCIES = _(
    "{file}: a row with amounts in two currencies was read as two transactions ({lines})."
)


class TermCells(NamedTuple):
    """The cells that few rows differ in, with what the amount's column and the title say."""

    type: str
    currency: str
    cuotas: str
    tea: str
    channel: str
    column: AmountColumn
    titled_currency: str | None


# The line; the date, the posting date, the description and the amount; and which `TermCells`.
Entry = tuple[int, str, str, str, str, int]


class Total(NamedTuple):
    """A row that claims to be the sum of the others. With no label, only the sum shows that."""

    line: int
    amount: str
    is_labelled: bool


class EntryReader:
    """Reads rows under a header. A later header, as on a second page, takes over from it."""

    def __init__(self, remarks: Remarks) -> None:
        self.entries: list[Entry] = []
        self.terms: list[TermCells] = []
        self.totals: list[Total] = []
        self._remarks = remarks
        self._currency: str | None = None
        self._term_numbers: dict[tuple[str, ...], dict[AmountColumn, int]] = {}
        # Equal texts are kept once.
        self._texts: dict[str, str] = {}

    def use(self, layout: Layout) -> None:
        self._layout = layout
        # A field that the table lacks is read from an empty cell put after the last.
        at = layout.fields.get
        self._main = itemgetter(*(at(f, -1) for f in ("date", "posted", "description", "status")))
        self._term_cells = itemgetter(*(at(field, -1) for field in TermCells._fields[:5]))

    def take_title(self, title: str) -> bool:
        """A title that names a currency gives it to the rows below."""
        if currency := asides.titled_currency(title):
            self._currency, self._term_numbers = currency, {}
        return currency is not None

    def read(self, rows: Iterable[Row]) -> None:
        for line, row in rows:
            missing = self._layout.width - len(row)
            cells = row + [""] * (missing + 1) if missing > 0 else [*row, ""]
            date, posted, _description, status = self._main(cells)
            is_ordinary = date[:1].isdigit() and not (
                status or missing or (posted and posted[0].isalpha()) or may_be_aside(" ".join(row))
            )
            if is_ordinary or not (self._set_aside(line, cells) or self._is_misaligned(line, row)):
                self.add(line, cells)

    def add(self, line: int, cells: list[str]) -> None:
        """Take a row as a transaction. Its cells end with an empty one."""
        date, posted, description, _status = self._main(cells)
        columns = self._layout.amounts
        if len(columns) > 1:
            columns = self._filled_columns(line, cells)
        keep = self._texts.setdefault
        date, description = keep(date, date), keep(description, description)
        for column in columns:
            try:
                number = self._term_numbers[self._term_cells(cells)][column]
            except KeyError:
                number = self._new_terms(self._term_cells(cells), column)
            self.entries.append((line, date, posted, description, cells[column.position], number))

    def _new_terms(self, cells: tuple[str, ...], column: AmountColumn) -> int:
        self._term_numbers.setdefault(cells, {})[column] = number = len(self.terms)
        self.terms.append(TermCells._make((*cells, column, self._currency)))
        return number

    def _filled_columns(self, line: int, cells: list[str]) -> tuple[AmountColumn, ...]:
        columns = self._layout.amounts
        filled = tuple(column for column in columns if not is_nothing(cells[column.position]))
        if len(filled) < 2:
            zeros = tuple(column for column in columns if "0" in cells[column.position])
            return filled or zeros[:1] or columns[:1]
        currencies = {column.currency for column in filled}
        if None in currencies or len(currencies) < len(filled):
            self._remarks.reject(
                line,
                _("The row has an amount in more than one column."),
                _("Keep the amount that was billed, or give each amount a row of its own."),
            )
            return ()
        self._remarks.mark(line, _TWO_CURRENCIES)
        return filled

    def _set_aside(self, line: int, cells: list[str]) -> bool:
        date, posted, description, status = self._main(cells)
        is_dated = has_digit(date) and (date[:1].isdigit() or looks_like_date(date))
        in_process = "proceso" in " ".join(cells).lower() and any(
            map(asides.says_in_process, cells)
        )
        marks = [cell for cell in (status, date, posted) if cell and not has_digit(cell)]
        if in_process or any(map(asides.is_unbilled_status, marks)):
            notice = asides.UNBILLED_SKIPPED
        elif not is_dated:
            return self._set_aside_undated(
                line, [cell for cell in cells if not is_blank(cell)], cells
            )
        elif not may_be_aside(description):
            return False
        elif asides.is_opening(description):
            notice = asides.OPENING_SKIPPED
        elif asides.is_total(description, dated=True):
            notice = asides.TOTAL_SKIPPED
        else:
            return False
        self._remarks.mark(line, notice)
        return True

    def _set_aside_undated(self, line: int, filled: list[str], cells: list[str]) -> bool:
        text = " ".join(filled)
        if not any(map(str.isalnum, text)) or re.match(r"# |#[0-9]+[/-]", text):
            return True
        if (layout := layout_of(cells[:-1])).is_complete:
            self.use(layout)
            return True
        label = next((cell for cell in filled if not looks_like_amount(cell)), "")
        amounts = [cells[column.position] for column in self._layout.amounts]
        amounts = [cell for cell in amounts if has_digit(cell)]
        if asides.is_opening(label):
            self._remarks.mark(line, asides.OPENING_SKIPPED)
        elif asides.is_total(label, dated=False):
            self._remarks.mark(line, asides.TOTAL_SKIPPED)
            if asides.is_plain_total(label) and len(amounts) == 1:
                self.totals.append(Total(line, amounts[0], is_labelled=True))
        elif len(filled) == 1 and amounts and not label:
            self.totals.append(Total(line, amounts[0], is_labelled=False))
        elif any(map(looks_like_amount, amounts)) or self._seems_a_row(cells, filled):
            return False
        elif len(layout.amounts) > 1:
            # A header's second row: `Soles` and `Dólares` under `Monto`.
            self.use(self._layout._replace(width=layout.width, amounts=layout.amounts))
        elif self.take_title(text):
            self._remarks.mark(line, asides.CURRENCY_TITLED)
        else:
            self._remarks.mark(line, asides.TEXT_SKIPPED)
        return True

    def _seems_a_row(self, cells: list[str], filled: list[str]) -> bool:
        """Whether it has a bad date beside a bad amount, or good ones in the wrong columns."""
        date = cells[self._layout.fields["date"]]
        if has_digit(date) and any(cells[column.position] for column in self._layout.amounts):
            return True
        text = " ".join(filled)
        has_price = re.search(r"[0-9][.,][0-9]{2}\W{0,3}$", text) and re.search(
            r"[0-9][/-]\w", text
        )
        return bool(has_price) or (
            any(map(looks_like_date, filled)) and looks_like_amount(filled[-1])
        )

    def _is_misaligned(self, line: int, row: list[str]) -> bool:
        """A separator inside a cell moves the cells after it to the wrong columns."""
        layout = self._layout
        if len(row) == layout.width:
            return False
        if not _has_split_amount(row, layout) and all(map(is_blank, row[layout.width :])):
            return False
        self._remarks.reject(
            line,
            _(
                "The row has {found} cells, and the header has {expected}.",
                found=len(row),
                expected=layout.width,
            ),
            _('Put quotes around a cell that holds the separator, as in "1,250.00".'),
        )
        return True


def _has_split_amount(row: list[str], layout: Layout) -> bool:
    """Whether `1,250.00` became two cells."""
    at = layout.amounts[0].position
    if len(layout.amounts) > 1 or at + 1 == layout.fields.get("cuotas"):
        return False
    pattern = r"[^0-9]*[0-9]{1,3},(?:[0-9]{3}(?:\.[0-9]+)?|[0-9]{2})"
    return bool(re.fullmatch(pattern, ",".join(row[at : at + 2]))) and len(row) > at + 1
