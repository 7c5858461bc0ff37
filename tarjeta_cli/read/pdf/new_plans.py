"""Purchases in cuotas made in the period. Their price is not in the month's total.

BBVA lists them with zeros in both columns and the price in the text. Others list the price, or
show them first in the table of cuotas.
"""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.transaction import USES, Kind, Transaction
from tarjeta_cli.parse.values import parse_amount
from tarjeta_cli.read.pdf.remarks import Remarks
from tarjeta_cli.read.pdf.rows import Role, Row
from tarjeta_cli.read.pdf.tokens import Currency, Line
from tarjeta_cli.read.wording import MAX_CUOTAS, classify

# The text is cut at a fixed width, so it may stop anywhere in `S/ 958.79 6 CU`.
TERMS = (
    r"(.*?) ?(S/\.?|C\$|US\$|USD|\$) ?(?:(\d{1,3}(?:,?\d{3}){0,2}\.\d\d)|[\d,.]*)"
    r"(?: (\d{1,3}) ?(C.*)?)?"
)
POSTING_DELAY = dt.timedelta(days=20)


class Plan(NamedTuple):
    line: Line
    currency: Currency
    row: CuotaRow


class Purchase(NamedTuple):
    """What a row that isn't billed tells of its plan; what it lacks is None or 0."""

    row: Row
    date: dt.date
    name: str
    currency: Currency | None = None
    price: Decimal | None = None
    cuotas: int = 0


def purchase_in(row: Row, date: dt.date) -> Purchase:
    """From the text of a row whose amounts are zero."""
    match = re.fullmatch(TERMS, row.name)
    if not match:
        return Purchase(row, date, row.name)
    currency = Currency.DOLLARS if match[2][0] in "U$" else Currency.LOCAL
    price = parse_amount(match[3]) if match[3] else None
    return Purchase(row, date, match[1], currency, price, int(match[4]) if match[5] else 0)


def new_purchases(
    purchases: Sequence[Purchase], plans: Sequence[Plan], remarks: Remarks
) -> tuple[list[Transaction], list[Plan]]:
    """Pair the rows with the plans that start now. Also gives the plans that have no row."""
    unpaired, waiting = list(purchases), [plan for plan in plans if plan.row.number <= 1]
    found: list[Transaction] = []
    for fits in (_same_price_and_date, _same_price, _same_name_and_date, _same_date):
        for plan in waiting.copy():
            if purchase := next((purchase for purchase in unpaired if fits(purchase, plan)), None):
                unpaired.remove(purchase)
                waiting.remove(plan)
                found += _transaction(purchase, plan, remarks)
    for purchase in unpaired:
        found += _transaction(purchase, None, remarks)
    return found, waiting


def purchase_of(plan: Plan, remarks: Remarks) -> Iterator[Transaction]:
    """For a plan that has no row of its own."""
    row, currency = plan.row, remarks.codes[plan.currency]
    if row.date and row.amount:
        kind, name = _drawing_named(row.description), row.description
        line = plan.line.number
        yield Transaction(
            row.date, kind, row.amount, currency, name, row.cuotas, row.tea, line=line
        )


def require_no_new(
    plans: Sequence[Plan], start: dt.date, billed: set[Decimal], remarks: Remarks
) -> None:
    """Where every new plan has its row, one that lacks it shows that a row was lost."""
    for plan in plans:
        # A purchase that was later put into cuotas is listed with its price in the column.
        if plan.row.date and plan.row.date >= start and plan.row.amount not in billed:
            cause = _("This plan began in the period, but its purchase is not among the rows read.")
            raise remarks.refusal(cause, plan.line)


def _drawing_named(name: str) -> Kind:
    kind = classify(name, False)[0]
    return kind if kind in USES else Kind.PURCHASE


def _same_price(purchase: Purchase, plan: Plan) -> bool:
    """A price that recurs each month is another purchase."""
    apart = abs(purchase.date - (plan.row.date or purchase.date))
    return (
        purchase.price is not None and purchase.price == plan.row.amount and apart <= POSTING_DELAY
    )


def _same_price_and_date(purchase: Purchase, plan: Plan) -> bool:
    return _same_price(purchase, plan) and purchase.date == plan.row.date


def _same_name_and_date(purchase: Purchase, plan: Plan) -> bool:
    return purchase.name.startswith(plan.row.description) and purchase.date == plan.row.date


def _same_date(purchase: Purchase, plan: Plan) -> bool:
    """Unless the text shows another price."""
    is_other = purchase.currency is plan.currency and purchase.price not in (None, plan.row.amount)
    return purchase.date == plan.row.date and not is_other


def _transaction(purchase: Purchase, plan: Plan | None, remarks: Remarks) -> Iterator[Transaction]:
    row, date, name, currency, price, cuotas = purchase
    if plan:
        # The text's price may be cut short, or be in the shop's own currency.
        price = price if price and currency is plan.currency else plan.row.amount
        currency, cuotas = plan.currency, cuotas or plan.row.cuotas
    if currency and price and 0 < cuotas <= MAX_CUOTAS:
        kind = Kind.PURCHASE if row.role is Role.SHOP else _drawing_named(name)
        tea, line = plan.row.tea if plan else None, row.entry.line.number
        yield Transaction(date, kind, price, remarks.codes[currency], name, cuotas, tea, line=line)
    elif row.role is Role.SHOP:
        remarks.not_understood(row.entry.line)
