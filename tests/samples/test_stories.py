"""Each sample tells the story that samples/README.md gives it.

The bank's figures in the samples are published or were calculated apart from the engine, so a
match here is a test of the whole path from the files to the verdict.
"""

import datetime as dt
from decimal import Decimal
from pathlib import Path

import pytest

from tarjeta_cli import api

SAMPLES = Path(__file__).parents[2] / "samples"
FOLDERS = sorted(path.name for path in SAMPLES.iterdir() if path.is_dir())


def column(sample, figure, currency="PEN"):
    closed = api.statements(SAMPLES / sample)
    return [f"{s.figures[figure]:.2f}" for s in closed if s.currency == currency]


def test_the_readme_tells_of_every_sample():
    readme = (SAMPLES / "README.md").read_text(encoding="utf-8")
    assert [name for name in FOLDERS if f"| `{name}` |" not in readme] == []


@pytest.mark.parametrize("sample", sorted({*FOLDERS} - {"cencosud-year", "unknown-bank"}))
def test_the_bank_is_right_and_every_figure_is_verified(sample):
    audit = api.check(SAMPLES / sample)
    assert (audit.findings, audit.unverified) == ([], [])
    assert audit.compared > 0


def test_the_year_has_one_overcharge_although_the_bank_carries_it_on():
    """Held back: 29.95 + 19.96 + 5.39. Accrued: 51.72 on 1,186.90 for 22 days."""
    audit = api.check(SAMPLES / "cencosud-year")
    [finding] = audit.findings
    assert (finding.closing_date, finding.field) == (dt.date(2025, 9, 20), "interest")
    assert (finding.severity, finding.cause) == ("error", "grace_denied")
    assert audit.overcharge == {"PEN": Decimal("107.02")}
    assert (len(audit.statements), audit.unverified) == (12, [])


def test_paying_in_full_saves_the_interest_that_paying_the_minimum_costs():
    assert column("cencosud-paid-in-full", "interest") == ["0.00", "0.00"]
    assert column("cencosud-paid-minimum", "interest") == ["0.00", "68.97"]


def test_mora_climbs_two_rungs_of_the_published_ladder():
    assert column("cencosud-mora", "penalty") == ["0.00", "0.00", "50.00", "55.00"]


def test_a_plan_goes_on_from_the_opening():
    closed = api.statements(SAMPLES / "cencosud-opening")
    assert [row.number for statement in closed for row in statement.cuota_rows] == [5, 6]


def test_the_prepayment_leaves_the_two_published_cuotas():
    assert column("interbank-extracash", "cuotas") == ["361.83", "361.83", "246.60", "246.60"]


def test_the_pdf_matches_but_for_what_needs_the_statement_before_it():
    audit = api.check(SAMPLES / "estado.pdf")
    assert (audit.verdict, audit.findings) == ("matches", [])
    assert "interest" in {gap.field for gap in audit.unverified}


@pytest.mark.parametrize("contado", ["4700.60", "4700.00"])
def test_a_posted_contado_may_keep_its_cents_or_drop_them(tmp_path, contado):
    # 4,700.60 × 20 days × 45% / 365
    (tmp_path / "card.yaml").write_text("extends: nicaragua-bonificacion\nrates: {purchase: 45}\n")
    (tmp_path / "transactions.csv").write_text("date,amount\n2025-03-08,4700.60\n")
    printed = f"closing_date: 2025-03-27\ninterest: 115.91\nfull_payment: {contado}\n"
    (tmp_path / "actual.yaml").write_text(printed)
    assert api.check(tmp_path).findings == []
