"""A printed row as a transaction, and the figures that a list of transactions proves."""

import datetime as dt
from collections import defaultdict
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
    Kind.CHARGE: "fees",
    Kind.PENALTY: "penalty",
    Kind.TAX: "itf",
    Kind.CUOTA: "cuotas",
}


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


def transactions_of(rows: Iterable[Row]) -> Iterator[Transaction]:
    for row in rows:
        for currency, amount in row.amounts.items():
            if amount:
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
    kind, topic = classify(row.description, is_credit)
    from_shop = row.role in (Role.SHOP, Role.SHOP_OR_CASH)
    if kind in CLAIMS and kind is not Kind.CUOTA and not from_shop:
        return kind, topic
    if is_credit:
        is_paid = not from_shop and kind is not Kind.REFUND and _is_payment(row)
        return Kind.PAYMENT if is_paid else Kind.REFUND, Topic.NONE
    if kind in (Kind.CASH, Kind.LOAN) and row.role is not Role.SHOP:
        return Kind.CASH, Topic.NONE
    if row.role is Role.BANK_CHARGE or (kind is Kind.CHARGE and not from_shop):
        return Kind.CHARGE, topic
    return Kind.PURCHASE, Topic.NONE


def _is_payment(row: Row) -> bool:
    """A bank always words a payment as one, so a credit that says nothing is a shop's refund."""
    worded = "pago" in fold(row.description) or shows_credit(row.description)
    return row.role is Role.PAYMENT or bool(worded)


def figures_of(movements: Iterable[Transaction], currency: str) -> dict[str, Decimal]:
    """A purchase in cuotas counts in none of them: only its cuotas are billed."""
    sums: defaultdict[str, Decimal] = defaultdict(lambda: ZERO)
    for movement in movements:
        if movement.currency == currency and (movement.kind is Kind.CUOTA or not movement.cuotas):
            is_moratory = movement.topic is Topic.MORATORY_INTEREST
            name = "moratory_interest" if is_moratory else FIGURE_OF_KIND[movement.kind]
            sums[name] += movement.amount
    sums["purchases"] -= sums["refunds"]
    names = (*FIGURE_OF_KIND.values(), "moratory_interest", "value_maintenance")
    return {name: sums[name] for name in (*names, "interest_adjustment")}


def leave_out_credit_balance(figures: dict[str, Decimal], owed: Decimal) -> None:
    """A balance in the holder's favour is printed as nothing to pay, which is not a sum."""
    if owed < 0 and not figures["full_payment"]:
        del figures["full_payment"]
        figures.pop("minimum_capital", None)
