"""What figures, plans and the parts of a debt are called."""

from tarjeta_cli.i18n import _, say, translate
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.debt import ACCOUNT
from tarjeta_cli.model.figures import FACTS, Figure
from tarjeta_cli.model.money import grouped
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.report.wording import values

_FIGURES = {
    **{figure.value: facts.label for figure, facts in FACTS.items()},
    "movements": _("movements"),
    "credit_line": _("credit line"),
}
# With its article, for the charges that a sentence may be about.
_THE_CHARGES = {
    Figure.INTEREST.value: _("the interest"),
    Figure.INTEREST_IF_TOTAL.value: _("the interest"),
    Figure.MORATORY_INTEREST.value: _("the moratory interest"),
    Figure.FEES.value: _("a fee"),
    Figure.INSURANCE.value: _("the desgravamen"),
    Figure.CUOTAS.value: _("a cuota"),
    Figure.FULL_PAYMENT.value: _("the total"),
}
_PLANS = {
    "purchase": _("purchases"),
    "cash": _("cash"),
    "cuotas": _("purchases in cuotas"),
    "cash_cuotas": _("cash in cuotas"),
    "loan": _("loan"),
    "moratory": _("mora"),
}
_CONCEPTS = {
    "fee": _("fee"),
    "cash_fee": _("cash fee"),
    "membership": _("membership"),
    "paper_statement": _("paper statement"),
    "returned_cheque": _("returned cheque"),
    "liquidation_interest": _("interest in liquidation"),
    "capital": _("capital"),
    "unbilled": _("capital not yet billed"),
    "future_capital": _("capital of future cuotas"),
    "prepayment": _("prepayment"),
    "credit": _("credit balance"),
}
_PARTS = {
    "deferred": _("deferred"),
    "accrued": _("accrued"),
    "projected": _("projected"),
    "overdue": _("on overdue amounts"),
    "moratory": _("moratory"),
}
_STATUSES = {
    "published": _("published"),
    "observed": _("observed"),
    "assumed": _("assumed"),
    "example": _("example"),
    "outdated": _("outdated"),
    "default": _("default"),
    "confirmed": _("confirmed"),
}


def figure(field: str, country: str = "") -> str:
    if field == "full_payment" and country == "NI":
        return say("pago de contado")
    if field.startswith("rates."):
        return say("rate for {plan}", plan=plan(field.removeprefix("rates.")))
    return str(_FIGURES.get(field, field))


def the_figure(field: str, country: str) -> str:
    return str(_THE_CHARGES.get(field) or say("a charge ({name})", name=figure(field, country)))


def issuer(rules: Rules) -> str:
    return translate(rules.profile.title) or rules.issuer


def plan(name: str) -> str:
    return str(_PLANS[name])


def concept(name: str) -> str:
    return str(_CONCEPTS.get(name) or _FIGURES[name])


def item(plan_name: str, concept_name: str) -> str:
    name = concept(concept_name)
    return name if plan_name == ACCOUNT else f"{plan(plan_name)}: {name}"


def interest_part(name: str) -> str:
    return str(_PARTS[name])


def status(name: str) -> str:
    return str(_STATUSES[name])


def cuota(row: CuotaRow) -> str:
    """As in “cuota 4 of 12 (SHOP, 1,500.00, 16 May 2025)”."""
    facts = (
        row.description,
        row.amount and grouped(row.amount),
        row.date and values.date(row.date),
    )
    about = ", ".join(str(fact) for fact in facts if fact)
    name = say("cuota")
    if row.cuotas:
        name = say("cuota {number} of {cuotas}", number=row.number, cuotas=row.cuotas)
    return f"{name} ({about})" if about else name
