"""Transactions as the rows of a card folder."""

import codecs
import csv
import datetime as dt
import io
from collections.abc import Mapping, Sequence

from tarjeta_cli.model.money import plain
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.parse.text import clean
from tarjeta_cli.read.tables.columns import OWN_HEADER
from tarjeta_cli.report.safe_text import csv_safe


def cells_of(row: Transaction) -> dict[str, str]:
    """What is left unsaid by default is an empty cell."""
    # A spreadsheet would turn 2/12 into a date.
    cuotas = f"{row.cuota_number} de {row.cuotas}" if row.cuota_number else str(row.cuotas or "")
    has_channel = row.kind is Kind.CASH or row.channel != Transaction._field_defaults["channel"]
    cells = (
        row.date.isoformat(),
        clean(row.description),
        plain(row.amount),
        row.currency,
        row.kind.value,
        cuotas,
        "" if row.tea is None else f"{row.tea:f}",
        row.posted.isoformat() if row.posted else "",
        row.channel if has_channel else "",
    )
    rate = {"exchange_rate": f"{row.exchange_rate:f}"} if row.exchange_rate else {}
    return dict(zip(OWN_HEADER, cells, strict=True)) | rate


def as_csv(rows: Sequence[Transaction]) -> bytes:
    output = io.StringIO()
    more = ["exchange_rate"] if any(row.exchange_rate for row in rows) else []
    writer = csv.DictWriter(output, [*OWN_HEADER, *more], lineterminator="\n")
    writer.writeheader()
    for cells in map(cells_of, rows):
        writer.writerow(cells | {"description": csv_safe(cells["description"])})
    text = output.getvalue()
    # Without a byte-order mark Excel garbles accents, and would save them so.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def with_postings(data: bytes, postings: Mapping[int, dt.date]) -> bytes | None:
    """An imported table with the empty `posted` of some lines filled in, and nothing else changed.

    None if it was saved again in another form.
    """
    lines = data.split(b"\n")
    header = (
        lines[0].removeprefix(codecs.BOM_UTF8).rstrip(b"\r").decode(errors="replace").split(",")
    )
    if tuple(header[: len(OWN_HEADER)]) != OWN_HEADER:
        return None
    # Only the description can hold a comma, so the cells are counted from the end.
    from_end = len(header) - header.index("posted")
    for number, posted in postings.items():
        cells = lines[number - 1].split(b",") if number <= len(lines) else []
        if len(cells) < len(header) or cells[-from_end]:
            return None
        cells[-from_end] = posted.isoformat().encode()
        lines[number - 1] = b",".join(cells)
    return b"\n".join(lines)
