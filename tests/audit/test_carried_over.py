"""What one statement, or an opening, tells the next, and the ends of what it leaves unknown.

A day costs 0.198063% of purchases and 0.212458% of cash.
"""

from decimal import Decimal

import pytest

from tests.support.audit_stories import in_a_row
from tests.support.life_stories import (
    BOUGHT,
    CARD,
    METRO,
    OCTOBER,
    PART_PAID,
    part_paid,
    statement,
    table,
    totals,
)

PURCHASE, CASH = Decimal("0.00198063"), Decimal("0.00212458")
AT_CLOSING = CARD + "fees: {cash: null}\nrevolving: {cash: at_closing}\n"


def cost(factor, *stretches):
    return sum(round(factor * Decimal(amount) * days, 2) for amount, days in stretches)


def ends(verdict, field="interest"):
    return tuple(map(Decimal, verdict.ranges[field]))


def after(september, october=None, rows=PART_PAID, card=CARD):
    second = statement("10", "1207.90", october or {"interest": 100}, rows)
    return in_a_row(september, second), None, card


def test_purchases_known_by_their_sum_held_back_from_nothing_to_a_whole_cycle(check):
    verdict = check(*after(statement("09", 0, BOUGHT.figures | {"payments": 0, "cash": 0})))
    since = cost(PURCHASE, (1200, 19), (700, 11))
    assert ends(verdict) == (since, since + cost(PURCHASE, (1200, 31)))
    assert "cycle before" in verdict.needs["interest"]


def test_what_was_refunded_may_have_been_held_back_too(check):
    sums = {"payments": 0, "cash": 0, "refunds": 300}
    verdict = check(*after(statement("09", 0, BOUGHT.figures | sums)))
    assert ends(verdict)[1] == cost(PURCHASE, (1500, 31), (1200, 19), (700, 11))


def test_a_payment_known_by_its_sum_was_made_on_the_first_day_or_the_last(check):
    first = statement("09", 0, BOUGHT.figures, BOUGHT.row)
    verdict = check(*after(first, OCTOBER | {"interest": 120, "full_payment": None}, rows=None))
    held_back = cost(PURCHASE, (1200, 27))
    assert ends(verdict)[0] == held_back + cost(PURCHASE, (700, 30))
    assert ends(verdict)[1] >= held_back + cost(PURCHASE, (1200, 29), (700, 1))
    assert "This cycle's movements" in verdict.needs["interest"]


def paid_off_in_september(**more):
    """August's 500.00 was paid in time, and 1,200.00 was bought."""
    figures = BOUGHT.figures | {"payments": 500} | more
    return statement("09", 500, figures, f"09-10,PAGO,-500; {BOUGHT.row}")


def test_a_balance_that_was_paid_off_leaves_no_doubt(check):
    verdict = check(*after(paid_off_in_september(), OCTOBER))
    assert (verdict.findings, verdict.statuses["interest"]) == ([], "matches")


def carried(**more):
    """Of August's 1,500.00, 1,200.00 is left. Nothing was bought, so nothing is held back."""
    figures = totals(1200, purchases=0, payments=300, overdue=0) | more
    return statement("09", 1500, figures, "09-10,PAGO,-300")


ALL_PURCHASES = cost(PURCHASE, (1200, 19), (700, 11))


def test_a_carried_balance_is_from_no_cash_to_all_cash(check):
    verdict = check(*after(carried(), {"interest": 61}, card=AT_CLOSING))
    low, high = ends(verdict)
    assert abs(low - ALL_PURCHASES) <= Decimal("0.02")
    assert abs(high - cost(CASH, (1200, 19), (700, 11))) <= Decimal("0.02")
    assert "previous statement" in verdict.json["unverified"][0]["needs"]
    assert "how much of the balance is cash" in verdict.needs["interest"]


def test_a_printed_balance_of_cash_settles_the_next_interest(check):
    right = check(*after(carried(cash_capital=0), {"interest": ALL_PURCHASES}))
    assert right.statuses["interest"] == "matches"
    wrong = check(*after(carried(cash_capital=0), {"interest": ALL_PURCHASES + 1}))
    assert wrong.summary == "error amount_differs interest 1.00"


def test_old_cash_is_at_most_what_is_left_of_the_previous_balance(check):
    # 200.00 of August's is left, and 1,000.00 was bought on the closing day.
    figures = totals(1200, purchases=1000, payments=300, overdue=0)
    first = statement("09", 500, figures, "09-10,PAGO,-300; 09-20,TIENDA,1000")
    verdict = check(*after(first, {"interest": "73.20"}, "10-15,PAGO,-47.90", AT_CLOSING))
    low, high = ends(verdict)
    assert abs(high - low - 200 * 30 * (CASH - PURCHASE)) < Decimal("0.05")


def test_new_cash_that_no_payment_reached_is_surely_cash(check):
    # Of 900.00 in cash, the 300.00 paid may have taken up to 300.00. August left 300.00.
    figures = totals(1200, purchases=0, cash=900, payments=300, overdue=0)
    first = statement("09", 600, figures, "09-10,PAGO,-300; 09-20,RETIRO,900,,,cash")
    verdict = check(*after(first, {"interest": 75}, "10-15,PAGO,-47.90", AT_CLOSING))
    low, high = ends(verdict)
    assert abs(high - cost(CASH, (1200, 24), (1160, 6))) < Decimal("0.05")
    assert abs(high - low - 600 * 30 * (CASH - PURCHASE)) < Decimal("0.15")


@pytest.mark.parametrize(
    ("september", "is_known"),
    [
        ({}, True),
        ({"overdue": None}, True),
        ({"overdue": None, "minimum_payment": "42.23"}, True),
        ({"overdue": None, "minimum_payment": "42.24"}, False),
        ({"overdue": 50, "minimum_payment": "89.84"}, False),
        ({"full_payment": "1207.90", "purchases": 9, "minimum_payment": None}, True),
    ],
)
def test_what_may_be_overdue_keeps_the_next_month_from_being_exact(check, september, is_known):
    # Its minimum is 1,200 / 36 + 7.90 = 41.23.
    verdict = check(*after(carried(cash_capital=0, **september), {"interest": ALL_PURCHASES}))
    assert (verdict.statuses["interest"] == "matches") == is_known


def test_the_previous_balance_may_be_left_out_after_a_printed_total(check):
    verdict = check(*part_paid("movements", previous_balance=None))
    assert (verdict.findings, verdict.needs) == ([], {})


@pytest.mark.parametrize("view", ["rows", "movements"])
def test_a_previous_balance_that_the_totals_belie_was_mistyped(check, view):
    verdict = check(*part_paid(view, previous_balance=1250))
    assert verdict.summary == "review amount_differs previous_balance 42.10"
    assert (verdict.finding["cost"], verdict.statuses["interest"]) == ("0.00", "matches")


@pytest.mark.parametrize(
    ("proved", "severity"), [((1, 1), "error"), ((1, 0), "review"), ((0, 1), "review")]
)
def test_a_broken_link_is_the_banks_only_between_two_of_its_own_files(check, proved, severity):
    first = statement("09", 0, BOUGHT.figures | {"proved": bool(proved[0])}, BOUGHT.row)
    figures = totals(905, payments="507.90", interest="124.58", proved=bool(proved[1]))
    verdict = check(in_a_row(first, statement("10", "1212.90", figures, PART_PAID)), None, CARD)
    assert verdict.summary == f"{severity} amount_differs previous_balance 5.00"
    assert verdict.finding["cost"] == ("5.00" if severity == "error" else "0.00")


def test_records_that_give_another_balance_say_both(check):
    actual = statement("10", 1500, {"interest": 100})
    verdict = check(actual, table(f"{BOUGHT.row}; {PART_PAID}"), CARD)
    assert (
        "carries in 1,500.00, and the history given accounts for 1,207.90"
        in (verdict.needs["interest"])
    )


def test_a_balance_that_is_a_slip_from_the_records_is_asked_about(check):
    verdict = check(statement("10", "1270.90", OCTOBER), table(f"{BOUGHT.row};{PART_PAID}"), CARD)
    assert verdict.summary == "review amount_differs previous_balance 63.00"


@pytest.mark.parametrize("printed", [0, "-92.10"])
def test_a_credit_may_be_carried_as_zero(check, printed):
    # 1,300.00 was paid on 1,207.90, and 7.90 of desgravamen is due only on a debt.
    rows = f"{BOUGHT.row}; 10-10,PAGO,-1300; 11-02,ZARA,300"
    october = statement("10", "1207.90", {"full_payment": printed})
    november = statement("11", printed, {"full_payment": "215.80", "interest": 0})
    verdict = check(in_a_row(october, november), table(rows), CARD)
    assert (verdict.findings, verdict.needs) == ([], {})


def test_a_lone_statement_that_opens_with_a_credit_bears_no_interest(check):
    figures = totals(150, payments=0, interest=4)
    verdict = check(statement("10", -50, figures, METRO), None, CARD)
    assert verdict.summary == "error amount_differs interest 4.00"


def test_a_lone_statements_least_interest_has_charges_as_large_as_the_payment(check):
    verdict = check(*part_paid("october alone", overdue=0))
    # All cash, billed in advance to the due date, would bear only the last five days.
    assert ends(verdict)[0] <= cost(PURCHASE, (700, 30))
    assert ends(verdict)[1] == cost(PURCHASE, ("1207.90", 31), ("1207.90", 19), (700, 11))


def test_where_cash_bears_interest_at_each_closing_the_least_is_on_purchases(check):
    actual, rows, _card = part_paid("october alone", overdue=0)
    assert ends(check(actual, rows, AT_CLOSING))[0] == cost(PURCHASE, (700, 30))


def test_cash_that_is_held_back_like_purchases_raises_the_top(check):
    actual, rows, _card = part_paid("october alone", overdue=0)
    top = ends(check(actual, rows, CARD + "revolving: {cash: like_purchases}\n"))[1]
    assert top == cost(CASH, ("1207.90", 31), ("1207.90", 19), (700, 11))


def test_a_payment_that_came_back_leaves_no_room_for_charges(check):
    # At the kindest it is a new debt, whose interest is held back.
    figures = totals(1000, purchases=0, payments=0, interest=100, overdue=0)
    rows = "10-01,PAGO,-300; 10-01,PAGO DEVUELTO,300"
    verdict = check(statement("10", 1000, figures, rows), None, AT_CLOSING)
    # No document says so, and another rule could save a month's interest on it.
    at_stake = cost(PURCHASE, (300, 30))
    assert ends(verdict)[0] == cost(PURCHASE, (1000, 10), (700, 20)) - at_stake


@pytest.mark.parametrize(("overdue", "findings"), [(100, 0), (0, 1)])
def test_moratory_interest_needs_something_overdue(check, overdue, findings):
    # 12% nominal on 100.00 for the cycle's 30 days is 1.00.
    figures = {"payments": 0, "purchases": 0, "moratory_interest": "0.90", "overdue": overdue}
    card = CARD.replace("69.90", "69.90, moratory: 12")
    verdict = check(statement("10", 1000, figures, ""), None, card)
    assert len(verdict.findings) == findings


def opening(**figures):
    said = {"closing_date": "2025-09-20", "insurance": "7.90"} | figures
    said["capital" if "cash_capital" in said else "revolving_capital"] = 1200
    return CARD + "opening:\n" + "".join(f"  {key}: {value}\n" for key, value in said.items())


@pytest.mark.parametrize(
    ("said", "held_back"),
    [({}, 1200), ({"purchases": 500}, 500), ({"purchases": 500, "refunds": 100}, 600)],
)
def test_an_opening_holds_back_at_most_a_cycle_on_its_purchases(check, said, held_back):
    actual = statement("10", None, {"interest": 70})
    verdict = check(actual, table(PART_PAID), opening(cash_capital=0, **said))
    assert ends(verdict) == (ALL_PURCHASES, ALL_PURCHASES + cost(PURCHASE, (held_back, 31)))
    assert "opening's cycle held back" in verdict.needs["interest"]


@pytest.mark.parametrize(
    ("said", "may_be_cash"),
    [
        ({}, True),
        ({"cash_capital": 0}, False),
        ({"previous_balance": 300, "payments": 300}, False),
        ({"previous_balance": 300, "payments": 299}, True),
    ],
)
def test_an_openings_capital_may_be_cash_unless_it_is_split_or_all_new(check, said, may_be_cash):
    card = opening(deferred_interest=0, **said) + "revolving: {cash: at_closing}\n"
    verdict = check(statement("10", None, {"interest": ALL_PURCHASES + 1}), table(PART_PAID), card)
    assert ("capital is cash" in verdict.needs.get("interest", "")) == may_be_cash
    assert verdict.summaries == ["error amount_differs interest 1.00"] * (not may_be_cash)


def test_a_month_with_no_statement_is_worked_out_from_the_rows(check):
    rows = f"{BOUGHT.row}; {PART_PAID}; 11-15,PAGO,-1032.48"
    first, last = statement("09", 0, BOUGHT.figures), statement("11", "1032.48", {"interest": 0})
    verdict = check(in_a_row(first, last), table(rows), CARD)
    assert (verdict.findings, verdict.needs) == ([], {})
    assert verdict.statuses["previous_balance"] == "matches"


@pytest.mark.parametrize(("day", "is_open"), [(15, False), (16, True), (18, True), (19, False)])
def test_a_due_date_on_a_weekend_may_have_moved_by_up_to_three_days(check, day, is_open):
    rows = table(f"10-01,TIENDA,1200; 11-{day},PAGO,-1207.90")
    card = CARD.replace("cencosud", "peru") + "confirmed: [revolving, mora]\n"
    verdict = check("closing_date: 2025-11-20\ninterest: 500\n", rows, card)
    assert (verdict.finding.get("low") == "0.00") == is_open


def test_a_printed_due_date_has_not_moved(check):
    rows = table("10-01,TIENDA,1200; 11-17,PAGO,-1207.90")
    card = CARD.replace("cencosud", "peru") + "confirmed: [revolving, mora]\n"
    first = statement("10", 0, {"due_date": "2025-11-15"})
    verdict = check(in_a_row(first, statement("11", None, {"interest": "111.71"})), rows, card)
    assert verdict.statuses["interest"] == "matches"  # 1,200 × (20 + 27) days.


def test_an_unknown_rate_goes_from_nothing_to_the_higher_cap_of_two_cycles(check):
    # The cap fell from 115.14% to 113.16% on 1 November.
    daily = (Decimal("2.1514") ** (Decimal(1) / 12) - 1) / 30
    rows = table("10-01,TIENDA,1200; 11-10,PAGO,-507.90")
    card = "extends: cencosud\ninsurance: {amount: 7.90}\n"
    verdict = check("closing_date: 2025-11-20\ninterest: 100\n", rows, card)
    assert ends(verdict) == (0, cost(daily, (1200, 20), (1200, 20), (700, 11)))


@pytest.mark.parametrize(
    ("rows", "figures"),
    [
        ("10-01,ZARA,200", {"minimum_payment": "37.90", "full_payment": "907.90"}),
        ("10-01,ZARA,200", {"minimum_payment": "57.90", "full_payment": "1807.90"}),
        ("10-01,ZARA,200; 10-05,PAGO,-100", {"interest": 9}),
    ],
    ids=["at the floor", "more capital", "nothing was due"],
)
def test_the_signs_of_a_debt_before_the_first_row(check, rows, figures):
    verdict = check(statement("10", None, figures), table(rows), CARD)
    assert "debt before your first row" in verdict.finding["question"]
    assert verdict.finding["field"] == list(figures)[-1]


def test_a_payment_of_just_what_was_owed_is_no_sign_of_an_earlier_debt(check):
    rows = table("09-01,ZARA,200; 10-05,PAGO,-207.90")
    verdict = check(statement("10", None, {"interest": 9}), rows, CARD)
    assert verdict.summary == "error amount_differs interest 9.00"


def test_a_payment_when_nothing_was_due_needs_a_figure_that_is_too_high(check):
    rows = table("10-01,ZARA,200; 10-05,PAGO,-100")
    assert check(statement("10", None, {"interest": 0}), rows, CARD).findings == []


@pytest.mark.parametrize("paid", ["208.40", "900"])
def test_a_payment_of_more_than_was_owed_that_the_bank_counts_is_a_sign_too(check, paid):
    rows = table(f"09-01,ZARA,200; 10-05,PAGO,-{paid}")
    verdict = check(statement("10", None, {"interest": 9, "payments": paid}), rows, CARD)
    assert "debt before your first row" in verdict.finding["question"]


def test_after_an_opening_a_month_with_no_rows_is_known(check):
    card = opening(cash_capital=0, deferred_interest=0)
    interest = cost(PURCHASE, (1200, 30))
    verdict = check(statement("10", None, {"interest": interest}), None, card + "confirmed: [mora]")
    assert verdict.findings == []
    assert verdict.shown["previous_balance"] == "1207.90"


def test_an_opening_that_does_not_say_what_is_overdue_leaves_the_next_month_open(check):
    card = opening(cash_capital=0, deferred_interest=0, overdue=50)
    verdict = check(statement("10", "1257.90", {"interest": 70}), table(PART_PAID), card)
    assert verdict.findings == []
    assert "overdue amount is made of" in verdict.needs["interest"]


def test_an_openings_cash_may_have_been_held_back_too(check):
    card = opening(cash_capital=0, purchases=500, cash=200)
    verdict = check(statement("10", None, {"interest": 70}), table(PART_PAID), card)
    assert ends(verdict)[1] == ALL_PURCHASES + cost(PURCHASE, (700, 31))


def test_a_printed_balance_of_cash_takes_the_place_of_the_rows(check):
    first = statement("09", 0, BOUGHT.figures | {"cash_capital": 1200}, "09-20,TIENDA,1200")
    interest = cost(PURCHASE, (1200, 1)) + cost(CASH, (1200, 19), (700, 11))
    verdict = check(*after(first, {"interest": interest}, card=AT_CLOSING))
    assert (verdict.findings, verdict.statuses["interest"]) == ([], "matches")


def test_a_statement_from_before_the_records_is_judged_alone(check):
    actual = statement("09", 0, BOUGHT.figures)
    verdict = check(actual, table("11-01,ZARA,50"), CARD)
    assert (verdict.findings, list(verdict.needs)) == ([], ["purchases"])


def test_only_the_payment_of_the_days_after_a_weekend_is_moved(check):
    # In time, 1,200.00 has no interest. Were the last day's 500.00 moved too, neither would it.
    rows = table("10-01,TIENDA,1200; 11-17,PAGO,-700; 11-20,PAGO,-507.90")
    card = CARD.replace("cencosud", "peru") + "confirmed: [revolving, mora]\n"
    verdict = check("closing_date: 2025-11-20\ninterest: 112\n", rows, card)
    assert ends(verdict)[0] == cost(PURCHASE, (1200, 20), (1200, 25), ("507.90", 5))


@pytest.mark.parametrize(("day", "may_be_late"), [(15, False), (16, True)])
def test_a_lone_statement_with_no_payment_by_the_due_date_may_have_mora(check, day, may_be_late):
    actual = statement("10", 1000, {"interest": 100}, f"10-{day},PAGO,-100")
    estimates = [entry["field"] for entry in check(actual, None, CARD).shown["unverified"]]
    assert ("moratory_interest" in estimates) == may_be_late


@pytest.mark.parametrize(("overdue", "most"), [(100, "1.00"), (None, "10.00")])
def test_a_lone_statements_mora_is_at_most_a_cycle_on_what_is_overdue(check, overdue, most):
    figures = {"moratory_interest": 50, "overdue": overdue}
    card = CARD.replace("69.90", "69.90, moratory: 12")
    assert check(statement("10", 1000, figures, ""), None, card).finding["expected"] == most


@pytest.mark.parametrize(("billed", "are_known"), [("210.52", True), ("210.53", False)])
def test_cuotas_within_a_twentieth_of_the_known_plans_show_that_there_is_no_other(
    check, billed, are_known
):
    first = statement("09", 0, {"cuotas": billed, "full_payment": billed}, "09-01,TV,1200,6,0")
    second = statement("10", billed, {"total_debt": 5000}, f"10-10,PAGO,-{billed}")
    card = CARD.replace("cencosud", "peru").replace("7.90", "0")
    verdict = check(in_a_row(first, second), None, card)
    assert ("table of cuotas" in verdict.needs.get("total_debt", "")) != are_known
