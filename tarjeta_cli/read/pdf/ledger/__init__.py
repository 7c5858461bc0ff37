"""Statements that are a ledger from the previous balance to a total, as `layouts` declares them."""

import datetime as dt
from collections.abc import Iterator, Sequence

from tarjeta_cli.model.errors import Source
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.read.pdf import errors
from tarjeta_cli.read.pdf.cells import CURRENCIES, NOTHING, Amounts, date_in
from tarjeta_cli.read.pdf.labels import find, find_value
from tarjeta_cli.read.pdf.ledger import header
from tarjeta_cli.read.pdf.ledger.entries import entries_of
from tarjeta_cli.read.pdf.ledger.layouts import Layout
from tarjeta_cli.read.pdf.ledger.walk import Ledger
from tarjeta_cli.read.pdf.lines import Page
from tarjeta_cli.read.pdf.movements import (
    drawing_named,
    figures_of,
    leave_out_credit_balance,
    transactions_of,
)
from tarjeta_cli.read.pdf.proof import Proof
from tarjeta_cli.read.pdf.reading import Plan, Reading, billed


def read(layout: Layout, pages: Sequence[Page], proof: Proof) -> Reading:
    start, closing = _period(layout, pages, proof)
    ledger = Ledger(layout, closing, proof)
    ledger.read(entries_of(pages, layout))
    full = _proven_full_payment(ledger, header.amounts_of(pages, layout.full_payment), proof)
    minimum = ledger.minimum or header.amounts_of(pages, layout.minimum_payment)

    movements, figures = list(_new_purchases(ledger.plans)), {}
    for currency in CURRENCIES:
        listed = list(transactions_of(ledger.rows, currency))
        movements += (_numbered(movement, ledger.plans) for movement in listed)
        own = figures[currency] = figures_of(listed)
        own["previous_balance"] = ledger.opening[currency]
        own["interest_if_total"] = own["interest"]
        own["full_payment"] = full[currency]
        if currency in minimum:
            own["minimum_payment"] = minimum[currency]
        leave_out_credit_balance(own, ledger.balance[currency])
    cuotas = {currency: figures[currency]["cuotas"] for currency in CURRENCIES}
    proof.compare(billed(ledger.plans), cuotas, layout.cuota_charge or layout.total)
    due = find_value(pages, layout.due_date, date_in)
    line = header.amounts_of(pages, layout.credit_line)
    return Reading(layout.profile, start, closing, due, figures, movements, ledger.plans, {}, line)


def _period(layout: Layout, pages: Sequence[Page], proof: Proof) -> tuple[dt.date, dt.date]:
    period = header.period(pages, layout.period)
    if not period:
        raise proof.refusal(layout.period)
    for page in pages:
        if find([page], layout.opening) and header.period([page], layout.period) not in (
            None,
            period,
        ):
            raise errors.several_statements(Source(proof.file))
    return period


def _proven_full_payment(ledger: Ledger, in_header: Amounts, proof: Proof) -> Amounts:
    """These layouts have met no real file, so a header at odds with the rows may be our misread."""
    layout = ledger.layout
    if ledger.total:
        differing = {key: due for key, due in in_header.items() if due != ledger.total[key]}
        ledger.prove(differing, layout.full_payment)
    elif in_header and layout.total == layout.full_payment:
        ledger.prove({**NOTHING, **in_header}, layout.full_payment)
    else:
        raise proof.refusal(layout.total)
    return {**(ledger.total or NOTHING), **in_header}


def _new_purchases(plans: Sequence[Plan]) -> Iterator[Transaction]:
    """A purchase in cuotas has no row of its own: it first appears with its first cuota."""
    for line, currency, row in plans:
        if row.number == 1 and row.date and row.amount:
            kind, name = drawing_named(row.description), row.description
            yield Transaction(
                row.date, kind, row.amount, currency, name, row.cuotas, row.tea, line=line
            )


def _numbered(movement: Transaction, plans: Sequence[Plan]) -> Transaction:
    row = next((plan.row for plan in plans if plan.line == movement.line), None)
    if movement.kind is not Kind.CUOTA or row is None:
        return movement
    return movement._replace(cuotas=row.cuotas, cuota_number=row.number)
