"""Tables of transactions. A file's content decides how it is read, never its name."""

import gc
import re

from tarjeta_cli.parse.text import decode
from tarjeta_cli.read.files import check_size
from tarjeta_cli.read.tables.delimited import text_sheet
from tarjeta_cli.read.tables.mappings import read_records
from tarjeta_cli.read.tables.records import Table, TableOptions
from tarjeta_cli.read.tables.sheets import read_sheet, read_sheets

__all__ = ["Table", "TableOptions", "read_records", "read_table"]

# A zip archive (xlsx, ods) and a compound file (xls).
_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_table(data: bytes, name: str, options: TableOptions) -> Table:
    check_size(len(data), name)
    # Rows hold no cycles, and looking for some takes as long as reading them.
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        return _read(data, name, options)
    finally:
        if was_collecting:
            gc.enable()


def _read(data: bytes, name: str, options: TableOptions) -> Table:
    if data.startswith(_WORKBOOK_STARTS):
        from tarjeta_cli.read.tables.workbook import workbook_sheets

        return read_sheets(name, *workbook_sheets(data, name), options)
    text = decode(data, name)
    if text[:1000].lstrip().startswith("<") and re.search(r"(?i)<(?:ss:)?table\b", text):
        from tarjeta_cli.read.tables.markup import markup_sheet

        return read_sheet(markup_sheet(text, name), options)
    return read_sheet(text_sheet(text, name), options)
