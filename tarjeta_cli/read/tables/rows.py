"""A sheet's rows sorted into entries, totals and balances, all still as text, and the rest."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import cache
from operator import itemgetter
from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.transaction import CLAIMS
from tarjeta_cli.parse.amounts import split_amount
from tarjeta_cli.parse.currencies import currency_named
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.parse.text import excerpt
from tarjeta_cli.read import wording
from tarjeta_cli.read.table import Reason, TableOptions
from tarjeta_cli.read.tables import words
from tarjeta_cli.read.tables.amounts import AmountPicker, Entry
from tarjeta_cli.read.tables.cells import (
    has_cents,
    has_digit,
    is_blank,
    is_dated,
    is_movement,
    is_price,
    looks_like_amount,
    looks_like_date,
    size_of,
)
from tarjeta_cli.read.tables.columns import Column, Field, Layout, column_named
from tarjeta_cli.read.tables.sheet import Remarks, Risk, Row, Sheet
from tarjeta_cli.read.tables.terms import TermReader, Terms, unknown_status
from tarjeta_cli.read.tables.titles import ADD_A_TITLE, Outline, Section, Unless
from tarjeta_cli.read.tables.words import SUMMARIES, Meanings, Sense, State, Verdict, sense_of

_CREDITS_TITLED = _("{file}: a title made credits of the rows below it ({lines}).")
_FOOTNOTE = r"(\(\*+\)|\*+)[^*]+"


class Total(NamedTuple):
    """A row that sums up others, or a previous balance. With no label, only its sum shows that."""

    line: int
    label: str
    sense: Sense
    amount: str
    currency: str | None
    is_credit: bool | None
    is_title: bool = False


class Balance(NamedTuple):
    """A cell of a running balance. It follows from the one before only within a `run`."""

    line: int
    amount: str
    column: Column
    run: int


class RowSorter:
    """`breaks` are the lines of titles, headers and totals, where a sum can start or end."""

    def __init__(self, sheet: Sheet, options: TableOptions, remarks: Remarks) -> None:
        self.entries: list[Entry] = []
        self.unbilled: list[Entry] = []
        self.totals: list[Total] = []
        self.balances: list[Balance] = []
        self.breaks: list[int] = []
        self.meanings = Meanings(options.columns)
        self.outline = Outline(self.meanings, remarks, options.currency)
        self._sheet = sheet
        self._currency = options.currency
        self._remarks = remarks
        self._verdict_on = cache(words.verdict_on)
        self._meaning_of = cache(self.meanings.of)
        self._last_total = -1
        self._sums = _RunningSums(self.entries)

    def use(self, reader: TermReader) -> None:
        self._reader = reader
        self._layout = layout = reader.body.layout
        self._main = itemgetter(
            *map(layout.position, (Field.DATE, Field.POSTED, Field.DESCRIPTION))
        )
        self._type_at = layout.position(Field.TYPE)
        self._balance_columns = layout.all(Field.BALANCE)
        self._amounts = AmountPicker(layout, self._sheet, self._currency, self._remarks)
        self._terms: dict[tuple[object, int], Terms] = {}

    def take_above_header(self, rows: Sequence[Row]) -> None:
        if self._sheet.title:
            self.outline.take_above_header(0, self._sheet.title)
        for line, cells in rows:
            text = " ".join(cell for cell in cells if not is_blank(cell))
            if cells and looks_like_date(cells[0]) and is_movement(cells):
                cause = _("This row stands above the header.")
                self._remarks.reject(line, cause, _("Move it below, or delete it."))
            elif text and not text.startswith("#"):
                self.outline.take_above_header(line, text)
                if any(currency_named(cell) for cell in cells[1:] if len(cell) > 2):
                    self.outline.note_currency_of_a_figure(line, text)

    def read(self, header_line: int, rows: Sequence[Row]) -> None:
        self.outline.interrupt(header_line)
        self.end_section(header_line - 1)
        for line, row in rows:
            missing = self._layout.width - len(row)
            cells = row + [""] * (missing + 1) if missing > 0 else [*row, ""]
            date, posted, description = self._main(cells)
            if not looks_like_date(date) and not is_dated(date):
                self._take_undated(line, cells)
            elif (missing or posted[:1].isalpha()) and _is_marked_pending(cells, self._layout):
                self._remarks.leave_out(line, Reason.UNBILLED)
            elif missing and self._is_misaligned(line, row):
                continue
            elif not description and self._verdict_on(cells[self._type_at]) is Verdict.SUMMARY:
                self._take_total(line, cells[self._type_at], cells)
            elif self._layout.is_imported:
                self.add(line, cells)
            elif meaning := self._meaning_of(description):
                self._take_as_told(line, cells, description, meaning)
            elif (verdict := self._verdict_on(description)) is Verdict.MOVEMENT:
                self.add(line, cells)
            else:
                self._take_dated(line, cells, description, verdict)

    def end_section(self, line: int) -> None:
        self.breaks.append(line)
        self._terms = {}
        self._sums.restart()

    def add(self, line: int, cells: list[str]) -> None:
        """Take a row as a movement, unless it was not billed. Its cells end with an empty one."""
        date, posted, description = self._main(cells)
        columns = self._layout.amounts
        if len(columns) > 1:
            columns = self._amounts.filled(cells)
        key = self._reader.key(cells)
        for column in columns:
            terms = self._terms.get((key, column.position)) or self._new_terms(line, cells, column)
            entry = Entry(line, date, posted, description, cells[column.position], terms)
            if terms.state and terms.state is not State.BILLED:
                self._leave_unbilled(entry)
                return
            if len(columns) > 1 or terms.is_minus or self._amounts.has_rivals:
                try:
                    entry = self._amounts.billed(entry, cells, columns)
                except BadValueError as error:
                    self._remarks.reject_value(line, error)
                    return
            self.entries.append(entry)
        if self._balance_columns:
            self._take_balances(line, cells)

    def _new_terms(self, line: int, cells: list[str], column: Column) -> Terms:
        section = self.outline.section()
        title = section.side
        risk = Risk.HIGH if title.sense.has("either") else Risk.LOW
        if title.text and risk <= self._remarks.allowed and not self.meanings.of(title.text):
            section = section.as_notes(self._reader.body.gives_directions)
        if title.line and section.side.sense.is_credit:
            self._remarks.mark(title.line, _CREDITS_TITLED)
        terms = self._reader.read(line, cells, column, section)
        if section.doubts and terms.state in (None, State.BILLED):
            self._reject_doubts(section, terms, cells[column.position])
        if section.state is State.PENDING and terms.state is State.BILLED:
            cause = _("The row says that it was billed, and its title that it was not.")
            terms = terms._replace(errors=(BadValueError(cause, ADD_A_TITLE),))
        elif section.state not in (None, State.BILLED):
            terms = terms._replace(state=section.state)
        if not any(doubt.unless is Unless.CURRENCY for doubt in section.doubts):
            # Else each amount needs its own symbol.
            self._terms[self._reader.key(cells), column.position] = terms
        return terms

    def _reject_doubts(self, section: Section, terms: Terms, amount: str) -> None:
        has_symbol = looks_like_amount(amount) and split_amount(amount).currency
        said = {
            Unless.TYPE: terms.kind,
            Unless.CURRENCY: terms.currency or has_symbol,
            Unless.STATUS: terms.state,
        }
        for doubt in section.doubts:
            risk = doubt.risk(self._reader.body.gives_directions)
            if risk >= self._remarks.allowed and not said.get(doubt.unless):
                self._remarks.doubt(doubt.line, risk, doubt.cause, doubt.remedy)

    def _leave_unbilled(self, entry: Entry) -> None:
        self.unbilled.append(entry)
        is_asked = entry.terms.state is State.SKIP
        self._remarks.leave_out(entry.line, Reason.ASKED if is_asked else Reason.UNBILLED)

    def _take_balances(self, line: int, cells: list[str]) -> None:
        # A balance may or may not count the rows that were left out.
        run = len(self.breaks) + len(self.unbilled)
        self.balances += (
            Balance(line, cells[column.position], column, run)
            for column in self._balance_columns
            if not is_blank(cells[column.position])
        )

    # Rows that have a date, and yet may be no movements

    def _take_dated(self, line: int, cells: list[str], description: str, verdict: Verdict) -> None:
        column = self._amounts.filled(cells)[0]
        amount = cells[column.position]
        terms = self._reader.read(line, cells, column, Section())
        if terms.is_by_hand and verdict is not Verdict.SUMMARY:
            verdict = Verdict.MOVEMENT
        elif verdict is Verdict.SUMMARY_IF_SUM:
            verdict = self._sums.verdict_on(amount)
        follows_total = self._last_total == line - 1 and not (terms.is_credit or "-" in amount)
        match verdict:
            case Verdict.SUMMARY:
                return self._take_total(line, description, cells)
            case Verdict.PENDING | Verdict.REVERSED:
                terms = terms._replace(state=State[verdict.name])
                return self._leave_unbilled(Entry(line, "", "", description, amount, terms))
            case Verdict.DOUBT:
                risk = Risk.LOW if words.is_everyday(description) else Risk.GRAVE
                self._remarks.doubt(line, risk, *unknown_status(description))
            case Verdict.DOUBT_UNLESS_STATUS if not terms.state:
                self._remarks.doubt(line, Risk.HIGH, *unknown_status(description))
            case Verdict.DOUBT_AFTER_TOTAL if follows_total:
                self._remarks.doubt(line, Risk.HIGH, *unknown_status(description))
        return self.add(line, cells)

    def _take_as_told(self, line: int, cells: list[str], description: str, meaning: str) -> None:
        sense = sense_of(meaning)
        if self.meanings.ignores(description) and words.verdict_on(description) is Verdict.SUMMARY:
            self._remarks.leave_out(line, Reason.TOTAL)
            return
        if sense.state not in (None, State.BILLED):
            self._remarks.leave_out(line, Reason.ASKED)
            return
        first = len(self.entries)
        self.add(line, cells)
        if sense.names_a_side:
            is_credit = None if sense.kind in CLAIMS else sense.is_credit
            self.entries[first:] = [
                entry._replace(terms=entry.terms._replace(kind=sense.kind, is_credit=is_credit))
                for entry in self.entries[first:]
            ]

    def _take_total(self, line: int, label: str, cells: list[str]) -> None:
        sense = sense_of(label)
        is_opening = sense.opens_with == "opening"
        self._remarks.leave_out(line, Reason.OPENING if is_opening else Reason.TOTAL)
        if not is_opening:
            self._last_total = line
        if is_opening and self._balance_columns:
            self._take_balances(line, cells)
        elif sense.opens_with in ("total", None):
            self.outline.interrupt(line)
            self.end_section(line)
        if self.meanings.ignores(label):
            return
        columns = self._layout.amounts
        if sense.opens_with in ("opening", "closing") and self._balance_columns:
            columns = []
        figures = [(column, cells[column.position]) for column in columns]
        figures = [(column, text) for column, text in figures if looks_like_amount(text)]
        if columns and not figures and (last := re.search(r"\S*[.,][0-9]{2}\W*$", label)):
            figures = [(Column(0, "", Field.AMOUNT), last[0])]
        named = sense.currency or currency_named(cells[self._layout.position(Field.CURRENCY)])
        for column, text in figures:
            if sense.has("rows") and text.isdecimal():
                continue  # `Total de movimientos: 3`
            currency = column.currency or named
            self.totals.append(Total(line, label, sense, text, currency, column.is_credit))

    # Rows with no date

    def _take_undated(self, line: int, cells: list[str]) -> None:
        filled = [cell for cell in cells if not is_blank(cell)]
        text = " ".join(filled)
        if not any(map(str.isalnum, text)) or re.match(r"# |#[0-9]+[/-]", text):
            return
        date = self._main(cells)[0]
        label = " ".join(cell for cell in filled if not looks_like_amount(cell))
        sense = sense_of(label)
        columns = (*self._layout.amounts, *self._balance_columns)
        amounts = [cells[column.position] for column in columns]
        has_amount = any(map(looks_like_amount, amounts))
        is_fact = (
            sense.has("fact", "page", *SUMMARIES)
            and not sense.unknown
            and "-" not in "".join(amounts)
        )
        is_unlabelled = has_amount and all(map(looks_like_amount, filled))
        is_summary = sense.opens_with in SUMMARIES and (has_amount or has_cents(text))
        if is_summary or is_unlabelled or (has_amount and is_fact):
            self._take_total(line, label, cells)
        elif (
            has_amount and sense.names_a_side and words.verdict_on(label) is Verdict.SUMMARY_IF_SUM
        ):
            self._take_title_with_sum(line, label, cells)
        elif has_amount and _is_marked_pending([*cells[:-1], date], self._layout):
            self._remarks.leave_out(line, Reason.UNBILLED)
        elif has_amount or (_seems_a_row(date, amounts, filled) and not is_fact):
            self.add(line, cells)
        else:
            self._take_text(line, cells, filled)

    def _take_title_with_sum(self, line: int, label: str, cells: list[str]) -> None:
        """`PAGOS 150.00` is a title only if the rows below add up to that."""
        self.outline.take_between_rows(line, label, may_continue_a_row=False)
        self.end_section(line)
        sense = sense_of(label)
        for column in self._layout.amounts:
            if looks_like_amount(text := cells[column.position]):
                total = Total(line, label, sense, text, column.currency, None, is_title=True)
                self.totals.append(total)

    def _take_text(self, line: int, cells: list[str], filled: list[str]) -> None:
        description = self._main(cells)[2]
        if len(filled) > 1 and any(column_named(cell).field is Field.DATE for cell in filled):
            cause = _("The header has no column for the amount.")
            self._remarks.reject(line, cause, words.settling(filled[-1], _("PEN, USD, NIO")))
        # A column that is not read may be filled on every line.
        unread = {cells[column.position] for column in self._layout.all(Field.UNUSED)}
        idle = {cell for cell in unread if not (sense_of(cell).groups or sense_of(cell).currencies)}
        filled = [cell for cell in filled if cell not in idle] or filled
        text = " ".join(filled)
        follows_a_row = bool(self.entries) and self.entries[-1].line >= line - 2
        is_wrapped = follows_a_row and filled == [description] and cells[0] != description
        if is_wrapped and words.is_status(text) and text[-1] not in "sS":
            self._doubt_mark(self.entries[-1].line, text)
        elif (footnote := re.fullmatch(_FOOTNOTE, text)) and sense_of(text).may_be_unbilled:
            for entry in self.entries:
                if re.search("^{0}|{0}$".format(re.escape(footnote[1])), entry.description):
                    self._doubt_mark(entry.line, text)
        self.outline.take_between_rows(line, text, may_continue_a_row=is_wrapped)
        if not (is_wrapped and sense_of(text).unknown):
            self.end_section(line)
        self._terms = {}

    def _doubt_mark(self, line: int, text: str) -> None:
        cause = _("“{value}”, further down, may be about this row.", value=excerpt(text))
        remedy = _("Delete that line, and this row too if it was not billed.")
        self._remarks.doubt(line, Risk.HIGH, cause, remedy)

    def _is_misaligned(self, line: int, row: list[str]) -> bool:
        """A separator inside a cell moves the cells after it to the wrong columns."""
        layout = self._layout
        if not _has_split_amount(row, layout) and all(map(is_blank, row[layout.width :])):
            return False
        self._remarks.reject(
            line,
            _(
                "The row has {found} cells, and the header has {expected}.",
                found=len(row),
                expected=layout.width,
            ),
            _('Put quotes around a cell that holds the separator, as in "1,250.00".'),
        )
        return True


class _RunningSums:
    """What the entries since the last title or total add up to, before their sides are known."""

    def __init__(self, entries: Sequence[Entry]) -> None:
        self._entries = entries
        self.restart()

    def restart(self) -> None:
        self._start = self._next = len(self._entries)
        self._charges = self._credits = ZERO

    def verdict_on(self, amount: str) -> Verdict:
        size, count = size_of(amount), len(self._entries) - self._start
        if not size or size not in self._totals():
            return Verdict.MOVEMENT
        # It may equal one row by chance, or a few if it is round.
        return Verdict.SUMMARY if count > (1 if size % 10 else 3) else Verdict.DOUBT

    def _totals(self) -> set[Decimal]:
        for entry in self._entries[self._next :]:
            is_signed = any(sign in entry.amount for sign in "-−(")
            if is_signed or entry.terms.is_credit or wording.shows_credit(entry.description):
                self._credits += size_of(entry.amount) or ZERO
            else:
                self._charges += size_of(entry.amount) or ZERO
        self._next = len(self._entries)
        return {self._charges, self._charges + self._credits, abs(self._charges - self._credits)}


def _is_marked_pending(cells: list[str], layout: Layout) -> bool:
    """A bank may put the word where the date would be, or in a cell past the last column."""
    dates = [cells[layout.position(field)] for field in (Field.DATE, Field.POSTED)]
    return any(map(words.is_status, (*dates, *cells[layout.width :])))


def _seems_a_row(date: str, amounts: list[str], filled: list[str]) -> bool:
    """Whether it has a bad date beside a bad amount, or good ones in the wrong columns."""
    if has_digit(date) and any(amounts):
        return True
    text = " ".join(filled)
    has_price = has_cents(text[-8:]) and re.search(r"[0-9][/-]\w", text)
    is_shifted = any(map(looks_like_date, filled[:-1])) and looks_like_amount(filled[-1])
    return bool(has_price) or is_shifted or any(map(is_price, filled))


def _has_split_amount(row: list[str], layout: Layout) -> bool:
    """Whether `1,250.00` became two cells."""
    at = layout.amounts[0].position
    if len(layout.amounts) > 1 or at + 1 == layout.position(Field.CUOTAS):
        return False
    pattern = r"[^0-9]*[0-9]{1,3},(?:[0-9]{3}(?:\.[0-9]+)?|[0-9]{2})"
    return bool(re.fullmatch(pattern, ",".join(row[at : at + 2]))) and len(row) > at + 1
