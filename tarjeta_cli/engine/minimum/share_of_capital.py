"""A share of the revolving capital, with every charge on top.

    capital = purchases / divisor + cash / divisor, raised to the floor from cash first
    minimum = overdue + capital + interest + fees + insurance + the month's cuotas

An excess E over the line comes on top, or makes the capital E + (capital − E) / divisor.
"""

from collections.abc import Mapping
from decimal import Decimal

from tarjeta_cli.engine.demand import Demand
from tarjeta_cli.engine.interest import Interest
from tarjeta_cli.engine.minimum.base import CAPITAL, ByPlan, Minimum, brought_to, divisor, spread
from tarjeta_cli.model.money import ZERO, cents, total
from tarjeta_cli.model.working import Floor, OverTheLine, Share, Step


class ShareOfCapital(Minimum):
    def foresee(self, capital: ByPlan, interest: Interest) -> ByPlan:
        shares, _steps = self.shares(capital)
        wanted = self.bill.billed.get(CAPITAL, total(shares.values()))
        if self.rules.over_line == "on_top":
            wanted += self.over_the_line(capital)
        return brought_to(wanted, shares, capital)

    def ask(self, demand: Demand, balances: Mapping[str, Decimal], late: Decimal) -> Decimal:
        capital = demand.capital()
        shares, steps = self.shares(capital)
        self.bill.working[CAPITAL] += steps
        wanted = self.bill.state(CAPITAL, total(shares.values()))
        demand.require_capital(brought_to(wanted, shares, capital))
        on_top = self.over_the_line(capital) if self.rules.over_line == "on_top" else ZERO
        self.ask_on_top(demand, on_top)
        return demand.required()

    def shares(self, capital: ByPlan) -> tuple[ByPlan, list[Step]]:
        terms, parts = self.terms, divisor(self.terms)
        excess = self.over_the_line(capital)
        goes_first = excess and self.rules.over_line == "before_share"
        first = spread(excess, capital) if goes_first else dict.fromkeys(capital, ZERO)
        steps: list[Step] = [OverTheLine(excess)] if any(first.values()) else []
        shares = {}
        for plan in capital:
            rest = capital[plan] - first[plan]
            share = cents(rest / parts, terms.variant.rounding)
            shares[plan] = first[plan] + share
            if rest:
                steps.append(Share(share, rest, parts, plan))
                self.bill.rests_on(CAPITAL, "minimum.divisor")
        floor = terms.money(self.rules.floor) or ZERO
        if total(shares.values()) < min(floor, total(capital.values())):
            shares = dict(brought_to(floor, shares, capital))
            steps.append(Floor(total(shares.values()), floor))
            self.bill.rests_on(CAPITAL, "minimum.floor")
        return shares, steps
