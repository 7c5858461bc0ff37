"""Which column holds what, from the names in a header."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from tarjeta_cli.parse.currencies import currency_named
from tarjeta_cli.parse.text import fold
from tarjeta_cli.read.tables.sheet import MAX_COLUMNS

# Where a table has two names of one field, the earlier name is used.
_NAMES = {
    "date": "fecha operacion, fecha consumo, fecha compra, fecha transaccion, fecha movimiento,"
    "f operacion, f consumo, fec operacion, fec consumo, transaction date, trans date,"
    "operation date, purchase date, date, fecha, fecha hora, date time, datetime, fec, dia, day",
    "posted": "posted, fecha proceso, f proceso, fec proceso, fecha procesamiento, posted date,"
    "post date, posting date, date posted, process date, fecha registro, fecha contable,"
    "fecha posteo, fecha valor, proceso",
    "description": "description, descripcion, concepto, comercio, establecimiento, detalle, glosa,"
    "descripcion operacion, descripcion movimiento, detalle movimiento, detalle operacion,"
    "nombre comercio, merchant, payee, details, detail, desc, movimiento, movimientos,"
    "transaccion, transaction, operacion, memo",
    "type": "type, tipo, tipo operacion, tipo movimiento, tipo transaccion, transaction type,"
    "kind, cargo abono, debito credito, debit credit, d c, dr cr",
    "currency": "currency, moneda, divisa, tipo moneda, mon, ccy",
    "cuotas": "cuotas, n cuotas, no cuotas, nro cuotas, num cuotas, numero cuotas, installments,"
    "instalments, plazo, cuota, n cuota, no cuota, nro cuota, numero cuota, installment",
    "tea": "tea, tasa tea, tasa efectiva anual",
    "channel": "channel, canal",
    "status": "status, estado, situacion, estado operacion",
}
FIELDS = tuple(_NAMES)
_RANKS = {
    name.strip(): (field, rank)
    for field, names in _NAMES.items()
    for rank, name in enumerate(names.split(","))
}
_LINKS = frozenset(("de", "del", "la", "en", "y", "of", "in", "and"))
_AMOUNT_WORDS = frozenset(("amount", "monto", "importe", "valor", "montos", "importes"))
_QUALIFIERS = frozenset(("total", "operacion", "transaccion", "transaction", "movimiento"))
_DEBITS = "cargo cargos debito debitos debe debit debits charge charges consumo consumos compras"
_CREDITS = "abono abonos credito creditos haber credit credits pago pagos payment payments"
_IS_CREDIT = dict.fromkeys(_DEBITS.split(), False) | dict.fromkeys(_CREDITS.split(), True)
# Taken for the amount only in a table that has no better column.
_LAST_RESORTS = frozenset(("total", "precio", "price", "value", "cargo abono", "debito credito"))
_LONGEST = 60


class AmountColumn(NamedTuple):
    position: int
    currency: str | None = None
    is_credit: bool | None = None


class Layout(NamedTuple):
    width: int
    fields: Mapping[str, int]
    amounts: tuple[AmountColumn, ...]
    unused: tuple[str, ...]
    repeated: tuple[str, ...]

    @property
    def is_complete(self) -> bool:
        return "date" in self.fields and bool(self.amounts)


def layout_of(header: Sequence[str]) -> Layout:
    header = header[:MAX_COLUMNS]
    names = [_name(label[:_LONGEST]) for label in header]
    amounts = [column for at, name in enumerate(names) if (column := _amount_column(at, name))]
    if not amounts:
        amounts = [AmountColumn(at) for at, name in enumerate(names) if name in _LAST_RESORTS]
    taken = {column.position for column in amounts}
    found = sorted(
        (*ranked, at)
        for at, name in enumerate(names)
        if at not in taken and (ranked := _rank(name))
    )
    fields: dict[str, int] = {}
    repeated = []
    for field, _order, at in found:
        if field in fields and field != "description" and names[at] == names[fields[field]]:
            repeated.append(header[at])
        fields.setdefault(field, at)
    if "date" not in fields and "posted" in fields:
        fields["date"] = fields.pop("posted")
    taken.update(fields.values())
    unused = (label for at, label in enumerate(header) if names[at] and at not in taken)
    return Layout(len(header), fields, tuple(amounts), tuple(unused), tuple(repeated))


def is_header(cells: Sequence[str]) -> bool:
    return layout_of(cells).is_complete


def is_bac_export(first_row: Sequence[str]) -> bool:
    return bool(first_row) and bool(re.fullmatch(r"(?i)\s*pro0+duct\s*", first_row[0]))


@lru_cache(maxsize=1024)
def _name(label: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", label)
    # A hint at the format, as in `Fecha (dd/mm/aaaa)`, is no part of the name.
    plain = re.sub(r"\([dmay/. -]+\)", "", fold(spaced))
    words = re.findall(r"[a-z0-9$]+", plain)
    return " ".join(word for word in words if word not in _LINKS)


def _rank(name: str) -> tuple[str, int] | None:
    # An old code page garbles the accent.
    is_garbled = name.startswith("descripci") and len(name) <= len("descripci a3n")
    return _RANKS.get("descripcion" if is_garbled else name)


def _amount_column(position: int, name: str) -> AmountColumn | None:
    """`Monto`, `Soles`, `Abonos US$`..."""
    words = name.split()
    sides = {_IS_CREDIT[word] for word in words if word in _IS_CREDIT}
    rest = [word for word in words if word not in _AMOUNT_WORDS and word not in _IS_CREDIT]
    if not _AMOUNT_WORDS.isdisjoint(words):
        rest = [word for word in rest if word not in _QUALIFIERS]
    currency = currency_named(" ".join(rest))
    if not words or (rest and not currency) or (len(sides) > 1 and len(words) == 2):
        return None
    return AmountColumn(position, currency, sides.pop() if len(sides) == 1 else None)
