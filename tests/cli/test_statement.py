import csv
import io

import pytest

from tests.support.command import CARD, RIGHT, ROOT, ROWS, TWELVE_TOO_HIGH, card_folder, tarjeta


def test_the_published_example_in_json(tmp_path):
    july, august = tarjeta("statement", card_folder(tmp_path), "--all", "--format", "json").json[
        "statements"
    ]
    assert (july["minimum_payment"], july["full_payment"]) == ("37.90", "1007.90")
    assert (august["closing_date"], august["due_date"]) == ("2013-08-20", "2013-09-15")
    assert (august["minimum_payment"], august["full_payment"]) == ("106.87", "1046.87")
    assert august["interest_split"] == {
        "deferred": "7.92",
        "accrued": "61.05",
        "projected": "0.00",
        "overdue": "0.00",
    }
    assert [
        (part["concept"], part["overdue"], part["amount"]) for part in august["allocations"]
    ] == [
        ("insurance", False, "7.90"),
        ("minimum_capital", False, "30.00"),
    ]


def test_csv_has_a_row_for_each_statement(tmp_path):
    result = tarjeta("statement", card_folder(tmp_path), "--all", "--format", "csv")
    rows = list(csv.DictReader(io.StringIO(result.out)))
    assert [(row["interest"], row["interest_deferred"]) for row in rows] == [
        ("0.00", "0.00"),
        ("68.97", "7.92"),
    ]


def test_what_to_pay_comes_first_with_the_banks_figure_beside_it(tmp_path):
    words = tarjeta("statement", card_folder(tmp_path, actual=TWELVE_TOO_HIGH)).words
    order = [
        "Pago mínimo 106.87 118.87 +12.00",
        "Pago del mes 1,046.87 1,058.87 +12.00",
        "Due date 15 Sep 2013",
        "Interest 68.97 80.97 +12.00",
        "Purchases: minimum capital 30.00",
    ]
    assert sorted(order, key=words.index) == order


def test_explain_can_be_redone_on_a_calculator(tmp_path):
    out = tarjeta("statement", card_folder(tmp_path), "--explain").out
    assert "1,000.00 × 25 days (21 Jul–14 Aug) × 0.198063% = 49.52" in out
    assert "970.00 / 36 = 26.94" in out
    assert "whole history, from zero" in out


@pytest.mark.parametrize(
    ("actual", "options", "closing"),
    [
        (None, (), "2013-08-20"),
        ("closing_date: 2013-07-20\nfull_payment: 1007.90", (), "2013-07-20"),
        (RIGHT, ("--cycle", "2013-07"), "2013-07-20"),
        (RIGHT, ("--cycle", "2013-10"), "2013-10-20"),
    ],
)
def test_which_cycle_is_shown(tmp_path, actual, options, closing):
    result = tarjeta(
        "statement", card_folder(tmp_path, actual=actual), "--format", "json", *options
    )
    assert [entry["closing_date"] for entry in result.json["statements"]] == [closing]


def test_a_cycle_before_the_history_is_refused(tmp_path):
    result = tarjeta("statement", card_folder(tmp_path), "--cycle", "2013-06")
    assert (result.code, result.out) == (2, "")
    assert "2013-07-20" in result.err


def test_its_json_is_an_actual_file_that_matches(tmp_path):
    card = card_folder(tmp_path / "card", rows=ROWS + "2013-08-02,CAJERO,200,cash\n")
    printed = tmp_path / "printed.json"
    printed.write_text(tarjeta("statement", card, "--all", "--format", "json", "--explain").out)
    result = tarjeta("check", card, "--actual", printed, "--format", "json", "--strict")
    assert (result.code, result.json["verdict"]) == (0, "matches")


def test_after_a_fault_it_shows_what_should_have_been_billed(tmp_path):
    rows = ROWS + "2013-09-15,PAGO,1058.87,payment\n2013-09-18,TIENDA,100,purchase\n"
    card = card_folder(tmp_path, rows=rows, actual=TWELVE_TOO_HIGH)
    (card / "actual-09.yaml").write_text("closing_date: 2013-09-20\nfull_payment: 107.90\n")
    words = tarjeta("statement", card).words
    assert "Pago del mes 95.90 107.90 +12.00 ↳ follows" in words  # The 12.00 was paid too.
    assert "earlier statement" in words
    assert len(tarjeta("check", card, "--format", "json").json["findings"]) == 1


def test_standard_input_with_flags_in_place_of_a_card_file():
    flags = ("-p", "cencosud", "--closing-day", "20", "--due-day", "15", "--rate", "99.90%")
    result = tarjeta("statement", "-", *flags, "--format", "json", stdin=ROWS.encode())
    assert (result.json["statements"][0]["interest"], result.err) == ("68.97", "")


def test_an_option_prevails_over_the_card_file(tmp_path):
    # At a TEM of 3%: 1,000 × 29 days × 0.1% + 970 × 6 days × 0.1%.
    result = tarjeta("statement", card_folder(tmp_path), "--tem", "3", "--format", "json")
    assert result.json["statements"][0]["interest"] == "34.82"


def test_example_values_are_said_to_be_so(tmp_path):
    result = tarjeta("statement", card_folder(tmp_path, card="extends: cencosud\n"))
    assert "examples: the rate for purchases" in result.words
    assert "closing day, 20, is the profile's example" in result.err


def test_an_opening_without_its_held_back_interest_leaves_the_next_unverified(tmp_path):
    opening = "opening: {closing_date: 2013-07-20, minimum_payment: 37.90, full_payment: 1007.90}"
    result = tarjeta("statement", card_folder(tmp_path, CARD + opening), "--format", "json")
    needs = {gap["field"]: gap["needs"] for gap in result.json["statements"][0]["unverified"]}
    assert "deferred_interest" in needs["interest"]
    assert "Rows up to the opening's closing (1)" in result.err


def test_a_debt_that_outgrows_the_arithmetic_is_an_error_not_a_crash(tmp_path):
    card = card_folder(tmp_path, "extends: bbva\nrates: {purchase: 9000}\n")
    result = tarjeta("statement", card, "--cycle", "2100-01")
    assert result.code == 2
    assert "too large" in result.err


def test_an_interest_that_is_taken_from_the_bank_is_not_split():
    words = tarjeta("statement", ROOT / "samples/estado.pdf").words
    assert ("accrued" in words, "projected" in words) == (False, False)
