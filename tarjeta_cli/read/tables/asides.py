"""Rows that are not transactions: titles, totals, balances and operations not yet billed."""

import re
from itertools import pairwise

from tarjeta_cli.i18n import _
from tarjeta_cli.parse.currencies import currency_named
from tarjeta_cli.parse.text import fold

_TOTALS = ("total", "totales", "totals", "subtotal", "sub total", "suma", "sum", "grand total")
_SUMMARIES = (
    *("saldo", "balance", "nuevo saldo", "new balance", "closing balance", "deuda total"),
    *("monto total", "importe total", "gran total", "pago minimo", "pago del mes", "pago total"),
    *("pago de contado", "minimum payment", "linea de credito", "credito disponible"),
)
# A shop can be named TOTAL GAS, so a row that has a date must be worded just so.
_DATED_TOTALS = frozenset(
    (
        *("total", "totales", "subtotal", "total general", "total del mes", "total a pagar"),
        *("monto total facturado", "saldo final", "saldo actual", "saldo al corte", "saldo total"),
        *("nuevo saldo", "closing balance", "new balance total", "deuda total"),
    )
)
_OPENINGS = (
    *("saldo anterior", "saldo inicial", "saldo mes anterior", "saldo del mes anterior"),
    *("saldo credito utilizado mes anterior", "saldo intereses y gastos mes anterior"),
    *("previous balance", "opening balance", "deuda anterior"),
)
_UNBILLED = frozenset(
    (
        *("en proceso", "pendiente", "pending", "por procesar", "retenido", "en transito"),
        *("rechazado", "rechazada", "denegado", "denegada", "declined", "anulado", "anulada"),
    )
)
_TITLE_WORDS = frozenset(
    (
        *("movimientos", "ultimos", "consumos", "operaciones", "transacciones", "detalle"),
        *("cuenta", "tarjeta", "credito", "moneda", "en", "de", "mi", "mis", "tus"),
        *("transactions", "currency", "account", "in"),
    )
)

CURRENCY_TITLED = _("{file}: a title gave its currency to the rows below it ({lines}).")
TEXT_SKIPPED = _("{file}: skipped text with no date or amount ({lines}).")
TITLES_SKIPPED = _("{file}: skipped what stands above the header ({lines}).")
TOTAL_SKIPPED = _("{file}: skipped totals and balances ({lines}).")
OPENING_SKIPPED = _(
    "{file}: a previous balance is not a transaction, and was skipped ({lines}). "
    "Give it as `opening` in the card file."
)
UNBILLED_SKIPPED = _(
    "{file}: skipped pending or declined operations, which are not billed ({lines})."
)
ZERO_SKIPPED = _("{file}: skipped rows whose amount is zero ({lines}).")


def may_be_aside(row: str) -> bool:
    """A quick test that spares an ordinary row the others."""
    row = row.lower()
    return (
        "total" in row or "saldo" in row or "proceso" in row or "balance" in row or "deuda" in row
    )


def _label(text: str) -> str:
    return " ".join(re.findall(r"[a-z]+", fold(text)))


def _opens_with(text: str, phrases: tuple[str, ...]) -> bool:
    return f"{_label(text)} ".startswith(tuple(f"{phrase} " for phrase in phrases))


def is_opening(text: str) -> bool:
    return _opens_with(text, _OPENINGS)


def is_total(text: str, *, dated: bool) -> bool:
    return _label(text) in _DATED_TOTALS if dated else _opens_with(text, _TOTALS + _SUMMARIES)


def is_plain_total(text: str) -> bool:
    """A total of all the rows, as opposed to a subtotal or a balance."""
    return _label(text) in ("total", "totales", "total general", "suma")


def is_unbilled_status(text: str) -> bool:
    return _label(text) in _UNBILLED


def says_in_process(cell: str) -> bool:
    label = _label(cell)
    return label.startswith("en proceso") or label.endswith(" en proceso")


def titled_currency(title: str) -> str | None:
    """The currency of a title such as `Movimientos en dólares`."""
    words = fold(title).replace(":", " ").split()
    if currency := currency_named(" ".join(word for word in words if word not in _TITLE_WORDS)):
        return currency
    named = {currency_named(word) for word in words} - {None}
    marked = {currency_named(word) for mark, word in pairwise(words) if mark in ("en", "moneda")}
    # `Línea en dólares: 500.00` is about that figure, not about the table.
    has_figure = re.search(r"[0-9][.,][0-9]|cambio|linea|limite", " ".join(words))
    return named.pop() if len(named) == 1 and named <= marked and not has_figure else None
