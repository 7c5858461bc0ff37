"""What can't be proven is refused."""

import pytest

from tests.support import pdf_bbva as bbva
from tests.support.pdf_bbva import DOLLARS, FULL_MONTH, MOVEMENTS, PLANS, SOLES
from tests.support.pdf_checks import (
    changed,
    listed,
    read,
    refusal,
    said,
    total_less_its_parts,
    without,
)
from tests.support.pdf_writer import write_pdf


def month(lines):
    return bbva.statement(lines, SOLES, DOLLARS)


def line_with(text):
    return next(line for line in FULL_MONTH if text in line)


@pytest.mark.parametrize("line", MOVEMENTS + PLANS, ids=lambda line: " ".join(line.split()[:4]))
def test_any_row_removed_is_refused(line):
    assert "nothing against the bank" in said(refusal(month(without(FULL_MONTH, line))))


@pytest.mark.parametrize("label", ["INTERESES SI PAGA MINIMO", "INTERESES SI PAGA TOTAL"])
def test_a_missing_interest_row_is_named(label):
    assert f"“{label.replace('MINIMO', 'MÍNIMO')}” is missing" in said(
        refusal(month(without(FULL_MONTH, line_with(label))))
    )


@pytest.mark.parametrize("lost", range(3))
def test_a_lost_page_is_refused(lost):
    pages = bbva.pages(FULL_MONTH, SOLES, DOLLARS)
    del pages[lost]

    assert "nothing against the bank" in said(refusal(write_pdf(pages)))


def test_the_refusal_gives_the_difference_and_the_line_not_understood():
    lines = changed(FULL_MONTH, "45.50", "45.5O")
    lines = changed(lines, "PAGO RAPIDO*LIBRERIA", "GIRO TITULAR EJEMPLO")

    failure, doubt = refusal(month(lines)).problems

    assert "S/ 1,654.50, but “TOTALES” says S/ 1,700.00: they differ by S/ 45.50" in said(failure)
    assert doubt.source.excerpt == "12/10/2025 0000 (C) GIRO … 45.5O 0.00"


def test_a_line_with_no_date_is_quoted_by_its_amounts_alone():
    line = line_with("BODEGA")
    lines = changed(FULL_MONTH, line, bbva.row("", "AV. INVENTADA 123", "100.00"))

    assert refusal(month(lines)).problems[1].source.excerpt == "… 100.00 0.00"


def test_an_unreadable_cuota_row_is_shown():
    error = refusal(month(changed(FULL_MONTH, "3 de  6", "3 dx  6")))

    assert "they differ by S/ 16.66" in said(error)
    assert "CLUB DE GOLF" in error.problems[-1].source.excerpt


def test_a_line_that_the_totals_do_not_need_is_a_notice():
    lines = [*FULL_MONTH, "10/11/2025  PUNTOS ACUMULADOS 1,250.00 EN EL MES"]

    (notice,) = read(month(lines)).notices

    assert "PUNTOS ACUMULADOS" in str(notice)


def test_a_charge_after_the_total_that_the_bank_counts_is_not_blamed_on_it():
    lines = [*FULL_MONTH, bbva.row("10/11/2025", "OTRO CARGO", "6.10")]

    pdf = read(bbva.statement(lines, SOLES.replace("3,053.90", "3,060.00"), DOLLARS))

    assert listed(pdf.statements[0])[-1] == ("purchase", "6.10", "OTRO CARGO")
    assert total_less_its_parts(pdf.statements[0]) == 0


def test_a_table_in_sections_is_proven_by_each_total():
    head = FULL_MONTH[: FULL_MONTH.index(PLANS[2])]
    tail = [bbva.plans_total("294.24"), *PLANS[2:], bbva.plans_total("966.66", "20.00")]

    assert len(read(month(head + tail)).statements[0].cuota_rows) == 21


def test_the_summary_proves_a_table_with_no_total():
    assert len(read(month(FULL_MONTH[:-1])).statements[0].cuota_rows) == 21
    assert "“Cuota del Mes”" in said(refusal(month(FULL_MONTH[:-2])))


def test_a_currency_in_use_needs_its_summary():
    assert "“Pago Total Mes US$” is missing" in said(
        refusal(bbva.statement(FULL_MONTH, SOLES, None))
    )


@pytest.mark.parametrize("closing", ["10/11/2025", "10/12/2025"])
def test_two_statements_in_one_file_are_refused(closing):
    pages = bbva.pages(FULL_MONTH, SOLES, DOLLARS)
    pages += bbva.pages(FULL_MONTH, SOLES, DOLLARS, closing=closing)

    assert "more than one statement" in said(refusal(write_pdf(pages)))
