"""Exports that name their holder only above the header."""

import pytest

from tests.support.command import tarjeta
from tests.support.store_records import rows_in

TICKET = "05/09/2025,CINE NORTE,30.00"
HERS, HIS = "03/09/2025,BODEGA,12.00", "07/09/2025,GRIFO,80.00"


def imported_twice(tmp_path, *exports):
    """The descriptions in the folder, and what the last first import said."""
    said = []
    for number, (letterhead, *rows) in [*enumerate(exports)] * 2:
        path = tmp_path / f"{number}.csv"
        path.write_text("\n".join([letterhead, "Fecha,Descripción,Importe", *rows]), "utf-8")
        said.append(tarjeta("import", path, "--out", tmp_path / "visa", "-p", "peru").err)
    found = sorted(row.description for row in rows_in(tmp_path / "visa"))
    return found, " ".join(said[len(exports) - 1].split())


@pytest.mark.parametrize(
    ("hers", "his"),
    [
        ("Titular: ANA MARIA PEREZ ROJAS", "Titular: LUIS ALBERTO PEREZ ROJAS"),
        ("Cliente:,Fiorella Ugaz,Moneda:,Soles", "Cliente:,Renzo Ugaz,Moneda:,Soles"),
        ("Banco Sur\nANA QUISPE", "Banco Sur\nLUIS QUISPE"),
        ("Nombre del titular: ANA UGAZ", "Titular: ANA UGAZ\nAdicional: RENZO UGAZ"),
    ],
)
def test_each_keeps_an_equal_purchase(tmp_path, hers, his):
    found, said = imported_twice(tmp_path, (hers, HERS, TICKET), (his, TICKET, HIS))
    assert found == ["BODEGA", "CINE NORTE", "CINE NORTE", "GRIFO"]
    assert "name different holders: 1" in said
    assert not any(b"UGAZ" in path.read_bytes().upper() for path in (tmp_path / "visa").iterdir())


@pytest.mark.parametrize(
    "again",
    [
        *('"Cliente: Pérez Rojas, Ana María"', "Titular: ANA M. PEREZ", "Sra. Ana Perez"),
        *("Movimientos de setiembre", "Tarjeta ****1234", "Nombre del archivo: consulta rápida"),
    ],
)
def test_one_holder_named_otherwise_gains_no_duplicate(tmp_path, again):
    first = ("Titular: ANA MARIA PEREZ ROJAS", HERS, TICKET)
    assert imported_twice(tmp_path, first, (again, TICKET, HIS))[0].count("CINE NORTE") == 1


@pytest.mark.parametrize("order", [1, -1])
def test_nor_does_the_export_of_the_whole_account(tmp_path, order):
    exports = [("Titular: ANA PEREZ", HERS, TICKET, HIS), ("Adicional: LUIS PEREZ", TICKET, HIS)]
    assert imported_twice(tmp_path, *exports[::order])[0] == ["BODEGA", "CINE NORTE", "GRIFO"]
