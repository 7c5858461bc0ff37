"""A share of the financeable balance, which holds fees as well as capital.

    share   = (balance − all that is due in full) / divisor
    minimum = share + overdue + interest + late fee + the month's cuotas + any excess over the line

What this statement asks for in full counts toward the floor. An issuer that rounds down to whole
units truncates both the share and the minimum; any other rounding is of the minimum alone.
"""

from collections.abc import Mapping
from decimal import ROUND_HALF_UP, ROUND_UP, Decimal

from tarjeta_cli.engine.demand import Demand
from tarjeta_cli.engine.interest import Interest
from tarjeta_cli.engine.line import excess_over_line
from tarjeta_cli.engine.minimum.base import CAPITAL, ByPlan, Minimum, divisor
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import ZERO, cents, truncate
from tarjeta_cli.model.working import Floor, OverTheLine, Share

_ROUNDINGS = {"half_up": ROUND_HALF_UP, "up": ROUND_UP}


class ShareOfFinanceable(Minimum):
    finances_fees = True

    def foresee(self, capital: ByPlan, interest: Interest) -> ByPlan:
        return dict.fromkeys(capital, ZERO)

    def ask(self, demand: Demand, balances: Mapping[str, Decimal], late: Decimal) -> Decimal:
        bill, rules = self.bill, self.rules
        self._ask_for_excess(demand, balances)
        required = demand.required()
        financeable, parts = demand.balance() - required, divisor(self.terms)
        share = self._share(financeable, parts, required)
        if financeable:
            bill.note(CAPITAL, Share(share, financeable, parts))
            bill.rests_on(CAPITAL, "minimum.divisor", "minimum.unit", "minimum.rounding")
        current = required - demand.overdue()
        floor = min(self.terms.money(rules.floor) or ZERO, financeable + current)
        if share + current < floor:
            share = floor - current
            bill.note(CAPITAL, Floor(share, floor, current))
            bill.rests_on(CAPITAL, "minimum.floor")
        minimum = required + bill.state(CAPITAL, share)
        return truncate(minimum, rules.unit) if rules.rounding == "down" else minimum

    def _ask_for_excess(self, demand: Demand, balances: Mapping[str, Decimal]) -> None:
        excess = ZERO if self.rules.over_line == "none" else excess_over_line(balances, self.terms)
        if excess := min(excess, demand.balance() - demand.required()):
            self.bill.note(Figure.EXCESS, OverTheLine(excess))
        demand.require_excess(self.bill.state(Figure.EXCESS, excess))

    def _share(self, financeable: Decimal, parts: Decimal, required: Decimal) -> Decimal:
        unit, rounding = self.rules.unit, _ROUNDINGS.get(self.rules.rounding)
        if rounding is None:
            return truncate(financeable / parts, unit)
        units = ((financeable / parts + required) / unit).to_integral_value(rounding)
        return min(max(cents(units * unit) - required, ZERO), financeable)
