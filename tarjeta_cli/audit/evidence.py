"""All that the user's files say, laid out by cycle and currency."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from tarjeta_cli.audit.records import Records
from tarjeta_cli.engine.history import History
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.actual import ActualStatement, CuotaRow
from tarjeta_cli.model.figures import FACTS, Figure
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.transaction import CLAIMS, Kind, Transaction


class Evidence:
    """`printed` has the statements, and one made of its charge rows for a cycle with only those."""

    def __init__(self, history: History, tolerance: Decimal) -> None:
        self.history, self.tolerance = history, tolerance
        self.printed: defaultdict[int, dict[str, ActualStatement]] = defaultdict(dict)
        for actual in history.card.statements:
            self.printed[history.cycle_of(actual)][actual.currency] = actual
        for cycle, rows in history.rows.items():
            for currency in {row.currency for row in rows if row.kind in CLAIMS}:
                of_rows = ActualStatement(history.calendar.closing(cycle), currency, {})
                self.printed[cycle].setdefault(currency, of_rows)
        for cycle, statements in self.printed.items():
            for currency, actual in statements.items():
                statements[currency] = _completed(actual, self.charges(actual, cycle))
        self.records = Records(history, self.printed)

    def statement(self, terms: Terms) -> ActualStatement | None:
        return self.printed.get(terms.cycle, {}).get(terms.currency)

    def charges(self, actual: ActualStatement, cycle: int) -> list[Transaction]:
        """The bank's own charge rows: those on the statement, else those among the user's."""
        return _claims(actual.movements or (), actual) or self.own_charges(actual, cycle)

    def own_charges(self, actual: ActualStatement, cycle: int) -> list[Transaction]:
        return _claims(self.history.rows.get(cycle, ()), actual)


def _claims(rows: Iterable[Transaction], actual: ActualStatement) -> list[Transaction]:
    return [row for row in rows if row.kind in CLAIMS and row.currency == actual.currency]


def _completed(actual: ActualStatement, charges: list[Transaction]) -> ActualStatement:
    """A figure that the statement gives stands; rows supply only the missing ones."""
    sums: dict[Figure, Decimal] = {}
    for row in charges:
        sums[row.figure] = sums.get(row.figure, ZERO) + row.amount
    if Figure.FEES in sums:
        given = (row for row in actual.movements or () if row.kind is Kind.CHARGE)
        sums[Figure.FEES] += total(row.amount for row in given)
    cuota_rows = tuple(
        CuotaRow(None, None, r.cuota_number, r.cuotas, cuota=r.amount, description=r.description)
        for r in charges
        if r.kind is Kind.CUOTA
    )
    figures = {Figure(name): amount for name, amount in {**sums, **actual.figures}.items()}
    if not actual.proved and Figure.FEES in actual.figures:
        # The line may hold charges that its rows name otherwise, such as a late penalty.
        held = (f for f in FACTS[Figure.FEES].may_hold if f not in actual.figures)
        own = sums.get(Figure.FEES, ZERO)
        if own + total(sums.get(figure, ZERO) for figure in held) == figures[Figure.FEES]:
            figures[Figure.FEES] = own
    return actual._replace(figures=figures, cuota_rows=actual.cuota_rows or cuota_rows or None)
