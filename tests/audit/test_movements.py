"""The user's own records beside the movements that the bank lists."""

import pytest

from tests.support.audit_stories import august, in_a_row, listed, paid
from tests.support.command import CARD, ROWS, tarjeta
from tests.support.life_stories import BOUGHT, IN_CUOTAS, METRO, files, totals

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


IN_FULL = f"10-10,PAGO RECIBIDO,-1207.90; {METRO}"
NO_INTEREST = totals(200, payments="1207.90")


@pytest.mark.parametrize(
    "undone",
    [
        f"{METRO}; 10-13,EXTORNO METRO,-200",
        "10-05,HOTEL GARANTIA,350; 10-07,DEVOLUCION HOTEL GARANTIA,-350",
    ],
    ids=["a duplicate", "a hold"],
)
def test_a_charge_that_the_bank_itself_took_back_is_no_fault(check, undone):
    assert check(*files(BOUGHT, IN_FULL, NO_INTEREST, "both", only_theirs=undone)).findings == []


def test_a_move_into_cuotas_that_only_the_bank_lists_is_no_unknown_charge(check):
    moved = "10-02,TRASLADO A CUOTAS TIENDA,-1200; 10-02,TIENDA,1200,6,0"
    october = totals(200, payments="7.90", cuotas=200)
    rows = f"10-10,PAGO RECIBIDO,-7.90; {METRO}"
    assert check(*files(BOUGHT, rows, october, "both", only_theirs=moved)).code == 0


WHOLE, PARTS = "10-10,PAGO,-1207.90", "10-10,PAGO,-1000; 10-10,PAGO,-207.90"


@pytest.mark.parametrize(("ours", "theirs"), [(WHOLE, PARTS), (PARTS, WHOLE)])
def test_a_days_payments_may_be_listed_whole_or_in_parts(check, ours, theirs):
    told = files(BOUGHT, METRO, NO_INTEREST, "both", only_ours=ours, only_theirs=theirs)
    assert check(*told).findings == []


@pytest.mark.parametrize("view", ["rows", "both"])
@pytest.mark.parametrize(
    ("credit", "summary"),
    [
        ("10-16,CANCELACION ANTICIPADA,-1500", "error payment_missing payments -1500.00"),
        ("10-14,DEVOLUCION REFRIGERADORA,-1800", "error payment_missing purchases -1800.00"),
    ],
)
def test_a_plans_cancellation_or_refund_that_the_bank_lost(check, credit, summary, view):
    rows, october = f"10-10,PAGO,-307.90; {METRO}", totals(200, payments="307.90", cuotas=300)
    assert check(*files(IN_CUOTAS, rows, october, view, only_ours=credit)).summary == summary


def test_a_cuota_billed_twice(check):
    rows, october = f"10-10,PAGO,-307.90; {METRO}", totals(200, payments="307.90", cuotas=600)
    verdict = check(*files(IN_CUOTAS, rows, october, "both"))
    assert verdict.summary == "error amount_differs cuotas 300.00"
