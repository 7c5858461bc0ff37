"""Invented BBVA statements in the bank's geometry, closed on 10/11/2025."""

from tests.support.pdf_writer import Piece, ending_at, typed, write_pdf

LINES_PER_PAGE = 22
HOLDER = "TITULAR DE EJEMPLO FICTICIO"
NO_DEBT = "0.00 0.00 0.00 0.00 0.00 0.00 0.00"
HEADINGS = (
    (92, "Atrasos"),
    (165, "Cápital mínimo"),
    (260, "Intereses"),
    (347, "Comisiones"),
    (434, "Cuota del Mes"),
    (518, "Pago Mínimo"),
    (645, "Pago Total Mes"),
)
CUOTA_HEADING = [
    "DETALLE CUOTAS DEL MES         MONTO   NUMERO DE TASA DE  CAPITAL DE INTERES   IMPORTE DE",
    "CONCEPTO               ORIGINAL   CUOTA     CUOTA      CUOTA       CUOT     CUOTA",
]


def row(date, text, soles="0.00", dollars="0.00"):
    return f"{date:12}{text:83}{soles:>12}{dollars:>26}"


def shop(date, name, soles="0.00", dollars="0.00"):
    return row(date, f"0000   (C) {name}", soles, dollars)


def openings(capital="0.00", charges="0.00", dollars="0.00"):
    return [
        row("10/10/2025", "SALDO CREDITO UTILIZADO MES ANTERIOR", capital, dollars),
        row("10/10/2025", "SALDO INTERESES Y GASTOS MES ANTERIOR", charges),
    ]


def totals(soles, dollars="0.00", if_minimum="0.00", if_total="0.00"):
    return [
        f"TOTALES{soles:>84}{dollars:>24}",
        row("10/11/2025", "INTERESES SI PAGA MINIMO", if_minimum),
        row("10/11/2025", "INTERESES SI PAGA TOTAL", if_total),
    ]


def plan(date, name, figures, in_dollars=False):
    """`figures` are price, number, count, TEA, capital, interest as printed, and cuota."""
    price, number, count, tea, capital, interest, cuota = figures.split()
    terms = f"{price:>17}{number:>4} de{count:>3}{tea:>9}{capital:>12}{interest:>9}"
    return f"{date:12}{name:24}{terms}{cuota:>{37 if in_dollars else 14}}"


def plans_total(soles, dollars="0.00"):
    return f"TOTAL CUOTAS DEL MES LINEA DE CREDITO{soles:>43}{dollars:>24}"


def pages(lines, soles, dollars=NO_DEBT, card="VISA SIGNATURE C", closing="10/11/2025"):
    """`soles` and `dollars` are the seven cells of the summary. The last page has no rows."""
    frame = [*_header(card, closing), *_summary(619, "Soles", soles), *_footer()]
    frame += _summary(601, "Dólares", dollars) if dollars else []
    starts = range(0, len(lines) + LINES_PER_PAGE, LINES_PER_PAGE)
    return [frame + typed(lines[start : start + LINES_PER_PAGE], top=509) for start in starts]


def statement(*args, **options):
    return write_pdf(pages(*args, **options))


def _header(card, closing):
    return [
        Piece(32, 840, "Estados de Cuenta", 16),
        Piece(32, 800, "Su próxima fecha de cierre: 10/12/2025. Último día de pago: 05/01/2026"),
        Piece(32, 750, "Señor:"),
        Piece(32, 735, HOLDER),
        Piece(32, 722, "AV. INVENTADA 123 DPTO 4"),
        Piece(316, 750, "Tipo de Tarjeta"),
        Piece(630, 750, card),
        Piece(316, 735, "Número de Tarjeta"),
        Piece(630, 735, "4000-00**-****-0000"),
        Piece(316, 715, "Cargo Automático"),
        Piece(654, 715, "PAGO MINIMO"),
        Piece(316, 701, "Línea de Crédito"),
        Piece(665, 701, "S/ 20,000.00"),
        Piece(316, 687, "Crédito Utilizado"),
        Piece(665, 687, "S/ 20,122.37"),
        Piece(28, 652, "PAGO MINIMO:"),
        *(Piece(x, 637, heading, 7) for x, heading in HEADINGS),
        Piece(347, 630, "y Gastos", 7),
        Piece(28, 577, "Fecha de Cierre"),
        Piece(111, 578, closing),
        Piece(214, 578, "Último día de Pago"),
        Piece(311, 578, "05/12/2025"),
        Piece(12, 400, "Banco de ejemplo, R.U.C. 00000000000 1.00 2.00", upright=False),
    ]


def _summary(y, currency, cells):
    amounts = zip(HEADINGS, cells.split(), strict=True)
    signs = zip((149, 233, 318, 408, 497), "++++=", strict=True)
    return [
        Piece(34, y, currency, 7),
        *(Piece(x + 6, y - (x > 500), amount, 10 if x > 500 else 6) for (x, _), amount in amounts),
        *(Piece(x, y - 1, sign, 10) for x, sign in signs),
    ]


def _footer():
    rates = (
        (140, "TEA COMP.", "69.99%", "59.99%"),
        (128, "TEA AVANC.", "104.99%", "83.99%"),
        (116, "TEA COMPENS.", "0.00%", "0.00%"),
        (94, "TEA MORAT.", "12.51%", "9.90%"),
    )
    return [
        Piece(26, 220, "EL PAGO MINIMO ES CAPITAL / 36, NO MENOS DE S/ 30.00 O US$ 10.00", 5),
        Piece(26, 200, "11/11/2025 Página impresa por el banco", 5),
        Piece(570, 155, "TEA SOL.", 7),
        Piece(670, 155, "TEA DOL.", 7),
        *(
            piece
            for y, name, soles, dollars in rates
            for piece in (
                Piece(440, y, name, 7),
                ending_at(612, y, soles, 7),
                ending_at(708, y, dollars, 7),
            )
        ),
        Piece(100, 142, "Créd. Utilizado Cuotas", 7),
        Piece(130, 105, "7,777.77", 7),
        Piece(130, 93, "60.00", 7),
        Piece(225, 142, "Capital Utilizado", 7),
        Piece(340, 142, "Deuda total", 7),
        Piece(50, 105, "Soles", 7),
        Piece(235, 105, "1,600.00", 7),
        Piece(345, 105, "9,999.99", 7),
        Piece(50, 93, "Dólares", 7),
        Piece(235, 93, "20.00", 7),
        Piece(345, 93, "120.00", 7),
    ]


# A month with every quirk known of the real file. Its sums were worked out apart from the reader.
MOVEMENTS = [
    *openings("1,000.00", "80.00", "5.40"),
    shop("09/10/2025", "BODEGA SAN MARTIN", "100.00"),
    shop("12/10/2025", "PAGO RAPIDO*LIBRERIA", "45.50"),
    shop("13/10/2025", "SEGURO", "30.00"),
    shop("14/10/2025", "TAXI LIMA", "8.00"),
    shop("14/10/2025", "TAXI LIMA", "8.00"),
    shop("15/10/2025", "CINE NORTE", "-25.00"),
    shop("19/10/2025", "MUSICA EN LINEA          (MON.ORIG. S/           27.", dollars="20.00"),
    row("20/10/2025", "0000   PAGO RECIBIDO", "-500.00"),
    row("20/10/2025", "0000   PAGO RECIBIDO", dollars="-5.40"),
    row("21/10/2025", "0000   DEV. PRONTO PAGO", "-6.50"),
    row("22/10/2025", "0000       DISP.PAGOEFECTIVO SOLES", "940.00"),
    shop("23/10/2025", "PANADERIA 24            S/     1,000.00    6 CU"),
    row("24/10/2025", "0000   COMPRA DE DEUDA      BM"),
    row("10/11/2025", "SEGURO DE DESGRAVAMEN 10-11-2025", "20.00"),
]
AT_CLOSING = shop("10/11/2025", "GRIFO EL SOL            S/       300.00    3 CU")
PLANS = [
    plan("23/10/2025", "PANADERIA 24          F", "1,000.00 1 6 59.99% 136.50 57 194.24"),
    plan("24/10/2025", "COMPRA DE DEUDA      BM F", "1,200.00 1 12 0.00% 100.00 0 100.00"),
    plan("10/10/2025", "TIENDA DE NOMBRE LARGOF", "300.00 1 3 0.00% 100.00 0 100.00"),
    plan("02/09/2025", "CLUB DE GOLF", "100.00 3 6 0.00% 16.66 0 16.66"),
    *(
        plan(f"{day:02}/06/2025", f"TIENDA {day}", "600.00 5 12 0.00% 50.00 0 50.00")
        for day in range(11, 28)
    ),
    plan("03/08/2025", "VIAJES 100% 2 DE 3", "120.00 4 6 0.00% 20.00 0 20.00", in_dollars=True),
]
FULL_MONTH = [
    *MOVEMENTS[:8],
    "",
    "   ",
    *MOVEMENTS[8:],
    AT_CLOSING,
    row("10/11/2025", "EXCESO DE LINEA S/ 122.37"),
    *totals("1,700.00", "20.00", if_minimum="61.00", if_total="93.00"),
    "",
    "RESUMEN MENSUAL    NOMBRE USUARIO         LIMITE DE USO       CONSUMOS      0.00      0.00",
    f"400000******0000   {HOLDER}        20,000.00       1,234.56      0.00      0.00",
    "TOTALES                                                             1,234.56     20.00",
    *CUOTA_HEADING,
    *PLANS,
    plans_total("1,260.90", "20.00"),
]
SOLES = "15.00 166.00 61.00 20.00 1,260.90 1,522.90 3,053.90"
DOLLARS = "0.00 20.00 0.00 0.00 20.00 40.00 40.00"
