"""A month with all the quirks of a real file."""

import datetime as dt
import random
from decimal import Decimal

import pytest

from tests.support import pdf_bbva as bbva
from tests.support.pdf_bbva import DOLLARS, FULL_MONTH, SOLES
from tests.support.pdf_checks import changed, listed, read
from tests.support.pdf_writer import cut, shuffled, write_pdf

PAGES = bbva.pages(FULL_MONTH, SOLES, DOLLARS)


@pytest.fixture(scope="module")
def month():
    return read(write_pdf(PAGES))


def test_only_movements_and_charges_are_listed(month):
    soles, dollars = month.statements

    assert listed(soles) == [
        ("purchase", "100.00", "BODEGA SAN MARTIN"),
        ("purchase", "45.50", "PAGO RAPIDO*LIBRERIA"),
        ("purchase", "30.00", "SEGURO"),
        ("purchase", "8.00", "TAXI LIMA"),
        ("purchase", "8.00", "TAXI LIMA"),
        ("refund", "25.00", "CINE NORTE"),
        ("payment", "500.00", "PAGO RECIBIDO"),
        ("refund", "6.50", "DEV. PRONTO PAGO"),
        ("cash", "940.00", "DISP.PAGOEFECTIVO SOLES"),
        ("purchase", "1000.00", "PANADERIA 24"),
        ("debt_transfer", "1200.00", "COMPRA DE DEUDA BM"),
        ("insurance", "20.00", "SEGURO DE DESGRAVAMEN 10-11-2025"),
        ("purchase", "300.00", "GRIFO EL SOL"),
    ]
    assert [movement[:2] for movement in listed(dollars)] == [
        ("purchase", "20.00"),
        ("payment", "5.40"),
    ]


def test_notes_and_headings_raise_no_notice(month):
    assert month.notices == ()


def test_a_note_about_next_month_does_not_give_the_dates(month):
    soles = month.statements[0]

    assert (soles.closing_date, soles.due_date) == (dt.date(2025, 11, 10), dt.date(2025, 12, 5))


def test_new_cuota_purchases_have_their_count_and_their_plans_rate(month):
    terms = [(m.cuotas, m.tea) for m in month.statements[0].movements if m.cuotas]

    # The purchase of the closing day has no plan in the table yet.
    assert terms == [(6, Decimal("59.99")), (12, 0), (3, None)]


def test_a_purchase_older_than_the_period_is_booked_in_it(month):
    late = month.statements[0].movements[0]

    assert (late.date, late.booked) == (dt.date(2025, 10, 9), dt.date(2025, 10, 11))


def test_the_cuota_table_is_read_across_pages_in_both_currencies(month):
    soles, dollars = month.statements

    assert len(soles.cuota_rows) == 21
    assert [(r.description, r.number, r.cuotas, r.cuota) for r in dollars.cuota_rows] == [
        ("VIAJES 100% 2 DE 3", 4, 6, 20)
    ]


def test_a_cuotas_interest_is_the_cuota_less_its_capital(month):
    row = month.statements[0].cuota_rows[0]

    assert " ".join(map(str, row[:8])) == "2025-10-23 1000.00 1 6 59.99 136.50 57.74 194.24"


def test_the_stray_f_is_dropped_and_a_names_own_is_kept(month):
    rows = month.statements[0].cuota_rows[:4]

    assert [(row.description, row.plan) for row in rows] == [
        ("PANADERIA 24", None),
        ("COMPRA DE DEUDA BM", "loan"),
        ("TIENDA DE NOMBRE LARGO", None),
        ("CLUB DE GOLF", None),
    ]


@pytest.mark.parametrize("text", ["S/     1,000.00    6", "S/     1,000.", "US$ 290.00 6 CU", ""])
def test_the_table_supplies_what_a_rows_text_lacks(month, text):
    lines = changed(FULL_MONTH, "S/     1,000.00    6 CU", text.ljust(23))

    assert read(bbva.statement(lines, SOLES, DOLLARS)) == month


@pytest.mark.parametrize("seed", range(8))
def test_the_order_of_drawing_does_not_matter(month, seed):
    assert read(write_pdf(shuffled(PAGES, random.Random(seed)))) == month


@pytest.mark.parametrize("letters", [1, 7, 40])
def test_lines_may_be_drawn_in_pieces(month, letters):
    upright = ([piece for piece in page if piece.upright] for page in PAGES)

    assert read(write_pdf([cut(page, letters) for page in upright])) == month


def test_text_drawn_twice_to_look_bold_counts_once(month):
    bold = [page + [piece._replace(x=piece.x + 0.2) for piece in page] for page in PAGES]

    assert read(write_pdf(bold)) == month


def test_blank_pages_and_another_scale_change_nothing(month):
    small = [
        [
            piece._replace(x=piece.x * 0.75, y=piece.y * 0.75, size=piece.size * 0.75)
            for piece in page
        ]
        for page in PAGES
    ]

    assert read(write_pdf([[], *small, []])) == month


def test_the_card_type_chooses_the_profile():
    data = bbva.statement(FULL_MONTH, SOLES, DOLLARS, card="VISA CUOTA FIJA")

    assert read(data).profile == "bbva-cuota-fija"


def test_the_holders_name_and_card_numbers_are_hidden_in_descriptions():
    lines = changed(FULL_MONTH, "BODEGA SAN MARTIN", "A Ficticio Titular")
    lines = changed(lines, "PAGO RAPIDO*LIBRERIA", "TC 4000001234567899")
    lines = changed(lines, "CLUB DE GOLF", "GIRO TITULAR DE EJEMPLO")
    lines = changed(lines, "CINE NORTE", "CINE DE EJEMPLO")

    soles = read(bbva.statement(lines, SOLES, DOLLARS)).statements[0]

    names = [movement.description for movement in soles.movements]
    assert (names[0], names[1], names[5]) == ("A …", "TC ****7899", "CINE DE EJEMPLO")
    assert soles.cuota_rows[3].description == "GIRO …"
