"""On Cencosud's published examples: 1,000 bought or withdrawn on 17 July, and the minimum paid."""

import re
import shutil

import pytest

from tarjeta_cli.audit import candidates
from tarjeta_cli.model.finding import Learned
from tarjeta_cli.profile.rules import load_rules
from tarjeta_cli.report.key_names import key_name
from tarjeta_cli.report.wording.rules import rule_in_words
from tests.support.command import DATA, RIGHT, ROOT, ROWS, TWELVE_TOO_HIGH, card_folder, tarjeta

JULY = "closing_date: 2013-07-20\ninsurance: 7.90\nminimum_payment: 37.90\nfull_payment: 1007.90\n"
SAMPLES = [path for path in sorted((ROOT / "samples").iterdir()) if path.suffix != ".md"]


def two_months(folder, august, rows=ROWS):
    card = card_folder(folder, rows=rows, actual=august)
    (card / "actual-07.yaml").write_text(JULY)
    return card


def test_it_says_why_interest_arose_and_what_would_have_avoided_it(tmp_path):
    assert (
        "You paid S/ 970.00 less than the pago del mes, so the month's purchases bore S/ 68.97 of "
        "interest. Paying S/ 1,007.90 by 15 Aug would have avoided it."
    ) in tarjeta("check", two_months(tmp_path, RIGHT)).words


def test_a_payment_that_came_late_is_not_called_short(tmp_path):
    # 7.92 deferred, and 1,000 for the 26 days to 15 August at 0.198063% = 51.50.
    rows = ROWS.replace("2013-08-15,PAGO,37.90", "2013-08-16,PAGO,1007.90")
    words = tarjeta(
        "check", two_months(tmp_path, "closing_date: 2013-08-20\ninterest: 59.42", rows)
    ).words
    assert "The pago del mes was not complete until after 15 Aug" in words


def test_cash_is_named_as_the_reason(tmp_path):
    rows = "date,description,amount,type\n2013-07-17,CAJERO,1000,cash\n"
    card = card_folder(tmp_path, rows=rows, actual="closing_date: 2013-07-20\ninterest: 66.28")
    assert "day it is taken, and that came to S/ 66.28" in tarjeta("check", card).words


def test_a_wrong_charge_is_given_no_reason_and_counts_in_the_cost_as_billed(tmp_path):
    words = tarjeta("check", two_months(tmp_path, TWELVE_TOO_HIGH)).words
    assert "Why you were charged" not in words
    assert "Total 80.97 0.00 15.80 96.77" in words


def test_a_mistyped_figure_is_not_the_banks_nor_a_cost(tmp_path):
    card = two_months(tmp_path, RIGHT.replace("68.97", "689.70"))
    words = tarjeta("check", card).words
    assert "Typed S/ 689.70" in words
    assert "Total 68.97 0.00 15.80 84.77" in words
    assert "To be cleared up" not in words


def test_matches_fold_into_a_line_until_explained(tmp_path):
    card = card_folder(tmp_path, actual=RIGHT)
    words = tarjeta("check", card).words
    assert "✓ 3 figures match (interest, pago mínimo and pago del mes)" in words
    assert "1,046.87" not in words
    assert "Pago del mes 1,046.87 1,046.87 ✓" in tarjeta("check", card, "--explain").words


def test_a_starting_point_and_a_sum_of_rows_have_no_tick():
    for command in (["statement"], ["check", "--explain"]):
        lines = tarjeta(*command, DATA / "pdf" / "bbva-clean.pdf").out.splitlines()
        ticked = [line for line in lines if line.endswith("✓")]
        assert ticked
        assert not [line for line in ticked if line.startswith(("Previous", "Payments", "Purch"))]


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.name)
def test_no_sentence_has_an_internal_name(sample):
    for command in ("check", "statement"):
        result = tarjeta(command, sample, "--explain", "--lang", "es")
        sentences = re.sub(
            r"“[^”]*”|card\.yaml", "", result.words + result.err.replace(str(sample), "")
        )
        assert re.findall(r"\b[a-z]{3,}[._][a-z]{2,}\w*", sentences) == []


@pytest.mark.parametrize("issuer", ["peru", "bac"])
def test_every_rule_that_can_be_learned_has_plain_words(issuer):
    rules = load_rules(issuer)
    choices = {candidates.METHOD: candidates.METHODS}
    for of_a_part in (candidates.for_interest, candidates.for_cuotas, candidates.for_totals):
        choices |= of_a_part(rules)
    for key, ways in choices.items():
        assert key_name(key) not in (
            key_name("unlisted"),
            key_name("revolving"),
            key_name("events"),
        )
        assert "_" not in rule_in_words(Learned(key, tuple(ways), 0))


def test_a_pdfs_holder_can_do_what_the_screen_advises(tmp_path):
    shutil.copy(DATA / "pdf" / "interbank.pdf", tmp_path)
    screen = tarjeta("check", tmp_path, "--lang", "es").words
    lines = [re.search(f"“({key}.*?)”", screen)[1] for key in ("emisor", "desgravamen: {monto")]
    (tmp_path / "card.yaml").write_text("\n".join(lines).replace("…", "3.50"))
    assert tarjeta("check", tmp_path).out.startswith("Matches: every charge")


def test_a_reversal_that_was_never_made_is_named_and_blames_no_holder(tmp_path):
    rows = ROWS + "2013-08-01,EXTORNO MEMBRESIA,-20,fee\n"
    card = two_months(tmp_path, RIGHT + "fees: 0\n", rows)
    words = tarjeta("check", card).words
    assert "(S/ 20.00, 1 Aug 2013) is in your records, and the bank did not credit it" in words
    assert "Why you were charged" not in words
    assert "No figura el abono “EXTORNO MEMBRESIA” (S/ 20.00" in tarjeta("claim", card).words


def test_what_a_range_could_hide_comes_on_top_of_the_overcharge_found(tmp_path):
    card = "extends: cencosud\nclosing_day: 20\nrates: {purchase: 99.90, cash: 109.90}\n"
    (tmp_path / "card.yaml").write_text(card + "insurance: {amount: 7.90}\n")
    (tmp_path / "actual.yaml").write_text(
        "{closing_date: 2025-10-20, previous_balance: 1207.90, payments: 507.90, purchases: 200,"
        " interest: 300, insurance: 7.90, minimum_payment: 337.90, full_payment: 1207.90}"
    )
    assert re.search(
        r"charged at least S/ [\d.]+ too much\. The ranges could hide up to S/ [\d.]+ more\.",
        tarjeta("check", tmp_path).words,
    )


def test_a_total_that_may_be_mistyped_is_not_said_to_favour_the_holder(tmp_path):
    typed = (
        "closing_date: 2013-07-20\nprevious_balance: 0\npayments: 0\npurchases: 1000\n"
        "interest: 0\ninsurance: 7.90\nminimum_payment: 37.90\nfull_payment: 1000.79\n"
    )
    words = tarjeta("check", card_folder(tmp_path, rows=None, actual=typed)).words
    assert words.startswith("For review: one difference")
    assert "in your favour" not in words


@pytest.mark.parametrize(
    ("tea", "question", "has_letter"),
    [("0", "agree to these cuotas without interest", True), ("20", "have another plan", False)],
)
def test_cuotas_above_the_plans_ask_about_plans(tmp_path, tea, question, has_letter):
    rows = f"date,description,amount,type,cuotas,tea\n2013-07-10,CELULAR,1200,purchase,6,{tea}\n"
    actual = "closing_date: 2013-07-20\ncuotas: 250.00\n"
    card = card_folder(tmp_path, rows=rows, actual=actual)
    words = tarjeta("check", card).words
    assert question in words
    assert ("tarjeta claim" in words) == has_letter
    assert ("S/ 250.00" in tarjeta("claim", card).words) == has_letter


@pytest.mark.parametrize(
    ("fee", "advice", "file", "text"),
    [
        (
            "COMISION RETIRO DE EFECTIVO",
            "“fees: {cash: {percent: …}}”",
            "card.yaml",
            "fees: {cash: {percent: 3}}\n",
        ),
        (
            "COMISION REPOSICION DE TARJETA",
            "with the type “charge”",
            "rows.csv",
            "2013-07-17,COMISION REPOSICION DE TARJETA,30,charge\n",
        ),
    ],
)
def test_doing_what_an_unpriced_fee_needs_settles_it(tmp_path, fee, advice, file, text):
    rows = "date,description,amount,type\n2013-07-17,CAJERO,1000,cash\n"
    rows += f"2013-07-17,{fee},30,fee\n"
    actual = "closing_date: 2013-07-20\nfees: 30\n"
    card = card_folder(tmp_path, "extends: banpro\nclosing_day: 20\n", rows, actual)
    assert advice in tarjeta("check", card).words
    with (card / file).open("a") as stream:
        stream.write(text)
    assert "The price in your tariff of" not in tarjeta("check", card).words


def test_one_cycle_does_not_doubt_a_start_that_the_first_statement_showed(tmp_path):
    card = two_months(tmp_path, TWELVE_TOO_HIGH)
    assert "from zero" not in tarjeta("check", card, "--cycle", "2013-08").words


def test_a_bonificacion_that_was_denied_counts_in_the_cost(tmp_path):
    # 6,000 × 10 days × 36.5% / 365 = 60.00, which the second statement keeps.
    card = "extends: nicaragua-bonificacion\nclosing_day: 20\ndue_day: 14\nrates: {purchase: 36.5}"
    rows = "date,amount,type\n2026-10-11,6000,purchase\n2026-11-10,6000,payment\n"
    actual = (
        "- {closing_date: 2026-10-20, interest: 60, balance: 6060, full_payment: 6000}\n"
        "- {closing_date: 2026-11-20, previous_balance: 6060, payments: 6000, full_payment: 60}\n"
    )
    words = tarjeta("check", card_folder(tmp_path, card, rows, actual)).words
    assert "20 Oct 2026 60.00 0.00 0.00 60.00" in words
