"""Cencosud's published example: 1,000 bought on 17 July at 99.90%, a daily factor of 0.198063%."""

import csv
import datetime as dt
import io
from decimal import Decimal
from random import Random

import pytest

from benchmarks.faults.cases import Case
from benchmarks.faults.files import Files, actual_entry, card_file, holders_row
from benchmarks.faults.history import live
from tests.support.command import CARD, DATA, ROOT, ROWS, card_folder, tarjeta

HEADER = "date,description,amount,type,cuotas,currency\n"
BOUGHT = HEADER + "2013-07-17,TIENDA,1000,purchase,,\n"
JULY = "closing_date: 2013-07-20\ninsurance: 7.90\nminimum_payment: 37.90\nfull_payment: 1007.90\n"
AMOUNTS = ("to_avoid_mora", "to_avoid_interest", "to_cancel", "next_interest")


def quotes(card, day, *options):
    return tarjeta("quote", card, "--date", day, "--format", "json", *options).json["quotes"]


def amounts(card, day, *options):
    [quote] = quotes(card, day, *options)
    return [quote[name] for name in AMOUNTS]


@pytest.mark.parametrize("actual", [None, JULY], ids=["no statement", "typed statement"])
def test_the_published_example(tmp_path, actual):
    card = card_folder(tmp_path, rows=BOUGHT, actual=actual)
    assert amounts(card, "2013-08-15", "--pay", "37.90") == ["37.90", "1007.90", "1007.90", "68.97"]
    assert amounts(card, "2013-08-15", "--pay", "1007.90")[3] == "0.00"
    assert amounts(card, "2013-07-20")[:3] == ["37.90", "1007.90", "1007.90"]


def test_payments_count_from_their_day(tmp_path):
    card = card_folder(tmp_path, rows=ROWS)
    assert amounts(card, "2013-08-14")[:3] == ["37.90", "1007.90", "1007.90"]
    assert amounts(card, "2013-08-15") == ["0.00", "970.00", "970.00", "68.97"]


def test_past_the_due_date_cancelling_takes_the_interest_so_far(tmp_path):
    # 7.92 deferred + 49.52 to 14 August + 970 × 3 days = 5.76.
    card = card_folder(tmp_path, rows=ROWS)
    assert amounts(card, "2013-08-18")[2] == "1033.20"
    assert (
        "too late to avoid it since 15 Aug" in tarjeta("quote", card, "--date", "2013-08-18").words
    )


def test_the_screen_compares_paying_now_with_the_due_date(tmp_path):
    # 7.92 + 1,000 × 20 days = 39.61 + 970 × 11 days = 21.13, against the published 68.97.
    card = card_folder(tmp_path, rows=BOUGHT)
    words = tarjeta("quote", card, "--date", "2013-08-10", "--pay", "37.90").words
    assert "37.90 10 Aug 68.66 37.90 15 Aug 68.97" in words
    assert "saves S/ 0.31 of interest" in words


def test_cancelling_leaves_out_the_interest_of_future_cuotas(tmp_path):
    """1,200 in 12 at 60%, ten days after its first cuota was due and paid."""
    rows = HEADER + "2013-07-10,TV,1200,purchase,12,\n"
    card = card_folder(tmp_path, CARD.replace("cash:", "cuotas: 60, cash:"), rows)
    [july] = tarjeta("statement", card, "--format", "json").json["statements"]
    (card / "rows.csv").write_text(f"{rows}2013-08-15,PAGO,{july['full_payment']},payment,,\n")
    left = Decimal(july["cuota_rows"][0]["balance"])
    four_days = left * (Decimal("1.60") ** (Decimal(4) / 360) - 1)
    assert amounts(card, "2013-08-19")[:3] == ["0.00", "0.00", f"{left + four_days:.2f}"]


def test_a_payment_goes_to_the_currency_that_it_names(tmp_path):
    card = card_folder(tmp_path, rows=BOUGHT + "2013-07-17,WEB,100,purchase,,USD\n")
    soles, dollars = quotes(card, "2013-08-10", "--pay", "US$ 200")
    assert (soles["pay"], dollars["pay"], dollars["next_interest"]) == ("0.00", "200.00", "0.00")
    assert tarjeta("quote", card, "--date", "2013-08-10", "--pay", "C$ 5").code == 2


def test_a_pdf_alone_gives_its_printed_totals_and_a_range():
    pdf = DATA / "pdf" / "bcp.pdf"
    soles, _dollars = quotes(pdf, "2026-04-15", "--pay", "144.50")
    assert (soles["to_avoid_mora"], soles["to_avoid_interest"]) == ("144.50", "1544.50")
    assert soles["next_mora"] == "0.00"
    span = soles["ranges"]["next_interest"]
    assert Decimal(span["low"]) < Decimal(span["high"]) == Decimal(soles["next_interest"])
    options = ("--date", "2026-04-15", "--pay", "144.50")
    assert f"{span['low']}–{span['high']}" in tarjeta("quote", pdf, *options).words
    row = next(csv.DictReader(io.StringIO(tarjeta("quote", pdf, *options, "--format", "csv").out)))
    assert (row["next_interest_low"], row["to_avoid_mora_low"]) == (span["low"], "")


def test_a_missed_due_date_is_said_and_a_day_before_the_files_is_refused(tmp_path):
    card = card_folder(tmp_path, rows=BOUGHT)
    assert "taken as overdue" in tarjeta("quote", card, "--date", "2013-09-01").err
    assert tarjeta("quote", card, "--date", "2013-08-15").err == ""
    assert tarjeta("quote", card, "--date", "2013-01-01").code == 2


@pytest.mark.parametrize("seed", range(16))
def test_the_range_holds_what_another_bank_then_bills(tmp_path, seed):
    """The simulated bank is not the engine, and the card file doesn't tell its method."""
    known, billed, history = next(quiet_on_the_closing_day(seed))
    actual = [actual_entry(history.card, statement, movements=True) for statement in known]
    since = [holders_row(row) for row in history.records if row.day > known[-1].closing]
    Files(card_file(history.card, rates=True, tariff=False), actual, since).write(tmp_path)
    quote = quotes(tmp_path, billed.closing - dt.timedelta(days=1))[0]
    low = quote["ranges"].get("next_interest", {"low": quote["next_interest"]})["low"]
    assert Decimal(low) <= billed.figures["interest"] <= Decimal(quote["next_interest"])


def quiet_on_the_closing_day(seed):
    case, chance = (
        Case(seed, 0, "honest", "peru", "2367"[seed % 4], "both", True, False),
        Random(seed),
    )
    while True:
        history = live(case, chance)
        *known, billed = history.statements
        is_quiet = all(row.day != billed.closing for row in history.records)
        if is_quiet and len(history.card.rates) == 1 and billed.figures["interest"]:
            yield known, billed, history


def test_a_payment_for_dollars_needs_its_exchange_rate(tmp_path):
    rows = BOUGHT + "2013-07-17,WEB,100,purchase,,USD\n2013-08-01,PAGO DOLARES,75,payment,,\n"
    card = card_folder(tmp_path, rows=rows)
    assert "add its exchange rate" in tarjeta("quote", card, "--date", "2013-08-10").err
    card_folder(tmp_path, rows=rows.replace("DOLARES", "DOLARES T.C. 3.75"))
    assert [quote["paid"] for quote in quotes(card, "2013-08-10")] == ["0.00", "20.00"]
    assert tarjeta("quote", card, "--date", "2013-08-10").err == ""


def test_a_card_in_arrears_is_not_told_that_it_can_avoid_mora(tmp_path):
    card = card_folder(tmp_path, rows=BOUGHT)
    assert "To avoid mora, by 15 Aug" in tarjeta("quote", card, "--date", "2013-08-01").words
    words = tarjeta("quote", card, "--date", "2013-09-01").words
    assert "To stop the mora, which is already running" in words


def test_a_range_of_mora_alone_says_what_would_narrow_it():
    [quote] = quotes(ROOT / "samples/cencosud-year", "2026-01-10")
    assert list(quote["ranges"]) == ["next_mora"]
    assert "moratory rate" in " ".join(quote["needs"])
