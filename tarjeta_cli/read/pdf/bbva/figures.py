"""BBVA's summary and rows as the figures of a statement.

The summary counts things together that the figures keep apart. Where the rows can't account for
it, a figure is left out, so that no sum fails here which holds on the paper.
"""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from tarjeta_cli.i18n import _
from tarjeta_cli.model.money import SYMBOLS, ZERO, total
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.read.pdf.bbva.rows import IF_MINIMUM, IF_TOTAL, Listing
from tarjeta_cli.read.pdf.movements import figures_of, leave_out_credit_balance
from tarjeta_cli.read.pdf.proof import Proof

AS_PRINTED = ("overdue", "minimum_capital", "cuotas", "minimum_payment", "full_payment")


def figures_in(
    currency: str,
    summary: Mapping[str, Decimal],
    listing: Listing,
    movements: Sequence[Transaction],
    proof: Proof,
) -> dict[str, Decimal]:
    figures = figures_of(movements, currency) | {name: summary[name] for name in AS_PRINTED}
    figures["previous_balance"] = total(row.amounts[currency] for row in listing.openings)
    if_minimum = listing.if_minimum[currency] if listing.if_minimum else ZERO
    if_total = listing.if_total[currency] if listing.if_total else ZERO
    listed_interest, moratory = figures["interest"], figures["moratory_interest"]

    figures["interest_if_total"] = if_total + listed_interest
    figures["interest"] = summary["interest"]
    if summary["interest"] == if_minimum + listed_interest + moratory:
        figures["interest"] -= moratory
    elif not listing.if_minimum and summary["interest"] not in (ZERO, listed_interest):
        proof.missing(IF_MINIMUM)
    elif listed_interest or moratory or summary["interest"] != if_minimum:
        del figures["interest"]

    owed = listing.total[currency] + if_total + summary["cuotas"]
    if summary["full_payment"] not in (owed, max(owed, ZERO)):
        if not listing.if_total:
            proof.missing(IF_TOTAL)
        if any(row.amounts[currency] for row in listing.outside):
            proof.compare_one(currency, owed, summary["full_payment"], "Pago Total Mes")
    _place_minimum(figures, summary, currency, proof)
    leave_out_credit_balance(figures, owed)
    return figures


def _place_minimum(
    figures: dict[str, Decimal], summary: Mapping[str, Decimal], currency: str, proof: Proof
) -> None:
    names = ("moratory_interest", "penalty", "fees", "insurance")
    charges = total(figures[name] for name in names)
    printed = summary["interest"] + summary["fees"]
    if "interest" in figures and figures["interest"] + charges == printed:
        return
    parts = printed + summary["overdue"] + summary["minimum_capital"] + summary["cuotas"]
    if summary["minimum_payment"] not in (parts, min(parts, summary["full_payment"])):
        # The summary is at odds with itself, which is for the audit to say.
        figures["interest"] = summary["interest"]
        return
    del figures["minimum_capital"]
    proof.notices.append(
        _(
            "{file}: the rows don't show what the summary's interest and fees in {symbol} "
            "are made of, so the parts of that minimum were not checked.",
            file=proof.file,
            symbol=SYMBOLS[currency],
        )
    )
