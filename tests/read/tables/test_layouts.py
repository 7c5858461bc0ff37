"""Headers, separators, and rows that are not transactions."""

import datetime as dt

import pytest

from tests.support.tables import HEADER, brief, kinds, only_problem, problems, read, told

ROW = "14/07/2013,TIENDA,10.00\n"


@pytest.mark.parametrize(
    "text",
    [
        "IMPORTE (S/)|Concepto|Fecha de Operación\n1,250.00|TIENDA UNO|14/07/2013",
        "sep=;\nFecha (dd/mm/aaaa);Glosa;Monto;\n14/07/2013;TIENDA UNO;1250;",
        "| Date | Description | Amount |\n|---|---|--:|\n| 2013-07-14 | TIENDA UNO | 1250 |",
        "fecha_proceso,comercio,monto,saldo\n14/07/2013,TIENDA UNO,1250.00,9999.00",
        'fecha, descripcion, monto\n14/07/2013, "TIENDA\nUNO", "1,250.00"',
        "FECHA        DESCRIPCIÓN     MONTO\n14/07/2013   TIENDA UNO    S/ 1,250.00",
        "Fecha Descripción Monto\n14/07/2013 TIENDA UNO S/ 1,250.00",
        "14 de julio de 2013 TIENDA UNO 1250",
        "Mi tarjeta\n14/07/2013\tTIENDA UNO\t1,250.00",
        "16/07/2013;14/07/2013;TIENDA UNO;1250,00",
        f"# Mis compras\n{HEADER}# 13/07/2013,EJEMPLO,1.00\n14/07/2013,TIENDA UNO,1250",
    ],
)
def test_layouts_of_one_purchase(text):
    (purchase,) = read(text).transactions
    assert brief([purchase]) == ["2013-07-14 purchase 1250.00 PEN"]
    assert purchase.description == "TIENDA UNO"


def test_the_day_of_the_operation_and_the_posting_date_are_told_apart():
    text = "Fecha de proceso,Fecha de consumo,Soles\n05/09/2025,03/09/2025,10.00"
    (purchase,) = read(text).transactions
    assert (purchase.date, purchase.posted) == (dt.date(2025, 9, 3), dt.date(2025, 9, 5))


@pytest.mark.parametrize(
    "text",
    [
        "fecha,soles,dólares\n14/07/2013,10.00,0.00\n15/07/2013,-,5.00",
        "fecha,monto,\n,S/,US$\n14/07/2013,10.00,0.00\n15/07/2013,0.00,5.00",
        "fecha,monto\n14/07/2013,10.00\nMovimientos en dólares\n15/07/2013,5.00",
        "fecha,monto\n14/07/2013,10.00\n\nMonto US$,fecha\n5.00,15/07/2013",
        "Línea en dólares: 900.00\nfecha,monto,moneda\n14/07/2013,10,\n15/07/2013,5,USD",
        "Fecha       Soles   Dólares\n14/07/2013  10.00\n15/07/2013             5.00",
    ],
)
def test_ways_to_give_a_currency(text):
    assert brief(read(text).transactions) == [
        "2013-07-14 purchase 10.00 PEN",
        "2013-07-15 purchase 5.00 USD",
    ]


def test_a_title_above_the_header_can_give_the_currency():
    table = read(f"Estado de cuenta en dólares\n{HEADER}{ROW}")
    assert table.transactions[0].currency == "USD"
    assert "a title gave its currency" in told(table)


@pytest.mark.parametrize(
    ("row", "notice"),
    [
        (",Total,10.00", "totals"),
        ("TOTAL SOLES,,10.00", "totals"),
        (",,10.00", "totals"),
        ("20/07/2013,Saldo final,10.00", "totals"),
        ("21/06/2013,SALDO ANTERIOR,500.00", "`opening`"),
        ("En proceso,OTRA,5.00", "pending"),
        ("15/07/2013,OTRA,5.00,En proceso", "pending"),
        ("15/07/2013,OTRA (En proceso),5.00", "pending"),
        ("15/07/2013,EXCESO DE LINEA,0.00", "zero"),
        ("Gracias por su preferencia", "text with no date"),
    ],
)
def test_a_skipped_row_is_told(row, notice):
    table = read(HEADER + ROW + row)
    assert kinds(table) == ["purchase 10.00"]
    assert notice in told(table)
    assert "line 3" in told(table)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (",OTRA,5.00", "no date"),
        ("ayer,OTRA,5.00", "not a date"),
        ("#####,OTRA,5.00", "not a date"),
        ("15/07/2013,OTRA,", "no amount"),
        (",,5.00", "only an amount"),
        ("15/07/2013,OTRA,1,250.00", "4 cells"),
        ("15/07/2013,OTRA, SAC,5.00", "4 cells"),
        ('15/07/2013,"OTRA,5.00\n16/07/2013,"MAS,6.00', "quote"),
    ],
)
def test_a_doubtful_row_is_refused_and_not_skipped(row, cause):
    problem = only_problem(HEADER + ROW + row)
    assert problem.source.line == 3
    assert cause in str(problem.cause)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no table"),
        ("fecha,descripcion,saldo\n" + ROW, "no column for the amount"),
        ("cuando,descripcion,monto\n" + ROW, "no column for the date"),
        ("14/07/2013 TIENDA 10.00 250.00", "both hold amounts"),
        ("Fecha Comercio Soles Dólares\n14/07/2013 TIENDA 10.00", "single spaces"),
        ("fecha,monto,fecha\n14/07/2013,1,15/07/2013", "Two columns"),
        ("fecha,monto,importe\n14/07/2013,1,2", "both hold amounts"),
        ("fecha,monto,referencia,mas\n14/07/2013,1,250.00", "3 cells"),
        ("fecha,monto,moneda\n14/07/2013,US$ 1,PEN", "two different currencies"),
        ("13/07/2013,OTRA,n/a\n" + ROW, "not an amount"),
        (ROW + HEADER + ROW, "above the header"),
    ],
)
def test_a_doubtful_table_is_refused(text, cause):
    assert cause in str(only_problem(text).cause)


def test_each_bad_cell_of_a_row_is_reported():
    text = "date,amount,type,currency,cuotas,tea\nx1,y,z,EUR,500,w"
    assert len(problems(text)) == 6


def test_a_header_alone_is_an_empty_history():
    assert read(HEADER).transactions == ()
