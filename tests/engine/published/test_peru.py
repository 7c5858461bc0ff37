"""Figures that two other issuers publish for the textbook annuity."""

from tests.support.engine_cards import scheduler, table


def first_row(tea):
    schedule = scheduler(f"extends: peru\nrates: {{cuotas: {tea}}}", 1000, 12, "2025-03-03")
    return table(schedule.schedule(), ["cuota", "interest"])[0]


def test_ripley_s_example():
    assert first_row("80.29") == {"cuota": "113.04", "interest": "50.34"}


def test_scotiabank_s_example():
    assert first_row("112.99")["cuota"] == "122.59"
