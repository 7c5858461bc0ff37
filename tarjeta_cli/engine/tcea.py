"""The effective annual cost: the dated IRR of a debt's payments, on a 360-day year."""

import datetime as dt
from collections.abc import Iterable
from decimal import Decimal

from tarjeta_cli.model.money import ZERO, cents, total

_PRECISION = Decimal("1e-16")
_ABSURD = Decimal(10**12)


def tcea(amount: Decimal, day: dt.date, payments: Iterable[tuple[dt.date, Decimal]]) -> Decimal:
    """In percent. Newton's method converges from 1, because the present value is convex."""
    flows = [(max((date - day).days, 1), payment) for date, payment in payments]
    if total(payment for _days, payment in flows) <= amount:
        return ZERO
    discount = step = Decimal(1)
    while step > _PRECISION:
        values = [(days, payment * discount**days) for days, payment in flows]
        slope = total(days * value for days, value in values) / discount
        step = (total(value for _days, value in values) - amount) / slope
        discount -= step
    return cents(min((discount**-360 - 1) * 100, _ABSURD))
