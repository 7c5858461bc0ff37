"""Choose the one reading under which the statement's own sums hold, or refuse the statement."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from itertools import accumulate, islice

from tarjeta_cli.i18n import _
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.read.pdf.columns import Way
from tarjeta_cli.read.pdf.entries import OPENINGS
from tarjeta_cli.read.pdf.readings import (
    Billed,
    Cuota,
    Printed,
    Reading,
    Statement,
    readings_of,
    sum_in,
)
from tarjeta_cli.read.pdf.remarks import Mismatch, Remarks
from tarjeta_cli.read.pdf.tokens import Currency
from tarjeta_cli.read.pdf.vocabulary import Field, Section

# The rows must add up to the first of these that is printed.
TOTALS_BY_RANK = (Field.FULL, Field.BILLED, Field.BALANCE, Field.TO_PAY, Field.DEBT)
ANY_TOTAL = (Field.SUBTOTAL, Field.BILLED, Field.SOME_TOTAL, Field.BALANCE, Field.DEBT)
BARE_TOTALS = ("total", "totales", "total general")
# Readings times rows. It bounds the time that a strange file takes.
MOST_ROWS_TRIED = 2_000_000

Item = Billed | Cuota


def proven(statement: Statement, ways: Sequence[Way], remarks: Remarks) -> Reading:
    most = MOST_ROWS_TRIED // max(len(statement.entries), 100)
    readings = sorted(islice(readings_of(statement, ways), most), key=lambda pair: pair[1])
    if len(readings) == most:
        raise remarks.refusal(_("Its rows and columns can be read in too many ways to try."))
    if not readings:
        raise remarks.refusal(_("Its amounts don't fall into columns that can be told apart."))
    # A wrong pago total is put down to the bank only when no reading gives it.
    for excusing in (False, True) if statement.trusted else (False,):
        if holding := _holding(statement, readings, excusing):
            if len(set(map(_essence, holding))) > 1:
                cause = _("Its sums hold under more than one reading of its columns and signs.")
                raise remarks.refusal(cause)
            return holding[0]
    plainest = (reading for reading, strain in readings if strain == readings[0][1])
    failures = (_first_mismatches(statement, reading) for reading in plainest)
    raise remarks.mismatched(min(failures, key=_size))


def _holding(
    statement: Statement, readings: Sequence[tuple[Reading, float]], excusing: bool
) -> list[Reading]:
    """A reading that goes against a heading or a row's wording is no rival to one that doesn't."""
    holding: list[Reading] = []
    rivals_below = float("inf")
    for reading, strain in readings:
        if strain >= rivals_below:
            break
        if all(_Sums(statement, reading, currency).hold(excusing) for currency in Currency):
            holding.append(reading)
            rivals_below = min(rivals_below, strain + 1)
    return holding


def _essence(reading: Reading) -> tuple[object, ...]:
    used = (p for p in reading.printed if p.field in {*OPENINGS, Field.FULL, Field.MINIMUM})
    figures = frozenset((p.field, p.currency, p.amount) for p in used if p.amount)
    cuotas = tuple((cuota.line, cuota.currency, cuota.amount) for cuota in reading.cuotas)
    return reading.rows, cuotas, figures


def _first_mismatches(statement: Statement, reading: Reading) -> list[Mismatch]:
    """One lost row breaks every sum after it, so each currency's first is the one to tell."""
    each = (_Sums(statement, reading, currency).mismatches() for currency in Currency)
    return [found[0] for found in each if found]


def _size(mismatches: Sequence[Mismatch]) -> tuple[int, Decimal]:
    return len(mismatches), total(abs(m.read - (m.printed or ZERO)) for m in mismatches)


class _Sums:
    """One reading's sums in one currency."""

    def __init__(self, statement: Statement, reading: Reading, currency: Currency) -> None:
        self._statement, self._reading, self._currency = statement, reading, currency
        self._opening = Billed(0, currency, reading.opening(currency))
        self._rows = [row for row in reading.rows if row.currency is currency]
        self._unbilled = [row for row in reading.unbilled if row.currency is currency]
        # One row may bill all the cuotas, which the table then only details.
        self._lumps = [r for r in reading.rows if statement.rows[r.line].field is Field.CUOTAS]
        cuotas = [cuota for cuota in reading.cuotas if cuota.currency is currency]
        self._cuotas = [] if self._lumps else cuotas
        self._listed = sum_in(currency, [self._opening, *self._rows, *reading.unlisted])
        self._owed = self._listed + sum_in(currency, self._cuotas)
        self._to_pay = self._owed + reading.first(Field.IF_TOTAL, currency)

    def hold(self, excusing: bool) -> bool:
        if self._amount_to_pay() and not (excusing and self._may_be_the_banks_mistake()):
            return False
        return not (self._cuota_table() or self._balance() or any(self._subtotals()))

    def mismatches(self) -> list[Mismatch]:
        last = (self._cuota_table(), self._amount_to_pay(), self._balance())
        return [*self._subtotals(), *filter(None, last)]

    def _figures(self, *fields: Field) -> list[Printed]:
        return [p for field in fields for p in self._reading.figures(field, self._currency)]

    def _against(self, figure: Printed, read: Decimal) -> Mismatch:
        return Mismatch(figure.label, self._currency, read, figure.amount, figure.line)

    def _subtotals(self) -> Iterator[Mismatch]:
        """Each is the sum of the rows just before it: its section's, or all so far."""
        previous = 0
        for figure, section in self._in_list:
            is_required = figure.field in (Field.SUBTOTAL, Field.BILLED) and figure.amount
            if is_required and section is not Section.CUOTAS and not self._covered_by(figure):
                items = self._items_before(figure.line)
                since = [item for item in items if item.line > previous]
                reads = (sum_in(self._currency, items), sum_in(self._currency, since))
                yield self._against(figure, min(reads, key=lambda read: abs(read - figure.amount)))
            previous = figure.line

    @cached_property
    def _in_list(self) -> list[tuple[Printed, Section]]:
        sections = {entry.line.number: entry.section for entry in self._statement.entries}
        figures = sorted(self._figures(*ANY_TOTAL), key=lambda figure: figure.line)
        return [(figure, sections[figure.line]) for figure in figures if figure.line in sections]

    def _items_before(self, line: int, others: Sequence[Item] = ()) -> list[Item]:
        items: list[Item] = [self._opening, *self._rows, *others]
        return sorted((item for item in items if item.line < line), key=lambda item: item.line)

    def _covered_by(self, figure: Printed) -> set[int]:
        """The lines that add up to it. It may count the cuotas, the interest or a plan's price."""
        prices = [row for row in self._reading.prices if row.currency is self._currency]
        with_interest: list[Item] = [*self._cuotas, *self._unbilled] if self._unbilled else []
        extras: list[Sequence[Item]] = [self._cuotas, prices, with_interest]
        covered: set[int] = set()
        for others in ((), *filter(None, extras)):
            items = self._items_before(figure.line, others)[::-1]
            for count, running in enumerate(accumulate(item.amount for item in items), 1):
                # Payments are totalled without their sign, and a line of dashes may hide one.
                if abs(running) == abs(figure.amount):
                    covered |= {item.line for item in items[:count]}
        return covered

    def _are_in_subtotals(self, items: Sequence[Billed]) -> bool:
        covered = {line for figure, _in in self._in_list for line in self._covered_by(figure)}
        return all(item.line in covered for item in items if item.amount)

    def _cuota_table(self) -> Mismatch | None:
        in_table = sum_in(self._currency, self._reading.cuotas)
        if self._lumps and (self._reading.cuotas or self._statement.has_cuota_table):
            line, billed = self._lumps[0].line, sum_in(self._currency, self._lumps)
            name = self._statement.rows[line].name
            figure = Printed(Field.CUOTAS, name, self._currency, billed, line)
        elif self._statement.trusted and self._figures(Field.CUOTAS):
            figure = self._figures(Field.CUOTAS)[0]
        else:
            return None
        return None if figure.amount == in_table else self._against(figure, in_table)

    def _amount_to_pay(self) -> Mismatch | None:
        labels = {figure.field: figure.label for figure in reversed(self._reading.printed)}
        field = next((field for field in TOTALS_BY_RANK if field in labels), Field.FULL)
        if labels.keys().isdisjoint(TOTALS_BY_RANK[:3]) and self._is_totalled_last():
            return None
        figures = self._figures(field)
        # A currency's cell may be left empty when there is nothing to pay in it.
        if not figures and not self._is_to_pay(ZERO):
            return Mismatch(labels.get(field, field.value), self._currency, self._to_pay, None, 0)
        if field is Field.BILLED and len(figures) > 1:
            # The list's own total may stop short of what the summary asks for.
            in_list = [figure for figure, _section in self._in_list if figure.field is field]
            figures = [figure for figure in figures if figure not in in_list] or in_list[-1:]
        wrong = [figure for figure in figures if not self._is_to_pay(figure.amount)]
        # Only the pago total is sure to mean the same wherever it is printed.
        if wrong and (field is Field.FULL or wrong == figures):
            return self._against(wrong[0], self._to_pay)
        # With no total of its own, the list may just have lost its rows of charges.
        unlisted = sum_in(self._currency, self._reading.unlisted)
        if figures and unlisted and not (self._rows and self._are_in_subtotals(self._rows)):
            return self._against(figures[0], self._to_pay - unlisted)
        return None

    def _is_totalled_last(self) -> bool:
        """Whether a bare `Total` after every row is the sum of them all."""
        items: list[Item] = [*self._reading.rows, *self._cuotas]
        last = max((item.line for item in items), default=0)
        totals = self._figures(Field.SUBTOTAL, Field.SOME_TOTAL)
        bare = (figure for figure in totals if figure.label.lower() in BARE_TOTALS)
        return any(figure.line > last and figure.amount == self._owed for figure in bare)

    def _is_to_pay(self, amount: Decimal) -> bool:
        if amount == self._to_pay:
            return True
        # A balance in the holder's favour is printed as nothing to pay, which proves no sum.
        if self._listed >= 0 or amount not in (ZERO, self._to_pay - self._listed):
            return False
        balances = self._figures(Field.BALANCE, Field.DEBT, Field.BILLED, Field.SOME_TOTAL)
        is_shown = any(figure.amount == self._listed for figure in balances)
        is_proven = is_shown or self._are_in_subtotals([self._opening, *self._rows])
        return is_proven and amount >= self._to_pay

    def _balance(self) -> Mismatch | None:
        """Interest that the pago total leaves out is proven by the balance that holds it."""
        unbilled = sum_in(self._currency, self._unbilled)
        balances = self._figures(Field.BALANCE)
        if balances and self._statement.is_nicaraguan:
            named = [figure.amount for figure in self._figures(Field.WAIVABLE, Field.INTEREST)]
            interest = [unbilled] if unbilled else [ZERO, *named]
            beyond = {balances[0].amount - self._owed, balances[0].amount - self._listed}
            holds = not beyond.isdisjoint(interest)
            return None if holds else self._against(balances[0], self._owed + unbilled)
        rows = self._statement.rows
        if all(rows[row.line].field is Field.WAIVABLE for row in self._unbilled):
            return None
        if any(figure.amount == self._owed + unbilled for figure in self._figures(*ANY_TOTAL)):
            return None
        return Mismatch(Field.FULL.value, self._currency, self._to_pay + unbilled, self._to_pay, 0)

    def _may_be_the_banks_mistake(self) -> bool:
        """Only where every part of it is read, and proven by other sums."""
        reading = self._reading
        has_parts = all(map(self._figures, (Field.FULL, Field.IF_TOTAL, Field.CUOTAS)))
        is_plain = not (reading.left_out or reading.unbilled or reading.prices or reading.unlisted)
        return has_parts and is_plain and self._are_in_subtotals([self._opening, *self._rows])
