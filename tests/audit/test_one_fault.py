"""A fault is reported once, however far it reaches."""

import pytest

from tests.support.audit_stories import august, in_a_row
from tests.support.command import ROOT, ROWS, card_folder, tarjeta

SAMPLES = ROOT / "samples"
# After paying August's minimum: 970 × 25 days (48.03) + 940 × 6 days (11.17).
SEPTEMBER = (
    "closing_date: 2013-09-20\nprevious_balance: {}\ninterest: 59.20\n"
    "minimum_payment: 97.10\nfull_payment: 1007.10\n"
)


def test_the_totals_that_it_moves_are_listed_and_not_reported(check):
    verdict = check(august("80.97"))
    assert verdict.summary == "error amount_differs interest 12.00"
    assert verdict.finding["affects"] == ["minimum_payment", "full_payment"]
    assert (verdict.code, verdict.overcharge) == (1, {"PEN": "12.00"})


def test_the_next_statement_is_judged_from_what_was_billed(check):
    actual = in_a_row(august("80.97"), SEPTEMBER.format("1058.87"))
    verdict = check(actual, ROWS + "2013-09-15,PAGO,118.87,payment\n")
    assert verdict.finding["closing_date"] == "2013-08-20"
    assert verdict.overcharge == {"PEN": "12.00"}


def test_two_faults_are_two_findings_and_add_up(check):
    verdict = check(august("80.97", more=2) + "insurance: 9.90\n")
    differences = {finding["field"]: finding["difference"] for finding in verdict.findings}
    assert differences == {"insurance": "2.00", "interest": "12.00"}
    assert verdict.overcharge == {"PEN": "14.00"}


def test_a_difference_in_the_users_favour_is_no_overcharge(check):
    verdict = check(august("60.00"))
    assert verdict.summary == "review amount_differs interest -8.97"
    assert "in your favour" in verdict.finding["message"]
    assert verdict.overcharge == {"PEN": "0.00"}


def test_a_printed_part_is_blamed_before_one_that_is_not_printed(check):
    card, rows, right = (
        (SAMPLES / "nicaragua" / name).read_text(encoding="utf-8")
        for name in ("card.yaml", "transactions.csv", "actual.yaml")
    )
    wrong = right.replace("423.23", "483.23").replace("624.00", "684.00").replace("5448.", "5508.")
    finding = check(wrong, rows, card).finding
    assert (finding["severity"], finding["field"]) == ("error", "interest")
    assert float(finding["low"]) <= 423.23 <= float(finding["high"]) < 430


WITH_ROWS = [rows.with_name("card.yaml") for rows in sorted(SAMPLES.glob("*/transactions.csv"))]


@pytest.mark.parametrize("card", WITH_ROWS, ids=lambda card: card.parent.name)
def test_our_own_statements_check_clean(card, tmp_path):
    rows = (card.parent / "transactions.csv").read_text(encoding="utf-8")
    folder = card_folder(tmp_path, card.read_text(encoding="utf-8"), rows)
    printed = tarjeta("statement", folder, "--all", "--format", "json").out
    (folder / "actual.json").write_text(printed, encoding="utf-8")
    verdict = tarjeta("check", folder, "--format", "json").json
    assert (verdict["verdict"], verdict["findings"]) == ("matches", [])
