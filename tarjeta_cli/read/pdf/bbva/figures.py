"""BBVA's summary and rows as the figures of a statement.

The summary counts things together that the figures keep apart. Where the rows can't account for
it, a figure is left out, so that no sum fails here which holds on the paper.
"""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from tarjeta_cli.i18n import _
from tarjeta_cli.model.money import SYMBOLS, ZERO, total
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.read.pdf.bbva.rows import IF_MINIMUM, IF_TOTAL, Listing
from tarjeta_cli.read.pdf.bbva.summary import COLUMNS
from tarjeta_cli.read.pdf.cells import NOTHING
from tarjeta_cli.read.pdf.movements import (
    Role,
    Row,
    figures_of,
    leave_out_credit_balance,
    transactions_of,
)
from tarjeta_cli.read.pdf.proof import Proof

AS_PRINTED = ("overdue", "minimum_capital", "cuotas", "minimum_payment", "full_payment")
COMISIONES = ("penalty", "fees", "insurance")

Summary = Mapping[str, Decimal]


def movements_in(currency: str, summary: Summary, rows: Sequence[Row]) -> list[Transaction]:
    """Rows of unknown wording are fees if they are just what the summary's fees still lack."""
    movements = list(transactions_of(rows, currency))
    figures = figures_of(movements)
    lacking = summary["fees"] - total(figures[name] for name in COMISIONES)
    unmarked = {row.line for row in rows if row.role is not Role.SHOP}
    unknown = [m for m in movements if m.kind is Kind.PURCHASE and m.line in unmarked]
    for group in (unknown, *([movement] for movement in unknown)):
        if total(movement.amount for movement in group) == lacking:
            fees = {movement.line for movement in group}
            return [m._replace(kind=Kind.FEE) if m.line in fees else m for m in movements]
    return movements


def figures_in(
    currency: str,
    summary: Summary,
    listing: Listing,
    movements: Sequence[Transaction],
    proof: Proof,
) -> dict[str, Decimal]:
    figures = figures_of(movements) | {name: summary[name] for name in AS_PRINTED}
    figures["previous_balance"] = listing.opening[currency]
    if_minimum = listing.interest.get(IF_MINIMUM, NOTHING)[currency]
    if_total = listing.interest.get(IF_TOTAL, NOTHING)[currency]
    figures["interest_if_total"] = figures["interest"] + if_total
    figures["interest"] += if_minimum
    if IF_MINIMUM not in listing.interest and summary["interest"] > _all_interest(figures):
        proof.missing(IF_MINIMUM)

    owed = listing.total[currency] + if_total + summary["cuotas"]
    if summary["full_payment"] not in (owed, max(owed, ZERO)):
        if IF_TOTAL not in listing.interest:
            proof.missing(IF_TOTAL)
        if listing.outside[currency]:
            proof.compare_one(currency, owed, summary["full_payment"], COLUMNS["full_payment"])
    _settle_minimum(figures, summary, currency, proof)
    leave_out_credit_balance(figures, owed)
    return figures


def _all_interest(figures: Mapping[str, Decimal]) -> Decimal:
    return figures["interest"] + figures["moratory_interest"]


def _settle_minimum(
    figures: dict[str, Decimal], summary: Summary, currency: str, proof: Proof
) -> None:
    """Leave out the minimum's capital where its parts, rightly printed, would not add up to it."""
    charges = summary["interest"] + summary["fees"]
    parts = charges + summary["overdue"] + summary["minimum_capital"] + summary["cuotas"]
    if summary["minimum_payment"] == summary["full_payment"] < parts:
        # The minimum stops at the whole debt.
        del figures["minimum_capital"]
    elif summary["minimum_payment"] != parts:
        # The summary is at odds with itself, which is for the audit to say.
        figures["interest"] = summary["interest"] - figures["moratory_interest"]
    elif _all_interest(figures) + total(figures[name] for name in COMISIONES) != charges:
        del figures["minimum_capital"]
        proof.notices.append(
            _(
                "{file}: the rows don't show what the summary's interest and fees in {symbol} "
                "are made of, so the parts of that minimum were not checked.",
                file=proof.file,
                symbol=SYMBOLS[currency],
            )
        )
