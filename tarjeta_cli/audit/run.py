"""A card's statements audited: read in order, narrowed together, and then judged one by one."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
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
from tarjeta_cli.audit.reading.draft import Draft
from tarjeta_cli.audit.verdicts.statement import Estimates, Verdict
from tarjeta_cli.audit.verdicts.together import read_together
from tarjeta_cli.engine.account import Account
from tarjeta_cli.engine.history import History
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Audit, Checked, Learned
from tarjeta_cli.model.money import ZERO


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
    statements = read_together(checked)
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
    for key in sorted(values):
        yield Learned(key, tuple(dict.fromkeys(values[key])), len(values[key]))  # type: ignore[arg-type]
