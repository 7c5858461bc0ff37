"""A plan that is already running, rebuilt from its row on a statement."""

from typing import NamedTuple

from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.cuotas import Plan, Row
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.money import ZERO


class Running(NamedTuple):
    """The plan after this statement, and the row that it should bill, where that can be known."""

    plan: Plan
    row: Row | None


def rebuild(printed: CuotaRow, terms: Terms) -> Running | None:
    """From the plan's first day, by the issuer's method. None without its date and amount."""
    if printed.date is None or not printed.amount:
        return None
    planner, calendar = terms.planner, terms.calendar
    name = printed.plan or terms.profile.cuotas.default_plan
    tea = (
        terms.rules.rate(name, printed.date, terms.currency) if printed.tea is None else printed.tea
    )
    first_cycle = terms.cycle - printed.number + 1
    if not printed.number:
        first_cycle = max(
            first_cycle, calendar.first_cuota_cycle(printed.date, printed.date, terms.profile)
        )
    if calendar.due(first_cycle) <= printed.date:
        return None
    plan = planner.start(name, printed.date, printed.amount, printed.cuotas, tea, first_cycle)
    plan = plan._replace(description=printed.description, own_rate=printed.tea is not None)
    row = None
    for _number in range(printed.number):
        row, plan = planner.bill(plan)
    return Running(plan, row)


def resume(printed: CuotaRow, terms: Terms) -> Running | None:
    """As `rebuild`, but a printed cuota and balance stand, and are enough by themselves."""
    if running := rebuild(printed, terms):
        plan = running.plan
        if printed.cuota is not None and printed.number < printed.cuotas:
            plan = plan._replace(cuota=printed.cuota)
        if printed.balance is not None and printed.balance != plan.balance:
            plan = plan._replace(balance=printed.balance, paid_ahead=True)
        return running._replace(plan=plan)
    balance = ZERO if printed.number == printed.cuotas else printed.balance
    if balance is None or printed.cuota is None:
        return None
    name = printed.plan or terms.profile.cuotas.default_plan
    date = printed.date or terms.closing
    tea = terms.rules.rate(name, date, terms.currency) if printed.tea is None else printed.tea
    amount, after = printed.amount or balance, terms.cycle + 1
    plan = Plan(name, date, amount, printed.cuotas, tea, printed.cuota, balance, terms.due, after)
    plan = plan._replace(description=printed.description, own_rate=printed.tea is not None)
    return Running(plan._replace(billed=printed.number), None)


def plan_before(printed: CuotaRow, terms: Terms) -> Plan | None:
    """The plan as it stood before this statement billed it, going by the row where it can."""
    running = rebuild(printed, terms)
    if running and not printed.number:
        return running.plan
    owed = None
    if printed.balance is not None and printed.cuota is not None:
        capital = printed.capital
        if capital is None and printed.interest is not None:
            capital = printed.cuota - printed.interest
        owed = None if capital is None else printed.balance + capital
    if running and running.row:
        plan, balance = running.plan, running.row.balance + running.row.capital
        since = running.row.due_date - DAY * running.row.days
    elif owed is not None and (running := resume(printed, terms)):
        plan, balance, since = running.plan, owed, terms.previous.due
    else:
        return None
    plan = plan._replace(since=since, billed=printed.number - 1, next_cycle=terms.cycle)
    if owed is None or owed == balance:
        return plan._replace(balance=balance)
    return plan._replace(
        balance=owed, cuota=printed.cuota or plan.cuota, paid_ahead=owed < balance - 1
    )
