"""The minimum, the overdue amount and the total debt, and what carries from month to month."""

import pytest

from tests.support.audit_stories import august, in_a_row, listed, paid
from tests.support.command import CARD, RIGHT, ROWS, tarjeta

PROVED = "proved: true\n" + listed("2013-08-15 37.90 payment PAGO")


@pytest.mark.parametrize(("tolerance", "findings"), [("0.04", 1), ("0.05", 0)])
def test_the_tolerance_is_the_largest_difference_that_passes(check, tolerance, findings):
    assert len(check(august("69.02"), ROWS, CARD, "--tolerance", tolerance).findings) == findings


def test_a_minimum_that_asks_for_too_much_capital_costs_nothing(check):
    verdict = check(RIGHT.replace("106.87", "126.87") + "minimum_capital: 50\n" + PROVED)
    assert verdict.summary == "error amount_differs minimum_capital 20.00"
    assert (verdict.finding["affects"], verdict.overcharge) == (
        ["minimum_payment"],
        {"PEN": "0.00"},
    )


def test_an_issuer_that_may_ask_for_more_gets_a_review(check):
    actual = RIGHT.replace("106.87", "126.87") + PROVED
    verdict = check(actual, ROWS, CARD + "minimum: {may_be_higher: true}\n")
    assert verdict.summary == "review amount_differs minimum_payment 20.00"


def test_a_minimum_that_is_not_the_sum_of_its_printed_parts(check):
    actual = RIGHT.replace("106.87", "126.87") + "minimum_capital: 30\n"
    assert check(actual + PROVED).summary == "error sum_mismatch minimum_payment 20.00"
    assert check(actual).summary == "review sum_mismatch minimum_payment 20.00"


def test_a_minimum_given_alone_may_hold_a_line_that_was_not_typed(check):
    finding = check("closing_date: 2013-08-20\nminimum_payment: 118.87\n").finding
    assert (finding["severity"], finding["cost"]) == ("review", "12.00")
    assert "didn't type" in finding["question"]


def test_an_amount_called_overdue_although_the_minimum_was_paid(check):
    carried = RIGHT.replace("106.87", "144.77") + "overdue: 37.90\n"
    assert check(carried).summary == "error amount_differs overdue 37.90"
    assert check(RIGHT + "overdue: 37.90\n").summary == "review amount_differs overdue 37.90"


def test_a_total_debt_above_all_that_is_owed_is_for_review(check):
    assert check(RIGHT + "total_debt: 1046.87\n").findings == []
    verdict = check(RIGHT + "total_debt: 1146.87\n")
    assert verdict.summary == "review amount_differs total_debt 100.00"


def test_a_detail_that_banks_define_in_their_own_ways_never_accuses(check):
    verdict = check(RIGHT + "revolving_capital: 1000\n")
    assert (verdict.findings, list(verdict.needs)) == ([], ["revolving_capital"])


def test_the_total_debt_may_hold_the_interest_of_future_cuotas(check):
    # The published three cuotas of 374.44, and 7.90 of desgravamen.
    card = "extends: cencosud\nclosing_day: 10\ndue_day: 5\nrates: {cuotas: 99.90}\n"
    rows = "date,amount,cuotas\n2012-12-06,1000,3\n"
    verdict = check("closing_date: 2012-12-10\ncuotas: 374.44\ntotal_debt: 1131.22\n", rows, card)
    assert (verdict.findings, verdict.needs) == ([], {})


def test_cash_that_the_bank_counts_among_the_purchases(check):
    rows = ROWS + "2013-08-18,RETIRO,500,cash\n"
    verdict = check("closing_date: 2013-08-20\npurchases: 500\ncash: 0\ninterest: 101.00\n", rows)
    assert (verdict.findings, verdict.needs) == ([], {})


def test_a_purchase_of_the_last_day_that_the_sum_lacks_waits_for_the_next(check):
    rows = ROWS + "2013-08-20,cena,60,purchase\n"
    verdict = check(RIGHT + "purchases: 0\n", rows)
    assert (verdict.findings, list(verdict.needs)) == ([], ["movements"])
    following = "closing_date: 2013-09-20\npurchases: 60\n"
    verdict = check(in_a_row(RIGHT + "purchases: 0\n", following), rows)
    assert (verdict.findings, verdict.needs) == ([], {})


def test_a_payment_that_the_next_statement_credits_costs_only_the_delay(check):
    # With 500.00 more paid on the 15th, 470 bears the last 6 days: 5.59 in place of 11.53.
    late = "closing_date: 2013-09-20\npayments: 500\n" + listed("2013-08-25 500 payment PAGO")
    actual = in_a_row(RIGHT + listed("2013-08-15 37.90 payment PAGO"), late)
    finding = check(actual, ROWS + "2013-08-15,ABONO,500,payment\n").finding
    assert (finding["code"], finding["cause"]) == ("payment_missing", "payment_posted_late")
    assert (finding["cost"], finding["posted_on"]) == ("5.94", "2013-08-25")


def test_a_rate_above_the_cap_is_one_finding_that_costs_what_it_did_each_month(check):
    # At the cap of 96.32% the factor is 0.192748%. August: 7.71 + 48.19 + 11.22 = 67.12.
    # September, after its minimum: 970 × 25 days + 940 × 6, so 59.20 against 46.74 + 10.87.
    actual = in_a_row(RIGHT, "closing_date: 2013-09-20\ninterest: 59.20\n")
    rows = paid("37.90") + "2013-09-15,PAGO,106.87,payment\n"
    verdict = check(actual.replace("2013", "2023"), rows.replace("2013", "2023"))
    assert (verdict.finding["code"], verdict.overcharge) == ("rate_above_cap", {"PEN": "3.44"})


def test_interest_billed_at_a_printed_rate_above_the_cap_is_one_fault(check):
    # At 80% it is 6.69 + 41.83 + 9.74 = 58.26.
    actual = (RIGHT + "rates: {purchase: 99.90}\n").replace("2013", "2023")
    verdict = check(actual, ROWS.replace("2013", "2023"), CARD.replace("99.90", "80"))
    assert (verdict.finding["code"], verdict.overcharge) == ("rate_above_cap", {"PEN": "10.71"})


OPENING = CARD + "opening: {closing_date: 2013-07-20, capital: 1000, insurance: 7.90%s}\n"
PAYMENT = "date,amount,type\n2013-08-15,37.90,payment\n"


def test_an_opening_that_leaves_out_the_held_back_interest_bounds_it(check):
    # From nothing held back to all of it for 30 days (59.42), on top of 49.52 + 11.53.
    [entry] = check(RIGHT, PAYMENT, OPENING % "").json["unverified"]
    assert (entry["field"], entry["low"], entry["high"]) == ("interest", "61.05", "120.47")
    verdict = check(RIGHT, PAYMENT, OPENING % ", deferred_interest: 7.92")
    assert (verdict.findings, verdict.needs) == ([], {})


def test_the_recomputed_statement_has_the_fault_put_right(check):
    folder = check(august("80.97")).folder
    [shown] = tarjeta("statement", folder, "--format", "json").json["statements"]
    totals = [shown[name] for name in ("interest", "minimum_payment", "full_payment", "total_debt")]
    assert totals == ["68.97", "106.87", "1046.87", "1046.87"]
    statuses = {entry["field"]: entry["status"] for entry in shown["comparison"]}
    assert statuses == {
        "interest": "differs",
        "minimum_payment": "follows",
        "full_payment": "follows",
    }


def test_a_fee_typed_below_zero_with_no_rows_is_a_reversal(check):
    """627.90 - 507.90 + 200.00 - 120.00 + 7.90, and the reversal completes the payment."""
    actual = (
        "closing_date: 2013-10-20\nprevious_balance: 627.90\npayments: 507.90\npurchases: 200\n"
        "fees: -120\ninterest: 0\ninsurance: 7.90\nminimum_payment: 37.90\nfull_payment: 207.90\n"
    )
    verdict = check(actual, rows=None)
    assert (verdict.code, verdict.findings) == (0, [])
    assert "full_payment" not in verdict.needs
