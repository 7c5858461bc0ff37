"""The faults. Each takes a cycle as it should be, and gives it as the bank closes it."""

import datetime as dt
from collections.abc import Callable, Mapping
from decimal import ROUND_DOWN, ROUND_UP, Decimal
from random import Random
from types import MappingProxyType
from typing import NamedTuple

from benchmarks.faults.holder import amount_between, day_between, rate_between
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.engine.terms import Variant
from tarjeta_cli.model.money import ZERO, cents
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.profile.payment_order import slots_in_order
from tarjeta_cli.profile.varying import Varying

_LAW_IS_SURE = (dt.date(2021, 7, 1), dt.date(2026, 5, 1))


class Planted(NamedTuple):
    """`cost` is given where it is not what the fault adds to the debt.

    `edits` are added to the printed figures, and never reach the bank's books.
    """

    trial: Trial
    rates: Mapping[str, Decimal] = MappingProxyType({})
    cost: Decimal | None = None
    edits: Mapping[str, Decimal] = MappingProxyType({})


Plant = Callable[[Trial, Statement, Random], Planted | None]


class Fault(NamedTuple):
    """The right finding has `code` and `cause`, if the statement prints what `named_by` says.

    Otherwise it is a difference of unknown cause. A fault that shows `alone` needs no past.
    """

    plant: Plant
    code: str = "amount_differs"
    cause: str = "unknown"
    named_by: str = "totals"
    alone: bool = False


def _rows(trial: Trial, kind: Kind) -> list[Transaction]:
    mine = (row for row in trial.movements if row.currency == trial.terms.currency)
    return [row for row in mine if row.kind is kind and not row.cuotas]


def _at_rate(trial: Trial, rate: Decimal) -> Planted:
    return Planted(trial.with_rule("rates.purchase", Varying.constant(rate)))


def another_rate(trial: Trial, _right: Statement, rng: Random) -> Planted:
    return _at_rate(trial, rate_between(rng, 20, 80))


def cash_rate(trial: Trial, right: Statement, _rng: Random) -> Planted:
    return _at_rate(trial, trial.terms.rules.rate("cash", right.closing_date, right.currency))


def day_count(trial: Trial, _right: Statement, rng: Random) -> Planted:
    part = rng.choice(("", "deferred", "accrued", "projected"))
    position = rng.choice(("each", "first", "last"))
    return Planted(trial.with_variant(Variant(rng.choice((1, -1)), part, position)))


def grace_denied(trial: Trial, _right: Statement, _rng: Random) -> Planted:
    return Planted(trial.with_variant(Variant(deny_grace=True)))


def posted_late(trial: Trial, right: Statement, rng: Random) -> Planted | None:
    for payment in _rows(trial, Kind.PAYMENT):
        day = payment.date + dt.timedelta(rng.randint(1, 6))
        if day <= right.closing_date:
            return Planted(trial.with_rows([payment._replace(date=day)], [payment]))
    return None


def payment_order(trial: Trial, _right: Statement, rng: Random) -> Planted:
    """Beyond the minimum, money goes first to purchases, to new use, or to future cuotas."""
    slots = list(slots_in_order(trial.terms.profile.payment_order.steps))
    beyond = [
        slot
        for slot in slots
        if slot[1] in ("unbilled", "future_capital")
        or slot in (("cash", "capital"), ("purchase", "capital"))
    ]
    first = rng.choice(("purchase", "unbilled", "future_capital"))
    order = [s for s in slots if s not in beyond] + sorted(beyond, key=lambda s: first not in s)
    return Planted(trial.with_rule("payment_order.steps", tuple(map(".".join, order))))


def rounding(trial: Trial, right: Statement, rng: Random) -> Planted | None:
    """Of interest alone: each other figure that is rounded wrongly is a fault of its own."""
    rounded = trial.with_variant(Variant(rounding=rng.choice((ROUND_DOWN, ROUND_UP)))).statement()
    interest = {field: rounded.figures[field] for field in ("interest", "interest_if_total")}
    return Planted(trial.adopting(interest)) if right.figures["interest"] else None


def more_of(field: str, sign: int = 1) -> Plant:
    def plant(trial: Trial, right: Statement, rng: Random) -> Planted | None:
        change = sign * rng.choice((Decimal("0.01"), *(amount_between(rng, 1, 30),) * 9))
        if right.figures[field] <= max(-change, 0):
            return None
        figures = {field: right.figures[field] + change}
        if field == "interest" and right.figures["interest_if_total"] > max(-change, 0):
            figures["interest_if_total"] = right.figures["interest_if_total"] + change
        return Planted(trial.adopting(figures))

    return plant


def wrong_cuota(trial: Trial, right: Statement, rng: Random) -> Planted | None:
    for place, row in enumerate(right.cuota_rows):
        if row.cuota and row.interest:
            more = amount_between(rng, 0.02, 15)
            wrong = row._replace(cuota=row.cuota + more, interest=row.interest + more)
            return Planted(trial.adopting({}, {place: wrong}))
    return None


def wrong_sum(trial: Trial, right: Statement, rng: Random) -> Planted | None:
    full, minimum = right.figures["full_payment"], right.figures["minimum_payment"]
    more = rng.randint(1, 40)
    totals = {"full_payment": full + more}
    if trial.terms.profile.minimum.method != "share_of_financeable":
        totals["minimum_payment"] = minimum + more * rng.randint(0, 1)
    return Planted(trial.adopting(totals)) if full > minimum else None


def edited(*fields: str) -> Plant:
    """These printed figures are higher by one amount, whatever the method would make of it."""

    def plant(trial: Trial, right: Statement, rng: Random) -> Planted | None:
        more = rng.choice((Decimal("12.00"), amount_between(rng, 2, 30)))
        if not right.figures[fields[0]]:
            return None
        cost = ZERO if fields == ("minimum_payment",) else more
        return Planted(trial, cost=cost, edits=dict.fromkeys(fields, more))

    return plant


def duplicate(trial: Trial, _right: Statement, rng: Random) -> Planted | None:
    purchases = _rows(trial, Kind.PURCHASE)
    return Planted(trial.with_rows([rng.choice(purchases)])) if purchases else None


def _extra(kind: Kind, description: str, trial: Trial, rng: Random) -> Planted:
    terms = trial.terms
    day = day_between(rng, terms.start, terms.closing)
    row = Transaction(day, kind, amount_between(rng, 5, 90), terms.currency, description)
    return Planted(trial.with_rows([row]))


def unknown_charge(trial: Trial, _right: Statement, rng: Random) -> Planted:
    return _extra(Kind.PURCHASE, "casino en linea", trial, rng)


def forbidden_fee(trial: Trial, _right: Statement, rng: Random) -> Planted | None:
    wording = ("comision por exceso de linea", "comision mantenimiento de linea")
    in_peru = trial.terms.profile.country == "PE"
    return _extra(Kind.CHARGE, rng.choice(wording), trial, rng) if in_peru else None


def left_out(kind: Kind) -> Plant:
    def plant(trial: Trial, right: Statement, _rng: Random) -> Planted | None:
        # One made just before the closing may rightly wait for the next statement.
        rows = [row for row in _rows(trial, kind) if (right.closing_date - row.date).days > 3]
        return Planted(trial.with_rows(removed=rows[:1])) if rows else None

    return plant


def _under_ley_31143(trial: Trial) -> bool:
    first, end = _LAW_IS_SURE
    return trial.terms.profile.country == "PE" and first <= trial.terms.closing < end


def illegal_penalty(trial: Trial, right: Statement, rng: Random) -> Planted | None:
    if not _under_ley_31143(trial) or not right.figures["overdue"]:
        return None
    return Planted(trial.adopting({"penalty": Decimal(rng.choice(("45.00", "50.00", "65.00")))}))


def rate_above_cap(trial: Trial, right: Statement, rng: Random) -> Planted | None:
    """The statement prints the rate, and bills at it."""
    if not _under_ley_31143(trial) or right.currency != "PEN":
        return None
    rate = rate_between(rng, 116, 150)
    return _at_rate(trial, rate)._replace(rates={"purchase": rate})


def low_minimum(trial: Trial, right: Statement, _rng: Random) -> Planted | None:
    capital = right.figures["revolving_capital"]
    if capital < 600:
        return None
    return Planted(trial.adopting({"minimum_capital": cents(capital // 70)}))


def wrong_itf(trial: Trial, right: Statement, rng: Random) -> Planted | None:
    """Too much of it, or not rounded down."""
    if not trial.terms.profile.itf or not right.figures["payments"]:
        return None
    more = Decimal(rng.choice(("0.01", "0.03", "0.05", "0.50")))
    return Planted(trial.adopting({"itf": right.figures["itf"] + more}), cost=more)


FAULTS = {
    "another rate": Fault(another_rate, cause="rate"),
    "the cash rate": Fault(cash_rate, cause="rate"),
    "a day more or less": Fault(day_count, cause="days"),
    "grace denied": Fault(grace_denied, cause="grace_denied"),
    "payment posted late": Fault(posted_late, cause="payment_posted_late"),
    "payment order": Fault(payment_order, cause="payment_order"),
    "rounding": Fault(rounding, cause="rounding"),
    "more interest": Fault(more_of("interest")),
    "less interest": Fault(more_of("interest", -1)),
    "wrong fee": Fault(more_of("fees")),
    "wrong insurance": Fault(more_of("insurance")),
    "less insurance": Fault(more_of("insurance", -1)),
    "wrong cuota": Fault(wrong_cuota, alone=True),
    "wrong sum": Fault(wrong_sum, "sum_mismatch", named_by="figures", alone=True),
    "interest and totals edited": Fault(edited("interest", "minimum_payment", "full_payment")),
    "only interest edited": Fault(edited("interest")),
    "only the minimum edited": Fault(
        edited("minimum_payment"), "sum_mismatch", named_by="figures", alone=True
    ),
    "only the total edited": Fault(
        edited("full_payment"), "sum_mismatch", named_by="figures", alone=True
    ),
    "duplicate charge": Fault(duplicate, "duplicate_charge", named_by="records"),
    "unknown charge": Fault(unknown_charge, "unknown_charge", named_by="records"),
    "missing payment": Fault(left_out(Kind.PAYMENT), "payment_missing", named_by="records"),
    "missing refund": Fault(left_out(Kind.REFUND), "payment_missing", named_by="records"),
    "illegal penalty": Fault(illegal_penalty, "illegal_penalty", named_by="figures", alone=True),
    "rate above cap": Fault(rate_above_cap, "rate_above_cap", "rate", "figures", alone=True),
    "forbidden fee": Fault(forbidden_fee, "forbidden_fee", named_by="movements", alone=True),
    "minimum below legal": Fault(
        low_minimum, "minimum_below_legal", named_by="figures", alone=True
    ),
    "wrong ITF": Fault(wrong_itf, named_by="figures"),
}
