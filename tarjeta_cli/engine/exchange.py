"""Córdobas to the dollar: the user's own rates, else the official formula."""

import datetime as dt
from calendar import isleap
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from itertools import pairwise

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import MissingValueError
from tarjeta_cli.profile.law import law_of
from tarjeta_cli.profile.schema import Profile

DOLLAR = "USD"
_DAY = dt.timedelta(days=1)


def exchange_rate(profile: Profile, day: dt.date) -> Decimal:
    own = profile.exchange_rates or {}
    rate = own.get(day) or _official(profile.country, day) or _between_equals(own, day)
    if rate is None:
        raise MissingValueError.of(
            _("The official exchange rate of {day} is not known.", day=day),
            _("Add it to the card file, as in “exchange_rates: {{{day}: 36.6243}}”.", day=day),
        )
    return rate


def convert(profile: Profile, amount: Decimal, source: str, target: str, day: dt.date) -> Decimal:
    """Unrounded."""
    if source == target or not amount:
        return amount
    rate = exchange_rate(profile, day)
    return amount * rate if source == DOLLAR else amount / rate


def _between_equals(own: dict[dt.date, Decimal], day: dt.date) -> Decimal | None:
    """The official rate never falls, so it is flat between two days on which it is the same."""
    for before, after in pairwise(sorted(own)):
        if before < day < after and own[before] == own[after]:
            return own[before]
    return None


@cache
def _official(country: str, day: dt.date) -> Decimal | None:
    law = law_of(country)
    current = law.on("exchange_rate", day)
    if current is None or current.number("percent") is None:
        return None
    anchor = dt.date.fromisoformat(current.terms["anchor_date"])
    first, end = min(anchor, day) + _DAY, max(anchor, day) + _DAY
    changes = [provision.since for provision in law.rules["exchange_rate"]]
    changes += [dt.date(year, 1, 1) for year in range(first.year, end.year + 1)]
    cuts = sorted({first, end, *(cut for cut in changes if first < cut < end)})
    growth = Decimal(1)
    for start, stop in pairwise(cuts):
        provision = law.on("exchange_rate", start)
        percent = (provision and provision.number("percent")) or Decimal(0)
        growth *= _daily_growth(percent, 365 + isleap(start.year)) ** (stop - start).days
    rate = Decimal(current.terms["anchor"]) * (growth if day > anchor else 1 / growth)
    return rate.quantize(Decimal("0.0001"), ROUND_HALF_UP)


@cache
def _daily_growth(percent: Decimal, days_in_year: int) -> Decimal:
    return (1 + percent / 100) ** (Decimal(1) / days_in_year)
