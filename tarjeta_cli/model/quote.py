"""What to pay on a day, and what follows from paying it."""

import datetime as dt
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.model.finding import Range
from tarjeta_cli.model.needs import Need


class Outlook(NamedTuple):
    """What the next statement bills if `payment` is made on `day`, and nothing else happens."""

    payment: Decimal
    day: dt.date
    interest: Range
    mora: Range


class Quote(NamedTuple):
    """One currency on one `day`, after the closing of `closing_date`.

    The amounts to pay are what is left, with `paid` since that closing taken off. Past the due date
    and the `deadline`, they stop mora and interest from growing. `options` are other payments,
    each on that day and, if it is still to come, on the last day that is in time. The card
    `is_in_arrears` while something is left of an earlier statement's minimum.
    """

    currency: str
    day: dt.date
    closing_date: dt.date
    due_date: dt.date
    deadline: dt.date
    next_closing: dt.date
    is_printed: bool
    is_in_arrears: bool
    paid: Decimal
    to_avoid_mora: Range
    to_avoid_interest: Range
    to_cancel: Range
    asked: Outlook
    options: tuple[tuple[Outlook, ...], ...]
    needs: tuple[Need, ...]
