"""A statement as the engine computes it."""

import datetime as dt
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.figures import Figure, Figures
from tarjeta_cli.model.needs import Need
from tarjeta_cli.model.working import Working

INTEREST_PARTS = ("deferred", "accrued", "projected", "overdue")


class Allocation(NamedTuple):
    """The part of a payment that went to one item of the debt."""

    date: dt.date
    plan: str
    concept: str
    overdue: bool
    amount: Decimal


class Statement(NamedTuple):
    """One closing in one currency. `figures` has every `Figure`.

    By figure, `working` holds its arithmetic, `basis` the profile keys that it rests on, and
    `doubts` what would have to be known to be sure of it. Where the bank's figure took the place
    of ours, `own` has what the method gives, from the bank's figures before it.
    """

    period_start: dt.date
    closing_date: dt.date
    due_date: dt.date
    full_payment_deadline: dt.date
    currency: str
    figures: Figures
    interest_split: Mapping[str, Decimal]
    cuota_rows: tuple[CuotaRow, ...]
    allocations: tuple[Allocation, ...]
    working: Mapping[Figure, Working]
    basis: Mapping[Figure, frozenset[str]]
    doubts: Mapping[Figure, Need]
    own: Figures
