"""A cycle changed to agree with one of the bank's figures."""

from collections.abc import Mapping
from decimal import Decimal

from tarjeta_cli.audit.movements import Departure
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.engine.account import Debt
from tarjeta_cli.engine.demand import Demand
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.statement import CHARGES, Statement
from tarjeta_cli.model.transaction import Kind, Transaction

_KINDS = {"payments": Kind.PAYMENT, "purchases": Kind.PURCHASE, "cash": Kind.CASH}
UNDATED = Doubt("movements", estimate=True)


def adopted(trial: Trial, ours: Statement, field: str, printed: Mapping[str, Decimal]) -> Trial:
    difference = printed[field] - ours.figures[field]
    if field in _KINDS:
        return _with_undated(trial, _KINDS[field], difference)
    if field in ("previous_balance", "interest_adjustment"):
        return _with_balance(trial, difference, shown=field == "previous_balance")
    if field in ("full_payment", "minimum_payment"):
        unknown = (
            n for n in ("interest", *CHARGES, "cuotas") if n in ours.doubts and n not in printed
        )
        part = next(unknown, None)
        if part and ours.figures[part] + difference >= 0:
            return adopted(
                trial, ours, part, {**printed, part: ours.figures[part] + difference}
            ).adopting({field: printed[field]})
    figures = {field: printed[field]}
    if field == "cuotas" and "cuota_interest" in printed:
        figures["cuota_interest"] = printed["cuota_interest"]
    if field == "interest":
        figures["interest_if_total"] = _interest_if_total(ours, printed)
    return trial.adopting(figures)


def _interest_if_total(ours: Statement, printed: Mapping[str, Decimal]) -> Decimal:
    """The two interest figures go wrong together, so the second is taken with the first."""
    if "interest_if_total" in printed:
        return printed["interest_if_total"]
    computed = ours.figures["interest_if_total"]
    if "full_payment" in printed:
        return max(computed + printed["full_payment"] - ours.figures["full_payment"], ZERO)
    return computed


def with_flow(trial: Trial, field: str, difference: Decimal) -> Departure | None:
    """The one movement that a sum is short of, or has twice, if there is such a one."""
    terms = trial.terms
    rows = [r for r in trial.movements if r.currency == terms.currency and not r.cuotas]
    for row in reversed(rows):
        if row.kind is _KINDS[field] and row.amount == -difference:
            return Departure("missing" if field == "payments" else "not_billed", row, None)
        if field == "purchases" and row.kind is Kind.REFUND and row.amount == difference:
            return Departure("missing", row, None)
    return None


def _with_undated(trial: Trial, kind: Kind, difference: Decimal) -> Trial:
    terms = trial.terms
    trial = trial.doubting("dates", UNDATED)
    if difference > 0:
        row = Transaction(terms.closing, kind, difference, terms.currency, channel="main_branch")
        return trial.with_rows([row])
    for row in reversed(trial.movements):
        if difference and row.kind is kind and row.currency == terms.currency and not row.cuotas:
            left = max(row.amount + difference, ZERO)
            difference += row.amount - left
            trial = trial.with_rows([row._replace(amount=left)] * bool(left), [row])
    if difference and kind is Kind.PURCHASE:
        return trial.with_rows(
            [Transaction(terms.closing, Kind.REFUND, -difference, terms.currency)]
        )
    return trial


def _with_balance(trial: Trial, difference: Decimal, *, shown: bool) -> Trial:
    account, previous = trial.account, trial.terms.previous
    more = Debt("purchase", "capital", max(difference, ZERO), previous.closing)
    demand = Demand([*account.debts, more], previous)
    credit = demand.use_credit(account.credit + demand.write_off(max(-difference, ZERO)))
    account = account._replace(
        debts=tuple(demand.debts),
        credit=credit,
        previous_balance=account.previous_balance + difference * shown,
    )
    return trial.starting_from(account).doubting("dates", UNDATED)
