"""A table of transactions: titles, a header, and rows."""

from collections.abc import Iterator
from itertools import chain, islice

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.parse.text import excerpt
from tarjeta_cli.read.tables.asides import CURRENCY_TITLED, TITLES_SKIPPED
from tarjeta_cli.read.tables.cells import has_digit, looks_like_date
from tarjeta_cli.read.tables.columns import Layout, layout_of
from tarjeta_cli.read.tables.entries import EntryReader
from tarjeta_cli.read.tables.headerless import inferred_header, shape_of
from tarjeta_cli.read.tables.records import Table, TableOptions
from tarjeta_cli.read.tables.remarks import Remarks
from tarjeta_cli.read.tables.sheet import HEADER_WITHIN, Row, Sheet, without_trailing_blanks
from tarjeta_cli.read.tables.totals import check_totals
from tarjeta_cli.read.tables.transactions import read_transactions


class NoTableError(InputError):
    """The sheet has nothing that could be a table of transactions."""


def read_plain_table(sheet: Sheet, options: TableOptions) -> Table:
    remarks = Remarks(sheet.name, sheet.quote)
    reader = EntryReader(remarks)
    rows = iter(sheet.rows)
    titles, layout, first_rows = _find_header(sheet, rows, remarks)
    reader.take_title(sheet.title)
    for line, cells in titles:
        text = " ".join(cells)
        if shape_of(cells):
            remarks.reject(
                line, _("This row stands above the header."), _("Move it below, or delete it.")
            )
        elif reader.take_title(text):
            remarks.mark(line, CURRENCY_TITLED)
        elif has_digit(text) and not text.startswith("#"):
            remarks.mark(line, TITLES_SKIPPED)
    reader.use(layout)
    reader.read(chain(first_rows, rows))
    transactions = read_transactions(reader, options, remarks)
    remarks.raise_problems()
    check_totals(reader.totals, transactions, remarks)
    remarks.raise_problems()
    return Table(transactions, notices=remarks.notices())


def _find_header(
    sheet: Sheet, rows: Iterator[Row], remarks: Remarks
) -> tuple[list[Row], Layout, list[Row]]:
    """The titles, the layout, and the rows of the table that were read in looking for it."""
    seen: list[Row] = []
    for line, cells in islice(rows, HEADER_WITHIN):
        layout = layout_of(cells)
        if layout.is_complete:
            _remark_on_columns(line, layout, remarks)
            return seen, layout, []
        seen.append((line, cells))
    start = next((at for at, row in enumerate(seen) if any(map(looks_like_date, row[1][:1]))), None)
    header = inferred_header(seen)
    # A header that wasn't understood may say that the figures are not amounts at all.
    named = [row for row in seen[:start] if len([cell for cell in row[1] if cell.strip()]) > 1]
    named = [row for row in named if not has_digit("".join(row[1]))]
    if header is None or named:
        raise _no_header(sheet, named or seen)
    remarks.tell(
        _(
            "{file}: it has no header, so its columns were read as {columns}.",
            file=sheet.name,
            columns=", ".join(header),
        )
    )
    body = [(line, without_trailing_blanks(cells)) for line, cells in seen[start:]]
    return seen[:start], layout_of(header), body


def _remark_on_columns(line: int, layout: Layout, remarks: Remarks) -> None:
    for name in layout.repeated:
        remarks.reject(
            line,
            _("Two columns are named “{name}”.", name=excerpt(name)),
            _("Rename or delete the one that should not be read."),
        )
    if layout.unused:
        remarks.tell(
            _(
                "{file}: these columns were not used: {columns}.",
                file=remarks.name,
                columns=excerpt(", ".join(layout.unused)),
            )
        )


def _no_header(sheet: Sheet, rows: list[Row]) -> InputError:
    filled = [(line, layout_of(cells)) for line, cells in rows if "".join(cells).strip()]
    remedy = _("Start the table with a header such as: date,description,amount")
    if not filled:
        return NoTableError.of(_("The file has no table in it."), remedy, Source(sheet.name))
    line, layout = max(filled, key=lambda row: len(row[1].fields) + len(row[1].amounts))
    source = Source(sheet.name, line, excerpt(sheet.quote(line)))
    if "date" in layout.fields:
        cause = _("The header has no column for the amount.")
        remedy = _("Name that column `amount`, `monto` or `importe`.")
    elif layout.amounts:
        cause = _("The header has no column for the date.")
        remedy = _("Name that column `date` or `fecha`.")
    else:
        cause = _("No header with a date and an amount was found.")
    return NoTableError.of(cause, remedy, source)
