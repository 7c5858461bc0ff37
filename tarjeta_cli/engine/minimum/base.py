"""What the methods of the minimum share."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from decimal import Decimal
from typing import ClassVar

from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.demand import Demand
from tarjeta_cli.engine.interest import Interest
from tarjeta_cli.engine.line import excess_over_line
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.i18n import _
from tarjeta_cli.model.debt import REVOLVING_PLANS
from tarjeta_cli.model.errors import MissingValueError
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.working import OverTheLine

ByPlan = Mapping[str, Decimal]
CAPITAL = Figure.MINIMUM_CAPITAL


class Minimum(ABC):
    """One statement's minimum. `used` is the capital that counts toward the line, by currency."""

    # Whether fees and insurance join the balance that is paid in parts, and are not due at once.
    finances_fees: ClassVar[bool] = False

    def __init__(self, bill: Bill, used: Mapping[str, Decimal], terms: Terms) -> None:
        self.bill, self.used, self.terms = bill, used, terms
        self.rules = terms.profile.minimum
        self._excess: Decimal | None = None

    @abstractmethod
    def foresee(self, capital: ByPlan, interest: Interest) -> ByPlan:
        """The capital that it will ask for, which may be billed interest in advance."""

    @abstractmethod
    def ask(self, demand: Demand, balances: Mapping[str, Decimal], late: Decimal) -> Decimal:
        """Mark what is due, once `demand` holds every charge, and return the minimum.

        `late` is the interest on overdue amounts, and `balances` are by currency.
        """

    def over_the_line(self, capital: ByPlan) -> Decimal:
        """As much of this capital as is asked for because the line is exceeded."""
        if self._excess is None:
            dollars_first = self.rules.over_line == "before_share"
            self._excess = excess_over_line(self.used, self.terms, dollars_first=dollars_first)
        if excess := self._excess and min(self._excess, total(capital.values())):
            self.bill.rests_on(CAPITAL, "minimum.over_line")
        return excess if self.rules.over_line in ("on_top", "before_share") else ZERO

    def ask_on_top(self, demand: Demand, excess: Decimal) -> None:
        if excess := excess and min(excess, total(demand.capital().values())):
            self.bill.note(Figure.EXCESS, OverTheLine(excess))
        demand.require_excess(self.bill.state(Figure.EXCESS, excess))


def divisor(terms: Terms) -> Decimal:
    value = terms.number(terms.profile.minimum.divisor)
    if value is None:
        raise MissingValueError.of(
            _("The minimum has no divisor for {day}.", day=terms.closing),
            _("Write “divisor: …” under “minimum:” in the card file."),
        )
    return value


def spread(amount: Decimal, room: ByPlan) -> dict[str, Decimal]:
    """Cash is the dearer debt, so it comes first."""
    parts = {}
    for plan in REVOLVING_PLANS:
        parts[plan] = max(min(amount, room[plan]), ZERO)
        amount -= parts[plan]
    return parts


def brought_to(wanted: Decimal, shares: ByPlan, capital: ByPlan) -> ByPlan:
    """The shares, raised or lowered until they add up to `wanted` or to all the capital."""
    change = wanted - total(shares.values())
    if not change:
        return shares
    more = spread(change, {plan: capital[plan] - shares[plan] for plan in capital})
    less = spread(-change, shares)
    return {plan: shares[plan] + more[plan] - less[plan] for plan in capital}
