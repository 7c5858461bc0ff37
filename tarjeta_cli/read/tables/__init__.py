"""Tables of transactions."""

import csv
from collections.abc import Mapping, Sequence

from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.model.transaction import CLAIMS, Transaction
from tarjeta_cli.parse import values
from tarjeta_cli.parse.text import clean, decode, fold
from tarjeta_cli.read import wording
from tarjeta_cli.read.tables.records import Table, TableOptions

__all__ = ["Table", "TableOptions", "read_records", "read_table"]

_NAMES = {"fecha": "date", "monto": "amount", "descripcion": "description", "tipo": "type"}


def read_table(data: bytes, name: str, options: TableOptions) -> Table:
    rows = csv.DictReader(decode(data, name).split("\n"), restval="")
    return Table(read_records([(Source(name, rows.line_num), row) for row in rows], options))


def read_records(
    records: Sequence[tuple[Source, Mapping[str, str]]], options: TableOptions
) -> tuple[Transaction, ...]:
    return tuple(_transaction(source, record, options) for source, record in records)


def _transaction(source: Source, record: Mapping[str, str], options: TableOptions) -> Transaction:
    row = {_NAMES.get(fold(key), fold(key)): text for key, text in record.items() if key and text}
    try:
        amount = values.parse_amount(row.get("amount", ""))
        description = clean(row.get("description", ""))
        kind, topic = wording.classify(description, amount < 0)
        kind = wording.parse_kind(row["type"]) if "type" in row else kind
        cuotas = int(row.get("cuotas", 0))
        return Transaction(
            values.parse_date(row.get("date", "")),
            kind,
            amount if kind in CLAIMS else abs(amount),
            values.parse_currency(row.get("currency", options.currency)),
            description,
            cuotas if cuotas > 1 else 0,
            values.parse_rate(row["tea"]) if "tea" in row else None,
            values.parse_date(row["posted"]) if "posted" in row else None,
            wording.parse_channel(row.get("channel", "atm")),
            topic,
            file=source.file,
            line=source.line,
        )
    except values.BadValueError as error:
        raise InputError.of(error.cause, error.remedy, source) from None
