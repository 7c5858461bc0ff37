"""Profiles that extend one another, and where each of their rules comes from."""

import datetime as dt
from decimal import Decimal

import pytest

from tarjeta_cli.model.errors import MissingValueError
from tarjeta_cli.profile.rules import load_rules

DAY = dt.date(2025, 3, 1)


@pytest.fixture
def card(tmp_path):
    def load(text):
        (tmp_path / "card.yaml").write_text(text, encoding="utf-8")
        return load_rules(str(tmp_path / "card.yaml"))

    return load


def test_a_card_changes_one_key_and_keeps_the_rest(card):
    rules = card("extends: cencosud\nrates: {purchase: 59.9%}")
    assert rules.rate("purchase", DAY, "PEN") == Decimal("59.9")
    assert rules.rate("cash", DAY, "PEN") == 116
    assert rules.issuer == "cencosud"


def test_a_card_extends_a_file_beside_it(card, tmp_path):
    (tmp_path / "bank.yaml").write_text("extends: peru\nrates: {purchase: 70, cash: purchase}")
    assert card("extends: bank.yaml").rate("cash", DAY, "PEN") == 70


def test_a_value_varies_by_date_and_by_currency(card):
    rules = card(
        "extends: peru\nrates:\n  purchase:\n    PEN: {initially: 80, 2025-03-01: 85}\n    USD: 60"
    )
    days = (DAY - dt.timedelta(days=1), DAY)
    assert [rules.rate("purchase", day, "PEN") for day in days] == [80, 85]
    assert rules.rate("purchase", DAY, "USD") == 60


def test_a_rate_for_one_currency_leaves_the_other_s_alone(card):
    rules = card("extends: cencosud\nrates: {purchase: {USD: 60}}")
    assert [rules.rate("purchase", DAY, c) for c in ("PEN", "USD")] == [Decimal("99.90"), 60]


def test_the_base_has_no_example_rates():
    with pytest.raises(MissingValueError, match=r"rates: {purchase: …}"):
        load_rules("peru").rate("purchase", DAY, "PEN")


@pytest.mark.parametrize(
    ("key", "year", "status"),
    [
        ("rates.purchase", 2013, "confirmed"),
        ("rates.cash", 2013, "example"),
        ("minimum.divisor", 2013, "published"),
        ("revolving.grace_covers_older_capital", 2013, "assumed"),
        ("insurance.amount", 2013, "published"),
        ("insurance.amount", 2025, "outdated"),
        ("fees.cash.percent", 2025, "confirmed"),
    ],
)
def test_each_rule_says_how_sure_it_is(card, key, year, status):
    rules = card("extends: cencosud\nrates: {purchase: 60}\nconfirmed: [fees.cash]")
    assert rules.origin(key, dt.date(year, 1, 1)).status == status


@pytest.mark.parametrize(
    ("written", "soles", "dollars"),
    [
        ("US$ 2,000", None, 2000),
        ("2000 dólares", None, 2000),
        ("S/ 2,000.00", 2000, None),
        ("2000", 2000, None),
        ("{initially: US$ 900, 2025-01-01: US$ 2000}", None, 2000),
        ("{PEN: S/ 7000, USD: $2000}", 7000, 2000),
    ],
)
def test_an_amount_keeps_the_currency_of_its_symbol(card, written, soles, dollars):
    rules = card(f"extends: cencosud\ncredit_line: {written}")
    lines = [rules.money(rules.profile.credit_line, DAY, currency) for currency in ("PEN", "USD")]
    assert lines == [soles, dollars]
