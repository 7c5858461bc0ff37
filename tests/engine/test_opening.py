"""Starting from a statement typed into the card file."""

import re
from decimal import Decimal
from pathlib import Path

import pytest

from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.needs import OpeningValue
from tests.support.engine_cards import history, scheduler, shows, statement

MANUAL = Path(__file__).parents[2] / "docs" / "actual-statements.md"
MINIMUM_PAID = "2013-08-15 payment 37.90"


def opening(keys, profile="cencosud", closing="2013-07-20"):
    return f"extends: {profile}\nopening: {{closing_date: {closing}, {keys}}}"


def capital(keys):
    debts = history(opening(keys)).opening_accounts()["PEN"].debts
    return {
        plan: sum(d.amount for d in debts if d.plan == plan and "capital" in d.concept)
        for plan in ("purchase", "cash")
    }


def test_the_manual_s_example():
    blocks = re.findall(r"```yaml\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)
    card_text = next(block for block in blocks if "opening:" in block)
    cuota = scheduler(card_text, 1500, 12, "2025-05-16").plan.cuota
    paid = f"2025-09-15 payment {Decimal('106.87') + cuota}"
    september = statement(card_text, paid, of="2025-09")
    # 970 × 25 days and 940 × 6 days, at 0.198063%.
    shows(september, previous_balance=Decimal("1046.87") + cuota, interest="59.20", overdue=0)
    assert [(row.number, row.cuota) for row in september.cuota_rows] == [(5, cuota)]
    assert not september.doubts


@pytest.mark.parametrize(
    ("keys", "purchase", "cash"),
    [
        ("capital: 300", 300, 0),
        ("capital: 300, cash_capital: 200", 300, 200),
        ("cash_capital: 200", 0, 200),
        ("cash_capital: 200, full_payment: 500", 300, 200),
        ("cash_capital: 200, revolving_capital: 500", 300, 200),
        ("capital: 300, revolving_capital: 500", 300, 200),
        ("capital: 300, full_payment: 307.90", 300, 0),
        ("minimum_payment: 106.87, full_payment: 1046.87", 970, 0),
    ],
)
def test_each_way_to_give_the_capital(keys, purchase, cash):
    assert capital(keys) == {"purchase": purchase, "cash": cash}


@pytest.mark.parametrize(
    "held_back", ["deferred_interest: 7.92", "purchases: [{date: 2013-07-17, amount: 1000}]"]
)
def test_held_back_interest_is_given_as_an_amount_or_by_its_purchases(held_back):
    card_text = opening(f"minimum_payment: 37.90, full_payment: 1007.90, {held_back}")
    august = statement(card_text, MINIMUM_PAID, of="2013-08")
    shows(august, interest="68.97", minimum_payment="106.87", full_payment="1046.87")
    assert not august.doubts


def test_the_user_s_own_rows_of_that_cycle_give_it_too():
    card_text = opening("minimum_payment: 37.90, full_payment: 1007.90, purchases: 1000")
    august = statement(card_text, f"2013-07-17 purchase 1000\n{MINIMUM_PAID}", of="2013-08")
    shows(august, interest="68.97", full_payment="1046.87")


def test_without_it_the_next_interest_is_in_doubt_unless_the_grace_holds():
    card_text = opening("minimum_payment: 37.90, full_payment: 1007.90")
    doubts = statement(card_text, MINIMUM_PAID, of="2013-08").doubts
    assert doubts["interest"] == OpeningValue("deferred_interest")
    assert {"minimum_payment", "full_payment"} <= doubts.keys()
    assert not statement(card_text, "2013-08-15 payment 1007.90", of="2013-08").doubts


def test_a_credit_balance():
    august = statement(opening("full_payment: -50"), "2013-08-01 purchase 80", of="2013-08")
    shows(august, revolving_capital=30, full_payment="37.90")


def test_a_running_plan_needs_only_its_date_amount_and_number():
    plan = "{date: 2013-07-16, amount: 1500, number: 4 of 6, plan: loan}"
    card_text = opening(f"capital: 0, cuota_plans: [{plan}]", closing="2013-10-20")
    november = statement(card_text, "2013-11-15 payment 296.60", of="2013-11")
    shows(november, overdue=0, cuotas="296.60", cuota_interest="27.51")


def test_a_fee_dated_before_the_opening_s_cycle_is_part_of_its_balance():
    """It is free until 19 February: (700 × 31 + 300 × 9 days) × 45% / 365."""
    keys = "full_payment: 1000, purchases: 0, recent_fees: [{date: 2025-01-05, amount: 300}]"
    february = statement(opening(keys, "nicaragua", "2025-01-27"), of="2025-02")
    shows(february, previous_balance=1000, interest_adjustment=0, interest="30.08")


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ("minimum_payment: 37.90", "doesn't say what was owed"),
        ("capital: 1000, insurance: 7.90, full_payment: 1000", "add up to 1,007.90"),
        ("capital: 0, cuota_plans: [{number: 2 of 6, cuota: 100}]", "can't be rebuilt"),
    ],
)
def test_an_opening_that_can_t_be_used_says_where_and_why(keys, cause):
    with pytest.raises(InputError, match=rf"card\.yaml:2: .*{cause}"):
        statement(opening(keys), of="2013-08")
