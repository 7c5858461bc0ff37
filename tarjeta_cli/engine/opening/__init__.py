"""The state after a closing, worked out from what its statement prints."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from tarjeta_cli.engine import minimum
from tarjeta_cli.engine.account import Account, Debt
from tarjeta_cli.engine.demand import Demand
from tarjeta_cli.engine.line import excess_over_line
from tarjeta_cli.engine.opening import items, totals
from tarjeta_cli.engine.opening.dated_fees import DatedFees
from tarjeta_cli.engine.opening.evidence import Evidence
from tarjeta_cli.engine.opening.held_back import held_back_spans
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.actual import Opening
from tarjeta_cli.model.money import ZERO, total, truncate

_MONTH_OF_INTEREST = Decimal("0.05")


def account_from(
    opening: Opening, terms: Terms, *, typed: bool = True, beside: Sequence[Opening] = ()
) -> Account:
    """`typed` is the user's own opening, which must add up and where a missing figure is zero.

    Those `beside` it are the same statement's other currencies, which share its line.
    """
    evidence, figures = Evidence(opening, terms, typed), opening.printed.figures
    plans, cuotas = items.running_cuotas(evidence)
    charges, overdue = [*items.charges(evidence), *cuotas], list(items.overdue(evidence))
    listed = total(debt.amount for debt in (*charges, *overdue))
    waivable = totals.waivable(evidence)
    balance = totals.balance(evidence, listed, waivable)

    rest = max(balance - listed, ZERO)
    unlisted = totals.unlisted_charges(evidence, listed, rest)
    fees = DatedFees(evidence)
    charges, overdue = fees.date(charges), fees.date(overdue)
    charges += (dated := fees.left_over(unlisted))
    undated = unlisted - total(debt.amount for debt in dated)
    charges += fees.date(items.unexplained(evidence, undated))
    older_fees = fees.left_over(rest - unlisted)
    older = total(debt.amount for debt in older_fees)
    if older and overdue:
        evidence.doubt_cents("fee_order", older * _MONTH_OF_INTEREST)
    capital = totals.capital_by_plan(evidence, rest - unlisted - older)
    revolving = [Debt(plan, "capital", amount, terms.closing) for plan, amount in capital.items()]
    demand = Demand([*revolving, *overdue, *older_fees], terms)
    demand.add(charges)
    if terms.profile.minimum.method == "share_of_capital":
        demand.require_capital(_minimum_capital(capital, evidence))
    credit = demand.use_credit(max(listed - balance, ZERO))
    if terms.profile.minimum.method == "share_of_financeable":
        others = {other.printed.currency: other.printed.owed for other in beside}
        demand.require_excess(excess_over_line({**others, terms.currency: balance}, terms))

    full = figures.get("full_payment", terms.full_payment(balance - waivable))
    if (asked := figures.get("minimum_payment")) is None:
        asked = min(_minimum_by_rule(demand, evidence), max(full, ZERO))
    demand.set_minimum(asked)
    missed = {m.due_date: m.minimum_payment for m in opening.overdue if m.minimum_payment}
    return Account(
        debts=demand.merged(),
        plans=tuple(plan for plan in plans if plan.capital),
        credit=credit,
        previous_balance=full if terms.profile.revolving.method == "projected" else balance,
        full_payment=full,
        waivable=waivable,
        minimums={**missed, terms.due: demand.required()},
        held_back=tuple(held_back_spans(evidence, demand.balance())),
        held_back_amount=opening.deferred_interest or ZERO,
        carried=figures.get("previous_balance", ZERO) > figures.get("payments", ZERO),
        doubts=evidence.doubts,
        unexplained=undated,
    )


def _minimum_capital(capital: Mapping[str, Decimal], evidence: Evidence) -> Mapping[str, Decimal]:
    """As it is given, else by the issuer's rule."""
    shares, _steps = minimum.share_of_capital(capital, evidence.terms)
    given = evidence.figures.get("minimum_capital")
    return evidence.opening.by_plan.get("minimum_capital") or minimum.adjusted(
        shares, given, capital
    )


def _minimum_by_rule(demand: Demand, evidence: Evidence) -> Decimal:
    terms, required = evidence.terms, demand.required()
    rule = terms.profile.minimum
    if rule.method == "share_of_line":
        on_top = demand.overdue() + evidence.figures.get("cuotas", ZERO)
        return minimum.fixed_cuota(terms)[1] + on_top
    if rule.method == "share_of_financeable":
        share, _steps = minimum.share_of_financeable(
            demand.balance() - required, required - demand.overdue(), terms
        )
        return truncate(required + share, rule.unit)
    return required
