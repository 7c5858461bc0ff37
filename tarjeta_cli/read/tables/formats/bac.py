"""BAC's export, which is a whole statement: its summary, its rows and a footer."""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from tarjeta_cli.i18n import _
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import ZERO, total, with_symbol
from tarjeta_cli.model.transaction import Transaction, signed
from tarjeta_cli.parse.text import fold
from tarjeta_cli.parse.values import BadValueError, parse_amount, parse_rate
from tarjeta_cli.read.table import Table, TableOptions
from tarjeta_cli.read.tables.cells import has_digit, is_blank, is_nothing, read_dates
from tarjeta_cli.read.tables.sheet import Remarks, Row, Sheet
from tarjeta_cli.read.tables.words import sense_of

PROFILE = "bac"

_CURRENCIES = ("NIO", "USD")
# After the product and the holder: the closing, then a date and two amounts, twice.
_SUMMARY_CELLS = 7
_MONTHS = 12


class Export:
    """`sheet` has its movements as a plain table, to be read with `options`."""

    def __init__(self, sheet: Sheet, options: TableOptions) -> None:
        rows = [
            (line, cells[: max(at for at, cell in enumerate(cells, 1) if cell.strip())])
            for line, cells in sheet.rows
            if any(map(str.isalnum, "".join(cells)))
        ]
        if len(rows) < 3 or len(rows[1][1]) <= _SUMMARY_CELLS or fold(rows[2][1][0]) != "date":
            raise InputError.of(
                _("This starts like BAC's export, but lacks its summary or its `Date` header."),
                _("Export it again, and don't edit its first three lines."),
                Source(sheet.name),
            )
        line, summary = rows[1][0], rows[1][1][-_SUMMARY_CELLS:]

        def quote(at: int) -> str:
            # The summary's line has the holder's name, which is not to be quoted.
            return ", ".join(summary) if at == line else sheet.quote(at)

        self._remarks = Remarks(sheet.name, quote)
        self._source = Source(sheet.name, line)
        self._figures: dict[str, dict[Figure, Decimal]] = {each: {} for each in _CURRENCIES}
        self._rates: dict[str, dict[str, Decimal]] = {each: {} for each in _CURRENCIES}
        self._rate_name: str | None = None
        self._take_dates(line, summary[0], summary[1], summary[4], options)
        self._take_figure(Figure.MINIMUM_PAYMENT, line, summary[2:4])
        self._take_figure(Figure.FULL_PAYMENT, line, summary[5:7])
        header = (rows[2][0], ["date", "description", "amount", "currency"])
        self.sheet = sheet._replace(rows=[header, *self._movements(iter(rows[3:]))], title="")
        self.options = options._replace(reference_date=self._closing, charges="positive")
        self._remarks.raise_problems()

    def _take_dates(
        self, line: int, closing: str, due: str, contado_due: str, options: TableOptions
    ) -> None:
        """A statement with nothing to pay may have no due dates."""
        given = [closing, *(cell for cell in (due, contado_due) if not is_blank(cell))]
        dates: dict[str, dt.date] = {}
        for cell, value in read_dates(given, options, self._remarks).items():
            if isinstance(value, BadValueError):
                self._remarks.reject_value(line, value)
            else:
                dates[cell] = value
        self._remarks.raise_problems()
        self._closing = dates[closing]
        self._due, self._contado_due = dates.get(due), dates.get(contado_due)

    def _take_figure(self, figure: Figure, line: int, cells: Sequence[str]) -> None:
        for currency, cell in zip(_CURRENCIES, cells, strict=True):
            self._set(currency, figure, line, cell)

    def _set(self, currency: str, figure: Figure, line: int, cell: str) -> None:
        try:
            if not is_blank(cell):
                self._figures[currency][figure] = parse_amount(cell)
        except BadValueError as error:
            self._remarks.reject_value(line, error)

    def _movements(self, rows: Iterator[Row]) -> Iterator[Row]:
        for line, cells in rows:
            if not has_digit("".join(cells)) and "interest" in fold(cells[0]):
                self._take_footer(cells, next(rows, (line, [])))
                continue
            cells = [*cells, *[""] * (4 - len(cells))]
            # The description is not quoted, so it is whatever is between the date and the amounts.
            date, text, amounts = cells[0], ", ".join(map(str.strip, cells[1:-2])), cells[-2:]
            if is_blank(date) and sense_of(text).opens_with == "opening":
                self._take_figure(Figure.PREVIOUS_BALANCE, line, amounts)
            elif all(map(is_nothing, amounts)):
                self._take_rate(line, fold(text))
            else:
                date = self._closing.isoformat() if is_blank(date) else date
                for currency, amount in zip(_CURRENCIES, amounts, strict=True):
                    if not is_nothing(amount):
                        yield line, [date, text, amount, currency]

    def _take_rate(self, line: int, text: str) -> None:
        """`TASA MENSUAL INTERES CORRIENTE` heads a row for each currency: `MONEDA LOCAL. 2.98%`."""
        rate = re.fullmatch(r"moneda (local|dolares)\W*?([0-9][0-9., ]*) ?%", text)
        if not rate:
            is_monthly = text.startswith("tasa mensual")
            names = {"corriente": "purchase", "mora": "moratory"}
            self._rate_name = next((names[w] for w in names if is_monthly and w in text), None)
        elif self._rate_name:
            currency = "NIO" if rate[1] == "local" else "USD"
            try:
                monthly = parse_rate(rate[2].replace(" ", ""))
                self._rates[currency][self._rate_name] = monthly * _MONTHS
            except BadValueError as error:
                self._remarks.reject_value(line, error)

    def _take_footer(self, labels: list[str], values: Row) -> None:
        line, cells = values
        for label, cell in zip(labels, cells, strict=False):
            if name := re.search("interest|balance", fold(label)):
                self._set("USD" if "dollar" in fold(label) else "NIO", Figure(name[0]), line, cell)

    def statements(self, table: Table) -> Table:
        statements = []
        for currency, figures in self._figures.items():
            own = tuple(row for row in table.transactions if row.currency == currency)
            if own or any(figures.values()):
                statement = ActualStatement(
                    self._closing,
                    currency,
                    figures,
                    self._due,
                    own,
                    rates=self._rates[currency],
                    source=self._source,
                    proved=self._prove(currency, own),
                    full_payment_deadline=self._contado_due,
                )
                statements.append(statement)
        self._remarks.raise_problems()
        notices = (*self._remarks.notices(), *table.notices)
        return Table((), tuple(statements), notices, PROFILE, left_out=table.left_out)

    def _prove(self, currency: str, movements: Sequence[Transaction]) -> bool:
        """The previous balance, the rows and the month's interest add up to the balance."""
        figures, name = self._figures[currency], self._remarks.name
        if Figure.BALANCE not in figures:
            self._remarks.tell(
                _(
                    "{file}: it has no balance in {currency}, so a missing row would not show.",
                    file=name,
                    currency=currency,
                )
            )
            return False
        owed = figures.get(Figure.PREVIOUS_BALANCE, ZERO) + total(map(signed, movements))
        with_interest = owed + figures.get(Figure.INTEREST, ZERO)
        if figures[Figure.BALANCE] not in (owed, with_interest):
            self._remarks.reject(
                self._source.line,
                _(
                    "Its rows and interest add up to {sum}, but its balance is {balance}.",
                    sum=with_symbol(with_interest, currency),
                    balance=with_symbol(figures[Figure.BALANCE], currency),
                ),
                _("If the file was edited or cut short, export it again."),
            )
        return True
