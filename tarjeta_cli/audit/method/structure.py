"""Which methods of interest let the statements' totals add up."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.audit.candidates import METHOD, Settings
from tarjeta_cli.audit.evidence import Evidence
from tarjeta_cli.audit.month import INTERESTS, Run
from tarjeta_cli.audit.reading.draft import FULL, MINIMUM, Draft
from tarjeta_cli.audit.reading.walk import Walk
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Range

INTEREST, IF_TOTAL = INTERESTS
# Other conversions and days move the waivable interest by less than this share of it.
_LEEWAY = Decimal("0.35")
_ODD, _BROKEN = 1, 2
# One wrong figure can make a statement look like another method's.
_DOUBT = _ODD


class Reading(NamedTuple):
    """The statements as read under the first of `methods`. The others add up as well."""

    walk: Walk
    drafts: list[Draft]
    methods: list[str]


def read_statements(
    evidence: Evidence, last: int | None, base: Settings, methods: Sequence[str]
) -> Reading:
    own, *others = methods
    is_profiles = own == evidence.history.card.rules.profile.revolving.method
    walk = Walk(evidence, base if is_profiles else {**base, METHOD: own})
    best = Reading(walk, list(walk.drafts(last)), [own])
    if not others:
        return best
    troubles = {own: sum(_trouble(draft, own) for draft in best.drafts)}
    for method in others:
        walk, fewest = Walk(evidence, {**base, METHOD: method}), min(troubles.values())
        drafts, troubles[method] = _until(walk.drafts(last), method, fewest + _DOUBT)
        if troubles[method] < fewest:
            best = Reading(walk, drafts, [method])
    fewest = min(troubles.values())
    alike = (method for method, trouble in troubles.items() if trouble <= fewest + _DOUBT)
    best = best._replace(methods=list(dict.fromkeys([*best.methods, *alike])))
    # Where even the best fails on half of them, the totals rule nothing out.
    if fewest * 2 >= _BROKEN * sum(FULL in draft.month.printed for draft in best.drafts):
        return best._replace(methods=list(dict.fromkeys([*best.methods, own, *others])))
    return best


def _until(drafts: Iterable[Draft], method: str, most: int) -> tuple[list[Draft], int]:
    read, trouble = [], 0
    for draft in drafts:
        read.append(draft)
        trouble += _trouble(draft, method)
        if trouble > most:
            break
    return read, trouble


def _trouble(draft: Draft, method: str) -> int:
    """It is broken if it needs a slip, and odd if the method can't give its waivable interest."""
    month, run = draft.month, draft.run
    both_carry = MINIMUM in month.printed and draft.minimum_holds()
    if any(m.figure in (FULL, Figure.PREVIOUS_BALANCE, *INTERESTS) for m in draft.mismatches):
        return _BROKEN
    if not draft.total_holds() and not both_carry and FULL not in draft.unsettled:
        return _BROKEN
    if not month.billed.keys() >= {INTEREST, IF_TOTAL} or INTEREST in month.open:
        return 0
    waivable = month.billed[INTEREST] - month.billed[IF_TOTAL]
    if method == "held_back":
        return _BROKEN if waivable else 0
    ends = month._replace(beside=None).ends(draft.start, draft.method, run)
    low, high = Range.of(*map(_waivable, ends.runs))
    assert high is not None
    if method == "posted":
        # Cash and the days before a payment may be waivable too, but only if there are any.
        has_use = high or run.statement.figures[Figure.CASH] or month.terms.rules.nominal
        high = month.billed[INTEREST] if has_use else high
    elif waivable and not draft.cash_is_known:
        low -= month.billed[INTEREST] * _LEEWAY
    slack = Decimal("0.05") + (month.billed[INTEREST] * _LEEWAY / 5 if waivable else 0)
    fits = low - abs(low) * _LEEWAY - slack <= waivable <= high + abs(high) * _LEEWAY + slack
    return 0 if fits else _ODD


def _waivable(run: Run) -> Decimal:
    return run.statement.own[INTEREST] - run.statement.own[IF_TOTAL]
