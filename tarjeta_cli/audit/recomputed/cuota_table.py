"""The statement's table of cuotas against the plans of the history."""

import datetime as dt

from tarjeta_cli.audit import cuota_rows
from tarjeta_cli.audit.recomputed.recomputation import Recomputation
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.money import ZERO


def compare_cuota_table(redone: Recomputation, tally: Tally) -> None:
    if any(f in tally.figures and redone.gap(f) for f in ("cuotas", "cuota_interest")):
        from tarjeta_cli.audit.recomputed.blame import blame_money_paid_ahead

        blame_money_paid_ahead(redone, tally)
    printed = cuota_rows.billed_rows(tally.actual.cuota_rows)
    if not printed:
        return
    statement = redone.statement
    ours, steps = statement.cuota_rows, iter(statement.working.get("cuotas", ()))
    working = {place: (next(steps),) for place, row in enumerate(ours) if row.number}
    for row, place in zip(printed, cuota_rows.pair_rows(printed, ours), strict=True):
        if place is None:
            cuota_rows.check_alone(row, tally)
            if not _begins_in_cycle(row, tally.terms):
                redone.go_on(redone.trial.doubting("plans", Doubt("plan_details", {"row": row})))
            continue
        finding = None
        if not cuota_rows.row_agrees(row, ours[place], tally):
            basis = _basis(row, ours[place], redone) | tally.calendar_basis()
            finding = cuota_rows.report_row(row, ours[place], basis, working[place], tally)
            redone.allow_shift(finding.cost if finding.field == "cuotas" else ZERO)
        if finding or row.cuota != ours[place].cuota:
            moved = redone.go_on(redone.trial.adopting({}, {place: row}))
            if finding:
                tally.amend(finding, affects=redone.affected(moved, finding.field))


def _begins_in_cycle(row: CuotaRow, terms: Terms) -> bool:
    """One that is dated on the last due date was made anew by a prepayment."""
    return row.number == 1 and terms.start <= (row.date or dt.date.min) != terms.previous.due


def _basis(printed: CuotaRow, ours: CuotaRow, redone: Recomputation) -> set[str]:
    """A rate that the statement or the user's row gives needs no confirming."""
    trial, rules = redone.trial, redone.trial.terms.rules
    name = ours.plan or rules.profile.cuotas.default_plan
    usual = rules.known_rate(name, ours.date or trial.terms.closing, trial.terms.currency)
    key = f"rates.{rules.rate_name(name)}"
    given = printed.tea == ours.tea or ours.tea != usual
    on_card = not given and key in redone.statement.basis.get("cuotas", ())
    return {"cuotas.periods", key} if on_card else {"cuotas.periods"}
