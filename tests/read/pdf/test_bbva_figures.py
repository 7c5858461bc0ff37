"""The figures must add up on a correct statement, and keep a wrong one's mistake."""

from decimal import Decimal

import pytest

from tests.support import pdf_bbva as bbva
from tests.support.pdf_bbva import DOLLARS, FULL_MONTH, SOLES, openings, row, shop, totals
from tests.support.pdf_checks import (
    figures,
    listed,
    minimum_less_its_parts,
    read,
    total_less_its_parts,
)


def with_charge(wording, summary):
    """A purchase of 100.00 and a charge of 9.00."""
    rows = [shop("12/10/2025", "CINE NORTE", "100.00"), row("10/11/2025", wording, "9.00")]
    return read(bbva.statement([*openings(), *rows, *totals("109.00", if_minimum="2.00")], summary))


def test_a_full_month():
    soles, dollars = read(bbva.statement(FULL_MONTH, SOLES, DOLLARS)).statements

    assert {name: str(amount) for name, amount in soles.figures.items() if amount} == {
        "previous_balance": "1080.00",
        "interest": "61.00",
        "interest_if_total": "93.00",
        "overdue": "15.00",
        "cuotas": "1260.90",
        "capital_used": "1600.00",
        "cuota_capital": "7777.77",
        "debt_to_term": "9999.99",
        "minimum_capital": "166.00",
        "minimum_payment": "1522.90",
        "full_payment": "3053.90",
    }
    assert figures(soles, "payments", "purchases", "cash") == ["500.00", "160.00", "940.00"]
    assert soles.proved
    assert figures(dollars, "capital_used", "cuotas") == ["20.00", "20.00"]
    assert (minimum_less_its_parts(dollars), total_less_its_parts(dollars)) == (0, 0)


@pytest.mark.parametrize(
    ("wording", "interest_and_fees", "figure"),
    [
        ("MEMBRESIA ANUAL", "2.00 9.00", "fees"),
        ("WORDING NEVER SEEN", "2.00 9.00", "fees"),
        ("PENALIDAD POR PAGO TARDIO", "2.00 9.00", "penalty"),
        ("INTERES MORATORIO", "11.00 0.00", "moratory_interest"),
        ("INTERES MORATORIO", "2.00 9.00", "moratory_interest"),
        ("INTERESES COMPENSATORIOS", "11.00 0.00", "interest_if_total"),
    ],
)
def test_a_charge_counts_once_in_each_sum(wording, interest_and_fees, figure):
    soles = with_charge(wording, f"0.00 30.00 {interest_and_fees} 0.00 41.00 109.00").statements[0]

    assert figures(soles, figure, "purchases") == ["9.00", "100.00"]
    assert (minimum_less_its_parts(soles), total_less_its_parts(soles)) == (0, 0)


def test_unknown_wording_outside_the_summarys_fees_is_no_fee():
    pdf = with_charge("WORDING NEVER SEEN", "0.00 30.00 2.00 0.00 0.00 32.00 109.00")

    assert listed(pdf.statements[0])[1] == ("purchase", "9.00", "WORDING NEVER SEEN")


def test_itf_among_the_rows_is_inside_the_total():
    soles = with_charge("ITF", "0.00 30.00 2.00 0.00 0.00 32.00 109.00").statements[0]

    assert figures(soles, "itf") == ["9.00"]
    assert (minimum_less_its_parts(soles), total_less_its_parts(soles)) == (0, 0)


def test_fees_that_the_rows_cannot_explain_leave_the_minimum_open():
    pdf = with_charge("MEMBRESIA ANUAL", "0.00 30.00 2.00 14.00 0.00 46.00 109.00")

    assert "minimum_capital" not in pdf.statements[0].figures
    assert "parts of that minimum were not checked" in str(pdf.notices[0])


def test_a_minimum_that_stops_at_the_whole_debt_is_no_sum():
    pdf = with_charge("MEMBRESIA ANUAL", "0.00 100.00 2.00 9.00 0.00 109.00 109.00")

    assert "minimum_capital" not in pdf.statements[0].figures
    assert pdf.notices == ()


def test_the_banks_wrong_sums_are_kept_for_the_audit():
    soles = with_charge("MEMBRESIA ANUAL", "0.00 30.00 2.00 9.00 0.00 46.00 116.35").statements[0]

    assert (minimum_less_its_parts(soles), total_less_its_parts(soles)) == (5, Decimal("7.35"))


def test_a_balance_in_the_holders_favour_is_no_amount_to_pay():
    lines = [*openings("50.00"), row("20/10/2025", "PAGO RECIBIDO", "-80.00"), *totals("-30.00")]

    soles = read(bbva.statement(lines, bbva.NO_DEBT)).statements[0]

    assert figures(soles, "previous_balance", "payments") == ["50.00", "80.00"]
    assert "full_payment" not in soles.figures


def test_a_month_with_no_use_and_no_dollar_summary():
    soles = read(bbva.statement([*openings(), *totals("0.00")], bbva.NO_DEBT, None)).statements[0]

    assert (soles.movements, soles.cuota_rows, soles.figures["full_payment"]) == ((), (), 0)
