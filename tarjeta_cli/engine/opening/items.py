"""The debts that an opening lists one by one: charges, cuotas and what is overdue."""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal

from tarjeta_cli.engine.account import Debt
from tarjeta_cli.engine.bill import HOMES
from tarjeta_cli.engine.cuota_billing import cuota_debts
from tarjeta_cli.engine.cuotas import Plan, Row
from tarjeta_cli.engine.movements import plan_name
from tarjeta_cli.engine.opening.evidence import Evidence
from tarjeta_cli.engine.running_plans import Running, rebuild, resume
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.i18n import _
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.debt import ACCOUNT, NAMED_FEES, REVOLVING_PLANS, SLOTS
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.statement import CHARGES
from tarjeta_cli.model.transaction import USES


def charges(evidence: Evidence) -> Iterator[Debt]:
    closing = evidence.terms.closing
    for field in ("interest", *CHARGES):
        left = evidence.figures.get(field, ZERO)
        for name, amount in evidence.opening.by_plan.get(field, {}).items():
            slot = (ACCOUNT, name) if name in NAMED_FEES else (name, HOMES[field][1])
            yield Debt(*(slot if slot in SLOTS.values() else HOMES[field]), amount, closing)
            left -= amount
        if left > 0:
            yield Debt(*HOMES[field], left, closing)


def unexplained(evidence: Evidence, amount: Decimal) -> list[Debt]:
    """Charges that the totals hold and the opening doesn't list. They may hide a cuota."""
    if not amount:
        return []
    terms, insurance = evidence.terms, evidence.terms.profile.insurance
    is_insurance = insurance is not None and amount == terms.money(insurance.amount)
    cuotas_given = evidence.opening.printed.cuota_rows is not None or "cuotas" in evidence.figures
    if not cuotas_given and not is_insurance:
        evidence.doubt("plans", "cuota_plans")
    # With every unpaid fee listed, what is left can only be earlier mantenimiento de valor.
    maintenance = terms.profile.value_maintenance and evidence.opening.recent_fees is not None
    return [Debt(*HOMES["value_maintenance" if maintenance else "fees"], amount, terms.closing)]


def running_cuotas(evidence: Evidence) -> tuple[list[Plan], list[Debt]]:
    """The plans that go on, and the cuotas that this statement billed."""
    terms, figures, rows = evidence.terms, evidence.figures, evidence.opening.printed.cuota_rows
    plans: list[Plan] = []
    debts: list[Debt] = []
    for printed in (*(rows or ()), *_not_yet_billed(evidence)):
        if running := _running(printed, evidence):
            plans.append(running.plan)
        debts += _billed_cuota(printed, running.row if running else None, terms)
    billed = total(debt.amount for debt in debts)
    if (unlisted := figures.get("cuotas", billed) - billed) > 0:
        evidence.doubt("plans", "cuota_plans", estimate=False)
        interest = ZERO if rows else figures.get("cuota_interest", ZERO)
        debts += cuota_debts(terms.profile.cuotas.default_plan, unlisted, interest, terms)
    elif rows is None and not evidence.typed:
        evidence.doubt("plans", "cuota_plans")
    return plans, debts


def _not_yet_billed(evidence: Evidence) -> Iterator[CuotaRow]:
    """Plans of the cycle's last days, which are among the movements and not yet in the table."""
    printed, terms = evidence.opening.printed, evidence.terms
    shown = Counter((row.amount, row.cuotas) for row in printed.cuota_rows or () if not row.number)
    for row in printed.movements or ():
        is_plan = row.cuotas and row.kind in USES
        if is_plan and terms.calendar.first_cuota_cycle(row.date, row.booked) > terms.cycle:
            shown[row.amount, row.cuotas] -= 1
            if shown[row.amount, row.cuotas] < 0:
                line = CuotaRow(row.date, row.amount, 0, row.cuotas, row.tea)
                yield line._replace(plan=plan_name(row), description=row.description)


def _running(printed: CuotaRow, evidence: Evidence) -> Running | None:
    """The user's word on a cuota and its balance stands; a bank's is still to be checked."""
    terms = evidence.terms
    running = (not evidence.typed and rebuild(printed, terms)) or resume(printed, terms)
    if running is None and evidence.typed:
        raise evidence.error(
            _("A cuota plan of the opening can't be rebuilt from what is given."),
            _("Give its date and amount, or its cuota and the balance after it."),
        )
    if running is None:
        evidence.doubt("plans", "cuota_plans", estimate=False)
    return running


def _billed_cuota(printed: CuotaRow, computed: Row | None, terms: Terms) -> list[Debt]:
    cuota = computed.cuota if printed.cuota is None and computed else printed.cuota
    if not cuota or not printed.number:
        return []
    interest = printed.interest if printed.capital is None else cuota - printed.capital
    if interest is None:
        interest = computed.interest if computed else ZERO
    return cuota_debts(printed.plan or terms.profile.cuotas.default_plan, cuota, interest, terms)


def overdue(evidence: Evidence) -> Iterator[Debt]:
    opening, previous = evidence.opening, evidence.terms.previous
    for missed in opening.overdue:
        since = min(missed.due_date, previous.closing)
        for slot, amount in missed.unpaid.items():
            plan, concept = SLOTS[slot]
            if plan in REVOLVING_PLANS and concept in ("capital", "unbilled"):
                concept = "minimum_capital"
            yield Debt(plan, concept, amount, since, missed.due_date)
    if not opening.overdue and (lump := evidence.figures.get("overdue")):
        evidence.doubt("overdue", "overdue")
        due = opening.overdue_since or previous.due
        yield Debt("purchase", "minimum_capital", lump, previous.closing, due)
