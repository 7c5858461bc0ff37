"""The state after a closing, worked out from the card file's opening."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from tarjeta_cli.engine.account import Account, Debt, Unknown
from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.demand import Demand
from tarjeta_cli.engine.interest import interest_method
from tarjeta_cli.engine.minimum import minimum_method
from tarjeta_cli.engine.minimum.share_of_capital import ShareOfCapital
from tarjeta_cli.engine.opening.items import Items
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.i18n import _
from tarjeta_cli.model.actual import Opening
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import CENT, ZERO, grouped, total

_MAIN_CHARGES = {Figure.INTEREST, Figure.FEES, Figure.INSURANCE, Figure.CUOTAS, Figure.OVERDUE}
# Each round divides the error by the minimum's divisor.
_ROUNDS = 12


def account_from(opening: Opening, terms: Terms, beside: Sequence[Opening] = ()) -> Account:
    """A figure that it leaves out is zero. Those `beside` it share its line in other currencies."""
    items, figures = Items(opening, terms), opening.printed.figures
    plans, cuotas = items.running_cuotas()
    charges, overdue = [*items.charges(), *cuotas], list(items.overdue())
    listed = total(debt.amount for debt in (*charges, *overdue))
    waivable = _waivable(items)
    balance = _balance(items, listed, waivable)

    rest = max(balance - listed, ZERO)
    unlisted = _unlisted_charges(items, listed, rest)
    charges, overdue = items.dated(charges), items.dated(overdue)
    charges += (dated := items.older_fees(unlisted))
    undated = unlisted - total(debt.amount for debt in dated)
    charges += items.dated(items.unexplained(undated))
    older_fees = items.older_fees(rest - unlisted)
    capital = _capital_by_plan(opening, rest - unlisted - total(d.amount for d in older_fees))
    revolving = [Debt(plan, "capital", amount, terms.closing) for plan, amount in capital.items()]
    finances_fees = minimum_method(terms.profile).finances_fees
    demand = Demand([*revolving, *overdue, *older_fees], terms, finances_fees=finances_fees)
    demand.add(charges)
    credit = demand.use_credit(max(listed - balance, ZERO))

    full = figures.get(Figure.FULL_PAYMENT, terms.full_payment(balance - waivable))
    balances = {other.printed.currency: other.printed.owed for other in beside}
    _ask_for_minimum(demand, opening, {**balances, terms.currency: balance}, full)
    carried = {Figure.FULL_PAYMENT: full, Figure.BALANCE: balance}
    missed = {m.due_date: m.minimum_payment for m in opening.overdue if m.minimum_payment}
    return Account(
        debts=demand.merged(),
        plans=tuple(plan for plan in plans if plan.capital),
        credit=credit,
        previous_balance=carried[interest_method(terms.profile).carried_total],
        full_payment=full,
        waivable=waivable,
        minimums={**missed, terms.due: demand.required()},
        held_back=tuple(items.held_back(demand.balance())),
        held_back_amount=opening.deferred_interest or ZERO,
        carried=figures.get(Figure.PREVIOUS_BALANCE, ZERO) > figures.get(Figure.PAYMENTS, ZERO),
        doubts=items.doubts,
        unexplained=undated,
    )


def _ask_for_minimum(
    demand: Demand, opening: Opening, balances: Mapping[str, Decimal], full: Decimal
) -> None:
    """As it is given, else by the issuer's rule."""
    terms, figures = demand.terms, opening.printed.figures
    given = figures.get(Figure.MINIMUM_PAYMENT)
    bill = Bill(terms.closing, figures)
    bill.figures.update(figures)
    if by_plan := opening.by_plan.get(Figure.MINIMUM_CAPITAL):
        demand.require_capital(by_plan)
        by_rule = demand.required()
    elif given is not None and terms.profile.minimum.method == "share_of_line":
        by_rule = given  # The line, which the rule needs, may not be known.
    else:
        capital = {terms.currency: total(demand.capital().values())}
        by_rule = minimum_method(terms.profile)(bill, capital, terms).ask(demand, balances, ZERO)
    demand.set_minimum(min(by_rule, max(full, ZERO)) if given is None else given)


def _waivable(items: Items) -> Decimal:
    """The interest that paying in full takes off the balance."""
    figures = items.figures
    if not interest_method(items.terms.profile).has_two_figures:
        return ZERO
    if Figure.INTEREST in figures and Figure.INTEREST_IF_TOTAL in figures:
        return figures[Figure.INTEREST] - figures[Figure.INTEREST_IF_TOTAL]
    if Figure.BALANCE in figures and Figure.FULL_PAYMENT in figures:
        return figures[Figure.BALANCE] - figures[Figure.FULL_PAYMENT]
    if figures.get(Figure.FULL_PAYMENT, 1) > 0:
        items.doubt(Unknown.BALANCE, "interest_if_total")
    return ZERO


def _given_capital(opening: Opening) -> Decimal | None:
    """The cash part alone is only a split, unless no total says more."""
    figures, parts = opening.printed.figures, opening.by_plan.get(Figure.REVOLVING_CAPITAL, {})
    if Figure.REVOLVING_CAPITAL in figures:
        return figures[Figure.REVOLVING_CAPITAL]
    has_total = Figure.BALANCE in figures or Figure.FULL_PAYMENT in figures
    return total(parts.values()) if "purchase" in parts or (parts and not has_total) else None


def _balance(items: Items, listed: Decimal, waivable: Decimal) -> Decimal:
    """All that was owed at the closing. `listed` is the sum of the charges and of the overdue."""
    figures, capital = items.figures, _given_capital(items.opening)
    if Figure.BALANCE in figures:
        printed, truncated = figures[Figure.BALANCE], ZERO
    elif Figure.FULL_PAYMENT in figures:
        printed = figures[Figure.FULL_PAYMENT] + waivable
        # A total with no cents may have been truncated, whatever the profile assumes.
        truncated = 1 - CENT if figures[Figure.FULL_PAYMENT] % 1 == 0 else ZERO
    elif capital is not None:
        return listed + capital
    else:
        raise items.error(
            _("The opening doesn't say what was owed."),
            _("Add its full_payment (pago del mes), or its capital."),
        )
    if capital is not None and 0 <= listed + capital - printed <= truncated:
        return listed + capital
    if capital and listed + capital > printed:
        raise items.error(
            _(
                "The opening's parts add up to {parts}, and its total is {total}.",
                parts=grouped(listed + capital),
                total=grouped(printed),
            ),
            _("Compare each figure with the statement. Capital leaves out what is overdue."),
        )
    return printed


def _unlisted_charges(items: Items, listed: Decimal, rest: Decimal) -> Decimal:
    """How much of `rest`, the balance less all that is listed, is not capital."""
    opening, figures, terms = items.opening, items.figures, items.terms
    if (capital := _given_capital(opening)) is not None:
        return max(rest - capital, ZERO)
    minimum = minimum_method(terms.profile)(Bill(terms.closing), {terms.currency: ZERO}, terms)
    asked = figures.get(Figure.MINIMUM_PAYMENT)
    if asked is None or figures.keys() >= _MAIN_CHARGES or minimum.finances_fees:
        return ZERO

    def beside(minimum_capital: Decimal) -> Decimal:
        return min(max(asked - listed - minimum_capital, ZERO), rest)

    if Figure.MINIMUM_CAPITAL in figures:
        return beside(figures[Figure.MINIMUM_CAPITAL])
    if not isinstance(minimum, ShareOfCapital) or minimum.rules.may_be_higher:
        return ZERO
    # With only the totals, the rule for the minimum tells capital from the rest.
    unlisted = ZERO
    for _round in range(_ROUNDS):
        shares, _steps = minimum.shares(_capital_by_plan(opening, rest - unlisted))
        unlisted = beside(total(shares.values()))
    return unlisted


def _capital_by_plan(opening: Opening, capital: Decimal) -> dict[str, Decimal]:
    """With no split given, the cycle's withdrawals are taken to be all the cash that is owed."""
    parts = opening.by_plan.get(Figure.REVOLVING_CAPITAL, {})
    cash = opening.printed.figures.get(Figure.CASH, ZERO)
    if "purchase" in parts:
        cash = capital - parts["purchase"]
    cash = max(min(parts.get("cash", cash), capital), ZERO)
    return {"cash": cash, "purchase": capital - cash}
