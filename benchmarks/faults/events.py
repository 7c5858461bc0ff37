"""What happens to cards besides buying and paying, worded as banks word it.

An event changes a cycle before the bank runs it, and says whether it could happen in that cycle.
"""

import datetime as dt
from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from random import Random

from benchmarks.faults.bank.account import Bank
from benchmarks.faults.bank.ledger import Ledger, total
from benchmarks.faults.bank.plans import Plan
from benchmarks.faults.bank.records import Cycle, Kind, Movement, Statement
from benchmarks.faults.bank.terms import DAY, ZERO, cents
from benchmarks.faults.population import between, day_between


@dataclass
class Month:
    """A cycle that is about to run. Amounts are in the card's own currency."""

    chance: Random
    bank: Bank
    cycle: Cycle
    last: Statement

    @property
    def ledger(self) -> Ledger:
        return self.bank.accounts[self.last.currency].ledger

    def add(
        self,
        day: dt.date,
        kind: Kind,
        wording: str,
        amount: Decimal,
        *,
        cuotas: int = 0,
        tea: Decimal | None = None,
        about: str = "",
    ) -> None:
        movement = Movement(day, kind, wording, amount, self.last.currency, cuotas, tea, about)
        self.cycle.movements.append(movement)

    def rows(self, *kinds: Kind) -> list[Movement]:
        own = self.last.currency
        return [row for row in self.cycle.movements if row.kind in kinds and row.currency == own]

    def drop(self, *kinds: Kind) -> None:
        for row in self.rows(*kinds):
            self.cycle.movements.remove(row)

    def pay(self, amount: Decimal, day: dt.date | None = None) -> None:
        """One payment in place of the holder's usual ones."""
        self.drop(Kind.PAYMENT)
        if amount > 0:
            day = day or self.last.due - DAY * self.chance.randint(0, 5)
            self.add(day, Kind.PAYMENT, "PAGO RECIBIDO", -amount)

    def any_day(self) -> dt.date:
        return day_between(self.chance, self.cycle.start, self.cycle.closing)

    def early_day(self) -> dt.date:
        """A day before any on which `pay` pays."""
        return day_between(self.chance, self.cycle.start, self.last.due - DAY * 9)

    def room(self) -> Decimal:
        used = sum(row.amount for row in self.rows(Kind.PURCHASE, Kind.CASH, Kind.PLAN))
        return self.bank.card.credit_line * Decimal("0.9") - self.bank.whole_debt() - used

    def running_plan(self) -> Plan | None:
        return next((plan for plan in self.ledger.plans if plan.billed and plan.capital), None)

    def largest_billed_purchase(self) -> Movement | None:
        refunded = {row.amount for row in self.rows(Kind.REFUND)}
        bought = [row for row in self.last.movements if row.kind is Kind.PURCHASE]
        kept = [row for row in bought if -row.amount not in refunded]
        return max(kept, key=lambda row: row.amount, default=None)


def dollars_paid_in_soles(month: Month) -> bool:
    """The bank credits dollars. The holder's own row is for the soles that it took."""
    rows = month.cycle.movements
    paid = next((row for row in rows if row.kind is Kind.PAYMENT and row.currency == "USD"), None)
    if paid is None or month.last.currency != "PEN":
        return False
    rate = between(month.chance, 3.4, 3.8)
    wording = month.chance.choice(
        (f"PAGO DEUDA DOLARES US$ {-paid.amount} TC {rate}", "PAGO DEUDA DOLARES", "PAGO")
    )
    soles = cents(paid.amount * rate)
    same_day = [row for row in month.rows(Kind.PAYMENT) if row.day == paid.day]
    credited = [paid]
    if wording == "PAGO" and same_day:
        credited.append(same_day[0])
        soles += same_day[0].amount
    for row in credited:
        rows[rows.index(row)] = replace(row, listed_by="bank")
    rows.append(Movement(paid.day, Kind.PAYMENT, wording, soles, "PEN", listed_by="holder"))
    return True


def _overpay(month: Month) -> bool:
    month.drop(Kind.PURCHASE, Kind.CASH, Kind.PLAN)
    fifties = month.last.figures["full_payment"] // 50 + month.chance.randint(1, 3)
    month.pay(cents(fifties * 50))
    return True


def credit_balance(month: Month) -> bool:
    return not month.ledger.future_capital() and _overpay(month)


def credit_with_cuotas(month: Month) -> bool:
    return month.running_plan() is not None and _overpay(month)


def _reverse(month: Month, figure: str, wording: str, amount: Decimal) -> bool:
    if amount <= 0:
        return False
    month.add(month.early_day(), Kind.REVERSAL, wording, -amount, about=figure)
    if month.chance.random() < 0.4:
        month.pay(month.last.figures["full_payment"] - amount)
    return True


def fee_reversed(month: Month) -> bool:
    charges = [row for row in month.last.movements if row.kind is Kind.CHARGE]
    fee = next((row for row in charges if row.description.startswith(("MEMB", "COMIS"))), None)
    return fee is not None and _reverse(month, "fees", f"EXTORNO {fee.description}", fee.amount)


def insurance_reversed(month: Month) -> bool:
    premium = month.last.figures["insurance"]
    return _reverse(month, "insurance", "EXTORNO SEGURO DE DESGRAVAMEN", premium)


def interest_reversed(month: Month) -> bool:
    amount = min(month.last.figures["interest"], month.last.figures["interest_if_total"])
    return _reverse(month, "interest", "EXTORNO DE INTERESES", amount)


def charge_disputed(month: Month) -> bool:
    purchase = month.largest_billed_purchase()
    if purchase is None:
        return False
    shop = purchase.description
    wording = month.chance.choice(("EXTORNO CONSUMO NO RECONOCIDO", f"EXTORNO POR RECLAMO {shop}"))
    month.add(month.any_day(), Kind.DISPUTE, wording, -purchase.amount, about=shop)
    return True


def payment_returned(month: Month) -> bool:
    least = month.last.figures["minimum_payment"]
    if least <= 0:
        return False
    day = month.early_day()
    back = day + DAY * month.chance.randint(1, 3)
    month.pay(month.chance.choice((least, month.last.figures["full_payment"])))
    month.add(day, Kind.BOUNCING_PAYMENT, "PAGO RECIBIDO", -least)
    wording = month.chance.choice(("PAGO DEVUELTO", "EXTORNO DE PAGO", "PAGO RECHAZADO"))
    month.add(back, Kind.RETURNED_PAYMENT, wording, least)
    return True


def plan_cancelled(month: Month) -> bool:
    plan = month.running_plan()
    if plan is None:
        return False
    month.drop(Kind.REFUND)
    month.pay(month.last.figures["full_payment"])
    day = day_between(month.chance, month.last.due, month.cycle.closing)
    wording = month.chance.choice(("PREPAGO CUOTAS", "CANCELACION ANTICIPADA DE CUOTAS"))
    month.add(day, Kind.CANCELLATION, wording, -plan.capital, about=plan.movement.description)
    return True


def plan_refunded(month: Month) -> bool:
    plan = month.running_plan()
    if plan is None or plan.billed > 2 or plan.movement.tea is not None:
        return False
    store, price = plan.movement.description, plan.movement.amount
    month.add(month.any_day(), Kind.PLAN_REFUND, f"DEVOLUCION {store}", -price, about=store)
    return True


def moved_to_cuotas(month: Month) -> bool:
    purchase = month.largest_billed_purchase()
    if purchase is None or not 100 <= purchase.amount <= total(month.ledger.of("purchase")):
        return False
    day, shop, price = month.early_day(), purchase.description, purchase.amount
    month.add(day, Kind.TO_CUOTAS, f"TRASLADO A CUOTAS {shop}", -price)
    month.add(day, Kind.PLAN, shop, price, cuotas=month.chance.choice((3, 6, 12)))
    figures = month.last.figures
    rest = figures["full_payment"] - price
    month.pay(month.chance.choice((rest, min(rest, figures["minimum_payment"]))))
    return True


def rescheduled(month: Month) -> bool:
    """The holder stops using the card. The bank fills in the amount: the whole debt of the day."""
    debt = month.ledger.whole_debt()
    if debt < month.bank.card.credit_line / 5:
        return False
    month.drop(*Kind)
    cuotas, tea = month.chance.choice((12, 24, 36)), Decimal("29.90")
    wording = "REPROGRAMACION DE DEUDA"
    month.add(month.early_day(), Kind.RESCHEDULE, wording, debt, cuotas=cuotas, tea=tea)
    return True


def _start_plan(month: Month, wording: str, cuotas: int, tea: Decimal) -> bool:
    amount = cents(month.room() * between(month.chance, 0.3, 0.8))
    if amount < 200:
        return False
    month.add(month.any_day(), Kind.PLAN, wording, amount, cuotas=cuotas, tea=tea)
    return True


def debt_transferred(month: Month) -> bool:
    cuotas = month.chance.choice((12, 24, 36))
    return _start_plan(month, "COMPRA DE DEUDA OTRO BANCO", cuotas, Decimal("19.90"))


def interest_free_cuotas(month: Month) -> bool:
    cuotas = month.chance.choice((3, 6, 12))
    return _start_plan(month, "TECNO HOGAR CUOTAS SIN INTERESES", cuotas, ZERO)


def over_the_line(month: Month) -> bool:
    card = month.bank.card
    if len(card.rates) > 1:
        return False
    month.pay(month.last.figures["minimum_payment"])
    price = month.room() + card.credit_line * between(month.chance, 0.15, 0.25)
    month.add(month.any_day(), Kind.PURCHASE, "CLINICA SAN LUCAS", cents(price))
    return True


def shortfall_forgiven(month: Month) -> bool:
    figures, short = month.last.figures, between(month.chance, 0.05, 0.95)
    if figures["full_payment"] - short <= figures["minimum_payment"]:
        return False
    month.cycle.forgiven_shortfall = short
    month.pay(figures["full_payment"] - short)
    return True


def lateness_forgiven(month: Month) -> bool:
    day, full = month.last.due + DAY, month.last.figures["full_payment"]
    if full <= 0 or day > month.cycle.closing:
        return False
    month.cycle.forgiven_days = 1
    month.pay(full, day)
    return True


def insurance_waived(month: Month) -> bool:
    month.cycle.waives_insurance = month.last.figures["insurance"] > 0
    return month.cycle.waives_insurance


EVENTS: dict[str, Callable[[Month], bool]] = {
    event.__name__: event
    for event in (
        dollars_paid_in_soles,
        credit_balance,
        credit_with_cuotas,
        fee_reversed,
        insurance_reversed,
        interest_reversed,
        charge_disputed,
        payment_returned,
        plan_cancelled,
        plan_refunded,
        moved_to_cuotas,
        rescheduled,
        debt_transferred,
        interest_free_cuotas,
        over_the_line,
        shortfall_forgiven,
        lateness_forgiven,
        insurance_waived,
    )
}
NOT_IN_NICARAGUA = (
    "dollars_paid_in_soles",
    "insurance_reversed",
    "insurance_waived",
    "lateness_forgiven",
)
