"""Dates, rates and lists as they read in a sentence."""

import datetime as dt
from collections.abc import Iterable, Mapping
from decimal import ROUND_HALF_UP, Decimal

from tarjeta_cli.i18n import Text, say
from tarjeta_cli.model.finding import Range, RuleValue
from tarjeta_cli.model.money import cents, grouped, percent, with_symbol
from tarjeta_cli.report.safe_text import NO_BREAK


def day_and_month(day: dt.date) -> str:
    months = say("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec").split()
    return f"{day.day}{NO_BREAK}{months[day.month - 1]}"


def date(day: dt.date) -> str:
    return f"{day_and_month(day)}{NO_BREAK}{day.year}"


def with_dates(message: object) -> object:
    """A message with its dates as a screen writes them. On its own it has them as files do."""
    if isinstance(message, dt.date):
        return date(message)
    if isinstance(message, Text):
        return Text(message.template, {k: with_dates(v) for k, v in message.values.items()})
    return message


def days(count: int) -> str:
    return say("1 day") if count == 1 else say("{count} days", count=count)


def rate(value: Decimal) -> str:
    return f"{percent(value)}%"


def fixed(value: Decimal, places: int) -> str:
    return f"{value.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP):,f}"


def number(value: Decimal) -> str:
    return f"{value.normalize():f}"


def exact(amount: Decimal) -> str:
    """An amount that is rounded only later shows what it has beyond the cent."""
    return grouped(amount) if amount == cents(amount) else fixed(amount, 4)


def signed(amount: Decimal) -> str:
    return f"+{grouped(amount)}" if amount > 0 else grouped(amount)


def factor_of(factor: Decimal, base: Decimal, decimals: int = 2) -> str:
    """In percent, with enough decimals for a calculator to reach the same amount."""
    unit = Decimal(1).scaleb(-decimals)
    for places in range(6, 18):
        shown = (factor * 100).quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)
        redone = (base * shown / 100).quantize(unit, ROUND_HALF_UP)
        if redone == (base * factor).quantize(unit, ROUND_HALF_UP):
            break
    return f"{shown:f}%"


def listed(names: Iterable[str]) -> str:
    *others, last = dict.fromkeys(names)
    text = say("{others} and {last}", others=", ".join(others), last=last) if others else last
    # Spanish writes “e” for “y” before the sound of an i, as in “pagos e intereses”.
    return text.replace(f" y {last}", f" e {last}") if last.startswith(("i", "I")) else text


def amounts(by_currency: Mapping[str, Decimal]) -> str:
    """Empty when all are zero."""
    shown = [with_symbol(amount, currency) for currency, amount in by_currency.items() if amount]
    return listed(shown) if shown else ""


def capitalized(text: str) -> str:
    return text[:1].upper() + text[1:]


def span(bounds: Range) -> str:
    if bounds.high is None:
        return say("{low} or more", low=grouped(bounds.low))
    return f"{grouped(bounds.low)}–{grouped(bounds.high)}"


def as_written(value: RuleValue) -> str:
    """A rule's value as a profile has it."""
    if isinstance(value, Decimal):
        return f"{value:f}"
    return "null" if value is None else str(value).lower()
