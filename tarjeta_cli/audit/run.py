"""A card's statements audited: read in order, narrowed together, and then judged one by one."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.audit import candidates
from tarjeta_cli.audit.candidates import DIVISOR, Settings
from tarjeta_cli.audit.evidence import Evidence
from tarjeta_cli.audit.method.cuotas import CuotaSearch
from tarjeta_cli.audit.method.insurance import InsuranceSearch
from tarjeta_cli.audit.method.interest import InterestRange
from tarjeta_cli.audit.method.search import InterestSearch
from tarjeta_cli.audit.method.structure import read_statements
from tarjeta_cli.audit.method.trails import place_of
from tarjeta_cli.audit.month import INTERESTS
from tarjeta_cli.audit.reading.draft import Draft
from tarjeta_cli.audit.verdicts.statement import Estimates, Verdict
from tarjeta_cli.engine.account import Account
from tarjeta_cli.engine.history import History
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import REVIEW, Audit, Checked, Code, Finding, Learned, Unverified
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.needs import NextStatement, RateCap

_LASTING = ("grace_denied", "payment_posted_late", "payment_order")
_ECHO_OF_A_FAVOUR = Decimal("0.05")


class Standing(NamedTuple):
    """Where a closing left one currency, and the `terms` that suit its statements best."""

    draft: Draft
    account: Account
    terms: Terms
    method: Settings


class Judgement(NamedTuple):
    """`standings` go with the audit's statements, one for one. Their totals allow `methods`."""

    audit: Audit
    standings: Sequence[Standing]
    methods: Sequence[str] = ()


def judge(history: History, last: int | None = None, tolerance: Decimal = ZERO) -> Judgement:
    """Up to cycle `last`, or else to the last that the bank printed anything for."""
    evidence = Evidence(history, tolerance)
    reading = read_statements(evidence, last, {}, candidates.methods(history.card.rules))
    if not reading.drafts:
        return Judgement(Audit(()), ())
    cuotas = CuotaSearch(reading.drafts)
    if shown := {**cuotas.method, **_divisor_shown_late(reading.drafts)}:
        # The plans' balances and the parts of each minimum follow these from the first month.
        reading = read_statements(evidence, last, shown, reading.methods)
        cuotas = CuotaSearch(reading.drafts)
    drafts = reading.drafts
    interest = InterestSearch(drafts, reading.methods)
    currencies = dict.fromkeys(draft.month.terms.currency for draft in drafts)
    insurance = {
        currency: InsuranceSearch([d for d in drafts if d.month.terms.currency == currency])
        for currency in currencies
    }
    learned = [*interest.learned(), *cuotas.learned(), *_shown_by_the_minimum(drafts)]
    learned += (rule for search in insurance.values() for rule in search.learned())
    inferred = frozenset(rule.key for rule in learned if rule.is_inferred)
    checked, standings = [], []
    for draft in drafts:
        month, method, account = draft.month, draft.method, draft.run.account
        if month.actual is None:
            checked.append(Checked(draft.run.statement, movements=tuple(month.rows)))
        else:
            insured = insurance[month.terms.currency].judge(place_of(month))
            estimates = Estimates(InterestRange(draft, interest).judge(), insured, cuotas, inferred)
            verdict = Verdict(draft, estimates, evidence)
            checked.append(verdict.checked())
            method, account = estimates.interest.method, verdict.run.account
        standings.append(
            Standing(draft, account, month.terms._replace(rules=month.rules(method)), method)
        )
    statements = _without_settled_needs(_with_each_rate_once(list(_after_faults(checked))))
    walk, unknown = reading.walk, interest.unknown_method()
    audit = Audit(statements, walk.from_zero, walk.failures, tuple(learned), unknown)
    return Judgement(audit, standings, reading.methods)


def _divisor_shown_late(drafts: Sequence[Draft]) -> Settings:
    """Minimums at their floor hide it, and yet it decides how much of them is cash."""
    shown = {d.month.terms.currency: d.month.settings.get(DIVISOR) for d in drafts}
    divisor = next(filter(None, shown.values()), None)
    is_late = any(DIVISOR not in draft.month.settings for draft in drafts)
    return {DIVISOR: divisor} if divisor and is_late else {}


def _shown_by_the_minimum(drafts: Sequence[Draft]) -> Iterator[Learned]:
    rules = drafts[0].month.terms.rules
    choices = candidates.for_totals(rules)
    values: defaultdict[str, list[object]] = defaultdict(list)
    for draft in drafts:
        if draft.shows_the_divisor:
            for key in draft.run.keys(Figure.MINIMUM_CAPITAL) & choices.keys():
                values[key].append(draft.month.rules(draft.method).plain_value(key))
    for key in choices.keys() & values.keys():
        yield Learned(key, tuple(dict.fromkeys(values[key])), len(values[key]))  # type: ignore[arg-type]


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
    return finding.field in INTERESTS and finding.cost < most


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
