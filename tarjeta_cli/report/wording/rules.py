"""Each value that statements can show a rule to have, in plain words."""

from collections.abc import Mapping
from decimal import Decimal

from tarjeta_cli.i18n import Text, _, say
from tarjeta_cli.model.finding import Learned, RuleValue
from tarjeta_cli.model.money import SYMBOLS, with_symbol
from tarjeta_cli.report.key_names import key_name
from tarjeta_cli.report.wording import values

_AS_PAYMENT = _("as a payment")
_ROUNDED = {"down": _("down"), "half_up": _("to the nearest"), "up": _("up")}
_UNITS = {"0.01": _("to the cent"), "1": _("to a whole unit")}
# By key, and then by the value as a profile writes it. Each answers the key's name.
_WAYS: Mapping[str, Mapping[str, Text]] = {
    "revolving.method": {
        "held_back": _("a month later, and only if the total was not paid"),
        "posted": _("at once, and reversed if the total is paid"),
        "projected": _("up to the due date, with one figure for the minimum and one for the total"),
    },
    "revolving.conversion": {
        "monthly_factor": _("the monthly rate divided by 30"),
        "daily_factor": _("the effective daily rate, not compounded"),
        "compound": _("compounded day by day"),
        "nominal_360": _("divided by 360"),
        "nominal_365": _("divided by 365"),
    },
    "revolving.compounding": {"unbroken": _("no"), "restarted": _("yes")},
    "revolving.payment_counts_from": {"same_day": _("its own day"), "next_day": _("the next day")},
    "revolving.cash": {
        "at_closing": _("billed at each closing, with no grace"),
        "in_advance": _("billed ahead, up to the due date"),
        "like_purchases": _("as purchases do"),
    },
    "revolving.older_capital": {
        "all_billed": _("all that was billed"),
        "carried_only": _("only what was carried from before"),
    },
    "revolving.rounding": {"each_stretch": _("stretch by stretch"), "total": _("only the sum")},
    "revolving.fees_free_days": {"null": _("never"), "0": _("at once")},
    "revolving.full_payment_unit": _UNITS,
    "events.refund": {
        "lowers_capital": _("it lowers the purchases, and counts toward paying in full"),
        "as_payment": _AS_PAYMENT,
        "outside_grace": _("it lowers the purchases, but doesn't count toward paying in full"),
    },
    "events.reversal": {
        "lowers_charge": _("it lowers the charge"),
        "as_payment": _AS_PAYMENT,
        "at_closing": _("only at the closing"),
    },
    "events.returned_payment": {"never_made": _("as never made"), "new_debt": _("as a new debt")},
    "events.moved_debt": {"counts_as_paid": _("as paid"), "bears_interest": _("as unpaid")},
    "events.refunded_plan": {"annulled": _("it is annulled"), "runs_on": _("it runs on")},
    "events.cancelled_plan": {
        "interest_paid": _("paid that day"),
        "interest_billed": _("billed at the closing"),
        "next_cuota_stays": _("the next cuota is still owed"),
    },
    "cuotas.periods": {"monthly": _("equal months"), "actual_days": _("the actual days")},
    "cuotas.capitalize_beyond_days": {
        "null": _("billed in the first cuota"),
        "30": _("added to the debt beyond 30 days"),
    },
    "cuotas.last_cuota": {"takes_the_rest": _("what is left"), "level": _("the same as the rest")},
    "cuotas.interest_free_rounding": _ROUNDED,
    "minimum.over_line": {
        "on_top": _("on top of the minimum"),
        "before_share": _("first, and then the share of the rest"),
        "none": _("it is not asked for apart"),
    },
    "minimum.unit": _UNITS,
    "minimum.rounding": _ROUNDED,
    "insurance.base": {
        "average_debt": _("the average daily debt"),
        "closing_debt": _("the debt at the closing"),
    },
}
_ANSWERS = {"true": _("yes"), "false": _("no"), "null": _("none")}


def rule_in_words(rule: Learned) -> str:
    """Its name, and each value that is left."""
    return f"{name_of(rule)}: {say('; or ').join(ways_of(rule))}"


def name_of(rule: Learned) -> str:
    name = values.capitalized(key_name(rule.key))
    if rule.currency and not any(isinstance(value, Decimal) for value in rule.values):
        name += f" ({SYMBOLS[rule.currency]})"
    return name


def ways_of(rule: Learned) -> list[str]:
    return [_way(rule, value) for value in rule.values]


def _way(rule: Learned, value: RuleValue) -> str:
    written = values.as_written(value)
    if words := _WAYS.get(rule.key, {}).get(written) or _ANSWERS.get(written):
        return str(words)
    if rule.key == "insurance.percent":
        return say(
            "{percent}% a month, in {symbol}", percent=written, symbol=SYMBOLS[rule.currency]
        )
    if rule.currency and isinstance(value, Decimal):
        return with_symbol(value, rule.currency)
    if rule.key == "minimum.divisor":
        return f"1/{written}"
    return say("after {count} days", count=written) if rule.key.endswith("_days") else written
