"""Why a cuota differs: what, done to its plan from the start, gives the bank's figure."""

from collections.abc import Iterator, Sequence
from decimal import ROUND_DOWN, ROUND_UP, Decimal

from tarjeta_cli.audit.causes.implied_rate import implied_rates, roundness
from tarjeta_cli.engine.cuotas import Row
from tarjeta_cli.engine.running_plans import rebuild
from tarjeta_cli.engine.terms import Terms, Variant
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.finding import Cause
from tarjeta_cli.model.money import CENT, ZERO, total

_MOST_PLANS_TRIED = 12


def causes_of(
    rows: Sequence[CuotaRow], cuotas: Decimal, interest: Decimal | None, terms: Terms
) -> tuple[Cause, ...]:
    """`cuotas` and `interest` are the bank's sums for all these rows."""

    def fits(planned: Sequence[Row]) -> bool:
        same_interest = interest in (None, total(row.interest for row in planned))
        return same_interest and total(row.cuota for row in planned) == cuotas

    ours = total(row.cuota or ZERO for row in rows)
    if total(row.cuota for row in _replanned(rows, terms)) != ours:
        return ()  # Something was paid ahead, so the first terms no longer say what is billed.
    specific = _specific(rows, terms, by_a_cent=abs(cuotas - ours) <= CENT * len(rows))
    if found := tuple(cause for cause, planned in specific if fits(planned)):
        return found
    for rate in implied_rates(lambda r: total(x.cuota for x in _replanned(rows, terms, r)), cuotas):
        if fits(_replanned(rows, terms, rate)):
            return (Cause("rate", {"rate": rate, "name": "cuotas", "implied": True}),)
    return ()


def causes_of_total(
    rows: Sequence[CuotaRow], difference: Decimal, terms: Terms
) -> tuple[Cause, ...]:
    """With only the sum of the cuotas printed: one plan may be wrong, or all of them."""
    billed = [row for row in rows if row.number]
    groups = [[row] for row in billed[:_MOST_PLANS_TRIED]]
    if 1 < len(billed) <= _MOST_PLANS_TRIED:
        groups.append(billed)
    causes = [
        cause
        for group in groups
        for cause in causes_of(
            group, total(r.cuota or ZERO for r in group) + difference, None, terms
        )
    ]
    if specific := {c.name: c for c in reversed(causes) if not c.is_implied}:
        return tuple(specific.values())
    return tuple(sorted(causes, key=lambda cause: roundness(cause.details["rate"]))[:1])


def _specific(
    rows: Sequence[CuotaRow], terms: Terms, *, by_a_cent: bool
) -> Iterator[tuple[Cause, list[Row]]]:
    for days in (1, -1):
        cause = Cause("days", {"days": days, "part": "cuotas", "position": "first"})
        yield cause, _replanned(rows, terms._replace(variant=Variant(days, "cuotas")))
    cash = terms.rules.known_rate("cash", rows[0].date or terms.closing, terms.currency)
    if cash is not None:
        cause = Cause("rate", {"rate": cash, "name": "cuotas", "source": "cash"})
        yield cause, _replanned(rows, terms, cash)
    for how, mode in (("down", ROUND_DOWN), ("up", ROUND_UP)) if by_a_cent else ():
        rounded = terms._replace(variant=Variant(rounding=mode))
        yield Cause("rounding", {"how": how}), _replanned(rows, rounded)


def _replanned(rows: Sequence[CuotaRow], terms: Terms, rate: Decimal | None = None) -> list[Row]:
    plans = (rebuild(row if rate is None else row._replace(tea=rate), terms) for row in rows)
    return [running.row for running in plans if running and running.row]
