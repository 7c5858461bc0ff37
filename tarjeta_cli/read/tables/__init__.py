"""Tables of transactions. A file's content decides how it is read, never its name.

Whatever could change a row's amount, currency, direction or existence is understood, or it stops
the reading. Each step is a module, with its helpers in brackets:

    formats     bytes into sheets of cells
    header      where the headers are, and what each column holds (columns, unknown_columns)
    rows        entries set apart from totals and the rest (titles, terms, amounts)
    movements   dates, amounts and currencies
    directions  charge or credit, after which `movements` gives each its kind
    proof       the table's own totals and running balance
    repeats     sheets that list again what another has

All of them share `sheet`, `cells` and `words`. `own` says which doubts a table may pass with.
A plain table needs no `unknown_columns`, `proof` or `repeats`, so they load late.
"""

import gc
from collections.abc import Mapping, Sequence
from itertools import chain

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.errors import InputError, Problem, Source
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.parse.text import excerpt, suggest
from tarjeta_cli.read.files import check_size
from tarjeta_cli.read.table import Table, TableOptions
from tarjeta_cli.read.tables.cells import is_movement
from tarjeta_cli.read.tables.columns import Body, Field, Layout, layout_of, opens_bac_export
from tarjeta_cli.read.tables.directions import credits_among
from tarjeta_cli.read.tables.formats import sheets_in
from tarjeta_cli.read.tables.header import NoTableError, split_sheet, without_false_headings
from tarjeta_cli.read.tables.movements import TAKEN_FOR_PAYMENT, read_movements, transactions_of
from tarjeta_cli.read.tables.rows import RowSorter
from tarjeta_cli.read.tables.sheet import Remarks, Risk, Row, Sheet, sheet_of
from tarjeta_cli.read.tables.terms import TermReader
from tarjeta_cli.read.tables.words import Meanings, State, sense_of

__all__ = ["read_records", "read_table"]

_BAC_WITHIN = 10
_KEYS = (*Field, "fecha", "monto", "importe", "descripcion", "tipo", "moneda", "canal")


def read_table(data: bytes, name: str, options: TableOptions) -> Table:
    check_size(len(data), name)
    # Rows hold no cycles, and looking for some takes as long as reading them.
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        return _read_sheets(name, sheets_in(data, name, Meanings(options.columns)), options)
    finally:
        if was_collecting:
            gc.enable()


def _read_sheets(name: str, sheets: Sequence[Sheet], options: TableOptions) -> Table:
    """Every visible sheet that holds a table is read. The others are named in a notice."""
    meanings = Meanings(options.columns)
    skipped = [
        sheet.title
        for sheet in sheets
        if sheet.is_hidden or sense_of(meanings.of(sheet.title) or "").state is State.SKIP
    ]
    visible = [sheet for sheet in sheets if sheet.title not in skipped] or [sheet_of(name, [])]
    tables: dict[str, Table] = {}
    problems: list[Problem] = []
    tableless: list[Problem] = []
    for sheet in visible:
        sheet = sheet._replace(name=f"{name}[{sheet.title}]" if len(visible) > 1 else name)
        try:
            tables[sheet.title] = _read_export(sheet, options)
        except InputError as error:
            is_summary = sense_of(sheet.title).has("fact")
            has_movement = any(is_movement(cells) for _line, cells in sheet.rows)
            if isinstance(error, NoTableError) and (is_summary or not has_movement):
                skipped.append(sheet.title)
                tableless += error.problems
            else:
                problems += error.problems
    if problems or not tables:
        raise InputError(*(problems or tableless))
    notices = []
    if len(tables) > 1:
        from tarjeta_cli.read.tables.repeats import drop_repeats

        notices = drop_repeats(name, tables, meanings)
    if sum(bool(table.transactions) for table in tables.values()) > 1:
        notices.append(
            _("{file}: {count} sheets were read as one card.", file=name, count=len(tables))
        )
    if skipped:
        notices.append(
            _(
                "{file}: skipped sheets that are hidden or have no date and amount: {sheets}.",
                file=name,
                sheets=", ".join(skipped),
            )
        )
    return _joined(list(tables.values()), notices)


def _read_export(sheet: Sheet, options: TableOptions) -> Table:
    for at, (_line, cells) in enumerate(sheet.rows[:_BAC_WITHIN]):
        if opens_bac_export(cells):
            from tarjeta_cli.read.tables.formats.bac import Export

            export = Export(sheet._replace(rows=sheet.rows[at:]), options)
            return export.statements(_read_sheet(export.sheet, export.options, from_bank=True))
    return _read_sheet(sheet, options)


def _read_sheet(sheet: Sheet, options: TableOptions, *, from_bank: bool = False) -> Table:
    """It uses up the sheet's rows, which take more memory than all that is made of them."""
    remarks = Remarks(sheet.name, sheet.quote)
    sorter = RowSorter(sheet, options, remarks)
    above, blocks = split_sheet(sheet, sorter.meanings, remarks, is_export=options.is_export)
    remarks.raise_problems()
    sorter.take_above_header(above)
    for block in blocks:
        sorter.use(block.terms)
        sorter.read(block.line, block.rows)
    sheet.rows.clear()
    for block in blocks:
        block.rows.clear()
        block.terms.body = Body(block.terms.body.layout, [])
    options = options._replace(charges=sheet.charges or options.charges)
    return _table_of(sorter, options, remarks, from_bank)


def _table_of(sorter: RowSorter, options: TableOptions, remarks: Remarks, from_bank: bool) -> Table:
    movements = list(read_movements(sorter.entries, options, remarks))
    sorter.entries.clear()
    proof = None
    if sorter.balances or sorter.totals or sorter.unbilled:
        from tarjeta_cli.read.tables.proof import Proof

        proof = Proof(sorter, movements, options, remarks)
    sides = credits_among(movements, options.charges, proof.rises() if proof else {}, remarks)
    transactions = transactions_of(movements, sides, remarks, from_bank=from_bank)
    remarks.raise_problems()
    if proof:
        proof.check(transactions)
        remarks.raise_problems()
    guessed = remarks.lines_marked(TAKEN_FOR_PAYMENT)
    return Table(
        tuple(transactions),
        notices=remarks.notices(),
        cards=tuple(row.terms.card for row in movements),
        left_out=remarks.left_out(),
        guessed=frozenset(row for row in transactions if row.line in guessed),
    )


def _joined(tables: Sequence[Table], notices: Sequence[Text]) -> Table:
    return Table(
        tuple(chain.from_iterable(table.transactions for table in tables)),
        tuple(chain.from_iterable(table.statements for table in tables)),
        (*notices, *chain.from_iterable(table.notices for table in tables)),
        next((table.profile for table in tables if table.profile), None),
        tuple(chain.from_iterable(table.cards for table in tables)),
        tuple(chain.from_iterable(table.left_out for table in tables)),
        frozenset(chain.from_iterable(table.guessed for table in tables)),
    )


def read_records(
    records: Sequence[tuple[Source, Mapping[str, str]]], options: TableOptions
) -> tuple[Transaction, ...]:
    """Rows given as mappings, as the `movements` of an actual file are. All are from one file."""
    if not records:
        return ()
    excerpts = {source.line: source.excerpt for source, _record in records}
    sheet = Sheet(records[0][0].file, [], excerpts.__getitem__)
    remarks = Remarks(sheet.name, sheet.quote)
    remarks.allowed = Risk.HIGH
    sorter = RowSorter(sheet, options, remarks)
    by_keys: dict[tuple[str, ...], list[Row]] = {}
    for source, record in records:
        cells = [cell or "" for cell in record.values()]
        by_keys.setdefault(tuple(record), []).append((source.line, cells))
    for keys, rows in by_keys.items():
        body = without_false_headings(Body(layout_of(keys, sorter.meanings), rows), remarks.allowed)
        sorter.use(TermReader(body, sorter.meanings, remarks))
        for line, cells in rows:
            if _has_usable_keys(line, body.layout, remarks):
                sorter.add(line, [*cells, ""])
    sorter.entries.sort(key=lambda entry: entry.line)
    return _table_of(sorter, options, remarks, from_bank=False).transactions


def _has_usable_keys(line: int, layout: Layout, remarks: Remarks) -> bool:
    for key in (column.name for column in layout.all(Field.UNKNOWN)):
        if (close := suggest(key, _KEYS)) and abs(len(close) - len(key)) < 2 and close[0] == key[0]:
            remarks.reject(
                line,
                _("“{key}” is not a key of a movement.", key=excerpt(key)),
                _("Did you mean “{name}”?", name=close),
            )
            return False
    if not layout.is_complete:
        remarks.reject(
            line, _("A movement needs a date and an amount."), _("Give it `date` and `amount`.")
        )
    return layout.is_complete
