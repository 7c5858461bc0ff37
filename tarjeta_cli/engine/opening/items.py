"""The debts that an opening lists one by one, and what its silences leave unknown."""

from bisect import insort
from collections import Counter
from collections.abc import Iterable, Iterator
from decimal import Decimal

from tarjeta_cli.engine.account import Debt, Span, Unknown
from tarjeta_cli.engine.bill import slot_of
from tarjeta_cli.engine.cuota_billing import cuota_debts
from tarjeta_cli.engine.cuotas import Plan, Row
from tarjeta_cli.engine.interest import interest_method
from tarjeta_cli.engine.movements import plan_name
from tarjeta_cli.engine.running_plans import resume
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.actual import CuotaRow, Opening
from tarjeta_cli.model.debt import ACCOUNT, NAMED_FEES, REVOLVING_PLANS, SLOTS
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.figures import SIDE_CHARGES, Figure
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.needs import Need, OpeningValue
from tarjeta_cli.model.transaction import USES, Kind

_FEES = ("fee", "insurance", "membership", "returned_cheque")


class Items:
    def __init__(self, opening: Opening, terms: Terms) -> None:
        self.opening, self.terms = opening, terms
        self.figures = opening.printed.figures
        self.doubts: dict[Unknown, Need] = {}
        self._fee_dates = sorted(opening.recent_fees or ())

    def doubt(self, unknown: Unknown, key: str) -> None:
        """`key` is what the opening would have to give."""
        self.doubts.setdefault(unknown, OpeningValue(key))

    def error(self, cause: Text, remedy: Text) -> InputError:
        return InputError.of(cause, remedy, self.opening.printed.source)

    def _charge(self, figure: Figure, amount: Decimal) -> Debt:
        plan, concept = slot_of(figure)
        return Debt(plan, concept, amount, self.terms.closing)

    def charges(self) -> Iterator[Debt]:
        for figure in (Figure.INTEREST, *SIDE_CHARGES):
            left = self.figures.get(figure, ZERO)
            for name, amount in self.opening.by_plan.get(figure, {}).items():
                debt = self._charge(figure, amount)
                plan, concept = (ACCOUNT, name) if name in NAMED_FEES else (name, debt.concept)
                is_known = (plan, concept) in SLOTS.values()
                yield debt._replace(plan=plan, concept=concept) if is_known else debt
                left -= amount
            if left > 0:
                yield self._charge(figure, left)

    def unexplained(self, amount: Decimal) -> list[Debt]:
        """Charges that the totals hold and the opening doesn't list. They may hide a cuota."""
        if not amount:
            return []
        profile, printed = self.terms.profile, self.opening.printed
        is_insurance = profile.insurance and amount == self.terms.money(profile.insurance.amount)
        if printed.cuota_rows is None and Figure.CUOTAS not in self.figures and not is_insurance:
            self.doubt(Unknown.PLANS, "cuota_plans")
        # With every unpaid fee listed, what is left can only be earlier mantenimiento de valor.
        maintenance = profile.value_maintenance and self.opening.recent_fees is not None
        return [self._charge(Figure.VALUE_MAINTENANCE if maintenance else Figure.FEES, amount)]

    def overdue(self) -> Iterator[Debt]:
        opening, previous = self.opening, self.terms.previous
        for missed in opening.overdue:
            since = min(missed.due_date, previous.closing)
            for slot, amount in missed.unpaid.items():
                plan, concept = SLOTS[slot]
                if plan in REVOLVING_PLANS and concept in ("capital", "unbilled"):
                    concept = "minimum_capital"
                yield Debt(plan, concept, amount, since, missed.due_date)
        if not opening.overdue and (lump := self.figures.get(Figure.OVERDUE)):
            self.doubt(Unknown.OVERDUE, "overdue")
            due = opening.overdue_since or previous.due
            yield Debt("purchase", "minimum_capital", lump, previous.closing, due)

    def running_cuotas(self) -> tuple[list[Plan], list[Debt]]:
        """The plans that go on, and the cuotas that this statement billed."""
        terms, rows = self.terms, self.opening.printed.cuota_rows
        plans: list[Plan] = []
        debts: list[Debt] = []
        for printed in (*(rows or ()), *self._not_yet_billed()):
            running = resume(printed, terms)
            if running is None:
                raise self.error(
                    _("A cuota plan of the opening can't be rebuilt from what is given."),
                    _("Give its date and amount, or its cuota and the balance after it."),
                )
            plans.append(running.plan)
            debts += self._billed_cuota(printed, running.row)
        billed = total(debt.amount for debt in debts)
        if (unlisted := self.figures.get(Figure.CUOTAS, billed) - billed) > 0:
            self.doubt(Unknown.PLANS, "cuota_plans")
            interest = ZERO if rows else self.figures.get(Figure.CUOTA_INTEREST, ZERO)
            debts += cuota_debts(
                terms.profile.cuotas.default_plan, unlisted, interest, terms.closing
            )
        return plans, debts

    def _not_yet_billed(self) -> Iterator[CuotaRow]:
        """Plans of the cycle's last days, which are among the movements and not in the table."""
        printed, terms = self.opening.printed, self.terms
        shown = Counter((r.amount, r.cuotas) for r in printed.cuota_rows or () if not r.number)
        for row in printed.movements or ():
            is_plan = row.cuotas and row.kind in USES
            if (
                is_plan
                and terms.calendar.first_cuota_cycle(row.date, row.booked, terms.profile)
                > terms.cycle
            ):
                shown[row.amount, row.cuotas] -= 1
                if shown[row.amount, row.cuotas] < 0:
                    line = CuotaRow(row.date, row.amount, 0, row.cuotas, row.tea)
                    yield line._replace(plan=plan_name(row), description=row.description)

    def _billed_cuota(self, printed: CuotaRow, computed: Row | None) -> list[Debt]:
        cuota = computed.cuota if printed.cuota is None and computed else printed.cuota
        if not cuota or not printed.number:
            return []
        interest = printed.interest if printed.capital is None else cuota - printed.capital
        if interest is None:
            interest = computed.interest if computed else ZERO
        plan = printed.plan or self.terms.profile.cuotas.default_plan
        return cuota_debts(plan, cuota, interest, self.terms.closing)

    def dated(self, debts: Iterable[Debt]) -> list[Debt]:
        """The same debts, each fee cut by the dates of `recent_fees`: when it bears interest."""
        dated = []
        for debt in debts:
            left = debt.amount
            if debt.concept in _FEES:
                parts = list(self._take_dates(debt))
                dated += parts
                left -= total(part.amount for part in parts)
                if left and self.terms.profile.revolving.fees_free_days:
                    self.doubt(Unknown.FEE_DATES, "recent_fees")
            if left:
                dated.append(debt._replace(amount=left))
        return dated

    def older_fees(self, most: Decimal) -> list[Debt]:
        """Fees of earlier statements, which the balance holds and no figure lists."""
        return list(self._take_dates(self._charge(Figure.FEES, most)))

    def _take_dates(self, debt: Debt) -> Iterator[Debt]:
        """The oldest go to overdue fees, and the newest to others."""
        left = debt.amount
        while left > 0 and self._fee_dates:
            day, amount = self._fee_dates.pop(0 if debt.due else -1)
            left -= (taken := min(left, amount))
            if amount > taken:
                insort(self._fee_dates, (day, amount - taken))
            yield debt._replace(amount=taken, since=day)

    def held_back(self, owed: Decimal) -> Iterator[Span]:
        """No statement prints it. It comes from that cycle's movements, unless it is given."""
        figures, terms, movements = self.figures, self.terms, self.opening.printed.movements
        is_billed = interest_method(terms.profile).has_two_figures
        if is_billed or self.opening.deferred_interest is not None or not owed:
            return
        cash_too = terms.profile.revolving.cash == "like_purchases"
        if movements is None:
            # Purchases are net of refunds.
            bought = figures.get(Figure.PURCHASES) != 0 or figures.get(Figure.REFUNDS)
            if bought or (cash_too and figures.get(Figure.CASH)):
                self.doubt(Unknown.HELD_BACK, "deferred_interest")
            return
        kinds = (Kind.PURCHASE, Kind.CASH) if cash_too else (Kind.PURCHASE,)
        rows = [row for row in movements if row.kind in kinds and not row.cuotas]
        refunded = any(row.kind is Kind.REFUND for row in movements)
        # Money beyond the previous balance went to this use, on days that are not known.
        paid = figures.get(Figure.PAYMENTS, ZERO)
        overpaid = bool(rows) and paid > figures.get(Figure.PREVIOUS_BALANCE, paid)
        if refunded or overpaid or total(row.amount for row in rows) > owed:
            self.doubt(Unknown.HELD_BACK, "deferred_interest")
        for row in rows:
            yield Span(row.kind.value, row.amount, row.date, terms.closing, row.tea)
