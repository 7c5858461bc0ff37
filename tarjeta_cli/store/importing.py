"""Importing into a card folder. It adds files and fills in posting dates, so no edit is lost."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, count, groupby
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.errors import Source
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.read.files import read_bytes
from tarjeta_cli.read.folder import CARD_FILE, list_folder
from tarjeta_cli.read.table import Table, TableOptions
from tarjeta_cli.read.tables.sheet import listed
from tarjeta_cli.store import contents
from tarjeta_cli.store.additions import Rows, new_statements
from tarjeta_cli.store.atomic import creating, reporting_write_errors, write_atomically
from tarjeta_cli.store.documents import actual_file, card_file
from tarjeta_cli.store.ledger import LEDGER, Mark, ledger_file, mark_of_statement, read_ledger
from tarjeta_cli.store.rows import as_csv, with_postings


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
    options: TableOptions,
    tables: Sequence[Table],
    statements: Sequence[ActualStatement],
    card_values: Mapping[str, object],
) -> ImportSummary:
    """`tables` has one for each source file. `options` are for the tables in the folder."""
    with reporting_write_errors(folder):
        names = sorted(path.name for path in folder.iterdir()) if folder.exists() else []
        sources = contents.by_file(tables, statements)
        present = contents.read_contents(folder, names, options, sources)
    # Whoever empties a folder doesn't see the hidden ledger, and means to start again.
    is_empty = all(name.startswith(".") for name in names)
    ledger = read_ledger(folder / LEDGER) if LEDGER in names and not is_empty else None
    of_statements, of_rows = _parted(ledger or [], [*present.statements, *statements])
    rows = Rows(present.transactions, None if ledger is None else of_rows)
    rows.take(tables)
    new_rows = rows.new
    printed = new_statements(statements, present.statements, of_statements)
    notices = [*present.notices, *rows.notices(), *printed.notices]

    files = {}
    if not names or list_folder(folder).card is None:
        files[folder / CARD_FILE] = card_file(folder, profile, card_values)
    for name, data, records in _record_files(new_rows, printed.new):
        path = folder / _free_name(name, names)
        files[path] = data
        if _bare(contents.parse_file(path, data, options)) != _bare(records):
            notices.append(
                _("{file} doesn't read exactly as its source did. Compare the two.", file=path)
            )
    if is_empty and LEDGER in names:
        # Cleared first, or a crash after the first new file would make it count again.
        write_atomically(folder / LEDGER, ledger_file([]))
    marks = [*rows.ledger, *dict.fromkeys([*of_statements, *printed.imported])]
    with creating(folder, files):
        notices += _fill_in(rows.postings)
        # The ledger goes last: it must never hold a row that didn't reach the folder.
        if sorted(marks) != sorted(ledger or []):
            write_atomically(folder / LEDGER, ledger_file(marks))
    return ImportSummary(
        tuple(files),
        len(new_rows),
        sum(len(table.transactions) for table in tables) - len(new_rows),
        len(printed.new),
        len(statements) - len(printed.new),
        tuple(notices),
    )


def _parted(
    ledger: Sequence[Mark], statements: Sequence[ActualStatement]
) -> tuple[list[Mark], list[Mark]]:
    """The marks of these statements, and the others."""
    fingerprints = {mark_of_statement(statement).fingerprint for statement in statements}
    return (
        [Mark(mark.fingerprint) for mark in ledger if mark.fingerprint in fingerprints],
        [mark for mark in ledger if mark.fingerprint not in fingerprints],
    )


def _fill_in(postings: Sequence[tuple[Transaction, dt.date]]) -> Iterator[Text]:
    """A posting date decides a row's cycle, and a bank may list the row before it has one."""
    by_file: dict[str, dict[int, dt.date]] = {}
    for row, posted in postings:
        by_file.setdefault(row.file, {})[row.line] = posted
    for file, dates in by_file.items():
        path = Path(file)
        data = with_postings(read_bytes(path), dates) if path.match(contents.OWN_TABLES) else None
        if data is not None:
            write_atomically(path, data)
            yield _(
                "{file}: posting dates were filled in ({lines}).", file=file, lines=listed([*dates])
            )
            continue
        for line, posted in dates.items():
            yield _(
                "The row at {place} was posted on {date}. Write that date under `posted`.",
                place=Source(file, line),
                date=posted.isoformat(),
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
