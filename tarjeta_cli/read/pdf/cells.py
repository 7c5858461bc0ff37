"""The values in a statement's words. Each reader gives None for a word that is something else."""

import datetime as dt
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from functools import cache, lru_cache
from typing import TypeVar

from tarjeta_cli.model.money import ZERO
from tarjeta_cli.parse.currencies import currency_named
from tarjeta_cli.parse.dates import calendar_date, split_date
from tarjeta_cli.parse.values import BadValueError, parse_amount, parse_date, parse_rate
from tarjeta_cli.read.pdf.lines import Word

CURRENCIES = ("PEN", "USD")
SYMBOL = r"S/\.?|US\$|USD|\$"

# One amount for each of CURRENCIES.
Amounts = Mapping[str, Decimal]
Value = TypeVar("Value")

NOTHING: Amounts = dict.fromkeys(CURRENCIES, ZERO)


@cache
def _amount() -> re.Pattern[str]:
    return re.compile(rf"[+=]?({SYMBOL})?(-?[\d,]*\.\d\d-?)[+=]?")


@lru_cache(maxsize=1024)
def amount_in(word: str) -> Decimal | None:
    """Only `1,234.56`, with its sign on either side: a looser rule would take codes for money."""
    match = _amount().fullmatch(word)
    return _parsed(parse_amount, match[2]) if match else None


def rate_in(word: str) -> Decimal | None:
    return _parsed(parse_rate, word) if word.endswith("%") else None


def date_in(word: str) -> dt.date | None:
    return _parsed(parse_date, word) if word.count("/") == 2 else None


def is_day(word: str) -> bool:
    """A date with no year, such as `05Set` or `05-Sep`."""
    return bool(re.fullmatch(r"\d\d?-?[A-Za-z]{3}", word) and _parsed(split_date, word))


def day_in(word: str, latest: dt.date) -> dt.date | None:
    """That day in the last year that doesn't put it after `latest`."""
    day = split_date(word)
    year = latest.year - ((day.month, day.day) > (latest.month, latest.day))
    return _parsed(lambda text: calendar_date(day, year, text), word)


def _parsed(parse: Callable[[str], Value], word: str) -> Value | None:
    try:
        return parse(word)
    except BadValueError:
        return None


def currency_in(word: str) -> str | None:
    currency = currency_named(word.rstrip(":"))
    return currency if currency in CURRENCIES else None


def money_in(words: Iterable[Word]) -> dict[str, Decimal]:
    """The amounts that open `words`, each after its currency: `S/ 10.00 US$ 2.00`."""
    found: dict[str, Decimal] = {}
    currency = None
    for word in words:
        match, amount = _amount().fullmatch(word.text), amount_in(word.text)
        if match and amount is not None:
            if not (currency := currency_in(match[1]) if match[1] else currency):
                break
            found.setdefault(currency, amount)
            currency = None
        elif not (currency := currency_in(word.text)) and any(map(str.isalnum, word.text)):
            break
    return found


def closing_pair(words: Sequence[Word]) -> Amounts | None:
    """The last two words, as soles and dollars."""
    if len(words) < 2 or (dollars := amount_in(words[-1].text)) is None:
        return None
    soles = amount_in(words[-2].text)
    return None if soles is None else {"PEN": soles, "USD": dollars}


def add_up(many: Iterable[Amounts]) -> Amounts:
    sums = dict(NOTHING)
    for amounts in many:
        for currency, amount in amounts.items():
            sums[currency] += amount
    return sums
