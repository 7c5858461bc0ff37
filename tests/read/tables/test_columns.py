"""A column is understood, can't matter, or stops the reading."""

import pytest

from tests.support.tables import read, refusal, short, table, told

PLAIN = "Descripción,Importe"


def beside(heading, first, second):
    return table(f"{PLAIN},{heading}", f"BODEGA,120.00,{first}", f"CTA AHORROS,150.00,{second}")


@pytest.mark.parametrize(
    "heading", ["Naturaleza", "Tipo", "Ind", "Clase de asiento", "", "Operación", "Categoría"]
)
@pytest.mark.parametrize(
    "cells",
    ["Débito Crédito", "CARGO ABONO", "Debit Credit", "D C", "D H", "DR CR", "Debe Haber"],
)
def test_a_direction_under_any_name(heading, cells):
    assert short(beside(heading, *cells.split())) == "purchase 120, payment 150"


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Cargo/Abono", "C", "A"),
        ("C/A", "C", "A"),
        ("X", "C", "A"),
        ("Flujo", "Egreso", "Ingreso"),
        ("Flujo", "Salida", "Entrada"),
        ("Efecto", "En contra", "A favor"),
        ("Tipo", "ND", "NC"),
        ("Clase", "Consumo", "Pago"),
        ("Type", "Sale", "Payment"),
        ("Tipo", "Compra internacional", "Pago de tarjeta"),
        ("Tipo", "COMPRA POS", "Abono a cuenta"),
        ("Signo", "+", "-"),
        ("+/-", "+", "-"),
        ("Signo", "", "-"),
        ("", "", "CR"),
        ("Es abono", "No", "Sí"),
    ],
)
def test_other_ways_to_state_a_direction(heading, first, second):
    text = beside(heading, first, second).replace("CTA AHORROS", "PAGO CTA AHORROS")
    assert short(text) == "purchase 120, payment 150"


def test_a_lone_c_follows_its_heading_or_is_asked_about():
    assert short(beside("Cargo/Abono", "C", "C")) == "purchase 120, purchase 150"
    assert short(beside("D/C", "C", "C")) == "payment 120, payment 150"
    assert "cargo or crédito" in refusal(beside("Naturaleza", "C", "C"))


def test_cargo_is_any_debit_unless_purchases_have_a_type_of_their_own():
    assert short(beside("Tipo", "Cargo", "Cargo")) == "purchase 120, purchase 150"
    assert short(beside("Tipo", "Cargo", "Pago")) == "purchase 120, payment 150"
    assert short(beside("Tipo", "Consumo", "Cargo")) == "purchase 120, charge 150"


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Referencia", "12", "7.50"),
        ("N° Operación", "4410", "9921"),
        ("Nro. de autorización", "A1", "B2"),
        ("Categoría", "Compras", "Restaurantes"),
        ("Ciudad", "Córdoba", "El Tránsito"),
        ("Tipo", "Nacional", "Internacional"),
        ("Cantidad", "1", "1"),
        ("Cashback", "1.20", "1.50"),
        ("Puntos", "12.5", "15"),
        ("País", "PE", "US"),
        ("Hora", "10:30", "18:45"),
        ("Tipo de cambio", "3.75", "3.76"),
        ("Tipo de tarjeta", "Crédito", "Crédito"),
        ("Tipo de comercio", "Bodega", "Banco"),
        ("Fecha de vencimiento", "15/10/2025", "15/10/2025"),
        ("Fecha de pago", "15/10", "15/10"),
        ("Notas", "regalo para mamá", "a medias"),
        ("Quién", "Ana", "Luis"),
        ("Zeta", "0012345", "0099881"),
        ("Fila", "1", "2"),
        ("Comisión", "0.00", "0.00"),
        ("Monto neto", "120.00", "150.00"),
        ("Titular/Adicional", "T", "A"),
        ("Canal", "POS", "Internet"),
        ("Canal", "Comercio afiliado", "Yape"),
        ("Estado", "Procesado", "Facturada"),
        ("Status", "Posted", "Cleared"),
        ("Anulado", "No", "No"),
        ("Cuotas", "0", "-"),
        ("Vacía", "", ""),
        ("Notas", "pendiente de cobrar a Luis", "USD"),
        ("Pagado", "Sí", "No"),
        ("Origen", "Web", "Tienda"),
        ("IGV", "18.31", "22.88"),
        ("OK", "x", ""),
        ("Presupuesto", "100", "200.50"),
        ("Quién", "A", "C"),
        ("Forma de pago", "Crédito", "Crédito"),
        ("Cuenta", "", "Ahorros dólares"),
    ],
)
def test_a_column_that_cannot_matter_passes(heading, first, second):
    assert short(beside(heading, first, second)) == "purchase 120, purchase 150"


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Ind", "N", "R"),
        ("Ind", "1", "0"),
        ("Código de estado", "00", "51"),
        ("Naturaleza", "Débito", "Zeta"),
        ("Tipo", "Consumo", "Transferencia"),
        ("Tipo", "Consumo", "Ajuste"),
        ("Comisión", "0.00", "4.50"),
        ("Propina", "", "15.00"),
        ("Monto neto", "120.00", "141.00"),
        ("Fecha de anulación", "", "21/09/2025"),
        ("Observación", "", "Anulado por el comercio a pedido"),
        ("Estado", "Procesado", "Cancelado"),
        ("Estado", "Procesado", "Aprobado"),
        ("Estado", "Procesado", "En disputa"),
        ("Estado", "P", "F"),
        ("Fase", "Procesado", "Suspendido"),
        ("Estado del cargo", "Vigente", "Caído"),
        ("Divisa", "PEN", "EUR"),
        ("Zeta", "PEN", "EUR"),
        ("Plan", "", "02/06"),
        ("cuotaz", "", "6"),
        ("Cuota", "", "2"),
        ("Plan", "Directo", "6 cuotas"),
        ("Tipo", "Compra", "Compra en cuotas"),
        ("Clase", "Consumo", "Compensación"),
        ("Categoría", "Restaurantes", "Pagos y abonos"),
        ("Autorización", "123456", "Anulada"),
        ("Código", "C", "A"),
        ("Observación", "", "cobrado en dólares"),
        ("Nota", "", "Anulada"),
        ("Modalidad", "Crédito", "Crédito"),
        ("Facturado", "Sí", "No"),
        ("Reembolso", "No", "Sí"),
        ("Ind", "1", "2"),
        ("Nro cuota", "", "2"),
    ],
)
def test_what_could_change_a_row_stops_the_reading(heading, first, second):
    assert "t.csv:" in refusal(beside(heading, first, second))


@pytest.mark.parametrize("heading", ["Estado", "Situación", "Fase", "Observación", "Tipo", ""])
@pytest.mark.parametrize(
    "word",
    [
        *("Pendiente", "Pendientes", "Pendiente de procesar", "No procesado", "En tránsito"),
        *("Operación rechazada", "Declinada", "Fallida", "Flotante", "Autorizado", "Retenida"),
        *("Revertido", "Extornado", "Reversada", "ANULADA", "Pending", "Declined", "Voided"),
    ],
)
def test_a_row_that_was_not_billed_is_left_out(heading, word):
    found = read(beside(heading, "", word))
    assert [t.amount for t in found.transactions] == [120]
    assert [(each.reason, each.lines) for each in found.left_out] == [("not_billed", (3,))]


@pytest.mark.parametrize(
    "cells", [("Anulado", "No", "Sí"), ("Procesado", "Sí", "No"), ("Pending", "false", "true")]
)
def test_a_yes_or_no_can_say_so_too(cells):
    assert short(beside(*cells)) == "purchase 120"


def test_a_reversed_row_is_not_taken_off_twice():
    text = table(f"{PLAIN},Estado", "A,90.00,", "B,40.00,Extornado", "EXTORNO B,-40.00,Procesado")
    assert "line 4 may be the credit" in refusal(text)
    assert short(text, columns={"Extornado": "billed"}) == "purchase 90, purchase 40, refund 40"


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("Importe MN,Importe ME", "120.00,", ",20.00"),
        ("M.N.,M.E.", "120.00,0.00", "0.00,20.00"),
        ("Moneda nacional,Moneda extranjera", "120.00,-", "-,20.00"),
        ("Monto local,Monto dólares", "120.00,", ",20.00"),
        ("Local,Dollars", "120.00,", ",20.00"),
        ("Importe (S/.),Importe (US$)", "120.00,", ",20.00"),
        ("Cargos S/,Abonos S/,Cargos US$,Abonos US$", "120.00,,,", ",,20.00,"),
        ("Moneda,Importe", "MN,120.00", "ME,20.00"),
        ("Moneda,Importe", "Nacional,120.00", "Extranjera,20.00"),
        ("Moneda,Importe", "604,120.00", "840,20.00"),
        ("Cuenta,Importe", "Visa Soles,120.00", "Visa Dólares,20.00"),
        ("Tarjeta,Importe", "Visa Soles 1234,120.00", "Visa Dólares 1234,20.00"),
        ("Zeta,Importe", "S/,120.00", "US$,20.00"),
        ("Importe,", "120.00,Soles", "20.00,Dólares"),
        ("Moneda,Importe,Importe facturado", "PEN,120.00,120.00", "USD,20.00,20.00"),
        ("Moneda,Importe,Importe facturado", "USD,32.00,120.00", "USD,20.00,20.00"),
        ("Monto original,Moneda original,Monto,Moneda", "30.00,EUR,120.00,PEN", "18,EUR,20,USD"),
        ("Monto origen,Soles,Dólares", "EUR 30.00,120.00,", "COP 80000,,20.00"),
        (
            "Transaction currency,Transaction amount,Billing currency,Billing amount",
            "USD,32.00,PEN,120.00",
            "EUR,18.00,USD,20.00",
        ),
    ],
)
def test_the_billed_amount_and_its_currency(header, first, second):
    text = table(f"Descripción,{header}", f"A,{first}", f"B,{second}")
    assert short(text) == "purchase 120, purchase 20 USD"


def test_moneda_nacional_is_the_cards():
    text = table("Importe MN", "120.00")
    assert short(text, currency="NIO") == "purchase 120 NIO"
    assert "soles or córdobas" in refusal(text, currency="USD")


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Soles,Dólares", "76.40,20.00"),
        ("Córdobas,Dólares", "732.49,20.00"),
        ("Moneda,Importe,Importe en soles", "USD,20.00,76.40"),
        ("Moneda,Importe,Importe facturado", "EUR,20.00,23.10"),
        ("Moneda original,Importe", "USD,76.40"),
        ("Importe,Importe EUR", "80.00,20.00"),
        ("Cargo,Abono", "10.00,5.00"),
        ("Descripción,Importe", "STREAMFLIX USD 20.00,20.00"),
    ],
)
def test_two_amounts_that_may_be_one_are_asked_about(header, row):
    assert "t.csv:" in refusal(table(header, row))


def test_a_payment_in_each_currency_on_one_row():
    text = table("Descripción,Soles,Dólares", "PAGO RECIBIDO,-1000.00,-20.00")
    assert short(text) == "payment 1000, payment 20 USD"


@pytest.mark.parametrize(
    "header",
    [
        "Fecha,Descripción,Cargos,,Abonos,\n,,Soles,Dólares,Soles,Dólares",
        ",,Cargos,,Abonos,\nFecha,Descripción,Soles,Dólares,Soles,Dólares",
    ],
)
def test_a_header_of_two_rows(header):
    text = f"{header}\n14/09/2025,A,120.00,,,\n15/09/2025,PAGO,,,,20.00"
    assert short(text) == "purchase 120, payment 20 USD"


@pytest.mark.parametrize(
    ("header", "row", "expected"),
    [
        ("Importe,Nro cuota,Total cuotas", "215.40,2,6", ("cuota", "215.40", 2, 6)),
        ("Importe,Cuota,Cuotas", "215.40,02,06", ("cuota", "215.40", 2, 6)),
        ("Importe,Cuota,Plazo", "215.40,02/06,6", ("cuota", "215.40", 2, 6)),
        ("Amount,Installment,Installments", "215.40,2,6", ("cuota", "215.40", 2, 6)),
        ("Importe,Cuotas pactadas,Cuotas pendientes", "215.40,6,4", ("cuota", "215.40", 2, 6)),
        ("Monto total,Cuota,Valor cuota", "1200.00,02/06,215.40", ("cuota", "215.40", 2, 6)),
        ("Importe,Cuotas,Cuota", "1200.00,2 de 6,215.40", ("cuota", "215.40", 2, 6)),
        (
            "Monto original,Nro cuota,Capital,Interés,Cuota del mes",
            "1200.00,02/06,190.00,25.40,215.40",
            ("cuota", "215.40", 2, 6),
        ),
        ("Tipo,Monto,Cuota,Monto cuota", "Compra,1200,2/6,215.40", ("cuota", "215.40", 2, 6)),
        ("Importe,Nro cuota,Total cuotas", "1200.00,0,6", ("purchase", "1200.00", 0, 6)),
        ("Importe,Cuotas,Valor cuota", "1200.00,6,215.40", ("purchase", "1200.00", 0, 6)),
        ("Importe,Nro cuota,Total cuotas", "50.00,1,1", ("purchase", "50.00", 0, 0)),
        ("Monto total,Cuota,Valor cuota", "50.00,,", ("purchase", "50.00", 0, 0)),
    ],
)
def test_cuotas(header, row, expected):
    (found,) = read(table(f"Descripción,{header}", f"ELECTRO SUR,{row}")).transactions
    assert (found.kind, str(found.amount), found.cuota_number, found.cuotas) == expected


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Monto total,Cuota", "1200.00,02/06"),
        ("Importe,Valor cuota", "1200.00,215.40"),
        ("Valor cuota,Cuotas", "215.40,6"),
        ("Importe,Nro cuota,Total cuotas", "215.40,7,6"),
    ],
)
def test_a_price_is_never_taken_for_a_cuota(header, row):
    assert "cuota" in refusal(table(header, row))


def test_each_monthly_cuota_keeps_the_date_of_its_purchase():
    text = "Fecha,Importe,Cuotas\n03/07/2025,100.00,01/06\n03/07/2025,100.00,02/06"
    found = [(str(t.date), t.cuota_number, t.cuotas) for t in read(text).transactions]
    assert found == [("2025-07-03", 1, 6), ("2025-07-03", 2, 6)]


def test_only_a_payment_has_an_exchange_rate():
    def rates(purchase):
        text = table(f"{PLAIN},TC", f"A,10.00,{purchase}", "PAGO,-352.00,3.52")
        return [str(t.exchange_rate) for t in read(text).transactions]

    assert rates("") == ["None", "3.52"]
    assert rates("3.50") == ["None", "None"]


def test_a_column_of_text_is_the_description_under_any_name():
    assert short(table("Qué fue,Importe", "A,10.00", "PAGO RECIBIDO,5")) == "purchase 10, payment 5"


TWO_COLUMNS = "03/09/2025\tBODEGA\t04/09/2025\t\t120.00\n10/09/2025\tCTA\t10/09/2025\t150.00\t"


@pytest.mark.parametrize(
    "text",
    [
        TWO_COLUMNS,
        "03/09/2025  BODEGA LUCHO     120.00\n10/09/2025  CTA                       150.00",
        "03/09/2025,BODEGA,120.00\n10/09/2025,CTA,,150.00",
        "03/09/2025,BODEGA,120.00,1\n10/09/2025,CTA,150.00,6",
    ],
)
def test_with_no_header_an_amounts_column_still_means_something(text):
    assert "--column" in refusal(text)


@pytest.mark.parametrize(
    "text",
    [
        "03/09/2025,BODEGA,120.00,D\n10/09/2025,CTA,150.00,C",
        "03/09/2025,0012345,BODEGA,S/,120.00\n10/09/2025,0012399,PAGO,S/,-150.00",
        "03/09/2025  BODEGA LUCHO     120.00\n10/09/2025  PAGO            -150.00",
        "03/09/2025  BODEGA LUCHO GRANDE  120.00\n10/09/2025  PAGO  -150.00",
    ],
)
def test_with_no_header_the_cells_tell_the_columns(text):
    assert short(text) == "purchase 120, payment 150"


def test_the_user_settles_a_doubt():
    assert short(TWO_COLUMNS, columns={"4": "credits", "5": "charges"}) == (
        "purchase 120, payment 150"
    )
    letters = {"ind": "direction", "N": "cargo", "R": "abono"}
    assert short(beside("Ind", "N", "R"), columns=letters) == "purchase 120, payment 150"
    assert short(beside("Ind", "N", "R"), columns={"Ind": "ignore"}).count("purchase") == 2
    assert short(beside("Estado", "", "Cancelado"), columns={"cancelado": "skip"}) == "purchase 120"
    renamed = {"Cuándo": "date", "Cuánto": "USD"}
    assert short("Cuándo;Cuánto\n14/09/2025;5", columns=renamed) == "purchase 5 USD"


def test_unused_columns_are_named():
    assert "not used: Referencia" in told(read(beside("Referencia", "1", "2")))


def test_two_unknown_words_may_be_the_sides_where_nothing_else_tells_them():
    rows = ("A,1,Sube", "B,2,Sube", "C,3,Baja", "D,4,Sube")
    assert "“Zeta”" in refusal(table(f"{PLAIN},Zeta", *rows))
    assert short(table(f"{PLAIN},Zeta", *rows, "PAGO,-5,Baja")).count("purchase") == 4


@pytest.mark.parametrize("first", ["Moneda,Soles,Dólares", "Sección,Consumos,Pagos"])
def test_a_first_column_of_merged_cells_is_asked_about(first):
    heading, one, other = first.split(",")
    rows = f"{one},13/09/2025,A,1\n{other},14/09/2025,B,2\n,15/09/2025,C,3"
    assert "Fill in that column" in refusal(f"{heading},Fecha,{PLAIN}\n{rows}")


def test_the_advice_for_a_column_settles_it():
    unnamed = "03/09/2025,BODEGA,120.00,\n10/09/2025,CINE,,20.00"
    twins = table("Descripción,Importe,Importe", "BODEGA,120.00,", "CINE,,20.00")
    for text in (unnamed, twins):
        assert "“4=MEANING”" in refusal(text)
        assert short(text, columns={"4": "USD"}) == "purchase 120, purchase 20 USD"
    assert "“D=MEANING”" in refusal(beside("Moneda", "PEN", "D"))
    assert (
        short(beside("Estado", "✔", "⏳"), columns={"✔": "billed", "⏳": "skip"}) == "purchase 120"
    )


def test_a_date_that_spans_both_rows_of_the_header():
    text = "Fecha,Soles,,Dólares,\nFecha,Cargo,Abono,Cargo,Abono\n14/09/2025,1,,,\n15/09/2025,,,,2"
    assert short(text) == "purchase 1, payment 2 USD"


def test_the_count_of_cuotas_under_de():
    (found,) = read(table("Cuota,De,Importe", "2,6,215.40")).transactions
    assert (found.kind, found.cuota_number, found.cuotas) == ("cuota", 2, 6)


def test_a_web_pages_icons_and_struck_rows():
    def page(cell):
        rows = f"<tr><td>13/09/2025<td>A<td>1.00<tr><td>14/09/2025<td>{cell}<td>2.00"
        return f"<table><tr><th>Fecha<th>Descripción<th>Importe{rows}</table>"

    assert short(page("B<img alt='Pendiente'>")) == "purchase 1"
    assert "t.csv:3: The page strikes out" in refusal(page("<del>B</del>"))
