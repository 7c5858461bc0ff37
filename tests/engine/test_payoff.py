"""The cost of a debt, and its TCEA."""

from decimal import Decimal

import pytest

from tarjeta_cli.engine import payoff
from tarjeta_cli.engine.tcea import tcea
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.money import total
from tests.support.engine_cards import card, day, history, scheduler
from tests.support.engine_histories import CARDS
from tests.support.reference_basics import growth

every_profile = pytest.mark.parametrize("profile", CARDS)


def debt(card_text, balance=2000, date="2025-03-12"):
    rules = card(card_text).rules
    return payoff.new_debt(rules, Decimal(balance), day(date), rules.profile.currency)


def test_paying_the_minimum_follows_the_published_statements():
    rows = payoff.project(debt("cencosud", 1000, "2013-07-17")).rows
    assert [str(month.payment) for month in rows[:2]] == ["37.90", "106.87"]
    # 30.00 of capital a month.
    assert len(rows) == 34


@every_profile
@pytest.mark.parametrize(("pay", "months"), [(None, None), (600, None), (None, 4), (600, 2)])
def test_the_payments_are_the_debt_with_its_interest_and_fees(profile, pay, months):
    cost = payoff.project(debt(CARDS[profile][0]), pay and Decimal(pay), months)
    assert cost.total_paid == 2000 + cost.total_interest + cost.total_fees
    assert cost.rows[-1].balance == 0
    assert len(cost.rows) == (months or len(cost.rows))
    assert not pay or {month.payment for month in cost.rows[:-1]} == {pay}


def test_the_payment_for_some_months_is_the_least_that_does_it():
    start = debt("cencosud")
    payment = payoff.project(start, months=12).rows[0].payment
    assert len(payoff.project(start, payment).rows) == 12
    assert len(payoff.project(start, payment - Decimal("0.01")).rows) == 13


@every_profile
def test_a_payment_that_never_clears_the_debt_is_said_to_be_so(profile):
    with pytest.raises(InputError, match="never clears"):
        payoff.project(debt(CARDS[profile][0]), Decimal(30))


def test_a_fixed_cuota_that_only_covers_the_interest_never_ends():
    card_text = "extends: bbva-cuota-fija\ncredit_line: 500\nminimum: {over_line: none}"
    with pytest.raises(InputError, match=r"never clears|not cleared"):
        payoff.project(debt(card_text))


def test_a_payment_under_the_minimum_is_raised_to_it():
    cost = payoff.project(debt("cencosud", 1000, "2013-07-17"), Decimal(100))
    assert cost.rows[0].payment == 100
    assert cost.rows[1].payment > 100
    assert cost.months_raised == 1


def test_from_a_card_its_cuotas_go_on_as_planned():
    past = history("cencosud", "2013-07-16 loan 1500 cuotas=6")
    [cycle] = past.cycles(past.first)
    july = cycle.statements["PEN"]
    last = (july, cycle.accounts["PEN"])
    terms = past.terms(past.first, "PEN")
    start = payoff.Start(terms, july.figures["total_debt"], july.closing_date, last)
    payments = [str(month.payment) for month in payoff.project(start).rows]
    assert payments == ["364.35", *["304.50"] * 4, "304.53"]


def test_one_payment_a_year_later_gives_its_own_rate():
    assert tcea(Decimal(1000), day("2024-01-01"), [(day("2024-12-26"), Decimal(1250))]) == 25


def test_with_no_fees_the_tcea_is_the_tea():
    schedule = scheduler("interbank-extracash", 100000, 12, "2020-09-12").schedule()
    assert schedule.tcea == Decimal("26.68")


def test_the_tcea_discounts_the_payments_with_their_fees_to_the_amount():
    schedule = scheduler("cencosud", 1500, 6, "2013-07-16", plan="loan").schedule()
    assert total(line.payment for line in schedule.lines) == Decimal("1839.48") + 6 * Decimal(
        "7.90"
    )

    def worth(rate):
        days = [(line.row.due_date - day("2013-07-16")).days for line in schedule.lines]
        pairs = zip(schedule.lines, days, strict=True)
        return total(line.payment / (1 + growth(rate, n)) for line, n in pairs)

    half_a_step = Decimal("0.005")
    assert worth(schedule.tcea + half_a_step) < 1500 < worth(schedule.tcea - half_a_step)


def test_a_free_plan_costs_nothing():
    free = "extends: interbank-extracash\nrates: {loan: 0}"
    assert scheduler(free, 484, 6, "2021-09-14").schedule().tcea == 0
