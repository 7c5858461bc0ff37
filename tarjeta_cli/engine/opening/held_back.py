"""The interest that an opening's cycle held back, which no statement prints."""

from collections.abc import Iterator
from decimal import Decimal

from tarjeta_cli.engine.account import Span
from tarjeta_cli.engine.opening.evidence import Evidence
from tarjeta_cli.model.money import CENT, ZERO, total
from tarjeta_cli.model.transaction import Kind


def held_back_spans(evidence: Evidence, owed: Decimal) -> Iterator[Span]:
    """From that cycle's movements, unless the amount itself is given."""
    opening, figures, terms = evidence.opening, evidence.figures, evidence.terms
    revolving, movements = terms.profile.revolving, opening.printed.movements
    if opening.deferred_interest and revolving.rounding == "total":
        # It is typed to the cent, and this method rounds only the whole sum.
        evidence.doubt_cents("opening_value", CENT, "purchases")
    if revolving.method != "held_back" or opening.deferred_interest is not None or not owed:
        return
    cash_too = revolving.cash == "like_purchases"
    if movements is None:
        # Purchases are net of refunds.
        bought = figures.get("purchases") != 0 or figures.get("refunds")
        if bought or (cash_too and figures.get("cash")):
            evidence.doubt("held_back", "deferred_interest", estimate=False)
        return
    kinds = (Kind.PURCHASE, Kind.CASH) if cash_too else (Kind.PURCHASE,)
    rows = [row for row in movements if row.kind in kinds and not row.cuotas]
    refunded = any(row.kind is Kind.REFUND for row in movements)
    # Money beyond the previous balance went to this use, on days that are not known.
    paid = figures.get("payments", ZERO)
    overpaid = bool(rows) and paid > figures.get("previous_balance", paid)
    if refunded or overpaid or total(row.amount for row in rows) > owed:
        evidence.doubt("held_back", "deferred_interest")
    for row in rows:
        yield Span(row.kind.value, row.amount, row.date, terms.closing, row.tea)
