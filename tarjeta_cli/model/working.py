"""How an amount came about: a record for each line of arithmetic. The reports word them."""

import datetime as dt
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.transaction import Transaction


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


class Grace(NamedTuple):
    """The last statement's `full` payment was made by its `deadline`."""

    full: Decimal
    deadline: dt.date


class NoGrace(NamedTuple):
    """Only `paid` of the last statement's `full` payment was made by its `deadline`."""

    full: Decimal
    paid: Decimal
    deadline: dt.date


class HeldBack(NamedTuple):
    """Deferred interest that an opening gives as a sum."""

    amount: Decimal


class Capitalized(NamedTuple):
    amount: Decimal
    capital: Decimal


class Priced(NamedTuple):
    """`raw` is `fixed` plus `percent` of `base`, and `amount` is that within a floor and a cap.

    With an `exchange_rate`, `fixed` is in dollars. A penalty has `days_late` after `day`.
    """

    amount: Decimal
    raw: Decimal
    fixed: Decimal = ZERO
    percent: Decimal = ZERO
    base: Decimal = ZERO
    exchange_rate: Decimal | None = None
    concept: str = "fee"
    day: dt.date | None = None
    days_late: int | None = None


class Itf(NamedTuple):
    amount: Decimal
    day: dt.date
    base: Decimal
    percent: Decimal
    multiple: Decimal


class InsuredDebt(NamedTuple):
    """The average of `pieces`, each a debt and its days. With none, the debt of one day."""

    amount: Decimal
    pieces: tuple[tuple[Decimal, int], ...] = ()
    days: int = 0


class Maintenance(NamedTuple):
    """`pieces` are amounts with their day's exchange rate, and `local` is their sum."""

    amount: Decimal
    pieces: tuple[tuple[Decimal, Decimal], ...]
    rate: Decimal
    local: Decimal


class CuotaStep(NamedTuple):
    """`growth` is the interest on 1 over `days`, and `balance` what bears it."""

    amount: Decimal
    description: str
    number: int
    cuotas: int
    balance: Decimal
    growth: Decimal
    days: int
    rate: Decimal
    interest: Decimal
    capital: Decimal


class Share(NamedTuple):
    """One of `parts` of a plan's capital. With no plan, it is of the financeable balance."""

    amount: Decimal
    capital: Decimal
    parts: Decimal
    plan: str = ""


class Floor(NamedTuple):
    """`counted` is what is already due and counts toward the floor."""

    amount: Decimal
    floor: Decimal
    counted: Decimal = ZERO


class FixedCuota(NamedTuple):
    """`amount` is the capital that fills the `cuota`, a share of the line."""

    amount: Decimal
    cuota: Decimal
    line: Decimal
    parts: Decimal
    fees: Decimal
    interest: Decimal


class OverTheLine(NamedTuple):
    amount: Decimal


class WholeDebt(NamedTuple):
    amount: Decimal


class Sum(NamedTuple):
    """Signed parts. `future` is the capital of cuotas that are not billed yet."""

    amount: Decimal
    parts: tuple[tuple[Figure, Decimal], ...]
    future: Decimal = ZERO


class Adjusted(NamedTuple):
    """A total that is not its sum: it is in whole units, or limited to what is owed."""

    amount: Decimal
    to_unit: bool


class Event(NamedTuple):
    """A movement that needs explaining. `on_plans` of it went to the capital of cuotas."""

    row: Transaction
    on_plans: Decimal = ZERO
    interest: Decimal = ZERO


Step = (
    Stretch
    | Grace
    | NoGrace
    | HeldBack
    | Capitalized
    | Priced
    | Itf
    | InsuredDebt
    | Maintenance
    | CuotaStep
    | Share
    | Floor
    | FixedCuota
    | OverTheLine
    | WholeDebt
    | Sum
    | Adjusted
    | Event
)
Working = tuple[Step, ...]
