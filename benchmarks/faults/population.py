"""The cards, and what their holders do in an ordinary month."""

import datetime as dt
from dataclasses import dataclass
from decimal import Decimal
from random import Random
from typing import Literal, get_args

from benchmarks.faults.bank.account import Bank
from benchmarks.faults.bank.records import Cycle, Kind, Movement, Statement
from benchmarks.faults.bank.terms import (
    DAY,
    PER_DOLLAR,
    ZERO,
    Card,
    Conversion,
    Customs,
    Excess,
    Issuer,
    Method,
    Rates,
    Tariff,
    cents,
)

SHOPS = (
    "MERCADO CENTRAL", "FARMACIA SUR", "GRIFO EL PINO", "POLLERIA LA BRASA", "LIBRERIA NORTE",
    "SUPERMERCADO SOL", "CINE ESTRELLA", "FERRETERIA LUNA", "OPTICA VISION", "PANADERIA TRIGO",
)  # fmt: skip
STORES = ("ELECTRO SUR", "MUEBLES ROBLE", "VIAJES ANDINOS", "CLINICA DENTAL", "TECNO CENTRO")
DOLLAR_SHOPS = ("STREAMING PLUS", "TIENDA GLOBAL", "NUBE APPS")
PAYMENT_WORDINGS = ("PAGO RECIBIDO", "PAGO BANCA MOVIL", "SU PAGO GRACIAS", "PAGO")

Habit = Literal["pays_in_full", "carries_a_balance", "varies"]
# How often each habit pays in full, in part and the minimum.
_PAYS: dict[Habit, tuple[int, int, int]] = {
    "pays_in_full": (90, 8, 2),
    "carries_a_balance": (5, 60, 35),
    "varies": (40, 40, 20),
}
_LATE, _MISSED = 0.05, 0.015


def between(chance: Random, least: float, most: float) -> Decimal:
    return cents(Decimal(chance.uniform(least, most)))


def day_between(chance: Random, first: dt.date, last: dt.date) -> dt.date:
    return first + DAY * chance.randint(0, (last - first).days)


def _either(chance: Random) -> bool:
    return chance.random() < 0.5


def _any_method(chance: Random) -> Method:
    conversions: tuple[Conversion, ...] = ("monthly_factor", "daily_factor", "compound")
    conversion = chance.choice(conversions)
    actual_days = _either(chance)
    return Method(
        interest=chance.choice(("held_back", "posted", "projected")),
        conversion=conversion,
        compounding="unbroken" if conversion == "compound" and _either(chance) else "restarted",
        rounding=chance.choice(("each_stretch", "total")),
        payment_counts_from=chance.choice(("same_day", "next_day")),
        grace_covers_older_capital=_either(chance),
        cash=chance.choice(("at_closing", "in_advance", "like_purchases")),
        divisor=chance.choice((24, 36)),
        cuota_periods="actual_days" if actual_days else "monthly",
        count_first_day=actual_days and _either(chance),
        late_start_days=0,
    )


def _any_customs(chance: Random, issuer: Issuer) -> Customs:
    excess: Excess = chance.choice(get_args(Excess))
    return Customs(
        prints_credit_as_zero=_either(chance),
        reversed_interest_is_an_adjustment=_either(chance),
        dispute_drops_its_interest=_either(chance),
        returned_payment_never_counted=_either(chance),
        cancelling_bills_interest_to_the_day=_either(chance),
        refund_annuls_the_plan=_either(chance),
        rescheduling_waives_interest=_either(chance),
        truncates_interest_free_cuotas=issuer == "peru" and _either(chance),
        excess="then_a_share_of_the_rest" if issuer == "nicaragua" else excess,
    )


def _any_tariff(chance: Random) -> Tariff:
    flat = chance.random() < 1 / 3
    cap = Decimal(chance.choice(("14.90", "20.00")))
    return Tariff(
        cash_fee_percent=Decimal(chance.choice(("0", "3.50", "3.99", "4.99"))),
        insurance_amount=Decimal(chance.choice(("5.90", "7.90", "12.90"))) if flat else ZERO,
        insurance_percent=ZERO if flat else Decimal(chance.choice(("0.256", "0.285", "0.35"))),
        insurance_cap=cap if not flat and _either(chance) else None,
        membership=Decimal(chance.choice(("0.00", "0.00", "69.00", "120.00"))),
    )


def _peruvian_rates(chance: Random, top: int) -> Rates:
    """Below `top`, which is within the legal cap of every half-year that a history spans."""
    purchase = chance.randrange(top // 3, top - 5)
    ending = Decimal(chance.choice(("0.90", "0.99", "0.50")))
    return Rates(
        purchase=purchase + ending,
        cash=chance.randrange(purchase + 1, top) + ending,
        cuotas=chance.randrange(top // 4, purchase + 1) + ending,
        moratory=between(chance, 9, 12),
    )


def _nicaraguan_rates(chance: Random, top: int) -> Rates:
    rate = Decimal(chance.randrange(top - 12, top))
    return Rates(purchase=rate, cash=rate, cuotas=rate, moratory=rate / 2)


def any_card(chance: Random, issuer: Issuer) -> Card:
    line = Decimal(chance.choice((2000, 3000, 4500, 6000, 9000, 15000)))
    closing_day = chance.choice((10, 20) if issuer == "cencosud" else (10, 15, 20, 22, 25))
    due_day: int | None = closing_day - 5
    rates = {"PEN": _peruvian_rates(chance, 109), "USD": _peruvian_rates(chance, 87)}
    match issuer:
        case "peru":
            method, tariff = _any_method(chance), _any_tariff(chance)
            due_day = closing_day - chance.choice((4, 5, 5, 8))
        case "cencosud":
            method, tariff = Method(), Tariff(Decimal("3.99"), insurance_amount=Decimal("7.90"))
        case "nicaragua":
            method = Method(
                conversion="nominal_365",
                rounding="total",
                cash="like_purchases",
                divisor=25,
                cuota_periods="monthly",
                count_first_day=False,
                late_start_days=0,
            )
            tariff, line, due_day = Tariff(Decimal(5)), line * 10, None
            rates = {"NIO": _nicaraguan_rates(chance, 51), "USD": _nicaraguan_rates(chance, 37)}
    if chance.random() > 0.25:
        del rates["USD"]
    return Card(
        issuer=issuer,
        method=method,
        customs=_any_customs(chance, issuer),
        tariff=tariff,
        rates=rates,
        credit_line=line,
        first_month=dt.date(2024, chance.randint(7, 12), 1),
        closing_day=closing_day,
        due_day=due_day,
    )


@dataclass
class Holder:
    chance: Random
    card: Card
    habit: Habit
    draws_cash: bool
    buys_in_cuotas: bool

    def month(self, number: int, bank: Bank, last: dict[str, Statement]) -> Cycle:
        """What the holder does after getting the `last` statements."""
        card = self.card
        cycle = Cycle(
            number, card.closing(number - 1) + DAY, card.closing(number), card.due(number)
        )
        room = card.credit_line * Decimal("0.85") - bank.whole_debt()
        for use in self._uses(cycle):
            cost = use.amount / PER_DOLLAR[use.currency] * PER_DOLLAR[card.currency]
            if cost <= room:
                room -= cost
                cycle.movements.append(use)
        if last:
            cycle.movements += self._refunds(cycle, last[card.currency])
            cycle.movements += self._payments(cycle, last)
        if number and number % 12 == 0 and card.tariff.membership:
            fee = Movement(
                cycle.closing,
                Kind.CHARGE,
                "MEMBRESIA ANUAL",
                card.tariff.membership,
                card.currency,
                listed_by="bank",
            )
            cycle.movements.append(fee)
        return cycle

    def _uses(self, cycle: Cycle) -> list[Movement]:
        chance, own, line = self.chance, self.card.currency, float(self.card.credit_line)

        def use(
            kind: Kind, where: str, amount: Decimal, currency: str = own, cuotas: int = 0
        ) -> Movement:
            day = day_between(chance, cycle.start, cycle.closing)
            return Movement(day, kind, where, amount, currency, cuotas)

        uses = []
        if self.buys_in_cuotas and chance.random() < 0.25:
            store = f"{chance.choice(STORES)} {chance.randrange(100, 1000)}"
            price = between(chance, line * 0.05, line * 0.25)
            uses.append(use(Kind.PLAN, store, price, cuotas=chance.choice((3, 6, 6, 12, 12, 24))))
        if self.draws_cash and chance.random() < 0.3:
            notes = cents(between(chance, line * 0.02, line * 0.12) // 20 * 20)
            uses.append(use(Kind.CASH, "RETIRO DE EFECTIVO", notes))
        if "USD" in self.card.rates:
            for shop in chance.sample(DOLLAR_SHOPS, chance.randint(0, 2)):
                uses.append(use(Kind.PURCHASE, shop, between(chance, 5, 70), "USD"))
        for shop in chance.sample(SHOPS, chance.randint(1, 9)):
            amount = cents(Decimal(line * 0.018 * chance.lognormvariate(0, 0.8)))
            uses.append(use(Kind.PURCHASE, shop, amount))
        return uses

    def _refunds(self, cycle: Cycle, last: Statement) -> list[Movement]:
        bought = [row for row in last.movements if row.kind is Kind.PURCHASE]
        if not bought or self.chance.random() > 0.1:
            return []
        purchase = self.chance.choice(bought)
        day = day_between(self.chance, cycle.start, cycle.closing)
        wording = f"DEVOLUCION {purchase.description}"
        return [Movement(day, Kind.REFUND, wording, -purchase.amount, last.currency)]

    def _payments(self, cycle: Cycle, last: dict[str, Statement]) -> list[Movement]:
        chance, due = self.chance, last[self.card.currency].due
        [how_much] = chance.choices(("full", "part", "minimum"), _PAYS[self.habit])
        day = due - DAY * chance.choice((0, 0, 0, 1, 1, 2, 3, 5, 8, 12))
        luck = chance.random()
        if luck < _LATE:
            day = due + DAY * chance.randint(1, 4)
        if luck > 1 - _MISSED or day > cycle.closing:
            return []
        payments = []
        for currency, statement in last.items():
            least, full = statement.figures["minimum_payment"], statement.figures["full_payment"]
            amount = least if how_much == "minimum" else full
            if how_much == "part":
                rounded = (least + (full - least) * between(chance, 0.05, 0.7)) // 10 * 10
                amount = max(cents(rounded), least)
            wording = chance.choice(PAYMENT_WORDINGS)
            if amount > 100 and chance.random() < 0.15:
                first = cents(amount * between(chance, 0.3, 0.7) // 10 * 10)
                earlier = day_between(chance, cycle.start, day - DAY)
                payments.append(Movement(earlier, Kind.PAYMENT, wording, -first, currency))
                amount -= first
            if amount > 0:
                payments.append(Movement(day, Kind.PAYMENT, wording, -amount, currency))
        return payments


def any_holder(chance: Random, card: Card) -> Holder:
    [habit] = chance.choices(list(_PAYS), (25, 50, 25))
    return Holder(
        chance, card, habit, draws_cash=chance.random() < 0.4, buys_in_cuotas=chance.random() < 0.6
    )
