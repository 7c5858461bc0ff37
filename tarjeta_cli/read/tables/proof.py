"""The reading, proved by the totals and the running balance that a table carries."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import groupby, pairwise
from typing import NamedTuple

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.money import ZERO, grouped, total
from tarjeta_cli.model.transaction import CREDITS, Kind, Transaction, signed
from tarjeta_cli.parse.text import excerpt
from tarjeta_cli.read.table import TableOptions
from tarjeta_cli.read.tables.cells import Amount, read_amounts, size_of
from tarjeta_cli.read.tables.movements import Movement
from tarjeta_cli.read.tables.rows import Balance, RowSorter, Total
from tarjeta_cli.read.tables.sheet import Remarks, Risk
from tarjeta_cli.read.tables.words import LOCAL, State, is_everyday, sense_of, settling
from tarjeta_cli.read.wording import shows_credit

# A total is tried on the rows up to this many titles or totals away, and on all those above it.
_REACH = 40
# A previous balance can have a row for capital and one for interest, in each currency.
_OPENINGS_NEAR = 4
_ALL = ""
_NO_SUMS = ("fact", "figure", "balance")
# With more cards than this, the column is hardly one of cards, and no total is one card's.
_MOST_CARDS = 10

_NOT_COMPARED = _(
    "{file}: a total that may include earlier debt is not the sum of the rows ({lines})."
)


class Step(NamedTuple):
    """Two balances in a row, and the rows from the one's line to the other's, by position."""

    first: Balance
    second: Balance
    change: Decimal
    rows: Sequence[int]


class Proof:
    def __init__(
        self, sorter: RowSorter, movements: list[Movement], options: TableOptions, remarks: Remarks
    ) -> None:
        self._sorter, self._movements = sorter, movements
        self._options, self._remarks = options, remarks
        self._steps = list(self._steps_of(sorter.balances)) if sorter.balances else []

    def _steps_of(self, balances: Sequence[Balance]) -> Iterator[Step]:
        """Each currency has a balance of its own."""
        movements, options = self._movements, self._options
        amounts = read_amounts({balance.amount for balance in balances}, options.decimal)
        lines = [row.line for row in movements]
        currency_at = {row.line: row.currency for row in movements}
        chains: defaultdict[tuple[int, str], list[tuple[Balance, Decimal]]] = defaultdict(list)
        for balance in balances:
            if isinstance(amount := amounts[balance.amount], Amount):
                named = balance.column.currency or amount.currency or currency_at.get(balance.line)
                currency = options.currency if named in (None, LOCAL) else str(named)
                chains[balance.column.position, currency].append((balance, amount.signed))
        for (_position, currency), chain in chains.items():
            for (first, before), (second, after) in pairwise(chain):
                if first.run == second.run:
                    span = range(bisect_left(lines, first.line), bisect_right(lines, second.line))
                    rows = [at for at in span if movements[at].currency == currency]
                    yield Step(first, second, after - before, rows)

    def _causes(self, step: Step, is_newest_first: bool) -> list[int]:
        """A balance counts its own row, so the older of the two adds nothing to the change."""
        older = step.second if is_newest_first else step.first
        return [at for at in step.rows if self._movements[at].line != older.line]

    def rises(self) -> dict[int, bool]:
        """Whether the balance went up, by the line of each row whose amount is just its change."""
        movements = self._movements

        def found(is_newest_first: bool) -> dict[int, bool]:
            return {
                movements[causes[0]].line: (step.change > 0) != is_newest_first
                for step in self._steps
                if len(causes := self._causes(step, is_newest_first)) == 1
                and movements[causes[0]].amount.size == abs(step.change)
            }

        runs_back = bool(movements) and movements[0].date > movements[-1].date
        return max(found(runs_back), found(not runs_back), key=len)

    def check(self, transactions: Sequence[Transaction]) -> None:
        for _position, steps in groupby(self._steps, lambda step: step.first.column.position):
            self._check_balance(list(steps), transactions)
        if self._sorter.totals:
            self._check_totals(transactions)
        self._check_reversed(transactions)

    def _check_balance(self, steps: list[Step], transactions: Sequence[Transaction]) -> None:
        """The table may run either way in time, and its balance may be owed or available."""

        def failures(
            is_newest_first: bool, sign: int
        ) -> Iterator[tuple[Balance, Decimal, Decimal]]:
            for step in steps:
                moved = total(signed(transactions[i]) for i in self._causes(step, is_newest_first))
                if step.change != sign * moved:
                    yield step.first if is_newest_first else step.second, step.change, moved

        descriptions = {row.line: row.description.text for row in self._movements}
        is_signed = any(row.amount.negative for row in self._movements)
        readings = (list(failures(order, sign)) for order in (False, True) for sign in (1, -1))
        for balance, change, moved in min(readings, key=len):
            cause = _(
                "The running balance changes by {change} here, and the rows by {sum}.",
                change=grouped(abs(change)),
                sum=grouped(abs(moved)),
            )
            risk, remedy = Risk.LOW, _without_proof(balance.column.name)
            if abs(change) == abs(moved):
                cause = _("The running balance moves the other way than this row, as it was read.")
                risk = Risk.HIGH if is_signed else Risk.GRAVE
                if description := descriptions.get(balance.line):
                    remedy = settling(description, _("charges, credits"))
            self._remarks.doubt(balance.line, risk, cause, remedy)

    def _check_totals(self, transactions: Sequence[Transaction]) -> None:
        sorter, movements = self._sorter, self._movements
        sums = _Sums(sorter, movements, transactions)
        openings = [each for each in sorter.totals if each.sense.opens_with == "opening"]
        opening_lines = [each.line for each in openings]
        unbilled = total(size_of(row.amount) or ZERO for row in sorter.unbilled)
        for each in sorter.totals:
            if each.is_title and movements and each.line > movements[-1].line:  # It heads nothing.
                each = each._replace(is_title=False, sense=sense_of(f"total {each.label}"))
            sense = each.sense
            is_closing = sense.opens_with == "closing" and bool(openings)
            is_sum = not each.label or (sense.has("total") and not sense.has(*_NO_SUMS))
            if not (is_closing or is_sum or each.is_title) or sense.may_be_unbilled:
                continue
            here = bisect_left(opening_lines, each.line)
            near = openings[max(here - _OPENINGS_NEAR, 0) : here + _OPENINGS_NEAR]
            owed = [size_of(opening.amount) or ZERO for opening in near]
            # Besides the rows, a total may count a previous balance, or what is not yet billed.
            extras = {total(owed), *owed, *(-size for size in owed)}
            if not is_closing:
                extras |= {ZERO, unbilled}
            readings = (read_amounts([each.amount], m)[each.amount] for m in ("point", "comma"))
            sizes = {amount.size for amount in readings if isinstance(amount, Amount)}
            wanted = {sign * size - extra for size in sizes for sign in (1, -1) for extra in extras}
            if ZERO in wanted or not wanted.isdisjoint(sums.near(each, self._options.currency)):
                continue
            if sense.has("billed") and not (openings or each.is_title):
                self._remarks.mark(each.line, _NOT_COMPARED)
            else:
                found = list(sums.near(each, self._options.currency))
                is_misread = _shows_wrong_side(wanted, found, transactions)
                self._doubt_total(each, found, total(owed) if is_closing else ZERO, is_misread)

    def _doubt_total(
        self, of: Total, found: list[Decimal], owed: Decimal, is_misread: bool
    ) -> None:
        """A person's own sum may be stale, or of some rows only."""
        risk = Risk.GRAVE
        remedy = _("Write its date, or delete it if it is not a transaction.")
        if of.is_title:
            cause = _("The row has no date, and its amount is not the sum of the rows below it.")
        elif not of.label:
            cause = _("The row has only an amount, which is not the sum of the others.")
        else:
            nearest = abs(owed + (found[0] if found else ZERO))
            cause = _("The rows add up to {sum}, which is not this total.", sum=grouped(nearest))
            remedy = _without_proof(of.label)
            if is_everyday(of.label):
                risk = Risk.NONE
            elif not is_misread:
                risk = Risk.LOW if found else Risk.HIGH
        self._remarks.doubt(of.line, risk, cause, remedy)

    def _check_reversed(self, transactions: Sequence[Transaction]) -> None:
        """To leave out a reversed charge, and count its credit, would take it off twice."""
        credits = {
            abs(row.amount): row.line
            for row in transactions
            if signed(row) < 0 and not (row.kind is Kind.PAYMENT and shows_credit(row.description))
        }
        for entry in self._sorter.unbilled:
            line = credits.get(size_of(entry.amount) or ZERO)
            if line and entry.terms.state is State.REVERSED:
                cause = _(
                    "This row was reversed, and line {line} may be the credit for it.", line=line
                )
                remedy = _("Delete both rows, or pass --column “STATUS=billed” to count both.")
                self._remarks.reject(entry.line, cause, remedy)


def _without_proof(name: str) -> Text:
    return _(
        "Check the signs, and that no row is missing or out of order. To read the table "
        "without this proof, pass --column “{name}=ignore”.",
        name=excerpt(name),
    )


class _Sums:
    """What the rows add up to at each break, by currency and card, and by what is added."""

    def __init__(
        self, sorter: RowSorter, movements: Sequence[Movement], transactions: Sequence[Transaction]
    ) -> None:
        self._breaks = sorted({0, *sorter.breaks, *(each.line for each in sorter.totals)})
        self._at: list[dict[tuple[str, str, str], Decimal]] = []
        running: defaultdict[tuple[str, str, str], Decimal] = defaultdict(Decimal)
        is_by_card = len({row.terms.card for row in movements}) <= _MOST_CARDS
        for row, transaction in zip(movements, transactions, strict=True):
            while len(self._at) < len(self._breaks) and self._breaks[len(self._at)] < row.line:
                self._at.append(dict(running))
            moved = signed(transaction)
            parts = {"net": moved, "written": row.amount.signed, transaction.kind.value: moved}
            parts["credits" if moved < 0 else "charges"] = moved
            if transaction.kind in (Kind.PURCHASE, Kind.REFUND):
                parts["net purchases"] = moved
            for group in {_ALL, row.terms.card if is_by_card else _ALL}:
                for part, amount in parts.items():
                    running[transaction.currency, group, part] += amount
            running[_ALL, _ALL, "written"] += row.amount.signed  # As a spreadsheet adds a column.
        self._at += [dict(running)] * (len(self._breaks) + 1 - len(self._at))

    def near(self, of: Total, card_currency: str) -> Iterator[Decimal]:
        """What a total could be. One of credits must be so, which shows a payment misread."""
        amount = read_amounts([of.amount], "point")[of.amount]
        named = of.currency or (amount.currency if isinstance(amount, Amount) else None)
        wanted = card_currency if named == LOCAL else named
        is_credit = of.sense.is_credit if of.is_credit is None else of.is_credit
        here, end = bisect_left(self._breaks, of.line), len(self._at) - 1
        spans = [(start, here) for start in range(here - 1, max(here - _REACH, 0), -1)]
        spans += [(0, here), (0, end)]
        spans += [(here, stop) for stop in range(here + 1, min(here + _REACH, end))]
        for start, stop in [(here, here + 1)] if of.is_title else spans:
            for key, reached in self._at[stop].items():
                currency, _card, part = key
                is_of_side = part == "credits" or part in CREDITS or not is_credit
                fits = is_of_side and (part == "net" or of.sense.opens_with != "closing")
                added = reached - self._at[start].get(key, ZERO)
                if added and fits and wanted in (None, currency):
                    yield added


def _shows_wrong_side(
    wanted: set[Decimal], found: Iterable[Decimal], transactions: Sequence[Transaction]
) -> bool:
    """Whether a total would hold if one charge were a credit."""
    excesses = {(added - each) / 2 for added in found for each in wanted if each >= 0}
    return any(signed(row) > 0 and row.amount in excesses for row in transactions)
