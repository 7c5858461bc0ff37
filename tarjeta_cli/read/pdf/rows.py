"""What a row is, from its mark, its type, its section and its wording."""

import re
from collections.abc import Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple

from tarjeta_cli.model.transaction import CLAIMS, CREDITS, Kind, Topic
from tarjeta_cli.parse.text import fold
from tarjeta_cli.read.pdf.entries import Entry
from tarjeta_cli.read.pdf.phrases import phrase_of
from tarjeta_cli.read.pdf.privacy import description_of
from tarjeta_cli.read.pdf.tokens import Token
from tarjeta_cli.read.pdf.vocabulary import Field, Section
from tarjeta_cli.read.wording import classify, shows_credit

PURCHASE_MARK = "(C)"
_WAYS_TO_PAY = (
    r"\b(pagos?|pag|pgo|abono|deposito|transferencia|transf|debito|cuenta|banco|banca|agencia"
    r"|agente|ventanilla|cajero|cheque|gracias|yape|plin)\b"
)
_CUOTA_OF = r"cuota (del? )?(extra|intra|prestamo|financiamiento|compra|plan|super ?avance)"
FOREIGN = ("EUR", "GBP", "CAD", "MXN", "COP", "CLP", "ARS", "BRL", "BOB", "CRC", "HNL", "GTQ")
# Cover that the holder chose to buy: the bank's charge, but no tariff gives its price.
_SERVICES = r"(servicio|seguro|proteccion) (contra|de proteccion|proteccion|de tarjeta)\b"


class Role(Enum):
    """What the layout says of a row, before its wording is looked at."""

    UNKNOWN = auto()
    SHOP = auto()
    SHOP_OR_CASH = auto()
    CASH = auto()
    PAYMENT = auto()
    CREDIT = auto()
    REFUND = auto()
    BANK_CHARGE = auto()
    CUOTA = auto()


_CREDIT_ROLES = (Role.PAYMENT, Role.CREDIT, Role.REFUND)
_TYPES = {
    **dict.fromkeys(("consumo", "compra"), Role.SHOP_OR_CASH),
    **dict.fromkeys(("devolucion", "extorno"), Role.REFUND),
    **dict.fromkeys(("abono", "credito"), Role.CREDIT),
    **dict.fromkeys(("retiro", "avance", "disposicion"), Role.CASH),
    **dict.fromkeys(("cargo", "comision"), Role.BANK_CHARGE),
    "pagoservic": Role.SHOP,
    "pago": Role.PAYMENT,
    "debito": Role.UNKNOWN,
}
# A column of two letters for the side: débito and crédito, cargo and abono, debe and haber.
_LETTERS = {"DC": "C", "CA": "A", "DH": "H"}
_SECTIONS = {
    Section.PAYMENTS: Role.PAYMENT,
    Section.CREDITS: Role.CREDIT,
    Section.CASH: Role.CASH,
    Section.CHARGES: Role.BANK_CHARGE,
    Section.CUOTAS: Role.CUOTA,
}


class Row(NamedTuple):
    """A movement whose amount is not settled yet. `field` is the label that its name equals."""

    entry: Entry
    name: str
    role: Role
    field: Field | None
    # What its place or its wording says; None where they don't tell.
    is_credit: bool | None
    # Whether the list also has a purchase of that name.
    is_a_shop: bool = False
    # What it is if it is a charge.
    as_debit: tuple[Kind, Topic] = (Kind.PURCHASE, Topic.NONE)

    @property
    def is_placed_as_credit(self) -> bool:
        return self.role in _CREDIT_ROLES


def rows_of(entries: Sequence[Entry], has_plans: bool) -> Mapping[int, Row]:
    """By line. `has_plans` says that the cuotas were read from rows other than these."""
    movements = [entry for entry in entries if entry.label is None]
    types = {entry.line.number: _type_in(entry) for entry in movements}
    # Beside ABONO alone, CARGO is any debit. Beside CONSUMO it is the bank's own.
    names_purchases = any(t and _TYPES[t.key] is Role.SHOP_OR_CASH for t in types.values())
    lists_charges_apart = any(entry.section is Section.CHARGES for entry in movements)
    has_references = 2 * sum(_has_reference(entry.words) for entry in movements) > len(movements)
    letters = {entry.after[0].text for entry in movements if entry.after}
    credit_letter = next((credit for pair, credit in _LETTERS.items() if letters == set(pair)), "")
    rows = {}
    for entry in movements:
        kind = types[entry.line.number]
        words = _without_reference(
            [word for word in entry.words if word is not kind], has_references
        )
        if len(words) > 1 and words[-1].opens_cell and _is_code(words[-1].text):
            words.pop()
        name = description_of([*entry.over, *words, *entry.under])
        field = phrase_of([*entry.over, *words, *entry.under]).field if name else None
        if PURCHASE_MARK in name[:3]:
            role, name = Role.SHOP, name.removeprefix(PURCHASE_MARK).lstrip()
        elif field is Field.CUOTAS or re.match(_CUOTA_OF, fold(name)):
            role = Role.CUOTA
        elif entry.after and entry.after[0].text == credit_letter:
            role = Role.CREDIT
        elif kind and (kind.key != "cargo" or names_purchases):
            role = _TYPES[kind.key]
        elif entry.section is Section.PURCHASES and lists_charges_apart:
            role = Role.SHOP_OR_CASH
        elif entry.section is Section.CUOTAS and (has_plans or shows_credit(name) is not None):
            role = Role.UNKNOWN
        else:
            role = _SECTIONS.get(entry.section, Role.UNKNOWN if entry.days else Role.BANK_CHARGE)
        said = None if role is Role.SHOP else role in _CREDIT_ROLES or shows_credit(name)
        rows[entry.line.number] = Row(entry, name, role, field, said)
    signs = {(row.name, _has_minus(row) or bool(row.is_credit)) for row in rows.values()}
    return {
        line: row._replace(
            is_a_shop={(row.name, True), (row.name, False)} <= signs,
            as_debit=kind_of(row, is_credit=False),
        )
        for line, row in rows.items()
    }


def _has_minus(row: Row) -> bool:
    return any(token.money and token.money < 0 for token in row.entry.tail)


def _type_in(entry: Entry) -> Token | None:
    """A cell of one word, beside the name, that says what kind of row it is."""
    tokens, cells = entry.line.tokens, (*entry.after, *reversed(entry.words))
    has_name = sum(not token.text.isdigit() for token in (*cells, *entry.over, *entry.under)) > 1
    for token in cells if has_name else ():
        if token.opens_cell and token.key in _TYPES and token in tokens:
            following = tokens[tokens.index(token) + 1 :]
            if not following or following[0].opens_cell:
                return token
    return None


def _is_code(cell: str) -> bool:
    """The original amount's currency, or a letter for the holder's card or an additional one."""
    return cell in FOREIGN or cell in ("T", "A")


def _has_reference(words: Sequence[Token]) -> bool:
    return len(words) > 1 and words[0].text.isdigit() and len(words[0].text) >= 4


def _without_reference(words: list[Token], is_usual: bool) -> list[Token]:
    """A card's last digits, or an operation's number, in a column before the name."""
    if _has_reference(words) and (is_usual or words[1].opens_cell or words[1].text == "(C)"):
        return words[1:]
    if len(words) > 1 and re.fullmatch(r"\d\d?:\d\d(:\d\d)?", words[0].text):
        return words[1:]
    if words and (match := re.fullmatch(r"\d{4}(\(C\).*)", words[0].text)):
        return [words[0]._replace(text=match[1]), *words[1:]]
    return words


def kind_of(row: Row, is_credit: bool) -> tuple[Kind, Topic]:
    """The sign always wins over the wording, so the movements add up as the rows do."""
    if row.role is Role.CUOTA:
        return Kind.CUOTA, Topic.NONE
    if row.role is Role.SHOP:
        return Kind.REFUND if is_credit else Kind.PURCHASE, Topic.NONE
    kind, topic = classify(row.name, is_credit)
    if kind in CLAIMS and kind is not Kind.CUOTA and row.role is not Role.SHOP_OR_CASH:
        return kind, topic
    if is_credit:
        if kind is Kind.PAYMENT or kind not in CREDITS:
            kind = Kind.PAYMENT if _is_payment(row) else Kind.REFUND
        return kind, Topic.NONE
    if kind is not Kind.PURCHASE and kind not in CLAIMS | CREDITS:
        return kind, Topic.NONE
    if re.match(_SERVICES, fold(row.name)):
        return Kind.CHARGE, Topic.NONE
    if row.role is Role.CASH or re.match(r"(?i)atm\b", row.name):
        return Kind.CASH, Topic.NONE
    return Kind.FEE if row.role is Role.BANK_CHARGE else Kind.PURCHASE, Topic.NONE


def _is_payment(row: Row) -> bool:
    """A bank always words a payment as one, so a credit that says nothing is a shop's refund."""
    if row.role in (Role.PAYMENT, Role.REFUND):
        return row.role is Role.PAYMENT
    if shows_credit(row.name):
        return True
    if row.role is Role.SHOP_OR_CASH or row.is_a_shop:
        return False
    return bool(re.search(_WAYS_TO_PAY, fold(row.name))) or row.entry.section is Section.CREDITS
