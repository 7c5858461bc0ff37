"""What one closing hands on to the next, in one currency."""

import datetime as dt
from collections.abc import Mapping
from decimal import Decimal
from enum import Enum
from types import MappingProxyType
from typing import NamedTuple

from tarjeta_cli.engine.cuotas import Plan
from tarjeta_cli.model.debt import REVOLVING_PLANS
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.needs import Need

REVOLVING_CAPITAL = ("capital", "minimum_capital", "excess")


class Debt(NamedTuple):
    """An open item. It has a `due` date once a minimum has asked for it, and `tea` if its own."""

    plan: str
    concept: str
    amount: Decimal
    since: dt.date
    due: dt.date | None = None
    tea: Decimal | None = None

    @property
    def is_revolving_capital(self) -> bool:
        return self.plan in REVOLVING_PLANS and self.concept in REVOLVING_CAPITAL

    def of(self, amount: Decimal) -> "Debt":
        """The same debt, of another amount."""
        return Debt(self.plan, self.concept, amount, self.since, self.due, self.tea)


class Span(NamedTuple):
    """Days of constant capital, both ends counted, not yet priced."""

    plan: str
    capital: Decimal
    first: dt.date
    last: dt.date
    tea: Decimal | None = None


class Unknown(Enum):
    """What an opening may leave unsaid."""

    HELD_BACK = "the interest that its cycle held back"
    FEE_DATES = "since when its unpaid fees bear interest"
    PLANS = "its running plans"
    OVERDUE = "what its overdue amount is made of"
    BALANCE = "what it leaves owing"


class Account(NamedTuple):
    """The state just after a closing.

    `debts` hold the interest for paying the minimum; paying in full takes `waivable` off it.
    `minimums` are the statements' minimums by due date, for as long as they are unpaid.
    `held_back` is deferred interest still to be priced, and `held_back_amount` one given as a sum.
    `carried` says that capital was left over from the statement before this one, and `newest` is
    the capital of this cycle's own use, by plan.
    `unexplained` is how much of an opening's total its figures don't name.
    """

    debts: tuple[Debt, ...] = ()
    plans: tuple[Plan, ...] = ()
    credit: Decimal = ZERO
    previous_balance: Decimal = ZERO
    full_payment: Decimal = ZERO
    waivable: Decimal = ZERO
    minimums: Mapping[dt.date, Decimal] = MappingProxyType({})
    held_back: tuple[Span, ...] = ()
    held_back_amount: Decimal = ZERO
    carried: bool = False
    newest: tuple[tuple[str, Decimal], ...] = ()
    doubts: Mapping[Unknown, Need] = MappingProxyType({})
    unexplained: Decimal = ZERO

    def capital(self, *plans: str) -> Decimal:
        """The revolving capital of these plans, overdue or not."""
        return total([d.amount for d in self.debts if d.plan in plans and d.is_revolving_capital])


Accounts = Mapping[str, Account]
