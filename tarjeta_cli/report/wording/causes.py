"""A cause in words. They name no person, so the letter can use them too."""

from decimal import Decimal
from typing import assert_never

from tarjeta_cli.i18n import _, say, translate
from tarjeta_cli.model import causes as c
from tarjeta_cli.model.money import with_symbol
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


def cause_in_words(cause: c.Cause, currency: str, *, nominal: bool) -> str:
    match cause:
        case c.OtherRate():
            return _rate(cause, nominal=nominal)
        case c.Days():
            return _days(cause)
        case c.GraceDenied(full, deadline, bonificacion):
            facts = {"full": with_symbol(full, currency), "deadline": values.date(deadline)}
            if bonificacion:
                return say(
                    "The bonificación was denied: the interest was not reversed, although the "
                    "{full} due was paid in full by {deadline}.",
                    **facts,
                )
            return say(
                "Interest was charged although the {full} due was paid in full by {deadline}.",
                **facts,
            )
        case c.PostedLate(amount, paid, posted):
            return say(
                "The payment of {amount} made on {paid} was counted from {posted}.",
                amount=with_symbol(amount, currency),
                paid=values.date(paid),
                posted=values.date(posted),
            )
        case c.OtherOrder(how, norm):
            if not norm:
                return str(_ORDERS[how])
            law = say("The law puts the dearest debt first ({norm}).", norm=translate(norm))
            return f"{_ORDERS[how]} {law}"
        case c.Rounding(how):
            return str(_ROUNDINGS[how])
        case _:
            assert_never(cause)


def annual_rate(rate: Decimal, *, nominal: bool) -> str:
    shown = values.rate(rate)
    return say("{rate} a year", rate=shown) if nominal else say("TEA {rate}", rate=shown)


def _rate(cause: c.OtherRate, *, nominal: bool) -> str:
    shown = {"rate": annual_rate(cause.rate, nominal=nominal), "plan": names.plan(cause.plan)}
    if cause.source == "cash":
        return say("The card's cash rate, {rate}, was applied to {plan}.", **shown)
    if cause.source == "printed":
        return say(
            "The rate printed on the statement for {plan}, {rate}, was applied, "
            "and it is not the agreed one.",
            **shown,
        )
    if cause.source == "steady":
        return say("Month after month, the bank's figures follow {rate} for {plan}.", **shown)
    return say(
        "The bank's figure implies {rate} for {plan}. Some rate fits any figure, "
        "so this is a lead and not a proof.",
        **shown,
    )


def _days(cause: c.Days) -> str:
    if cause.part == "cuotas":
        where = say("the plan's first period")
    elif cause.position == "each":
        where = say("each stretch of the interest")
    else:
        where = say("one stretch of the interest")
    if cause.part not in ("", "cuotas"):
        where += f" ({names.interest_part(cause.part)})"
    if cause.days > 0:
        return say("One day too many was counted in {where}.", where=where)
    return say("One day too few was counted in {where}.", where=where)
