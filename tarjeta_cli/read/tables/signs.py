"""Which sign a table gives its charges."""

from collections.abc import Iterable
from enum import Enum, auto

from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.transaction import CLAIMS, CREDITS
from tarjeta_cli.read.tables.values import Values


class Signs(Enum):
    POSITIVE = auto()
    NEGATIVE = auto()
    # No amount has a sign, so only the wording tells a credit.
    ABSENT = auto()
    UNKNOWN = auto()


def signs_of(rows: Iterable[Values]) -> Signs:
    """Charges are positive unless the rows show otherwise. Where they disagree, it is unknown."""
    # How many rows of each group are positive, and how many negative.
    credits, charges, typed, payments, others = ([0, 0] for _group in range(5))
    net, any_described = ZERO, False
    for _line, _date, _posted, description, amount, terms in rows:
        negative = amount.negative
        if terms.kind is not None:
            typed[negative] += terms.kind not in CLAIMS and terms.kind not in CREDITS
        elif description.shows_credit is not None:
            (credits if description.shows_credit else charges)[negative] += 1
        elif not negative:
            others[False] += 1
            net += amount.size
        elif description.mentions_payment:
            payments[True] += 1
        else:
            others[True] += 1
            net -= amount.size
            any_described = any_described or bool(description.text)
    by_type = typed[False] - typed[True]
    if by_type < 0 and not typed[False]:
        return Signs.NEGATIVE
    if not any(group[True] for group in (credits, charges, payments, others)):
        return Signs.ABSENT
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
