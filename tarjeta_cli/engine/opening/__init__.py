"""The state after a closing, worked out from what its statement prints."""

from collections.abc import Mapping
from decimal import Decimal

from tarjeta_cli.engine import minimum
from tarjeta_cli.engine.account import Account, Debt
from tarjeta_cli.engine.demand import Demand
from tarjeta_cli.engine.opening import items, totals
from tarjeta_cli.engine.opening.evidence import Evidence
from tarjeta_cli.engine.opening.held_back import held_back_spans
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.actual import Opening
from tarjeta_cli.model.money import ZERO, total, truncate


def account_from(opening: Opening, terms: Terms, *, typed: bool = True) -> Account:
    """`typed` is the user's own opening, which must add up and where a missing figure is zero."""
    evidence, figures = Evidence(opening, terms, typed), opening.printed.figures
    plans, cuotas = items.running_cuotas(evidence)
    charges, overdue = [*items.charges(evidence), *cuotas], list(items.overdue(evidence))
    listed = total(debt.amount for debt in (*charges, *overdue))
    waivable = totals.waivable(evidence)
    balance = totals.balance(evidence, listed, waivable)

    rest = max(balance - listed, ZERO)
    unlisted = totals.unlisted_charges(evidence, listed, rest)
    charges += items.unexplained(evidence, unlisted)
    capital = totals.capital_by_plan(evidence, rest - unlisted)
    undated, dated = items.with_dated_fees(evidence, charges)
    revolving = [Debt(plan, "capital", amount, terms.closing) for plan, amount in capital.items()]
    demand = Demand([*revolving, *overdue, *dated], terms)
    demand.add(undated)
    _require_capital(demand, capital, evidence)
    credit = demand.use_credit(max(listed - balance, ZERO))

    full = figures.get("full_payment", terms.full_payment(balance - waivable))
    demand.set_minimum(figures.get("minimum_payment", min(demand.required(), max(full, ZERO))))
    missed = {m.due_date: m.minimum_payment for m in opening.overdue if m.minimum_payment}
    owed = total(demand.capital().values()) + demand.required()
    return Account(
        debts=tuple(demand.debts),
        plans=tuple(plan for plan in plans if plan.capital),
        credit=credit,
        previous_balance=full if terms.profile.revolving.method == "projected" else balance,
        full_payment=full,
        waivable=waivable,
        minimums={**missed, terms.due: demand.required()},
        held_back=tuple(held_back_spans(evidence, owed)),
        held_back_amount=opening.deferred_interest or ZERO,
        carried=figures.get("previous_balance", ZERO) > figures.get("payments", ZERO),
        doubts=evidence.doubts,
    )


def _require_capital(demand: Demand, capital: Mapping[str, Decimal], evidence: Evidence) -> None:
    """The minimum's capital: as it is given, else by the issuer's rule."""
    terms, figures = evidence.terms, evidence.figures
    rule = terms.profile.minimum
    if rule.method == "share_of_capital":
        shares = evidence.opening.by_plan.get("minimum_capital") or minimum.adjusted(
            minimum.share_of_capital(capital, terms)[0], figures.get("minimum_capital"), capital
        )
        demand.require_capital(shares)
    elif "minimum_payment" in figures:
        return
    elif rule.method == "share_of_line":
        on_top = demand.overdue() + figures.get("cuotas", ZERO)
        demand.set_minimum(minimum.fixed_cuota(terms)[1] + on_top)
    else:
        required = demand.required()
        share, _steps = minimum.share_of_financeable(
            demand.balance() - required, required - demand.overdue(), terms
        )
        demand.set_minimum(truncate(required + share, rule.unit))
