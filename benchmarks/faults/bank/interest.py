"""The interest of a cycle, from each debt's daily amounts."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import groupby

from benchmarks.faults.bank.ledger import REVOLVING, Age, Debt, Ledger, total
from benchmarks.faults.bank.records import Cycle
from benchmarks.faults.bank.terms import DAY, ZERO, Card, Conversion, cents, days_from, growth

Daily = dict[dt.date, Decimal]
_FEES_FREE_DAYS = 45


def added(series: Iterable[Daily]) -> Daily:
    daily: Daily = defaultdict(Decimal)
    for amounts in series:
        for day, amount in amounts.items():
            daily[day] += amount
    return dict(sorted(daily.items()))


def after(first_left_out: dt.date, daily: Daily) -> Daily:
    return {day: amount for day, amount in daily.items() if day > first_left_out}


def stretches(daily: Daily) -> list[tuple[Decimal, int]]:
    """Each run of constant capital, with its days."""
    return [(capital, len(list(run))) for capital, run in groupby(daily.values()) if capital]


def layers(daily: Daily) -> list[tuple[Decimal, int]]:
    """Each part of the capital, with the days for which it was owed without a break."""
    owed: list[tuple[Decimal, int]] = []  # An amount, and the day on which it began.
    ended, level = [], ZERO
    for today, capital in enumerate([*daily.values(), ZERO]):
        if capital > level:
            owed.append((capital - level, today))
            level = capital
        while level > capital:
            amount, began = owed.pop()
            paid = min(amount, level - capital)
            ended.append((paid, today - began))
            level -= paid
            if paid < amount:
                owed.append((amount - paid, began))
    return ended


@dataclass
class Interest:
    """Unrounded where the bank rounds only the sum."""

    billed: Decimal = ZERO  # The figure for paying the minimum.
    on_cash: Decimal = ZERO  # The part of it that is on cash.
    if_total: Decimal = ZERO
    held_back: list[tuple[Debt, Decimal]] = field(default_factory=list)

    def add(self, concept: str, *, billed: Decimal, if_total: Decimal) -> None:
        self.billed += billed
        self.if_total += if_total
        if concept == "cash":
            self.on_cash += billed

    def charge(self, concept: str, amount: Decimal) -> None:
        self.add(concept, billed=amount, if_total=amount)


@dataclass
class Reckoning:
    """The interest of one cycle in one currency."""

    card: Card
    currency: str
    cycle: Cycle
    ledger: Ledger
    paid_in_full: bool

    def with_grace(self, held_back: list[tuple[Debt, Decimal]]) -> Interest:
        """The methods `held_back` and `posted`."""
        method, interest = self.card.method, Interest()
        if not self.paid_in_full:
            for debt, amount in held_back:
                interest.charge(debt.concept, amount)
            interest.charge("purchase", self._on_unpaid_fees())
        for concept in REVOLVING:
            new, carried = self._new_and_carried(concept)
            if concept == "cash" and method.cash != "like_purchases":
                interest.charge(concept, self._on_cash(new, carried))
                continue
            if self.paid_in_full and method.grace_covers_older_capital:
                carried = []
            elif self.paid_in_full:
                carried = [debt for debt in carried if debt.age == Age.OLDER]
            interest.charge(concept, self._on(self._daily(carried), concept))
            for debt in new:
                deferred = self._on(self._daily([debt]), concept)
                if method.interest == "posted":
                    interest.add(concept, billed=deferred, if_total=ZERO)
                else:
                    interest.held_back.append((debt, deferred))
        interest.charge("purchase", self._on_overdue_cuotas())
        # What may be reversed is a line of its own, so it is rounded apart.
        interest.billed = cents(interest.if_total) + cents(interest.billed - interest.if_total)
        return interest

    def projected(self, minimum_capital: dict[str, Decimal]) -> Interest:
        """BBVA's two figures. Capital whose interest was billed in advance is left out."""
        accrued, projected = Interest(), Interest()
        days_ahead = (self.cycle.due - self.cycle.closing).days - 1
        last_due = self.card.due(self.cycle.month - 1)
        for concept in REVOLVING:
            new, carried = self._new_and_carried(concept)
            bearing = [] if self.paid_in_full else [d for d in carried if d.due != last_due]
            on_carried = self._on(self._daily(bearing), concept)
            on_all = on_carried + sum(self._on(self._daily([debt]), concept) for debt in new)
            accrued.add(concept, billed=on_all, if_total=on_carried)
            running = total(debt for debt in carried if not debt.due)
            ahead = growth(self.card.method.conversion, self._rate(concept), days_ahead)
            projected.add(
                concept,
                billed=self._rounded((minimum_capital[concept] + cents(on_all)) * ahead),
                if_total=self._rounded((running + cents(on_carried)) * ahead),
            )
            if concept == "cash":
                projected.if_total += sum(self._on(self._to_due_date([d]), concept) for d in new)
        overdue = cents(self._on_overdue_cuotas())
        return Interest(
            billed=cents(accrued.billed) + cents(projected.billed) + overdue,
            on_cash=accrued.on_cash + projected.on_cash,
            if_total=cents(accrued.if_total) + cents(projected.if_total) + overdue,
        )

    def moratory(self) -> Decimal:
        """Simple interest on overdue capital. The day of payment bears it."""
        concepts = [*REVOLVING, "cuota_capital"]
        conversion: Conversion = "nominal_360"
        if self.card.issuer == "nicaragua":
            concepts.append("fees")
            conversion = "nominal_365"
        daily = added(after(d.due, d.before_credits) for d in self.ledger.of(*concepts) if d.due)
        rate = self.card.rates[self.currency].moratory
        return cents(self._sum(stretches(daily), conversion, rate))

    def _on_cash(self, new: list[Debt], carried: list[Debt]) -> Decimal:
        series = [self._daily([debt]) for debt in new]
        if self.card.method.cash == "at_closing":
            series.append(self._daily(carried))
        else:
            # Cencosud's example rounds a new withdrawal's two parts, and carried cash once.
            series += [after(self.cycle.closing, self._to_due_date([debt])) for debt in new]
            series.append(after(self.card.due(self.cycle.month - 1), self._to_due_date(carried)))
        return sum((self._on(daily, "cash") for daily in series), ZERO)

    def _on_overdue_cuotas(self) -> Decimal:
        cuotas = self.ledger.of("cuota_capital")
        return self._on(added(after(d.due, d.after_credits) for d in cuotas if d.due), "purchase")

    def _on_unpaid_fees(self) -> Decimal:
        if self.card.issuer != "nicaragua":
            return ZERO
        fees = self.ledger.of("fees", "penalty")
        free = DAY * (_FEES_FREE_DAYS - 1)
        return self._on(added(after(d.since + free, d.after_credits) for d in fees), "purchase")

    def _new_and_carried(self, concept: str) -> tuple[list[Debt], list[Debt]]:
        debts = self.ledger.of(concept)
        new = [debt for debt in debts if debt.age == Age.UNBILLED]
        return new, [debt for debt in debts if debt.age != Age.UNBILLED]

    def _daily(self, debts: list[Debt]) -> Daily:
        is_late = self.card.method.payment_counts_from == "next_day"
        series = [debt.before_credits if is_late else debt.after_credits for debt in debts]
        if self.card.method.quirk == "use_counts_from_next_day":
            series = [after(debt.since, daily) for debt, daily in zip(debts, series, strict=True)]
        return added(series)

    def _to_due_date(self, debts: list[Debt]) -> Daily:
        ahead = days_from(self.cycle.closing + DAY, self.cycle.due)
        return self._daily(debts) | dict.fromkeys(ahead, total(debts))

    def _rate(self, concept: str) -> Decimal:
        rates = self.card.rates[self.currency]
        return rates.cash if concept == "cash" else rates.purchase

    def _on(self, daily: Daily, concept: str) -> Decimal:
        method = self.card.method
        parts = layers(daily) if method.compounding == "unbroken" else stretches(daily)
        amount = self._sum(parts, method.conversion, self._rate(concept))
        if method.quirk == "year_of_365":
            return self._rounded(amount * 360 / 365)
        if method.quirk == "rate_by_cycle":
            return self._rounded(amount * 30 / len(days_from(self.cycle.start, self.cycle.closing)))
        return amount

    def _sum(self, parts: list[tuple[Decimal, int]], how: Conversion, rate: Decimal) -> Decimal:
        amounts = (capital * growth(how, rate, days) for capital, days in parts)
        return sum(map(self._rounded, amounts), ZERO)

    def _rounded(self, amount: Decimal) -> Decimal:
        return cents(amount) if self.card.method.rounding == "each_stretch" else amount
