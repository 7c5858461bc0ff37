"""A debt's open items while a cycle runs, and the payments that settle them in order."""

import datetime as dt
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import chain, groupby, product
from operator import attrgetter

from tarjeta_cli.engine.account import REVOLVING_CAPITAL, Account, Debt
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.debt import ACCOUNT, CUOTA_PLANS, REVOLVING_PLANS, Slot
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.statement import Allocation
from tarjeta_cli.profile.payment_order import ranks, slots_in_order

DebtFields = tuple[str, str, Decimal, dt.date, dt.date | None, Decimal | None]
MORA = ("penalty", "moratory_interest")
_Step = tuple[Slot, ...]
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


@lru_cache(maxsize=64)
def _slots_by_step(steps: tuple[str, ...]) -> tuple[_Step, ...]:
    return tuple(tuple(slots) for _rank, slots in groupby(slots_in_order(steps), ranks(steps).get))


@lru_cache(maxsize=64)
def _dearest_first(steps: tuple[str, ...], plans: tuple[str, ...]) -> tuple[_Step, ...]:
    """Revolving capital goes in the order of `plans`, billed or not, and then all cuotas as one."""
    ordered: list[_Step] = []
    for slots in _slots_by_step(steps):
        _plan, concept = slots[0]
        if concept in ("minimum_capital", "excess"):
            ordered += (tuple(slot for slot in slots if slot[0] == name) for name in plans)
        elif concept != "future_capital":
            ordered.append(tuple(slot for slot in slots if not _is_unasked_capital(slot)))
    ordered += (((plan, concept),) for plan in plans for concept in ("capital", "unbilled"))
    ordered.append(tuple((plan, "future_capital") for plan in CUOTA_PLANS))
    return tuple(slots for slots in ordered if slots)


@lru_cache(maxsize=1024)
def _steps_owed(
    steps: tuple[str, ...], dearest_first: tuple[str, ...], owed: frozenset[Slot]
) -> tuple[_Step, ...]:
    """Of the order's many slots, those that have a debt, and those of the plans."""
    ordered = _dearest_first(steps, dearest_first) if dearest_first else _slots_by_step(steps)
    kept = (
        slots if slots[0][1] == "future_capital" else tuple(filter(owed.__contains__, slots))
        for slots in ordered
    )
    return tuple(filter(None, kept))


class Ledger:
    """`items` came from earlier statements, and `lots` are this cycle's revolving use."""

    def __init__(self, account: Account, terms: Terms) -> None:
        self.terms, self.order = terms, terms.profile.payment_order
        self.plans = list(account.plans)
        self.credit = account.credit
        self.allocations: list[Allocation] = []
        self.paid_ahead = ZERO
        self.items: list[Item] = []
        self.lots: list[Item] = []
        self._queues: defaultdict[Slot, deque[Item]] = defaultdict(deque)
        self.reset(account.debts)

    def for_closing(self) -> "Ledger":
        """A closing gives it other `plans` and `credit`, and only reads the rest."""
        ledger = object.__new__(Ledger)
        vars(ledger).update(vars(self))
        return ledger

    def reset(self, debts: Iterable[Debt]) -> None:
        self.items = []
        self._queues.clear()
        for debt in sorted(debts, key=lambda debt: (debt.due or dt.date.max, debt.since)):
            self.items.append(item := Item(debt))
            self._queues[debt.plan, debt.concept].append(item)

    def use(self, plan: str, amount: Decimal, day: dt.date, tea: Decimal | None) -> Item:
        """A credit balance pays it at once."""
        if self.credit:
            covered = min(amount, self.credit)
            amount, self.credit = amount - covered, self.credit - covered
        self.lots.append(lot := Item((plan, "unbilled", amount, day, None, tea)))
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

    def unbilled(self) -> tuple[tuple[str, Decimal], ...]:
        """By plan, what is left of this cycle's use."""
        amounts: defaultdict[str, Decimal] = defaultdict(Decimal)
        for lot in self.lots:
            amounts[lot.plan] += lot.amount
        return tuple(sorted(amounts.items()))

    def balance(self) -> Decimal:
        return total(map(_amount, chain(self.items, self.lots))) - self.credit

    def future_capital(self) -> Decimal:
        return total([plan.capital for plan in self.plans])

    def lower(self, slot: Slot, day: dt.date, amount: Decimal) -> Decimal:
        """Take an amount off one slot, outside the payment order. Returns the rest."""
        if slot[1] == "future_capital":
            return amount - self._pay_ahead(slot[0], amount)
        return amount - total(taken for _item, taken in self._take([slot], day, amount, _any))

    def lower_charges(self, day: dt.date, amount: Decimal) -> Decimal:
        """Take an amount off the unpaid charges, first off one of that size. Returns the rest."""
        charges = [item for item in self.items if item.concept not in REVOLVING_CAPITAL]
        for item in sorted(charges, key=lambda item: item.amount != amount):
            amount -= item.lower(day, amount)
        return amount

    def pay(self, day: dt.date, amount: Decimal, *, record: bool = True) -> None:
        """Overdue items if they go first, then the rest of the minimum, then all else."""
        order = self.order

        def overdue(item: Item) -> bool:
            early = order.overdue_first and item.concept in MORA
            return item.due is not None and (item.due < day or early)

        if not amount:
            return
        stages: tuple[Callable[[Item], bool], ...]
        stages = (overdue, _required, _any) if order.overdue_first else (_required, _any)
        stages = (_any,) if self.terms.variant.strict_order else stages
        # A stage that wants no item would still go through every step.
        stages = tuple(stage for stage in stages if stage is _any or any(map(stage, self.items)))
        made: dict[tuple[Slot, dt.date | None, bool], Decimal] = defaultdict(Decimal)
        plans = self._dearer_first(day) if order.dearest_first else ()
        steps = _steps_owed(order.steps, plans, frozenset(self._queues))
        for stage, slots in product(stages, steps):
            if not amount:
                break
            for item, taken in self._take(slots, day, amount, stage):
                made[(item.plan, item.concept), item.due, overdue(item)] += taken
                amount -= taken
            if stage is _any and slots[0][1] == "future_capital":
                for name, taken in self._prepay([plan for plan, _concept in slots], amount):
                    made[(name, "future_capital"), None, False] += taken
                    amount -= taken
        made[(ACCOUNT, "credit"), None, False] = amount
        self.credit += amount
        if record:
            self.allocations += (
                Allocation(day, *slot, late, part)
                for (slot, _due, late), part in made.items()
                if part
            )

    def _dearer_first(self, day: dt.date) -> tuple[str, ...]:
        rules, currency = self.terms.rules, self.terms.currency
        cash, purchase = (rules.known_rate(plan, day, currency) for plan in REVOLVING_PLANS)
        cash_is_cheaper = cash is not None and purchase is not None and cash < purchase
        return REVOLVING_PLANS[::-1] if cash_is_cheaper else REVOLVING_PLANS

    def _take(
        self, slots: Sequence[Slot], day: dt.date, amount: Decimal, wanted: Callable[[Item], bool]
    ) -> Iterator[tuple[Item, Decimal]]:
        """Within a step of the order, what fell due first is paid first."""
        while amount:
            first = None
            for slot in slots:
                queue = self._queues.get(slot)
                if queue and wanted(queue[0]) and (not first or _due(queue) < _due(first)):
                    first = queue
            if first is None:
                return
            item = first[0]
            amount -= (taken := item.lower(day, amount))
            if not item.amount:
                first.popleft()
            yield item, taken

    def _prepay(self, names: Sequence[str], amount: Decimal) -> Iterator[tuple[str, Decimal]]:
        """What a payment leaves goes to plans, unless it is too little to count as a prepayment."""
        places = [i for i, plan in enumerate(self.plans) if plan.name in names and plan.balance]
        if self.order.dearest_first:
            places.sort(key=lambda index: (-self.plans[index].tea, self.plans[index].date))
        else:
            places.sort(key=lambda index: names.index(self.plans[index].name))
        if not places or amount <= self.order.prepay_above_cuotas * self.plans[places[0]].cuota:
            return
        for index in places:
            amount -= (taken := self._shorten(index, amount))
            self.paid_ahead += taken
            yield self.plans[index].name, taken

    def _pay_ahead(self, name: str, amount: Decimal) -> Decimal:
        left = amount
        for index, plan in enumerate(self.plans):
            if plan.name == name:
                left -= self._shorten(index, left)
        self.paid_ahead += amount - left
        return amount - left

    def take_from_plans(self, amount: Decimal) -> None:
        """Move capital out of the plans, the oldest first, to a debt that takes their place."""
        for index, plan in enumerate(self.plans):
            if amount >= plan.capital:
                self.plans[index] = plan._replace(balance=ZERO, kept=None)
                amount -= plan.capital
            else:
                amount -= self._shorten(index, amount)

    def _shorten(self, index: int, most: Decimal) -> Decimal:
        """The cuota stays as it is, so the plan ends sooner."""
        plan = self.plans[index]
        if taken := min(most, plan.balance):
            self.plans[index] = plan._replace(balance=plan.balance - taken, paid_ahead=True)
        return taken


def _is_unasked_capital(slot: Slot) -> bool:
    return slot[0] in REVOLVING_PLANS and slot[1] in ("capital", "unbilled")


def _due(queue: deque[Item]) -> dt.date:
    return queue[0].due or dt.date.max


def _required(item: Item) -> bool:
    return item.due is not None


def _any(item: Item) -> bool:
    return True
