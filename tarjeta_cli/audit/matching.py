"""The user's own records, matched one to one with the movements that the bank lists."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from tarjeta_cli.model.transaction import CREDITS, Kind, Transaction
from tarjeta_cli.parse.text import fold

POSTING_DAYS = 7
# A payment or a refund is the same one however late the bank posted it, within a cycle.
_CREDIT_DAYS = 27
_SAME_OCCASION_DAYS = 3


class Matching(NamedTuple):
    """Places in the two lists. `pairs` gives the user's row for each of the bank's."""

    pairs: dict[int, int]
    own_left: list[int]
    bank_left: list[int]


def match(own: Sequence[Transaction], bank: Sequence[Transaction]) -> Matching:
    """Equal amounts first; then charges of one day and shop whose amounts differ."""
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
    taken = set(pairs.values())
    unpaired = len(pairs) < min(len(own), len(bank))
    days = _grouped(own, bank, lambda row: (row.currency, row.kind, row.date)) if unpaired else ()
    for mine, theirs in days:
        for place in (place for place in theirs if place not in pairs):
            free = (i for i in mine if i not in taken and same_shop(own[i], bank[place]))
            if (twin := next(free, None)) is not None:
                pairs[place] = twin
                taken.add(twin)
    return Matching(
        pairs,
        [place for place in range(len(own)) if place not in taken],
        [place for place in range(len(bank)) if place not in pairs],
    )


def same_shop(one: Transaction, other: Transaction) -> bool:
    return bool(_words(one) & _words(other))


def repeats(row: Transaction, other: Transaction) -> bool:
    """Whether two of the bank's rows look like one charge."""
    near = abs((row.date - other.date).days) <= _SAME_OCCASION_DAYS
    alike = row.description == other.description or same_shop(row, other)
    return (
        near
        and alike
        and (row.kind, row.amount, row.currency) == (other.kind, other.amount, other.currency)
    )


def _words(row: Transaction) -> set[str]:
    return set(re.findall(r"[a-z]{4,}", fold(row.description))) - {"compra", "lima", "peru"}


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
                options.append((not same_shop(own[i], bank[j]), distance, i, j))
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
