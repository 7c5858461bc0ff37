"""The records of `check`."""

from collections.abc import Iterator

from tarjeta_cli.model.causes import OtherRate, PostedLate, name_of
from tarjeta_cli.model.finding import Audit, Finding, Learned, Unverified
from tarjeta_cli.model.money import plain
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.report.data.formats import Record, amount, ends, rate
from tarjeta_cli.report.verdict import counts_of
from tarjeta_cli.report.wording.arithmetic import explained
from tarjeta_cli.report.wording.basis import notes_on
from tarjeta_cli.report.wording.findings import message, question
from tarjeta_cli.report.wording.needs import needs
from tarjeta_cli.report.wording.values import as_written

COLUMNS = (
    *("code", "severity", "closing_date", "currency", "field", "expected", "actual"),
    *("difference", "cost", "cause", "implied_rate", "affects", "message", "low", "high"),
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
        "unverified": [_unverified(entry) for entry in audit.unverified],
        "assurance": audit.assurance,
        "could_hide": {currency: amount(room) for currency, room in audit.could_hide.items()},
        "inferred": [inferred_record(rule) for rule in audit.inferred],
        "notes": notes_on(audit, rules),
    }


def rows(record: Record) -> Iterator[Record]:
    yield from record["findings"]
    for gap in record["unverified"]:
        yield {**gap, "severity": "unverified", "message": gap["needs"]}


def inferred_record(rule: Learned) -> Record:
    entry: Record = {"key": rule.key, "value": as_written(rule.values[0])}
    return (
        entry
        | {"statements": rule.statements}
        | ({"currency": rule.currency} if rule.currency else {})
    )


def _unverified(entry: Unverified) -> Record:
    place = {"closing_date": entry.closing_date, "currency": entry.currency, "field": entry.field}
    bounds = {"actual": amount(entry.actual), **ends(entry.range)} if entry.range else {}
    about = {"about": entry.about} if entry.about else {}
    return {**place, **about, "needs": needs(entry.need), **bounds}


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
        "causes": [name_of(cause) for cause in finding.causes],
        "affects": list(finding.affects),
        "rule": finding.rule,
        "to_confirm": dict(finding.to_confirm),
        "message": message(finding, rules),
        "question": question(finding, rules),
        **ends(finding.range),
    }
    for cause in finding.causes:
        if isinstance(cause, OtherRate):
            entry["implied_rate"] = rate(cause.rate)
        elif isinstance(cause, PostedLate):
            entry["posted_on"] = cause.posted
    if explain:
        entry["explanation"] = explained(finding.working, finding.closing_date)
    return entry
