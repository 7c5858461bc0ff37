"""The reading, proved by the totals and the running balance that a table carries."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import groupby, pairwise
from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.model.money import ZERO, grouped, total
from tarjeta_cli.model.transaction import CREDITS, Kind, Transaction
from tarjeta_cli.parse.text import excerpt
from tarjeta_cli.read.table import TableOptions
from tarjeta_cli.read.tables.cells import Amount, read_amounts, size_of
from tarjeta_cli.read.tables.movements import Movement
from tarjeta_cli.read.tables.rows import Balance, RowSorter, Total
from tarjeta_cli.read.tables.sheet import Remarks
from tarjeta_cli.read.tables.words import LOCAL, State, sense_of, settling
from tarjeta_cli.read.wording import shows_credit

# A total is tried on the rows up to this many titles or totals away, and on all those above it.
_REACH = 40
# A previous balance can have a row for capital and one for interest, in each currency.
_OPENINGS_NEAR = 4
_ALL = ""
# With more cards than this, the column is hardly one of cards, and no total is one card's.
_MOST_CARDS = 10

_NOT_COMPARED = _(
    "{file}: a total that may include earlier debt is not the sum of the rows ({lines})."
)
# A person's own sum may be stale, or of some rows only.
_OWN_SUM_DIFFERS = _("{file}: a total or a balance doesn't follow from the rows ({lines}).")


def signed(transaction: Transaction) -> Decimal:
    return -transaction.amount if transaction.kind in CREDITS else transaction.amount


class Step(NamedTuple):
    """Two balances in a row, and the rows from the one's line to the other's."""

    first: Balance
    second: Balance
    change: Decimal
    rows: Sequence[int]


def steps_of(
    balances: Sequence[Balance], movements: Sequence[Movement], options: TableOptions
) -> list[Step]:
    """`rows` are positions in `movements`. Each currency has a balance of its own."""
    if not balances:
        return []
    amounts = read_amounts({balance.amount for balance in balances}, options.decimal)
    lines = [row.line for row in movements]
    currency_at = {row.line: row.currency for row in movements}
    chains: defaultdict[tuple[int, str], list[tuple[Balance, Decimal]]] = defaultdict(list)
    for balance in balances:
        if isinstance(amount := amounts[balance.amount], Amount):
            named = balance.column.currency or amount.currency or currency_at.get(balance.line)
            currency = options.currency if named in (None, LOCAL) else str(named)
            chains[balance.column.position, currency].append((balance, amount.signed))
    steps = []
    for (_position, currency), chain in chains.items():
        for (first, before), (second, after) in pairwise(chain):
            if first.run == second.run:
                span = range(bisect_left(lines, first.line), bisect_left(lines, second.line + 1))
                rows = [at for at in span if movements[at].currency == currency]
                steps.append(Step(first, second, after - before, rows))
    return steps


def _causes(step: Step, movements: Sequence[Movement], is_newest_first: bool) -> list[int]:
    """A balance counts its own row, so the older of the two adds nothing to the change."""
    older = step.second if is_newest_first else step.first
    return [at for at in step.rows if movements[at].line != older.line]


def rises(steps: Sequence[Step], movements: Sequence[Movement]) -> dict[int, bool]:
    """Whether the balance went up, by the line of each row whose amount is just its change."""

    def found(is_newest_first: bool) -> dict[int, bool]:
        return {
            movements[causes[0]].line: (step.change > 0) != is_newest_first
            for step in steps
            if len(causes := _causes(step, movements, is_newest_first)) == 1
            and movements[causes[0]].amount.size == abs(step.change)
        }

    orders = [False, True]
    if movements and movements[0].date > movements[-1].date:
        orders.reverse()
    return max(map(found, orders), key=len)


def prove_balance(
    steps: Sequence[Step],
    movements: Sequence[Movement],
    transactions: Sequence[Transaction],
    remarks: Remarks,
) -> None:
    """The table may run either way in time, and its balance may be owed or available."""

    def failures(
        steps: list[Step], is_newest_first: bool, sign: int
    ) -> list[tuple[Balance, Decimal, Decimal]]:
        found = []
        for step in steps:
            causes = _causes(step, movements, is_newest_first)
            moved = total(signed(transactions[at]) for at in causes)
            if step.change != sign * moved:
                found.append((step.first if is_newest_first else step.second, step.change, moved))
        return found

    descriptions = {row.line: row.description.text for row in movements} if steps else {}
    for _position, group in groupby(steps, lambda step: step.first.column.position):
        of_column = list(group)
        readings = (failures(of_column, order, sign) for order in (False, True) for sign in (1, -1))
        for balance, change, moved in min(readings, key=len):
            remedy = _(
                "Check the signs, and that no row is missing or out of order. To read the table "
                "without this proof, pass --column “{name}=ignore”.",
                name=balance.column.name,
            )
            if abs(change) == abs(moved):
                cause = _("The running balance moves the other way than this row, as it was read.")
                if description := descriptions.get(balance.line):
                    remedy = settling(description, _("charges, credits"))
                remarks.reject(balance.line, cause, remedy)
            elif movements and movements[0].terms.is_own:
                remarks.mark(balance.line, _OWN_SUM_DIFFERS)
            else:
                cause = _(
                    "The running balance changes by {change} here, and the rows by {sum}.",
                    change=grouped(abs(change)),
                    sum=grouped(abs(moved)),
                )
                remarks.reject(balance.line, cause, remedy)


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

    def around(self, line: int, *, only_below: bool) -> Iterator[tuple[str, str, Decimal]]:
        """The currency, the part and the amount of each sum that a total on this line could be."""
        here, end = bisect_left(self._breaks, line), len(self._at) - 1
        spans = [(start, here) for start in range(here - 1, max(here - _REACH, 0), -1)]
        spans += [(0, here), (0, end)]
        spans += [(here, stop) for stop in range(here + 1, min(here + _REACH, end))]
        for start, stop in [(here, here + 1)] if only_below else spans:
            for key, amount in self._at[stop].items():
                if added := amount - self._at[start].get(key, ZERO):
                    yield key[0], key[2], added


def prove_totals(
    sorter: RowSorter,
    movements: Sequence[Movement],
    transactions: Sequence[Transaction],
    options: TableOptions,
    remarks: Remarks,
) -> None:
    if not sorter.totals:
        return
    sums = _Sums(sorter, movements, transactions)
    openings = [each for each in sorter.totals if each.sense.opens_with == "opening"]
    opening_lines = [each.line for each in openings]
    unbilled = total(size_of(row.amount) or ZERO for row in sorter.unbilled)
    for each in sorter.totals:
        if each.is_title and movements and each.line > movements[-1].line:  # It heads nothing.
            each = each._replace(is_title=False, sense=sense_of(f"total {each.label}"))
        sense = each.sense
        is_closing = sense.opens_with == "closing" and bool(openings)
        is_sum = (sense.has("total") or not each.label) and not sense.has(
            "fact", "figure", "balance"
        )
        if not (is_closing or is_sum or each.is_title) or sense.may_be_unbilled:
            continue
        here = bisect_left(opening_lines, each.line)
        near = openings[max(here - _OPENINGS_NEAR, 0) : here + _OPENINGS_NEAR]
        owed = [size_of(opening.amount) or ZERO for opening in near]
        # Besides the rows, a total may count a previous balance, or what is not yet billed.
        extras = {total(owed), *owed, *(-size for size in owed)}
        if not is_closing:
            extras |= {ZERO, unbilled}
        readings = (read_amounts([each.amount], mark)[each.amount] for mark in ("point", "comma"))
        sizes = {amount.size for amount in readings if isinstance(amount, Amount)}
        wanted = {sign * size - extra for size in sizes for sign in (1, -1) for extra in extras}
        if ZERO in wanted or not wanted.isdisjoint(_candidates(each, sums, options.currency)):
            continue
        found = list(_candidates(each, sums, options.currency))
        if each.is_title:
            remarks.reject(
                each.line,
                _("The row has no date, and its amount is not the sum of the rows below it."),
                _("Write its date, or delete it if it is not a transaction."),
            )
        elif sense.has("billed") and not openings:
            remarks.mark(each.line, _NOT_COMPARED)
        elif not each.label:
            remarks.reject(
                each.line,
                _("The row has only an amount, which is not the sum of the others."),
                _("Write its date, or delete it if it is not a transaction."),
            )
        elif sorter.is_own and not _shows_wrong_side(wanted, found, transactions):
            remarks.mark(each.line, _OWN_SUM_DIFFERS)
        else:
            nearest = found[0] if found else ZERO
            remarks.reject(
                each.line,
                _(
                    "The rows add up to {sum}, which is not this total.",
                    sum=grouped(abs(nearest + total(owed) if is_closing else nearest)),
                ),
                _(
                    "Check the signs, and that no row is missing. To read the table without this "
                    "proof, pass --column “{name}=ignore”.",
                    name=excerpt(each.label),
                ),
            )


def _shows_wrong_side(
    wanted: set[Decimal], found: Iterable[Decimal], transactions: Sequence[Transaction]
) -> bool:
    """Whether a total would hold if one charge were a credit."""
    excesses = {(added - each) / 2 for added in found for each in wanted if each >= 0}
    return any(signed(row) > 0 and row.amount in excesses for row in transactions)


def _candidates(of: Total, sums: _Sums, card_currency: str) -> Iterator[Decimal]:
    """A total of credits must be one of credits: that shows a payment read as a purchase."""
    amount = read_amounts([of.amount], "point")[of.amount]
    named = of.currency or (amount.currency if isinstance(amount, Amount) else None)
    currency = card_currency if named == LOCAL else named
    is_credit = of.sense.is_credit if of.is_credit is None else of.is_credit
    for of_currency, part, added in sums.around(of.line, only_below=of.is_title):
        if of.sense.opens_with == "closing" and part != "net":
            continue
        is_of_credits = part == "credits" or part in CREDITS
        if currency in (None, of_currency) and (is_of_credits or not is_credit):
            yield added


def check_reversed(
    sorter: RowSorter, transactions: Sequence[Transaction], remarks: Remarks
) -> None:
    """To leave out a reversed charge, and count its credit, would take it off twice."""
    reversed_rows = [row for row in sorter.unbilled if row.state is State.REVERSED]
    if not reversed_rows:
        return
    credits = {
        abs(row.amount): row.line
        for row in transactions
        if signed(row) < 0 and (row.kind is not Kind.PAYMENT or not shows_credit(row.description))
    }
    for entry in reversed_rows:
        if line := credits.get(size_of(entry.amount) or ZERO):
            remarks.reject(
                entry.line,
                _("This row was reversed, and line {line} may be the credit for it.", line=line),
                _("Delete both rows, or pass --column “STATUS=billed” to count both."),
            )
