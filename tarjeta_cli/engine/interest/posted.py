"""Interest that is posted at once, and reversed if the pago de contado is paid in time.

    bonificable = each purchase × its days to the closing
    accrued     = the capital of earlier cycles × its days, unless it was paid in time
    interest    = accrued + bonificable; the pago de contado holds only the accrued

Some issuers count as bonificable the days before a payment that was made in time.
"""

from tarjeta_cli.engine.account import Account, Span
from tarjeta_cli.engine.interest.base import INTEREST, Interest, graced_plans
from tarjeta_cli.engine.stretches import priced
from tarjeta_cli.model.figures import Figure


class PostedInterest(Interest):
    def _accrue(self, account: Account, *, grace: bool) -> None:
        cash_rule = self.cash_rule(account)
        plans = graced_plans(cash_rule)
        accrued = self.on_old_capital(plans, account, grace=grace)
        self.charge_with_cash(accrued, cash_rule)
        bonificable = priced("deferred", [*self.capital.new(plans), *self._fees()], self.terms)
        if grace and account.debts and not accrued:
            self.bill.rests_on(INTEREST, "revolving.paid_balance_bears_interest")
            if self.conventions.paid_balance_bears_interest():
                bonificable = [*self.on_capital(plans), *bonificable]
        self.waivable = self.charge(bonificable)

    def _fees(self) -> list[Span]:
        """The cycle's dated fees, where fees bear interest from their own day."""
        fees = self.bill.charges.get(Figure.FEES, ())
        if fees:
            self.bill.rests_on(INTEREST, "revolving.fees_free_days")
        if not fees or self.conventions.fees_free_days() != 0:
            return []
        return [Span("purchase", fee.amount, fee.since, self.terms.closing) for fee in fees]
