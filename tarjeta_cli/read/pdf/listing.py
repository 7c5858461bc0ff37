"""The list of movements: which lines belong to it, and the parts of each.

Nothing here settles an amount's currency or its side. That is left to the proof.
"""

import re
from collections.abc import Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from tarjeta_cli.model.money import ZERO
from tarjeta_cli.read.pdf.entries import (
    NOT_MOVEMENTS,
    OPENINGS,
    SUBTOTALS,
    TOTALS,
    Entry,
    entries_of,
    field_of,
    is_charge,
    is_row,
    split,
)
from tarjeta_cli.read.pdf.phrases import Phrase, heads_a_list, phrase_of
from tarjeta_cli.read.pdf.privacy import names_a_card
from tarjeta_cli.read.pdf.remarks import Remarks
from tarjeta_cli.read.pdf.sheet import Sheet
from tarjeta_cli.read.pdf.tokens import Line, joined
from tarjeta_cli.read.pdf.vocabulary import (
    Field,
    Section,
    section_named,
)

# The next line of the same table, as a share of a letter's height.
SAME_TABLE = 4.5
LINES_AHEAD = 40
# The block of the rows that take their date from the row above. They may be notes instead.
SHARED_DATES = -1

_ASIDES = (Section.SUMMARY, Section.NOT_BILLED)
_NOTATION = r"\d ?(/|de) ?\d"
_BANKS_OWN = (
    r"(cargos?|comision|seguro|servicio|gastos?|interes|intereses|impuesto|iva|ajuste|reversion"
    r"|bonificacion|mantenimiento|penalidad|membresia|cuotas?)\b"
)


class Listing(NamedTuple):
    """`lines` are those that it took, which hold no summary."""

    entries: list[Entry]
    lines: set[int]
    titles: dict[int, Section]


def listing_of(sheet: Sheet, remarks: Remarks) -> Listing:
    entries, wrapped = entries_of(sheet)
    days = [joined(entry.days) for entry in entries if is_row(entry)]
    walk = _Walk(sheet, remarks, repeats_dates=any(a == b for a, b in pairwise(days)))
    for index, entry in enumerate(entries, 1):
        walk.take(entry, entries[index : index + LINES_AHEAD])
    taken = wrapped | {entry.line.number for entry in walk.entries}
    return Listing(walk.entries, taken, walk.titles)


class _Walk:
    """Goes down the pages, in and out of the list."""

    def __init__(self, sheet: Sheet, remarks: Remarks, *, repeats_dates: bool) -> None:
        self.entries: list[Entry] = []
        self.titles: dict[int, Section] = {}
        self._sheet, self._remarks, self._repeats_dates = sheet, remarks, repeats_dates
        self._inside = False
        self._section = self._resumed = Section.ANY
        self._block = self._blocks = 0
        self._last: Line | None = None
        # Whether a note or an unknown title has come since the last row.
        self._is_interrupted = False

    def take(self, entry: Entry, following: Sequence[Entry]) -> None:
        line = entry.line
        if self._last and line.page != self._last.page and self._section in _ASIDES:
            # A page's foot interrupted the list.
            self._section, self._block = self._resumed, 0
        if self._section is Section.CUOTAS and entry.tail and not entry.days:
            entry = split(line, self._sheet, date_first=False)
        if is_row(entry) and (entry.words or entry.over or entry.under):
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
        self._last, self._is_interrupted = entry.line, False

    def _open_block(self) -> None:
        self._blocks += 1
        self._block = self._blocks

    def _leave_summary(self, line: Line) -> None:
        """Rows that follow a box may be the list going on, or a table that belongs to the box."""
        if self._section is Section.SUMMARY:
            self._section, self._block = self._resumed, 0
            if self.entries and self.entries[-1].line.page == line.page:
                self._open_block()

    def _take_dated(self, entry: Entry) -> None:
        phrase = phrase_of([*entry.over, *entry.words, *entry.under])
        if not re.search("[a-z]", phrase.words):
            return
        self._leave_summary(entry.line)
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
            self._interrupt()
            if self._inside and (entry.days or re.match(r"\S{1,2}/\S{2}/\S", line.text)):
                self._remarks.not_understood(line)
        elif heads_a_list(line):
            self._inside = True
            if self._section is Section.NOT_BILLED and not self._is_under_its_title(line):
                self._section = self._resumed
            self._last = line
            if self._section not in _ASIDES:
                self._block = 0
            self._leave_summary(line)
        elif (title and title is phrases[0]) or (title and not phrases[0].words):
            # A box's label of several lines may end in `cuotas`.
            is_part = self._sheet.labels(line)[phrases.index(title)].words != title.words
            section = None if title.is_sentence or is_part else section_named(title.words)
            if section and not self._is_empty_row(entry, section, following):
                self._enter(section, line)
            elif self._is_unknown_title(entry, following):
                self._section = Section.ANY
            elif title.words.count(" ") > 1 and not is_charge(line.tokens):
                self._interrupt()

    def _interrupt(self) -> None:
        self._is_interrupted = bool(self.entries and self.entries[-1].days)

    def _is_under_its_title(self, heading: Line) -> bool:
        """A box of points, or a card named after its miles, may come before the list."""
        between = self._sheet.lines[max(self.titles) : heading.number - 1]
        return not any(token.is_value or token.number for line in between for token in line.tokens)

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
            not (section is Section.CHARGES and self._inside)
            or field_of(money) in SUBTOTALS | TOTALS
        )

    def _enter(self, section: Section, line: Line) -> None:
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
        phrase, field = entry.phrase, field_of(entry)
        if self._section is Section.OPENING and phrase:
            self._add(entry, phrase._replace(field=Field.OPENING))
            self._section = Section.ANY
        elif field in OPENINGS and phrase:
            self._take_opening(entry, phrase._replace(field=field), following)
        elif not self._inside or self._section in _ASIDES or not phrase:
            return
        elif not field and section_named(phrase.words) is Section.SUMMARY:
            self._enter(Section.SUMMARY, entry.line)
        elif self._is_title_with_total(entry, phrase, following):
            self._enter(section_named(phrase.words) or Section.ANY, entry.line)
        elif not self.entries and not field and following and is_row(following[0]):
            # Between the headings and the first row, it is the opening by any name.
            self._add(entry, phrase._replace(field=Field.OPENING))
        elif field in SUBTOTALS | TOTALS | NOT_MOVEMENTS:
            self._add(entry, phrase._replace(field=field))
            if field in TOTALS or phrase.words in ("total", "totales"):
                self._open_block()
        elif field in (Field.MINIMUM_CAPITAL, Field.OVERDUE):
            self._enter(Section.SUMMARY, entry.line)
        elif self._is_undated_row(entry, phrase):
            if self._is_interrupted or self._is_apart(entry):
                self._open_block()
            self._add(entry)
        elif field in (None, Field.TO_PAY) and self._shares_a_date(entry):
            self._add(entry._replace(days=self.entries[-1].days))
            self.entries[-1] = self.entries[-1]._replace(block=SHARED_DATES)
        elif not (field or self._block or self._is_apart(entry)) and _has_amount(entry, phrase):
            self._remarks.not_understood(entry.line)

    def _shares_a_date(self, entry: Entry) -> bool:
        """A day may be printed only on the first of its rows."""
        row = self.entries[-1] if self.entries and not self._repeats_dates else None
        if not (row and row.days and row.words and entry.line.is_just_under(row.line, SAME_TABLE)):
            return False
        is_aligned = abs(entry.words[0].left - row.words[0].left) < 1
        is_in_columns = entry.tail[0].opens_cell and entry.tail[0].left > row.words[-1].right
        return is_aligned and is_in_columns and not any(word.money for word in entry.words)

    def _is_title_with_total(
        self, entry: Entry, phrase: Phrase, following: Sequence[Entry]
    ) -> bool:
        """`CONSUMOS  735.40`, over the rows that add up to it."""
        rows = list(takewhile(is_row, following))
        if not (rows and section_named(phrase.words)):
            return False
        if not self._is_undated_row(entry, phrase):
            return True
        sizes = [abs(token.money or ZERO) for token in entry.tail]
        return sum(sizes) == sum(abs(token.money or ZERO) for row in rows for token in row.tail)

    def _is_apart(self, entry: Entry) -> bool:
        """Far below the list, with more between them than labels that have no amount."""
        last, line = self._last, entry.line
        if last is None or last.page != line.page or line.is_just_under(last, SAME_TABLE):
            return False
        between = self._sheet.lines[last.number : line.number - 1]
        return not (between and all(is_charge(other.tokens) for other in between))

    def _take_opening(self, entry: Entry, label: Phrase, following: Sequence[Entry]) -> None:
        """One that opens the list is part of it. One that opens a summary is not."""
        money = next((e for e in following if e.tail and field_of(e) not in OPENINGS), None)
        before = self._sheet.lines[max(entry.line.number - 4, 0) : entry.line.number - 1]
        if (money and is_row(money)) or (self._inside and any(map(heads_a_list, before))):
            if self._section in _ASIDES:
                self._section = Section.ANY
            self._inside, self._block = True, 0
            self._add(entry, label)
        elif self._inside:
            self._enter(Section.SUMMARY, entry.line)

    def _is_undated_row(self, entry: Entry, phrase: Phrase) -> bool:
        if any(token.rate is not None for token in entry.words) and not any(
            t.money for t in entry.tail
        ):
            return False
        if self._section is Section.CUOTAS and re.search(_NOTATION, joined(entry.words)):
            return True
        if any(token.money is not None for token in entry.words) or phrase.is_sentence:
            return False
        if self._section is Section.CHARGES:
            return bool(phrase.words)
        return bool(re.match(_BANKS_OWN, phrase.words)) or is_charge(entry.words)


def _has_amount(entry: Entry, phrase: Phrase) -> bool:
    return bool(phrase.words) and any(token.money for token in entry.tail)
