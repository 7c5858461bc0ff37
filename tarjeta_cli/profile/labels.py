"""The Spanish spellings of the keys that a cardholder writes in a card file."""

from typing import Any

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.parse.text import fold
from tarjeta_cli.parse.yaml_document import Document

_CARD_KEYS = {
    "extends": ("extiende", "perfil", "emisor"),
    "currency": ("moneda",),
    "closing_day": ("dia_de_cierre", "dia_cierre", "dia_de_corte", "dia_de_facturacion"),
    "due_day": ("dia_de_pago", "dia_pago", "dia_de_vencimiento"),
    "credit_line": ("linea_de_credito", "linea_credito", "limite_de_credito"),
    "paper_statement": ("estado_de_cuenta_fisico", "envio_fisico"),
    "rates": ("tasas",),
    "exchange_rates": ("tipos_de_cambio", "tipo_de_cambio"),
    "opening": ("apertura", "estado_inicial"),
}
_RATE_KEYS = {
    "purchase": ("compra", "compras"),
    "cash": ("efectivo", "avance"),
    "cuotas": (),
    "cash_cuotas": ("efectivo_en_cuotas",),
    "loan": ("prestamo",),
    "moratory": ("moratoria", "moratorio", "mora"),
}
Spellings = dict[tuple[str | int, ...], tuple[str | int, ...]]


def in_english(document: Document) -> tuple[dict[str, Any], Spellings]:
    """The file's values under their English keys, and how each key was written."""
    spellings: Spellings = {}
    values = _rename(document, document.value, _CARD_KEYS, (), spellings)
    if isinstance(values.get("rates"), dict):
        values["rates"] = _rename(document, values["rates"], _RATE_KEYS, ("rates",), spellings)
    return values, spellings


def _rename(
    document: Document,
    section: Any,
    keys: dict[str, tuple[str, ...]],
    path: tuple[str, ...],
    spellings: Spellings,
) -> dict[str, Any]:
    english = {label: key for key, labels in keys.items() for label in (key, *labels)}
    renamed: dict[str, Any] = {}
    for written, value in section.items():
        key = english.get(fold(written).replace(" ", "_"), written)
        written_path = (*spellings.get(path, path), written)
        if key in renamed:
            raise InputError.of(
                _("“{written}” gives {key} a second time.", written=written, key=key),
                _("Keep one of the two lines."),
                document.source(written_path),
            )
        renamed[key] = value
        spellings[(*path, key)] = written_path
    return renamed
