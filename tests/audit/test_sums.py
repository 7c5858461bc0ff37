"""A statement's sums of movements and its two totals, against the rows and against each other."""

from decimal import Decimal

import pytest

from tests.support.audit_stories import in_a_row
from tests.support.life_stories import (
    BOUGHT,
    CARD,
    METRO,
    NO_TOTALS,
    OCTOBER,
    PART_PAID,
    WITH_MEMBERSHIP,
    carrying,
    files,
    part_paid,
    statement,
    table,
    totals,
)

IN_FULL = f"10-10,PAGO RECIBIDO,-1207.90; {METRO}"
PERU = CARD.replace("cencosud", "peru")


def assert_asks(verdict, summary, words, cost):
    assert verdict.summary == f"review {summary}"
    assert words in verdict.finding["question"]
    assert verdict.finding["cost"] == cost


@pytest.mark.parametrize(
    "sums",
    [
        {"purchases": 150},
        {"purchases": 200, "refunds": 50},
        {"purchases": 200, "payments": "1257.90"},
        {"purchases": 200, "payments": "1257.90", "refunds": 50},
    ],
    ids=["net", "apart", "among the payments", "among the payments and apart"],
)
def test_the_ways_to_count_a_refund(check, sums):
    october = totals(150, payments="1207.90") | sums
    verdict = check(*files(BOUGHT, f"{IN_FULL}; 10-17,DEVOLUCION METRO,-50", october, "rows"))
    assert (verdict.findings, verdict.needs) == ([], {})


@pytest.mark.parametrize(
    "sums",
    [{"reversals": 120}, {"payments": "1327.90"}, {"purchases": 80}],
    ids=["apart", "among the payments", "off the purchases"],
)
def test_the_ways_to_count_a_reversal(check, sums):
    october = totals(200, payments="1207.90") | sums
    rows = f"{IN_FULL}; 10-02,EXTORNO MEMBRESIA,-120"
    verdict = check(*files(WITH_MEMBERSHIP, rows, october, "rows"))
    assert (verdict.findings, verdict.needs) == ([], {})


@pytest.mark.parametrize(
    "sums",
    [{}, {"payments": "1507.90"}, {"payments": "1507.90", "fees": 300}],
    ids=["net", "left out", "among the fees"],
)
def test_the_ways_to_count_a_returned_payment(check, sums):
    october = totals(200, payments="1207.90") | sums
    rows = f"10-01,PAGO,-300; 10-03,PAGO DEVUELTO,300; {IN_FULL}"
    verdict = check(*files(BOUGHT, rows, october, "rows"))
    assert (verdict.findings, verdict.needs) == ([], {})


def test_the_fees_may_hold_the_desgravamen(check):
    verdict = check(*part_paid(fees="7.90", insurance=None))
    assert (verdict.findings, verdict.needs, verdict.statuses["fees"]) == ([], {}, "matches")


def test_fees_that_hold_the_desgravamen_and_more_are_too_high_by_the_rest(check):
    figures = totals(1200, purchases=1200, fees="137.90", insurance=0)
    del figures["insurance"]
    actual = statement("09", 0, figures, BOUGHT.row)
    verdict = check(actual, None, CARD + WITH_MEMBERSHIP.tariff)
    assert (verdict.finding["expected"], verdict.finding["actual"]) == ("127.90", "137.90")
    assert verdict.finding["cost"] == "10.00"


def test_a_credit_in_unknown_words_is_a_refund_if_the_sums_count_it_as_one(check):
    october = totals(150, payments="1207.90", purchases=150)
    verdict = check(*files(BOUGHT, f"{IN_FULL}; 10-17,XYZ,-50,,,payment", october, "rows"))
    assert (verdict.findings, verdict.shown["refunds"]) == ([], "50.00")


@pytest.mark.parametrize(("tolerance", "findings"), [("0.49", 1), ("0.50", 0)])
@pytest.mark.parametrize(
    "figure",
    [
        {"purchases": "200.50"},
        {"full_payment": "1032.98"},
        {"minimum_payment": "162.98"},
        {"previous_balance": "1208.40"},
        {"overdue": "0.50"},
        {"total_debt": "1032.98"},
    ],
    ids=str,
)
def test_the_tolerance_holds_for_every_figure(check, figure, tolerance, findings):
    verdict = check(*part_paid(**figure), "--tolerance", tolerance)
    assert (len(verdict.findings), verdict.needs) == (findings, {})


@pytest.mark.parametrize(
    ("changes", "summary", "words", "cost"),
    [
        ({"purchases": 230}, "sum_mismatch purchases 30.00", "totals fit", "0.00"),
        ({"payments": 400}, "sum_mismatch payments -107.90", "totals fit", "0.00"),
        ({"purchases": 230, **NO_TOTALS}, "amount_differs purchases 30.00", "lack", "30.00"),
        ({"purchases": 2000, **NO_TOTALS}, "amount_differs purchases 1800.00", "typed", "0.00"),
        ({"payments": 400, **NO_TOTALS}, "amount_differs payments -107.90", "typed", "0.00"),
    ],
)
def test_a_sum_that_the_rows_do_not_give(check, changes, summary, words, cost):
    assert_asks(check(*part_paid(**changes)), summary, words, cost)


def test_the_banks_own_sum_that_is_not_that_of_its_rows(check):
    verdict = check(*part_paid("movements", purchases=230, proved=True))
    assert (verdict.summary, verdict.finding["cost"]) == (
        "error sum_mismatch purchases 30.00",
        "0.00",
    )


def test_more_payments_than_the_holder_wrote_are_no_finding(check):
    verdict = check(*part_paid(payments=600, interest=None, **NO_TOTALS))
    assert (verdict.findings, verdict.shown["payments"]) == ([], "600.00")
    assert "movements" in verdict.needs["payments"]


@pytest.mark.parametrize("amount", ["0.50", "45.00"])
@pytest.mark.parametrize(
    "printed", [NO_TOTALS, {"purchases": None}], ids=["by its sum", "by the total"]
)
def test_a_purchase_that_the_bank_never_billed_is_in_the_holders_favour(check, amount, printed):
    verdict = check(*part_paid(more=f"10-11,CINE,{amount}", **printed))
    assert verdict.summary == f"review amount_differs purchases -{amount}"
    assert (verdict.finding["cost"], verdict.finding["in_users_favour"]) == (f"-{amount}", True)
    assert "CINE" in verdict.finding["message"]


@pytest.mark.parametrize(("day", "waits"), [(17, False), (18, True), (20, True)])
def test_a_purchase_waits_only_from_the_last_three_days(check, day, waits):
    verdict = check(*part_paid(more=f"10-{day},CINE,45"))
    assert (bool(verdict.findings), "movements" in verdict.needs) == (not waits, waits)


def test_of_the_last_days_purchases_only_the_later_may_wait(check):
    october = totals(931, payments="507.90", purchases=231, interest="124.58")
    rows = f"{PART_PAID}; 10-18,CINE,31; 10-19,CENA,64; 10-20,TAXI,12"
    verdict = check(*files(BOUGHT, rows, october, "rows"))
    waiting = [entry["needs"].split("“")[1][:4] for entry in verdict.json["unverified"]]
    assert (verdict.findings, waiting) == ([], ["CENA", "TAXI"])


def test_among_many_rows_the_one_of_the_missing_amount_is_found(check):
    fares = ";".join(f"10-{day:02},TAXI,{day}" for day in range(2, 17))  # 135.00 in all.
    october = totals(1035, payments="507.90", purchases=335, interest="124.58")
    verdict = check(*files(BOUGHT, f"10-01,CINE,45;{fares};{PART_PAID}", october, "rows"))
    assert "CINE" in verdict.finding["message"]


def test_a_row_written_twice_costs_nothing(check):
    assert_asks(check(*part_paid(more=METRO)), "amount_differs purchases -200.00", "twice", "0.00")


@pytest.mark.parametrize(
    ("changes", "summary", "words", "cost"),
    [
        (carrying(-5), "sum_mismatch full_payment -5.00", "each figure", "-5.00"),
        (carrying("-0.50"), "sum_mismatch full_payment -0.50", "each figure", "-0.50"),
        ({**carrying(5), "fees": None}, "sum_mismatch full_payment 5.00", "didn't type", "5.00"),
        ({"full_payment": "1037.48"}, "sum_mismatch full_payment 5.00", "each figure", "0.00"),
        ({"full_payment": "1302.48"}, "sum_mismatch full_payment 270.00", "1,302.48 typed", "0.00"),
        (
            {"full_payment": "1037.48", "minimum_payment": None},
            "sum_mismatch full_payment 5.00",
            "didn't type",
            "5.00",
        ),
        (
            {"full_payment": "1037.48", "purchases": None},
            "sum_mismatch full_payment 5.00",
            "rows lack",
            "5.00",
        ),
        ({"insurance": "12.90"}, "sum_mismatch insurance 5.00", "totals fit", "0.00"),
        ({"interest": "129.58"}, "sum_mismatch interest 5.00", "totals fit", "0.00"),
    ],
)
def test_a_typed_total_that_is_not_the_sum_of_its_parts(check, changes, summary, words, cost):
    assert_asks(check(*part_paid(**changes)), summary, words, cost)


def test_a_surplus_that_both_totals_carry_with_every_line_typed_is_the_banks(check):
    verdict = check(*part_paid(**carrying(5)))
    assert verdict.summary == "error sum_mismatch full_payment 5.00"
    assert "low" not in verdict.finding
    assert (verdict.shown["minimum_payment"], verdict.shown["full_payment"]) == (
        "162.48",
        "1032.48",
    )


def test_that_surplus_is_only_asked_about_while_a_charge_is_unverified(check):
    verdict = check(*part_paid("october alone", **carrying(5), overdue=0))
    assert_asks(verdict, "sum_mismatch full_payment 5.00", "each figure", "5.00")


def test_a_surplus_in_both_totals_of_a_pdf_is_an_error_under_any_method(check):
    figures = OCTOBER | carrying(5) | {"proved": True, "overdue": 0}
    verdict = check(statement("10", "1207.90", figures, PART_PAID), None, PERU)
    assert verdict.summary == "error sum_mismatch full_payment 5.00"


def test_a_total_that_the_next_statement_opens_with_was_not_mistyped(check):
    first = statement("09", 0, BOUGHT.figures | {"full_payment": "1212.90"})
    second = statement("10", "1212.90", {"payments": "1212.90"})
    verdict = check(in_a_row(first, second), table(f"{BOUGHT.row}; 10-10,PAGO,-1212.90"), CARD)
    assert_asks(verdict, "sum_mismatch full_payment 5.00", "didn't type", "5.00")


def test_the_interest_that_only_the_totals_show(check):
    verdict = check(*part_paid(interest=None, **carrying(5)))
    assert_asks(verdict, "amount_differs full_payment 5.00", "didn't type", "5.00")
    assert (verdict.finding["expected"], verdict.shown["interest"]) == ("1032.48", "124.58")


def test_an_interest_that_only_the_totals_show_is_an_error_if_a_cause_gives_it(check):
    # A day more on 700.00: 16.64 in place of 15.25.
    verdict = check(*part_paid(interest=None, **carrying("1.39")))
    assert verdict.summary == "error amount_differs full_payment 1.39"


def test_the_one_charge_of_unknown_price_takes_what_the_totals_have_left(check):
    figures = totals(1200, purchases=1200, insurance="4.20")
    del figures["insurance"]
    card = "extends: peru\nrates: {purchase: 80}\n"
    verdict = check(statement("09", 0, figures, BOUGHT.row), None, card)
    assert (verdict.findings, verdict.shown["insurance"]) == ([], "4.20")
    assert verdict.ranges == {"full_payment": ("1200.00", None)}


@pytest.mark.parametrize(
    ("changes", "summary", "words", "cost"),
    [
        (
            {"minimum_payment": "167.48"},
            "amount_differs minimum_payment 5.00",
            "167.48 typed",
            "0.00",
        ),
        (
            {"minimum_payment": "164.28"},
            "amount_differs minimum_payment 1.80",
            "164.28 typed",
            "0.00",
        ),
        (
            {"minimum_payment": "177.50", "minimum_capital": 30},
            "sum_mismatch minimum_payment 15.02",
            "each figure",
            "0.00",
        ),
        (
            {"minimum_payment": "177.50", "full_payment": None},
            "amount_differs minimum_payment 15.02",
            "didn't type",
            "15.02",
        ),
        ({"overdue": 20}, "amount_differs overdue 20.00", "each figure", "0.00"),
    ],
)
def test_a_typed_minimum_that_is_off(check, changes, summary, words, cost):
    assert_asks(check(*part_paid(**changes)), summary, words, cost)


def test_a_minimum_that_is_too_low_is_only_for_review(check):
    verdict = check(*part_paid(minimum_payment="161.50"))
    assert (verdict.finding["severity"], verdict.finding["question"]) == ("review", "")


@pytest.mark.parametrize(("line", "severity"), [(1290, "review"), (1291, "error")])
def test_above_four_fifths_of_the_line_a_larger_minimum_may_be_for_an_excess(check, line, severity):
    # 1,032.48 is four fifths of 1,290.60.
    actual, rows, card = part_paid(minimum_payment="177.50")
    finding = check(actual, rows, card.replace("6000", str(line))).finding
    assert (finding["severity"], finding["cost"]) == (severity, "0.00")
    assert list(finding["to_confirm"]) == ["minimum.over_line"] * (severity == "review")


def lone(rows=None, previous="1207.90", **changes):
    figures = {name: value for name, value in (OCTOBER | changes).items() if value is not None}
    return statement("10", previous, figures, rows), None, CARD


def test_a_lone_statements_larger_minimum_may_hold_what_is_overdue(check):
    verdict = check(*lone(PART_PAID, minimum_payment="177.50"))
    assert verdict.findings == []
    assert "overdue" in verdict.needs["minimum_payment"]
    verdict = check(*lone(PART_PAID, minimum_payment="177.50", overdue=0))
    assert [finding["difference"] for finding in verdict.findings] == ["15.02"]


@pytest.mark.parametrize(("more", "findings"), [("0.01", 0), ("0.02", 1)])
def test_an_unknown_share_of_cash_can_move_the_minimum_by_a_cent(check, more, findings):
    minimum = Decimal("162.48") + Decimal(more)
    assert len(check(*lone(PART_PAID, minimum_payment=minimum, overdue=0)).findings) == findings
    assert len(check(*part_paid(minimum_payment=minimum)).findings) == 1


def test_a_minimum_alone_bounds_the_interest_in_it(check):
    only = dict.fromkeys(("interest", "full_payment"))
    verdict = check(*lone(PART_PAID, **only, overdue=0, minimum_payment="130.00"))
    low, high = map(Decimal, verdict.ranges["minimum_payment"])
    assert (verdict.findings, verdict.statuses["minimum_payment"]) == ([], "unverified")
    assert Decimal("37.90") < low < 130 < high
    assert Decimal(verdict.json["could_hide"]["PEN"]) == 130 - low


@pytest.mark.parametrize(
    ("missing", "amount", "is_bounded"),
    [("purchases", "200.00", True), ("payments", "507.90", False)],
)
def test_a_sum_that_is_not_printed_is_whatever_makes_the_total(check, missing, amount, is_bounded):
    verdict = check(*lone(**{missing: None}))
    assert (verdict.findings, verdict.shown[missing]) == ([], amount)
    assert verdict.needs["full_payment"].endswith(f"zero: {missing}.")
    assert (verdict.ranges["interest"][1] is not None) == is_bounded


@pytest.mark.parametrize(
    ("rows", "changes", "is_bounded"),
    [
        (PART_PAID, {"payments": None}, True),
        (None, {}, True),
        (None, {"payments": None}, False),
        (PART_PAID, NO_TOTALS, False),
    ],
    ids=["movements", "sums", "no payments", "no total"],
)
def test_a_previous_balance_that_is_not_printed_follows_from_the_total(
    check, rows, changes, is_bounded
):
    verdict = check(*lone(rows, None, **changes))
    assert verdict.findings == []
    assert (verdict.ranges["interest"][1] is not None) == is_bounded
    assert not is_bounded or verdict.shown["previous_balance"] == "1207.90"


@pytest.mark.parametrize("changes", [{}, {"purchases": None}])
def test_with_no_total_the_interest_is_bounded_only_beside_both_sums(check, changes):
    verdict = check(*lone(**NO_TOTALS, **changes))
    assert (verdict.ranges["interest"][1] is None) == bool(changes)


def test_an_unsettled_total_with_no_interest_printed_could_hide_anything(check):
    assert check(*lone(previous=None, interest=None)).json["could_hide"] == {"PEN": None}
    assert check(*lone(previous=None)).json["could_hide"] != {"PEN": None}


@pytest.mark.parametrize(("ahead", "is_open"), [("0.50", True), ("300", True), ("300.01", False)])
def test_only_what_was_paid_beyond_the_balance_may_have_gone_to_unknown_plans(
    check, ahead, is_open
):
    figures = totals(200 + Decimal(ahead), payments="1507.90", purchases=500, cuotas=80)
    verdict = check(statement("10", "1207.90", figures), None, CARD)
    assert ("table of cuotas" in verdict.needs.get("full_payment", "")) == is_open
    assert bool(verdict.findings) != is_open


def test_a_refund_that_the_statement_lacks_may_have_gone_to_a_plan_that_we_do_not_know(check):
    october = totals(200, payments="1207.90", cuotas=80)
    verdict = check(*files(BOUGHT, f"{IN_FULL}; 10-14,DEVOLUCION TV,-50", october, "rows"))
    [finding] = [each for each in verdict.findings if each["code"] == "payment_missing"]
    assert "confirm this credit" in finding["question"]


@pytest.mark.parametrize(
    ("figure", "right"),
    [
        ("revolving_capital", "900.00"),
        ("balance", "1032.48"),
        ("cuota_capital", "0.00"),
    ],
)
def test_a_detail_is_matched_or_left_to_the_banks_definition(check, figure, right):
    assert check(*part_paid(**{figure: right})).statuses[figure] == "matches"
    verdict = check(*part_paid(**{figure: 77}))
    assert (verdict.findings, verdict.shown.get(figure, "77.00")) == ([], "77.00")
    assert f"it is {Decimal(right):,}" in verdict.needs[figure]


def test_a_detail_that_is_off_beside_a_finding_is_taken_to_follow_it(check):
    verdict = check(*part_paid(interest="129.58", **carrying(5), revolving_capital=905))
    assert (verdict.statuses["revolving_capital"], verdict.needs) == ("follows", {})
    assert verdict.finding["affects"] == ["minimum_payment", "full_payment"]


def test_a_total_debt_that_is_too_low_or_beside_unknown_plans_is_only_unverified(check):
    low = check(*part_paid(total_debt=1000))
    assert (low.findings, list(low.needs)) == ([], ["total_debt"])
    alone = check(*lone(total_debt=3000, cuotas=None))
    assert alone.findings == []
    assert "table of cuotas" in alone.needs["total_debt"]


def test_a_lone_statements_split_of_the_capital_is_a_starting_point(check):
    verdict = check(*lone(PART_PAID, cash_capital=0, purchase_capital=900))
    assert verdict.statuses.keys().isdisjoint({"cash_capital", "purchase_capital"})


def test_a_duplicate_is_taken_out_of_the_sum_and_of_both_totals(check):
    october = totals(
        1100, payments="507.90", purchases=400, interest="124.58", total_debt="1232.48"
    )
    verdict = check(*files(BOUGHT, PART_PAID, october, "both", only_theirs=METRO))
    off = {field: status for field, status in verdict.statuses.items() if status != "matches"}
    assert off == {"purchases": "differs"} | dict.fromkeys(
        ("minimum_payment", "full_payment", "total_debt"), "follows"
    )
    assert [verdict.expected[field] for field in off] == ["200.00", "162.48", "1032.48", "1032.48"]


def test_a_lost_payment_takes_its_interest_out_too(check):
    # With 300.00 more paid, 400 bears the last 11 days: 8.71 in place of 15.25.
    told = files(BOUGHT, PART_PAID, OCTOBER, "both", only_ours="10-10,ABONO,-300")
    verdict = check(*told)
    assert verdict.finding["cost"] == "306.54"
    assert (verdict.statuses["interest"], verdict.expected["interest"]) == ("follows", "118.04")
    assert verdict.finding["affects"] == ["interest", "minimum_payment", "full_payment"]


def test_of_two_faults_each_names_only_the_totals(check):
    october = OCTOBER | carrying(2) | {"insurance": "9.90"}
    verdict = check(*files(BOUGHT, PART_PAID, october, "both", only_ours="10-10,ABONO,-300"))
    assert [f["affects"] for f in verdict.findings] == [["minimum_payment", "full_payment"]] * 2


def test_no_charge_is_an_error_while_the_typed_figures_do_not_add_up(check):
    verdict = check(*part_paid(insurance="9.90", minimum_payment=190, full_payment=1100))
    assert verdict.code == 0
    assert (
        "each figure" in next(f for f in verdict.findings if f["field"] == "insurance")["question"]
    )


@pytest.mark.parametrize(
    ("typed", "changes", "severity"),
    [
        ("9.70", NO_TOTALS, "review"),
        ("9.90", NO_TOTALS, "error"),
        ("9.70", carrying("1.80") | {"minimum_payment": None}, "error"),
        ("9.70", carrying("1.80") | {"full_payment": None}, "error"),
    ],
    ids=["swapped digits", "no slip", "in the total", "in the minimum"],
)
def test_swapped_digits_are_a_slip_unless_a_total_carries_them(check, typed, changes, severity):
    assert check(*part_paid(insurance=typed, **changes)).finding["severity"] == severity


def test_a_pdfs_sum_is_held_to_its_rows_even_with_no_total(check):
    for amount in (230, 0):
        verdict = check(*part_paid("movements", purchases=amount, proved=True, **NO_TOTALS))
        assert verdict.summary == f"error sum_mismatch purchases {amount - 200}.00"
    typed = check(*part_paid("movements", purchases=230, **NO_TOTALS))
    assert_asks(typed, "amount_differs purchases 30.00", "rows lack", "30.00")


def test_a_row_is_left_out_where_that_gives_the_total_but_not_the_minimum(check):
    verdict = check(*part_paid(more="10-11,CINE,45", purchases=None, minimum_payment="161.50"))
    assert verdict.summaries[0] == "review amount_differs purchases -45.00"


@pytest.mark.parametrize(("amount", "field"), [("0.02", "full_payment"), ("0.03", "purchases")])
def test_a_row_of_two_cents_is_too_small_for_a_total_to_show(check, amount, field):
    assert check(*part_paid(more=f"10-11,CINE,{amount}", purchases=None)).finding["field"] == field


def test_less_overdue_than_ours_is_no_finding(check):
    rows = table(f"{BOUGHT.row}; {METRO}")
    verdict = check(statement("10", None, {"overdue": 20}), rows, CARD)
    assert (verdict.findings, list(verdict.needs)) == ([], ["overdue"])
    assert check(statement("10", None, {"overdue": "41.23"}), rows, CARD).needs == {}


def test_what_a_lost_payment_left_overdue_is_not_reported_again(check):
    actual = statement("10", "1207.90", {"overdue": 50}, METRO)
    verdict = check(actual, table(f"{BOUGHT.row}; {PART_PAID}"), CARD)
    assert verdict.finding["code"] == "payment_missing"


def test_a_pdfs_overdue_amount_is_no_slip(check):
    verdict = check(*part_paid("movements", overdue=20, proved=True))
    assert (verdict.summary, verdict.finding["cost"]) == (
        "error amount_differs overdue 20.00",
        "0.00",
    )


def test_a_pdfs_total_that_the_minimum_does_not_carry_rests_on_the_method(check):
    figures = totals(1200, purchases=1200, proved=True) | {"full_payment": "1202.90"}
    finding = check(statement("09", 0, figures, BOUGHT.row), None, PERU).finding
    assert (finding["difference"], list(finding["to_confirm"])) == ("-5.00", ["revolving.method"])


def test_a_minimum_beside_the_interest_may_hold_cuotas_that_we_do_not_know(check):
    verdict = check(*lone(cuotas=None, full_payment=None, overdue=0, minimum_payment=400))
    assert verdict.findings == []
    assert "table of cuotas" in verdict.needs["minimum_payment"]
    assert "minimum_payment" not in verdict.ranges


def test_a_lone_total_above_every_past_is_too_high_by_at_least_the_rest(check):
    # The most interest is 1,207.90 × (31 + 19) days + 700 × 11: 74.16 + 45.46 + 15.25.
    actual = lone(PART_PAID, interest=None, minimum_payment=None, overdue=0, full_payment=1100)
    finding = check(*actual).finding
    assert (finding["expected"], finding["cost"]) == ("1042.77", "57.23")


def test_a_credit_may_be_printed_as_a_debt_of_nothing(check):
    actual = statement("10", "1207.90", {"total_debt": 0, "balance": 0})
    verdict = check(actual, table(f"{BOUGHT.row}; 10-10,PAGO,-1300"), CARD)
    assert (verdict.findings, verdict.needs) == ([], {})


def test_a_larger_total_debt_on_a_lone_statement_is_only_unverified(check):
    verdict = check(*lone(PART_PAID, overdue=0, total_debt=1100))
    assert (verdict.findings, verdict.statuses["total_debt"]) == ([], "unverified")


def test_a_known_split_of_the_capital_that_differs_is_unverified(check):
    assert check(*part_paid(cash_capital=50)).statuses["cash_capital"] == "unverified"


def test_a_named_cause_and_a_duplicate_stay_errors_beside_figures_that_do_not_add_up(check):
    # A day more on 700.00.
    october = OCTOBER | {"interest": "125.97", "minimum_payment": 190, "full_payment": 1900}
    october["purchases"] = 400
    verdict = check(*files(BOUGHT, PART_PAID, october, "both", only_theirs=METRO))
    errors = [f["field"] for f in verdict.findings if f["severity"] == "error"]
    assert errors == ["purchases", "interest"]


def test_a_reversal_of_interest_that_the_adjustment_holds_is_counted_once(check):
    november = {"interest": 0, "interest_adjustment": "-24.58", "full_payment": "107.90"}
    rows = "11-02,EXTORNO INTERESES,-24.58; 11-10,PAGO,-1007.90; 11-12,ZARA,100"
    actual, _rows, card = part_paid("movements")
    verdict = check(actual + in_a_row(statement("11", "1032.48", november, rows)), None, card)
    assert (verdict.findings, verdict.statuses["full_payment"]) == ([], "matches")


def test_a_charge_that_is_printed_below_zero_was_reversed(check):
    october = totals(200, payments="1207.90", fees=-120) | {"full_payment": "207.90"}
    del october["minimum_payment"]
    verdict = check(*files(WITH_MEMBERSHIP, IN_FULL, october, "figures"))
    assert (verdict.findings, verdict.shown["reversals"]) == ([], "120.00")


def test_a_total_keeps_what_no_fault_accounts_for(check):
    figures = totals(1200, purchases=1200, insurance="9.90")
    figures |= {"full_payment": "1289.90", "minimum_payment": "123.23", "cuotas": None}
    verdict = check(statement("09", 0, figures, BOUGHT.row), None, CARD)
    assert verdict.summary == "error amount_differs insurance 2.00"
    shown = [verdict.shown[name] for name in ("minimum_payment", "full_payment", "total_debt")]
    assert shown == ["121.23", "1287.90", "1287.90"]


def test_a_mistyped_charge_is_judged_as_its_totals_have_it(check):
    # The totals have 9.90, which is 2.00 above the tariff.
    verdict = check(*part_paid(insurance="99.00", **carrying(2)))
    assert [(f["expected"], f["actual"]) for f in verdict.findings] == [
        ("9.90", "99.00"),
        ("7.90", "9.90"),
    ]


@pytest.mark.parametrize(("more", "severity"), [("0.01", "review"), ("0.00", "error")])
def test_a_surplus_is_in_both_totals_only_to_the_cent(check, more, severity):
    figures = carrying(5)
    figures["minimum_payment"] += Decimal(more)
    assert check(*part_paid(**figures)).finding["severity"] == severity


def test_a_printed_sum_that_has_a_row_keeps_the_total_from_leaving_it_out(check):
    verdict = check(*part_paid(more="10-11,CINE,45", purchases=245))
    assert verdict.finding["code"] == "sum_mismatch"


def test_a_plan_that_the_total_lacks_was_not_billed(check):
    verdict = check(*part_paid(more="10-11,TV,600,6,0", cuotas=None))
    assert verdict.summary == "review amount_differs cuotas -600.00"


@pytest.mark.parametrize(("balance", "is_ahead"), [("507.90", True), ("407.90", False)])
def test_what_went_to_plans_is_in_the_balance_too(check, balance, is_ahead):
    figures = totals(500, payments="1507.90", purchases=700, balance=balance)
    verdict = check(statement("10", "1207.90", figures), None, CARD)
    assert ("table of cuotas" in verdict.needs.get("full_payment", "")) == is_ahead


def test_what_went_to_an_unknown_plan_is_shown_as_paid_ahead(check):
    figures = totals(500, payments="1507.90", purchases=500)
    verdict = check(
        statement("10", "1207.90", figures, "10-10,PAGO,-1507.90; 10-12,TV,500"), None, CARD
    )
    assert (verdict.findings, verdict.shown["paid_ahead"]) == ([], "300.00")


@pytest.mark.parametrize(("more", "findings"), [(500, 0), ("500.01", 1)])
def test_future_cuotas_may_count_toward_the_line(check, more, findings):
    # 500.00 is in future cuotas, and the whole debt of 1,807.90 is over the line.
    card = CARD.replace("6000", "1500") + "minimum: {over_line: none}\n"
    figures = totals(1200, purchases=1200, cuotas=100)
    figures["minimum_payment"] += Decimal(more)
    actual = statement("09", 0, figures, f"{BOUGHT.row}; 09-01,TV,600,6,0")
    assert len(check(actual, table(f"{BOUGHT.row}; 09-01,TV,600,6,0"), card).findings) == findings


def test_a_total_that_holds_gives_the_interest_of_a_lone_statement(check):
    # With no interest, and with every other line printed, there is nothing to hide.
    figures = totals(200, payments="1207.90", overdue=0) | {"interest": None}
    verdict = check(statement("10", "1207.90", figures, IN_FULL), None, CARD)
    assert (verdict.findings, verdict.shown["interest"]) == ([], "0.00")
    assert verdict.json["could_hide"] == {"PEN": "0.00"}


def test_a_total_that_holds_is_a_check_of_the_interest_that_it_implies(check):
    verdict = check(*part_paid(interest=None))
    assert (verdict.json["assurance"], verdict.needs) == ("exact", {})
    alone = check(*lone(PART_PAID, interest=None, overdue=0))
    assert alone.ranges["full_payment"][1] == "1042.77"  # 907.90 + 74.16 + 45.46 + 15.25


def test_a_mistyped_interest_takes_its_second_figure_with_it(check):
    verdict = check(*part_paid(interest="129.58", interest_if_total="129.58"))
    assert verdict.summary == "review sum_mismatch interest 5.00"


def test_a_minimum_that_is_the_whole_total_says_nothing_of_a_surplus(check):
    # 300.00 beyond the balance went to a plan, and only its cuota and the desgravamen are due.
    figures = totals(0, payments="1507.90", purchases=0, cuotas=80)
    verdict = check(statement("10", "1207.90", figures), None, CARD)
    assert verdict.findings == []
    assert "table of cuotas" in verdict.needs["minimum_payment"]


@pytest.mark.parametrize("minimum", ["162.50", "162.46"])
def test_a_minimum_whose_formula_is_assumed_may_be_the_issuers_own(check, minimum):
    actual, rows, _card = part_paid(minimum_payment=minimum)
    verdict = check(actual, rows, PERU + "confirmed: [revolving]\n")
    assert "divisor" in verdict.needs["minimum_payment"]


@pytest.mark.parametrize(("refunds", "gross"), [(None, 200), (50, 250)])
def test_a_sum_of_purchases_is_net_of_the_refunds_that_are_printed(check, refunds, gross):
    verdict = check(*lone(refunds=refunds, overdue=0))
    assert Decimal(verdict.shown["purchases"]) + Decimal(verdict.shown["refunds"]) == gross


def test_a_negative_sum_of_purchases_is_of_refunds(check):
    figures = totals(650, payments="507.90", purchases=-50, interest=100, overdue=0)
    verdict = check(statement("10", "1207.90", figures), None, CARD)
    assert (verdict.findings, verdict.shown["refunds"]) == ([], "50.00")


def test_a_refund_that_no_sum_has_is_found_by_the_total(check):
    october = totals(200, payments="1207.90") | {"purchases": None}
    verdict = check(*files(BOUGHT, f"{IN_FULL}; 10-14,DEVOLUCION METRO,-50", october, "rows"))
    assert verdict.summary == "review payment_missing purchases -50.00"


def test_a_reversal_that_the_printed_charge_is_net_of_was_made(check):
    october = totals(200, payments="1207.90", insurance=0)
    rows = f"{IN_FULL}; 10-14,EXTORNO SEGURO DESGRAVAMEN,-7.90"
    verdict = check(*files(BOUGHT, rows, october, "rows"))
    assert (verdict.findings, verdict.statuses["insurance"]) == ([], "matches")


def test_the_interest_may_hold_that_of_the_cuotas(check):
    # The first cuota of 1,200.00 in 6 at 4% a month has 48.00 of interest.
    card = PERU + "cuotas: {periods: monthly}\nconfirmed: [cuotas]\n"
    verdict = check(statement("10", 0, {"interest": 48}), table("10-01,TV,1200,6,60.10"), card)
    assert (verdict.findings, verdict.statuses["interest"]) == ([], "matches")


@pytest.mark.parametrize("full", ["2000.10", "2000.00"])
def test_itf_may_be_in_the_total_or_not(check, full):
    figures = {"interest": 0, "itf": "0.10", "cuotas": 0, "full_payment": full}
    card = PERU.replace("7.90", "0") + "revolving: {cash: like_purchases}\n"
    verdict = check(statement("10", 0, figures, "10-05,RETIRO,2000,,,cash"), None, card)
    assert (verdict.findings, verdict.needs) == ([], {})


@pytest.mark.parametrize("minimum", ["49.20", "49.00", "50.00", "30.75", "24.60"])
def test_the_ways_to_work_out_a_nicaraguan_minimum(check, minimum):
    # 1,230.00 over 25, to the cent or to a whole dollar either way; and over 40 and 50.
    card = "extends: nicaragua-bonificacion\ncurrency: USD\nclosing_day: 20\nrates: {purchase: 0}"
    figures = {"interest": 0, "cuotas": 0, "minimum_payment": minimum, "full_payment": 1230}
    verdict = check(statement("10", 0, figures, "10-01,TIENDA,1230"), None, card)
    assert verdict.statuses["minimum_payment"] == "matches"
