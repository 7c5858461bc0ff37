"""Cencosud's published example bills 1,007.90 in July, and 1,046.87 after its minimum is paid."""

import pytest

from tests.support.command import ROOT, ROWS, card_folder, process, tarjeta


def payoff(card, *options):
    return tarjeta("payoff", card, "--months", "1", "--format", "json", *options)


@pytest.mark.parametrize(
    ("day", "due", "payment"),
    [
        ("2013-07-20", "2013-08-15", "1007.90"),
        ("2013-08-14", "2013-08-15", "1007.90"),
        ("2013-08-15", "2013-09-15", "1046.87"),
        ("2013-09-15", "2013-09-15", "1046.87"),
    ],
)
def test_the_debt_is_that_of_the_statement_still_to_be_paid(tmp_path, day, due, payment):
    card = card_folder(tmp_path, rows=ROWS + "2013-10-01,DESPUES,500,purchase\n")
    [row] = payoff(card, "--date", day).json["rows"]
    assert (row["due_date"], row["payment"]) == (due, payment)


def test_a_due_date_with_no_payment_on_record_is_said_to_count_as_missed(tmp_path):
    result = payoff(card_folder(tmp_path), "--date", "2013-09-16")
    assert result.json["rows"][0]["due_date"] == "2013-10-15"
    assert "No payment is on record for 15 Sep 2013" in result.err


@pytest.mark.parametrize(
    "options", ["--date 2013-06-01", "--date 2013-08-01 --cycle 2013-08", "--date mañana"]
)
def test_a_day_that_has_no_debt_to_start_from_is_refused(tmp_path, options):
    result = payoff(card_folder(tmp_path), *options.split())
    assert (result.code, result.out) == (2, "")


def test_a_debt_in_the_other_currency_is_mentioned(tmp_path):
    rows = "date,description,amount,currency\n2013-07-17,A,1000,PEN\n2013-07-18,B,40,USD\n"
    card = card_folder(tmp_path, rows=rows)
    assert "also owed US$ 40.00" in payoff(card).err
    assert "also owed S/ 1,007.90" in payoff(card, "--currency", "USD").err


def test_interest_that_only_the_total_bills_ahead_stays_in_the_debt():
    """The sample bills 63.93 of interest in its total of 788.56, and 41.16 in its minimum."""
    rows = tarjeta("payoff", ROOT / "samples/bbva-cuota-fija", "--format", "json").json["rows"]
    assert [rows[0][key] for key in ("payment", "interest", "balance")] == [
        "100.00",
        "0.00",
        "688.56",
    ]
    assert not any(row["interest"].startswith("-") for row in rows)


@pytest.mark.parametrize(("lang", "day"), [("en", "20 Sep 2013"), ("es", "20 sep 2013")])
def test_a_notice_writes_dates_as_the_screen_does(tmp_path, lang, day):
    result = process("payoff", card_folder(tmp_path), "--date", "2013-09-16", "--lang", lang)
    assert (day in result.err, "2013-" in result.err) == (True, False)
