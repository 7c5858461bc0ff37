"""The values outside the list, each with the label that stands beside it or above it."""

import math
from collections.abc import Container, Iterable, Iterator, Sequence
from typing import NamedTuple

from tarjeta_cli.parse.dates import MONTHS
from tarjeta_cli.read.pdf.phrases import Phrase
from tarjeta_cli.read.pdf.sheet import STACKED, Sheet
from tarjeta_cli.read.pdf.tokens import Currency, Line, Token
from tarjeta_cli.read.pdf.vocabulary import DATE_FIELDS, ILLUSTRATION, LATER, Field

# As shares of a letter's height.
BESIDE = 0.7
NEXT_LINE = 2.3
REACH_UP = 8
REACH_RIGHT = 14


class Value(NamedTuple):
    """`label` is the one that owns it. `row` and `column` are what is written left and above."""

    token: Token
    line: Line
    label: Phrase | None
    row: Phrase | None
    column: Phrase | None
    currency: Currency | None

    @property
    def field(self) -> Field | None:
        return self.label.field if self.label else None


def values_in(sheet: Sheet, lines: Iterable[Line]) -> list[Value]:
    """A label takes only the first value that it has in each currency."""
    values, seen, taken = [], set(), set()
    for line in lines:
        heading = sheet.heading(line)
        place = (round(line.baseline), line.text, heading.sole if heading else None)
        if place in seen:
            continue
        seen.add(place)
        for value in values_on(sheet, line):
            slot = (line.page, id(value.label), _is_in_dollars(value))
            is_spare = value.field is not Field.PERIOD and slot in taken
            values.append(value._replace(label=None) if is_spare else value)
            taken.add(slot)
    return _with_dated_balances(_without_guesses(sheet, values))


def _with_dated_balances(values: list[Value]) -> list[Value]:
    """`Saldo al 20/04/2026` and `Saldo al 20/05/2026` are the opening and the balance."""
    days = {v.line.number: v.token.text for v in values if v.token.day and _is_a_balance(v)}
    fields = dict(zip(dict.fromkeys(days.values()), (Field.OPENING, Field.BALANCE), strict=False))
    if len(set(days.values())) != 2:
        return values
    for index, value in enumerate(values):
        if value.row and _is_a_balance(value) and value.line.number in days and not value.token.day:
            label = value.row._replace(field=fields[days[value.line.number]])
            values[index] = value._replace(label=label)
    return values


def _is_a_balance(value: Value) -> bool:
    return value.row is not None and value.row.words == "saldo"


def _without_guesses(sheet: Sheet, values: list[Value]) -> list[Value]:
    """A label that only suggests its field gives way to one that names it.

    So does one in passing, to a box that has the same figure.
    """
    named = [value for value in values if value.label and not value.label.is_loose]
    fields = {value.field for value in named}
    dated = {value.line.number for value in values if value.field in DATE_FIELDS}
    amounts = [value for value in named if value.token.money is not None]
    shown = [value for value in amounts if sheet.is_under(ILLUSTRATION, value.token, value.line)]
    passing = shown + [value for value in amounts if _is_in_passing(value, dated)]
    passing += [v for v in named if v.token.day and sheet.is_under(LATER, v.token, v.line)]
    boxed = {(value.field, _is_in_dollars(value)) for value in named if value not in passing}

    def gives_way(value: Value) -> bool:
        if value.label and value.label.is_loose:
            return value.field in fields
        if value.field in (Field.LINE, Field.BALANCE) and value in shown:
            return True
        return (value.field, _is_in_dollars(value)) in boxed and value in passing

    return [value._replace(label=None) if gives_way(value) else value for value in values]


def _is_in_dollars(value: Value) -> bool:
    return value.currency is Currency.DOLLARS


def _is_in_passing(value: Value, dated: Container[int]) -> bool:
    """An amount in the middle of a note, or in a table that has a row for each month.

    `dated` are the lines that have a date of the statement's own.
    """
    tokens = value.line.tokens
    if value.label and value.label is value.row:
        return any(token.left == value.label.left and not token.opens_cell for token in tokens)
    is_month = tokens[0].day is not None or tokens[0].key.partition("-")[0] in MONTHS
    return is_month and value.line.number not in dated


def values_on(sheet: Sheet, line: Line) -> list[Value]:
    values: list[Value] = []
    for token in line.tokens:
        if token.is_value:
            values.append(_value(sheet, token, line, values))
        elif token.opens_cell and token.text[0].isdigit() and token.number:
            value = _value(sheet, token._replace(money=token.number), line, values)
            # Only a line is printed with neither cents nor a symbol.
            if value.field is Field.LINE:
                values.append(value)
    return [_with_currency(sheet, value, values) for value in values]


def _value(sheet: Sheet, token: Token, line: Line, earlier: Sequence[Value]) -> Value:
    left = _phrases_left_of(sheet, token, line)
    row = next((phrase for phrase in left if phrase.words or phrase.field), None)
    column, named_above = _column(sheet, token, line)
    column = _caption(sheet, token, line) or column
    taken = [value.token for value in earlier if _are_one(value.label, row)]
    label = _owner(token, line, row, column, taken)
    above = [column.currency if column else None, named_above]
    hints: list[Currency | None]
    if row and (label is row or token.rate is not None):
        # `Soles` further left than the label may be another box's, unless this is its only value.
        if len(_like(token, line, after=row.right)) > 1:
            left = left[: left.index(row)]
        hints = [None if taken else row.currency, _currency_in(left)]
        hints += above if label is not row else []
    else:
        hints = [label.currency if label else None, _currency_in(left), *above]
        hints += _row_currency(sheet, token, line)
    return Value(token, line, label, row, column, token.currency or next(filter(None, hints), None))


def _are_one(label: Phrase | None, other: Phrase | None) -> bool:
    """`Periodo` over `… al …` is the label of both dates, with the `al` or without it."""
    return bool(label and other and (label.left, label.field) == (other.left, other.field))


def _phrases_left_of(sheet: Sheet, token: Token, line: Line) -> list[Phrase]:
    """The nearest first. A cell's text is often a little off its line."""
    phrases = [phrase for phrase in sheet.labels(line) if phrase.left < token.left]
    for near in (*sheet.above(line, BESIDE), *sheet.below(line, BESIDE)):
        phrases += [p for p in sheet.labels(near) if p.left < token.left and p.right <= token.right]
    return sorted(phrases, key=lambda phrase: -phrase.left)


def _owner(
    token: Token, line: Line, row: Phrase | None, column: Phrase | None, taken: Sequence[Token]
) -> Phrase | None:
    """The label beside it comes before the one above. `taken` are its values so far."""
    if row and _accepts(row, token, taken):
        # A bare `al` says less than `Fecha de cierre` above it.
        gives_way = not row.words and column and column.field not in (None, Field.PERIOD)
        return column if gives_way else row
    if row and row.words and not taken and token.left - row.right < line.height:
        # It belongs to a text that isn't known.
        return None
    return column if column and _accepts(column, token, ()) else None


def _currency_in(phrases: Sequence[Phrase]) -> Currency | None:
    return next(
        (phrase.currency for phrase in phrases if phrase.currency and not phrase.words), None
    )


def _row_currency(sheet: Sheet, token: Token, line: Line) -> Iterator[Currency | None]:
    """`S/` may stand before a row's first amount, and `En soles` a little above or below it."""
    yield line.tokens[0].currency
    near = [*sheet.above(line, 1), *sheet.below(line, 1)]
    for other in sorted(near, key=lambda other: abs(other.baseline - line.baseline)):
        if not any(item.is_value for item in other.tokens):
            yield _currency_in([p for p in sheet.phrases(other) if p.right < token.left])


def _column(sheet: Sheet, token: Token, line: Line) -> tuple[Phrase | None, Currency | None]:
    """What heads a value's column, and any currency named between the two."""
    left, right = _cell_around(token, line)
    currency, reach = None, REACH_UP * line.height
    for other in sheet.above(line, REACH_UP):
        rise = other.baseline - line.baseline
        if rise > reach:
            break
        phrases = [p for p in sheet.labels(other) if p.words or p.field or p.currency]
        phrases = [p for p in phrases if p.field not in DATE_FIELDS or token.day]
        over = max(phrases, key=lambda p: min(p.right, right) - max(p.left, left), default=None)
        if over is None or over.left >= right or over.right <= left:
            if label := _label_aside(sheet, phrases, other, left, right):
                return label, currency
        elif over.words or over.field:
            return (None if _has_own_value(other, over) else over), currency
        else:
            # A label stands right over its currencies, or it is another box's.
            currency, reach = currency or over.currency, rise + NEXT_LINE * line.height
    return None, currency


def _caption(sheet: Sheet, token: Token, line: Line) -> Phrase | None:
    """A label in smaller letters under a line of values alone, and nearer to it than others."""
    under = next(sheet.below(line, STACKED), None)
    if under is None or under.height >= line.height or sheet.phrases(line):
        return None
    gap = (line.baseline - under.baseline) / under.height
    rivals = (under, *sheet.below(under, 1.5 * gap))
    if any(other.is_value for near in rivals for other in near.tokens):
        return None
    labels = (p for p in sheet.labels(under) if p.left < token.right and p.right > token.left)
    over = (p for near in sheet.above(line, STACKED) for p in sheet.labels(near) if p.field)
    return None if any(over) else next(labels, None)


def _label_aside(
    sheet: Sheet, phrases: Sequence[Phrase], line: Line, left: float, right: float
) -> Phrase | None:
    """A label on a line above a value, but not over it."""
    higher = [p for near in sheet.above(line, STACKED) for p in sheet.labels(near) if p.words]
    # Beside labels of two lines, the value's own may have only the upper one.
    is_lower_line = sheet.labels(line) != sheet.phrases(line)
    if is_lower_line and any(phrase.left < right and phrase.right > left for phrase in higher):
        return None
    # It may end a sentence, as in `Al cierre de 20/03/2026 tu Deuda Total es`.
    after = next((phrase for phrase in phrases if phrase.left >= right), None)
    cells = [token.left for token in line.tokens if token.opens_cell]
    if after and after.field and not any(right <= start <= after.left for start in cells):
        return after
    # The value may be set to the right of its box, clear of its label.
    before = next((phrase for phrase in reversed(phrases) if phrase.right <= left), None)
    if before is None or before.field is None or _has_own_value(line, before):
        return None
    is_next = not any(before.right < phrase.left < right for phrase in higher)
    return before if is_next and left - before.right < REACH_RIGHT * line.height else None


def _with_currency(sheet: Sheet, value: Value, values: Sequence[Value]) -> Value:
    """Two bare values of one label are one for each currency."""
    if value.currency or value.token.day:
        return value
    alike = _like(value.token, value.line, after=-math.inf)
    peers = [v.token for v in values if (v.label, v.row) == (value.label, value.row)]
    peers = [token for token in peers if token in alike or token is value.token]
    return value._replace(currency=sheet.currency_of(value.token, peers, value.line))


def _accepts(label: Phrase, token: Token, taken: Sequence[Token]) -> bool:
    if label.field is None or token.rate is not None:
        return False
    if token.day:
        return label.field in DATE_FIELDS and len(taken) < 1 + (label.field is Field.PERIOD)
    if label.field in DATE_FIELDS or len(taken) > 1:
        return False
    return not taken or token.currency is None or token.currency != taken[0].currency


def _like(token: Token, line: Line, after: float) -> list[Token]:
    """The values of its kind, amounts or rates, to the right of a place."""
    is_rate = token.rate is not None
    alike = (t for t in line.tokens if (t.rate if is_rate else t.money) is not None)
    return [other for other in alike if other.left >= after]


def _has_own_value(line: Line, phrase: Phrase) -> bool:
    after = [t for t in line.tokens if t.left >= phrase.right and t.text not in (":", "=")]
    return bool(after) and _accepts(phrase, after[0], ()) and after[0].is_value


def _cell_around(token: Token, line: Line) -> tuple[float, float]:
    """`S/ 10.00 y US$ 2.00` stands under its label as one."""
    left, right = token.left, token.right
    for other in line.tokens:
        if other.opens_cell and other.left <= token.left:
            left = other.left
        elif other.left > token.left and other.opens_cell:
            break
        right = max(right, other.right)
    return left, right
