from pathlib import Path

from tarjeta_cli.read.pdf.ledger import layouts
from tarjeta_cli.read.pdf.movements import Role
from tests.support.pdf_checks import figures, read
from tests.support.pdf_ledgers import row
from tests.support.pdf_writer import typed, write_pdf

MANUAL = Path(__file__).parents[3] / "docs" / "pdf.md"


def test_the_manuals_example_is_all_that_a_new_bank_needs(monkeypatch):
    example = MANUAL.read_text(encoding="utf-8").split("```python")[1].split("```")[0]
    layout = eval(example, {"Layout": layouts.Layout, "Role": Role})
    monkeypatch.setattr(layouts, "LAYOUTS", (*layouts.LAYOUTS, layout))
    lines = [
        "Periodo facturado: 21/08/2025 al 20/09/2025",
        "Pagar hasta: 15/10/2025",
        "Pago mínimo: S/ 30.00",
        row("Fecha  Detalle", "Soles", "Dólares"),
        row("SALDO ANTERIOR", "80.00"),
        row("05Set  CINE NORTE   COMPRA", "45.00"),
        row("09Set  VENTANILLA   ABONO", "80.00-"),
        row("TOTAL DEL MES", "45.00"),
    ]

    (soles,) = read(write_pdf([typed(lines)])).statements

    names = ("previous_balance", "payments", "purchases", "minimum_payment", "full_payment")
    assert figures(soles, *names) == ["80.00", "80.00", "45.00", "30.00", "45.00"]
