"""Types, cuotas, and the table that `import` writes."""

import datetime as dt
from decimal import Decimal

import pytest

from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.model.transaction import Kind, Topic, Transaction
from tarjeta_cli.read.table import TableOptions
from tarjeta_cli.read.tables import read_records
from tests.support.tables import brief, only_problem, read, told


def row(cells):
    return f"date,amount,description,type,cuotas\n2013-07-14,100,{cells}"


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ("TIENDA,,1", ("purchase", 0, 0)),
        ("TIENDA,,01/01", ("purchase", 0, 0)),
        ("TIENDA,,12", ("purchase", 0, 12)),
        ("TIENDA,compra,00/12", ("purchase", 0, 12)),
        ("RETIRO DE EFEC.,,6 cuotas", ("cash", 0, 6)),
        ("EXTRACASH,,24", ("loan", 0, 24)),
        (",prepago,1", ("prepayment", 0, 1)),
        ("TIENDA,,02/12", ("cuota", 2, 12)),
        ("TIENDA,,006 001", ("cuota", 5, 6)),
        ("TIENDA,cuota,2 de  6", ("cuota", 2, 6)),
        ("TIENDA CUOTA:02/12,,", ("cuota", 2, 12)),
        ("TIENDA (02/12),,", ("cuota", 2, 12)),
        ("TIENDA CUOTA:02/12,purchase,", ("purchase", 0, 0)),
        ("PEAJE 02/12,,", ("purchase", 0, 0)),
        ("FARMACIA 24/7,,", ("purchase", 0, 0)),
        ("CLUB CUOTA 02/12/2013,,", ("purchase", 0, 0)),
        ("SEGURO DE DESGRAVAMEN,charge,", ("charge", 0, 0)),
        ("SEGURO DE DESGRAVAMEN,CARGO,", ("charge", 0, 0)),
        ("PAGO DEVUELTO,Pago,", ("returned_payment", 0, 0)),
        ("COMPRA DE DEUDA BANCO X,,12", ("debt_transfer", 0, 12)),
        ("REPROGRAMACION DE DEUDA,,12", ("reschedule", 0, 12)),
    ],
)
def test_kind_and_cuotas(cells, expected):
    (found,) = read(row(cells)).transactions
    assert (found.kind, found.cuota_number, found.cuotas) == expected


def test_an_accepted_charge_that_may_count_twice_is_told():
    assert "added unchecked" in told(read(row("SEGURO DE DESGRAVAMEN,charge,")))
    assert told(read(row("REPOSICION DE TARJETA,charge,"))) == ""


def test_what_could_be_a_date_or_a_cuota_is_told():
    assert "CUOTA 02/12" in told(read(row("PEAJE 02/12,,")))


@pytest.mark.parametrize("cells", ["A,purchase,02/12", "A,payment,6", "A,,13/12", "A,,2.5"])
def test_cuotas_that_make_no_sense_are_refused(cells):
    assert "cuota" in str(only_problem(row(cells)).cause)


def test_our_own_columns_read_back():
    text = (
        "date,description,amount,currency,type,cuotas,tea,posted,channel\n"
        "2013-07-14,'=A1,300.00,USD,cash,6,79.40,2013-07-15,main_branch\n"
        "2013-07-14,'tis,50.00,PEN,cuota,2/12,,,\n"
        "2013-07-14,MEMBRESIA ANUAL,-99.00,PEN,fee,,,,\n"
    )
    day, rate, posted = dt.date(2013, 7, 14), Decimal("79.40"), dt.date(2013, 7, 15)
    assert [t._replace(file="", line=0) for t in read(text).transactions] == [
        Transaction(day, Kind.CASH, Decimal(300), "USD", "=A1", 6, rate, posted, "main_branch"),
        Transaction(day, Kind.CUOTA, Decimal(50), "PEN", "'tis", 12, cuota_number=2),
        Transaction(day, Kind.FEE, Decimal(-99), "PEN", "MEMBRESIA ANUAL", topic=Topic.MEMBERSHIP),
    ]


def test_controls_and_card_numbers_never_leave_the_reader():
    (found,) = read(row("A\x1b]0;x\x07 4111 1111 1111 1111,,")).transactions
    assert found.description == "A]0;x ****1111"


def records(*mappings):
    sources = (Source("a.yaml", line, f"row {line}") for line in range(5, 99))
    options = TableOptions("NIO", dt.date(2013, 7, 20))
    return read_records(list(zip(sources, mappings, strict=False)), options)


def test_records_may_each_have_their_own_keys():
    found = records(
        {"fecha": "14/07", "Monto": "C$ 10"},
        {"amount": "5", "date": "2013-07-15", "type": "pago", "currency": "USD"},
    )
    assert brief(found) == ["2013-07-14 purchase 10.00 NIO", "2013-07-15 payment 5.00 USD"]
    assert [(t.file, t.line) for t in found] == [("a.yaml", 5), ("a.yaml", 6)]


def test_every_bad_record_is_reported():
    with pytest.raises(InputError) as caught:
        records(
            {"date": "14/07"},
            {"date": "14/07", "amount": "x"},
            {"date": "14/07", "amount": "1", "cuotaz": "6"},
        )
    assert [p.source.excerpt for p in caught.value.problems] == ["row 5", "row 6", "row 7"]
