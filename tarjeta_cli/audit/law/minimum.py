"""The least capital that a minimum must ask for."""

from decimal import Decimal

from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.engine.totals import terms_of
from tarjeta_cli.model.derivation import Step
from tarjeta_cli.model.finding import Finding
from tarjeta_cli.model.money import CENT, ZERO, cents, total
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.profile.law import Provision


def check_least_minimum(statement: Statement, tally: Tally) -> None:
    printed = tally.figures
    field = "minimum_capital" if "minimum_capital" in printed else "minimum_payment"
    provision = tally.provision("least_minimum")
    if provision is None or field not in printed or (capital := _capital(statement, tally)) is None:
        return
    # Another fault may have lowered the capital or the other parts, and the minimum with them.
    if any(finding.field != field for finding in tally.findings if _may_lower(finding)):
        return
    share = _least_capital(capital, provision, tally.terms.currency)
    floors = {"minimum_capital": share, "minimum_payment": share + _other_parts(statement, tally)}
    least = floors[field]
    # Each plan's share is rounded on its own, and some issuers truncate the share and the sum.
    slack = 2 * tally.terms.profile.minimum.unit - CENT + tally.tolerance
    whole_debt = printed.get("full_payment")
    if whole_debt is not None:
        whole_debt = min(whole_debt, statement.figures["full_payment"])
        if printed.get("minimum_payment") in (whole_debt, printed["full_payment"]):
            return
    # The minimum can ask for capital beyond its share, such as an excess over the line.
    for name in floors.keys() & printed.keys():
        lawful = floors[name] if whole_debt is None else min(floors[name], whole_debt)
        if printed[name] >= lawful - slack:
            return
    earlier = tally.take_over(field)
    tally.report(
        "minimum_below_legal",
        field,
        least,
        printed[field],
        sure=provision.sure,
        affects=earlier.affects if earlier else (),
        subject="least_minimum",
        details={"capital": capital},
        rule=provision.norm,
    )


def _may_lower(finding: Finding) -> bool:
    return finding.cost < 0 or finding.code == "payment_missing" or bool(finding.causes)


def _capital(statement: Statement, tally: Tally) -> Decimal | None:
    """Of the computed and the printed, the smaller: it is the kinder to the bank."""
    if "revolving_capital" in statement.doubts:
        return None
    capital = statement.figures["revolving_capital"]
    return min(capital, tally.figures.get("revolving_capital", capital))


def _least_capital(capital: Decimal, provision: Provision, currency: str) -> Decimal:
    share = provision.number("percent")
    least = capital * share / 100 if share else capital / (provision.number("divisor") or 1)
    return min(max(cents(least), provision.number(currency) or ZERO), capital)


def _other_parts(statement: Statement, tally: Tally) -> Decimal:
    """What the minimum holds besides capital, as far as it is known."""
    printed, parts = tally.figures, terms_of("minimum_payment", tally.terms.profile)
    working = statement.working.get("minimum_payment", ())
    if any(isinstance(step, Step) and step.kind == "limited" for step in working):
        # A credit balance has met some of them.
        return statement.figures["minimum_payment"] - statement.figures["minimum_capital"]
    return total(
        min(printed.get(name, statement.figures[name]), statement.figures[name])
        for name in parts
        if name != "minimum_capital" and (name in printed or name not in statement.doubts)
    )
