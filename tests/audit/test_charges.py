"""Fees, desgravamen, ITF and mora against their ranges, the causes of a difference, and the law."""

from decimal import Decimal

import pytest

from tests.support.audit_stories import august, in_a_row, listed, paid
from tests.support.command import CARD as EXAMPLE
from tests.support.command import ROWS, tarjeta
from tests.support.life_stories import (
    BOUGHT,
    CARD,
    METRO,
    PART_PAID,
    carrying,
    files,
    part_paid,
    statement,
    table,
    totals,
)

PERU = "extends: peru\nclosing_day: 20\ndue_day: 15\nrates: {purchase: 80, cash: 90}\n"
# 36.5% a year is 0.1% a day, and its moratory rate half of that.
NICARAGUA = "extends: nicaragua\ncurrency: USD\nclosing_day: 20\nrates: {purchase: 36.5}\n"


def first(rows=None, **figures):
    return statement("10", 0, {"payments": 0, "purchases": 0, "cuotas": 0} | figures, rows)


@pytest.mark.parametrize(("fee", "findings"), [(0, 0), (7, 0), ("12.10", 0), ("12.11", 1)])
def test_cash_known_by_its_sum_bears_up_to_its_fee_and_some_rounding(check, fee, findings):
    card = PERU + "insurance: {amount: 0}\nfees: {cash: {percent: 4}}\n"
    assert len(check(first(cash=300, fees=fee), None, card).findings) == findings


@pytest.mark.parametrize(
    ("tariff", "cuotas"),
    [("{amount: 5}", 0), ("{percent: 4, floor: 5}", 0), ("{percent: 4}", None)],
    ids=["by withdrawal", "a floor", "cash in cuotas"],
)
def test_a_fee_that_the_sum_of_cash_cannot_bound_needs_the_movements(check, tariff, cuotas):
    verdict = check(
        first(cash=300, fees=90, cuotas=cuotas),
        None,
        PERU + f"insurance: {{amount: 0}}\nfees: {{cash: {tariff}}}",
    )
    assert (verdict.findings, verdict.ranges["fees"]) == ([], ("0.00", None))
    assert "movements" in verdict.needs["fees"]


@pytest.mark.parametrize(("rows", "findings"), [(None, 0), ("", 1)])
def test_a_lone_statements_fee_may_be_for_cash_in_cuotas_until_it_lists_none(check, rows, findings):
    actual = statement("10", 100, {"fees": 15}, rows)
    card = PERU + "insurance: {amount: 0}\nfees: {cash: {percent: 4}}\n"
    assert len(check(actual, None, card).findings) == findings


@pytest.mark.parametrize(
    ("tariff", "severity"),
    [("", "review"), ("fees: {membership: 89, membership_month: 3}", "error")],
)
def test_a_fee_out_of_nowhere_may_be_a_membership_that_the_card_file_lacks(check, tariff, severity):
    verdict = check(*part_paid(fees=15, **carrying(15), card=tariff))
    assert verdict.summary == f"{severity} amount_differs fees 15.00"
    assert ("tariff have a fee" in verdict.finding["question"]) == (not tariff)


def test_a_cash_fee_with_no_price_has_no_bound(check):
    rows = "10-05,RETIRO,300,,,cash; 10-05,COMISION CAJERO,15,,,fee"
    verdict = check(first(rows, cash=300, fees=15), None, PERU)
    assert (verdict.findings, verdict.json["could_hide"]) == ([], {"PEN": None})
    assert verdict.statuses["fees"] == "unverified"


def test_a_fee_that_the_holder_accepts_as_a_charge_is_matched(check):
    actual = first(f"{METRO}; 10-05,REPOSICION DE TARJETA,25,,,fee", purchases=200, fees=25)
    verdict = check(actual, table(f"{METRO}; 10-05,reposicion,25,,,charge"), PERU)
    assert (verdict.findings, verdict.statuses["fees"]) == ([], "matches")


@pytest.mark.parametrize("amount", ["0.50", "30.00"])
def test_a_forbidden_fee_is_found_among_other_rows_and_taken_off_the_fees(check, amount):
    rows = f"10-01,ITF,0.05,,,tax; 10-02,MEMBRESIA,89,,,fee; 10-05,SOBREGIRO,{amount},,,fee"
    card = PERU + "fees: {membership: 89, membership_month: 10}\n"
    verdict = check(first(f"{METRO};{rows}", purchases=200), None, card)
    assert f"error forbidden_fee fees {amount}" in verdict.summaries
    assert (verdict.statuses["fees"], verdict.expected["fees"]) == ("differs", "89.00")


@pytest.mark.parametrize(("fee", "findings"), [(10, 0), (14, 1)])
def test_a_paper_statement_against_its_price(check, fee, findings):
    rows = f"{METRO}; 10-20,ENVIO FISICO DE ESTADO DE CUENTA,{fee},,,fee"
    card = PERU + "paper_statement: true\nfees: {paper_statement: 10}\n"
    verdict = check(first(rows, purchases=200), None, card)
    assert (len(verdict.findings), verdict.needs) == (findings, {})


@pytest.mark.parametrize(("opened", "is_early"), [("2024-11-19", False), ("2024-11-20", True)])
def test_the_membership_may_be_billed_in_the_month_of_the_anniversary(check, opened, is_early):
    # 335 days of service, and 334.
    card = PERU + f"card_opened: {opened}\nfees: {{membership: 0.5, membership_month: 10}}\n"
    verdict = check(first(f"{METRO}; 10-20,MEMBRESIA,0.5,,,fee", purchases=200), None, card)
    assert bool(verdict.findings) == is_early


@pytest.mark.parametrize(("premium", "findings"), [("9.00", 0), ("14.90", 0), ("22.22", 1)])
def test_beside_unknown_plans_only_its_cap_bounds_a_rate_of_desgravamen(check, premium, findings):
    card = PERU + "insurance: {percent: 0.35, cap: 14.90}\n"
    verdict = check(first(purchases=200, cuotas=80, insurance=premium), None, card)
    assert verdict.summaries == ["error amount_differs insurance 7.32"] * findings
    assert findings or "table of cuotas" in verdict.needs["insurance"]


def test_with_no_plans_the_debt_bounds_it(check):
    card = PERU + "insurance: {percent: 0.35, base: closing_debt}\n"
    verdict = check(first(METRO, purchases=200, insurance=9), None, card)
    assert (verdict.finding["expected"], verdict.finding["severity"]) == ("0.70", "error")


@pytest.mark.parametrize(
    ("figures", "rows", "findings"),
    [
        ({"cuotas": 0}, "10-10,PAGO,-100", 1),
        ({"cuotas": 80}, "10-10,PAGO,-100", 0),
        ({"cuotas": None}, "10-10,PAGO,-100", 0),
        ({"cuotas": 0}, None, 0),
    ],
    ids=["no debt", "a plan", "maybe a plan", "maybe paid on the last day"],
)
def test_desgravamen_is_due_only_if_there_may_be_a_debt(check, figures, rows, findings):
    rows = rows and rows.replace("10-10", "09-21")
    actual = statement(
        "10", 100, {"payments": 100, "purchases": 0, "insurance": 7.9} | figures, rows
    )
    assert len(check(actual, None, CARD).findings) == findings


@pytest.mark.parametrize(("more", "severity"), [("1.00", "review"), ("1.01", "error")])
def test_desgravamen_within_its_rate_on_a_refund_rests_on_the_refunds_rule(check, more, severity):
    # 0.5% of the 1,000.00 that is left, and 1.00 on the refund.
    card = PERU + "insurance: {percent: 0.5, base: closing_debt}\n"
    rows = "10-01,TIENDA,1200; 10-05,DEVOLUCION TIENDA,-200"
    actual = first(purchases=1000, insurance=5 + Decimal(more))
    assert check(actual, table(rows), card).summary == f"{severity} amount_differs insurance {more}"


@pytest.mark.parametrize(("more", "severity"), [("0.80", "review"), ("0.81", "error")])
def test_a_flat_desgravamen_is_given_a_usual_rate_on_the_refund(check, more, severity):
    rows = "10-01,TIENDA,1200; 10-05,DEVOLUCION TIENDA,-200"
    actual = first(rows, purchases=1000, insurance=Decimal("7.90") + Decimal(more))
    assert check(actual, None, CARD).finding["severity"] == severity


def test_a_denied_grace_is_an_error_beside_any_refund(check):
    rows = "10-10,PAGO,-1207.90; 10-12,METRO,3000; 10-18,DEVOLUCION METRO,-2800"
    october = totals(200, payments="1207.90", interest="109.33")  # 64.17 + 45.16
    finding = check(*files(BOUGHT, rows, october, "rows")).finding
    assert (finding["severity"], finding["cause"]) == ("error", "grace_denied")
    assert "bonificación" not in finding["message"]


@pytest.mark.parametrize(
    ("rows", "cuotas", "found"),
    [("10-05,RETIRO,2000,,,cash", 0, ["error"]), (None, 0, ["review"]), (None, None, [])],
    ids=["listed", "sums may hide an undone movement", "cash in cuotas"],
)
def test_itf_above_its_rate(check, rows, cuotas, found):
    # 0.005% of 2,000.00 is 0.10.
    findings = check(first(rows, cash=2000, itf="0.50", cuotas=cuotas), None, PERU).findings
    assert [finding["severity"] for finding in findings] == found
    assert all("29667" in finding["rule"] for finding in findings)


UNPAID = "date,amount,type\n2013-07-17,1000,purchase\n2013-08-10,5,purchase\n"
MORATORY = EXAMPLE.replace("116", "116, moratory: 36") + "confirmed: [mora]\n"


@pytest.mark.parametrize(("billed", "severity"), [("0.16", "review"), ("0.17", "error")])
def test_a_cent_of_moratory_interest_may_be_rounding(check, billed, severity):
    # The minimum's 30.00 of capital, for 5 days at 0.1%.
    actual = f"closing_date: 2013-08-20\nmoratory_interest: {billed}\n"
    finding = check(actual, UNPAID, MORATORY).finding
    assert (finding["expected"], finding["severity"]) == ("0.15", severity)


def test_moratory_interest_has_a_rate_of_its_own_for_a_cause(check):
    actual = "closing_date: 2013-08-20\nmoratory_interest: 0.30\n"
    finding = check(actual, UNPAID, MORATORY).finding
    assert abs(Decimal(finding["implied_rate"]) - 72) <= 1


@pytest.mark.parametrize(("interest", "severity"), [("68.98", "error"), ("69.33", "review")])
def test_a_cent_of_interest_is_an_error_only_in_a_month_paid_in_time(check, interest, severity):
    # Unpaid, it is 7.92 + 1,000 × 31 days (61.40) = 69.32.
    rows = ROWS if severity == "error" else UNPAID
    verdict = check(f"closing_date: 2013-08-20\ninterest: {interest}\n", rows, MORATORY)
    assert verdict.summary == f"{severity} amount_differs interest 0.01"


def test_a_late_payment_that_brings_a_penalty_is_one_fault_that_costs_both(check):
    # Counted from the 18th: 7.92 + 1,000 × 28 days (55.46) + 970 × 3 days (5.76) = 69.14.
    verdict = check("closing_date: 2013-08-20\ninterest: 69.14\npenalty: 45\n", ROWS, MORATORY)
    assert (verdict.finding["cause"], verdict.finding["cost"]) == ("payment_posted_late", "45.17")
    assert (verdict.statuses["penalty"], verdict.finding["affects"]) == ("follows", ["penalty"])


def test_an_illegal_penalty_that_came_of_a_late_posting_is_counted_once(check):
    actual = "closing_date: 2025-08-20\ninterest: 69.14\npenalty: 45\n"
    verdict = check(actual, ROWS.replace("2013", "2025"), EXAMPLE)
    assert verdict.overcharge == {"PEN": "45.17"}
    assert (verdict.statuses["penalty"], verdict.expected["penalty"]) == ("differs", "0.00")


def test_a_cause_takes_in_only_the_figures_that_it_gives(check):
    verdict = check("closing_date: 2013-08-20\ninterest: 76.93\ninsurance: 9.90\n")
    assert [finding["cost"] for finding in verdict.findings] == ["7.96", "2.00"]


def test_a_penalty_that_the_totals_do_not_have_is_only_asked_about(check):
    verdict = check(*part_paid(penalty=45))
    assert (verdict.code, verdict.finding["code"]) == (0, "sum_mismatch")


@pytest.mark.parametrize(("rows", "is_open"), [(UNPAID, True), (ROWS, False)])
def test_a_lawful_penalty_of_unknown_price_is_open_only_after_a_late_month(check, rows, is_open):
    verdict = check("closing_date: 2013-08-20\npenalty: 45\n", rows, PERU)
    assert ("penalty" in verdict.needs, bool(verdict.findings)) == (is_open, not is_open)


def test_the_cordobas_slide_has_no_bound_past_the_official_table(check):
    card = "extends: nicaragua\nclosing_day: 20\nrates: {purchase: 45}\n"
    rows, actual = "date,amount\n{}-04-01,5000\n", "closing_date: {}-04-20\nvalue_maintenance: 9\n"
    assert "value_maintenance" in check(actual.format(2027), rows.format(2027), card).needs
    verdict = check(actual.format(2026), rows.format(2026), card)
    assert verdict.summary == "error amount_differs value_maintenance 9.00"


@pytest.mark.parametrize(("rate", "asks"), [("12", True), ("12.01", False)])
def test_a_rate_of_up_to_twelve_may_be_the_monthly_one(check, rate, asks):
    verdict = check(august("68.97"), ROWS, EXAMPLE.replace("99.90", rate))
    assert ("TEM" in verdict.finding["question"]) == asks


def test_a_low_rate_that_the_banks_own_file_prints_is_no_slip(check):
    actual = august("68.97") + "rates: {purchase: 12}\nproved: true\n"
    verdict = check(actual + listed("2013-08-15 37.90 payment PAGO"), ROWS, "extends: cencosud")
    assert (verdict.finding["severity"], verdict.finding["question"]) == ("error", "")


def test_a_rate_that_is_a_slip_from_the_implied_one_is_asked_about(check):
    # 78.81 is the interest at 120%.
    finding = check(august("78.81"), ROWS, EXAMPLE.replace("99.90", "102")).finding
    assert "rate that you gave the TEA" in finding["question"]


def test_too_little_interest_asks_nothing(check):
    finding = check(august("5.00"), ROWS, EXAMPLE.replace("99.90", "12")).finding
    assert (finding["in_users_favour"], finding["question"]) == (True, "")


def test_the_rate_that_the_statement_prints_is_a_cause(check):
    finding = check(august("78.81") + "rates: {purchase: 120}\n").finding
    assert "rate printed on the statement for purchases" in finding["message"]


def test_the_profiles_example_of_a_cash_rate_is_only_a_lead(check):
    finding = check(august("76.93"), ROWS, EXAMPLE.replace(", cash: 116", "")).finding
    assert "not a proof" in finding["message"]


@pytest.mark.parametrize(
    ("interest", "words"),
    [
        # 1,000 × 5 days (9.90) in place of 7.92, 26 days (51.50) of 49.52, and 13.45 of 11.53.
        ("74.85", "too many was counted in each stretch of the interest."),
        # 1,000 × 3 days (5.94) and 24 days (47.54), and 970 × 5 days (9.61).
        ("63.09", "too few was counted in each stretch of the interest."),
        ("72.87", "too many was counted in each stretch of the interest ("),
        # 7.9225 + 49.5158 + 11.5273
        ("68.95", "rounded down"),
        ("68.98", "rounded up"),
    ],
)
def test_a_cause_says_where_and_which_way(check, interest, words):
    assert words in check(august(interest)).finding["message"]


def test_rounding_only_the_sum(check):
    # 7.9225 + 1,000 × 21 days (41.5932) + 906.90 × 10 days (17.9623) is 67.478, and 67.47 apart.
    verdict = check("closing_date: 2013-08-20\ninterest: 67.48\n", paid("101.00", "2013-08-11"))
    assert "Only the sum was rounded" in verdict.finding["message"]


@pytest.mark.parametrize("day", [11, 20])
def test_a_payment_may_have_been_posted_on_any_later_day(check, day):
    # 4 days held back (7.92), and 1,000 until that day; from it, 500 less.
    days = day + 10
    interest = Decimal("7.92") + sum(
        round(Decimal("0.00198063") * amount, 2) for amount in (1000 * days, 500 * (31 - days))
    )
    actual = f"closing_date: 2013-08-20\ninterest: {interest}\n"
    finding = check(actual, paid("507.90", "2013-08-10")).finding
    assert finding["posted_on"] == f"2013-08-{day}"


def test_the_banks_own_date_for_a_payment_is_the_first_cause(check):
    # Counted from the 13th: 7.92 + 45.55 + 15.37.
    actual = august("68.84") + listed("2013-08-13 37.90 payment PAGO")
    finding = check(actual, paid("37.90", "2013-08-10")).finding
    assert (finding["causes"][0], finding["posted_on"]) == ("payment_posted_late", "2013-08-13")


def test_a_payment_that_went_to_future_cuotas_first(check):
    # Only the minimum's 33.33 lowered the revolving debt: 64.17 + 45.16 + 1,166.67 × 11 (25.42).
    rows = table(f"{BOUGHT.row}; 08-25,TV,1800,6,0; 10-10,PAGO,-900")
    finding = check("closing_date: 2025-10-20\ninterest: 134.75\n", rows, CARD).finding
    assert "future cuotas before the revolving debt" in finding["message"]


def test_with_an_unknown_day_of_payment_a_denied_grace_is_shown_to_be_possible(check):
    september = statement("09", 0, BOUGHT.figures)
    rows = f"10-10,PAGO,-1207.90; {METRO}"
    october = statement("10", "1207.90", totals(200, payments="1207.90", interest=100), rows)
    assert check(in_a_row(september, october), None, CARD).finding["cause"] == "grace_denied"
    october = statement("10", "1207.90", totals(200, payments="1207.90", interest=300), rows)
    assert check(in_a_row(september, october), None, CARD).finding["cause"] == "unknown"


@pytest.mark.parametrize(
    ("card", "unsure"),
    [
        ("closing_day: 20", {}),
        ("closing_day: 20\ndue_day: 15", {}),
        ("closing_day: 21", {"due_day": "assumed"}),
    ],
)
def test_interest_is_an_error_only_if_the_due_date_is_known(check, card, unsure):
    card = f"extends: cencosud\n{card}\nrates: {{purchase: 99.90}}\n"
    actual = f"closing_date: 2013-08-{card.split()[3]}\ninterest: 99\n"
    assert check(actual, ROWS, card).finding["to_confirm"] == unsure
    assert check(actual + "due_date: 2013-09-15\n", ROWS, card).finding["to_confirm"] == {}


def test_the_second_figure_of_interest_follows_the_first(check):
    verdict = check(*part_paid(interest="129.58", interest_if_total="129.58", **carrying(5)))
    assert verdict.summary == "error amount_differs interest 5.00"
    assert verdict.statuses["interest_if_total"] == "follows"
    assert verdict.finding["affects"] == ["minimum_payment", "full_payment"]
    assert check(*part_paid(interest_if_total="124.58")).statuses["interest_if_total"] == "matches"


def test_the_holders_row_of_a_charge_that_the_statement_lacks_is_said_to_be_unused(check):
    notes = [
        " ".join(check(*part_paid(more=f"10-20,SEGURO,{amount},,,insurance")).json["notes"])
        for amount in ("7.90", "9.90")
    ]
    assert ["9.90" in notes[0] or "7.90" in notes[0], "9.90" in notes[1]] == [False, True]


@pytest.mark.parametrize(("share", "echo"), [("0.49", "review"), ("0.50", "error")])
def test_a_small_difference_after_a_denied_grace_may_be_its_echo(check, share, echo):
    # September's 57.44 was billed although all was paid. October owes none.
    more = round(Decimal("57.44") * Decimal(share), 2)
    actual = in_a_row(
        "closing_date: 2013-08-20\ninterest: 57.44", f"closing_date: 2013-09-20\ninterest: {more}"
    )
    verdict = check(actual, paid("1007.90") + "2013-09-10,PAGO,65.34,payment\n")
    assert [finding["severity"] for finding in verdict.findings] == ["error", echo]


@pytest.mark.parametrize(
    ("minimum", "short"),
    [("107.89", None), ("107.88", "-0.02"), ("106.00", None), ("105.00", "-2.90")],
)
def test_the_legal_minimum_allows_for_rounding_and_for_whole_soles(check, minimum, short):
    # 3,600 / 36 + 7.90
    actual = first("10-01,TV,3600", purchases=3600, insurance="7.90", minimum_payment=minimum)
    found = [f for f in check(actual, None, CARD).findings if f["code"] == "minimum_below_legal"]
    assert [(f["difference"], f["cost"]) for f in found] == [(short, "0.00")] * bool(short)


@pytest.mark.parametrize(("currency", "least"), [("PEN", "30.00"), ("USD", "10.00")])
def test_the_legal_floor_of_the_minimum(check, currency, least):
    actual = first("10-01,TV,200", purchases=200, minimum_capital="5.56", currency=currency)
    finding = check(actual, None, CARD).finding
    assert (finding["code"], finding["expected"]) == ("minimum_below_legal", least)


def test_nicaraguas_legal_minimum_is_a_share_of_the_balance(check):
    actual = first("10-01,TV,2000", purchases=2000, minimum_payment=45)
    finding = check(actual, None, NICARAGUA).finding
    assert (finding["code"], finding["expected"]) == ("minimum_below_legal", "60.00")  # 3%


def test_a_minimum_that_looks_mistyped_is_not_held_against_the_law(check):
    actual = first("10-01,TV,3600", purchases=3600, insurance="7.90", minimum_payment="10.79")
    assert check(actual, None, CARD).finding["code"] == "amount_differs"


def printing(closing, **rates):
    return (
        f"closing_date: {closing}\nprevious_balance: 0\nproved: true\nmovements: []\nrates: {rates}"
    )


@pytest.mark.parametrize(
    ("closing", "rate", "found"),
    [
        ("2025-11-20", "115.14", "review"),
        ("2025-11-20", "115.15", "error"),
        ("2025-12-20", "115.14", "error"),
    ],
)
def test_a_rate_that_was_lawful_when_its_cycle_began(check, closing, rate, found):
    finding = check(printing(closing, purchase=rate), None, "extends: peru").finding
    assert (finding["severity"], finding["expected"]) == (found, "113.16")


@pytest.mark.parametrize(("rate", "findings"), [("17.27", 0), ("17.28", 1)])
def test_the_moratory_cap_is_fifteen_percent_of_the_other(check, rate, findings):
    verdict = check(printing("2025-08-20", moratory=rate), None, "extends: peru")
    assert len(verdict.findings) == findings


def test_each_rate_above_the_cap_is_a_finding_of_its_own_once(check):
    months = [printing(f"2025-0{month}-20", purchase=120, cash=130) for month in (7, 8)]
    findings = check(in_a_row(*months), None, "extends: peru").findings
    assert [(f["closing_date"], f["field"], f["affects"]) for f in findings] == [
        ("2025-07-20", "rates.purchase", []),
        ("2025-07-20", "rates.cash", []),
    ]


def test_a_cap_that_is_not_known_is_mentioned_once_for_its_half_year(check):
    months = [printing(f"2027-0{month}-20", purchase=120) for month in (7, 8)]
    entries = check(in_a_row(*months), None, "extends: peru").json["unverified"]
    assert [(e["closing_date"], e["field"]) for e in entries] == [("2027-07-20", "rates.purchase")]


def test_a_rate_above_the_cap_takes_over_only_the_interest_that_it_raised(check):
    # The agreed 99.90% gives 68.97, and the printed 120% gives 78.81.
    actual = august("78.81", year=2025, more=2) + "insurance: 9.90\nrates: {purchase: 120}\n"
    card = EXAMPLE + "insurance: {amount: 7.90}\n"
    verdict = check(actual, ROWS.replace("2013", "2025"), card)
    assert [(f["field"], f["cost"], f["cause"]) for f in verdict.findings] == [
        ("insurance", "2.00", "unknown"),
        ("rates.purchase", "9.84", "rate"),
    ]
    assert verdict.findings[1]["affects"] == ["interest"]


def test_interest_that_has_another_cause_stays_apart_from_a_rate_above_the_cap(check):
    actual = "closing_date: 2025-08-20\ninterest: 57.44\nrates: {purchase: 120}\n"
    verdict = check(actual, paid("1007.90").replace("2013", "2025"))
    assert [(f["field"], f["cost"]) for f in verdict.findings] == [
        ("interest", "57.44"),
        ("rates.purchase", "0.00"),
    ]


def test_a_lone_statements_interest_was_billed_under_the_cards_rate(check):
    actual, rows, card = part_paid("october alone")
    finding = check(actual, rows, card.replace("purchase: 99.90", "purchase: 131.20")).finding
    assert (finding["field"], finding["cost"]) == ("rates.purchase", "0.00")
    assert "TCEA" in finding["question"]


def test_the_working_of_a_finding_is_that_of_its_own_figure(check):
    words = tarjeta("claim", check(*part_paid(interest="129.58", **carrying(5))).folder).words
    assert all(part in words for part in ("64.17", "45.16", "15.25"))


def test_a_month_with_neither_interest_nor_totals_could_hide_anything(check):
    verdict = check(*files(BOUGHT, PART_PAID, {"insurance": "7.90"}, "rows"))
    assert (verdict.json["could_hide"], verdict.json["assurance"]) == ({"PEN": None}, "open")


@pytest.mark.parametrize(("itf", "findings"), [("0.05", 0), ("0.07", 1)])
def test_less_itf_is_lawful_only_in_steps_of_five_cents(check, itf, findings):
    actual = first("10-05,RETIRO,2000,,,cash", cash=2000, itf=itf)
    assert len(check(actual, None, PERU).findings) == findings


def test_only_the_membership_is_too_early_in_the_first_year(check):
    card = PERU + "card_opened: 2025-06-01\n"
    actual = first(f"{METRO}; 10-05,REPOSICION DE TARJETA,25,,,fee", purchases=200)
    assert check(actual, None, card).findings == []


def test_a_forbidden_fee_is_forbidden_even_where_the_tariff_prices_its_like(check):
    rows = f"{METRO}; 10-20,ENVIO DE ESTADO DE CUENTA VIRTUAL,10,,,fee"
    card = PERU + "paper_statement: true\nfees: {paper_statement: 10}\n"
    assert (
        "error forbidden_fee fees 10.00" in check(first(rows, purchases=200), None, card).summaries
    )


def test_a_priced_fee_that_is_too_high_is_found_beside_one_with_no_price(check):
    rows = f"{METRO}; 10-05,REPOSICION DE TARJETA,25,,,fee; 10-20,MEMBRESIA,99,,,fee"
    card = PERU + "fees: {membership: 89, membership_month: 10}\n"
    verdict = check(first(rows, purchases=200), None, card)
    assert (verdict.summary, verdict.statuses["fees"]) == (
        "error amount_differs fees 10.00",
        "differs",
    )


@pytest.mark.parametrize(("year", "is_open"), [(2019, True), (2025, False)])
def test_a_lone_statements_penalty_of_unknown_price_is_open_only_while_lawful(check, year, is_open):
    actual = f"closing_date: {year}-10-20\nprevious_balance: 900\npenalty: 45\n"
    verdict = check(actual, None, PERU)
    assert ("penalty" in verdict.needs, verdict.code == 1) == (is_open, not is_open)


def test_a_tariff_that_has_no_penalty_allows_none(check):
    verdict = check(
        "closing_date: 2013-08-20\npenalty: 45\n", UNPAID, PERU + "mora: {penalty: null}"
    )
    assert verdict.summary == "error amount_differs penalty 45.00"


def test_a_nicaraguan_late_fee_above_the_tariff_is_one_finding(check):
    rows = "date,amount\n2025-10-01,2000\n2025-11-05,10\n"
    card = NICARAGUA + "credit_line: 1000\nconfirmed: [mora]\n"
    verdict = check("closing_date: 2025-11-20\npenalty: 25\n", rows, card)
    assert verdict.summary == "error amount_differs penalty 15.00"  # US$ 10.00 on a small line.


def test_a_late_fee_for_both_currencies_may_be_billed_in_either(check):
    rows = "date,amount,currency\n2025-10-01,2000,USD\n2025-11-05,10,USD\n"
    card = (
        NICARAGUA.replace("currency: USD\n", "") + "credit_line: {USD: 5000}\nconfirmed: [mora]\n"
    )
    verdict = check("closing_date: 2025-11-20\ncurrency: USD\npenalty: 90\n", rows, card)
    assert verdict.finding["severity"] == "review"


def test_interest_that_nothing_explains_is_put_down_to_a_printed_rate_above_the_cap(check):
    actual = august("90.00", year=2025) + "rates: {purchase: 120}\n"
    finding = check(actual, ROWS.replace("2013", "2025")).finding
    assert (finding["field"], finding["cost"], finding["causes"]) == ("rates.purchase", "21.03", [])


def test_an_agreed_rate_above_the_cap_does_not_take_in_another_fault(check):
    card = EXAMPLE.replace("99.90", "120")
    verdict = check(august("90.00", year=2025), ROWS.replace("2013", "2025"), card)
    assert [finding["field"] for finding in verdict.findings] == ["interest", "rates.purchase"]


def test_a_moratory_rate_above_its_cap_costs_what_it_billed_beyond_it(check):
    # 30.00 for 5 days: 0.15 at 36%, and 0.07 at the cap of 17.27%.
    actual = "closing_date: 2025-08-20\nmoratory_interest: 0.15\ninterest: 69.32\n"
    finding = check(actual, UNPAID.replace("2013", "2025"), MORATORY).finding
    assert (finding["severity"], finding["field"], finding["cost"]) == (
        "error",
        "rates.moratory",
        "0.08",
    )


def test_an_unknown_moratory_rate_is_bounded_by_its_cap_on_all_that_is_overdue(check):
    # 37.90 for 5 days at 17.27% is 0.09.
    actual = "closing_date: 2025-08-20\nmoratory_interest: 0.05\n"
    verdict = check(actual, UNPAID.replace("2013", "2025"), EXAMPLE)
    assert verdict.ranges["moratory_interest"] == ("0.00", "0.09")


def test_interest_on_what_is_overdue_is_a_review_up_to_a_month_on_the_minimum(check):
    # A month at 80% on the minimum of 30.00 is 1.51.
    card = PERU + "insurance: {amount: 0}\nconfirmed: [revolving]\n"
    rows = UNPAID.replace("2013", "2025")

    def billing(interest):
        return check(f"closing_date: 2025-08-20\ninterest: {interest}\n", rows, card).finding

    top = Decimal(billing(500)["expected"])
    assert list(billing(top + Decimal("1.50"))["to_confirm"]) == ["mora.compensatory"]
    assert billing(top + Decimal("1.52"))["severity"] == "error"


def test_a_due_date_at_the_next_closing_needs_no_confirming(check):
    verdict = check(first("10-01,TV,2000", purchases=2000, interest=9), None, NICARAGUA)
    assert verdict.summary == "error amount_differs interest 9.00"


CUOTA_FIJA = "extends: bbva-cuota-fija\nclosing_day: 10\nrates: {purchase: 86.99}\n"
# The published example: 31.66 accrued, and 0.04260841 on it and on the minimum's capital.
PUBLISHED = "date,amount\n2020-03-15,600\n2020-03-26,100\n"


def test_a_minimum_that_is_a_share_of_the_line_needs_the_line(check):
    verdict = check("closing_date: 2020-04-10\nminimum_payment: 150\n", PUBLISHED, CUOTA_FIJA)
    assert verdict.findings == []
    assert "credit_line" in verdict.needs["minimum_payment"]


def test_interest_for_paying_in_full_where_there_is_none(check):
    actual = "closing_date: 2020-04-10\ninterest_if_total: 5\n"
    verdict = check(actual, PUBLISHED, CUOTA_FIJA + "credit_line: 3000\n")
    assert verdict.summary == "error amount_differs interest_if_total 5.00"


def test_on_a_lone_statement_of_an_unknown_method_that_interest_is_only_unverified(check):
    figures = {"payments": 300, "purchases": 0, "interest": 60, "interest_if_total": 60}
    figures |= {"interest": None, "overdue": 0}
    top = Decimal(check(statement("10", 1000, figures), None, PERU).ranges["interest_if_total"][1])
    verdict = check(statement("10", 1000, figures | {"interest_if_total": top + 1}), None, PERU)
    assert (verdict.findings, verdict.ranges["interest_if_total"][1]) == ([], str(top + 1))


BOTH_PLANS = "08-25,TIENDA,1200; 09-20,RETIRO,600,,,cash; 10-10,PAGO,-{}"
AT_CLOSING = CARD.replace("7.90", "0") + "fees: {cash: null}\nrevolving: {cash: at_closing}\n"


@pytest.mark.parametrize(
    ("purchases", "cash"),
    [("717.94", "583.33"), ("700.00", "600.00")],
    ids=["after the minimum", "even before the minimum of the cash"],
)
def test_a_payment_that_went_to_purchases_before_cash(check, purchases, cash):
    # Of 500.00, 1.27 met the interest of September. The cash's part of the minimum is 16.67.
    stretches = {"0.00198063": (1200 * 27, 1200 * 19, Decimal(purchases) * 11)}
    stretches["0.00212458"] = 600 * 19, Decimal(cash) * 11
    interest = sum(round(Decimal(f) * each, 2) for f, all_ in stretches.items() for each in all_)
    actual = f"closing_date: 2025-10-20\ninterest: {interest}\n"
    finding = check(actual, table(BOTH_PLANS.format(500)), AT_CLOSING).finding
    assert "purchases before cash" in finding["message"]


def test_unknown_rules_of_mora_reach_to_all_that_is_overdue(check):
    # The minimum of 3,600 / 36 + 900.00 of membership is 5 days late, at 0.1% a day.
    rows = "date,amount\n2013-07-17,3600\n2013-08-10,5\n"
    card = PERU.replace("cash: 90", "moratory: 36") + "insurance: {amount: 0}\n"
    card += "fees: {membership: 900, membership_month: 7}\n"
    verdict = check("closing_date: 2013-08-20\nmoratory_interest: 1\n", rows, card)
    assert verdict.ranges["moratory_interest"] == ("0.00", "5.00")
    assert "formula for interest on what is overdue" in verdict.needs["moratory_interest"]


def test_no_payment_is_taken_to_be_posted_after_the_closing(check):
    # As if it had never been counted: 7.92 + 1,000 × 31 days (61.40).
    finding = check("closing_date: 2013-08-20\ninterest: 69.32\n", paid("507.90")).finding
    assert "payment_posted_late" not in finding["causes"]


def test_of_many_payments_the_largest_are_tried_as_late(check):
    # 500.00 was counted from the 14th, after six of 1.00 that met the desgravamen.
    rows = paid("501.90", "2013-08-10") + "2013-07-25,PAGO,1,payment\n" * 6
    interest = Decimal("7.92") + Decimal("47.54") + Decimal("6.93")  # 1,000 × 24; 500 × 7
    finding = check(f"closing_date: 2013-08-20\ninterest: {interest}\n", rows).finding
    assert "501.90 made on 10 Aug 2013 was counted from 14 Aug" in finding["message"]
