"""Purchases in cuotas: BBVA lists them with zeros in both columns and the price in the text."""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.read.pdf.cells import SYMBOL, amount_in, currency_in
from tarjeta_cli.read.pdf.labels import keys_of, starts_with
from tarjeta_cli.read.pdf.movements import Role, Row, drawing_named
from tarjeta_cli.read.pdf.proof import Proof
from tarjeta_cli.read.pdf.reading import Plan
from tarjeta_cli.read.wording import MAX_CUOTAS

NOTICE = "EXCESO DE LINEA"
# The text is cut at a fixed width, so it may stop anywhere in `S/ 958.79 6 CU`.
TERMS = rf"(.*?) ?({SYMBOL}) ?([\d,.]*)(?: (\d{{1,3}}) ?(C.*)?)?"
POSTING_DELAY = dt.timedelta(days=20)


class Terms(NamedTuple):
    """What a row's text tells of its plan; what was cut off is None or 0."""

    row: Row
    name: str
    currency: str | None = None
    price: Decimal | None = None
    cuotas: int = 0


def new_purchases(
    rows: Sequence[Row], plans: Sequence[Plan], period_start: dt.date, proof: Proof
) -> Iterator[Transaction]:
    """Pair the rows with the plans that start now. A new plan without its row fails the proof."""
    unpaired = [
        _terms(row)
        for row in rows
        if not any(row.amounts.values()) and not starts_with(keys_of(row.description), NOTICE)
    ]
    waiting = [plan for plan in plans if plan.row.number <= 1]
    for fits in (_same_price_and_date, _same_price, _same_name_and_date, _same_date):
        for plan in waiting.copy():
            if terms := next((terms for terms in unpaired if fits(terms, plan)), None):
                unpaired.remove(terms)
                waiting.remove(plan)
                yield from _purchase(terms, plan, proof)
    for terms in unpaired:
        yield from _purchase(terms, None, proof)
    for plan in waiting:
        is_new = plan.row.date and plan.row.date >= period_start
        # A purchase that was later put into cuotas is listed with its price in the column.
        if is_new and all(abs(row.amounts[plan.currency]) != plan.row.amount for row in rows):
            cause = _("This plan began in the period, but its purchase is not among the rows read.")
            proof.fail(cause, plan.line, plan.excerpt)


def _terms(row: Row) -> Terms:
    match = re.fullmatch(TERMS, row.description)
    if not match:
        return Terms(row, row.description)
    cuotas = int(match[4]) if match[5] else 0
    return Terms(row, match[1], currency_in(match[2]), amount_in(match[3]), cuotas)


def _same_price(terms: Terms, plan: Plan) -> bool:
    """A price that recurs each month is another purchase."""
    apart = abs(terms.row.date - (plan.row.date or terms.row.date))
    return terms.price == plan.row.amount and apart <= POSTING_DELAY


def _same_price_and_date(terms: Terms, plan: Plan) -> bool:
    return _same_price(terms, plan) and terms.row.date == plan.row.date


def _same_name_and_date(terms: Terms, plan: Plan) -> bool:
    return terms.name.startswith(plan.row.description) and terms.row.date == plan.row.date


def _same_date(terms: Terms, plan: Plan) -> bool:
    """Unless the text shows another price."""
    is_other = terms.currency == plan.currency and terms.price not in (None, plan.row.amount)
    return terms.row.date == plan.row.date and not is_other


def _purchase(terms: Terms, plan: Plan | None, proof: Proof) -> Iterator[Transaction]:
    row, name, currency, price, cuotas = terms
    if plan:
        # The text's price may be cut short, or be in the shop's own currency.
        price = price if price and currency == plan.currency else plan.row.amount
        currency, cuotas = plan.currency, cuotas or plan.row.cuotas
    if currency and price and price > 0 and 0 < cuotas <= MAX_CUOTAS:
        kind = Kind.PURCHASE if row.role is Role.SHOP else drawing_named(name)
        tea = plan.row.tea if plan else None
        yield Transaction(row.date, kind, price, currency, name, cuotas, tea, line=row.line)
    elif row.role is Role.SHOP:
        proof.not_understood(row.line, f"{row.date:%d/%m/%Y} {row.description}")
