"""How the bank's list departs from the holder's records, and what each departure asks."""

from decimal import Decimal

import pytest

from tarjeta_cli.audit.slips import is_slip_in_a_row
from tarjeta_cli.model.finding import Question, Subject
from tests.audit.free_card import PAID, april, evidence, may
from tests.support.life_stories import table

# The records run from 1 to 15 April.
BOTH = "04-01,METRO,200; 04-15,WONG,90"


def departures(ours, theirs, *later, **figures):
    """Each as it is reported, once the other statements have been looked at."""
    found = evidence(april(0, f"{BOTH};{theirs}", fees=0, **figures), *later, own=f"{BOTH};{ours}")
    return [
        departure
        for (cycle, _currency), each in found.records.departures.items()
        for first in each
        if (departure := found.records.reconsidered(first, found.history.terms(cycle)))
    ]


def questions(*arguments, **figures):
    return [departure.question for departure in departures(*arguments, **figures)]


@pytest.mark.parametrize(
    ("typed", "is_slip"),
    [
        ("234.56", True),
        ("134.56", True),
        ("123.56", True),
        ("2134.56", True),
        ("34.56", False),
        ("123.46", False),
    ],
)
def test_a_row_may_lack_one_digit_before_its_point(typed, is_slip):
    assert is_slip_in_a_row(Decimal(typed), Decimal("1234.56")) == is_slip


@pytest.mark.parametrize(
    ("theirs", "asked"),
    [
        ("04-01,ZARA,33", [None]),
        ("04-15,ZARA,33", [None]),
        ("03-31,ZARA,33", [Question.NOT_RECORDED]),
        ("04-16,ZARA,33", [Question.NOT_RECORDED]),
        ("04-05,ZARA ADICIONAL,33", [Question.NOT_RECORDED]),
        ("04-05,ZARA,33; 04-06,CINE,47", [None] * 2),
        ("04-05,ZARA,33; 04-06,CINE,47; 04-07,TAXI,11", [Question.NOT_RECORDED] * 3),
        ("04-16,ZARA,33; 04-17,ZARA,47", [Question.NOT_RECORDED] * 2),
        ("04-16,ZARA,33; 04-17,CINE,47", []),
        ("04-16,ZARA,33; 04-17,PAGO,-47", [Question.NOT_RECORDED]),
    ],
)
def test_an_unknown_charge_is_asked_about_where_the_records_may_lack_it(theirs, asked):
    assert questions("", theirs) == asked


def test_a_later_payment_shows_that_records_which_have_payments_stop_short():
    assert questions(PAID, f"{PAID}; 04-16,ZARA,33; 04-17,PAGO,-47") == []


@pytest.mark.parametrize(
    ("ours", "theirs", "question"),
    [
        ("ZARA,135", "ZARA,1135", Question.ROW_MISTYPED),
        ("ZARA,100", "ZARA,120", Question.FINAL_AMOUNT),
        ("ZARA,100", "ZARA,121", None),
        ("PAGO,-100", "PAGO,-95", None),
    ],
)
def test_two_amounts_for_one_movement(ours, theirs, question):
    [departure] = departures(f"04-05,{ours}", f"04-05,{theirs}")
    assert (departure.subject, departure.question) == (Subject.OTHER_AMOUNT, question)


@pytest.mark.parametrize(
    ("row", "theirs", "later", "asked"),
    [
        ("DEVOLUCION ZARA,-70,,,refund", "", [], [Question.CREDIT_PROMISED]),
        ("DEVOLUCION ZARA,-70,,,refund", "", [may(0, "", fees=0)], [None]),
        ("DEVOLUCION ZARA,-70,,,refund", "04-05,DEVOLUCION ZARA,-30,,,refund", [], [None]),
        ("DEVOLUCION ZARA,-70,,,refund", "", [may(0, purchases=-70)], []),
        ("PAGO,-70", "", [], [None]),
    ],
    ids=["may still come", "did not", "came short", "is in the next sum", "a payment"],
)
def test_a_refund_is_asked_about_until_there_is_a_next_statement(row, theirs, later, asked):
    assert questions(f"04-05,{row}", theirs, *later) == asked


@pytest.mark.parametrize(
    ("ours", "theirs", "is_asked"),
    [
        ("2024-04-05,PAGO,-70", "04-05,PAGO,-70", True),
        ("2024-04-06,PAGO,-70", "04-05,PAGO,-70", False),
        ("2024-04-05,PAGO,-71", "04-05,PAGO,-70", False),
        ("2024-04-05,ZARA,70", "04-05,ZARA,70", False),
    ],
)
def test_a_credit_that_the_bank_has_in_another_year_is_asked_about(ours, theirs, is_asked):
    own = table(BOTH) + ours + ",,,\n"
    found = evidence(april(0, f"{BOTH};{theirs}", fees=0), own=own).records.departures
    assert any(d.subject is Subject.MISSING for each in found.values() for d in each) == is_asked


@pytest.mark.parametrize(
    ("ours", "line", "found"),
    [
        ("TV,1200,6", {}, []),
        ("TV,900,6", {}, [Subject.OTHER_AMOUNT]),
        ("TV,900,3", {}, [Subject.NOT_BILLED]),
        ("TV,900,6", {"date": "2025-04-06"}, [Subject.NOT_BILLED]),
        ("TV,1200", {}, [Subject.NOT_BILLED]),
        ("TV,1200,6; 04-05,RADIO,900,6", {}, [Subject.NOT_BILLED]),
    ],
)
def test_a_plan_is_the_tables_plan_of_its_day_and_count(ours, line, found):
    line = {"date": "2025-04-05", "amount": 1200, "number": "1 of 6", "cuota": 200} | line
    assert [d.subject for d in departures(f"04-05,{ours}", "", cuota_rows=[line])] == found
