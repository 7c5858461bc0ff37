"""What one statement's verdict changes in another's."""

from collections.abc import Hashable, Iterator, Sequence
from decimal import Decimal

from tarjeta_cli.audit.month import INTERESTS
from tarjeta_cli.audit.verdicts.questions import RATED
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import ERROR, REVIEW, Checked, Code, Finding, Question, Unverified
from tarjeta_cli.model.money import total
from tarjeta_cli.model.needs import NextStatement, RateCap

_LASTING = ("grace_denied", "payment_posted_late", "payment_order")
_ECHO_OF_A_FAVOUR = Decimal("0.05")
_OF_THE_RATE = (Question.MONTHLY_RATE, Question.RATE_MISTYPED)


def read_together(statements: Sequence[Checked]) -> tuple[Checked, ...]:
    statements = _with_lasting_questions(list(_after_faults(statements)))
    return _without_settled_needs(_with_each_rate_once(statements))


def _with_lasting_questions(statements: Sequence[Checked]) -> list[Checked]:
    """A rate that may be mistyped, or a desgravamen that may have risen, holds for every month."""
    findings = [finding for checked in statements for finding in checked.findings]
    doubts: dict[tuple[str, str], Question | None] = {
        (finding.currency, field): finding.question
        for finding in findings
        if finding.question in _OF_THE_RATE and finding.field in INTERESTS
        for field in INTERESTS
    }
    for currency in {finding.currency for finding in findings}:
        if _has_a_new_premium([c for c in statements if c.statement.currency == currency]):
            doubts[currency, Figure.INSURANCE] = Question.PRICE_CHANGED

    def asked(finding: Finding) -> Finding:
        question = doubts.get((finding.currency, finding.field))
        is_open = question and finding.severity == ERROR and finding.cause != "grace_denied"
        return finding._replace(severity=REVIEW, question=question) if is_open else finding

    return [c._replace(findings=tuple(map(asked, c.findings))) for c in statements]


def _has_a_new_premium(statements: Sequence[Checked]) -> bool:
    """The first statement has the old one, and the last two have one that is higher."""
    premiums = [
        next((f.actual for f in checked.findings if f.field is Figure.INSURANCE), None)
        for checked in statements
        if checked.printed
    ]
    return (
        len(premiums) > 2
        and not premiums[0]
        and bool(premiums[-1])
        and premiums[-1] == premiums[-2]
    )


def _after_faults(statements: Sequence[Checked]) -> Iterator[Checked]:
    """A fault or a favour in how a payment counted can echo in the next interest, but smaller."""
    last: dict[str, Sequence[Finding]] = {}
    for checked in statements:
        currency = checked.statement.currency
        before, last[currency] = last.get(currency, ()), checked.findings
        findings = (
            f._replace(severity=REVIEW) if _echoes(f, before) else f for f in checked.findings
        )
        yield checked._replace(findings=tuple(findings))


def _echoes(finding: Finding, before: Sequence[Finding]) -> bool:
    if finding.is_explained:
        return False
    favours = [earlier for earlier in before if earlier.in_users_favour]
    if finding.field is Figure.INTEREST_ADJUSTMENT:
        # Too little in one total comes back as too little taken off in the next.
        return finding.cost == total(-favour.difference for favour in favours)
    most = total(f.cost for f in before if f.cause in _LASTING or f.row) / 2
    for favour in favours:
        if favour.field in INTERESTS:
            most += _ECHO_OF_A_FAVOUR
            if favour.actual and not favour.is_explained:
                most -= favour.difference  # All of it may come a month later.
    return finding.field in RATED and finding.cost < most


def _with_each_rate_once(statements: Sequence[Checked]) -> list[Checked]:
    """A rate above the cap is one fault, which costs what it did on all the statements."""
    findings: list[list[Finding]] = []
    firsts: dict[Hashable, tuple[list[Finding], int]] = {}
    for checked in statements:
        kept: list[Finding] = []
        findings.append(kept)
        for finding in checked.findings:
            key = (finding.field, finding.currency, finding.actual, finding.severity)
            if finding.code is Code.RATE_ABOVE_CAP and key in firsts:
                earlier, place = firsts[key]
                earlier[place] = earlier[place]._replace(cost=earlier[place].cost + finding.cost)
                continue
            if finding.code is Code.RATE_ABOVE_CAP:
                firsts[key] = kept, len(kept)
            kept.append(finding)
    return [c._replace(findings=tuple(kept)) for c, kept in zip(statements, findings, strict=True)]


def _without_settled_needs(statements: Sequence[Checked]) -> tuple[Checked, ...]:
    """An unknown cap is mentioned once, and a pending row only until the next statement."""
    last = {c.statement.currency: c.statement.closing_date for c in statements if c.printed}
    caps: set[Hashable] = set()

    def stands(entry: Unverified) -> bool:
        if isinstance(entry.need, RateCap):
            is_new = (key := (entry.currency, entry.need.since)) not in caps
            caps.add(key)
            return is_new
        return (
            not isinstance(entry.need, NextStatement) or entry.closing_date == last[entry.currency]
        )

    return tuple(c._replace(unverified=tuple(filter(stands, c.unverified))) for c in statements)
