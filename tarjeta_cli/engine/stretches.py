"""Balances over time, cut into stretches of constant capital and priced."""

import datetime as dt
from collections.abc import Iterable, Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal

from tarjeta_cli.engine import rates
from tarjeta_cli.engine.account import Span
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.ledger import Item
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.money import CENT, ZERO, cents, total
from tarjeta_cli.model.working import Stretch

Change = tuple[dt.date, Decimal]
_Period = tuple[dt.date, dt.date, Decimal]


def history(item: Item, first: dt.date, *, payment_day_counts: bool) -> list[Change]:
    """How an item rose and fell, as seen from `first` on."""
    whole, falls = item.amount, []
    for day, amount in item.paid:
        whole += amount
        falls.append((max(first, day + DAY if payment_day_counts else day), -amount))
    return [(first, whole), *falls]


def spans(
    plan: str, changes: Iterable[Change], last: dt.date, tea: Decimal | None = None
) -> Iterator[Span]:
    net: dict[dt.date, Decimal] = {}
    for day, change in changes:
        if day <= last:
            net[day] = net[day] + change if day in net else change
    capital, first = ZERO, last
    for day, change in sorted(net.items()):
        if change:
            if capital > 0:
                yield Span(plan, capital, first, day - DAY, tea)
            capital, first = capital + change, day
    if capital > 0:
        yield Span(plan, capital, first, last, tea)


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
    if not (rated := _rated(pieces, rate_name, terms)):
        return []
    revolving, variant = terms.profile.revolving, terms.variant
    conversion = conversion or revolving.conversion
    rounded, rounding = revolving.rounding == "each_stretch", variant.rounding
    longer = _longer(rated, part, terms)
    stretches = []
    for index, ((plan, capital, first, last, _tea), rate) in enumerate(rated):
        days = (last - first).days + 1 + (variant.extra_days if index in longer else 0)
        amount = rates.interest(capital, rate, days, conversion)
        amount = amount.quantize(CENT, rounding) if rounded else amount
        stretches.append(Stretch(part, plan, capital, first, last, days, rate, conversion, amount))
    return stretches


def _rated(pieces: Iterable[Span], rate_name: str, terms: Terms) -> list[tuple[Span, Decimal]]:
    """Spans are cut where the rate changes."""
    rated = []
    # By plan, the last rate found and the days on which it is known to hold.
    known: dict[str, _Period] = {}
    for span in pieces:
        plan, _capital, first, last, tea = span
        if tea is not None:
            rated.append((span, tea))
        elif (period := known.get(plan)) and period[0] <= first <= last <= period[1]:
            rated.append((span, period[2]))
        else:
            periods = _periods(rate_name or plan, first, last, terms)
            known[plan] = periods[-1]
            for start, end, rate in periods:
                whole = len(periods) == 1
                rated.append((span if whole else span._replace(first=start, last=end), rate))
    return rated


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
    return [*stretches[:-1], stretches[-1]._replace(ends_sum=True)] if stretches else []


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
