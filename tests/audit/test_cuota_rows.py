"""Each cuota against its plan.

1,200.00 in 6 at 60.10%, which is 4% a month, is the textbook's 228.91. Its interest is 48.00, then
40.76 on 1,019.09. At 79.59%, or 5% a month, it is 236.42.
"""

import pytest

from tests.support.audit_stories import listed
from tests.support.command import tarjeta
from tests.support.life_stories import statement

UNTOLD = "extends: peru\nclosing_day: 20\ndue_day: 15\ninsurance: {amount: 0}\n"
MONTHLY = UNTOLD + "cuotas: {periods: monthly}\nconfirmed: [cuotas]\n"
FIRST = {"date": "2025-10-01", "amount": 1200, "number": "1 of 6", "tea": "60.10"}
SECOND = FIRST | {"date": "2025-09-01", "number": "2 of 6"}


def table(*rows, **figures):
    return statement("10", None, {**figures, "cuota_rows": rows})


@pytest.mark.parametrize(
    "row",
    [
        FIRST | {"cuota": "228.91"},
        FIRST | {"capital": "180.91", "interest": "48.00", "balance": "1019.09"},
        SECOND | {"cuota": "228.91", "interest": "40.76"},
    ],
)
def test_a_right_cuota_is_matched(check, row):
    verdict = check(table(row, cuotas="228.91"), None, MONTHLY)
    assert (verdict.findings, verdict.needs, verdict.json["matched"]) == ([], {}, 2)


def test_a_cuota_at_another_rate(check):
    row = FIRST | {"cuota": "236.42", "interest": "60.00"}
    verdict = check(table(row, cuotas="236.42"), None, MONTHLY)
    assert verdict.summary == "error amount_differs cuotas 7.51"
    assert verdict.finding["implied_rate"] in ("79.58", "79.59", "79.60")


def test_a_right_cuota_with_too_much_interest_in_it(check):
    row = SECOND | {"cuota": "228.91", "interest": "48.00"}
    assert check(table(row), None, MONTHLY).summary == "error amount_differs cuota_interest 7.24"


def test_of_two_plans_the_wrong_one_is_named(check):
    free = {"date": "2025-08-01", "amount": 900, "number": "3 of 6", "tea": 0, "description": "TV"}
    rows = FIRST | {"cuota": "228.91"}, free | {"cuota": 156}
    verdict = check(table(*rows, cuotas="384.91"), None, MONTHLY)
    assert verdict.summary == "error amount_differs cuotas 6.00"
    assert "3 of 6" in verdict.finding["message"]
    shown = tarjeta("statement", verdict.folder, "--format", "json").json["statements"][0]
    assert [entry["status"] for entry in shown["comparison"]] == ["follows", "matches", "differs"]


def test_a_later_cuota_that_is_too_low_may_have_been_prepaid(check):
    verdict = check(table(SECOND | {"cuota": 150}), None, MONTHLY)
    assert (verdict.findings, list(verdict.needs)) == ([], ["cuotas"])


def test_a_first_cuota_that_is_too_low_is_in_the_holders_favour(check):
    finding = check(table(FIRST | {"cuota": 220}), None, MONTHLY).finding
    assert (finding["in_users_favour"], finding["question"]) == (True, "")


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (FIRST | {"cuota": "282.91"}, "typed"),
        (FIRST | {"cuota": "228.91", "tea": 4}, "TEM"),
        (FIRST | {"cuota": "236.41", "tea": "75.96"}, None),
    ],
    ids=["swapped digits", "the monthly rate", "no slip"],
)
def test_a_slip_in_a_row_is_asked_about(check, row, words):
    finding = check(table(row), None, MONTHLY).finding
    assert finding["severity"] == ("review" if words else "error")
    assert (words or "") in finding["question"]


def test_swapped_digits_that_the_summary_carries_are_the_banks(check):
    verdict = check(table(FIRST | {"cuota": "282.91"}, cuotas="282.91"), None, MONTHLY)
    assert verdict.summary == "error amount_differs cuotas 54.00"


@pytest.mark.parametrize(("cuota", "errors"), [("228.91", 0), ("232.00", 0), ("260.00", 1)])
def test_with_no_method_known_a_cuota_lies_between_the_methods(check, cuota, errors):
    # By actual days, 45 or 46 pass before the first due date: about 2% more than the textbook's.
    verdict = check(table(FIRST | {"cuota": cuota}), None, UNTOLD)
    assert [finding["severity"] for finding in verdict.findings] == ["error"] * errors


@pytest.mark.parametrize(("cuota", "errors"), [("236.42", 0), ("260.00", 1)])
def test_with_no_rate_the_cap_bounds_it(check, cuota, errors):
    # At the cap of 115.14%, or 6.59% a month, it is about 248.60.
    verdict = check(table(FIRST | {"tea": None, "cuota": cuota}), None, MONTHLY)
    assert [finding["severity"] for finding in verdict.findings] == ["error"] * errors
    assert errors or "rate" in verdict.needs["cuotas"]


def test_a_summary_above_the_typed_rows_may_hold_other_plans(check):
    verdict = check(table(FIRST | {"cuota": "228.91"}, cuotas=400), None, MONTHLY)
    assert (verdict.findings, verdict.json["assurance"]) == ([], "open")


def test_a_summary_below_the_typed_rows_is_asked_about(check):
    verdict = check(table(FIRST | {"cuota": "228.91"}, cuotas=200), None, MONTHLY)
    assert verdict.summary == "review sum_mismatch cuotas -28.91"
    assert verdict.finding["cost"] == "0.00"


def test_the_banks_own_summary_must_be_the_sum_of_its_rows(check):
    actual = table(FIRST | {"cuota": "228.91"}, cuotas=240, proved=True, movements=[])
    assert check(actual, None, MONTHLY).summary == "error sum_mismatch cuotas 11.09"


@pytest.mark.parametrize(("day", "findings"), [("2023-10-01", 1), ("2023-11-01", 0)])
def test_a_plan_is_held_to_the_cap_of_the_day_it_began(check, day, findings):
    # 101.22% is 6% a month: 244.04. The cap was 96.32% until October, which gives 242.37.
    number = "2 of 6" if findings else "1 of 6"
    row = {"date": day, "amount": 1200, "number": number, "tea": "101.22", "cuota": "244.04"}
    found = check(table(row).replace("2025-10-20", "2023-11-20"), None, MONTHLY).findings
    assert [(f["severity"], f["code"], f["cost"]) for f in found] == [
        ("error", "rate_above_cap", "1.67")
    ] * findings


BOUGHT = "date,description,amount,cuotas\n2025-10-01,TV,1200,6\n"
RATES = "rates: {purchase: 50, cuotas: 60.10, cash: 79.59}\n"


def test_with_no_table_the_holders_plans_give_the_sum(check):
    right, wrong = (f"closing_date: 2025-10-20\ncuotas: {sum_}\n" for sum_ in ("228.91", "236.42"))
    assert check(right, BOUGHT, MONTHLY + RATES).json["matched"] == 1
    verdict = check(wrong, BOUGHT, MONTHLY + RATES)
    assert verdict.summary == "error amount_differs cuotas 7.51"
    assert "cash rate" in verdict.finding["message"]


def test_one_of_several_plans_may_be_the_cause(check):
    rows = BOUGHT + "2025-10-02,RADIO,1200,6\n"
    finding = check("closing_date: 2025-10-20\ncuotas: 465.33\n", rows, MONTHLY + RATES).finding
    assert (finding["difference"], finding["implied_rate"]) == ("7.51", "79.59")


def test_much_more_than_the_holders_plans_is_an_error_only_beside_the_banks_list(check):
    actual = "closing_date: 2025-10-20\ncuotas: 400\n"
    assert check(actual, BOUGHT, MONTHLY + RATES).summary == "review amount_differs cuotas 171.09"
    actual += listed("2025-10-01 1200 purchase TV")
    assert check(actual, BOUGHT, MONTHLY + RATES).summary == "error amount_differs cuotas 171.09"


@pytest.mark.parametrize("number", [0, 1])
def test_the_table_says_whether_a_purchase_of_the_last_days_has_its_first_cuota(check, number):
    rows = "date,description,amount,cuotas,tea\n2025-10-19,TV,1200,6,0\n"
    row = {"date": "2025-10-19", "amount": 1200, "number": f"{number} of 6", "tea": 0}
    billed = 200 * number
    actual = table(row | {"cuota": billed or None}, cuotas=billed, full_payment=billed)
    verdict = check(actual, rows, UNTOLD)
    assert (verdict.findings, verdict.needs) == ([], {})
