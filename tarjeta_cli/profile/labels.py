"""The Spanish names of what a cardholder writes in a card file, for reading it and for advice."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from tarjeta_cli.i18n import _, current_language
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.parse.text import fold
from tarjeta_cli.parse.yaml_document import Document

KeyPath = tuple[str | int, ...]
Spellings = dict[KeyPath, KeyPath]
Names = Mapping[str, tuple[str, ...]]

_PRICE: Names = {
    "amount": ("monto", "importe"),
    "percent": ("porcentaje", "tasa"),
    "floor": ("minimo", "piso"),
    "cap": ("tope", "maximo"),
}
# The keys of each section. The first name of each is the one that advice shows.
_SECTIONS: Mapping[KeyPath, Names] = {
    (): {
        "extends": ("emisor", "extiende", "perfil"),
        "currency": ("moneda",),
        "closing_day": ("dia_de_cierre", "dia_cierre", "dia_de_corte", "dia_de_facturacion"),
        "due_day": ("dia_de_pago", "dia_pago", "dia_de_vencimiento"),
        "credit_line": ("linea_de_credito", "linea_credito", "limite_de_credito"),
        "paper_statement": ("envio_fisico", "estado_de_cuenta_fisico"),
        "card_opened": ("fecha_de_emision",),
        "rates": ("tasas",),
        "exchange_rates": ("tipos_de_cambio", "tipo_de_cambio"),
        "insurance": ("desgravamen", "seguro", "seguro_de_desgravamen"),
        "fees": ("comisiones",),
        "minimum": ("pago_minimo", "minimo"),
        "revolving": ("revolvente",),
        "cuotas": ("cuotas",),
        "confirmed": ("confirmado", "confirmados"),
        "opening": ("apertura", "estado_inicial"),
    },
    ("rates",): {
        "purchase": ("compras", "compra"),
        "cash": ("efectivo", "avance"),
        "cuotas": ("cuotas",),
        "cash_cuotas": ("efectivo_en_cuotas",),
        "loan": ("prestamo",),
        "moratory": ("moratoria", "moratorio", "mora"),
    },
    ("insurance",): {**_PRICE, "only_with_debt": ("solo_con_deuda",)},
    ("cuotas",): {"most": ("maximo",), "most_deferred_months": ("maximo_de_meses_diferidos",)},
    ("fees",): {
        "cash": ("efectivo", "disposicion_de_efectivo", "retiro"),
        "membership": ("membresia",),
        "membership_month": ("mes_de_membresia", "mes_de_la_membresia"),
        "paper_statement": ("envio_fisico", "portes"),
    },
    ("fees", "cash"): _PRICE,
    ("minimum",): {
        "divisor": ("divisor", "plazo"),
        "floor": ("umbral", "piso", "minimo"),
        "rounding": ("redondeo",),
        "over_line": ("sobregiro",),
    },
    ("revolving",): {
        "method": ("metodo",),
        "compounding": ("capitalizacion",),
        "rounding": ("redondeo",),
        "cash": ("efectivo",),
        "older_capital": ("capital_anterior",),
    },
}
_METHODS: Names = {
    "held_back": ("diferido",),
    "posted": ("bonificable",),
    "projected": ("proyectado",),
}
# The keys whose value is one of these words.
_WORDS: Mapping[KeyPath, Names] = {
    ("revolving", "method"): _METHODS,
    **{("rates", name): _SECTIONS["rates",] for name in _SECTIONS["rates",]},
}
# A statement, and so an opening, is read by `read.labels`. These are the names that we write.
_STATEMENT: Names = {
    "closing_date": ("fecha_de_cierre",),
    "due_date": ("fecha_de_pago",),
    "previous_balance": ("saldo_anterior",),
    "payments": ("pagos",),
    "purchases": ("compras",),
    "refunds": ("devoluciones",),
    "value_maintenance": ("mantenimiento_de_valor",),
    "cash": ("efectivo",),
    "capital": ("capital_de_compras",),
    "cash_capital": ("capital_de_efectivo",),
    "revolving_capital": ("capital_revolvente",),
    "minimum_capital": ("capital_minimo",),
    "interest": ("intereses",),
    "deferred_interest": ("interes_diferido",),
    "moratory_interest": ("interes_moratorio",),
    "penalty": ("penalidad",),
    "fees": ("comisiones",),
    "recent_fees": ("comisiones_recientes",),
    "insurance": ("desgravamen",),
    "overdue": ("saldo_vencido",),
    "overdue_since": ("vencido_desde",),
    "cuota_rows": ("detalle_de_cuotas",),
    "minimum_payment": ("pago_minimo",),
    "full_payment": ("pago_del_mes",),
    "currency": ("moneda",),
}


def in_english(document: Document) -> tuple[dict[str, Any], Spellings]:
    """The file's values under their English keys, and how each key was written."""
    spellings: Spellings = {}
    values: dict[str, Any] = {}
    _add_section(values, document.value, (), (), spellings, document)
    if isinstance(confirmed := values.get("confirmed"), list):
        values["confirmed"] = [_english_key(key) for key in confirmed]
    return values, spellings


def key_to_type(key: str) -> str:
    """A dotted key in the current language: `desgravamen.monto` for `insurance.amount`."""
    if current_language() == "en":
        return key
    parts = key.split(".")
    sections = {**_SECTIONS, ("opening",): _STATEMENT}
    return ".".join(
        sections.get(tuple(parts[:depth]), {}).get(part, (part,))[0]
        for depth, part in enumerate(parts)
    )


def statement_key_to_type(key: str) -> str:
    return key_to_type(f"opening.{key}").partition(".")[2]


def line_to_type(key: str, value: object) -> str:
    """The line that sets a dotted key in a card file: `desgravamen: {monto: 7.90}`.

    A mapping is a value by currency or by date, and the value of `confirmed` is a list of keys.
    """
    if key == "confirmed" and isinstance(value, list | tuple):
        value = [key_to_type(confirmed) for confirmed in value]
    elif isinstance(value, str) and current_language() != "en":
        value = _WORDS.get(tuple(key.split(".")), {}).get(value, (value,))[0]
    *sections, last = key_to_type(key).split(".")
    line = f"{last}: {_as_yaml(value)}"
    for section in reversed(sections):
        line = f"{section}: {{{line}}}"
    return line


def _as_yaml(value: object) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key}: {_as_yaml(inner)}" for key, inner in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_as_yaml, value)) + "]"
    if value is None:
        return "null"
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:f}" if isinstance(value, Decimal) else str(value)


def _add_section(
    values: dict[str, Any],
    section: Mapping[str, Any],
    path: KeyPath,
    written_path: KeyPath,
    spellings: Spellings,
    document: Document,
) -> None:
    """A section may be there under two names, as when a line of advice was added at the end."""
    for written, value in section.items():
        key = _english(written, _SECTIONS[path])
        place, written_place = (*path, key), (*written_path, written)
        spellings[place] = written_place
        if place == ("rates",) and None in (value, values.get(key, ())):
            values[key] = values.get(key) or {}  # Every line under it may be commented out.
            value = value or {}
        if place in _SECTIONS and isinstance(value, dict) and isinstance(values.get(key, {}), dict):
            inner = values.setdefault(key, {})
            _add_section(inner, value, place, written_place, spellings, document)
        elif key in values:
            raise InputError.of(
                _("“{written}” gives {key} a second time.", written=written, key=key),
                _("Keep one of the two lines."),
                document.source(written_place),
            )
        elif isinstance(value, str):
            values[key] = _english(value, _WORDS.get(place, {}))
        else:
            values[key] = value


def _english(written: str, names: Names) -> str:
    word = fold(written).replace(" ", "_")
    return next((key for key, others in names.items() if word in (key, *others)), written)


def _english_key(dotted: object) -> object:
    if not isinstance(dotted, str):
        return dotted
    parts: list[str] = []
    for written in dotted.split("."):
        parts.append(_english(written, _SECTIONS.get(tuple(parts), {})))
    return ".".join(parts)
