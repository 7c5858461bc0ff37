"""A total that is off by something which the statement, as given, doesn't itemise."""

import datetime as dt
from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import partial
from itertools import islice

from tarjeta_cli.audit.conventions import figures_off
from tarjeta_cli.audit.recomputed.adoption import UNDATED, days_backwards
from tarjeta_cli.audit.recomputed.recomputation import Recomputation
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.model.money import CENT, cents
from tarjeta_cli.model.transaction import Kind, Transaction

# The cycle with so much more of something, if there can be.
WithMore = Callable[[Decimal], Trial | None]
_PARTS = {
    "full_payment": ("fees", "insurance", "cuotas", "penalty", "interest"),
    "minimum_payment": ("minimum_capital", "interest"),
}
_STEPS = 5
_QUARTERS = (0, 1, -1, 2, -2, 3, -3)


def total_off(redone: Recomputation) -> str | None:
    totals = ("full_payment", "minimum_payment")
    return next((field for field in totals if field in redone.printed and redone.gap(field)), None)


def with_unseen_amount(field: str, redone: Recomputation, tally: Tally) -> list[Trial]:
    """The cycles in which one unprinted part of that total, or a purchase, gives every figure."""
    printed, terms = redone.printed, tally.terms
    parts = [part for part in _PARTS[field] if part not in printed]
    found = list(_fitting((partial(_with_more, redone, field, p) for p in parts), field, redone))
    if field == "full_payment" and tally.actual.movements is None and "purchases" not in printed:
        days = days_backwards(terms)
        purchases = _fitting((partial(_with_purchase, redone, day) for day in days), field, redone)
        if purchase := next(purchases, None):
            found.append(purchase.doubting("dates", UNDATED))
    return found


def _fitting(changes: Iterator[WithMore], field: str, redone: Recomputation) -> Iterator[Trial]:
    for with_more in changes:
        trials = filter(None, map(with_more, _amounts(with_more, field, redone)))
        fits = (t for t in trials if not figures_off(t.statement().figures, redone.printed))
        yield from islice(fits, 1)


def _amounts(with_more: WithMore, field: str, redone: Recomputation) -> list[Decimal]:
    """Those that give the total. Insurance and interest move with them, so it takes steps."""
    amount = redone.gap(field)
    for _step in range(_STEPS):
        if (trial := with_more(amount)) is None:
            break
        if not (short := redone.printed[field] - trial.statement().figures[field]):
            # A truncated total leaves the amount's cents open.
            unit = trial.terms.profile.revolving.full_payment_unit
            return [amount + cents(unit * n / 4) for n in (_QUARTERS if unit > CENT else (0,))]
        amount += short
    return []


def _with_more(redone: Recomputation, field: str, part: str, amount: Decimal) -> Trial | None:
    # Of two interest figures, the minimum holds the first and the pago del mes the second.
    names = (
        (part, "interest_if_total") if (field, part) == ("full_payment", "interest") else (part,)
    )
    billed = {name: redone.statement.figures[name] + amount for name in names}
    return redone.trial.adopting(billed) if billed[part] >= 0 else None


def _with_purchase(redone: Recomputation, day: dt.date, amount: Decimal) -> Trial | None:
    row = Transaction(day, Kind.PURCHASE, amount, redone.trial.terms.currency)
    return redone.trial.with_rows([row]) if amount > 0 else None
