"""Everything that the calculation of one cycle goes by."""

import datetime as dt
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.calendar import Calendar
from tarjeta_cli.engine.cuotas import Planner
from tarjeta_cli.model.money import truncate
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.profile.schema import Profile
from tarjeta_cli.profile.varying import Varying


class Variant(NamedTuple):
    """A departure from the method that no profile would state, to see what it gives.

    `extra_days` go to the stretches of the interest's `part` and `plan` (of all, if empty): to
    `each` of them, or only to the `first` or the `last`.
    A `strict_order` of payment doesn't put the minimum first.
    """

    extra_days: int = 0
    part: str = ""
    position: str = "each"
    plan: str = ""
    deny_grace: bool = False
    owes_more: bool = False
    strict_order: bool = False
    rounding: str = ROUND_HALF_UP


class Terms(NamedTuple):
    """`projecting` says that the cycle belongs to a payoff projection."""

    rules: Rules
    calendar: Calendar
    cycle: int
    currency: str = ""
    variant: Variant = Variant()
    projecting: bool = False

    @property
    def profile(self) -> Profile:
        return self.rules.profile

    @property
    def start(self) -> dt.date:
        return self.calendar.start(self.cycle)

    @property
    def closing(self) -> dt.date:
        return self.calendar.closing(self.cycle)

    @property
    def due(self) -> dt.date:
        return self.calendar.due(self.cycle)

    @property
    def deadline(self) -> dt.date:
        """The last day to pay this statement in full and keep the grace."""
        printed = self.calendar.deadlines.get(self.cycle)
        return printed or self.due - DAY * self.profile.revolving.full_payment_days_early

    @property
    def previous(self) -> "Terms":
        return Terms(self.rules, self.calendar, self.cycle - 1, self.currency, self.variant)

    @property
    def planner(self) -> Planner:
        extra_days = self.variant.extra_days if self.variant.part == "cuotas" else 0
        return Planner(self.rules, self.calendar, extra_days, self.variant.rounding)

    def full_payment(self, owed: Decimal) -> Decimal:
        """Some issuers ask for whole units only."""
        return truncate(owed, self.profile.revolving.full_payment_unit) if owed > 0 else owed

    def money(self, value: Varying | None, day: dt.date | None = None) -> Decimal | None:
        return self.rules.money(value, day or self.closing, self.currency)

    def number(self, value: Varying | None, day: dt.date | None = None) -> Decimal | None:
        return value.at(day or self.closing, self.currency) if value else None
