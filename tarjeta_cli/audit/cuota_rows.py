"""Each printed cuota against its plan."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal

from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.cuota_billing import cuota_keys, cuota_step
from tarjeta_cli.engine.cuotas import Plan
from tarjeta_cli.engine.running_plans import Running, rebuild, resume
from tarjeta_cli.engine.terms import Terms, Variant
from tarjeta_cli.model.actual import ActualStatement, CuotaRow
from tarjeta_cli.model.derivation import Doubt, Working
from tarjeta_cli.model.errors import MissingValueError
from tarjeta_cli.model.finding import Comparison, Finding, Status
from tarjeta_cli.model.money import ZERO, total


def billed_rows(rows: Sequence[CuotaRow] | None) -> list[CuotaRow]:
    return [row for row in rows or () if row.cuota is not None and (row.number or not row.cuotas)]


def capital_left(rows: Sequence[CuotaRow] | None, terms: Terms) -> Iterator[Decimal]:
    for row in rows or ():
        with suppress(MissingValueError):
            if running := resume(row, terms):
                yield running.plan.capital


def pair_rows(printed: Sequence[CuotaRow], ours: Sequence[CuotaRow]) -> list[int | None]:
    """For each printed row, the place of ours for the same plan."""
    free = {place for place, row in enumerate(ours) if row.number}
    places: dict[int, int] = {}
    # The rows that agree choose first, so that a wrong one doesn't take their place.
    for exact in (True, False):
        for index, row in enumerate(printed):
            fits = [] if index in places else [p for p in free if _same_plan(row, ours[p], exact)]
            if fits:
                places[index] = min(fits, key=lambda p: (_distance(row, ours[p]), p))
                free.remove(places[index])
    return [places.get(index) for index in range(len(printed))]


def _same_plan(printed: CuotaRow, ours: CuotaRow, exact: bool) -> bool:
    if exact and printed.cuota != ours.cuota:
        return False
    if not printed.cuotas:
        return exact
    same_count = (printed.number, printed.cuotas) == (ours.number, ours.cuotas)
    return same_count and printed.amount in (None, ours.amount)


def _distance(printed: CuotaRow, ours: CuotaRow) -> tuple[int, Decimal]:
    days = abs((printed.date - ours.date).days) if printed.date and ours.date else 0
    interest = abs((printed.interest or ZERO) - (ours.interest or ZERO))
    return days, abs((printed.cuota or ZERO) - (ours.cuota or ZERO)) + interest


def check_alone(printed: CuotaRow, tally: Tally) -> Finding | None:
    """Against the plan that the row itself describes."""
    plan = _plan_before(printed, tally.terms)
    if plan:
        row, after = tally.terms.planner.bill(plan)
        ours = after.printed(row)
    if not plan or _looks_paid_ahead(printed, ours):
        cuota = printed.cuota or ZERO
        tally.rows.append(Comparison("cuotas", None, cuota, Status.UNVERIFIED, _name(printed)))
        tally.unverified.append(tally.about("cuotas", Doubt("plan_details", {"row": printed})))
        return None
    if row_agrees(printed, ours, tally):
        return None
    basis = set(cuota_keys(plan, tally.terms))
    return report_row(printed, ours, basis, (cuota_step(plan, row),), tally)


def _plan_before(printed: CuotaRow, terms: Terms) -> Plan | None:
    """As it stood before this cuota. A smaller printed balance shows that some was paid ahead."""
    try:
        running = _rebuilt(printed, terms)
    except MissingValueError:
        return None
    if running is None or (row := running.row) is None:
        return None
    plan = running.plan._replace(
        balance=row.balance + row.capital,
        since=row.due_date - DAY * row.days,
        billed=row.number - 1,
        next_cycle=terms.cycle,
    )
    if printed.balance is None or printed.capital is None:
        return plan
    owed = printed.balance + printed.capital
    return plan._replace(balance=owed, paid_ahead=True) if owed < plan.balance else plan


def _rebuilt(printed: CuotaRow, terms: Terms) -> Running | None:
    """A prepayment makes a plan anew on a due date, whose interest the old one has billed."""
    due = terms.calendar.due(terms.cycle - printed.number)
    if terms.profile.cuotas.count_first_day and printed.date == due:
        anew = rebuild(printed, terms._replace(variant=Variant(-1, "cuotas")))
        if anew and anew.row and (printed.cuota or ZERO) <= anew.row.cuota:
            return anew
    return rebuild(printed, terms)


def to_resume(printed: CuotaRow, terms: Terms) -> CuotaRow:
    """Once prepaid, a plan goes on from its printed balance and not from its first day."""
    with suppress(MissingValueError):
        first_terms, plan = rebuild(printed, terms), _plan_before(printed, terms)
        if first_terms and plan and printed.balance is not None:
            prepaid = plan.paid_ahead or plan.cuota != first_terms.plan.cuota
            return printed._replace(date=None) if prepaid else printed
    return printed


def plans_as_printed(
    ours: Sequence[Plan], actual: ActualStatement, terms: Terms
) -> tuple[Plan, ...] | None:
    """The plans that go on by the statement's own table, if it tells all about each of them."""
    rows = actual.cuota_rows or ()
    billed = total(row.cuota or ZERO for row in billed_rows(rows))
    try:
        running = [resume(to_resume(row, terms), terms) for row in rows]
    except MissingValueError:
        return None
    if not rows or not all(running) or billed != actual.figures.get("cuotas", billed):
        return None
    shown = {(row.date, row.amount) for row in rows}
    unbilled = [plan for plan in ours if not plan.billed and (plan.date, plan.amount) not in shown]
    return (*(r.plan for r in running if r and r.plan.capital), *unbilled)


def _looks_paid_ahead(printed: CuotaRow, ours: CuotaRow) -> bool:
    """The same cuota with less interest in it, and no balance to check that by."""
    less_interest = (_interest(printed) or ours.interest or ZERO) < (ours.interest or ZERO)
    return printed.balance is None and printed.cuota == ours.cuota and less_interest


def _interest(row: CuotaRow) -> Decimal | None:
    return row.interest if row.capital is None or row.cuota is None else row.cuota - row.capital


def row_agrees(printed: CuotaRow, ours: CuotaRow, tally: Tally) -> bool:
    """The row's verdict goes to the tally."""
    cuota, expected, interest = printed.cuota or ZERO, ours.cuota or ZERO, _interest(printed)
    agrees = tally.agrees(expected, cuota) and (
        interest is None or tally.agrees(ours.interest or ZERO, interest)
    )
    status = Status.MATCHES if agrees else Status.DIFFERS
    tally.rows.append(Comparison("cuotas", expected, cuota, status, _name(ours)))
    return agrees


def report_row(
    printed: CuotaRow, ours: CuotaRow, basis: set[str], working: Working, tally: Tally
) -> Finding:
    from tarjeta_cli.audit.causes.cuotas import causes_of

    interest = _interest(printed)
    more_interest = None if interest is None else interest - (ours.interest or ZERO)
    field, expected, actual = "cuotas", ours.cuota or ZERO, printed.cuota or ZERO
    causes = causes_of([ours], actual, interest, tally.terms)
    if tally.agrees(expected, actual):
        field, expected, actual = "cuota_interest", ours.interest or ZERO, interest or ZERO
    return tally.report(
        "amount_differs",
        field,
        expected,
        actual,
        basis,
        # A plan that was prepaid bills less than its first terms say.
        sure=actual > expected or ours.number == 1,
        cost=actual - expected,
        causes=causes,
        subject="cuota",
        details={"row": ours, "more_interest": more_interest},
        working=working,
    )


def _name(row: CuotaRow) -> str:
    return f"{row.number}/{row.cuotas} {row.description}".strip()
