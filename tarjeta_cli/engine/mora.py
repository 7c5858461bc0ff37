"""What paying late costs: interest on overdue items, moratory interest and the penalty."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

from tarjeta_cli.engine import rates
from tarjeta_cli.engine.account import Span
from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.business_days import DAY, is_business_day
from tarjeta_cli.engine.exchange import convert
from tarjeta_cli.engine.fees import charge_priced, flat_price, price_of
from tarjeta_cli.engine.interest import Interest
from tarjeta_cli.engine.ledger import MORA, Item, Ledger
from tarjeta_cli.engine.line import credit_lines
from tarjeta_cli.engine.stretches import (
    Change,
    as_one_sum,
    history,
    priced,
    rate_keys,
    spans,
    sum_of,
)
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.debt import CUOTA_PLANS
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import ZERO, cents, total
from tarjeta_cli.model.needs import CardValue, OpeningValue
from tarjeta_cli.model.working import Stretch
from tarjeta_cli.profile.schema import LateInterest, Penalty, Rung

MORATORY, PENALTY = Figure.MORATORY_INTEREST, Figure.PENALTY


def charge_late_interest(ledger: Ledger, interest: Interest, bill: Bill, terms: Terms) -> None:
    conventions, closing = interest.conventions, terms.closing
    if not any(_was_overdue(item, closing) for item in ledger.items):
        return
    if days_late(ledger, terms):
        bill.rests_on(Figure.INTEREST, "mora.compensatory")
        bill.rests_on(MORATORY, "mora.moratory")
    if (rule := conventions.compensatory()) and (pieces := _overdue_spans(rule, ledger, terms)):
        interest.charge(_late_stretches("overdue", rule, pieces, terms), rule.rate)
        # A bank that counts a payment's day on the revolving debt may do so here too, or not.
        if conventions.payment_day_counts():
            bill.rests_on(Figure.INTEREST, "mora.compensatory.payment_day_counts")
    if (rule := conventions.moratory()) and (pieces := _overdue_spans(rule, ledger, terms)):
        _charge_moratory(rule, pieces, bill, terms)


def _was_overdue(item: Item, closing: dt.date) -> bool:
    """Whether any of it was still owed after its due date."""
    if item.due is None or item.due > closing:
        return False
    return bool(item.amount) or any(day > item.due for day, _amount in item.paid)


def _charge_moratory(rule: LateInterest, pieces: list[Span], bill: Bill, terms: Terms) -> None:
    rules, name = terms.rules, rule.rate
    if rules.known_rate(name, pieces[0].first, terms.currency) is None:
        if not rule.share_of_purchase_rate:
            bill.rests_on(MORATORY, f"rates.{name}")
            if not _penalty_in_force(terms):
                bill.doubt(MORATORY, CardValue(f"rates.{name}"))
            return
        whole = priced("moratory", pieces, terms, rule.conversion, "purchase")
        bill.rests_on(MORATORY, *rate_keys(whole, terms, "purchase"))
        pieces = [
            Span(s.plan, s.capital, s.first, s.last, s.rate * rule.share_of_purchase_rate)
            for s in whole
        ]
    stretches = _late_stretches("moratory", rule, pieces, terms)
    bill.rests_on(MORATORY, *rate_keys(stretches, terms, name))
    bill.working[MORATORY] += as_one_sum(stretches)
    bill.charge(MORATORY, sum_of(stretches, terms))


def _in_base(item: Item, base: str) -> bool:
    cuota_capital = item.plan in CUOTA_PLANS and item.concept == "capital"
    match base:
        case "cuota_capital":
            return cuota_capital
        case "capital":
            return cuota_capital or item.is_revolving_capital
        case "financeable":
            return item.concept not in ("interest", *MORA)
    return True


def _overdue_spans(rule: LateInterest, ledger: Ledger, terms: Terms) -> list[Span]:
    changes: list[Change] = []
    start, closing = _first_unposted(rule, terms.previous), terms.closing
    left_for_next = _first_unposted(rule, terms)
    for item in ledger.items:
        if item.due and item.due < closing and _in_base(item, rule.base):
            first = max(start, item.due + DAY)
            changes += history(item, first, payment_day_counts=rule.payment_day_counts)
            changes.append((max(first, left_for_next), -item.amount))
    return list(spans("purchase", changes, closing))


def _first_unposted(rule: LateInterest, terms: Terms) -> dt.date:
    """The first day whose interest on what is still unpaid is left for the next statement."""
    day = terms.closing
    while rule.posted_on_business_days and not is_business_day(day, terms.profile):
        day -= DAY
    return day + DAY


def _late_stretches(
    part: str, rule: LateInterest, pieces: Sequence[Span], terms: Terms
) -> list[Stretch]:
    stretches = priced(part, pieces, terms, rule.conversion, rule.rate)
    return list(_posted_daily(stretches, terms)) if rule.posted_on_business_days else stretches


def _posted_daily(stretches: Sequence[Stretch], terms: Terms) -> Iterator[Stretch]:
    """Each business day's interest joins, in cents, the amount that bears the next."""
    posted, rounded = ZERO, terms.profile.revolving.rounding == "each_stretch"
    for stretch in stretches:
        first, last = stretch.first, stretch.first + DAY * (stretch.days - 1)
        for day in (stretch.first + DAY * n for n in range(stretch.days)):
            if day == last or is_business_day(day, terms.profile):
                capital, days = stretch.capital + posted, (day - first).days + 1
                exact = rates.interest(capital, stretch.rate, days, stretch.conversion)
                posted += (in_cents := cents(exact, terms.variant.rounding))
                amount = in_cents if rounded else exact
                yield stretch._replace(
                    capital=capital, first=first, last=day, days=days, amount=amount
                )
                first = day + DAY


def days_late(ledger: Ledger, terms: Terms) -> dict[dt.date, int]:
    """By due date, how late each missed minimum was when it was paid, or is at the closing."""
    late: dict[dt.date, int] = {}
    closing, last_due = terms.closing, terms.previous.due
    for item in ledger.items:
        if item.due and item.due <= closing and (item.amount or item.paid):
            days = ((closing if item.amount else item.paid[-1][0]) - item.due).days
            if item.amount or days > 0:
                late[item.due] = max(days, late.get(item.due, 0))
            if item.amount:  # The last minimum held whatever was overdue, so it is missed too.
                late[last_due] = (closing - last_due).days
    return late


def _penalty_in_force(terms: Terms) -> Penalty | None:
    penalty = terms.profile.mora.penalty
    return None if penalty and penalty.until and terms.closing > penalty.until else penalty


def charge_penalty(
    ledgers: Mapping[str, Ledger], minimums: Mapping[dt.date, Decimal], bill: Bill, terms: Terms
) -> None:
    """At most one for each statement. One on the balance is for both currencies together."""
    penalty, profile = _penalty_in_force(terms), terms.profile
    if penalty is None:
        return
    judged = [ledgers[terms.currency]]
    if penalty.base == "balance":
        judged = list(ledgers.values()) if terms.currency == profile.currency else []
    late = {due: days for ledger in judged for due, days in days_late(ledger, terms).items()}
    if late and min(late) <= terms.previous.closing:
        bill.rests_on(PENALTY, "mora.penalty.repeats")
    if not late or not (missed := _missed_to_bill(penalty, late, terms)):
        return
    bill.rests_on(PENALTY, "mora.penalty.ladder")
    due, rung = missed
    base = minimums.get(due, ZERO)
    if penalty.base == "balance":
        base = total(
            cents(convert(profile, ledger.balance(), currency, terms.currency, terms.closing))
            for currency, ledger in ledgers.items()
        )
    elif rung.percent and due not in minimums:
        bill.doubt(PENALTY, OpeningValue("overdue"))
    step = price_of(rung, max(base, ZERO), terms.closing, terms)
    if any(value and not terms.money(value) for value in (rung.amount, rung.floor, rung.cap)):
        bill.doubt(PENALTY, CardValue("mora.penalty"))
        return
    if penalty.small_lines and _has_small_line(penalty, base, bill, terms):
        step = flat_price(penalty.small_lines, terms.closing, terms)
    if not step.exchange_rate:
        step = step._replace(day=due, days_late=late[due])
    charge_priced(bill, PENALTY, step._replace(concept="penalty"))


def _missed_to_bill(
    penalty: Penalty, late: Mapping[dt.date, int], terms: Terms
) -> tuple[dt.date, Rung] | None:
    """Lateness that the last statement billed is billed again on a new rung, or if it repeats."""

    def rung_at(days: int) -> Rung | None:
        reached = (rung for rung in penalty.ladder if rung.from_day <= days)
        return max(reached, key=lambda rung: rung.from_day, default=None)

    oldest, newest, previous = min(late), max(late), terms.previous.closing
    rung = rung_at(late[oldest])
    newly_reached = rung_at(late[newest]) if newest > previous else None
    if rung and rung == newly_reached:
        return newest, rung
    if rung and (newly_reached or penalty.repeats or rung != rung_at((previous - oldest).days)):
        return oldest, rung
    return None


def _has_small_line(penalty: Penalty, balance: Decimal, bill: Bill, terms: Terms) -> bool:
    small, closing = penalty.small_lines, terms.closing
    assert small is not None
    threshold = small.threshold.at(closing, small.currency) or ZERO
    lines = credit_lines(terms) or {terms.currency: balance}
    size = max(
        convert(terms.profile, line, c, small.currency, closing) for c, line in lines.items()
    )
    if credit_lines(terms):
        return size < threshold
    if size < threshold:
        bill.doubt(PENALTY, CardValue("credit_line"))
    return False
