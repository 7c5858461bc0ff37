"""A line's words as tokens: amounts, dates and rates by their shape, and the text between them."""

import itertools
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from tarjeta_cli.model.money import ZERO
from tarjeta_cli.parse.dates import MONTHS, WrittenDate, split_date
from tarjeta_cli.parse.text import fold
from tarjeta_cli.parse.values import BadValueError, parse_amount, parse_rate
from tarjeta_cli.read.pdf.lines import Page, Word

# A wider gap than this, as a share of a letter's height, parts two cells.
CELL_GAP = 0.9

_SYMBOL = r"S/\.?|US\$|U\$[SD]?|USD|PEN|NIO|C\$|\$"
_MONEY = re.compile(
    rf"[+=]?(?P<before>[-(]?)(?P<symbol>{_SYMBOL})?(?P<inside>[-(+]?)"
    r"(?:(?P<cents>[\d.,']*[.,]\d\d)|(?P<whole>\d[\d,]*(?:\.\d)?))"
    r"(?P<after>-|\)|CR)?(?:DB|DR|[+=*.,;])?"
)
_RATE = re.compile(r"\(?(\d+(?:[.,]\d+)?)%[).,;*]*")
_OPENS_MONEY = re.compile(rf"[-(+]?(?:{_SYMBOL})?[-(]?")
_DATE = re.compile(
    r"\d\d?[/-]\d\d?(?:[/-](?:\d\d){1,2})?|\d\d?\.\d\d?\.(?:\d\d){1,2}|\d{4}[/-]\d\d[/-]\d\d"
    r"|\d\d?[/.-]?[a-z]{3,10}\.?(?:[/.-]?(?:\d\d){1,2})?|[a-z]{3,4}[/.-]?\d\d?(?:[/-](?:\d\d){1,2})?"
)
# A typed bar or rule, dots that lead to a value, or a label's colon with no space after it.
_JOINT = re.compile(r"(\||\+?-{4,}\+?|[._=]{3,}|(?<=[^\W\d]:)(?=[\w$]))")
WEEKDAY_NAMES = ("lunes", "martes", "miercoles", "jueves", "viernes", "sabado", "domingo")
SHORT_WEEKDAYS = frozenset(name[:3] for name in WEEKDAY_NAMES)
_DASHES = str.maketrans("−–—‐‑‒", "------")


class Currency(StrEnum):
    """A card has two balances. Whether the local one is in soles or córdobas is its country's."""

    LOCAL = "local"
    DOLLARS = "dollars"


class Token(NamedTuple):
    """One word, or the several words of one value. `key` is the text as labels are compared."""

    text: str
    key: str
    left: float
    right: float
    opens_cell: bool
    money: Decimal | None = None
    currency: Currency | None = None
    day: WrittenDate | None = None
    rate: Decimal | None = None

    @property
    def is_value(self) -> bool:
        return self.money is not None or self.day is not None or self.rate is not None

    @property
    def number(self) -> Decimal | None:
        """A bare `9,000` or `28`, which only its place can show to be money."""
        return _parsed_amount(self.text) if re.fullmatch(r"-?\d[\d,]*(\.\d)?", self.text) else None


class Line(NamedTuple):
    """`number` runs through the document, from 1."""

    number: int
    page: int
    baseline: float
    height: float
    tokens: tuple[Token, ...]

    @property
    def text(self) -> str:
        return joined(self.tokens)

    def is_just_under(self, other: "Line", heights: float) -> bool:
        drop = other.baseline - self.baseline
        return self.page == other.page and 0 < drop <= heights * self.height


def joined(tokens: Iterable[Token]) -> str:
    return " ".join([token.text for token in tokens])


def tokenised(pages: Sequence[Page]) -> list[Line]:
    lines: list[Line] = []
    for page, rows in enumerate(pages):
        for words in rows:
            tokens = tuple(_tokens([part for word in words for part in _parts(word)]))
            height = max(word.height for word in words)
            # A rule of dashes has none.
            if tokens:
                lines.append(Line(len(lines) + 1, page, words[0].baseline, height, tokens))
    edges = Counter(round(t.right) for line in lines for t in line.tokens if t.money is not None)
    return [_with_whole_amounts(line, edges) for line in lines]


def _parts(word: Word) -> Iterator[Word]:
    text = word.text if word.text.isascii() else word.text.translate(_DASHES)
    if text.isalnum():
        yield word
        return
    left, letter = word.left, (word.right - word.left) / len(text)
    for index, part in enumerate(_JOINT.split(text)):
        right = left + letter * len(part)
        if part == "|" or (part and index % 2 == 0):
            yield word._replace(text=part, left=left, right=right)
        left = right


@lru_cache(maxsize=4096)
def _key(text: str) -> str:
    return fold(text).strip(".,:;*¿?¡!")


def _tokens(parts: Sequence[Word]) -> Iterator[Token]:
    words = [word for word in parts if word.text != "|"]
    # One more than the words: the line's end closes a cell too.
    opens = [True] if parts and parts[0].text != "|" else []
    opens += [
        before.text == "|" or word.left - before.right > CELL_GAP * word.height
        for before, word in itertools.pairwise(parts)
        if word.text != "|"
    ]
    opens.append(True)
    texts = [word.text for word in words]
    start = 0
    while start < len(words):
        text, left, right, _baseline, _height = words[start]
        token, count = Token(text, _key(text), left, right, opens[start]), 1
        if _may_be_value(token):
            ahead = texts[start : start + 6], opens[start : start + 7]
            for read in (_rate, _money, _weekday, _day, _blank):
                if found := read(token, *ahead):
                    token, count = found
                    break
        if count > 1:
            text = " ".join(texts[start : start + count])
            # A symbol that is set far to the left is no part of its amount's column.
            if token.money is not None and opens[start + 1]:
                left = words[start + 1].left
            right = words[start + count - 1].right
            token = token._replace(text=text, key=_key(text), left=left, right=right)
        yield token
        start += count


def _may_be_value(token: Token) -> bool:
    may_be_day = token.key in MONTHS or token.key in SHORT_WEEKDAYS
    return may_be_day or not token.text.isalpha() or bool(_OPENS_MONEY.fullmatch(token.text))


# A value and how many words it took. A reader gets the next words, and which of them open a cell.
Found = tuple[Token, int] | None


def _rate(token: Token, texts: Sequence[str], _opens: Sequence[bool]) -> Found:
    count = 2 if "".join(texts[1:2]).startswith("%") else 1
    if match := _RATE.fullmatch("".join(texts[:count])):
        try:
            return token._replace(rate=parse_rate(match[1])), count
        except BadValueError:
            return None
    return None


def _money(token: Token, texts: Sequence[str], opens: Sequence[bool]) -> Found:
    """Without its symbol an amount needs its cents: a looser rule would take codes for money."""
    count = 1
    while count < len(texts) and _OPENS_MONEY.fullmatch("".join(texts[:count])):
        count += 1
    is_apart = any(opens[1:count])
    count += _spaced_thousands(texts[count - 1 :], opens[count - 1 :], has_symbol=count > 1)
    # A sign touches its amount. A symbol may stand far left, but only in a cell of its own.
    is_sign = texts[0] in ("-", "+", "(")
    if (is_sign and opens[1]) or (not opens[0] and (is_apart or is_sign)):
        return None
    after = texts[count] if count < len(texts) else ""
    if after in ("CR", "DB", "DR") or (
        after in ("-", ")") and not opens[count] and opens[count + 1]
    ):
        count += 1
    match = _MONEY.fullmatch("".join(texts[:count]))
    if not match or (match["whole"] and (not match["symbol"] or is_apart)):
        return None
    size = _parsed_amount(match["cents"] or match["whole"])
    if size is None:
        return None
    marks = "".join(filter(None, match.group("before", "inside", "after")))
    is_credit = "-" in marks or "CR" in marks or ("(" in marks and ")" in marks)
    symbol = match["symbol"]
    is_last = count + 1 == len(texts) and not opens[count]
    if is_last and not symbol and re.fullmatch(_SYMBOL, after):
        symbol, count = after, count + 1
    return token._replace(money=ZERO - size if is_credit else size, currency=_of(symbol)), count


def _spaced_thousands(texts: Sequence[str], opens: Sequence[bool], *, has_symbol: bool) -> bool:
    """`1 234.56`. Within a name, as in `KM 14 250.00`, the first number is the name's."""
    if len(texts) < 2 or opens[1] or not re.match(r"\d{3}[.,]\d\d(?![\d%])", texts[1]):
        return False
    head = re.fullmatch(rf"[-(]?({_SYMBOL})?-?[1-9]\d{{0,2}}", texts[0])
    return bool(head and (head[1] or has_symbol or opens[0]))


def _of(symbol: str | None) -> Currency | None:
    if not symbol:
        return None
    return Currency.DOLLARS if symbol[0] in "U$" else Currency.LOCAL


@lru_cache(maxsize=1024)
def _parsed_amount(digits: str) -> Decimal | None:
    try:
        return parse_amount(digits if digits[-3:-2] != "," else _with_point(digits))
    except BadValueError:
        return None


def _with_point(digits: str) -> str:
    """`1.234,56` as `1,234.56`."""
    return digits.translate(str.maketrans(",.", ".,"))


def _day(token: Token, texts: Sequence[str], opens: Sequence[bool]) -> Found:
    count = 1 if _DATE.fullmatch(token.key) else _spelt_out([*map(_key, texts), "", ""], opens)
    if not count:
        return None
    try:
        day = split_date(" ".join(map(_key, texts[:count])))
    except BadValueError:
        return None
    return token._replace(day=day), count


def _weekday(token: Token, texts: Sequence[str], opens: Sequence[bool]) -> Found:
    """`Lun 05 Ene`. In `MAR 28 ABR 01` the first word is a month."""
    if token.key not in SHORT_WEEKDAYS or len(texts) < 2 or opens[1]:
        return None
    if token.key in MONTHS and _is_short(texts[1]) and _is_short("".join(texts[3:4])):
        return None
    found = _day(token._replace(key=_key(texts[1])), texts[1:], opens[1:])
    return (found[0], found[1] + 1) if found else None


def _spelt_out(keys: Sequence[str], opens: Sequence[bool]) -> int:
    """How many words make `03 SET`, `SEP 05` or `11 de febrero de 2026`; 0 if they don't."""
    count = 3 if keys[1] == "de" else 2
    if not (_is_short(keys[0]) and keys[count - 1] in MONTHS):
        count = 2
        if not (keys[0] in MONTHS and _is_short(keys[1])) or opens[1]:
            return 0
    year = count + (keys[count] in ("de", "del"))
    if re.fullmatch(r"(19|20)\d\d", keys[year]) and not opens[year]:
        return year + 1
    # In `03 SET 05 SET` the 05 is the next date's day, and in `03 SET 24 HORAS` a shop's name.
    is_year = _is_short(keys[count]) and not opens[count] and keys[count + 1] not in MONTHS
    return count + 1 if is_year and (opens[count + 1] or _is_short(keys[count + 1])) else count


def _is_short(key: str) -> bool:
    return len(key) <= 2 and key.isdigit()


def _blank(token: Token, texts: Sequence[str], opens: Sequence[bool]) -> Found:
    """An empty cell, printed as `-` or `---`. Before a word, a dash is a formula's minus."""
    before_word = len(texts) > 1 and any(map(str.islower, texts[1]))
    is_blank = opens[0] and opens[1] and not token.text.strip("-") and not before_word
    return (token._replace(money=ZERO), 1) if is_blank else None


def _with_whole_amounts(line: Line, edges: Counter[int]) -> Line:
    """A bare `450` at a line's end is an amount if others end where it does."""
    tokens = list(line.tokens)
    for index in reversed(range(1, len(tokens))):
        token = tokens[index]
        if token.money is None:
            number = token.number if token.opens_cell and token.text[-1].isdigit() else None
            if number is None or sum(edges[round(token.right) + off] for off in (-1, 0, 1)) < 2:
                break
            tokens[index] = token._replace(money=number)
    return line._replace(tokens=tuple(tokens))
