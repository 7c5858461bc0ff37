"""One cycle, from the last statement's state to the next."""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from functools import partial
from types import MappingProxyType
from typing import NamedTuple

from tarjeta_cli.engine import fees, insurance, mora
from tarjeta_cli.engine.account import Account, Accounts, Debt
from tarjeta_cli.engine.activity import Activity, activity_of
from tarjeta_cli.engine.bill import NOTHING_BILLED, slot_of
from tarjeta_cli.engine.cuota_billing import bill_cuotas
from tarjeta_cli.engine.demand import Demand
from tarjeta_cli.engine.doubts import doubts_handed_on, spread_doubts
from tarjeta_cli.engine.interest import interest_method
from tarjeta_cli.engine.minimum import minimum_method
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.engine.totals import explain_totals
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.figures import SIDE_CHARGES, Figure, Figures
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.model.working import Grace, NoGrace, WholeDebt

_UNUSED = Account()


class Cycle(NamedTuple):
    """By currency, the card's own first. One that has never been used has no entry."""

    statements: Mapping[str, Statement]
    accounts: Accounts


def close_cycle(
    accounts: Accounts,
    movements: Sequence[Transaction],
    terms: Terms,
    billed: Mapping[str, Figures] = MappingProxyType({}),
) -> Cycle:
    """`movements` are the cycle's, already `in_order`. Nothing given is changed.

    What the bank `billed`, by currency, takes the place of our own figures.
    """
    cycle, _consulted = close_consulting(accounts, movements, terms, billed, activity_of)
    return cycle


def close_consulting(
    accounts: Accounts,
    movements: Sequence[Transaction],
    terms: Terms,
    billed: Mapping[str, Figures],
    apply: Callable[[Account, Sequence[Transaction], Figures, Terms], Activity],
) -> tuple[Cycle, set[str]]:
    """The cycle, and the keys of the occasional rules that can have made a difference."""
    home = terms.profile.currency
    used = {*accounts, *billed, *(row.currency for row in movements)}
    closings = {}
    for currency in (home, *sorted(used - {home})):
        if currency in used or not billed:
            account, its_terms = accounts.get(currency, _UNUSED), terms.in_currency(currency)
            rows = [row for row in movements if row.currency == currency]
            activity = apply(account, rows, billed.get(currency, NOTHING_BILLED), its_terms)
            closings[currency] = _Closing(account, activity, its_terms)
    for closing in closings.values():
        closing.charge(closings)
    capital = {currency: closing.capital_in_use() for currency, closing in closings.items()}
    for closing in closings.values():
        closing.post(capital)
    balances = {currency: closing.balance() for currency, closing in closings.items()}
    results = {
        currency: closing.finish(balances)
        for currency, closing in closings.items()
        if currency in used or balances[currency] or not used
    }
    cycle = Cycle(
        {currency: statement for currency, (statement, _account) in results.items()},
        {currency: account for currency, (_statement, account) in results.items()},
    )
    return cycle, {name for c in closings.values() for name in c.interest.conventions.consulted}


class _Closing:
    """One currency. Its steps run in turn for all of them, because some rules look at both."""

    def __init__(self, account: Account, activity: Activity, terms: Terms) -> None:
        self.account, self.activity, self.terms = account, activity, terms
        self.ledger, self.bill = activity.ledger, activity.bill
        self.interest = interest_method(terms.profile)(self.ledger, self.bill, terms)
        self.cuota_rows: tuple[CuotaRow, ...] = ()

    def charge(self, closings: Mapping[str, "_Closing"]) -> None:
        """All that comes before the minimum. The ledgers still hold none of these charges."""
        bill, ledger, activity, terms = self.bill, self.ledger, self.activity, self.terms
        ledgers = {currency: closing.ledger for currency, closing in closings.items()}
        self.interest.accrue(self.account, grace=activity.grace)
        self._note_grace()
        mora.charge_late_interest(ledger, self.interest, bill, terms)
        mora.charge_penalty(ledgers, self.account.minimums, bill, terms)
        fees.charge_value_maintenance(
            activity.opening_balance, activity.debts.movements, bill, terms
        )
        fees.charge_membership(bill, terms)
        debts = {c: closing.activity.debts for c, closing in closings.items()}
        charges = self.interest.unwaivable() + total(bill.figures[f] for f in SIDE_CHARGES)
        if insurance.is_due(debts, charges, bill, terms):
            fees.charge_paper_statement(bill, terms)
            insurance.charge_insurance(debts, bill, terms)
        self.cuota_rows = bill_cuotas(ledger, bill, terms)
        bill.settle(*SIDE_CHARGES, Figure.ITF)

    def _note_grace(self) -> None:
        full, deadline = self.account.full_payment, self.terms.previous.deadline
        paid = self.activity.paid_in_time
        if full > 0 and self.activity.grace:
            self.bill.note(Figure.INTEREST, Grace(full, deadline))
        elif full > paid and self.bill.figures[Figure.INTEREST]:
            self.bill.note(Figure.INTEREST, NoGrace(full, paid, deadline))

    def capital_in_use(self) -> Decimal:
        """What counts toward the line and is not asked for yet, with this month's cuotas."""
        finances_fees = minimum_method(self.terms.profile).finances_fees
        self.demand = Demand(self.activity.owed, self.terms, finances_fees=finances_fees)
        self.capital = self.demand.capital()
        return total(self.capital.values()) + self.activity.plans_capital

    def post(self, capital_in_use: Mapping[str, Decimal]) -> None:
        """Settle the interest, and add every charge to the debt."""
        bill, demand, terms = self.bill, self.demand, self.terms
        self.minimum = minimum_method(terms.profile)(bill, capital_in_use, terms)
        capital = bill.figures[Figure.REVOLVING_CAPITAL] = total(self.capital.values())
        bill.figures[Figure.OVERDUE] = demand.overdue()
        foresee = partial(self.minimum.foresee, self.capital, self.interest)
        self.asks_for_all = self.interest.close(foresee, capital)
        self.interest.settle()
        for figure in (Figure.INTEREST, *SIDE_CHARGES, Figure.CUOTAS):
            if figure in bill.charges:
                demand.add(bill.charges[figure])
        if terms.profile.itf and terms.profile.itf.in_debt:
            demand.add(bill.charges[Figure.ITF])
        credit = self.ledger.credit + demand.write_off(self.activity.reversed_at_closing)
        self.ledger.credit = demand.use_credit(credit)

    def balance(self) -> Decimal:
        return self.demand.balance() - self.ledger.credit

    def finish(self, balances: Mapping[str, Decimal]) -> tuple[Statement, Account]:
        bill, demand, future = self.bill, self.demand, self.ledger.future_capital()
        full = self._settle_full_payment()
        if self.asks_for_all:
            capital = demand.capital()
            demand.require_capital(capital)
            bill.note(Figure.MINIMUM_CAPITAL, WholeDebt(total(capital.values())))
            bill.state(Figure.MINIMUM_CAPITAL, total(capital.values()))
            minimum = demand.required()
        else:
            minimum = self.minimum.ask(demand, balances, self.interest.split["overdue"])
        minimum = max(min(minimum, full), demand.overdue())
        demand.set_minimum(bill.state(Figure.MINIMUM_PAYMENT, minimum))
        bill.figures[Figure.BALANCE] = balance = self.balance()
        bill.figures[Figure.TOTAL_DEBT] = balance - self.interest.waivable + future
        account = self._account()
        self._state_details(account)
        explain_totals(bill, future, self.terms)
        spread_doubts(self.account, bill)
        doubts = doubts_handed_on(self.account, bill, carried=account.carried)
        return self._statement(), account._replace(doubts=doubts) if doubts else account

    def _settle_full_payment(self) -> Decimal:
        """What no figure explains is carried on as the bank carries it."""
        owed = self.balance() - self.interest.waivable
        # Truncating it never leaves out anything that is overdue.
        ours = max(self.terms.full_payment(owed), min(self.demand.overdue(), owed))
        if ours < 0 and self.bill.billed.get(Figure.FULL_PAYMENT) == 0:
            # Some banks print 0.00 to pay for a credit balance.
            self.bill.figures[Figure.FULL_PAYMENT] = ours
            return ours
        full, demand = self.bill.state(Figure.FULL_PAYMENT, ours), self.demand
        if full != ours:
            plan, concept = slot_of(Figure.FEES)
            demand.add([Debt(plan, concept, max(full - ours, ZERO), self.terms.closing)])
            credit = self.ledger.credit + demand.write_off(max(ours - full, ZERO))
            self.ledger.credit = demand.use_credit(credit)
        return full

    def _state_details(self, account: Account) -> None:
        figures = self.bill.figures
        figures[Figure.CASH_CAPITAL] = cash = account.capital("cash")
        figures[Figure.PURCHASE_CAPITAL] = purchases = account.capital("purchase")
        figures[Figure.CAPITAL_USED] = cash + purchases
        figures[Figure.CUOTA_CAPITAL] = self.activity.plans_capital

    def _statement(self) -> Statement:
        bill, terms = self.bill, self.terms
        return Statement(
            terms.start,
            terms.closing,
            terms.due,
            terms.deadline,
            terms.currency,
            bill.figures,
            self.interest.split,
            self.cuota_rows,
            tuple(self.ledger.allocations),
            {figure: tuple(steps) for figure, steps in bill.working.items() if steps},
            {figure: frozenset(keys) for figure, keys in bill.basis.items() if keys},
            bill.doubts,
            {**bill.figures, **bill.own} if bill.own else bill.figures,
        )

    def _account(self) -> Account:
        figures, interest = self.bill.figures, self.interest
        dues = {debt.due for debt in self.demand.debts}
        minimums = {**self.account.minimums, self.terms.due: figures[Figure.MINIMUM_PAYMENT]}
        return Account(
            debts=self.demand.merged(),
            plans=tuple(self.ledger.plans),
            credit=self.ledger.credit,
            previous_balance=figures[interest.carried_total],
            full_payment=figures[Figure.FULL_PAYMENT],
            waivable=interest.waivable,
            minimums={due: amount for due, amount in minimums.items() if due in dues},
            held_back=interest.held_back,
            carried=interest.carried,
            newest=self.activity.newest,
        )
