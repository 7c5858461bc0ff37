"""The table of one cuota plan, with what it costs."""

import datetime as dt
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.engine import rates
from tarjeta_cli.engine.calendar import Calendar, MonthlyDues, month_of
from tarjeta_cli.engine.cuotas import Plan, Planner, Row
from tarjeta_cli.engine.exchange import assumed_rate_notices
from tarjeta_cli.engine.fees import cash_fee, price_of
from tarjeta_cli.engine.tcea import compounded, tcea, tcea_by_months
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.money import ZERO, cents, grouped, total
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.profile.rules import Rules


class Request(NamedTuple):
    """A plan to lay out. The currency and the plan are the profile's own unless given."""

    amount: Decimal
    cuotas: int
    date: dt.date
    plan: str | None = None
    currency: str | None = None
    first_due: dt.date | None = None
    defer: int = 0
    channel: str = "atm"


class Line(NamedTuple):
    """A cuota, its discount factor, and what is billed with it."""

    row: Row
    factor: Decimal
    fees: Decimal
    insurance: Decimal

    @property
    def payment(self) -> Decimal:
        return self.row.cuota + self.fees + self.insurance


class Schedule(NamedTuple):
    """`annuity` is the textbook cuota for equal months, as a reference."""

    plan: Plan
    currency: str
    lines: tuple[Line, ...]
    annuity: Decimal
    tcea: Decimal

    @property
    def total_interest(self) -> Decimal:
        """Capitalised interest is included."""
        return self.plan.capitalized + total(line.row.interest for line in self.lines)


class Prepayment(NamedTuple):
    """`after` follows cuota number `kept`, which stays as it was."""

    date: dt.date
    amount: Decimal
    kept: int
    after: Schedule
    interest_saved: Decimal


class Scheduler:
    def __init__(self, rules: Rules, request: Request) -> None:
        profile = rules.profile
        _check(request, rules)
        self.rules, self.request = rules, request
        self.currency = request.currency or profile.currency
        self.name = request.plan or profile.cuotas.default_plan
        calendar = Calendar(profile)
        self.terms = Terms(rules, calendar, calendar.cycle_of(request.date), self.currency)
        if first := request.first_due:
            dues = MonthlyDues(profile, first, profile.due_day or first.day)
            self.planner = Planner.of(rules, dues)
            first_cycle = month_of(first)
        else:
            self.planner = Planner.of(rules, calendar)
            first_cycle = calendar.first_cuota_cycle(request.date, request.date, calendar.profile)
        tea = rules.rate(self.name, request.date, self.currency)
        self.plan = self.planner.start(
            self.name, request.date, request.amount, request.cuotas, tea, first_cycle, request.defer
        )

    def schedule(self, plan: Plan | None = None) -> Schedule:
        """The plan as it starts, or a variation of it."""
        request = self.request
        use = Transaction(request.date, Kind.CASH, request.amount, self.currency)
        fee = cash_fee(use._replace(channel=request.channel), self.name, self.terms)
        return self._table(plan or self.plan, fee.amount if fee else ZERO)

    def _table(self, plan: Plan, first_fee: Decimal) -> Schedule:
        lines: list[Line] = []
        for row, factor in zip(
            self.planner.rows(plan), self.planner.discount_factors(plan), strict=False
        ):
            fees = self._statement_fee(row) + (ZERO if lines else first_fee)
            lines.append(Line(row, factor, fees, self._insurance(row)))
        monthly = rates.monthly(plan.tea, nominal=self.rules.nominal)
        reference = annuity(plan.balance, monthly, plan.cuotas)
        return Schedule(plan, self.currency, tuple(lines), reference, self._tcea(plan, lines))

    def _tcea(self, plan: Plan, lines: Sequence[Line]) -> Decimal:
        """Cuotas rounded down can earn a little less than the rate; the TCEA is never below it."""
        if self.rules.profile.cuotas.periods == "actual_days":
            dated = [(line.row.due_date, line.payment) for line in lines]
            return max(tcea(plan.amount, plan.date, dated), cents(plan.tea))
        of_interest = compounded(rates.monthly(plan.tea, nominal=self.rules.nominal))
        if not any(line.fees or line.insurance for line in lines):
            return max(of_interest, cents(plan.tea))
        deferred = 0 if plan.replanned else self.request.defer
        cost = tcea_by_months(plan.amount, [line.payment for line in lines], deferred)
        return max(cost, of_interest, cents(plan.tea))

    def notices(self) -> list[Text]:
        """Only a cash fee with a threshold in the other currency needs an exchange rate."""
        fee = self.rules.profile.fees.cash
        small = fee.small_amounts if fee and self.name in fee.plans else None
        if small is None or small.currency == self.currency:
            return []
        return assumed_rate_notices(self.rules.profile, [self.request.date])

    def _statement_fee(self, row: Row) -> Decimal:
        profile = self.rules.profile
        fee = self.terms.money(profile.fees.paper_statement, row.due_date)
        return cents(fee) if fee and profile.paper_statement else ZERO

    def _insurance(self, row: Row) -> Decimal:
        """A percentage is taken of the balance before each cuota."""
        if insurance := self.rules.profile.insurance:
            return price_of(insurance, row.balance + row.capital, row.due_date, self.terms).amount
        return ZERO

    def prepay(self, day: dt.date, amount: Decimal, *, shorter: bool) -> Prepayment:
        """The cuotas due up to `day` are taken as paid, and the next stays as it is."""
        if day < self.request.date:
            raise InputError.of(
                _("The prepayment is dated before the plan begins."), _("Check its date.")
            )
        plan = self.plan
        while plan.capital and (not plan.billed or plan.since < day):
            _row, plan = self.planner.bill(plan)
        if amount > plan.balance:
            raise InputError.of(
                _(
                    "Only {balance} is left to prepay on {day}, after the cuota that is next due.",
                    balance=grouped(plan.balance),
                    day=day,
                ),
                _("Prepay that amount or less, or on an earlier day."),
            )
        anew, _taken = self.planner.prepay(plan, day, amount, shorter=shorter)
        after = self._table(anew if anew.balance else anew._replace(cuota=ZERO), ZERO)
        old_interest = total(row.interest for row in self.planner.rows(plan))
        return Prepayment(day, amount, plan.billed, after, old_interest - after.total_interest)


def annuity(amount: Decimal, monthly: Decimal, months: int) -> Decimal:
    return cents(amount * monthly / (1 - (1 + monthly) ** -months) if monthly else amount / months)


def _check(request: Request, rules: Rules) -> None:
    method = rules.profile.cuotas
    if not 1 <= request.cuotas <= method.most:
        raise InputError.of(
            _(
                "This issuer allows at most {most} cuotas, not {cuotas}.",
                most=method.most,
                cuotas=request.cuotas,
            ),
            _("Ask for fewer, or raise cuotas.most in a card file."),
        )
    if not 0 <= request.defer <= method.most_deferred_months:
        raise InputError.of(
            _("This issuer defers by at most {most} months.", most=method.most_deferred_months),
            _("Ask for fewer, or raise cuotas.most_deferred_months in a card file."),
        )
    if request.first_due and not 0 < (request.first_due - request.date).days <= 2 * 366:
        raise InputError.of(
            _("The first due date must come after the operation, and within two years of it."),
            _("Check --date and --first-due."),
        )
