"""What must hold on any history, under every built-in profile."""

import random
from decimal import Decimal
from functools import cache
from itertools import pairwise

import pytest

from tarjeta_cli.model.figures import SIDE_CHARGES
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.transaction import CLAIMS, CREDITS, Kind
from tarjeta_cli.profile.layers import built_in_names
from tests.support.engine_cards import card, history, scheduler
from tests.support.engine_histories import CARDS, EVENTS, USES, Cardholder
from tests.support.engine_openings import as_printed, is_lowered, itemised, with_opening

SEEDS = range(24)
WITHOUT_PREPAYMENTS, WITHOUT_EVENTS = 12, 16
MONTHS = 9
PAYING = (Kind.PAYMENT, Kind.PREPAYMENT, Kind.PLAN_CANCELLATION)
every_profile = pytest.mark.parametrize("profile", CARDS)


@cache
def lived(profile, seed):
    """Every third cardholder also spends dollars, later ones prepay, and the last have events."""
    card_text, start = CARDS[profile]
    currencies = [card(card_text).rules.profile.currency, "USD"] if seed % 3 == 0 else []
    uses = USES if seed < WITHOUT_PREPAYMENTS else (*USES, "prepayment", "charge")
    events = () if seed < WITHOUT_EVENTS else EVENTS
    holder = Cardholder(seed, uses, currencies=currencies, events=events)
    return holder.live(card_text, start, MONTHS)


def statements_of(profile):
    """Each statement with its own movements and the one before it."""
    for seed in SEEDS:
        rows, cycles = lived(profile, seed)
        for before, cycle in pairwise([None, *cycles]):
            for currency, closed in cycle.statements.items():
                own = [
                    row
                    for row in rows
                    if row.currency == currency
                    and closed.period_start <= row.date <= closed.closing_date
                ]
                yield closed, own, before and before.statements.get(currency)


def standing(rows):
    """Without the payments that came back."""
    returned = {row.amount for row in rows if row.kind is Kind.RETURNED_PAYMENT}
    return [row for row in rows if row.kind is not Kind.PAYMENT or row.amount not in returned]


def whole_debt(closed):
    """With the interest that paying in full would waive."""
    figures = closed.figures
    return figures["total_debt"] + figures["interest"] - figures["interest_if_total"]


def test_every_built_in_profile_is_tried():
    assert sorted(CARDS) == built_in_names()


def test_every_kind_of_the_holders_is_tried():
    kinds = {row.kind for seed in SEEDS for row in lived("peru", seed)[0]}
    assert kinds == set(Kind) - CLAIMS


@every_profile
def test_previous_debt_plus_charges_less_payments_is_the_new_debt(profile):
    for closed, rows, before in statements_of(profile):
        figures = closed.figures
        # A charge is among the fees, and a reprogramación only changes the form of the debt.
        own = (row for row in rows if row.kind not in (Kind.CHARGE, Kind.RESCHEDULE))
        moved = total(-row.amount if row.kind in CREDITS else row.amount for row in own)
        interest = ("interest", "cuota_interest", "capitalized_interest")
        charged = total(figures[name] for name in (*interest, *SIDE_CHARGES))
        waived = before.figures["interest"] - before.figures["interest_if_total"] if before else 0
        previous = whole_debt(before) if before else ZERO
        assert previous + moved + charged - whole_debt(closed) in (0, waived)


@every_profile
def test_the_pago_del_mes_follows_from_the_figures_above_it(profile):
    for closed, _rows, _before in statements_of(profile):
        assert 0 <= closed.working["full_payment"][0].amount - closed.figures["full_payment"] < 1
        assert total(closed.interest_split.values()) == closed.figures["interest"]


@every_profile
def test_allocations_add_up_to_each_day_s_payments(profile):
    for closed, rows, _before in statements_of(profile):
        payments = [row for row in standing(rows) if row.kind in PAYING]
        for date in {entry.date for entry in (*payments, *closed.allocations)}:
            applied = total(part.amount for part in closed.allocations if part.date == date)
            assert applied == total(row.amount for row in payments if row.date == date)
        assert all(part.amount > 0 for part in closed.allocations)


@every_profile
def test_the_minimum_is_at_most_the_pago_del_mes_and_that_at_most_the_debt(profile):
    for closed, _rows, _before in statements_of(profile):
        figures = closed.figures
        assert 0 <= figures["minimum_payment"] <= max(figures["full_payment"], 0)
        assert figures["full_payment"] <= figures["total_debt"]


@every_profile
def test_a_minimum_paid_in_time_leaves_nothing_overdue(profile):
    for closed, rows, before in statements_of(profile):
        if before:
            paid = (row for row in standing(rows) if row.kind is Kind.PAYMENT)
            in_time = (row for row in paid if row.date <= before.due_date)
            if total(row.amount for row in in_time) >= before.figures["minimum_payment"]:
                assert closed.figures["overdue"] == 0


@every_profile
def test_the_order_of_the_rows_changes_nothing(profile):
    for seed in (*SEEDS[:3], *SEEDS[-3:]):
        rows, cycles = lived(profile, seed)
        past = history(CARDS[profile][0], random.Random(seed).sample(rows, len(rows)))
        replayed = list(past.replay(past.first + MONTHS - 1))
        assert replayed == [closed for cycle in cycles for closed in cycle.statements.values()]


@every_profile
def test_a_schedule_s_capital_adds_up_to_its_debt(profile):
    chance = random.Random(profile)
    for _case in range(30):
        amount, cuotas = Decimal(chance.randint(100, 2_000_000)).scaleb(-2), chance.randint(1, 36)
        date = f"2024-{chance.randint(1, 12):02}-{chance.randint(1, 28):02}"
        plan = scheduler(CARDS[profile][0], amount, cuotas, date, defer=chance.randint(0, 3))
        rows = [line.row for line in plan.schedule().lines]
        assert total(row.capital for row in rows) == amount + plan.plan.capitalized
        assert all(row.capital + row.interest == row.cuota for row in rows)
        assert len({row.cuota for row in rows[:-1]}) <= 1
        assert rows[-1].balance == 0


def assert_same_from_an_opening(profile, rows, cycles, cut, typed):
    whole = history(CARDS[profile][0], rows)
    opening = typed(cycles[cut], rows, whole.terms(whole.first + cut))
    past = history(with_opening(CARDS[profile][0], opening), rows)
    later = [closed for cycle in cycles[cut + 1 :] for closed in cycle.statements.values()]
    replayed = list(past.replay(past.after + len(cycles) - cut - 1))
    assert [dict(closed.figures) for closed in replayed] == [dict(s.figures) for s in later]


@every_profile
def test_an_opening_typed_as_printed_gives_the_same_later_statements(profile):
    """With no cash, arrears or mantenimiento from earlier cycles, the statement is enough."""
    card_text, start = CARDS[profile][0], "2025-01"
    for seed in SEEDS[:8]:
        uses, habits = ("purchase", "cuotas"), ("full", "minimum", "between")
        rows, cycles = Cardholder(seed, uses, habits).live(card_text, start, 7)
        assert_same_from_an_opening(profile, rows, cycles, seed % 5, as_printed)


@every_profile
def test_an_itemised_opening_gives_the_same_later_statements(profile):
    rounds_the_sum = card(CARDS[profile][0]).rules.profile.revolving.rounding == "total"
    for seed in SEEDS[:WITHOUT_PREPAYMENTS]:
        rows, cycles = lived(profile, seed)
        statements, accounts = cycles[cut := seed % 6]
        # Held-back interest is typed in cents, which can tip a sum that is rounded once.
        in_cents = any(
            is_lowered(accounts[c].held_back, s.closing_date) for c, s in statements.items()
        )
        if not (rounds_the_sum and in_cents):
            assert_same_from_an_opening(profile, rows, cycles, cut, itemised)
