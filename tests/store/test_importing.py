import datetime as dt
import errno
import os
from decimal import Decimal

import pytest
import yaml

from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.model.transaction import Kind
from tarjeta_cli.profile.layers import load_layers
from tarjeta_cli.store.ledger import LEDGER
from tests.support.store_records import (
    bring,
    purchase,
    rows_in,
    snapshot,
    statement,
    statements_in,
)

A, B, C = purchase(1, "BODEGA"), purchase(2, "FARMACIA"), purchase(13, "GRIFO")


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), "utf-8")


def test_a_new_folder(tmp_path):
    folder = tmp_path / "cards" / "visa"
    cuota = purchase(3, "=1+1", kind=Kind.CUOTA, cuotas=12, cuota_number=2)
    summary = bring(folder, [A, cuota], statements=[statement(7), statement(7, "10", "USD")])
    card, table, actual = summary.files
    assert (card.name, actual.name) == ("card.yaml", "actual-2025-07-20.yaml")
    assert table == folder / "transactions-2025-07-01-to-2025-07-03.csv"
    assert table.read_text().splitlines() == [
        "date,description,amount,currency,type,cuotas,tea,posted,channel",
        "2025-07-01,BODEGA,10.50,PEN,purchase,,,,",
        "2025-07-03,'=1+1,10.50,PEN,cuota,2 de 12,,,",
    ]
    assert summary[1:] == (2, 0, 2, 0, ())
    assert set(snapshot(folder)) == {LEDGER, card.name, table.name, actual.name}


def test_the_card_file(tmp_path):
    values = {"closing_day": 20, "due_day": None, "paper_statement": True}
    values |= {"rates.cash": Decimal("1E+2"), "credit_line": {"USD": Decimal("1500.50")}}
    bring(tmp_path, profile="cencosud", values=values)
    assert yaml.safe_load((tmp_path / "card.yaml").read_bytes()) == {
        "extends": "cencosud",
        "closing_day": 20,
        "paper_statement": True,
        "rates": {"cash": 100},
        "credit_line": {"USD": 1500.5},
    }


def test_a_profile_of_the_users_is_found_from_the_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my bank #1.yaml").write_text("extends: peru\ntitle: Mine\n")
    bring(tmp_path / "card", profile="my bank #1.yaml")
    assert load_layers("card/card.yaml")[-2].values["title"] == "Mine"


def test_importing_again_changes_nothing(tmp_path):
    bring(tmp_path, [A, A, B], statements=[statement(7)])
    before = snapshot(tmp_path)
    summary = bring(tmp_path, [B, A, A], statements=[statement(7)], values={"closing_day": 5})
    assert summary == ((), 0, 3, 0, 1, ())
    assert snapshot(tmp_path) == before


def test_overlapping_exports_keep_twins_and_drop_repeats(tmp_path):
    assert bring(tmp_path, [A, A, B], [A, B, C])[1:3] == (4, 2)
    assert bring(tmp_path, [C, A, C, A, A])[1:3] == (2, 3)
    assert sorted(rows_in(tmp_path)) == [A, A, A, B, C, C]


@pytest.mark.parametrize(
    ("first", "second", "added"),
    [
        ({}, {"description": " Tiénda"}, 0),
        ({}, {"posted": dt.date(2025, 7, 2)}, 0),
        ({"posted": dt.date(2025, 7, 2)}, {}, 0),
        ({"posted": dt.date(2025, 7, 2)}, {"posted": dt.date(2025, 7, 3)}, 1),
        ({}, {"currency": "USD"}, 1),
        ({}, {"kind": Kind.REFUND}, 1),
        (*({"kind": Kind.CUOTA, "cuotas": 6, "cuota_number": n} for n in (1, 2)), 1),
    ],
)
def test_which_rows_are_the_same(tmp_path, first, second, added):
    bring(tmp_path, [purchase(1)._replace(**first)])
    assert bring(tmp_path, [purchase(1)._replace(**second)]).rows_added == added


def test_edited_and_deleted_rows_stay_so(tmp_path):
    card, table = bring(tmp_path, [A, B]).files
    edit(table, "BODEGA,10.50", "BODEGA,15.00")
    edit(table, "2025-07-02,FARMACIA,10.50,PEN,purchase,,,,\n", "")
    edit(card, "extends: peru", "# mine\nextends: cencosud")
    edited = card.read_bytes(), table.read_bytes()
    summary = bring(tmp_path, [A, B, C])
    assert rows_in(tmp_path) == [A._replace(amount=15), C]
    assert (card.read_bytes(), table.read_bytes()) == edited
    assert "left that way: 2" in str(*summary.notices)


def test_a_table_saved_again_by_excel(tmp_path):
    table = bring(tmp_path, [A, purchase(14, "CAFÉ")]).files[1]
    table.write_bytes(
        "date;description;amount;currency;type\r\n"
        "1/07/2025;BODEGA;10,5;PEN;purchase\r\n14/07/2025;CAFÉ;10,5;PEN;purchase\r\n".encode(
            "cp1252"
        )
    )
    assert bring(tmp_path, [A, C, purchase(14, "CAFÉ")])[1:] == (1, 2, 0, 0, ())
    assert sorted(rows_in(tmp_path)) == [A, C, purchase(14, "CAFÉ")]


def test_a_folder_copied_without_its_ledger(tmp_path):
    bring(tmp_path, [A, B], statements=[statement(7)])
    (tmp_path / LEDGER).unlink()
    assert bring(tmp_path, [A, B, C], statements=[statement(7)])[1:] == (1, 2, 0, 1, ())


def test_an_emptied_folder_starts_again(tmp_path):
    for path in bring(tmp_path, [A, B]).files:
        path.unlink()
    assert bring(tmp_path, [A]).rows_added == bring(tmp_path, [B]).rows_added == 1


def test_the_users_own_files_count(tmp_path):
    (tmp_path / "mine.csv").write_text("fecha,descripcion,monto\n01/07/2025,Bodega,10.50\n")
    (tmp_path / "actual.yaml").write_text("cierre: 20/07/2025\npago mínimo: 5\n", "utf-8")
    summary = bring(tmp_path, [A, B], statements=[statement(7)])
    assert summary[1:5] == (1, 1, 0, 1)
    assert "was kept" in str(*summary.notices)
    (tmp_path / "actual.yaml").unlink()
    assert bring(tmp_path, statements=[statement(7)]).statements_added == 1


def test_a_source_inside_the_folder_is_not_copied(tmp_path):
    path = tmp_path / "locked.pdf"
    path.write_bytes(b"%PDF-")
    printed = statement(7)._replace(source=Source(str(path)))
    assert bring(tmp_path, statements=[printed])[1:] == (0, 0, 0, 1, ())


def test_edited_and_deleted_statements_stay_so(tmp_path):
    _card, july, august = bring(tmp_path, statements=[statement(8), statement(7)]).files
    edit(july, "106.87", "100.00  # checked")
    august.unlink()
    summary = bring(tmp_path, statements=[statement(7), statement(8), statement(7, "1", "USD")])
    assert statements_in(tmp_path) == [statement(7, "100"), statement(7, "1", "USD")]
    assert len(summary.notices) == 2


def test_two_versions_of_one_statement_are_refused(tmp_path):
    with pytest.raises(InputError, match="differs"):
        bring(tmp_path, statements=[statement(7), statement(7, "1")])
    assert snapshot(tmp_path) == {}


def test_a_broken_table_needs_the_ledger(tmp_path):
    edit(bring(tmp_path, [A, B]).files[1], "10.50", "ten")
    summary = bring(tmp_path, [A, B, C])
    assert summary.rows_added == 1
    assert "could not be read" in str(summary.notices[0])
    (tmp_path / LEDGER).unlink()
    with pytest.raises(InputError, match="ten"):
        bring(tmp_path, [A, B, C])


def test_a_damaged_ledger_is_reported(tmp_path):
    bring(tmp_path, [A])
    edit(tmp_path / LEDGER, "# ", "<<<<<<< ")
    with pytest.raises(InputError, match=r"imported:1: .* damaged"):
        bring(tmp_path, [A])


def test_card_numbers_are_masked(tmp_path):
    row = purchase(1, "PAGO 4111 1111 1111 1111")
    bring(tmp_path, [row], statements=[statement(7)._replace(movements=(row,))])
    written = b"".join(snapshot(tmp_path).values())
    assert written.count(b"****1111") == 2
    assert b"4111" not in written
    assert bring(tmp_path, [row]).rows_added == 0


def test_what_does_not_read_back_is_said(tmp_path):
    summary = bring(tmp_path, statements=[statement(7)._replace(figures={"payments": Decimal(-1)})])
    assert "doesn't read exactly" in str(*summary.notices)


@pytest.mark.parametrize("writes_that_work", range(3))
def test_a_full_disk_leaves_the_folder_as_it_was(tmp_path, monkeypatch, writes_that_work):
    bring(tmp_path, [A])
    before = snapshot(tmp_path)
    room = iter(range(writes_that_work))

    def fsync(_descriptor):
        if next(room, None) is None:
            raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", fsync)
        with pytest.raises(InputError, match="No space left"):
            bring(tmp_path, [A, B], statements=[statement(7)])
    assert snapshot(tmp_path) == before
    assert bring(tmp_path, [A, B], statements=[statement(7)])[1:5] == (1, 1, 1, 0)


def test_a_file_is_not_a_folder(tmp_path):
    (tmp_path / "card").write_text("mine")
    with pytest.raises(InputError, match="could not be written"):
        bring(tmp_path / "card", [A])
    assert snapshot(tmp_path) == {"card": b"mine"}
