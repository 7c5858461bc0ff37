"""One statement: its dates, its currency, its figures and its tables."""

import datetime as dt
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from tarjeta_cli.i18n import _
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.parse.amounts import split_amount
from tarjeta_cli.parse.values import BadValueError, parse_amount, parse_rate
from tarjeta_cli.profile.fields import parse_answer
from tarjeta_cli.read import labels
from tarjeta_cli.read.printed.cuota_rows import read_cuota_rows
from tarjeta_cli.read.printed.fields import Fields, KeyPath, Reading
from tarjeta_cli.read.printed.movements import read_movements

# Statements print these with a minus sign or without one.
_UNSIGNED = (Figure.PAYMENTS, Figure.REFUNDS, Figure.REVERSALS, Figure.MOVED_TO_CUOTAS)
_FIGURES = frozenset(Figure)


def entries(reading: Reading, value: Any, path: KeyPath, keys: labels.Labels) -> Iterator[Fields]:
    """The statements of one mapping, of a list, or of a list under `statements`."""
    if isinstance(value, dict) and "statements" in map(labels.STATEMENT_LIST.key_of, value):
        outer = Fields(reading, path, value, labels.STATEMENT_LIST)
        value, path = outer.values.get("statements"), outer.path_of("statements")
    for place, mapping in reading.mappings(value, path):
        fields = Fields(reading, place, mapping, keys)
        if isinstance(fields.values.get("cuotas"), list):
            fields.rename("cuotas", "cuota_rows")
        reading.currencies.clear()
        reading.past_dates.clear()
        fields.note_currency()
        yield fields


def require_one_of(fields: Fields, keys: tuple[str, ...]) -> None:
    if fields.values.keys().isdisjoint(keys):
        fields.report_missing(
            _("This statement has no figure."),
            _("Add at least one, such as minimum_payment or full_payment."),
        )


def read_statement(
    fields: Fields, default_currency: str, sums: Mapping[str, Decimal]
) -> ActualStatement | None:
    """None without a closing date. `sums` are figures that were given item by item."""
    fields.require("closing_date")
    closing, due = fields.date("closing_date"), fields.date("due_date")
    start = fields.past_date("period_start")
    deadline, proved = fields.date("full_payment_deadline"), fields.parsed("proved", parse_answer)
    figures = _figures(fields, sums)
    cuota_rows = read_cuota_rows(fields)
    currency = _currency(fields.reading) or default_currency
    movements = read_movements(fields, currency, closing)
    rates = _rates(fields.section("rates", labels.RATES))
    line = fields.parsed("credit_line", lambda text: _parse_credit_line(text, currency))
    if closing is None:
        return None
    _check_dates(fields, closing, due)
    source = fields.reading.document.source(fields.path or fields.path_of("closing_date"))
    statement = ActualStatement(
        closing, currency, figures, due, movements, cuota_rows, rates, line, start, source
    )
    return statement._replace(proved=bool(proved), full_payment_deadline=deadline)


def _check_dates(fields: Fields, closing: dt.date, due: dt.date | None) -> None:
    remedy = _("Check both dates. The day comes first in a date such as 05/09/2025.")
    if due and due < closing:
        cause = _(
            "The due date, {due}, is before the closing, {closing}.", due=due, closing=closing
        )
        fields.report("due_date", cause, remedy)
    for path, date in fields.reading.past_dates.items():
        if date > closing:
            cause = _("{date} is after the closing, {closing}.", date=date, closing=closing)
            fields.reading.report(path, cause, remedy)


def _figures(fields: Fields, sums: Mapping[str, Decimal]) -> dict[Figure, Decimal]:
    figures = {
        **fields.amounts(key for key in fields.values if key in _FIGURES and key not in sums),
        **sums,
    }
    return {Figure(name): abs(a) if name in _UNSIGNED else a for name, a in figures.items()}


def _currency(reading: Reading) -> str | None:
    if not reading.currencies:
        return None
    first, *others = reading.currencies
    for other in others:
        reading.report(
            reading.currencies[other],
            _(
                "This is in {other}, but line {line} puts the statement in {currency}.",
                other=other,
                line=reading.document.source(reading.currencies[first]).line,
                currency=first,
            ),
            _("Write one entry for each currency, each with its “currency”."),
        )
    return first


def _rates(fields: Fields) -> dict[str, Decimal]:
    rates = {name: fields.parsed(name, parse_rate) for name in fields.values}
    return {name: rate for name, rate in rates.items() if rate is not None}


def _parse_credit_line(text: str, currency: str) -> Decimal:
    # A card has one line for both currencies, so its symbol can't tell the statement's.
    if (other := split_amount(text).currency) not in (None, currency):
        raise BadValueError(
            _(
                "The credit line is in {other}, but its statement is in {currency}.",
                other=other,
                currency=currency,
            ),
            _("Write the line only in the entry whose “currency” is {other}.", other=other),
        )
    return parse_amount(text)
