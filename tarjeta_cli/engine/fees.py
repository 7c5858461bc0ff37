"""Prices, fees, ITF and mantenimiento de valor."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal

from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.exchange import DOLLAR, convert, exchange_rate
from tarjeta_cli.engine.stretches import Change
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.debt import ACCOUNT, NAMED_FEES, Slot
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import ZERO, cents, total, truncate
from tarjeta_cli.model.needs import CardValue
from tarjeta_cli.model.transaction import CREDITS, PAID_TO_PLANS, USES, Kind, Transaction
from tarjeta_cli.model.working import Event, Itf, Maintenance, Priced
from tarjeta_cli.profile.schema import Flat, Price

FEES = Figure.FEES
_DEBITS = USES | {Kind.RETURNED_PAYMENT}


def price_of(price: Price, base: Decimal, day: dt.date, terms: Terms) -> Priced:
    fixed = terms.money(price.amount, day) or ZERO
    percent = terms.number(price.percent, day) or ZERO
    raw = fixed + cents(base * percent / 100, terms.variant.rounding)
    floor, cap = terms.money(price.floor, day), terms.money(price.cap, day)
    amount = max(raw, floor or ZERO)
    return Priced(cents(amount if cap is None else min(amount, cap)), raw, fixed, percent, base)


def flat_price(flat: Flat, day: dt.date, terms: Terms) -> Priced:
    price = flat.amount.at(day, flat.currency) or ZERO
    if flat.currency == terms.currency:
        return Priced(cents(price), price, price)
    amount = cents(convert(terms.profile, price, flat.currency, terms.currency, day))
    return Priced(amount, amount, price, exchange_rate=exchange_rate(terms.profile, day), day=day)


def charge_priced(bill: Bill, figure: Figure, price: Priced, slot: Slot | None = None) -> None:
    if price.amount:
        bill.note(figure, price)
        bill.charge(figure, price.amount, slot, price.day if figure is FEES else None)


def cash_fee(row: Transaction, plan: str, terms: Terms) -> Priced | None:
    fee = terms.profile.fees.cash
    if fee is None or plan not in fee.plans or row.channel in fee.free_channels:
        return None
    if small := fee.small_amounts:
        size = convert(terms.profile, row.amount, row.currency, small.currency, row.date)
        if size <= (small.threshold.at(row.date, small.currency) or ZERO):
            return flat_price(small, row.date, terms)
    return price_of((fee.by_channel or {}).get(row.channel, fee), row.amount, row.date, terms)


def charge_cash_fee(
    row: Transaction, plan: str, bill: Bill, terms: Terms, *, is_given: bool
) -> None:
    if terms.profile.fees.cash is None and plan != "loan" and not is_given:
        bill.doubt(FEES, CardValue("fees.cash"))
    elif price := cash_fee(row, plan, terms):
        by_channel = row.channel in (terms.rules.value("fees.cash.by_channel") or ())
        bill.rests_on(FEES, "fees.cash.by_channel" if by_channel else "fees.cash.percent")
        charge_priced(bill, FEES, price._replace(concept="cash_fee", day=row.date), (plan, "fee"))


def charge_as_given(row: Transaction, bill: Bill) -> None:
    bill.note(FEES, Event(row))
    concept = row.topic.value if row.topic in NAMED_FEES else "fee"
    bill.charge(FEES, row.amount, (ACCOUNT, concept), row.date)


def charge_itf(row: Transaction, bill: Bill, terms: Terms) -> None:
    itf = terms.profile.itf
    if itf is None or not (percent := terms.number(itf.percent, row.date)):
        return
    if amount := truncate(row.amount * percent / 100, itf.multiple):
        bill.note(Figure.ITF, Itf(amount, row.date, row.amount, percent, itf.multiple))
        bill.charge(Figure.ITF, amount)


def charge_membership(bill: Bill, terms: Terms) -> None:
    profile, opened = terms.profile, terms.profile.card_opened
    month = profile.fees.membership_month or (opened and opened.month)
    served_a_year = not opened or opened.year < terms.closing.year
    if month and served_a_year and terms.calendar.month(terms.cycle) % 12 + 1 == month:
        _charge_fixed("membership", (ACCOUNT, "membership"), bill, terms)


def charge_paper_statement(bill: Bill, terms: Terms) -> None:
    if not terms.profile.paper_statement or terms.currency != terms.profile.currency:
        return
    if terms.profile.fees.paper_statement is None:
        bill.doubt(FEES, CardValue("fees.paper_statement"))
    _charge_fixed("paper_statement", (ACCOUNT, "fee"), bill, terms)


def _charge_fixed(name: str, slot: Slot, bill: Bill, terms: Terms) -> None:
    if amount := terms.money(getattr(terms.profile.fees, name)):
        bill.rests_on(FEES, f"fees.{name}")
        charge_priced(bill, FEES, Priced(cents(amount), amount, amount, concept=name), slot)


def balance_changes(movements: Iterable[Transaction]) -> list[Change]:
    """One for each day."""
    by_day: defaultdict[dt.date, Decimal] = defaultdict(Decimal)
    for row in movements:
        if row.kind in CREDITS:
            by_day[row.date] -= row.amount
        elif row.kind in _DEBITS:
            by_day[row.date] += row.amount
    return list(by_day.items())


def charge_value_maintenance(
    opening: Decimal, movements: Sequence[Transaction], bill: Bill, terms: Terms
) -> None:
    """Each amount goes to dollars on its day and comes back at the closing; the gain is charged."""
    profile, figure = terms.profile, Figure.VALUE_MAINTENANCE
    if not profile.value_maintenance or terms.currency == DOLLAR:
        return
    bill.rests_on(figure, "value_maintenance")
    revolving = (row for row in movements if not row.cuotas and row.kind not in PAID_TO_PLANS)
    by_day = {terms.previous.closing: opening}
    for day, change in balance_changes(revolving):
        by_day[day] = by_day.get(day, ZERO) + change
    pieces = [(amount, exchange_rate(profile, day)) for day, amount in by_day.items() if amount]
    if not pieces:
        return
    rate, local = exchange_rate(profile, terms.closing), total(by_day.values())
    dollars = total(amount / day_rate for amount, day_rate in pieces)
    if gain := max(cents(dollars * rate - local, terms.variant.rounding), ZERO):
        bill.note(figure, Maintenance(gain, tuple(pieces), rate, local))
        bill.charge(figure, gain)
