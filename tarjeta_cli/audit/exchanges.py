"""A payment that went to the other currency's debt, as the bank's two figures imply."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from tarjeta_cli.engine.exchange import DOLLAR, is_usual_rate
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.transaction import Kind, Transaction

_SPREAD = Decimal("0.03")


def with_implied_exchanges(
    rows: Sequence[Transaction], printed: Mapping[str, ActualStatement], terms: Terms
) -> Sequence[Transaction]:
    """Where one currency was credited less than was paid and the other more, at a fair rate."""
    home = terms.profile.currency
    if home == DOLLAR or not {home, DOLLAR} <= printed.keys():
        return rows
    more = {currency: _credited_beyond(rows, printed[currency]) for currency in (home, DOLLAR)}
    rows = [_as_credited(row, more) for row in rows]
    if more[home] * more[DOLLAR] >= 0:
        return rows
    rate = (-more[home] / more[DOLLAR]).quantize(Decimal("0.0001"))
    if not is_usual_rate(rate, terms.profile, terms.closing):
        return rows
    source, target = sorted(more, key=more.__getitem__)
    paid = [row for row in rows if row.kind is Kind.PAYMENT and row.currency == source]
    enough = [row for row in paid if row.amount >= -more[source]]
    if not enough:
        return rows
    payment = min(enough, key=lambda row: (row.amount, row.date))
    parts = (
        payment._replace(amount=payment.amount + more[source]),
        payment._replace(amount=more[target], currency=target, exchange_rate=rate),
    )
    return [*(row for row in rows if row is not payment), *(part for part in parts if part.amount)]


def _as_credited(row: Transaction, more: dict[str, Decimal]) -> Transaction:
    """The bank's own rate can differ a little from the one that converted the row."""
    gap = more.get(row.currency, ZERO)
    if not row.exchange_rate or abs(gap) > row.amount * _SPREAD:
        return row
    more[row.currency] = ZERO
    return row._replace(amount=row.amount + gap)


def _credited_beyond(rows: Sequence[Transaction], actual: ActualStatement) -> Decimal:
    def paid(movements: Sequence[Transaction]) -> Decimal:
        own = (row for row in movements if row.currency == actual.currency)
        return total(row.amount for row in own if row.kind is Kind.PAYMENT)

    if actual.movements is not None:
        return paid(actual.movements) - paid(rows)
    credited = actual.figures.get(Figure.PAYMENTS)
    return ZERO if credited is None else credited - paid(rows)
