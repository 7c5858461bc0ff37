"""BAC's export, which is a whole statement: its summary, its rows and a footer."""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from tarjeta_cli.i18n import _
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.model.money import ZERO, total, with_symbol
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.parse.text import fold
from tarjeta_cli.parse.values import BadValueError, parse_amount
from tarjeta_cli.read.tables import asides
from tarjeta_cli.read.tables.cells import has_digit, is_nothing
from tarjeta_cli.read.tables.columns import layout_of
from tarjeta_cli.read.tables.date_column import read_dates
from tarjeta_cli.read.tables.entries import EntryReader
from tarjeta_cli.read.tables.records import Table, TableOptions
from tarjeta_cli.read.tables.remarks import Remarks
from tarjeta_cli.read.tables.sheet import Row, Sheet, is_blank, without_trailing_blanks
from tarjeta_cli.read.tables.totals import signed
from tarjeta_cli.read.tables.transactions import read_transactions

PROFILE = "nicaragua-bonificacion"

_CURRENCIES = ("NIO", "USD")
# After the product and the holder: the closing, then a date and two amounts, twice.
_SUMMARY_CELLS = 7


def read_bac_export(sheet: Sheet, options: TableOptions) -> Table:
    rows = [
        (line, without_trailing_blanks(cells))
        for line, cells in sheet.rows
        if any(map(str.isalnum, "".join(cells)))
    ]
    if len(rows) < 3 or len(rows[1][1]) <= _SUMMARY_CELLS or fold(rows[2][1][0]) != "date":
        raise InputError.of(
            _("This starts like BAC's export, but lacks its summary or its `Date` header."),
            _("Export it again, and don't edit its first three lines."),
            Source(sheet.name),
        )
    # The summary's line has the holder's name, which is not to be quoted.
    line, summary = rows[1][0], rows[1][1][-_SUMMARY_CELLS:]
    remarks = Remarks(sheet.name, lambda at: ", ".join(summary) if at == line else sheet.quote(at))
    closing, due = _dates(line, summary[:2], options, remarks)
    export = _Export(closing, remarks)
    export.take_figure("minimum_payment", line, summary[2:4])
    export.take_figure("full_payment", line, summary[5:7])
    export.take_rows(iter(rows[3:]))
    options = options._replace(reference_date=closing, charges="positive")
    movements = read_transactions(export.reader, options, remarks, from_bank=True)
    remarks.raise_problems()
    statements = []
    for currency, figures in export.figures.items():
        own = tuple(movement for movement in movements if movement.currency == currency)
        if own or any(figures.values()):
            _compare_with_balance(currency, figures, own, remarks)
            source = Source(sheet.name, line)
            statements.append(ActualStatement(closing, currency, figures, due, own, source=source))
    return Table((), tuple(statements), remarks.notices(), PROFILE)


def _dates(
    line: int, cells: Sequence[str], options: TableOptions, remarks: Remarks
) -> tuple[dt.date, dt.date | None]:
    """The closing and the due date. A statement with nothing to pay may have no due date."""
    given = cells[:1] if is_blank(cells[1]) else cells
    found = read_dates(given, options, remarks)
    for value in found.values():
        if isinstance(value, BadValueError):
            remarks.reject_value(line, value)
    remarks.raise_problems()
    dates = [date for cell in given if isinstance(date := found[cell], dt.date)]
    return dates[0], dates[1] if len(dates) > 1 else None


class _Export:
    def __init__(self, closing: dt.date, remarks: Remarks) -> None:
        self.figures: dict[str, dict[str, Decimal]] = {currency: {} for currency in _CURRENCIES}
        self.reader = EntryReader(remarks)
        self.reader.use(layout_of(("date", "description", *_CURRENCIES)))
        self._closing = closing
        self._remarks = remarks

    def take_figure(self, name: str, line: int, cells: Sequence[str]) -> None:
        for currency, cell in zip(_CURRENCIES, cells, strict=True):
            self._set(currency, name, line, cell)

    def _set(self, currency: str, name: str, line: int, cell: str) -> None:
        try:
            if not is_blank(cell):
                self.figures[currency][name] = parse_amount(cell)
        except BadValueError as error:
            self._remarks.reject_value(line, error)

    def take_rows(self, rows: Iterator[Row]) -> None:
        for line, cells in rows:
            if not has_digit("".join(cells)) and "interest" in fold(cells[0]):
                self._take_footer(cells, next(rows, (line, [])))
            else:
                self._take_row(line, [*cells, *[""] * (4 - len(cells))])

    def _take_row(self, line: int, cells: list[str]) -> None:
        # The description is not quoted, so it is whatever stands between the date and the amounts.
        date, description, amounts = cells[0], ", ".join(map(str.strip, cells[1:-2])), cells[-2:]
        if is_blank(date) and asides.is_opening(description):
            self.take_figure("previous_balance", line, amounts)
        elif not is_blank(date):
            self.reader.add(line, [date, description, *amounts, ""])
        elif not all(map(is_nothing, amounts)):
            self.reader.add(line, [self._closing.isoformat(), description, *amounts, ""])

    def _take_footer(self, labels: list[str], values: Row) -> None:
        line, cells = values
        for label, cell in zip(labels, cells, strict=False):
            if name := re.search("interest|balance", fold(label)):
                self._set("USD" if "dollar" in fold(label) else "NIO", name[0], line, cell)


def _compare_with_balance(
    currency: str, figures: dict[str, Decimal], movements: Sequence[Transaction], remarks: Remarks
) -> None:
    if "balance" not in figures:
        remarks.tell(
            _(
                "{file}: it has no balance in {currency}, so a missing row would not show.",
                file=remarks.name,
                currency=currency,
            )
        )
        return
    owed = figures.get("previous_balance", ZERO) + total(map(signed, movements))
    with_interest = owed + figures.get("interest", ZERO)
    if figures["balance"] not in (owed, with_interest):
        remarks.tell(
            _(
                "{file}: its rows and interest add up to {sum}, but its balance is {balance}. "
                "If the file was edited or cut short, export it again.",
                file=remarks.name,
                sum=with_symbol(with_interest, currency),
                balance=with_symbol(figures["balance"], currency),
            )
        )
