"""A sheet split at its headers. With none, its rows show which columns are which."""

import re
from collections.abc import Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.parse.dates import split_date
from tarjeta_cli.parse.text import excerpt, fold
from tarjeta_cli.read.tables.cells import (
    has_cents,
    has_digit,
    is_blank,
    is_movement,
    looks_like_amount,
    looks_like_date,
)
from tarjeta_cli.read.tables.columns import (
    ONE_CUOTA,
    Body,
    Column,
    Field,
    Layout,
    column_named,
    layout_of,
)
from tarjeta_cli.read.tables.own import risk_allowed
from tarjeta_cli.read.tables.sheet import HEADER_WITHIN, MAX_COLUMNS, Remarks, Risk, Row, Sheet
from tarjeta_cli.read.tables.terms import TermReader
from tarjeta_cli.read.tables.words import Meanings, sense_of, settling, side_named
from tarjeta_cli.read.wording import cuota_notation

_MONEY = (Field.AMOUNT, Field.ORIGINAL, Field.CUOTA_AMOUNT, Field.BALANCE)


class NoTableError(InputError):
    """No columns for a date and an amount were found."""


class Block(NamedTuple):
    """The rows under one header. Equal headers, as on each page, share their reader of terms."""

    line: int
    terms: TermReader
    rows: list[Row]


def split_sheet(
    sheet: Sheet, meanings: Meanings, remarks: Remarks, *, is_export: bool
) -> tuple[list[Row], list[Block]]:
    """What stands above the first header, and the rows under each."""
    above: list[Row] = []
    headed: list[tuple[int, tuple[str, ...], list[Row]]] = []
    rows, date_at = above, 0
    for row in sheet.rows:
        line, cells = row
        is_dated = len(cells) > date_at and cells[date_at][:1].isdigit()
        if not headed and len(above) == HEADER_WITHIN:
            break
        if headed and is_dated:
            rows.append(row)
        elif (layout := layout_of(cells, meanings)).is_complete or _is_under(cells, rows, meanings):
            header = tuple(cells)
            if headed and not rows and _spans_columns(headed[-1][1], layout):
                header = _joined(headed.pop()[1], cells)  # `Fecha` spans both rows.
            elif rows and (not layout.is_complete or _groups_columns(rows[-1][1], layout)):
                header = _joined(rows.pop()[1], cells)
            rows, date_at = [], layout_of(header, meanings).position(Field.DATE)
            headed.append((line, header, rows))
        elif headed and not rows and _names_amounts(cells, meanings):
            headed[-1] = (headed[-1][0], _joined(headed[-1][1], cells), rows)
        else:
            rows.append(row)
    if not headed:
        return _without_header(sheet, meanings, remarks)
    alike: dict[tuple[str, ...], tuple[int, list[Row]]] = {}
    for line, header, rows in headed:
        _check_width(sheet, line, header)
        alike.setdefault(header, (line, []))[1].extend(rows)
    bodies = {key: Body(layout_of(key, meanings), rows) for key, (_line, rows) in alike.items()}
    remarks.allowed = min(
        risk_allowed(body, above, is_export=is_export) for body in bodies.values()
    )
    terms = {
        key: TermReader(settled(body, alike[key][0], remarks), meanings, remarks)
        for key, body in bodies.items()
    }
    return above, [Block(line, terms[key], rows) for line, key, rows in headed]


def settled(body: Body, line: int, remarks: Remarks) -> Body:
    """The columns by their cells, where their headings don't tell or are belied."""
    body = without_false_headings(body, remarks.allowed)
    doubtful = [
        column
        for column in body.layout.all(Field.UNKNOWN, Field.CUOTAS)
        if column.field is Field.UNKNOWN or fold(column.name) in ONE_CUOTA
    ]
    if doubtful:
        from tarjeta_cli.read.tables.unknown_columns import told_by_cells

        body = Body(told_by_cells(doubtful, body, line, remarks), body.rows)
    _reject_twins(body.layout, line, remarks)
    _doubt_merged_cells(body, line, remarks)
    if unused := [each.name for each in body.layout.all(Field.UNUSED) if not each.name.isdecimal()]:
        names = excerpt(", ".join(unused))
        remarks.tell(
            _("{file}: these columns were not used: {columns}.", file=remarks.name, columns=names)
        )
    return body


def without_false_headings(body: Body, allowed: Risk) -> Body:
    """`Origen` may be `Web` and, in a person's table, `state` may be a place."""
    layout = body.layout

    def is_false(column: Column) -> bool:
        if column.field in _MONEY and [column] != layout.amounts:
            return set(map(has_digit, body.values(column))) == {False}
        if allowed and column.field in (Field.DIRECTION, Field.SIGN):
            texts = body.values(column)
            sides = (side for t in texts for side in (side_named(t), sense_of(t).is_credit))
            return all(len(text) > 2 for text in texts) and set(sides) <= {None}
        if allowed is Risk.HIGH and column.field is Field.STATUS:
            return not re.search("estado|status|situacion", fold(column.name))
        counts = {fold(other.name) for other in layout.all(Field.CUOTAS)}
        return bool(allowed) and column.field is Field.CUOTAS_LEFT and counts <= {"cuotas"}

    false = [column for column in layout.columns if not column.is_told and is_false(column)]
    return Body(layout.with_field(false, Field.UNKNOWN), body.rows) if false else body


def _reject_twins(layout: Layout, line: int, remarks: Remarks) -> None:
    seen: dict[object, Column] = {}
    for column in layout.amounts:
        first = seen.setdefault((column.currency, column.is_credit), column)
        if first is not column:
            cause = _(
                "The columns “{first}” and “{second}” both hold amounts, and nothing says how "
                "they differ.",
                first=excerpt(first.name),
                second=excerpt(column.name),
            )
            name = str(column.position + 1) if column.name == first.name else column.name
            remarks.reject(line, cause, settling(name, _("charges, credits, USD, balance, ignore")))


def _doubt_merged_cells(body: Body, line: int, remarks: Remarks) -> None:
    """A first column may name each group, such as `Dólares` or `Pagos`, only on its first row."""
    column = body.layout.columns[0]
    cells = body.cells(0) if column.field in (Field.CURRENCY, Field.TYPE, Field.STATUS) else []
    for above, cell in pairwise(cells):
        sense = sense_of(above)
        matters = sense.is_credit or sense.may_be_unbilled or sense.currency == "USD"
        if cells[0] and matters and not cell:
            cause = _(
                "In the column “{name}”, the empty cells under “{value}” may stand for it.",
                name=excerpt(column.name),
                value=excerpt(above),
            )
            remarks.doubt(line, Risk.HIGH, cause, _("Fill in that column on every row."))
            return


def _names_amounts(cells: list[str], meanings: Meanings) -> bool:
    """A header's second row: `Soles` and `Dólares` under `Monto`."""
    return len(layout_of(cells, meanings).amounts) > 1 and not has_digit("".join(cells))


def _is_under(cells: list[str], before: list[Row], meanings: Meanings) -> bool:
    """Whether it completes the row above it, which names the date."""
    if not before or not _names_amounts(cells, meanings):
        return False
    return bool(layout_of(before[-1][1], meanings).all(Field.DATE))


def _groups_columns(cells: Sequence[str], layout: Layout) -> bool:
    """A header's first row: `Soles` and `Dólares`, each over its `Cargo` and `Abono`."""
    filled = [at for at, cell in enumerate(cells) if cell.strip()]
    over_amounts = set(filled) & {column.position for column in layout.amounts}
    return len(over_amounts) > 1 and all(
        column_named(cells[at]).field is Field.AMOUNT for at in over_amounts
    )


def _spans_columns(upper: Sequence[str], layout: Layout) -> bool:
    """Unlike the header of an empty table, it has no name over some amounts."""
    has_gap = any(not "".join(upper[each.position :][:1]) for each in layout.amounts)
    return has_gap and _groups_columns(upper, layout)


def _joined(upper: Sequence[str], lower: Sequence[str]) -> tuple[str, ...]:
    header, group = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        group = above.strip() or (group if below.strip() else "")
        both = group if below.strip() == group else f"{group} {below}".strip()
        is_unknown = column_named(both).field is Field.UNKNOWN
        header.append(
            below if is_unknown and column_named(below).field is not Field.UNKNOWN else both
        )
    return tuple(header)


def _check_width(sheet: Sheet, line: int, cells: Sequence[str]) -> None:
    if any(map(str.strip, cells[MAX_COLUMNS:])):
        raise InputError.of(
            _("The table has more columns than the limit of 500."),
            _("Delete the columns that are not needed."),
            Source(sheet.name, line),
        )


def _without_header(
    sheet: Sheet, meanings: Meanings, remarks: Remarks
) -> tuple[list[Row], list[Block]]:
    head = sheet.rows[:HEADER_WITHIN]
    for line, cells in head:
        _check_width(sheet, line, cells)
    start = next((at for at, (_line, cells) in enumerate(head) if is_movement(cells)), None)
    if start is not None:  # A first row with a bad amount is still a row.
        start = next((at for at in range(start) if _starts_as_row(head[at][1])), start)
    # A header that wasn't understood may say that the figures are not amounts at all.
    named = [row for row in head[:start] if _could_be_header(row[1])]
    if start is None or named:
        raise _no_header(sheet, named or head, meanings)
    rows = sheet.rows[start:]
    line = rows[0][0]
    body = settled(Body(_inferred_layout(rows, meanings), rows), line, remarks)
    layout = body.layout
    if not layout.is_complete:
        raise _no_header(sheet, rows[:1], meanings)
    used = ", ".join(column.field for column in layout.columns if column.field is not Field.UNUSED)
    remarks.tell(
        _(
            "{file}: it has no header, so its columns were read as {columns}.",
            file=sheet.name,
            columns=used,
        )
    )
    return head[:start], [Block(line, TermReader(body, meanings, remarks), rows)]


def _starts_as_row(cells: list[str]) -> bool:
    return len(cells) > 1 and looks_like_date(cells[0]) and not all(map(is_blank, cells[1:]))


def _could_be_header(cells: list[str]) -> bool:
    names = [cell for cell in cells if cell.strip()]
    if len(names) < 2 or names[0].rstrip().endswith(":"):
        return False
    return not any(looks_like_amount(name) or looks_like_date(name) for name in names)


def _inferred_layout(rows: Sequence[Row], meanings: Meanings) -> Layout:
    """`settled` tells the other columns, and rejects a second one of amounts."""
    sample = [cells for _line, cells in rows[:HEADER_WITHIN] if is_movement(cells)]
    width = max(len(cells) for _line, cells in rows if any(map(looks_like_date, cells)))
    layout = layout_of([""] * width, meanings)
    dates: list[int] = []
    amounts: list[int] = []
    for at in (column.position for column in layout.all(Field.UNKNOWN)):
        cells = [row[at].strip() for row in sample if at < len(row) and not is_blank(row[at])]
        if dates and len(sample[0][dates[0]]) > len("02/12") and all(map(cuota_notation, cells)):
            continue
        if sum(map(looks_like_date, cells)) * 2 > len(cells):
            dates.append(at)
        elif sum(map(looks_like_amount, cells)) * 2 > len(cells):
            amounts.append(at)
    priced = [at for at in amounts if any(has_cents(row[at]) for row in sample if at < len(row))]
    if len(dates) > 1 and sum(_lead(row, *dates[:2]) for row in sample) > 0:
        dates[:2] = dates[1], dates[0]
    lacking = [field for field in (Field.DATE, Field.POSTED) if not layout.all(field)]
    fields = dict(zip(dates, lacking, strict=False))
    if all(each.currency or each.is_credit is not None for each in layout.amounts):
        fields |= dict.fromkeys(priced or amounts, Field.AMOUNT)
    return Layout([c._replace(field=fields.get(c.position, c.field)) for c in layout.columns])


def _lead(row: list[str], first: int, second: int) -> int:
    """1 where the first date is the later, -1 where it is the earlier. They are days apart."""
    if second >= len(row) or not (looks_like_date(row[first]) and looks_like_date(row[second])):
        return 0
    one, other = split_date(row[first]), split_date(row[second])
    ahead = ((one.month - other.month) * 31 + one.day - other.day) % 372
    return 0 if not ahead else 1 if ahead < 186 else -1


def _no_header(sheet: Sheet, rows: list[Row], meanings: Meanings) -> InputError:
    filled = [(line, layout_of(cells, meanings)) for line, cells in rows if "".join(cells).strip()]
    remedy = _("Start the table with a header such as: date,description,amount")
    if len(sheet.rows) > HEADER_WITHIN and not any(
        is_movement(cells) for _line, cells in sheet.rows[:HEADER_WITHIN]
    ):
        cause = _("No header with a date and an amount is within the limit of the first 200 rows.")
        remedy = _("Delete the rows above the header, or add one such as: date,description,amount")
        return NoTableError.of(cause, remedy, Source(sheet.name))
    if not filled:
        return NoTableError.of(_("The file has no table in it."), remedy, Source(sheet.name))
    line, layout = max(filled, key=lambda row: row[1].width - len(row[1].all(Field.UNKNOWN)))
    if layout.all(Field.DATE):
        cause, remedy = _("The header has no column for the amount."), _naming("amount")
    elif layout.amounts:
        cause, remedy = _("The header has no column for the date."), _naming("date")
    else:
        cause = _("No header with a date and an amount was found.")
    return NoTableError.of(cause, remedy, Source(sheet.name, line, excerpt(sheet.quote(line))))


def _naming(field: str) -> Text:
    return _("Name that column `{field}`, or pass --column “HEADING={field}”.", field=field)
