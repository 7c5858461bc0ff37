"""Annual rates, in percent, turned into the interest of some days."""

from decimal import Decimal
from functools import lru_cache

ONE = Decimal(1)
_NOMINAL_YEARS = {"nominal_360": 360, "nominal_365": 365}
# Powers are cut here so that one which is exact in theory, such as a TEM, is exact in fact.
_PLACES = Decimal("1e-20")
_remembered = lru_cache(maxsize=8192)


@_remembered
def _daily_growth(tea: Decimal) -> Decimal:
    return (ONE + tea / 100) ** (ONE / 360)


@_remembered
def compound(tea: Decimal, days: int) -> Decimal:
    """(1 + TEA)^(days / 360) − 1."""
    factor = _daily_growth(tea) ** days - ONE
    return factor.quantize(_PLACES) if factor < 1000 else factor


def monthly(rate: Decimal, *, nominal: bool) -> Decimal:
    return rate / 1200 if nominal else compound(rate, 30)


def annual(monthly_percent: Decimal, *, nominal: bool) -> Decimal:
    """The rate in percent a year that a monthly one in percent stands for."""
    return monthly_percent * 12 if nominal else ((ONE + monthly_percent / 100) ** 12 - ONE) * 100


def interest(capital: Decimal, rate: Decimal, days: int, conversion: str) -> Decimal:
    """Unrounded. Division comes last, so that an exact half cent stays exact."""
    if conversion == "monthly_factor":
        return capital * days * compound(rate, 30) / 30
    if conversion == "compound":
        return capital * compound(rate, days)
    if conversion == "daily_factor":
        return capital * days * compound(rate, 1)
    return capital * days * rate / (100 * _NOMINAL_YEARS[conversion])


def daily_factor(rate: Decimal, conversion: str) -> Decimal:
    return interest(ONE, rate, 1, conversion)
