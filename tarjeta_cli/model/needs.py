"""What would settle a figure that the files leave open."""

import datetime as dt
from decimal import Decimal
from enum import Enum
from typing import NamedTuple

from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.transaction import Transaction


class Missing(Enum):
    """Needs that take no detail."""

    MOVEMENTS = "this cycle's movements, with their dates"
    EARLIER_MOVEMENTS = "the last cycle's purchases, with their dates"
    CUOTA_TABLE = "the statement's table of cuotas"
    PREVIOUS_BALANCE = "the statement's previous balance, even if it is zero"
    CASH_SHARE = "how much of the carried balance is cash"
    LATE_RULES = "the issuer's formula for what is overdue"
    METHOD = "the issuer's formula, as no known method fits"


class CardValue(NamedTuple):
    """A key of the card file."""

    key: str


class OpeningValue(NamedTuple):
    """A key of the card file's opening."""

    key: str


class PreviousStatement(NamedTuple):
    closing: dt.date


class EarlierHistory(NamedTuple):
    """The bank carries in `printed`, and the records up to `closing` account for `ours`."""

    closing: dt.date
    printed: Decimal
    ours: Decimal


class MoreStatements(NamedTuple):
    """To tell which method the bank uses."""

    wanted: int


class OwnRecords(NamedTuple):
    first: dt.date
    last: dt.date


class PlanDetails(NamedTuple):
    row: CuotaRow


class Parts(NamedTuple):
    figures: tuple[Figure, ...]


class Definition(NamedTuple):
    """What the bank counts in a figure that is `ours` by this profile."""

    ours: Decimal


class NextStatement(NamedTuple):
    """It may post a row of the holder's."""

    row: Transaction


class FeePrice(NamedTuple):
    row: Transaction


class RateCap(NamedTuple):
    """The cap in force on `day`, which began on `since`."""

    day: dt.date
    since: dt.date


Need = (
    Missing
    | CardValue
    | OpeningValue
    | PreviousStatement
    | EarlierHistory
    | MoreStatements
    | OwnRecords
    | PlanDetails
    | Parts
    | Definition
    | NextStatement
    | FeePrice
    | RateCap
)
