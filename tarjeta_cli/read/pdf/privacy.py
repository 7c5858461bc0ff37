"""What may be kept or quoted of a statement: no holder's name and no card number."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from tarjeta_cli.parse.text import clean, excerpt
from tarjeta_cli.read.pdf.cells import amount_in
from tarjeta_cli.read.pdf.labels import find, first
from tarjeta_cli.read.pdf.lines import Line, Page, Word, joined, key_of

# `400000******0000`, `4000-00XX-XXXX-0000`, `4000 00** **** 0000`.
MASKED_CARD = r"\b\d{4}[ -]?\d{0,2}[*Xx]{2}[*Xx -]{2,14}(\d{4})\b"
# `XXXX-XXXX-XXXX-0000`, `**** 0000`, `terminada en 0000`.
CARD_ENDING = r"(?i)(?:[*x•]{4}[ -]?|termina(?:da)? en )(\d{4})\b"
# A whole card or account number after its label.
NUMBERED = r"(?i)\b(?:tarjeta|cuenta|contrato)(?: n\S{0,5})? ?:? (\d[\d-]{8,}\d|\d{4}(?: \d{4}){3})"
GREETINGS = ("Señor", "Señora", "Señorita", "Señor(a)")
PARTICLES = frozenset(("de", "del", "la", "las", "los", "y"))


class Holder(NamedTuple):
    """The words of the name under the statement's greeting."""

    names: frozenset[str]

    def hidden_in(self, text: str) -> str:
        """A transfer's wording may repeat the name, in part or in another order.

        One word alone stays: it is as likely to be a shop's.
        """
        shown: list[str] = []
        for is_name, run in groupby(text.split(" "), key=lambda word: _bare(word) in self.names):
            words = list(run)
            tells = is_name and len(set(map(_bare, words)) - PARTICLES) > 1
            shown += ["…"] if tells else words
        return " ".join(shown)


def holder_of(pages: Sequence[Page]) -> Holder:
    greeting = first(find(pages, label) for label in GREETINGS)
    below = greeting.lines_below() if greeting else []
    cell = first(
        _first_cell(line) for line in below if greeting and greeting.is_over(line.words[0])
    )
    return Holder(frozenset(_bare(word.text) for word in cell or ()))


def _bare(word: str) -> str:
    return key_of(word).strip(",")


def _first_cell(line: Line) -> Sequence[Word]:
    gaps = enumerate(pairwise(line.words), 1)
    ends = (count for count, (word, after) in gaps if after.left - word.right > 2 * word.height)
    return line.words[: next(ends, len(line.words))]


def card_number(pages: Sequence[Page]) -> str | None:
    """`4000…1234`. The first card named is the holder's; additional cards come after it."""
    texts = ["\n".join(line.text for line in page) for page in pages]
    for pattern in (MASKED_CARD, CARD_ENDING, NUMBERED):
        if match := first(re.search(pattern, text) for text in texts):
            start = match[0][:4] if match[0][:4].isdigit() else ""
            return f"{start}…{re.sub('[ -]', '', match[1])[-4:]}"
    return None


def description_of(words: Sequence[Word]) -> str:
    return clean(re.sub(MASKED_CARD, r"****\1", joined(words)))


def quote_row(line: Line) -> str:
    return excerpt(description_of(line.words))


def quote_amounts(line: Line) -> str:
    """For a line with no date, whose words could be a name or an address."""
    return excerpt("… " + joined(word for word in line.words if amount_in(word.text) is not None))
