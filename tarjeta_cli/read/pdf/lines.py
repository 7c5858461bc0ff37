"""Words with their places on a page, put into lines by their coordinates alone."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from tarjeta_cli.parse.text import fold

# As shares of a letter's height.
SAME_LINE = 0.4
TOUCHING = 0.1


class Word(NamedTuple):
    """In points; `baseline` grows towards the top of the page."""

    text: str
    left: float
    right: float
    baseline: float
    height: float

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2


class Line(NamedTuple):
    """`number` runs through the document. `keys` are the words as labels are compared."""

    number: int
    words: tuple[Word, ...]
    keys: tuple[str, ...]

    @property
    def text(self) -> str:
        return joined(self.words)

    @property
    def baseline(self) -> float:
        return self.words[0].baseline


Page = Sequence[Line]


def joined(words: Iterable[Word]) -> str:
    return " ".join([word.text for word in words])


@lru_cache(maxsize=4096)
def key_of(word: str) -> str:
    return fold(word).strip(".:*")


def lines_of(words: Iterable[Word], first_number: int) -> list[Line]:
    """A page's lines from the top down, whatever the order in which they were drawn."""
    rows: list[list[Word]] = []
    for word in sorted(words, key=lambda word: -word.baseline):
        if rows and rows[-1][0].baseline - word.baseline <= SAME_LINE * word.height:
            rows[-1].append(word)
        else:
            rows.append([word])
    return [
        Line(number, row, tuple([key_of(word.text) for word in row]))
        for number, row in enumerate(map(_whole_words, rows), first_number)
    ]


def _whole_words(pieces: list[Word]) -> tuple[Word, ...]:
    """Join words that were drawn in pieces, and keep one of those drawn twice to look bold."""
    words: list[Word] = []
    for piece in sorted(pieces, key=lambda piece: piece.left):
        last = words[-1] if words else None
        slack = TOUCHING * piece.height
        if last and abs(piece.left - last.right) < slack:
            words[-1] = last._replace(text=last.text + piece.text, right=piece.right)
        elif not (last and piece.text == last.text and piece.left - last.left < slack):
            words.append(piece)
    return tuple(words)
