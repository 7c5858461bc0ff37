"""What one closing hands on to the next, in one currency."""

import datetime as dt
from collections.abc import Mapping
from decimal import Decimal
from types import MappingProxyType
from typing import NamedTuple

from tarjeta_cli.engine.cuotas import Plan
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.money import ZERO


class Debt(NamedTuple):
    """An open item. It has a `due` date once a minimum has asked for it, and `tea` if its own."""

    plan: str
    concept: str
    amount: Decimal
    since: dt.date
    due: dt.date | None = None
    tea: Decimal | None = None


class Span(NamedTuple):
    """Days of constant capital, both ends counted, not yet priced."""

    plan: str
    capital: Decimal
    first: dt.date
    last: dt.date
    tea: Decimal | None = None


class Account(NamedTuple):
    """The state just after a closing.

    `debts` hold the interest for paying the minimum; paying in full takes `waivable` off it.
    `minimums` are the statements' minimums by due date, for as long as they are unpaid.
    `held_back` is deferred interest still to be priced, and `held_back_amount` one given as a sum.
    `carried` says that capital was left over from the statement before this one.
    `doubts` has what is unknown about `held_back`, the `capital`, the `plans` or the `balance`.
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
    doubts: Mapping[str, Doubt] = MappingProxyType({})
    unexplained: Decimal = ZERO

    @property
    def unknown_balance(self) -> Doubt | None:
        """Why not even an estimate of the balance can be made."""
        doubt = self.doubts.get("balance")
        return doubt if doubt and not doubt.estimate else None


Accounts = Mapping[str, Account]
