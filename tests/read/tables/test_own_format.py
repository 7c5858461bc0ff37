"""A table in the documented format opens whole, whatever its writer keeps beside the rows."""

import pytest

from tests.support.tables import read, refusal, short, told

ROWS = "purchase 49.5, purchase 1200, payment 300"
TABLES = {
    "signs": ("date,description,amount", "Pan,49.50", "Nevera,1200.00", "PAGO RECIBIDO,-300.00"),
    "wording": ("fecha,descripcion,monto", "Pan,49.50", "Nevera,1200.00", "PAGO RECIBIDO,300.00"),
    "types": ("Date,Amount,Type", "49.50,purchase", "1200.00,purchase", "300.00,payment"),
}
every_table = pytest.mark.parametrize("table", TABLES.values(), ids=TABLES)


def dated(header, *rows):
    return [header, *(f"2025-07-{13 + day},{row}" for day, row in enumerate(rows))]


def own(rows, header="description,amount"):
    """A row that starts with a comma has no date."""
    lines = (row[1:] if row[0] == "," else f"2025-07-13,{row}" for row in rows.split(";"))
    return "\n".join([f"date,{header}", *lines])


@every_table
@pytest.mark.parametrize(
    "column",
    [
        *("notes|pendiente||", "notas|cancelado por Ana|USD|", "notes|12.50|2|", "|12|33|"),
        *("categoria|Pagos|Seguros|Pago", "grupo|Seguro|Efectivo|Pago", "sobre|Seguro|Efectivo|"),
        *("quien|D|C|D", "clase|A|B|A", "pagado|sí|no|", "deducible|1|0|0", "cobro|pendiente||ok"),
        *("igv|7.55|183.05|", "meses|3|12|", "total|49.50|1249.50|949.50", "valor cuota||215.40|"),
        *("saldo|3000.00|1800.00|2500.00", "cuotas pendientes||4|", "moneda original||USD|"),
        *("state|Lima|Ica|", "naturaleza|Personal|Negocio|", "origen|Lima|Web|Sueldo"),
        *("estado|revisado|por ver|", "cuenta|||Ahorros dólares", "ingreso|||sueldo"),
    ],
)
def test_a_column_of_the_writers_own_changes_no_row(table, column):
    lines = zip(dated(*table), column.split("|"), strict=True)
    assert short("\n".join(map(",".join, lines))) == ROWS


@every_table
@pytest.mark.parametrize(
    "note",
    [
        *("Viaje a Cusco", "Compras navideñas", "Pendiente: revisar con el banco", "Seguros"),
        *("Compras en cuotas", "Falta el pago de setiembre", ",Total comida,999.00"),
    ],
)
def test_nor_does_a_note_between_rows(table, note):
    header, first, *rest = dated(*table)
    assert short("\n".join([header, first, note, *rest])) == ROWS


def test_a_title_of_credits_counts_only_where_nothing_else_tells_them():
    assert short(own("A,1;,Pagos;LUZ,2;PAGO RECIBIDO,-3")) == "purchase 1, purchase 2, payment 3"
    assert short(own("A,1;,Pagos;CTA,2")) == "purchase 1, payment 2"
    headed = f"Pagos de mi tarjeta\n{own('BODEGA,1')}"
    assert "Pagos de mi tarjeta=MEANING" in refusal(headed)
    assert short(headed, columns={"Pagos de mi tarjeta": "ignore"}) == "purchase 1"
    assert short(headed, columns={"Pagos de mi tarjeta": "credits"}) == "payment 1"


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("A,50,purchase;B,-20,purchase", "purchase 50, purchase 20"),
        ("A,-50,purchase;P,-30,payment", "purchase 50, payment 30"),
        ("PAGO,-20,payment;PAGO,20,payment;Yape,5,pago", "payment 20, payment 20, payment 5"),
        ("Deuda,50,payment;Pago pendiente luz,9,compra", "payment 50, purchase 9"),
        ("REPOSICION DE TARJETA,20,cargo;BODEGA,5,cargo", "charge 20, purchase 5"),
    ],
)
def test_a_type_gives_the_direction_whatever_the_sign(rows, expected):
    assert short(own(rows, "description,amount,type")) == expected


def test_what_may_be_a_slip_is_told():
    assert "by its type (line 3)" in told(read(own("5,compra;-2,compra", "amount,type")))
    assert "may be a payment" in told(read(own("A,5;TRANSFERENCIA,2")))
    assert "doesn't follow from the rows (line 3)" in told(read(own("A,5;,,Total,7")))


@pytest.mark.parametrize(
    ("heading", "rows", "expected"),
    [
        ("naturaleza", "A,1,Débito;B,2,Crédito", "purchase 1, payment 2"),
        ("zeta", "A,1,D;B,2,C", "purchase 1, payment 2"),
        ("zeta", "A,1,PEN;B,2,USD", "purchase 1, purchase 2 USD"),
        ("state", "A,1,COMPLETED;B,2,PENDING", "purchase 1"),
        ("zeta", "A,1,;B,2,Rechazada", "purchase 1"),
        ("anulado", "A,1,no;B,2,sí", "purchase 1"),
        ("zeta", "A,1,;,Movimientos pendientes;B,2,", "purchase 1"),
    ],
)
def test_what_plainly_changes_a_row_is_still_read(heading, rows, expected):
    assert short(own(rows, f"description,amount,{heading}")) == expected


@pytest.mark.parametrize(
    ("heading", "rows"),
    [
        ("cuotaz", "A,100,6"),
        ("ind", "A,1,N;B,2,R"),
        ("estado", "A,1,suspendido"),
        ("status", "A,1,posted;B,2,frozen"),
        ("zeta", "A,1,;,Viaje;B,2,;,Movimientos no facturados;C,3,"),
        ("zeta", "A,120,;CTA,50,;,,Total,70"),
    ],
)
def test_what_was_likely_misread_still_stops(heading, rows):
    assert "t.csv:" in refusal(own(rows, f"description,amount,{heading}"))


def test_the_price_of_the_dollars_that_paid_converts_nothing():
    def rate(heading):
        text = own("PAGO RECIBIDO,-20,USD,3.74", f"description,amount,currency,{heading}")
        return str(read(text).transactions[0].exchange_rate)

    assert (rate("tc"), rate("exchange_rate")) == ("None", "3.74")
