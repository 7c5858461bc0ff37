"""A plan's cuotas, judged by the statements around them.

1,200.00 in 6 at 60.10%, which is 4% a month, is the textbook's 228.91.
"""

from decimal import Decimal

import pytest

from tarjeta_cli.model.causes import OtherRate, Rounding
from tarjeta_cli.model.finding import Question, Subject
from tarjeta_cli.model.needs import Missing, PlanDetails
from tests.support.audit_stories import in_a_row
from tests.support.life_stories import CARD, statement, table

UNTOLD = "extends: peru\nclosing_day: 20\ndue_day: 15\ninsurance: {amount: 0}\n"
MONTHLY = UNTOLD + "cuotas: {periods: monthly}\nconfirmed: [cuotas]\n"
FREE = CARD.replace("7.90", "0") + "fees: {cash: null}\n"
TV = {"date": "2025-03-01", "amount": 1200, "tea": "60.10", "description": "TV"}


def billing(*cuotas, first=1, **plan):
    """A statement for each cuota. Each is paid in time."""
    statements, owed = [], 0
    for number, cuota in enumerate(cuotas, first):
        month, row = f"{number + 2:02}", TV | {"number": f"{number} of 6", "cuota": cuota} | plan
        figures = {"cuotas": cuota, "full_payment": cuota, "cuota_rows": [row]}
        statements.append(statement(month, owed, figures, f"{month}-10,PAGO,-{owed}" * bool(owed)))
        owed = cuota
    return in_a_row(*statements)


@pytest.mark.parametrize(
    ("right", "cuota", "severity"),
    [(2, "229.91", "review"), (2, "300.00", "error"), (3, "229.91", "error")],
)
def test_how_many_right_cuotas_convict_a_wrong_one(audit, right, cuota, severity):
    result = audit(billing(*["228.91"] * right, cuota), None, UNTOLD)
    assert (result.finding.severity, result.finding.actual) == (severity, Decimal(cuota))
    if cuota != "300.00":
        assert result.marks[f"{right + 1}/6 TV"] == "differs 228.91"
        assert result.marks["cuotas"] == result.marks["full_payment"] == "follows 228.91"
        assert "textbook" not in result.finding.rule
        assert ("cuotas.periods" in result.finding.to_confirm) == (severity == "review")


@pytest.mark.parametrize(("cuota", "marks"), [(200, {"matches"}), (210, {"differs", "follows"})])
def test_a_plans_last_cuota_is_judged_too(audit, cuota, marks):
    result = audit(billing(cuota, first=6, tea=0), None, MONTHLY)
    assert {result.marks[name].split()[0] for name in ("6/6 TV", "cuotas")} == marks


@pytest.mark.parametrize(("number", "interest"), [(1, "48.00"), (2, "40.76"), (3, "33.24")])
def test_each_cuota_has_the_interest_of_its_own_balance(audit, number, interest):
    result = audit(billing("228.91", first=number, interest=interest), None, MONTHLY)
    assert (result.findings, result.needs) == ([], {})


def test_a_cuota_with_no_interest_is_matched_under_any_method(audit):
    result = audit(billing("166.67", amount=1000, tea=0), None, UNTOLD)
    assert (result.findings, result.needs, result.marks["1/6 TV"]) == ([], {}, "matches")


def test_a_slip_of_some_cents_in_a_row_is_asked_about(audit):
    row = TV | {"amount": 1000, "tea": 0, "number": "1 of 6", "cuota": "166.76"}
    finding = audit(statement("03", 0, {"cuota_rows": [row]}, ""), None, MONTHLY).finding
    assert (finding.difference, finding.question) == (Decimal("0.09"), Question.LOOKS_MISTYPED)


def test_a_row_with_no_wording_is_named_by_the_holders(audit):
    row = {"date": "2025-03-01", "amount": 1200, "number": "1 of 6", "cuota": 200}
    actual = statement("03", 0, {"cuota_rows": [row]})
    assert audit(actual, table("03-01,RADIO,1200,6,0"), MONTHLY).marks["1/6 RADIO"] == "matches"


def test_a_row_with_no_rate_has_that_of_its_kind_of_plan(audit):
    card = MONTHLY + "rates: {cuotas: 30, cash_cuotas: 60.10}\nfees: {cash: null}\n"
    result = audit(billing("228.91", first=2, tea=None, plan="cash_cuotas"), None, card)
    assert (result.findings, result.needs) == ([], {})


def test_the_cash_rate_of_the_plans_day_is_a_cause(audit):
    card = MONTHLY + "rates: {cash: {2020-01-01: 79.59, 2025-03-10: 99}}\n"
    finding = audit(billing("236.42"), None, card).finding
    assert finding.causes == (OtherRate(Decimal("79.59"), "cuotas", "cash"),)


def test_a_cash_rate_is_no_slip_of_the_plans_rate(audit):
    # At 5% a month the cuota is 236.42. The holder's 5 is not asked about: the cause is known.
    card = MONTHLY + "rates: {cash: 79.59}\n"
    finding = audit(billing("236.42", tea=5), None, card).finding
    assert (finding.severity, finding.question) == ("error", None)


@pytest.mark.parametrize(("tea", "question"), [("5.40", Question.MONTHLY_RATE), ("5.50", None)])
def test_a_plans_rate_may_be_monthly_if_eleven_times_it_is_billed(audit, tea, question):
    assert audit(billing("228.91", tea=tea), None, MONTHLY).finding.question is question


def test_of_two_plans_a_named_cause_goes_before_a_rate_that_fits(audit):
    card = MONTHLY + "rates: {cash: 79.59}\n"
    rows = "03-01,TV,1200,6,60.10; 03-02,RADIO,600,6,0"
    finding = audit(statement("03", 0, {"cuotas": "336.42"}, rows), table(rows), card).finding
    assert finding.causes == (OtherRate(Decimal("79.59"), "cuotas", "cash"),)


def prepaid(cuota, *, other=""):
    """6,000.00 in 12 at 0%. In April 1,800.00 more is paid, and May bills `cuota` of it."""
    small = 100 * bool(other)
    bought = f"03-01,TV,6000,12,0;{other}"
    march = statement("03", 0, {"cuotas": 500 + small, "full_payment": 500 + small}, bought)
    rows = f"04-10,PAGO,-{500 + small}; 04-11,PREPAGO CUOTAS,-1800"
    april = statement("04", 500 + small, {"interest": 0}, rows)
    may = statement("05", None, {"cuotas": cuota + small}, f"05-10,PAGO,-{500 + small}")
    return in_a_row(march, april, may)


@pytest.mark.parametrize(
    ("card", "other", "is_found"),
    [
        (FREE, "", True),
        (FREE, "03-02,RETIRO,1200,12,0,cash", False),
        (UNTOLD, "", False),
    ],
    ids=["one plan", "two kinds of plan", "an assumed method"],
)
def test_a_cuota_after_a_prepayment_is_judged_only_if_nothing_hides_it(
    audit, card, other, is_found
):
    result = audit(prepaid(540, other=other), None, card)
    assert [finding.field for finding in result.findings] == ["cuotas"] * is_found
    assert result.needs.get("cuotas") is (None if is_found else Missing.CUOTA_TABLE)


@pytest.mark.parametrize(("paid", "is_found"), [("300", True), ("300.50", False)])
def test_cents_paid_beyond_a_lone_balance_may_have_changed_the_plan(audit, paid, is_found):
    row = TV | {"number": "2 of 6", "cuota": "240.00"}
    actual = statement("04", 300, {"cuota_rows": [row]}, f"04-10,PAGO,-{paid}")
    result = audit(actual, None, MONTHLY)
    assert len(result.findings) == is_found
    assert isinstance(result.needs.get("cuotas"), PlanDetails) != is_found


def test_a_lower_cuota_may_be_prepaid_on_a_statement_that_opens_with_nothing(audit):
    result = audit(billing("200.00", first=2), None, MONTHLY)
    assert (result.findings, result.marks["2/6 TV"]) == ([], "unverified")


@pytest.mark.parametrize(
    ("day", "number", "cuotas"),
    [("03-01", 1, "200.00"), ("03-19", 0, "0.00"), ("03-19", 1, "200.00")],
)
def test_a_new_plan_that_only_the_table_shows_is_a_movement(audit, day, number, cuotas):
    row = TV | {"date": f"2025-{day}", "tea": 0, "number": f"{number} of 6"}
    row |= {"cuota": 200} if number else {}
    result = audit(statement("03", 0, {"cuota_rows": [row], "total_debt": 1200}, ""), None, UNTOLD)
    assert [(each.amount, each.cuotas) for each in result.last.movements] == [(1200, 6)]
    assert (result.findings, result.shown["cuotas"]) == ([], cuotas)


def test_a_plan_that_only_the_table_shows_is_added_after_one_that_is_known(audit):
    known = TV | {"tea": 0, "number": "1 of 6", "cuota": 200}
    older = known | {"date": "2025-01-05", "amount": 600, "number": "3 of 6", "cuota": 100}
    figures = {"cuota_rows": [known, older], "total_debt": 1600, "full_payment": 300}
    result = audit(statement("03", 0, figures, "03-01,TV,1200,6,0"), None, MONTHLY)
    assert (result.findings, result.needs, result.shown["cuotas"]) == ([], {}, "300.00")


@pytest.mark.parametrize(
    ("printed", "is_whole"), [({}, True), ({"cuotas": 200}, True), ({"cuotas": 260}, False)]
)
def test_a_table_shows_every_plan_if_it_makes_up_the_sum(audit, printed, is_whole):
    row = TV | {"tea": 0, "number": "2 of 6", "cuota": 200}
    figures = printed | {"cuota_rows": [row], "cuota_capital": 5000}
    result = audit(statement("04", 0, figures, ""), None, MONTHLY)
    assert (result.needs["cuota_capital"] is not Missing.CUOTA_TABLE) == is_whole


@pytest.mark.parametrize("paid", [1500, 500])
def test_what_went_to_a_plan_that_ended_is_not_left_as_a_credit(audit, paid):
    figures = dict.fromkeys(("interest", "cuotas", "cash", "overdue"), 0)
    figures |= {"payments": paid, "purchases": 200, "full_payment": 200}
    result = audit(statement("04", paid - 500, figures), None, FREE)
    shown = [
        result.shown[name] for name in ("payments", "paid_ahead", "full_payment", "total_debt")
    ]
    assert shown == [f"{paid}.00", "500.00", "200.00", "200.00"]
    assert (result.findings, result.shown["cuotas"]) == ([], "0.00")


def test_a_finding_is_of_a_cuota_where_the_table_shows_it_and_else_of_their_sum(audit):
    in_the_table = audit(billing("210.00", tea=0), None, MONTHLY).finding
    assert (in_the_table.subject, in_the_table.cuota.description) == (Subject.CUOTA, "TV")
    actual = statement("03", 0, {"cuotas": 210})
    in_the_sum = audit(actual, table("03-01,TV,1200,6,0"), MONTHLY).finding
    assert (in_the_sum.subject, in_the_sum.cuota) == (Subject.FIGURE, None)


@pytest.mark.parametrize(("ahead", "is_found"), [(0, True), (50, False)])
def test_a_cuota_beside_a_prepayment_of_unknown_day_is_not_judged(audit, ahead, is_found):
    row = TV | {"tea": 0, "number": "2 of 6", "cuota": 210}
    figures = {"payments": 200, "paid_ahead": ahead, "cuota_rows": [row]}
    actual = billing(200, tea=0) + in_a_row(statement("04", 200, figures))
    assert len(audit(actual, None, MONTHLY).findings) == is_found


def test_each_rows_cuota_is_judged_on_its_own_although_two_plans_are_alike(audit):
    rows = [TV | {"tea": 0, "number": "1 of 6", "cuota": cuota} for cuota in (200, 230)]
    result = audit(statement("03", 0, {"cuota_rows": rows, "cuotas": 430}, ""), None, MONTHLY)
    assert (result.summary, result.marks["cuotas"]) == (
        "error amount_differs cuotas 30.00",
        "follows 400.00",
    )


def test_of_two_roundings_that_give_a_cuota_one_is_named(audit):
    # 100.10 / 4 is 25.025, which is 25.02 both cut and to the even cent.
    row = TV | {"amount": "100.10", "tea": 0, "number": "1 of 4", "cuota": "25.02"}
    finding = audit(statement("03", 0, {"cuota_rows": [row]}, ""), None, MONTHLY).finding
    assert finding.causes == (Rounding("down"),)
