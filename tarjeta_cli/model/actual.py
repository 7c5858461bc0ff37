"""What a bank printed."""

import datetime as dt
from collections.abc import Mapping
from decimal import Decimal
from types import MappingProxyType
from typing import NamedTuple

from tarjeta_cli.model.errors import Source
from tarjeta_cli.model.figures import Figure, Figures
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.transaction import Transaction


class CuotaRow(NamedTuple):
    """Cuota `number` of a plan of `cuotas`, begun on `date` for `amount`.

    `number` is 0 for a plan that has billed nothing yet. `balance` is the capital left after it.
    """

    date: dt.date | None
    amount: Decimal | None
    number: int
    cuotas: int
    tea: Decimal | None = None
    capital: Decimal | None = None
    interest: Decimal | None = None
    cuota: Decimal | None = None
    balance: Decimal | None = None
    plan: str | None = None
    description: str = ""


class ActualStatement(NamedTuple):
    """One closing in one currency. A figure that is absent is unknown, not zero.

    `movements` and `cuota_rows` are None when they were not given. Rates are in percent.
    It is `proved` when it was read from the bank's own file and its sums held: then nothing in it
    was typed, and its movements are all that there are.
    """

    closing_date: dt.date
    currency: str
    figures: Figures
    due_date: dt.date | None = None
    movements: tuple[Transaction, ...] | None = None
    cuota_rows: tuple[CuotaRow, ...] | None = None
    rates: Mapping[str, Decimal] = MappingProxyType({})
    credit_line: Decimal | None = None
    period_start: dt.date | None = None
    source: Source | None = None
    proved: bool = False
    full_payment_deadline: dt.date | None = None

    @property
    def owed(self) -> Decimal:
        """What it counts toward a line that the currencies share."""
        return self.figures.get(Figure.BALANCE, self.figures.get(Figure.FULL_PAYMENT, ZERO))


class OverdueMinimum(NamedTuple):
    """What is still unpaid of an earlier statement's minimum, by slot (`cash.fee`)."""

    due_date: dt.date
    unpaid: Mapping[str, Decimal]
    minimum_payment: Decimal | None = None


class Opening(NamedTuple):
    """The last statement before the transactions begin, with what it doesn't print.

    `by_plan` splits a figure among plans: `{"interest": {"cash": 18.50, "purchase": 2.30}}`.
    `recent_fees` are all the unpaid fees with their dates, for issuers whose fees bear interest.
    """

    printed: ActualStatement
    by_plan: Mapping[str, Mapping[str, Decimal]] = MappingProxyType({})
    overdue: tuple[OverdueMinimum, ...] = ()
    overdue_since: dt.date | None = None
    deferred_interest: Decimal | None = None
    recent_fees: tuple[tuple[dt.date, Decimal], ...] | None = None
