"""Interest that is posted at once, and reversed if the pago de contado is paid in time.

    bonificable = each purchase × its days to the closing
    accrued     = the capital of earlier cycles × its days, unless it was paid in time
    interest    = accrued + bonificable; the pago de contado holds only the accrued

Some issuers count as bonificable the days before a payment that was made in time.
"""

from tarjeta_cli.engine.account import Account, Span
from tarjeta_cli.engine.interest.base import INTEREST, Interest
from tarjeta_cli.engine.stretches import priced
from tarjeta_cli.model.figures import Figure


class PostedInterest(Interest):
    def _accrue(self, account: Account, *, grace: bool) -> None:
        plans, accrued = self.graced_plans(), self.on_old_capital(account, grace=grace)
        self.charge_with_cash(accrued)
        bonificable = priced("deferred", [*self.capital.new(plans), *self._fees()], self.terms)
        if grace and account.debts and not accrued:
            self.bill.rests_on(INTEREST, "revolving.paid_balance_bears_interest")
            if self.rules.paid_balance_bears_interest:
                bonificable = [*self.on_capital(plans), *bonificable]
        self.waivable = self.charge(bonificable)

    def _fees(self) -> list[Span]:
        """The cycle's dated fees, where fees bear interest from their own day."""
        fees = self.bill.charges.get(Figure.FEES, ())
        if fees:
            self.bill.rests_on(INTEREST, "revolving.fees_free_days")
        if self.rules.fees_free_days != 0:
            return []
        return [Span("purchase", fee.amount, fee.since, self.terms.closing) for fee in fees]
