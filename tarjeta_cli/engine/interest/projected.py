"""Two figures of interest, of which the payment chooses one.

    deudor     = carried capital × its days + each operation × its days to the closing
    proyectado = (the minimum's capital + deudor) × the days from the closing to the due date

    if paying the minimum = deudor + proyectado
    if paying the total   = deudor and proyectado on carried capital + cash up to the due date

Capital that the last minimum asked for was billed its interest in advance, so it bears none.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal

from tarjeta_cli.engine.account import Account, Span
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.interest.base import IF_TOTAL, INTEREST, Interest
from tarjeta_cli.engine.stretches import priced, shares, sum_of
from tarjeta_cli.model.debt import REVOLVING_PLANS
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.working import Step, Stretch

# A plan, and the rate of that capital if it has its own.
_Pool = tuple[str, Decimal | None]


class ProjectedInterest(Interest):
    carried_total = Figure.FULL_PAYMENT
    _if_total = ZERO

    def _accrue(self, account: Account, *, grace: bool) -> None:
        terms, capital = self.terms, self.capital
        self._if_total = self.split["accrued"]
        old = []
        if not grace:
            was_late = any(item.due and item.due < terms.start for item in self.ledger.items)
            late = self.conventions.compensatory() if was_late else None
            # What was overdue before this cycle runs with the rest, unless it has its own rule.
            has_own_rule = late is not None and late.base != "cuota_capital"
            due = dt.date.min if has_own_rule else terms.start
            old = list(
                capital.old(REVOLVING_PLANS, terms.start, terms.closing, unless_due_from=due)
            )
        carried = priced("accrued", old, terms)
        self.charge([*carried, *priced("accrued", capital.new(REVOLVING_PLANS), terms)])
        ahead: defaultdict[_Pool, Decimal] = defaultdict(Decimal)
        for item in self.ledger.items:
            if item.is_revolving_capital and item.concept == "capital":
                ahead[item.plan, item.tea] += item.amount
        for stretch, amount in zip(carried, shares(carried, terms), strict=True):
            ahead[stretch.plan, None] += amount
        cash = priced("accrued", capital.new(["cash"], terms.due), terms)
        for stretches in (carried, self._ahead(ahead), cash):
            self._if_total += sum_of(stretches, terms)
            self.show(IF_TOTAL, stretches)

    def _stays_older(self) -> bool:
        return False  # Paying in full waives all of it.

    def growth_ahead(self, plan: str) -> Decimal:
        large = Decimal(10**12)  # So that a method which rounds each stretch loses nothing.
        return total(stretch.amount for stretch in self._ahead({(plan, None): large})) / large

    def unwaivable(self) -> Decimal:
        return self._if_total + self.split["overdue"]

    def close(self, foresee: Callable[[], Mapping[str, Decimal]], capital: Decimal) -> bool:
        minimum_capital = foresee()
        bases: dict[_Pool, Decimal] = {
            (plan, None): minimum_capital[plan] + self.accrued[plan] for plan in REVOLVING_PLANS
        }
        self.charge(self._ahead(bases))
        self.waivable = self.split["accrued"] + self.split["projected"] - self._if_total
        billed, waivable = self.bill.billed, self.waivable
        if billed.get(INTEREST, ZERO) > billed.get(IF_TOTAL, Decimal("inf")):
            waivable = min(waivable, billed[INTEREST] - billed[IF_TOTAL])  # The bank has two.
        covers_total = capital - total(minimum_capital.values()) <= max(waivable, ZERO)
        if covers_total:
            self._keep_only_total()
        return covers_total

    def _keep_only_total(self) -> None:
        bill = self.bill
        late = _of_part(bill.working[INTEREST], "overdue")
        projected = sum_of(_of_part(bill.working[IF_TOTAL], "projected"), self.terms)
        bill.working[INTEREST] = [*bill.working.pop(IF_TOTAL), *late]
        self.split.update(accrued=self._if_total - projected, projected=projected)
        bill.change(INTEREST, bill.figures[INTEREST] - self.waivable)
        self.waivable = ZERO

    def _ahead(self, bases: Mapping[_Pool, Decimal]) -> list[Stretch]:
        first, last = self.terms.closing + DAY, self.terms.due - DAY
        pieces = [
            Span(plan, base, first, last, tea) for (plan, tea), base in bases.items() if base > 0
        ]
        return priced("projected", pieces, self.terms)


def _of_part(working: Iterable[Step], part: str) -> list[Stretch]:
    return [line for line in working if isinstance(line, Stretch) and line.part == part]
