"""Things that a bank may have done otherwise, each as a cycle to run again."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import ROUND_DOWN, ROUND_HALF_EVEN, ROUND_UP, Decimal
from itertools import product

from tarjeta_cli.audit.movements import Departure, LatePayment
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.movements import paid_in_time
from tarjeta_cli.engine.terms import Variant
from tarjeta_cli.model.debt import CUOTA_PLANS, REVOLVING_PLANS
from tarjeta_cli.model.derivation import Stretch
from tarjeta_cli.model.finding import Cause
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.profile.payment_order import slots_in_order
from tarjeta_cli.profile.schema import LateInterest

Hypothesis = tuple[Cause, Trial]
_MOST_PAYMENTS = 6
_GOING_FIRST = {
    "purchases_first": "purchase",
    "new_first": "unbilled",
    "cuotas_first": "future_capital",
}
_BEYOND_MINIMUM = {
    *product(REVOLVING_PLANS, ("capital", "unbilled")),
    *product(CUOTA_PLANS, ("future_capital",)),
}
_ROUNDINGS = {"down": ROUND_DOWN, "up": ROUND_UP, "half_even": ROUND_HALF_EVEN}


def specific_causes(
    trial: Trial, statement: Statement, departures: Iterable[Departure]
) -> Iterator[Hypothesis]:
    """The likelier come first."""
    for subject, ours, theirs in departures:
        if subject == "late" and ours and theirs and ours in trial.movements:
            yield _posted_late(trial, ours, theirs)
    yield from _grace_denied(trial)
    yield from _roundings(trial)
    yield from _day_counts(trial, statement)
    yield from _late_postings(trial)
    yield from _payment_orders(trial)


def about_payments(trial: Trial) -> Iterator[Hypothesis]:
    """Those that change which debts a payment meets."""
    yield from _grace_denied(trial)
    yield from _late_postings(trial)
    yield from _payment_orders(trial)


def known_rates(
    names: Iterable[str], trial: Trial, printed: Mapping[str, Decimal]
) -> Iterator[Hypothesis]:
    """The rate that the statement prints, and the card's cash rate."""
    terms = trial.terms
    cash = terms.rules.known_rate("cash", terms.closing, terms.currency)
    for name in names:
        for source, rate in (("cash", cash), ("printed", printed.get(name))):
            if rate is not None:
                details = {"rate": rate, "name": name, "source": source}
                yield Cause("rate", details), trial.with_rate(name, rate)


def _grace_denied(trial: Trial) -> Iterator[Hypothesis]:
    full = trial.account.full_payment
    if max(full, ZERO) <= paid_in_time(trial.own_rows(), trial.terms):
        details = {"full": max(full, ZERO), "deadline": trial.terms.previous.deadline}
        yield Cause("grace_denied", details), trial.with_variant(Variant(deny_grace=True))


def _late_postings(trial: Trial) -> Iterator[Hypothesis]:
    payments = [row for row in trial.own_rows() if row.kind is Kind.PAYMENT]
    payments = sorted(payments, key=lambda row: -row.amount)[:_MOST_PAYMENTS]
    for days in range(1, (trial.terms.closing - trial.terms.start).days + 1):
        for payment in payments:
            if (day := payment.date + DAY * days) <= trial.terms.closing:
                yield _posted_late(trial, payment, payment._replace(date=day))


def _posted_late(trial: Trial, payment: Transaction, late: Transaction) -> Hypothesis:
    return LatePayment(payment, late).cause, trial.with_rows([late], [payment])


def _stretches(statement: Statement) -> list[Stretch]:
    fields = ("interest", "interest_if_total", "moratory_interest")
    steps = (step for field in fields for step in statement.working.get(field, ()))
    return [step for step in steps if isinstance(step, Stretch)]


def _day_counts(trial: Trial, statement: Statement) -> Iterator[Hypothesis]:
    stretches = _stretches(statement)
    parts = [*dict.fromkeys(stretch.part for stretch in stretches), *[""] * bool(stretches)]
    places = [(part, "") for part in parts]
    if len({stretch.plan for stretch in stretches}) > 1:
        places += dict.fromkeys((stretch.part, stretch.plan) for stretch in stretches)
    for (part, plan), position, days in product(places, ("first", "last", "each"), (1, -1)):
        details = {"days": days, "part": part, "position": position}
        yield Cause("days", details), trial.with_variant(Variant(days, part, position, plan))


def _roundings(trial: Trial) -> Iterator[Hypothesis]:
    for name, mode in _ROUNDINGS.items():
        cause, rounded = (
            Cause("rounding", {"how": name}),
            trial.with_variant(Variant(rounding=mode)),
        )
        figures = rounded.statement().figures
        # The interest alone may be rounded so, or every amount.
        yield cause, trial.adopting({f: figures[f] for f in ("interest", "interest_if_total")})
        yield cause, rounded
    other = "total" if trial.terms.profile.revolving.rounding == "each_stretch" else "each_stretch"
    yield Cause("rounding", {"how": other}), trial.with_rule("revolving.rounding", other)


def _payment_orders(trial: Trial) -> Iterator[Hypothesis]:
    if not any(row.kind is Kind.PAYMENT for row in trial.own_rows()):
        return
    order = trial.terms.profile.payment_order
    slots = slots_in_order(order.steps)

    def reordered(
        name: str, ordered: Iterable[tuple[str, str]], *, strict: bool = False
    ) -> Hypothesis:
        steps = tuple(f"{plan}.{concept}" for plan, concept in ordered)
        changed = trial.with_rule("payment_order.steps", steps)
        return Cause("payment_order", {"how": name}), changed.with_variant(
            Variant(strict_order=strict)
        )

    swap = {"cash": "purchase", "purchase": "cash"}
    swapped = [(swap.get(p, p), c) if (swap.get(p, p), c) in slots else (p, c) for p, c in slots]
    beyond_minimum = [
        new if new[1] in ("capital", "unbilled") else old
        for old, new in zip(slots, swapped, strict=True)
    ]
    yield reordered("purchases_first", beyond_minimum)
    yield reordered("purchases_first", swapped)
    by_plan = sorted(slots, key=lambda slot: slot[0] != "purchase" or slot[1] == "unbilled")
    yield reordered("purchases_first", by_plan, strict=True)
    # What goes first may pass all that the minimum doesn't ask for, or only the other capital.
    capital = [slot for slot in slots if slot in _BEYOND_MINIMUM]
    others = [slot for slot in slots if slot not in capital]
    for how, word in _GOING_FIRST.items():
        first = {slot for slot in capital if word in slot}
        yield reordered(how, sorted(slots, key=lambda slot: slot not in first))
        yield reordered(how, [*others, *sorted(capital, key=lambda slot: slot not in first)])
    capital_first = sorted(slots, key=lambda slot: slot[1] not in ("capital", "minimum_capital"))
    yield reordered("capital_first", capital_first)
    yield reordered("capital_first", capital_first, strict=True)
    flipped = trial.with_rule("payment_order.overdue_first", not order.overdue_first)
    yield Cause("payment_order", {"how": "overdue"}), flipped


def other_readings(trial: Trial) -> Iterator[Hypothesis]:
    """Rules that the profile only assumes, each set the other way and named by its key."""
    profile, rules = trial.terms.profile, trial.terms.rules
    on_all = LateInterest.model_construct(base="everything", conversion="compound", rate="loan")
    settings: list[tuple[str, object]] = [
        ("revolving.grace_covers_older_capital", not profile.revolving.grace_covers_older_capital),
        ("revolving.payment_counts_from", "next_day"),
        ("insurance.counts_other_currency", True),
        ("mora.compensatory", None if profile.mora.compensatory else on_all),
    ]
    if penalty := profile.mora.penalty:
        settings.append(("mora.penalty.repeats", not penalty.repeats))
    for key, value in settings:
        if not rules.origin(key).sure:
            yield Cause(key), trial.with_rule(key, value)
