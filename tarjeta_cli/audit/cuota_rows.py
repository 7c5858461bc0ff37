"""Each printed cuota against its plan."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import ROUND_DOWN, ROUND_UP, Decimal

from tarjeta_cli.audit.implied_rate import implied_rate, roundness
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.engine.cuota_billing import cuota_keys, cuota_step
from tarjeta_cli.engine.cuotas import Row
from tarjeta_cli.engine.running_plans import rebuild, resume
from tarjeta_cli.engine.terms import Terms, Variant
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.derivation import Doubt, Working
from tarjeta_cli.model.errors import MissingValueError
from tarjeta_cli.model.finding import Cause, Comparison, Finding, Status
from tarjeta_cli.model.money import CENT, ZERO, total


def billed_rows(rows: Sequence[CuotaRow] | None) -> list[CuotaRow]:
    return [row for row in rows or () if row.cuota is not None and (row.number or not row.cuotas)]


def capital_left(rows: Sequence[CuotaRow] | None, terms: Terms) -> Iterator[Decimal]:
    for row in rows or ():
        with suppress(MissingValueError):
            if running := resume(row, terms):
                yield running.plan.capital


def pair_rows(printed: Sequence[CuotaRow], ours: Sequence[CuotaRow]) -> list[int | None]:
    """For each printed row, the place of ours for the same plan."""
    free = {place for place, row in enumerate(ours) if row.number}
    places: dict[int, int] = {}
    # The rows that agree choose first, so that a wrong one doesn't take their place.
    for exact in (True, False):
        for index, row in enumerate(printed):
            fits = [] if index in places else [p for p in free if _same_plan(row, ours[p], exact)]
            if fits:
                places[index] = min(fits, key=lambda p: (_distance(row, ours[p]), p))
                free.remove(places[index])
    return [places.get(index) for index in range(len(printed))]


def _same_plan(printed: CuotaRow, ours: CuotaRow, exact: bool) -> bool:
    if exact and printed.cuota != ours.cuota:
        return False
    if not printed.cuotas:
        return exact
    same_count = (printed.number, printed.cuotas) == (ours.number, ours.cuotas)
    return same_count and printed.amount in (None, ours.amount)


def _distance(printed: CuotaRow, ours: CuotaRow) -> tuple[int, Decimal]:
    days = abs((printed.date - ours.date).days) if printed.date and ours.date else 0
    interest = abs((printed.interest or ZERO) - (ours.interest or ZERO))
    return days, abs((printed.cuota or ZERO) - (ours.cuota or ZERO)) + interest


def check_alone(printed: CuotaRow, tally: Tally) -> Finding | None:
    """Against the plan that the row itself describes."""
    doubt = Doubt("plan_details", {"row": printed})
    try:
        running = rebuild(printed, tally.terms)
    except MissingValueError:
        running = None
    if running is None or running.row is None:
        tally.rows.append(
            Comparison("cuotas", None, printed.cuota or ZERO, Status.UNVERIFIED, _name(printed))
        )
        tally.unverified.append(tally.about("cuotas", doubt))
        return None
    plan, row = running.plan, running.row
    basis = set(cuota_keys(plan, tally.terms))
    return compare_row(printed, plan.printed(row), basis, (cuota_step(plan, row),), tally)


def compare_row(
    printed: CuotaRow, ours: CuotaRow, basis: set[str], working: Working, tally: Tally
) -> Finding | None:
    cuota, expected = printed.cuota or ZERO, ours.cuota or ZERO
    interest = printed.interest if printed.capital is None else cuota - printed.capital
    more_interest = ZERO if interest is None else interest - (ours.interest or ZERO)
    agrees = tally.agrees(expected, cuota) and tally.agrees(ZERO, more_interest)
    status = Status.MATCHES if agrees else Status.DIFFERS
    tally.rows.append(Comparison("cuotas", expected, cuota, status, _name(ours)))
    if agrees:
        return None
    field = "cuotas"
    if tally.agrees(expected, cuota):
        field, expected, cuota = "cuota_interest", ours.interest or ZERO, interest or ZERO
    cost = cuota - expected
    return tally.report(
        "amount_differs",
        field,
        expected,
        cuota,
        basis,
        # A plan that was prepaid bills less than its first terms say.
        sure=cost > 0 or ours.number == 1,
        cost=cost,
        causes=tuple(causes_of([ours], printed.cuota or ZERO, interest, tally.terms)),
        subject="cuota",
        details={"row": ours, "more_interest": None if interest is None else more_interest},
        working=working,
    )


def _name(row: CuotaRow) -> str:
    return f"{row.number}/{row.cuotas} {row.description}".strip()


def causes_of(
    rows: Sequence[CuotaRow], cuotas: Decimal, interest: Decimal | None, terms: Terms
) -> Iterator[Cause]:
    """What, done to all these plans from their start, gives these sums."""

    def replanned(terms: Terms, rate: Decimal | None = None) -> list[Row]:
        plans = (rebuild(row if rate is None else row._replace(tea=rate), terms) for row in rows)
        return [running.row for running in plans if running and running.row]

    def fits(found: list[Row]) -> bool:
        same_interest = interest in (None, total(row.interest for row in found))
        return same_interest and total(row.cuota for row in found) == cuotas

    ours = total(row.cuota or ZERO for row in rows)
    if total(row.cuota for row in replanned(terms)) != ours:
        return
    found = []
    for days in (1, -1):
        if fits(replanned(terms._replace(variant=Variant(days, "cuotas")))):
            found.append(Cause("days", {"days": days, "part": "cuotas", "position": "first"}))
    cash = terms.rules.known_rate("cash", rows[0].date or terms.closing, terms.currency)
    if cash is not None and fits(replanned(terms, cash)):
        found.append(Cause("rate", {"rate": cash, "name": "cuotas", "source": "cash"}))
    if abs(cuotas - ours) == CENT:
        for how, mode in (("down", ROUND_DOWN), ("up", ROUND_UP)):
            if fits(replanned(terms._replace(variant=Variant(rounding=mode)))):
                found.append(Cause("rounding", {"how": how}))
    if not found:
        part, target = ("cuota", cuotas) if interest is None else ("interest", interest)
        for name, amount in dict.fromkeys([("cuota", cuotas), (part, target)]):
            rate = implied_rate(
                lambda rate: total(getattr(row, name) for row in replanned(terms, rate)),  # noqa: B023
                amount,
                lambda rate: fits(replanned(terms, rate)),
            )
            if rate is not None:
                found.append(Cause("rate", {"rate": rate, "name": "cuotas", "implied": True}))
                break
    yield from found


def causes_of_total(
    rows: Sequence[CuotaRow], difference: Decimal, terms: Terms
) -> tuple[Cause, ...]:
    """With only the sum of the cuotas printed: one plan may be wrong, or all of them."""
    billed = billed_rows(rows)
    groups = [[row] for row in billed[:12]] + [billed] * (1 < len(billed) <= 12)
    causes = [
        cause
        for group in groups
        for cause in causes_of(
            group, total(r.cuota or ZERO for r in group) + difference, None, terms
        )
    ]
    best = sorted(
        causes, key=lambda c: roundness(c.details["rate"]) + 1 if "implied" in c.details else 0
    )
    specific = [cause for cause in best if "implied" not in cause.details]
    return tuple({cause.name: cause for cause in specific[::-1] or best[:1]}.values())
