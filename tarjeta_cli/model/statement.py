"""A statement as the engine computes it."""

import datetime as dt
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.derivation import Doubt, Working

INTEREST_PARTS = ("deferred", "accrued", "projected", "overdue")
# What a statement charges besides compensatory interest and cuotas.
CHARGES = ("moratory_interest", "penalty", "fees", "insurance", "value_maintenance")
TOTALS = ("minimum_payment", "full_payment", "balance", "total_debt")
SUMS_OF_ROWS = ("payments", "purchases", "cash")
SELDOM_PRINTED = ("paid_ahead", "interest_adjustment")

# The figures that each total adds up, with their signs.
MINIMUM_TERMS = dict.fromkeys(("overdue", "minimum_capital", "interest", *CHARGES, "cuotas"), 1)
FULL_TERMS = {
    "previous_balance": 1,
    "interest_adjustment": 1,
    "payments": -1,
    "paid_ahead": 1,
    **dict.fromkeys(("purchases", "cash", "interest_if_total", *CHARGES, "cuotas"), 1),
}


class Allocation(NamedTuple):
    """The part of a payment that went to one item of the debt."""

    date: dt.date
    plan: str
    concept: str
    overdue: bool
    amount: Decimal


class Statement(NamedTuple):
    """One closing in one currency. `figures` has every name in `FIGURES`.

    By figure, `working` holds its arithmetic, `basis` the profile keys that it rests on, and
    `doubts` what would have to be known to be sure of it.
    """

    period_start: dt.date
    closing_date: dt.date
    due_date: dt.date
    full_payment_deadline: dt.date
    currency: str
    figures: Mapping[str, Decimal]
    interest_split: Mapping[str, Decimal]
    cuota_rows: tuple[CuotaRow, ...]
    allocations: tuple[Allocation, ...]
    working: Mapping[str, Working]
    basis: Mapping[str, frozenset[str]]
    doubts: Mapping[str, Doubt]
