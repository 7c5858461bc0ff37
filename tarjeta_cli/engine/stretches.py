"""Balances over time, cut into stretches of constant capital and priced."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import pairwise

from tarjeta_cli.engine import rates
from tarjeta_cli.engine.account import Span
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.ledger import Item
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.derivation import Stretch
from tarjeta_cli.model.money import ZERO, cents, total

Change = tuple[dt.date, Decimal]


def history(item: Item, first: dt.date, *, payment_day_counts: bool) -> Iterator[Change]:
    """How an item rose and fell, as seen from `first` on."""
    yield first, item.amount + total(amount for _day, amount in item.paid)
    for day, amount in item.paid:
        yield max(first, day + DAY * payment_day_counts), -amount


def spans(
    plan: str, changes: Iterable[Change], last: dt.date, tea: Decimal | None = None
) -> Iterator[Span]:
    net: defaultdict[dt.date, Decimal] = defaultdict(Decimal)
    for day, change in changes:
        net[day] += change
    capital = ZERO
    days = sorted(day for day, change in net.items() if change and day <= last)
    for first, following in pairwise([*days, last + DAY]):
        capital += net[first]
        if capital > 0:
            yield Span(plan, capital, first, following - DAY, tea)


def layers(
    plan: str, changes: Iterable[Change], last: dt.date, tea: Decimal | None = None
) -> Iterator[Span]:
    """The same days as `spans`, cut by amount: each part runs unbroken until it is paid."""
    running: list[Span] = []
    for span in spans(plan, changes, last, tea):
        left = span.capital
        for index, layer in enumerate(running):
            stays = min(layer.capital, left) if layer.last + DAY == span.first else ZERO
            if stays < layer.capital:
                yield layer._replace(capital=layer.capital - stays)
            running[index], left = layer._replace(capital=stays, last=span.last), left - stays
        running = [layer for layer in (*running, span._replace(capital=left)) if layer.capital]
    yield from running


def priced(
    part: str, pieces: Iterable[Span], terms: Terms, conversion: str = "", rate_name: str = ""
) -> list[Stretch]:
    """Each span at its own rate, else at `rate_name`, else at its plan's."""
    revolving, variant = terms.profile.revolving, terms.variant
    conversion = conversion or revolving.conversion
    rounded = revolving.rounding == "each_stretch"
    rated = [entry for span in pieces for entry in _rated(span, rate_name or span.plan, terms)]
    longer = _longer(len(rated), part, terms)
    stretches = []
    for index, (span, first, last, rate) in enumerate(rated):
        days = (last - first).days + 1 + (variant.extra_days if index in longer else 0)
        amount = rates.interest(span.capital, rate, days, conversion)
        amount = cents(amount, variant.rounding) if rounded else amount
        stretches.append(
            Stretch(part, span.plan, span.capital, first, last, days, rate, conversion, amount)
        )
    return stretches


def _rated(span: Span, name: str, terms: Terms) -> Iterator[tuple[Span, dt.date, dt.date, Decimal]]:
    if span.tea is not None:
        yield span, span.first, span.last, span.tea
        return
    varying, first = terms.rules.rates(name), span.first
    for change in varying.changes(first, span.last) if varying else ():
        rate = terms.rules.rate(name, first, terms.currency)
        if rate != terms.rules.rate(name, change, terms.currency):
            yield span, first, change - DAY, rate
            first = change
    yield span, first, span.last, terms.rules.rate(name, first, terms.currency)


def _longer(count: int, part: str, terms: Terms) -> Sequence[int]:
    variant = terms.variant
    if not variant.extra_days or variant.part not in ("", part):
        return ()
    return {"each": range(count), "first": (0,), "last": (count - 1,)}[variant.position]


def sum_of(stretches: Iterable[Stretch], terms: Terms) -> Decimal:
    return cents(total(stretch.amount for stretch in stretches), terms.variant.rounding)


def shares(stretches: Sequence[Stretch], terms: Terms) -> list[Decimal]:
    """Each stretch in cents, adding up to their rounded sum: the largest takes the odd cents."""
    amounts = [cents(stretch.amount) for stretch in stretches]
    odd = sum_of(stretches, terms) - total(amounts)
    for index in sorted(range(len(amounts) if odd else 0), key=lambda index: -amounts[index]):
        change = max(odd, -amounts[index])
        amounts[index], odd = amounts[index] + change, odd - change
    return amounts


def rate_keys(stretches: Iterable[Stretch], terms: Terms, name: str = "") -> set[str]:
    """The profile's rates that these stretches used. A row's own rate needs no confirming."""
    used = {(name or stretch.plan, stretch.rate): stretch.first for stretch in stretches}
    return {
        f"rates.{terms.rules.rate_name(plan)}"
        for (plan, rate), day in used.items()
        if terms.rules.known_rate(plan, day, terms.currency) == rate
    }
