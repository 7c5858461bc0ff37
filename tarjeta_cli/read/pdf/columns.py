"""The ways in which a list's amounts may be read: the currency and the side of each column.

Amounts seldom sit under their headings, so columns are found from the amounts themselves.
"""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import combinations, product
from typing import NamedTuple

from tarjeta_cli.model.money import ZERO
from tarjeta_cli.read.pdf.entries import SUBTOTALS, Entry
from tarjeta_cli.read.pdf.phrases import Heading, heads_a_list
from tarjeta_cli.read.pdf.sheet import Sheet
from tarjeta_cli.read.pdf.tokens import Currency, Line, Token
from tarjeta_cli.read.pdf.vocabulary import Field

# Debits and credits in two currencies, and one more. Any further left can't be the billed amount.
MOST_COLUMNS = 5
# Of the meanings that the columns could have, only the plainest are tried.
MOST_WAYS = 40
CREDIT_HEADINGS = frozenset(["abono", "abonos", "credito", "creditos", "haber", "pagos", "credits"])

Amounts = Mapping[Currency, Decimal]
Span = tuple[float, float]


class Meaning(NamedTuple):
    currency: Currency
    is_credit: bool = False


class Way(NamedTuple):
    """Each entry's amounts, by line. `strain` counts the departures from what is printed."""

    amounts: Mapping[int, Amounts]
    strain: int


def ways_to_read(entries: Sequence[Entry], sheet: Sheet, usual: Currency) -> list[Way]:
    """`usual` is the currency of an amount of which nothing else is known."""
    rows = [entry for entry in entries if entry.days or not entry.label]
    ways: dict[tuple[object, ...], Way] = {}
    for grid in _grids(rows, sheet):
        for way in _Table(entries, rows, grid, sheet, usual).ways():
            key = tuple(tuple(amounts.items()) for amounts in way.amounts.values())
            if key not in ways or way.strain < ways[key].strain:
                ways[key] = way
    return list(ways.values())


def columns_of(spans: Sequence[Span]) -> list[Span]:
    """Amounts that overlap are one column, whether they are set left, right or centred."""
    columns: list[Span] = []
    for left, right in sorted(spans):
        if columns and left < columns[-1][1]:
            columns[-1] = (columns[-1][0], max(right, columns[-1][1]))
        else:
            columns.append((left, right))
    return columns


def column_at(span: Span, columns: Sequence[Span]) -> int | None:
    overlaps = [min(span[1], right) - max(span[0], left) for left, right in columns]
    return overlaps.index(max(overlaps)) if overlaps and max(overlaps) > 0 else None


class _Grid:
    """Places amounts as they stand on the page."""

    strain = 0

    def spans(self, entry: Entry) -> list[Span]:
        return [(token.left, token.right) for token in entry.tail]


class _UnderHeadings(_Grid):
    """Places them as if every page and section had its headings where the first one has."""

    def __init__(self, sheet: Sheet, first: Heading) -> None:
        self._sheet, self._first = sheet, first

    def spans(self, entry: Entry) -> list[Span]:
        heading = self._sheet.heading(entry.line)
        if heading is None or heading.order != self._first.order:
            return super().spans(entry)
        start, end = heading.columns[0].right, heading.columns[-1].right
        to_start, to_end = self._first.columns[0].right, self._first.columns[-1].right
        spans = []
        for token in entry.tail:
            right = to_start + (token.right - start) * (to_end - to_start) / (end - start)
            spans.append((right - (token.right - token.left), right))
        return spans


class _InOrder(_Grid):
    """Counts them from the line's end, for a list that has no columns."""

    strain = 1

    def spans(self, entry: Entry) -> list[Span]:
        return [(place, place + 1) for place in range(-len(entry.tail), 0)]


def _grids(rows: Sequence[Entry], sheet: Sheet) -> Iterator[_Grid]:
    yield _Grid()
    headings = [h for row in rows if (h := sheet.heading(row.line)) and not h.sole]
    if len({heading.line.number for heading in headings}) > 1:
        yield _UnderHeadings(sheet, headings[0])
    has_symbols = all(row.tail[-1].currency or not row.tail[-1].money for row in rows)
    if has_symbols or all(len(row.tail) > 1 for row in rows) or not headings:
        yield _InOrder()


class _Table:
    def __init__(
        self,
        entries: Sequence[Entry],
        rows: Sequence[Entry],
        grid: _Grid,
        sheet: Sheet,
        usual: Currency,
    ) -> None:
        self._entries, self._rows, self._grid = entries, rows, grid
        self._sheet, self._usual = sheet, usual
        spans = {entry.line.number: grid.spans(entry) for entry in entries}
        self._columns = columns_of([span for row in rows for span in spans[row.line.number]])
        self._places = {
            line: [column_at(span, self._columns) for span in own] for line, own in spans.items()
        }
        self._cells: list[list[tuple[Token, Line]]] = [[] for _column in self._columns]
        for row in rows:
            for token, place in zip(row.tail, self._places[row.line.number], strict=True):
                self._cells[place or 0].append((token, row.line))
        self._is_bare = [any(not t.currency for t, _ in cells) for cells in self._cells]
        headings = (sheet.heading(row.line) for row in rows)
        self._heading = next((h for h in headings if h and not h.sole), None)
        self._has_credit_heading = any(
            token.key in CREDIT_HEADINGS
            for line in sheet.lines
            if line.number < len(sheet.lines) and heads_a_list(line)
            for near in (line, *sheet.above(line, 2), *sheet.below(line, 2))
            if not any(other.is_value for other in near.tokens)
            for token in near.tokens
        )
        self._patterns = {self._pattern(row) for row in rows if not row.label}

    def _pattern(self, row: Entry) -> tuple[tuple[int | None, ...], tuple[int | None, ...]]:
        """The columns in which it has a cell, and those in which that isn't zero."""
        places = self._places[row.line.number]
        used = (place for token, place in zip(row.tail, places, strict=True) if token.money)
        return tuple(places), tuple(used)

    def ways(self) -> Iterator[Way]:
        titles = {h.sole for e in self._entries if (h := self._sheet.heading(e.line)) and h.sole}
        options = [self._options(index) for index in range(len(self._columns))]
        allowed = [
            (strain, meanings)
            for meanings in product(*options)
            if self._keeps_every_row(meanings) and (strain := self._strain(meanings)) is not None
        ]
        for strain, meanings in sorted(allowed, key=lambda pair: pair[0])[:MOST_WAYS]:
            for by_title in (True, False) if titles else (False,):
                amounts = {
                    e.line.number: self._amounts(e, meanings, by_title) for e in self._entries
                }
                ignores_titles = bool(titles) and not by_title
                yield Way(amounts, strain + self._grid.strain + ignores_titles)

    def _options(self, index: int) -> list[Meaning | None]:
        """None is a column that isn't billed: an original amount, or a running balance."""
        if index < len(self._columns) - MOST_COLUMNS:
            return [None]
        currencies = list(Currency) if self._is_bare[index] else [self._usual]
        amounts = [token.money or ZERO for token, _line in self._cells[index]]
        may_be_credits = max(amounts) > 0 <= min(amounts) and not isinstance(self._grid, _InOrder)
        sides = (False, True) if may_be_credits else (False,)
        return [*(Meaning(currency, side) for side in sides for currency in currencies), None]

    def _keeps_every_row(self, meanings: Sequence[Meaning | None]) -> bool:
        """No row may vanish, and no row has two amounts that mean the same."""
        for places, used in self._patterns:
            counted = [place for place in places if place is not None and meanings[place]]
            billed = [place for place in used if place is not None and place in counted]
            if used and not billed and len(counted) < 2:
                return False
            for one, other in combinations(billed, 2):
                if self._is_bare[one] and self._is_bare[other] and meanings[one] == meanings[other]:
                    return False
        return True

    def _strain(self, meanings: Sequence[Meaning | None]) -> int | None:
        """None for what the headings rule out."""
        bare = [(i, m) for i, m in enumerate(meanings) if m and self._is_bare[i]]
        currencies = [meaning.currency for _index, meaning in bare]
        # Before columns of bare amounts, one with symbols is likelier to be part of the text.
        first_bare = self._is_bare.index(True) if any(self._is_bare) else 0
        strain = sum((m is None) != (i < first_bare) for i, m in enumerate(meanings))
        strain += 2 * (len(bare) - len({m for _i, m in bare}))
        if not self._has_credit_heading:
            strain += sum(bool(meaning and meaning.is_credit) for meaning in meanings)
        order = self._heading.order if self._heading else tuple(Currency)
        if len(set(currencies)) == 2:
            if currencies == sorted(currencies, key=order.index):
                return strain + (self._heading is None)
            # Debits in both currencies may come before credits in both.
            is_by_side = self._heading is not None and len(self._heading.columns) > 2
            return strain + 1 if is_by_side or self._heading is None else None
        departures = sum(self._expected(i) not in (None, m.currency) for i, m in bare)
        return None if departures and len(bare) > 1 and self._heading else strain + departures

    def _expected(self, index: int) -> Currency | None:
        if self._heading is None:
            return self._usual
        token, line = self._cells[index][0]
        heading = self._sheet.heading(line)
        return (heading if heading and not heading.sole else self._heading).over(
            token.left, token.right
        )

    def _amounts(self, entry: Entry, meanings: Sequence[Meaning | None], by_title: bool) -> Amounts:
        heading = self._sheet.heading(entry.line)
        title = heading.sole if heading and by_title else None
        if entry.label and entry.label.currency and len(entry.tail) == 1:
            title = entry.label.currency
        found = [None if at is None else meanings[at] for at in self._places[entry.line.number]]
        if entry.label:
            found = self._of_figure(entry, found, meanings)
        amounts: dict[Currency, Decimal] = {}
        for token, meaning in zip(entry.tail, found, strict=True):
            if meaning and token.money is not None:
                currency = token.currency or entry.currency or title or meaning.currency
                amount = -token.money if meaning.is_credit else token.money
                amounts[currency] = amounts.get(currency, ZERO) + amount
        return amounts

    def _of_figure(
        self, entry: Entry, found: list[Meaning | None], meanings: Sequence[Meaning | None]
    ) -> list[Meaning | None]:
        """An opening or a total may be out of line with the rows, or in the balance's column."""
        places, tail = self._places[entry.line.number], entry.tail
        is_in_columns = None not in places and len(set(places)) == len(places)
        if is_in_columns and isinstance(self._grid, _InOrder):
            is_in_columns = len(places) == len(self._columns)
        # Only a total of debits and credits may have a figure beside it that isn't counted.
        loses_one = any(
            token.money and not meaning for token, meaning in zip(tail, found, strict=True)
        )
        if is_in_columns and any(found) and (entry.field in SUBTOTALS or not loses_one):
            # A debt keeps its own sign, or a column taken for credits would turn it into a credit.
            if entry.field in SUBTOTALS or (entry.field is Field.BILLED and len(tail) > 2):
                return found
            return [meaning and meaning._replace(is_credit=False) for meaning in found]
        counted = [meaning.currency for meaning in meanings if meaning]
        if is_in_columns and len(set(counted)) == 1 and len(tail) == 1:
            return [Meaning(counted[0])]
        last = tail[-2:]
        currencies = [self._sheet.currency_of(token, last, entry.line) for token in last]
        unread: list[Meaning | None] = [None] * (len(tail) - len(last))
        return unread + [Meaning(currency or self._usual) for currency in currencies]
