"""What a debt costs until it is paid, by the issuer's own way of projecting it."""

import datetime as dt
from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Decimal
from itertools import count, islice
from typing import NamedTuple

from dateutil.relativedelta import relativedelta

from tarjeta_cli.engine import rates
from tarjeta_cli.engine.account import Account
from tarjeta_cli.engine.calendar import Calendar
from tarjeta_cli.engine.cycle import close_cycle
from tarjeta_cli.engine.fees import price_of
from tarjeta_cli.engine.line import credit_lines
from tarjeta_cli.engine.minimum import divisor
from tarjeta_cli.engine.schedule import Request, Scheduler, annuity
from tarjeta_cli.engine.tcea import tcea
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.money import CENT, ZERO, cents, total, with_symbol
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.profile.varying import Entry, Varying

MOST_MONTHS = 600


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


def new_debt(rules: Rules, balance: Decimal, day: dt.date, currency: str) -> Start:
    calendar = Calendar(rules.profile)
    return Start(Terms(rules, calendar, calendar.cycle_of(day), currency), balance, day)


def project(start: Start, pay: Decimal | None = None, months: int | None = None) -> Payoff:
    """With both `pay` and `months`, the last payment clears the debt."""
    method = start.terms.profile.projection
    if pay is not None and months is None and pay <= (cost := _monthly_cost(start)):
        raise _never(start, pay, cost)
    if method == "monthly":
        rows = _monthly(start, pay, months)
    elif method == "cuotas" and not start.last:
        rows = _in_cuotas(start, pay, months)
    else:
        payment = _payment_for(start, months) if months and pay is None else pay
        rows = _by_statements(start, payment, months)
    table = tuple(islice(rows, MOST_MONTHS))
    if table[-1].balance > 0:
        raise InputError.of(
            _("At that pace the debt is not cleared in {years} years.", years=MOST_MONTHS // 12),
            _("Give a larger --pay, or --months."),
        )
    return Payoff(start, pay, months, table)


def _monthly_rate(start: Start) -> Decimal:
    terms = start.terms
    in_cuotas = terms.profile.projection == "cuotas"
    name = terms.profile.cuotas.default_plan if in_cuotas else "purchase"
    rate = terms.rules.rate(name, start.date, terms.currency)
    exact = rates.monthly(rate, nominal=terms.rules.nominal)
    if terms.profile.projection == "monthly":
        return exact.quantize(Decimal("0.0001"), ROUND_HALF_UP)
    return exact


def _monthly_cost(start: Start) -> Decimal:
    balance = start.balance
    if start.last:  # Cuotas end by themselves; only revolving capital can last for ever.
        balance = start.last[0].figures["revolving_capital"]
    return cents(balance * _monthly_rate(start)) + _monthly_fees(start, balance)


def _monthly_fees(start: Start, balance: Decimal) -> Decimal:
    terms, profile = start.terms, start.terms.profile
    insurance = profile.insurance
    premium = price_of(insurance, balance, start.date, terms).amount if insurance else ZERO
    paper = terms.money(profile.fees.paper_statement) if profile.paper_statement else None
    return premium + (paper or ZERO)


def _never(start: Start, pay: Decimal, cost: Decimal) -> InputError:
    currency = start.terms.currency
    return InputError.of(
        _(
            "Paying {pay} a month never clears this debt: it costs {cost} a month.",
            pay=with_symbol(pay, currency),
            cost=with_symbol(cost, currency),
        ),
        _("Give a larger --pay, or --months."),
    )


def _monthly(start: Start, pay: Decimal | None, months: int | None) -> Iterator[Month]:
    rate, balance = _monthly_rate(start), start.balance
    if pay is None:
        reference = cents(balance / divisor(start.terms)) + cents(balance * rate)
        pay = annuity(balance, rate, months) if months else max(reference, CENT)
    for number in count(1):
        interest = cents(balance * rate)
        payment = balance + interest if number == months else min(pay, balance + interest)
        balance += interest - payment
        yield Month(start.date + relativedelta(months=number), payment, interest, ZERO, balance)
        if not balance:
            return


def _in_cuotas(start: Start, pay: Decimal | None, months: int | None) -> Iterator[Month]:
    terms = start.terms
    term = terms.profile.cuotas.most
    if terms.rules.origin("minimum.divisor").status == "confirmed":
        term = int(divisor(terms))
    rules = terms.rules.changed("cuotas.most", MOST_MONTHS)
    cuotas = months or (MOST_MONTHS if pay else term)
    scheduler = Scheduler(rules, Request(start.balance, cuotas, start.date, None, terms.currency))
    plan = scheduler.plan
    if pay:
        cuota = max(pay - _monthly_fees(start, start.balance), ZERO)
        plan = plan._replace(cuota=cuota, paid_ahead=True)
    capitalized = plan.capitalized
    for line in scheduler.schedule(plan).lines:
        row, fees = line.row, line.fees + line.insurance
        yield Month(row.due_date, line.payment, row.interest + capitalized, fees, row.balance)
        capitalized = ZERO


def _payment_for(start: Start, months: int) -> Decimal:
    """The least fixed payment that needs no larger one at the end."""

    def enough(pay: Decimal) -> bool:
        rows = list(_by_statements(start, pay, months))
        return len(rows) < months or rows[-1].payment <= pay

    low, high = ZERO, start.balance * 2 + 100
    while high - low > CENT:
        middle = cents((low + high) / 2)
        low, high = (low, middle) if enough(middle) else (middle, high)
    return high


def _by_statements(start: Start, pay: Decimal | None, months: int | None) -> Iterator[Month]:
    """Each statement is paid on its due date, and never below its minimum."""
    terms = _with_line(start.terms, pay)._replace(projecting=True)
    currency = terms.currency
    if start.last:
        statement, account = start.last
    else:
        purchase = Transaction(start.date, Kind.PURCHASE, start.balance, currency)
        statement, account = _close(Account(), purchase, terms)
    owed = start.balance
    for number in count(1):
        figures = statement.figures
        payment = max(pay or ZERO, figures["minimum_payment"])
        if number == months or payment >= figures["total_debt"]:
            payment = figures["total_debt"]
        waived = account.waivable if payment >= figures["full_payment"] else ZERO
        left = figures["total_debt"] + account.waivable - waived - payment
        fees = total(figures[f] for f in ("fees", "insurance", "penalty", "value_maintenance"))
        fees = ZERO if start.last and number == 1 else fees
        yield Month(statement.due_date, payment, left + payment - owed - fees, fees, left)
        if left <= 0:
            return
        owed, terms = left, terms._replace(cycle=terms.cycle + 1)
        paid = Transaction(statement.due_date, Kind.PAYMENT, payment, currency)
        statement, account = _close(account, paid, terms)


def _close(account: Account, movement: Transaction, terms: Terms) -> tuple[Statement, Account]:
    cycle = close_cycle({terms.currency: account}, [movement], terms)
    return cycle.statements[terms.currency], cycle.accounts[terms.currency]


def _with_line(terms: Terms, pay: Decimal | None) -> Terms:
    """Where an unknown line fixes the minimum, the payment is taken to be that minimum."""
    fixed = terms.profile.minimum.method == "share_of_line"
    if not fixed or not pay or terms.currency in credit_lines(terms):
        return terms
    line = Varying(Entry(dt.date.min, terms.currency, pay * divisor(terms)))
    return terms._replace(rules=terms.rules.changed("credit_line", line))
