"""What is owed in one currency, and the order in which money pays it."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import IntEnum

from benchmarks.faults.bank.plans import Plan
from benchmarks.faults.bank.terms import ZERO, Card, Issuer

REVOLVING = ("cash", "purchase")
# The order within a minimum. `cash` and `purchase` are revolving capital.
_ORDERS: dict[Issuer, list[str]] = {
    "peru": [
        "insurance", "moratory_interest", "fees", "interest", "cash_interest", "cuota_interest",
        "cuota_capital", "cash", "purchase",
    ],
    "cencosud": [
        "insurance", "moratory_interest", "fees", "cash_interest", "cash", "interest", "purchase",
        "cuota_interest", "cuota_capital",
    ],
    "nicaragua": [
        "moratory_interest", "cash_interest", "interest", "cuota_interest", "penalty", "fees",
        "insurance", "cash", "purchase", "cuota_capital",
    ],
}  # fmt: skip


class Age(IntEnum):
    OLDER = 0
    LAST_CYCLE = 1
    UNBILLED = 2


@dataclass(eq=False)
class Debt:
    concept: str
    amount: Decimal
    since: dt.date
    age: Age = Age.UNBILLED
    due: dt.date | None = None  # Set once a minimum asks for it.
    description: str = ""
    # Its amount on each day of the cycle.
    before_credits: dict[dt.date, Decimal] = field(default_factory=dict)
    after_credits: dict[dt.date, Decimal] = field(default_factory=dict)


def total(debts: Iterable[Debt]) -> Decimal:
    return sum((debt.amount for debt in debts), ZERO)


def reduce(debts: Iterable[Debt], money: Decimal) -> Decimal:
    """Pays the debts in turn, and returns the money that is left."""
    for debt in debts:
        paid = min(debt.amount, money)
        debt.amount -= paid
        money -= paid
    return money


class Ledger:
    def __init__(self, card: Card) -> None:
        self.issuer = card.issuer
        self.debts: list[Debt] = []
        self.plans: list[Plan] = []
        self.credit = ZERO

    def of(self, *concepts: str) -> list[Debt]:
        return [debt for debt in self.debts if debt.concept in concepts]

    def asked(self) -> list[Debt]:
        return [debt for debt in self.debts if debt.due]

    def not_asked(self, *concepts: str) -> list[Debt]:
        """By concept in the order given, and then from the oldest."""
        debts = [debt for debt in self.of(*concepts) if not debt.due]
        return sorted(debts, key=lambda debt: (concepts.index(debt.concept), debt.age))

    def balance(self) -> Decimal:
        return total(self.debts) - self.credit

    def future_capital(self) -> Decimal:
        return sum((plan.capital for plan in self.plans), ZERO)

    def whole_debt(self) -> Decimal:
        return self.balance() + self.future_capital()

    def in_payment_order(self, day: dt.date) -> list[Debt]:
        order = _ORDERS[self.issuer]
        asked = sorted(self.asked(), key=lambda debt: order.index(debt.concept))
        rest = self.not_asked("fees", *REVOLVING)
        if self.issuer != "nicaragua":
            asked.sort(key=lambda debt: debt.due is not None and debt.due >= day)
        # The law pays the dearest debt of the day, so new cash precedes billed purchases.
        if self.issuer != "peru":
            rest.sort(key=lambda debt: debt.age == Age.UNBILLED)
        return asked + rest

    def pay(self, money: Decimal, day: dt.date) -> Decimal:
        """Applies a payment, and returns the part that went to future cuotas."""
        left = reduce(self.in_payment_order(day), money)
        plans = [plan for plan in self.plans if plan.capital]
        if self.issuer == "peru":
            plans.sort(key=lambda plan: -plan.tea)
            if plans and left <= min(2 * plans[0].cuota, plans[0].capital):
                plans = []
        ahead = ZERO
        for plan in plans:
            prepaid = min(plan.capital, left - ahead)
            plan.capital -= prepaid
            ahead += prepaid
        self.credit += left - ahead
        return ahead

    def give_back(self, money: Decimal, first: Iterable[Debt], day: dt.date) -> None:
        """A credit that is no payment: it undoes its own debts first, and prepays no plan."""
        self.credit += reduce(first, money)
        self.use_credit(day)

    def use_credit(self, day: dt.date) -> None:
        if self.credit:
            self.credit = reduce(self.in_payment_order(day), self.credit)

    def ask(self, debts: Iterable[Debt], amount: Decimal, due: dt.date) -> None:
        """Puts that much of the debts into the minimum."""
        for debt in debts:
            part = min(debt.amount, amount)
            if part > 0:
                debt.amount -= part
                amount -= part
                self.debts.append(replace(debt, amount=part, due=due))

    def open_cycle(self) -> None:
        self.plans = [plan for plan in self.plans if plan.capital]
        self.debts = [debt for debt in self.debts if debt.amount]
        for debt in self.debts:
            debt.age = Age.LAST_CYCLE if debt.age == Age.UNBILLED else Age.OLDER
            debt.before_credits, debt.after_credits = {}, {}
