"""BBVA's Cuota Fija on revolving use, lived day by day: closing on the 10th, due on the 5th."""

from decimal import Decimal

import holidays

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
)

HOLIDAYS = holidays.country_holidays("PE")
ORDER = ["insurance", "moratory", "interest", "capital"]


def g(days):
    return growth("86.99", days)


def works(day):
    return day.weekday() < 5 and day not in HOLIDAYS


def compounded(daily):
    """Each sol bears g(the days for which it was owed)."""
    steps = zip(daily, [*daily[1:], NOTHING], strict=True)
    return sum(((now - then) * g(days) for days, (now, then) in enumerate(steps, 1)), NOTHING)


class CuotaFija:
    def __init__(self, line):
        self.fixed = Decimal(line) / 10
        self.asked, self.carried = [], Owed("capital", NOTHING)
        self.credit = self.total = self.waivable = NOTHING
        self.due, self.unposted = None, []

    def close(self, rows, closing):
        days = days_from(months_later(closing, -1, 11), closing)
        payments = [row for row in rows if row.kind == "payment" and row.date >= days[0]]
        paid_total = self.total > 0 and (
            sum(row.amount for row in payments if row.date <= self.due) >= self.total
        )
        if paid_total:
            self.take_the_other_interest()
        self.new, self.carried.daily, debts, overdue = [], [], [], []
        for day in days:
            overdue.append((day, added([item for item in self.asked if item.due < day])))
            for row in on(rows, day):
                self.move(row)
            for capital in (self.carried, *self.new):
                capital.daily.append(capital.amount)
            debts.append(max(self.balance(), 0))
        carried = NOTHING if paid_total else compounded(self.carried.daily)
        return self.statement(closing, carried, sum(debts) / len(debts), overdue)

    def balance(self):
        return added([*self.asked, self.carried, *self.new]) - self.credit

    def take_the_other_interest(self):
        interest = next(i for i in self.asked if (i.name, i.due) == ("interest", self.due))
        interest.amount -= self.waivable
        if interest.amount < 0:
            self.credit += pay([*self.asked, self.carried], self.free(interest))

    @staticmethod
    def free(item):
        amount, item.amount = -item.amount, NOTHING
        return amount

    def move(self, row):
        if row.kind != "payment":
            self.new.append(Owed(row.kind, row.amount, since=row.date))
            self.credit = pay(self.new[-1:], self.credit)
            return

        def priority(item):
            return item.due >= row.date and item.name != "moratory", ORDER.index(item.name)

        unbilled = sorted(self.new, key=lambda lot: lot.name)
        queue = [*sorted(self.asked, key=priority), self.carried, *unbilled]
        self.credit += pay(queue, row.amount)

    def late_interest(self, overdue, closing):
        """Days off wait for the next business day, even past the closing if nothing was paid."""
        unpaid = added([item for item in self.asked if item.due < closing])
        days, self.unposted = [*self.unposted, *overdue], []
        for index in range(len(days) - 1, -1, -1):
            day, amount = days[index]
            if works(day):
                break
            self.unposted.insert(0, (day, min(amount, unpaid)))
            days[index] = (day, amount - min(amount, unpaid))
        exact, posted, waiting = NOTHING, NOTHING, 0
        for (day, amount), (_next, following) in zip(days, [*days[1:], (None, None)], strict=True):
            waiting += bool(amount)
            if waiting and (works(day) or following != amount):
                interest = (amount + posted) * g(waiting)
                exact, posted, waiting = exact + interest, posted + rounded(interest), 0
        moratory = sum(amount for _day, amount in overdue) * Decimal("0.1251") / 360
        return rounded(exact), rounded(moratory)

    def statement(self, closing, on_carried, average, overdue):
        due = months_later(closing, 1, 5)
        while not works(due):
            due += ONE_DAY
        ahead = g((due - closing).days - 1)
        late, moratory = self.late_interest(overdue, closing)
        deudor = rounded(on_carried + sum(compounded(lot.daily) for lot in self.new))
        to_due = [
            lot.daily + [lot.amount] * (due - closing).days
            for lot in self.new
            if lot.name == "cash"
        ]
        if_total = rounded(sum(map(compounded, to_due))) + rounded(on_carried)
        if_total += rounded((self.carried.amount + rounded(on_carried)) * ahead)
        has_debt = self.balance() + if_total + late + moratory > 0
        insurance = rounded(average * Decimal("0.00256")) if has_debt else NOTHING

        capital = added([self.carried, *self.new])
        share = min(max((self.fixed - insurance) / (1 + ahead) - deudor, 0), capital)
        interest = deudor + rounded((share + deudor) * ahead)
        if capital + if_total <= share + interest or share == capital:
            interest, share = if_total, capital
        else:
            share = min(max(self.fixed - insurance - interest, 0), capital)

        figures = {"overdue": added(self.asked), "minimum_capital": share}
        parts = zip(ORDER, (insurance, moratory, interest + late, share), strict=True)
        self.asked += [Owed(name, amount, due) for name, amount in parts]
        self.carried.amount, self.new = capital - share, []
        self.credit = pay([*self.asked, self.carried], self.credit)
        self.due, self.waivable = due, interest - if_total
        self.total = self.balance() - self.waivable
        return figures | {
            "interest": interest + late,
            "interest_if_total": if_total + late,
            "moratory_interest": moratory,
            "insurance": insurance,
            "minimum_payment": added(self.asked),
            "full_payment": self.total,
        }
