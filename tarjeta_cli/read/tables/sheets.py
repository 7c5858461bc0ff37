"""The sheets of one file, read as one table."""

from collections.abc import Sequence
from itertools import chain, islice

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.errors import InputError, Problem
from tarjeta_cli.read.tables.columns import is_bac_export
from tarjeta_cli.read.tables.plain_table import NoTableError, read_plain_table
from tarjeta_cli.read.tables.records import Table, TableOptions
from tarjeta_cli.read.tables.sheet import Sheet, sheet_of

_TITLES_ABOVE_EXPORT = 10


def read_sheet(sheet: Sheet, options: TableOptions) -> Table:
    rows = iter(sheet.rows)
    head = list(islice(rows, _TITLES_ABOVE_EXPORT))
    for at, (_line, cells) in enumerate(head):
        if is_bac_export(cells):
            from tarjeta_cli.read.tables.bac import read_bac_export

            return read_bac_export(sheet._replace(rows=chain(head[at:], rows)), options)
    return read_plain_table(sheet._replace(rows=chain(head, rows)), options)


def read_sheets(
    name: str, sheets: Sequence[Sheet], hidden: Sequence[str], options: TableOptions
) -> Table:
    """Every sheet that holds a table is read. The others are named in a notice."""
    tables: dict[str, Table] = {}
    problems: list[Problem] = []
    tableless: dict[str, NoTableError] = {}
    for sheet in sheets or [sheet_of(name, [])]:
        place = f"{name}[{sheet.title}]" if len(sheets) > 1 else name
        try:
            tables[place] = read_sheet(sheet._replace(name=place), options)
        except NoTableError as error:
            tableless[sheet.title] = error
        except InputError as error:
            problems += error.problems
    if not tables and not problems:
        problems = [problem for error in tableless.values() for problem in error.problems]
    if problems:
        raise InputError(*problems)
    notices = [notice for table in tables.values() for notice in table.notices]
    return Table(
        tuple(chain.from_iterable(table.transactions for table in tables.values())),
        tuple(chain.from_iterable(table.statements for table in tables.values())),
        (*_about_sheets(name, len(tables), [*tableless, *hidden]), *notices),
        next((table.profile for table in tables.values() if table.profile), None),
    )


def _about_sheets(name: str, read: int, skipped: Sequence[str]) -> list[Text]:
    notices = []
    if read > 1:
        notices.append(_("{file}: {count} sheets were read as one card.", file=name, count=read))
    if skipped:
        notices.append(
            _(
                "{file}: skipped sheets that are hidden or have no date and amount: {sheets}.",
                file=name,
                sheets=", ".join(skipped),
            )
        )
    return notices
