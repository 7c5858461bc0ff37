"""BBVA's statement, whose summary, rows and cuota table prove one another."""

import datetime as dt
from collections.abc import Sequence
from decimal import Decimal

from tarjeta_cli.model.money import ZERO
from tarjeta_cli.read.pdf.bbva import summary
from tarjeta_cli.read.pdf.bbva.cuotas import plan_in, proven_plans
from tarjeta_cli.read.pdf.bbva.figures import figures_in
from tarjeta_cli.read.pdf.bbva.new_plans import new_purchases
from tarjeta_cli.read.pdf.bbva.rows import Listing, read_listing
from tarjeta_cli.read.pdf.cells import CURRENCIES, date_in
from tarjeta_cli.read.pdf.labels import find_value
from tarjeta_cli.read.pdf.lines import Page
from tarjeta_cli.read.pdf.movements import transactions_of
from tarjeta_cli.read.pdf.proof import Proof
from tarjeta_cli.read.pdf.reading import Reading

BANK = "BBVA"
MARKS = ("Pago Total Mes", "Fecha de Cierre")


def read(pages: Sequence[Page], proof: Proof) -> Reading:
    closing = summary.closing_date(pages, proof)
    printed = summary.amounts_to_pay(pages, proof)
    lines = [line for page in pages for line in page]
    table = {line.number: plan for line in lines if (plan := plan_in(line))}
    listing = read_listing((line for line in lines if line.number not in table), proof)
    for currency in CURRENCIES:
        if currency not in printed:
            _require_unused(currency, listing, proof)
            printed[currency] = dict.fromkeys(summary.COLUMNS, ZERO)

    cuotas = {currency: printed[currency]["cuotas"] for currency in CURRENCIES}
    plans = proven_plans(lines, list(table.values()), cuotas, proof)
    start = _period_start(pages, listing)
    movements = [*transactions_of(listing.rows), *new_purchases(listing.rows, plans, start, proof)]
    figures = {
        currency: figures_in(currency, printed[currency], listing, movements, proof)
        | _revolving_capital(summary.capital_used(pages).get(currency), listing.total[currency])
        for currency in CURRENCIES
    }
    return Reading(
        "bbva-cuota-fija" if summary.is_cuota_fija(pages) else "bbva",
        start,
        closing,
        find_value(pages, "Último día de Pago", date_in),
        figures,
        movements,
        plans,
        summary.rates(pages),
        summary.credit_line(pages),
    )


def _require_unused(currency: str, listing: Listing, proof: Proof) -> None:
    if any(row.amounts[currency] for row in listing.openings + listing.rows):
        raise proof.refusal(summary.COLUMNS["minimum_payment"])


def _period_start(pages: Sequence[Page], listing: Listing) -> dt.date | None:
    """The opening balances carry the date of the closing before."""
    printed = find_value(pages, "PERIODO DE FACTURACION DEL", date_in)
    if printed or not listing.openings:
        return printed
    return listing.openings[0].date + dt.timedelta(days=1)


def _revolving_capital(capital_used: Decimal | None, listed: Decimal) -> dict[str, Decimal]:
    """A figure above the rows' total must hold the capital of future cuotas too."""
    if capital_used is None or not ZERO <= capital_used <= listed:
        return {}
    return {"revolving_capital": capital_used}
