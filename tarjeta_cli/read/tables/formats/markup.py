"""The tables of a web page, or of Excel's XML of 2003. Banks serve both under the name `.xls`."""

import email
import email.policy
import re
from collections.abc import Mapping

from lxml import etree

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.parse.text import decode, excerpt
from tarjeta_cli.read.tables.cells import is_movement, is_price
from tarjeta_cli.read.tables.formats.workbook_process import symbol_in
from tarjeta_cli.read.tables.sheet import MAX_COLUMNS, Number, Row, Sheet, check_extent, sheet_of
from tarjeta_cli.read.tables.words import is_status

_ROWS = ("tr", "row", "table")
_CELLS = ("td", "th", "cell")
_CONTAINERS = ("tr", "tbody", "table", "div")
_BREAKS = ("br", "p", "div", "li")
_BLOCKS = ("p", "div", "caption", "h1", "h2", "h3", "h4", "h5", "h6")
_STRUCK = ("s", "del", "strike")
_UNSEEN = (
    *("script", "style", "title", "xml", "template", "select", "button"),
    *("documentproperties", "excelworkbook", "comment", "worksheetoptions"),
)


def markup_sheets(text: str, name: str) -> list[Sheet]:
    """Its lines are the rows, counted from the top, because such a file is often one line."""
    if text.lstrip()[:12].lower() == "mime-version":
        text = _pages_of_archive(text, name)
    check_extent(name, max(map(text.count, ("<tr", "<TR", "<Row"))))
    lower = text.lower()
    last_cell = max(lower.rfind(f"<{tag}") for tag in ("td", "th", "cell", "ss:cell"))
    if not re.search(r"</(?:\w+:)?(?:tr|row|table)\b", lower[max(last_cell, 0) :]):
        raise InputError.of(
            _("The file ends in the middle of a row."), _("Export or save it again."), Source(name)
        )
    grid = _Grid(name)
    parser: etree.XMLParser | etree.HTMLParser
    if re.search(r"<(?:\w+:)?workbook\b", lower[:5000]) and "<html" not in lower[:5000]:
        parser = etree.XMLParser(
            target=grid, encoding="utf-8", resolve_entities=False, recover=True
        )
    else:
        parser = etree.HTMLParser(target=grid, encoding="utf-8", huge_tree=True)
    etree.fromstring(text.strip().encode(errors="replace"), parser)
    if parser.error_log.filter_from_fatals() and not isinstance(parser, etree.HTMLParser):
        raise InputError.of(
            _("The file's XML is damaged."), _("Export or save it again."), Source(name)
        )
    return grid.sheets


def _pages_of_archive(text: str, name: str) -> str:
    """A page that was saved as one file, in MHTML."""
    message = email.message_from_bytes(text.lstrip().encode(), policy=email.policy.default)
    pages = (part for part in message.walk() if part.get_content_type() == "text/html")
    contents = (page.get_payload(decode=True) for page in pages)
    return "".join(decode(data, name) for data in contents if isinstance(data, bytes))


class _Grid:
    """The parser's target. Text outside any cell, such as a heading, makes a row of its own."""

    def __init__(self, name: str) -> None:
        self.sheets: list[Sheet] = []
        self._name = name
        self._title = ""
        self._rows: list[Row] = []
        self._cells: list[str] = []
        self._text: list[str] = []
        self._in_row = self._is_number = self._is_struck = False
        self._cell_count = 0
        self._width = self._height = 1
        # By column, a cell that spans rows: its text and the last row that it covers.
        self._spans: dict[int, tuple[str, int]] = {}
        # How deep the parser is inside an element whose text is not shown.
        self._unseen = 0
        # Whether each open container is hidden, outermost first.
        self._hidden: list[bool] = []
        self._style = ""
        self._style_symbols: dict[str, str] = {}
        self._symbols: dict[tuple[int, int], str] = {}

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        tag = _plain(tag)
        values = {_plain(key): value for key, value in attributes.items()}
        if tag == "style":
            self._style = values.get("id", "")
        elif tag == "numberformat" and (symbol := symbol_in(values.get("format", ""))):
            self._style_symbols[self._style] = symbol
        is_hidden = re.search(r"display\s*:\s*none", values.get("style", "").lower())
        if self._unseen or tag in _UNSEEN or (is_hidden and self._in_row and tag == "span"):
            self._unseen += 1
            return
        if tag == "img" and is_status(values.get("alt", "")):
            self._text.append(f" ({values['alt']}) ")
        if tag in _CONTAINERS:
            self._break_at(tag)
            self._hidden.append(bool(is_hidden) or "hidden" in values)
        elif tag in _CELLS:
            self._open_cell(values)
        elif tag == "data":
            self._is_number = values.get("type") == "Number"
        elif tag == "worksheet":
            self._title = excerpt(values.get("name") or str(len(self.sheets) + 1))
        else:
            self._break_at(tag)
        self._is_struck |= tag in _STRUCK or "line-through" in values.get("style", "")

    def end(self, tag: str) -> None:
        if self._unseen:
            self._unseen -= 1
        elif _plain(tag) == "worksheet":
            self.close()
        else:
            self._break_at(_plain(tag))
            if _plain(tag) in _CONTAINERS:
                self._hidden.pop()

    def data(self, text: str) -> None:
        if not self._unseen:
            self._text.append(text)

    def close(self) -> None:
        self._close_row()
        if self._rows:
            sheet = sheet_of(self._name, self._rows, self._title)
            self.sheets.append(sheet._replace(symbols=self._symbols))
        self._rows, self._symbols, self._spans = [], {}, {}

    def _break_at(self, tag: str) -> None:
        if tag in _ROWS or (tag in _BLOCKS and not self._in_row):
            self._close_row()
        elif tag in _BREAKS:
            self._text.append(" ")

    def _open_cell(self, values: Mapping[str, str]) -> None:
        def size(key: str, default: int) -> int:
            text = values.get(key, "").strip()
            return min(int(text[:6]), MAX_COLUMNS) if text.isdecimal() else default

        if self._in_row:
            self._close_cell()
        else:
            self._close_row()
        self._in_row = True
        self._fill_spans()
        self._cells += [""] * (size("index", 0) - 1 - len(self._cells))
        self._width = size("colspan", size("mergeacross", 0) + 1)
        self._height = size("rowspan", size("mergedown", 0) + 1)
        if symbol := self._style_symbols.get(values.get("styleid", "")):
            self._symbols[len(self._rows) + 1, len(self._cells)] = symbol

    def _fill_spans(self) -> None:
        """Under an amount that spans rows, the next row is only the rest of a description."""
        spans = {at: span[0] for at, span in self._spans.items() if span[1] >= len(self._rows)}
        has_amount = any(map(is_price, spans.values()))
        while len(self._cells) in spans:
            self._cells.append("" if has_amount else spans[len(self._cells)])

    def _close_cell(self) -> None:
        text = self._take_text()
        if self._height > 1:
            self._spans[len(self._cells)] = (text, len(self._rows) + self._height - 1)
        self._cells += [Number(text) if self._is_number else text, *[""] * (self._width - 1)]
        self._is_number = False
        check_extent(self._name, len(self._rows), self._cell_count + len(self._cells))

    def _close_row(self) -> None:
        if self._in_row:
            self._close_cell()
            self._fill_spans()
        elif text := self._take_text():
            self._cells.append(text)
        if (self._is_struck or any(self._hidden)) and is_movement(self._cells):
            raise self._doubtful_row()
        if self._cells:
            self._is_struck = False
            self._rows.append((len(self._rows) + 1, self._cells))
            self._cell_count += len(self._cells)
            check_extent(self._name, len(self._rows))
        self._cells, self._in_row = [], False

    def _doubtful_row(self) -> InputError:
        source = Source(self._name, len(self._rows) + 1, excerpt(" | ".join(self._cells)))
        if self._is_struck:
            return InputError.of(
                _("The page strikes out this row, or part of it, so it may not be billed."),
                _("Paste the table into a spreadsheet, and delete what was not billed."),
                source,
            )
        return InputError.of(
            _("The page hides this row, so it may repeat another or not be billed."),
            _("Open the page, and paste the table that it shows into a spreadsheet."),
            source,
        )

    def _take_text(self) -> str:
        text = " ".join("".join(self._text).split())
        self._text.clear()
        return text


def _plain(name: str) -> str:
    """A tag or an attribute without its namespace."""
    return name.rpartition("}")[2].rpartition(":")[2].lower()
