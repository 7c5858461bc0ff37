"""The text between a line's values as phrases, and the currencies that head the lines."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from tarjeta_cli.read.pdf.tokens import Currency, Line, Token, joined
from tarjeta_cli.read.pdf.vocabulary import (
    ABBREVIATIONS,
    CURRENCY_HINTS,
    CURRENCY_WORDS,
    DATE_HEADINGS,
    FILLERS,
    NAME_HEADINGS,
    VAGUE,
    Field,
    field_named,
    field_suggested,
)

# Anything longer is a sentence, which names no figure, column or section.
LONGEST_LABEL = 8
# `Del` and `Al` are labels only when they stand alone.
_ALONE = {"del": Field.START, "al": Field.END}
_left, _right = attrgetter("left"), attrgetter("right")


class Phrase(NamedTuple):
    """`words` are its text as the vocabulary is matched against it."""

    text: str
    words: str
    left: float
    right: float
    currency: Currency | None
    field: Field | None
    # Whether its field is only suggested by some of its words.
    is_loose: bool = False

    @property
    def is_sentence(self) -> bool:
        return self.words.count(" ") >= LONGEST_LABEL


def phrase_of(tokens: Sequence[Token]) -> Phrase:
    left, right = min(map(_left, tokens)), max(map(_right, tokens))
    text = " ".join([token.key for token in tokens if not token.is_value])
    words, currency, field, is_loose = _meaning(text)
    return Phrase(joined(tokens).rstrip(" :"), words, left, right, currency, field, is_loose)


@lru_cache(maxsize=2048)
def _meaning(text: str) -> tuple[str, Currency | None, Field | None, bool]:
    if "." in text:
        text = re.sub(r"\bt\.(c\.)?[en]\.[am]\b", lambda rate: rate[0].replace(".", ""), text)
    keys = re.findall(r"[\w$]+(?:(?<=\bs)/|(?<=\bm)\.[ne]\b)?", text)
    if keys[:1] in (["moneda"], ["tea"]) or len(keys) == 1:
        currencies = CURRENCY_WORDS | CURRENCY_HINTS
    else:
        currencies = CURRENCY_WORDS
    named = {currencies[key] for key in keys if key in currencies}
    if "(" in text:
        keys = re.findall(r"[\w$]+(?:(?<=\bs)/)?", re.sub(r"\([^)]*\)?", " ", text))
    kept = [key for key in keys if key not in FILLERS and key not in currencies]
    words = " ".join([ABBREVIATIONS.get(key, key) for key in kept])
    if words.startswith("f "):
        words = "fecha" + words.removeprefix("f")
    if named and words == "moneda":
        words = ""
    field = field_named(words) if words else _ALONE.get(" ".join(keys))
    if words.startswith("estado cuenta") and keys[-1] == "al" and not field:
        field = Field.END
    loose = None if field or words.count(" ") >= LONGEST_LABEL else field_suggested(words)
    currency = named.pop() if len(named) == 1 else None
    return words, currency, field or loose, bool(loose)


def runs_of(line: Line) -> Iterator[list[Token]]:
    """Text up to a value, a gap or a colon."""
    run: list[Token] = []
    for token in line.tokens:
        if run and (token.is_value or token.opens_cell or _parts(run[-1], token)):
            yield from _labels_in(run)
            run = []
        if not token.is_value:
            run.append(token)
    if run:
        yield from _labels_in(run)


def _parts(before: Token, token: Token) -> bool:
    are_currencies = before.key in CURRENCY_WORDS and token.key in CURRENCY_WORDS
    return before.text.endswith(":") or (are_currencies and _differ(before, token))


def _differ(one: Token, other: Token) -> bool:
    return CURRENCY_WORDS[one.key] != CURRENCY_WORDS[other.key]


def _labels_in(run: list[Token]) -> Iterator[list[Token]]:
    """`Estado de cuenta - Fecha de cierre` is two phrases."""
    start = 0
    for index, token in enumerate(run):
        if token.text in ("-", "·", "•") and index > start:
            yield run[start:index]
            start = index + 1
    if run[start:]:
        yield run[start:]


def heads_a_list(line: Line) -> bool:
    """`Fecha  Descripción  Soles  Dólares`."""
    return names_columns(line) and not any(token.is_value for token in line.tokens)


def names_columns(line: Line) -> bool:
    keys = ".".join([token.key for token in line.tokens]).replace("/", ".").split(".")
    if DATE_HEADINGS.isdisjoint(keys) or NAME_HEADINGS.isdisjoint(keys):
        return False
    return sum(token.opens_cell for token in line.tokens) > 1


class Heading(NamedTuple):
    """The last line that named currencies: one for all that follows, or one for each column."""

    line: Line
    columns: tuple[Phrase, ...]

    @property
    def order(self) -> tuple[Currency, ...]:
        return tuple(dict.fromkeys(column.currency for column in self.columns if column.currency))

    @property
    def sole(self) -> Currency | None:
        return self.order[0] if len(self.order) == 1 else None

    def over(self, left: float, right: float) -> Currency | None:
        """The column that a value is under or beyond. None if it lies between two."""
        under = {c.currency for c in self.columns if c.left < right and c.right > left}
        if under:
            return under.pop() if len(under) == 1 else None
        if right <= self.columns[0].left:
            return self.columns[0].currency
        return self.columns[-1].currency if left >= self.columns[-1].right else None

    def nearest(self, left: float, right: float) -> Currency | None:
        """None for a value that is too far off to be in either column."""
        first, last = self.columns[0], self.columns[-1]
        reach = last.left - first.left
        if right < first.left - reach or left > last.right + reach:
            return None
        # An amount that is clear of both headings is set to the right of its own.
        nearer = min(self.columns, key=lambda column: abs((column.left + column.right) / 2 - left))
        return self.over(left, right) or nearer.currency


def heading_in(line: Line, phrases: Sequence[Phrase]) -> Heading | None:
    columns = tuple(phrase for phrase in phrases if phrase.currency)
    if not columns or any(token.money is not None for token in line.tokens):
        return None
    for column in columns:
        is_label = column.field not in VAGUE
        if is_label or column.is_sentence or "cambio" in column.words:
            return None
    return Heading(line, columns)
