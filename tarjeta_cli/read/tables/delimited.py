"""Text cut into cells at its separator, whichever that is."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from functools import cache
from itertools import chain, islice

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.parse.text import excerpt
from tarjeta_cli.read.tables.cells import looks_like_date
from tarjeta_cli.read.tables.columns import is_bac_export, is_header, layout_of
from tarjeta_cli.read.tables.headerless import shape_of
from tarjeta_cli.read.tables.sheet import HEADER_WITHIN, Row, Sheet, check_extent
from tarjeta_cli.read.tables.spaced import aligned_rows, is_aligned_header, loose_rows
from tarjeta_cli.read.tables.stacked import is_stacked, stacked_rows

_SEPARATORS = ",;\t|"
_LONGEST_HEADER = 20_000
_CHUNK = 1 << 20


def text_sheet(text: str, name: str) -> Sheet:
    check_extent(name, text.count("\n", 0, len(text.rstrip())) + 1)
    every_line = cache(lambda: text.split("\n"))

    def quote(line: int) -> str:
        return every_line()[line - 1]

    return Sheet(name, _rows(text, name, quote), quote)


def _rows(text: str, name: str, quote: Callable[[int], str]) -> Iterator[Row]:
    def head() -> Iterator[str]:
        return (line[:_LONGEST_HEADER] for line in islice(_lines(text), HEADER_WITHIN))

    def separated(separator: str) -> Iterator[Row]:
        check_extent(name, 0, text.count(separator))
        return _separated_rows(text, separator, name, quote)

    for line in head():
        if separator := _separator(line, is_bac_export) or _separator(line, is_header):
            return separated(separator)
        if is_aligned_header(line):
            return aligned_rows(_lines(text))
    if is_stacked(head()):
        return stacked_rows(_lines(text), name)
    for line in head():
        if separator := _separator(line, _names_a_column) or _separator(line, shape_of):
            return separated(separator)
    return loose_rows(_lines(text), name)


def _names_a_column(cells: list[str]) -> bool:
    return "date" in layout_of(cells).fields


def _separator(line: str, fits: Callable[[list[str]], object]) -> str | None:
    for separator in sorted(_SEPARATORS, key=line.count, reverse=True):
        if separator in line:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
            if len(cells) > 1 and fits(cells):
                return separator
    return None


def _lines(text: str) -> Iterator[str]:
    """A piece at a time, because a text stream keeps four bytes for each character."""

    def pieces() -> Iterator[io.StringIO]:
        start = 0
        while start < len(text):
            end = text.find("\n", start + _CHUNK) + 1 or len(text)
            yield io.StringIO(text[start:end])
            start = end

    return chain.from_iterable(pieces())


def _separated_rows(
    text: str, separator: str, name: str, quote: Callable[[int], str]
) -> Iterator[Row]:
    reader = csv.reader(_lines(text), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line and _swallows_rows(cells, separator):
                break
            yield line, cells
            line = reader.line_num + 1
        else:
            return
    except csv.Error:
        pass
    raise InputError.of(
        _("A cell on this line never ends: its quote is not closed, or it is far too long."),
        _("Close or remove the quote, or shorten the cell."),
        Source(name, line, excerpt(quote(line))),
    )


def _swallows_rows(cells: list[str], separator: str) -> bool:
    """A quoted cell may have several lines, but not lines that are rows themselves."""
    for cell in cells:
        first, *later = cell.split("\n")
        if later and separator in first + later[0]:
            parts = re.split(f"[\n{separator}]", cell)[1:]
            if any(map(looks_like_date, parts)):
                return True
    return False
