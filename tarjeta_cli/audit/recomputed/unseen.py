"""A pago del mes that is off by something which the statement, as given, doesn't itemise."""

import datetime as dt
from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import partial

from tarjeta_cli.audit.conventions import figures_off
from tarjeta_cli.audit.recomputed.adoption import UNDATED
from tarjeta_cli.audit.recomputed.recomputation import Recomputation
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.model.transaction import Kind, Transaction

# The cycle with so much more of something, if there can be.
WithMore = Callable[[Decimal], Trial | None]
_CHARGES = ("fees", "insurance", "cuotas", "penalty")
_STEPS = 3


def with_unseen_amount(redone: Recomputation, tally: Tally) -> list[Trial]:
    """The cycles in which one unprinted charge or purchase gives every printed figure."""
    printed = redone.printed
    if "full_payment" not in printed or not redone.gap("full_payment"):
        return []
    charges = (partial(_with_more, redone, field) for field in _CHARGES if field not in printed)
    found = list(_fitting(charges, redone))
    if tally.actual.movements is None and "purchases" not in printed:
        closing, start = tally.terms.closing, tally.terms.start
        days = (closing - DAY * back for back in range((closing - start).days + 1))
        purchases = _fitting((partial(_with_purchase, redone, day) for day in days), redone)
        if purchase := next(purchases, None):
            found.append(purchase.doubting("dates", UNDATED))
    return found


def _fitting(changes: Iterator[WithMore], redone: Recomputation) -> Iterator[Trial]:
    """Insurance and interest may move with the amount, so it is found by steps."""
    for with_more in changes:
        amount = redone.gap("full_payment")
        for _step in range(_STEPS):
            if (trial := with_more(amount)) is None:
                break
            figures = trial.statement().figures
            if not figures_off(figures, redone.printed):
                yield trial
                break
            if not (short := redone.printed["full_payment"] - figures["full_payment"]):
                break
            amount += short


def _with_more(redone: Recomputation, field: str, amount: Decimal) -> Trial | None:
    billed = redone.statement.figures[field] + amount
    return redone.trial.adopting({field: billed}) if billed >= 0 else None


def _with_purchase(redone: Recomputation, day: dt.date, amount: Decimal) -> Trial | None:
    row = Transaction(day, Kind.PURCHASE, amount, redone.trial.terms.currency)
    return redone.trial.with_rows([row]) if amount > 0 else None
