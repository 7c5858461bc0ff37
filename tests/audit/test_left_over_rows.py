"""Rows that only one list has, beside rows that look like them and must not excuse them."""

import datetime as dt

import pytest

from tarjeta_cli.model.causes import PostedLate
from tarjeta_cli.model.finding import Question
from tests.support.audit_stories import in_a_row
from tests.support.life_stories import CARD, statement, table

NO_PREMIUM = CARD.replace("7.90", "0")
BOTH = "10-03,METRO,200; 10-12,WONG,310"
HEADER = "date,description,amount,currency\n"
BOUGHT = HEADER + "2025-09-01,TIENDA,600,PEN\n2025-09-01,LIBROS,100,USD\n"


@pytest.fixture
def compare(audit):
    def run(ours, theirs, *later, dollars="", **figures):
        actual = in_a_row(statement("10", 0, {"cuotas": 0} | figures, f"{BOTH};{theirs}"), *later)
        rows = table(f"{BOTH};{ours}")
        if dollars:
            rows = rows.replace("\n", ",PEN\n").replace("type,PEN", "type,currency")
            rows += f"2025-10-01,LIBROS,{dollars},,,,USD\n"
        return audit(actual, rows, NO_PREMIUM)

    return run


def days_of(result, description):
    rows = (row for checked in result.audit.statements for row in checked.movements)
    return [row.date.day for row in rows if row.description == description]


@pytest.mark.parametrize(
    ("ours", "theirs", "day"),
    [
        ("10-05,UNO,70", "10-08,UNO,70", 8),
        ("10-05,UNO,-70,,,payment", "10-08,UNO,-70,,,payment", 5),
        ("10-08,UNO,-70,,,payment", "10-06,UNO,-70,,,payment", 6),
    ],
    ids=["a purchase", "a payment", "a payment that the bank dates earlier"],
)
def test_the_banks_day_counts_but_for_a_payment_that_it_dates_later(compare, ours, theirs, day):
    assert days_of(compare(ours, theirs), "UNO") == [day]


@pytest.mark.parametrize(("last", "severity"), [("10-12", "review"), ("10-13", "error")])
def test_one_charge_after_the_last_record_is_asked_about(compare, last, severity):
    result = compare(f"{last},PAGO,-9", f"{last},PAGO,-9; 10-13,CINE,30")
    assert result.summary == f"{severity} unknown_charge purchases 30.00"


@pytest.mark.parametrize("credit", ["10-06,DEVOLUCION ZARA,-10", "10-01,DEVOLUCION CINE,-10"])
def test_a_refund_of_another_shop_or_from_before_does_not_lower_an_unknown_charge(compare, credit):
    assert compare("", f"10-05,CINE,30; {credit}").finding.cost == 30


@pytest.mark.parametrize(
    ("ours", "theirs", "question"),
    [
        ("10-05,PAGO,-90", "", Question.OTHER_CURRENCY),
        ("10-05,PAGO,-90", "10-05,PAGO,-80", Question.OTHER_CURRENCY),
        ("10-05,PAGO,-90", "10-05,PAGO,-100", None),
        ("10-05,DEVOLUCION METRO,-90", "", Question.CREDIT_PROMISED),
        ("10-05,PAGO,-90; 10-05,PAGO,-90", "10-05,PAGO,-90", Question.ROW_TWICE),
    ],
)
def test_only_a_payment_that_is_short_may_have_paid_the_dollars(compare, ours, theirs, question):
    assert compare(ours, theirs, dollars=100).finding.question is question


def test_a_payment_that_the_next_statement_lists_went_to_no_dollars(compare):
    later = statement("11", None, {"cuotas": 0}, "10-22,PAGO,-90")
    finding = compare("10-10,PAGO,-90", "", later, dollars=100).finding
    assert finding.question is None
    assert finding.causes == (PostedLate(90, dt.date(2025, 10, 10), dt.date(2025, 10, 22)),)


def test_a_payment_that_only_the_next_sum_has_names_no_day(compare):
    finding = compare("10-10,PAGO,-90", "", statement("11", None, {"payments": 90})).finding
    assert (finding.code, finding.cost, finding.causes) == ("payment_missing", 0, ())


def test_a_purchase_that_was_not_billed_is_not_settled_by_the_next_sum(compare):
    result = compare("10-10,CINE,90", "", statement("11", None, {"purchases": -90}))
    assert result.summaries[0] == "review amount_differs purchases -90.00"


def test_a_days_purchases_are_summed_apart_from_its_payment(compare):
    ours = "10-05,ZARA,30; 10-05,PAGO,-500; 10-05,ZARA,70"
    assert [f.code for f in compare(ours, "10-05,ZARA,45; 10-05,ZARA,55").findings] == [
        "payment_missing"
    ]


def test_an_early_fare_that_was_not_billed_does_not_take_the_place_of_later_ones(compare):
    result = compare("09-21,BUS,5; 10-08,BUS,5; 10-12,BUS,5", "10-11,BUS,5; 10-19,BUS,5")
    assert (result.finding.row.date, result.finding.cost) == (dt.date(2025, 9, 21), -5)


def test_a_loan_takes_its_count_from_the_table(audit):
    line = {"date": "2025-10-01", "amount": 1200, "number": "1 of 6", "tea": 0, "cuota": 200}
    actual = statement("10", 0, {"cuota_rows": [line]}, "10-01,PRESTAMO,1200,,,loan")
    [row] = audit(actual, None, NO_PREMIUM).last.movements
    assert (row.cuotas, row.tea) == (6, 0)


def test_records_after_an_opening_cover_its_next_cycle_although_they_have_no_row_in_it(audit):
    card = NO_PREMIUM + "opening: {closing_date: 2025-08-20, capital: 0, full_payment: 0}\n"
    actual = in_a_row(
        statement("08", None, {"cuotas": 0}, "08-05,GRIFO,70; 08-06,PAGO,-70"),
        statement("09", 0, {"cuotas": 0}, "09-05,CINE,30"),
        statement("10", 30, {"cuotas": 0}, BOTH),
    )
    assert audit(actual, table(BOTH), card).summary == "review unknown_charge purchases 30.00"


def test_a_charge_of_the_cycle_after_the_records_is_not_judged(audit):
    later = statement("11", 510, {"cuotas": 0}, "11-05,CINE,30")
    result = audit(
        in_a_row(statement("10", 0, {"cuotas": 0}, BOTH), later), table(BOTH), NO_PREMIUM
    )
    assert (result.findings, result.needs) == ([], {})


def credited(soles, dollars, **more):
    return in_a_row(
        statement("10", 600, {"payments": soles, **more}),
        statement("10", 100, {"payments": dollars, "currency": "USD"}),
    )


def test_only_a_payment_in_soles_can_have_gone_to_the_dollars(audit):
    rows = BOUGHT + "2025-10-09,ZARA,350,PEN\n2025-10-10,PAGO,-950,PEN\n"
    result = audit(credited(600, 100), rows, NO_PREMIUM)
    *_september, soles, dollars = result.audit.statements
    assert [(row.kind, row.amount) for row in soles.movements] == [
        ("purchase", 350),
        ("payment", 600),
    ]
    assert [(row.kind, row.amount) for row in dollars.movements] == [("payment", 100)]


def test_a_payment_that_was_not_converted_has_no_spread(audit):
    rows = BOUGHT + "2025-10-10,PAGO,-600,PEN\n2025-10-10,PAGO,-100,USD\n"
    assert audit(credited(590, 100), rows, NO_PREMIUM).summary.endswith("payments -10.00")
