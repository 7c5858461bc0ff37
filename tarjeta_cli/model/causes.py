"""Explanations that give the bank's figure to the cent. `name` is what scripts know each by."""

import datetime as dt
from decimal import Decimal
from typing import Literal, NamedTuple

Order = Literal["purchases_first", "new_first", "cuotas_first", "capital_first", "overdue"]
RoundingWay = Literal["down", "up", "half_even", "total", "each_stretch"]
Position = Literal["first", "last", "each"]


class GraceDenied(NamedTuple):
    """Where interest is posted, the grace is a `bonificacion` that was not credited."""

    full: Decimal
    deadline: dt.date
    bonificacion: bool = False


class Rounding(NamedTuple):
    how: RoundingWay


class Days(NamedTuple):
    """A day more or less in one `part` of the interest, or in all of it if that is empty."""

    days: int
    part: str
    position: Position


class PostedLate(NamedTuple):
    amount: Decimal
    paid: dt.date
    posted: dt.date


class OtherOrder(NamedTuple):
    """`norm` is the law that it departs from, where one sets the order."""

    how: Order
    norm: str = ""


class OtherRate(NamedTuple):
    """An `implied` rate was fitted to one figure, as one can be to any; a `steady` one to many."""

    rate: Decimal
    plan: str
    source: Literal["cash", "printed", "implied", "steady"]


Cause = GraceDenied | Rounding | Days | PostedLate | OtherOrder | OtherRate

_NAMES: dict[type[Cause], str] = {
    GraceDenied: "grace_denied",
    Rounding: "rounding",
    Days: "days",
    PostedLate: "payment_posted_late",
    OtherOrder: "payment_order",
    OtherRate: "rate",
}


def name_of(cause: Cause) -> str:
    return _NAMES[type(cause)]


def is_lead(cause: Cause) -> bool:
    """Whether it only suggests, and proves nothing."""
    return isinstance(cause, OtherRate) and cause.source == "implied"
