"""Transactions as the rows of a card folder."""

import csv
import io
from collections.abc import Iterable

from tarjeta_cli.model.money import plain
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.parse.text import clean
from tarjeta_cli.report.safe_text import csv_safe

COLUMNS = (
    "date",
    "description",
    "amount",
    "currency",
    "type",
    "cuotas",
    "tea",
    "posted",
    "channel",
)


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
    return dict(zip(COLUMNS, cells, strict=True))


def as_csv(rows: Iterable[Transaction]) -> bytes:
    output = io.StringIO()
    writer = csv.DictWriter(output, COLUMNS, lineterminator="\n")
    writer.writeheader()
    for cells in map(cells_of, rows):
        writer.writerow(cells | {"description": csv_safe(cells["description"])})
    text = output.getvalue()
    # Without a byte-order mark Excel garbles accents, and would save them so.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")
