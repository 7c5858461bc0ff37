"""What an opening's totals say about its balance and its revolving capital."""

from decimal import Decimal

from tarjeta_cli.engine import minimum
from tarjeta_cli.engine.opening.evidence import Evidence
from tarjeta_cli.i18n import _
from tarjeta_cli.model.money import CENT, ZERO, grouped, total

_MAIN_CHARGES = ("interest", "fees", "insurance", "cuotas", "overdue")
# Each round divides the error by the minimum's divisor.
_ROUNDS = 12


def waivable(evidence: Evidence) -> Decimal:
    """The interest that paying in full takes off the balance."""
    figures = evidence.figures
    if evidence.terms.profile.revolving.method == "held_back":
        return ZERO
    if "interest" in figures and "interest_if_total" in figures:
        return figures["interest"] - figures["interest_if_total"]
    if "balance" in figures and "full_payment" in figures:
        return figures["balance"] - figures["full_payment"]
    if figures.get("full_payment", 1) > 0:
        evidence.doubt("balance", "interest_if_total")
    return ZERO


def _typed_capital(evidence: Evidence) -> Decimal | None:
    """The cash part alone is only a split, unless no total says more."""
    figures, parts = evidence.figures, evidence.opening.by_plan.get("revolving_capital", {})
    if not evidence.typed:
        return None
    if "revolving_capital" in figures:
        return figures["revolving_capital"]
    if "purchase" in parts or (parts and not figures.keys() & {"balance", "full_payment"}):
        return total(parts.values())
    return None


def balance(evidence: Evidence, listed: Decimal, waivable: Decimal) -> Decimal:
    """All that was owed at the closing. `listed` is the sum of the charges and of the overdue."""
    figures, capital = evidence.figures, _typed_capital(evidence)
    if "balance" in figures:
        printed, truncated = figures["balance"], ZERO
    elif "full_payment" in figures:
        printed = figures["full_payment"] + waivable
        truncated = evidence.terms.profile.revolving.full_payment_unit - CENT
    elif capital is not None:
        return listed + capital
    else:
        raise evidence.error(
            _("The opening doesn't say what was owed."),
            _("Add its full_payment (pago del mes), or its capital."),
        )
    if capital is not None and 0 <= listed + capital - printed <= truncated:
        return listed + capital
    if capital and listed + capital > printed:
        raise evidence.error(
            _(
                "The opening's parts add up to {parts}, and its total is {total}.",
                parts=grouped(listed + capital),
                total=grouped(printed),
            ),
            _("Compare each figure with the statement. Capital leaves out what is overdue."),
        )
    return printed


def unlisted_charges(evidence: Evidence, listed: Decimal, rest: Decimal) -> Decimal:
    """How much of `rest`, the balance less all that is listed, is not capital."""
    figures, rule = evidence.figures, evidence.terms.profile.minimum
    if (capital := _typed_capital(evidence)) is not None:
        return max(rest - capital, ZERO)
    itemised = all(field in figures for field in _MAIN_CHARGES) or "revolving_capital" in figures
    if itemised or "minimum_payment" not in figures or rule.method == "share_of_financeable":
        return ZERO

    def beside(minimum_capital: Decimal) -> Decimal:
        return min(max(figures["minimum_payment"] - listed - minimum_capital, ZERO), rest)

    if "minimum_capital" in figures:
        return beside(figures["minimum_capital"])
    if rule.method != "share_of_capital" or rule.may_be_higher:
        return ZERO
    # With only the totals, the rule for the minimum tells capital from the rest.
    unlisted = ZERO
    for _round in range(_ROUNDS):
        by_plan = capital_by_plan(evidence, rest - unlisted)
        unlisted = beside(total(minimum.share_of_capital(by_plan, evidence.terms)[0].values()))
    return unlisted


def capital_by_plan(evidence: Evidence, capital: Decimal) -> dict[str, Decimal]:
    """With no split given, the cycle's withdrawals are taken to be all the cash that is owed."""
    figures, rules = evidence.figures, evidence.terms.rules
    parts = evidence.opening.by_plan.get("revolving_capital", {})
    cash = capital - parts["purchase"] if "purchase" in parts else figures.get("cash", ZERO)
    cash = max(min(parts.get("cash", cash), capital), ZERO)
    paid_off = figures.get("previous_balance", capital) <= figures.get("payments", ZERO)
    alike = rules.rate_name("cash") == rules.rate_name("purchase")
    if capital and not evidence.typed and not alike and not (paid_off and "cash" in figures):
        evidence.doubt("capital", "cash_capital")
    return {"cash": cash, "purchase": capital - cash}
