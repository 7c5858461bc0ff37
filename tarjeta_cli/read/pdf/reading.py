"""What a layout reads from a PDF, and the statements made of it."""

import datetime as dt
from collections.abc import Mapping, Sequence
from decimal import Decimal
from types import MappingProxyType
from typing import NamedTuple

from tarjeta_cli.model.actual import FIGURES, ActualStatement, CuotaRow
from tarjeta_cli.model.errors import Source
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.read.pdf.cells import CURRENCIES, Amounts
from tarjeta_cli.read.pdf.privacy import Holder


class Plan(NamedTuple):
    """A row of the cuota table."""

    line: int
    currency: str
    row: CuotaRow

    @property
    def excerpt(self) -> str:
        return f"{self.row.description} {self.row.number}/{self.row.cuotas}"


class Reading(NamedTuple):
    """Mappings are by currency."""

    profile: str
    period_start: dt.date | None
    closing_date: dt.date
    due_date: dt.date | None
    figures: Mapping[str, Mapping[str, Decimal]]
    movements: Sequence[Transaction]
    plans: Sequence[Plan]
    rates: Mapping[str, Mapping[str, Decimal]] = MappingProxyType({})
    credit_line: Mapping[str, Decimal] = MappingProxyType({})


def billed(plans: Sequence[Plan]) -> Amounts:
    return {
        currency: total(plan.row.cuota or ZERO for plan in plans if plan.currency == currency)
        for currency in CURRENCIES
    }


def statements_of(reading: Reading, file: str, holder: Holder) -> tuple[ActualStatement, ...]:
    statements = [_statement(reading, currency, file, holder) for currency in CURRENCIES]
    used = [s for s in statements if any(s.figures.values()) or s.movements or s.cuota_rows]
    return tuple(used or statements)


def _statement(reading: Reading, currency: str, file: str, holder: Holder) -> ActualStatement:
    cuota_rows = tuple(
        plan.row._replace(description=holder.hidden_in(plan.row.description))
        for plan in reading.plans
        if plan.currency == currency
    )
    figures = dict(reading.figures[currency])
    interests = [row.interest for row in cuota_rows if row.interest is not None]
    if len(interests) == len(cuota_rows):
        figures["cuota_interest"] = total(interests)
    return ActualStatement(
        reading.closing_date,
        currency,
        {name: figures[name] for name in FIGURES if name in figures},
        reading.due_date,
        tuple(
            _in_cycle(movement, reading.period_start)._replace(
                description=holder.hidden_in(movement.description), file=file
            )
            for movement in sorted(reading.movements, key=lambda movement: movement.line)
            if movement.currency == currency
        ),
        cuota_rows,
        reading.rates.get(currency, {}),
        reading.credit_line.get(currency),
        reading.period_start,
        Source(file),
    )


def _in_cycle(movement: Transaction, period_start: dt.date | None) -> Transaction:
    """A row older than the period was posted within it, or it would not be listed."""
    if period_start and movement.booked < period_start:
        return movement._replace(posted=period_start)
    return movement
