"""What paying late costs, beyond the published cases."""

from decimal import Decimal

import pytest

from tarjeta_cli.model.needs import CardValue
from tests.support.engine_cards import history, shows, statement, statements
from tests.support.reference_basics import growth, rounded

PURCHASE = "2013-07-17 purchase 1000\n"
CUOTA_FIJA = "extends: bbva-cuota-fija\ncredit_line: 1000"


def penalties(rows, until):
    return [s.figures["penalty"] for s in statements("cencosud", rows, until=until)]


def test_a_debt_left_unpaid_climbs_the_ladder():
    assert penalties(PURCHASE, "2013-12") == [0, 45, 55, 65, 65, 65]


def test_lateness_is_not_billed_twice_on_one_rung():
    assert penalties(PURCHASE + "2013-08-25 payment 500", "2013-09") == [0, 45, 0]


def test_a_second_missed_minimum_is_the_base_of_its_own_penalty():
    """The first was 37.90. The second, with the cuota, is above 333.33, so it meets the cap."""
    rows = PURCHASE + "2013-08-01 purchase 900 cuotas=2\n2013-08-25 payment 100"
    assert penalties(rows, "2013-09") == [0, 45, 50]


@pytest.mark.parametrize(("year", "penalty"), [(2020, 45), (2021, 0)])
def test_the_penalty_ended_with_ley_31143(year, penalty):
    shows(statement("cencosud", f"{year}-07-17 purchase 1000", of=f"{year}-08"), penalty=penalty)


def test_moratory_interest_takes_its_place_when_the_card_gives_the_rate():
    """The minimum's 30.00 of capital, for 5 days at 12% / 360."""
    rows = "2024-07-17 purchase 1000"
    doubts = statement("cencosud", rows, of="2024-08").doubts
    assert doubts["moratory_interest"] == CardValue("rates.moratory")
    card_text = "extends: cencosud\nrates: {moratory: 12}"
    shows(statement(card_text, rows, of="2024-08"), moratory_interest="0.05")


def test_a_weekend_s_overdue_interest_waits_for_monday_even_past_the_closing():
    """Due on Tuesday 5 May 2020; the closing is on Sunday 10, and the payment on Monday."""
    rows = "2020-03-15 purchase 700\n2020-05-11 payment 300"
    _april, may, june = statements(CUOTA_FIJA, rows, until="2020-06")
    three_days = rounded(100 * growth("86.99", 3))
    shows(may, overdue_interest=three_days, moratory_interest="0.17")
    shows(june, overdue_interest=three_days, moratory_interest="0.03")


def test_the_overdue_minimum_comes_on_top_of_the_fixed_cuota():
    may = statement(CUOTA_FIJA, "2020-03-15 purchase 700", of="2020-05")
    shows(may, overdue=100, minimum_payment=200 + Decimal("0.52") + Decimal("0.17"))


def test_a_small_line_pays_ten_dollars_for_lateness():
    card_text = "extends: nicaragua\ncredit_line: {USD: 1000}"
    shows(statement(card_text, "2025-01-05 purchase 1000", of="2025-02"), penalty="366.24")


def test_a_minimum_is_missed_even_if_only_older_principal_is_left_of_it():
    """Of 155.00 asked, 150.00 pay the new charges first. The fee is 1% of what is left."""
    rows = "2025-01-05 purchase 1000\n2025-02-10 charge 39\n2025-03-27 payment 150"
    shows(statement("nicaragua", rows, of="2025-03"), penalty="9.66")


def test_years_of_arrears_don_t_pile_up_as_items():
    past = history("cencosud", "2010-01-05 purchase 9000")
    sizes = [len(cycle.accounts["PEN"].debts) for cycle in past.cycles(past.first + 72)]
    assert sizes[72] <= sizes[24]


def test_a_truncated_contado_still_covers_what_is_overdue():
    card_text = """
        extends: nicaragua-bonificacion
        revolving: {full_payment_unit: 1}
        mora: {penalty: null}
        opening: {closing_date: 2025-01-27, balance: 28, full_payment: 28, minimum_payment: 28}
    """
    february = statement(card_text, "2025-01-28 payment 20.56", of="2025-02")
    shows(february, overdue="7.44", minimum_payment="7.44", full_payment="7.44")
