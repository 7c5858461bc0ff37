"""A statement's figures as they are worked out, each with its arithmetic."""

import datetime as dt
from collections import defaultdict
from decimal import Decimal
from types import MappingProxyType

from tarjeta_cli.engine.account import Debt
from tarjeta_cli.model.debt import ACCOUNT, CONCEPTS_BY_PLAN, Slot
from tarjeta_cli.model.figures import Figure, Figures
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.needs import Need
from tarjeta_cli.model.working import Step

NOTHING_BILLED: Figures = MappingProxyType({})
_ALL_ZERO = dict.fromkeys(Figure, ZERO)


def slot_of(figure: Figure) -> Slot:
    """The part of the debt that a charge joins, when nothing more is known of it."""
    if figure is Figure.INTEREST:
        return "purchase", "interest"
    return ACCOUNT, figure.value if figure in CONCEPTS_BY_PLAN[ACCOUNT] else "fee"


class Bill:
    """`billed` is what the bank really billed. Each such figure takes the place of ours in turn."""

    def __init__(self, closing: dt.date, billed: Figures = NOTHING_BILLED) -> None:
        self.closing, self.billed = closing, billed
        self.figures = _ALL_ZERO.copy()
        self.own: dict[Figure, Decimal] = {}
        self.charges: defaultdict[Figure, list[Debt]] = defaultdict(list)
        self.working: defaultdict[Figure, list[Step]] = defaultdict(list)
        self.basis: defaultdict[Figure, set[str]] = defaultdict(set)
        self.doubts: dict[Figure, Need] = {}

    def copy(self) -> "Bill":
        bill = Bill(self.closing, self.billed)
        bill.figures, bill.own, bill.doubts = self.figures.copy(), {**self.own}, {**self.doubts}
        for figure, debts in self.charges.items():
            bill.charges[figure] += debts
        for figure, steps in self.working.items():
            bill.working[figure] += steps
        for figure, keys in self.basis.items():
            bill.basis[figure] |= keys
        return bill

    def charge(
        self,
        figure: Figure,
        amount: Decimal,
        slot: Slot | None = None,
        since: dt.date | None = None,
    ) -> None:
        if amount:
            plan, concept = slot or slot_of(figure)
            self.figures[figure] += amount
            self.charges[figure].append(Debt(plan, concept, amount, since or self.closing))

    def note(self, figure: Figure, step: Step) -> None:
        self.working[figure].append(step)

    def rests_on(self, figure: Figure, *keys: str) -> None:
        self.basis[figure].update(keys)

    def doubt(self, figure: Figure, need: Need | None) -> None:
        if need is not None:
            self.doubts.setdefault(figure, need)

    def state(self, figure: Figure, ours: Decimal) -> Decimal:
        """Set a figure that is no charge: to the bank's if it is given, and else to ours."""
        amount = self.figures[figure] = self.billed.get(figure, ours)
        if amount != ours:
            self.own[figure] = ours
        return amount

    def settle(self, *figures: Figure) -> None:
        """Take the bank's charges, where they are given."""
        for figure in figures:
            if (billed := self.billed.get(figure)) is not None and billed != self.figures[figure]:
                self.own[figure] = self.figures[figure]
                self.change(figure, billed)

    def change(self, figure: Figure, amount: Decimal) -> None:
        """Change a figure. Its largest charge takes the difference."""
        charges = self.charges[figure]
        charges.sort(key=lambda debt: -debt.amount)
        change = amount - self.figures[figure]
        for index, debt in enumerate(charges):
            charges[index] = debt.of(max(debt.amount + change, ZERO))
            change -= charges[index].amount - debt.amount
        self.charge(figure, change)
        self.figures[figure] = amount
