"""One movement on a card."""

import datetime as dt
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from tarjeta_cli.model.errors import Source


class Kind(StrEnum):
    """Same-day movements are applied in this order."""

    PURCHASE = "purchase"
    CASH = "cash"
    LOAN = "loan"
    CHARGE = "charge"
    REFUND = "refund"
    PAYMENT = "payment"
    PREPAYMENT = "prepayment"
    INTEREST = "interest"
    INSURANCE = "insurance"
    FEE = "fee"
    PENALTY = "penalty"
    TAX = "tax"
    CUOTA = "cuota"


class Topic(StrEnum):
    """What a bank's charge is for, where its wording tells more than its kind."""

    NONE = ""
    MORATORY_INTEREST = "moratory_interest"
    LIQUIDATION_INTEREST = "liquidation_interest"
    INTEREST_REVERSAL = "interest_reversal"
    VALUE_MAINTENANCE = "value_maintenance"
    MEMBERSHIP = "membership"
    PAPER_STATEMENT = "paper_statement"
    REPLACEMENT = "replacement"
    RETURNED_CHEQUE = "returned_cheque"
    CASH_FEE = "cash_fee"


USES = frozenset({Kind.PURCHASE, Kind.CASH, Kind.LOAN})
CREDITS = frozenset({Kind.REFUND, Kind.PAYMENT, Kind.PREPAYMENT})
# The bank's own charges: checked against the engine, never added to it.
CLAIMS = frozenset({Kind.INTEREST, Kind.INSURANCE, Kind.FEE, Kind.PENALTY, Kind.TAX, Kind.CUOTA})
CHANNELS = ("atm", "agent", "branch", "main_branch", "phone", "global_net", "online")


class Transaction(NamedTuple):
    """The kind gives the direction, so `amount` is negative only on a reversed claim.

    `tea` is in percent. `cuotas` is the length of the plan, or 0 for revolving use.
    `cuota_number` says which cuota a `cuota` row bills.
    """

    date: dt.date
    kind: Kind
    amount: Decimal
    currency: str
    description: str = ""
    cuotas: int = 0
    tea: Decimal | None = None
    posted: dt.date | None = None
    channel: str = "atm"
    topic: Topic = Topic.NONE
    cuota_number: int = 0
    file: str = ""
    line: int = 0

    @property
    def booked(self) -> dt.date:
        """The day that decides the cycle."""
        return self.posted or self.date

    @property
    def source(self) -> Source | None:
        return Source(self.file, self.line, self.description) if self.file else None
