"""Amounts of money: their currencies, their rounding and their spelling."""

from collections.abc import Iterable
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal

ZERO = Decimal("0.00")
CENT = Decimal("0.01")
SYMBOLS = {"PEN": "S/", "USD": "US$", "NIO": "C$"}


def cents(amount: Decimal, rounding: str = ROUND_HALF_UP) -> Decimal:
    # Adding zero turns -0.00 into 0.00.
    return amount.quantize(CENT, rounding) + ZERO


def truncate(amount: Decimal, unit: Decimal) -> Decimal:
    """Round toward zero to a multiple of `unit`."""
    return cents((amount / unit).to_integral_value(ROUND_DOWN) * unit)


def total(amounts: Iterable[Decimal]) -> Decimal:
    return sum(amounts, ZERO)


def plain(amount: Decimal) -> str:
    """`1046.87`: for JSON and CSV."""
    return f"{cents(amount):f}"


def grouped(amount: Decimal) -> str:
    """`1,046.87`: as the statements of both countries print it."""
    return f"{cents(amount):,f}"


def with_symbol(amount: Decimal, currency: str) -> str:
    # A no-break space keeps the symbol and its amount on one line.
    return f"{SYMBOLS[currency]}\u00a0{grouped(amount)}"


def percent(rate: Decimal) -> str:
    """A rate in percent with two decimals, or with up to six where it has more."""
    exact = rate.quantize(Decimal("0.000001"), ROUND_HALF_UP)
    return plain(exact) if exact == cents(exact) else f"{exact.normalize():f}"
