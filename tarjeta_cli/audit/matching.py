"""The user's own records, matched with the movements that the bank lists."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import combinations

from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import total
from tarjeta_cli.model.transaction import CREDITS, Kind, Transaction, signed
from tarjeta_cli.parse.text import fold

POSTING_DAYS = 7
# A payment or a refund is the same one however late the bank posted it, within a cycle.
_CREDIT_DAYS = 27
_SAME_OCCASION_DAYS = 3
# What a tip, a cash machine's fee or an exchange rate can change of an amount.
_SETTLING = Decimal("0.20")
_MOST_PARTS = 8
# With more pairs of rows left over than this, the two lists are no record of each other.
_MOST_TRIED = 100_000
_NO_SHOP = {"compra", "lima", "peru", "managua"}
_OF_A_CLAIM = {"reclamo", "ajuste", "contracargo", "regularizacion"}

_Rows = dict[int, Transaction]


class Matching:
    """Rows by their places. `pairs` gives the user's row for each of the bank's.

    Only equal amounts pair the user's rows that are not `listed`: the bank may have those on a
    statement whose movements weren't given.
    """

    def __init__(
        self, own: Sequence[Transaction], bank: Sequence[Transaction], listed: Collection[int]
    ) -> None:
        self.pairs = _equal_amounts(own, bank)
        # The bank's rows that are only a part of the user's, or the sum of several.
        self.summed: set[int] = set()
        taken = set(self.pairs.values())
        ours = {i: row for i, row in enumerate(own) if i not in taken and i in listed}
        theirs = {j: row for j, row in enumerate(bank) if j not in self.pairs}
        # The bank's rows that undo one another.
        self.undone: set[int] = set()
        if (len(ours) + 1) * len(theirs) <= _MOST_TRIED:
            self._pair(ours, theirs, _is_posted_late)
            self.undone = _take_undone(theirs, [bank[j] for j in self.pairs])
            _take_undone(ours, [own[i] for i in taken], but=Kind.TO_CUOTAS)
            self._pair_sums(ours, theirs)
            self._pair(ours, theirs, _is_same_occasion)
            self._pair(ours, theirs, _is_settled_otherwise)
        self.own_left = [i for i in range(len(own)) if i in ours or not (i in taken or i in listed)]
        self.bank_left = list(theirs)

    def _pair(
        self, ours: _Rows, theirs: _Rows, fits: Callable[[Transaction, Transaction], bool]
    ) -> None:
        options = (
            (not same_shop(mine, other), abs(mine.amount - other.amount), mine.date, i, j)
            for i, mine in ours.items()
            for j, other in theirs.items()
            if _same_way(mine, other) and fits(mine, other)
        )
        for *_cost, i, j in sorted(options):
            if i in ours and j in theirs:
                self.pairs[j] = i
                del ours[i], theirs[j]

    def _pair_sums(self, ours: _Rows, theirs: _Rows) -> None:
        """One list has a row, or a day's rows, that the other has in parts or net of a void."""
        for wholes, parts in ((ours, theirs), (theirs, ours)):
            days = defaultdict(list)
            for place in sorted(wholes, key=lambda place: wholes[place][:4]):
                days[wholes[place][:2], wholes[place].currency].append(place)
            for day in days.values():
                for group in [[place] for place in day] + [day] * (len(day) > 1):
                    rows = [wholes[place] for place in group if place in wholes]
                    if len(rows) < len(group) or not (found := _parts_of(rows, parts)):
                        continue
                    mine, others = (group, found) if wholes is ours else (found, group)
                    self.pairs |= dict.fromkeys(others, max(mine, key=lambda i: ours[i].date))
                    self.summed.update(others)
                    _take(ours, mine)
                    _take(theirs, others)


def _take(rows: _Rows, places: Collection[int]) -> None:
    for place in places:
        del rows[place]


def _equal_amounts(own: Sequence[Transaction], bank: Sequence[Transaction]) -> dict[int, int]:
    pairs: dict[int, int] = {}
    groups = _grouped(own, bank, lambda row: (row.currency, row.kind in CREDITS, row.amount))
    for mine, theirs in groups:
        if len(mine) == len(theirs) == 1:
            pairs |= _in_date_order(own, bank, mine, theirs)
            continue
        nearest = _nearest_first(own, bank, mine, theirs)
        if len(nearest) < min(len(mine), len(theirs)):
            nearest = max(nearest, _in_date_order(own, bank, mine, theirs), key=len)
        pairs |= nearest
    return pairs


def _same_way(one: Transaction, other: Transaction) -> bool:
    return one.currency == other.currency and (one.kind in CREDITS) == (other.kind in CREDITS)


def _is_posted_late(mine: Transaction, theirs: Transaction) -> bool:
    """A hotel, an airline or a shop that refunds may take weeks."""
    days = (theirs.date - mine.date).days
    is_same = mine.amount == theirs.amount and mine.kind is not Kind.PAYMENT
    return is_same and 0 < days <= 2 * _CREDIT_DAYS and same_shop(mine, theirs)


def _is_same_occasion(mine: Transaction, theirs: Transaction) -> bool:
    return mine[:2] == theirs[:2] and same_shop(mine, theirs)


def _is_settled_otherwise(mine: Transaction, theirs: Transaction) -> bool:
    in_time = -_SAME_OCCASION_DAYS <= (theirs.date - mine.date).days <= POSTING_DAYS
    return in_time and mine.kind is theirs.kind and is_near(mine.amount, theirs.amount)


def is_near(ours: Decimal, theirs: Decimal) -> bool:
    return abs(theirs - ours) <= ours * _SETTLING


def _parts_of(wholes: Sequence[Transaction], rows: _Rows) -> Sequence[int]:
    whole, amount, near = wholes[0], total(map(signed, wholes)), []
    for place, row in rows.items():
        days = abs((row.date - whole.date).days)
        if days <= _CREDIT_DAYS and row.currency == whole.currency and not row.cuotas:
            is_alike = same_shop(row, whole)
            if is_alike or (row.figure is whole.figure and days <= POSTING_DAYS):
                near.append((not is_alike, days, row.amount, place))
    places = [place for *_cost, place in sorted(near)[:_MOST_PARTS]]
    groups = (group for size in range(2, _MOST_PARTS + 1) for group in combinations(places, size))
    return next((g for g in groups if total(signed(rows[p]) for p in g) == amount), ())


def _take_undone(left: _Rows, matched: Sequence[Transaction], but: Kind | None = None) -> set[int]:
    """Take out each debit that a credit of the same list undoes, and that credit."""
    debits = defaultdict(list)
    for place in sorted(left, key=lambda place: left[place].date, reverse=True):
        if left[place].kind not in CREDITS:
            debits[left[place].amount].append(place)
    undone: set[int] = set()
    for place, credit in sorted(left.items(), key=lambda item: item[1].date):
        fits = [
            debit
            for debit in (debits[credit.amount] if credit.kind in CREDITS - {but} else ())
            if debit not in undone and gives_back(credit, left[debit])
        ]
        alike = [debit for debit in fits if same_shop(credit, left[debit])]
        if (
            fits
            and not alike
            and any(r.amount == credit.amount and same_shop(r, credit) for r in matched)
        ):
            continue  # It names another purchase.
        if fits:
            undone |= {place, (alike or fits)[0]}
    _take(left, undone)
    return undone


def gives_back(credit: Transaction, debit: Transaction) -> bool:
    """Whether it may, whatever its amount. A credit that no wording explains reads as a payment."""
    days = (credit.date - debit.date).days
    if credit.kind not in CREDITS or credit.currency != debit.currency:
        return False
    if debit.kind is Kind.RETURNED_PAYMENT:
        return credit.kind is Kind.PAYMENT and -_CREDIT_DAYS <= days <= 0
    words = _words(credit.description)
    is_named = words & _OF_A_CLAIM or ("pago" not in words and same_shop(credit, debit))
    return days >= -_SAME_OCCASION_DAYS and bool(credit.figure is not Figure.PAYMENTS or is_named)


def same_shop(one: Transaction, other: Transaction) -> bool:
    is_same = one.description == other.description != ""
    return is_same or bool(_words(one.description) & _words(other.description))


def repeats(row: Transaction, other: Transaction) -> bool:
    """Whether two of the bank's rows look like one charge."""
    near = abs((row.date - other.date).days) <= _SAME_OCCASION_DAYS
    alike = row.description == other.description or same_shop(row, other)
    return (
        near
        and alike
        and (row.kind, row.amount, row.currency) == (other.kind, other.amount, other.currency)
    )


@lru_cache(maxsize=4096)
def _words(description: str) -> set[str]:
    return set(re.findall(r"[a-z]{4,}", fold(description))) - _NO_SHOP


def _grouped(
    own: Sequence[Transaction], bank: Sequence[Transaction], key: Callable[[Transaction], Hashable]
) -> list[tuple[list[int], list[int]]]:
    groups: defaultdict[Hashable, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for side, rows in enumerate((own, bank)):
        for place in sorted(range(len(rows)), key=lambda place: rows[place].date):
            groups[key(rows[place])][side].append(place)
    return [(mine, theirs) for mine, theirs in groups.values() if mine and theirs]


def _lateness(mine: Transaction, theirs: Transaction) -> int:
    """Zero when the bank's date can be the user's; else which way it is too far."""
    days = (theirs.date - mine.date).days
    latest = _CREDIT_DAYS if mine.kind in CREDITS else POSTING_DAYS
    other_kind = (mine.kind is Kind.REFUND) != (theirs.kind is Kind.REFUND)
    return (
        -1 if days < -_SAME_OCCASION_DAYS else int(days > (POSTING_DAYS if other_kind else latest))
    )


def _nearest_first(
    own: Sequence[Transaction], bank: Sequence[Transaction], mine: list[int], theirs: list[int]
) -> dict[int, int]:
    options, start = [], 0
    for i in mine:
        while start < len(theirs) and _lateness(own[i], bank[theirs[start]]) < 0:
            start += 1
        for j in theirs[start : start + 64]:
            if not _lateness(own[i], bank[j]):
                distance = abs((bank[j].date - own[i].date).days)
                other_plan = own[i].cuotas != bank[j].cuotas
                options.append((not same_shop(own[i], bank[j]), other_plan, distance, i, j))
    pairs: dict[int, int] = {}
    taken = set()
    for *_cost, i, j in sorted(options):
        if j not in pairs and i not in taken:
            pairs[j] = i
            taken.add(i)
    return pairs


def _in_date_order(
    own: Sequence[Transaction], bank: Sequence[Transaction], mine: list[int], theirs: list[int]
) -> dict[int, int]:
    """As many pairs as there can be."""
    pairs, i, j = {}, 0, 0
    while i < len(mine) and j < len(theirs):
        lateness = _lateness(own[mine[i]], bank[theirs[j]])
        if not lateness:
            pairs[theirs[j]] = mine[i]
        i, j = i + (lateness >= 0), j + (lateness <= 0)
    return pairs
