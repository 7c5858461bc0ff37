"""Each line as an entry: its dates, its words and its last amounts, with wrapped lines joined."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from tarjeta_cli.model.transaction import CLAIMS
from tarjeta_cli.read.pdf.boxes import values_on
from tarjeta_cli.read.pdf.phrases import Phrase, heads_a_list, phrase_of
from tarjeta_cli.read.pdf.privacy import description_of, names_a_card
from tarjeta_cli.read.pdf.sheet import Sheet
from tarjeta_cli.read.pdf.tokens import Currency, Line, Token
from tarjeta_cli.read.pdf.vocabulary import (
    CURRENCY_WORDS,
    DATE_FIELDS,
    WEEKDAYS,
    Field,
    Section,
    section_named,
)
from tarjeta_cli.read.wording import classify

# The next line of a name, as a share of a letter's height.
WRAPPED = 2.1

OPENINGS = frozenset({Field.OPENING, Field.OPENING_CHARGES})
SUBTOTALS = frozenset({Field.SUBTOTAL, Field.SOME_TOTAL})
TOTALS = frozenset({Field.FULL, Field.BILLED, Field.BALANCE, Field.DEBT, Field.MINIMUM})
# Figures that a list may print as if they were rows, even with a date.
NOT_MOVEMENTS = OPENINGS | {Field.IF_MINIMUM, Field.IF_TOTAL}


class Entry(NamedTuple):
    """A line of the list. `tail` is its closing amounts, and `words` what stands before them.

    `label` is set on what is no movement. `name` is the words with the lines that wrap round them.
    The proof tries the list with and without each `block` other than 0.
    """

    line: Line
    days: tuple[Token, ...]
    words: tuple[Token, ...]
    tail: tuple[Token, ...]
    after: tuple[Token, ...] = ()
    label: Phrase | None = None
    section: Section = Section.ANY
    block: int = 0
    # Where a column says each row's currency.
    currency: Currency | None = None
    over: tuple[Token, ...] = ()
    under: tuple[Token, ...] = ()

    @property
    def field(self) -> Field | None:
        return self.label.field if self.label else None

    @property
    def phrase(self) -> Phrase | None:
        return phrase_of(self.words) if self.words else None


def entries_of(sheet: Sheet) -> tuple[list[Entry], set[int]]:
    """Also gives the lines that were joined to others."""
    entries = [split(line, sheet, date_first=True) for line in sheet.lines]
    if not any(is_row(entry) for entry in entries):
        entries = [split(line, sheet, date_first=False) for line in sheet.lines]
    entries = [Entry(e.line, (), e.line.tokens, ()) if _says_which_cuota(e) else e for e in entries]
    _date_groups(entries)
    wrapped = _join_wrapped(entries)
    return [entry for entry in entries if entry.line.number not in wrapped], wrapped


def is_row(entry: Entry) -> bool:
    return bool(entry.days and entry.tail)


def split(line: Line, sheet: Sheet, *, date_first: bool) -> Entry:
    tokens = line.tokens
    end = len(tokens)
    while end and tokens[end - 1].money is None:
        end -= 1
    # Other columns may follow the amounts, but a sentence that goes on is no row.
    if not end or (end < len(tokens) and (not tokens[end].opens_cell or len(tokens) > end + 3)):
        end = len(tokens)
    start = end
    while start and tokens[start - 1].money is not None:
        start -= 1
    days, words = _dates_in(tokens[:start], date_first)
    if days and _is_in_a_box(days[0], line, sheet):
        days, words = (), tokens[:start]
    entry = _with_currency(Entry(line, days, words, tokens[start:end], tokens[end:]))
    return entry if days or not entry.after else Entry(line, (), tokens, ())


def _with_currency(entry: Entry) -> Entry:
    """A column may say each row's currency."""
    tokens = entry.line.tokens
    for token in (*entry.after, *reversed(entry.words)) if len(entry.tail) == 1 else entry.after:
        if token.opens_cell and token.key in CURRENCY_WORDS and token is not tokens[0]:
            following = tokens[tokens.index(token) + 1 :]
            if not following or following[0].opens_cell or following[0].is_value:
                return entry._replace(
                    words=tuple(word for word in entry.words if word is not token),
                    after=tuple(word for word in entry.after if word is not token),
                    currency=CURRENCY_WORDS[token.key],
                )
    return entry


def _dates_in(tokens: Sequence[Token], first: bool) -> tuple[tuple[Token, ...], tuple[Token, ...]]:
    """A row's one or two dates, and its other words. A reference before them is dropped."""
    at = next((index for index, token in enumerate(tokens) if token.day), None)
    if at is None:
        return (), tuple(tokens)
    before, day, rest = tokens[:at], tokens[at], list(tokens[at + 1 :])
    if at <= 2 and all(map(_is_reference, before)):
        before = ()
    elif first or not day.opens_cell or (rest and not rest[0].opens_cell):
        return (), tuple(tokens)
    for index, token in enumerate(rest):
        # Further on, `02/12` may be a cuota, so only a date with a month's name or a year counts.
        is_column = token.opens_cell and token.day and (token.day.year or not token.day.swappable)
        if token.day and (index == 0 or is_column) and _shape(token) == _shape(day):
            return (day, rest.pop(index)), (*before, *rest)
    return (day,), (*before, *rest)


def _is_reference(token: Token) -> bool:
    is_code = re.search(r"\d", token.text) or len(token.text) == 1 or token.key in WEEKDAYS
    return bool(is_code) and not token.is_value


def _shape(token: Token) -> str:
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "9", token.text))


def _is_in_a_box(day: Token, line: Line, sheet: Sheet) -> bool:
    """Whether it is the closing or the due date, on a line that other boxes share."""
    near = [other for other in sheet.above(line, 3) if not other.tokens[0].day]
    near += [line] if day is not line.tokens[0] else []
    if not any(p.field in DATE_FIELDS for other in near for p in sheet.labels(other)):
        return False
    return any(v.token == day and v.field in DATE_FIELDS for v in values_on(sheet, line))


def _date_groups(entries: list[Entry]) -> None:
    """A date that is alone on its line may head all of that day's rows, or stand under one."""
    alone = [entry for entry in entries if entry.days and not (entry.words or entry.tail)]
    if len(alone) < 2 or any(is_row(entry) for entry in entries):
        return
    days: tuple[Token, ...] = ()
    indexes = range(len(entries))
    is_under = all(_hangs_from_a_row(entries, entries.index(entry)) for entry in alone)
    for index in reversed(indexes) if is_under else indexes:
        entry = entries[index]
        if entry in alone:
            days, entries[index] = entry.days, entry._replace(days=())
        elif entry.tail and field_of(entry) in SUBTOTALS | TOTALS | OPENINGS:
            days = ()
        elif entry.tail:
            entries[index] = entry._replace(days=days)
            days = () if is_under else days


def _hangs_from_a_row(entries: Sequence[Entry], index: int) -> bool:
    """Whether the line above has an amount, and is nearer than the line below."""
    if not index or not entries[index - 1].tail:
        return False
    above, own, *below = (entry.line.baseline for entry in entries[index - 1 : index + 2])
    return all(0 < above - own < abs(own - baseline) - 1 for baseline in below)


def _join_wrapped(entries: list[Entry]) -> set[int]:
    """Give each row the lines on which its name or its amounts go on. Returns their numbers."""
    taken: set[int] = set()
    last = 0
    for index, entry in enumerate(entries):
        if entry.days:
            last = index
            continue
        row, before = entries[last], entries[index - 1].line
        follows = index > 0 and (before is row.line or before.number in taken) and row.days
        gap_up = before.baseline - entry.line.baseline if follows else 0
        if follows and entry.line.is_just_under(before, WRAPPED) and _continues(row, entry):
            if entry.tail:
                words = (*row.words, *row.under, *entry.words)
                entries[last] = row._replace(words=words, under=(), tail=entry.tail)
                taken.add(entry.line.number)
                continue
        else:
            gap_up = 0
        below = entries[index + 1] if index + 1 < len(entries) else None
        if below and is_row(below) and not entry.tail and _continues(below, entry):
            # A row that is centred on its name's lines is closer to them than lines usually are.
            gap = entry.line.baseline - below.line.baseline
            is_close = below.line.is_just_under(entry.line, 1 if below.words else WRAPPED)
            if is_close and (not gap_up or gap < gap_up - 1 or (row.under and not below.words)):
                entries[index + 1] = below._replace(over=entry.words)
                taken.add(entry.line.number)
                continue
        if gap_up:
            entries[last] = row._replace(under=(*row.under, *entry.words))
            taken.add(entry.line.number)
    return taken


def _says_which_cuota(entry: Entry) -> bool:
    """`Cuota 3 de 6 - Capital S/ 90.00`, as a note to the row above: its amounts bill nothing."""
    is_one_cell = not any(token.opens_cell for token in entry.line.tokens[1:])
    return is_one_cell and bool(re.match(r"(?i)cuota \d+ ?(de|/) ?\d", entry.line.text))


def _continues(row: Entry, entry: Entry) -> bool:
    if (row.tail and entry.tail) or names_a_card(entry.line):
        return False
    if not entry.words:
        return bool(entry.tail)
    if sum(word.opens_cell for word in entry.words) > 2 or heads_a_list(entry.line):
        return False
    left, height = entry.words[0].left, entry.line.height
    if not row.words:
        return row.days[-1].right < left and all(entry.words[-1].right < t.left for t in row.tail)
    starts = [row.words[0], *(word for word in row.words if word.opens_cell)]
    if all(abs(left - word.left) > height for word in starts):
        return False
    is_cut = len(row.words) == 1 or row.words[-1].key in ("de", "del", "por", "en", "y")
    if not row.tail or is_cut or _says_which_cuota(entry):
        return True
    # A label with no amount this month, or a title, may stand where a name would.
    words = phrase_of(entry.words)
    is_title = " " in words.words and section_named(words.words)
    return not (is_title or words.field in SUBTOTALS or is_charge(entry.words))


def is_charge(words: Sequence[Token]) -> bool:
    return classify(description_of(words), False)[0] in CLAIMS


def field_of(entry: Entry) -> Field | None:
    phrase = entry.phrase
    if phrase is None or any(token.money is not None for token in entry.words):
        return None
    is_sum = phrase.field is Field.INTEREST and phrase.words.startswith("total ")
    return Field.SOME_TOTAL if is_sum else phrase.field
