"""Which of the rows and statements being imported are new to a folder."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.money import with_symbol
from tarjeta_cli.model.transaction import USES, Kind, Transaction
from tarjeta_cli.read.table import LETTERHEAD, Table
from tarjeta_cli.read.tables.cells import is_exchange
from tarjeta_cli.store.contents import OWN_TABLES, bare_statement
from tarjeta_cli.store.ledger import (
    LEDGER,
    Mark,
    mark_of_row,
    mark_of_statement,
    old_mark_of_row,
    paired,
    possible_old_marks,
    wording_of,
)

_DIFFERENCES_TOLD = 10


@dataclass(slots=True)
class _Known:
    """A row that the folder has or had. `row` is None if it was edited or deleted.

    `remembered` is its line in the ledger, if it was imported.
    """

    mark: Mark
    row: Transaction | None
    remembered: Mark | None
    is_new: bool = False


class Rows:
    """Equal rows within one file are all real; across files they are the same rows again."""

    def __init__(self, present: Sequence[Transaction], ledger: Sequence[Mark] | None) -> None:
        """With no ledger, the tables that an import wrote stand for it."""
        # Rows of the folder, each with the posting date that it has gained.
        self.postings: list[tuple[Transaction, dt.date]] = []
        self._differences: list[Text] = []
        self._edited: set[int] = set()
        self._refunds = self._of_two_holders = 0
        if ledger is None:
            own = {file for file in {row.file for row in present} if Path(file).match(OWN_TABLES)}
            ledger = [old_mark_of_row(row) for row in present if row.file in own]
        self._known = [_Known(mark, None, mark) for mark in ledger]
        marks = dict(enumerate(map(mark_of_row, present)))
        lines = paired(marks, dict(enumerate(ledger)))
        if any(mark.is_old for mark in ledger):
            old = {at: old_mark_of_row(row) for at, row in enumerate(present) if at not in lines}
            lines |= paired(old, dict(enumerate(ledger)))
        for at, row in enumerate(present):
            if at not in lines:
                self._known.append(_Known(marks[at], row, None))
                continue
            known = self._known[lines[at]]
            known.row = row
            known.mark = marks[at]._replace(
                posted=known.mark.posted or marks[at].posted, card=known.mark.card
            )

    @property
    def new(self) -> list[Transaction]:
        return [known.row for known in self._known if known.is_new and known.row]

    @property
    def ledger(self) -> list[Mark]:
        return [known.remembered for known in self._known if known.remembered]

    def take(self, tables: Sequence[Table]) -> None:
        rows = [known.row for known in self._known if known.row]
        rows += (row for table in tables for row in table.transactions)
        shops = {row.description for row in rows if row.kind in USES}
        for table in tables:
            self._take_table(table, shops)

    def _take_table(self, table: Table, shops: set[str]) -> None:
        rows = table.transactions
        cards = table.cards or [""] * len(rows)
        marks = dict(enumerate(map(mark_of_row, rows, cards)))
        pairs = self._paired(marks)
        misread = self._read_otherwise_before(rows, pairs)
        for at, row in enumerate(rows):
            is_guessed = bool(table.guessed) and row in table.guessed
            if at in pairs:
                self._meet(pairs[at], row, marks[at], is_guessed)
            elif at in misread:
                self._compare(misread[at], row)
            else:
                if is_guessed and row.description in shops:
                    row = row._replace(kind=Kind.REFUND)
                    self._refunds += 1
                self._known.append(_Known(marks[at], row, marks[at], is_new=True))

    def _paired(self, marks: dict[int, Mark]) -> dict[int, int]:
        """A letterhead may name the account's holder, over an export that has another's rows too.

        So two names tell equal rows apart, unless one export's rows are all in the other.
        """
        known = {at: each.mark for at, each in enumerate(self._known)}
        pairs = paired(marks, known)
        rest = {
            at: mark._replace(card="")
            for at, mark in marks.items()
            if at not in pairs and mark.card.startswith(LETTERHEAD)
        }
        if not rest:
            return pairs
        taken = set(pairs.values())
        equal = paired(rest, {at: mark for at, mark in known.items() if at not in taken})
        names = {known[at].card for at in equal.values()}
        theirs = sum(mark.card in names for mark in known.values())
        if len(equal) > 1 and len(equal) in (len(rest), theirs):
            return pairs | equal
        self._of_two_holders += len(equal)
        return pairs

    def _meet(self, number: int, row: Transaction, mark: Mark, is_guessed: bool) -> None:
        known = self._known[number]
        if known.row and row.posted and not known.mark.posted:
            if known.is_new:
                known.row = known.row._replace(posted=row.posted)
            else:
                self.postings.append((known.row, row.posted))
        known.mark = known.remembered = Mark(
            mark.fingerprint, known.mark.posted or mark.posted, known.mark.card or mark.card
        )
        if known.row is None or not (is_guessed or known.is_new):
            self._compare(number, row)

    def _compare(self, number: int, row: Transaction) -> None:
        kept = self._known[number].row
        if kept is None:
            self._edited.add(number)
        elif _reading(kept) != _reading(row):
            self._differences.append(
                _(
                    "{place} has {kept}, which now reads as {read}. It was kept: correct it there "
                    "if it is wrong.",
                    place=kept.source,
                    kept=_reading(kept),
                    read=_reading(row),
                )
            )

    def _read_otherwise_before(
        self, rows: Sequence[Transaction], pairs: dict[int, int]
    ) -> dict[int, int]:
        """The rows that release 1 imported with another direction, currency or amount."""
        taken = set(pairs.values())
        by_date: defaultdict[dt.date, dict[int, Transaction]] = defaultdict(dict)
        gone: defaultdict[str, list[int]] = defaultdict(list)
        for number, known in enumerate(self._known):
            if number in taken or not (known.remembered and known.remembered.is_old):
                continue
            if known.row:
                by_date[known.row.date][number] = known.row
            else:
                gone[known.mark.fingerprint].append(number)
        found: dict[int, int] = {}
        for at, row in enumerate(rows):
            if at in pairs:
                continue
            # Where it knew only the heading of the posting date, that was the row's date.
            same_day = by_date[row.date] | {
                number: old for number, old in by_date[row.booked].items() if not old.posted
            }
            twins = [number for number, old in same_day.items() if _may_be_misread(old, row)]
            if twins:
                found[at] = min(twins, key=lambda n: abs(abs(same_day[n].amount) - abs(row.amount)))
                del by_date[same_day[found[at]].date][found[at]]
            elif gone and (numbers := _first_among(gone, row)):
                found[at] = numbers.pop()
        return found

    def notices(self) -> Iterator[Text]:
        yield from self._differences[:_DIFFERENCES_TOLD]
        if (more := len(self._differences) - _DIFFERENCES_TOLD) > 0:
            yield _("More rows of the folder now read otherwise: {count}.", count=more)
        if self._refunds:
            yield _(
                "Credits saved as refunds, since their shop charged the card in another file: "
                "{count}.",
                count=self._refunds,
            )
        if self._of_two_holders:
            yield _(
                "Rows added beside an equal one, since their exports name different holders: "
                "{count}.",
                count=self._of_two_holders,
            )
        if self._edited:
            yield _(
                "Rows imported before and since edited or deleted were left that way: {count}. "
                "Deleting {ledger} in the folder would bring the originals back.",
                count=len(self._edited),
                ledger=LEDGER,
            )


def _reading(row: Transaction) -> str:
    return f"`{row.kind}` {with_symbol(row.amount, row.currency)}"


def _first_among(gone: dict[str, list[int]], row: Transaction) -> list[int] | None:
    return next(filter(None, (gone.get(m.fingerprint) for m in possible_old_marks(row))), None)


def _may_be_misread(old: Transaction, row: Transaction) -> bool:
    """Both are of one day."""
    is_other_posting = old.posted and row.posted and old.posted != row.posted
    is_other_cuota = old.cuota_number and old.cuota_number != row.cuota_number
    if is_other_posting or is_other_cuota:
        return False
    before, now = wording_of(old), wording_of(row)
    if abs(old.amount) == abs(row.amount):
        # It missed some columns of descriptions, and took pieces of HTML for text.
        return before in ("", now) or (">" in before and before.endswith(now))
    is_price = row.kind is Kind.CUOTA and old.cuota_number == row.cuota_number
    return before == now and (is_price or is_exchange(row.amount, old.amount))


class Statements(NamedTuple):
    """`imported` is what the ledger must hold from now on."""

    new: list[ActualStatement]
    imported: list[Mark]
    notices: list[Text]


def new_statements(
    statements: Sequence[ActualStatement],
    present: Sequence[ActualStatement],
    ledger: Sequence[Mark],
) -> Statements:
    in_folder = {mark_of_statement(statement): statement for statement in present}
    remembered = set(ledger)
    found = Statements([], [], [])
    for mark, statement in _distinct(statements).items():
        kept = in_folder.get(mark)
        if kept and bare_statement(kept) != bare_statement(statement):
            found.notices.append(_kept_notice(kept, statement))
            continue
        found.imported.append(mark)
        if not kept and mark in remembered:
            found.notices.append(_removed_notice(statement))
        elif not kept:
            found.new.append(statement)
    return found


def _distinct(statements: Sequence[ActualStatement]) -> dict[Mark, ActualStatement]:
    distinct: dict[Mark, ActualStatement] = {}
    for statement in statements:
        first = distinct.setdefault(mark_of_statement(statement), statement)
        if bare_statement(first) != bare_statement(statement):
            cause = _(
                "This {currency} statement of {closing} differs from the one in {place}.",
                currency=statement.currency,
                closing=statement.closing_date,
                place=first.source,
            )
            remedy = _("Import only the right one. Each card needs a folder of its own.")
            raise InputError.of(cause, remedy, statement.source)
    return distinct


def _kept_notice(kept: ActualStatement, statement: ActualStatement) -> Text:
    shared = kept.figures.keys() & statement.figures.keys()
    is_the_same = all(kept.figures[name] == statement.figures[name] for name in shared)
    if is_the_same and statement.proved and not kept.proved:
        return _(
            "The {currency} statement of {closing} at {place} was kept. More is now read from the "
            "bank's file: to use it, put that file in the folder in its place.",
            currency=kept.currency,
            closing=kept.closing_date,
            place=kept.source,
        )
    return _(
        "The {currency} statement of {closing} at {place} differs from the one being imported, "
        "and was kept.",
        currency=kept.currency,
        closing=kept.closing_date,
        place=kept.source,
    )


def _removed_notice(statement: ActualStatement) -> Text:
    return _(
        "The {currency} statement of {closing} was imported before, and since edited or deleted. "
        "Deleting {ledger} in the folder would bring the original back.",
        currency=statement.currency,
        closing=statement.closing_date,
        ledger=LEDGER,
    )
