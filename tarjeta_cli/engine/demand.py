"""Which of a closing's debts the minimum asks for."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Mapping
from decimal import Decimal
from operator import attrgetter

from tarjeta_cli.engine.account import Debt
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.debt import REVOLVING_PLANS
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.profile.payment_order import ranks

_NEVER_FINANCED = ("interest", "moratory_interest", "penalty", "capital")
_VERY_OLD = dt.timedelta(days=366)
_amount = attrgetter("amount")
_AllButAmount = tuple[str, str, dt.date, dt.date | None, Decimal | None]


class Demand:
    """The debts at a closing. Those that the minimum asks for carry its due date.

    Where it `finances_fees`, they join the balance that is paid in parts, and are not due at once.
    """

    def __init__(self, debts: Iterable[Debt], terms: Terms, *, finances_fees: bool = False) -> None:
        self.terms, self._finances_fees = terms, finances_fees
        self.debts: list[Debt] = []
        capital: defaultdict[tuple[str, Decimal | None], Decimal] = defaultdict(Decimal)
        for debt in debts:
            if debt.plan in REVOLVING_PLANS and debt.concept in ("capital", "unbilled"):
                capital[debt.plan, debt.tea] += debt.amount
            elif debt.amount:
                self.debts.append(debt)
        self.debts += (
            Debt(plan, "capital", amount, terms.closing, None, tea)
            for (plan, tea), amount in capital.items()
            if amount
        )

    def _is_financed(self, debt: Debt) -> bool:
        return self._finances_fees and debt.concept not in _NEVER_FINANCED

    def add(self, charges: Iterable[Debt]) -> None:
        due = self.terms.due
        for debt in charges:
            if debt.amount > 0:
                plan, concept, amount, since, _due, tea = debt
                is_financed = self._is_financed(debt)
                self.debts.append(
                    debt if is_financed else Debt(plan, concept, amount, since, due, tea)
                )

    def merged(self) -> tuple[Debt, ...]:
        """One debt for all that differ only in amount, so that plans and arrears don't pile up.

        No rule tells apart the dates of very old debts, so those all take the oldest.
        """
        horizon = self.terms.closing - _VERY_OLD
        debts = self.debts
        if any((debt.due or debt.since) < horizon for debt in debts):
            since, due = min(debt.since for debt in debts), min(map(_due_date, debts))
            debts = [
                Debt(d.plan, d.concept, d.amount, since, d.due and due, d.tea)
                if (d.due or d.since) < horizon
                else d
                for d in debts
            ]
        merged: dict[_AllButAmount, Debt] = {}
        for debt in debts:
            key = debt.plan, debt.concept, debt.since, debt.due, debt.tea
            merged[key] = debt.of(merged[key].amount + debt.amount) if key in merged else debt
        return tuple(merged.values())

    def balance(self) -> Decimal:
        return total(map(_amount, self.debts))

    def required(self) -> Decimal:
        return total([debt.amount for debt in self.debts if debt.due])

    def overdue(self) -> Decimal:
        closing = self.terms.closing
        return total([debt.amount for debt in self.debts if debt.due and debt.due <= closing])

    def capital(self) -> dict[str, Decimal]:
        """The revolving capital that no minimum has asked for, by plan."""
        by_plan = dict.fromkeys(REVOLVING_PLANS, ZERO)
        for debt in self.debts:
            if debt.concept == "capital" and debt.plan in by_plan:
                by_plan[debt.plan] += debt.amount
        return by_plan

    def require_capital(self, by_plan: Mapping[str, Decimal]) -> None:
        for plan, amount in by_plan.items():
            if amount:
                wanted = [d for d in self.debts if d.concept == "capital" and d.plan == plan]
                self._move(wanted, amount, self.terms.due, "minimum_capital")

    def require_excess(self, amount: Decimal) -> None:
        if amount:
            capital_first = sorted(self._in_order(None), key=lambda debt: not _is_capital(debt))
            self._move(capital_first, amount, self.terms.due, "excess")

    def set_minimum(self, minimum: Decimal) -> None:
        """Ask for more in the order of payment, or for less in the reverse order."""
        change = minimum - self.required()
        if change > 0:
            self._move(self._in_order(None), change, self.terms.due, "minimum_capital")
        elif change < 0:
            asked = sorted(self._in_order(self.terms.due), key=_is_capital)[::-1]
            self._move(asked, -change, None, "capital")
        if self._finances_fees:
            self._ask_for_charges_first()

    def _ask_for_charges_first(self) -> None:
        """Financed charges take the place of overdue capital where the order pays them sooner."""
        order = self.terms.profile.payment_order
        places, asked = ranks(order.steps), defaultdict[dt.date, Decimal](Decimal)
        charges = [
            debt
            for debt in self.debts
            if self._is_financed(debt)
            and not _is_capital(debt)
            and places[debt.plan, debt.concept] < places["purchase", "minimum_capital"]
        ]
        spare = total(debt.amount for debt in charges if not debt.due)
        if order.overdue_first or not spare:
            return
        capital = [debt for debt in self.debts if debt.concept == "minimum_capital"]
        for debt in [*sorted(capital, key=_due_date, reverse=True), *charges]:
            if debt.due:
                taken = min(spare, debt.amount) if _is_capital(debt) else debt.amount
                spare -= taken if _is_capital(debt) else ZERO
                asked[debt.due] += taken
                self._move([debt], taken, None, "capital")
        for due in sorted(asked):
            self._move(self._in_order(None), asked[due], due, "minimum_capital")

    def write_off(self, amount: Decimal, concept: str = "") -> Decimal:
        """Lower this statement's charges, those of a `concept` first. Returns what is left over."""
        if not amount:
            return amount
        due = self.terms.due

        def rank(debt: Debt) -> tuple[bool, ...]:
            named = debt.concept == concept and debt.plan in REVOLVING_PLANS
            return not named, debt.due != due, _is_capital(debt)

        return self._lower(sorted(self.debts, key=rank), amount)

    def use_credit(self, credit: Decimal) -> Decimal:
        """A credit balance pays what is billed, never cuotas ahead. Returns what is left of it."""
        if not credit:
            return credit
        places = ranks(self.terms.profile.payment_order.steps)
        return self._lower(sorted(self.debts, key=lambda d: places[d.plan, d.concept]), credit)

    def _lower(self, ordered: list[Debt], amount: Decimal) -> Decimal:
        self.debts = []
        for debt in ordered:
            amount -= (taken := min(amount, debt.amount))
            if taken < debt.amount:
                self.debts.append(debt.of(debt.amount - taken))
        return amount

    def _in_order(self, due: dt.date | None) -> list[Debt]:
        places = ranks(self.terms.profile.payment_order.steps)
        chosen = (debt for debt in self.debts if debt.due == due)
        # No statement dates its unpaid mantenimiento, so its place must not depend on its age.
        return sorted(
            chosen,
            key=lambda d: (
                places[d.plan, d.concept],
                d.concept != "value_maintenance",
                d.since,
                d.plan != "cash",
            ),
        )

    def _move(
        self, debts: Iterable[Debt], amount: Decimal, due: dt.date | None, capital_concept: str
    ) -> None:
        """Give `amount` of these debts another due date, splitting the last of them."""
        for debt in list(debts):
            if (taken := min(amount, debt.amount)) <= ZERO:
                return
            amount -= taken
            self.debts.remove(debt)
            if taken < debt.amount:
                self.debts.append(debt.of(debt.amount - taken))
            plan, concept = debt.plan, debt.concept
            if debt.is_revolving_capital:
                concept = capital_concept
            elif due is None and (concept == "capital" or not self._finances_fees):
                plan, concept = "purchase", "capital"
            self.debts.append(Debt(plan, concept, taken, debt.since, due, debt.tea))


def _is_capital(debt: Debt) -> bool:
    return debt.is_revolving_capital


def _due_date(debt: Debt) -> dt.date:
    return debt.due or dt.date.max
