"""A fixed cuota, which is a share of the credit line.

cuota   = line / divisor
capital = cuota − fees − interest, where that interest runs to the due date on the capital too
minimum = overdue + cuota + the month's cuotas + any excess over the line
"""

from collections.abc import Mapping
from decimal import Decimal

from tarjeta_cli.engine.demand import Demand
from tarjeta_cli.engine.interest import Interest
from tarjeta_cli.engine.line import credit_lines
from tarjeta_cli.engine.minimum.base import CAPITAL, ByPlan, Minimum, divisor, spread
from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import MissingValueError
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import ZERO, cents, total
from tarjeta_cli.model.working import FixedCuota


class ShareOfLine(Minimum):
    def foresee(self, capital: ByPlan, interest: Interest) -> ByPlan:
        if not any(capital.values()):
            return capital
        growth = {
            plan: 1 + interest.growth_ahead(plan)
            for plan in capital
            if capital[plan] or interest.accrued[plan]
        }
        room = self._cuota() - self._fees()
        room -= total(interest.accrued[plan] * growth[plan] for plan in growth)
        shares = dict.fromkeys(capital, ZERO)
        for plan in growth:
            shares[plan] = max(min(capital[plan], room / growth[plan]), ZERO)
            room -= shares[plan] * growth[plan]
        return shares

    def ask(self, demand: Demand, balances: Mapping[str, Decimal], late: Decimal) -> Decimal:
        """Capital takes the rounding, so that the parts add up to the cuota."""
        bill, capital = self.bill, demand.capital()
        ours = ZERO
        if any(capital.values()):
            cuota, fees = self._cuota(), self._fees()
            interest = bill.figures[Figure.INTEREST] - late
            rest = cuota - fees - interest
            step = FixedCuota(rest, cuota, self._line(), divisor(self.terms), fees, interest)
            bill.note(CAPITAL, step)
            bill.rests_on(CAPITAL, "minimum.divisor", "credit_line")
            ours = total(spread(rest, capital).values())
        demand.require_capital(spread(bill.state(CAPITAL, ours), capital))
        self.ask_on_top(demand, self.over_the_line(capital))
        return demand.required()

    def _fees(self) -> Decimal:
        return self.bill.figures[Figure.FEES] + self.bill.figures[Figure.INSURANCE]

    def _cuota(self) -> Decimal:
        return cents(self._line() / divisor(self.terms))

    def _line(self) -> Decimal:
        if line := credit_lines(self.terms).get(self.terms.currency):
            return line
        raise MissingValueError.of(
            _(
                "This card's minimum is a share of its line in {currency}, which is not known.",
                currency=self.terms.currency,
            ),
            _("Write “credit_line: …” in the card file, or give --credit-line."),
        )
