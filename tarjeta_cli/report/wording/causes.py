"""A cause in words. They name no person, so the letter can use them too."""

from collections.abc import Mapping
from typing import Any

from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.finding import Cause
from tarjeta_cli.model.money import grouped
from tarjeta_cli.report.wording import names, values

_ORDERS = {
    "purchases_first": _("Payments were applied to purchases before cash."),
    "new_first": _("Payments were applied to new use before the older debt."),
    "cuotas_first": _("Payments were applied to future cuotas before the revolving debt."),
    "capital_first": _("Payments were applied to capital before interest and fees."),
    "overdue": _("Overdue amounts had another place in the order of payment."),
}
_ROUNDINGS = {
    "down": _("Amounts were rounded down, not to the nearest cent."),
    "up": _("Amounts were rounded up, not to the nearest cent."),
    "half_even": _("Half cents were rounded to the even cent, not up."),
    "total": _("Only the sum was rounded, not each stretch of interest."),
    "each_stretch": _("Each stretch of interest was rounded, not only the sum."),
}


def cause_in_words(cause: Cause, *, nominal: bool) -> str:
    facts = cause.details
    match cause.name:
        case "rate":
            return _rate(facts, nominal=nominal)
        case "days":
            return _days(facts)
        case "grace_denied":
            return say(
                "Interest was charged although the {full} due was paid in full by {deadline}.",
                full=grouped(facts["full"]),
                deadline=values.date(facts["deadline"]),
            )
        case "payment_posted_late":
            return say(
                "The payment of {amount} made on {paid} was counted from {posted}.",
                amount=grouped(facts["amount"]),
                paid=values.date(facts["paid"]),
                posted=values.date(facts["posted"]),
            )
    return str((_ORDERS if cause.name == "payment_order" else _ROUNDINGS)[facts["how"]])


def annual_rate(rate: Any, *, nominal: bool) -> str:
    shown = values.rate(rate)
    return say("{rate} a year", rate=shown) if nominal else say("TEA {rate}", rate=shown)


def _rate(facts: Mapping[str, Any], *, nominal: bool) -> str:
    shown = {"rate": annual_rate(facts["rate"], nominal=nominal), "plan": names.plan(facts["name"])}
    if facts.get("source") == "cash":
        return say("The card's cash rate, {rate}, was applied to {plan}.", **shown)
    if facts.get("source") == "printed":
        return say(
            "The rate printed on the statement for {plan}, {rate}, was applied, "
            "and it is not the agreed one.",
            **shown,
        )
    return say(
        "The bank's figure implies {rate} for {plan}. Some rate fits any figure, "
        "so this is a lead and not a proof.",
        **shown,
    )


def _days(facts: Mapping[str, Any]) -> str:
    if facts["part"] == "cuotas":
        where = say("the plan's first period")
    elif facts["position"] == "each":
        where = say("each stretch of the interest")
    else:
        where = say("one stretch of the interest")
    if facts["part"] not in ("", "cuotas"):
        where += f" ({names.interest_part(facts['part'])})"
    if facts["days"] > 0:
        return say("One day too many was counted in {where}.", where=where)
    return say("One day too few was counted in {where}.", where=where)
