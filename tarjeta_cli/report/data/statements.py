"""The records of `statement`. Its JSON is also a valid actual file."""

from collections.abc import Iterator

from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.figures import FACTS
from tarjeta_cli.model.finding import Audit, Checked, Comparison
from tarjeta_cli.model.money import plain
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.report.data.formats import Record, amount, ends, rate
from tarjeta_cli.report.wording.arithmetic import explained
from tarjeta_cli.report.wording.basis import notes_on
from tarjeta_cli.report.wording.needs import needs

_ROUTINE = [figure for figure, facts in FACTS.items() if facts.routine]
# Scripts may read a column by its place, so a figure that is not named here comes after these.
_RELEASED = [
    "closing_date",
    "due_date",
    "currency",
    "previous_balance",
    "interest_adjustment",
    "payments",
    "paid_ahead",
    "purchases",
    "refunds",
    "cash",
    "interest",
    "interest_if_total",
    "moratory_interest",
    "penalty",
    "overdue",
    "fees",
    "insurance",
    "itf",
    "value_maintenance",
    "cuotas",
    "cuota_interest",
    "capitalized_interest",
    "revolving_capital",
    "minimum_capital",
    "minimum_payment",
    "full_payment",
    "balance",
    "total_debt",
    "interest_deferred",
    "interest_accrued",
    "interest_projected",
    "interest_overdue",
    "unverified",
    "reversals",
    "moved_to_cuotas",
    "excess",
]
COLUMNS = (*_RELEASED, *(figure for figure in _ROUTINE if figure not in _RELEASED))


def record(audit: Audit, rules: Rules, *, explain: bool) -> Record:
    statements = [_statement(checked, explain=explain) for checked in audit.statements]
    return {"profile": rules.issuer, "statements": statements, "notes": notes_on(audit, rules)}


def rows(record: Record) -> Iterator[Record]:
    for entry in record["statements"]:
        split = {f"interest_{part}": value for part, value in entry["interest_split"].items()}
        yield {**entry, **split, "unverified": [gap["field"] for gap in entry["unverified"]]}


def _statement(checked: Checked, *, explain: bool) -> Record:
    statement = checked.statement
    entry: Record = {
        "closing_date": statement.closing_date,
        "due_date": statement.due_date,
        "period_start": statement.period_start,
        "full_payment_deadline": statement.full_payment_deadline,
        "currency": statement.currency,
        **{figure: plain(statement.figures[figure]) for figure in _ROUTINE},
        "interest_split": {part: plain(value) for part, value in statement.interest_split.items()},
        "cuota_rows": [_cuota_row(row) for row in statement.cuota_rows],
        "allocations": [
            part._asdict() | {"amount": plain(part.amount)} for part in statement.allocations
        ],
        "unverified": [
            {"field": field, "needs": needs(doubt)} for field, doubt in statement.doubts.items()
        ],
    }
    if checked.comparisons:
        entry["comparison"] = [comparison_record(compared) for compared in checked.comparisons]
    if explain:
        entry["explanation"] = {
            field: lines
            for field, steps in statement.working.items()
            if (lines := explained(steps, statement.closing_date))
        }
    return entry


def _cuota_row(row: CuotaRow) -> Record:
    amounts = ("amount", "capital", "interest", "cuota", "balance")
    shown = {name: amount(getattr(row, name)) for name in amounts} | {"tea": rate(row.tea)}
    return row._asdict() | shown


def comparison_record(comparison: Comparison) -> Record:
    expected, actual = comparison.expected, comparison.actual
    return {
        "field": comparison.field,
        "about": comparison.about,
        "expected": amount(expected),
        "actual": plain(actual),
        "difference": None if expected is None else plain(actual - expected),
        "status": comparison.status.value,
        **ends(comparison.range),
    }
