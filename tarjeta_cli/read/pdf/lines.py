"""Words with their places on a page, put into lines by their coordinates alone."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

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


# Each line's words, from left to right.
Page = Sequence[Sequence[Word]]


def lines_of(words: Iterable[Word]) -> Page:
    """A page's lines from the top down, whatever the order in which they were drawn."""
    rows: list[list[Word]] = []
    for word in sorted(words, key=lambda word: -word.baseline):
        if rows and rows[-1][0].baseline - word.baseline <= SAME_LINE * word.height:
            rows[-1].append(word)
        else:
            rows.append([word])
    return [_whole_words(row) for row in rows]


def _whole_words(pieces: list[Word]) -> list[Word]:
    """Join words that were drawn in pieces, and keep one of those drawn twice to look bold."""
    words: list[Word] = []
    for piece in sorted(pieces, key=lambda piece: piece.left):
        last = words[-1] if words else None
        slack = TOUCHING * piece.height
        if last and abs(piece.left - last.right) < slack:
            words[-1] = last._replace(text=last.text + piece.text, right=piece.right)
        elif not (last and piece.text == last.text and piece.left - last.left < slack):
            words.append(piece)
    return words
