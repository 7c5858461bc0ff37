"""Cuota plans: the level cuota, each row as it is billed, and prepayment."""

import datetime as dt
from collections.abc import Hashable, Iterator
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
from typing import NamedTuple, Protocol

from tarjeta_cli.engine import rates
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.money import ZERO, cents, total
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.profile.schema import Cuotas


class Dues(Hashable, Protocol):
    def due(self, cycle: int, /) -> dt.date: ...


class Row(NamedTuple):
    """One cuota. `growth` is the interest on 1 over its `days`; `balance` is left after it."""

    number: int
    cuotas: int
    due_date: dt.date
    days: int
    growth: Decimal
    capital: Decimal
    interest: Decimal
    cuota: Decimal
    balance: Decimal


class Plan(NamedTuple):
    """A plan with `billed` cuotas behind it, whose next is billed in `next_cycle`.

    `balance` bears interest from the day after `since`. `kept` is a cuota that a prepayment left
    as it was: it comes first, and `balance` follows it. A `replanned` one is dated on that cuota's
    due date.
    """

    name: str
    date: dt.date
    amount: Decimal
    cuotas: int
    tea: Decimal
    cuota: Decimal
    balance: Decimal
    since: dt.date
    next_cycle: int
    billed: int = 0
    capitalized: Decimal = ZERO
    own_rate: bool = False
    paid_ahead: bool = False
    kept: Row | None = None
    description: str = ""
    replanned: bool = False

    @property
    def capital(self) -> Decimal:
        """All that is still to be billed."""
        return self.balance + (self.kept.capital if self.kept else ZERO)

    def awaits_payment(self, day: dt.date) -> bool:
        """Whether a cuota that is already billed falls due on that day or later."""
        return day <= self.since if self.billed else self.replanned and day <= self.date

    def printed(self, row: Row | None) -> CuotaRow:
        """Its line on a statement that bills `row`, or nothing yet."""
        return CuotaRow(
            self.date,
            self.amount,
            number=row.number if row else 0,
            cuotas=row.cuotas if row else self.cuotas,
            tea=self.tea,
            capital=row.capital if row else None,
            interest=row.interest if row else None,
            cuota=row.cuota if row else None,
            balance=self.capital,
            plan=self.name,
            description=self.description,
        )


class Planner(NamedTuple):
    """An issuer's cuota method on one calendar. `extra_days` lengthens each plan's first period.

    It holds no rule that cuotas don't go by, so it is equal under every method of interest.
    """

    method: Cuotas
    conversion: str
    dues: Dues
    extra_days: int
    rounding: str

    @classmethod
    def of(
        cls, rules: Rules, dues: Dues, extra_days: int = 0, rounding: str = ROUND_HALF_UP
    ) -> "Planner":
        conversion = rules.profile.revolving.conversion if rules.nominal else "compound"
        return cls(rules.profile.cuotas, conversion, dues, extra_days, rounding)

    def start(
        self,
        name: str,
        date: dt.date,
        amount: Decimal,
        cuotas: int,
        tea: Decimal,
        first_cycle: int,
        deferred_months: int = 0,
    ) -> Plan:
        since = date - DAY * (self.method.count_first_day + self.extra_days)
        first_cycle += deferred_months
        plan = Plan(name, date, amount, cuotas, tea, ZERO, amount, since, first_cycle)
        return self._leveled(self._capitalized(plan, deferred_months))

    def _capitalized(self, plan: Plan, deferred_months: int = 0) -> Plan:
        method, since, growth = self.method, plan.since, ZERO
        if method.periods == "monthly":
            growth = (1 + self.growth(plan.tea, 30)) ** deferred_months - 1
        elif method.capitalize_beyond_days is not None:
            since = max(since, self.dues.due(plan.next_cycle) - DAY * method.capitalize_beyond_days)
            growth = self.growth(plan.tea, (since - plan.since).days)
        added = cents(plan.balance * growth)
        return plan._replace(balance=plan.balance + added, capitalized=added, since=since)

    def _leveled(self, plan: Plan) -> Plan:
        cuota = plan.balance / total(self.discount_factors(plan))
        if not plan.tea and self.method.interest_free_rounding == "down":
            return plan._replace(cuota=cents(cuota, ROUND_DOWN))
        return plan._replace(cuota=cents(cuota, self.rounding))

    def growth(self, tea: Decimal, days: int) -> Decimal:
        if self.method.periods == "monthly":
            return rates.monthly(tea, nominal=self.conversion != "compound")
        return rates.interest(rates.ONE, tea, days, self.conversion)

    def discount_factors(self, plan: Plan) -> Iterator[Decimal]:
        """What 1 on each remaining due date is worth on the day that interest starts."""
        factor, since = rates.ONE, plan.since
        for cycle in range(plan.next_cycle, plan.next_cycle + plan.cuotas - plan.billed):
            due = self.dues.due(cycle)
            factor /= 1 + self.growth(plan.tea, (due - since).days)
            since = due
            yield factor

    def bill(self, plan: Plan) -> tuple[Row, Plan]:
        """The next cuota, and the plan after it."""
        if plan.kept:
            return plan.kept, plan._replace(kept=None, next_cycle=plan.next_cycle + 1)
        due, number = self.dues.due(plan.next_cycle), plan.billed + 1
        days = (due - plan.since).days
        growth = self.growth(plan.tea, days)
        interest = cents(plan.balance * growth)
        capital = plan.cuota - interest
        if number >= plan.cuotas or capital > plan.balance:
            capital = plan.balance
            level = self.method.last_cuota == "level" and not plan.paid_ahead
            if level and plan.tea and number == plan.cuotas:
                interest = max(plan.cuota - capital, ZERO)
        left = plan.balance - capital
        row = Row(
            number, plan.cuotas, due, days, growth, capital, interest, capital + interest, left
        )
        after = plan._replace(
            balance=left, since=due, billed=number, next_cycle=plan.next_cycle + 1
        )
        return row, after

    def rows(self, plan: Plan) -> Iterator[Row]:
        while plan.capital:
            row, plan = self.bill(plan)
            yield row

    def prepay(
        self, plan: Plan, day: dt.date, amount: Decimal, cuotas: int = 0, *, shorter: bool
    ) -> tuple[Plan, Decimal]:
        """The plan made anew behind the cuota that is next due, and how much of `amount` it took.

        It has `cuotas` cuotas if given; else the fewest that don't exceed the old cuota when
        `shorter`, or as many as were left.
        """
        if not plan.kept and not plan.awaits_payment(day):
            kept, after = self.bill(plan)
            plan = after._replace(kept=kept, next_cycle=plan.next_cycle)
        taken = min(amount, plan.balance)
        left, cuotas_left = plan.balance - taken, plan.cuotas - plan.billed
        anew = plan._replace(date=plan.since if plan.billed else plan.date, replanned=True)
        anew = anew._replace(amount=left, balance=left, billed=0, capitalized=ZERO)
        if not left:
            return anew, taken
        anew = self._capitalized(anew._replace(next_cycle=plan.next_cycle + bool(plan.kept)))
        counts = [cuotas] if cuotas else range(1 if shorter else cuotas_left, cuotas_left + 1)
        for count in counts:
            anew = self._leveled(anew._replace(cuotas=count))
            if anew.cuota <= plan.cuota:
                break
        return anew._replace(next_cycle=plan.next_cycle, paid_ahead=False), taken
