"""What is unknown has bounds, so a check can fail on the files that people really have."""

from decimal import Decimal

import pytest

from tests.support.audit_stories import in_a_row
from tests.support.command import tarjeta
from tests.support.life_stories import (
    BOUGHT,
    CARD,
    METRO,
    WITH_MEMBERSHIP,
    files,
    statement,
    table,
    totals,
)

PART_PAID = f"10-10,PAGO RECIBIDO,-507.90; {METRO}"
# 1,200 × 27 days held back (64.17) + 1,200 × 19 days (45.16) + 700 × 11 days (15.25).
RIGHT = Decimal("124.58")


def october(interest):
    return totals(900, payments="507.90", interest=interest)


def ends(entry):
    return Decimal(entry["low"]), Decimal(entry["high"])


@pytest.mark.parametrize("view", ["october alone", "figures"])
def test_interest_inside_its_range_is_never_called_a_match(check, view):
    verdict = check(*files(BOUGHT, PART_PAID, october(RIGHT), view))
    [entry] = [entry for entry in verdict.json["unverified"] if entry["field"] == "interest"]
    low, high = ends(entry)
    assert 0 < low < RIGHT < high < 2 * RIGHT
    assert (verdict.findings, verdict.json["assurance"]) == ([], "bounded")
    assert Decimal(verdict.json["could_hide"]["PEN"]) == RIGHT - low
    assert not tarjeta("check", verdict.folder).out.startswith("Matches")


@pytest.mark.parametrize("view", ["october alone", "figures"])
def test_interest_above_its_range_is_an_error_of_at_least_the_distance(check, view):
    verdict = check(*files(BOUGHT, PART_PAID, october(300), view))
    low, high = ends(verdict.finding)
    assert low <= RIGHT <= high == Decimal(verdict.finding["expected"])
    assert (verdict.code, Decimal(verdict.overcharge["PEN"])) == (1, 300 - high)
    assert "al menos" in tarjeta("claim", verdict.folder).words


def test_with_no_rate_the_legal_cap_is_the_bound(check):
    actual, _rows, _card = files(BOUGHT, PART_PAID, october(RIGHT), "october alone")
    card = "extends: peru\nclosing_day: 20\ndue_day: 15\n"
    assert check(actual, None, card).findings == []
    actual, _rows, _card = files(BOUGHT, PART_PAID, october(500), "october alone")
    assert [f["field"] for f in check(actual, None, card).findings] == ["interest"]


def test_a_lone_statement_that_shows_its_previous_balance_paid_in_time_bears_little(check):
    # At most 1,207.90 of cash for the 19 days before the payment: 48 at 109.90%.
    paid = f"10-10,PAGO RECIBIDO,-1207.90; {METRO}"
    billed = totals(200, payments="1207.90", interest="109.33")
    finding = check(*files(BOUGHT, paid, billed, "october alone")).finding
    assert (finding["field"], finding["low"]) == ("interest", "0.00")
    assert Decimal(finding["high"]) < 55


def test_a_first_statement_with_only_purchases_bears_no_interest(check):
    actual = statement("10", 0, totals(200, payments=0, cash=0, interest="9.50"))
    assert check(actual, None, CARD).summary == "error amount_differs interest 9.50"


def test_a_previous_balance_with_nothing_before_it_is_only_a_starting_point(check):
    verdict = check(*files(BOUGHT, PART_PAID, october(RIGHT), "october alone"))
    assert "previous_balance" not in verdict.needs
    compared = tarjeta("statement", verdict.folder, "--format", "json").json["statements"][0]
    assert "previous_balance" not in [entry["field"] for entry in compared["comparison"]]


@pytest.mark.parametrize("view", ["rows", "both"])
def test_a_reversal_that_the_bank_never_made_is_not_dropped_in_silence(check, view):
    # 120.00 short: 64.17 + 45.16 + 120 × 11 days (2.61).
    billed = totals(320, payments="1207.90", interest="111.94")
    rows, promised = f"10-10,PAGO RECIBIDO,-1207.90; {METRO}", "10-02,EXTORNO MEMBRESIA,-120"
    finding = check(*files(WITH_MEMBERSHIP, rows, billed, view, only_ours=promised)).finding
    assert (finding["code"], finding["cost"]) == ("payment_missing", "231.94")
    assert "confirm this credit" in finding["question"]


@pytest.mark.parametrize("period", [{}, {"period_start": "2025-09-21"}], ids=["implied", "printed"])
@pytest.mark.parametrize("listed", [True, False])
@pytest.mark.parametrize(("interest", "faults"), [("146.76", []), ("161.76", ["15.00"])])
def test_a_long_cycle_is_not_a_missing_statement(check, period, listed, interest, faults):
    # The closing moves to 5 November: 64.17 + 45.16 + 700 × 27 days (37.43).
    first = statement("09", 0, BOUGHT.figures, BOUGHT.row if listed else None)
    figures = october(interest) | period | {"closing_date": "2025-11-05", "due_date": "2025-12-01"}
    second = statement("11", "1207.90", figures, PART_PAID if listed else None)
    rows = None if listed else table(f"{BOUGHT.row};{PART_PAID}")
    verdict = check(in_a_row(first, second), rows, CARD)
    assert ([f["difference"] for f in verdict.findings], verdict.needs) == (faults, {})


@pytest.mark.parametrize(("interest", "faults"), [("150.00", []), ("190.00", ["interest"])])
def test_a_lone_statements_printed_period_says_how_many_days_bear_interest(check, interest, faults):
    # Had it all been bought as the cycle before began: 1,000 × (31 + 19) + 900 × 31 days = 154.29.
    # A cycle of the usual length would allow about 120.
    figures = totals(900, payments=100, purchases=0, interest=interest, overdue=0)
    figures |= {"period_start": "2025-09-01"}
    actual = statement("10", 1000, figures, "09-20,PAGO RECIBIDO,-100")
    assert [finding["field"] for finding in check(actual, None, CARD).findings] == faults


def test_a_bonificacion_that_was_denied_is_named(check):
    card = "extends: nicaragua-bonificacion\nclosing_day: 20\ndue_day: 14\nrates: {purchase: 45}\n"
    rows = "date,amount,type\n2025-10-01,3650,purchase\n2025-11-10,3650,payment\n"
    # 3,650 × 45% × 20 / 365 = 90.00, which paying the contado in time takes back.
    first = "closing_date: 2025-10-20\ninterest: 90\nbalance: 3740\nfull_payment: 3650\n"
    second = "closing_date: 2025-11-20\nprevious_balance: 3740\npayments: 3650\ninterest: 0\n"
    given = check(in_a_row(first, second + "balance: 0\nfull_payment: 0\n"), rows, card)
    assert given.findings == []
    denied = check(in_a_row(first, second + "balance: 90\nfull_payment: 90\n"), rows, card)
    assert (denied.finding["cause"], denied.finding["cost"]) == ("grace_denied", "90.00")
    assert "bonificación" in denied.finding["message"]
