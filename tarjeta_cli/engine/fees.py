"""Fees, insurance, ITF and mantenimiento de valor."""

import datetime as dt
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.exchange import DOLLAR, convert, exchange_rate
from tarjeta_cli.engine.stretches import Change, spans
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.debt import ACCOUNT, NAMED_FEES
from tarjeta_cli.model.derivation import Doubt, Step
from tarjeta_cli.model.money import ZERO, cents, total, truncate
from tarjeta_cli.model.transaction import CREDITS, USES, Kind, Transaction
from tarjeta_cli.profile.schema import Flat, Price


def price_of(price: Price, base: Decimal, day: dt.date, terms: Terms) -> Step:
    fixed, percent = terms.money(price.amount, day), terms.number(price.percent, day)
    raw = (fixed or ZERO) + cents(base * (percent or ZERO) / 100, terms.variant.rounding)
    floor, cap = terms.money(price.floor, day), terms.money(price.cap, day)
    amount = max(raw, floor or ZERO)
    amount = cents(amount if cap is None else min(amount, cap))
    operands = {"base": base, "percent": percent or ZERO, "fixed": fixed, "raw": raw}
    return Step("price", amount, operands)


def flat_price(flat: Flat, day: dt.date, terms: Terms) -> Step:
    price = flat.amount.at(day, flat.currency) or ZERO
    if flat.currency == terms.currency:
        return Step("price", cents(price), {"percent": 0, "fixed": price, "raw": price})
    amount = cents(convert(terms.profile, price, flat.currency, terms.currency, day))
    operands = {"price": price, "rate": exchange_rate(terms.profile, day), "day": day}
    return Step("converted", amount, operands)


def charge_priced(
    bill: Bill,
    field: str,
    name: str,
    step: Step,
    slot: tuple[str, str] | None = None,
    **about: object,
) -> None:
    """Bill a price under the name of what it is for."""
    if step.amount:
        bill.working[field].append(step._replace(operands={**step.operands, "for": name, **about}))
        day = about.get("day")
        bill.charge(field, step.amount, slot, day if isinstance(day, dt.date) else None)


def cash_fee(row: Transaction, plan: str, terms: Terms) -> Step | None:
    fee = terms.profile.fees.cash
    if fee is None or plan not in fee.plans or row.channel in fee.free_channels:
        return None
    if small := fee.small_amounts:
        size = convert(terms.profile, row.amount, row.currency, small.currency, row.date)
        if size <= (small.threshold.at(row.date, small.currency) or ZERO):
            return flat_price(small, row.date, terms)
    return price_of(fee, row.amount, row.date, terms)


def charge_cash_fee(row: Transaction, plan: str, bill: Bill, terms: Terms) -> None:
    if terms.profile.fees.cash is None and plan != "loan":
        bill.doubt("fees", Doubt("card_value", {"key": "fees.cash"}, estimate=True))
    elif step := cash_fee(row, plan, terms):
        bill.rests_on("fees", ["fees.cash.percent"])
        charge_priced(bill, "fees", "cash_fee", step, (plan, "fee"), day=row.date)


def charge_as_given(row: Transaction, bill: Bill) -> None:
    bill.note("fees", "given", row.amount, day=row.date, description=row.description)
    concept = row.topic.value if row.topic in NAMED_FEES else "fee"
    bill.charge("fees", row.amount, (ACCOUNT, concept), row.date)


def itf_on(row: Transaction, terms: Terms) -> Step | None:
    itf = terms.profile.itf
    if itf is None or not (percent := terms.number(itf.percent, row.date)):
        return None
    operands = {"day": row.date, "base": row.amount, "percent": percent}
    amount = truncate(row.amount * percent / 100, itf.multiple)
    return Step("itf", amount, {**operands, "multiple": itf.multiple})


def charge_itf(row: Transaction, bill: Bill, terms: Terms) -> None:
    if (step := itf_on(row, terms)) and step.amount:
        bill.working["itf"].append(step)
        bill.charge("itf", step.amount)


def charge_membership(bill: Bill, terms: Terms) -> None:
    profile, closing = terms.profile, terms.closing
    opened = profile.card_opened
    month = profile.fees.membership_month or (opened and opened.month)
    served_a_year = not opened or opened.year < closing.year
    if terms.cycle % 12 + 1 == month and served_a_year:
        _charge_fixed("membership", (ACCOUNT, "membership"), bill, terms)


def charge_paper_statement(bill: Bill, terms: Terms) -> None:
    if not terms.profile.paper_statement or terms.currency != terms.profile.currency:
        return
    if terms.profile.fees.paper_statement is None:
        bill.doubt("fees", Doubt("card_value", {"key": "fees.paper_statement"}, estimate=True))
    _charge_fixed("paper_statement", (ACCOUNT, "fee"), bill, terms)


def _charge_fixed(name: str, slot: tuple[str, str], bill: Bill, terms: Terms) -> None:
    if amount := terms.money(getattr(terms.profile.fees, name)):
        bill.rests_on("fees", [f"fees.{name}"])
        step = Step("price", cents(amount), {"percent": 0, "fixed": amount, "raw": amount})
        charge_priced(bill, "fees", name, step, slot)


def balance_changes(movements: Sequence[Transaction]) -> list[Change]:
    """One for each day."""
    by_day: defaultdict[dt.date, Decimal] = defaultdict(Decimal)
    for row in movements:
        if row.kind in CREDITS:
            by_day[row.date] -= row.amount
        elif row.kind in USES:
            by_day[row.date] += row.amount
    return list(by_day.items())


def average_debt(opening: Decimal, movements: Sequence[Transaction], terms: Terms) -> Step:
    start, closing = terms.start, terms.closing
    changes = [(max(day, start), change) for day, change in balance_changes(movements)]
    pieces = [
        (span.capital, (span.last - span.first).days + 1)
        for span in spans(ACCOUNT, [(start, opening), *changes], closing)
    ]
    days = (closing - start).days + 1
    average = total(capital * length for capital, length in pieces) / days
    return Step("average_debt", average, {"pieces": pieces, "days": days})


def charge_insurance(base: Step | None, bill: Bill, terms: Terms) -> None:
    """`base` is what a percentage applies to."""
    insurance = terms.profile.insurance
    if insurance is None:
        bill.doubt("insurance", Doubt("card_value", {"key": "insurance"}, estimate=True))
        return
    bill.rests_on("insurance", ["insurance.percent" if insurance.percent else "insurance.amount"])
    step = price_of(insurance, base.amount if base else ZERO, terms.closing, terms)
    if base and step.amount:
        bill.working["insurance"].append(base)
    charge_priced(bill, "insurance", "insurance", step)


def charge_value_maintenance(
    opening: Decimal, movements: Sequence[Transaction], bill: Bill, terms: Terms
) -> None:
    """Each amount goes to dollars on its day and comes back at the closing; the gain is charged."""
    profile = terms.profile
    if not profile.value_maintenance or terms.currency == DOLLAR:
        return
    bill.rests_on("value_maintenance", ["value_maintenance"])
    prepayment = Kind.PREPAYMENT
    revolving = [row for row in movements if not row.cuotas and row.kind is not prepayment]
    by_day = {terms.previous.closing: opening}
    for day, change in balance_changes(revolving):
        by_day[day] = by_day.get(day, ZERO) + change
    pieces = [(amount, exchange_rate(profile, day)) for day, amount in by_day.items() if amount]
    if not pieces:
        return
    rate, local = exchange_rate(profile, terms.closing), total(by_day.values())
    dollars = total(amount / day_rate for amount, day_rate in pieces)
    if gain := max(cents(dollars * rate - local, terms.variant.rounding), ZERO):
        bill.note("value_maintenance", "maintenance", gain, pieces=pieces, rate=rate, local=local)
        bill.charge("value_maintenance", gain)
