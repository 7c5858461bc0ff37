"""Choose the reading under which the statement's own sums hold, or refuse the statement.

Every doubt is tried both ways: the columns, the signs, which figure of a cuota's row is billed,
whether the lines after a total count, and whether the interest is in the amount to pay.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from enum import Enum
from itertools import accumulate, product
from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.transaction import Kind, Topic
from tarjeta_cli.read.pdf.boxes import Sheet
from tarjeta_cli.read.pdf.columns import Way, column_at, columns_of
from tarjeta_cli.read.pdf.cuotas import PlanRow
from tarjeta_cli.read.pdf.listing import OPENINGS, Entry
from tarjeta_cli.read.pdf.remarks import Mismatch, Remarks
from tarjeta_cli.read.pdf.rows import Row, kind_of
from tarjeta_cli.read.pdf.tokens import Currency, Token
from tarjeta_cli.read.pdf.vocabulary import Field, Section

# Later blocks are all counted or all left out together.
MOST_BLOCKS = 4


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

    `boxed` are the figures outside the list. `balance_has_no_cuotas` says that its balance is
    only the pago de contado and the interest. `trusted` says that the layout is known for sure.
    """

    sheet: Sheet
    entries: Sequence[Entry]
    rows: Mapping[int, Row]
    plans: Mapping[int, PlanRow]
    boxed: Sequence[Printed]
    has_cuota_table: bool
    balance_has_no_cuotas: bool
    trusted: bool


class Reading(NamedTuple):
    """`unbilled` is interest that is printed, but is not in the pago total.

    `prices` are rows that show a new plan's price, and `left_out` the lines that don't count.
    """

    rows: tuple[Billed, ...]
    cuotas: tuple[Cuota, ...]
    printed: tuple[Printed, ...]
    unbilled: tuple[Billed, ...] = ()
    prices: tuple[Billed, ...] = ()
    left_out: tuple[int, ...] = ()

    def figures(self, field: Field, currency: Currency) -> list[Printed]:
        return [p for p in self.printed if p.field is field and p.currency is currency]

    def first(self, field: Field, currency: Currency) -> Decimal:
        return next((figure.amount for figure in self.figures(field, currency)), ZERO)

    def opening(self, currency: Currency) -> Decimal:
        return total(self.first(field, currency) for field in OPENINGS)


def sum_in(currency: Currency, items: Iterable[Billed | Cuota]) -> Decimal:
    return total(item.amount for item in items if item.currency is currency)


class Signs(Enum):
    """What makes a row a credit. The values are how far each strains the print."""

    MINUS = 0
    MINUS_OR_PLACE = 0.1
    MINUS_PLACE_OR_WORDING = 0.2
    PLUS = 1
    PLUS_EVEN_IN_TOTALS = 1.1


class Trial(NamedTuple):
    reading: Reading
    strain: float
    mismatches: list[Mismatch]


def proven(statement: Statement, ways: Sequence[Way], remarks: Remarks) -> Reading:
    trials = []
    for reading, strain in _readings(statement, ways):
        mismatches, is_excused = _mismatches(statement, reading)
        trials.append(Trial(reading, strain + 3 * (is_excused and not mismatches), mismatches))
    holding = [trial for trial in trials if not trial.mismatches]
    if not holding:
        nearest = min(trials, key=lambda trial: (trial.strain, len(trial.mismatches), _gap(trial)))
        # One lost row breaks every sum after it, so each currency's first is the one to tell.
        firsts = {mismatch.currency: mismatch for mismatch in reversed(nearest.mismatches)}
        raise remarks.mismatched([firsts[currency] for currency in Currency if currency in firsts])
    # A reading that goes against a heading or a row's wording is no rival to one that doesn't.
    least = min(trial.strain for trial in holding)
    readings = {_essence(t.reading): t.reading for t in holding if t.strain < least + 1}
    if len(readings) > 1:
        cause = _("Its sums hold under more than one reading of its columns and signs.")
        raise remarks.refusal(cause)
    return min(holding, key=lambda trial: trial.strain).reading


def _gap(trial: Trial) -> Decimal:
    return total(abs(mismatch.read - (mismatch.printed or ZERO)) for mismatch in trial.mismatches)


def _essence(reading: Reading) -> tuple[object, ...]:
    figures = frozenset((p.field, p.currency, p.amount) for p in reading.printed if p.amount)
    return reading.rows, tuple(cuota[:3] for cuota in reading.cuotas), figures


def _readings(statement: Statement, ways: Sequence[Way]) -> Iterator[tuple[Reading, float]]:
    cuota_ways = list(_cuota_ways(statement))
    for way in ways:
        seen = set()
        for signs in Signs:
            rows, printed = _signed(statement, way, signs)
            if (rows, printed) in seen:
                continue
            seen.add((rows, printed))
            agree, disagree = _with_and_against_wording(statement, rows)
            # All signs turned round would add up just as well, so that needs a row that says so.
            is_turned = signs in (Signs.PLUS, Signs.PLUS_EVEN_IN_TOTALS)
            if signs is not Signs.MINUS and disagree > agree:
                continue
            if is_turned and disagree == agree and any(row.amount < 0 for row in rows):
                continue
            strain = way.strain + signs.value + 2 * disagree
            for (left_out, doubt), cuotas in product(_left_out(statement), cuota_ways):
                reading = _without(left_out, Reading(rows, cuotas, printed), statement)
                for priced in _with_prices(reading, statement):
                    for final in _with_unbilled_interest(priced, statement):
                        yield (
                            final,
                            strain + doubt + 0.1 * (bool(final.prices) + bool(final.unbilled)),
                        )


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
    interest = [
        row
        for row in reading.rows
        if row.amount > 0
        and kind_of(statement.rows[row.line], False) == (Kind.INTEREST, Topic.NONE)
    ]
    waivable = [row for row in interest if statement.rows[row.line].field is Field.WAIVABLE]
    for unbilled in dict.fromkeys((tuple(waivable), tuple(interest))):
        if unbilled:
            rows = tuple(row for row in reading.rows if row not in unbilled)
            yield reading._replace(rows=rows, unbilled=unbilled)


def _mismatches(statement: Statement, reading: Reading) -> tuple[list[Mismatch], bool]:
    """Also whether a pago total that differs was excused as the bank's own mistake."""
    found: list[Mismatch] = []
    is_excused = False
    for currency in Currency:
        sums = _Sums(statement, reading, currency)
        found += sums.subtotals()
        found += sums.cuota_table()
        in_totals = sums.amount_to_pay()
        if in_totals and sums.may_be_the_banks_mistake():
            is_excused = True
        else:
            found += in_totals or sums.balance()
    return found, is_excused


class _Sums:
    """One reading's sums in one currency."""

    def __init__(self, statement: Statement, reading: Reading, currency: Currency) -> None:
        self._statement, self._reading, self._currency = statement, reading, currency
        self._rows = [row for row in reading.rows if row.currency is currency]
        self._unbilled = [row for row in reading.unbilled if row.currency is currency]
        # One row may bill all the cuotas, which the table then only details.
        self._lumps = [r for r in reading.rows if statement.rows[r.line].field is Field.CUOTAS]
        cuotas = [cuota for cuota in reading.cuotas if cuota.currency is currency]
        self._cuotas = [] if self._lumps else cuotas
        self._listed = reading.opening(currency) + sum_in(currency, self._rows)
        self._owed = self._listed + sum_in(currency, self._cuotas)
        self._to_pay = self._owed + reading.first(Field.IF_TOTAL, currency)
        self._entries = {entry.line.number: entry for entry in statement.entries}
        self._proven: set[int] = set()

    def _figures(self, *fields: Field) -> list[Printed]:
        return [p for field in fields for p in self._reading.figures(field, self._currency)]

    def _mismatch(self, figure: Printed, read: Decimal) -> Mismatch:
        return Mismatch(figure.label, self._currency, read, figure.amount, figure.line)

    def subtotals(self) -> Iterator[Mismatch]:
        """Each is the sum of the rows just before it: its section's, or all so far."""
        previous = 0
        figures = self._figures(Field.SUBTOTAL, Field.BILLED, Field.SOME_TOTAL, Field.BALANCE)
        for figure in sorted(figures, key=lambda figure: figure.line):
            entry = self._entries.get(figure.line)
            if entry is None:
                continue
            is_required = figure.field in (Field.SUBTOTAL, Field.BILLED)
            if not self._holds(figure) and is_required and entry.section is not Section.CUOTAS:
                since = [item for item in self._items(figure.line, ()) if item.line > previous]
                whole = sum_in(self._currency, self._items(figure.line, ()))
                reads = (whole, sum_in(self._currency, since))
                yield self._mismatch(figure, min(reads, key=lambda r: abs(r - figure.amount)))
            previous = figure.line

    def _items(self, before: int, others: Sequence[Billed | Cuota]) -> list[Billed | Cuota]:
        opening = Billed(0, self._currency, self._reading.opening(self._currency))
        items = [item for item in (opening, *self._rows, *others) if item.line < before]
        return sorted(items, key=lambda item: item.line)

    def _holds(self, figure: Printed) -> bool:
        prices = [row for row in self._reading.prices if row.currency is self._currency]
        holds = not figure.amount
        extras: list[Sequence[Billed | Cuota]] = [self._cuotas, prices]
        extras += [[*self._cuotas, *self._unbilled]] if self._unbilled else []
        for others in ((), *filter(None, extras)):
            items = self._items(figure.line, others)[::-1]
            for count, running in enumerate(accumulate(item.amount for item in items), 1):
                # Payments are totalled without their sign, and a line of dashes may hide one.
                if abs(running) == abs(figure.amount):
                    self._proven |= {item.line for item in items[:count]}
                    holds = True
        return holds

    def _is_proven_by_subtotals(self) -> bool:
        items = self._items(len(self._statement.sheet.lines) + 1, ())
        return all(item.line in self._proven for item in items if item.amount)

    def cuota_table(self) -> Iterator[Mismatch]:
        in_table = sum_in(self._currency, self._reading.cuotas)
        if self._lumps and (self._reading.cuotas or self._statement.has_cuota_table):
            billed, first = sum_in(self._currency, self._lumps), self._lumps[0].line
            if billed != in_table:
                yield Mismatch(
                    self._statement.rows[first].name, self._currency, in_table, billed, first
                )
        elif self._statement.trusted:
            yield from (
                self._mismatch(f, in_table)
                for f in self._figures(Field.CUOTAS)[:1]
                if f.amount != in_table
            )

    def amount_to_pay(self) -> list[Mismatch]:
        fields = {figure.field for figure in self._reading.printed}
        field = next((field for field in TOTALS_BY_RANK if field in fields), None)
        if field is None:
            is_proven = self._is_proven_by_subtotals() and not self._unbilled
            if is_proven and all(cuota.line in self._proven for cuota in self._cuotas):
                return []
            field = Field.FULL
        label = next((p.label for p in self._reading.printed if p.field is field), field.value)
        # A currency's cell may be left empty when there is nothing to pay in it.
        figures = self._figures(field)
        if not figures:
            return (
                []
                if self._is_to_pay(ZERO)
                else [Mismatch(label, self._currency, self._to_pay, None, 0)]
            )
        wrong = [self._mismatch(f, self._to_pay) for f in figures if not self._is_to_pay(f.amount)]
        return wrong if field is Field.FULL or len(wrong) == len(figures) else []

    def _is_to_pay(self, amount: Decimal) -> bool:
        if amount == self._to_pay:
            return True
        # A balance in the holder's favour is printed as nothing to pay, which proves no sum.
        totals = self._figures(Field.BALANCE, Field.DEBT, Field.BILLED, Field.SOME_TOTAL)
        is_shown = any(abs(total.amount) == abs(self._listed) for total in totals)
        if self._listed < 0 and (is_shown or self._is_proven_by_subtotals()):
            return amount in (max(self._to_pay, ZERO), self._to_pay - self._listed)
        return False

    def balance(self) -> list[Mismatch]:
        """Interest that the pago total leaves out is proven by the balance that holds it."""
        unbilled = sum_in(self._currency, self._unbilled)
        balances = self._figures(Field.BALANCE)
        if not self._statement.balance_has_no_cuotas or not balances:
            is_named = all(
                self._statement.rows[r.line].field is Field.WAIVABLE for r in self._unbilled
            )
            totals = self._figures(
                Field.BALANCE, Field.DEBT, Field.BILLED, Field.SUBTOTAL, Field.SOME_TOTAL
            )
            if is_named or any(total.amount == self._owed + unbilled for total in totals):
                return []
            return [
                self._mismatch(f, self._to_pay + unbilled)
                for f in self._figures(Field.FULL, Field.BILLED)[:1]
            ] or [
                Mismatch(Field.FULL.value, self._currency, self._to_pay + unbilled, self._to_pay, 0)
            ]
        interest = (
            [unbilled]
            if unbilled
            else [ZERO, *(f.amount for f in self._figures(Field.WAIVABLE, Field.INTEREST))]
        )
        if balances[0].amount - self._owed in interest:
            return []
        return [self._mismatch(balances[0], self._owed + unbilled)]

    def may_be_the_banks_mistake(self) -> bool:
        """Only where every part of it is read and proven by other sums."""
        has_parts = all(map(self._figures, (Field.FULL, Field.IF_TOTAL, Field.CUOTAS)))
        is_whole = not (self._reading.left_out or self._unbilled or self._reading.prices)
        return self._statement.trusted and has_parts and is_whole and self._is_proven_by_subtotals()


TOTALS_BY_RANK = (Field.FULL, Field.BILLED, Field.BALANCE, Field.DEBT)
