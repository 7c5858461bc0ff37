"""A cycle up to the eve of its closing: the last statement brought forward, and the movements."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.engine.account import Account, Debt
from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.demand import Demand
from tarjeta_cli.engine.insurance import Debts
from tarjeta_cli.engine.ledger import Ledger
from tarjeta_cli.engine.movements import Movements
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.figures import Figure, Figures
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.transaction import Transaction


class Activity(NamedTuple):
    """One currency's. `grace` says that the last statement was paid in full and in time.

    `owed` is what the ledger is left with, and `newest` how much of it is this cycle's use.
    """

    ledger: Ledger
    bill: Bill
    debts: Debts
    owed: Sequence[Debt]
    newest: tuple[tuple[str, Decimal], ...]
    paid_in_time: Decimal
    grace: bool
    opening_balance: Decimal
    plans_capital: Decimal
    reversed_at_closing: Decimal

    def for_closing(self) -> "Activity":
        """With a copy of what a closing changes."""
        return self._replace(ledger=self.ledger.for_closing(), bill=self.bill.copy())


def activity_of(
    account: Account, rows: Sequence[Transaction], billed: Figures, terms: Terms
) -> Activity:
    ledger, bill = Ledger(account, terms), Bill(terms.closing, billed)
    movements = Movements(rows, ledger, bill, terms)
    paid_in_time = movements.paid_in_time()
    grace = paid_in_time >= account.full_payment and not terms.variant.deny_grace
    _bring_forward(account, ledger, bill, terms.previous, grace=grace)
    opening_balance = ledger.balance()
    opening_debt = opening_balance + ledger.future_capital()
    movements.apply()
    plans_capital = ledger.future_capital()
    return Activity(
        ledger,
        bill,
        Debts(opening_debt, movements.rows, ledger.balance() + plans_capital, terms),
        ledger.debts(),
        ledger.unbilled(),
        paid_in_time,
        grace,
        opening_balance,
        plans_capital,
        movements.reversed_at_closing,
    )


def _bring_forward(
    account: Account, ledger: Ledger, bill: Bill, previous: Terms, *, grace: bool
) -> None:
    """Where the last statement had two interest figures, the payment has now chosen one."""
    owed = ledger.balance()
    waived = account.waivable if grace else ZERO
    # A bank may open with any of the totals that it closed with, or with none for a credit.
    carried, totals = bill.billed.get(Figure.PREVIOUS_BALANCE), (owed, account.full_payment)
    if carried is None or carried not in (*totals, owed - waived, max(owed, ZERO)):
        carried = account.previous_balance
    opening = bill.state(Figure.PREVIOUS_BALANCE, carried)
    opening += bill.state(Figure.INTEREST_ADJUSTMENT, owed - waived - carried)
    if opening != owed:
        demand = Demand(account.debts, previous)
        demand.add([Debt("cash", "interest", max(opening - owed, ZERO), previous.closing)])
        ledger.credit += demand.write_off(max(owed - opening, ZERO), "interest")
        ledger.credit = demand.use_credit(ledger.credit)
        ledger.reset(demand.debts)
