"""What goes into a cycle, and the statement that comes out of it."""

import datetime as dt
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum, auto
from typing import Literal

from benchmarks.faults.bank.terms import ZERO


class Kind(Enum):
    PURCHASE = auto()
    CASH = auto()
    PLAN = auto()
    CHARGE = auto()
    RESCHEDULE = auto()
    RETURNED_PAYMENT = auto()
    PAYMENT = auto()
    BOUNCING_PAYMENT = auto()
    CANCELLATION = auto()
    REFUND = auto()
    DISPUTE = auto()
    PLAN_REFUND = auto()
    TO_CUOTAS = auto()
    REVERSAL = auto()


@dataclass(frozen=True)
class Movement:
    day: dt.date
    kind: Kind
    description: str
    amount: Decimal  # A credit is negative.
    currency: str
    cuotas: int = 0
    tea: Decimal | None = None  # A plan's own rate, where it isn't the card's.
    about: str = ""  # The purchase that a credit undoes, or the figure that a charge is in.
    listed_by: Literal["both", "bank", "holder"] = "both"


@dataclass
class Cycle:
    """One month of a card. Favours and overcharges are in the card's own currency."""

    month: int
    start: dt.date
    closing: dt.date
    due: dt.date
    movements: list[Movement] = field(default_factory=list)
    forgiven_shortfall: Decimal = ZERO
    forgiven_days: int = 0
    waives_insurance: bool = False
    denies_grace: bool = False
    overcharges: dict[str, Decimal] = field(default_factory=dict)


@dataclass(frozen=True)
class CuotaRow:
    description: str
    date: dt.date
    amount: Decimal
    tea: Decimal
    number: int
    cuotas: int
    capital: Decimal
    interest: Decimal


@dataclass(frozen=True)
class Statement:
    month: int
    closing: dt.date
    due: dt.date
    currency: str
    figures: dict[str, Decimal]  # By the keys of an actual statement.
    movements: list[Movement]
    cuota_rows: list[CuotaRow]
