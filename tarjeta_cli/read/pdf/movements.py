"""A printed row as a transaction, and the figures that a list of transactions proves."""

import datetime as dt
from collections.abc import Iterable, Iterator
from decimal import Decimal
from enum import Enum, auto
from typing import NamedTuple

from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.transaction import CLAIMS, Kind, Topic, Transaction
from tarjeta_cli.parse.text import fold
from tarjeta_cli.read.pdf.cells import Amounts
from tarjeta_cli.read.wording import classify, shows_credit

FIGURE_OF_KIND = {
    Kind.PURCHASE: "purchases",
    Kind.CASH: "cash",
    Kind.REFUND: "refunds",
    Kind.PAYMENT: "payments",
    Kind.INTEREST: "interest",
    Kind.INSURANCE: "insurance",
    Kind.FEE: "fees",
    Kind.PENALTY: "penalty",
    Kind.TAX: "itf",
    Kind.CUOTA: "cuotas",
}
PLAN_OF_KIND = {Kind.CASH: "cash_cuotas", Kind.LOAN: "loan"}


class Role(Enum):
    """What a row's mark, type or section says about it, before its wording is looked at."""

    UNKNOWN = auto()
    SHOP = auto()
    SHOP_OR_CASH = auto()
    PAYMENT = auto()
    BANK_CHARGE = auto()
    CUOTA = auto()


class Row(NamedTuple):
    """Credits are negative."""

    line: int
    date: dt.date
    description: str
    amounts: Amounts
    role: Role = Role.UNKNOWN
    posted: dt.date | None = None


def transactions_of(rows: Iterable[Row], currency: str) -> Iterator[Transaction]:
    for row in rows:
        if amount := row.amounts[currency]:
            kind, topic = _kind(row, is_credit=amount < 0)
            yield Transaction(
                row.date,
                kind,
                amount if kind in CLAIMS else abs(amount),
                currency,
                row.description,
                posted=row.posted,
                topic=topic,
                line=row.line,
            )


def _kind(row: Row, is_credit: bool) -> tuple[Kind, Topic]:
    """The sign always wins over the wording, so the figures add up as the rows do."""
    if row.role is Role.CUOTA:
        return Kind.CUOTA, Topic.NONE
    if row.role is Role.SHOP or (row.role is Role.SHOP_OR_CASH and is_credit):
        return Kind.REFUND if is_credit else Kind.PURCHASE, Topic.NONE
    kind, topic = classify(row.description, is_credit)
    if kind in CLAIMS and kind is not Kind.CUOTA and row.role is not Role.SHOP_OR_CASH:
        return kind, topic
    if is_credit:
        is_paid = kind is not Kind.REFUND and _is_payment(row)
        return Kind.PAYMENT if is_paid else Kind.REFUND, Topic.NONE
    if kind in (Kind.CASH, Kind.LOAN):
        return Kind.CASH, Topic.NONE
    return Kind.FEE if row.role is Role.BANK_CHARGE else Kind.PURCHASE, Topic.NONE


def _is_payment(row: Row) -> bool:
    """A bank always words a payment as one, so a credit that says nothing is a shop's refund."""
    worded = "pago" in fold(row.description) or shows_credit(row.description)
    return row.role is Role.PAYMENT or bool(worded)


def drawing_named(name: str) -> Kind:
    """What a plan in cuotas was taken for."""
    kind = classify(name, False)[0]
    return kind if kind in PLAN_OF_KIND else Kind.PURCHASE


def plan_named(name: str) -> str | None:
    """None for a shop's name, which says nothing of the plan."""
    return PLAN_OF_KIND.get(drawing_named(name))


def figures_of(movements: Iterable[Transaction]) -> dict[str, Decimal]:
    """The rows are proven to be all there are, so a kind that has none is zero."""
    names = (*FIGURE_OF_KIND.values(), "moratory_interest", "interest_adjustment")
    sums = dict.fromkeys(names, ZERO)
    for movement in movements:
        is_moratory = movement.topic is Topic.MORATORY_INTEREST
        name = "moratory_interest" if is_moratory else FIGURE_OF_KIND[movement.kind]
        sums[name] += movement.amount
    sums["purchases"] -= sums["refunds"]
    return sums


def leave_out_credit_balance(figures: dict[str, Decimal], owed: Decimal) -> None:
    """A balance in the holder's favour is printed as nothing to pay, which is not a sum."""
    if owed < 0 and not figures["full_payment"]:
        del figures["full_payment"]
        figures.pop("minimum_capital", None)
