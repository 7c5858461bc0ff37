"""A column whose heading is not known: its cells tell what it is, or that it can't matter."""

import re
from collections.abc import Iterator, Sequence
from itertools import filterfalse, islice, pairwise

from tarjeta_cli.i18n import _
from tarjeta_cli.parse.currencies import currency_named
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.parse.text import excerpt, fold
from tarjeta_cli.read.tables import own
from tarjeta_cli.read.tables.cells import (
    has_cents,
    has_digit,
    is_blank,
    is_dated,
    is_nothing,
    looks_like_amount,
    looks_like_date,
    size_of,
)
from tarjeta_cli.read.tables.columns import Column, Field, Layout, column_named
from tarjeta_cli.read.tables.sheet import HEADER_WITHIN, Remarks, Row
from tarjeta_cli.read.tables.words import (
    card_named,
    is_status,
    says_posted,
    sense_of,
    settling,
    side_named,
    vocabulary,
    words_of,
)
from tarjeta_cli.read.wording import cuota_notation

YES = frozenset(("si", "s", "yes", "y", "true", "verdadero", "x", "1"))
NO = frozenset(("no", "n", "false", "falso", "0"))
_MONEY = (Field.AMOUNT, Field.ORIGINAL, Field.CUOTA_AMOUNT, Field.BALANCE)
_ONE_CUOTA = ("cuota", "installment")
_SIDE_PAIRS = ({"d", "c"}, {"d", "h"}, {"c", "a"})


class _UnknownColumnError(BadValueError):
    """Its cells could change the rows, and don't say how."""


def settled(layout: Layout, rows: Sequence[Row], line: int, remarks: Remarks) -> Layout:
    """Every column is given a field, or is found not to matter, or is rejected."""
    layout = without_false_headings(layout, rows)
    columns = list(layout.columns)
    doubtful = [
        column
        for column in layout.columns
        if column.field is Field.UNKNOWN
        or (column.field is Field.CUOTAS and fold(column.name) in _ONE_CUOTA)
    ]
    if not layout.all(Field.DESCRIPTION):  # The first with text will then be the description.
        doubtful.sort(key=lambda column: _names_in(column, layout, rows), reverse=True)
    tell = _field_in_own_table if layout.is_own else _field_by_cells
    for column in doubtful:
        try:
            field = tell(column, Layout(columns), rows)
        except BadValueError as error:
            remarks.reject_value(line, error)
            field = Field.UNUSED
        columns[column.position] = column._replace(field=field)
    layout = Layout(columns)
    _reject_twins(layout, line, remarks)
    _reject_merged_cells(layout, rows, line, remarks)
    unused = [column.name for column in layout.all(Field.UNUSED) if not column.name.isdecimal()]
    if unused:
        names = excerpt(", ".join(unused))
        remarks.tell(
            _("{file}: these columns were not used: {columns}.", file=remarks.name, columns=names)
        )
    return layout


def without_false_headings(layout: Layout, rows: Sequence[Row]) -> Layout:
    def checked(column: Column) -> Column:
        cells = (cell for cell, _row in _cells(column, layout, rows))
        if column.field in _MONEY and [column] != layout.amounts:
            first = list(islice(filterfalse(is_blank, cells), HEADER_WITHIN))
            is_false = bool(first) and not any(map(has_digit, first))  # `Origen` may be `Web`.
        else:
            is_false = layout.is_own and own.belies_heading(column, layout, cells)
        return column._replace(field=Field.UNKNOWN) if is_false and not column.is_told else column

    return Layout(list(map(checked, layout.columns)))


def _field_in_own_table(column: Column, layout: Layout, rows: Sequence[Row]) -> Field:
    if own.is_meant_to_be_read(column):
        return _field_by_cells(column, layout, rows)
    if _is_among(column, vocabulary().personal | vocabulary().categories):
        return Field.UNUSED
    try:
        field = _field_by_cells(column, layout, rows)
    except _UnknownColumnError:
        return Field.UNUSED
    cells = {cell for cell, _row in _cells(column, layout, rows)}
    is_plain = own.is_plain(field, column, cells, own.gives_directions(layout, rows))
    return field if is_plain else Field.UNUSED


def _is_among(column: Column, words: frozenset[str]) -> bool:
    return not words.isdisjoint(words_of(column.name))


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
            remedy = settling(name, _("charges, credits, USD, balance, ignore"))
            remarks.reject(line, cause, remedy)


def _reject_merged_cells(layout: Layout, rows: Sequence[Row], line: int, remarks: Remarks) -> None:
    """A first column may name each group, such as `Dólares` or `Pagos`, only on its first row."""
    column = layout.columns[0]
    if layout.is_own or column.field not in (Field.CURRENCY, Field.TYPE, Field.STATUS):
        return
    cells = [cell for cell, _row in _cells(column, layout, rows)]
    for above, cell in pairwise(cells):
        sense = sense_of(above)
        matters = sense.is_credit or sense.may_be_unbilled or sense.currency == "USD"
        if cells[0] and matters and not cell:
            cause = _(
                "In the column “{name}”, the empty cells under “{value}” may stand for it.",
                name=excerpt(column.name),
                value=excerpt(above),
            )
            remarks.reject(line, cause, _("Fill in that column on every row."))
            return


def _cells(column: Column, layout: Layout, rows: Sequence[Row]) -> Iterator[tuple[str, list[str]]]:
    """A column's cell in each dated row, with that row."""
    at, date = column.position, layout.position(Field.DATE)
    last = max(at, date)
    return (
        (row[at].strip(), row) for _line, row in rows if len(row) > last and is_dated(row[date])
    )


def _names_in(column: Column, layout: Layout, rows: Sequence[Row]) -> int:
    """How many of its first cells are like a shop's name, in words that are not the bank's."""
    cells = {cell for cell, _row in _cells(column, layout, rows[:HEADER_WITHIN])}
    return sum(any(len(word) > 2 for word in sense_of(cell).unknown) for cell in cells)


def _field_by_cells(column: Column, layout: Layout, rows: Sequence[Row]) -> Field:
    cells = list(_cells(column, layout, rows))
    values = {cell for cell, _row in cells if not is_blank(cell)}
    if column.field is Field.CUOTAS:
        is_amount = any(re.search(r"[.,][0-9]*[1-9]|^[0-9]{3,}[.,]", value) for value in values)
        if is_amount and all(map(looks_like_amount, values)):
            return Field.CUOTA_AMOUNT
        return Field.CUOTAS if layout.all(Field.CUOTA_NUMBER) else Field.CUOTA_NUMBER
    if values == {"+"}:
        return Field.SIGN
    if not values:
        return Field.UNUSED
    named = column_named(column.name).field
    is_twin = any(fold(other.name) == fold(column.name) for other in layout.all(named))
    if is_twin and named not in (Field.DESCRIPTION, Field.UNKNOWN, Field.CURRENCY):
        raise BadValueError(
            _("Two columns are named “{name}”.", name=excerpt(column.name)),
            _("Rename or delete the one that should not be read."),
        )
    if _is_among(column, vocabulary().personal):
        if any(map(is_status, values)):
            raise _unknown_column(column, values)
        return Field.UNUSED
    if field := _field_of_flags(column, values):
        return field
    has_figures = all(has_digit(value) or fold(value) in ("n/a", "na", "nd") for value in values)
    if has_figures and (field := _field_of_figures(column, layout, cells)):
        return field
    field = _field_of_words(column, layout, values)
    if _may_hide_sides(field, column, layout, cells):
        raise _unknown_column(column, values)
    return field


def _may_hide_sides(
    field: Field, column: Column, layout: Layout, cells: list[tuple[str, list[str]]]
) -> bool:
    """`Crédito` on every row may be the kind of card. Two words, where no row has a sign, may be
    the two sides."""
    words = {cell for cell, _row in cells}
    if field is Field.DIRECTION:
        return all(map(side_named, words)) and not sense_of(column.name).has("rows")
    is_pair = len(words) == 2 and len(cells) > 3 and not any(map(has_digit, words))
    if field is not Field.UNUSED or not is_pair or _is_harmless(column):
        return False
    rows = [(0, row) for _cell, row in cells]
    is_told = layout.all(Field.TYPE) or own.gives_directions(layout, rows)
    return not (is_told or _has_minus(layout, rows))


def _has_minus(layout: Layout, rows: Sequence[Row]) -> bool:
    return any("-" in cell for each in layout.amounts for cell, _row in _cells(each, layout, rows))


def _is_harmless(column: Column) -> bool:
    """`Referencia` and `Tipo de cambio` are; `Código de estado` and `N° anulación` are not."""
    words = words_of(column.name)
    sense = sense_of(column.name)
    matters = {"estado", "status", "moneda", "currency", "cuota", "cuotas", "monto", "importe"}
    if sense.has("reversed", "refund", "doubtful") or not matters.isdisjoint(words):
        return "provincia" in words or "cashback" in words
    return column.name == "#" or _is_among(column, vocabulary().harmless | vocabulary().categories)


def _field_of_flags(column: Column, values: set[str]) -> Field | None:
    sense = sense_of(column.name)
    if len(values) > 4 or not {fold(value) for value in values} <= YES | NO:
        return None
    if _is_harmless(column):
        return Field.UNUSED
    is_of_the_bank = sense.may_be_unbilled or sense.has("credits") or says_posted(column.name)
    if sense.is_clear and is_of_the_bank:
        return Field.FLAG
    if sense.has("billed") and {fold(value) for value in values} <= YES:
        return Field.UNUSED  # A tick under `OK` or `Cobrado`.
    is_idle = values == {"1"} or {fold(value) for value in values} <= NO
    if is_idle and not sense.groups - {"neutral"}:
        return Field.UNUSED
    raise _unknown_column(column, values)


def _field_of_figures(
    column: Column, layout: Layout, cells: list[tuple[str, list[str]]]
) -> Field | None:
    """None for text that merely has digits, such as a code."""
    if _is_harmless(column) or column_named(column.name).field is Field.CARD:
        return Field.UNUSED
    distinct = {cell for cell, _row in cells}
    values = {cell for cell in distinct if has_digit(cell) and not is_nothing(cell)}
    if not values:
        return Field.UNUSED
    if fold(column.name) in _ONE_CUOTA:  # Beside a column with their count.
        if all(re.fullmatch("[0-9]{1,2}", value) or cuota_notation(value) for value in values):
            return Field.CUOTA_NUMBER
        if all(map(looks_like_amount, values)):
            return Field.CUOTA_AMOUNT
    if fold(column.name) in ("de", "of") and layout.all(Field.CUOTA_NUMBER):
        return Field.CUOTAS
    if all(map(card_named, values)) and not layout.all(Field.CARD):
        return Field.CARD
    if all(map(cuota_notation, values)) and not {"fecha", "date"} & {*words_of(column.name)}:
        is_said = any(sense_of(text).has("cuota") for text in (column.name, *values))
        if layout.all(Field.CUOTAS) or not is_said:
            raise _unknown_column(column, values)
        return Field.CUOTAS
    if _are_codes([cell for cell, _row in cells if cell]):
        return Field.UNUSED
    if all(map(looks_like_date, values)):
        if sense_of(column.name).has("reversed", "refund", "doubtful"):
            raise _unknown_column(column, values)
        return Field.UNUSED
    if not any(map(looks_like_amount, values)):
        return None
    is_part_of_cuota = layout.all(Field.CUOTA_AMOUNT) and re.search(
        "capital|interes|amortiz|principal", fold(column.name)
    )
    if is_part_of_cuota or all(_repeats_amount(cell, row, layout) for cell, row in cells):
        return Field.UNUSED
    raise _unknown_column(column, values)


def _are_codes(cells: list[str]) -> bool:
    """Whole numbers that can't be amounts or cuotas: long ones, or the rows' own count."""
    if not all(cell.isdecimal() and len(cell) < 40 for cell in cells):
        return False
    if all(len(cell) > 4 or (len(cell) > 2 and cell[0] == "0") for cell in cells):
        return True
    return len(cells) > 2 and {int(b) - int(a) for a, b in pairwise(cells)} in ({1}, {-1})


def _repeats_amount(cell: str, row: list[str], layout: Layout) -> bool:
    amounts = [row[column.position] for column in layout.amounts if column.position < len(row)]
    return cell in amounts or (is_nothing(cell) and any(not is_nothing(each) for each in amounts))


def _field_of_words(column: Column, layout: Layout, values: set[str]) -> Field:
    name = fold(column.name)
    letters = {fold(value) for value in values}
    sides = {side_named(value) for value in values}
    is_direction = letters in _SIDE_PAIRS or sides == {True, False}
    if _is_harmless(column):
        return _field_of_harmless_words(column, values, is_direction)
    if is_direction or (None not in sides and letters != {"a"}):
        return Field.DIRECTION
    if all(currency_named(value) or _is_only(value, "other_currency") for value in values):
        return Field.CURRENCY
    if all(_is_only(value, "holder", "card") for value in values) or letters == {"t", "a"}:
        return Field.UNUSED if layout.all(Field.CARD) else Field.CARD
    is_code = max(map(len, letters)) <= 2 and (len(letters) > 1 or letters & {"a", "c"})
    is_said_to_matter = re.search(r"\b(?:estado|status|moneda|currency|sign|indica)", name)
    may_matter = is_code or is_said_to_matter or sense_of(column.name).may_be_unbilled
    if not (layout.all(Field.DESCRIPTION) or may_matter):
        return Field.DESCRIPTION
    senses = {value: sense_of(value) for value in values}
    if not re.search("obs|memo|detalle", name):
        clear = [
            sense for value, sense in senses.items() if sense.is_clear and not has_digit(value)
        ]
        if any(map(_is_price_or_plan, values)):
            raise _unknown_column(column, values)
        if sum(sense.names_a_side for sense in clear) * 2 >= len(values):
            return Field.TYPE
        if any(sense.state for sense in clear):
            return Field.STATUS
    if may_matter:
        raise _unknown_column(column, values)
    matters = any(sense.may_be_unbilled or _hints(value) for value, sense in senses.items())
    return Field.NOTE if matters else Field.UNUSED


def _field_of_harmless_words(column: Column, values: set[str], is_direction: bool) -> Field:
    """A harmless heading excuses figures and codes, but not plain words that matter."""
    if is_direction and not is_of_account(column):
        if {fold(value) for value in values} == {"c", "a"}:
            raise _unknown_column(column, values)
        return Field.DIRECTION
    words = [value for value in values if not value[-1:].isdigit()]
    if any(is_status(word) and "transito" not in fold(word) for word in words):  # It names places.
        raise _unknown_column(column, values)
    if is_of_account(column):
        return Field.HINT if any(sense_of(value).currency for value in values) else Field.UNUSED
    return Field.HINT if any(map(_hints, words)) else Field.UNUSED


def is_of_account(column: Column) -> bool:
    """Its cells are like `Visa Crédito Dólares`."""
    return bool(re.search("tarjeta|card|product|cuenta|account", fold(column.name)))


def _is_price_or_plan(cell: str) -> bool:
    is_plan = re.search(r"(?i)[0-9] ?cuotas|cuota ?[0-9]", cell)
    return bool(is_plan) or (has_cents(cell) and looks_like_amount(cell))


def _hints(text: str) -> bool:
    sense = sense_of(text)
    is_currency = not sense.unknown and (sense.currency or sense.has("other_currency"))
    return bool(is_currency) or hints_at_credit(text)


def hints_at_credit(text: str) -> bool:
    """As a category `Pagos` does, or a note `abono a cuenta`."""
    is_word_of_credit = len(text) > 2 and side_named(text) is True
    return is_word_of_credit or sense_of(text).opens_with in ("credits", "payment", "refund")


def _is_only(text: str, *groups: str) -> bool:
    sense = sense_of(text)
    return sense.has(*groups) and not sense.unknown and sense.groups <= {"neutral", *groups}


def _unknown_column(column: Column, values: set[str]) -> BadValueError:
    meanings = _("direction, status, currency, type, ignore")
    if any(map(size_of, values)):
        meanings = _("amount, charges, credits, USD, balance, cuotas, ignore")
    return _UnknownColumnError(
        _(
            "The column “{name}” is not understood, and could change the rows. It has: {cells}.",
            name=excerpt(column.name),
            cells=excerpt("; ".join(sorted(values)[:3])),
        ),
        settling(column.name, meanings),
    )
