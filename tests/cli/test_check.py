import csv
import io

import pytest

from tests.support.command import DATA, RIGHT, TWELVE_TOO_HIGH, card_folder, tarjeta
from tests.support.pseudo_terminal import on_a_terminal

CLEAN, LOCKED = DATA / "pdf" / "bbva-clean.pdf", DATA / "pdf" / "bbva-overcharged-locked.pdf"


def test_a_right_statement(tmp_path):
    result = tarjeta("check", card_folder(tmp_path, actual=RIGHT))
    assert result.code == 0
    assert result.out.splitlines()[0] == "Matches: every charge was verified to the cent."


def test_one_overcharge_in_json(tmp_path):
    result = tarjeta("check", card_folder(tmp_path, actual=TWELVE_TOO_HIGH), "--format", "json")
    report = result.json
    assert (result.code, report["verdict"], report["compared"]) == (1, "differs", 3)
    assert report["overcharge"] == {"PEN": "12.00"}
    [finding] = report["findings"]
    assert finding | {"message": ""} == finding | {
        "code": "amount_differs",
        "severity": "error",
        "closing_date": "2013-08-20",
        "currency": "PEN",
        "field": "interest",
        "expected": "68.97",
        "actual": "80.97",
        "difference": "12.00",
        "affects": ["minimum_payment", "full_payment"],
        "message": "",
    }
    assert "12.00 too high" in finding["message"]


def test_the_cash_rate_is_named_as_the_cause(tmp_path):
    # At 116% the daily factor is 0.220932%: 8.84 + 55.23 + 12.86.
    card = card_folder(tmp_path, actual="closing_date: 2013-08-20\ninterest: 76.93\n")
    [finding] = tarjeta("check", card, "--format", "json").json["findings"]
    assert (finding["cause"], finding["implied_rate"]) == ("rate", "116.00")
    assert "The card's cash rate, TEA 116.00%, was applied" in tarjeta("check", card).words


def test_a_difference_in_the_users_favour_keeps_its_sign_in_csv(tmp_path):
    card = card_folder(tmp_path, actual="closing_date: 2013-08-20\ninterest: 60.00\n")
    [row] = csv.DictReader(io.StringIO(tarjeta("check", card, "--format", "csv").out))
    assert row["difference"] == "-8.97"
    assert "in your favour" in row["message"]


@pytest.mark.parametrize(("tolerance", "code"), [("11.99", 1), ("12", 0), ("-1", 2)])
def test_tolerance(tmp_path, tolerance, code):
    card = card_folder(tmp_path, actual=TWELVE_TOO_HIGH)
    assert tarjeta("check", card, "--tolerance", tolerance).code == code


def test_an_example_rate_leaves_the_interest_unverified_which_only_strict_fails(tmp_path):
    card = card_folder(tmp_path, "extends: cencosud\n", actual=TWELVE_TOO_HIGH)
    result = tarjeta("check", card)
    assert result.code == 0
    assert "the interest could not be checked: S/ 80.97" in result.words
    assert "add “rates: {purchase: …}” to the card file" in result.words
    assert "“tasas: {compras: …}”" in tarjeta("check", card, "--lang", "es").words
    assert tarjeta("check", card, "--strict").code == 1


def test_nothing_to_compare_is_exit_2(tmp_path):
    assert tarjeta("check", card_folder(tmp_path / "none")).code == 2
    lone = card_folder(tmp_path / "lone", rows=None, actual="closing_date: 2013-08-20\ninterest: 9")
    result = tarjeta("check", lone, "--format", "json")
    assert (result.code, result.json["compared"]) == (2, 0)
    assert "previous balance" in result.json["unverified"][0]["needs"]


def test_cycle_chooses_one_statement(tmp_path):
    card = card_folder(tmp_path, actual=TWELVE_TOO_HIGH)
    (card / "actual-07.yaml").write_text("closing_date: 2013-07-20\nfull_payment: 1007.90\n")
    codes = [tarjeta("check", card, "--cycle", f"2013-0{month}").code for month in (7, 8, 9)]
    assert codes == [0, 1, 2]


def test_a_clean_pdf_needs_no_option():
    result = tarjeta("check", CLEAN, "--format", "json")
    assert (result.code, result.json["findings"]) == (0, [])
    assert "interest" in {gap["field"] for gap in result.json["unverified"]}
    assert tarjeta("check", CLEAN, "--strict").code == 1


def test_a_locked_pdf_with_one_overcharge():
    result = tarjeta("check", LOCKED, TARJETA_PDF_PASSWORD="01234567")
    assert (result.code, result.out.count("Error ·")) == (1, 1)
    assert "S/ 7.35 too high. All of it is interest." in result.words


def test_a_missing_password_and_a_wrong_one_are_told_apart():
    missing, wrong = tarjeta("check", LOCKED), tarjeta("check", LOCKED, "--password", "1234567")
    assert (missing.code, wrong.code) == (2, 2)
    assert "no password was given" in missing.err
    assert "password is wrong" in wrong.err
    assert "1234567" not in wrong.err


def test_a_terminal_asks_for_the_password_and_does_not_show_it():
    code, screen = on_a_terminal("check", LOCKED, answers=[("Password for", "01234567")])
    assert code == 1
    assert "01234567" not in screen


def test_an_imported_folder_gives_its_sources_verdict(tmp_path):
    locked = (LOCKED, "--password", "01234567")
    assert "Next: tarjeta check" in tarjeta("import", *locked, "--out", tmp_path).out
    again = tarjeta("import", *locked, "--out", tmp_path, "--format", "json").json
    assert (again["files"], again["statements_known"]) == ([], 2)
    source = tarjeta("check", *locked, "--format", "json").json
    assert tarjeta("check", tmp_path, "--format", "json").json == source | {"card": str(tmp_path)}


@pytest.mark.parametrize(("withdrawals", "unverified"), [(1, False), (2, True)])
def test_a_cash_fee_that_the_holder_accepts_needs_no_price(tmp_path, withdrawals, unverified):
    rows = "date,description,amount,type\n2026-03-04,COMISION RETIRO,30,charge\n"
    rows += "".join(f"2026-03-0{4 + n},CAJERO,500,cash\n" for n in range(withdrawals))
    actual = "closing_date: 2026-03-13\nfees: 30\n"
    card = card_folder(tmp_path, "extends: banpro\nrates: {purchase: 45}", rows, actual)
    record = tarjeta("check", card, "--format", "json").json
    assert ("fees" in {entry["field"] for entry in record["unverified"]}) == unverified
