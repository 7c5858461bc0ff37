"""The movements listed under a statement."""

import datetime as dt

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError, Problem
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.read.printed.fields import Fields, KeyPath, Reading, is_cut_number
from tarjeta_cli.read.table import TableOptions


def read_movements(
    statement: Fields, currency: str, closing: dt.date | None
) -> tuple[Transaction, ...] | None:
    if "movements" not in statement.values:
        return None
    # Most actual files list none, and need not pay for loading the readers of tables.
    from tarjeta_cli.read.tables import read_records

    reading = statement.reading
    entries = reading.mappings(statement.values["movements"], statement.path_of("movements"))
    records = [(reading.document.source(path), _cells(reading, path, row)) for path, row in entries]
    try:
        movements = read_records(records, TableOptions(currency, closing)) if records else ()
    except InputError as error:
        reading.problems += error.problems
        return ()
    if other := next((row for row in movements if row.currency != currency), None):
        cause = _(
            "This movement is in {other}, but its statement is in {currency}.",
            other=other.currency,
            currency=currency,
        )
        remedy = _("Write one entry for each currency, each with its “currency”.")
        reading.problems.append(Problem(cause, remedy, other.source))
    return movements


def _cells(reading: Reading, path: KeyPath, row: dict[str, object]) -> dict[str, str]:
    cells = {}
    for label, value in row.items():
        if isinstance(value, str):
            cells[label] = value
        elif value is not None:
            reading.report_not_single((*path, label))
        elif is_cut_number(label, value):
            reading.report_cut_number((*path, label))
    return cells
