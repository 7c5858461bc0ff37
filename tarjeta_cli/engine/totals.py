"""The arithmetic of a statement's totals, and the rules that they rest on."""

from collections.abc import Mapping
from decimal import Decimal

from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.derivation import Step
from tarjeta_cli.model.money import total
from tarjeta_cli.model.statement import FULL_TERMS, MINIMUM_TERMS
from tarjeta_cli.profile.schema import Profile

_FINANCED = ("fees", "insurance", "value_maintenance")


def terms_of(field: str, profile: Profile) -> dict[str, int]:
    """The figures that the minimum or the pago del mes adds up, with their signs."""
    signs = dict(MINIMUM_TERMS if field == "minimum_payment" else FULL_TERMS)
    if profile.itf and profile.itf.in_debt:
        signs["itf"] = 1
    if field == "minimum_payment" and profile.minimum.method == "share_of_financeable":
        return {name: sign for name, sign in signs.items() if name not in _FINANCED}
    return signs


def sum_step(signs: Mapping[str, int], figures: Mapping[str, Decimal]) -> Step:
    parts = [(name, sign * figures[name]) for name, sign in signs.items() if figures.get(name)]
    if figures.get("interest") == figures.get("interest_if_total"):
        parts = [(name.removesuffix("_if_total"), amount) for name, amount in parts]
    return Step("sum", total(amount for _name, amount in parts), {"parts": parts})


def explain_totals(bill: Bill, future_capital: Decimal, terms: Terms) -> None:
    figures = bill.figures
    for field in ("minimum_payment", "full_payment"):
        signs = terms_of(field, terms.profile)
        excess = total(step.amount for step in bill.working.pop(field, ()))
        step = sum_step({**signs, "excess": 1}, {**figures, "excess": excess})
        bill.working[field].append(step)
        if step.amount != figures[field]:
            truncated = 0 < step.amount - figures[field] < 1 and figures[field] % 1 == 0
            bill.note(field, "truncated" if truncated else "limited", figures[field])
        for name in signs:
            bill.rests_on(field, bill.basis.get(name.removesuffix("_if_total"), ()))
    parts = {"full_payment": figures["total_debt"] - future_capital, "future": future_capital}
    bill.working["total_debt"].append(sum_step(dict.fromkeys(parts, 1), parts))
    bill.rests_on("interest_if_total", bill.basis["interest"])
    bill.rests_on("cuota_interest", bill.basis["cuotas"])
    for field in ("balance", "total_debt"):
        bill.rests_on(field, bill.basis["full_payment"])
