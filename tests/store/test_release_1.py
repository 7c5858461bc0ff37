"""Folders that release 1 imported, from these same exports, open whole and gain no duplicates."""

import shutil

import pytest

from tarjeta_cli.store.ledger import LEDGER
from tests.support.command import DATA, tarjeta
from tests.support.store_records import rows_in, snapshot

KEPT = DATA / "imported-by-release-1"
SOURCES = {
    "tables": sorted((KEPT / "exports").iterdir()),
    "pdf": [DATA / "pdf" / "bbva-clean.pdf"],
    "bac": [DATA / "tables" / "bac.csv"],
}


def copy_of(name, tmp_path):
    return shutil.copytree(KEPT / name, tmp_path / name)


def imported(folder, *sources):
    return tarjeta("import", *sources, "--out", folder, "--format", "json")


def visible(folder):
    return {name: data for name, data in snapshot(folder).items() if name != LEDGER}


@pytest.mark.parametrize("name", SOURCES)
@pytest.mark.parametrize("has_ledger", [True, False])
def test_the_same_exports_add_nothing(tmp_path, name, has_ledger):
    folder = copy_of(name, tmp_path)
    if not has_ledger:
        (folder / LEDGER).unlink()
    for _again in range(2):
        assert imported(folder, *SOURCES[name]).json["files"] == []
        assert visible(folder) == visible(KEPT / name)


@pytest.mark.parametrize("name", SOURCES)
def test_they_open(name):
    assert tarjeta("statement", KEPT / name, "--all", "--format", "json").json["statements"]


def test_what_it_misread_is_told(tmp_path):
    said = " ".join(imported(copy_of("tables", tmp_path), *SOURCES["tables"]).err.split())
    for kept, read in [
        ("`purchase` S/ 20.00", "`purchase` US$ 20.00"),
        ("`purchase` S/ 150.00", "`payment` S/ 150.00"),
        ("`purchase` US$ 10.00", "`purchase` S/ 38.20"),
        ("`cuota` S/ 1,200.00", "`cuota` S/ 215.40"),
        ("`loan` S/ 3,000.00", "`debt_transfer` S/ 3,000.00"),
        ("`purchase` S/ 500.00", "`returned_payment` S/ 500.00"),
    ]:
        assert f"has {kept}, which now reads as {read}" in said


def test_deleted_rows_stay_so_whatever_they_were_read_as(tmp_path):
    folder = copy_of("tables", tmp_path)
    for path in folder.glob("*.csv"):
        path.unlink()
    result = imported(folder, KEPT / "exports" / "plain.csv", KEPT / "exports" / "sections.csv")
    assert (result.json["rows_added"], result.json["rows_known"]) == (0, 14)
    assert "left that way: 14" in " ".join(result.err.split())


def test_a_later_export_adds_only_what_is_new(tmp_path):
    folder = copy_of("tables", tmp_path)
    before = rows_in(folder)
    later = tmp_path / "later.csv"
    later.write_text(
        "Fecha,Descripción,Importe\n"
        + "03/09/2025,TAXI,8.00\n" * 3
        + "05/09/2025,GRIFO SUR,80.00\n05/09/2025,GRIFO SUR,-80.00\n06/09/2025,CINE NORTE,30.00\n",
        "utf-8",
    )
    assert imported(folder, later).json["rows_added"] == 3
    added = [row for row in rows_in(folder) if row not in before]
    assert [f"{row.kind} {row.amount}" for row in added] == [
        "purchase 8.00",
        "refund 80.00",
        "purchase 30.00",
    ]
