"""The Nicaraguan guide's method in córdobas, lived day by day, for a line above US$ 1,500."""

import datetime as dt
from decimal import Decimal
from functools import cache

from tests.support.reference_basics import (
    NOTHING,
    ONE_DAY,
    Owed,
    added,
    days_from,
    on,
    pay,
    rounded,
)

ORDER = ["moratory", "interest", "late fee", "service", "principal"]
NOT_FINANCEABLE = ORDER[:3]


def interest_on(balance_days, percent):
    return rounded(balance_days * Decimal(percent) / 36500)


@cache
def official_rate(day):
    """In 2012 it slid by 5%, from 22.9797 on 1 January. Since 2024 it stands still."""
    if day.year >= 2024:
        return Decimal("36.6243")
    slide = Decimal("1.05") ** (Decimal((day - dt.date(2012, 1, 1)).days) / 366)
    return round(Decimal("22.979725") * slide, 4)


class Nicaragua:
    def __init__(self, last_closing):
        self.last_closing, self.debts = last_closing, []
        self.services = [Owed("overdue", NOTHING), Owed("not yet due", NOTHING)]
        self.credit = self.contado = self.held_back = self.unpaid = self.in_mora = NOTHING

    def balance(self):
        return added(self.debts) - self.credit

    def close(self, rows, closing):
        new, fees = [], []
        paid = principal_days = mora_days = NOTHING
        dollars = self.balance() / official_rate(self.last_closing)
        for day in days_from(self.last_closing + ONE_DAY, closing):
            mora_days += self.in_mora
            for row in on(rows, day):
                sign = -1 if row.kind == "payment" else 1
                dollars += sign * row.amount / official_rate(day)
                if row.kind == "payment":
                    paid += row.amount
                    self.apply(row.amount, new)
                else:
                    new.append(Owed(row.kind, row.amount))
                    self.credit = pay(new[-1:], self.credit)
                if row.kind == "cash":
                    fees.append(Owed("service", self.cash_fee(row), since=day))
            principal_days += added([debt for debt in self.debts if self.bears(debt, day)])
            for lot in new:
                lot.daily.append(lot.amount)

        interest = interest_on(self.held_back + principal_days, 45) if paid < self.contado else 0
        self.held_back = sum(sum(lot.daily) for lot in new)
        self.debts.append(Owed("principal", added(new)))
        overdue = min(max(self.unpaid, 0), added(self.debts))
        self.in_mora = max(overdue - added(self.debts, *NOT_FINANCEABLE), 0)
        charges = [
            Owed("moratory", interest_on(mora_days, "22.5")),
            Owed("interest", interest),
            Owed("late fee", rounded(self.balance() / 100) if overdue else NOTHING),
            Owed("service", max(rounded(dollars * official_rate(closing) - self.balance()), 0)),
        ]
        self.last_closing = closing
        return self.statement(charges, fees, overdue)

    @staticmethod
    def cash_fee(row):
        rate = official_rate(row.date)
        return rounded(2 * rate if row.amount <= 50 * rate else row.amount / 20)

    @staticmethod
    def bears(debt, day):
        return debt.name == "principal" or (debt.since and (day - debt.since).days >= 45)

    def apply(self, amount, new):
        before = added(self.debts, "service", "principal")
        queue = sorted(self.debts, key=lambda debt: ORDER.index(debt.name))
        self.credit += pay([*queue, *sorted(new, key=lambda lot: lot.name)], amount)
        financed = before - added(self.debts, "service", "principal")
        # Service charges come before principal, so the new ones don't lower what is in mora.
        not_yet_due = self.services[1].amount
        pay(self.services, financed)
        self.in_mora = max(self.in_mora - financed + not_yet_due - self.services[1].amount, 0)
        self.unpaid -= amount

    def statement(self, charges, fees, overdue):
        moratory, interest, late_fee, maintenance = (charge.amount for charge in charges)
        charges[2].since = self.last_closing
        overdue_services = min(self.in_mora, added(self.debts, "service"))
        self.debts += [*fees, *charges]
        figures = {
            "interest": interest,
            "moratory_interest": moratory,
            "penalty": late_fee,
            "value_maintenance": maintenance,
            "fees": added(fees),
            "overdue": overdue,
        }
        self.credit = pay(sorted(self.debts, key=lambda d: ORDER.index(d.name)), self.credit)
        self.contado = self.balance()
        whole = overdue + added(charges[:3])
        self.unpaid = max(Decimal(int(max(self.contado - whole, 0) // 25 + whole)), overdue)
        services = added(self.debts, "service")
        not_yet_due = min(services - overdue_services, max(self.unpaid - whole, 0))
        self.services[0].amount = min(self.in_mora, services - not_yet_due)
        self.services[1].amount = not_yet_due
        return figures | {"minimum_payment": self.unpaid, "full_payment": self.contado}
