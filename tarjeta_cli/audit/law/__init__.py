"""A statement against its country's law. Only a rule of high confidence raises an error."""

from tarjeta_cli.audit.law.charges import check_cash_fees, check_membership, check_penalty, cite_itf
from tarjeta_cli.audit.law.minimum import check_least_minimum
from tarjeta_cli.audit.law.rates import check_rate_caps
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.model.statement import Statement


def check_law(statement: Statement, tally: Tally, billed: Trial | None = None) -> None:
    """`statement` is the expected one. `billed` is the cycle as billed, if it could be computed."""
    check_penalty(tally)
    check_least_minimum(statement, tally)
    check_cash_fees(tally)
    check_membership(tally)
    cite_itf(tally)
    check_rate_caps(statement, tally, billed)
