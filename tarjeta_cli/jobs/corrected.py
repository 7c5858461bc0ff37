"""Statements as they would stand had the bank made no mistake.

The auditor goes on from what was billed. `statement` shows what should have been billed, so after
a fault it goes on from the user's own records, where those are enough.
"""

import datetime as dt

from tarjeta_cli.engine.history import History
from tarjeta_cli.model.errors import MissingValueError
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Audit, Checked, Comparison, Status
from tarjeta_cli.model.needs import OwnRecords, PlanDetails
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import CLAIMS


def without_faults(audit: Audit, history: History, last: int) -> Audit:
    faulty = (checked.statement.closing_date for checked in audit.statements if checked.findings)
    # Charge rows alone are only claims: nothing of them is carried on.
    first_fault = min(faulty, default=None) if history.card.statements else dt.date.min
    if first_fault is None or _bank_knows_more(audit, history):
        return audit
    try:
        own = {(s.closing_date, s.currency): s for s in history.replay(last)}
    except MissingValueError:
        return audit
    corrected = []
    for checked in audit.statements:
        audited = checked.statement
        statement = own.get((audited.closing_date, audited.currency), audited)
        if audited.closing_date <= first_fault and statement.figures != audited.figures:
            return audit  # The statements told the auditor something that the records don't.
        corrected.append(_beside(statement, checked))
    return audit._replace(statements=tuple(corrected))


def _bank_knows_more(audit: Audit, history: History) -> bool:
    """Whether the statements hold a debt, a plan or movements that the user's records lack."""
    lacking = (PlanDetails, OwnRecords)
    if any(c.lone for c in audit.statements) or any(f.question for f in audit.findings):
        return True
    if any(isinstance(entry.need, lacking) or entry.is_charge for entry in audit.unverified):
        return True
    own = (c for c, rows in history.rows.items() if any(row.kind not in CLAIMS for row in rows))
    listed = (history.cycle_of(actual) for actual in history.card.statements if actual.movements)
    return max(listed, default=0) > max(own, default=0)


def _beside(statement: Statement, checked: Checked) -> Checked:
    def moved(comparison: Comparison) -> Comparison:
        field, expected, actual, status, about, _range = comparison
        field = Figure(field)
        if about or expected is None:
            return comparison
        shift = statement.figures[field] - checked.statement.figures[field]
        if shift and status is not Status.DIFFERS:
            status = Status.MATCHES if expected + shift == actual else Status.FOLLOWS
        return Comparison(field, expected + shift, actual, status)

    return checked._replace(statement=statement, comparisons=tuple(map(moved, checked.comparisons)))
