"""Córdobas to the dollar: the user's own rates, else the official formula, else the last rate."""

import datetime as dt
from calendar import isleap
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from itertools import pairwise

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.errors import MissingValueError
from tarjeta_cli.profile.law import law_of
from tarjeta_cli.profile.schema import Profile

DOLLAR = "USD"
_DAY = dt.timedelta(days=1)


def exchange_rate(profile: Profile, day: dt.date) -> Decimal:
    rate = _known(profile, day) or _last_known(profile, day)
    if rate is None:
        raise MissingValueError.of(
            _("The official exchange rate of {day} is not known.", day=day),
            _("Add it to the card file, as in “exchange_rates: {{{day}: 36.6243}}”.", day=day),
        )
    return rate


def has_official_rate(profile: Profile) -> bool:
    return "exchange_rate" in law_of(profile.country).rules


def is_assumed(profile: Profile, day: dt.date) -> bool:
    """Whether the day is past the official table, and its rate is only the last one known."""
    return _known(profile, day) is None and _last_known(profile, day) is not None


def assumed_rate_notices(profile: Profile, days: Iterable[dt.date]) -> list[Text]:
    """One notice, for the first of the days whose rate is assumed; or none."""
    day = min((day for day in set(days) if is_assumed(profile, day)), default=None)
    if day is None:
        return []
    notice = _(
        "The official exchange rate of {day} is not known, so the last one, {rate}, is assumed. "
        "If it has changed, give each day's under exchange_rates in the card file.",
        day=day,
        rate=exchange_rate(profile, day),
    )
    return [notice]


def convert(profile: Profile, amount: Decimal, source: str, target: str, day: dt.date) -> Decimal:
    """Unrounded."""
    if source == target or not amount:
        return amount
    rate = exchange_rate(profile, day)
    return amount * rate if source == DOLLAR else amount / rate


def _known(profile: Profile, day: dt.date) -> Decimal | None:
    own = profile.exchange_rates or {}
    return own.get(day) or _official(profile.country, day) or _between_equals(own, day)


def _last_known(profile: Profile, day: dt.date) -> Decimal | None:
    """For a day past the table: the user's latest rate since it ended, or else its own last."""
    current = law_of(profile.country).on("exchange_rate", day)
    if current is None:
        return None
    own = profile.exchange_rates or {}
    if given := [earlier for earlier in own if current.since <= earlier < day]:
        return own[max(given)]
    return _known(profile, current.since - _DAY)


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


def is_usual_rate(rate: Decimal, profile: Profile, day: dt.date) -> bool:
    """Whether a bank could have changed money at this rate."""
    usual = law_of(profile.country).on("usual_exchange_rates", day)
    return usual is not None and Decimal(usual.terms["low"]) <= rate <= Decimal(usual.terms["high"])
