"""What a few statements leave possible for the interest of another."""

from decimal import Decimal

import pytest

from tests.support.audit_stories import in_a_row
from tests.support.carried_debt import PAID, TOLD, UNTOLD, by_day, by_month, months
from tests.support.command import tarjeta
from tests.support.life_stories import statement
from tests.support.reference_basics import rounded


def inferred(verdict):
    return {rule["key"]: (rule["value"], rule["statements"]) for rule in verdict.json["inferred"]}


def learned(verdict):
    return tarjeta("learn", verdict.folder, "--format", "json").json


@pytest.mark.parametrize(
    ("factor", "name"), [(by_month, "monthly_factor"), (by_day, "daily_factor")]
)
@pytest.mark.parametrize("count", [2, 3])
def test_three_months_show_the_conversion(check, factor, name, count):
    verdict = check(months(count, factor=factor), None, UNTOLD)
    assert (verdict.findings, verdict.needs) == ([], {})
    assert inferred(verdict).get("revolving.conversion") == ((name, 3) if count == 3 else None)


def test_one_month_asks_for_three_more_and_is_bounded_by_every_method(check):
    verdict = check(months(1), None, UNTOLD)
    low, high = map(Decimal, verdict.ranges["interest"])
    right = Decimal(verdict.json["unverified"][0]["actual"])
    assert verdict.needs["interest"].startswith("3 more statements")
    assert low < right < high
    assert Decimal(verdict.json["could_hide"]["PEN"]) == right - low


@pytest.mark.parametrize(
    ("count", "more", "severity"),
    [
        (4, "0.02", None),
        (4, "-0.02", None),
        (4, "0.03", "review"),
        (4, "0.25", "review"),
        (4, "0.26", "error"),
        (3, "1.00", "review"),
        (3, "300.00", "error"),
    ],
)
def test_the_margins_of_an_inferred_method(check, count, more, severity):
    verdict = check(months(count, {count: more}), None, UNTOLD)
    assert [finding["severity"] for finding in verdict.findings] == [severity] * bool(severity)
    if not severity:
        assert verdict.statuses["interest"] == "unverified"
    elif abs(Decimal(more)) < 300:
        assert verdict.finding["difference"] == more
        assert ("revolving.conversion" in verdict.finding["to_confirm"]) == (severity == "review")


@pytest.mark.parametrize(
    ("off", "found"),
    [({2: "0.50"}, ["0.49"]), ({2: "0.25"}, []), ({1: "0.02", 2: "0.50"}, []), ({2: "-1"}, [])],
)
def test_one_month_to_the_cent_is_enough_to_ask_about_another(check, off, found):
    # Rounding the sum, and not each stretch, is still possible and gives a cent more.
    verdict = check(months(2, off, factor=by_day), None, UNTOLD)
    assert verdict.summaries == [f"review amount_differs interest {more}" for more in found]
    # Other methods are still possible, so it is not called an overcharge of at least so much.
    assert not any("low" in finding for finding in verdict.findings)


def test_interest_below_every_method_may_hide_all_of_itself(check):
    verdict = check(months(1, {1: -300}), None, UNTOLD)
    billed = verdict.json["unverified"][0]["actual"]
    assert (verdict.ranges["interest"][0], verdict.json["could_hide"]) == ("0.00", {"PEN": billed})


@pytest.mark.parametrize(("count", "severity"), [(8, "review"), (9, "error")])
def test_two_months_that_are_off_need_more_than_six_that_are_right(check, count, severity):
    verdict = check(months(count, {2: 1, 4: 2}), None, UNTOLD)
    assert [(f["severity"], f["difference"]) for f in verdict.findings] == [
        (severity, "1.00"),
        (severity, "2.00"),
    ]


@pytest.mark.parametrize("count", [1, 3])
def test_under_a_published_method_a_cent_is_an_error(check, count):
    verdict = check(months(count, {count: "0.01"}), None, TOLD)
    assert verdict.summary == "error amount_differs interest 0.01"
    assert verdict.needs == {}


def test_a_published_method_that_misses_every_month_is_still_the_method(check):
    verdict = check(months(3, {1: 1, 2: 3, 3: 2}), None, TOLD)
    assert (verdict.overcharge, learned(verdict)["unknown_method"]) == ({"PEN": "6.00"}, None)


@pytest.mark.parametrize(("count", "is_steady"), [(2, False), (3, True)])
def test_three_months_at_another_rate_make_it_steady(check, count, is_steady):
    verdict = check(months(count, tea=95), None, TOLD)
    assert [f["implied_rate"] for f in verdict.findings] == ["95.00"] * count
    assert {"Month after month" in f["message"] for f in verdict.findings} == {is_steady}


def test_the_month_that_departs_from_a_steady_rate_is_not_put_down_to_it(check):
    findings = check(months(4, {4: 3}, tea=95), None, TOLD).findings
    assert ["Month after month" in f["message"] for f in findings] == [True, True, True, False]


ODD = {1: "-1.13", 2: "-2.71", 3: "-0.58"}


@pytest.mark.parametrize("count", [2, 3])
def test_three_months_that_no_method_gives_make_it_unknown(check, count):
    verdict = check(months(count, ODD), None, UNTOLD)
    unknown = learned(verdict)["unknown_method"]
    assert (verdict.findings, "formula" in verdict.needs["interest"]) == ([], count == 3)
    # Each is about half a percent less than at 80%.
    assert 79 < Decimal(unknown["rate"]) < 80 if count == 3 else unknown is None


def test_with_no_rate_given_none_is_fitted(check):
    verdict = check(months(3), None, TOLD.replace("purchase: 80, ", ""))
    assert (verdict.findings, verdict.ranges["interest"][0]) == ([], "0.00")


@pytest.mark.parametrize(("beyond", "severity"), [("0", "review"), ("0.02", "error")])
def test_a_quarter_and_25_cents_above_every_method_is_an_error(check, beyond, severity):
    verdict = check(months(1), None, UNTOLD)
    right, top = Decimal(verdict.json["unverified"][0]["actual"]), verdict.ranges["interest"][1]
    edge = rounded(Decimal(top) * Decimal("1.25") + Decimal("0.245"))
    finding = check(months(1, {1: edge - right + Decimal(beyond)}), None, UNTOLD).finding
    assert (finding["severity"], finding["expected"]) == (severity, top)


def test_the_ends_of_the_conversions_with_half_a_cent_for_each_stretch(check):
    # The kindest is by the day; the harshest is by the month, or compound.
    card = UNTOLD + "revolving: {method: held_back, payment_counts_from: same_day}\n"
    card = card.replace("same_day", "same_day, compounding: restarted")
    stretches = (5000, 20), (5000, 20), (4300, 11)
    low, high = (
        sum(rounded(amount * factor(80, days)) for amount, days in stretches)
        for factor in (by_day, by_month)
    )
    slack = Decimal("0.02")
    verdict = check(months(1, {1: -1}), None, card)
    assert verdict.ranges["interest"] == (str(low - slack), str(high + slack))


def test_the_kindest_method_can_hide_nothing(check):
    card = UNTOLD + "revolving: {method: held_back, rounding: each_stretch}\n"
    assert check(months(1, factor=by_day), None, card).statuses["interest"] == "matches"
    assert check(months(1), None, card).statuses["interest"] == "unverified"


@pytest.mark.parametrize("cash", [0, 1500])
@pytest.mark.parametrize("card", [TOLD, UNTOLD], ids=["published", "inferred"])
def test_later_months_show_how_much_of_the_first_balance_was_cash(check, card, cash):
    verdict = check(months(7, cash=cash, skip=1), None, card)
    assert verdict.findings == []
    later = [e for e in verdict.json["unverified"] if e["closing_date"] > "2025-06"]
    assert all(Decimal(e["high"]) - Decimal(e["low"]) <= Decimal("0.05") for e in later)
    verdict = check(months(7, {5: 1}, cash=cash, skip=1), None, card)
    assert (verdict.finding["severity"], verdict.finding["closing_date"]) == ("error", "2025-08-20")
    assert Decimal("0.98") <= Decimal(verdict.finding["difference"]) <= 1


def test_the_one_month_that_a_share_of_cash_was_fitted_to_is_not_matched(check):
    verdict = check(months(2, cash=1500, skip=1), None, TOLD)
    assert (verdict.findings, verdict.statuses["interest"]) == ([], "unverified")
    assert "how much of the balance is cash" in verdict.needs["interest"]


def test_of_two_months_that_no_share_of_cash_gives_both_the_higher_is_reviewed(check):
    verdict = check(months(3, {3: 1}, cash=1500, skip=1), None, TOLD)
    assert (verdict.finding["severity"], verdict.finding["closing_date"]) == (
        "review",
        "2025-06-20",
    )


def test_two_months_that_agree_on_the_cash_convict_a_third_under_a_published_method(check):
    verdict = check(months(4, {4: 1}, cash=1500, skip=1), None, TOLD)
    assert (verdict.finding["severity"], verdict.finding["closing_date"]) == ("error", "2025-07-20")


def test_an_inferred_method_narrows_a_month_known_only_by_its_sums(check):
    listed = ', "movements": [{"date": "2025-07-10", "description": "PAGO", "amount": "-700"}]'

    def last_by_its_sums(more):
        actual = months(4, {4: more}, payments=PAID, purchases=0)
        assert listed in actual
        return check(actual.replace(listed, ""), None, UNTOLD)

    # Paid on the last day, 700.00 less its interest would bear 10 more days: about 8.50.
    assert last_by_its_sums(5).findings == []
    assert "movements" in last_by_its_sums(5).needs["interest"]
    assert last_by_its_sums(90).finding["severity"] == "error"


@pytest.mark.parametrize(("divisor", "count"), [(24, 3), (36, 3), (24, 2)])
def test_three_minimums_above_their_floor_show_the_divisor(check, divisor, count):
    statements, owed = [], 0
    for month, bought in zip(range(3, 4 + count), (100, 1440, 2160, 2880), strict=False):
        rows = f"0{month}-01,TIENDA,{bought}" + f"; 0{month}-10,PAGO,-{owed}" * bool(owed)
        figures = {"minimum_payment": max(bought // divisor, 30), "full_payment": bought}
        statements.append(statement(f"0{month}", owed, figures | {"interest": 0}, rows))
        owed = bought
    verdict = check(in_a_row(*statements), None, UNTOLD)
    assert verdict.findings == []
    assert inferred(verdict).get("minimum.divisor") == ((str(divisor), 3) if count == 3 else None)


# 36.5% a year is 0.1% a day, so 1,000.00 bought on 1 October bears 20.00 by the closing.
POSTED = (
    "extends: nicaragua-bonificacion\nclosing_day: 20\ndue_day: 14\nrates: {purchase: 36.5}\n"
    "insurance: {amount: 0}\nconfirmed: [revolving, minimum]\n"
)
FIRST = {"interest": 20, "balance": 1020, "full_payment": 1000}


def posted(paid, **november):
    first = statement("10", 0, FIRST, "10-01,TIENDA,1000")
    return in_a_row(first, statement("11", 1020, november, f"11-10,PAGO,-{paid}")), None, POSTED


def test_posted_interest_that_is_reversed(check):
    verdict = check(*posted(1000, interest=0, interest_adjustment=-20, full_payment=0))
    assert (verdict.findings, verdict.needs) == ([], {})


def test_a_bonificacion_that_is_printed_as_nothing_was_denied(check):
    finding = check(*posted(1000, interest=0, interest_adjustment=0, full_payment=20)).finding
    assert (finding["severity"], finding["field"], finding["cost"]) == (
        "error",
        "interest_adjustment",
        "20.00",
    )


@pytest.mark.parametrize("balance", [{}, {"balance": 20}], ids=["the total", "the balance too"])
def test_a_bonificacion_that_only_the_totals_show_to_be_denied(check, balance):
    finding = check(*posted(1000, interest=0, full_payment=20, **balance)).finding
    assert (finding["cause"], finding["field"]) == ("grace_denied", "full_payment")


def test_a_surplus_that_is_not_the_bonificacion_is_not_put_down_to_it(check):
    finding = check(*posted(1000, interest=0, cuotas=0, full_payment=19)).finding
    assert (finding["code"], finding["difference"]) == ("sum_mismatch", "19.00")


def test_posted_interest_that_is_too_high_does_not_move_the_contado(check):
    actual = statement("10", 0, FIRST | {"interest": 25, "balance": 1025}, "10-01,TIENDA,1000")
    verdict = check(actual, None, POSTED)
    assert verdict.summary == "error amount_differs interest 5.00"
    assert (verdict.statuses["full_payment"], verdict.expected["balance"]) == ("matches", "1020.00")


def test_posted_interest_that_is_not_printed_shows_in_the_minimum(check):
    # 1,000 / 25 + 20, with no floor in the way.
    card = POSTED.replace("closing_day", "currency: USD\nclosing_day")
    for minimum, found in ((60, []), (75, ["minimum_payment"])):
        figures = {"minimum_payment": minimum, "full_payment": 1000}
        verdict = check(statement("10", 0, figures, "10-01,TIENDA,1000"), None, card)
        assert [(f["field"], f["difference"]) for f in verdict.findings] == [
            (field, "15.00") for field in found
        ]


def test_the_total_debt_may_hold_the_interest_that_paying_in_full_waives(check):
    actual = statement("10", 0, FIRST | {"total_debt": 1020}, "10-01,TIENDA,1000")
    assert check(actual, None, POSTED).statuses["total_debt"] == "matches"


@pytest.mark.parametrize("opens", [1000, 1020])
def test_a_bank_may_carry_either_of_its_totals(check, opens):
    first = statement("10", 0, FIRST, "10-01,TIENDA,1000")
    second = statement("11", opens, {"interest": 0, "full_payment": 0}, "11-10,PAGO,-1000")
    assert check(in_a_row(first, second), None, POSTED).code == 0


@pytest.mark.parametrize(("reversed_", "is_possible"), [(150, True), (151, False)])
def test_a_lone_statement_may_have_reversed_up_to_15_percent_of_its_balance(
    check, reversed_, is_possible
):
    left = 200 - reversed_
    figures = {"interest": 0, "balance": left, "full_payment": left}
    verdict = check(statement("11", 1000, figures, "11-10,PAGO,-800"), None, POSTED)
    assert (verdict.shown["interest_adjustment"] == f"-{reversed_}.00") == is_possible


def test_posted_interest_that_only_the_balance_shows(check):
    actual = statement("10", 0, {"balance": 1020, "full_payment": 1000}, "10-01,TIENDA,1000")
    verdict = check(actual, None, POSTED)
    assert (verdict.findings, verdict.needs, verdict.shown["interest"]) == ([], {}, "20.00")


def test_a_part_of_posted_interest_that_the_contado_holds(check):
    actual = statement("10", 0, FIRST | {"full_payment": 1005}, "10-01,TIENDA,1000")
    verdict = check(actual, None, POSTED)
    assert verdict.summary == "review amount_differs full_payment 5.00"


def test_a_contado_with_more_than_all_the_posted_interest_is_no_sum(check):
    figures = {"interest": 20, "full_payment": 1021, "cuotas": 0}
    finding = check(statement("10", 0, figures, "10-01,TIENDA,1000"), None, POSTED).finding
    assert (finding["code"], finding["difference"]) == ("sum_mismatch", "21.00")


def test_both_figures_of_interest_that_are_too_high_are_one_fault(check):
    figures = {"interest": 25, "interest_if_total": 5, "full_payment": 1005}
    verdict = check(statement("10", 0, figures, "10-01,TIENDA,1000"), None, POSTED)
    assert (verdict.summary, verdict.overcharge) == (
        "error amount_differs interest 5.00",
        {"NIO": "5.00"},
    )
    assert verdict.finding["affects"] == ["interest_if_total", "full_payment"]


@pytest.mark.parametrize(("contado", "findings"), [("1000.00", 0), ("1000.60", 0), ("999.00", 1)])
def test_a_contado_may_drop_its_cents(check, contado, findings):
    figures = {"interest": "20.01", "balance": "1020.61", "full_payment": contado}
    card = POSTED.replace("revolving,", "revolving.method, revolving.conversion,")
    actual = statement("10", 0, figures, "10-01,TIENDA,1000.60")
    assert len(check(actual, None, card).findings) == findings


def test_under_assumed_conventions_a_denied_bonificacion_is_still_an_error(check):
    actual, rows, _card = posted(1000, interest=0, interest_adjustment=0, full_payment=20)
    finding = check(actual, rows, POSTED.replace("revolving, ", "")).finding
    assert (finding["severity"], finding["cause"]) == ("error", "grace_denied")


@pytest.mark.parametrize("more", ["0.01", "-0.01"])
def test_a_fitted_share_of_cash_leaves_a_cent_either_way(check, more):
    verdict = check(months(6, {3: more}, cash=1500, skip=1), None, TOLD)
    assert verdict.findings == []


@pytest.mark.parametrize(
    ("off", "wanted"), [({1: -1}, "3 more"), ({1: -2, 2: -1}, "3 more"), ({2: -1}, "2 more")]
)
def test_how_many_more_statements_a_month_that_is_too_low_needs(check, off, wanted):
    verdict = check(months(max(off), off), None, UNTOLD)
    assert verdict.needs["interest"].startswith(wanted)


def test_a_month_that_is_too_high_shows_the_working_of_the_top_of_its_range(check):
    verdict = check(months(1, {1: 300}), None, TOLD.replace("purchase: 80, ", ""))
    # At the cap of 112.98%.
    assert str(rounded(4300 * by_month("112.98", 11))) in tarjeta("claim", verdict.folder).words


def test_the_dollars_have_months_of_their_own(check):
    dollars = months(3).replace('{"closing_date"', '{"currency": "USD", "closing_date"')
    card = UNTOLD.replace("80", "{PEN: 80, USD: 80}")
    verdict = check(months(1, {1: 1}) + dollars, None, card)
    assert (verdict.summary, verdict.finding["currency"]) == (
        "error amount_differs interest 1.00",
        "PEN",
    )


@pytest.mark.parametrize(("more", "severity"), [("3.04", "review"), ("3.05", "error")])
def test_interest_that_was_low_may_come_a_month_later_with_a_few_cents(check, more, severity):
    findings = check(months(5, {4: -3, 5: more}), None, TOLD).findings
    assert [finding["severity"] for finding in findings] == ["review", severity]


@pytest.mark.parametrize(
    ("more", "severities"),
    [("0.07", []), ("0.08", ["review"]), ("0.25", ["review"]), ("0.26", ["error"])],
)
def test_cents_that_a_first_contado_cut_off_may_bear_some_interest(check, more, severities):
    card = "extends: nicaragua\nclosing_day: 20\nrates: {purchase: 36.5}\n"
    card += "revolving: {full_payment_unit: 1}\n"
    actual = statement(
        "11", 1000, {"interest": 500, "overdue": 0, "payments": 100}, "11-01,PAGO,-100"
    )
    top = Decimal(check(actual, None, card).finding["expected"])
    actual = actual.replace("500", str(top + Decimal(more)))
    assert [finding["severity"] for finding in check(actual, None, card).findings] == severities


@pytest.mark.parametrize(("opens", "findings"), [(1000, 0), (1036, 0), (1020, 1)])
def test_a_bank_that_projects_interest_may_carry_either_total(check, opens, findings):
    figures = {"interest": 36, "interest_if_total": 0, "full_payment": 1000}
    first = statement("09", 0, figures, "09-01,TIENDA,1000")
    second = statement("10", opens, {"payments": 1000}, "10-10,PAGO,-1000")
    verdict = check(in_a_row(first, second), None, UNTOLD + "revolving: {method: projected}\n")
    assert [finding["field"] for finding in verdict.findings] == ["previous_balance"] * findings
