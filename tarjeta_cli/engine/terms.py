"""Everything that the calculation of one cycle goes by."""

import datetime as dt
from decimal import ROUND_HALF_UP, Decimal
from functools import cached_property, lru_cache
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


class _Given(NamedTuple):
    rules: Rules
    calendar: Calendar
    cycle: int
    currency: str = ""
    variant: Variant = Variant()
    projecting: bool = False


class Terms(_Given):
    """`projecting` says that the cycle belongs to a payoff projection.

    It never changes, so what follows from its fields is worked out once.
    """

    @cached_property
    def profile(self) -> Profile:
        return self.rules.profile

    @cached_property
    def start(self) -> dt.date:
        return self.calendar.start(self.cycle)

    @cached_property
    def closing(self) -> dt.date:
        return self.calendar.closing(self.cycle)

    @cached_property
    def due(self) -> dt.date:
        return self.calendar.due(self.cycle)

    @cached_property
    def deadline(self) -> dt.date:
        """The last day to pay this statement in full and keep the grace."""
        printed = self.calendar.deadlines.get(self.cycle)
        return printed or self.due - DAY * self.profile.revolving.full_payment_days_early

    @cached_property
    def previous(self) -> "Terms":
        return terms_for(self.rules, self.calendar, self.cycle - 1, self.currency, self.variant)

    @cached_property
    def planner(self) -> Planner:
        extra_days = self.variant.extra_days if self.variant.part == "cuotas" else 0
        return Planner.of(self.rules, self.calendar, extra_days, self.variant.rounding)

    def in_currency(self, currency: str) -> "Terms":
        return terms_for(
            self.rules, self.calendar, self.cycle, currency, self.variant, self.projecting
        )

    def full_payment(self, owed: Decimal) -> Decimal:
        """Some issuers ask for whole units only."""
        return truncate(owed, self.profile.revolving.full_payment_unit) if owed > 0 else owed

    def money(self, value: Varying | None, day: dt.date | None = None) -> Decimal | None:
        return self.rules.money(value, day or self.closing, self.currency)

    def number(self, value: Varying | None, day: dt.date | None = None) -> Decimal | None:
        return value.at(day or self.closing, self.currency) if value else None


# An audit runs each cycle many times, and equal terms can share what they have worked out.
terms_for = lru_cache(maxsize=1024)(Terms)
