"""Each printed figure in turn: it agrees, it can't be verified, or it is a fault."""

from collections.abc import Sequence

from tarjeta_cli.audit.law.charges import itf_is_lawful
from tarjeta_cli.audit.law.rates import cap_on
from tarjeta_cli.audit.movements import Departure
from tarjeta_cli.audit.recomputed.adoption import adopted
from tarjeta_cli.audit.recomputed.recomputation import Recomputation
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.finding import Status
from tarjeta_cli.model.statement import TOTALS
from tarjeta_cli.profile.schema import Minimum

_FLOWS = ("previous_balance", "interest_adjustment", "payments", "purchases", "cash")
_BEFORE_INTEREST = ("cuotas", "cuota_interest", "fees", "insurance", "itf", "penalty")
_INTEREST = ("interest", "interest_if_total", "moratory_interest", "value_maintenance", "overdue")


def compare_flows(redone: Recomputation, departures: Sequence[Departure], tally: Tally) -> None:
    """What came in and went out. All else depends on it, even the cuotas."""
    for field in _FLOWS:
        _compare(field, redone, departures, tally)


def compare_figures(redone: Recomputation, departures: Sequence[Departure], tally: Tally) -> None:
    for field in _in_order(tally.terms.profile.minimum):
        _compare(field, redone, departures, tally)
    for field in tally.figures:
        if field not in tally.comparisons:
            _conclude(field, redone, tally)
    totals = {field: tally.figures[field] for field in TOTALS[:2] if field in tally.figures}
    if any(map(redone.gap, totals)) or redone.statement.doubts:
        redone.go_on(redone.trial.adopting(totals))


def _in_order(minimum: Minimum) -> tuple[str, ...]:
    """Each figure comes after those that it depends on."""
    rest: tuple[str, ...] = (*_INTEREST, "minimum_capital", "full_payment")
    if minimum.method == "share_of_financeable":
        rest = (*_INTEREST, "full_payment", "minimum_capital")
    elif minimum.method == "share_of_capital":
        # Interest may be billed in advance on the minimum's capital.
        rest = ("minimum_capital", *_INTEREST, "full_payment") if minimum.may_be_higher else rest
    return (*_BEFORE_INTEREST, *rest, "minimum_payment", "total_debt")


def _compare(
    field: str, redone: Recomputation, departures: Sequence[Departure], tally: Tally
) -> None:
    if field not in tally.figures or field in tally.comparisons:
        return
    doubt, gap = redone.statement.doubts.get(field), redone.gap(field)
    if not gap and not doubt:
        return
    allowed = redone.allows(field, tally.tolerance)
    if not allowed:
        doubt = doubt or redone.doubt_about_gap(field)
    if field == "itf" and itf_is_lawful(tally.figures[field], redone.ours[field], tally.terms):
        tally.mark(field, tally.figures[field], Status.MATCHES)
    elif doubt and not (doubt.estimate and allowed):
        if not _beyond_any_moratory_rate(field, doubt, redone, tally):
            tally.cannot_verify(field, doubt)
        redone.take_unverified(field, adopted(redone, field))
    elif not allowed:
        from tarjeta_cli.audit.recomputed.blame import blame

        blame(field, redone, departures, tally)
    elif abs(gap) <= tally.tolerance and field not in (*TOTALS, *([] if gap else _FLOWS)):
        redone.go_on(adopted(redone, field))


def _beyond_any_moratory_rate(
    field: str, doubt: Doubt, redone: Recomputation, tally: Tally
) -> bool:
    """The card's rate is not known, but no lawful one gives so much. That goes up for review."""
    if doubt.operands.get("key") != "rates.moratory":
        return False
    cap, _sure = cap_on("moratory", tally.terms.closing, tally)
    if cap is None:
        return False
    capped = redone.trial.with_rate("moratory", cap).statement()
    most = capped.figures[field]
    if field in capped.doubts or tally.figures[field] <= most + tally.tolerance:
        return False
    tally.differs("amount_differs", field, most, sure=False, subject="lateness")
    return True


def _conclude(field: str, redone: Recomputation, tally: Tally) -> None:
    """The verdict on a figure, now that every fault is known."""
    expected, printed = redone.original[field], tally.figures[field]
    doubt = redone.statement.doubts.get(field)
    if printed != expected and any(finding.field == field for finding in tally.findings):
        tally.mark(field, expected, Status.DIFFERS)
    elif doubt and not doubt.estimate:
        tally.cannot_verify(field, doubt)
    elif tally.agrees(expected, printed):
        tally.mark(field, expected, Status.MATCHES)
    elif tally.findings:
        tally.mark(field, expected, Status.FOLLOWS)
    elif redone.allows(field, tally.tolerance):
        tally.mark(field, printed, Status.MATCHES)
    else:
        tally.cannot_verify(field, doubt or Doubt("definition", {"ours": expected}))
