"""The user's own records beside the movements that the bank lists."""

from tests.support.audit_stories import august, in_a_row, listed, paid
from tests.support.command import CARD, ROWS, tarjeta

PAYMENT = "2013-08-15 37.90 payment PAGO"
CINEMA = "2013-08-03 25 purchase CINE CENTRAL LIMA"
AT_THE_CINEMA = "2013-08-01,entradas,25,purchase\n"


def test_a_later_date_and_other_words_still_match(check):
    verdict = check(august("68.97", 995) + listed(PAYMENT, CINEMA), ROWS + AT_THE_CINEMA)
    assert (verdict.findings, verdict.needs) == ([], {})


def test_a_charge_billed_twice(check):
    verdict = check(august("68.97", 1020) + listed(PAYMENT, CINEMA, CINEMA), ROWS + AT_THE_CINEMA)
    assert verdict.summary == "error duplicate_charge purchases 25.00"
    assert verdict.overcharge == {"PEN": "25.00"}


def test_two_equal_purchases_of_the_users_are_no_duplicate(check):
    actual = august("68.97", 1020) + listed(PAYMENT, CINEMA, CINEMA)
    assert check(actual, ROWS + AT_THE_CINEMA * 2).findings == []


def test_a_charge_that_the_user_does_not_have(check):
    verdict = check(august("68.97", 995) + listed(PAYMENT, CINEMA))
    assert verdict.summary == "error unknown_charge purchases 25.00"
    assert "CINE CENTRAL" in verdict.finding["message"]


def test_charges_after_the_records_end_are_unverified(check):
    later = [f"2013-08-{day} 5 purchase TAXI {day}" for day in (16, 18, 20)]
    verdict = check(august("68.97", 985) + listed(PAYMENT, *later))
    assert verdict.findings == []
    assert "16 Aug 2013 to 20 Aug 2013" in verdict.needs["movements"]


def test_a_missing_payment_costs_itself_and_the_interest_on_it(check):
    # With 500.00 more paid, 470 bears the last 6 days: 5.59 in place of 11.53.
    verdict = check(august("68.97") + listed(PAYMENT), ROWS + "2013-08-15,ABONO,500,payment\n")
    assert verdict.summary == "error payment_missing payments -500.00"
    assert verdict.overcharge == {"PEN": "505.94"}
    letter = tarjeta("claim", verdict.folder).words
    assert "S/ 500.00 de la operación + S/ 5.94 de intereses" in letter
    assert "con su fecha real" in letter


def test_the_totals_alone_can_show_a_missing_payment(check):
    verdict = check(august("68.97"), ROWS + "2013-08-15,,500,payment\n")
    assert verdict.finding["code"] == "payment_missing"
    assert verdict.finding["message"].startswith("S/ 500.00 (15 Aug 2013) is in your records")


def test_a_missing_refund(check):
    rows = paid("1007.90") + AT_THE_CINEMA + "2013-08-05,devuelto,25,refund\n"
    actual = august("0", 25) + listed("2013-08-15 1007.90 payment PAGO", CINEMA)
    assert check(actual, rows).summary == "error payment_missing purchases -25.00"


def test_a_purchase_of_the_last_day_may_wait_for_the_next_statement(check):
    rows = ROWS + "2013-08-20,cena,60,purchase\n"
    first = august("68.97") + listed(PAYMENT)
    verdict = check(first, rows)
    assert verdict.findings == []
    assert "cena" in verdict.needs["movements"]
    second = "closing_date: 2013-09-20\npurchases: 60\n" + listed("2013-08-21 60 purchase CENA")
    verdict = check(in_a_row(first, second), rows)
    assert (verdict.findings, verdict.needs) == ([], {})


def test_a_first_purchase_that_is_posted_after_the_closing_starts_the_history(check):
    card = CARD + "fees: {membership: 59, membership_month: 7}\n"
    rows = "date,description,amount\n2013-07-20,cine,25\n"
    actual = august("0", 25) + "previous_balance: 0\n" + listed("2013-07-22 25 purchase CINE")
    verdict = check(actual, rows, card)
    assert (verdict.findings, verdict.needs) == ([], {})
