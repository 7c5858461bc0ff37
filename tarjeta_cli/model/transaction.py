"""One movement on a card."""

import datetime as dt
from collections.abc import Mapping
from decimal import Decimal
from enum import Enum, StrEnum
from typing import NamedTuple

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.errors import Source
from tarjeta_cli.model.figures import Figure


class Kind(StrEnum):
    """Same-day movements are applied in this order."""

    PURCHASE = "purchase"
    CASH = "cash"
    LOAN = "loan"
    DEBT_TRANSFER = "debt_transfer"
    CHARGE = "charge"
    REFUND = "refund"
    REVERSAL = "reversal"
    TO_CUOTAS = "to_cuotas"
    PAYMENT = "payment"
    RETURNED_PAYMENT = "returned_payment"
    PREPAYMENT = "prepayment"
    PLAN_CANCELLATION = "plan_cancellation"
    RESCHEDULE = "reschedule"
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


class Direction(Enum):
    USE = "the holder draws on the line"
    DEBIT = "it adds to the debt in another way"
    CREDIT = "it lowers the debt"
    CLAIM = "the bank's own charge: checked against the engine, never added to it"


class KindFacts(NamedTuple):
    """`figure` is where a statement counts a row of this kind that is not in cuotas."""

    label: Text
    direction: Direction
    figure: Figure


KINDS: Mapping[Kind, KindFacts] = {
    Kind.PURCHASE: KindFacts(_("purchase"), Direction.USE, Figure.PURCHASES),
    Kind.CASH: KindFacts(_("cash"), Direction.USE, Figure.CASH),
    Kind.LOAN: KindFacts(_("loan"), Direction.USE, Figure.CUOTAS),
    Kind.DEBT_TRANSFER: KindFacts(_("compra de deuda"), Direction.USE, Figure.CASH),
    Kind.CHARGE: KindFacts(_("charge"), Direction.DEBIT, Figure.FEES),
    Kind.REFUND: KindFacts(_("refund"), Direction.CREDIT, Figure.PURCHASES),
    Kind.REVERSAL: KindFacts(_("charge reversed"), Direction.CREDIT, Figure.REVERSALS),
    Kind.TO_CUOTAS: KindFacts(_("moved into cuotas"), Direction.CREDIT, Figure.MOVED_TO_CUOTAS),
    Kind.PAYMENT: KindFacts(_("payment"), Direction.CREDIT, Figure.PAYMENTS),
    Kind.RETURNED_PAYMENT: KindFacts(_("returned payment"), Direction.DEBIT, Figure.PAYMENTS),
    Kind.PREPAYMENT: KindFacts(_("prepayment"), Direction.CREDIT, Figure.PAYMENTS),
    Kind.PLAN_CANCELLATION: KindFacts(_("plan cancelled"), Direction.CREDIT, Figure.PAYMENTS),
    Kind.RESCHEDULE: KindFacts(_("reprogramación"), Direction.DEBIT, Figure.MOVED_TO_CUOTAS),
    Kind.INTEREST: KindFacts(_("interest"), Direction.CLAIM, Figure.INTEREST),
    Kind.INSURANCE: KindFacts(_("desgravamen"), Direction.CLAIM, Figure.INSURANCE),
    Kind.FEE: KindFacts(_("fee"), Direction.CLAIM, Figure.FEES),
    Kind.PENALTY: KindFacts(_("late penalty"), Direction.CLAIM, Figure.PENALTY),
    Kind.TAX: KindFacts(_("ITF"), Direction.CLAIM, Figure.ITF),
    Kind.CUOTA: KindFacts(_("cuota"), Direction.CLAIM, Figure.CUOTAS),
}
_FIGURE_BY_TOPIC = {
    Topic.MORATORY_INTEREST: Figure.MORATORY_INTEREST,
    Topic.INTEREST_REVERSAL: Figure.INTEREST_ADJUSTMENT,
    Topic.VALUE_MAINTENANCE: Figure.VALUE_MAINTENANCE,
}


def _going(direction: Direction) -> frozenset[Kind]:
    return frozenset(kind for kind, facts in KINDS.items() if facts.direction is direction)


USES, CREDITS, CLAIMS = _going(Direction.USE), _going(Direction.CREDIT), _going(Direction.CLAIM)
PAID_TO_PLANS = (Kind.PREPAYMENT, Kind.PLAN_CANCELLATION)
CHANNELS = ("atm", "other_atm", "agent", "branch", "main_branch", "phone", "global_net", "online")


class Transaction(NamedTuple):
    """The kind gives the direction, so `amount` is negative only on a reversed claim.

    `tea` is in percent. `cuotas` is the length of the plan, or 0 for revolving use.
    `cuota_number` says which cuota a `cuota` row bills.
    A payment with an `exchange_rate` was made in one currency for the debt in the other.
    A reversal gives back a charge of the figure that it `reverses`.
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
    exchange_rate: Decimal | None = None
    reverses: Figure = Figure.FEES

    @property
    def booked(self) -> dt.date:
        """The day that decides the cycle."""
        return self.posted or self.date

    @property
    def figure(self) -> Figure:
        """Where a statement counts it."""
        if self.cuotas and self.kind in USES:
            return Figure.CUOTAS
        by_topic = _FIGURE_BY_TOPIC.get(self.topic) if self.kind in CLAIMS else None
        return by_topic or KINDS[self.kind].figure

    @property
    def source(self) -> Source | None:
        return Source(self.file, self.line, self.description) if self.file else None


def signed(row: Transaction) -> Decimal:
    return -row.amount if row.kind in CREDITS else row.amount
