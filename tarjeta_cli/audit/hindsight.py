"""Findings that later statements throw light on."""

from collections.abc import Hashable, Sequence

from tarjeta_cli.audit.movements import LatePayment
from tarjeta_cli.model.finding import Checked, Finding
from tarjeta_cli.model.money import ZERO


def with_late_payments(statements: list[Checked], late: Sequence[LatePayment]) -> list[Checked]:
    """A missing payment that the next statement credits costs only what its lateness did."""
    waiting = {payment.paid: payment for payment in late}

    def amended(finding: Finding) -> Finding:
        if finding.subject == "missing" and (payment := waiting.pop(finding.details["row"], None)):
            return finding._replace(
                cost=max(finding.cost - payment.paid.amount, ZERO), causes=(payment.cause,)
            )
        return finding

    if not late:
        return statements
    return [c._replace(findings=tuple(map(amended, c.findings))) for c in statements]


def with_each_rate_once(statements: list[Checked]) -> list[Checked]:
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
    return _with_each_unknown_cap_once(
        [c._replace(findings=tuple(kept)) for c, kept in zip(statements, findings, strict=True)]
    )


def _with_each_unknown_cap_once(statements: list[Checked]) -> list[Checked]:
    said: set[Hashable] = set()
    for place, checked in enumerate(statements):
        kept = []
        for entry in checked.unverified:
            if entry.doubt.kind == "no_cap":
                if (key := (entry.currency, entry.doubt.operands["since"])) in said:
                    continue
                said.add(key)
            kept.append(entry)
        statements[place] = checked._replace(unverified=tuple(kept))
    return statements
