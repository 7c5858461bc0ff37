"""Interest that is held back for a cycle.

    deferred = each purchase × its days to the closing, not billed yet
    accrued  = the capital of earlier cycles × its days
    interest = the last cycle's deferred + accrued, or nothing if the pago del mes was paid in time

Cash has no grace, unless it runs like purchases.
"""

from tarjeta_cli.engine.account import Account, Unknown
from tarjeta_cli.engine.interest.base import INTEREST, Interest, graced_plans
from tarjeta_cli.engine.stretches import priced
from tarjeta_cli.model.working import HeldBack


class HeldBackInterest(Interest):
    has_two_figures = False

    def _accrue(self, account: Account, *, grace: bool) -> None:
        cash_rule = self.cash_rule(account)
        plans = graced_plans(cash_rule)
        held_back = (span for span in account.held_back if span.plan in plans)
        deferred = [] if grace else priced("deferred", held_back, self.terms)
        if not grace:
            self.bill.doubt(INTEREST, account.doubts.get(Unknown.HELD_BACK))
            if amount := account.held_back_amount:
                self.add("deferred", "purchase", amount)
                self.bill.note(INTEREST, HeldBack(amount))
        accrued = self.on_old_capital(plans, account, grace=grace)
        self.charge_with_cash([*deferred, *accrued], cash_rule)
        self.held_back = tuple(self.capital.new(plans))
