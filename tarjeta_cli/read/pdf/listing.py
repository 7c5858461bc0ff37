"""The list of movements: which lines belong to it, and the parts of each.

Nothing here settles an amount's currency or its side. That is left to the proof.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from tarjeta_cli.model.transaction import CLAIMS
from tarjeta_cli.read.pdf.boxes import Sheet
from tarjeta_cli.read.pdf.phrases import Phrase, heads_a_list, phrase_of
from tarjeta_cli.read.pdf.privacy import description_of, names_a_card
from tarjeta_cli.read.pdf.remarks import Remarks
from tarjeta_cli.read.pdf.tokens import Currency, Line, Token
from tarjeta_cli.read.pdf.vocabulary import (
    CURRENCY_WORDS,
    DATE_FIELDS,
    Field,
    Section,
    section_named,
)
from tarjeta_cli.read.wording import classify, cuota_notation

# As shares of a letter's height: the next line of a name, and the next line of the same table.
WRAPPED = 1.7
SAME_TABLE = 4.5

OPENINGS = frozenset({Field.OPENING, Field.OPENING_CHARGES})
SUBTOTALS = frozenset({Field.SUBTOTAL, Field.SOME_TOTAL})
TOTALS = frozenset({Field.FULL, Field.BILLED, Field.BALANCE, Field.DEBT, Field.MINIMUM})
# Figures that a list may print as if they were rows, even with a date.
NOT_MOVEMENTS = OPENINGS | {Field.IF_MINIMUM, Field.IF_TOTAL}
_BANKS_OWN = (
    r"(cargos?|comision|seguro|servicio|gastos?|interes|intereses|impuesto|iva|ajuste|reversion"
    r"|bonificacion|mantenimiento|penalidad|membresia|cuotas?)\b"
)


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


class Listing(NamedTuple):
    """`lines` are those that it took, which hold no summary."""

    entries: list[Entry]
    lines: set[int]
    titles: dict[int, Section]


def listing_of(sheet: Sheet, remarks: Remarks) -> Listing:
    entries = [_split(line, sheet, date_first=True) for line in sheet.lines]
    if not any(_is_row(entry) for entry in entries):
        entries = [_split(line, sheet, date_first=False) for line in sheet.lines]
    taken = _join_wrapped(entries)
    walk = _Walk(sheet, remarks)
    remaining = [entry for entry in entries if entry.line.number not in taken]
    for index, entry in enumerate(remaining):
        walk.take(entry, remaining[index + 1 : index + 12])
    return Listing(walk.entries, taken | {entry.line.number for entry in walk.entries}, walk.titles)


def _is_row(entry: Entry) -> bool:
    return bool(entry.days and entry.tail)


def _split(line: Line, sheet: Sheet, *, date_first: bool) -> Entry:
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
    if not days and end < len(tokens):
        return Entry(line, (), tokens, ())
    entry = Entry(line, days, words, tokens[start:end], tokens[end:])
    return _with_currency(entry) if days else entry


def _with_currency(entry: Entry) -> Entry:
    for token in (*entry.after, *reversed(entry.words)):
        if not (token.opens_cell and token.key in CURRENCY_WORDS and len(entry.tail) == 1):
            continue
        after = entry.line.tokens[entry.line.tokens.index(token) + 1 :]
        if not after or after[0].opens_cell or after[0].is_value:
            words = tuple(word for word in entry.words if word is not token)
            return entry._replace(words=words, currency=CURRENCY_WORDS[token.key])
    return entry


def _dates_in(tokens: Sequence[Token], first: bool) -> tuple[tuple[Token, ...], tuple[Token, ...]]:
    """A row's one or two dates, and its other words. A reference before them is dropped."""
    at = next((index for index, token in enumerate(tokens) if token.day), None)
    if at is None:
        return (), tuple(tokens)
    before, day, rest = tokens[:at], tokens[at], list(tokens[at + 1 :])
    if at <= 2 and all(re.search(r"\d", token.text) and not token.is_value for token in before):
        before = ()
    elif first or not day.opens_cell or (rest and not rest[0].opens_cell):
        return (), tuple(tokens)
    for index, token in enumerate(rest):
        # Further on, `02/12` may be a cuota, so only a date with a month's name or a year counts.
        is_column = token.opens_cell and token.day and (token.day.year or not token.day.swappable)
        if token.day and (index == 0 or is_column) and _shape(token) == _shape(day):
            return (day, rest.pop(index)), (*before, *rest)
    return (day,), (*before, *rest)


def _shape(token: Token) -> str:
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "9", token.text))


def _is_in_a_box(day: Token, line: Line, sheet: Sheet) -> bool:
    """Whether it is the closing or the due date, on a line that other boxes share."""
    near = [other for other in sheet.above(line, 3) if not other.tokens[0].day]
    near += [line] if day is not line.tokens[0] else []
    if not any(p.field in DATE_FIELDS for other in near for p in sheet.labels(other)):
        return False
    return any(v.token == day and v.field in DATE_FIELDS for v in sheet.values(line))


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
        if below and _is_row(below) and not entry.tail and _continues(below, entry):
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
    if not row.tail or row.words[-1].key in ("de", "del", "por", "en", "y"):
        return True
    # A label with no amount this month, or a title, may stand where a name would.
    words = phrase_of(entry.words)
    is_title = " " in words.words and section_named(words.words)
    return not (is_title or words.field in SUBTOTALS or _is_charge(entry.words))


def _is_charge(words: Sequence[Token]) -> bool:
    return classify(description_of(words), False)[0] in CLAIMS


class _Walk:
    """Goes down the pages, in and out of the list."""

    def __init__(self, sheet: Sheet, remarks: Remarks) -> None:
        self.entries: list[Entry] = []
        self.titles: dict[int, Section] = {}
        self._sheet, self._remarks = sheet, remarks
        self._inside = False
        self._section = self._resumed = Section.ANY
        self._block = self._blocks = 0
        self._last: Line | None = None

    def take(self, entry: Entry, following: Sequence[Entry]) -> None:
        line = entry.line
        if self._last and line.page != self._last.page and self._section in _ASIDES:
            # A page's foot interrupted the list.
            self._section, self._block = self._resumed, 0
        if _is_row(entry) and (entry.words or entry.over or entry.under):
            self._take_dated(entry)
        elif not entry.tail:
            self._take_text(entry, following)
        elif line.number not in self._sheet.frame or self._follows_list(line):
            self._take_undated(entry, following)
        if self._last is None or line.page != self._last.page:
            self._last = line

    def _follows_list(self, line: Line) -> bool:
        """Each currency's page may close with the same line in the same place."""
        return (
            bool(self.entries)
            and self.entries[-1].line.number == line.number - 1
            and (phrase_of(line.tokens).field in SUBTOTALS)
        )

    def _add(self, entry: Entry, label: Phrase | None = None) -> None:
        self.entries.append(entry._replace(label=label, section=self._section, block=self._block))
        self._last = entry.line

    def _open_block(self) -> None:
        self._blocks += 1
        self._block = self._blocks

    def _take_dated(self, entry: Entry) -> None:
        phrase = phrase_of([*entry.over, *entry.words, *entry.under])
        if not phrase.words and (phrase.currency or not self._inside):
            return
        if self._section is Section.SUMMARY:
            self._section, self._block = self._resumed, 0
        self._inside = True
        if entry.words and re.fullmatch(r"-?[\d,]*\d\.\w\w-?", entry.words[-1].text):
            self._remarks.not_understood(entry.line)
        elif phrase.field in NOT_MOVEMENTS | {Field.BALANCE, Field.BILLED, Field.SUBTOTAL}:
            self._add(entry, phrase)
        else:
            self._add(entry)
        if self._section is Section.OPENING:
            self._section = Section.ANY

    def _take_text(self, entry: Entry, following: Sequence[Entry]) -> None:
        line = entry.line
        phrases = self._sheet.phrases(line)
        title = next((phrase for phrase in phrases if phrase.words), None)
        has_money = any(token.money is not None for token in line.tokens)
        if has_money:
            if self._inside and (entry.days or re.match(r"\S{1,2}/\S{2}/\S", line.text)):
                self._remarks.not_understood(line)
        elif heads_a_list(line):
            self._inside = True
            self._last = line
            if self._section is Section.SUMMARY or self._section not in _ASIDES:
                self._block = 0
            if self._section is Section.SUMMARY:
                self._section = self._resumed
        elif (title and title is phrases[0]) or (title and not phrases[0].words):
            section = None if title.is_sentence else section_named(title.words)
            if section and not self._is_empty_row(entry, section, following):
                self._enter(section, line, following)
            elif self._is_unknown_title(entry, following):
                self._section = Section.ANY

    def _is_empty_row(self, entry: Entry, section: Section, following: Sequence[Entry]) -> bool:
        """`INTERESES` may be a row with no amount this month, or a box's label."""
        money = next((other for other in following if other.tail), None)
        if section in _ASIDES or (section is Section.CUOTAS and " " in entry.line.text):
            return False
        if money is None or not (money.days or (money.phrase and money.phrase.words)):
            return section is not Section.OPENING
        if money.days or section is Section.OPENING:
            return False
        return (
            not (section is Section.CHARGES and self._inside) or _field(money) in SUBTOTALS | TOTALS
        )

    def _enter(self, section: Section, line: Line, following: Sequence[Entry]) -> None:
        if self._section not in _ASIDES:
            self._resumed = self._section
        self._section, self._block, self._last = section, 0, line
        self.titles[line.number] = section
        if section is Section.NOT_BILLED:
            self._open_block()
        elif section is Section.OPENING:
            self._inside = True

    def _is_unknown_title(self, entry: Entry, following: Sequence[Entry]) -> bool:
        """Between two rows, and where the titles stand: it ends the section before it."""
        if not (self.entries and self.titles and following) or names_a_card(entry.line):
            return False
        title = self._sheet.lines[max(self.titles) - 1]
        is_aligned = abs(title.tokens[0].left - entry.line.tokens[0].left) < title.height
        is_next = self.entries[-1].line.number > title.number and entry.line.is_just_under(
            self.entries[-1].line, SAME_TABLE
        )
        return is_aligned and is_next and not re.search(r"\d", entry.line.text)

    def _take_undated(self, entry: Entry, following: Sequence[Entry]) -> None:
        phrase, field = entry.phrase, _field(entry)
        if self._section is Section.OPENING and phrase:
            self._add(entry, phrase._replace(field=Field.OPENING))
            self._section = Section.ANY
        elif field in OPENINGS and phrase:
            self._take_opening(entry, phrase._replace(field=field), following)
        elif not self._inside or self._section in _ASIDES or not phrase:
            return
        elif not field and section_named(phrase.words) is Section.SUMMARY:
            self._enter(Section.SUMMARY, entry.line, following)
        elif field in SUBTOTALS | TOTALS | NOT_MOVEMENTS:
            self._add(entry, phrase._replace(field=field))
            if field in TOTALS or phrase.words in ("total", "totales"):
                self._open_block()
        elif field in (Field.MINIMUM_CAPITAL, Field.OVERDUE):
            self._enter(Section.SUMMARY, entry.line, following)
        elif self._is_undated_row(entry, phrase):
            if self._is_apart(entry):
                self._open_block()
            self._add(entry)
        elif not (field or self._block or self._is_apart(entry)) and _has_amount(entry, phrase):
            self._remarks.not_understood(entry.line)

    def _is_apart(self, entry: Entry) -> bool:
        """Far below the list, with more between them than labels that have no amount."""
        last, line = self._last, entry.line
        if last is None or last.page != line.page or line.is_just_under(last, SAME_TABLE):
            return False
        between = self._sheet.lines[last.number : line.number - 1]
        return not (between and all(_is_charge(other.tokens) for other in between))

    def _take_opening(self, entry: Entry, label: Phrase, following: Sequence[Entry]) -> None:
        """One that opens the list is part of it. One that opens a summary is not."""
        money = next((e for e in following if e.tail and _field(e) not in OPENINGS), None)
        before = self._sheet.lines[max(entry.line.number - 4, 0) : entry.line.number - 1]
        if (money and _is_row(money)) or (self._inside and any(map(heads_a_list, before))):
            if self._section in _ASIDES:
                self._section = Section.ANY
            self._inside, self._block = True, 0
            self._add(entry, label)
        elif self._inside:
            self._enter(Section.SUMMARY, entry.line, following)

    def _is_undated_row(self, entry: Entry, phrase: Phrase) -> bool:
        if any(token.rate is not None for token in entry.words) and not any(
            t.money for t in entry.tail
        ):
            return False
        if self._section is Section.CUOTAS and any(cuota_notation(t.text) for t in entry.words):
            return True
        if any(token.money is not None for token in entry.words) or phrase.is_sentence:
            return False
        if self._section is Section.CHARGES:
            return bool(phrase.words)
        return bool(re.match(_BANKS_OWN, phrase.words)) or _is_charge(entry.words)


_ASIDES = (Section.SUMMARY, Section.NOT_BILLED)


def _has_amount(entry: Entry, phrase: Phrase) -> bool:
    return bool(phrase.words) and any(token.money for token in entry.tail)


def _field(entry: Entry) -> Field | None:
    phrase = entry.phrase
    if phrase is None or any(token.money is not None for token in entry.words):
        return None
    return phrase.field
