"""One plain statement, with one thing at a time printed in another way or added to it."""

import datetime as dt
from decimal import Decimal
from itertools import zip_longest

import pytest

from tests.support.pdf_checks import changed, figures, listed, read, refusal, said, without
from tests.support.pdf_writer import Piece, typed, write_pdf

HEAD = [
    "Fecha de cierre      14/03/2026",
    "Último día de pago   08/04/2026",
    "Saldo anterior        S/ 500.00",
    "Pago mínimo            S/ 52.50",
    "Pago total          S/ 1,802.50",
]
ROWS = [
    "Fecha        Descripción                    Importe",
    "20/02/2026   MUEBLES DEL SUR               1,200.00",
    "20/02/2026   BODEGA LA ESQUINA               600.00",
    "05/03/2026   PAGO RECIBIDO                  -500.00",
    "14/03/2026   SEGURO DE DESGRAVAMEN             2.50",
]
PLAIN = [*HEAD, "", *ROWS, ""]
IN_CORDOBAS = changed(PLAIN, "S/", "C$")
MOVEMENTS = [
    ("2026-02-20", "purchase", "1200.00", "MUEBLES DEL SUR"),
    ("2026-02-20", "purchase", "600.00", "BODEGA LA ESQUINA"),
    ("2026-03-05", "payment", "500.00", "PAGO RECIBIDO"),
    ("2026-03-14", "insurance", "2.50", "SEGURO DE DESGRAVAMEN"),
]


def drawn(lines):
    return write_pdf([typed(page.split("\n")) for page in "\n".join(lines).split("\f")])


def statement_of(lines):
    return read(drawn(lines)).statements[0]


def assert_is_the_plain_one(statement):
    dates = (statement.closing_date, statement.due_date)
    assert dates == (dt.date(2026, 3, 14), dt.date(2026, 4, 8))
    amounts = figures(statement, "previous_balance", "minimum_payment", "full_payment")
    assert amounts == ["500.00", "52.50", "1802.50"]
    rows = [(str(m.date), m.kind, str(m.amount), m.description) for m in statement.movements]
    assert rows == MOVEMENTS
    assert (statement.rates, statement.credit_line) == ({}, None)


def beside(left, right):
    return [f"{one:58}{other}" for one, other in zip_longest(left, right, fillvalue="")]


def replaced(*pairs):
    lines = PLAIN
    for old, new in pairs:
        lines = changed(lines, old, new)
    return lines


OFFER = ["Este verano viaja con tu tarjeta", "y paga menos en hoteles", "desde S/ 99.00"]
LAYOUTS = {
    "the summary right of the list": beside(ROWS, HEAD),
    "the summary left of the list": beside(HEAD, ROWS),
    "a panel that is longer than the list": beside(
        ROWS, [part for line in HEAD for part in (line[:19].strip(), line[19:].strip())]
    ),
    "advertising beside the list": [*HEAD, "", *beside(ROWS, ["", *OFFER])],
    "labels of one line among labels of two": [
        "Cierre       Último día   Saldo       Abonos      Pago          Pago",
        "             de pago      anterior                total         mínimo",
        "14/03/2026   08/04/2026   S/ 500.00   S/ 500.00   S/ 1,802.50   S/ 52.50",
        "",
        *ROWS,
    ],
    "a period and the due date on one line": [
        "PERIODO FACTURADO            ÚLTIMO DÍA DE PAGO",
        "15 FEB AL 14 MAR 2026        08/04/2026",
        "",
        *PLAIN[2:],
    ],
    "abbreviations": replaced(
        ("Último día de pago", "Fec. Vcto."),
        ("Saldo anterior", "Sdo. Ant."),
        ("Pago total", "Pago Tot."),
    ),
    "weekdays": replaced(("14/03/2026", "Sáb 14 Mar"), ("08/04/2026", "Mié 08 Abr 2026")),
    "a space for thousands": replaced(("1,802", "1 802"), ("1,200", "1 200")),
    "debits marked too": replaced(("00.00", "00.00 DB"), ("-500.00 DB", " 500.00 CR")),
    "the symbol after the amount": [*HEAD, ROWS[0], *(f"{row} S/" for row in ROWS[1:])],
    "typed bars": [*HEAD, "+-----+-----+", *(f"|{row[:10]} |{row[13:]}|" for row in ROWS)],
    "a day printed once": replaced(("20/02/2026   BODEGA", "             BODEGA")),
    "the date under the name": [
        *HEAD,
        *(line for row in ROWS[1:] for line in ("", row[13:], row[:10])),
    ],
    "a balance carried over the page": [
        *PLAIN[:9],
        "             Saldo a la página siguiente   1,800.00",
        "\f" + ROWS[0],
        "             Saldo de la página anterior   1,800.00",
        *ROWS[3:],
    ],
    "a box of points before the list": [*HEAD, "Tus puntos", "Ganados   310", "", *ROWS],
}


@pytest.mark.parametrize("lines", LAYOUTS.values(), ids=LAYOUTS)
def test_a_layout_is_read_and_is_refused_without_an_amount(lines):
    assert_is_the_plain_one(statement_of(lines))
    assert "600.00" in said(refusal(drawn(changed(lines, "600.00", "  0.00"))))


def test_labels_in_small_letters_under_their_values():
    tiles = {"Pago total": "S/ 1,802.50", "Pago mínimo": "S/ 52.50"}
    page = typed([*HEAD[:3], "", *ROWS], top=800)
    for column, (label, value) in enumerate(tiles.items()):
        page += [Piece(22 + 150 * column, 860, value, 12), Piece(22 + 150 * column, 849, label, 7)]

    assert_is_the_plain_one(read(write_pdf([page])).statements[0])


NOTES = {
    "dated offers": ["PROMOCIONES DEL MES", "20/04/2026   Pavo entero por kilo          S/ 12.50"],
    "later purchases": [
        "Consumos posteriores al cierre",
        "30/03/2026   TAXI AL CENTRO                   14.50",
    ],
    "a tariff": [
        "Precios vigentes según tarifario",
        "Membresía anual                            S/ 69.00",
    ],
    "the year's interest": [
        "Ahorraste S/ 45.20 con tus descuentos",
        "Intereses pagados en el año               S/ 310.40",
    ],
    "an offer's least amount": ["Pide tu préstamo hoy. Monto mínimo S/ 500.00."],
    "past months": [
        "",
        "",
        "Mes       Pago total   Pago mínimo",
        "Enero         812.10         45.00",
    ],
    "both currencies as one": ["Pago mínimo total expresado en soles      S/ 90.00"],
    "next month's dates": [
        "Tu próximo estado de cuenta",
        "Fecha de cierre      14/04/2026",
        "Último día de pago   08/05/2026",
    ],
    "a worked example": [
        "\f¿Cómo leer tu estado de cuenta?",
        "Pago mínimo            S/ 30.00",
        "Línea de crédito    S/ 1,000.00",
        "TEA compras              99.00%",
    ],
    "an offer's rate": ["¡Aprovecha!", "Compras en cuotas con TEA 19.90%"],
    "a TCEA named after its figure": ["Tasa compras 120.50% (TCEA)"],
    "a TEM named after its figure": ["Tasa de compras: 4.50% TEM"],
    "a daily rate": ["Tasa de interés 0.1233% diario"],
    "a rate that may be a month's": ["Tasa de interés 3.75%"],
    "a range of rates": ["TEA compras: 29.90% - 109.90%"],
    "a rate to come": ["Tu nueva TEA de compras será 99.90%"],
}


@pytest.mark.parametrize("note", NOTES.values(), ids=NOTES)
def test_a_note_changes_nothing(note):
    assert_is_the_plain_one(statement_of([*PLAIN, *note]))


def test_a_cashback_balance_is_not_the_cards():
    note = ["", "", "Resumen de cashback", "Saldo anterior   C$ 120.50", "Saldo actual   C$ 165.60"]

    assert_is_the_plain_one(statement_of([*IN_CORDOBAS, *note]))


@pytest.mark.parametrize(
    ("lines", "rates"),
    [
        ([*PLAIN, "T.E.A. COMPRAS   65.00 %"], {"purchase": 65}),
        (
            [
                *IN_CORDOBAS,
                "Interés corriente: 2.50% mensual en dólares y 3.75% mensual en córdobas",
            ],
            {"purchase": 45},
        ),
        (
            [
                *IN_CORDOBAS,
                "Tasa corriente     Tasa moratoria",
                "anual C$           anual C$",
                "48.00%             24.00%",
            ],
            {"purchase": 48, "moratory": 24},
        ),
    ],
)
def test_rates(lines, rates):
    assert statement_of(lines).rates == rates


def test_a_card_that_says_it_is_in_dollars():
    lines = ["Managua     Moneda: Dólares     Puntos 10.00", *changed(PLAIN, "S/", "")]

    assert statement_of(lines).currency == "USD"


def test_an_opening_that_is_not_found_is_the_reason_given():
    error = refusal(drawn(without(PLAIN, HEAD[2])))

    assert "“Saldo anterior” is missing" in said(error)


WITH_A_CUOTA = changed(PLAIN, "1,802.50", "1,912.50")
CUOTAS = {
    "the term before the number": [
        "Fecha        Comercio   Plazo   Número   Capital   Interés    Cuota   Saldo capital",
        "10/01/2026   TIENDA         6        2    100.00     10.00   110.00          400.00",
    ],
    "the parts apart": [
        "Fecha        Comercio   Número   Capital    Cuota   Interés    Saldo    Monto",
        "10/01/2026   TIENDA        2/6    100.00   110.00     10.00   400.00   600.00",
    ],
    "the cuotas left": [
        "Fecha        Comercio   Pactadas   Pendientes   Capital   Interés    Cuota",
        "10/01/2026   TIENDA            6            4    100.00     10.00   110.00",
    ],
    "a dash and a ticket": [
        "Fecha        Ticket     Comercio   Número   Interés   Capital    Cuota",
        "10/01/2026   00123456   TIENDA      02-06     10.00    100.00   110.00",
    ],
}


@pytest.mark.parametrize("table", CUOTAS.values(), ids=CUOTAS)
def test_a_table_of_cuotas(table):
    (row,) = statement_of([*WITH_A_CUOTA, "COMPRAS EN CUOTAS", *table]).cuota_rows

    assert (row.description, row.number, row.cuotas) == ("TIENDA", 2, 6)
    assert (row.capital, row.interest, row.cuota) == (100, 10, 110)


def test_a_table_of_cuotas_may_run_under_the_panel():
    table = ["COMPRAS EN CUOTAS", *CUOTAS["the parts apart"]]

    (row,) = statement_of([*beside(ROWS, WITH_A_CUOTA[:5]), "", *table]).cuota_rows

    assert (row.amount, row.cuota) == (600, 110)


def test_a_note_under_a_row_makes_it_a_cuota():
    cuota = [
        "10/01/2026   TIENDA DEL NORTE                110.00",
        "             Cuota 2 de 6 - Capital S/ 100.00 - Interés S/ 10.00",
    ]

    statement = statement_of([*WITH_A_CUOTA[:-1], *cuota])

    assert listed(statement)[-1] == ("cuota", "110.00", "TIENDA DEL NORTE")
    assert statement.cuota_rows[0].cuota == Decimal("110.00")


def test_a_boxs_label_that_ends_in_cuotas_is_no_title():
    box = [
        "¿Cómo calcular tu pago mínimo?",
        "Deuda no financiada en",
        "cuotas (revolvente)        Comisiones",
        "              50.00              2.50",
    ]
    rest = ["\f" + ROWS[0], ROWS[3], ROWS[4].replace("14/03/2026", " " * 10)]

    assert_is_the_plain_one(statement_of([*PLAIN[:9], *box, *rest]))
