"""The finding for a figure that differs: its cause, its cost and what it rests on."""

from collections.abc import Sequence
from decimal import Decimal

from tarjeta_cli.audit.causes import cuotas
from tarjeta_cli.audit.causes.diagnose import Diagnosis, diagnose, diagnose_payment
from tarjeta_cli.audit.conventions import figures_off
from tarjeta_cli.audit.movements import Departure
from tarjeta_cli.audit.recomputed.adoption import adopted
from tarjeta_cli.audit.recomputed.recomputation import Moves, Recomputation
from tarjeta_cli.audit.recomputed.unseen import total_off, with_unseen_amount
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.engine.totals import terms_of
from tarjeta_cli.model.finding import Status
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.statement import CHARGES, SELDOM_PRINTED, SUMS_OF_ROWS, Statement

_COSTS = ("interest", *CHARGES, "cuota_interest", "interest_adjustment")
_DATED = ("interest", "interest_if_total", "moratory_interest", "penalty", "overdue", "cuotas")


def blame(field: str, redone: Recomputation, departures: Sequence[Departure], tally: Tally) -> None:
    if field == "minimum_payment" and _follows_the_total(redone, tally):
        return
    diagnosis, off = _diagnose(field, redone, departures, tally), total_off(redone)
    if off is None or (diagnosis.complete and not diagnosis.is_implied):
        _report(field, diagnosis, redone, tally)
        return
    unseen = with_unseen_amount(off, redone, tally)
    if diagnosis.complete or not unseen or (field != off and _explains_the_rest(field, redone)):
        _report(field, diagnosis._replace(rivals=(*diagnosis.rivals, *unseen)), redone, tally)
    else:
        causes = diagnosis.causes if field == off else ()
        diagnosis = diagnosis._replace(causes=causes, trial=unseen[0], rivals=tuple(unseen[1:]))
        _report(off, diagnosis, redone, tally, _cost(off, redone.gap(off), tally))


def blame_money_paid_ahead(redone: Recomputation, tally: Tally) -> None:
    """Cuotas also change when more or less of a payment reached the plans. That is one fault."""
    diagnosis = diagnose_payment(redone.trial, tally.actual)
    if diagnosis.complete:
        off = (f for f in ("cuotas", "cuota_interest") if f in tally.figures and redone.gap(f))
        _report(next(off), diagnosis, redone, tally)


def _explains_the_rest(field: str, redone: Recomputation) -> bool:
    return not figures_off(adopted(redone, field).statement().figures, redone.printed)


def _follows_the_total(redone: Recomputation, tally: Tally) -> bool:
    """With parts unprinted, whatever put the pago del mes off may have moved the minimum too."""
    earlier = next((f for f in tally.findings if f.field == "full_payment"), None)
    if earlier is None or not _unprinted_parts("minimum_payment", redone.statement, tally):
        return False
    tally.amend(earlier, affects=tuple(dict.fromkeys((*earlier.affects, "minimum_payment"))))
    return True


def _diagnose(
    field: str, redone: Recomputation, departures: Sequence[Departure], tally: Tally
) -> Diagnosis:
    statement, gap = redone.statement, redone.gap(field)
    parts = _unprinted_parts(field, statement, tally)
    if field in (*SUMS_OF_ROWS, "previous_balance", "itf", "total_debt") or parts == []:
        return Diagnosis()
    if field == "cuotas":
        return Diagnosis(cuotas.causes_of_total(statement.cuota_rows, gap, tally.terms))
    diagnosis = diagnose(field, redone.trial, statement, tally.actual, departures)
    if not diagnosis.causes and "cuotas" in (parts or ()) and _totals_moved_alike(redone):
        causes = cuotas.causes_of_total(statement.cuota_rows, gap, tally.terms)
        return diagnosis._replace(causes=causes)
    return diagnosis


def _totals_moved_alike(redone: Recomputation) -> bool:
    return (
        len({redone.gap(f) for f in ("minimum_payment", "full_payment") if f in redone.printed})
        == 1
    )


def _report(
    field: str,
    diagnosis: Diagnosis,
    redone: Recomputation,
    tally: Tally,
    cost: Decimal | None = None,
) -> None:
    before, statement = redone.ours, redone.statement
    if not diagnosis.trial and field not in ("minimum_payment", "minimum_capital", "overdue"):
        redone.allow_shift(-redone.gap(field) if field == "payments" else redone.gap(field))
    moved = redone.go_on(diagnosis.trial or adopted(redone, field))
    redone.rivals += diagnosis.rivals
    # One cause can move several figures. The finding is on the interest, if that is one.
    interest_fits = moved["interest"] and "interest" in tally.figures and not redone.gap("interest")
    field = "interest" if cost is None and diagnosis.trial and interest_fits else field
    parts = _unprinted_parts(field, statement, tally)
    listed = field in SUMS_OF_ROWS and tally.actual.movements is not None
    basis = set(diagnosis.assumptions)
    for name in [field] if parts is None else parts:
        basis |= statement.basis.get(name, frozenset())
        if name in _DATED and statement.figures[name] + redone.statement.figures[name]:
            basis |= tally.calendar_basis()
    difference = tally.figures[field] - before[field]
    if cost is None:
        cost = _cost_of_cause(moved) if diagnosis.trial else _cost(field, difference, tally)
    tally.report(
        "sum_mismatch" if parts == [] or listed else "amount_differs",
        field,
        before[field],
        tally.figures[field],
        basis,
        sure=_is_sure(field, difference, statement, tally),
        cost=cost,
        causes=diagnosis.causes,
        affects=redone.affected(moved, field),
        working=tuple(
            s for name in (field, *(parts or ())) for s in statement.working.get(name, ())
        ),
    )
    tally.mark(field, redone.original[field], Status.DIFFERS)


def _unprinted_parts(field: str, statement: Statement, tally: Tally) -> list[str] | None:
    """For a total, its parts that were not checked on their own. None for other figures."""
    if field not in ("minimum_payment", "full_payment", "total_debt"):
        return None
    if field == "total_debt" and "full_payment" in tally.figures:
        return ["cuotas"]
    names = (name.removesuffix("_if_total") for name in terms_of(field, tally.terms.profile))
    return [
        name
        for name in names
        if name not in (*tally.figures, *SELDOM_PRINTED)
        and (statement.figures[name] or name in statement.basis)
    ]


def _is_sure(field: str, difference: Decimal, statement: Statement, tally: Tally) -> bool:
    profile = tally.terms.profile
    if difference < 0:
        return True
    if field == "fees" and not statement.figures[field]:
        # It may be a fee of the user's tariff that the card file doesn't list.
        return profile.fees.membership is not None or "fees" in statement.basis
    asks_more = field == "minimum_capital" or (
        field == "minimum_payment" and "minimum_capital" not in tally.figures
    )
    return not (asks_more and profile.minimum.may_be_higher)


def _cost_of_cause(moved: Moves) -> Decimal:
    return total(moved[name] for name in _COSTS) or moved["interest_if_total"]


def _cost(field: str, difference: Decimal, tally: Tally) -> Decimal:
    """Asking for more of the same debt costs nothing, unless that is all there is to go by."""
    if field in ("minimum_payment", "minimum_capital", "overdue"):
        alone = field == "minimum_payment" and "full_payment" not in tally.figures
        return difference if alone else ZERO
    return -difference if field == "payments" else difference
