"""Invented statements in each bank's known geometry, and how a bank is recognised."""

import datetime as dt
from decimal import Decimal
from pathlib import Path

import pytest

from tarjeta_cli.profile.layers import built_in_names
from tarjeta_cli.read.card import CardOptions, Overrides, read_card
from tarjeta_cli.read.pdf import banks, card_of
from tests.support.pdf_checks import SAMPLES, figures, listed, read
from tests.support.pdf_writer import typed, write_pdf

MANUAL = Path(__file__).parents[3] / "docs" / "pdf.md"
UNKNOWN = SAMPLES / "unknown-layout.pdf"


def sample(name):
    return read((SAMPLES / f"{name}.pdf").read_bytes())


def statement(*header):
    return write_pdf(
        [
            typed(
                [
                    *header,
                    "Fecha de cierre: 20/04/2026    Pago total: S/ 10.00",
                    "Fecha        Descripción           Soles",
                    "14/04/2026   RIPLEY SAN MIGUEL     10.00",
                ]
            )
        ]
    )


def test_bcp():
    pdf = sample("bcp")
    soles, dollars = pdf.statements

    assert (pdf.profile, pdf.notices, soles.credit_line) == ("bcp", (), 9000)
    assert {name: str(amount) for name, amount in soles.figures.items()} == {
        "previous_balance": "900.00",
        "cuotas": "100.00",
        "purchase_capital": "1440.00",
        "cash_capital": "0.00",
        "excess": "0.00",
        "minimum_capital": "40.00",
        "minimum_payment": "144.50",
        "full_payment": "1544.50",
    }
    assert ("payment", "900.00", "PAGO BANCA MOVIL") in listed(soles)
    assert figures(dollars, "minimum_payment", "payments") == ["12.50", "80.00"]
    assert [s.rates for s in pdf.statements] == [
        {"purchase": 72, "cash": 90},
        {"purchase": 61, "cash": 75},
    ]


def test_bbvas_narrative_layout():
    pdf = sample("bbva-2026")
    soles = pdf.statements[0]

    assert (pdf.profile, pdf.notices) == ("bbva", ())
    assert (soles.period_start, soles.due_date) == (dt.date(2026, 2, 11), dt.date(2026, 4, 6))
    assert figures(soles, "previous_balance", "cuotas", "full_payment") == [
        "703.50",
        "100.00",
        "554.00",
    ]


def test_interbank():
    (soles,) = sample("interbank").statements

    assert figures(soles, "minimum_payment", "total_debt") == ["133.50", "603.50"]
    assert " ".join(map(str, soles.cuota_rows[0][:9])) == (
        "2025-10-24 600.00 5 6 0.00 100.00 0.00 100.00 100.00"
    )
    assert soles.rates == {"purchase": 80}


def test_banpro():
    pdf = sample("banpro")
    cordobas, dollars = pdf.statements

    assert (pdf.profile, pdf.notices, dollars.credit_line) == ("banpro", (), 800)
    assert [(str(m.date), m.kind, str(m.amount)) for m in cordobas.movements] == [
        ("2026-02-22", "purchase", "1000.00"),
        ("2026-03-04", "cash", "2000.00"),
        ("2026-03-04", "fee", "30.00"),
        ("2026-03-07", "payment", "2000.00"),
        ("2026-03-07", "interest", "-70.00"),
        ("2026-03-13", "charge", "22.40"),
    ]
    assert figures(cordobas, "interest", "minimum_capital", "balance") == [
        "112.77",
        "122.23",
        "3165.17",
    ]
    assert cordobas.rates == {"purchase": 50, "moratory": 25}


def test_each_bank_has_its_profiles():
    profiles = {name for bank in banks.BANKS for name in (bank.profile, *bank.cards)}

    assert profiles <= set(built_in_names())


@pytest.mark.parametrize(
    ("header", "profile"),
    [
        ("Banco de Crédito del Perú", "bcp"),
        ("Scotiabank - Tarjeta Cencosud", "cencosud"),
        ("Banco Pichincha. Puede pagar en agentes BCP", "peru"),
        ("BAC Credomatic", "peru"),
        ("Caja Ejemplo", "peru"),
    ],
)
def test_a_bank_is_known_by_its_own_name_in_its_own_country(header, profile):
    assert read(statement(header)).profile == profile


def test_two_holders_with_the_same_digits_have_two_cards():
    names = ("ANA EJEMPLO PRUEBA", "EJEMPLO PRUEBA, ANA", "OTRO TITULAR FICTICIO")

    one, same, other = (card_of(statement(n, "4000-00**-****-0000"), "a.pdf", None) for n in names)

    assert one == same != other


def test_an_unknown_bank_is_checked_under_its_countrys_profile_and_that_is_said():
    (notice,) = read_card([UNKNOWN], CardOptions()).notices

    assert "general rules, the profile “peru”" in str(notice)


def test_an_unknown_bank_clashes_with_no_profile_and_no_card_file(tmp_path):
    (tmp_path / "card.yaml").write_text("extends: falabella\n")

    by_option = read_card([UNKNOWN], CardOptions(Overrides(profile="falabella")))
    by_file = read_card([tmp_path, UNKNOWN], CardOptions())

    for card in (by_option, by_file):
        assert not card.notices
        assert "Falabella" in card.rules.profile.title


def test_the_manuals_example_is_all_that_a_new_bank_needs(monkeypatch):
    example = MANUAL.read_text(encoding="utf-8").split("```python")[1].split("```")[0]
    monkeypatch.setattr(banks, "BANKS", (*banks.BANKS, eval(example, vars(banks))))

    pdf = read(statement("Caja Ejemplo"))

    assert (pdf.layout, pdf.profile) == ("Caja Ejemplo", "ejemplo")
    assert pdf.statements[0].figures["full_payment"] == Decimal("10.00")
