"""Invented BCP and Interbank statements, closed on 20/01/2026, as their layouts are described."""

from tests.support.pdf_writer import typed, write_pdf


def row(text, soles="", dollars=""):
    return f"{text:90}{soles:>12}{dollars:>14}".rstrip()


def bcp_row(dates, name, kind, soles="", dollars=""):
    return row(f"{dates:16}{name:50}{kind}", soles, dollars)


BCP_HEADER = [
    "Estado de Cuenta Tarjeta VISA                 Ciclo de Facturación",
    "4000-00XX-XXXX-0000                           Del         Al",
    "TITULAR EJEMPLO                               21/12/25    20/01/26",
    "AV. INVENTADA 123",
    "",
    "Línea de crédito S/                           Fecha límite de pago",
    "       8,000.00                                   16/02/26",
    "",
    "Pago mínimo S/      Pago total S/       Pago mínimo US$      Pago total US$",
    "      215.20             769.20                 10.00               12.00",
    "",
    "Fecha de Fecha de",
    row(
        "proceso consumo Descripción                                Tipo de Operación",
        "Soles",
        "Dólares",
    ),
]
BCP_ROWS = [
    row("                SALDO ANTERIOR", "500.00", "5.00"),
    bcp_row("23Dic   19Dic", "BODEGA SAN MARTIN", "CONSUMO", "150.00"),
    bcp_row("02Ene   31Dic", "MUSICA EN LINEA", "CONSUMO", dollars="12.00"),
    bcp_row("05Ene   05Ene", "PAGO BANCA MOVIL", "PAGO", "300.00-"),
    bcp_row("05Ene   05Ene", "PAGO BANCA MOVIL", "PAGO", dollars="5.00-"),
    bcp_row("07Ene   06Ene", "PAGO LUZ DEL VALLE", "PAGOSERVIC", "60.00"),
    bcp_row("09Ene   08Ene", "CINE NORTE", "DEVOLUCION", "20.00-"),
    bcp_row("20Ene   20Ene", "CUOTA DEL MES", "CARGO", "163.04"),
    row("                INTERESES", "14.00"),
    row("                SUB TOTAL", "567.04", "12.00"),
    row("                GASTO MENSUAL POR SEGURO DE DESGRAVAMEN", "2.16"),
    row("                COMISION ANUAL POR MEMBRESIA", "200.00"),
    row("                MONTO TOTAL FACTURADO", "769.20", "12.00"),
    "                DETALLE PLAN CUOTAS SOLES",
    row("29Dic   27Dic   FARMACIA CENTRAL     1,000.00  01/12  80.29%   62.70   50.34", "113.04"),
    row("05Set   03Set   GRIFO EL SOL           900.00  17/18", "50.00"),
]

INTERBANK_HEADER = [
    "INTERBANK VISA 4000 00** **** 0000 - SOLES",
    "TITULAR EJEMPLO",
    "del 21/12/2025 al cierre de 20/01/2026",
    "Tu Línea de Crédito es de: S/ 8,000.00",
    "",
    "ÚLTIMO DÍA DE PAGO             PAGO DEL MES                   PAGO MÍNIMO",
    "    16/02/2026             S/ 552.20 US$ 12.00            S/ 142.20 US$ 10.00",
    "",
    "",
    "DETALLE DE PAGO DEL MES",
]
INTERBANK_ROWS = [
    row("TU ESTADO DE CUENTA ANTERIOR", "S/", "US$"),
    row("Debías en el estado de cuenta anterior *", "500.00", "5.00"),
    "PAGOS REALIZADOS",
    row("05-Ene   PAGO TARJ WEB APP", "-300.00", "-5.00"),
    row("SUBTOTAL ------", "200.00", "0.00"),
    "TUS CONSUMOS",
    "TITULAR EJEMPLO",
    row("Fecha    Comercio", "S/", "US$"),
    row("23-Dic   CEVICHERIA Y MARISQUERIA", "150.00", "0.00"),
    "         EL MUELLE",
    row("31-Dic   MUSICA EN LINEA", dollars="12.00"),
    row("08-Ene   CINE NORTE", "-20.00", "0.00"),
    "09-Ene   RETIRO DE",
    row("         EFECTIVO", "110.00", "0.00"),
    row("SUBTOTAL ------", "240.00", "12.00"),
    "TUS CONSUMOS EN CUOTAS",
    row("05-Sep   GRIFO EL SOL        006   001        95.00      5.00", "100.00", "0.00"),
    row("SUBTOTAL ------", "100.00", "0.00"),
    row("OTROS COBROS", "S/", "US$"),
    row("20-Ene   SEGURO DESGRAVAMEN", "2.20"),
    row("20-Ene   SERVICIO ESPECIAL", "10.00"),
    row("SUBTOTAL ------", "12.20", "0.00"),
    row("PAGO DEL MES (Suma de subtotales) =", "552.20", "12.00"),
    row("PAGO MÍNIMO DEL MES =", "142.20", "10.00"),
]


def pages(header, rows, per_page=50):
    starts = range(0, len(rows), per_page)
    return [typed([*header, *rows[start : start + per_page]]) for start in starts]


def bcp(rows=BCP_ROWS, header=BCP_HEADER):
    return write_pdf(pages(header, rows))


def interbank(rows=INTERBANK_ROWS, header=INTERBANK_HEADER):
    return write_pdf(pages(header, rows))
