"""Revolving interest in the cases that no document works out."""

from decimal import Decimal

from tests.support.engine_cards import shows, statement, statements
from tests.support.reference_basics import growth, rounded

PURCHASE = "2013-07-17 purchase 1000\n"
CUOTA_FIJA = "extends: bbva-cuota-fija\ncredit_line: 1000"
TWO_PURCHASES = "2020-03-15 purchase 600\n2020-03-26 purchase 100\n"


def simple(capital, days, tea="99.90"):
    return rounded(Decimal(capital) * days * growth(tea, 30) / 30)


def test_the_pago_del_mes_may_come_in_parts():
    rows = PURCHASE + "2013-07-25 payment 500\n2013-08-15 payment 507.90"
    shows(statement("cencosud", rows, of="2013-08"), interest=0)


def test_a_cent_short_loses_the_grace():
    august = statement("cencosud", PURCHASE + "2013-08-15 payment 1007.89", of="2013-08")
    shows(august, deferred="7.92", accrued="49.52")


def test_a_day_late_loses_the_grace():
    august = statement("cencosud", PURCHASE + "2013-08-16 payment 1007.90", of="2013-08")
    shows(august, deferred="7.92", accrued=simple(1000, 26), penalty=45)


def test_paying_in_full_again_brings_the_grace_back():
    rows = PURCHASE + "2013-08-15 payment 37.90\n2013-09-15 payment 1046.87"
    shows(statement("cencosud", rows, of="2013-09"), interest=0, full_payment=0)


def test_a_rate_that_changes_cuts_the_stretch():
    card_text = "extends: cencosud\nrates: {purchase: {initially: 99.90, 2013-08-01: 60}}"
    august = statement(card_text, PURCHASE + "2013-08-15 payment 37.90", of="2013-08")
    shows(august, accrued=simple(1000, 11) + simple(1000, 14, "60") + simple(970, 6, "60"))


def test_a_plan_keeps_the_rate_of_its_first_day():
    card_text = "extends: cencosud\nrates: {loan: {initially: 79.40, 2013-08-01: 20}}"
    august = statement(card_text, "2013-07-16 loan 1500 cuotas=6", of="2013-08")
    shows(august, cuotas="296.60", cuota_interest="66.11")


def test_a_row_s_own_rate_stays_with_its_capital():
    august = statement("cencosud", "2013-07-17 purchase 1000 tea=25", of="2013-08")
    shows(august, deferred=simple(1000, 4, "25"), accrued=simple(1000, 31, "25"))


def test_a_refunded_purchase_bears_interest_only_until_its_refund():
    rows = "2013-07-01 purchase 300\n2013-07-11 refund 300\n" + PURCHASE
    shows(statement("cencosud", rows, of="2013-08"), deferred=simple(300, 10) + simple(1000, 4))


def test_paying_cash_early_refunds_nothing():
    rows = "2013-07-17 cash 1000\n2013-07-22 payment 1114.08"
    shows(statement("cencosud", rows, of="2013-08"), interest=0, full_payment=0)


def test_compounding_runs_unbroken_on_the_capital_that_a_payment_leaves():
    """The minimum's 62.84 was billed in advance; 200 more are paid after 24 of 30 days."""
    may = statement(CUOTA_FIJA, TWO_PURCHASES + "2020-05-05 payment 300", of="2020-05")
    exact = Decimal("437.16") * growth("86.99", 30) + 200 * growth("86.99", 24)
    shows(may, accrued=rounded(exact))


def test_paying_the_total_chooses_the_other_interest_figure():
    may = statement(CUOTA_FIJA, TWO_PURCHASES + "2020-05-05 payment 701.47", of="2020-05")
    shows(may, interest_adjustment=0, interest=0, insurance=0, total_debt=0)


def test_paying_the_minimum_makes_its_interest_part_of_the_debt():
    may = statement(CUOTA_FIJA, TWO_PURCHASES + "2020-05-05 payment 100", of="2020-05")
    shows(may, interest_adjustment="35.69", revolving_capital="637.16")


def test_a_debt_under_the_fixed_cuota_is_the_minimum():
    april = statement(CUOTA_FIJA, "2020-03-11 purchase 50", of="2020-04")
    shows(april, interest=0, insurance="0.13", minimum_payment="50.13", full_payment="50.13")


def test_posted_interest_is_in_the_balance_and_not_in_the_contado():
    """1,000 × 23 days × 45% / 365 = 28.36."""
    rows = "2025-01-05 purchase 1000\n2025-02-27 payment 1000"
    january, february = statements("nicaragua-bonificacion", rows, until="2025-02")
    shows(january, interest="28.36", interest_if_total=0, balance="1028.36", full_payment=1000)
    shows(february, interest_adjustment="-28.36", interest=0, balance=0)


def test_posted_interest_stays_when_the_contado_misses_its_earlier_deadline():
    """The payment leaves 28.36 of principal: (1,000 × 30 + 28.36 × 1) × 45% / 365."""
    card_text = "extends: nicaragua-bonificacion\nrevolving: {full_payment_days_early: 5}"
    february = statement(
        card_text, "2025-01-05 purchase 1000\n2025-02-27 payment 1000", of="2025-02"
    )
    shows(february, interest_adjustment=0, interest="37.02", penalty=0)


def test_a_fee_bears_no_interest_for_45_days():
    """From 19 February, the 45th day after it: 300 × 9 days × 45% / 365."""
    february = statement("nicaragua", "2025-01-05 charge 300", of="2025-02")
    shows(february, interest="3.33")
