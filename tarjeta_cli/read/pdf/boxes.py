"""The values outside the list, each with the label that stands beside it or above it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from tarjeta_cli.read.pdf.phrases import (
    Heading,
    Phrase,
    heading_in,
    heads_a_list,
    phrase_of,
    runs_of,
)
from tarjeta_cli.read.pdf.tokens import Currency, Line, Token
from tarjeta_cli.read.pdf.vocabulary import DATE_FIELDS, VAGUE, Field

# As shares of a letter's height.
BESIDE = 0.7
STACKED = 1.7
WRAPPED = 2.3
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


class Sheet:
    """A statement's lines, with what stands around each."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = lines
        self._runs = {line.number: list(runs_of(line)) for line in lines}
        self._plain: dict[int, list[Phrase]] = {}
        self._whole: dict[int, list[Phrase]] = {}

    @cached_property
    def frame(self) -> frozenset[int]:
        """The lines that other pages repeat in the same place: headers and footers."""
        places = {line.number: (round(line.baseline), line.text) for line in self.lines}
        counts = Counter(places.values())
        return frozenset(number for number, place in places.items() if counts[place] > 1)

    @cached_property
    def _headings(self) -> dict[int, Heading | None]:
        headings, heading = {}, None
        for line in self.lines:
            if all(token.money is None for token in line.tokens):
                heading = heading_in(line, self.phrases(line)) or heading
            headings[line.number] = heading
        return headings

    def heading(self, line: Line) -> Heading | None:
        return self._headings[line.number]

    def above(self, line: Line, heights: float) -> Iterator[Line]:
        """The nearest first."""
        for index in reversed(range(line.number - 1)):
            if not line.is_just_under(self.lines[index], heights):
                return
            yield self.lines[index]

    def below(self, line: Line, heights: float) -> Iterator[Line]:
        for index in range(line.number, len(self.lines)):
            if not self.lines[index].is_just_under(line, heights):
                return
            yield self.lines[index]

    def phrases(self, line: Line) -> list[Phrase]:
        if line.number not in self._plain:
            self._plain[line.number] = [phrase_of(run) for run in self._runs[line.number]]
        return self._plain[line.number]

    def labels(self, line: Line) -> list[Phrase]:
        """Its phrases. One that is part of a label of several lines stands for all of that."""
        if line.number not in self._whole:
            phrases = [self._whole_label(line, run) for run in self._runs[line.number]]
            for index, phrase in enumerate(phrases):
                is_answer = index > 0 and phrases[index - 1].field is Field.AUTOPAY
                if is_answer or (phrase.field and heads_a_list(line)):
                    phrases[index] = phrase._replace(field=None)
            self._whole[line.number] = phrases
        return self._whole[line.number]

    def _whole_label(self, line: Line, run: list[Token]) -> Phrase:
        over = self._stacked(line, run, upwards=True)
        under = [] if _has_value_after(line, run) else self._stacked(line, run, upwards=False)
        # The longest first, and the phrase alone last.
        for size in range(min(len(over) + len(under), 2), 0, -1):
            for up in range(max(size - len(under), 0), min(size, len(over)) + 1):
                parts = [*reversed(over[:up]), run, *under[: size - up]]
                whole = phrase_of([token for part in parts for token in part])
                # `Pago mínimo` over `anterior` is not this month's.
                is_old = whole.field is Field.OTHER and phrase_of(parts[-1]).words == "anterior"
                if is_old or (whole.field not in VAGUE and not whole.is_loose):
                    return whole
        return phrase_of(run)

    def _stacked(self, line: Line, run: list[Token], *, upwards: bool) -> list[list[Token]]:
        """Up to two phrases that carry on from `run`, each close above or below the last."""
        found: list[list[Token]] = []
        while len(found) < 2:
            near = self.above(line, STACKED) if upwards else self.below(line, STACKED)
            touching = (
                (other, part)
                for other in near
                for part in self._runs[other.number]
                if part[0].left < run[-1].right and part[-1].right > run[0].left
            )
            line, run = next(touching, (line, []))
            if not run or (upwards and _has_value_after(line, run)):
                break
            phrase = phrase_of(run)
            # A currency is a row or a column of its own, and so is a label with its value.
            if not phrase.words or (phrase.field and _has_value_after(line, run)):
                break
            found.append(run)
        return found

    def values(self, line: Line) -> list[Value]:
        values: list[Value] = []
        for token in line.tokens:
            if not token.is_value and (token.text[0].isdigit() and token.number):
                value = self._value(token._replace(money=token.number), line, values)
                # Only a line is printed with neither cents nor a symbol.
                if value.field is Field.LINE and token.opens_cell:
                    values.append(value)
            elif token.is_value:
                values.append(self._value(token, line, values))
        return self._with_currencies(values, line)

    def _value(self, token: Token, line: Line, earlier: Sequence[Value]) -> Value:
        band = [line, *self.above(line, BESIDE), *self.below(line, BESIDE)]
        left = [p for near in band for p in self.labels(near) if p.left < token.left]
        left = [p for p in left if p.right <= token.right or p in self.labels(line)]
        left.sort(key=lambda phrase: -phrase.left)
        row = next((phrase for phrase in left if phrase.words or phrase.field), None)
        column, named_above = self._column(token, line)
        taken = [value.token for value in earlier if value.label is row]
        if row and _accepts(row, token, taken):
            label: Phrase | None = row
            if row.field in (Field.START, Field.END) and not row.words and column:
                label = row if column.field in (None, Field.PERIOD) else column
        elif row and not taken and token.left - row.right < line.height and row.words:
            label = None
        else:
            label = column if column and _accepts(column, token, ()) else None
        is_beside = row is not None and (label is row or token.rate is not None)
        # `Soles` further left than the label may be another box's, unless this is its only value.
        if row and is_beside and len(_like(token, line, after=row.right)) > 1:
            left = left[: left.index(row)]
        named = [phrase.currency for phrase in left if not phrase.words and phrase.currency]
        owner = row if is_beside else label
        hints = [token.currency, owner.currency if owner and not taken else None, *named[:1]]
        if label is not row or row is None:
            hints += [column.currency if column else None, named_above]
        if not is_beside:
            hints += self._row_currency(token, line)
        return Value(token, line, label, row, column, next(filter(None, hints), None))

    def _row_currency(self, token: Token, line: Line) -> Iterator[Currency]:
        """`En soles` may stand a little above or below its row, and `S/` far before it."""
        first = line.tokens[0]
        if first.currency:
            yield first.currency
        near = [*self.above(line, 1), *self.below(line, 1)]
        for other in sorted(near, key=lambda other: abs(other.baseline - line.baseline)):
            if not any(item.is_value for item in other.tokens):
                for phrase in self.phrases(other):
                    if phrase.currency and not phrase.words and phrase.right < token.left:
                        yield phrase.currency

    def _column(self, token: Token, line: Line) -> tuple[Phrase | None, Currency | None]:
        """What heads a value's column, and any currency named between the two."""
        left, right = _cell_around(token, line)
        currency = None
        reach = REACH_UP * line.height
        for other in self.above(line, REACH_UP):
            if other.baseline - line.baseline > reach:
                break
            phrases = [p for p in self.labels(other) if p.words or p.field or p.currency]
            phrases = [p for p in phrases if p.field not in DATE_FIELDS or token.day]
            over = max(phrases, key=lambda p: min(p.right, right) - max(p.left, left), default=None)
            if over and over.left < right and over.right > left:
                if not over.words and not over.field:
                    # A label stands right over its currencies, or it is another box's.
                    currency = currency or over.currency
                    reach = other.baseline - line.baseline + WRAPPED * line.height
                    continue
                return (None if _has_own_value(other, over) else over), currency
            after = [p for p in phrases if p.left >= right][:1]
            if after and after[0].field and _cell_start(after[0], other) < right:
                return after[0], currency
            # A value may be set to the right of its box, clear of its label.
            higher = [p for near in self.above(other, STACKED) for p in self.labels(near)]
            for phrase in [p for p in phrases if p.right <= left][-1:]:
                is_near = left - phrase.right < REACH_RIGHT * line.height
                is_next = not any(phrase.right < p.left < right for p in higher if p.words)
                if phrase.field and is_near and is_next and not _has_own_value(other, phrase):
                    return phrase, currency
        return None, currency

    def _with_currencies(self, values: list[Value], line: Line) -> list[Value]:
        """Two bare values of one label are one for each currency."""
        for index, value in enumerate(values):
            if value.currency is None and value.token.day is None:
                is_rate = value.token.rate is not None
                peers = [
                    other.token
                    for other in values
                    if (other.label, other.row) == (value.label, value.row)
                    and other.token.day is None
                    and (other.token.rate is not None) == is_rate
                ]
                currency = self.currency_of(value.token, peers, line)
                values[index] = value._replace(currency=currency)
        return values

    def currency_of(self, token: Token, peers: Sequence[Token], line: Line) -> Currency | None:
        """By its place among its peers or under the heading. None where nothing tells."""
        heading = self.heading(line)
        has_columns = heading is not None and not heading.sole
        if len(peers) == 2:
            order = heading.order if heading and has_columns else tuple(Currency)
            return order[peers.index(token)]
        if heading is None or heading.line.page != line.page:
            return None
        if not has_columns:
            return heading.sole
        first, last = heading.columns[0], heading.columns[-1]
        reach = last.left - first.left
        if token.right < first.left - reach or token.left > last.right + reach:
            return None
        return (
            heading.over(token.left, token.right)
            or min(
                heading.columns, key=lambda column: abs(column.left + column.right - 2 * token.left)
            ).currency
        )


def values_in(sheet: Sheet, lines: Iterable[Line]) -> list[Value]:
    """A label takes only the first value that it has in each currency."""
    values, seen, taken = [], set(), set()
    for line in lines:
        place = (round(line.baseline), line.text)
        if line.number in sheet.frame and (place, _currency_at(sheet, line)) in seen:
            continue
        seen.add((place, _currency_at(sheet, line)))
        for value in sheet.values(line):
            slot = (line.page, id(value.label), value.currency)
            if value.field and value.field is not Field.PERIOD and slot in taken:
                value = value._replace(label=None)
            taken.add(slot)
            values.append(value)
    return values


def _currency_at(sheet: Sheet, line: Line) -> Currency | None:
    heading = sheet.heading(line)
    return heading.sole if heading else None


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


def _has_value_after(line: Line, run: Sequence[Token]) -> bool:
    after = [token for token in line.tokens if token.left >= run[-1].right]
    return bool(after) and after[0].is_value


def _has_own_value(line: Line, phrase: Phrase) -> bool:
    after = [t for t in line.tokens if t.left >= phrase.right and t.text not in (":", "=")]
    return bool(after) and _accepts(phrase, after[0], ()) and after[0].is_value


def _cell_start(phrase: Phrase, line: Line) -> float:
    """A label may end a sentence, as in `Al cierre de 20/03/2026 tu Deuda Total es`."""
    return max(
        token.left
        for token in line.tokens
        if (token.opens_cell and token.left <= phrase.left) or token is line.tokens[0]
    )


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
