"""A debt, and its months until it is paid."""

import datetime as dt
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.engine.account import Account
from tarjeta_cli.engine.tcea import tcea
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.money import total
from tarjeta_cli.model.statement import Statement


class Start(NamedTuple):
    """A debt on a day. Taken from a card, it comes with its last statement and that state."""

    terms: Terms
    balance: Decimal
    date: dt.date
    last: tuple[Statement, Account] | None = None


class Month(NamedTuple):
    """`fees` has insurance too, and `balance` is what is left after the payment."""

    due_date: dt.date
    payment: Decimal
    interest: Decimal
    fees: Decimal
    balance: Decimal

    @property
    def capital(self) -> Decimal:
        return self.payment - self.interest - self.fees


class Payoff(NamedTuple):
    """`pay` and `months` are what was asked for; neither means the issuer's reference payment."""

    start: Start
    pay: Decimal | None
    months: int | None
    rows: tuple[Month, ...]

    @property
    def total_interest(self) -> Decimal:
        return total(row.interest for row in self.rows)

    @property
    def total_fees(self) -> Decimal:
        return total(row.fees for row in self.rows)

    @property
    def total_paid(self) -> Decimal:
        return total(row.payment for row in self.rows)

    @property
    def tcea(self) -> Decimal:
        payments = [(row.due_date, row.payment) for row in self.rows]
        if self.start.last:  # A statement's total already holds interest up to its due date.
            return tcea(self.rows[0].balance, self.rows[0].due_date, payments[1:])
        return tcea(self.start.balance, self.start.date, payments)

    @property
    def months_raised(self) -> int:
        """How often the minimum was more than the fixed payment, and was paid in its place."""
        return sum(row.payment > self.pay for row in self.rows[:-1]) if self.pay else 0
