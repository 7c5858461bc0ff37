"""The pasts that a statement can have, when no earlier one tells."""

import datetime as dt
from collections.abc import Iterable, Iterator
from decimal import Decimal

from tarjeta_cli.audit.month import KINDEST_PASTS, Month, is_unknown
from tarjeta_cli.engine.account import Account, Debt, Span
from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.demand import Demand
from tarjeta_cli.engine.interest import interest_method
from tarjeta_cli.engine.minimum.base import brought_to
from tarjeta_cli.engine.minimum.share_of_capital import ShareOfCapital
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.debt import ACCOUNT, REVOLVING_PLANS
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.transaction import CREDITS, Kind, Transaction

_SIGNS_OF_LATENESS = (Figure.OVERDUE, Figure.MORATORY_INTEREST, Figure.PENALTY)
_LONG_OVERDUE = dt.timedelta(days=100)
_LONGEST_MONTH = dt.timedelta(days=30)


def possible_pasts(
    month: Month, previous: Decimal, terms: Terms, *, unexplained: bool
) -> list[Account]:
    """The ends of what a previous balance can be made of. The first gives the printed minimum.

    Something `unexplained` in the total may be the price of lateness.
    """
    billed, before = month.billed, terms.previous
    owed = previous + billed.get(Figure.INTEREST_ADJUSTMENT, ZERO)
    opens_with_total = interest_method(terms.profile).carried_total is Figure.FULL_PAYMENT
    full = previous if opens_with_total else owed
    blank = Account(previous_balance=previous, full_payment=terms.full_payment(full))
    if owed <= 0:
        return [blank._replace(credit=-owed)]
    rows = [*month.rows, *month.undated]
    paid = total(row.amount for row in _payments(rows))
    paid = max(paid - total(r.amount for r in month.rows if r.kind is Kind.RETURNED_PAYMENT), ZERO)

    def made_of(plan: str, asked: Debt | None = None) -> Account:
        capital = Debt(plan, "capital", owed - (asked.amount if asked else ZERO), before.closing)
        debts = tuple(debt for debt in (asked, capital) if debt and debt.amount)
        minimums = {asked.due: asked.amount} if asked and asked.due else {}
        return blank._replace(debts=debts, minimums=minimums)

    def asking(overdue: Decimal) -> Debt:
        """Charges bear no interest. They can be as much as was paid or is now overdue."""
        amount = min(owed, paid + overdue)
        return Debt(ACCOUNT, "liquidation_interest", amount, before.closing, before.due)

    overdue = month.printed.get(Figure.OVERDUE)
    most_overdue = billed.get(Figure.MINIMUM_PAYMENT, owed) if overdue is None else overdue
    # Nothing prints when the last cycle began, and the closing day may have changed since.
    began = min(before.start, before.closing - _LONGEST_MONTH)
    whole_cycle = (Span("purchase", owed, began, before.closing),)
    pasts = [
        made_of("purchase", asking(overdue or ZERO)),
        made_of("purchase", asking(most_overdue)),
        made_of("cash", asking(most_overdue)),
        made_of("purchase")._replace(held_back=whole_cycle, carried=True),
        made_of("cash")._replace(carried=True),
    ]
    if terms.profile.revolving.cash == "like_purchases" or is_unknown("revolving.cash", terms):
        pasts.append(pasts[-1]._replace(held_back=(whole_cycle[0]._replace(plan="cash"),)))
    if paid and any(row.kind is Kind.CASH for row in rows):
        # A minimum of capital bears interest, and still keeps the payment from the new cash.
        asked = asking(ZERO)._replace(plan="purchase", concept="minimum_capital")
        pasts.append(made_of("purchase", asked)._replace(held_back=whole_cycle, carried=True))
    # A refund, too, may have settled what was overdue.
    given_back = total(row.amount for row in rows if row.kind in CREDITS - {Kind.PAYMENT})
    is_untold = is_unknown("revolving.method", terms) and Figure.BALANCE not in month.printed
    if is_untold and owed < paid < previous:
        # Where interest is projected, this paid the adjusted debt and still fell short.
        pasts += (past._replace(full_payment=previous) for past in pasts[KINDEST_PASTS:])
    for plan, concept, due in _overdue_debts(month, terms, unexplained=unexplained):
        late = Debt(plan, concept, asking(most_overdue + given_back).amount, due, due)
        pasts.append(made_of("purchase", late)._replace(held_back=whole_cycle, carried=True))
    return pasts


def _overdue_debts(
    month: Month, terms: Terms, *, unexplained: bool
) -> Iterator[tuple[str, str, dt.date]]:
    """What may have been overdue, and since when, unless the statement shows that nothing was."""
    signs, before, mora = {**month.billed, **month.printed}, terms.previous, terms.profile.mora
    paid_in_time = _payments(month.undated) or any(
        row.date <= before.due for row in _payments(month.rows)
    )
    may_be_untyped = Figure.MORATORY_INTEREST not in signs and (unexplained or not paid_in_time)
    is_free = terms.rules.known_rate("moratory", terms.closing, terms.currency) == 0
    leaves_no_sign = mora.compensatory and (is_free or not mora.moratory)
    if not (any(map(signs.get, _SIGNS_OF_LATENESS)) or may_be_untyped or leaves_no_sign):
        return
    long_ago = before.due - _LONG_OVERDUE
    dues = [before.due, long_ago]
    if mora.penalty and signs.get(Figure.PENALTY):
        # A penalty is billed again on the day that lateness reaches each rung.
        dues += (before.closing - DAY * (rung.from_day - 1) for rung in mora.penalty.ladder)
    yield from (("purchase", "minimum_capital", due) for due in dues)
    yield terms.profile.cuotas.default_plan, "capital", long_ago


def _payments(rows: Iterable[Transaction]) -> list[Transaction]:
    return [row for row in rows if row.kind is Kind.PAYMENT]


def asking_less(past: Account, amount: Decimal) -> Account:
    """The same balance, had so much of what its minimum asked for been capital that could wait."""
    if not past.minimums:
        return past
    asked, *capital = past.debts
    moved = min(amount, asked.amount)
    rest = Debt("purchase", "capital", moved + total(d.amount for d in capital), asked.since)
    minimums = dict.fromkeys(past.minimums, asked.amount - moved)
    return past._replace(debts=(asked.of(asked.amount - moved), rest), minimums=minimums)


def with_cash(account: Account, cash: Decimal, terms: Terms) -> Account:
    """The state that a closing left, had so much of its revolving capital been cash."""

    def is_open(debt: Debt) -> bool:
        return debt.is_revolving_capital and debt.due in (None, terms.due) and debt.tea is None

    capital = [debt for debt in account.debts if is_open(debt)]
    whole = total(debt.amount for debt in capital)
    fixed_cash = account.capital("cash") - total(d.amount for d in capital if d.plan == "cash")
    cash = max(min(cash - fixed_cash, whole), ZERO)
    by_plan = {"cash": cash, "purchase": whole - cash}
    demand = Demand((Debt(p, "capital", by_plan[p], terms.closing) for p in REVOLVING_PLANS), terms)
    shares, _steps = ShareOfCapital(Bill(terms.closing), {terms.currency: ZERO}, terms).shares(
        by_plan
    )
    asked = total(debt.amount for debt in capital if debt.due)
    demand.require_capital(brought_to(asked, shares, by_plan))
    return account._replace(debts=(*(d for d in account.debts if not is_open(d)), *demand.debts))
