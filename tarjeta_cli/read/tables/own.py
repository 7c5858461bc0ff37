"""A table in tarjeta's own format, whose writer may keep columns and notes of their own in it.

In a bank's export, what is not understood stops the reading. Here the documented columns say what
each row is, and the rest passes unless it plainly says that a row is something else.
"""

import re
from collections.abc import Collection, Iterable, Sequence

from tarjeta_cli.parse.text import fold, suggest
from tarjeta_cli.read import wording
from tarjeta_cli.read.tables.cells import has_digit, is_blank
from tarjeta_cli.read.tables.columns import OWN_HEADER, Column, Field, Layout
from tarjeta_cli.read.tables.sheet import Row
from tarjeta_cli.read.tables.titles import Section
from tarjeta_cli.read.tables.words import Sense, says_posted, sense_of, side_named


def gives_directions(layout: Layout, rows: Sequence[Row]) -> bool:
    """Whether its columns, its types or its signs tell the credits, so that nothing else need."""
    if any(column.is_credit for column in layout.amounts) or layout.all(Field.DIRECTION):
        return True
    date, kind, text = map(layout.position, (Field.DATE, Field.TYPE, Field.DESCRIPTION))
    dated = [row for _line, row in rows if has_digit(_cell(row, date)[:6])]
    if all(map(wording.kind_named, {_cell(row, kind) for row in dated})):
        return True
    return any(
        _cell(row, column.position).startswith("-") and wording.shows_credit(_cell(row, text))
        for row in dated
        for column in layout.amounts
    )


def _cell(row: list[str], position: int) -> str:
    return row[position] if 0 <= position < len(row) else ""


def belies_heading(column: Column, layout: Layout, cells: Iterable[str]) -> bool:
    """`state` may be a place, and `naturaleza` a category: a bank's heading has other uses."""
    values = (cell for cell in cells if not is_blank(cell))
    if column.field in (Field.DIRECTION, Field.SIGN):
        return not any(len(value) < 2 or _names_side(value) for value in values)
    if column.field is Field.STATUS:
        return not re.search("estado|status|situacion", fold(column.name))
    counts = {fold(other.name) for other in layout.all(Field.CUOTAS)}
    return column.field is Field.CUOTAS_LEFT and counts <= {"cuotas"}


def _names_side(text: str) -> bool:
    return side_named(text) is not None or sense_of(text).is_credit is not None


def is_meant_to_be_read(column: Column) -> bool:
    """Its heading is a slip for a documented one, or says that it bears on the rows."""
    name = fold(column.name)
    close = suggest(name, (*OWN_HEADER, "moneda", "monto", "tipo"))
    is_slip = close and close[:2] == name[:2] and abs(len(close) - len(name)) < 2
    return bool(is_slip or re.search(r"\b(?:ind|indica\w+|signo?|moneda|currency)\b", name))


def is_plain(field: Field, column: Column, cells: Collection[str], has_directions: bool) -> bool:
    """Whether a column's cells leave no doubt that it is the field which they resemble."""
    match field:
        case Field.DIRECTION:  # Letters may be initials.
            return not has_directions or any(len(cell) > 1 for cell in cells)
        case Field.TYPE:  # Types may be categories.
            return not has_directions and any(sense_of(cell).is_credit for cell in cells)
        case Field.STATUS:  # What is merely `pendiente` may be a friend's share.
            return any(_is_banks_status(cell) for cell in cells)
        case Field.HINT:
            return all(sense_of(cell).currency for cell in cells)
        case Field.FLAG:
            return not has_directions or sense_of(column.name).state is not None
    return field is not Field.NOTE


def _is_banks_status(cell: str) -> bool:
    sense = sense_of(cell)
    is_to_do = fold(cell) in ("pendiente", "pending")
    return says_posted(cell) or (
        sense.is_clear and sense.has("pending", "reversed") and not is_to_do
    )


def without_notes(section: Section, has_directions: bool) -> Section:
    """What is left of the titles above a row, once those that may be notes are set aside."""
    doubts = tuple(doubt for doubt in section.doubts if _is_title(doubt.sense, has_directions))
    section = section._replace(doubts=doubts, is_of_cuotas=False, needs_sign=False)
    if has_directions:
        return section._replace(is_credit=None, kind=None, letterhead="")
    # `Seguros` heads the holder's own policies as well as the bank's.
    return section if section.is_credit else section._replace(kind=None)


def _is_title(sense: Sense, has_directions: bool) -> bool:
    if sense.may_be_unbilled or sense.currencies or sense.has("other_currency"):
        return sense.has("rows") or sense.names_a_side or not sense.unknown
    if sense.has("rows") and sense.has_unknown_participle:
        return True
    return not has_directions and sense.opens_with in ("credits", "payment", "refund")
