"""BCP and Interbank."""

import datetime as dt
import random

import pytest

from tests.support.pdf_checks import (
    changed,
    figures,
    listed,
    read,
    refusal,
    said,
    total_less_its_parts,
    without,
)
from tests.support.pdf_ledgers import (
    BCP_HEADER,
    BCP_ROWS,
    INTERBANK_HEADER,
    INTERBANK_ROWS,
    bcp,
    interbank,
    pages,
    row,
)
from tests.support.pdf_writer import shuffled, write_pdf

BOTH = pytest.mark.parametrize(
    ("header", "rows"),
    [(BCP_HEADER, BCP_ROWS), (INTERBANK_HEADER, INTERBANK_ROWS)],
    ids=["bcp", "interbank"],
)


@BOTH
def test_the_header(header, rows):
    pdf = read(write_pdf(pages(header, rows)))
    soles, dollars = pdf.statements

    assert (pdf.profile, pdf.card.number, pdf.notices) == (pdf.layout.lower(), "4000…0000", ())
    dates = (soles.period_start, soles.closing_date, soles.due_date)
    assert list(map(str, dates)) == ["2025-12-21", "2026-01-20", "2026-02-16"]
    assert soles.credit_line == 8000
    assert figures(dollars, "minimum_payment", "full_payment") == ["10.00", "12.00"]
    assert (total_less_its_parts(soles), total_less_its_parts(dollars)) == (0, 0)
    assert "minimum_capital" not in soles.figures
    assert "TITULAR" not in repr(pdf)


def test_bcp_rows():
    pdf = read(bcp())
    soles, dollars = pdf.statements

    assert pdf.layout == "BCP"
    assert listed(soles) == [
        ("purchase", "150.00", "BODEGA SAN MARTIN"),
        ("payment", "300.00", "PAGO BANCA MOVIL"),
        ("purchase", "60.00", "PAGO LUZ DEL VALLE"),
        ("refund", "20.00", "CINE NORTE"),
        ("cuota", "163.04", "CUOTA DEL MES"),
        ("interest", "14.00", "INTERESES"),
        ("insurance", "2.16", "GASTO MENSUAL POR SEGURO DE DESGRAVAMEN"),
        ("fee", "200.00", "COMISION ANUAL POR MEMBRESIA"),
        ("purchase", "1000.00", "FARMACIA CENTRAL"),
    ]
    assert soles.movements[-1].cuotas == 12
    assert figures(soles, "purchases", "cuotas", "minimum_payment") == [
        "190.00",
        "163.04",
        "215.20",
    ]
    across_new_year = dollars.movements[0]
    assert across_new_year.date == dt.date(2025, 12, 31)
    assert across_new_year.posted == dt.date(2026, 1, 2)


def test_bcp_cuota_table():
    new, old = read(bcp()).statements[0].cuota_rows

    assert " ".join(map(str, new[:8])) == "2025-12-27 1000.00 1 12 80.29 62.70 50.34 113.04"
    # The 17th cuota is not of a purchase made four months ago.
    assert " ".join(map(str, old[:8])) == "2024-09-03 900.00 17 18 None None None 50.00"


def test_a_plan_may_date_from_a_leap_day():
    rows = changed(changed(BCP_ROWS, "05Set   03Set", "01Mar   29Feb"), "17/18", "23/24")

    assert read(bcp(rows)).statements[0].cuota_rows[1].date == dt.date(2024, 2, 29)


def test_a_locked_bcp_file_between_its_marks():
    data = b"$BOP$" + write_pdf(pages(BCP_HEADER, BCP_ROWS), "01234567") + b"$EOP$"

    assert read(data, "01234567") == read(bcp())


def test_interbank_rows():
    pdf = read(interbank())
    soles = pdf.statements[0]

    assert pdf.layout == "Interbank"
    assert listed(soles) == [
        ("payment", "300.00", "PAGO TARJ WEB APP"),
        ("purchase", "150.00", "CEVICHERIA Y MARISQUERIA EL MUELLE"),
        ("refund", "20.00", "CINE NORTE"),
        ("cash", "110.00", "RETIRO DE EFECTIVO"),
        ("cuota", "100.00", "GRIFO EL SOL"),
        ("insurance", "2.20", "SEGURO DESGRAVAMEN"),
        ("fee", "10.00", "SERVICIO ESPECIAL"),
    ]
    (plan,) = soles.cuota_rows
    assert " ".join(map(str, plan[:8])) == "2025-09-05 None 5 6 None 95.00 5.00 100.00"


def test_interbanks_header_does_when_the_last_rows_are_absent():
    soles, dollars = read(interbank(INTERBANK_ROWS[:-2])).statements

    assert figures(soles, "minimum_payment", "full_payment") == ["142.20", "552.20"]
    assert figures(dollars, "minimum_payment", "full_payment") == ["10.00", "12.00"]


def test_interbank_prints_a_balance_in_the_holders_favour_as_zero():
    rows = [
        *INTERBANK_ROWS[:3],
        row("05-Ene   PAGO TARJ WEB APP", "-530.00", "-5.00"),
        row("SUBTOTAL", "-30.00", "0.00"),
        row("PAGO DEL MES", "0.00", "0.00"),
    ]
    header = [*INTERBANK_HEADER[:6], "    16/02/2026"]

    soles = read(interbank(rows, header)).statements[0]

    assert figures(soles, "previous_balance", "payments") == ["500.00", "530.00"]
    assert "full_payment" not in soles.figures


@BOTH
@pytest.mark.parametrize("per_page", [3, 4, 7])
def test_page_breaks_and_drawing_order_change_no_figure(header, rows, per_page):
    whole = read(write_pdf(pages(header, rows)))

    broken = read(write_pdf(shuffled(pages(header, rows, per_page), random.Random(per_page))))

    assert [s.figures for s in broken.statements] == [s.figures for s in whole.statements]


@BOTH
def test_any_row_removed_is_refused(header, rows):
    sums = ("SUB", "MONTO TOTAL", "PAGO DEL MES", "PAGO MÍNIMO")
    with_money = [line for line in rows if "." in line and not line.strip().startswith(sums)]

    assert len(with_money) > 8
    for line in with_money:
        error = refusal(write_pdf(pages(header, without(rows, line))))
        assert "nothing against the bank" in said(error)


def test_an_amount_in_the_wrong_column_is_refused():
    rows = changed(BCP_ROWS, "       60.00", " " * 21 + "60.00")

    assert "they differ by S/ 60.00" in said(refusal(bcp(rows)))


def test_a_header_at_odds_with_the_rows_is_refused():
    error = refusal(bcp(header=changed(BCP_HEADER, "769.20", "779.20")))

    assert "“Pago total S/” says S/ 779.20: they differ by S/ 10.00" in said(error)


@BOTH
def test_two_months_in_one_file_are_refused(header, rows):
    both = pages(header, rows) + pages(changed(header, "20/01/", "19/02/"), rows)

    assert "more than one statement" in said(refusal(write_pdf(both)))
