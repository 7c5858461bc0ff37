import shutil

import pytest

from tests.support.command import CARD, DATA, RIGHT, ROWS, TWELVE_TOO_HIGH, card_folder, tarjeta

FLAGS = ("-p", "cencosud", "--closing-day", "20", "--due-day", "15")
TABLES = DATA / "tables"
PDF = DATA / "pdf" / "bbva-clean.pdf"


def full_payment(*arguments):
    result = tarjeta("statement", *arguments, "--format", "json")
    return result.json["statements"][0]["full_payment"], result.err


@pytest.mark.parametrize(
    "name",
    [
        *("excel-spanish.csv", "pasted-utf16.txt", "credits.csv", "twins.csv", "markup.csv"),
        *("negative-purchases.csv", "bank-charges.csv", "really-html.xls", "new-year.csv"),
    ],
)
def test_files_as_people_bring_them(name):
    cycle = "2014-01" if name == "new-year.csv" else "2013-07"
    assert full_payment(TABLES / name, *FLAGS, "--cycle", cycle)[0] == "1257.90"


def test_the_bad_rows_of_every_file_come_in_one_run():
    result = tarjeta("statement", TABLES / "broken.csv", TABLES / "ambiguous.csv", *FLAGS)
    assert (result.code, result.out) == (2, "")
    for piece in (
        "broken.csv:2",
        "broken.csv:3",
        "TIENDA DOS,diez",
        "ambiguous.csv:2",
        "--decimal",
    ):
        assert piece in result.err


def test_the_option_that_an_error_names_settles_it():
    ambiguous = (TABLES / "ambiguous.csv", *FLAGS, "--cycle", "2013-07", "--decimal")
    assert full_payment(*ambiguous, "point")[0] != full_payment(*ambiguous, "comma")[0]


def test_loose_files_are_one_card(tmp_path):
    card = card_folder(tmp_path, actual=TWELVE_TOO_HIGH)
    assert tarjeta("check", *sorted(card.iterdir())).code == 1


def test_the_actual_option_takes_the_place_of_the_folders(tmp_path):
    (tmp_path / "right.yaml").write_text(RIGHT)
    card = card_folder(tmp_path / "card", actual=TWELVE_TOO_HIGH)
    assert tarjeta("check", card, "--actual", tmp_path / "right.yaml").code == 0


def test_an_empty_actual_file_is_not_taken_for_agreement(tmp_path):
    (tmp_path / "empty.yaml").touch()
    result = tarjeta(
        "statement", card_folder(tmp_path / "card"), "--actual", tmp_path / "empty.yaml"
    )
    assert result.code == 2
    assert "empty.yaml: It has no statement" in result.err


def test_a_copy_is_read_once_and_other_files_are_named(tmp_path):
    card = card_folder(tmp_path)
    shutil.copy(card / "rows.csv", card / "rows (1).csv")
    for name in ("README.md", ".DS_Store", "~$rows.xlsx", "foto.jpg", "agosto.yaml"):
        (card / name).write_bytes(b"\0\1")
    total, notices = full_payment(card)
    assert total == "1046.87"
    assert [word in notices for word in ("repeats", "foto.jpg", "agosto.yaml", "README")] == [
        *(True, True, True, False)
    ]


def test_exports_that_overlap_are_pointed_out(tmp_path):
    card = card_folder(tmp_path)
    (card / "more.csv").write_text(ROWS + "2013-08-18,OTRA,5,purchase\n")
    assert "have equal rows (2)" in full_payment(card)[1]


def test_a_missing_month_is_noticed(tmp_path):
    card = card_folder(tmp_path, actual="closing_date: 2013-07-20\nfull_payment: 1007.90\n")
    (card / "actual-09.yaml").write_text("closing_date: 2013-09-20\ninsurance: 7.90\n")
    assert "missing between those of 20 Jul 2013 and 20 Sep 2013" in tarjeta("check", card).err


def test_two_versions_of_one_statement_are_refused(tmp_path):
    card = card_folder(tmp_path, actual=RIGHT)
    (card / "actual-2.yaml").write_text(TWELVE_TOO_HIGH)
    result = tarjeta("check", card)
    assert result.code == 2
    assert "has other figures for 2013-08-20" in result.err


def test_a_repeated_pdf_is_noticed_and_counted_once(tmp_path):
    shutil.copy(PDF, tmp_path / "copia.pdf")
    twice = tarjeta("check", PDF, tmp_path / "copia.pdf")
    assert twice.out == tarjeta("check", PDF).out
    assert "copia.pdf repeats" in twice.err


def test_a_printed_rate_confirms_what_the_card_file_leaves_out(tmp_path):
    actual = TWELVE_TOO_HIGH + "rates: {purchase: 99.90}\n"
    assert tarjeta("check", card_folder(tmp_path, "extends: cencosud\n", actual=actual)).code == 1


def test_a_profile_option_keeps_the_cards_own_values(tmp_path):
    # The base has no desgravamen, so the 7.90 of the payment goes to capital.
    card = card_folder(tmp_path, CARD.replace("99.90", "0"))
    assert full_payment(card, "-p", "peru")[0] == "962.10"


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (("statement", TABLES / "twins.csv"), "--profile"),
        (("statement", TABLES / "twins.csv", "-p", "cencosur"), "Did you mean “cencosud”?"),
        (("statement", "nowhere.csv", *FLAGS), "nowhere.csv: There is no such file"),
        (("statement", "x" * 5000, *FLAGS), "can't be read"),
        (("statement",), "No file or folder"),
        (("statement", PDF, "--cycle", "agosto"), "--cycle: “agosto” is not a month"),
        (("statement", PDF, "--cycle", "2025-11", "--all"), "can't go together"),
        (("statement", PDF, "--tea", "5", "--tem", "1"), "can't go together"),
        (("statement", PDF, "--closing-day", "32"), "from 1 to 31"),
        (("statement", PDF, "--format", "xml"), "is not one of"),
    ],
)
def test_bad_usage_says_what_to_do(arguments, said):
    result = tarjeta(*arguments)
    assert (result.code, result.out) == (2, "")
    assert said in result.err


def test_another_issuers_pdf_is_not_judged_by_the_cards_method(tmp_path):
    card = card_folder(tmp_path, rows=None)
    shutil.copy(PDF, card)
    refused = tarjeta("check", card)
    assert (refused.code, refused.out) == (2, "")
    assert "is of BBVA" in refused.err
    for extends in ("bbva", "bbva-cuota-fija", "peru"):
        card_folder(card, f"extends: {extends}\n", None)
        assert tarjeta("check", card).out


@pytest.mark.parametrize("form", ["text", "markdown"])
def test_a_letter_kept_in_the_folder_is_no_table(tmp_path, form):
    card = card_folder(tmp_path, actual=TWELVE_TOO_HIGH)
    before = tarjeta("check", card)
    tarjeta("claim", card, "--format", form, "--out", card / "carta.txt")
    assert (card / "carta.txt").exists()
    assert tarjeta("check", card) == before


def test_the_names_that_notepad_gives(tmp_path):
    card = card_folder(tmp_path, actual=TWELVE_TOO_HIGH)
    before = tarjeta("check", card)
    for name in ("card.yaml", "actual.yaml"):
        (card / name).rename(card / f"{name}.txt")
    assert tarjeta("check", card) == before


@pytest.mark.parametrize("command", ["check", "statement"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_report_saved_in_the_folder_is_not_taken_for_a_table(tmp_path, command, encoding):
    card = card_folder(tmp_path, actual=RIGHT)
    before, report = tarjeta("check", card), card / "informe.html"
    report.touch()
    page = tarjeta(command, card, "--format", "html")
    report.write_text(page.out, encoding=encoding)
    after = tarjeta("check", card)
    assert (page.code, after.code, after.out, after.err) == (0, 0, before.out, before.err)
