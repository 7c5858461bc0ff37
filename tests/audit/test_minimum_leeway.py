"""How far a minimum, or what is overdue, may be from ours before it is a finding."""

from decimal import Decimal

import pytest

from tarjeta_cli.model.finding import Question, Range
from tarjeta_cli.model.needs import CardValue, Missing, Parts
from tests.support.life_stories import CARD, METRO, part_paid, statement

FREE = CARD.replace("7.90", "0")
NOTHING = dict.fromkeys(("interest", "fees", "insurance", "cuotas", "payments", "cash"), 0)


@pytest.mark.parametrize(
    ("capital", "is_found"), [("97.99", True), ("98", False), ("102", False), ("102.01", True)]
)
def test_with_no_dates_the_minimums_capital_may_be_a_fiftieth_off(audit, capital, is_found):
    figures = NOTHING | {"purchases": 3600, "full_payment": 3600}
    figures |= {"minimum_capital": capital, "minimum_payment": capital}
    result = audit(statement("10", 0, figures), None, FREE)
    assert [finding.field for finding in result.findings] == ["minimum_capital"] * is_found
    assert result.needs.get("minimum_capital") == (None if is_found else Missing.MOVEMENTS)


@pytest.mark.parametrize(("minimum", "is_found"), [("162.98", False), ("161.98", True)])
def test_a_lone_minimum_may_hold_some_cents_that_are_overdue(audit, minimum, is_found):
    result = audit(*part_paid("october alone", minimum_payment=minimum))
    assert len(result.findings) == is_found
    assert result.needs.get("minimum_payment") == (None if is_found else Parts(("overdue",)))


@pytest.mark.parametrize(
    ("minimum", "question"), [("162.98", None), ("162.48", Question.PARTS_MISTYPED)]
)
def test_an_overdue_amount_is_the_banks_only_if_the_minimum_has_it(audit, minimum, question):
    result = audit(*part_paid(overdue="0.50", minimum_payment=minimum))
    assert (result.finding.field, result.finding.question) == ("overdue", question)


@pytest.mark.parametrize(("overdue", "is_found"), [("21.23", False), ("21.24", True)])
def test_what_a_short_payment_left_is_rightly_overdue(audit, overdue, is_found):
    # September's minimum is 1,200 / 36 + 7.90 = 41.23.
    rows = "date,description,amount\n2025-08-25,TIENDA,1200\n2025-10-10,PAGO,-20\n"
    result = audit(statement("10", "1207.90", {"overdue": overdue}), rows, CARD)
    assert result.summaries == ["review amount_differs overdue 0.01"] * is_found


@pytest.mark.parametrize(
    ("line", "minimum", "is_found"),
    [(1199, 1200, False), (1199, "1200.01", True), (1200, 250, True), (6000, 250, True)],
)
def test_future_cuotas_may_be_asked_for_only_over_the_line(audit, line, minimum, is_found):
    figures = {"cuotas": 200, "full_payment": 200, "minimum_payment": minimum}
    actual = statement("10", 0, figures, "10-01,TV,1200,6,0")
    result = audit(actual, None, FREE.replace("6000", str(line)))
    assert len(result.findings) == is_found
    assert (CardValue("minimum.over_line") in result.needs.values()) != is_found


@pytest.mark.parametrize(
    ("minimum", "question"),
    [("182.48", Question.LOOKS_MISTYPED), ("183.48", None), ("162.49", Question.LOOKS_MISTYPED)],
)
def test_a_minimum_with_one_wrong_digit_looks_mistyped(audit, minimum, question):
    assert audit(*part_paid(minimum_payment=minimum)).finding.question is question


def test_the_minimum_is_judged_after_its_capital_was_found_right(audit):
    result = audit(*part_paid(excess=0, minimum_capital=30, minimum_payment="195.00"))
    assert result.summary == "review sum_mismatch minimum_payment 32.52"


def test_a_total_with_no_cuotas_printed_may_have_none_of_ours(audit):
    card = FREE.replace("cencosud", "peru")
    actual = statement(
        "10", 0, {"interest": 0, "full_payment": 350}, f"{METRO}; 10-01,TV,1200,6,10"
    )
    result = audit(actual, None, card)
    assert result.findings == []
    assert Decimal(200) <= result.ranges.get("full_payment", Range(200, None)).low <= 350


def test_a_minimum_beside_plans_that_may_have_been_paid_needs_their_table(audit):
    figures = NOTHING | {"payments": 1500, "purchases": 200, "full_payment": 200}
    result = audit(
        statement("10", 1000, figures | {"minimum_payment": 20, "overdue": 0}), None, FREE
    )
    assert result.findings == []
    assert result.needs["minimum_payment"] is result.needs["full_payment"] is Missing.CUOTA_TABLE
