"""The records of `schedule`."""

from collections.abc import Iterator

from tarjeta_cli.engine.schedule import Line, Prepayment, Schedule
from tarjeta_cli.model.money import percent, plain, total
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.report.data.formats import Record
from tarjeta_cli.report.wording import values
from tarjeta_cli.report.wording.plans import plan_working, row_working

COLUMNS = (
    *("number", "due_date", "days", "factor", "capital", "interest", "cuota", "fees"),
    *("insurance", "payment", "balance", "table"),
)


def record(
    schedule: Schedule, prepayment: Prepayment | None, rules: Rules, *, explain: bool
) -> Record:
    entry = {"profile": rules.issuer, **_schedule(schedule, rules, explain=explain)}
    if prepayment:
        entry["prepayment"] = {"date": prepayment.date, "amount": plain(prepayment.amount)}
        entry["interest_saved"] = plain(prepayment.interest_saved)
        entry["after_prepayment"] = _schedule(prepayment.after, rules, explain=explain)
    return entry


def rows(record: Record) -> Iterator[Record]:
    yield from ({**row, "table": "original"} for row in record["rows"])
    for row in record.get("after_prepayment", {}).get("rows", ()):
        yield {**row, "table": "after_prepayment"}


def _schedule(schedule: Schedule, rules: Rules, *, explain: bool) -> Record:
    plan, lines = schedule.plan, schedule.lines
    entry: Record = {
        "plan": plan.name,
        "currency": schedule.currency,
        "date": plan.date,
        "amount": plain(plan.amount),
        "tea": percent(plan.tea),
        "cuota": plain(plan.cuota),
        "annuity": plain(schedule.annuity),
        "capitalized_interest": plain(plan.capitalized),
        "total_interest": plain(schedule.total_interest),
        "total_fees": plain(total(line.fees for line in lines)),
        "total_insurance": plain(total(line.insurance for line in lines)),
        "total_paid": plain(total(line.payment for line in lines)),
        "factor_sum": values.fixed(total(line.factor for line in lines), 7),
        "tcea": plain(schedule.tcea),
        "rows": [_row(line) for line in lines],
    }
    if explain:
        each_row = (row_working(plan, line) for line in lines)
        entry["explanation"] = [*plan_working(schedule, rules), *each_row]
    return entry


def _row(line: Line) -> Record:
    row = line.row
    return {
        "number": row.number,
        "due_date": row.due_date,
        "days": row.days,
        "factor": values.fixed(line.factor, 7),
        "capital": plain(row.capital),
        "interest": plain(row.interest),
        "cuota": plain(row.cuota),
        "fees": plain(line.fees),
        "insurance": plain(line.insurance),
        "payment": plain(line.payment),
        "balance": plain(row.balance),
    }
