import pytest

from tests.support.audit_stories import august, paid
from tests.support.command import CARD, ROWS


def test_the_cash_rate_on_purchases(check):
    # At 116% the factor is 0.220932%: 8.84 + 55.23 + 12.86.
    verdict = check(august("76.93"))
    assert verdict.summary == "error amount_differs interest 7.96"
    assert (verdict.finding["cause"], verdict.finding["implied_rate"]) == ("rate", "116.00")
    assert "cash rate" in verdict.finding["message"]


def test_any_other_rate_is_offered_as_a_lead(check):
    # At 120% the factor is 0.226371%: 9.05 + 56.59 + 13.17.
    finding = check(august("78.81")).finding
    assert (finding["cause"], finding["implied_rate"]) == ("rate", "120.00")
    assert "not a proof" in finding["message"]


@pytest.mark.parametrize(
    ("interest", "words"),
    [("70.89", "too many"), ("66.99", "too few")],  # 970 × 7 days = 13.45; 1,000 × 3 days = 5.94
)
def test_a_day_more_or_less(check, interest, words):
    finding = check(august(interest)).finding
    assert finding["cause"] == "days"
    assert words in finding["message"]


def test_a_day_more_on_purchases_alone_when_there_is_cash_too(check):
    # Cash of 500 on 18 August: 3 days (3.31) and 26 in advance (28.72), and a fee of 19.95.
    rows = ROWS + "2013-08-18,RETIRO,500,cash\n"
    assert not check("closing_date: 2013-08-20\ninterest: 101.00", rows).findings
    assert check("closing_date: 2013-08-20\ninterest: 102.92", rows).finding["cause"] == "days"


def test_grace_denied(check):
    verdict = check("closing_date: 2013-08-20\ninterest: 57.44", paid("1007.90"))  # 7.92 + 49.52
    assert verdict.summary == "error amount_differs interest 57.44"
    assert verdict.finding["cause"] == "grace_denied"


def test_a_payment_posted_late_names_the_day(check):
    # Paid on the 10th: 7.92 + 39.61 + 21.13. Counted from the 13th: 7.92 + 45.55 + 15.37.
    verdict = check(august("68.84"), paid("37.90", "2013-08-10"))
    assert (verdict.finding["expected"], verdict.finding["cause"]) == (
        "68.66",
        "payment_posted_late",
    )
    assert "counted from 13 Aug 2013" in verdict.finding["message"]


@pytest.mark.parametrize("interest", ["68.98", "68.95"])  # 7.9225, 49.5158 and 11.5273, up or down
def test_rounding(check, interest):
    assert check(august(interest)).finding["cause"] == "rounding"


def test_a_payment_that_meets_new_purchases_before_the_old_debt(check):
    # Rightly, 500.00 leaves 507.90 for 6 days (6.04). With 200.00 of it elsewhere, 707.90 (8.41).
    rows = paid("500.00") + "2013-08-01,OTRA,200,purchase\n"
    verdict = check("closing_date: 2013-08-20\ninterest: 65.85", rows)
    assert (verdict.finding["expected"], verdict.finding["cause"]) == ("63.48", "payment_order")


def test_what_nothing_explains_is_unknown(check):
    verdict = check("closing_date: 2013-08-20\ninterest: 68.97\ninsurance: 9.90")
    assert verdict.summary == "error amount_differs insurance 2.00"
    assert verdict.finding["cause"] == "unknown"


def test_a_rate_that_is_only_an_example_proves_nothing_where_no_cap_bounds_it(check):
    verdict = check(august("78.81"), card="extends: cencosud\n")
    assert (verdict.code, verdict.findings, verdict.json["assurance"]) == (0, [], "open")
    assert "the rate for purchases" in verdict.needs["interest"]


def test_a_penalty_may_be_billed_again_unless_the_contract_says_otherwise(check):
    # Due on 15 August and paid on the 25th: the first rung, which August's statement billed.
    rows = paid("200.00", "2013-08-25")
    september = "closing_date: 2013-09-20\npenalty: 45.00\n"
    assert not check(september, rows).findings
    verdict = check(september, rows, CARD + "mora: {penalty: {repeats: false}}\n")
    assert verdict.summary == "error amount_differs penalty 45.00"
