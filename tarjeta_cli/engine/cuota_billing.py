"""The cuotas that a closing bills."""

from collections.abc import Iterator
from decimal import Decimal

from tarjeta_cli.engine.account import Debt
from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.cuotas import Plan, Row
from tarjeta_cli.engine.ledger import Ledger
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.working import CuotaStep

CUOTAS = Figure.CUOTAS


def bill_cuotas(ledger: Ledger, bill: Bill, terms: Terms) -> tuple[CuotaRow, ...]:
    lines, going_on, planner = [], [], terms.planner
    for plan in ledger.plans:
        row = None
        if not plan.capital:
            continue
        if plan.next_cycle <= terms.cycle:
            bill.rests_on(CUOTAS, *cuota_keys(plan, terms))
            row, after = planner.bill(plan)
            bill.note(CUOTAS, cuota_step(plan, row))
            bill.charges[CUOTAS] += cuota_debts(plan.name, row.cuota, row.interest, terms)
            plan = after
        lines.append(_line(plan, row, terms))
        if plan.capital:
            going_on.append(plan)
    ledger.plans = going_on
    ours = total(line.cuota or ZERO for line in lines)
    interest = total(line.interest or ZERO for line in lines)
    billed = bill.state(CUOTAS, ours)
    billed_interest = bill.state(Figure.CUOTA_INTEREST, interest)
    if billed != ours:
        # The plans go on by the method; only what this statement asks for is the bank's.
        bill.charges[CUOTAS] = cuota_debts(
            terms.profile.cuotas.default_plan, billed, billed_interest, terms
        )
    return tuple(lines)


def _line(plan: Plan, row: Row | None, terms: Terms) -> CuotaRow:
    """Until a prepaid plan begins anew, it has no date that a statement could print."""
    line = plan.printed(row)
    return line._replace(date=None, amount=None) if plan.date > terms.closing else line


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


def cuota_debts(plan: str, cuota: Decimal, interest: Decimal, terms: Terms) -> list[Debt]:
    """Interest that exceeds the cuota is not due: it has joined the plan's balance."""
    interest = min(max(interest, ZERO), cuota)
    parts = {"interest": interest, "capital": cuota - interest}
    return [Debt(plan, concept, part, terms.closing) for concept, part in parts.items() if part]
