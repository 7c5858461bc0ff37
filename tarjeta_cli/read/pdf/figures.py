"""The figures that a statement prints, in one currency. Sums of its rows are not among them.

A summary counts things together that the figures keep apart. Where the rows can't account for it,
a figure is left out, so that no sum fails in the check which holds on the paper.
"""

from collections.abc import Iterator, Sequence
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
    Field.MINIMUM: Figure.MINIMUM_PAYMENT,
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
        self, statement: Statement, reading: Reading, currency: Currency, remarks: Remarks
    ) -> None:
        self._statement, self._reading, self._currency = statement, reading, currency
        self._remarks = remarks

    def printed(self, field: Field) -> Decimal | None:
        """None also where it is printed twice, with two values."""
        amounts = {figure.amount for figure in self._reading.figures(field, self._currency)}
        return amounts.pop() if len(amounts) == 1 else None

    def _fees(self) -> Decimal | None:
        """With the desgravamen, whether or not the summary has that apart."""
        fees, insurance = self.printed(Field.FEES), self.printed(Field.INSURANCE)
        return fees if insurance is None else insurance + (fees or ZERO)

    def with_fees_told(self, movements: Sequence[Transaction]) -> list[Transaction]:
        """Rows of unknown wording are fees if they are just what the summary's fees still lack."""
        lacking = (self._fees() or ZERO) - _sum(movements, *COMISIONES)
        rows = self._statement.rows
        # Only where shops' rows are marked does the lack of a mark say anything.
        if lacking <= 0 or not any(row.role is Role.SHOP for row in rows.values()):
            return list(movements)
        unknown = [
            movement
            for movement in movements
            if movement.figure is Figure.PURCHASES and movement.kind is Kind.PURCHASE
            if rows[movement.line].role is Role.UNKNOWN
        ]
        for group in (unknown, *([movement] for movement in unknown)):
            if total(movement.amount for movement in group) == lacking:
                return [m._replace(kind=Kind.FEE) if m in group else m for m in movements]
        return list(movements)

    def all(self, movements: Sequence[Transaction], issuer: Issuer) -> dict[Figure, Decimal]:
        figures: dict[Figure, Decimal | None] = {
            figure: self.printed(field) for field, figure in AS_PRINTED.items()
        }
        if any(figure.field in OPENINGS for figure in self._reading.printed):
            figures[Figure.PREVIOUS_BALANCE] = self._reading.opening(self._currency)
        if (
            issuer.bank
            and issuer.bank.debt
            and (issuer.is_seen_layout or not issuer.bank.seen_layout)
        ):
            figures[issuer.bank.debt] = self.printed(Field.DEBT)
        figures |= self._totals(movements)
        if self.printed(Field.CUOTAS) == self._cuotas(movements):
            figures[Figure.CUOTAS] = self.printed(Field.CUOTAS)
        figures |= self._interest(movements)
        known = {figure: amount for figure, amount in figures.items() if amount is not None}
        known |= self._parts_of_minimum(movements, known, issuer.bank is not None)
        if Figure.MINIMUM_PAYMENT not in known and known.get(Figure.FULL_PAYMENT, ZERO) > 0:
            self._remarks.unreadable(f"{Field.MINIMUM.value} {self._symbol}")
        return known

    @property
    def _symbol(self) -> str:
        return SYMBOLS[self._remarks.codes[self._currency]]

    def _cuotas(self, movements: Sequence[Transaction]) -> Decimal:
        listed = total(movement.amount for movement in movements if movement.kind is Kind.CUOTA)
        return listed or sum_in(self._currency, self._reading.cuotas)

    def _owed(self, movements: Sequence[Transaction]) -> Decimal:
        rows = [
            row
            for row in self._reading.rows
            if self._statement.rows[row.line].role is not Role.CUOTA
        ]
        opening = self._reading.opening(self._currency)
        return (
            opening
            + sum_in(self._currency, [*rows, *self._reading.unlisted])
            + self._cuotas(movements)
        )

    def _totals(self, movements: Sequence[Transaction]) -> dict[Figure, Decimal | None]:
        owed = self._owed(movements)
        to_pay = owed + self._reading.first(Field.IF_TOTAL, self._currency)
        full = self.printed(Field.FULL)
        others = (self._reading.figures(f, self._currency) for f in (Field.BILLED, Field.TO_PAY))
        billed = [figure.amount for figures in others for figure in figures]
        if full is None and to_pay in billed:
            full = to_pay
        # A balance in the holder's favour is printed as nothing to pay, which is not a sum.
        is_in_credit = owed - self._cuotas(movements) < 0 and full != to_pay
        balance = self.printed(Field.BALANCE)
        return {
            Figure.FULL_PAYMENT: None if is_in_credit else full,
            Figure.BALANCE: balance if balance == owed + self._waivable(movements) else None,
        }

    def _waivable(self, movements: Sequence[Transaction]) -> Decimal:
        """The interest that is printed, but that the pago total leaves out."""
        if unbilled := sum_in(self._currency, self._reading.unbilled):
            return unbilled
        balance = self.printed(Field.BALANCE)
        beyond = None if balance is None else balance - self._owed(movements)
        if beyond and beyond in (self.printed(Field.WAIVABLE), self.printed(Field.INTEREST)):
            return beyond
        named = self.printed(Field.WAIVABLE)
        return named if named and named != _sum(movements, Figure.INTEREST) else ZERO

    def _interest(self, movements: Sequence[Transaction]) -> dict[Figure, Decimal | None]:
        """Where some of it is not among the rows, and depends on how much is paid."""
        listed = _sum(movements, Figure.INTEREST)
        if_minimum, if_total = self.printed(Field.IF_MINIMUM), self.printed(Field.IF_TOTAL)
        if if_minimum is None:
            if_minimum = self._waivable(movements) or None
        if if_minimum is None:
            return {}
        return {
            Figure.INTEREST: listed + if_minimum,
            Figure.INTEREST_IF_TOTAL: listed + (if_total or ZERO),
        }

    def _parts_of_minimum(
        self, movements: Sequence[Transaction], figures: dict[Figure, Decimal], is_known_bank: bool
    ) -> dict[Figure, Decimal]:
        minimum = figures.get(Figure.MINIMUM_PAYMENT)
        parts = {
            f: part
            for field, f in MINIMUM_PARTS.items()
            if (part := self.printed(field)) is not None
        }
        interest, fees = self.printed(Field.INTEREST), self._fees()
        overdue: dict[Figure, Decimal] = {
            f: amount for f, amount in parts.items() if f is Figure.OVERDUE
        }
        if minimum is None or Figure.MINIMUM_CAPITAL not in parts:
            return {}
        listed = _sum(movements, Figure.INTEREST)
        moratory = _sum(movements, Figure.MORATORY_INTEREST)
        charges = figures.get(Figure.INTEREST, listed) + moratory + _sum(movements, *COMISIONES)
        demands = total(parts.values()) + self._cuotas(movements)
        if minimum == demands + charges or interest is None or fees is None:
            # With no whole summary, the part is taken only if it is no more than the minimum.
            is_whole = minimum == demands + charges
            return parts if is_whole or self._statement.balance_has_no_cuotas else overdue
        on_paper = demands + interest + fees
        if minimum == figures.get(Figure.FULL_PAYMENT) and minimum < on_paper:
            # The minimum stops at the whole debt.
            return overdue
        if minimum != on_paper and is_known_bank and Figure.CUOTAS in figures:
            # The summary is at odds with itself, which is for the check to say.
            return parts | (
                {Figure.INTEREST: interest - moratory} if Figure.INTEREST in figures else {}
            )
        # The minimum may hold interest that paying in full would waive.
        has_more_interest = Figure.INTEREST not in figures and interest - moratory > listed
        if minimum == on_paper and fees == _sum(movements, *COMISIONES) and has_more_interest:
            return parts | {Figure.INTEREST: interest - moratory, Figure.INTEREST_IF_TOTAL: listed}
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
