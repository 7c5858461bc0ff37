"""A card file with a random value for every key that a bill can rest on."""

import json
from random import Random
from typing import Literal, get_args, get_origin

from tarjeta_cli.model.errors import InputError
from tarjeta_cli.profile.fields import Flag
from tarjeta_cli.profile.rules import load_rules
from tarjeta_cli.profile.schema import Profile
from tarjeta_cli.profile.section import Section
from tests.support.engine_cards import card

# These name things, say where a value comes from, or start the history elsewhere.
NO_ARITHMETIC = {
    "extends",
    "title",
    "known_as",
    "alternative",
    "sources",
    "confirmed",
    "columns",
    "opening",
}
# A country has its own currency, holidays and law.
BY_COUNTRY = {
    "peru": {"country": "PE", "currency": "PEN", "value_maintenance": False},
    "nicaragua": {"country": "NI", "currency": "NIO"},
}
_ORDERS = [
    load_rules(name).profile.payment_order.steps
    for name in ("peru", "cencosud", "bbva", "nicaragua", "bac", "interbank")
]
_LADDER = [{"from_day": 1, "amount": 20}, {"from_day": 31, "percent": 5, "floor": 30, "cap": 90}]
_TWO_LINES = {"PEN": 6000, "NIO": 6000, "USD": 4000}
_RATES = (25, 39.9, 54.99, 79.9)
_PRICES = {
    "amount": (None, 5, {"PEN": 7.9, "NIO": 90, "USD": 2.5}),
    "percent": (None, 0.285, 3.99),
    "floor": (None, None, 1),
    "cap": (None, 14.9, 60),
}
# Flags and lists of words are drawn from the schema itself. Rates are all within the law.
VALUES = {
    "closing_day": (1, 10, 20, 25, 31),
    "due_day": (None, None, 5, 15, 28),
    "credit_line": (3000, 20000, {"USD": 4000}, _TWO_LINES),
    "card_opened": (None, "2016-05-10"),
    "exchange_rates": [{"2018-01-01": rate, "2026-01-01": rate} for rate in (3.3, 3.75)],
    **{f"rates.{name}": _RATES for name in ("cuotas", "loan")},
    "rates.purchase": (*_RATES, {"initially": 45, "2019-06-07": 60, "2025-06-07": 70}),
    "rates.cash": (*_RATES, "purchase"),
    "rates.cash_cuotas": (*_RATES, "cash"),
    "rates.moratory": (0, 9.5),
    "calendar.due_days": (None, {"10": 5, "20": 15}),
    "calendar.due_after_days": (15, 20, 25),
    "calendar.extra_holidays": ([], ["2019-05-20", "2025-05-20"]),
    "calendar.yearly_holidays_from": ([], ["2018-06-10"]),
    "revolving.fees_free_days": (None, 0, 45),
    "revolving.full_payment_days_early": (0, 0, 5),
    "revolving.full_payment_unit": (0.01, 1),
    "cuotas.capitalize_beyond_days": (None, 30),
    "cuotas.late_start_days": (0, 1, 3),
    "cuotas.most": (36, 120),
    "cuotas.most_deferred_months": (0, 12),
    "minimum.divisor": (10, 24, 36),
    "minimum.floor": (None, {"PEN": 30, "NIO": 300, "USD": 10}),
    "minimum.unit": (0.01, 1),
    **{f"{price}.{key}": v for price in ("fees.cash", "insurance") for key, v in _PRICES.items()},
    "fees.cash.plans": (["cash"], ["cash", "cash_cuotas", "loan"]),
    "fees.cash.free_channels": ([], ["atm"]),
    "fees.cash.by_channel": (None, {"global_net": {"amount": 12}}),
    "fees.cash.small_amounts.threshold": (20, 100),
    "fees.cash.small_amounts.amount": (2, 3.5),
    "fees.cash.small_amounts.currency": ("USD",),
    "fees.membership": (None, 89),
    "fees.membership_month": (4, 6),
    "fees.paper_statement": (0, 10),
    "fees_valid_until": (None, "2018-12-31"),
    "itf.percent": (0.005,),
    "itf.multiple": (0.05, 0.01),
    "mora.compensatory.share_of_purchase_rate": (None,),
    "mora.moratory.share_of_purchase_rate": (None, 0.1),
    "mora.moratory.rate": ("moratory",),
    "mora.penalty.ladder": (_LADDER[:1], _LADDER),
    "mora.penalty.small_lines.threshold": (500, 5000),
    "mora.penalty.small_lines.amount": (5,),
    "mora.penalty.small_lines.currency": ("USD",),
    "mora.penalty.until": ("2021-03-17",),
    "payment_order.steps": _ORDERS,
    "payment_order.prepay_above_cuotas": (0, 2, 999),
}


def _section_in(annotation):
    options = (annotation, *get_args(annotation)) if _is_optional(annotation) else (annotation,)
    return next((o for o in options if isinstance(o, type) and issubclass(o, Section)), None)


def _is_optional(annotation):
    return type(None) in get_args(annotation)


def choices_of(key, annotation):
    """Empty for a key that nothing here knows how to draw."""
    if key in VALUES:
        return VALUES[key]
    if annotation is Flag:
        return (True, False)
    options = get_args(annotation) if _is_optional(annotation) else (annotation,)
    return tuple(word for o in options if get_origin(o) is Literal for word in get_args(o))


def keys_of(section=Profile, prefix=""):
    for name, annotation in section.annotations.items():
        if inner := _section_in(annotation):
            yield from keys_of(inner, f"{prefix}{name}.")
        else:
            yield prefix + name, annotation


# A new key goes here, so that the seeds that tests name keep their cards.
_DRAWN_APART = {"insurance.only_with_debt"}


def _draw(chance, section, prefix=""):
    values = {}
    for name, annotation in section.annotations.items():
        if inner := _section_in(annotation):
            is_off = _is_optional(annotation) and chance.random() < 0.3
            values[name] = None if is_off else _draw(chance, inner, f"{prefix}{name}.")
        elif prefix + name not in NO_ARITHMETIC:
            source = Random(str(values)) if prefix + name in _DRAWN_APART else chance
            values[name] = source.choice(choices_of(prefix + name, annotation))
    return values


def random_card(chance):
    """Its text. Combinations that the schema refuses are drawn again."""
    base = chance.choice(("peru", "peru", "nicaragua"))
    for _attempt in range(100):
        values = {"extends": base, **_draw(chance, Profile), **BY_COUNTRY[base]}
        if values["minimum"]["method"] == "share_of_line":
            values["credit_line"] = _TWO_LINES
        text = "".join(f"{key}: {json.dumps(value)}\n" for key, value in values.items())
        try:
            card(text)
        except InputError as error:
            refusal = error
        else:
            return text
    raise refusal
