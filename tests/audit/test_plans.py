"""Plans that a table of cuotas shows, month after month.

1,200.00 in 6 at 60.10%, which is 4% a month, is the textbook's 228.91.
"""

import datetime as dt
from decimal import Decimal

import pytest

from tarjeta_cli.audit.reading.plans import pair_rows
from tarjeta_cli.model.actual import CuotaRow
from tests.support.audit_stories import in_a_row
from tests.support.life_stories import statement, table

UNTOLD = "extends: peru\nclosing_day: 20\ndue_day: 15\ninsurance: {amount: 0}\n"
MONTHLY = UNTOLD + "cuotas: {periods: monthly}\nconfirmed: [cuotas]\n"
TV = {"date": "2025-10-01", "amount": 1200, "number": "1 of 6", "tea": "60.10", "cuota": "228.91"}
FREE = TV | {"tea": 0, "cuota": 200}


def row(day=1, amount=600, number=2, cuotas=6, cuota=100, interest=None):
    date = day and dt.date(2025, 9, day)
    return CuotaRow(date, amount, number, cuotas, cuota=cuota, interest=interest)


@pytest.mark.parametrize(
    ("printed", "ours", "places"),
    [
        ([row(cuota=110), row()], [row()], [None, 0]),
        ([row(cuota=110)], [row()], [0]),
        ([row(9)], [row(1), row(8), row(12)], [1]),
        ([row(None, cuota=107)], [row(cuota=100), row(cuota=108), row(cuota=120)], [1]),
        ([row(interest=9)], [row(interest=2), row(interest=8), row(interest=20)], [1]),
        ([row(None, None, 0, 0), row(None, None, 0, 0, 70)], [row(cuota=71), row()], [1, None]),
        ([row(amount=None), row(amount=601)], [row(), row(3)], [0, None]),
        ([row(number=3), row(cuotas=12)], [row()], [None, None]),
    ],
    ids=[
        "the right row chooses first",
        "a wrong cuota is still of its plan",
        "the nearest day",
        "the nearest cuota",
        "the nearest interest",
        "with no count only its own amount",
        "the plan's amount if it is printed",
        "another count",
    ],
)
def test_which_plan_a_printed_row_is_of(printed, ours, places):
    assert pair_rows(printed, ours) == [None if place is None else ours[place] for place in places]


def october(*rows, movements=None, **figures):
    return statement("10", 0, {**figures, "cuota_rows": rows}, movements)


@pytest.mark.parametrize("movements", ["", "10-01,TV,1200,6,0"], ids=["only there", "listed too"])
def test_a_new_plan_in_the_table_is_counted_once_and_goes_on(check, movements):
    first = october(FREE, movements=movements, full_payment=200, total_debt=1200)
    figures = {"cuotas": 200, "full_payment": 200, "total_debt": 1000}
    verdict = check(in_a_row(first, statement("11", 200, figures, "11-10,PAGO,-200")), None, UNTOLD)
    assert (verdict.findings, verdict.needs) == ([], {})


@pytest.mark.parametrize(("plan", "fee"), [("cash_cuotas", "48.00"), ("cuotas", "0.00")])
def test_cash_in_cuotas_that_only_the_table_shows_bears_its_fee(check, plan, fee):
    card = MONTHLY + "fees: {cash: {percent: 4, plans: [cash, cash_cuotas]}}\n"
    actual = october(FREE | {"plan": plan, "date": "2025-09-21"}, movements="")
    assert check(actual, None, card).shown["fees"] == fee


def test_an_older_plan_bears_no_fee_now(check):
    card = MONTHLY + "fees: {cash: {percent: 4, plans: [cash, cash_cuotas]}}\n"
    actual = october(FREE | {"plan": "cash_cuotas", "date": "2025-09-20"}, movements="")
    assert check(actual, None, card).shown["fees"] == "0.00"


def test_the_holders_purchase_takes_its_rate_from_the_table_and_is_not_missing(check):
    verdict = check(october(TV, movements="", cuotas="228.91"), table("10-01,TV,1200,6"), MONTHLY)
    assert (verdict.findings, verdict.needs) == ([], {})


def test_the_rate_that_the_holder_wrote_is_not_replaced_by_the_tables(check):
    verdict = check(october(TV), table("10-01,TV,1200,6,0"), MONTHLY)
    assert verdict.summary == "error amount_differs cuotas 28.91"


def test_a_row_with_no_terms_needs_them(check):
    verdict = check(october({"number": "2 of 6", "cuota": 90}, total_debt=450), None, MONTHLY)
    assert (verdict.findings, verdict.ranges["cuotas"]) == ([], ("0.00", None))
    assert "plan behind" in verdict.needs["cuotas"]
    assert "table of cuotas" in verdict.needs["total_debt"]


@pytest.mark.parametrize(("day", "put_off"), [(20, True), (18, True), (16, True), (20, False)])
def test_the_table_shows_how_many_last_days_put_a_first_cuota_off(check, day, put_off):
    waiting = FREE | {"date": f"2025-10-{day}", "amount": 600, "cuota": 100}
    waiting |= {"number": "0 of 6", "cuota": None} if put_off else {}
    rows = f"10-15,TV,1200,6,0; 10-{day},RADIO,600,6,0"
    actual = october(FREE | {"date": "2025-10-15"}, waiting, movements=rows)
    verdict = check(actual, None, UNTOLD + "cuotas: {periods: monthly}\n")
    assert [row["number"] for row in verdict.shown["cuota_rows"]] == [1, 0 if put_off else 1]


def test_the_interest_of_a_row_is_its_cuota_less_its_capital(check):
    actual = october(TV | {"capital": "170.91"}, cuota_interest=58)
    verdict = check(actual, None, MONTHLY)
    assert verdict.summary == "error amount_differs cuota_interest 10.00"
    assert (verdict.statuses["cuota_interest"], verdict.expected["cuota_interest"]) == (
        "follows",
        "48.00",
    )


def test_a_wrong_cuota_is_taken_out_of_its_sum_and_of_the_totals(check):
    actual = october(FREE | {"cuota": 207}, movements="", cuotas=207, full_payment=207)
    verdict = check(actual, None, MONTHLY)
    assert (verdict.expected["cuotas"], verdict.expected["full_payment"]) == ("200.00", "200.00")
    assert "low" not in verdict.finding


@pytest.mark.parametrize(("interest", "is_all"), [("55.00", True), ("48.00", False)])
def test_a_difference_that_is_all_interest_is_said_to_be(check, interest, is_all):
    finding = check(october(TV | {"cuota": "235.91", "interest": interest}), None, MONTHLY).finding
    assert ("interest" in finding["message"].partition("Cause")[0]) == is_all


@pytest.mark.parametrize(
    ("tea", "cuota", "words"),
    [
        (12, "291.87", "TEM"),  # 12% a month
        ("12.01", "291.87", ""),
        (10, "228.91", ""),  # 60.10% is no twelve months of 10%.
        ("6.01", "228.91", "not the TCEA"),
    ],
)
def test_a_plans_rate_may_be_mistyped(check, tea, cuota, words):
    question = check(october(TV | {"tea": tea, "cuota": cuota}), None, MONTHLY).finding["question"]
    assert words in question
    assert bool(question) == bool(words)


def test_nothing_in_the_banks_own_table_is_mistyped(check):
    for changes in ({"tea": 4}, {"cuota": "282.91"}):
        actual = october(TV | changes, movements="", proved=True)
        assert check(actual, None, MONTHLY).finding["severity"] == "error"


def test_swapped_digits_that_the_total_carries_are_the_banks(check):
    actual = october(TV | {"cuota": "282.91"}, movements="", full_payment="282.91")
    assert check(actual, None, MONTHLY).summary == "error amount_differs cuotas 54.00"


@pytest.mark.parametrize(("cuotas", "severity"), [("220.00", "error"), ("220.01", "review")])
def test_more_than_a_tenth_above_the_holders_plans_may_be_another_plan(check, cuotas, severity):
    actual = statement("10", None, {"cuotas": cuotas})
    assert check(actual, table("10-01,TV,1200,6,0"), MONTHLY).finding["severity"] == severity


CENCOSUD = "extends: cencosud\nclosing_day: 10\ndue_day: 5\nrates: {cuotas: 99.90}\n"


@pytest.mark.parametrize(("days", "words"), [(1, "too many"), (-1, "too few")])
def test_a_day_more_or_less_in_a_plans_first_period(check, days, words):
    # The published plan has 31, 62 and 90 days to its due dates.
    factors = [Decimal("1.999") ** (Decimal(-n - days) / 360) for n in (31, 62, 90)]
    actual = f"closing_date: 2012-12-10\ncuotas: {1000 / sum(factors):.2f}\n"
    finding = check(actual, "date,amount,cuotas\n2012-12-06,1000,3\n", CENCOSUD).finding
    assert f"One day {words} was counted in the plan's first period" in finding["message"]


def test_a_cuota_that_was_rounded_up(check):
    finding = check(october(FREE | {"amount": 1001, "cuota": "166.84"}), None, MONTHLY).finding
    assert "rounded up" in finding["message"]


def test_a_rate_that_gives_one_of_two_plans_is_a_lead(check):
    # At 79.59% the first would be 236.42.
    rows = table("10-01,TV,1200,6,60.10; 10-02,RADIO,600,6,0")
    finding = check(statement("10", None, {"cuotas": "336.42"}), rows, MONTHLY).finding
    assert (finding["difference"], finding["causes"]) == ("7.51", ["rate"])


def test_a_wrong_sum_of_interest_in_cuotas_has_no_cause(check):
    actual = statement("10", None, {"cuota_interest": 50})
    finding = check(actual, table("10-01,TV,1200,6,60.10"), MONTHLY).finding
    assert (finding["difference"], finding["causes"]) == ("2.00", [])


@pytest.mark.parametrize(("paid", "findings"), [(100, 1), ("100.50", 0)])
def test_on_a_lone_statement_more_than_its_balance_may_have_prepaid_the_plan(check, paid, findings):
    second = TV | {"date": "2025-09-01", "number": "2 of 6", "cuota": 240}
    actual = statement("10", 100, {"cuota_rows": [second]}, f"10-10,PAGO,-{paid}")
    assert len(check(actual, None, MONTHLY).findings) == findings


def test_with_no_rate_and_no_cap_a_cuota_has_only_a_floor(check):
    actual = october(TV | {"tea": None, "cuota": 400}).replace("2025", "2019")
    verdict = check(actual, None, MONTHLY)
    assert (verdict.findings, verdict.ranges["cuotas"]) == ([], ("200.00", None))


def test_an_unverified_row_leaves_its_sum_unverified_and_could_hide_its_interest(check):
    verdict = check(
        october(TV | {"tea": None}, movements="", cuotas="228.91", interest=0), None, MONTHLY
    )
    assert (verdict.statuses["cuotas"], verdict.json["could_hide"]) == (
        "unverified",
        {"PEN": "28.91"},
    )


@pytest.mark.parametrize("cuota", ["166.66", "166.67"])
def test_a_cuota_with_no_interest_may_be_cut_or_rounded(check, cuota):
    verdict = check(october(FREE | {"amount": 1000, "cuota": cuota}), None, UNTOLD)
    assert (verdict.findings, verdict.needs) == ([], {})


def plan_over(*cuotas):
    """A plan of April, and the statements that bill these cuotas of it. Each is paid."""
    statements, owed = [], 0
    for number, cuota in enumerate(cuotas, 1):
        line = TV | {"date": "2025-04-01", "number": f"{number} of 6", "cuota": cuota}
        rows = f"0{number + 3}-10,PAGO,-{owed}" if owed else ""
        figures = {"cuota_rows": [line], "full_payment": cuota, "interest": 0}
        statements.append(statement(f"0{number + 3}", owed, figures, rows))
        owed = cuota
    return in_a_row(*statements)


def by_days(first_day_counts):
    dues = [(dt.date(2025, month, 15) - dt.date(2025, 4, 1)).days for month in range(5, 11)]
    factors = [Decimal("1.601") ** (Decimal(-days - first_day_counts) / 360) for days in dues]
    return round(1200 / sum(factors), 2)


@pytest.mark.parametrize(
    ("cuota", "rules"),
    [
        (Decimal("228.91"), {"cuotas.periods": "monthly"}),
        (by_days(True), {"cuotas.periods": "actual_days", "cuotas.count_first_day": "true"}),
        (by_days(False), {"cuotas.periods": "actual_days", "cuotas.count_first_day": "false"}),
    ],
)
def test_three_statements_show_the_method_that_a_fourth_is_held_to(check, cuota, rules):
    verdict = check(plan_over(cuota, cuota, cuota), None, UNTOLD)
    assert {r["key"]: r["value"] for r in verdict.json["inferred"]}.items() >= rules.items()
    assert (verdict.findings, verdict.needs) == ([], {})
    two = check(plan_over(cuota, cuota, cuota + 2), None, UNTOLD)
    assert two.summary == "review amount_differs cuotas 2.00"
    assert "cuotas.periods" in two.finding["to_confirm"]
    three = check(plan_over(cuota, cuota, cuota, cuota + 2), None, UNTOLD)
    assert three.summary == "error amount_differs cuotas 2.00"


@pytest.mark.parametrize(
    ("cuota", "severity"), [(Decimal("228.91"), "error"), (by_days(True), "review")]
)
def test_a_moved_due_date_can_explain_some_cents_only_by_actual_days(check, cuota, severity):
    finding = check(plan_over(cuota, cuota, cuota, cuota + Decimal("0.5")), None, UNTOLD).finding
    assert finding["severity"] == severity
    assert ("calendar.due_moves" in finding["to_confirm"]) == (severity == "review")


@pytest.mark.parametrize(
    ("share", "found"), [("1.003", []), ("1.04", ["review"]), ("1.06", ["error"])]
)
def test_a_lone_cuota_is_an_error_only_a_twentieth_above_every_method(check, share, found):
    verdict = check(plan_over(round(by_days(True) * Decimal(share), 2)), None, UNTOLD)
    assert [finding["severity"] for finding in verdict.findings] == found
    assert found or "One more statement" in verdict.needs["cuotas"]


def test_a_balance_in_the_table_takes_the_place_of_the_plans_own(check):
    # 400.00 of the first plan was prepaid, which no movement shows.
    second = FREE | {"number": "2 of 6", "interest": 0, "balance": 400}
    other = FREE | {"date": "2025-10-02", "amount": 900, "cuota": 150}
    november = statement("11", 350, {"cuota_rows": [second]}, "11-10,PAGO,-350")
    actual = in_a_row(october(FREE, other, movements="", full_payment=350), november)
    rows = check(actual, None, MONTHLY).shown["cuota_rows"]
    assert {row["amount"]: row["balance"] for row in rows} == {
        "1200.00": "400.00",
        "900.00": "600.00",
    }


def test_a_plan_that_the_table_numbers_otherwise_is_not_counted_twice(check):
    third = FREE | {"number": "3 of 6"}
    november = statement("11", 200, {"cuota_rows": [third]}, "11-10,PAGO,-200")
    verdict = check(
        in_a_row(october(FREE, movements="", full_payment=200), november), None, MONTHLY
    )
    assert [row["number"] for row in verdict.shown["cuota_rows"]] == [3]


def test_a_row_whose_cuota_is_not_typed_is_no_sum_of_nothing(check):
    verdict = check(october(FREE | {"cuota": None}, movements="", full_payment=200), None, MONTHLY)
    assert (verdict.findings, verdict.shown["cuotas"]) == ([], "200.00")


def test_a_plan_that_bills_nothing_yet_has_no_cuota_to_judge(check):
    waiting = FREE | {"date": "2025-10-20", "number": "0 of 6"}
    verdict = check(october(waiting, movements="", full_payment=0), None, UNTOLD)
    assert (verdict.findings, verdict.shown["total_debt"]) == ([], "1200.00")


@pytest.mark.parametrize(
    ("cuota", "found"), [(200, []), (207, ["error amount_differs cuotas 7.00"])]
)
def test_a_cuota_among_the_movements_is_a_row_of_the_table(check, cuota, found):
    rows = f"10-01,TV,1200,6,0; 10-20,CUOTA 1/6 TV,{cuota},,,cuota"
    verdict = check(statement("10", 0, {}, rows), None, MONTHLY)
    assert verdict.summaries == found
    assert [entry["expected"] for entry in verdict.shown["comparison"] if entry.get("about")] == [
        "200.00"
    ]


def test_the_banks_date_of_a_plan_gives_its_days(check):
    line = TV | {"date": "2025-04-01", "cuota": by_days(True)}
    actual = statement("04", 0, {"cuota_rows": [line]})
    assert check(actual, table("04-09,TV,1200,6,60.10"), UNTOLD).findings == []


def test_the_interest_in_cuotas_is_judged_as_a_sum_where_the_rows_lack_it(check):
    for interest, status in ((48, "matches"), (50, "unverified")):
        verdict = check(october(TV, movements="", cuota_interest=interest), None, MONTHLY)
        assert (verdict.findings, verdict.statuses["cuota_interest"]) == ([], status)


@pytest.mark.parametrize(
    ("figure", "right"), [("debt_to_term", "1373.48"), ("cuota_capital", "1200.00")]
)
def test_the_debt_in_plans(check, figure, right):
    # The interest is 48.00 + 40.76 + 33.24 + 25.41 + 17.27 + 8.80.
    verdict = check(october(TV, movements="", **{figure: right}), None, MONTHLY)
    assert verdict.statuses[figure] == "matches"


def test_under_an_assumed_method_of_cuotas_a_total_that_holds_them_is_open(check):
    rows = table("10-01,TV,1200,6,60.10")
    for figure, amount in (("full_payment", 234), ("total_debt", 1300)):
        actual = statement("10", 0, {"interest": 0, "fees": 0, figure: amount})
        assert check(actual, rows, UNTOLD).findings == []
        assert check(actual, rows, MONTHLY).finding["field"] == figure


def test_a_plans_rate_above_the_cap_that_its_cuota_does_not_bear_out_costs_nothing(check):
    findings = check(october(TV | {"tea": 130}), None, MONTHLY).findings
    [capped] = [finding for finding in findings if finding["code"] == "rate_above_cap"]
    assert (capped["severity"], capped["cost"]) == ("review", "0.00")


def test_the_holders_plan_above_the_cap_is_borne_out_by_the_sum(check):
    # 125.22% is 7% a month: 251.76. At the cap of 115.14%, or 6.5925%, it is about 248.60.
    card = MONTHLY + "rates: {cuotas: 125.22}\n"
    verdict = check(statement("10", 0, {"cuotas": "251.76"}), table("10-01,TV,1200,6"), card)
    rate = Decimal("2.1514") ** (Decimal(1) / 12) - 1
    at_the_cap = round(1200 * rate / (1 - (1 + rate) ** -6), 2)
    assert (verdict.finding["severity"], verdict.finding["code"]) == ("error", "rate_above_cap")
    assert abs(Decimal(verdict.finding["cost"]) + at_the_cap - Decimal("251.76")) <= Decimal("0.01")


@pytest.mark.parametrize(
    ("rows", "status"), [("10-01,TV,1200,6,0", "matches"), (None, "unverified")]
)
def test_with_no_table_a_sum_that_the_listed_plans_give_is_matched(check, rows, status):
    actual = statement("10", 0, {"cuotas": 200, "purchases": 0 if rows else 50}, rows)
    ours = None if rows else table("10-01,TV,1200,6,0")
    assert check(actual, ours, MONTHLY).statuses["cuotas"] == status


@pytest.mark.parametrize("changes", [{"amount": None}, {"date": None}, {"number": "6 of 6"}])
def test_a_row_that_cannot_be_planned_has_no_bound(check, changes):
    verdict = check(october(TV | changes), None, MONTHLY)
    assert (verdict.findings, verdict.ranges["cuotas"]) == ([], ("0.00", None))


@pytest.mark.parametrize(("paid", "may_have_ended"), [(100, False), ("100.50", True)])
def test_a_table_shows_every_plan_unless_one_may_just_have_been_paid_off(
    check, paid, may_have_ended
):
    actual = statement("10", 100, {"cuota_rows": [FREE], "total_debt": 5000}, f"10-10,PAGO,-{paid}")
    assert ("table of cuotas" in check(actual, None, MONTHLY).needs["total_debt"]) == may_have_ended


@pytest.mark.parametrize("cuotas", [0, 200])
def test_the_sum_alone_shows_whether_a_first_cuota_was_put_off(check, cuotas):
    actual = statement("10", None, {"cuotas": cuotas})
    verdict = check(actual, table("10-19,TV,1200,6,0"), UNTOLD)
    assert (verdict.findings, verdict.statuses["cuotas"]) == ([], "matches")


def test_two_cuotas_that_were_each_rounded_up(check):
    # A sixth of 1,001.00 is 166.833.
    rows = table("10-01,TV,1001,6,0; 10-02,RADIO,1001,6,0")
    finding = check(statement("10", None, {"cuotas": "333.68"}), rows, MONTHLY).finding
    assert "rounded up" in finding["message"]
