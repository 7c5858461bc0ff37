"""A figure that the files leave open says what it needs, and a doubt is never an error."""

import pytest

from tests.support.audit_stories import in_a_row
from tests.support.command import tarjeta
from tests.support.life_stories import BOUGHT, CARD, METRO, files, statement, table, totals

PART_PAID = f"10-10,PAGO RECIBIDO,-507.90; {METRO}"
# 1,200 × 27 days held back (64.17) + 1,200 × 19 days (45.16) + 700 × 11 days (15.25).
OCTOBER = totals(900, payments="507.90", interest="124.58")
IN_FULL = totals(200, payments="1207.90")
PERU = CARD.replace("cencosud", "peru")


def estimates(verdict):
    shown = tarjeta("statement", verdict.folder, "--format", "json").json["statements"][0]
    return [entry["field"] for entry in shown["unverified"]]


def test_interest_that_is_not_printed_is_an_estimate_only_with_an_unknown_past(check):
    october = {"payments": "507.90", "insurance": "7.90"}
    assert "interest" in estimates(check(*files(BOUGHT, PART_PAID, october, "october alone")))
    assert estimates(check(*files(BOUGHT, PART_PAID, october, "both"))) == []


def test_a_rate_that_is_not_given_is_what_the_interest_needs(check):
    actual, rows, _card = files(BOUGHT, PART_PAID, OCTOBER, "both")
    verdict = check(actual, rows, "extends: cencosud\ninsurance: {amount: 7.90}\n")
    assert (verdict.findings, verdict.json["assurance"]) == ([], "bounded")
    assert "rate for purchases" in verdict.needs["interest"]


def test_a_missing_statement_is_asked_for(check):
    november = statement("11", "1032.48", totals(900, payments="132.48", purchases=0, interest=56))
    first = statement("09", 0, BOUGHT.figures, BOUGHT.row)
    verdict = check(in_a_row(first, november), None, CARD)
    assert verdict.findings == []
    shown = tarjeta("statement", verdict.folder, "--all", "--format", "json").json["statements"]
    assert [entry["closing_date"] for entry in shown] == ["2025-09-20", "2025-11-20"]


def test_the_capital_by_plan_is_matched_where_the_past_is_known(check):
    october = OCTOBER | {"purchase_capital": 900, "cash_capital": 0}
    verdict = check(*files(BOUGHT, PART_PAID, october, "both"))
    assert (verdict.findings, verdict.needs) == ([], {})


def test_a_larger_minimum_than_the_laws_may_be_the_issuers_own(check):
    actual = statement("09", 0, BOUGHT.figures | {"minimum_payment": "127.90"}, BOUGHT.row)
    verdict = check(actual, None, PERU)
    assert (verdict.findings, list(verdict.needs)) == ([], ["minimum_payment"])


def test_with_no_previous_balance_the_minimum_is_open(check):
    actual = "closing_date: 2025-10-20\npurchases: 2400\nminimum_payment: 50\nfull_payment: 2407.90"
    verdict = check(actual, None, CARD)
    assert verdict.findings == []
    assert "minimum_payment" in verdict.needs


@pytest.mark.parametrize(("interest", "severity"), [("134.58", "review"), ("184.58", "error")])
def test_a_difference_within_a_months_interest_on_a_refund_rests_on_its_rule(
    check, interest, severity
):
    # Even if the refund lowered no interest, it would be 124.58. A month on 500.00 is 29.71.
    rows = f"10-02,DEVOLUCION TIENDA,-500; {PART_PAID}"
    october = totals(400, payments="507.90", refunds=500, interest=interest)
    finding = check(*files(BOUGHT, rows, october, "both")).finding
    assert finding["severity"] == severity
    assert ("events.refund" in finding["to_confirm"]) == (severity == "review")


@pytest.mark.parametrize(("interest", "severity"), [("136.00", "review"), ("190.00", "error")])
def test_a_sum_of_purchases_may_be_net_of_refunds_that_bore_interest(check, interest, severity):
    # Had all 1,200.00 been bought on the cycle's first day: 73.68 + 45.16 + 15.25 = 134.09.
    october = totals(900, payments="507.90", interest=interest)
    first = statement("09", 0, BOUGHT.figures | {"cash": 0, "payments": 0})
    actual = in_a_row(first, statement("10", "1207.90", october, PART_PAID))
    finding = check(actual, None, CARD).finding
    assert (finding["severity"], finding["expected"]) == (severity, "134.09")


def test_a_lone_statements_range_ends_at_a_whole_cycle_held_back(check):
    # 1,000 × 31 days (61.40) + 1,000 × 19 days (37.63) + 900 × 31 days (55.26).
    figures = totals(900, payments=100, purchases=0, interest=190, overdue=0)
    actual = statement("10", 1000, figures | {"period_start": "2025-09-01"}, "09-20,PAGO,-100")
    assert check(actual, None, CARD).finding["high"] == "154.29"


@pytest.mark.parametrize(
    ("bought", "paid", "interest", "is_open"),
    [("10-01", "11-17", "111.71", True), ("07-01", "08-18", "114.09", False)],
    ids=["due on a Saturday", "due on a Friday"],
)
def test_an_unprinted_due_date_may_have_moved_to_monday(check, bought, paid, interest, is_open):
    # If it was late: 1,200 × 20 days held back (47.54), and 27 days (64.17) or 28 (66.55).
    rows = table(f"{bought},TIENDA,1200; {paid},PAGO,-1207.90")
    actual = f"closing_date: 2025-{paid[:2]}-20\ninterest: {interest}\n"
    verdict = check(actual, rows, PERU + "confirmed: [revolving, mora]\n")
    assert (verdict.findings, "interest" in verdict.needs) == ([], is_open)


def test_several_purchases_of_the_last_days_may_all_wait(check):
    last = "10-19,CINE,31; 10-20,CENA,64"
    verdict = check(*files(BOUGHT, PART_PAID, OCTOBER, "rows", only_ours=last))
    assert (verdict.findings, list(verdict.needs)) == ([], ["movements"])


def test_a_row_typed_twice_in_the_banks_list_is_asked_about(check):
    verdict = check(*files(BOUGHT, PART_PAID, OCTOBER, "movements", only_theirs=METRO))
    assert verdict.code == 0
    assert "twice" in verdict.finding["question"]


def test_a_payment_that_is_listed_later_and_in_parts_counts_from_its_own_day(check):
    ours, theirs = "10-15,PAGO,-1207.90", "10-17,PAGO,-1000; 10-17,PAGO,-207.90"
    verdict = check(*files(BOUGHT, METRO, IN_FULL, "both", only_ours=ours, only_theirs=theirs))
    assert (verdict.findings, verdict.needs) == ([], {})


def test_a_typed_total_that_only_it_has_wrong_costs_nothing(check):
    verdict = check(*files(BOUGHT, PART_PAID, OCTOBER | {"full_payment": "1082.48"}, "rows"))
    assert (verdict.finding["code"], verdict.finding["cost"]) == ("sum_mismatch", "0.00")
    assert "typed just as" in verdict.finding["question"]


def test_a_total_that_the_next_statement_does_not_open_with_was_mistyped(check):
    first = statement(
        "09", 0, BOUGHT.figures | {"minimum_payment": None, "full_payment": "1257.90"}
    )
    second = statement("10", "1207.90", OCTOBER)
    verdict = check(in_a_row(first, second), table(f"{BOUGHT.row};{PART_PAID}"), CARD)
    assert verdict.summary == "review sum_mismatch full_payment 50.00"


def test_what_the_holders_rows_lack_is_what_the_review_could_cost(check):
    october = totals(980, payments="507.90", purchases=280, interest="124.58")
    assert check(*files(BOUGHT, PART_PAID, october, "rows")).finding["cost"] == "80.00"


def test_a_printed_fee_may_hold_a_desgravamen_of_unknown_price(check):
    actual = "closing_date: 2025-09-20\nfees: 98.50\n"
    card = "extends: peru\nfees: {membership: 89, membership_month: 9}\n"
    verdict = check(actual, table(BOUGHT.row), card)
    assert verdict.findings == []
    assert "desgravamen" in verdict.needs["fees"]


def test_of_two_figures_of_interest_the_one_that_could_hide_more_counts(check):
    card = "extends: bbva-cuota-fija\nclosing_day: 20\nrates: {purchase: 80, cash: 80}\n"
    figures = {"payments": 300, "purchases": 0, "interest": 45, "interest_if_total": 52}
    verdict = check(statement("10", 1000, figures), None, card)
    rooms = [
        float(entry["actual"]) - float(entry["low"])
        for entry in verdict.json["unverified"]
        if entry["field"].startswith("interest")
    ]
    assert len(rooms) == 2
    assert float(verdict.json["could_hide"]["PEN"]) == pytest.approx(max(rooms))
