"""What may be kept or quoted of a statement: no holder's name and no card number."""

import re
from collections.abc import Sequence

from tarjeta_cli.parse.text import clean, excerpt
from tarjeta_cli.read.pdf.cells import amount_in
from tarjeta_cli.read.pdf.labels import find, first
from tarjeta_cli.read.pdf.lines import Line, Page, Word, joined

# `400000******0000`, `4000-00XX-XXXX-0000`, `4000 00** **** 0000`.
MASKED_CARD = r"(?:\d{4}[ -]?\d{0,2})?[*Xx]{2}[*Xx -]{2,14}(\d{4})\b"
HOLDER_LABELS = ("Señor:", "Señora:", "Señor(a):")


def card_tail(pages: Sequence[Page]) -> str:
    """The first card named is the holder's; additional cards come after it."""
    matches = (re.search(MASKED_CARD, line.text) for page in pages for line in page)
    return next((match[1] for match in matches if match), "")


def without_holder(pages: Sequence[Page]) -> Sequence[Page]:
    """Blank the name under the greeting wherever it is repeated, as in a transfer's wording."""
    greeting = first(find(pages[:1], label) for label in HOLDER_LABELS)
    if not greeting:
        return pages
    below = (line for line in greeting.lines_below() if greeting.is_over(line.words[0]))
    name = next(map(_first_cell, below), ())
    if len(name) < 2 or not all(key.isalpha() for key in name):
        return pages
    return [[_blanked(line, name) for line in page] for page in pages]


def _first_cell(line: Line) -> tuple[str, ...]:
    gaps = zip(line.words, line.words[1:], strict=False)
    ends = (count for count, (a, b) in enumerate(gaps, 1) if b.left - a.right > 2 * a.height)
    return line.keys[: next(ends, len(line.keys))]


def _blanked(line: Line, name: tuple[str, ...]) -> Line:
    for start in range(len(line.keys) if name[0] in line.keys else 0):
        if line.keys[start : (stop := start + len(name))] == name:
            blank = line.words[start]._replace(text="…", right=line.words[stop - 1].right)
            words = (*line.words[:start], blank, *line.words[stop:])
            return Line(line.number, words, (*line.keys[:start], "…", *line.keys[stop:]))
    return line


def description_of(words: Sequence[Word]) -> str:
    return clean(re.sub(MASKED_CARD, r"****\1", joined(words)))


def quote_row(line: Line) -> str:
    return excerpt(description_of(line.words))


def quote_amounts(line: Line) -> str:
    """For a line with no date, whose words could be a name or an address."""
    return excerpt("… " + joined(word for word in line.words if amount_in(word.text) is not None))
