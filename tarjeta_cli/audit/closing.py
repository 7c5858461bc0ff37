"""One closing in one currency, checked from whichever past suits it best."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.audit.conventions import figures_off
from tarjeta_cli.audit.evidence import Evidence
from tarjeta_cli.audit.law import check_law
from tarjeta_cli.audit.movements import LatePayment
from tarjeta_cli.audit.past import Past, account_after, shows_earlier_debt, start_of, why_lone
from tarjeta_cli.audit.recomputed import compare
from tarjeta_cli.audit.recomputed.aftermath import pasts_after
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.engine.cycle import Cycle
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.finding import Checked, Status
from tarjeta_cli.model.money import total

_MOST_PASTS_JUDGED = 3


class Result(NamedTuple):
    """`billed` is the cycle as the bank billed it, if it could be computed."""

    checked: Checked
    pasts: list[Past]
    billed: Trial | None = None
    late_payments: tuple[LatePayment, ...] = ()


class _Start(NamedTuple):
    trial: Trial
    ours: Cycle
    past: Past | None


def check_closing(trial: Trial, ours: Cycle, pasts: Sequence[Past], evidence: Evidence) -> Result:
    """`trial` starts from the first of `pasts`, and `ours` is what it gives."""
    currency = trial.terms.currency
    starts = list(_starts(_Start(trial, ours, pasts[0] if pasts else None), pasts[1:], evidence))
    actual = evidence.statement(trial.terms)
    if actual is None:
        unchecked = Checked(ours.statements[currency])
        return Result(unchecked, _distinct([Past(s.ours.accounts[currency]) for s in starts]))
    if len(starts) > 1:
        # A past that gives the printed previous balance stands, however well another fits the rest.
        starts = [s for s in starts if "previous_balance" not in _off(s, actual)] or starts
    if len(starts) == 1:
        return _check(starts[0], actual, evidence)
    starts.sort(key=lambda start: _distance(start, actual))
    fitting = [start for start in starts if not _off(start, actual)]
    results = [_check(start, actual, evidence) for start in fitting or starts[:_MOST_PASTS_JUDGED]]
    best = min(results, key=_untidiness)
    # Until a statement tells them apart, all the pasts that suit it equally stay possible.
    equals = [result for result in results if result.checked.findings == best.checked.findings]
    return best._replace(pasts=_distinct([p for r in (best, *equals) for p in r.pasts]))


def _starts(first: _Start, others: Sequence[Past], evidence: Evidence) -> Iterator[_Start]:
    yield first
    if others and first.past:
        plain = first.trial.with_rows(removed=(posted for _own, posted in first.past.strays))
        for past in others:
            trial = start_of(plain, past, evidence)
            yield _Start(trial, trial.run(), past)


def _off(start: _Start, actual: ActualStatement) -> frozenset[str]:
    return figures_off(start.ours.statements[actual.currency].figures, actual.figures)


def _distance(start: _Start, actual: ActualStatement) -> tuple[int, Decimal]:
    ours, off = start.ours.statements[actual.currency].figures, _off(start, actual)
    return len(off), total(abs(ours[field] - actual.figures[field]) for field in off)


def _untidiness(result: Result) -> tuple[bool, int, int]:
    checked = result.checked
    unverified = sum(c.status is Status.UNVERIFIED for c in checked.comparisons)
    return checked.lone, len(checked.findings), unverified


def _distinct(pasts: Sequence[Past]) -> list[Past]:
    return [past for place, past in enumerate(pasts) if past not in pasts[:place]]


def _check(start: _Start, actual: ActualStatement, evidence: Evidence) -> Result:
    trial, ours, past = start
    if reason := why_lone(trial, ours.statements[actual.currency], actual, evidence):
        return check_without_past(actual, reason, evidence)
    tally = evidence.tally(actual, trial.terms.cycle)
    redone = compare(trial, ours, evidence.departures(tally), tally)
    if tally.findings and shows_earlier_debt(tally, evidence):
        return check_without_past(actual, Doubt("earlier_debt"), evidence)
    check_law(redone.expected, tally, redone.trial)
    strays = past.strays if past else ()
    return Result(
        tally.checked(redone.due({e.field: e.doubt for e in tally.unverified}), lone=False),
        _distinct(list(pasts_after(redone, tally))),
        redone.trial,
        tuple(LatePayment(own, posted) for own, posted in strays),
    )


def check_without_past(actual: ActualStatement, reason: Doubt, evidence: Evidence) -> Result:
    from tarjeta_cli.audit.lone import check_lone

    tally = evidence.tally(actual, evidence.history.cycle_of(actual))
    terms, movements = tally.terms, evidence.movements
    recorded = terms.cycle in movements.covered and reason.kind != "movements"
    known = recorded or movements.listed(terms.cycle, terms.currency)
    statement = check_lone(
        tally,
        evidence.rows(terms) if known else None,
        evidence.departures(tally),
        evidence.statement(terms.previous),
        reason,
    )
    check_law(statement, tally)
    after = account_after(tally, reason, evidence)
    return Result(tally.checked(statement, lone=True), [Past(after)])
