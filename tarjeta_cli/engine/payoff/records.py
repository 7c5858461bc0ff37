"""A debt, and its months until it is paid."""

import datetime as dt
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.engine.account import Account
from tarjeta_cli.engine.tcea import tcea, tcea_by_months
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.debt import REVOLVING_PLANS
from tarjeta_cli.model.money import ZERO, cents, total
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
    def by_equal_months(self) -> bool:
        """Whether each payment bears one month of interest, whatever its date."""
        profile = self.start.terms.profile
        if profile.projection == "cuotas" and not self.start.last:
            return profile.cuotas.periods == "monthly"
        return profile.projection == "monthly"

    @property
    def tcea(self) -> Decimal:
        """Days of grace lower what is paid, but a debt that bears interest costs its rate."""
        amount, day, rows = self.start.balance, self.start.date, self.rows
        if self.start.last:  # A statement's total already holds interest up to its due date.
            amount, day, rows = rows[0].balance, rows[0].due_date, rows[1:]
        if self.by_equal_months:
            cost = tcea_by_months(amount, [row.payment for row in rows])
        else:
            cost = tcea(amount, day, [(row.due_date, row.payment) for row in rows])
        if any(row.interest > 0 for row in rows):
            return max(cost, cents(self._lowest_rate()))
        return cost

    def _lowest_rate(self) -> Decimal:
        """Of the rates that any part of the debt bears, in any of its months."""
        terms, last = self.start.terms, self.start.last
        names, found = {"purchase"}, []
        if last and terms.profile.projection != "monthly":
            revolving = [debt for debt in last[1].debts if debt.plan in REVOLVING_PLANS]
            names = {debt.plan for debt in revolving if debt.tea is None}
            found += [debt.tea for debt in revolving if debt.tea is not None]
            found += [plan.tea for plan in last[1].plans]
        elif terms.profile.projection == "cuotas":
            plan = terms.profile.cuotas.default_plan
            return terms.rules.rate(plan, self.start.date, terms.currency)
        for day in (self.start.date, *(row.due_date for row in self.rows)):
            found += [terms.rules.known_rate(name, day, terms.currency) or ZERO for name in names]
        return min(found, default=ZERO)

    @property
    def months_raised(self) -> int:
        """How often the minimum was more than the fixed payment, and was paid in its place."""
        return sum(row.payment > self.pay for row in self.rows[:-1]) if self.pay else 0
