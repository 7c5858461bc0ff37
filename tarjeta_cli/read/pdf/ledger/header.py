"""The period and the amounts to pay, found by their labels."""

import datetime as dt
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise

from tarjeta_cli.read.pdf.cells import amount_in, currency_in, date_in, money_in
from tarjeta_cli.read.pdf.labels import Label, find_all
from tarjeta_cli.read.pdf.lines import Page

LONGEST_PERIOD = dt.timedelta(days=62)


def period(pages: Sequence[Page], name: str) -> tuple[dt.date, dt.date] | None:
    for label in find_all(pages, name):
        words = [word for line in (label.line, *label.lines_below()) for word in line.words]
        # A date that stands beside the label is the period's; another box may share its lines.
        beside = label.beside()[:1]
        end = date_in(beside[0].text) if beside else None
        dated = [(date, word) for word in words if (date := date_in(word.text))]
        pairs = [
            (abs((first.left + last.right) / 2 - label.middle), start, stop)
            for (start, first), (stop, last) in pairwise(dated)
            if start < stop <= start + LONGEST_PERIOD and end in (None, start, stop)
        ]
        if pairs:
            return min(pairs)[1:]
    return None


def amounts_of(pages: Sequence[Page], name: str) -> dict[str, Decimal]:
    """Only amounts whose currency is printed with them or with their label."""
    found: dict[str, Decimal] = {}
    for label in find_all(pages, name):
        for amounts in _candidates(label):
            found = amounts | found
    return found


def _candidates(label: Label) -> Iterator[dict[str, Decimal]]:
    beside = label.beside()
    if amounts := money_in(beside):
        yield amounts
        return
    currency = currency_in(beside[0].text) if beside else None
    if currency:
        # A value may be aligned to the right of its box, clear of its label.
        edge = beside[0]._replace(right=beside[0].right + beside[0].height)
        label = label._replace(words=(*label.words, edge))
    for line in label.lines_below():
        under = [index for index, word in enumerate(line.words) if label.is_over(word)]
        if not under:
            continue
        amount = amount_in(line.words[under[-1]].text)
        if currency and amount is not None:
            yield {currency: amount}
            return
        # The label may stand over the middle of `S/ 10.00 US$ 2.00`.
        start = under[0] - (under[0] > 0 and amount_in(line.words[under[0]].text) is not None)
        if not (amounts := money_in(line.words[start : under[-1] + 2])):
            return
        yield amounts
