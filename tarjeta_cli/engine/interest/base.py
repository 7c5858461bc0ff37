"""What the methods of interest share: pricing stretches, and taking the bank's figures."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from typing import ClassVar

from tarjeta_cli.engine import rates
from tarjeta_cli.engine.account import Account, Span, Unknown
from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.interest.capital import Capital
from tarjeta_cli.engine.interest.conventions import Conventions
from tarjeta_cli.engine.ledger import Ledger
from tarjeta_cli.engine.stretches import as_one_sum, priced, rate_keys, shares
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.debt import REVOLVING_PLANS
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import ZERO, cents, total
from tarjeta_cli.model.statement import INTEREST_PARTS
from tarjeta_cli.model.working import Stretch

INTEREST, IF_TOTAL = Figure.INTEREST, Figure.INTEREST_IF_TOTAL


def graced_plans(cash_rule: str) -> Sequence[str]:
    return REVOLVING_PLANS if cash_rule == "like_purchases" else ("purchase",)


class Interest(ABC):
    """Charges a cycle's interest to the bill, and keeps what the closing needs to know of it.

    `waivable` is what paying in full takes off; it is negative where paying in full costs more.
    """

    # Whether a statement has one interest for paying the minimum and another for the total.
    has_two_figures: ClassVar[bool] = True
    # The total that the next statement opens with.
    carried_total: ClassVar[Figure] = Figure.BALANCE

    def __init__(self, ledger: Ledger, bill: Bill, terms: Terms) -> None:
        self.ledger, self.bill, self.terms = ledger, bill, terms
        self.conventions = Conventions(terms.profile)
        self.capital = Capital(ledger, self.conventions, terms)
        self.split = dict.fromkeys(INTEREST_PARTS, ZERO)
        self.accrued: defaultdict[str, Decimal] = defaultdict(Decimal)
        self.held_back: tuple[Span, ...] = ()
        self.waivable = ZERO
        self.carried = False

    def accrue(self, account: Account, *, grace: bool) -> None:
        """`grace` says that the last statement was paid in full and in time."""
        self.split["accrued"] += self.bill.figures[INTEREST]  # That of a cancelled plan.
        self._accrue(account, grace=grace)
        bill, old = self.bill, [item for item in self.ledger.items if item.is_revolving_capital]
        self.carried = bool(old) and not grace
        # Paying in full leaves old capital only where the payment went to dearer, newer cash.
        if grace and any(item.amount for item in old):
            self.carried = self._stays_older()
        if old or self.ledger.lots:
            bill.rests_on(INTEREST, "revolving.method", *self.capital.keys)
        if self.carried:
            bill.doubt(INTEREST, account.doubts.get(Unknown.FEE_DATES))

    def _stays_older(self) -> bool:
        """Whether capital that outlived a payment in full bears interest until the next one."""
        self.bill.rests_on(INTEREST, "revolving.grace_covers_older_capital")
        if self.conventions.grace_covers_older_capital():
            return False
        self.bill.rests_on(INTEREST, "revolving.older_capital")
        return self.conventions.only_carried_is_older()

    @abstractmethod
    def _accrue(self, account: Account, *, grace: bool) -> None: ...

    def growth_ahead(self, plan: str) -> Decimal:
        """The interest on 1 that the minimum is billed in advance."""
        return ZERO

    def close(self, foresee: Callable[[], Mapping[str, Decimal]], capital: Decimal) -> bool:
        """Finish, given a way to foresee the minimum's capital. True if it must be all there is."""
        return False

    def unwaivable(self) -> Decimal:
        """So far, the interest that is owed even when paying in full."""
        return self.bill.figures[INTEREST] - self.waivable

    def settle(self) -> None:
        """Take the bank's figures where they are given, and state the one for paying in full."""
        bill = self.bill
        ours = bill.figures[INTEREST]
        bill.settle(INTEREST)
        billed = bill.figures[INTEREST]
        self.split["accrued"] += billed - ours
        bill.state(IF_TOTAL, ours - self.waivable)
        if IF_TOTAL not in bill.billed and not self.has_two_figures and billed != ours:
            bill.figures[IF_TOTAL], bill.own[IF_TOTAL] = billed, ours
        self.waivable = billed - bill.figures[IF_TOTAL]

    def cash_rule(self, account: Account) -> str:
        """With no cash they all give the same, and this one is the least work."""
        items = (*self.ledger.items, *self.ledger.lots)
        has_cash = "cash" in {item.plan for item in items}
        if has_cash:
            self.bill.rests_on(INTEREST, "revolving.cash")
        has_cash = has_cash or "cash" in {span.plan for span in account.held_back}
        return self.conventions.cash() if has_cash else "like_purchases"

    def on_old_capital(
        self, plans: Sequence[str], account: Account, *, grace: bool
    ) -> list[Stretch]:
        """Paying in full waives it, or only the part on the last statement's own use."""
        if not grace:
            return self.on_capital(plans)
        if account.carried:
            self.bill.rests_on(INTEREST, "revolving.grace_covers_older_capital")
        if not account.carried or self.conventions.grace_covers_older_capital():
            return []
        self.bill.rests_on(INTEREST, "revolving.older_capital")
        exempt = account.newest if self.conventions.only_carried_is_older() else ()
        return self.on_capital(plans, exempt)

    def on_capital(
        self, plans: Sequence[str], exempt: Sequence[tuple[str, Decimal]] = ()
    ) -> list[Stretch]:
        pieces = self.capital.old(plans, self.terms.start, self.terms.closing, exempt=exempt)
        return priced("accrued", pieces, self.terms)

    def charge_with_cash(self, stretches: Sequence[Stretch], cash_rule: str) -> None:
        """Bill these stretches, and the cash that has no grace."""
        terms, capital = self.terms, self.capital
        if cash_rule == "at_closing":
            new = priced("accrued", capital.new(["cash"]), terms)
            stretches = [*stretches, *self.on_capital(["cash"]), *new]
        self.charge(stretches)
        if cash_rule == "in_advance":
            # The last statement billed up to its due date, and this one bills up to its own.
            old = capital.old(["cash"], terms.previous.due + DAY, terms.due)
            ahead = [
                Span("cash", lot.amount, terms.closing + DAY, terms.due, lot.tea)
                for lot in capital.lots(["cash"])
                if lot.amount
            ]
            accrued = priced("accrued", [*old, *capital.new(["cash"])], terms)
            self.charge([*accrued, *priced("projected", ahead, terms)])

    def charge(self, stretches: Sequence[Stretch], rate_name: str = "") -> Decimal:
        """Bill stretches that are rounded together, and return their sum."""
        if not stretches:
            return ZERO
        amounts: defaultdict[tuple[str, str], Decimal] = defaultdict(Decimal)
        closing = self.terms.closing
        for stretch, amount in zip(stretches, shares(stretches, self.terms), strict=True):
            if stretch.last > closing and stretch.part == "accrued":
                days = max((closing - stretch.first).days + 1, 0)
                so_far = cents(
                    rates.interest(stretch.capital, stretch.rate, days, stretch.conversion)
                )
                amounts["projected", stretch.plan] += amount - so_far
                amount = so_far
            amounts[stretch.part, stretch.plan] += amount
        for (part, plan), amount in amounts.items():
            self.add(part, plan, amount)
        self.show(INTEREST, stretches, rate_name)
        return total(amounts.values())

    def show(self, figure: Figure, stretches: Sequence[Stretch], rate_name: str = "") -> None:
        if stretches:
            self.bill.working[figure] += as_one_sum(stretches)
            keys = rate_keys(stretches, self.terms, rate_name)
            self.bill.rests_on(INTEREST, "revolving.conversion", "revolving.rounding", *keys)

    def add(self, part: str, plan: str, amount: Decimal) -> None:
        self.split[part] += amount
        if part == "accrued":
            self.accrued[plan] += amount
        self.bill.charge(INTEREST, amount, (plan, "interest"))
