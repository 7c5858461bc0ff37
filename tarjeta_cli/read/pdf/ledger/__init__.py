"""Statements that are a ledger from the previous balance to a total, as `layouts` declares them."""

from collections.abc import Sequence
from decimal import Decimal

from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.read.pdf.cells import CURRENCIES, NOTHING, date_in
from tarjeta_cli.read.pdf.labels import find_value
from tarjeta_cli.read.pdf.ledger import header
from tarjeta_cli.read.pdf.ledger.entries import entries_of
from tarjeta_cli.read.pdf.ledger.layouts import Layout
from tarjeta_cli.read.pdf.ledger.walk import Ledger
from tarjeta_cli.read.pdf.lines import Page
from tarjeta_cli.read.pdf.movements import figures_of, leave_out_credit_balance, transactions_of
from tarjeta_cli.read.pdf.proof import Proof
from tarjeta_cli.read.pdf.reading import Plan, Reading, billed


def read(layout: Layout, pages: Sequence[Page], proof: Proof) -> Reading:
    period = header.period(pages, layout.period)
    if not period:
        raise proof.refusal(layout.period)
    start, closing = period
    ledger = Ledger(layout, closing, proof)
    ledger.read(entries_of(pages, layout, closing))
    minimum = header.amounts_of(pages, layout.minimum_payment)
    full = header.amounts_of(pages, layout.full_payment)
    _prove_total(ledger, full, proof)

    movements = [_numbered(movement, ledger.plans) for movement in transactions_of(ledger.rows)]
    figures = {currency: figures_of(movements, currency) for currency in CURRENCIES}
    for currency, balance in ledger.balance.items():
        own = figures[currency]
        own["previous_balance"] = ledger.opening[currency]
        own["interest_if_total"] = own["interest"]
        own["full_payment"] = full.get(currency, balance)
        if currency in minimum:
            own["minimum_payment"] = minimum[currency]
        leave_out_credit_balance(own, balance)
    cuotas = {currency: figures[currency]["cuotas"] for currency in CURRENCIES}
    proof.compare(billed(ledger.plans), cuotas, layout.cuota_charge or layout.total)
    due = find_value(pages, layout.due_date, date_in)
    return Reading(layout.profile, start, closing, due, figures, movements, ledger.plans)


def _prove_total(ledger: Ledger, full: dict[str, Decimal], proof: Proof) -> None:
    """The header's figure is the proof where the ledger has no total line of its own."""
    layout = ledger.layout
    if not ledger.total and not (full and layout.total == layout.full_payment):
        raise proof.refusal(layout.total)
    for currency, balance in ledger.balance.items():
        printed = {**NOTHING, **full}[currency]
        # With nothing read in a currency that has a debt, its column was taken for the other.
        if (not ledger.total and (printed or balance > 0)) or not balance:
            proof.compare_one(currency, balance, printed, layout.full_payment)


def _numbered(movement: Transaction, plans: Sequence[Plan]) -> Transaction:
    row = next((plan.row for plan in plans if plan.line == movement.line), None)
    if movement.kind is not Kind.CUOTA or row is None:
        return movement
    return movement._replace(cuotas=row.cuotas, cuota_number=row.number)
