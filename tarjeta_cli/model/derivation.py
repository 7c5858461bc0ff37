"""How an amount came about, as data. The reports put it into words."""

import datetime as dt
from collections.abc import Mapping
from decimal import Decimal
from types import MappingProxyType
from typing import Any, NamedTuple


class Step(NamedTuple):
    """One line of arithmetic. `kind` chooses its wording, and `operands` fill it in."""

    kind: str
    amount: Decimal
    operands: Mapping[str, Any] = MappingProxyType({})


class Stretch(NamedTuple):
    """Interest on one capital at one rate, from `first` to `last`, both counted.

    `amount` is unrounded where the method rounds only a sum, whose last stretch `ends_sum`.
    """

    part: str
    plan: str
    capital: Decimal
    first: dt.date
    last: dt.date
    days: int
    rate: Decimal
    conversion: str
    amount: Decimal
    ends_sum: bool = False


Working = tuple[Step | Stretch, ...]


class Doubt(NamedTuple):
    """Something unknown that a figure depends on. `kind` chooses the words for what is needed.

    Where the figure is an `estimate`, it may well be right, and a bank's equal figure confirms it.
    """

    kind: str
    operands: Mapping[str, Any] = MappingProxyType({})
    estimate: bool = False
