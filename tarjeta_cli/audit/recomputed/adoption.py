"""A cycle changed to agree with one of the bank's figures."""

import datetime as dt
from collections.abc import Iterator
from decimal import Decimal

from tarjeta_cli.audit.conventions import figures_off
from tarjeta_cli.audit.recomputed.recomputation import Recomputation
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.engine.account import Debt
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.demand import Demand
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.statement import CHARGES
from tarjeta_cli.model.transaction import Kind, Transaction

_KINDS = {"payments": Kind.PAYMENT, "purchases": Kind.PURCHASE, "cash": Kind.CASH}
UNDATED = Doubt("movements", estimate=True)


def adopted(redone: Recomputation, field: str) -> Trial:
    trial, ours, printed, gap = redone.trial, redone.statement, redone.printed, redone.gap(field)
    if field in _KINDS:
        return _with_undated(redone, _KINDS[field], gap) if gap else trial
    if field in ("previous_balance", "interest_adjustment"):
        return _with_balance(trial, gap, shown=field == "previous_balance") if gap else trial
    figures = {field: ours.figures[field] + gap}
    if field in ("full_payment", "minimum_payment"):
        # A charge that is neither known nor printed is the likeliest home of the difference.
        unknown = (n for n in (*CHARGES, "interest", "cuotas") if n in ours.doubts)
        part = next((n for n in unknown if n not in printed and ours.figures[n] + gap >= 0), None)
        if part:
            figures[part] = ours.figures[part] + gap
        if part == "interest":
            figures["interest_if_total"] = max(ours.figures["interest_if_total"] + gap, ZERO)
    if field == "cuotas" and "cuota_interest" in printed:
        figures["cuota_interest"] = printed["cuota_interest"]
    if field == "interest":
        figures["interest_if_total"] = _interest_if_total(redone)
    return trial.adopting(figures)


def _interest_if_total(redone: Recomputation) -> Decimal:
    """The two interest figures go wrong together, so the second is taken with the first."""
    printed, computed = redone.printed, redone.statement.figures["interest_if_total"]
    if "interest_if_total" in printed:
        return printed["interest_if_total"]
    gap = redone.gap("full_payment") if "full_payment" in printed else ZERO
    # It runs to the due date, so it can be further off than the first, but not without limit.
    slack = redone.trial.terms.profile.revolving.full_payment_unit
    plausible = abs(gap) <= 3 * abs(redone.gap("interest")) + slack
    unknown = "interest" in redone.statement.doubts
    return max(computed + gap, ZERO) if plausible or unknown else computed


def days_backwards(terms: Terms) -> Iterator[dt.date]:
    return (terms.closing - DAY * n for n in range((terms.closing - terms.start).days + 1))


def _with_undated(redone: Recomputation, kind: Kind, difference: Decimal) -> Trial:
    """A movement that only a sum shows goes on the day that suits the other figures best."""
    trial = redone.trial.doubting("dates", UNDATED)
    terms = trial.terms
    if difference > 0:
        row = Transaction(terms.closing, kind, difference, terms.currency, channel="main_branch")
        trials = (trial.with_rows([row._replace(date=day)]) for day in days_backwards(terms))
        return min(trials, key=lambda t: len(figures_off(t.statement().figures, redone.printed)))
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
