"""Banks group the same amounts in different ways. Ours are regrouped to agree, if they can."""

from collections.abc import Mapping
from decimal import Decimal
from itertools import combinations

from tarjeta_cli.model.money import total

# A printed figure may take in these others when they have no line of their own.
_MAY_INCLUDE = {
    "purchases": ("refunds", "cash"),
    "payments": ("refunds",),
    "fees": ("insurance", "value_maintenance", "penalty", "itf"),
    "interest": ("moratory_interest", "cuota_interest"),
    "previous_balance": ("interest_adjustment",),
}


def regrouped(ours: Mapping[str, Decimal], printed: Mapping[str, Decimal]) -> dict[str, Decimal]:
    figures = dict(ours)
    for field, others in _MAY_INCLUDE.items():
        if field not in printed or printed[field] == ours[field]:
            continue
        loose = [name for name in others if ours[name] and _has_no_line(name, ours, printed)]
        groups = (group for size in range(1, 5) for group in combinations(loose, size))
        for group in groups:
            if ours[field] + total(ours[name] for name in group) == printed[field]:
                figures[field] = printed[field]
                figures.update((name, printed[name]) for name in group if printed.get(name) == 0)
                break
    return figures


def figures_off(ours: Mapping[str, Decimal], printed: Mapping[str, Decimal]) -> frozenset[str]:
    """The printed figures that differ from ours, however they are grouped."""
    if printed.items() <= ours.items():
        return frozenset()
    figures = regrouped(ours, printed)
    return frozenset(field for field, amount in printed.items() if figures[field] != amount)


def _has_no_line(name: str, ours: Mapping[str, Decimal], printed: Mapping[str, Decimal]) -> bool:
    if name == "refunds":
        # Unless they are shown apart or among the payments, purchases are net of them.
        with_payments = printed.get("payments") == ours["payments"] + ours[name]
        apart = printed.get(name, ours[name]) == ours[name]
        # A total that is higher by about as much shows a charge, and not another grouping.
        more = printed.get("full_payment", ours["full_payment"]) - ours["full_payment"]
        return with_payments or (apart and abs(more - ours[name]) > ours[name] / 20)
    return name not in printed or (name == "interest_adjustment" and not printed[name])
