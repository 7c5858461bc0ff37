"""The cuotas that a closing bills."""

import datetime as dt
from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from tarjeta_cli.engine.account import Debt
from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.cuotas import Plan, Planner, Row
from tarjeta_cli.engine.ledger import Ledger
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.working import CuotaStep

CUOTAS = Figure.CUOTAS


class _Billing(NamedTuple):
    """`due` are the plans that bill a cuota, and `going_on` all that have capital left after it."""

    due: tuple[Plan, ...]
    going_on: tuple[Plan, ...]
    lines: tuple[CuotaRow, ...]
    steps: tuple[CuotaStep, ...]
    debts: tuple[Debt, ...]


def bill_cuotas(ledger: Ledger, bill: Bill, terms: Terms) -> tuple[CuotaRow, ...]:
    billing = _billing(tuple(ledger.plans), terms.planner, terms.cycle, terms.closing)
    ledger.plans = list(billing.going_on)
    for plan in billing.due:
        bill.rests_on(CUOTAS, *cuota_keys(plan, terms))
    bill.working[CUOTAS] += billing.steps
    bill.charges[CUOTAS] += billing.debts
    ours = total(step.amount for step in billing.steps)
    interest = total(step.interest for step in billing.steps)
    billed = bill.state(CUOTAS, ours)
    billed_interest = bill.state(Figure.CUOTA_INTEREST, interest)
    if billed != ours:
        # The plans go on by the method; only what this statement asks for is the bank's.
        name = terms.profile.cuotas.default_plan
        bill.charges[CUOTAS] = cuota_debts(name, billed, billed_interest, terms.closing)
    return billing.lines


@lru_cache(maxsize=64)
def _billing(plans: tuple[Plan, ...], planner: Planner, cycle: int, closing: dt.date) -> _Billing:
    """An audit bills the same plans under each method of interest that it tries."""
    billed, going_on, lines, steps, debts = [], [], [], [], []
    for plan in plans:
        row = None
        if not plan.capital:
            continue
        if plan.next_cycle <= cycle:
            row, after = planner.bill(plan)
            billed.append(plan)
            steps.append(cuota_step(plan, row))
            debts += cuota_debts(plan.name, row.cuota, row.interest, closing)
            plan = after
        lines.append(_line(plan, row, closing))
        if plan.capital:
            going_on.append(plan)
    return _Billing(tuple(billed), tuple(going_on), tuple(lines), tuple(steps), tuple(debts))


def _line(plan: Plan, row: Row | None, closing: dt.date) -> CuotaRow:
    """Until a prepaid plan begins anew, it has no date that a statement could print."""
    line = plan.printed(row)
    return line._replace(date=None, amount=None) if plan.date > closing else line


def cuota_step(plan: Plan, row: Row) -> CuotaStep:
    return CuotaStep(
        amount=row.cuota,
        description=plan.description,
        number=row.number,
        cuotas=row.cuotas,
        balance=row.balance + row.capital,
        growth=row.growth,
        days=row.days,
        rate=plan.tea,
        interest=row.interest,
        capital=row.capital,
    )


def cuota_keys(plan: Plan, terms: Terms) -> Iterator[str]:
    """The rules that make a difference to the plan's next cuota."""
    if not plan.own_rate:
        yield f"rates.{terms.rules.rate_name(plan.name)}"
    if not plan.tea:
        yield "cuotas.interest_free_rounding"
        return
    yield "cuotas.periods"
    if terms.profile.cuotas.periods == "actual_days":
        yield "cuotas.count_first_day"
        yield "cuotas.capitalize_beyond_days"
    if plan.billed + 1 == plan.cuotas:
        yield "cuotas.last_cuota"


def cuota_debts(plan: str, cuota: Decimal, interest: Decimal, closing: dt.date) -> list[Debt]:
    """Interest that exceeds the cuota is not due: it has joined the plan's balance."""
    interest = min(max(interest, ZERO), cuota)
    parts = {"interest": interest, "capital": cuota - interest}
    return [Debt(plan, concept, part, closing) for concept, part in parts.items() if part]
