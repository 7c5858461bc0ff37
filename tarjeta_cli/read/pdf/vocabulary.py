"""What statements call their figures, their sections and their columns.

Each pattern must match a whole phrase, once that has lost its case, accents, punctuation,
brackets, currency and `FILLERS`. So `Tu línea de crédito S/ (*)` is `linea credito`.
The first pattern that matches wins.
"""

import re
from collections.abc import Mapping
from enum import Enum, auto
from functools import cache, lru_cache
from typing import TypeVar

from tarjeta_cli.read.pdf.tokens import SHORT_WEEKDAYS, WEEKDAY_NAMES, Currency

_FILLERS = "a al de del e el en es esta estas este fue la las los para por son su sus tu tus y"
FILLERS = frozenset((*_FILLERS.split(), *WEEKDAY_NAMES))
WEEKDAYS = SHORT_WEEKDAYS.union(WEEKDAY_NAMES)
ABBREVIATIONS = {
    **dict.fromkeys(("fec", "fch"), "fecha"),
    **dict.fromkeys(("vcto", "vto", "venc"), "vencimiento"),
    "sdo": "saldo",
    "ant": "anterior",
    "cont": "contado",
    "tot": "total",
}
CURRENCY_WORDS = {
    **dict.fromkeys(("s/", "soles", "pen", "c$", "cordobas", "nio", "mn", "m.n"), Currency.LOCAL),
    **dict.fromkeys(("cor", "cord"), Currency.LOCAL),
    **dict.fromkeys(("us$", "u$", "u$s", "$", "usd", "m.e"), Currency.DOLLARS),
    **dict.fromkeys(("dolares", "dollars", "dol"), Currency.DOLLARS),
}
# These name a currency only alone, or after `moneda` or `TEA`.
CURRENCY_HINTS = {
    **dict.fromkeys(("local", "nacional", "sol", "cordoba"), Currency.LOCAL),
    **dict.fromkeys(("extranjera", "me", "dolar"), Currency.DOLLARS),
}


class Field(Enum):
    """A labelled value. The values are the names by which messages call them."""

    OTHER = "other"
    # Its value is a text, such as PAGO MINIMO.
    AUTOPAY = "Cargo automático"
    PERIOD = "Periodo"
    START = "Desde"
    END = "Hasta"
    PREVIOUS_CLOSING = "Fecha de cierre anterior"
    CLOSING = "Fecha de cierre"
    FULL_DEADLINE = "Fecha límite de pago de contado"
    DUE = "Último día de pago"
    LINE = "Línea de crédito"
    OPENING_CHARGES = "Intereses y gastos del mes anterior"
    OPENING = "Saldo anterior"
    IF_MINIMUM = "Intereses si paga mínimo"
    IF_TOTAL = "Intereses si paga total"
    # Interest that is in the balance, but not in the pago de contado.
    WAIVABLE = "Interés bonificable"
    MINIMUM = "Pago mínimo"
    FULL = "Pago total"
    # What the list adds up to. It stands for the pago total where none is printed.
    BILLED = "Total del mes"
    SUBTOTAL = "Subtotal"
    BALANCE = "Saldo al corte"
    DEBT = "Deuda total"
    CAPITAL_USED = "Capital utilizado"
    CUOTA_CAPITAL = "Créd. utilizado cuotas"
    OVERDUE = "Atrasos"
    MINIMUM_CAPITAL = "Capital mínimo"
    EXCESS = "Sobregiro"
    INTEREST = "Intereses"
    FEES = "Comisiones"
    INSURANCE = "Seguro de desgravamen"
    CUOTAS = "Cuota del mes"
    # Any other total. It may bear out a reading, but need not hold.
    SOME_TOTAL = "Total"
    # Something to pay, in other words. It is the pago total if the rows add up to it.
    TO_PAY = "A pagar"


VAGUE = (None, Field.OTHER, Field.SOME_TOTAL, Field.TO_PAY)
DATE_FIELDS = frozenset(
    {
        Field.PERIOD,
        Field.START,
        Field.END,
        Field.PREVIOUS_CLOSING,
        Field.CLOSING,
        Field.FULL_DEADLINE,
        Field.DUE,
    }
)

_NOW = r"( (mes|periodo|ciclo|actual|mensual|facturado|facturacion|corte|cierre|pagar))*"
_BEFORE = r"(anterior|inicial|previo|previa|pasado)"
_LABELS = {
    Field.AUTOPAY: r"(cargo|debito|pago) automatico|(forma|tipo|modalidad) (pago|cargo)",
    Field.PREVIOUS_CLOSING: r"(fecha )?(cierre|corte|facturacion) anterior",
    Field.OPENING_CHARGES: rf"(saldo )?intereses (gastos|comisiones)( \w+)? {_BEFORE}",
    Field.OPENING: r"(?!.*(pagina|hoja))"
    rf"(total|saldo|deuda|balance|monto|pago total)( \w+){{0,4}} {_BEFORE}( \w+)?"
    r"|(saldo|deuda) (ultimo|inicio)( \w+){1,2}|previous balance|(lo que )?debias.*|saldo apertura",
    Field.OTHER: rf".* {_BEFORE}|.*\b(proxim[oa]s?|disponible|puntos|millas)\b.*"
    r"|.*\b(equivalente|expresado|referencial|siguiente)\b.*"
    r"|(saldo |total |subtotal |suma )?(que )?(van?|vienen?|pasan?|sigue)( pagina.*)?",
    Field.PERIOD: r"(periodo|ciclo)( (facturacion|facturado|consumos?|liquidacion|estado cuenta))?",
    Field.START: r"desde|(fecha )?inicio( periodo| ciclo)?( facturacion)?",
    Field.END: r"hasta|(fecha )?fin( periodo| ciclo)?( facturacion)?",
    Field.CLOSING: rf"(fecha |dia |estado cuenta )?(cierre|corte){_NOW}"
    r"|fecha (facturacion|estado cuenta)|facturado|(statement|closing) date",
    Field.FULL_DEADLINE: r"(fecha|pagar|ultimo dia)( \w+){0,2} (contado|bonificacion|bonificar)",
    Field.DUE: r"(ultim[oa] )?(fecha|dia)( (limite|maxima|tope|ultimo dia))?"
    r" (pago|pagar|vencimiento)( pago)?( minimo)?|fecha limite|limite pago|vence|vencimiento"
    r"|(payment )?due date|(\w+ )?(pag(o|a|ar|ue)|cancelar?) (hasta|antes)",
    Field.LINE: r"(linea|limite|cupo)( (credito|total|aprobad[oa]|autorizad[oa]|asignad[oa]"
    r"|otorgad[oa]|compras?|tarjeta))*|credit limit",
    Field.IF_MINIMUM: r"interes(es)? si pagas? (pago )?minimo",
    Field.IF_TOTAL: r"interes(es)? si pagas? (pago )?total",
    Field.WAIVABLE: rf"(total )?int(eres|ereses)?( corrientes?)? bonificables?{_NOW}",
    Field.MINIMUM: rf"(total |monto )?(pago|monto|importe|abono) minim[oa]{_NOW}"
    rf"|(total )?minimo{_NOW}|pago min|minimum payment",
    Field.FULL: rf"(total |monto )?pago (total|contado|mes|periodo|facturado|completo){_NOW}"
    rf"|(saldo |total )?contado|pago (no generar|sin) intereses|cash payment",
    Field.BILLED: rf"(monto |importe |saldo )?total (facturado|pagar|mes|periodo){_NOW}"
    rf"|(monto|importe|saldo|deuda)( total)? (facturad[oa]|pagar|mes|periodo){_NOW}",
    Field.SUBTOTAL: r"sub ?-?total(es)?|totales",
    Field.BALANCE: r"saldos?( total)? (corte|cierre|actual|final|nuevo|fecha corte)"
    r"|nuevo saldo|balance (corte|actual|final)|balance at cut-?off",
    Field.DEBT: r"deuda (total|actual)|total (deuda|adeudado)|saldo (total|deudor)",
    Field.CAPITAL_USED: r"capital utilizado",
    Field.CUOTA_CAPITAL: r"cred(ito)? utilizado cuotas",
    Field.OVERDUE: r"atrasos?|mora"
    r"|(deuda|saldo|monto|pagos?|cuotas?) (vencid[oa]s?|atrasad[oa]s?|mora)",
    Field.MINIMUM_CAPITAL: r"capital (pago )?minimo|(mto|monto) cap(ital)? pago? min(imo)?"
    r"|deuda no financiada( cuotas)?|(cuota|capital) minim[oa] revolvente",
    Field.EXCESS: r"sobregiro|exceso( linea| limite)?",
    Field.INTEREST: rf"(total )?interes(es)?( (corrientes?|compensatorios?))?{_NOW}"
    r"|interes deuda no.*|current interest( month)?",
    Field.FEES: r"(comisiones|gastos)( (comisiones|gastos|penalidades|seguros|cargos))*",
    Field.INSURANCE: r"seguros?|(seguro )?desgravamen",
    Field.CUOTAS: r"cuotas?( (mes|periodo|mensual|facturadas?))+|cuotas",
}
# For a phrase that none of those match.
_NOT_OWED = (
    r"(?!.*\b(capital|interes|si\b|solo|calcul|penal|fecha|dia\b|cuota|comisi|meses|sobre|vencid"
    r"|atras|mora|pendiente|recibid|realizad))"
)
_LOOSE_LABELS = {
    Field.CLOSING: r"(fecha|dia)( \w+)? (cierre|corte)( \w+){0,2}|.*\b(cierra|cerro|corto)( dia)?"
    r"|(fecha|dia) (estado|facturacion|liquidacion)",
    Field.DUE: r"(fecha|dia|ultimo|plazo)( \w+){0,3} (pago|pagar|vencimiento|vence)( \w+){0,2}"
    r"|.*\b(pag(o|a|ar|ue|arlo)|cancel(e|a|ar)) (hasta|antes)( dia)?|.*\bvence( dia)?"
    r"|tienes? hasta|pago",
    Field.MINIMUM: rf"{_NOT_OWED}(?=.*\b(pag|cancel|monto|abon))"
    r"(\w+ ){0,3}minim[oa]( \w+){0,3}|cuota minima( mes| pagar)*",
    Field.FULL: r".*\b(no (generar|pagar)|evitar) intereses( \w+){0,2}",
    Field.TO_PAY: rf"{_NOT_OWED}(?!.*minim).*\b(pag(o|a|ar|ue)|cancelar|contado|debes)\b.*",
    Field.SOME_TOTAL: r"(sub ?-?)?total(es)?( .*)?|saldo (favor|acreedor)",
}


class Section(Enum):
    """What a title says of the lines under it."""

    ANY = auto()
    OPENING = auto()
    PAYMENTS = auto()
    CREDITS = auto()
    PURCHASES = auto()
    CASH = auto()
    CUOTAS = auto()
    CHARGES = auto()
    # Boxes of figures, until the next dated row.
    SUMMARY = auto()
    # Dated rows that this statement may not bill.
    NOT_BILLED = auto()


_OF = r"((detalle|relacion|lista|total|otros|otras) )*"
_DONE = r"( (realizad[oa]s|efectuad[oa]s|recibid[oa]s|aplicad[oa]s|mes|periodo|tarjeta|titular))*"
_CREDIT = r"(pagos?|abonos|creditos|devoluciones|extornos|ajustes|reversiones|otros)"
_CHARGE = r"(intereses|comisiones|gastos|seguros|cobros|penalidades|impuestos|itf|portes|servicios)"
_USE = r"(consumos|compras)"
_TITLES = {
    Section.OPENING: r"estado cuenta anterior",
    Section.NOT_BILLED: r".*\b(proxim[oa]s|no facturad[oa]s|facturar|cronograma|puntos|millas)\b.*"
    r"|(\w+ )?(promocion(es)?|ofertas?|beneficios)\b.*|simulacion\b.*"
    r"|(operaciones|movimientos|consumos|transacciones) (proceso|pendientes|transito)"
    r"|.*\b(posteriores|despues) (cierre|corte)",
    Section.SUMMARY: r"(resumen|como|informacion|composicion|calculo|detalle financiero|tasas)\b.*"
    r"|(detalle|desglose) pago minimo",
    Section.PAYMENTS: rf"{_OF}pagos{_DONE}",
    Section.CREDITS: rf"{_OF}{_CREDIT}( {_CREDIT})*{_DONE}",
    Section.PURCHASES: rf"{_OF}{_USE}( (sin cuotas|direct[oa]s|revolventes?|rotativ[oa]s|contado"
    rf"|nacionales|internacionales|exterior|retiros|disposiciones|efectivo|adicional))*{_DONE}",
    Section.CUOTAS: rf"{_OF}(({_USE}|plan|planes|operaciones|financiamientos?|creditos?) )*cuotas"
    rf"( (vigentes|facturadas))?{_DONE}|{_OF}(extra)?financiamientos?|{_USE} diferid[oa]s",
    Section.CASH: rf"{_OF}(disposicion(es)?|retiros|avances|adelantos)( efectivo)?{_DONE}",
    Section.CHARGES: rf"{_OF}(cargos )?{_CHARGE}( ({_CHARGE}|cargos|otros))*{_DONE}"
    r"|(detalle )?otros cargos|cargos (banco|bancarios|financieros|automaticos banco)",
    Section.ANY: rf"{_OF}(movimientos|transacciones|operaciones|cargos|debitos|{_USE})"
    rf"( (cargos|debitos|otros|{_USE}))*{_DONE}",
}

# In a line as it is printed. They head figures that are not the card's, or not this month's.
ILLUSTRATION = (
    r"\b(aprovech[ae]|campana|promocion(es)?|ofertas?|pre-?aprobad[oa]|simulacion|como leer"
    r"|por ejemplo)\b|\(ejemplo\)|^ejemplo( de\b| para\b|$)"
    r"|^(resumen|programa|cuenta|tus)( de)?( tus?)? (cashback|puntos|millas)\D*$"
)
LATER = r"\b(proxim[oa]s?|cronograma|calendario)\b"

# The words of the line that heads a list, and of a column of credits.
DATE_HEADINGS = frozenset(["fecha", "fechas", "f", "fec", "dia", "date"])
_NAMES = (
    "descripcion detalle concepto comercio establecimiento movimiento movimientos transaccion"
    " transacciones operacion glosa description"
)
NAME_HEADINGS = frozenset(_NAMES.split())

Key = TypeVar("Key", Field, Section)


def field_named(words: str) -> Field | None:
    return _named(words, _labels(), Field)


def field_suggested(words: str) -> Field | None:
    return _named(words, _loose_labels(), Field)


@lru_cache(maxsize=512)
def section_named(words: str) -> Section | None:
    """A title may be numbered, as in `B) Detalle de compras`."""
    return _named(re.sub(r"^(\w|[ivx]+) ", "", words), _titles(), Section)


def _named(words: str, pattern: re.Pattern[str], keys: type[Key]) -> Key | None:
    match = pattern.fullmatch(words)
    return keys[match.lastgroup] if match and match.lastgroup else None


@cache
def _labels() -> re.Pattern[str]:
    return _any_of(_LABELS)


@cache
def _loose_labels() -> re.Pattern[str]:
    return _any_of(_LOOSE_LABELS)


@cache
def _titles() -> re.Pattern[str]:
    return _any_of(_TITLES)


def _any_of(patterns: Mapping[Key, str]) -> re.Pattern[str]:
    return re.compile("|".join(f"(?P<{key.name}>{text})" for key, text in patterns.items()))
