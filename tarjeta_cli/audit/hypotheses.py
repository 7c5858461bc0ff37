"""Things that a bank may have done otherwise, each as a cycle to run again."""

from collections.abc import Iterable, Iterator
from decimal import ROUND_DOWN, ROUND_HALF_EVEN, ROUND_UP, Decimal
from itertools import product

from tarjeta_cli.audit.movements import Departure
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.movements import paid_in_time
from tarjeta_cli.engine.terms import Variant
from tarjeta_cli.model.derivation import Stretch
from tarjeta_cli.model.finding import Cause
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.profile.payment_order import slots_in_order
from tarjeta_cli.profile.schema import LateInterest
from tarjeta_cli.profile.varying import Varying

Hypothesis = tuple[Cause, Trial]
_MOST_PAYMENTS = 6
_ROUNDINGS = {"down": ROUND_DOWN, "up": ROUND_UP, "half_even": ROUND_HALF_EVEN}


def specific_causes(
    trial: Trial, statement: Statement, departures: Iterable[Departure]
) -> Iterator[Hypothesis]:
    """The likelier come first."""
    for subject, ours, theirs in departures:
        if subject == "late" and ours and theirs and ours in trial.movements:
            yield _posted_late(trial, ours, theirs)
    mine = [row for row in trial.movements if row.currency == trial.terms.currency]
    full = trial.account.full_payment
    if 0 < full <= paid_in_time(mine, trial.terms):
        details = {"full": full, "deadline": trial.terms.previous.deadline}
        yield Cause("grace_denied", details), trial.with_variant(Variant(deny_grace=True))
    yield from _roundings(trial)
    yield from _day_counts(trial, statement)
    payments = [row for row in mine if row.kind is Kind.PAYMENT]
    for payment in sorted(payments, key=lambda row: -row.amount)[:_MOST_PAYMENTS]:
        for days in range(1, (trial.terms.closing - payment.date).days + 1):
            yield _posted_late(trial, payment, payment._replace(date=payment.date + DAY * days))
    if payments:
        yield from _payment_orders(trial)


def _posted_late(trial: Trial, payment: Transaction, late: Transaction) -> Hypothesis:
    details = {"amount": payment.amount, "paid": payment.date, "posted": late.date}
    return Cause("payment_posted_late", details), trial.with_rows([late], [payment])


def stretches_of(statement: Statement) -> list[Stretch]:
    fields = ("interest", "interest_if_total", "moratory_interest")
    steps = (step for field in fields for step in statement.working.get(field, ()))
    return [step for step in steps if isinstance(step, Stretch)]


def _day_counts(trial: Trial, statement: Statement) -> Iterator[Hypothesis]:
    parts = dict.fromkeys(stretch.part for stretch in stretches_of(statement))
    for part, position, days in product(
        [*parts, ""] if parts else [], ("first", "last", "each"), (1, -1)
    ):
        details = {"days": days, "part": part, "position": position}
        yield Cause("days", details), trial.with_variant(Variant(days, part, position))


def _roundings(trial: Trial) -> Iterator[Hypothesis]:
    for name, mode in _ROUNDINGS.items():
        yield Cause("rounding", {"how": name}), trial.with_variant(Variant(rounding=mode))
    other = "total" if trial.terms.profile.revolving.rounding == "each_stretch" else "each_stretch"
    yield Cause("rounding", {"how": other}), trial.with_rule("revolving.rounding", other)


def _payment_orders(trial: Trial) -> Iterator[Hypothesis]:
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
    yield reordered("new_first", sorted(slots, key=lambda slot: slot[1] != "unbilled"))
    yield reordered("cuotas_first", sorted(slots, key=lambda slot: slot[1] != "future_capital"))
    capital_first = sorted(slots, key=lambda slot: slot[1] not in ("capital", "minimum_capital"))
    yield reordered("capital_first", capital_first)
    yield reordered("capital_first", capital_first, strict=True)
    flipped = trial.with_rule("payment_order.overdue_first", not order.overdue_first)
    yield Cause("payment_order", {"how": "overdue"}), flipped


def with_rate(trial: Trial, name: str, rate: Decimal) -> Trial:
    return trial.with_rule(f"rates.{name}", Varying.constant(rate))


def other_readings(trial: Trial) -> Iterator[tuple[str, Trial]]:
    """Rules that the profile only assumes, each set the other way."""
    profile, rules = trial.terms.profile, trial.terms.rules
    on_all = LateInterest.model_construct(base="everything", conversion="compound", rate="loan")
    settings: list[tuple[str, object]] = [
        ("revolving.grace_covers_older_capital", not profile.revolving.grace_covers_older_capital),
        ("revolving.payment_counts_from", "next_day"),
        ("insurance.counts_other_currency", True),
        ("mora.compensatory", None if profile.mora.compensatory else on_all),
    ]
    for key, value in settings:
        if not rules.origin(key).sure:
            yield key, trial.with_rule(key, value)
