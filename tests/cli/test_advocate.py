"""One folder with many clients' PDFs, or with their folders."""

import json
from unittest import mock

import pytest

from tarjeta_cli import api
from tests.support import pdf_ledgers
from tests.support.command import DATA, RIGHT, TWELVE_TOO_HIGH, card_folder, process, tarjeta

NEXT_MONTH = {"20/01/26": "20/02/26", "21/12/25": "21/01/26", "16/02/26": "16/03/26"}


def bcp(number="0000", *, february_from=None):
    """January's statement, which bills 769.20, or a February with only that previous balance."""
    printed = f"4000-00XX-XXXX-{number}" if number else " " * 19
    header = [line.replace("4000-00XX-XXXX-0000", printed) for line in pdf_ledgers.BCP_HEADER]
    if february_from is None:
        return pdf_ledgers.bcp(header=header)
    for old, new in (NEXT_MONTH | {"769.20": february_from}).items():
        header = [line.replace(old, new) for line in header]
    rows = [
        pdf_ledgers.row(f"                {label}", february_from, "12.00")
        for label in ("SALDO ANTERIOR", "SUB TOTAL", "MONTO TOTAL FACTURADO")
    ]
    return pdf_ledgers.bcp(rows, header)


def folder_of(folder, **files):
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        (folder / f"{name}.pdf").write_bytes(data)
    return folder


def cards_of(result, folder):
    lines = map(json.loads, result.out.replace(f"{folder}/", "").splitlines())
    return {line["card"]: line for line in lines}


@pytest.fixture
def pile(tmp_path):
    return folder_of(
        tmp_path,
        a=bcp("1111"),
        b=bcp("2222"),
        c=bcp("1111", february_from="769.20"),
        d=pdf_ledgers.interbank(),
    )


@pytest.mark.parametrize("given", ["", "*.pdf"])
def test_pdfs_are_grouped_by_their_card(pile, given):
    result = process("check", pile / given, "--format", "json")
    assert {card: line["files"] for card, line in cards_of(result, pile).items()} == {
        "a.pdf": ["a.pdf", "c.pdf"],
        "b.pdf": ["b.pdf"],
        "d.pdf": ["d.pdf"],
    }
    assert "3 cards" in result.err


def test_enough_pdfs_for_every_core_are_grouped_the_same(tmp_path):
    folder_of(tmp_path, **{f"n{n}": bcp(f"{n:04}") for n in range(16)})
    assert len(cards_of(process("check", tmp_path, "--format", "json"), tmp_path)) == 16


def test_what_belongs_to_no_known_card_is_kept_apart(pile):
    folder_of(pile, e=bcp(None), f=b"%PDF-1.4 damaged")
    (pile / "rows.csv").write_text("date,amount\n2026-01-05,10\n")
    result = process("check", pile, "--format", "json")
    cards = cards_of(result, pile)
    assert ("verdict" in cards["e.pdf"], "error" in cards["f.pdf"], len(cards)) == (True, True, 5)
    assert "e.pdf shows no card number" in result.err
    assert "rows.csv was not read" in result.err
    assert "in a folder of its own" in result.err


def test_client_folders_come_with_the_findings_first(tmp_path):
    card_folder(tmp_path / "a-right", actual=RIGHT)
    card_folder(tmp_path / "b-broken", rows="date,amount\nayer,5\n", actual=RIGHT)
    card_folder(tmp_path / "z" / "wrong", actual=TWELVE_TOO_HIGH)
    (tmp_path / "empty").mkdir()
    (tmp_path / "clientes.csv").write_text("name,phone\n")
    result = process("check", tmp_path, "--format", "json")
    assert (list(cards_of(result, tmp_path)), result.code) == (
        ["z/wrong", "b-broken", "a-right"],
        2,
    )
    screen = process("check", tmp_path / "a-right", tmp_path / "z").words
    assert screen.index(f"tarjeta check {tmp_path}/z/wrong") < screen.index("a-right")


def test_a_client_with_two_cards_gives_two_results(tmp_path):
    folder_of(tmp_path / "one", a=bcp("1111"), b=bcp("1111", february_from="769.20"))
    folder_of(tmp_path / "two", a=bcp("2222"), b=pdf_ledgers.interbank())
    result = process("check", tmp_path, "--format", "json")
    assert set(cards_of(result, tmp_path)) == {"one", "two/a.pdf", "two/b.pdf"}


@pytest.mark.parametrize("number", ["1111", None])
def test_one_card_s_pdfs_stay_one_card(tmp_path, number):
    folder_of(tmp_path, a=bcp(number), b=bcp(number, february_from="769.20"))
    folder_of(tmp_path / "older", a=bcp("9999"))
    record = tarjeta("check", tmp_path, "--format", "json").json
    assert (record["card"], "files" in record) == (str(tmp_path), False)


def test_a_table_with_one_subfolder_stays_one_card(tmp_path):
    (tmp_path / "bac.csv").write_bytes((DATA / "tables" / "bac.csv").read_bytes())
    card_folder(tmp_path / "old")
    assert tarjeta("statement", tmp_path, "--format", "json").json["card"] == str(tmp_path)


def test_two_clients_with_one_masked_number_accuse_no_bank(pile):
    folder_of(pile, e=bcp("2222", february_from="999.20"))
    cards = cards_of(process("check", pile, "--format", "json"), pile)
    assert "may be of different cards" in cards["b.pdf"]["error"]


def test_pdfs_with_no_number_that_do_not_follow_on_accuse_no_bank(tmp_path):
    folder_of(tmp_path, a=bcp(None), b=bcp(None, february_from="999.20"))
    result = tarjeta("check", tmp_path)
    assert (result.code, result.out) == (2, "")
    assert "in a folder of its own" in result.err


def of_another_holder(number, name="PERSONA FICTICIA", **how):
    header = [line.replace("TITULAR EJEMPLO", name) for line in pdf_ledgers.BCP_HEADER]
    with mock.patch.object(pdf_ledgers, "BCP_HEADER", header):
        return bcp(number, **how)


def test_two_holders_with_one_masked_number_are_two_cards(tmp_path):
    folder_of(tmp_path, a=bcp("1111"), b=of_another_holder("1111", february_from="999.20"))
    cards = cards_of(process("check", tmp_path, "--format", "json"), tmp_path)
    assert [(line["files"], "error" in line) for line in cards.values()] == [
        (["a.pdf"], False),
        (["b.pdf"], False),
    ]


@pytest.mark.parametrize("command", ["claim", "quote", "payoff"])
def test_a_command_for_one_card_does_not_join_two_holders(tmp_path, command):
    folder_of(tmp_path, a=bcp("1111"), b=of_another_holder("1111", february_from="999.20"))
    result = tarjeta(command, tmp_path)
    assert (result.code, result.out) == (2, "")
    assert "these files are of several" in result.err


@pytest.mark.parametrize("command", ["learn", "import"])
def test_two_holders_are_neither_learnt_from_nor_imported_together(tmp_path, command):
    pile = folder_of(tmp_path / "pile", a=bcp("1111"), b=of_another_holder("1111"))
    result = tarjeta(command, pile, "--out", tmp_path / "made.yaml")
    assert (result.code, result.out, (tmp_path / "made.yaml").exists()) == (2, "", False)
    assert "names another holder" in result.err


@pytest.mark.parametrize("job", [api.check, api.statements])
@pytest.mark.parametrize(
    ("number", "cause"), [("1111", "names another holder"), (None, "don't follow on")]
)
def test_the_api_does_not_join_two_holders(tmp_path, job, number, cause):
    folder_of(tmp_path, a=bcp(number), b=of_another_holder(number, february_from="999.20"))
    with pytest.raises(api.InputError, match=cause):
        job(tmp_path / "a.pdf", tmp_path / "b.pdf")


def test_a_month_that_prints_no_name_stays_with_its_card(tmp_path):
    nameless = of_another_holder("1111", " " * 15, february_from="769.20")
    folder_of(tmp_path, a=bcp("1111"), b=nameless)
    assert tarjeta("check", tmp_path, "--format", "json").json["card"] == str(tmp_path)


def test_a_month_with_no_name_joins_neither_of_two_holders(tmp_path):
    nameless = of_another_holder("1111", " " * 15, february_from="769.20")
    folder_of(tmp_path, a=bcp("1111"), b=of_another_holder("1111"), c=nameless)
    assert len(cards_of(process("check", tmp_path, "--format", "json"), tmp_path)) == 3


@pytest.mark.parametrize(
    ("carried", "code", "said"),
    [("769.20", 0, "taken as one card's"), ("999.20", 2, "don't follow on")],
)
def test_a_card_folder_may_print_two_names_if_its_balances_follow_on(tmp_path, carried, code, said):
    folder_of(tmp_path, a=bcp("1111"), b=of_another_holder("1111", february_from=carried))
    result = tarjeta("check", card_folder(tmp_path, "extends: bcp", rows=None))
    assert (result.code, said in result.err) == (code, True)


def test_no_letter_comes_of_pdfs_with_no_number_that_do_not_follow_on(tmp_path):
    result = tarjeta("claim", folder_of(tmp_path, a=bcp(None), b=bcp(None, february_from="999.20")))
    assert (result.code, result.out) == (2, "")


@pytest.mark.parametrize(
    "stray", [bcp("3333"), bcp(None), b"%PDF-1.4"], ids=["card", "none", "bad"]
)
def test_a_stray_pdf_does_not_hide_the_clients_folders(tmp_path, stray):
    folder_of(tmp_path, stray=stray)
    folder_of(tmp_path / "one", a=bcp("1111"))
    card_folder(tmp_path / "two", actual=RIGHT)
    result = process("check", tmp_path, "--format", "json")
    assert set(cards_of(result, tmp_path)) == {"stray.pdf", "one", "two"}


def test_one_holder_s_older_statements_in_subfolders_are_no_clients(tmp_path):
    folder_of(tmp_path, a=bcp("1111", february_from="769.20"))
    for year in ("2024", "2025"):
        folder_of(tmp_path / year, a=bcp("1111"))
    assert tarjeta("check", tmp_path, "--format", "json").json["card"] == str(tmp_path)
