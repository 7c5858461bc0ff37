"""A row that bills one cuota of a plan, as `02/12` or `006 001` tells."""

import datetime as dt
from collections.abc import Sequence
from decimal import Decimal

from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.read.pdf.cells import amount_in, day_in, rate_in
from tarjeta_cli.read.pdf.labels import first
from tarjeta_cli.read.pdf.ledger.entries import Entry
from tarjeta_cli.read.pdf.lines import Word, joined
from tarjeta_cli.read.pdf.privacy import description_of
from tarjeta_cli.read.pdf.reading import Plan
from tarjeta_cli.read.wording import cuota_notation

SHORTEST_MONTH = dt.timedelta(days=28)


def plan_in(entry: Entry, closing: dt.date, currency: str | None = None) -> Plan | None:
    """Without `currency`, the column of the cuota tells it. Unlabelled figures are not guessed."""
    words = entry.line.words[len(entry.days) :] if currency else entry.words
    found = _notation(words)
    if not found or not entry.days:
        return None
    start, stop, (number, count) = found
    figures = [value for word in words[stop:] if (value := amount_in(word.text)) is not None]
    billed = {key: amount for key, amount in (entry.amounts or {}).items() if amount}
    if currency and any(figures):
        while not (cuota := figures.pop()):
            pass
    elif not currency and len(billed) == 1:
        ((currency, cuota),) = billed.items()
    else:
        return None
    price = amount_in(words[start - 1].text) if start else None
    name = words[: start if price is None else start - 1]
    # The year isn't printed, and the purchase is at least as old as its cuotas.
    date = day_in(entry.days[-1].text, closing - max(number - 1, 0) * SHORTEST_MONTH)
    tea = first(rate_in(word.text) for word in words[stop:])
    row = CuotaRow(date, price, number, count, tea, *_parts(figures, cuota), cuota)
    description = description_of([*name, *entry.more])
    return Plan(entry.line.number, currency, row._replace(description=description))


def _notation(words: Sequence[Word]) -> tuple[int, int, tuple[int, int]] | None:
    for stop in range(len(words), 0, -1):
        for start in range(stop - 1, max(stop - 3, -1), -1):
            if notation := cuota_notation(joined(words[start:stop])):
                return start, stop, notation
    return None


def _parts(figures: Sequence[Decimal], cuota: Decimal) -> tuple[Decimal | None, Decimal | None]:
    """Capital and interest stand just before the cuota, and are taken only if they make it."""
    if len(figures) >= 2 and figures[-2] + figures[-1] == cuota:
        return figures[-2], figures[-1]
    return None, None
