"""Compensatory interest on revolving capital, by each of the three methods."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal

from tarjeta_cli.engine import rates
from tarjeta_cli.engine.account import Account, Span
from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.capital import Capital
from tarjeta_cli.engine.ledger import Ledger
from tarjeta_cli.engine.stretches import as_one_sum, priced, rate_keys, shares, sum_of
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.debt import REVOLVING_PLANS
from tarjeta_cli.model.derivation import Step, Stretch
from tarjeta_cli.model.money import ZERO, cents, total
from tarjeta_cli.model.statement import INTEREST_PARTS


class Interest:
    """Charges a cycle's interest to the bill, and keeps what the closing needs to know of it.

    `waivable` is what paying in full takes off; it is negative where paying in full costs more.
    """

    def __init__(self, ledger: Ledger, bill: Bill, terms: Terms) -> None:
        self.ledger, self.bill, self.terms = ledger, bill, terms
        self.method = terms.profile.revolving
        self.split = dict.fromkeys(INTEREST_PARTS, ZERO)
        self.by_plan: defaultdict[str, Decimal] = defaultdict(Decimal)
        self.held_back: tuple[Span, ...] = ()
        self.waivable = ZERO
        self.carried = False
        self._if_total = ZERO
        self._capital = Capital(ledger, terms)

    def accrue(self, account: Account, *, grace: bool) -> None:
        if self.method.method == "projected":
            self._accrue_projected(grace=grace)
            self.bill.doubt("interest", None if grace else account.doubts.get("held_back"))
        else:
            self._accrue_with_grace(account, grace=grace)
        if grace and account.full_payment > 0:
            last = self.terms.previous.deadline
            self.bill.note("interest", "grace", ZERO, full=account.full_payment, deadline=last)
        if self.ledger.lots:
            self.bill.rests_on("interest", ["revolving.method"])
        if any(item.is_revolving_capital for item in self.ledger.items):
            self.bill.rests_on("interest", ["revolving.method"])
            self.carried = not grace
            if not grace or self.method.method != "projected":
                self.bill.doubt("interest", account.doubts.get("capital"))

    def _accrue_with_grace(self, account: Account, *, grace: bool) -> None:
        terms, posted = self.terms, self.method.method == "posted"
        graced = REVOLVING_PLANS if self.method.cash == "like_purchases" else ("purchase",)
        stretches = []
        if not grace:
            stretches += priced("deferred", account.held_back, terms)
            self._charge_given(account)
        if not grace or (account.carried and not self.method.grace_covers_older_capital):
            stretches += priced(
                "accrued", self._capital.old(graced, terms.start, terms.closing), terms
            )
        if self.method.cash == "at_closing":
            cash = [
                *self._capital.old(["cash"], terms.start, terms.closing),
                *self._capital.new(["cash"]),
            ]
            stretches += priced("accrued", cash, terms)
        self.charge(stretches)
        if self.method.cash == "in_advance":
            self._accrue_cash_in_advance()
        if posted:
            self.waivable = self.charge(priced("deferred", self._capital.new(graced), terms))
        else:
            self.held_back = tuple(self._capital.new(graced))

    def _charge_given(self, account: Account) -> None:
        self.bill.doubt("interest", account.doubts.get("held_back"))
        if amount := account.held_back_amount:
            self._add("deferred", "purchase", amount)
            self.bill.note("interest", "held_back", amount)

    def _accrue_cash_in_advance(self) -> None:
        """The last statement billed up to its due date, and this one bills up to its own."""
        terms = self.terms
        old = self._capital.old(["cash"], terms.previous.due + DAY, terms.due)
        ahead = [
            Span("cash", lot.amount, terms.closing + DAY, terms.due, lot.tea)
            for lot in self._capital.lots(["cash"])
            if lot.amount
        ]
        accrued = priced("accrued", [*old, *self._capital.new(["cash"])], terms)
        self.charge([*accrued, *priced("projected", ahead, terms)])

    def _accrue_projected(self, *, grace: bool) -> None:
        terms = self.terms
        old = [] if grace else list(self._capital.old(REVOLVING_PLANS, terms.start, terms.closing))
        self.charge(priced("accrued", [*old, *self._capital.new(REVOLVING_PLANS)], terms))
        # Paying in full leaves out the cycle's purchases, and bears interest up to the due date.
        carried = priced("accrued", old, terms)
        ahead: defaultdict[tuple[str, Decimal | None], Decimal] = defaultdict(Decimal)
        for item in self.ledger.items if old else ():
            if item.is_revolving_capital and item.concept == "capital":
                ahead[item.plan, item.tea] += item.amount
        for stretch, amount in zip(carried, shares(carried, terms), strict=True):
            ahead[stretch.plan, None] += amount
        cash = priced("accrued", self._capital.new(["cash"], terms.due), terms)
        for stretches in (carried, self._ahead(ahead.items()), cash):
            self._if_total += sum_of(stretches, terms)
            self.bill.working["interest_if_total"] += as_one_sum(stretches)

    def project(self, minimum_capital: Mapping[str, Decimal]) -> None:
        """Interest in advance on what the minimum will pay, up to the day before it is due."""
        bases = [
            ((plan, None), minimum_capital.get(plan, ZERO) + self.by_plan[plan])
            for plan in REVOLVING_PLANS
        ]
        self.charge(self._ahead(bases))
        self.waivable = self.split["accrued"] + self.split["projected"] - self._if_total

    def growth_ahead(self, plan: str) -> Decimal:
        """The projected interest on 1."""
        large = Decimal(10**12)  # So that a method which rounds each stretch loses nothing.
        return total(stretch.amount for stretch in self._ahead([((plan, None), large)])) / large

    def _ahead(self, bases: Iterable[tuple[tuple[str, Decimal | None], Decimal]]) -> list[Stretch]:
        first, last = self.terms.closing + DAY, self.terms.due - DAY
        pieces = [Span(plan, base, first, last, tea) for (plan, tea), base in bases if base > 0]
        return priced("projected", pieces, self.terms)

    def unwaivable(self) -> Decimal:
        """So far, the interest that is owed even when paying in full."""
        if self.method.method == "projected":
            return self._if_total + self.split["overdue"]
        return self.bill.figures["interest"] - self.waivable

    def minimum_covers_total(
        self, minimum_capital: Mapping[str, Decimal], capital: Mapping[str, Decimal]
    ) -> bool:
        left = total(capital.values()) - total(minimum_capital.values())
        return self.method.method == "projected" and left <= max(self.waivable, ZERO)

    def settle(self) -> None:
        """Take the bank's figures where they are given, and state the one for paying in full."""
        bill, figures = self.bill, self.bill.figures
        computed = figures["interest"]
        bill.settle("interest")
        self.split["accrued"] += figures["interest"] - computed
        if self.method.method == "held_back":
            figures["interest_if_total"] = figures["interest"]
            return
        if_total = bill.billed.figures.get("interest_if_total", computed - self.waivable)
        figures["interest_if_total"], self.waivable = if_total, figures["interest"] - if_total

    def keep_only_total(self) -> None:
        """The minimum is the whole debt, so there is only the interest for paying in full."""
        bill = self.bill
        late = _of_part(bill.working["interest"], "overdue")
        projected = sum_of(_of_part(bill.working["interest_if_total"], "projected"), self.terms)
        bill.working["interest"] = [*bill.working.pop("interest_if_total", ()), *late]
        self.split.update(accrued=self._if_total - projected, projected=projected)
        bill.change("interest", bill.figures["interest"] - self.waivable)
        self.waivable = ZERO

    def charge(self, stretches: Sequence[Stretch], rate_name: str = "") -> Decimal:
        """Bill stretches that are rounded together, and return their sum."""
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
            self._add(part, plan, amount)
        if stretches:
            self.bill.working["interest"] += as_one_sum(stretches)
            self.bill.rests_on("interest", rate_keys(stretches, self.terms, rate_name))
        return total(amounts.values())

    def _add(self, part: str, plan: str, amount: Decimal) -> None:
        self.split[part] += amount
        if part == "accrued":
            self.by_plan[plan] += amount
        self.bill.charge("interest", amount, (plan, "interest"))


def _of_part(working: Iterable[Step | Stretch], part: str) -> list[Stretch]:
    return [line for line in working if isinstance(line, Stretch) and line.part == part]
