"""Which of the rows and statements being imported are new to a folder."""

from collections.abc import Sequence
from typing import Generic, NamedTuple, TypeVar

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.store.contents import bare_statement
from tarjeta_cli.store.ledger import LEDGER, Mark, mark_of_row, mark_of_statement, union, unmatched

Record = TypeVar("Record")


class Additions(NamedTuple, Generic[Record]):
    """`imported` is what the ledger must hold from now on."""

    new: list[Record]
    imported: list[Mark]
    notices: list[Text]


def new_rows(
    tables: Sequence[Sequence[Transaction]], present: Sequence[Transaction], ledger: Sequence[Mark]
) -> Additions[Transaction]:
    """Equal rows within one file are all real; across files they are the same rows again."""
    rows: list[Transaction] = []
    marks: list[Mark] = []
    for table in tables:
        own = [mark_of_row(row) for row in table]
        for position in unmatched(own, marks):
            rows.append(table[position])
            marks.append(own[position])
    in_folder = [mark_of_row(row) for row in present]
    new = [rows[position] for position in unmatched(marks, union(in_folder, ledger))]
    notices = []
    if (changed := len(unmatched(marks, in_folder)) - len(new)) > 0:
        notices.append(
            _(
                "Rows imported before and since edited or deleted were left that way: {count}. "
                "Deleting {ledger} in the folder would bring the originals back.",
                count=changed,
                ledger=LEDGER,
            )
        )
    return Additions(new, marks, notices)


def new_statements(
    statements: Sequence[ActualStatement],
    present: Sequence[ActualStatement],
    ledger: Sequence[Mark],
) -> Additions[ActualStatement]:
    in_folder = {mark_of_statement(statement): statement for statement in present}
    remembered = set(ledger)
    found: Additions[ActualStatement] = Additions([], [], [])
    for mark, statement in _distinct(statements).items():
        kept = in_folder.get(mark)
        if kept and bare_statement(kept) != bare_statement(statement):
            found.notices.append(_kept_notice(kept))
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


def _kept_notice(kept: ActualStatement) -> Text:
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
