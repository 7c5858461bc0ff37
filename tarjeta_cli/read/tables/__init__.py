"""Tables of transactions. What a file is, is decided by its content and never by its name."""

from tarjeta_cli.parse.text import decode
from tarjeta_cli.read.files import check_size
from tarjeta_cli.read.tables.delimited import text_sheet
from tarjeta_cli.read.tables.mappings import read_records
from tarjeta_cli.read.tables.plain_table import read_plain_table
from tarjeta_cli.read.tables.records import Table, TableOptions

__all__ = ["Table", "TableOptions", "read_records", "read_table"]


def read_table(data: bytes, name: str, options: TableOptions) -> Table:
    check_size(len(data), name)
    return read_plain_table(text_sheet(decode(data, name), name), options)
