"""The tables of a web page, or of Excel's XML of 2003. Banks serve both under the name `.xls`."""

import re
from collections.abc import Iterator
from html import unescape

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.read.tables.sheet import MAX_COLUMNS, Row, Sheet, check_extent, sheet_of

_ROWS = ("tr", "row", "table")
_CELLS = ("td", "th", "cell")
_BREAKS = ("br", "p", "div", "li")
_BLOCKS = ("p", "div", "caption", "h1", "h2", "h3", "h4", "h5", "h6")
_UNSEEN = ("script", "style", "title", "xml", "documentproperties", "comment", "worksheetoptions")


def markup_sheet(text: str, name: str) -> Sheet:
    """Its lines are the rows, counted from the top, because such a file is often one line."""
    check_extent(name, max(map(text.count, ("<tr", "<TR", "<Row"))))
    grid = _Grid(name)
    for tag, content in _pieces(text):
        if not tag:
            grid.write(unescape(content))
        elif tag in _CELLS:
            grid.open_cell(content)
        elif tag.removeprefix("/") in (_ROWS if grid.in_row else _ROWS + _BLOCKS):
            grid.close_row()
        elif tag in _BREAKS:
            grid.write(" ")
    if grid.in_row:
        raise InputError.of(
            _("The file ends in the middle of a row."), _("Export or save it again."), Source(name)
        )
    return sheet_of(name, grid.rows)


def _pieces(text: str) -> Iterator[tuple[str, str]]:
    """Tags with their attributes, and text with no tag.

    The standard parser takes quadratic time on some damaged pages.
    """
    tags = re.compile(r"<!--|<[!?][^<>]*+>|<(/?)(?:[a-zA-Z]++:)?([a-zA-Z][a-zA-Z0-9]*+)([^<>]*+)>")
    at = 0
    while match := tags.search(text, at):
        if match.start() > at:
            yield "", text[at : match.start()]
        at = match.end()
        tag = f"{match[1]}{match[2]}".lower() if match[2] else ""
        if match[0] == "<!--" or (tag in _UNSEEN and not match[3].endswith("/")):
            closer = re.compile(rf"</(?:\w++:)?{tag}\s*>" if tag else "-->", re.IGNORECASE)
            end = closer.search(text, at)
            if end is None:
                return
            at = end.end()
        elif tag:
            yield tag, match[3]


class _Grid:
    """Text outside any cell, such as a heading, makes a row of its own."""

    def __init__(self, name: str) -> None:
        self.rows: list[Row] = []
        self.in_row = False
        self._name = name
        self._cells: list[str] = []
        self._text: list[str] = []
        self._cell_count = 0
        self._width = self._height = 1
        # By column, a cell that spans rows: its text and the last row it covers.
        self._spans: dict[int, tuple[str, int]] = {}

    def write(self, text: str) -> None:
        self._text.append(text)

    def open_cell(self, attributes: str) -> None:
        if self.in_row:
            self._close_cell()
        else:
            self.close_row()
        self.in_row = True
        while (span := self._spans.get(len(self._cells))) and span[1] >= len(self.rows):
            self._cells.append(span[0])
        found = re.findall(
            r"\b(colspan|rowspan|mergeacross|index) ?= ?[\"']?([0-9]{1,6})", attributes.lower()
        )
        sizes = {key: min(int(size), MAX_COLUMNS) for key, size in found}
        self._cells += [""] * (sizes.get("index", 0) - 1 - len(self._cells))
        self._width = sizes.get("colspan", sizes.get("mergeacross", 0) + 1)
        self._height = sizes.get("rowspan", 1)

    def _close_cell(self) -> None:
        text = self._take_text()
        if self._height > 1:
            self._spans[len(self._cells)] = (text, len(self.rows) + self._height - 1)
        self._cells += [text, *[""] * (self._width - 1)]
        check_extent(self._name, len(self.rows), self._cell_count + len(self._cells))

    def close_row(self) -> None:
        if self.in_row:
            self._close_cell()
        elif text := self._take_text():
            self._cells.append(text)
        if self._cells:
            self.rows.append((len(self.rows) + 1, self._cells))
            self._cell_count += len(self._cells)
            check_extent(self._name, len(self.rows))
        self._cells, self.in_row = [], False

    def _take_text(self) -> str:
        text = " ".join("".join(self._text).split())
        self._text.clear()
        return text
