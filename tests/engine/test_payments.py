"""Payments, refunds and credit balances."""

from tests.support.engine_cards import applied, shows, statement, statements

PURCHASE = "2013-07-17 purchase 1000\n"


def test_too_much_becomes_a_credit_balance_that_bears_no_charges():
    august = statement("cencosud", PURCHASE + "2013-08-10 payment 1100", of="2013-08")
    assert applied(august)[-1] == ("credit", "92.10")
    shows(august, insurance=0, minimum_payment=0, full_payment="-92.10")


def test_a_credit_balance_pays_the_next_purchase():
    rows = PURCHASE + "2013-08-10 payment 1100\n2013-09-01 purchase 192.10"
    september = statement("cencosud", rows, of="2013-09")
    shows(september, revolving_capital=100, minimum_payment="37.90", full_payment="107.90")


def test_use_not_yet_billed_is_paid_before_future_cuotas():
    rows = """
        2013-07-16 loan 1500 cuotas=6
        2013-08-01 purchase 50
        2013-08-15 payment 464.35
    """
    paid = applied(statement("cencosud", rows, of="2013-08"))
    assert paid[-2:] == [("purchase.unbilled", "50.00"), ("loan.future_capital", "50.00")]


def test_a_refund_lowers_the_capital_and_is_no_payment():
    rows = PURCHASE + "2013-08-01 refund 400\n2013-08-15 payment 607.90"
    august = statement("cencosud", rows, of="2013-08")
    shows(august, refunds=400, payments="607.90", interest=0, full_payment=0)


def test_a_purchase_and_a_payment_on_one_day_come_in_that_order():
    july = statement("cencosud", "2013-07-17 payment 1000\n" + PURCHASE, of="2013-07")
    assert applied(july) == [("purchase.unbilled", "1000.00")]


def test_the_bank_s_own_rows_are_never_added():
    july = statement("cencosud", PURCHASE + "2013-07-20 insurance 7.90", of="2013-07")
    shows(july, insurance="7.90", full_payment="1007.90")


def test_each_currency_is_a_balance_of_its_own():
    rows = PURCHASE + "2013-07-17 purchase 200 currency=USD\n2013-08-15 payment 1007.90"
    soles, dollars, next_soles, next_dollars = statements("cencosud", rows, until="2013-08")
    shows(soles, minimum_payment="37.90")
    shows(dollars, minimum_payment=10, full_payment=200)
    shows(next_soles, interest=0, overdue=0)
    # 200 × 4 and × 31 days × 0.198063%.
    shows(next_dollars, deferred="1.58", accrued="12.28", overdue=10)


def test_new_interest_is_paid_before_overdue_principal_in_nicaragua():
    """(1,000 × 23 + 1,000 × 31 days) × 45% / 365 = 66.58, and a late fee of 1%."""
    rows = "2025-01-05 purchase 1000\n2025-03-10 payment 100"
    assert applied(statement("nicaragua", rows, of="2025-03")) == [
        ("purchase.interest", "66.58"),
        ("penalty", "10.00"),
        ("purchase.minimum_capital", "23.42"),
    ]


def test_service_charges_are_paid_before_principal_even_beyond_the_minimum_s_share():
    rows = "2025-01-05 purchase 1000\n2025-02-10 charge 500\n2025-03-10 payment 174"
    march = statement("nicaragua", rows, of="2025-03")
    assert {slot for slot, _amount in applied(march)} == {"purchase.interest", "penalty", "fee"}
    shows(march, overdue=0)
