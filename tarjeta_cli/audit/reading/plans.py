"""The plans that a month starts with, brought into line with the statement's table of cuotas."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from tarjeta_cli.audit.month import Month
from tarjeta_cli.audit.reading.draft import FULL, Draft
from tarjeta_cli.engine.cuotas import Plan
from tarjeta_cli.engine.running_plans import plan_before
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.transaction import PAID_TO_PLANS, Kind, Transaction

_KINDS = {"cash_cuotas": Kind.CASH, "loan": Kind.LOAN}
_ENDING_PLANS = (Kind.RESCHEDULE, *PAID_TO_PLANS)


def billed_rows(rows: Sequence[CuotaRow] | None) -> list[CuotaRow]:
    return [row for row in rows or () if row.cuota is not None and (row.number or not row.cuotas)]


def pair_rows(printed: Sequence[CuotaRow], ours: Sequence[CuotaRow]) -> list[CuotaRow | None]:
    """For each printed row, ours for the same plan."""
    free, paired = list(ours), dict[int, CuotaRow]()
    # The rows that agree choose first, so that a wrong one doesn't take their place.
    for exact in (True, False):
        for index, row in enumerate(printed):
            fits = [] if index in paired else [o for o in free if _same_plan(row, o, exact=exact)]
            if fits:
                paired[index] = min(fits, key=lambda other: _distance(row, other))
                free.remove(paired[index])
    return [paired.get(index) for index in range(len(printed))]


def _same_plan(printed: CuotaRow, ours: CuotaRow, *, exact: bool) -> bool:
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


def read_plans(draft: Draft) -> None:
    """Add the plans that only the table shows. Any more that it bills are unknown ones."""
    month = draft.month
    table = month.actual.cuota_rows if month.actual else None
    if not table:
        return
    _choose_late_start(draft, table)
    month, ours = draft.month, draft.run.statement.cuota_rows
    terms = month.terms._replace(rules=month.rules(draft.method))
    plans = list(draft.opening.plans)
    new_rows, all_known = [], True
    for row, own in zip(table, pair_rows(table, ours), strict=True):
        if own and (row.balance in (None, own.balance) or not _is_running(own, plans)):
            continue
        plan = plan_before(row, terms)
        is_new = (
            row.date and row.amount and row.date >= terms.start and row.date != terms.previous.due
        )
        if own is None and is_new and plan and row.number <= 1:
            new_rows.append(_as_movement(row, terms.currency))
        elif plan is None:
            all_known = all_known and own is not None
        elif own is None:
            plans = [*(other for other in plans if other[1:3] != plan[1:3]), plan]
        elif not draft.run.statement.figures[Figure.PAID_AHEAD]:
            plans = [plan if other[1:3] == (own.date, own.amount) else other for other in plans]
    billed = total(row.cuota or ZERO for row in billed_rows(table))
    is_whole = month.printed.get(Figure.CUOTAS, billed) == billed
    if all(row.cuota is not None or not row.number for row in table):
        month = month.billing({Figure.CUOTAS: month.printed.get(Figure.CUOTAS, billed)})
    # A plan that ended in this cycle is no longer in the table.
    may_have_ended = draft.spare > 0 or ends_a_plan(month)
    draft.unknown_plans = not all_known or (
        draft.unknown_plans and (may_have_ended or not is_whole)
    )
    # The bank's list may leave out a cuota purchase, or give it no count.
    priced = {(row.date, row.amount) for row in month.rows if row.cuotas}
    month = month.with_rows([row for row in new_rows if (row.date, row.amount) not in priced])
    draft.take(month._replace(plans=tuple(plans)))


def ends_a_plan(month: Month) -> bool:
    return any(row.kind in _ENDING_PLANS for row in month.rows)


def with_unnamed_events(draft: Draft) -> Iterator[Month]:
    """A payment of a plan's capital may have cancelled it; a new plan may hold billed debt."""
    month, capitals = draft.month, {plan.capital for plan in draft.opening.plans}
    for row in month.rows:
        if row.kind is Kind.PAYMENT and row.amount in capitals:
            yield month.with_rows([row._replace(kind=Kind.PLAN_CANCELLATION)], [row])
        elif row.kind is Kind.PURCHASE and row.cuotas and row.amount == -draft.run.gap(FULL):
            yield month.with_rows([row._replace(kind=Kind.TO_CUOTAS, cuotas=0, tea=None)])


def with_ended_plan(draft: Draft, capital: Decimal) -> Month:
    """The month, had it begun with one more plan, of which only its capital is known."""
    terms, name = draft.month.terms, draft.month.terms.profile.cuotas.default_plan
    began = terms.previous.closing
    plan = Plan(name, began, capital, 1, ZERO, ZERO, capital, began, terms.cycle + 1)
    undated = []
    for row in draft.month.undated:
        if row.kind is Kind.PAYMENT and row.amount >= capital:
            # Whatever its day, this part went to the plan and not to the cycle's purchases.
            undated.append(row._replace(kind=Kind.PLAN_CANCELLATION, amount=capital))
            undated.append(row._replace(amount=row.amount - capital))
        else:
            undated.append(row)
    return draft.month._replace(plans=(*draft.opening.plans, plan), undated=undated)


def _is_running(own: CuotaRow, plans: Sequence[Plan]) -> bool:
    return any((plan.date, plan.amount) == (own.date, own.amount) for plan in plans)


def _choose_late_start(draft: Draft, table: Sequence[CuotaRow]) -> None:
    """The table says whether an operation of the cycle's last days has its first cuota now."""
    month = draft.month
    if "cuotas.late_start_days" not in draft.run.keys(Figure.CUOTAS):
        return
    billed = {(row.amount, row.cuotas) for row in table if row.number == 1}
    near = [row for row in month.rows if row.cuotas and (month.terms.closing - row.date).days < 5]
    put_off = [
        (month.terms.closing - r.date).days for r in near if (r.amount, r.cuotas) not in billed
    ]
    days = max(put_off, default=-1) + 1
    wrong = any(
        bool(row.number) != ((row.amount, row.cuotas) in billed)
        for row in draft.run.statement.cuota_rows
        if (row.date, row.amount) in {(r.date, r.amount) for r in near}
    )
    if wrong:
        draft.take(month.setting({"cuotas.late_start_days": days}))


def _as_movement(row: CuotaRow, currency: str) -> Transaction:
    assert row.date and row.amount
    kind = _KINDS.get(row.plan or "", Kind.PURCHASE)
    return Transaction(row.date, kind, row.amount, currency, row.description, row.cuotas, row.tea)
