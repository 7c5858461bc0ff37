"""Closings and due dates."""

import pytest

from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.errors import InputError
from tests.support.engine_cards import day, shows, statement, statements, stretches


def dates(card_text, first_use, until, printed=()):
    printed = [ActualStatement(day(c), "PEN", {}, due and day(due)) for c, due in printed]
    closed = statements(card_text, f"{first_use} purchase 100", until=until, printed=printed)
    return [(str(s.closing_date), str(s.due_date)) for s in closed]


@pytest.mark.parametrize(
    ("closing_day", "year", "closings"),
    [
        (29, 2023, ["01-29", "02-28", "03-29", "04-29"]),
        (29, 2024, ["01-29", "02-29", "03-29", "04-29"]),
        (30, 2024, ["01-30", "02-29", "03-30", "04-30"]),
        (31, 2023, ["01-31", "02-28", "03-31", "04-30"]),
    ],
)
def test_a_short_month_closes_on_its_last_day(closing_day, year, closings):
    card_text = f"extends: cencosud\nclosing_day: {closing_day}\ndue_day: 25"
    found = dates(card_text, f"{year}-01-05", f"{year}-04")
    assert [closing[5:] for closing, _due in found] == closings


@pytest.mark.parametrize(("year", "days"), [(2015, 28), (2016, 29)])
def test_the_leap_day_bears_interest(year, days):
    march = statement("cencosud", f"{year}-02-20 purchase 1000", of=f"{year}-03")
    assert [(s.part, s.days) for s in stretches(march)] == [
        ("deferred", 1),
        ("accrued", days),
    ]


def test_a_purchase_on_the_closing_day_is_in_that_cycle_unless_posted_later():
    rows = "2013-07-20 purchase 100\n2013-07-20 purchase 30 posted=2013-07-22"
    july, august = statements("cencosud", rows, until="2013-08")
    shows(july, purchases=100)
    shows(august, purchases=30)


def test_some_dates_never_move():
    """20 July 2013 is a Saturday, and 15 September a Sunday."""
    assert dates("cencosud", "2013-07-01", "2013-08") == [
        ("2013-07-20", "2013-08-15"),
        ("2013-08-20", "2013-09-15"),
    ]


def test_a_closing_moves_back_and_a_due_date_forward_over_holy_week():
    """In 2023 it took 6 and 7 April, and the weekend followed."""
    card_text = "extends: interbank-extracash\nclosing_day: {}\ndue_day: 6"
    assert dates(card_text.format(11), "2023-03-01", "2023-03") == [("2023-03-10", "2023-04-10")]
    assert dates(card_text.format(9), "2023-04-01", "2023-04")[0][0] == "2023-04-05"


def test_a_nicaraguan_closing_moves_forward_and_is_the_last_one_s_due_date():
    """14 and 15 September are holidays, and in 2012 the 16th was a Sunday."""
    found = dates("extends: nicaragua\nclosing_day: 14", "2012-08-01", "2012-08")
    assert found == [("2012-08-14", "2012-09-17")]


def test_a_holiday_that_a_profile_adds_counts_from_its_first_year():
    """2 February was a Friday in 2024 and a Monday in 2026."""
    card_text = "extends: nicaragua\nclosing_day: 2"
    assert dates(card_text, "2024-01-20", "2024-02")[0][0] == "2024-02-02"
    assert dates(card_text, "2026-01-20", "2026-02")[0][0] == "2026-02-03"


def test_printed_dates_override_computed_ones():
    card_text = "extends: cencosud\nclosing_day: 20\ndue_day: 15"
    found = dates(card_text, "2013-07-01", "2013-09", [("2013-08-22", "2013-09-17")])
    assert found == [
        ("2013-07-20", "2013-08-15"),
        ("2013-08-22", "2013-09-17"),
        ("2013-09-20", "2013-10-15"),
    ]


def test_a_card_that_names_no_days_takes_them_from_its_statements():
    found = dates("cencosud", "2013-07-01", "2013-08", [("2013-07-07", "2013-08-02")])
    assert found == [("2013-07-07", "2013-08-02"), ("2013-08-07", "2013-09-02")]


def test_two_closings_in_one_cycle_are_refused():
    with pytest.raises(InputError, match="same month's cycle"):
        dates("cencosud", "2013-07-01", "2013-08", [("2013-07-20", None), ("2013-07-21", None)])


@pytest.mark.parametrize(
    ("profile", "last_in_time", "too_late"),
    [
        ("cencosud", "2025-06-17", "2025-06-18"),
        ("interbank-extracash", "2025-06-09", "2025-06-10"),
        ("bbva", "2025-06-09", "2025-06-10"),
    ],
)
def test_a_plan_begun_just_before_the_closing_starts_a_cycle_later(profile, last_in_time, too_late):
    rows = f"{last_in_time} purchase 600 cuotas=3\n{too_late} purchase 600 cuotas=3"
    assert [row.number for row in statement(profile, rows, of="2025-06").cuota_rows] == [1, 0]
