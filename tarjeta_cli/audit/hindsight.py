"""Findings that later statements throw light on."""

from collections.abc import Hashable, Sequence

from tarjeta_cli.audit.movements import LatePayment
from tarjeta_cli.model.finding import Checked, Finding, Unverified
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.transaction import Kind


def in_hindsight(statements: list[Checked], late: Sequence[LatePayment]) -> list[Checked]:
    return _without_settled_doubts(_with_each_rate_once(_with_late_payments(statements, late)))


def _with_late_payments(statements: list[Checked], late: Sequence[LatePayment]) -> list[Checked]:
    """A missing payment that the next statement credits costs only what its lateness did."""
    waiting = {payment.paid: payment for payment in late}

    def amended(finding: Finding) -> Finding:
        if finding.subject == "missing" and (payment := waiting.pop(finding.details["row"], None)):
            causes = (payment.cause,) if payment.paid.kind is Kind.PAYMENT else ()
            cost = max(finding.cost - payment.paid.amount, ZERO)
            return finding._replace(cost=cost, causes=causes)
        return finding

    if not late:
        return statements
    return [c._replace(findings=tuple(map(amended, c.findings))) for c in statements]


def _with_each_rate_once(statements: list[Checked]) -> list[Checked]:
    """A rate above one cap is one fault, which costs what it did on all the statements."""
    findings: list[list[Finding]] = [[] for _checked in statements]
    firsts: dict[Hashable, tuple[list[Finding], int]] = {}
    for checked, kept in zip(statements, findings, strict=True):
        for finding in checked.findings:
            key = (finding.field, finding.currency, finding.expected, finding.actual)
            if finding.code != "rate_above_cap" or key not in firsts:
                if finding.code == "rate_above_cap":
                    firsts[key] = kept, len(kept)
                kept.append(finding)
            else:
                earlier, place = firsts[key]
                earlier[place] = earlier[place]._replace(cost=earlier[place].cost + finding.cost)
    return [c._replace(findings=tuple(kept)) for c, kept in zip(statements, findings, strict=True)]


def _without_settled_doubts(statements: list[Checked]) -> list[Checked]:
    """An unknown cap is mentioned once, and a pending row only until the next statement."""
    last = {c.statement.currency: c.statement.closing_date for c in statements if c.printed}
    caps: set[Hashable] = set()

    def stands(entry: Unverified) -> bool:
        if entry.doubt.kind == "no_cap":
            new = (key := (entry.currency, entry.doubt.operands["since"])) not in caps
            caps.add(key)
            return new
        return entry.doubt.kind != "pending" or entry.closing_date == last[entry.currency]

    return [c._replace(unverified=tuple(filter(stands, c.unverified))) for c in statements]
