"""Charges told from credits."""

import pytest

from tests.support.tables import kinds, only_problem, read, told


def table(rows, columns="description,amount"):
    return f"date,{columns}\n" + "".join(f"2013-07-14,{row}\n" for row in rows.split(";"))


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("A,100;PAGO RECIBIDO,-30", "purchase payment"),
        ("A,-100;PAGO RECIBIDO,30", "purchase payment"),
        ("A,100;PAGO RECIBIDO,30", "purchase payment"),
        ("A,100;Pago de julio,-300;Otro pago,-5", "purchase payment payment"),
        (",100;,-30;,-30", "purchase payment payment"),
        ("A,100;B,30 CR", "purchase payment"),
        ("A,-30;A,100", "refund purchase"),
        ("A,-100;SEGURO DE DESGRAVAMEN,-7.90", "purchase insurance"),
        ("A,-100;PAGO RAPIDO*LIBRERIA,-5;EXTORNO A,9", "purchase purchase refund"),
        ("PAGO RECIBIDO,-30", "payment"),
    ],
)
def test_signs_are_found_from_the_rows(rows, expected):
    found = read(table(rows)).transactions
    assert " ".join(t.kind for t in found) == expected
    assert all(t.amount > 0 for t in found)


@pytest.mark.parametrize(
    "rows",
    [
        "A,-100;B,-50",
        "A,-100;B,-50;C,20",
        "A,-100;B,20",
        "A,100;B,50;PAGO RECIBIDO,30;C,-5",
        "A,100;PAGO RECIBIDO,30;DEVOLUCION A,-5",
        "A,-100;B,-50;PAGO RAPIDO*LIBRERIA,-5",
    ],
)
def test_doubtful_signs_name_the_option(rows):
    assert "--charges" in str(only_problem(table(rows)).remedy)


def test_the_option_settles_the_signs():
    text = table("A,-100;B,20")
    assert kinds(read(text, charges="negative")) == ["purchase 100.00", "payment 20.00"]
    assert kinds(read(text, charges="positive")) == ["payment 100.00", "purchase 20.00"]


def test_the_option_leaves_a_table_with_types_alone():
    text = table("purchase,100;fee,7", "type,amount")
    assert kinds(read(text, charges="negative")) == ["purchase 100.00", "fee 7.00"]


def test_a_credit_taken_for_a_payment_is_told():
    assert "read as a payment (line 3)" in told(read(table("A,100;B,-30")))


def test_a_banks_charge_can_be_reversed():
    text = table("A,100;SEGURO DE DESGRAVAMEN,-7.90")
    assert kinds(read(text)) == ["purchase 100.00", "insurance -7.90"]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("compra,A,100;pago,,30;pago,Pago,-20;interes,,-2", "purchase payment payment interest"),
        ("Consumo,A,120;Consumo,A,-30;Pago,PAGO,-50", "purchase refund payment"),
        (
            "Consumo,A,-120;Consumo,B,-9;Consumo,A,30;Pago,PAGO,50",
            "purchase purchase refund payment",
        ),
        ("Consumo,A,120;Consumo,EXTORNO B,-30", "purchase refund"),
        ("Cargo,A,120;Cargo,EXTORNO MEMBRESIA ANUAL,-30", "purchase fee"),
        ("Compra,A,900;Pago,PAGO,-500;Pago,PAGO DEVUELTO,500", "purchase payment returned_payment"),
        ("Compra,A,9;Extorno de pago,B,5;Extorno de comisión,C,2", "purchase returned_payment fee"),
        ("Debit,A,-120;Credit,PAGO,50", "purchase payment"),
        ("Compra,A,120;Ajuste,A,-5;Ajuste,B,7", "purchase refund purchase"),
    ],
)
def test_a_type_beside_a_sign(rows, expected):
    found = read(table(rows, "tipo,descripcion,monto")).transactions
    assert " ".join(t.kind for t in found) == expected


@pytest.mark.parametrize(
    "rows",
    [
        "Consumo,A,120;Consumo,B,-30",
        "Consumo,A,-30;Pago,PAGO,-50",
        "Pago,PAGO,-500;Pago,PAGO,500",
        "Compra,A,9;Pago,PAGO,-500;Pago,LUZ DEL SUR,80",
        "Compra,A,9;Pago,PAGO DEVUELTO,-500",
        "Débito,A,120;Débito,PAGO RECIBIDO,50",
        "Débito,A,120 CR",
    ],
)
def test_a_type_that_contradicts_its_row_is_refused(rows):
    assert only_problem(table(rows, "Tipo,Descripción,Monto")).source.line > 1


@pytest.mark.parametrize("text", ["TRANSFERENCIA CTA AHORROS", "Pago de julio", "DEPOSITO"])
def test_with_no_signs_a_likely_payment_is_asked_about(text):
    rows = table(f"A,100;{text},30", "Descripción,Monto")
    assert "charge or a credit" in str(only_problem(rows).cause)
    assert kinds(read(rows, columns={text: "payment"})) == ["purchase 100.00", "payment 30.00"]
    assert kinds(read(rows, columns={text: "charges"})) == ["purchase 100.00", "purchase 30.00"]


def test_negative_purchases_make_a_negative_fee_a_charge():
    text = table("purchase,-100;fee,-7", "type,amount")
    assert kinds(read(text)) == ["purchase 100.00", "fee 7.00"]


@pytest.mark.parametrize(
    ("columns", "rows"),
    [
        ("cargo,abono", "100,;,30"),
        ("Debit,Credit", "-100,0.00;0.00,30"),
        ("Cargos S/,Abonos S/", "100,-;-,-30"),
        ("tipo,monto", "Cargo,100;Abono,30"),
        ("tipo,monto", "Débito,100;Crédito,30"),
    ],
)
def test_a_column_gives_the_side(columns, rows):
    assert kinds(read(table(rows, columns))) == ["purchase 100.00", "payment 30.00"]


def test_credits_with_both_signs_are_refused():
    assert only_problem(table(",30;,-5", "cargo,abono")).source.line == 3


@pytest.mark.parametrize("rows", ["A,10;B,+20", "A,10 DB;B,20"])
def test_a_row_that_stands_out_with_no_minus_is_asked_about(rows):
    assert only_problem(table(rows)).source.line == 3
