"""Statements that run from the previous balance to a total. A new bank is one more entry."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from tarjeta_cli.read.pdf.movements import Role


class Layout(NamedTuple):
    """Labels are compared without case, accents or a closing colon."""

    bank: str
    # Labels that together are only on this bank's statements.
    marks: tuple[str, ...]
    # The period's two dates are on this label's line or just under it.
    period: str
    due_date: str
    minimum_payment: str
    full_payment: str
    credit_line: str
    # Headings of the soles and dollars columns.
    columns: tuple[str, str]
    # The previous balance is on this label's line, or is the first amount after it.
    opening: str
    total: str
    # Each must be closed by a subtotal.
    sections: Mapping[str, Role] = MappingProxyType({})
    # The word before a row's amount, where the bank has a column for the type.
    types: Mapping[str, Role] = MappingProxyType({})
    # The row that bills the month's cuotas, and the table after the total that details it.
    cuota_charge: str = ""
    cuota_table: str = ""
    # The row after the total that repeats the minimum in the two columns.
    minimum_row: str = ""
    subtotals: tuple[str, ...] = ("SUBTOTAL", "SUB TOTAL")
    profile: str = "peru"


LAYOUTS = (
    Layout(
        bank="BCP",
        marks=("Ciclo de Facturación", "Fecha límite de pago"),
        period="Ciclo de Facturación",
        due_date="Fecha límite de pago",
        minimum_payment="Pago mínimo",
        full_payment="Pago total",
        credit_line="Línea de crédito",
        columns=("Soles", "Dólares"),
        opening="SALDO ANTERIOR",
        total="MONTO TOTAL FACTURADO",
        types={
            "CONSUMO": Role.SHOP_OR_CASH,
            "PAGOSERVIC": Role.SHOP,
            "DEVOLUCION": Role.SHOP,
            "PAGO": Role.PAYMENT,
            "CARGO": Role.BANK_CHARGE,
        },
        cuota_charge="CUOTA DEL MES",
        cuota_table="DETALLE PLAN CUOTAS",
    ),
    Layout(
        bank="Interbank",
        marks=("al cierre de", "ÚLTIMO DÍA DE PAGO"),
        period="al cierre de",
        due_date="ÚLTIMO DÍA DE PAGO",
        minimum_payment="PAGO MÍNIMO",
        full_payment="PAGO DEL MES",
        credit_line="Tu Línea de Crédito es de",
        columns=("S/", "US$"),
        opening="TU ESTADO DE CUENTA ANTERIOR",
        total="PAGO DEL MES",
        sections={
            "PAGOS REALIZADOS": Role.PAYMENT,
            "TUS CONSUMOS EN CUOTAS": Role.CUOTA,
            "TUS CONSUMOS": Role.SHOP_OR_CASH,
            "OTROS COBROS": Role.BANK_CHARGE,
        },
        minimum_row="PAGO MÍNIMO DEL MES",
    ),
)
