"""The sheets of a workbook that repeat another."""

from collections import Counter
from decimal import Decimal
from itertools import permutations

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.model.transaction import signed
from tarjeta_cli.read.table import LETTERHEAD, LeftOut, Reason, Table
from tarjeta_cli.read.tables.words import Meanings, sense_of, settling


def drop_repeats(name: str, tables: dict[str, Table], meanings: Meanings) -> list[Text]:
    """A sheet may list again, by holder or by kind, what another has."""
    rows = {
        title: Counter(
            (t.date, t.amount, t.currency, t.description, t.cuota_number)
            for t in table.transactions
        )
        for title, table in tables.items()
    }
    every_row = sum(rows.values(), Counter())
    wholes = {
        title
        for title in tables
        if sense_of(title).has("all")
        or (len(tables) > 2 and rows[title] + rows[title] == every_row)
    }
    notices = []
    # Those named `Todos` come last, so that of two equal sheets they are the one kept.
    titles = sorted(tables, key=lambda title: (title in wholes, rows[title].total()))
    pairs = [
        (part, whole)
        for part, whole in permutations(titles, 2)
        if not meanings.of(part) and not _are_of_two_cards(tables[part], tables[whole])
    ]
    for part, whole in pairs:
        is_sure = rows[part].total() > 1 or whole in wholes
        is_within = rows[part] and rows[part] <= rows[whole]
        if is_within and is_sure and _moves(tables[part]) <= _moves(tables[whole]):
            repeated = tables[part].transactions
            lines = tuple(row.line for row in repeated)
            tables[part] = Table((), left_out=(LeftOut(repeated[0].file, Reason.REPEATED, lines),))
            rows[part] = Counter()
            notices.append(
                _(
                    "{file}: skipped “{part}”, which repeats “{whole}”.",
                    file=name,
                    part=part,
                    whole=whole,
                )
            )
    for part, whole in pairs:
        if not meanings.of(whole) and (shared := rows[part] & rows[whole]):
            raise InputError.of(
                _(
                    "The sheets “{part}” and “{whole}” have equal rows ({count}), which may be "
                    "the same movements.",
                    part=part,
                    whole=whole,
                    count=shared.total(),
                ),
                settling(part, _("skip, billed")),
                Source(name),
            )
    return notices


def _moves(table: Table) -> Counter[Decimal]:
    """A refund may equal its purchase in all but its direction."""
    return Counter(map(signed, table.transactions))


def _are_of_two_cards(one: Table, other: Table) -> bool:
    """A letterhead may name the holder of the whole account."""
    are_named = all(card and card[0] != LETTERHEAD for card in (*one.cards, *other.cards))
    return are_named and set(one.cards).isdisjoint(other.cards)
