"""The least capital that a minimum must ask for."""

from decimal import Decimal

from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Status, Subject
from tarjeta_cli.model.money import ZERO, cents
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.profile.law import Provision

CAPITAL, MINIMUM = Figure.MINIMUM_CAPITAL, Figure.MINIMUM_PAYMENT


def check_least_minimum(billed: Statement, tally: Tally) -> None:
    """`billed` is the statement with the bank's figures in it."""
    figure = CAPITAL if CAPITAL in tally.figures else MINIMUM
    provision, verdict = tally.provision("least_minimum"), tally.comparisons.get(figure)
    if (
        provision is None
        or verdict is None
        or verdict.status in (Status.UNVERIFIED, Status.FOLLOWS)
    ):
        return
    figures = billed.figures
    # The minimum can ask for capital beyond its share, such as an excess over the line.
    asked = figures[CAPITAL] + figures[Figure.EXCESS] + figures[MINIMUM] - billed.own[MINIMUM]
    short = _least_capital(figures[Figure.REVOLVING_CAPITAL], provision, billed.currency) - asked
    # Each plan's share is rounded on its own, and some issuers truncate the share and the sum.
    slack = Decimal(2 if figures[MINIMUM] % 1 == 0 else "0.01") + tally.tolerance
    if short <= slack or figures[MINIMUM] >= figures[Figure.FULL_PAYMENT]:
        return
    earlier = next((finding for finding in tally.findings if finding.field == figure), None)
    if earlier and earlier.question:
        return
    tally.take_over(figure)
    finding = tally.finding(Subject.LEAST_MINIMUM, figure, verdict.actual + short, verdict.actual)
    tally.report(finding._replace(cost=ZERO, rule=provision.norm), sure=provision.sure)


def _least_capital(capital: Decimal, provision: Provision, currency: str) -> Decimal:
    share = provision.number("percent")
    least = capital * share / 100 if share else capital / Decimal(provision.terms["divisor"])
    return min(max(cents(least), provision.number(currency) or ZERO), capital)
