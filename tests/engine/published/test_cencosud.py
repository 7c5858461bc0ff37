"""The worked examples of Cencosud's document."""

from decimal import Decimal

import pytest

from tarjeta_cli.engine import rates
from tarjeta_cli.model.money import cents, total
from tarjeta_cli.model.working import Stretch
from tests.support.engine_cards import card, published, scheduler, shows, statement, table

PURCHASE = "2013-07-17 purchase 1000\n"
CASH = "2013-07-17 cash 1000\n"
CLOSING_10 = "extends: cencosud\nclosing_day: 10"
REVOLVING = card("cencosud").rules.profile.revolving.conversion


def stretches(closed):
    steps = closed.working["interest"]
    return [(s.capital, s.days, str(s.amount)) for s in steps if isinstance(s, Stretch)]


def test_a_tea_of_25_for_cuotas():
    ted = rates.compound(Decimal(25), 1) * 100
    assert [f"{ted * days:.2f}" for days in (1, 30, 360)] == ["0.06", "1.86", "22.32"]


def test_a_tea_of_25_for_revolving_debt():
    tem = rates.monthly(Decimal(25), nominal=False) * 100
    factor = rates.daily_factor(Decimal(25), REVOLVING) * 100
    assert (f"{tem:.2f}", f"{tem * 12:.2f}", f"{factor:.4f}") == ("1.88", "22.52", "0.0626")


@pytest.mark.parametrize(("conversion", "due"), [("daily_factor", "12.29"), (REVOLVING, "12.60")])
def test_1000_for_seven_days_at_88(conversion, due):
    assert cents(rates.interest(Decimal(1000), Decimal(88), 7, conversion)) == Decimal(due)


def test_a_purchase_bears_no_interest_on_its_first_statement():
    july = statement("cencosud", PURCHASE, of="2013-07")
    shows(july, interest=0, minimum_payment="37.90", full_payment="1007.90")


def test_paid_in_full_no_interest_follows():
    august = statement("cencosud", PURCHASE + "2013-08-15 payment 1007.90", of="2013-08")
    shows(august, interest=0, minimum_payment=0, full_payment=0)


def test_paying_the_minimum_brings_deferred_and_accrued_interest():
    august = statement("cencosud", PURCHASE + "2013-08-15 payment 37.90", of="2013-08")
    assert stretches(august) == [(1000, 4, "7.92"), (1000, 25, "49.52"), (970, 6, "11.53")]
    shows(august, interest="68.97", minimum_payment="106.87", full_payment="1046.87")


def test_cash_is_billed_its_interest_up_to_the_due_date():
    july = statement("cencosud", CASH, of="2013-07")
    shows(july, accrued="8.84", projected="57.44", fees="39.90")
    shows(july, minimum_payment="144.08", full_payment="1114.08")


def test_cash_paid_in_full_leaves_nothing():
    august = statement("cencosud", CASH + "2013-08-15 payment 1114.08", of="2013-08")
    shows(august, interest=0, full_payment=0)


def test_cash_goes_on_from_the_day_after_the_due_date():
    august = statement("cencosud", CASH + "2013-08-15 payment 144.08", of="2013-08")
    assert stretches(august) == [(970, 31, "66.43")]
    shows(august, interest="66.43", minimum_payment="104.33", full_payment="1044.33")


def test_super_avance_row_by_row():
    schedule = scheduler("cencosud", 1500, 6, "2013-07-16", plan="loan").schedule()
    rows = published("cencosud-super-avance")
    assert table(schedule, rows[0]) == rows
    assert f"{total(line.factor for line in schedule.lines):.7f}" == "5.0572348"
    assert schedule.total_interest == Decimal("279.63")


def test_super_avance_a_day_later():
    schedule = scheduler("cencosud", 1500, 6, "2013-07-17", plan="loan").schedule()
    assert table(schedule, ["cuota", "interest"])[:2] == [
        {"cuota": "296.12", "interest": "74.86"},
        {"cuota": "296.12", "interest": "66.00"},
    ]


def test_three_cuotas_row_by_row():
    schedule = scheduler(CLOSING_10, 1000, 3, "2012-12-06").schedule()
    rows = published("cencosud-three-cuotas")
    assert table(schedule, rows[0]) == rows
    assert f"{total(line.factor for line in schedule.lines):.7f}" == "2.6706519"
    assert schedule.total_interest == Decimal("123.32")


@pytest.mark.parametrize(
    ("month", "interest"), [("2012-12", "61.46"), ("2013-01", "42.22"), ("2013-02", "19.64")]
)
def test_three_cuotas_on_the_statements(month, interest):
    rows = """
        2012-12-06 purchase 1000 cuotas=3
        2013-01-05 payment 382.34
        2013-02-05 payment 382.34
    """
    closed = statement(CLOSING_10, rows, of=month)
    shows(closed, cuota_interest=interest, minimum_payment="382.34", full_payment="382.34")


def test_a_cuota_paid_two_days_late_bears_one_day():
    opening = """
        extends: cencosud
        opening:
          closing_date: 2013-07-20
          full_payment: 145.77
          cuota_plans: [{number: 3 of 3, cuota: 145.77, capital: 145.77}]
    """
    august = statement(opening, "2013-08-17 payment 145.77", of="2013-08")
    shows(august, interest="0.29", overdue_interest="0.29")


@pytest.mark.parametrize(
    ("minimum", "paid", "days", "penalty"),
    [
        (320, "2013-10-19", 4, 48),
        (1000, "2013-11-19", 35, 55),
        (1000, "2013-12-16", 62, 65),
        (1000, "2014-01-15", 92, 150),
    ],
)
def test_the_penalty_ladder(minimum, paid, days, penalty):
    opening = f"""
        extends: cencosud
        opening: {{closing_date: 2013-09-20, minimum_payment: {minimum}, full_payment: {minimum}}}
    """
    closed = statement(opening, f"{paid} payment 2000", of=paid[:7])
    shows(closed, penalty=penalty)
    assert closed.working["penalty"][0].days_late == days


def test_the_cash_factor_is_not_the_one_printed():
    """Section 2.2.2 shows 0.2264%, which would give 68.08 where it bills 66.43."""
    assert f"{rates.daily_factor(Decimal(116), REVOLVING) * 100:.4f}" == "0.2209"


def test_the_last_cuota_counts_the_purchase_day_too():
    """Section 2.5's formula drops the + 1 for the last cuota; its example counts 90, not 89."""
    schedule = scheduler(CLOSING_10, 1000, 3, "2012-12-06").schedule()
    assert sum(line.row.days for line in schedule.lines) == 90
