"""An issuer is a profile: its terms can be written down, and the code never names it."""

import re
from pathlib import Path

import pytest

import tarjeta_cli
from tests.support.engine_cards import shows, statement, statements

ISSUERS = re.compile(
    r"cencosud|interbank|extracash|bbva|cuota.fija|super.avance|ripley|scotiabank|diners|banpro"
    r"|\bbcp\b|\bbac\b",
    re.IGNORECASE,
)
BASE = "extends: peru\nrates: {purchase: 80, cash: 90}\n"


@pytest.mark.parametrize("layer", ["engine", "audit"])
def test_no_issuer_is_named_in_the_code(layer):
    files = list((Path(tarjeta_cli.__file__).parent / layer).rglob("*.py"))
    assert files
    assert [path.name for path in files if ISSUERS.search(path.read_text(encoding="utf-8"))] == []


def test_a_divisor_of_24():
    march = statement(BASE + "minimum: {divisor: 24}", "2025-03-01 purchase 2400", of="2025-03")
    shows(march, minimum_capital=100)


def test_a_due_date_some_days_after_the_closing():
    card_text = BASE + "calendar: {due_after_days: 17}"
    assert str(statement(card_text, "2025-02-01 purchase 9", of="2025-02").due_date) == "2025-03-09"


def test_saturday_sunday_and_holiday_each_move_their_own_way():
    """In 2025, 28 June is a Saturday, 28 and 29 July holidays, and 28 September a Sunday."""
    moves = "calendar: {closing_moves: {saturday: back, sunday: forward, holiday: forward}}"
    closed = statements(f"{BASE}closing_day: 28\n{moves}", "2025-06-01 purchase 9", until="2025-09")
    assert [str(s.closing_date)[5:] for s in closed] == ["06-27", "07-30", "08-28", "09-29"]


@pytest.mark.parametrize(("debt", "premium"), [(2000, "5.70"), (9000, 20)])
def test_insurance_with_a_cap(debt, premium):
    card_text = BASE + "insurance: {percent: 0.285, cap: 20}"
    shows(statement(card_text, f"2025-02-21 purchase {debt}", of="2025-03"), insurance=premium)


@pytest.mark.parametrize(("cash", "fee"), [(100, 10), (500, 20), (2000, 45)])
def test_a_fee_with_a_floor_and_a_cap(cash, fee):
    card_text = BASE + "fees: {cash: {percent: 4, floor: 10, cap: 45}}"
    shows(statement(card_text, f"2025-03-01 cash {cash}", of="2025-03"), fees=fee)
