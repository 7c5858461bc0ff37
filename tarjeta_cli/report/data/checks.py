"""The records of `check`."""

from collections.abc import Iterator

from tarjeta_cli.model.finding import Audit, Finding
from tarjeta_cli.model.money import plain
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.report.data.formats import Record, rate
from tarjeta_cli.report.verdict import counts_of
from tarjeta_cli.report.wording.arithmetic import explained
from tarjeta_cli.report.wording.basis import notes_on
from tarjeta_cli.report.wording.doubts import needs
from tarjeta_cli.report.wording.findings import message

COLUMNS = (
    *("code", "severity", "closing_date", "currency", "field", "expected", "actual"),
    *("difference", "cost", "cause", "implied_rate", "affects", "message"),
)


def record(audit: Audit, rules: Rules, *, explain: bool) -> Record:
    counts = counts_of(audit)
    return {
        "verdict": audit.verdict,
        "profile": rules.issuer,
        "compared": audit.compared,
        "matched": counts.matched,
        "differing": counts.differing,
        "overcharge": {currency: plain(cost) for currency, cost in audit.overcharge.items()},
        "findings": [_finding(finding, rules, explain=explain) for finding in audit.findings],
        "unverified": [
            {"closing_date": day, "currency": currency, "field": field, "needs": needs(doubt)}
            for day, currency, field, doubt in audit.unverified
        ],
        "notes": notes_on(audit, rules),
    }


def rows(record: Record) -> Iterator[Record]:
    yield from record["findings"]
    for gap in record["unverified"]:
        yield {**gap, "severity": "unverified", "message": gap["needs"]}


def _finding(finding: Finding, rules: Rules, *, explain: bool) -> Record:
    entry: Record = {
        "code": finding.code,
        "severity": finding.severity,
        "closing_date": finding.closing_date,
        "currency": finding.currency,
        "field": finding.field,
        "expected": plain(finding.expected),
        "actual": plain(finding.actual),
        "difference": plain(finding.difference),
        "cost": plain(finding.cost),
        "in_users_favour": finding.in_users_favour,
        "cause": finding.cause,
        "causes": [cause.name for cause in finding.causes],
        "affects": list(finding.affects),
        "rule": finding.rule,
        "to_confirm": dict(finding.to_confirm),
        "message": message(finding, rules),
    }
    for cause in finding.causes:
        if cause.name == "rate":
            entry["implied_rate"] = rate(cause.details["rate"])
        elif cause.name == "payment_posted_late":
            entry["posted_on"] = cause.details["posted"]
    if explain:
        entry["explanation"] = explained(finding.working, finding.closing_date)
    return entry
