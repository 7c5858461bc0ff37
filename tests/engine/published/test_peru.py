"""Figures that two other issuers publish for the textbook annuity."""

import pytest

from tarjeta_cli.engine.business_days import is_business_day
from tests.support.engine_cards import card, day, scheduler, table


def first_row(tea):
    schedule = scheduler(f"extends: peru\nrates: {{cuotas: {tea}}}", 1000, 12, "2025-03-03")
    return table(schedule.schedule(), ["cuota", "interest"])[0]


def test_ripley_s_example():
    assert first_row("80.29") == {"cuota": "113.04", "interest": "50.34"}


def test_scotiabank_s_example():
    assert first_row("112.99")["cuota"] == "122.59"


@pytest.mark.parametrize("date", ["2024-06-07", "2024-07-23", "2027-06-07", "2026-07-23"])
def test_the_two_newest_holidays_are_no_business_days(date):
    assert day(date).weekday() < 5
    assert not is_business_day(day(date), card("peru").rules.profile)
