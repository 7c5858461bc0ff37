"""The keys of actual files and openings, and the labels that statements print for them."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property, lru_cache

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.debt import ACCOUNT, REVOLVING_PLANS, SLOTS
from tarjeta_cli.model.figures import FACTS
from tarjeta_cli.parse.currencies import currency_named
from tarjeta_cli.parse.text import fold, suggest

_LINKING_WORDS = frozenset({"a", "al", "de", "del", "el", "en", "la", "of", "por", "the", "tu"})


class Labels:
    """Keys, each with its other spellings separated by commas.

    Case, accents, punctuation and linking words don't count. `ignored` keys are known but unused.
    """

    def __init__(self, spellings: Mapping[str, str], ignored: Iterable[str] = ()) -> None:
        self.spellings = spellings
        self.ignored = frozenset(ignored)

    def key_of(self, label: str) -> str | None:
        if label in self.spellings or label in self.ignored:
            return label
        whole, short = _outlines(label)
        return self._keys.get(whole) or self._keys.get(short)

    def closest_to(self, label: str) -> str | None:
        names = {"_".join(_words(name)): name.strip() for name in self._names}
        return names.get(suggest("_".join(_words(label)), names) or "")

    @cached_property
    def _names(self) -> dict[str, str]:
        return {
            name: key
            for key, others in self.spellings.items()
            for name in (key, *others.split(","))
            if name
        }

    @cached_property
    def _keys(self) -> dict[str, str]:
        names = {key: key for key in self.ignored} | self._names
        return {outline: key for name, key in names.items() for outline in _outlines(name)}


def hint_for(label: str) -> Text | None:
    """For a label that statements print, and whose figure belongs elsewhere in the file."""
    first, *others = _words(label) or [""]
    if first in ("tea", "tem", "tasa"):
        return _("Write rates under “rates”, one for each plan, such as “purchase: 99.90”.")
    if first in ("gastos", "membresia", "portes"):
        return _("Add it to “fees” (comisiones). Desgravamen goes in “insurance”.")
    if others and currency_named(label.split()[-1].strip("()")):
        return _("Write one entry for each currency, each with its “currency”.")
    return None


def _words(label: str) -> list[str]:
    return re.findall(r"[a-z0-9]+", fold(label))


@lru_cache(maxsize=1024)
def _outlines(label: str) -> tuple[str, str]:
    words = _words(label)
    return "".join(words), "".join(word for word in words if word not in _LINKING_WORDS)


# What `statement --format json` prints beside the figures.
_OWN_OUTPUT = (
    "interest_split",
    "allocations",
    "unverified",
    "explanation",
    "notes",
    "card",
    "profile",
    "comparison",
)

# Statements print these, and nothing is computed from them.
_NOT_NEEDED = ("línea disponible", "crédito disponible", "periodo de facturación", "tcea")

_FIGURES = {figure.value: facts.aliases for figure, facts in FACTS.items()}

_STATEMENT = {
    "closing_date": "closing, cierre, corte, fecha de cierre, fecha de corte, fecha de facturación",
    "due_date": "due, vencimiento, fecha de vencimiento, fecha de pago, fecha límite,"
    "fecha límite de pago, último día de pago, pagar hasta",
    **_FIGURES,
    "currency": "moneda",
    "period_start": "inicio del periodo, inicio del ciclo, fecha de inicio",
    "full_payment_deadline": "fecha límite de pago de contado, fecha de pago de contado",
    "proved": "comprobado",
    "credit_line": "credit limit, línea, línea de crédito, límite de crédito",
    "rates": "tasas, tasas de interés",
    "movements": "transactions, movimientos, transacciones, operaciones",
    "cuota_rows": "cuota plans, plans, planes, detalle de cuotas, plan de cuotas,"
    "planes de cuotas, detalle plan cuotas",
}

_PLANS = {
    "purchase": "purchases, compra, compras, consumo, consumos, revolvente",
    "cash": "efectivo, retiro, retiros, disposición de efectivo",
    "cuotas": "cuota, compra en cuotas, compras en cuotas, consumos en cuotas",
    "cash_cuotas": "efectivo en cuotas, disposición de efectivo en cuotas",
    "loan": "préstamo, super avance, extracash, extrafinanciamiento",
}
_DESCRIPTION = "descripción, concepto, comercio, establecimiento"
_RATES = _PLANS | {"moratory": "mora, moratoria, moratorio, interés moratorio"}

STATEMENT_LIST = Labels({"statements": "estados, estados de cuenta"}, _OWN_OUTPUT)
STATEMENT = Labels(_STATEMENT, (*_OWN_OUTPUT, *_NOT_NEEDED))
RATES = Labels(_RATES)
REVOLVING = Labels({plan: _PLANS[plan] for plan in REVOLVING_PLANS})
# In a table of cuotas, a purchase or a withdrawal can only be one in cuotas.
CUOTA_PLAN = Labels(
    {
        "cuotas": f"{_PLANS['cuotas']}, purchase, compra, compras, consumo",
        "cash_cuotas": f"{_PLANS['cash_cuotas']}, cash, {_PLANS['cash']}",
        "loan": _PLANS["loan"],
    }
)
CUOTA_ROW = Labels(
    {
        "date": "purchase date, fecha, fecha de compra, fecha de consumo, fecha de operación",
        "amount": "original amount, monto, importe, monto original, importe original",
        "number": "cuota number, número, nro, n, nº, número de cuota, nro de cuota, n de cuota,"
        "nº de cuota",
        "cuotas": "count, plazo, número de cuotas, nro de cuotas, total de cuotas",
        "cuota": "",
        "cuota_amount": "monto de la cuota, importe de la cuota, valor de la cuota, cuota del mes",
        "tea": "rate, tasa, tasa de interés",
        "capital": "principal, amortización, capital de la cuota",
        "interest": "interés, intereses, interés de la cuota",
        "balance": "saldo, saldo de capital, saldo pendiente",
        "plan": "type, tipo",
        "description": _DESCRIPTION,
        "currency": _STATEMENT["currency"],
    },
    ("due_date", "days", "explanation", "notes"),
)

OPENING = Labels(
    _STATEMENT
    | {
        "capital": "capital de compras, capital de consumos",
        "deferred_interest": "held back interest, interés diferido, intereses diferidos,"
        "interés bonificable, intereses bonificables",
        "overdue_since": "vencido desde, atrasado desde, en mora desde",
        "recent_fees": "comisiones recientes, cargos recientes",
    },
    (*_OWN_OUTPUT, *_NOT_NEEDED),
)
FEES = Labels(
    {plan: _PLANS[plan] for plan in ("cash", "cash_cuotas", "loan")}
    | {
        ACCOUNT: "other, cuenta, otros, otras",
        "membership": "membresía",
        "returned_cheque": "cheque devuelto, cheques devueltos",
        "liquidation_interest": "intereses en liquidación",
        "value_maintenance": _FIGURES["value_maintenance"],
    }
)
OVERDUE_MINIMUM = Labels(
    {
        "due_date": _STATEMENT["due_date"],
        "minimum_payment": _FIGURES["minimum_payment"],
        "unpaid": "impago, pendiente, sin pagar",
    }
)
UNPAID = Labels({slot: _FIGURES.get(slot, "") for slot in SLOTS})
DATED_AMOUNT = Labels({"date": "fecha", "amount": "monto, importe", "description": _DESCRIPTION})
