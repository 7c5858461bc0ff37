"""The conventions that real issuers use, for the rules that a card's profile only assumes."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from enum import Flag, auto
from typing import TypeVar

from tarjeta_cli.model.finding import RuleValue
from tarjeta_cli.model.money import CENT
from tarjeta_cli.profile.rules import Rules

# Values that take the place of the profile's, by dotted key.
Settings = Mapping[str, RuleValue]
Choices = Mapping[str, Sequence[RuleValue]]
Result = TypeVar("Result")


class Side(Flag):
    """The ends of a range."""

    LEAST = auto()
    MOST = auto()


BOTH = Side.LEAST | Side.MOST
_EITHER = (True, False)
METHOD, DIVISOR = "revolving.method", "minimum.divisor"
METHODS = ("held_back", "posted", "projected")
_EFFECTIVE = ("monthly_factor", "daily_factor", "compound")
_NOMINAL = ("nominal_365", "nominal_360")

# These change only what the interest comes to.
_INTEREST: Choices = {
    "revolving.compounding": ("unbroken", "restarted"),
    "revolving.payment_counts_from": ("same_day", "next_day"),
    "revolving.cash": ("at_closing", "in_advance", "like_purchases"),
    "revolving.grace_covers_older_capital": _EITHER,
    "revolving.older_capital": ("all_billed", "carried_only"),
    "revolving.rounding": ("each_stretch", "total"),
    "mora.compensatory.payment_day_counts": _EITHER,
    "events.refund": ("lowers_capital", "as_payment", "outside_grace"),
    "events.reversal": ("lowers_charge", "as_payment", "at_closing"),
    "events.returned_payment": ("never_made", "new_debt"),
    "events.cancelled_plan": ("interest_paid", "interest_billed", "next_cuota_stays"),
    "events.moved_debt": ("counts_as_paid", "bears_interest"),
}
# Seen only where rates are nominal.
_NOMINAL_INTEREST: Choices = {
    "revolving.paid_balance_bears_interest": _EITHER,
    "revolving.refunds_lower_interest": _EITHER,
    "revolving.fees_free_days": (45, 0, None),
}
# From the kinder value to the harsher.
_ONE_WAY: Choices = {
    "revolving.compounding": ("restarted", "unbroken"),
    "revolving.payment_counts_from": ("same_day", "next_day"),
    "revolving.grace_covers_older_capital": (True, False),
    "revolving.paid_balance_bears_interest": (False, True),
    "revolving.refunds_lower_interest": (True, False),
    "revolving.fees_free_days": (None, 0),
}
PULLING = {*_ONE_WAY, "revolving.conversion", "revolving.rounding"}
_CUOTAS: Choices = {
    "cuotas.periods": ("monthly", "actual_days"),
    "cuotas.count_first_day": _EITHER,
    "cuotas.capitalize_beyond_days": (None, 30),
    "cuotas.last_cuota": ("takes_the_rest", "level"),
    "cuotas.interest_free_rounding": ("half_up", "down"),
}
# These show in a statement's own totals.
_TOTALS: Choices = {
    "events.refunded_plan": ("annulled", "runs_on"),
    **{key: values for key, values in _INTEREST.items() if key.startswith("events.")},
    "itf.in_debt": _EITHER,
    "insurance.counts_other_currency": _EITHER,
    "mora.penalty.repeats": _EITHER,
    "cuotas.late_start_days": (0, 1, 2, 3),
    "minimum.over_line": ("on_top", "before_share", "none"),
    "minimum.unit": (CENT, Decimal(1)),
    "minimum.rounding": ("down", "half_up", "up"),
}
_DIVISORS = {"share_of_capital": (36, 24), "share_of_financeable": (25, 40, 50)}
# The holder may ask for a spare amount to be prepaid or kept, whatever the issuer's order says.
PREPAYING = "payment_order.prepay_above_cuotas"


def _unsure(choices: Choices, rules: Rules) -> Choices:
    return {key: values for key, values in choices.items() if not rules.origin(key).sure}


def methods(rules: Rules) -> list[str]:
    """The profile's own first. A minimum that is a share of the line needs its own."""
    own = rules.profile.revolving.method
    if rules.origin(METHOD).sure or rules.profile.minimum.method == "share_of_line":
        return [own]
    return [own, *(method for method in METHODS if method != own)]


def for_interest(rules: Rules) -> Choices:
    conversions = {"revolving.conversion": _NOMINAL if rules.nominal else _EFFECTIVE}
    return _unsure(
        {**conversions, **_INTEREST, **(_NOMINAL_INTEREST if rules.nominal else {})}, rules
    )


def extremes(rules: Rules) -> list[tuple[Side, Settings]]:
    """The kindest of the rules that always pull one way, and the harshest."""
    kindest, *harshest = ("daily_factor", "monthly_factor", "compound")
    if rules.nominal:
        kindest, *harshest = _NOMINAL
    kind = {key: kinder for key, (kinder, _harsher) in _ONE_WAY.items()}
    harsh = {key: harsher for key, (_kinder, harsher) in _ONE_WAY.items()}
    return [
        (Side.LEAST, {"revolving.conversion": kindest, **kind}),
        *((Side.MOST, {"revolving.conversion": conversion, **harsh}) for conversion in harshest),
    ]


def open_extremes(rules: Rules, left: Choices) -> list[tuple[Side, Settings]]:
    """The extremes in only the rules that are `left`. Those that then agree are one."""
    found: dict[tuple[tuple[str, RuleValue], ...], Side] = {}
    for side, end in extremes(rules):
        settings = tuple((key, value) for key, value in end.items() if key in left)
        found[settings] = found.get(settings, side) | side
    return [(sides, dict(settings)) for settings, sides in found.items()]


def is_event(key: str) -> bool:
    return key.startswith("events.")


def is_fine(key: str) -> bool:
    """Whether a rule moves the interest only by cents, or only in a late month or at an event."""
    return is_event(key) or key.startswith("mora.") or key == "revolving.rounding"


def for_cuotas(rules: Rules) -> Choices:
    return _unsure(_CUOTAS, rules)


def for_the_divisor(rules: Rules) -> Choices:
    divisors = [Decimal(parts) for parts in _DIVISORS.get(rules.profile.minimum.method, ())]
    return _unsure({DIVISOR: divisors}, rules)


def for_totals(rules: Rules) -> Choices:
    choices = {**_TOTALS, **for_the_divisor(rules)}
    if rules.nominal:
        choices["revolving.full_payment_unit"] = (CENT, Decimal(1))
    return {**_unsure(choices, rules), PREPAYING: (0, 2, 999)}


def explore(
    choices: Choices,
    rules: Rules,
    attempt: Callable[[Settings], tuple[Result, Iterable[str]]],
    settings: Settings | None = None,
) -> Iterator[Result]:
    """Try each combination that can make a difference, the profile's own values first.

    An attempt gives its result and the keys that it consulted. Only those are varied.
    """
    settings = settings or {}
    result, keys = attempt(settings)
    yield result
    consulted, undecided = set(keys), dict(choices)
    for key, values in choices.items():
        if key in consulted:
            del undecided[key]
            current = settings[key] if key in settings else rules.plain_value(key)
            for value in values:
                if value != current:
                    yield from explore(dict(undecided), rules, attempt, {**settings, key: value})
