"""The TCEA: the rate that the payments earn, and never less than the TEA."""

import datetime as dt
import random
from decimal import Decimal

import pytest

from tarjeta_cli.engine import payoff
from tarjeta_cli.profile.layers import built_in_names
from tests.support.command import tarjeta
from tests.support.engine_cards import card, day, scheduler

# Equal months; actual days; the first day counted; and a first period that capitalises.
METHODS = (
    "{periods: monthly}",
    "{periods: actual_days, last_cuota: level}",
    "{periods: actual_days, count_first_day: true}",
    "{periods: actual_days, capitalize_beyond_days: 30, late_start_days: 2}",
)


def by_bisection(amount, flows):
    """In percent a year, from (years, payment) pairs."""
    low, high = 0.0, 100.0
    for _step in range(60):
        rate = (low + high) / 2
        worth = sum(float(payment) / (1 + rate) ** years for years, payment in flows)
        low, high = (rate, high) if worth > amount else (low, rate)
    return 100 * low


def some_day(chance):
    return day("2024-01-01") + dt.timedelta(days=chance.randrange(1200))


@pytest.mark.parametrize("date", ["2026-12-20", "2026-12-21", "2027-01-31", "2027-02-19"])
def test_equal_months_with_no_fees_cost_their_tea_on_any_day(date):
    asked = f"schedule -p peru --amount 1000 --cuotas 12 --tea 80.29 --date {date} --format json"
    assert tarjeta(*asked.split()).json["tcea"] == "80.29"


def test_a_nominal_rate_compounds_month_by_month():
    # 1.0375^12 = 1.555454
    assert scheduler("nicaragua", 6000, 12, "2025-03-01").schedule().tcea == Decimal("55.55")


@pytest.mark.parametrize("method", METHODS)
def test_a_plan_s_tcea_is_what_its_payments_earn(method):
    chance = random.Random(method)
    for _case in range(25):
        tea, start = chance.randint(500, 11000) / 100, some_day(chance)
        amount, defer = chance.randint(50_000, 90_000), chance.randint(0, 3)
        text = f"extends: peru\ncuotas: {method}\nrates: {{cuotas: {tea}}}\n"
        text += chance.choice(["", "insurance: {percent: 0.35}"])
        plan = scheduler(text, amount, chance.randint(1, 36), str(start), defer=defer).schedule()
        flows = [
            ((line.row.number + defer) / 12, line.payment)
            if "monthly" in method
            else ((line.row.due_date - start).days / 360, line.payment)
            for line in plan.lines
        ]
        # It is printed to two decimals, and a cent on these amounts is under 0.001 more.
        assert float(plan.tcea) == pytest.approx(by_bisection(amount, flows), abs=0.006)


@pytest.mark.parametrize("profile", built_in_names())
def test_no_plan_s_tcea_is_below_its_tea(profile):
    chance = random.Random(profile)
    for _case in range(15):
        tea, start = Decimal(chance.randint(0, 12000)).scaleb(-2), some_day(chance)
        amount = Decimal(chance.randint(100, chance.choice([900, 900_000]))).scaleb(-2)
        text = f"extends: {profile}\nrates: {{cuotas: {tea}}}"
        cuotas, defer = chance.randint(3, 36), chance.randint(0, 3)
        plan = scheduler(text, amount, cuotas, str(start), plan="cuotas", defer=defer)
        after = plan.prepay(start, Decimal("0.10"), shorter=chance.random() < 0.5).after
        assert min(plan.schedule().tcea, after.tcea) >= tea


@pytest.mark.parametrize("profile", built_in_names())
def test_no_payoff_that_bears_interest_has_a_tcea_below_its_tea(profile):
    chance = random.Random(profile)
    for months in (2, 3, 7):
        tea = Decimal(chance.randint(1000, 12000)).scaleb(-2)
        text = f"extends: {profile}\ncredit_line: 9000\nrates: {{purchase: {tea}, loan: {tea}}}"
        rules = card(text).rules
        start = payoff.new_debt(rules, Decimal(3000), some_day(chance), rules.profile.currency)
        projected = payoff.project(start, Decimal(400), months)
        assert projected.total_interest > 0
        assert projected.tcea >= tea


def test_a_debt_paid_within_its_grace_costs_nothing():
    rules = card("extends: peru\nrates: {purchase: 80}").rules
    start = payoff.new_debt(rules, Decimal(3000), day("2026-03-01"), "PEN")
    assert payoff.project(start, months=1).tcea == 0


def test_a_free_plan_keeps_a_card_s_tcea_below_its_purchase_rate(tmp_path):
    (tmp_path / "card.yaml").write_text("extends: peru\nrates: {purchase: 80}\n")
    rows = "date,amount,cuotas,tea\n2026-03-01,6000,12,0\n2026-03-02,100,,\n"
    (tmp_path / "transactions.csv").write_text(rows)
    assert 0 < Decimal(tarjeta("payoff", tmp_path, "--format", "json").json["tcea"]) < 5
