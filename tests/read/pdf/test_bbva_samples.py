import datetime as dt
from decimal import Decimal

import pytest

from tests.support.pdf_checks import (
    SAMPLES,
    figures,
    minimum_less_its_parts,
    read,
    total_less_its_parts,
)

CLEAN = (SAMPLES / "bbva-clean.pdf").read_bytes()
OVERCHARGED = (SAMPLES / "bbva-overcharged-locked.pdf").read_bytes()


def test_the_clean_sample_gives_its_stated_figures():
    pdf = read(CLEAN)
    soles, dollars = pdf.statements

    assert (pdf.profile, pdf.layout, pdf.card.number, pdf.notices) == (
        "bbva",
        "BBVA",
        "4000…0000",
        (),
    )
    to_pay = ("cuotas", "minimum_payment", "full_payment")
    assert figures(soles, *to_pay) == ["1219.36", "1470.77", "4973.32"]
    assert figures(dollars, *to_pay) == ["0.00", "10.00", "17.86"]
    assert (len(soles.cuota_rows), dollars.cuota_rows) == (9, ())


def test_the_clean_sample_gives_the_cards_dates_rates_and_line():
    soles, dollars = read(CLEAN).statements

    assert (soles.period_start, soles.closing_date, soles.due_date) == (
        dt.date(2025, 10, 11),
        dt.date(2025, 11, 10),
        dt.date(2025, 12, 5),
    )
    assert soles.rates == {
        "purchase": Decimal("69.99"),
        "cash": Decimal("104.99"),
        "moratory": Decimal("12.51"),
    }
    assert dollars.rates["cash"] == Decimal("83.99")
    assert soles.credit_line == 20000
    assert figures(soles, "capital_used") == ["3533.74"]
    assert "capital_used" not in dollars.figures


@pytest.mark.parametrize(
    ("data", "password"), [(CLEAN, None), (OVERCHARGED, "01234567")], ids=["clean", "overcharged"]
)
def test_the_figures_add_up_to_the_minimum_and_the_total(data, password):
    statements = read(data, password).statements

    assert [minimum_less_its_parts(statement) for statement in statements] == [0, 0]
    assert [total_less_its_parts(statement) for statement in statements] == [0, 0]


def test_an_overcharged_cuota_is_read_as_printed():
    soles = read(OVERCHARGED, "01234567").statements[0]

    (row,) = (row for row in soles.cuota_rows if row.cuotas == 18)
    assert (row.capital, row.interest, row.cuota) == tuple(
        map(Decimal, ("39.77", "44.68", "84.45"))
    )


def test_neither_the_name_nor_the_card_number_is_kept():
    kept = repr(read(CLEAN))

    assert "TITULAR" not in kept
    assert "400000" not in kept
