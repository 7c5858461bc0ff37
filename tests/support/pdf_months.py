"""Random months of a card's life: what a statement has to say, apart from how it is laid out."""

import datetime as dt
from decimal import Decimal
from typing import NamedTuple

SHOPS = (
    "BODEGA LA ESQUINA",
    "Farmacia Central",
    "MERCADO 3 DE MAYO",
    "PAGO RAPIDO*LIBRERIA",
    "GRIFO EL SOL",
    "NUBE APPS 24 US",
    "TOTAL FITNESS",
    "SAGA FALABELLA CENTRO",
    "RIPLEY SAN MIGUEL",
    "MAR AZUL 2",
    "7 SOPAS",
    "CAFE 100% PERUANO",
    "LOS SOLES SAC",
    "TAXI *VIAJE 8841",
    "COMPRAS Y REGALOS EIRL",
    "CEVICHERIA Y MARISQUERIA EL MUELLE VIEJO",
    "CLINICA DENTAL SONRISAS DEL NORTE SEDE 2",
)
PAYMENTS = (
    "PAGO RECIBIDO",
    "PAGO BANCA MOVIL",
    "SU PAGO RECIBIDO GRACIAS",
    "PAGO, GRACIAS",
    "PAGO",
)
REFUNDS = ("DEVOLUCION CINE NORTE", "EXTORNO DE COMPRA")
CASH = ("DISPOSICION DE EFECTIVO", "RETIRO DE EFEC.")
CHARGES = {
    "insurance": ("SEGURO DE DESGRAVAMEN", "Seguro desgravamen"),
    "interest": ("INTERESES", "INTERES COMPENSATORIO", "Intereses corrientes"),
    "fee": ("MEMBRESIA ANUAL", "COMISION POR USO DE CANALES"),
}
ZERO = Decimal("0.00")


class Row(NamedTuple):
    """`amount` is negative for a credit."""

    date: dt.date
    posted: dt.date
    kind: str
    name: str
    currency: str
    amount: Decimal


class Plan(NamedTuple):
    date: dt.date
    name: str
    currency: str
    price: Decimal
    number: int
    count: int
    tea: Decimal
    capital: Decimal
    interest: Decimal

    @property
    def amount(self):
        return self.capital + self.interest


class Month(NamedTuple):
    """The mappings are by currency, the local one first."""

    start: dt.date
    closing: dt.date
    due: dt.date
    opening: dict
    rows: list
    plans: list
    minimum: dict
    full: dict
    line: Decimal
    rates: dict

    @property
    def currencies(self):
        return list(self.opening)


def summed(items, currency):
    return sum((item.amount for item in items if item.currency == currency), ZERO)


def random_month(chance):
    local = chance.choice(("PEN", "PEN", "NIO"))
    currencies = [local, "USD"][: chance.choice((1, 2, 2))]
    closing = dt.date(2025, 1, 1) + dt.timedelta(days=chance.randrange(700))
    start = closing - dt.timedelta(days=chance.randint(28, 30))
    opening = {c: chance.choice((ZERO, *[_amount(chance, 50, 4000)] * 4)) for c in currencies}
    rows = [row for c in currencies for row in _rows(chance, c, opening[c], start, closing)]
    rows.sort(key=lambda row: row.posted)
    plans = [_plan(chance, currencies, start) for _ in range(chance.choice((0, 0, 1, 2, 4)))]
    full = {c: opening[c] + summed(rows, c) + summed(plans, c) for c in currencies}
    minimum = {c: min(full[c], _amount(chance, 10, 90) + summed(plans, c)) for c in currencies}
    rates = {
        c: {"purchase": _amount(chance, 30, 99), "cash": _amount(chance, 60, 110)}
        for c in currencies
    }
    due = closing + dt.timedelta(days=chance.randint(15, 27))
    line = Decimal(chance.randrange(8000, 40000, 500))
    return Month(start, closing, due, opening, rows, plans, minimum, full, line, rates)


def _amount(chance, low, high):
    cents = chance.randint(low * 100, high * 100)
    return Decimal(cents if chance.random() < 0.75 else cents // 100 * 100).scaleb(-2)


def _rows(chance, currency, opening, start, closing):
    def row(kind, names, amount):
        posted = start + dt.timedelta(days=chance.randint(0, (closing - start).days))
        date = posted - dt.timedelta(days=chance.randint(0, 3))
        return Row(date, posted, kind, chance.choice(names), currency, amount)

    count = chance.choice((0, 1, 2, 3) if currency == "USD" else (1, 3, 6, 12, 25))
    rows = [
        row("purchase", SHOPS, _amount(chance, 3, chance.choice((90, 1900)))) for _ in range(count)
    ]
    if opening and chance.random() < 0.9:
        rows.append(row("payment", PAYMENTS, -chance.choice((opening, _amount(chance, 10, 49)))))
    if count > 2 and chance.random() < 0.3:
        rows.append(row("refund", REFUNDS, -_amount(chance, 1, 8)))
    if chance.random() < 0.2:
        rows.append(row("cash", CASH, _amount(chance, 100, 900)))
    for kind, names in CHARGES.items():
        if chance.random() < (0.15 if currency == "USD" else 0.5):
            rows.append(
                row(kind, names, _amount(chance, 1, 80))._replace(date=closing, posted=closing)
            )
    return rows


def _plan(chance, currencies, start):
    count = chance.choice((3, 6, 12, 18))
    number = chance.randint(1, min(count, 11))
    capital = _amount(chance, 30, 400)
    interest = chance.choice((ZERO, _amount(chance, 2, 25)))
    date = start + dt.timedelta(days=chance.randint(3, 20) - 30 * (number - 1))
    currency = chance.choice((currencies[0], *currencies))
    tea = _amount(chance, 20, 90) if interest else ZERO
    name = chance.choice(SHOPS[:9])
    return Plan(date, name, currency, capital * count, number, count, tea, capital, interest)
