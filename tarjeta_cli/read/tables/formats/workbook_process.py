"""A program that takes a workbook on stdin and prints its rows, a JSON value a line.

It runs apart because the library lays out the whole rectangle of a sheet at once, and ends the
process when memory runs out: a file of 2 KB with cells far apart can ask for gigabytes.
"""

import contextlib
import datetime as dt
import io
import json
import re
import sys
import zipfile
from collections.abc import Iterator
from functools import cache
from html import unescape
from xml.etree.ElementTree import iterparse

MAX_MEMORY = 1_500_000_000
MAX_OUTPUT = 100_000_000
DAMAGED, LOCKED, TOO_LARGE = 3, 4, 5

# A sheet's name, a row's number, a column's position, and the currency in that cell's format.
Formatted = tuple[str, int, int, str]


def main() -> int:
    _limit_memory()
    from python_calamine import PasswordError

    size = 0
    try:
        for value in _values(sys.stdin.buffer.read(), max_cells=int(sys.argv[1])):
            size += sys.stdout.buffer.write(json.dumps(value).encode() + b"\n")
            if size > MAX_OUTPUT:
                return TOO_LARGE
    except PasswordError:
        return LOCKED
    except MemoryError:
        return TOO_LARGE
    except BaseException as error:  # The library's panics are not an `Exception`.
        return TOO_LARGE if "limit exceeded" in str(error) else DAMAGED
    return 0


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        # It fails where the limit is already lower.
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (MAX_MEMORY, MAX_MEMORY))


def _values(data: bytes, max_cells: int) -> Iterator[object]:
    """A mapping opens each sheet. A row is its number, then its cells."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    symbols: dict[str, list[tuple[int, int, str]]] = {}
    for name, row_number, position, symbol in _formatted_cells(data):
        symbols.setdefault(name, []).append((row_number, position, symbol))
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        if sheet.start is None:
            continue
        is_hidden = about.visible != SheetVisibleEnum.Visible
        first_column = sheet.start[1]
        yield {
            "name": about.name,
            "hidden": is_hidden,
            "rows": sheet.height,
            "width": sheet.width,
            "symbols": [(row, at - first_column, s) for row, at, s in symbols.get(about.name, ())],
        }
        if is_hidden or sheet.height * sheet.width > max_cells:
            continue
        for number, row in enumerate(sheet.iter_rows(), 1):
            if row.count("") < len(row):
                yield [number, *map(_cell, row)]


def _cell(value: object) -> object:
    """A number goes as a list of its digits, so that it is told from text."""
    if isinstance(value, dt.date):
        return f"{value.year:04}-{value.month:02}-{value.day:02}"
    if isinstance(value, int | float) and not isinstance(value, bool):
        # A spreadsheet shows fifteen digits; the rest is the noise of binary arithmetic.
        return [f"{value:.0f}" if value % 1 == 0 else f"{value:.15g}"]
    return str(value)


@cache
def symbol_in(number_format: str) -> str | None:
    """The currency that a format shows, as in `[$US$-409] #,##0.00` or `"S/" 0.00`."""
    shown = re.sub(r"\[\$([^\]-]*)[^\]]*\]", r"\1", number_format.split(";")[0])
    shown = re.sub(r'\[[^\]]*\]|[_*].|["\\]', "", shown)
    found = re.search(r"US ?\$|U\$S?|[A-Z]*\$|S/|[€£¥₡]|\b[A-Z]{3}\b", shown)
    return found[0] if found and re.search("[0#]", shown) else None


def _formatted_cells(data: bytes) -> Iterator[Formatted]:
    """The library that reads the values gives no formats."""
    if not data.startswith(b"PK"):
        return _formatted_in_xls(data)
    archive = zipfile.ZipFile(io.BytesIO(data))
    if "content.xml" in archive.namelist():
        return _formatted_in_ods(archive)
    styles = archive.read("xl/styles.xml") if "xl/styles.xml" in archive.namelist() else b""
    formats = re.findall(r'formatCode="([^"]*)"', styles.decode(errors="replace"))
    return _formatted_in_xlsx(data) if any(symbol_in(unescape(f)) for f in formats) else iter(())


def _formatted_in_xlsx(data: bytes) -> Iterator[Formatted]:
    from openpyxl import load_workbook

    for sheet in load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
        sheet.reset_dimensions()  # Some programs declare a wrong size.
        for row in sheet.iter_rows():
            for cell in row:
                if isinstance(cell.value, int | float) and (
                    symbol := symbol_in(cell.number_format)
                ):
                    yield sheet.title, cell.row, cell.column - 1, symbol


def _formatted_in_xls(data: bytes) -> Iterator[Formatted]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO())
    for sheet in book.sheets():
        for at in range(sheet.nrows):
            for position, cell in enumerate(sheet.row(at)):
                if cell.ctype != xlrd.XL_CELL_NUMBER:
                    continue
                number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
                if symbol := symbol_in(number_format.format_str or "" if number_format else ""):
                    yield sheet.name, at + 1, position, symbol


def _formatted_in_ods(archive: zipfile.ZipFile) -> Iterator[Formatted]:
    """Each cell keeps the text that it shows."""
    name, row, position = "", 1, 0
    for event, element in iterparse(archive.open("content.xml"), ("start", "end")):
        tag = element.tag.rpartition("}")[2]
        values = {key.rpartition("}")[2]: value for key, value in element.items()}
        if event == "start" and tag == "table":
            name, row = values.get("name", ""), 1
        elif event == "end" and tag == "table-row":
            row, position = row + int(values.get("number-rows-repeated", 1)), 0
            element.clear()
        elif event == "end" and tag.endswith("table-cell"):
            count = int(values.get("number-columns-repeated", 1))
            shown = "".join(element.itertext()) if "value" in values else ""
            if symbol := values.get("currency") or symbol_in(re.sub("[0-9]+", "0", shown)):
                yield from ((name, row, position + at, symbol) for at in range(count))
            position += count


if __name__ == "__main__":
    sys.exit(main())
