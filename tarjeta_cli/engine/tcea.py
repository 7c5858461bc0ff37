"""The effective annual cost: the IRR of a debt's payments, on a 360-day year. All in percent."""

import datetime as dt
from collections.abc import Iterable, Sequence
from decimal import Decimal

from tarjeta_cli.model.money import ZERO, cents, total

_PRECISION = Decimal("1e-16")
_ABSURD = Decimal(10**12)
_MONTH = 30


def tcea(amount: Decimal, day: dt.date, payments: Iterable[tuple[dt.date, Decimal]]) -> Decimal:
    """Of payments whose interest runs by the actual days."""
    return _irr(amount, [(max((date - day).days, 1), payment) for date, payment in payments])


def tcea_by_months(amount: Decimal, payments: Iterable[Decimal], deferred: int = 0) -> Decimal:
    """Of payments that each bear one equal month, whatever their dates.

    A first cuota 55 days away is charged one month. Discounted by its days, 80.29% would be 67%.
    """
    numbered = enumerate(payments, deferred + 1)
    return _irr(amount, [(month * _MONTH, payment) for month, payment in numbered])


def compounded(monthly: Decimal) -> Decimal:
    """The TCEA of a monthly rate, such as 0.05, when there are no fees."""
    return _yearly((1 + monthly) ** 12)


def _irr(amount: Decimal, flows: Sequence[tuple[int, Decimal]]) -> Decimal:
    """Newton's method converges from 1, because the present value is convex."""
    if total(payment for _days, payment in flows) <= amount:
        return ZERO
    discount = step = Decimal(1)
    while step > _PRECISION:
        values = [(days, payment * discount**days) for days, payment in flows]
        slope = total(days * value for days, value in values) / discount
        step = (total(value for _days, value in values) - amount) / slope
        discount -= step
    return _yearly(discount**-360)


def _yearly(growth: Decimal) -> Decimal:
    return cents(min((growth - 1) * 100, _ABSURD))
