"""What the reference calculations share. They import nothing from the product."""

import datetime as dt
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from itertools import groupby

ONE_DAY = dt.timedelta(days=1)
NOTHING = Decimal(0)


@dataclass
class Owed:
    """Part of a debt. `daily` is what it stood at when each day of this cycle ended."""

    name: str
    amount: Decimal
    due: dt.date | None = None
    since: dt.date | None = None
    daily: list[Decimal] = field(default_factory=list)


def rounded(amount):
    return Decimal(amount).quantize(Decimal("0.01"), ROUND_HALF_UP)


@cache
def growth(tea, days):
    return (1 + Decimal(tea) / 100) ** (Decimal(days) / 360) - 1


def days_from(first, last):
    return [first + ONE_DAY * n for n in range((last - first).days + 1)]


def months_later(date, months, day):
    year, month = divmod(date.year * 12 + date.month - 1 + months, 12)
    return dt.date(year, month + 1, day)


def runs(daily):
    """Each stretch of equal amounts, with its length."""
    return [(amount, len(list(days))) for amount, days in groupby(daily)]


def added(items, *names):
    return sum((item.amount for item in items if not names or item.name in names), NOTHING)


def pay(items, amount):
    """Settle the items one after another, and return what is left of the amount."""
    for item in items:
        taken = min(amount, item.amount)
        item.amount -= taken
        amount -= taken
    return amount


def on(rows, day):
    """A day's charges come before its refunds and payments, the smaller first."""
    order = ["purchase", "cash", "loan", "refund", "payment"]
    today = (row for row in rows if row.date == day)
    return sorted(today, key=lambda row: (order.index(row.kind), row.amount))
