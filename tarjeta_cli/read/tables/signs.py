"""Which sign a table gives its charges."""

from collections import Counter
from collections.abc import Iterable
from enum import Enum, auto

from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.transaction import CLAIMS, CREDITS, Kind
from tarjeta_cli.read.tables.amount_column import Amount
from tarjeta_cli.read.tables.descriptions import Description


class Signs(Enum):
    POSITIVE = auto()
    NEGATIVE = auto()
    # No amount has a sign, so only the wording tells a credit.
    ABSENT = auto()
    UNKNOWN = auto()


def signs_of(rows: Iterable[tuple[Kind | None, Description, Amount]]) -> Signs:
    """Charges are positive unless the rows show otherwise. Where they disagree, it is unknown."""
    # For each group of rows, by whether the amount is negative.
    credits: Counter[bool] = Counter()
    charges: Counter[bool] = Counter()
    typed: Counter[bool] = Counter()
    others: Counter[bool] = Counter()
    net, any_negative, any_described, any_untyped = ZERO, False, False, False
    for kind, description, amount in rows:
        negative = amount.negative
        if kind is not None:
            if kind not in CLAIMS and kind not in CREDITS:
                typed[negative] += 1
            continue
        any_untyped, any_negative = True, any_negative or negative
        if description.shows_credit is not None:
            (credits if description.shows_credit else charges)[negative] += 1
        elif not (negative and description.mentions_payment):
            others[negative] += 1
            net += -amount.size if negative else amount.size
            any_described = any_described or (negative and bool(description.text))
    by_type = typed[False] - typed[True]
    if by_type < 0 and not typed[False]:
        return Signs.NEGATIVE
    if not any_negative:
        return Signs.ABSENT if any_untyped else Signs.POSITIVE
    # Each is above zero where it speaks for positive charges.
    by_credits = credits[True] - credits[False]
    by_charges = charges[False] - charges[True]
    by_others = others[False] - others[True]
    if by_type > 0:
        return Signs.POSITIVE
    if by_credits < 0:
        return Signs.NEGATIVE if by_charges <= 0 and by_others <= 0 else Signs.UNKNOWN
    if not others[False] and not charges[False]:
        if charges[True] and not by_credits:
            return Signs.NEGATIVE if others[True] else Signs.UNKNOWN
        return Signs.UNKNOWN if others[True] else Signs.POSITIVE
    if by_credits > 0 or by_others > 0:
        return Signs.POSITIVE
    if by_charges < 0:
        return Signs.NEGATIVE if by_others < 0 else Signs.UNKNOWN
    is_usual = not any_described or (by_others == 0 and net >= 0)
    return Signs.POSITIVE if is_usual else Signs.UNKNOWN
