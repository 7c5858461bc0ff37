"""A payment order: a list of steps that must give every part of a debt its place."""

from collections.abc import Iterator, Sequence
from functools import cache

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.debt import NAMED_FEES, SLOTS
from tarjeta_cli.parse.text import suggest

_STEPS = sorted({*SLOTS, *(concept for _plan, concept in SLOTS.values())})
# Where a part goes when the order doesn't name it.
_GOES_WITH = {"excess": "minimum_capital"} | dict.fromkeys(NAMED_FEES, "fee")


@cache
def ranks(steps: tuple[str, ...]) -> dict[tuple[str, str], int]:
    """The place of each (plan, concept). A step with no plan stands for all plans not named."""
    places = {}
    for plan, concept in SLOTS.values():
        names = (concept, _GOES_WITH.get(concept))
        candidates = (step for name in names for step in (f"{plan}.{name}", name))
        if step := next((step for step in candidates if step in steps), None):
            places[plan, concept] = steps.index(step)
    return places


def order_faults(steps: Sequence[str]) -> Iterator[tuple[int | None, Text, Text]]:
    for index, step in enumerate(steps):
        if step not in _STEPS:
            remedy = _("Write one of: {choices}.", choices=", ".join(_STEPS))
            if closest := suggest(step, _STEPS):
                remedy = _("Did you mean “{name}”?", name=closest)
            yield index, _("“{step}” is not a part of a debt.", step=step), remedy
        elif step in steps[:index]:
            cause = _("The payment order has “{step}” twice.", step=step)
            yield index, cause, _("Keep one of the two lines.")
    placed = ranks(tuple(steps))
    missing = [name for name, slot in SLOTS.items() if slot not in placed]
    if named := [name for name in missing if SLOTS[name][1] not in _GOES_WITH]:
        cause = _("The payment order leaves out {steps}.", steps=", ".join(named))
        yield None, cause, _("Add each of them where the issuer applies it.")


@cache
def slots_in_order(steps: tuple[str, ...]) -> tuple[tuple[str, str], ...]:
    places = ranks(steps)
    return tuple(sorted(places, key=places.__getitem__))
