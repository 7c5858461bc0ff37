"""The credit line, and what a balance exceeds it by."""

from collections.abc import Mapping
from decimal import Decimal

from tarjeta_cli.engine.exchange import DOLLAR, convert
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.money import ZERO, cents, total


def credit_lines(terms: Terms) -> dict[str, Decimal]:
    """By currency. Where only one has a line, it serves both."""
    profile = terms.profile
    lines = {
        currency: terms.rules.money(profile.credit_line, terms.closing, currency)
        for currency in (profile.currency, DOLLAR)
    }
    return {currency: line for currency, line in lines.items() if line}


def excess_over_line(balances: Mapping[str, Decimal], terms: Terms) -> Decimal:
    """The part of the excess that is asked for in this currency: the card's own takes it first."""
    lines, profile, closing = credit_lines(terms), terms.profile, terms.closing
    if len(lines) != 1:
        over = balances[terms.currency] - lines[terms.currency] if lines else ZERO
        return max(over, ZERO)

    def here(amount: Decimal, currency: str) -> Decimal:
        return convert(profile, amount, currency, terms.currency, closing)

    [(line_currency, line)] = lines.items()
    counted = balances if terms.currency == profile.currency else [terms.currency]
    owed = total(here(balances[currency], currency) for currency in counted)
    return max(cents(owed - here(line, line_currency)), ZERO) if owed > 0 else ZERO
