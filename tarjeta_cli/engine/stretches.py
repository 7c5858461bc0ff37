"""Balances over time, cut into stretches of constant capital and priced."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal
from itertools import pairwise

from tarjeta_cli.engine import rates
from tarjeta_cli.engine.account import Span
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.ledger import Item
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.money import CENT, ZERO, cents, total
from tarjeta_cli.model.working import Stretch

Change = tuple[dt.date, Decimal]
_Period = tuple[dt.date, dt.date, Decimal]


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
    rounded, rounding = revolving.rounding == "each_stretch", variant.rounding
    rated = list(_rated(pieces, rate_name, terms))
    longer = _longer(rated, part, terms)
    stretches = []
    for index, ((plan, capital, first, last, _tea), rate) in enumerate(rated):
        days = (last - first).days + 1 + (variant.extra_days if index in longer else 0)
        amount = rates.interest(capital, rate, days, conversion)
        amount = amount.quantize(CENT, rounding) if rounded else amount
        stretches.append(Stretch(part, plan, capital, first, last, days, rate, conversion, amount))
    return stretches


def _rated(pieces: Iterable[Span], rate_name: str, terms: Terms) -> Iterator[tuple[Span, Decimal]]:
    """Spans are cut where the rate changes. A day's purchases share one look at the rates."""
    known: dict[tuple[str, dt.date, dt.date], list[_Period]] = {}
    for span in pieces:
        plan, _capital, first, last, tea = span
        if tea is not None:
            yield span, tea
            continue
        if (periods := known.get((plan, first, last))) is None:
            periods = known[plan, first, last] = _periods(rate_name or plan, first, last, terms)
        for start, end, rate in periods:
            yield span if len(periods) == 1 else span._replace(first=start, last=end), rate


def _periods(name: str, first: dt.date, last: dt.date, terms: Terms) -> list[_Period]:
    rules, periods = terms.rules, []
    varying, rate = rules.rates(name), rules.rate(name, first, terms.currency)
    for change in varying.changes(first, last) if varying else ():
        if (new_rate := rules.rate(name, change, terms.currency)) != rate:
            periods.append((first, change - DAY, rate))
            first, rate = change, new_rate
    return [*periods, (first, last, rate)]


def _longer(rated: Sequence[tuple[Span, Decimal]], part: str, terms: Terms) -> Sequence[int]:
    variant = terms.variant
    if not variant.extra_days or variant.part not in ("", part):
        return ()
    places = [place for place, (span, _) in enumerate(rated) if variant.plan in ("", span.plan)]
    return {"each": places, "first": places[:1], "last": places[-1:]}[variant.position]


def as_one_sum(stretches: Sequence[Stretch]) -> list[Stretch]:
    """For a figure's working, which shows where the rounding falls."""
    return [*stretches[:-1], *(last._replace(ends_sum=True) for last in stretches[-1:])]


def sum_of(stretches: Iterable[Stretch], terms: Terms) -> Decimal:
    return cents(total(stretch.amount for stretch in stretches), terms.variant.rounding)


def shares(stretches: Sequence[Stretch], terms: Terms) -> list[Decimal]:
    """Each stretch in cents, adding up to their rounded sum: the largest takes the odd cents."""
    if terms.profile.revolving.rounding == "each_stretch":
        return [stretch.amount for stretch in stretches]
    amounts = [stretch.amount.quantize(CENT, ROUND_HALF_UP) for stretch in stretches]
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
