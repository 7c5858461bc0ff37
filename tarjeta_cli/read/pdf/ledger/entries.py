"""A ledger's lines as entries: dates, words and amounts, with wrapped lines put together."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tarjeta_cli.read.pdf.cells import Amounts, closing_pair, currency_in, is_day
from tarjeta_cli.read.pdf.labels import starts_with
from tarjeta_cli.read.pdf.ledger.columns import Columns, columns_in
from tarjeta_cli.read.pdf.ledger.layouts import Layout
from tarjeta_cli.read.pdf.lines import Line, Page, Word
from tarjeta_cli.read.pdf.privacy import MASKED_CARD

# As a share of a letter's height.
NEXT_LINE = 1.8


class Entry(NamedTuple):
    """`days` are the words of its dates. `more` is the rest of a name that wrapped."""

    line: Line
    days: Sequence[Word]
    words: Sequence[Word]
    amounts: Amounts | None
    more: Sequence[Word] = ()

    def starts_with(self, label: str) -> bool:
        return bool(label) and starts_with(self.line.keys[len(self.days) :], label)


def entries_of(pages: Sequence[Page], layout: Layout) -> Iterator[Entry]:
    headings = (columns_in(line, layout.columns) for page in pages for line in page)
    columns = next(filter(None, headings), None)
    for page in pages:
        entries: list[Entry] = []
        for above, line in zip([None, *page], page, strict=False):
            columns = columns_in(line, layout.columns) or columns
            entry = _entry(line, columns)
            is_close = above and above.baseline - line.baseline < NEXT_LINE * line.words[0].height
            if is_close and (whole := _continued(entries[-1], entry, layout)):
                entries[-1] = whole
            else:
                entries.append(entry)
        yield from entries


def _entry(line: Line, columns: Columns | None) -> Entry:
    count = 0
    while count < min(2, len(line.words)) and is_day(line.words[count].text):
        count += 1
    days, rest = line.words[:count], line.words[count:]
    if columns:
        words, amounts = columns.split(rest)
    else:
        amounts = closing_pair(rest)
        words = rest[:-2] if amounts else rest
    # An amount after its own symbol belongs to a summary box, not to the columns.
    if not days and words and currency_in(words[-1].text) and not words[-1].text.isalpha():
        return Entry(line, days, rest, None)
    return Entry(line, days, words, amounts)


def _continued(above: Entry, entry: Entry, layout: Layout) -> Entry | None:
    """`above` with `entry` added, if that is the rest of its name or its missing amounts."""
    labels = (*layout.sections, *layout.subtotals, layout.total, layout.cuota_table)
    if entry.days or any(map(entry.starts_with, labels)) or (above.amounts and entry.amounts):
        return None
    if not any(char.isalnum() for word in entry.words for char in word.text):
        return above._replace(amounts=above.amounts or entry.amounts)
    if not above.days or not above.words or re.search(MASKED_CARD, entry.line.text):
        return None
    if abs(entry.words[0].left - above.words[0].left) > entry.words[0].height:
        return None
    if entry.amounts:
        return above._replace(words=(*above.words, *entry.words), amounts=entry.amounts)
    return above._replace(more=(*above.more, *entry.words))
