"""The bank's own charge rows, turned into figures to check."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from tarjeta_cli.engine.history import History
from tarjeta_cli.model.actual import ActualStatement, CuotaRow
from tarjeta_cli.model.transaction import CLAIMS, Kind, Topic, Transaction

_BY_TOPIC = {
    Topic.MORATORY_INTEREST: "moratory_interest",
    Topic.INTEREST_REVERSAL: "interest_adjustment",
    Topic.VALUE_MAINTENANCE: "value_maintenance",
}
_BY_KIND = {
    Kind.INTEREST: "interest",
    Kind.INSURANCE: "insurance",
    Kind.FEE: "fees",
    Kind.PENALTY: "penalty",
    Kind.TAX: "itf",
    Kind.CUOTA: "cuotas",
}
Printed = dict[int, dict[str, ActualStatement]]


def field_of(row: Transaction) -> str:
    return _BY_TOPIC.get(row.topic) or _BY_KIND[row.kind]


def _claims_in(rows: Iterable[Transaction], currency: str) -> list[Transaction]:
    return [row for row in rows if row.kind in CLAIMS and row.currency == currency]


def charge_rows(actual: ActualStatement, own: Iterable[Transaction]) -> list[Transaction]:
    """Those on the statement, else those among the user's records of its cycle."""
    return _claims_in(actual.movements or (), actual.currency) or _claims_in(own, actual.currency)


def printed_by_cycle(history: History) -> Printed:
    """The statements, and one made of its charge rows for each cycle that has only those."""
    printed: Printed = defaultdict(dict)
    for actual in history.card.statements:
        printed[history.cycle_of(actual)][actual.currency] = actual
    for cycle, rows in history.rows.items():
        for row in rows:
            if row.kind in CLAIMS and row.currency not in printed[cycle]:
                closing = history.calendar.closing(cycle)
                printed[cycle][row.currency] = ActualStatement(closing, row.currency, {})
    home = history.card.rules.profile.currency
    return {
        cycle: {
            currency: _completed(statements[currency], history.rows.get(cycle, ()))
            for currency in sorted(statements, key=lambda currency: (currency != home, currency))
        }
        for cycle, statements in printed.items()
    }


def _completed(actual: ActualStatement, own: Iterable[Transaction]) -> ActualStatement:
    """A figure that the statement gives stands; rows supply only the missing ones."""
    if not (rows := charge_rows(actual, own)):
        return actual
    sums: defaultdict[str, Decimal] = defaultdict(Decimal)
    for row in rows:
        sums[field_of(row)] += row.amount
    cuota_rows = tuple(
        CuotaRow(
            None, None, row.cuota_number, row.cuotas, cuota=row.amount, description=row.description
        )
        for row in rows
        if row.kind is Kind.CUOTA
    )
    return actual._replace(
        figures={**sums, **actual.figures}, cuota_rows=actual.cuota_rows or cuota_rows or None
    )
