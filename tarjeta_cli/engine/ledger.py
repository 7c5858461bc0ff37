"""A debt's open items while a cycle runs, and the payments that settle them in order."""

import datetime as dt
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cache
from itertools import chain, groupby, product
from operator import attrgetter

from tarjeta_cli.engine.account import Account, Debt
from tarjeta_cli.model.debt import ACCOUNT, REVOLVING_PLANS
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.statement import Allocation
from tarjeta_cli.profile.payment_order import ranks, slots_in_order
from tarjeta_cli.profile.schema import PaymentOrder

Slot = tuple[str, str]
DebtFields = tuple[str, str, Decimal, dt.date, dt.date | None, Decimal | None]
REVOLVING_CAPITAL = ("capital", "minimum_capital", "excess")
MORA = ("penalty", "moratory_interest")
_amount = attrgetter("amount")


class Item:
    """A `Debt` that remembers what was paid of it in this cycle, and when."""

    __slots__ = ("amount", "concept", "due", "paid", "plan", "since", "tea")

    def __init__(self, debt: DebtFields) -> None:
        self.plan, self.concept, self.amount, self.since, self.due, self.tea = debt
        self.paid: tuple[tuple[dt.date, Decimal], ...] = ()

    @property
    def is_revolving_capital(self) -> bool:
        return self.plan in REVOLVING_PLANS and self.concept in REVOLVING_CAPITAL

    def lower(self, day: dt.date, most: Decimal) -> Decimal:
        taken = min(most, self.amount)
        if taken:
            self.amount -= taken
            self.paid += ((day, taken),)
        return taken

    def debt(self) -> Debt:
        return Debt(self.plan, self.concept, self.amount, self.since, self.due, self.tea)


@cache
def _slots_by_step(steps: tuple[str, ...]) -> list[tuple[Slot, ...]]:
    return [tuple(slots) for _rank, slots in groupby(slots_in_order(steps), ranks(steps).get)]


class Ledger:
    """`items` came from earlier statements, and `lots` are this cycle's revolving use."""

    def __init__(self, account: Account, order: PaymentOrder, *, strict: bool) -> None:
        self.strict = strict
        self.overdue_first = order.overdue_first
        self.steps = _slots_by_step(order.steps)
        self.plans = list(account.plans)
        self.credit = account.credit
        self.allocations: list[Allocation] = []
        self.paid_ahead = ZERO
        self.items: list[Item] = []
        self.lots: list[Item] = []
        self._queues: defaultdict[Slot, deque[Item]] = defaultdict(deque)
        self.reset(account.debts)

    def reset(self, debts: Iterable[Debt]) -> None:
        self.items = []
        self._queues.clear()
        for debt in sorted(debts, key=lambda debt: (debt.due or dt.date.max, debt.since)):
            self.items.append(item := Item(debt))
            self._queues[debt.plan, debt.concept].append(item)

    def use(self, plan: str, amount: Decimal, day: dt.date, tea: Decimal | None) -> Item:
        """A credit balance pays it at once."""
        self.lots.append(lot := Item((plan, "unbilled", amount, day, None, tea)))
        if self.credit:
            self.credit -= lot.lower(day, self.credit)
        if lot.amount:
            self._queues[plan, "unbilled"].append(lot)
        return lot

    def debts(self) -> list[Debt]:
        """What is still owed, with the lots as one debt for each plan and rate."""
        unbilled: defaultdict[tuple[str, Decimal | None], Decimal] = defaultdict(Decimal)
        for lot in self.lots:
            unbilled[lot.plan, lot.tea] += lot.amount
        return [
            *(item.debt() for item in self.items),
            *(
                Debt(plan, "unbilled", amount, self.lots[0].since, None, tea)
                for (plan, tea), amount in unbilled.items()
            ),
        ]

    def balance(self) -> Decimal:
        return total(map(_amount, chain(self.items, self.lots))) - self.credit

    def future_capital(self) -> Decimal:
        return total(plan.capital for plan in self.plans)

    def lower(self, slot: Slot, day: dt.date, amount: Decimal) -> Decimal:
        """Take an amount off one slot, outside the payment order. Returns the rest."""
        if slot[1] == "future_capital":
            return amount - self._pay_ahead(slot[0], amount)
        return amount - total(taken for _item, taken in self._take([slot], day, amount, _any))

    def pay(self, day: dt.date, amount: Decimal, *, record: bool = True) -> None:
        """Overdue items if they go first, then the rest of the minimum, then all else."""

        def overdue(item: Item) -> bool:
            early = self.overdue_first and item.concept in MORA
            return item.due is not None and (item.due < day or early)

        stages: tuple[Callable[[Item], bool], ...]
        stages = (overdue, _required, _any) if self.overdue_first else (_required, _any)
        stages = (_any,) if self.strict else stages
        made: dict[tuple[Slot, dt.date | None, bool], Decimal] = defaultdict(Decimal)
        steps = [slots for slots in self.steps if self._may_owe(slots)]
        for stage, slots in product(stages, steps):
            if not amount:
                break
            for item, taken in self._take(slots, day, amount, stage):
                made[(item.plan, item.concept), item.due, overdue(item)] += taken
                amount -= taken
            for slot in slots if stage is _any else ():
                if slot[1] == "future_capital":
                    made[slot, None, False] += (taken := self._pay_ahead(slot[0], amount))
                    amount -= taken
        made[(ACCOUNT, "credit"), None, False] = amount
        self.credit += amount
        if record:
            self.allocations += (
                Allocation(day, *slot, late, part)
                for (slot, _due, late), part in made.items()
                if part
            )

    def _may_owe(self, slots: Sequence[Slot]) -> bool:
        return slots[0][1] == "future_capital" or any(map(self._queues.get, slots))

    def _take(
        self, slots: Sequence[Slot], day: dt.date, amount: Decimal, wanted: Callable[[Item], bool]
    ) -> Iterator[tuple[Item, Decimal]]:
        """Within a step of the order, what fell due first is paid first."""
        queues = [queue for slot in slots if (queue := self._queues.get(slot))]
        while amount and (queues := [queue for queue in queues if queue and wanted(queue[0])]):
            queue = queues[0] if len(queues) == 1 else min(queues, key=_first_due)
            item = queue[0]
            amount -= (taken := item.lower(day, amount))
            if not item.amount:
                queue.popleft()
            yield item, taken

    def _pay_ahead(self, name: str, amount: Decimal) -> Decimal:
        """The cuota stays as it is, so the plan ends sooner."""
        left = amount
        for index, plan in enumerate(self.plans):
            if left and plan.name == name and plan.balance:
                left -= (taken := min(left, plan.balance))
                self.plans[index] = plan._replace(balance=plan.balance - taken, paid_ahead=True)
        self.paid_ahead += amount - left
        return amount - left


def _first_due(queue: deque[Item]) -> dt.date:
    return queue[0].due or dt.date.max


def _required(item: Item) -> bool:
    return item.due is not None


def _any(item: Item) -> bool:
    return True
