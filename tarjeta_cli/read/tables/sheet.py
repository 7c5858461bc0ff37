"""Rows of cells, whatever file they came from."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError, Source

MAX_ROWS = 1_000_000
MAX_CELLS = 30_000_000
# Columns after these are not looked at.
MAX_COLUMNS = 500
# How many rows of titles may stand above the header.
HEADER_WITHIN = 200

# A line number and its cells.
Row = tuple[int, list[str]]


class Number(str):
    """A workbook's numeric cell. Its point says nothing of how the text cells are written."""

    __slots__ = ()


class Sheet(NamedTuple):
    """`rows` can be read once. `quote` gives the text of a line, for messages."""

    name: str
    rows: Iterable[Row]
    quote: Callable[[int], str]
    title: str = ""


def sheet_of(name: str, rows: list[Row], title: str = "") -> Sheet:
    by_line = dict(rows)
    return Sheet(name, rows, lambda line: " | ".join(filter(None, by_line[line])), title)


def check_extent(name: str, rows: int, cells: int = 0) -> None:
    """`rows` includes the header."""
    if rows > MAX_ROWS + 1:
        cause = _("The table has more rows than the limit of 1,000,000.")
    elif cells > MAX_CELLS:
        cause = _("The table has more cells than the limit of 30,000,000.")
    else:
        return
    raise InputError.of(cause, _("Check that it is the right file, or split it."), Source(name))


def is_blank(cell: str) -> bool:
    """Banks print a dash in an empty cell."""
    return not cell.strip(" \t\n\xa0\u200b\ufeff-–—")


def without_trailing_blanks(cells: list[str]) -> list[str]:
    end = len(cells)
    while end and not cells[end - 1].strip():
        end -= 1
    return cells[:end]
