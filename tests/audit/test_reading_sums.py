"""What a reading makes of sums of movements, and of a table of cuotas, that its rows don't give."""

import datetime as dt
from decimal import Decimal

import pytest

from tarjeta_cli.audit.reading.flows import holdings
from tarjeta_cli.audit.reading.plans import with_ended_plan
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Question
from tarjeta_cli.model.needs import Missing
from tests.audit.free_card import BOUGHT, METRO, PAID, UNTOLD, Read, april, march, may, plus

OWN = f"{BOUGHT}; {METRO}; {PAID}"


@pytest.mark.parametrize(
    ("figure", "ours", "printed", "added"),
    [
        ("interest", {"moratory_interest": 3, "cuota_interest": 5}, {}, [3, 5, 8]),
        ("interest", {"moratory_interest": 3}, {"moratory_interest": 3}, []),
        ("interest", {"moratory_interest": 3}, {"moratory_interest": 0}, [3]),
        ("payments", {"reversals": 4, "interest_adjustment": -2}, {}, [4, 2, 6]),
        ("payments", {"refunds": 7}, {"refunds": 7}, [7]),
        ("payments", {}, {}, []),
        ("purchases", {"reversals": 4, "refunds": 7}, {}, [-4]),
    ],
)
def test_what_a_figure_may_hold_of_those_with_no_line(figure, ours, printed, added):
    found = holdings(Figure(figure), dict.fromkeys(Figure, 0) | ours, printed)
    assert [amount for amount, _group in found] == added


@pytest.mark.parametrize(
    ("figures", "undated", "question"),
    [
        ({"purchases": "200.50"}, [("purchase", "0.50")], Question.RECORDS_SHORT),
        ({"purchases": "199.50"}, [("refund", "0.50")], Question.ROW_MISTYPED),
        ({"purchases": 2000}, [("purchase", 1800)], Question.ROW_MISTYPED),
        (
            {"purchases": 250, "refunds": 20},
            [("purchase", 70), ("refund", 20)],
            Question.RECORDS_SHORT,
        ),
        ({"payments": "400.50"}, [("payment", "0.50")], None),
        ({"payments": "399.50"}, [("payment", "399.50")], Question.ROW_MISTYPED),
    ],
)
def test_what_a_sum_has_beyond_the_holders_rows_has_no_date(figures, undated, question):
    read = Read(march(), april(1000, **figures), own=OWN)
    assert read.undated == [(kind, Decimal(amount)) for kind, amount in undated]
    assert [asked for *_figure, asked in read.mismatches] == ([question] if question else [])
    assert read.draft.unsettled == ({} if question else {"payments": Missing.MOVEMENTS})


@pytest.mark.parametrize(("printed", "undated"), [("200.05", 0), ("200.06", 1)])
def test_a_sum_within_the_tolerance_is_that_of_the_rows(printed, undated):
    read = Read(march(), april(1000, purchases=printed), own=OWN, tolerance="0.05")
    assert len(read.undated) == undated


def test_a_sum_shows_that_the_bank_lacks_a_row_however_small():
    read = Read(march(), april(1000, purchases=200), own=f"{OWN}; 04-02,PAN,0.50")
    assert (read.left_out, read.undated) == ([Decimal("0.50")], [])


@pytest.mark.parametrize(
    ("figures", "left_out"),
    [
        ({"cash": 0, "purchases": 300}, []),
        ({"cash": 0, "purchases": 200}, [100]),
        ({"cash": 100, "payments": 0, "purchases": 600}, [400]),
    ],
)
def test_only_cash_may_be_printed_as_nothing_and_be_among_the_purchases(figures, left_out):
    read = Read(march(), april(1000, **figures), own=f"{OWN}; 04-02,RETIRO,100,,,cash")
    assert read.left_out == left_out


def test_purchases_may_be_printed_before_the_part_of_a_refund_that_no_plan_took():
    # Of a refund of 500, 200 undoes the month's purchase and 300 goes to the plan.
    first = march("03-01,TV,1800,6,0", cuotas=300, full_payment=300)
    rows = f"{METRO}; 04-10,PAGO,-300; 04-12,DEVOLUCION,-500,,,refund"
    read = Read(first, april(300, rows, purchases=-100))
    assert read.draft.run.statement.figures["paid_ahead"] == 300
    assert (read.undated, read.mismatches) == ([], [])


@pytest.mark.parametrize(
    ("row", "figures", "left_out"),
    [
        ("PAN,0.03", {}, ["0.03"]),
        ("PAN,0.02", {}, []),
        ("PAN,50", {"purchases": 250}, []),
        ("ABONO,-50,,,payment", {}, [50]),
        ("ABONO,-50,,,payment", {"payments": 450}, []),
        ("DEVUELTO,50,,,returned_payment", {"payments": 400}, [50]),
        ("DEVOLUCION,-50,,,refund", {"purchases": 200}, [50]),
        ("DEVOLUCION,-50,,,refund", {"purchases": 150}, []),
        ("DEVOLUCION,-50,,,refund", {"refunds": 50}, []),
        ("EXTORNO COMISION,-50,,,reversal", {}, [50]),
    ],
)
def test_the_total_shows_a_row_to_be_missing_unless_a_sum_has_it(row, figures, left_out):
    second = april(1000, interest=0, full_payment=800, **figures)
    read = Read(march(None), second, own=f"{OWN}; 04-11,{row}")
    assert read.left_out == list(map(Decimal, left_out))


@pytest.mark.parametrize(
    ("first", "figures", "question"),
    [
        ({}, {"full_payment": 800}, None),
        ({}, {"full_payment": "800.50", "cuotas": "0.50"}, Question.CREDIT_PROMISED),
    ],
)
def test_a_missing_refund_may_be_in_a_plan_that_we_do_not_know(first, figures, question):
    own = f"{OWN}; 04-11,DEVOLUCION,-50,,,refund"
    read = Read(march(None, **first), april(1000, interest=0, **figures), own=own)
    assert [departure.question for departure in read.draft.departures] == [question]


@pytest.mark.parametrize(
    ("figures", "undated"),
    [
        ({"reversals": 30, "full_payment": 570}, [("reversal", 30)]),
        ({"reversals": "0.50", "full_payment": "599.50"}, [("reversal", Decimal("0.50"))]),
        ({"moved_to_cuotas": 30, "full_payment": 570}, [("to_cuotas", 30)]),
        ({"reversals": 30, "full_payment": 600}, []),
        ({"reversals": 0, "full_payment": 570}, []),
        ({"fees": "-0.50", "full_payment": "599.50"}, [("reversal", Decimal("0.50"))]),
    ],
)
def test_a_credit_that_only_a_sum_shows_counts_if_the_total_has_it(figures, undated):
    assert Read(march(), april(1000, PAID, interest=0, **figures)).undated == undated


def test_a_printed_sum_of_reversals_adds_only_what_the_rows_lack():
    rows = f"{PAID}; 04-11,EXTORNO COMISION,-10,,,reversal"
    second = april(1000, rows, interest=0, reversals=30, full_payment=570)
    assert Read(march(), second).undated == [("reversal", 20)]


@pytest.mark.parametrize(
    ("figures", "put_back"),
    [
        ({"purchases": 200}, [200]),
        ({"full_payment": 800}, [200]),
        ({"purchases": 200, "full_payment": 850}, [200]),
        ({"purchases": 200, "full_payment": 600}, []),
        ({"purchases": 200, "full_payment": 800, "proved": True}, []),
        ({"purchases": 0}, []),
        ({"full_payment": 850}, []),
        ({}, []),
    ],
)
def test_a_typed_list_lacks_a_row_that_a_sum_or_the_total_has(figures, put_back):
    read = Read(march(), april(1000, PAID, interest=0, **figures), own=OWN)
    assert [row.amount for row in read.draft.put_back] == put_back


@pytest.mark.parametrize(("place", "is_found"), [(12, True), (13, False)])
def test_twelve_missing_rows_are_tried_one_by_one(place, is_found):
    rows = ";".join(f"04-01,METRO,{100 + number}" for number in range(1, 14))
    read = Read(march(), april(1000, PAID, purchases=100 + place), own=f"{BOUGHT};{rows};{PAID}")
    assert [row.amount for row in read.draft.put_back] == [100 + place] * is_found


def plan(day, number, **more):
    """1,200.00 in six cuotas of 200.00."""
    row = {"date": f"2025-{day}", "amount": 1200, "number": f"{number} of 6", "tea": 0}
    return row | {"cuota": 200 if number else None} | more


@pytest.mark.parametrize(
    ("row", "is_new"),
    [
        (plan("03-21", 1), True),
        (plan("04-19", 0), True),
        (plan("03-20", 1), False),
        (plan("04-15", 1), False),
        (plan("03-21", 2), False),
    ],
    ids=["first day", "not billed yet", "before", "replanned on the due date", "second cuota"],
)
def test_a_plan_that_only_the_table_has_is_a_movement_if_it_began_in_the_cycle(row, is_new):
    read = Read(april(0, "", cuota_rows=[row]))
    assert [each.amount for each in read.month.rows] == [1200] * is_new


@pytest.mark.parametrize(("balance", "left"), [(800, 800), (None, 800), (500, 500)])
def test_the_table_corrects_the_balance_of_a_running_plan(balance, left):
    first = march("03-01,TV,1200,6,0; 03-02,RADIO,600,6,0", cuotas=300, full_payment=300)
    rows = [plan("03-01", 2, balance=balance, interest=0), plan("03-02", 2, amount=600, cuota=100)]
    read = Read(first, april(300, "04-10,PAGO,-300", cuota_rows=rows))
    assert [each.balance for each in read.month.plans] == [left + 200, 500]


def test_the_table_does_not_double_a_plan_of_this_cycle():
    row = plan("04-01", 1, balance=900, interest=0)
    read = Read(april(0, "04-01,TV,1200,6,0", cuota_rows=[row]))
    assert (read.month.plans, len(read.month.rows)) == ((), 1)


@pytest.mark.parametrize(
    ("rows", "figures", "unknown"),
    [
        ("04-10,PAGO,-100", {}, False),
        ("04-10,PAGO,-100.01", {}, True),
        ("04-10,PAGO,-100", {"cuotas": 250}, True),
        ("04-10,PREPAGO,-50,,,prepayment", {}, True),
    ],
)
def test_a_table_shows_all_the_plans_unless_one_may_have_ended(rows, figures, unknown):
    read = Read(april(100, rows, cuota_rows=[plan("03-01", 2)], **figures))
    assert read.draft.unknown_plans == unknown


@pytest.mark.parametrize(
    ("figures", "may_lack"),
    [
        ({"cuotas": 1}, False),
        ({"cuotas": "1.01"}, True),
        ({"cuotas": 250, "cuota_rows": [plan("03-01", 2)]}, False),
    ],
)
def test_cuotas_beyond_ours_are_of_other_plans_unless_a_table_says_of_what(figures, may_lack):
    assert Read(march(), april(1000, PAID, **figures)).draft.may_lack_plans == may_lack


@pytest.mark.parametrize(
    ("card", "numbers", "days"),
    [
        (UNTOLD, {"04-16": 0}, 5),
        (UNTOLD, {"04-15": 0, "04-19": 0}, 2),
        (UNTOLD, {"04-17": 1, "04-19": 0}, 2),
        (UNTOLD, {"04-19": 1}, None),
        (UNTOLD + "cuotas: {late_start_days: 3}", {"04-20": 1}, 0),
    ],
    ids=range(5),
)
def test_the_table_shows_how_many_of_the_last_five_days_start_a_cycle_late(card, numbers, days):
    prices = {day: 600 * (place + 1) for place, day in enumerate(numbers)}
    rows = ";".join(f"{day},TV,{price},6,0" for day, price in prices.items())
    lines = [
        plan(d, n, amount=prices[d], cuota=prices[d] // 6 * n or None) for d, n in numbers.items()
    ]
    read = Read(april(0, f"{rows}; 04-20,PAN,5", cuota_rows=lines), card=card)
    assert read.month.settings.get("cuotas.late_start_days") == days


@pytest.mark.parametrize(
    ("capital", "undated"),
    [
        (300, [("plan_cancellation", 300), ("payment", 100)]),
        (400, [("plan_cancellation", 400), ("payment", 0)]),
        (401, [("payment", 400)]),
    ],
)
def test_an_undated_payment_goes_first_to_the_plan_that_it_ended(capital, undated):
    read = Read(april(100, payments=400, purchases=500))
    month = with_ended_plan(read.draft, Decimal(capital))
    assert [(row.kind, row.amount) for row in month.undated] == [*undated, ("purchase", 500)]
    [ended] = month.plans
    assert (ended.date, ended.balance, ended.cuotas) == (dt.date(2025, 3, 20), capital, 1)
    assert ended.next_cycle == Read(may(0, fees=0)).month.terms.cycle


@pytest.mark.parametrize(("paid", "kind"), [(1000, "plan_cancellation"), (999, "payment")])
def test_a_payment_of_a_plans_capital_may_have_cancelled_it(paid, kind):
    first = march("03-01,TV,1200,6,0", cuotas=200, full_payment=200)
    second = april(200, f"{METRO}; 04-10,PAGO,-{paid}", interest=0, full_payment=plus(200, 200))
    assert Read(first, second).month.rows[-1].kind == kind


def test_only_a_row_that_the_list_lacks_altogether_is_put_back():
    rows = f"{PAID}; 04-03,OTRO,77; 04-04,CINE,55"
    read = Read(march(), april(1000, rows, purchases=332), own=f"{OWN}; 04-04,CINE,50")
    assert [row.amount for row in read.draft.put_back] == [200]


def test_the_table_corrects_the_balance_of_the_only_plan():
    first = march("03-01,TV,1200,6,0", cuotas=200, full_payment=200)
    second = april(200, "04-10,PAGO,-200", cuota_rows=[plan("03-01", 2, balance=500, interest=0)])
    assert [each.balance for each in Read(first, second).month.plans] == [700]


@pytest.mark.parametrize(("total", "moved"), [(100, [(600, 0)]), (101, []), (1300, [])])
def test_a_new_plan_holds_billed_debt_if_the_total_lacks_just_its_price(total, moved):
    # 600 is left of the debt, and the plan's first cuota is 100.
    second = april(1000, f"04-05,TV,600,6,0; {PAID}", interest=0, full_payment=total)
    rows = Read(march(), second).month.rows
    assert [(row.amount, row.cuotas) for row in rows if row.kind == "to_cuotas"] == moved


def test_what_is_spare_counts_refunds_and_a_payment_that_came_back():
    rows = f"{PAID}; 04-11,DEVUELTO,400,,,returned_payment; 04-12,DEVOLUCION,-30,,,refund"
    assert Read(april(100, rows, fees=0)).draft.spare == 330
