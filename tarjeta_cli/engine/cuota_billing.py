"""The cuotas that a closing bills."""

from collections.abc import Iterator
from decimal import Decimal

from tarjeta_cli.engine.account import Debt
from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.cuotas import Plan, Row
from tarjeta_cli.engine.ledger import Ledger
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.derivation import Step
from tarjeta_cli.model.money import ZERO, total


def bill_cuotas(ledger: Ledger, bill: Bill, terms: Terms) -> tuple[CuotaRow, ...]:
    planner = terms.planner
    plans = [plan for plan in ledger.plans if plan.capital]
    rows: dict[int, Row] = {}
    for index, plan in enumerate(plans):
        if plan.next_cycle <= terms.cycle:
            rows[index], plans[index] = planner.bill(plan)
            bill.working["cuotas"].append(cuota_step(plan, rows[index]))
            bill.rests_on("cuotas", cuota_keys(plan, terms))
    for index, printed in bill.billed.cuota_rows.items():
        if index in rows:
            rows[index], plans[index] = _as_billed(rows[index], plans[index], printed)
    _take_totals(rows, plans, bill, terms)
    for index, row in rows.items():
        bill.charges["cuotas"] += cuota_debts(plans[index].name, row.cuota, row.interest, terms)
    bill.figures["cuotas"] += total(row.cuota for row in rows.values())
    bill.figures["cuota_interest"] += total(row.interest for row in rows.values())
    ledger.plans = [plan for plan in plans if plan.capital]
    return tuple(_line(plan, rows.get(index), terms) for index, plan in enumerate(plans))


def _line(plan: Plan, row: Row | None, terms: Terms) -> CuotaRow:
    """Until a prepaid plan begins anew, it has no date that a statement could print."""
    line = plan.printed(row)
    return line._replace(date=None, amount=None) if plan.date > terms.closing else line


def cuota_step(plan: Plan, row: Row) -> Step:
    operands = {
        "description": plan.description,
        "number": row.number,
        "cuotas": row.cuotas,
        "balance": row.balance + row.capital,
        "growth": row.growth,
        "days": row.days,
        "rate": plan.tea,
        "interest": row.interest,
        "capital": row.capital,
    }
    return Step("cuota", row.cuota, operands)


def cuota_keys(plan: Plan, terms: Terms) -> Iterator[str]:
    yield "cuotas.periods"
    if not plan.own_rate:
        yield f"rates.{terms.rules.rate_name(plan.name)}"


def cuota_debts(plan: str, cuota: Decimal, interest: Decimal, terms: Terms) -> list[Debt]:
    """Interest that exceeds the cuota is not due: it has joined the plan's balance."""
    interest = min(max(interest, ZERO), cuota)
    parts = {"interest": interest, "capital": cuota - interest}
    return [Debt(plan, concept, part, terms.closing) for concept, part in parts.items() if part]


def _as_billed(row: Row, plan: Plan, printed: CuotaRow) -> tuple[Row, Plan]:
    cuota = row.cuota if printed.cuota is None else printed.cuota
    capital = printed.capital
    if capital is None:
        capital = row.capital if printed.interest is None else cuota - printed.interest
    balance = max(plan.balance + row.capital - capital, ZERO) if plan.balance else ZERO
    row = row._replace(cuota=cuota, capital=capital, interest=cuota - capital)
    return row, plan._replace(balance=balance)


def _take_totals(rows: dict[int, Row], plans: list[Plan], bill: Bill, terms: Terms) -> None:
    """With only the bank's totals to go by, the largest cuota takes the difference."""
    figures = bill.billed.figures
    if "cuotas" not in figures and "cuota_interest" not in figures:
        return
    cuotas, interest = (
        total(r.cuota for r in rows.values()),
        total(r.interest for r in rows.values()),
    )
    more = figures.get("cuotas", cuotas) - cuotas
    more_interest = figures.get("cuota_interest", interest + more) - interest
    for index in sorted(rows, key=lambda index: -rows[index].cuota):
        row, change = rows[index], max(more, -rows[index].cuota)
        if change != more:
            rows[index], more = row._replace(cuota=ZERO, capital=ZERO, interest=ZERO), more - change
            more_interest += row.interest
            continue
        printed = CuotaRow(
            None, None, 0, 0, cuota=row.cuota + more, interest=row.interest + more_interest
        )
        rows[index], plans[index] = _as_billed(row, plans[index], printed)
        return
    if more > 0:
        bill.charges["cuotas"] += cuota_debts(
            terms.profile.cuotas.default_plan, more, more_interest, terms
        )
        bill.figures.update(cuotas=more, cuota_interest=more_interest)
