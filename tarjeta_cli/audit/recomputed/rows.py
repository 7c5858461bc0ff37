"""Single movements on which the bank and the user's records disagree."""

from collections.abc import Container, Iterator, Sequence

from tarjeta_cli.audit.conventions import figures_off
from tarjeta_cli.audit.departures import FINDING_OF, describe
from tarjeta_cli.audit.movements import Departure, may_wait
from tarjeta_cli.audit.recomputed.recomputation import Recomputation
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.model.transaction import CREDITS, Kind, Transaction

_SUMS = {
    Kind.PAYMENT: "payments",
    Kind.REFUND: "purchases",
    Kind.PURCHASE: "purchases",
    Kind.CASH: "cash",
}
_MOST_ROWS_TRIED = 12


def with_the_banks_rows(
    redone: Recomputation, departures: Sequence[Departure], tally: Tally
) -> Recomputation:
    """Report the rows that are faults, and go on from the movements as the bank has them."""
    differs = figures_off(redone.ours, tally.figures)
    if differs and (fair := _fair_reading(redone, tally)):
        redone = Recomputation(fair, fair.run(), tally.figures)
    for departure in departures:
        _take_departure(departure, redone, tally)
    if differs and tally.actual.movements is None:
        _take_left_out_row(redone, tally)
    return redone


def _fair_reading(redone: Recomputation, tally: Tally) -> Trial | None:
    """The cycle with something done otherwise that is no fault, if the figures show it."""
    trial, printed = redone.trial, tally.figures
    if printed.get("itf") and "full_payment" in printed and redone.gap("full_payment"):
        taxed = trial.with_rule("itf.in_debt", True)
        if taxed.statement().figures["full_payment"] == printed["full_payment"]:
            return taxed
    for pending in _latest_rows(trial) if tally.actual.movements is None else ():
        without = trial.with_rows(removed=pending)
        off = figures_off(without.statement().figures, printed)
        sums = {name for row in pending for name in _sums_with(row, printed)}
        if not off or (sums <= figures_off(redone.ours, printed) and sums.isdisjoint(off)):
            for row in pending:
                describe(Departure("pending", row, None), tally)
            tally.left_out += pending
            return without
    return None


def _sums_with(row: Transaction, printed: Container[str]) -> list[str]:
    """The figures that change without this row."""
    apart = row.kind is Kind.REFUND and "refunds" in printed
    return [_SUMS.get(row.kind, ""), *["refunds"] * apart]


def _latest_rows(trial: Trial) -> Iterator[list[Transaction]]:
    """Rows so near the closing that the next statement may have them: from a day on, or one."""
    rows = [row for row in trial.own_rows() if may_wait(row, trial.terms)]
    for day in sorted({row.date for row in rows}):
        yield [row for row in rows if row.date >= day]
    yield from ([row] for row in rows[:_MOST_ROWS_TRIED] if len(rows) > 1)


def _take_departure(departure: Departure, redone: Recomputation, tally: Tally) -> None:
    """Report it, with all that it costs, and go on from the bank's row."""
    subject, ours, theirs = departure
    if subject not in FINDING_OF:
        return
    finding = describe(departure, tally)
    if finding:
        redone.allow_shift(finding.cost)
    moved = redone.go_on(redone.trial.with_rows(filter(None, [theirs]), filter(None, [ours])))
    if finding:
        in_cuotas = departure.row.cuotas
        tally.amend(
            finding,
            cost=finding.cost if in_cuotas else moved["total_debt"],
            affects=redone.affected(moved, finding.field),
        )


def _take_left_out_row(redone: Recomputation, tally: Tally) -> None:
    """With no list of movements, the figures can still show that one of the user's is missing."""
    off = figures_off(redone.ours, tally.figures)
    for row in _suspects(redone, off):
        still_off = figures_off(
            redone.trial.with_rows(removed=[row]).statement().figures, tally.figures
        )
        if not still_off or _SUMS[row.kind] in off - still_off:
            subject = "missing" if row.kind in CREDITS else "not_billed"
            _take_departure(Departure(subject, row, None), redone, tally)
            tally.left_out.append(row)
            return


def _suspects(redone: Recomputation, off: frozenset[str]) -> list[Transaction]:
    """Rows of just the amount that a sum is off by; else those that the total may lack."""

    def suspect(row: Transaction) -> bool:
        if row.cuotas or (field := _SUMS.get(row.kind)) is None:
            return False
        if not off.issuperset(_sums_with(row, redone.printed)[1:]):
            return False
        if field in off:
            return redone.gap(field) == (row.amount if row.kind is Kind.REFUND else -row.amount)
        if "full_payment" not in off:
            return False
        gap = redone.gap("full_payment")
        return gap > 0 if row.kind in CREDITS else abs(gap + row.amount) < row.amount / 20

    return [row for row in reversed(redone.trial.own_rows()) if suspect(row)][:_MOST_ROWS_TRIED]
