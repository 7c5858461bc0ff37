"""Every reading that a statement's doubts allow.

They are the columns, the signs, which figure of a cuota's row is billed, whether the lines after
a total count, and whether the interest is in the amount to pay. A reading's strain says how far
it departs from what is printed: a whole point for going against a heading or a row's wording.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from enum import Enum
from itertools import product
from typing import NamedTuple

from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.transaction import Kind, Topic
from tarjeta_cli.read.pdf.columns import Way, column_at, columns_of
from tarjeta_cli.read.pdf.cuotas import PlanRow
from tarjeta_cli.read.pdf.entries import OPENINGS, Entry
from tarjeta_cli.read.pdf.rows import Row
from tarjeta_cli.read.pdf.sheet import Sheet
from tarjeta_cli.read.pdf.tokens import Currency, Token
from tarjeta_cli.read.pdf.vocabulary import Field, Section

# Later blocks are all counted or all left out together.
MOST_BLOCKS = 4
CHARGE_KINDS = {
    Field.INTEREST: Kind.INTEREST,
    Field.FEES: Kind.FEE,
    Field.INSURANCE: Kind.INSURANCE,
}


class Printed(NamedTuple):
    """A labelled amount."""

    field: Field
    label: str
    currency: Currency
    amount: Decimal
    line: int


class Billed(NamedTuple):
    """A row's amount in one currency. Credits are negative."""

    line: int
    currency: Currency
    amount: Decimal


class Cuota(NamedTuple):
    """It is billed on `line`, and read from the row on `detailed`, which is usually the same."""

    line: int
    currency: Currency
    amount: Decimal
    token: Token
    detailed: int


class Statement(NamedTuple):
    """All that is known before the proof.

    `boxed` are the figures outside the list. `trusted` says that a real file showed the layout.
    """

    sheet: Sheet
    entries: Sequence[Entry]
    rows: Mapping[int, Row]
    plans: Mapping[int, PlanRow]
    boxed: Sequence[Printed]
    has_cuota_table: bool
    is_nicaraguan: bool
    trusted: bool


class Reading(NamedTuple):
    """`unbilled` is interest that is printed, but is not in the pago total.

    `prices` are rows that show a new plan's price, and `left_out` the lines that don't count.
    `unlisted` are charges that only the summary has.
    """

    rows: tuple[Billed, ...]
    cuotas: tuple[Cuota, ...]
    printed: tuple[Printed, ...]
    unbilled: tuple[Billed, ...] = ()
    prices: tuple[Billed, ...] = ()
    left_out: tuple[int, ...] = ()
    unlisted: tuple[Printed, ...] = ()

    def figures(self, field: Field, currency: Currency) -> list[Printed]:
        return [p for p in self.printed if p.field is field and p.currency is currency]

    def first(self, field: Field, currency: Currency) -> Decimal:
        return next((figure.amount for figure in self.figures(field, currency)), ZERO)

    def opening(self, currency: Currency) -> Decimal:
        return total(self.first(field, currency) for field in OPENINGS)


def sum_in(currency: Currency, items: Iterable[Billed | Cuota | Printed]) -> Decimal:
    return total(item.amount for item in items if item.currency is currency)


class Signs(Enum):
    """What makes a row a credit. The values are how far each strains the print."""

    MINUS = 0
    MINUS_OR_PLACE = 0.1
    MINUS_PLACE_OR_WORDING = 0.2
    PLUS = 1
    PLUS_EVEN_IN_TOTALS = 1.1


def readings_of(statement: Statement, ways: Sequence[Way]) -> Iterator[tuple[Reading, float]]:
    choices = list(product(_left_out(statement), _cuota_ways(statement)))
    for way in ways:
        seen = set()
        for signs in Signs:
            rows, printed = _signed(statement, way, signs)
            if (rows, printed) in seen:
                continue
            seen.add((rows, printed))
            agree, disagree = _with_and_against_wording(statement, rows)
            if not _is_plausible(statement, way, signs, rows, lead=agree - disagree):
                continue
            strain = way.strain + signs.value + 2 * disagree
            for (left_out, doubt), cuotas in choices:
                reading = _without(left_out, Reading(rows, cuotas, printed), statement)
                variants = [reading]
                for vary in (_with_prices, _with_unbilled_interest, _with_unlisted_charges):
                    variants = [other for one in variants for other in vary(one, statement)]
                for variant in variants:
                    yield variant, strain + doubt + 0.1 * (variant is not reading)


def _is_plausible(
    statement: Statement, way: Way, signs: Signs, rows: Sequence[Billed], lead: int
) -> bool:
    """All signs turned round would add up just as well, so that needs the statement to show it.

    `lead` is by how many the rows whose wording agrees outnumber those whose wording doesn't.
    """
    if signs is Signs.MINUS:
        return True
    if lead < 0 or any(row.amount > 0 and statement.rows[row.line].is_credit for row in rows):
        return False
    if signs is Signs.PLUS_EVEN_IN_TOTALS:
        debts = (e for e in statement.entries if e.field in {*OPENINGS, Field.FULL, Field.BILLED})
        if any(amount > 0 for e in debts for amount in way.amounts[e.line.number].values()):
            return False
    is_turned = signs in (Signs.PLUS, Signs.PLUS_EVEN_IN_TOTALS)
    return not is_turned or lead > 0 or all(row.amount > 0 for row in rows)


def _signed(
    statement: Statement, way: Way, signs: Signs
) -> tuple[tuple[Billed, ...], tuple[Printed, ...]]:
    rows, printed = [], []
    for entry in statement.entries:
        line = entry.line.number
        for currency, amount in way.amounts.get(line, {}).items():
            if entry.label and entry.field:
                if signs is Signs.PLUS_EVEN_IN_TOTALS and entry.field is not Field.MINIMUM:
                    amount = ZERO - amount
                if "favor" in entry.label.words:
                    amount = ZERO - abs(amount)
                printed.append(Printed(entry.field, entry.label.text, currency, amount, line))
            elif amount:
                rows.append(Billed(line, currency, _side(statement.rows[line], amount, signs)))
    # The list's own opening comes first, as it is the one that its totals count.
    return tuple(rows), (*printed, *statement.boxed)


def _side(row: Row, amount: Decimal, signs: Signs) -> Decimal:
    match signs:
        case Signs.MINUS:
            return amount
        case Signs.MINUS_OR_PLACE:
            return -abs(amount) if row.is_placed_as_credit else amount
        case Signs.MINUS_PLACE_OR_WORDING:
            return -abs(amount) if row.is_credit else amount
        case Signs.PLUS | Signs.PLUS_EVEN_IN_TOTALS:
            return -amount


def _with_and_against_wording(statement: Statement, rows: Sequence[Billed]) -> tuple[int, int]:
    """How many rows are read on the side that their wording or place says, and how many not."""
    said = [(statement.rows[row.line].is_credit, row.amount < 0) for row in rows]
    agree = sum(is_credit == is_read_so for is_credit, is_read_so in said)
    return agree, sum(is_credit is not None for is_credit, _is in said) - agree


def _left_out(statement: Statement) -> Iterator[tuple[frozenset[int], int]]:
    """Each choice of the blocks that may not count, as their lines, with its strain."""
    blocks: dict[int, list[Entry]] = defaultdict(list)
    for entry in statement.entries:
        may_go = entry.line.number in statement.rows or entry.section is Section.NOT_BILLED
        if entry.block and may_go and any(token.money for token in entry.tail):
            is_extra = entry.block not in blocks and len(blocks) == MOST_BLOCKS
            blocks[max(blocks) if is_extra else entry.block].append(entry)
    for choice in product((False, True), repeat=len(blocks)):
        lines, strain = set(), 0
        for is_out, entries in zip(choice, blocks.values(), strict=True):
            is_likely_out = entries[0].section is Section.NOT_BILLED or not entries[0].days
            strain += is_out != is_likely_out
            lines |= {entry.line.number for entry in entries if is_out}
        yield frozenset(lines), strain


def _without(lines: frozenset[int], reading: Reading, statement: Statement) -> Reading:
    """An undated row that doesn't count may be a figure of a summary."""
    figures = [
        Printed(row.field, row.name, currency, amount, line)
        for line, currency, amount in reading.rows
        if line in lines and (row := statement.rows[line]).field and not row.entry.days
    ]
    return Reading(
        tuple(row for row in reading.rows if row.line not in lines),
        tuple(cuota for cuota in reading.cuotas if cuota.line not in lines),
        (*reading.printed, *figures),
        left_out=tuple(sorted(lines)),
    )


def _cuota_ways(statement: Statement) -> Iterator[tuple[Cuota, ...]]:
    """Which figure of each row is the cuota, and in which currency."""
    plans, seen = list(statement.plans.values()), set()
    choices = [[plan.billed[0] for plan in plans]]
    for place in range(3):
        amounts = (sorted(plan.billed, key=lambda token: -token.left) for plan in plans)
        choices.append([own[min(place, len(own) - 1)] for own in amounts])
    for tokens in choices:
        columns = columns_of([(token.left, token.right) for token in tokens])[:4]
        for currencies, by_title in product(product(Currency, repeat=len(columns)), (True, False)):
            cuotas = []
            for plan, token in zip(plans, tokens, strict=True):
                heading, line = statement.sheet.heading(plan.entry.line), plan.entry.line.number
                title = heading.sole if heading and by_title else None
                by_place = currencies[column_at((token.left, token.right), columns) or 0]
                currency = token.currency or plan.entry.currency or title or by_place
                amount = token.money if token.money and plan.number else ZERO
                cuotas.append(Cuota(line, currency, amount, token, line))
            # Nothing proves the currency of a plan that has billed nothing, so its heading must.
            is_headed = all(cuota.amount or _is_as_headed(cuota, statement) for cuota in cuotas)
            if is_headed and (way := _once_each(cuotas, statement)) not in seen:
                seen.add(way)
                yield way


def _is_as_headed(cuota: Cuota, statement: Statement) -> bool:
    entry, token = statement.plans[cuota.line].entry, cuota.token
    headed = statement.sheet.currency_of(token, [token], entry.line) or Currency.LOCAL
    return cuota.currency is (token.currency or entry.currency or headed)


def _once_each(cuotas: Sequence[Cuota], statement: Statement) -> tuple[Cuota, ...]:
    """The table may repeat a cuota of the list, in more detail. It then takes that one's place."""
    listed: dict[tuple[object, ...], list[int]] = defaultdict(list)
    kept: list[Cuota] = []
    for cuota in cuotas:
        plan = statement.plans[cuota.line]
        key = (cuota.currency, cuota.amount, plan.number, plan.cuotas)
        if plan.entry.section is not Section.CUOTAS:
            listed[key].append(len(kept))
        elif listed[key]:
            index = listed[key].pop(0)
            kept[index] = cuota._replace(line=kept[index].line)
            continue
        kept.append(cuota)
    return tuple(kept)


def _with_prices(reading: Reading, statement: Statement) -> Iterator[Reading]:
    """A purchase in cuotas may be listed at its price, though only its first cuota is billed."""
    yield reading
    prices = Counter(
        (cuota.currency, token.money)
        for cuota in reading.cuotas
        if statement.plans[cuota.detailed].number <= 1
        for token in statement.plans[cuota.detailed].figures
        if token.money and token.money > cuota.amount
    )
    listed = []
    for row in reading.rows:
        if prices[row.currency, row.amount]:
            prices[row.currency, row.amount] -= 1
            listed.append(row)
    if listed:
        rows = tuple(row for row in reading.rows if row not in listed)
        yield reading._replace(rows=rows, prices=tuple(listed))


def _with_unbilled_interest(reading: Reading, statement: Statement) -> Iterator[Reading]:
    """The pago de contado leaves out the interest that paying it would waive."""
    yield reading
    current = (Kind.INTEREST, Topic.NONE)
    charges = (row for row in reading.rows if row.amount > 0)
    interest = [row for row in charges if statement.rows[row.line].as_debit == current]
    waivable = [row for row in interest if statement.rows[row.line].field is Field.WAIVABLE]
    for unbilled in dict.fromkeys((tuple(waivable), tuple(interest))):
        if unbilled:
            rows = tuple(row for row in reading.rows if row not in unbilled)
            yield reading._replace(rows=rows, unbilled=unbilled)


def _with_unlisted_charges(reading: Reading, statement: Statement) -> Iterator[Reading]:
    yield reading
    charges = (row for row in reading.rows if row.amount > 0)
    listed = {(statement.rows[row.line].as_debit[0], row.currency) for row in charges}
    unlisted = tuple(
        figure
        for field, kind in CHARGE_KINDS.items()
        for currency in Currency
        for figure in reading.figures(field, currency)[:1]
        if figure.amount > 0 and (kind, currency) not in listed
    )
    if unlisted and not reading.unbilled:
        yield reading._replace(unlisted=unlisted)
