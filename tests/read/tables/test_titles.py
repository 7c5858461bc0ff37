"""Titles, totals and balances."""

import pytest

from tests.support.tables import read, refusal, short, table, told, xlsx

PLAIN = "Descripción,Importe"


def sections(*rows):
    return table(PLAIN, *rows)


@pytest.mark.parametrize(
    "title",
    [
        *("PAGOS Y ABONOS", "Abonos del periodo", "Tus pagos", "PAGOS REALIZADOS", "Créditos"),
        *("Payments and other credits", "*** ABONOS ***", ",PAGOS", "Pagos y devoluciones (1)"),
    ],
)
def test_a_title_of_credits(title):
    text = sections(",CONSUMOS", "A,120.00", f",{title}", "CTA,150.00", ",OTROS CARGOS", "B,5.00")
    assert short(text) == "purchase 120, payment 150, purchase 5"


@pytest.mark.parametrize(
    "title",
    [
        *("Movimientos pendientes", "OPERACIONES EN PROCESO", "Consumos por procesar"),
        *("Retenciones", "Autorizaciones pendientes", "Compras en tránsito"),
        *("Transacciones rechazadas", "Pending transactions", "Operaciones anuladas"),
    ],
)
@pytest.mark.parametrize("after", ["Movimientos procesados", "Movimientos", "Consumos del mes"])
def test_a_title_of_rows_that_were_not_billed(title, after):
    rows = (f",{title}", "A,100.00", ",,SIN FECHA,7.00", f",{after}", "B,80.00")
    assert short(sections(*rows)) == "purchase 80"
    assert short(f"{title}\n{sections('A,100.00')}\n\n{after}\n{sections('B,80.00')}") == (
        "purchase 80"
    )


@pytest.mark.parametrize(
    "title",
    [
        *("CONSUMOS EN MONEDA EXTRANJERA", "DÓLARES", "Consumos M.E.", "Compras en US$"),
        *("Moneda: USD", "Purchases in US dollars", "Tarjeta adicional - Dólares americanos"),
    ],
)
def test_a_title_of_a_currency(title):
    text = sections("A,120.00", f",{title}", "B,20.00", ",MONEDA NACIONAL", "C,5.00")
    assert short(text) == "purchase 120, purchase 20 USD, purchase 5"


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (
            ",SOLES;,Consumos;A,1;,Pagos;B,2;,DÓLARES;C,3;,Pagos;D,4",
            "purchase 1, payment 2, purchase 3 USD, payment 4 USD",
        ),
        (
            ",PAGOS;,Soles;A,1;,Dólares;B,2;,CONSUMOS;,Soles;C,3",
            "payment 1, payment 2 USD, purchase 3",
        ),
        (",PENDIENTES;,Titular;A,1;,Adicional;B,2;,PROCESADOS;C,3", "purchase 3"),
        (",Pendientes;,No hay movimientos;A,1", "purchase 1"),
        (",DEVOLUCIONES;A,1;,DISPOSICIONES DE EFECTIVO;AGENCIA 4,2", "refund 1, cash 2"),
        (",COMISIONES;USO DE RED,1;,Consumos;A,2;A,-1", "fee 1, purchase 2, refund 1"),
        (",Consumos;A,-1;B,-2;,Pagos;C,3", "purchase 1, purchase 2, payment 3"),
        (",Consumos;A,1;,Pagos;C,-3", "purchase 1, payment 3"),
        (",Compras y pagos;A,1;PAGO RECIBIDO,3", "purchase 1, payment 3"),
    ],
)
def test_titles_nest(rows, expected):
    assert short(sections(*rows.split(";"))) == expected


@pytest.mark.parametrize(
    "rows",
    [
        "A,1;,OPERACIONES OBSERVADAS;B,2",
        "A,1;,Movimientos no facturados;B,2",
        "A,1;,Próximas cuotas;B,2",
        "A,1;,ZETA;B,2",
        "A,1;,Fecha,Descripción,Importe EUR;B,2",
        ",Consumos en dólares;A,1;,Pagos;B,US$ 2;C,3",
        "A,1;,Resumen de pagos;B,2",
        "A,1;,Deuda en dólares;B,2",
        "A,1;,Consumos en el exterior;B,2",
        "A,1;,Montos expresados en dólares",
        "A,1;,Consumos en euros;B,2",
        "A,1;,Pagos de terceros;B,2",
        "A,1;,AJUSTES;B,2",
        "A,1;,,Pendiente,;B,2",
        "A,1;,COMPRAS EN CUOTAS;B,2",
        ",Consumos en dólares;A,1;,Pagos;B,2",
        ",Pendientes;A,1;,Setiembre 2025;B,2",
        ",PAGOS;A,1;,DÓLARES;B,2",
        ",PAGOS;A,1;,,Subtotal,1;B,2",
        ",PAGOS;A,1;B,-2",
    ],
)
def test_a_title_in_doubt_stops_the_reading(rows):
    assert "t.csv:" in refusal(sections(*rows.split(";")))


def test_the_user_says_what_a_title_means():
    text = sections("A,1", ",ZETA", "B,2")
    assert "--column “ZETA=MEANING”" in refusal(text)
    read_as = {each: short(text, columns={"Zeta": each}) for each in ("credits", "skip", "ignore")}
    assert read_as == {
        "credits": "purchase 1, payment 2",
        "skip": "purchase 1",
        "ignore": "purchase 1, purchase 2",
    }


@pytest.mark.parametrize(
    "text",
    [
        *("Página 1 de 2", "Setiembre 2025", "TARJETA ADICIONAL 4557-****-****-5678 ANA PEREZ"),
        *("Titular: ANA CORDOBA", "4557-88XX-XXXX-5678", "Restaurantes", ",LIMA PE,", "-----"),
        *("Gracias por su pago", "ANA MARIA PEREZ", "Tipo de cambio USD 3.75"),
        "Ante cualquier duda llame a nuestra central telefónica desde provincias",
    ],
)
def test_text_that_cannot_matter_passes(text):
    assert short(sections("A,1", f",{text}", "B,2")) == "purchase 1, purchase 2"


def test_a_note_between_rows_that_have_their_types_passes():
    text = table("Tipo,Importe", "compra,1", ",Cusco con Ana", "pago,2")
    assert short(text) == "purchase 1, payment 2"


@pytest.mark.parametrize(
    "above",
    [
        "Banco de Crédito del Perú\nTarjeta de Crédito Visa Oro\nCliente:,ANA CORDOBA DEL SOL",
        "Último día de pago:,15/10/2025\nPago mínimo S/,37.90\nPago mínimo US$,10.00",
        "PAGOS\nMínimo,37.90\nSaldo pendiente,500.00",
        "Línea en dólares,2000\nTipo de cambio USD,3.75\nDel 21/08/2025 al 20/09/2025",
        "Crédito\nRealiza tus pagos en nuestros agentes",
        "Movimientos Cencosud\nEstado: Activa\nConsumos | Pagos | Cuotas",
    ],
)
def test_a_letterhead_changes_nothing(above):
    assert short(f"{above}\n{sections('A,1')}") == "purchase 1"


@pytest.mark.parametrize(
    "above", ["Visa Zeta Dólares", "Moneda:,Dólares,Línea:,900.00", "Moneda: USD\nTarjeta ****1234"]
)
def test_a_currency_above_the_header_holds_for_all_sections(above):
    text = sections("A,1", ",Pagos", "B,2", ",Tarjeta ****5678", ",Consumos", "C,3")
    assert short(f"{above}\n{text}") == "purchase 1 USD, payment 2 USD, purchase 3 USD"


@pytest.mark.parametrize(
    "above", ["Incluye movimientos pendientes", "Operaciones suspendidas", "Pagos de terceros"]
)
def test_a_doubtful_title_above_the_header(above):
    assert "t.csv:1" in refusal(f"{above}\n{sections('A,1')}")


@pytest.mark.parametrize(
    "label",
    [
        *("TOTAL TITULAR", "Subtotal", "TOTAL CONSUMOS DEL MES", "Total tarjeta ****1234"),
        *("TOTAL ANA PEREZ", "SUB TOTAL ANA", "Monto total facturado", "Total purchases"),
        *("TOTAL A PAGAR", "Saldo al corte", "Deuda total", "LINEA DE CREDITO", "Closing balance"),
        *("SALDO ANTERIOR", "Saldo del periodo anterior", "Balance brought forward"),
        *("SALDO PENDIENTE DEL MES ANTERIOR", "Estado de cuenta anterior", "SALDO ANT."),
        *("ANA PEREZ - TOTAL", "TOT. TARJETA", "CONSUMOS DEL MES"),
    ],
)
def test_a_dated_total_is_no_movement(label):
    found = read(sections("A,120.50", "B,80.00", f"{label},200.50"))
    assert len(found.transactions) == 2
    assert [each.lines for each in found.left_out] == [(4,)]


@pytest.mark.parametrize(
    "shop",
    [
        *("TOTAL GAS", "TOTALPLAY", "SALDO MOVIL CLARO", "NEW BALANCE JOCKEY PLAZA", "SALUD TOTAL"),
        *("JOYERIA EL PENDIENTE", "LINEA 1 METRO", "SUMA SAC", "POLICIA DE TRANSITO", "HOLD IT"),
    ],
)
def test_a_shop_is_not_taken_for_one(shop):
    assert short(sections("A,120.50", f"{shop},30.00")) == "purchase 120.5, purchase 30"


@pytest.mark.parametrize("text", ["B (Pendiente)", "RECHAZADA - B", "[pending] B", "B en proceso"])
def test_a_status_in_the_description(text):
    assert short(sections("A,1", f"{text},2")) == "purchase 1"


@pytest.mark.parametrize(
    "text", ["PENDIENTE B", "COMPRA RECHAZADA B", "SALDO DEUDOR", "MONTO A PAGAR", "TOTAL B"]
)
def test_a_description_that_may_be_no_movement_is_asked_about(text):
    assert "whether the row was billed" in refusal(sections("A,100", f"{text},100"))
    assert short(sections("A,100", f"{text},100"), columns={text: "billed"}).count("purchase") == 2


@pytest.mark.parametrize(
    "rows",
    [
        "A,120;B,80;,,Subtotal,200;C,5;,,Subtotal,5;,,Total,205",
        ",,Total,205;A,120;B,85",
        ",,Saldo anterior,100;A,120;PAGO,-50;,,Total,170;,,Saldo final,170",
        "A,120;PAGO,-50;,,Total consumos,120;,,Total pagos,50;,,Total,70",
        "A,120;B,US$ 20;,,Total soles,120;,,Total dólares,20",
        "A,120;B (pendiente),30;,,Total,150",
        "A,120;,,Total de movimientos,1;,,Total a pagar,999;,,Pago mínimo,30.00",
    ],
)
def test_totals_that_hold(rows):
    assert read(sections(*rows.split(";"))).transactions[0].amount == 120


@pytest.mark.parametrize(
    "rows",
    [
        "A,120;,,Total,200",
        "A,120;,Total: 200.00",
        "A,120;CTA,50;,,Total,70",
        "A,120;,,Total consumos,120;CTA,50;,,Total pagos,50",
        "A,120;,,Total soles,120;B,20;,,Total dólares,20",
        ",,Saldo anterior,100;A,120;CTA,50;,,Saldo final,170",
    ],
)
def test_a_total_that_does_not_hold_stops_the_reading(rows):
    assert "not this total" in refusal(sections(*rows.split(";")))


def test_the_user_may_waive_a_total():
    assert short(sections("A,120", ",,Total,200"), columns={"Total": "ignore"}) == "purchase 120"


def with_balance(*rows, heading="Saldo"):
    return table(f"{PLAIN},{heading}", *rows)


@pytest.mark.parametrize(
    "text",
    [
        with_balance("A,120,620", "PAGO,-50,570", "B,30,600"),
        with_balance("A,-120,-620", "PAGO,50,-570", "B,-30,-600"),
        with_balance("A,120,600", "PAGO,-50,480", "B,30,530"),
        with_balance("A,120,", "PAGO,-50,570", "B,30,600"),
        with_balance("A,120,880", "PAGO,-50,930", "B,30,900", heading="Disponible"),
        with_balance(",,Saldo anterior,,500", "A,120,620", "TRANSFERENCIA,50,570", "B,30,600"),
        with_balance("A,120,880", "DEPOSITO,50,930", "B,30,900"),
    ],
)
def test_a_running_balance_proves_the_rows_and_tells_their_sides(text):
    assert short(text) == "purchase 120, payment 50, purchase 30"


def test_a_running_balance_shows_a_missing_row_or_a_wrong_side():
    text = with_balance("A,120,620", "B,30,650", "C,5,700")
    assert "t.csv:4: The running balance changes by 50.00" in refusal(text)
    assert short(text, columns={"Saldo": "ignore"}).count("purchase") == 3
    assert "the other way" in refusal(with_balance("A,9,9", "B,30,39", "C,4,43", "CTA,5,38"))


def test_what_a_title_did_is_told():
    assert "made credits of the rows below it (line 3)" in told(
        read(sections("A,1", ",PAGOS", "B,2"))
    )


def test_a_title_beside_a_column_that_is_not_read():
    text = table(f"{PLAIN},Visto", "A,1,checked", ",Pagos,,,checked", "B,2,checked")
    assert short(text) == "purchase 1, payment 2"


def test_a_title_may_carry_the_sum_of_its_rows():
    rows = ",CONSUMOS,,3;A,1;B,2;,PAGOS,,4;CTA,4"
    assert short(sections(*rows.split(";"))) == "purchase 1, purchase 2, payment 4"
    assert (
        short(sections("A,1", "PAGO,-4", ",,Consumos,1", ",,Pagos,-4")) == "purchase 1, payment 4"
    )
    assert "rows below it" in refusal(sections("PAGO,-4", ",,Pagos,-4", "A,1"))


@pytest.mark.parametrize("line", [",,VAN,1.00", ",,VIENEN,1.00", ",,EUR 20.00 TC 1.17,"])
def test_a_figure_between_rows_that_is_no_movement(line):
    assert short(sections("A,1", line, "B,2")) == "purchase 1, purchase 2"


def test_a_previous_balance_that_only_its_type_names():
    assert short(table(f"Tipo,{PLAIN}", "Saldo anterior,,500", "Compra,A,1")) == "purchase 1"


def test_the_minimum_after_a_total_may_be_no_payment():
    assert "PAGO MINIMO=MEANING" in refusal(sections("A,90", "DEUDA TOTAL,90", "PAGO MINIMO,30"))
    assert short(sections("A,90", "PAGO MINIMO,30")) == "purchase 90, payment 30"


def test_a_footnote_puts_its_rows_in_doubt():
    text = sections("A,1", "HOTEL (*),2", ",(*) Operación pendiente de confirmación")
    assert refusal(text).startswith("t.csv:3: “(*) Operación pendiente")


def test_a_sheets_name_gives_its_currency_or_is_asked_about():
    def book(name):
        return xlsx({name: [["Fecha", "Importe"], ["14/09/2025", 20]]})

    assert short(book("MovUSD")) == short(book("Tarjeta-Dol")) == "purchase 20 USD"
    assert "Internacional=MEANING" in refusal(book("Internacional"))


def test_the_credit_available_tells_the_sides():
    rows = ("A,120,880", "TRANSFERENCIA,50,930", "B,30,900")
    text = with_balance(*rows, heading="Línea disponible")
    assert short(text) == "purchase 120, payment 50, purchase 30"


def test_the_advice_for_a_row_that_the_balance_contradicts_settles_it():
    text = with_balance("A,9,9", "B,30,39", "C,4,43", "CTA,5,38")
    assert "CTA=MEANING" in refusal(text)
    assert short(text, columns={"CTA": "credits"}).endswith("purchase 4, payment 5")
