"""A rate, fee or limit that may differ by currency and change by date."""

import datetime as dt
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.model.money import SYMBOLS
from tarjeta_cli.parse.values import BadValueError, parse_date

ANY_CURRENCY = "other"
FROM_THE_START = "initially"


class Entry(NamedTuple):
    since: dt.date
    currency: str
    value: Decimal | None


class Varying:
    """Values by start date. A value of None ends the rule."""

    __slots__ = ("entries",)

    def __init__(self, *entries: Entry) -> None:
        # On one date, a currency's own value comes last, and so wins.
        self.entries = sorted(entries, key=lambda e: (e.since, e.currency != ANY_CURRENCY))

    @classmethod
    def constant(cls, value: Decimal) -> "Varying":
        return cls(Entry(dt.date.min, ANY_CURRENCY, value))

    @classmethod
    def parse(cls, written: object, parse_value: Callable[[str], Decimal]) -> "Varying":
        return cls(*_entries(written, parse_value, dt.date.min, ANY_CURRENCY))

    def at(self, day: dt.date, currency: str, *, shared: bool = True) -> Decimal | None:
        """The value in force. Unless `shared`, one that names no currency doesn't count."""
        for entry in reversed(self.entries):
            applies = entry.currency == currency or (shared and entry.currency == ANY_CURRENCY)
            if applies and entry.since <= day:
                return entry.value
        return None

    def changes(self, first: dt.date, last: dt.date) -> list[dt.date]:
        """The days after `first`, up to `last`, on which a new value starts."""
        if not self.entries or self.entries[-1].since <= first:
            return []
        return sorted({entry.since for entry in self.entries if first < entry.since <= last})


def is_by_currency(written: object) -> bool:
    return (
        isinstance(written, dict)
        and bool(written)
        and all(key in SYMBOLS or key == ANY_CURRENCY for key in written)
    )


def _entries(
    written: object, parse_value: Callable[[str], Decimal], since: dt.date, currency: str
) -> Iterator[Entry]:
    if written is None:
        yield Entry(since, currency, None)
    elif isinstance(written, str):
        yield Entry(since, currency, parse_value(written))
    elif isinstance(written, dict):
        for key, inner in written.items():
            if key in SYMBOLS or key == ANY_CURRENCY:
                yield from _entries(inner, parse_value, since, key)
            else:
                yield from _entries(inner, parse_value, _start_date(key), currency)
    else:
        raise BadValueError(
            _("A list is not a value."),
            _("Write a number, or numbers under currencies (PEN: 30) or dates (2024-05-01: 30)."),
        )


def _start_date(key: str) -> dt.date:
    if key == FROM_THE_START:
        return dt.date.min
    try:
        return parse_date(key)
    except BadValueError:
        raise BadValueError(
            _("“{key}” is neither a currency nor a date.", key=key),
            _("Use PEN, USD, NIO, a date such as 2024-05-01, or “initially”."),
        ) from None
