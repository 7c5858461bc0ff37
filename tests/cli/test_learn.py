"""The statements come from the simulated bank, which is not the engine."""

import csv
import io
from dataclasses import replace
from decimal import Decimal
from random import Random

import pytest
import yaml

from benchmarks.faults.bank.account import Bank
from benchmarks.faults.bank.terms import Method, Tariff
from benchmarks.faults.files import Files, actual_entry, card_file
from benchmarks.faults.population import any_card, any_holder
from tests.support.command import DATA, RIGHT, card_folder, tarjeta

METHOD = Method(
    interest="posted",
    conversion="daily_factor",
    rounding="total",
    payment_counts_from="next_day",
    divisor=24,
    cuota_periods="monthly",
    count_first_day=False,
    late_start_days=0,
)
TARIFF = Tariff(Decimal(0), insurance_percent=Decimal("0.285"))


def statements_of(folder, seed, months, extends="peru"):
    """The first months of a card whose holder leaves a balance unpaid in most of them."""
    chance = Random(seed)
    while True:
        card = replace(any_card(chance, "peru"), method=METHOD, tariff=TARIFF)
        holder, bank, last, statements = any_holder(chance, card), Bank(card), {}, []
        for number in range(months):
            last = bank.run(holder.month(number, bank, last))
            statements += last.values()
        figures = [statement.figures for statement in statements]
        revolves = all(month["interest_if_total"] for month in figures[1:])
        is_plain = not any(month.get("cash") or month.get("overdue") for month in figures)
        if len(card.rates) == 1 and revolves and is_plain:
            break
    entries = [actual_entry(card, statement, movements=True) for statement in statements]
    written = card_file(card, rates=True, tariff=False) | {"extends": extends}
    Files(written, entries, []).write(folder)
    return card


@pytest.fixture(scope="module")
def eight_months(tmp_path_factory):
    folder = tmp_path_factory.mktemp("titular")
    return folder, statements_of(folder, 1, 8)


def test_it_finds_the_banks_method(eight_months):
    folder, _card = eight_months
    report = tarjeta("learn", folder, "--format", "json").json
    inferred = {rule["key"]: rule["value"] for rule in report["inferred"]}
    assert inferred.items() >= {
        ("revolving.method", "posted"),
        ("revolving.conversion", "daily_factor"),
        ("revolving.payment_counts_from", "next_day"),
        ("minimum.divisor", "24"),
        ("insurance.percent", "0.285"),
    }
    assert (report["statements"], report["more_statements"]) == (8, 0)
    rows = csv.DictReader(io.StringIO(tarjeta("learn", folder, "--format", "csv").out))
    assert {row["key"] for row in rows if row["status"] == "inferred"} == set(inferred)
    words = tarjeta("learn", folder).words
    assert "The day from which a payment counts: the next day" in words
    assert "_" not in words + tarjeta("learn", folder, "--lang", "es").out


@pytest.mark.parametrize("language", ["en", "es"])
def test_the_profile_verifies_another_card_of_the_bank(eight_months, tmp_path, language):
    profile, other = tmp_path / "banco.yaml", tmp_path / "other"
    assert tarjeta("learn", eight_months[0], "--out", profile, "--lang", language).code == 0
    statements_of(other, 2, 2)

    def unverified(*options):
        report = tarjeta("check", other, "--format", "json", *options).json
        assert report["findings"] == []
        return {entry["field"] for entry in report["unverified"]} & {"interest", "insurance"}

    assert unverified() == {"interest", "insurance"}
    assert unverified("--profile", profile) == set()
    statements_of(other, 2, 2, extends="../banco.yaml")
    assert unverified() == set()


def test_a_learned_price_switches_off_the_inherited_one(eight_months, tmp_path):
    """This profile's example is a rate with a cap."""
    profile = tmp_path / "banco.yaml"
    tarjeta("learn", eight_months[0], "-p", "interbank", "--out", profile)
    written = yaml.safe_load(profile.read_bytes())
    assert written["extends"] == "interbank"
    assert (written["insurance"]["amount"], written["insurance"]["cap"]) == (None, None)
    assert written["sources"]["insurance.cap"] == {"status": "observed"}


def test_the_profile_holds_nothing_personal_and_overwrites_nothing(eight_months, tmp_path):
    (folder, card), profile = eight_months, tmp_path / "banco.yaml"
    tarjeta("learn", folder, "--out", profile)
    text = profile.read_text(encoding="utf-8")
    personal = (
        card.rates["PEN"].purchase,
        card.credit_line,
        "2024",
        "2025",
        "titular",
        "closing_day",
    )
    assert [fact for fact in personal if str(fact) in text] == []
    profile.write_text("mine")
    assert (tarjeta("learn", folder, "--out", profile).code, profile.read_text()) == (2, "mine")


def test_one_statement_is_too_few(tmp_path):
    result = tarjeta("learn", DATA / "pdf" / "bbva-clean.pdf", "--out", tmp_path / "banco.yaml")
    assert "it needs at least 3 more statements" in result.words
    assert (result.code, list(tmp_path.iterdir())) == (0, [])


def test_a_published_method_leaves_nothing_to_learn(tmp_path):
    assert "Nothing to learn" in tarjeta("learn", card_folder(tmp_path, actual=RIGHT)).words


def test_a_known_method_is_not_called_unsettled():
    words = tarjeta("learn", DATA.parents[1] / "samples" / "cencosud-year").words
    assert "The interest's method is already known" in words
