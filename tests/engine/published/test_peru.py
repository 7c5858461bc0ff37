"""What BCP, Interbank, Falabella, Scotiabank, Ripley and Diners publish or were seen to bill."""

import datetime as dt
from decimal import Decimal

import pytest

from tarjeta_cli.engine.business_days import is_business_day
from tests.support.engine_cards import card, day, scheduler, shows, statement, table


def test_ripley_s_example():
    schedule = scheduler("ripley", 1000, 12, "2019-03-03").schedule()
    assert table(schedule, ["cuota", "interest"])[0] == {"cuota": "113.04", "interest": "50.34"}
    assert schedule.tcea == Decimal("80.29")


def test_scotiabank_s_example():
    schedule = scheduler("scotiabank", 1000, 12, "2025-06-03").schedule()
    assert table(schedule, ["cuota", "payment"])[0] == {"cuota": "122.59", "payment": "126.09"}
    assert schedule.total_interest == Decimal("471.08")


def test_scotiabank_s_desgravamen_has_a_cap_in_dollars():
    june = statement(
        "scotiabank", "2025-05-21 purchase 2000 currency=USD", of="2025-06", currency="USD"
    )
    shows(june, insurance="5.41")


def test_bcp_s_real_cuota_of_271_07_is_near_actual_days_and_far_from_equal_months():
    # No due date of these twelve is a holiday.
    dues = [dt.date(2026 + month // 12, month % 12 + 1, 22) for month in range(3, 15)]
    dues = [due + dt.timedelta({5: 2, 6: 1}.get(due.weekday(), 0)) for due in dues]
    factors = sum(1.9589 ** (-(due - day("2026-02-27")).days / 360) for due in dues)
    schedule = scheduler("bcp", "2191.17", 12, "2026-02-27").schedule()
    assert str(schedule.plan.cuota) == f"{2191.17 / factors:.2f}" == "271.14"
    assert schedule.annuity == Decimal("257.97")


def test_interbank_rounds_a_free_cuota_half_up():
    schedule = scheduler("extends: interbank\nrates: {cuotas: 0}", 484, 6, "2026-03-02").schedule()
    assert [row["cuota"] for row in table(schedule, ["cuota"])] == [*["80.67"] * 5, "80.65"]


@pytest.mark.parametrize(
    ("profile", "currency", "bought", "capital"),
    [
        ("bcp", "PEN", 1440, 40),
        ("bcp", "PEN", 500, 30),
        ("bcp", "USD", 450, "12.50"),
        ("bcp", "USD", 200, 10),
        ("falabella", "PEN", 1440, 60),
        ("falabella", "PEN", 500, 30),
        ("scotiabank", "PEN", 1440, 40),
        ("scotiabank", "PEN", 500, 30),
        ("diners", "PEN", 1440, 40),
    ],
)
def test_the_published_divisors_and_floors(profile, currency, bought, capital):
    rows = f"2026-03-05 purchase {bought} currency={currency}"
    shows(statement(profile, rows, of="2026-03", currency=currency), minimum_capital=capital)


@pytest.mark.parametrize(
    ("closing_day", "month", "closing", "due"),
    [
        (2, "2015-03", "2015-03-02", "2015-03-19"),
        (9, "2015-03", "2015-03-09", "2015-03-26"),
        (18, "2015-03", "2015-03-18", "2015-04-04"),  # Due on a Saturday, which stays.
        (25, "2015-05", "2015-05-25", "2015-06-11"),
        (18, "2015-04", "2015-04-17", "2015-05-04"),  # Back from a Saturday.
        (9, "2015-08", "2015-08-10", "2015-08-26"),  # Forward from a Sunday.
        (2, "2015-04", "2015-04-06", "2015-04-20"),  # Over Easter, and due after a Sunday.
    ],
)
def test_diners_calendar(closing_day, month, closing, due):
    card_text = f"extends: diners\nclosing_day: {closing_day}"
    closed = statement(card_text, f"{month}-01 purchase 100", of=month)
    assert (closed.closing_date, closed.due_date) == (day(closing), day(due))


@pytest.mark.parametrize("date", ["2024-06-07", "2024-07-23", "2026-07-23", "2027-06-07"])
def test_the_two_newest_holidays_are_no_business_days(date):
    assert day(date).weekday() < 5
    assert not is_business_day(day(date), card("peru").rules.profile)


@pytest.mark.parametrize(
    ("channel", "cash", "fee"),
    [("atm", 1000, "49.90"), ("atm", 200, 15), ("other_atm", 1000, 35), ("other_atm", 200, 20)],
)
def test_interbank_s_cash_fee_depends_on_the_channel(channel, cash, fee):
    rows = f"2026-03-11 cash {cash} channel={channel}"
    shows(statement("extends: interbank\nrates: {cash: 90}", rows, of="2026-03"), fees=fee)


def test_bcp_bills_no_desgravamen_in_dollars():
    rows = "2026-02-26 purchase 1000\n2026-02-26 purchase 450 currency=USD"
    dollars = statement("bcp", rows, of="2026-03", currency="USD")
    shows(dollars, insurance=0, minimum_payment="12.50", full_payment=450)
