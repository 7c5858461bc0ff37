"""Random cards, and a holder who spends and pays in every way."""

import datetime as dt
from collections.abc import Iterator, Mapping
from decimal import Decimal
from random import Random

from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.money import cents
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.profile.layers import layer_of
from tarjeta_cli.profile.rules import Rules, load_rules

SHOPS = ("bodega", "farmacia", "grifo", "mercado", "libreria", "cine", "panaderia", "taxi")
# The holder vouches for the whole method, so that every fault can be an error.
_CONFIRMED = ("calendar", "revolving", "cuotas", "minimum", "fees", "insurance", "itf", "mora")
_HABITS = ("full", "full", "minimum", "minimum", "part", "part", "twice", "late", "nothing", "over")


def amount_between(rng: Random, low: float, high: float) -> Decimal:
    return Decimal(rng.randint(round(low * 100), round(high * 100))).scaleb(-2)


def rate_between(rng: Random, low: int, high: int) -> Decimal:
    """Most tariffs quote round rates, and some don't."""
    return (
        rng.randint(low, high - 1) + Decimal(rng.choice((0, 50, 90, 99, rng.randrange(100)))) / 100
    )


def random_card(profile: str, rng: Random) -> Rules:
    """Its rates are under every legal cap."""
    base = load_rules(profile).profile
    values: dict[str, object] = {
        "confirmed": [*_CONFIRMED, "value_maintenance", "payment_order"],
        "closing_day": str(closing_day := rng.choice((7, 10, 15, 20, 25, 27))),
        "credit_line": {base.currency: "12000", "USD": "2500"},
        "rates.purchase": str(rate_between(rng, 30, 55)),
        "rates.cash": str(rate_between(rng, 56, 67)),
    }
    values |= {
        f"rates.{n}": str(rate_between(rng, 20, 66)) for n in ("cuotas", "cash_cuotas", "loan")
    }
    if base.country == "PE":
        values |= {"due_day": str(closing_day - 5), "rates.moratory": "9.90"}
    else:
        values["credit_line"] = {"USD": rng.choice(("1400", "3000"))}
    if base.insurance is None:
        values |= {"insurance.percent": "0.285", "insurance.cap": "20"}
    if base.fees.cash is None:
        values["fees.cash"] = {"percent": "3.5"}
    if base.fees.paper_statement:
        values["paper_statement"] = rng.choice(("true", "false"))
    if rng.random() < 0.3:
        values |= {"fees.membership": "49", "fees.membership_month": str(rng.randint(1, 12))}
    return load_rules(profile, layer_of("card.yaml", values))


def first_cycle(rng: Random) -> int:
    """Before Ley 31143, or after it."""
    return rng.choice((2014, 2018, 2022, 2024, 2025)) * 12 + rng.randrange(12)


def movements(
    rng: Random, terms: Terms, currencies: list[str], last: Mapping[str, Statement]
) -> Iterator[Transaction]:
    for currency in currencies:
        yield from _spending(rng, terms, currency, least=0 if last else 1)
        if currency in last:
            yield from _payments(rng, terms, last[currency])


def day_between(rng: Random, first: dt.date, last: dt.date) -> dt.date:
    return first + dt.timedelta(rng.randint(0, (last - first).days))


def _spending(rng: Random, terms: Terms, currency: str, least: int) -> Iterator[Transaction]:
    scale = 1 if currency == terms.profile.currency else 0.2

    def row(kind: Kind, low: int, high: int, cuotas: int = 0) -> Transaction:
        day = day_between(rng, terms.start, terms.closing)
        amount = amount_between(rng, low * scale, high * scale)
        return Transaction(day, kind, amount, currency, rng.choice(SHOPS), cuotas)

    for _purchase in range(rng.choice((least, 1, 2, 3, 5))):
        yield (purchase := row(Kind.PURCHASE, 10, 500))
        if rng.random() < 0.05:
            yield purchase
        elif rng.random() < 0.08:
            yield purchase._replace(
                kind=Kind.REFUND, date=day_between(rng, purchase.date, terms.closing)
            )
    if rng.random() < 0.25:
        yield row(Kind.CASH, 50, 1300)
    if rng.random() < 0.3:
        kind = rng.choice((Kind.PURCHASE, Kind.PURCHASE, Kind.CASH, Kind.LOAN))
        yield row(kind, 200, 1500, rng.choice((2, 3, 6, 12)))


def _payments(rng: Random, terms: Terms, last: Statement) -> Iterator[Transaction]:
    minimum, full = last.figures["minimum_payment"], last.figures["full_payment"]
    if full <= 0:
        return
    habit = rng.choice(_HABITS)
    part = cents(minimum + (full - minimum) * amount_between(rng, 0.1, 0.9))
    amounts = {
        "full": [full],
        "minimum": [minimum],
        "part": [part],
        "twice": [minimum, part - minimum],
        "late": [rng.choice((minimum, part, full))],
        "nothing": [],
        "over": [full + amount_between(rng, 1, 80)],
    }[habit]
    first, end = terms.start, min(last.due_date, terms.closing)
    if rng.random() < 0.1 and (future := last.figures["total_debt"] - full) > 200:
        day = day_between(rng, first, terms.closing)
        yield Transaction(day, Kind.PREPAYMENT, future // 3, last.currency, "prepago")
    if habit == "late" and end < terms.closing:
        first, end = end + dt.timedelta(1), terms.closing
    for amount in filter(None, amounts):
        yield Transaction(day_between(rng, first, end), Kind.PAYMENT, amount, last.currency, "pago")
