"""Events and slips as people really write them, and the faults that must still show beside them."""

import json
from decimal import Decimal

import pytest

from tests.support.audit_stories import in_a_row
from tests.support.command import tarjeta
from tests.support.life_stories import (
    BOUGHT,
    CARD,
    IN_CUOTAS,
    METRO,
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

BOUNCED = "10-02,PAGO CON CHEQUE,-700; 10-04,{wording},700"


@pytest.mark.parametrize("view", ["rows", "movements"])
@pytest.mark.parametrize("wording", ["CHEQUE RECHAZADO", "DEVOLUCION DE CHEQUE SIN FONDOS"])
def test_a_cheque_that_came_back_is_no_fee(check, view, wording):
    verdict = check(*part_paid(view, more=BOUNCED.format(wording=wording)))
    assert (verdict.findings, verdict.needs) == ([], {})


def test_the_fee_for_a_cheque_stays_a_fee(check):
    more = BOUNCED.format(wording="CHEQUE DEVUELTO") + "; 10-04,COMISION CHEQUE DEVUELTO,25"
    verdict = check(*part_paid("movements", more=more, fees=25, **carrying(25)))
    assert (verdict.findings, list(verdict.needs)) == ([], ["fees"])


@pytest.mark.parametrize(("day", "is_asked"), [("09", True), ("10", False), ("02", False)])
def test_a_debit_in_the_week_after_an_equal_payment_may_be_its_return(check, day, is_asked):
    # As a purchase, it would leave September paid in full.
    more = f"10-02,PAGO,-700; 10-{day},CHQ 0012,700"
    verdict = check(*part_paid(more=more, payments=None, purchases=None))
    assert verdict.finding["severity"] == ("review" if is_asked else "error")
    assert ("come back" in verdict.finding["message"]) == is_asked


@pytest.mark.parametrize("sums", [{}, {"payments": None, "purchases": None}])
@pytest.mark.parametrize("typed", [METRO, "10-10,PAGO RECIBIDO,-507.90", "10-20,DESGRAVAMEN,7.90"])
def test_a_typed_list_may_lack_rows_that_the_statement_counts(check, typed, sums):
    figures = {name: value for name, value in (OCTOBER | sums).items() if value is not None}
    first = statement("09", 0, BOUGHT.figures, BOUGHT.row)
    actual = in_a_row(first, statement("10", "1207.90", figures, typed))
    verdict = check(actual, table(f"{BOUGHT.row};{PART_PAID}"), CARD)
    assert (verdict.findings, verdict.needs) == ([], {})


@pytest.mark.parametrize(("typed", "severity"), [(20, "review"), (2, "review"), (100, "error")])
def test_a_row_may_lack_a_digit(check, typed, severity):
    rows = "10-10,PAGO RECIBIDO,-507.90"
    story = files(
        BOUGHT, rows, OCTOBER, "both", only_ours=f"10-12,METRO,{typed}", only_theirs=METRO
    )
    assert check(*story).finding["severity"] == severity


def test_a_row_of_three_digits_may_lack_its_first(check):
    october = totals("1186.60", payments="507.90", interest="124.58", purchases="486.60")
    ours, theirs = "10-12,METRO,86.60", "10-12,METRO,486.60"
    paid = "10-10,PAGO RECIBIDO,-507.90"
    verdict = check(*files(BOUGHT, paid, october, "both", only_ours=ours, only_theirs=theirs))
    assert verdict.summary == "review amount_differs purchases 400.00"


def test_a_payment_of_the_wrong_year_is_asked_about(check):
    actual, rows, card = part_paid("both")
    verdict = check(actual, rows.replace("2025-10-10", "2024-10-10"), card)
    assert verdict.summary == "review payment_missing payments -507.90"


def test_a_refund_that_the_last_statement_lacks_may_still_come(check):
    verdict = check(*part_paid(more="10-05,DEVOLUCION TIENDA,-80"))
    assert (verdict.code, verdict.finding["code"]) == (0, "payment_missing")


def test_a_refund_that_the_next_statement_lacks_too_is_an_error(check):
    actual, rows, card = part_paid("both", more="")
    november = statement("11", "1032.48", {"payments": "1032.48"}, "11-10,PAGO,-1032.48")
    rows += table("10-05,DEVOLUCION TIENDA,-80; 11-10,PAGO,-1032.48").partition("\n")[2]
    verdict = check(actual + in_a_row(november), rows, card)
    assert verdict.summary == "error payment_missing purchases -80.00"


def test_a_typed_sum_of_reversals_counts_in_the_total(check):
    october = totals(80, payments="1327.90", purchases=200, reversals=120)
    october["minimum_payment"] = "37.90"
    verdict = check(*files(WITH_MEMBERSHIP, "", october, "figures"))
    assert verdict.findings == []
    assert verdict.statuses["full_payment"] == "matches"


def with_table(price, day="2025-08-25", cuota=300):
    row = {"number": "1 de 6", "date": day, "amount": price, "tea": 0, "cuota": cuota}
    return statement("09", 0, totals(0, purchases=0, cuotas=cuota) | {"cuota_rows": [row]})


@pytest.mark.parametrize(
    ("price", "severity"), [(180, "review"), (1080, "review"), (1200, "error")]
)
def test_a_cuota_rows_price_may_be_mistyped(check, price, severity):
    assert check(with_table(price), None, CARD).finding["severity"] == severity


@pytest.mark.parametrize("has_list", [False, True])
@pytest.mark.parametrize(("price", "severity"), [(1200, "error"), (1080, "review")])
def test_a_plan_at_another_price_than_the_holders_is_a_finding(check, has_list, price, severity):
    actual = json.loads(with_table(1800)) | ({"movements": []} if has_list else {})
    rows = table(IN_CUOTAS.row.replace("1800", str(price)))
    finding = check(json.dumps(actual), rows, CARD).finding
    assert (finding["severity"], finding["difference"]) == (severity, f"{1800 - price}.00")


def test_cuotas_without_interest_may_be_abbreviated(check):
    rows = table("08-25,LAPTOP 6 CUOTAS S/INTERESES,1800,6")
    assert check(statement("09", 0, IN_CUOTAS.figures), rows, CARD).findings == []


def mid_life(**changes):
    """September carries 1,000.00 that was paid in full, so its past is unknown."""
    first = BOUGHT.figures | {"payments": 1000, "overdue": 0}
    first = {name: value for name, value in (first | changes).items() if value is not None}
    october = {k: v for k, v in (OCTOBER | carrying(60) | changes).items() if v is not None}
    actual = in_a_row(
        statement("09", 1000, first, f"{BOUGHT.row}; 09-01,PAGO,-1000"),
        statement("10", "1207.90", october, PART_PAID),
    )
    return actual, None, CARD


def test_a_total_that_left_no_room_for_a_cuota_leaves_none_next_month(check):
    assert check(*mid_life(cuotas=None)).summary == "error sum_mismatch full_payment 60.00"


def test_one_slip_in_the_previous_balance_is_asked_about_once(check):
    first = statement("09", 1000, BOUGHT.figures | {"payments": 1000})
    verdict = check(in_a_row(first, statement("10", "2107.90", OCTOBER)), None, CARD)
    assert (verdict.finding["severity"], verdict.finding["difference"]) == ("review", "900.00")


def test_a_denied_bonificacion_costs_the_interest_that_came_with_it(check):
    # At 36.5%, 1,000.00 costs 1.00 a day: 20 days to the closing, and 20 more until it was paid.
    card = "extends: nicaragua-bonificacion\nclosing_day: 20\nrates: {purchase: 36.5}\n"
    first = {"interest": 20, "balance": 1020, "full_payment": 1000}
    second = {"interest": 20, "balance": 40, "full_payment": 40}
    actual = in_a_row(
        statement("10", 0, first, "10-01,TIENDA,1000"),
        statement("11", 1020, second, "11-10,PAGO,-1000"),
    )
    verdict = check(actual, None, card)
    assert verdict.finding["cause"] == "grace_denied"
    # Its method is still open, so the kindest of them may explain a little of that interest.
    assert 39 < Decimal(verdict.overcharge["NIO"]) <= 40
    assert "charged at least" in tarjeta("check", verdict.folder).out


def test_the_line_advised_for_a_membership_is_a_whole_one(check):
    rows = f"{BOUGHT.row}; 09-14,MEMBRESIA ANUAL,120"
    actual = statement("09", 0, WITH_MEMBERSHIP.figures, rows)
    line = check(actual, None, CARD).needs["fees"].split("“")[-1].rstrip("”.").replace("\xa0", " ")
    verdict = check(actual, None, CARD + line.replace("…", "120", 1).replace("…", "9"))
    assert (verdict.findings, verdict.needs) == ([], {})


@pytest.mark.parametrize("kind", ["", "reversal"])
def test_a_reversal_is_of_the_charge_that_it_names_with_or_without_its_type(check, kind):
    rows = f"10-10,PAGO,-1207.90; {METRO}; 10-14,EXTORNO SEGURO DESGRAVAMEN,-7.90,,,{kind}"
    verdict = check(*files(BOUGHT, rows, totals(200, insurance=0), "rows"))
    assert (verdict.findings, verdict.needs) == ([], {})
