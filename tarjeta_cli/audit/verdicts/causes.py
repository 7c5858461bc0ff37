"""A cause is named only when running the month with it gives the bank's figure to the cent."""

import datetime as dt
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import ROUND_DOWN, ROUND_HALF_EVEN, ROUND_UP, Decimal
from itertools import product
from typing import NamedTuple

from tarjeta_cli.audit.candidates import Settings
from tarjeta_cli.audit.implied_rate import implied_rates, roundness
from tarjeta_cli.audit.month import INTERESTS, Month, Run, is_unknown
from tarjeta_cli.engine.account import Account
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.interest import interest_method
from tarjeta_cli.engine.running_plans import rebuild
from tarjeta_cli.engine.terms import Terms, Variant
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.causes import (
    Cause,
    Days,
    GraceDenied,
    Order,
    OtherOrder,
    OtherRate,
    Position,
    PostedLate,
    Rounding,
    RoundingWay,
    name_of,
)
from tarjeta_cli.model.debt import Slot
from tarjeta_cli.model.figures import Figure, Figures
from tarjeta_cli.model.money import CENT, ZERO, total
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.model.working import Grace, Stretch
from tarjeta_cli.profile.law import law_of
from tarjeta_cli.profile.payment_order import slots_in_order

Hypothesis = tuple[Cause, Month]
_MOST_PAYMENTS = 6
_MOST_PLANS = 12
_POSITIONS: tuple[Position, ...] = ("first", "last", "each")
_ROUNDINGS: dict[RoundingWay, str] = {
    "down": ROUND_DOWN,
    "up": ROUND_UP,
    "half_even": ROUND_HALF_EVEN,
}
_GOING_FIRST: dict[Order, str] = {
    "purchases_first": "purchase",
    "new_first": "unbilled",
    "cuotas_first": "future_capital",
}


class Diagnosis(NamedTuple):
    """`run` is the likeliest cause's, which shows what other figures it accounts for."""

    causes: tuple[Cause, ...] = ()
    run: Run | None = None


class Suspect(NamedTuple):
    """A month whose `run` doesn't give the bank's figure. `posted_on` has the bank's own dates."""

    month: Month
    start: Account
    method: Settings
    run: Run
    posted_on: Mapping[Transaction, dt.date]

    def diagnose(self, figure: Figure) -> Diagnosis:
        month, target = self.month, self.run.statement.figures[figure]
        if month.is_loose:
            return self._within_bounds(figure, target) or Diagnosis()
        fits = [
            (cause, run)
            for cause, changed in self.hypotheses(figure)
            if (run := changed.run(self.start, self.method)).statement.own[figure] == target
        ]
        fits.sort(key=lambda fit: _figures_off(fit[1]))
        causes = {name_of(cause): cause for cause, _run in reversed(fits)}
        if not fits:
            return self._by_an_implied_rate(figure, target)
        first = dict.fromkeys(name_of(cause) for cause, _run in fits)
        return Diagnosis(tuple(causes[name] for name in first), fits[0][1])

    def _within_bounds(self, figure: Figure, target: Decimal) -> Diagnosis | None:
        """With an unknown past, a denied grace can only be shown to be possible."""
        for cause, denied in self._grace_denied():
            run = denied.run(self.start, self.method)
            span = denied.ends(self.start, self.method, run).bounds.get(figure)
            if span and not span.is_point and span.holds(target):
                return Diagnosis((cause,))
        return None

    def hypotheses(self, figure: Figure) -> Iterator[Hypothesis]:
        """The likelier come first."""
        for payment in self._payments():
            if day := self.posted_on.get(payment):
                yield self._posted_late(payment, day)
        yield from self._grace_denied()
        yield from self._roundings()
        yield from self._day_counts()
        for days in range(1, (self.month.terms.closing - self.month.terms.start).days + 1):
            for payment in self._payments():
                if payment.date + DAY * days <= self.month.terms.closing:
                    yield self._posted_late(payment, payment.date + DAY * days)
        yield from self._payment_orders()
        yield from self._known_rates(figure)

    def _payments(self) -> list[Transaction]:
        payments = (row for row in self.month.rows if row.kind is Kind.PAYMENT)
        return sorted(payments, key=lambda row: -row.amount)[:_MOST_PAYMENTS]

    def _posted_late(self, payment: Transaction, day: dt.date) -> Hypothesis:
        late = self.month.with_rows([payment._replace(date=day)], [payment])
        return PostedLate(payment.amount, payment.date, day), late

    def _grace_denied(self) -> Iterator[Hypothesis]:
        month, terms = self.month, self.month.terms._replace(rules=self.month.rules(self.method))
        method = interest_method(terms.profile)
        is_posted = method.has_two_figures and method.carried_total is Figure.BALANCE
        steps = self.run.statement.working.get(Figure.INTEREST, ())
        for step in (step for step in steps if isinstance(step, Grace)):
            yield GraceDenied(*step, is_posted), month.varied(Variant(deny_grace=True))

    def _roundings(self) -> Iterator[Hypothesis]:
        month = self.month
        for way, mode in _ROUNDINGS.items():
            yield Rounding(way), month.varied(Variant(rounding=mode))
        own = month.rules(self.method).profile.revolving.rounding
        other: RoundingWay = "total" if own == "each_stretch" else "each_stretch"
        yield Rounding(other), month.setting({"revolving.rounding": other})

    def _day_counts(self) -> Iterator[Hypothesis]:
        working = self.run.statement.working
        steps = (s for f in (*INTERESTS, Figure.MORATORY_INTEREST) for s in working.get(f, ()))
        stretches = [step for step in steps if isinstance(step, Stretch)]
        places = [(part, "") for part in dict.fromkeys(stretch.part for stretch in stretches)]
        if stretches:
            places.append(("", ""))
        if len({stretch.plan for stretch in stretches}) > 1:
            places += dict.fromkeys((stretch.part, stretch.plan) for stretch in stretches)
        for (part, plan), position, days in product(places, _POSITIONS, (1, -1)):
            yield Days(days, part, position), self.month.varied(Variant(days, part, position, plan))

    def _payment_orders(self) -> Iterator[Hypothesis]:
        month, terms = self.month, self.month.terms
        order = terms.profile.payment_order
        law = law_of(terms.profile.country).on("payment_order", terms.closing)
        norm = law.norm if law and order.dearest_first else ""
        for how, slots, strict in (
            other_orders(slots_in_order(order.steps)) if self._payments() else ()
        ):
            rules = terms.rules.changed("payment_order.steps", tuple(".".join(s) for s in slots))
            rules = rules.changed("payment_order.dearest_first", False)
            changed = terms._replace(rules=rules, variant=Variant(strict_order=strict))
            yield OtherOrder(how, norm), month._replace(terms=changed)
        flipped = month.setting({"payment_order.overdue_first": not order.overdue_first})
        yield OtherOrder("overdue"), flipped

    def _rates_behind(self, figure: Figure) -> list[str]:
        keys = self.run.keys(figure if figure is Figure.MORATORY_INTEREST else Figure.INTEREST)
        names = (key.removeprefix("rates.") for key in keys if key.startswith("rates."))
        return (
            sorted(names, reverse=True) if figure in (*INTERESTS, Figure.MORATORY_INTEREST) else []
        )

    def _known_rates(self, figure: Figure) -> Iterator[Hypothesis]:
        month, terms = self.month, self.month.terms
        printed = month.actual.rates if month.actual else {}
        cash = terms.rules.known_rate("cash", terms.closing, terms.currency)
        for name in self._rates_behind(figure):
            if cash is not None and not is_unknown("rates.cash", terms):
                yield OtherRate(cash, name, "cash"), month.setting({f"rates.{name}": cash})
            if (rate := printed.get(name)) is not None:
                yield OtherRate(rate, name, "printed"), month.setting({f"rates.{name}": rate})

    def _by_an_implied_rate(self, figure: Figure, target: Decimal) -> Diagnosis:
        found = []
        for name in self._rates_behind(figure):

            def at(rate: Decimal, name: str = name) -> Decimal:
                changed = self.month.setting({f"rates.{name}": rate})
                return changed.run(self.start, self.method).statement.own[figure]

            found += [OtherRate(rate, name, "implied") for rate in implied_rates(at, target)[:1]]
        return Diagnosis(tuple(sorted(found, key=lambda cause: roundness(cause.rate))[:1]))


def _figures_off(run: Run) -> int:
    return sum(bool(run.gap(figure)) for figure in Figure)


def other_orders(slots: Sequence[Slot]) -> Iterator[tuple[Order, list[Slot], bool]]:
    """Each with whether it also passes over the minimum."""

    def first(wanted: str, among: Iterable[Slot]) -> list[Slot]:
        return sorted(among, key=lambda slot: wanted not in slot)

    unasked = [
        s
        for s in slots
        if s[1] in ("unbilled", "future_capital")
        or s in (("cash", "capital"), ("purchase", "capital"))
    ]
    asked = [slot for slot in slots if slot not in unasked]
    swap = {"cash": "purchase", "purchase": "cash"}
    swapped = [(swap.get(p, p), c) if (swap.get(p, p), c) in slots else (p, c) for p, c in slots]
    yield "purchases_first", [*asked, *(slot for slot in swapped if slot in unasked)], False
    yield "purchases_first", swapped, False
    yield "purchases_first", list(slots), False
    yield (
        "purchases_first",
        sorted(slots, key=lambda s: s[0] != "purchase" or s[1] == "unbilled"),
        True,
    )
    for how, word in _GOING_FIRST.items():
        yield how, [*asked, *first(word, unasked)], False
    capital_first = sorted(slots, key=lambda slot: slot[1] not in ("capital", "minimum_capital"))
    yield "capital_first", capital_first, False
    yield "capital_first", capital_first, True


def cuota_causes(rows: Sequence[CuotaRow], printed: Figures, terms: Terms) -> tuple[Cause, ...]:
    """With only their sum printed, one plan may be wrong, or all of them."""
    gap = printed.get(Figure.CUOTAS, ZERO) - total(_replanned(rows, terms, Figure.CUOTAS))
    if len(rows) == 1:
        return _of_plans(rows, printed, terms)
    groups = [[row] for row in rows[:_MOST_PLANS]] + [list(rows[:_MOST_PLANS])]
    causes = [
        cause
        for group in groups
        for cause in _of_plans(
            group, {Figure.CUOTAS: total(_replanned(group, terms, Figure.CUOTAS)) + gap}, terms
        )
    ]
    leads = [
        cause for cause in causes if isinstance(cause, OtherRate) and cause.source == "implied"
    ]
    specific = {name_of(cause): cause for cause in reversed(causes) if cause not in leads}
    return tuple(specific.values()) or tuple(sorted(leads, key=lambda c: roundness(c.rate))[:1])


def _of_plans(rows: Sequence[CuotaRow], printed: Figures, terms: Terms) -> tuple[Cause, ...]:
    def fits(changed: Terms, rate: Decimal | None = None) -> bool:
        return all(total(_replanned(rows, changed, f, rate)) == a for f, a in printed.items())

    cuotas = printed.get(Figure.CUOTAS)
    if cuotas is None:
        return ()
    found: list[Cause] = [
        Days(days, "cuotas", "first")
        for days in (1, -1)
        if fits(terms._replace(variant=Variant(days, "cuotas")))
    ]
    cash = terms.rules.known_rate("cash", rows[0].date or terms.closing, terms.currency)
    if cash is not None and fits(terms, cash):
        found.append(OtherRate(cash, "cuotas", "cash"))
    if abs(cuotas - total(_replanned(rows, terms, Figure.CUOTAS))) <= CENT * len(rows):
        ways = (
            w
            for w, mode in _ROUNDINGS.items()
            if fits(terms._replace(variant=Variant(rounding=mode)))
        )
        found += [Rounding(way) for way in ways][:1]
    if found:
        return tuple(found)
    rates = implied_rates(lambda rate: total(_replanned(rows, terms, Figure.CUOTAS, rate)), cuotas)
    return tuple([OtherRate(rate, "cuotas", "implied") for rate in rates if fits(terms, rate)][:1])


def _replanned(
    rows: Sequence[CuotaRow], terms: Terms, figure: Figure, rate: Decimal | None = None
) -> Iterator[Decimal]:
    for row in rows:
        running = rebuild(row if rate is None else row._replace(tea=rate), terms)
        if running and running.row:
            yield running.row.cuota if figure is Figure.CUOTAS else running.row.interest
