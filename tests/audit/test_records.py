"""What is left over when the holder's rows and the bank's have been matched."""

import pytest

from tests.support.audit_stories import in_a_row
from tests.support.life_stories import CARD, statement, table

NO_PREMIUM = CARD.replace("7.90", "0")
BOTH = "10-03,METRO,200; 10-12,WONG,310"


@pytest.fixture
def compare(check):
    """A first statement, in which both lists have two purchases and these rows."""

    def run(ours, theirs, *later):
        actual = in_a_row(statement("10", 0, {"cuotas": 0}, f"{BOTH};{theirs}"), *later)
        return check(actual, table(f"{BOTH};{ours}"), NO_PREMIUM)

    return run


@pytest.mark.parametrize(
    ("ours", "theirs", "findings", "days"),
    [
        ("", "10-13,CINE,30; 10-14,CINE,90", 2, None),
        ("", "10-13,CINE,30; 10-14,GRIFO,90", 0, "13 Oct 2025 to 14 Oct"),
        ("", "10-13,CINE,30; 10-14,GRIFO,90; 10-15,ZARA,70", 0, "13 Oct 2025 to 15 Oct"),
        ("", "09-25,CINE,30; 10-01,GRIFO,90; 10-02,ZARA,70", 0, "25 Sep 2025 to 2 Oct"),
        ("", "10-12,CINE,30; 10-14,GRIFO,90; 10-15,GRIFO,70", 3, None),
        ("", "10-01,CINE,30; 10-02,CINE,90; 10-03,ZARA,70", 3, None),
        ("", "10-13,CINE,30; 10-14,PAGO,-90", 1, None),
        ("10-05,PAGO,-9", "10-05,PAGO,-9; 10-13,CINE,30; 10-14,PAGO,-90", 0, "13 Oct 2025 to 13"),
    ],
)
def test_when_the_records_are_taken_to_stop_short(compare, ours, theirs, findings, days):
    verdict = compare(ours, theirs)
    assert len(verdict.findings) == findings
    assert days in verdict.needs["movements"] if days else verdict.needs == {}


@pytest.mark.parametrize(
    ("theirs", "severity"),
    [
        ("10-05,CINE,30; 10-06,GRIFO,90", "error"),
        ("10-05,CINE,30; 10-06,GRIFO,90; 10-10,GRIFO,75", "error"),
        ("10-05,CINE,30; 10-06,GRIFO,90; 10-10,ZARA,75", "review"),
    ],
)
def test_unknown_charges_at_more_than_two_shops_are_asked_about(compare, theirs, severity):
    assert {finding["severity"] for finding in compare("", theirs).findings} == {severity}


def test_a_charge_is_found_after_a_credit_that_only_the_bank_has(compare):
    verdict = compare("", "10-04,PAGO,-55; 10-05,CINE,30")
    assert verdict.summary == "error unknown_charge purchases 30.00"


@pytest.mark.parametrize(
    ("refunds", "cost"),
    [("10-06,DEVOLUCION CINE,-0.50", "29.50"), ("10-06,DEVOLUCION CINE,-45", "30.00")],
)
def test_an_unknown_charge_is_less_what_its_shop_gave_back_of_it(compare, refunds, cost):
    assert compare("", f"10-05,CINE,30; {refunds}").finding["cost"] == cost


@pytest.mark.parametrize(
    ("theirs", "code"),
    [("10-05,CINE,200", "unknown_charge"), ("10-04,METRO,200", "duplicate_charge")],
)
def test_a_refund_of_the_holders_may_have_been_for_the_extra_charge(compare, theirs, code):
    refund = "10-09,DEVOLUCION,-200"
    finding = compare(refund, f"{theirs};{refund}").finding
    assert (finding["severity"], finding["code"]) == ("review", code)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [("10-15,cine,45", "10-04,CINEPLANET,45"), ("10-05,cine,19", "10-06,CINEPLANET,91")],
    ids=["another date", "swapped digits"],
)
def test_a_row_that_the_other_list_has_but_for_a_slip_costs_nothing(compare, ours, theirs):
    findings = compare(ours, theirs).findings
    assert [(f["cost"], "typed right" in f["question"]) for f in findings] == [("0.00", True)] * 2


def test_one_movement_whose_two_amounts_are_a_slip_apart(compare):
    finding = compare("10-05,CINE,45", "10-05,CINE,54").finding
    assert (finding["cost"], "typed right" in finding["question"]) == ("0.00", True)


@pytest.mark.parametrize(
    ("theirs", "severity"),
    [
        ("10-01,PAGO,-60; 10-19,PAGO,-40", "review"),
        ("10-01,PAGO,-60; 10-19,PAGO,-39", "error"),
        ("10-01,DEVOLUCION,-170", "error"),
    ],
)
def test_a_payment_is_not_claimed_beside_as_much_that_the_holder_did_not_write(
    compare, theirs, severity
):
    assert compare("10-10,abono,-100", theirs).finding["severity"] == severity


def test_a_payment_that_was_credited_in_excess_is_in_the_holders_favour(compare):
    finding = compare("10-10,PAGO,-100", "10-10,PAGO,-110").finding
    assert (finding["cost"], finding["question"]) == ("-10.00", "")


def test_an_unknown_plan_costs_its_price(check):
    actual = statement("10", 0, {"cuotas": 100}, f"{BOTH}; 10-05,ZARA,600,6,0")
    assert check(actual, table(BOTH), NO_PREMIUM).finding["cost"] == "600.00"


def test_a_row_that_neither_statement_lists_no_longer_waits(compare):
    verdict = compare("10-20,CENA,64", "", statement("11", 510, {}, ""))
    assert (verdict.summary, verdict.needs) == ("review amount_differs purchases -64.00", {})


def test_a_waiting_row_is_counted_in_the_next_statements_sum(compare):
    verdict = compare("10-20,CENA,64", "", statement("11", 510, {"purchases": 64}))
    assert (verdict.findings, verdict.needs) == ([], {})


def test_a_charge_after_the_last_cycle_of_the_records_is_not_judged(compare):
    assert compare("", "", statement("11", 510, {}, "11-05,CINE,30")).findings == []


def test_a_list_of_only_payments_shows_no_charge_to_be_unknown(check):
    actual = statement("10", 0, {}, f"{BOTH}; 10-05,PAGO,-9")
    assert check(actual, table("10-05,PAGO,-9"), NO_PREMIUM).findings == []


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [("10-05,x,300,,,cash", "10-05,x,300,,,purchase"), ("10-05,x,300", "10-05,x,300,,,cash")],
)
def test_a_row_is_cash_if_either_list_says_so(compare, ours, theirs):
    assert compare(ours, theirs).shown["cash"] == "300.00"


@pytest.mark.parametrize(
    ("ours", "theirs"), [("600,6,0", "600"), ("600", "600,6,0"), ("600,3,0", "600,6,50")]
)
def test_a_plan_takes_the_banks_count_and_the_holders_rate(check, ours, theirs):
    actual = statement("10", 0, {"cuotas": 100}, f"10-05,TV,{theirs}")
    verdict = check(actual, table(f"10-05,TV,{ours}"), NO_PREMIUM)
    assert (verdict.findings, verdict.needs) == ([], {})


@pytest.mark.parametrize(("day", "in_time"), [(18, True), (19, False)])
def test_parts_that_are_listed_within_three_days_count_from_the_holders_day(check, day, in_time):
    actual = statement("10", 600, {"interest": 0}, f"10-{day},PAGO,-450; 10-{day},PAGO,-150")
    verdict = check(actual, table("09-01,TV,600; 10-15,PAGO,-600"), NO_PREMIUM)
    assert (verdict.statuses["interest"] == "matches") == in_time


def test_a_payment_made_by_the_due_date_never_waits_for_the_next_statement(check):
    # Due on the closing day itself.
    card = "extends: nicaragua\nclosing_day: 20\nrates: {purchase: 45}\n"
    actual = statement("11", 600, {}, "")
    verdict = check(actual, table("10-01,TV,600; 11-20,PAGO,-600"), card)
    assert verdict.summary == "error payment_missing payments -600.00"


def test_the_statements_rows_of_charges_give_the_figures_that_it_lacks(check):
    rows = f"{BOTH}; 10-20,SEGURO,5,,,insurance; 10-20,SEGURO,4.90,,,insurance"
    assert check(statement("10", 0, {}, rows), None, CARD).finding["actual"] == "9.90"
    assert check(statement("10", 0, {"insurance": "7.90"}, rows), None, CARD).findings == []


def test_the_fees_of_the_rows_hold_the_banks_services_too(check):
    rows = f"{BOTH}; 10-05,ASISTENCIA,9,,,charge; 10-20,MEMBRESIA,89,,,fee"
    card = NO_PREMIUM + "fees: {membership: 89, membership_month: 10}\n"
    verdict = check(statement("10", 0, {}, rows), None, card)
    assert (verdict.findings, verdict.expected["fees"]) == ([], "98.00")


def test_a_duplicate_of_the_first_day_is_found_although_the_records_stop_short(check):
    theirs = "10-01,TAXI,5; 10-01,CINE,9; 10-02,METRO,200; 10-02,METRO,200; 10-12,WONG,310"
    verdict = check(statement("10", 0, {}, theirs), table(BOTH), NO_PREMIUM)
    assert verdict.summary == "error duplicate_charge purchases 200.00"


def test_unknown_charges_with_no_wording_are_each_of_another_shop(compare):
    findings = compare("", "10-05,,30; 10-06,,90; 10-10,,75").findings
    assert [finding["severity"] for finding in findings] == ["review"] * 3


@pytest.mark.parametrize(("ours", "theirs"), [("branch", "atm"), ("atm", "branch")])
def test_a_withdrawals_channel_is_that_of_the_list_that_names_one(check, ours, theirs):
    actual = "closing_date: 2025-10-20\nmovements:\n"
    actual += f"- {{date: 2025-10-05, amount: 300, type: cash, channel: {theirs}}}\n"
    rows = f"date,amount,type,channel\n2025-10-05,300,cash,{ours}\n"
    assert check(actual + "previous_balance: 0\n", rows, NO_PREMIUM).shown["fees"] == "0.00"


def test_a_payment_of_the_last_day_that_the_next_statement_lists_is_no_fault(compare):
    verdict = compare("10-20,PAGO,-50", "", statement("11", 510, {}, "10-22,PAGO,-50"))
    assert (verdict.findings, verdict.needs) == ([], {})


def test_a_payment_that_the_next_statements_sum_does_not_have_is_lost(compare):
    verdict = compare("10-10,PAGO,-50", "", statement("11", 510, {"payments": 0}))
    assert (verdict.finding["cost"], verdict.finding["causes"]) == ("50.00", [])


def test_a_plan_that_neither_the_list_nor_the_table_has_was_not_billed(compare):
    assert compare("10-05,TV,600,6,0", "").summary == "review amount_differs cuotas -600.00"


def test_a_row_typed_twice_in_the_banks_list_is_no_duplicate_of_the_banks(check):
    actual = statement("10", 0, {"purchases": 510, "full_payment": 510}, f"{BOTH}; 10-12,WONG,310")
    actual = actual.replace('"purchases"', '"cuotas": 0, "interest": 0, "purchases"')
    assert "twice" in check(actual, table(BOTH), NO_PREMIUM).finding["question"]


def test_on_a_lone_statement_a_lost_payment_costs_just_itself(check):
    actual = statement("10", 900, {"interest": 40}, BOTH)
    verdict = check(actual, table(f"{BOTH}; 10-10,PAGO,-300"), NO_PREMIUM)
    assert (verdict.finding["cost"], verdict.expected["interest"]) == ("300.00", None)


def test_a_charge_in_dollars_is_not_of_the_statement_in_soles(check):
    rows = "date,description,amount,currency,type\n2025-10-01,TV,600,PEN,\n"
    rows += "2025-10-20,SEGURO,7.90,PEN,insurance\n2025-10-20,SEGURO,2,USD,insurance\n"
    findings = check(None, rows, CARD).findings
    assert "PEN" not in [finding["currency"] for finding in findings]


def test_no_fee_is_billed_before_the_cycle_in_which_the_first_purchase_was_posted(check):
    card = NO_PREMIUM + "fees: {membership: 59, membership_month: 10}\n"
    actual = statement("11", None, {"full_payment": 25}, "10-22,CINE,25")
    verdict = check(actual, table("10-20,CINE,25"), card)
    assert (verdict.findings, verdict.needs) == ([], {})
