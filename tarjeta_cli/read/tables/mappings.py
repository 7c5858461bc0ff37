"""Rows given as mappings, as the `movements` of a YAML or JSON statement are."""

from collections.abc import Mapping, Sequence

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import Source
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.parse.text import excerpt, suggest
from tarjeta_cli.read.tables.columns import FIELDS, Layout, layout_of
from tarjeta_cli.read.tables.entries import EntryReader
from tarjeta_cli.read.tables.records import TableOptions
from tarjeta_cli.read.tables.remarks import Remarks
from tarjeta_cli.read.tables.transactions import read_transactions

_KEYS = (*FIELDS, "amount", "fecha", "monto", "importe", "descripcion", "tipo", "moneda", "canal")


def read_records(
    records: Sequence[tuple[Source, Mapping[str, str]]], options: TableOptions
) -> tuple[Transaction, ...]:
    """The records are all from one file."""
    if not records:
        return ()
    excerpts = {source.line: source.excerpt for source, _record in records}
    remarks = Remarks(records[0][0].file, excerpts.__getitem__)
    reader = EntryReader(remarks)
    layouts = {keys: layout_of(keys) for keys in {tuple(record) for _source, record in records}}
    for source, record in records:
        layout = layouts[tuple(record)]
        if _has_usable_keys(source.line, layout, remarks):
            reader.use(layout)
            reader.add(source.line, [*(cell or "" for cell in record.values()), ""])
    transactions = read_transactions(reader, options, remarks)
    remarks.raise_problems()
    return transactions


def _has_usable_keys(line: int, layout: Layout, remarks: Remarks) -> bool:
    for key in layout.unused:
        if (close := suggest(key, _KEYS)) and abs(len(close) - len(key)) < 2 and close[0] == key[0]:
            remarks.reject(
                line,
                _("“{key}” is not a key of a movement.", key=excerpt(key)),
                _("Did you mean “{name}”?", name=close),
            )
            return False
    if not layout.is_complete:
        remarks.reject(
            line, _("A movement needs a date and an amount."), _("Give it `date` and `amount`.")
        )
    return layout.is_complete
