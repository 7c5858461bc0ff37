"""Cencosud's method, lived day by day: closing on the 20th, due on the 15th, before 2021."""

from collections import Counter
from dataclasses import dataclass
from decimal import Decimal

from tests.support.reference_basics import (
    NOTHING,
    ONE_DAY,
    Owed,
    added,
    days_from,
    growth,
    months_later,
    on,
    pay,
    rounded,
    runs,
)

TEA = {"purchase": "99.9", "cash": "116", "cuotas": "99.9", "cash_cuotas": "116", "loan": "79.4"}
ORDER = [
    *("insurance", "penalty", "cash fee", "cash interest", "cash minimum"),
    *("cash_cuotas fee", "cash_cuotas interest", "cash_cuotas capital"),
    *("loan fee", "loan interest", "loan capital"),
    *("purchase interest", "purchase minimum", "cuotas interest", "cuotas capital"),
]
CUOTA_PLANS = ("cash_cuotas", "loan", "cuotas")


def simple_interest(plan, daily):
    factor = growth(TEA[plan], 30) / 30
    return sum((rounded(capital * days * factor) for capital, days in runs(daily)), NOTHING)


def rung(days):
    return sum(days >= first for first in (1, 31, 61, 91))


def penalty_for(days, minimum):
    share = rounded(minimum * Decimal("0.15"))
    return [NOTHING, min(max(share, 45), 50), 55, 65, min(max(share, 65), 250)][rung(days)]


@dataclass
class Plan:
    name: str
    amount: Decimal
    dues: list
    since: object
    cuota: Decimal


class Cencosud:
    def __init__(self):
        self.asked, self.plans, self.held_back = [], [], NOTHING
        self.capital = {plan: Owed(plan, NOTHING) for plan in ("cash", "purchase")}
        self.credit = self.full = NOTHING
        self.minimums = {}

    def close(self, rows, closing):
        self.closing, self.due = closing, months_later(closing, 1, 15)
        self.last_closing, self.last_due = months_later(closing, -1, 20), closing.replace(day=15)
        self.new, self.charges, self.bought = [], [], []
        self.in_time = self.itf = NOTHING
        self.daily = {"purchase": [], "cash": [], "late cuotas": []}
        self.late = {}
        for day in days_from(self.last_closing + ONE_DAY, closing):
            self.late |= {i.due: (day - i.due).days for i in self.asked if i.amount and i.due < day}
            for row in on(rows, day):
                getattr(self, row.kind)(row)
            self.end_of(day)
        return self.statement()

    def purchase(self, row, plan="purchase"):
        if row.cuotas:
            return self.start_plan(row, {"purchase": "cuotas", "cash": "cash_cuotas"}[plan])
        lot = Owed(plan, row.amount)
        self.credit = pay([lot], self.credit)
        self.new.append(lot)
        if plan == "purchase":
            self.bought.append((row.amount, lot))
        return None

    def cash(self, row):
        self.cash_fee(row, "cash_cuotas" if row.cuotas else "cash")
        self.purchase(row, "cash")

    def loan(self, row):
        self.cash_fee(row, "loan")
        self.start_plan(row, "loan")

    def cash_fee(self, row, plan):
        self.tax(row)
        if row.channel == "atm":
            self.charge(f"{plan} fee", rounded(row.amount * Decimal("0.0399")))

    def tax(self, row):
        self.itf += row.amount // 1000 * Decimal("0.05")

    def start_plan(self, row, name):
        skipped = (self.closing - row.date).days <= 2
        dues = [months_later(self.due, skipped + n, 15) for n in range(row.cuotas)]
        factors = sum(1 / (1 + growth(TEA[name], (due - row.date).days + 1)) for due in dues)
        cuota = rounded(row.amount / factors)
        self.plans.append(Plan(name, row.amount, dues, row.date - ONE_DAY, cuota))

    def refund(self, row):
        """It undoes an equal purchase of the cycle; else it is a payment to purchases first."""
        equal = [entry for entry in self.bought if entry[0] == row.amount][-1:]
        self.bought = [entry for entry in self.bought if not equal or entry is not equal[0]]
        if not equal and row.date <= self.last_due:
            self.in_time += row.amount
        purchases = [
            *(lot for _amount, lot in equal),
            self.capital["purchase"],
            *(item for item in self.asked if item.name == "purchase minimum"),
            *(lot for lot in self.new if lot.name == "purchase"),
        ]
        self.apply(pay(purchases, row.amount), row.date)

    def payment(self, row):
        self.tax(row)
        if row.date <= self.last_due:
            self.in_time += row.amount
        self.apply(row.amount, row.date)

    def apply(self, amount, day):
        def priority(item):
            return not (item.due < day or item.name == "penalty"), ORDER.index(item.name), item.due

        queue = [
            *sorted(self.asked, key=priority),
            *self.capital.values(),
            *sorted(self.new, key=lambda lot: lot.name),
            *sorted(self.plans, key=lambda plan: CUOTA_PLANS.index(plan.name)),
        ]
        self.credit += pay(queue, amount)

    def end_of(self, day):
        for plan, capital in self.capital.items():
            self.daily[plan].append(capital.amount + added(self.asked, f"{plan} minimum"))
        overdue = [item for item in self.asked if item.due < day]
        self.daily["late cuotas"].append(added(overdue, *(f"{p} capital" for p in CUOTA_PLANS)))
        for lot in self.new:
            lot.daily.append(lot.amount)

    def charge(self, name, amount):
        self.charges.append(Owed(name, amount, self.due))

    def charge_interest(self):
        if self.in_time < self.full:
            accrued = simple_interest("purchase", self.daily["purchase"])
            self.charge("purchase interest", self.held_back + accrued)
        self.charge("purchase interest", simple_interest("purchase", self.daily["late cuotas"]))
        ahead = (self.due - self.closing).days
        unbilled = self.daily["cash"][(self.last_due - self.last_closing).days :]
        self.charge("cash interest", simple_interest("cash", unbilled + unbilled[-1:] * ahead))
        self.held_back = NOTHING
        for lot in self.new:
            so_far = simple_interest(lot.name, lot.daily)
            if lot.name == "cash":
                self.charge("cash interest", so_far + simple_interest("cash", [lot.amount] * ahead))
            else:
                self.held_back += so_far
            self.capital[lot.name].amount += lot.amount

    def charge_penalty(self):
        """For a minimum newly missed, or for an older one that reaches a higher rung."""
        if not self.late:
            return
        oldest = min(self.late)
        days = self.late[oldest]
        if self.last_due in self.late or rung(days) > rung((self.last_closing - oldest).days):
            missed = self.last_due if days <= 30 else oldest
            self.charge("penalty", penalty_for(days, self.minimums[missed]))

    def bill_cuotas(self):
        billed = Counter()
        for plan in self.plans:
            if plan.amount and plan.dues[0] == self.due:
                days = (plan.dues.pop(0) - plan.since).days
                interest = rounded(plan.amount * growth(TEA[plan.name], days))
                capital = min(plan.cuota - interest, plan.amount) if plan.dues else plan.amount
                plan.amount, plan.since = plan.amount - capital, self.due
                self.charge(f"{plan.name} interest", interest + min(capital, 0))
                self.charge(f"{plan.name} capital", max(capital, 0))
                billed.update(cuotas=capital + interest, cuota_interest=interest)
        return {name: billed[name] for name in ("cuotas", "cuota_interest")}

    def ask_for_capital(self):
        shares = {plan: rounded(capital.amount / 36) for plan, capital in self.capital.items()}
        for plan, capital in self.capital.items():
            shares[plan] = min(shares[plan] + max(30 - sum(shares.values()), 0), capital.amount)
            capital.amount -= shares[plan]
            self.charge(f"{plan} minimum", shares[plan])

    def statement(self):
        self.charge_interest()
        self.charge_penalty()
        debts = [*self.asked, *self.charges, *self.capital.values(), *self.plans]
        if added(debts) > self.credit:
            self.charge("insurance", Decimal("7.90"))
        figures = self.bill_cuotas()
        self.ask_for_capital()
        figures |= {
            "interest": added(self.charges, "purchase interest", "cash interest"),
            "penalty": added(self.charges, "penalty"),
            "insurance": added(self.charges, "insurance"),
            "fees": added(self.charges, "cash fee", "cash_cuotas fee", "loan fee"),
            "minimum_capital": added(self.charges, "cash minimum", "purchase minimum"),
            "overdue": added(self.asked),
            "itf": self.itf,
        }
        self.asked = [item for item in (*self.asked, *self.charges) if item.amount]
        in_order = sorted(self.asked, key=lambda item: ORDER.index(item.name))
        self.credit = pay([*in_order, *self.capital.values()], self.credit)
        self.minimums[self.due] = added(self.asked)
        self.full = added([*self.asked, *self.capital.values()]) - self.credit
        return figures | {
            "minimum_payment": added(self.asked),
            "full_payment": self.full,
            "total_debt": self.full + added(self.plans),
        }
