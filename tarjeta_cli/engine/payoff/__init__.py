"""What a debt costs until it is paid, by the issuer's own way of projecting it."""

import datetime as dt
from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Decimal
from itertools import count, islice

from dateutil.relativedelta import relativedelta

from tarjeta_cli.engine import rates
from tarjeta_cli.engine.calendar import Calendar
from tarjeta_cli.engine.fees import price_of
from tarjeta_cli.engine.minimum import divisor
from tarjeta_cli.engine.payoff.records import Month, Payoff, Start
from tarjeta_cli.engine.payoff.statements import by_statements, payment_for
from tarjeta_cli.engine.schedule import Request, Scheduler, annuity
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import CENT, ZERO, cents, with_symbol
from tarjeta_cli.profile.rules import Rules

__all__ = ["MOST_MONTHS", "Payoff", "Start", "new_debt", "project"]

MOST_MONTHS = 600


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
        payment = payment_for(start, months) if months and pay is None else pay
        rows = by_statements(start, payment, months)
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
        balance = start.last[0].figures[Figure.REVOLVING_CAPITAL]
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
