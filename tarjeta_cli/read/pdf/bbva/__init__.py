"""BBVA's statement, whose summary, rows and cuota table prove one another."""

import datetime as dt
from collections.abc import Sequence

from tarjeta_cli.model.money import ZERO
from tarjeta_cli.read.pdf.bbva import summary
from tarjeta_cli.read.pdf.bbva.cuotas import plan_in, proven_plans
from tarjeta_cli.read.pdf.bbva.figures import figures_in, movements_in
from tarjeta_cli.read.pdf.bbva.new_plans import new_purchases
from tarjeta_cli.read.pdf.bbva.rows import Listing
from tarjeta_cli.read.pdf.cells import CURRENCIES
from tarjeta_cli.read.pdf.lines import Page
from tarjeta_cli.read.pdf.proof import Proof
from tarjeta_cli.read.pdf.reading import Reading

BANK = "BBVA"
MARKS = (summary.COLUMNS["full_payment"], summary.CLOSING)
SHORTEST_CYCLE = dt.timedelta(days=26)
LONGEST_CYCLE = dt.timedelta(days=35)


def read(pages: Sequence[Page], proof: Proof) -> Reading:
    printed = summary.amounts_to_pay(pages, proof)
    closing, due = summary.dates(pages, proof)
    lines = [line for page in pages for line in page]
    table = {line.number: plan for line in lines if (plan := plan_in(line))}
    listing = Listing((line for line in lines if line.number not in table), proof)
    for currency in CURRENCIES:
        if currency not in printed:
            _require_unused(currency, listing, proof)
            printed[currency] = dict.fromkeys(summary.COLUMNS, ZERO)

    cuotas = {currency: printed[currency]["cuotas"] for currency in CURRENCIES}
    plans = proven_plans(lines, list(table.values()), cuotas, proof)
    start = _period_start(listing.previous_closing, closing)
    movements = list(new_purchases(listing.rows, plans, start or closing - SHORTEST_CYCLE, proof))
    figures, capital = {}, summary.capital_used(pages)
    for currency in CURRENCIES:
        listed = movements_in(currency, printed[currency], listing.rows)
        movements += listed
        figures[currency] = figures_in(currency, printed[currency], listing, listed, proof)
        # A capital above the rows' total must hold that of future cuotas too.
        if currency in capital and ZERO <= capital[currency] <= listing.total[currency]:
            figures[currency]["revolving_capital"] = capital[currency]
    profile = "bbva-cuota-fija" if summary.is_cuota_fija(pages) else "bbva"
    rates, line = summary.rates(pages), summary.credit_line(pages)
    return Reading(profile, start, closing, due, figures, movements, plans, rates, line)


def _require_unused(currency: str, listing: Listing, proof: Proof) -> None:
    if listing.opening[currency] or any(row.amounts[currency] for row in listing.rows):
        raise proof.refusal(summary.COLUMNS["minimum_payment"])


def _period_start(previous_closing: dt.date | None, closing: dt.date) -> dt.date | None:
    """The opening balances carry the date of the closing before."""
    if previous_closing and SHORTEST_CYCLE <= closing - previous_closing <= LONGEST_CYCLE:
        return previous_closing + dt.timedelta(days=1)
    return None
