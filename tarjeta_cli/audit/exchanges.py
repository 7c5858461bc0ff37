"""A payment that went to the other currency's debt, as the bank's two figures imply."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

from tarjeta_cli.audit.matching import POSTING_DAYS
from tarjeta_cli.engine.exchange import DOLLAR, is_usual_rate
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.figures import FULL_TERMS, Figure
from tarjeta_cli.model.money import ZERO, cents, total
from tarjeta_cli.model.transaction import Kind, Transaction, signed
from tarjeta_cli.parse.text import fold
from tarjeta_cli.profile.schema import Profile

_SPREAD = Decimal("0.03")


def with_implied_exchanges(
    rows: Sequence[Transaction], printed: Mapping[str, ActualStatement], terms: Terms
) -> Sequence[Transaction]:
    """Where one currency was credited less than was paid and the other more, at a fair rate."""
    home = terms.profile.currency
    if home == DOLLAR or not {home, DOLLAR} <= printed.keys():
        return rows
    more = {c: credited_beyond(rows, printed[c]) or ZERO for c in (home, DOLLAR)}
    rows = [_as_credited(row, more) for row in rows]
    if more[home] * more[DOLLAR] >= 0:
        return rows
    rate = (-more[home] / more[DOLLAR]).quantize(Decimal("0.0001"))
    if not is_usual_rate(rate, terms.profile, terms.closing):
        return rows
    source, target = sorted(more, key=more.__getitem__)
    listed = {row.amount for row in printed[source].movements or () if row.kind is Kind.PAYMENT}
    paid = [row for row in rows if row.kind is Kind.PAYMENT and row.currency == source]
    paid = [row for row in paid if row.amount not in listed] or paid
    short, credited = -more[source], more[target]
    # The smallest payment that is enough; else the largest ones, in turn.
    for payment in sorted(paid, key=lambda r: (r.amount < short, abs(r.amount - short), r.date)):
        taken = min(payment.amount, short)
        share = cents(credited * taken / short)
        rows.remove(payment)
        rows.append(payment._replace(amount=share, currency=target, exchange_rate=rate))
        if taken < payment.amount:
            rows.append(payment._replace(amount=payment.amount - taken))
        short, credited = short - taken, credited - share
        if not short:
            break
    return rows


def _as_credited(row: Transaction, more: dict[str, Decimal]) -> Transaction:
    """The bank's own rate can differ a little from the one that converted the row."""
    gap = more.get(row.currency, ZERO)
    if not row.exchange_rate or abs(gap) > row.amount * _SPREAD:
        return row
    more[row.currency] = ZERO
    return row._replace(amount=row.amount + gap)


def credited_beyond(
    rows: Sequence[Transaction], actual: ActualStatement, figure: Figure = Figure.PAYMENTS
) -> Decimal | None:
    """How much more a statement credits under a figure than the rows do. None if it can't tell."""

    def debited(movements: Sequence[Transaction], under: Figure) -> Decimal:
        own = (row for row in movements if row.currency == actual.currency)
        return total(signed(row) for row in own if row.figure is under and not row.cuotas)

    printed = actual.figures
    if actual.movements is not None:
        return debited(rows, figure) - debited(actual.movements, figure)
    if figure in printed:
        return debited(rows, figure) - FULL_TERMS[figure] * printed[figure]
    if not {Figure.PREVIOUS_BALANCE, Figure.FULL_PAYMENT} <= printed.keys():
        return None
    figures = {Figure.INTEREST_IF_TOTAL: printed.get(Figure.INTEREST, ZERO), **printed}
    parts = (
        sign * figures[part] if part in figures else debited(rows, part)
        for part, sign in FULL_TERMS.items()
    )
    more = total(parts) - printed[Figure.FULL_PAYMENT]
    # The total also has whatever wasn't typed, which would hardly come to nothing or to one row.
    is_exact = not more or any(row.amount == -more for row in rows)
    return more if is_exact or {Figure.INTEREST, Figure.PURCHASES} <= printed.keys() else None


def is_converted(one: Transaction, other: Transaction, profile: Profile) -> bool:
    """Whether two rows may be the same one, in dollars and in the card's own currency."""
    home, dollars = (other, one) if one.currency == DOLLAR else (one, other)
    if home.currency == DOLLAR or dollars.currency != DOLLAR or not dollars.amount:
        return False
    is_near = abs((one.date - other.date).days) <= POSTING_DAYS
    return is_near and is_usual_rate(home.amount / dollars.amount, profile, one.date)


def names(currency: str, row: Transaction) -> bool:
    words = r"dol+ar|usd|us\$" if currency == DOLLAR else "soles|cordobas"
    return bool(re.search(words, fold(row.description)))
