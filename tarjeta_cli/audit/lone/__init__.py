"""What one statement can prove by itself: its sums, its cuotas, its minimum and its fees."""

from collections.abc import Sequence

from tarjeta_cli.audit import cuota_rows
from tarjeta_cli.audit.departures import FINDING_OF, describe
from tarjeta_cli.audit.lone.minimum import capital_of, check_minimum
from tarjeta_cli.audit.lone.sums import carry_faults_to_totals, check_full_payment, check_link
from tarjeta_cli.audit.lone.tariff import check_movements_and_tariff
from tarjeta_cli.audit.movements import Departure
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.model.actual import FIGURES, ActualStatement
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.finding import Status
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.statement import INTEREST_PARTS, TOTALS, Statement
from tarjeta_cli.model.transaction import Transaction

_FROM_MOVEMENTS = ("payments", "purchases", "cash", "refunds", "paid_ahead", "fees", "itf")
_FROM_PLANS = ("cuotas", "cuota_interest", "capitalized_interest", "total_debt")
# A charge of nothing is no overcharge, and needs no proof.
_NEED_PROOF_AT_ZERO = ("interest", "previous_balance")


def check_lone(
    tally: Tally,
    rows: Sequence[Transaction] | None,
    departures: Sequence[Departure],
    previous: ActualStatement | None,
    reason: Doubt,
) -> Statement:
    """`rows` are the cycle's movements, if known. `reason` says why its past is not."""
    for departure in departures:
        if departure.subject in FINDING_OF:
            describe(departure, tally)
    check_link(previous, tally)
    _check_cuotas(tally)
    check_movements_and_tariff(rows, departures, tally)
    check_full_payment(tally)
    check_minimum(tally)
    for field in FIGURES:
        amount = tally.figures.get(field)
        if field not in tally.comparisons and (
            amount or (amount == 0 and field in _NEED_PROOF_AT_ZERO)
        ):
            doubt = Doubt("movements") if field in _FROM_MOVEMENTS and rows is None else reason
            if field in _FROM_PLANS and not tally.actual.cuota_rows:
                doubt = Doubt("cuota_table")
            if field != "interest_if_total" or amount != tally.figures.get("interest"):
                tally.cannot_verify(field, doubt)
    return _corrected(tally, reason)


def _check_cuotas(tally: Tally) -> None:
    rows = cuota_rows.billed_rows(tally.actual.cuota_rows)
    faults = [fault for row in rows if (fault := cuota_rows.check_alone(row, tally))]
    if not rows:
        return
    sums = {"cuotas": total(row.cuota or ZERO for row in rows)}
    if all(row.interest is not None for row in rows):
        sums["cuota_interest"] = total(row.interest or ZERO for row in rows)
    for field, listed in sums.items():
        more = (f.difference if field == "cuotas" and f.field == field else ZERO for f in faults)
        if field == "cuota_interest":
            more = (fault.details["more_interest"] or ZERO for fault in faults)
        right = listed - total(more)
        if field not in tally.figures or tally.agrees(right, tally.figures[field]):
            tally.mark(field, right, Status.MATCHES)
        elif tally.agrees(listed, tally.figures[field]) or any(
            f.subject == "cuota_sum" for f in tally.findings
        ):
            tally.mark(field, right, Status.FOLLOWS)
        else:
            tally.differs("sum_mismatch", field, listed, subject="cuota_sum")


def _corrected(tally: Tally, reason: Doubt) -> Statement:
    """The bank's figures, put right where they could be checked."""
    terms, actual = tally.terms, tally.actual
    carry_faults_to_totals(tally)
    figures = {field: tally.figures.get(field, ZERO) for field in FIGURES}
    figures.update(
        (c.field, c.expected) for c in tally.comparisons.values() if c.expected is not None
    )
    doubts = {entry.field: entry.doubt for entry in tally.unverified if entry.field in figures}
    if "interest_if_total" not in tally.figures:
        figures["interest_if_total"] = figures["interest"]
    if "balance" not in tally.figures:
        figures["balance"] = (
            figures["full_payment"] + figures["interest"] - figures["interest_if_total"]
        )
    if "total_debt" not in tally.figures:
        figures["total_debt"] = figures["full_payment"] + total(
            cuota_rows.capital_left(actual.cuota_rows, terms)
        )
    if (capital := capital_of(tally)) is None:
        doubts["revolving_capital"] = reason
    else:
        figures["revolving_capital"] = capital
        doubts.pop("revolving_capital", None)
    doubts |= {field: reason for field in ("interest", *TOTALS[:2]) if field not in tally.figures}
    split = dict.fromkeys(INTEREST_PARTS, ZERO) | {"accrued": figures["interest"]}
    return Statement(
        actual.period_start or terms.start,
        terms.closing,
        terms.due,
        terms.deadline,
        actual.currency,
        figures,
        split,
        actual.cuota_rows or (),
        (),
        tally.working,
        {},
        doubts,
    )
