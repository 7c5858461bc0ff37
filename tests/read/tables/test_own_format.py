"""A table that a person wrote opens whole, whatever its writer keeps beside the rows."""

import pytest

from tests.support.command import tarjeta
from tests.support.tables import DATA, brief, read, refusal, short, told

ROWS = "purchase 49.5, purchase 1200, payment 300"
TABLES = {
    "signs": ("date,description,amount", "Pan,49.50", "Nevera,1200.00", "PAGO RECIBIDO,-300.00"),
    "wording": ("fecha,descripcion,monto", "Pan,49.50", "Nevera,1200.00", "PAGO RECIBIDO,300.00"),
    "types": ("Date,Amount,Type", "49.50,purchase", "1200.00,purchase", "300.00,payment"),
    "tipos": ("Fecha,Monto,Tipo", "49.50,compra", "1200.00,compra", "300.00,pago"),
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
    assert short(own("A,1;,Abonos;CTA,2")) == "purchase 1, payment 2"
    assert "Pagos=MEANING" in refusal(own("A,1;,Pagos;Luz,2"))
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
    assert "(line 3). The row is marked" in told(read(own("5,compra;-2,compra", "amount,type")))
    assert "a doubt (line 3). Nothing says whether" in told(read(own("A,5;TRANSFERENCIA,2")))
    assert "a doubt (line 3). The rows add up to 5.00" in told(read(own("A,5;,,Total,7")))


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


# Headed as a bank would head it too


TYPED = ("Pan,49.50", "Nevera,1200.00", "Pago recibido,300.00")
PRINTED = tuple(map(str.upper, TYPED))


def with_column(column, rows=TYPED, header="Fecha,Descripción,Monto"):
    return "\n".join(map(",".join, zip(dated(header, *rows), column.split("|"), strict=True)))


def with_line(line, rows=TYPED):
    header, first, *rest = dated("Fecha,Descripción,Monto", *rows)
    return "\n".join([header, first, line, *rest])


@pytest.mark.parametrize("header", ["Fecha,Descripción,Monto", "DATE,DESCRIPTION,AMOUNT"])
@pytest.mark.parametrize(
    "column",
    [
        *("Renzo|24.75|600.00|", "Me deben|20||", "Kilos|2|60|", "Monto Renzo|9.50|300|"),
        *("Precio|16.50|1200.00|", "Total|49.50|1249.50|949.50", "Saldo|900.00|10.00|5.00"),
        *("Necesario|sí|no|", "Estado|Pagado|Por pagar|Listo"),
        *(",Línea|,5000|,20|,", "Notas|pendiente||"),
    ],
)
def test_a_typed_table_keeps_its_writers_columns(header, column):
    assert short(with_column(column, header=header)) == ROWS


@pytest.mark.parametrize("line", ["Cosas de Renzo", "Compras navideñas", ",Total,999.00"])
def test_and_its_notes_which_would_stop_a_banks(line):
    assert short(with_line(line)) == ROWS
    assert "a header in lower case" in refusal(with_line(line, PRINTED))
    assert "t.csv:4" in refusal(f"Visa 4557-****-****-1234\n{with_line(line)}")


@pytest.mark.parametrize(
    "text",
    [
        *(with_column(each, PRINTED) for each in ("Meta|50|900|", "Ana|9.50|1|", "Zeta|50%|10%|")),
        *(with_line(each, PRINTED) for each in ("VIAJE A CUSCO", ",Total comida,12.00")),
    ],
)
def test_what_only_a_person_would_add_passes_in_a_banks_table_too(text):
    assert short(text) == ROWS


@pytest.mark.parametrize(
    "text",
    [
        with_column("Zeta|185.60|4500.10|"),
        with_column("Clase|A|B|A"),
        with_column("Vigente|sí|no|"),
        with_column("Periodos||6|"),
        with_line("Sin confirmar"),
        with_column("Cuotas pendientes||4|"),
        with_column("Valor cuota||215.40|"),
        with_column("Moneda original||USD|"),
        with_column("Estado|Cancelado||"),
        with_column("Observaciones|pendiente que Luis devuelva||"),
        with_column("Categoría|Comida|Pagos|"),
        with_column("Cuota||12|"),
        with_column("Kilos|2|60|", PRINTED),
        with_line("Próximo estado de cuenta"),
        with_line("Bloqueos"),
        with_line("Compras por aprobar"),
        with_line("Plata que te regresamos"),
        with_line("Transferencias recibidas"),
        with_column("Factor|1|1|-1"),
        with_line(",Total,999.00", PRINTED),
        with_line("COSAS DE RENZO", PRINTED),
        "\n".join(dated("Fecha,Descripción,Monto", "Transferencia a Ana,49.50", *TYPED[1:])),
    ],
)
def test_a_header_in_lower_case_settles_what_still_stops_and_loses_no_row(text):
    assert "t.csv:" in refusal(text)
    header, rows = text.split("\n", 1)
    found = read(f"{header.lower()}\n{rows}")
    assert short(f"{header.lower()}\n{rows}") == ROWS
    assert found.notices


@pytest.mark.parametrize("codes", ["N|N|R", "1|1|0", "S|S|E"])
def test_unknown_codes_may_be_the_sides(codes):
    rows = ("Pan,49.50", "Nevera,1200.00", "Cta ahorros,300.00")
    text = with_column(f"Zeta|{codes}", rows, "Date,Description,Amount")
    assert "“Zeta=MEANING”" in refusal(text)


def test_in_any_table_if_the_rarer_one_is_on_what_may_be_a_credit():
    text = own("A,1,N;B,2,N;TRANSFERENCIA,3,R", "description,amount,zeta")
    assert "“zeta=MEANING”" in refusal(text)


def test_a_note_that_names_a_currency_is_never_just_skipped():
    assert short(own("A,1;,Viaje a Miami en dólares;B,2")) == "purchase 1, purchase 2 USD"
    assert "t.csv:3" in refusal(own("A,1;,Miami (dólares);B,2"))
    assert short(own("A,1;,Debo S/ 50 a Renzo;B,2")) == "purchase 1, purchase 2"


def test_the_cuotas_left_of_a_plan_do_not_make_its_price_a_cuota():
    text = "Fecha,Descripción,Monto,Cuotas,Cuotas restantes\n2025-07-13,Laptop,2400,12,9"
    assert "Cuotas restantes=MEANING" in refusal(text)
    assert short(text, columns={"Cuotas restantes": "ignore"}) == "purchase 2400"


@pytest.mark.parametrize(
    "path",
    sorted((DATA.parent / "written-for-release-1" / "tables").iterdir()),
    ids=lambda p: p.name,
)
def test_tables_that_were_written_for_release_1(path):
    assert brief(read(path.read_bytes()).transactions) == [
        "2025-07-03 purchase 120.50 PEN",
        "2025-07-14 purchase 145.00 PEN",
        "2025-08-15 payment 265.50 PEN",
    ]


def test_what_is_imported_is_a_banks_whatever_its_capitals(tmp_path):
    export = tmp_path / "export.csv"
    export.write_text(with_line("Cosas de Renzo"), encoding="utf-8")
    result = tarjeta("import", export, "--profile", "cencosud", "--out", tmp_path / "card")
    assert (result.code, "Cosas de Renzo" in result.err) == (2, True)
