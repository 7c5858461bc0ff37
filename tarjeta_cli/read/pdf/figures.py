"""The figures that a statement prints, in one currency. Sums of its rows are not among them.

A summary counts things together that the figures keep apart. Where the rows can't account for it,
a figure is left out, so that no sum fails in the check which holds on the paper.
"""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

from tarjeta_cli.i18n import _
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import SYMBOLS, ZERO, total
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.read.pdf.banks import Issuer
from tarjeta_cli.read.pdf.boxes import Value
from tarjeta_cli.read.pdf.entries import OPENINGS
from tarjeta_cli.read.pdf.readings import Printed, Reading, Statement, sum_in
from tarjeta_cli.read.pdf.remarks import Remarks
from tarjeta_cli.read.pdf.rows import Role
from tarjeta_cli.read.pdf.tokens import Currency
from tarjeta_cli.read.pdf.vocabulary import Field

AS_PRINTED = {
    Field.CAPITAL_USED: Figure.CAPITAL_USED,
    Field.CUOTA_CAPITAL: Figure.CUOTA_CAPITAL,
}
MINIMUM_PARTS = {
    Field.OVERDUE: Figure.OVERDUE,
    Field.MINIMUM_CAPITAL: Figure.MINIMUM_CAPITAL,
    Field.EXCESS: Figure.EXCESS,
}
# What a summary counts under `Comisiones`.
COMISIONES = (Figure.FEES, Figure.INSURANCE, Figure.PENALTY, Figure.VALUE_MAINTENANCE)


def boxed_figures(values: Sequence[Value], usual: Currency) -> Iterator[Printed]:
    for value in values:
        amount = value.token.money
        if value.label and value.field and amount is not None:
            if "favor" in value.label.words:
                amount = ZERO - abs(amount)
            currency = value.currency or usual
            yield Printed(value.field, value.label.text, currency, amount, value.line.number)


class Figures:
    def __init__(
        self,
        statement: Statement,
        reading: Reading,
        currency: Currency,
        movements: Sequence[Transaction],
        remarks: Remarks,
    ) -> None:
        self._statement, self._reading, self._currency = statement, reading, currency
        self._remarks, self._symbol = remarks, SYMBOLS[remarks.codes[currency]]
        self.movements = self._with_fees_told(movements)
        self._listed_interest = _sum(self.movements, Figure.INTEREST)
        billed = total(movement.amount for movement in movements if movement.kind is Kind.CUOTA)
        self._cuotas = billed or sum_in(currency, reading.cuotas)
        rows = [row for row in reading.rows if statement.rows[row.line].role is not Role.CUOTA]
        self._revolving = reading.opening(currency) + sum_in(currency, [*rows, *reading.unlisted])
        self._owed = self._revolving + self._cuotas

    def all(self, issuer: Issuer) -> dict[Figure, Decimal]:
        found = {figure: self._printed(field) for field, figure in AS_PRINTED.items()}
        if any(figure.field in OPENINGS for figure in self._reading.printed):
            found[Figure.PREVIOUS_BALANCE] = self._reading.opening(self._currency)
        if issuer.debt:
            found[issuer.debt] = self._printed(Field.DEBT)
        if self._printed(Field.CUOTAS) == self._cuotas:
            found[Figure.CUOTAS] = self._cuotas
        if self._printed(Field.BALANCE) == self._owed + self._waivable():
            found[Figure.BALANCE] = self._printed(Field.BALANCE)
        found[Figure.FULL_PAYMENT] = self._full_payment()
        found[Figure.MINIMUM_PAYMENT] = self._minimum_payment()
        figures = {figure: amount for figure, amount in found.items() if amount is not None}
        figures |= self._interest()
        return figures | self._parts_of_minimum(figures, is_known_bank=issuer.bank is not None)

    def _printed(self, field: Field) -> Decimal | None:
        """None also where it is printed twice, with two values."""
        amounts = {figure.amount for figure in self._reading.figures(field, self._currency)}
        return amounts.pop() if len(amounts) == 1 else None

    def _fees(self) -> Decimal | None:
        """With the desgravamen, whether or not the summary has that apart."""
        fees, insurance = self._printed(Field.FEES), self._printed(Field.INSURANCE)
        return fees if insurance is None else insurance + (fees or ZERO)

    def _with_fees_told(self, movements: Sequence[Transaction]) -> list[Transaction]:
        """Rows of unknown wording are fees if they are just what the summary's fees still lack."""
        lacking = (self._fees() or ZERO) - _sum(movements, *COMISIONES)
        roles = {line: row.role for line, row in self._statement.rows.items()}
        # Only where shops' rows are marked does the lack of a mark say anything.
        if lacking <= 0 or Role.SHOP not in roles.values():
            return list(movements)
        purchases = (m for m in movements if m.kind is Kind.PURCHASE and not m.cuotas)
        unknown = [movement for movement in purchases if roles[movement.line] is Role.UNKNOWN]
        for group in (unknown, *([movement] for movement in unknown)):
            if total(movement.amount for movement in group) == lacking:
                return [m._replace(kind=Kind.FEE) if m in group else m for m in movements]
        return list(movements)

    def _full_payment(self) -> Decimal | None:
        to_pay = self._owed + self._reading.first(Field.IF_TOTAL, self._currency)
        full = self._printed(Field.FULL)
        if full is None:
            by_other_names = (Field.BILLED, Field.TO_PAY)
            others = [p for f in by_other_names for p in self._reading.figures(f, self._currency)]
            return to_pay if any(figure.amount == to_pay for figure in others) else None
        # A balance in the holder's favour is printed as nothing to pay, which is not a sum.
        return None if self._revolving < 0 and full != to_pay else full

    def _minimum_payment(self) -> Decimal | None:
        """No sum proves it, so one that is more than the whole debt may be another box's value."""
        minimum = self._printed(Field.MINIMUM)
        interest = (Field.IF_MINIMUM, Field.IF_TOTAL, Field.INTEREST)
        most = max(self._owed, self._cuotas, ZERO) + self._waivable()
        most += max(self._printed(field) or ZERO for field in interest)
        if minimum is not None and (self._statement.trusted or ZERO <= minimum <= most + 1):
            return minimum
        if self._owed > 0:
            self._remarks.unreadable(f"{Field.MINIMUM.value} {self._symbol}")
        return None

    def _waivable(self) -> Decimal:
        """The interest that is printed, but that the pago total leaves out."""
        if unbilled := sum_in(self._currency, self._reading.unbilled):
            return unbilled
        balance, named = self._printed(Field.BALANCE), self._printed(Field.WAIVABLE)
        beyond = None if balance is None else balance - self._owed
        if beyond and beyond in (named, self._printed(Field.INTEREST)):
            return beyond
        return named if named and named != self._listed_interest else ZERO

    def _interest(self) -> dict[Figure, Decimal]:
        """Where some of it is not among the rows, and depends on how much is paid."""
        if_minimum = self._printed(Field.IF_MINIMUM)
        if if_minimum is None and not self._waivable():
            return {}
        if_total = self._printed(Field.IF_TOTAL) or ZERO
        return {
            Figure.INTEREST: self._listed_interest + (if_minimum or self._waivable()),
            Figure.INTEREST_IF_TOTAL: self._listed_interest + if_total,
        }

    def _parts_of_minimum(
        self, figures: Mapping[Figure, Decimal], is_known_bank: bool
    ) -> dict[Figure, Decimal]:
        printed = {figure: self._printed(field) for field, figure in MINIMUM_PARTS.items()}
        parts = {figure: amount for figure, amount in printed.items() if amount is not None}
        minimum = figures.get(Figure.MINIMUM_PAYMENT)
        if minimum is None or Figure.MINIMUM_CAPITAL not in parts:
            return {}
        demands = total(parts.values()) + self._cuotas
        moratory = _sum(self.movements, Figure.MORATORY_INTEREST)
        listed_fees = _sum(self.movements, *COMISIONES)
        known_interest = figures.get(Figure.INTEREST, self._listed_interest)
        if minimum == demands + known_interest + moratory + listed_fees:
            return parts

        overdue = {figure: parts[figure] for figure in parts.keys() & {Figure.OVERDUE}}
        interest, fees = self._printed(Field.INTEREST), self._fees()
        if interest is None or fees is None:
            # In Nicaragua the fees are inside the capital, so the sum above is not expected.
            return parts if self._statement.is_nicaraguan else overdue
        on_paper = demands + interest + fees
        if minimum == figures.get(Figure.FULL_PAYMENT) and minimum < on_paper:
            # The minimum stops at the whole debt.
            return overdue
        if minimum != on_paper and is_known_bank and Figure.CUOTAS in figures:
            # The summary is at odds with itself, which is for the check to say.
            if Figure.INTEREST in figures:
                parts[Figure.INTEREST] = interest - moratory
            return parts
        has_more = Figure.INTEREST not in figures and interest - moratory > known_interest
        if minimum == on_paper and fees == listed_fees and has_more:
            # The minimum holds interest that paying in full would waive.
            parts[Figure.INTEREST] = interest - moratory
            parts[Figure.INTEREST_IF_TOTAL] = known_interest
            return parts
        self._remarks.tell(
            _(
                "{file}: the rows don't show what the summary's interest and fees in {symbol} "
                "are made of, so the parts of that minimum were not checked.",
                file=self._remarks.file,
                symbol=self._symbol,
            )
        )
        return overdue


def _sum(movements: Sequence[Transaction], *figures: Figure) -> Decimal:
    return total(movement.amount for movement in movements if movement.figure in figures)
