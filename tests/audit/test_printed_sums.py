"""The sums of purchases, payments and cash, when they and the rows don't agree."""

from decimal import Decimal

import pytest

from tarjeta_cli.model.finding import Question
from tarjeta_cli.model.needs import Missing, NextStatement, Parts
from tests.support.audit_stories import in_a_row
from tests.support.life_stories import CARD, statement, table

FREE = CARD.replace("7.90", "0") + "fees: {cash: null}\nrevolving: {cash: like_purchases}\n"
BOUGHT, CASH = "10-01,METRO,200", "10-02,RETIRO,300,,,cash"


@pytest.fixture
def october(audit):
    """A first statement beside the holder's rows. Nothing is charged."""

    def run(rows, **figures):
        return audit(statement("10", 0, {"interest": 0} | figures), table(rows), FREE)

    return run


def test_cash_may_be_printed_as_nothing_where_the_purchases_hold_it(october):
    result = october(f"{BOUGHT};{CASH}", purchases=500, cash=0, full_payment=500)
    assert (result.findings, result.needs) == ([], {})


def test_cash_that_no_sum_has_was_not_billed(october):
    result = october(f"{BOUGHT};{CASH}", purchases=200, cash=0, full_payment=200)
    assert result.summary == "review amount_differs cash -300.00"
    assert result.finding.row.description == "RETIRO"


def test_purchases_do_not_hold_cash_that_has_its_own_line(october):
    result = october(f"{BOUGHT};{CASH}", purchases=500, cash=300, full_payment=500)
    assert result.summary == "review sum_mismatch purchases 300.00"


def test_the_purchases_are_checked_after_a_credit_turned_out_a_refund(october):
    rows = f"{BOUGHT};{CASH}; 10-05,PAGO,-50"
    result = october(rows, payments=0, purchases=150, cash=370, full_payment=450)
    assert result.summary == "review sum_mismatch cash 70.00"


def test_each_sum_may_lack_a_row_of_its_own(october):
    result = october(f"{BOUGHT};{CASH}; 10-05,PAGO,-50", payments=0, purchases=200, cash=0)
    assert [(f.field, f.row.amount) for f in result.findings] == [("payments", 50), ("cash", 300)]


@pytest.mark.parametrize("printed", ["50.00", "99.50"])
def test_a_sum_of_payments_below_the_rows_takes_their_place(october, printed):
    result = october(f"{BOUGHT}; 10-05,PAGO,-30; 10-06,PAGO,-70", payments=printed)
    assert result.finding.question is Question.ROW_MISTYPED
    assert result.last.statement.figures["full_payment"] == 200 - Decimal(printed)
    assert [row.kind for row in result.last.movements] == ["purchase"]


@pytest.mark.parametrize("printed", ["100.50", "150.00"])
def test_a_sum_of_payments_above_the_rows_adds_to_them(october, printed):
    result = october(f"{BOUGHT}; 10-05,PAGO,-100", payments=printed)
    assert (result.findings, result.needs["payments"]) == ([], Missing.MOVEMENTS)
    assert [row.amount for row in result.last.movements] == [200, 100]
    assert result.shown["payments"] == printed


def test_refunds_that_the_rows_have_are_not_added_again(october):
    result = october(f"{BOUGHT}; 10-05,DEVOLUCION METRO,-40", purchases=500, refunds=100)
    assert (result.shown["refunds"], result.shown["purchases"]) == ("100.00", "500.00")


def test_of_many_rows_the_one_that_the_sum_lacks_is_tried_first(october):
    rows = ";".join(f"10-{day:02},TIENDA {day},{100 + day}" for day in range(1, 16))
    # 101 to 115 come to 1,620. The total lacks a payment too, so it doesn't name the row.
    result = october(rows, purchases=1620 - 101)
    assert result.finding.row.amount == 101


def test_a_payment_that_its_sum_has_is_not_left_out_to_suit_the_total(october):
    result = october(f"{BOUGHT}; 10-05,PAGO,-50", payments=50, purchases=200, full_payment=200)
    assert [finding.field for finding in result.findings] == ["full_payment"]


@pytest.mark.parametrize(("fees", "is_left_out"), [("61", True), ("60", False)])
def test_a_reversal_was_not_made_if_its_charge_is_net_of_under_half(audit, fees, is_left_out):
    card = FREE.replace("{cash: null}", "{cash: null, membership: 120, membership_month: 10}")
    figures = {"interest": 0, "fees": fees, "full_payment": 200 + int(fees)}
    result = audit(
        statement("10", 0, figures), table(f"{BOUGHT}; 10-15,EXTORNO MEMBRESIA,-120"), card
    )
    asked = [finding.question for finding in result.findings]
    assert (Question.CREDIT_PROMISED in asked) == is_left_out


def test_a_row_that_waits_is_booked_in_the_next_cycle(audit):
    first = statement("10", 0, {"purchases": 200, "full_payment": 200})
    rows = table(f"{BOUGHT}; 10-19,CINE,30; 11-10,PAGO,-200")
    assert isinstance(audit(first, rows, FREE).needs["movements"], NextStatement)
    result = audit(in_a_row(first, statement("11", 200, {"full_payment": 30})), rows, FREE)
    assert (result.findings, result.needs) == ([], {})
    assert all(
        row.booked > result.audit.statements[0].statement.closing_date
        for row in result.last.movements
    )


@pytest.mark.parametrize(
    ("total", "purchases", "payments"),
    [("100.50", "0.50", "0.00"), ("99.50", "0.00", "0.50"), ("400", "300.00", "0.00")],
)
def test_with_no_sums_the_total_says_whether_more_was_bought_or_paid(
    audit, total, purchases, payments
):
    result = audit(statement("10", 100, {"interest": 0, "full_payment": total}), None, FREE)
    assert (result.shown["purchases"], result.shown["payments"]) == (purchases, payments)
    assert (result.findings, result.needs["full_payment"]) == ([], Parts(("payments", "purchases")))


@pytest.mark.parametrize(
    ("figures", "held"),
    [
        ({"purchases": 200 - 40}, True),
        ({"payments": 50 + 40, "purchases": 200}, True),
        ({"cash": 300 + 40}, False),
        ({"cash": 300 - 40}, False),
    ],
)
def test_a_refund_may_be_in_the_purchases_or_the_payments_but_not_the_cash(october, figures, held):
    rows = f"{BOUGHT};{CASH}; 10-05,PAGO,-50; 10-06,DEVOLUCION METRO,-40"
    assert (october(rows, **figures, full_payment=410).findings == []) == held
