"""Importing into a card folder. It only adds files, so no edit of the user's can be lost."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, count, groupby
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.read.folder import CARD_FILE
from tarjeta_cli.read.tables import Table
from tarjeta_cli.store import contents
from tarjeta_cli.store.additions import new_rows, new_statements
from tarjeta_cli.store.atomic import creating, reporting_write_errors, write_atomically
from tarjeta_cli.store.documents import actual_file, card_file
from tarjeta_cli.store.ledger import LEDGER, ledger_file, read_ledger, union
from tarjeta_cli.store.rows import as_csv


class ImportSummary(NamedTuple):
    """What was `known` was in the folder, imported before, or repeated among the sources."""

    files: tuple[Path, ...]
    rows_added: int
    rows_known: int
    statements_added: int
    statements_known: int
    notices: tuple[Text, ...]


def import_into(
    folder: Path,
    profile: str,
    currency: str,
    tables: Sequence[Sequence[Transaction]],
    statements: Sequence[ActualStatement],
    card_values: Mapping[str, object],
) -> ImportSummary:
    """`tables` has one sequence for each source file. `currency` is the card's own."""
    with reporting_write_errors(folder):
        names = sorted(path.name for path in folder.iterdir()) if folder.exists() else []
        present = contents.read_contents(
            folder, names, currency, contents.by_file(tables, statements)
        )
    # Whoever empties a folder doesn't see the hidden ledger, and means to start again.
    is_empty = all(name.startswith(".") for name in names)
    ledger = read_ledger(folder / LEDGER) if LEDGER in names and not is_empty else []
    rows = new_rows(tables, present.transactions, ledger)
    printed = new_statements(statements, present.statements, ledger)
    notices = [*present.notices, *rows.notices, *printed.notices]

    files = {}
    if CARD_FILE not in map(str.lower, names):
        files[folder / CARD_FILE] = card_file(folder, profile, card_values)
    for name, data, records in _record_files(rows.new, printed.new):
        path = folder / _free_name(name, names)
        files[path] = data
        if _bare(contents.parse_file(path, data, currency)) != _bare(records):
            notices.append(
                _("{file} doesn't read exactly as its source did. Compare the two.", file=path)
            )
    if is_empty and LEDGER in names:
        # Cleared first, or a crash after the first new file would make it count again.
        write_atomically(folder / LEDGER, ledger_file([]))
    marks = union(ledger, [*rows.imported, *printed.imported])
    _write(folder, files, ledger_file(marks) if marks != ledger else None)
    return ImportSummary(
        tuple(files),
        len(rows.new),
        sum(map(len, tables)) - len(rows.new),
        len(printed.new),
        len(statements) - len(printed.new),
        tuple(notices),
    )


def _record_files(
    rows: Sequence[Transaction], statements: Sequence[ActualStatement]
) -> Iterator[tuple[Path, bytes, Table]]:
    if rows:
        dates = [row.date for row in rows]
        name = f"transactions-{min(dates)}-to-{max(dates)}.csv"
        yield Path(name), as_csv(rows), Table(tuple(rows))
    closing_of = attrgetter("closing_date")
    for closing, group in groupby(sorted(statements, key=closing_of), closing_of):
        printed = tuple(group)
        yield Path(f"actual-{closing}.yaml"), actual_file(printed), Table((), printed)


def _free_name(name: Path, taken: Sequence[str]) -> str:
    in_use = {other.lower() for other in taken}
    numbered = (f"{name.stem}_{number}{name.suffix}" for number in count(2))
    return next(choice for choice in chain([name.name], numbered) if choice not in in_use)


def _bare(table: Table) -> list[object]:
    return [
        *map(contents.bare_row, table.transactions),
        *map(contents.bare_statement, table.statements),
    ]


def _write(folder: Path, files: Mapping[Path, bytes], ledger: bytes | None) -> None:
    """The ledger goes last: it must never hold a row that didn't reach the folder."""
    with creating(folder, files):
        if ledger is not None:
            write_atomically(folder / LEDGER, ledger)
