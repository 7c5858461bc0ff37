"""What a card folder holds now, whoever put it there."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path

from tarjeta_cli.i18n import _
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.parse.yaml_document import load_document
from tarjeta_cli.read.actual import read_actual
from tarjeta_cli.read.files import is_pdf, read_bytes
from tarjeta_cli.read.folder import is_document, list_folder
from tarjeta_cli.read.table import Table, TableOptions
from tarjeta_cli.read.tables import read_table
from tarjeta_cli.store.ledger import LEDGER

OWN_TABLES = "transactions-*.csv"
_OWN_FILES = (OWN_TABLES, "actual-*.yaml")


def read_contents(
    folder: Path, names: Sequence[str], options: TableOptions, sources: Mapping[str, Table]
) -> Table:
    """`sources` are read already, perhaps with options or a password, and may lie in the folder."""
    rows: list[Transaction] = []
    statements: list[ActualStatement] = []
    notices = []
    for path in list_folder(folder).records if names else ():
        try:
            table = sources.get(os.path.realpath(path)) or _read(path, options)
        except InputError:
            if LEDGER not in names and any(map(path.match, _OWN_FILES)):
                raise  # Nothing else tells what an earlier import put in it.
            notices.append(
                _("{file} could not be read, so it was not compared with this import.", file=path)
            )
        else:
            rows += table.transactions
            statements += table.statements
    return Table(tuple(rows), tuple(statements), tuple(notices))


def by_file(tables: Sequence[Table], statements: Sequence[ActualStatement]) -> dict[str, Table]:
    with_rows = (table.transactions for table in tables if table.transactions)
    files = {os.path.realpath(rows[0].file): Table(rows) for rows in with_rows}
    for statement in statements:
        if statement.source:
            path = os.path.realpath(statement.source.file)
            table = files.get(path, Table(()))
            files[path] = table._replace(statements=(*table.statements, statement))
    return files


def _read(path: Path, options: TableOptions) -> Table:
    data = read_bytes(path)
    if is_pdf(data):
        from tarjeta_cli.read.pdf import read_pdf  # PDFium is slow to load.

        return Table((), read_pdf(data, str(path), None).statements)
    return parse_file(path, data, options)


def parse_file(path: Path, data: bytes, options: TableOptions) -> Table:
    if is_document(path):
        return Table((), read_actual(load_document(data, str(path)), options.currency))
    return read_table(data, str(path), options)


def bare_row(row: Transaction) -> Transaction:
    return row._replace(file="", line=0)


def bare_statement(statement: ActualStatement) -> ActualStatement:
    """What it says, without where it was read."""
    movements = statement.movements and tuple(map(bare_row, statement.movements))
    return statement._replace(movements=movements, source=None)
