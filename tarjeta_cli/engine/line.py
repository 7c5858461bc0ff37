"""The credit line, and what a debt exceeds it by."""

from collections.abc import Mapping
from decimal import Decimal

from tarjeta_cli.engine.exchange import DOLLAR, convert
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.errors import MissingValueError
from tarjeta_cli.model.money import ZERO, cents, total


def credit_lines(terms: Terms) -> dict[str, Decimal]:
    """By currency. Where only one has a line, it serves both."""
    profile = terms.profile
    if profile.credit_line is None:
        return {}
    lines = {
        currency: terms.rules.money(profile.credit_line, terms.closing, currency)
        for currency in (profile.currency, DOLLAR)
    }
    return {currency: line for currency, line in lines.items() if line}


def excess_over_line(
    debts: Mapping[str, Decimal], terms: Terms, *, dollars_first: bool = False
) -> Decimal:
    """The part of the excess that is asked for in this currency.

    The card's own currency takes it first, unless `dollars_first`.
    """
    lines, currency = credit_lines(terms), terms.currency
    if len(lines) != 1:
        return max(debts[currency] - lines[currency], ZERO) if lines else ZERO

    def here(amount: Decimal, source: str) -> Decimal:
        return convert(terms.profile, amount, source, currency, terms.closing)

    [(line_currency, line)] = lines.items()
    goes_first = (currency != terms.profile.currency) == dollars_first
    try:
        owed = total(here(debts[c], c) for c in debts if goes_first or c == currency)
        return max(cents(owed - here(line, line_currency)), ZERO) if owed > 0 else ZERO
    except MissingValueError:
        # With no exchange rate, only the line's own currency can be seen to exceed it.
        over = max(debts.get(line_currency, ZERO) - line, ZERO)
        if currency == line_currency:
            return over
        return debts[currency] if over and goes_first else ZERO
