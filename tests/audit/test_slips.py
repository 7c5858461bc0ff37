"""A slip of the holder's, or the bank's leniency, never becomes a claim."""

import pytest

from tests.support.command import tarjeta
from tests.support.life_stories import BOUGHT, METRO, files, totals

PART_PAID = f"10-10,PAGO RECIBIDO,-507.90; {METRO}"
# 1,200 × 27 days held back (64.17) + 1,200 × 19 days (45.16) + 700 × 11 days (15.25).
OCTOBER = totals(900, payments="507.90", interest="124.58")
VIEWS = ("rows", "movements", "figures", "october alone")


def assert_only_asks(verdict):
    assert verdict.code == 0
    assert verdict.overcharge == {"PEN": "0.00"}
    assert verdict.findings
    assert all(finding["question"] for finding in verdict.findings)


@pytest.mark.parametrize("view", ["rows", "movements", "both"])
def test_with_no_slip_every_charge_is_verified(check, view):
    verdict = check(*files(BOUGHT, PART_PAID, OCTOBER, view))
    assert (verdict.findings, verdict.needs, verdict.json["assurance"]) == ([], {}, "exact")


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize(
    ("figure", "typed"),
    [
        ("interest", "1245.80"),
        ("interest", "142.58"),
        ("interest", "724.58"),
        ("insurance", "79.0"),
        ("insurance", "9.70"),
        ("full_payment", "1302.48"),
        ("full_payment", "1082.48"),
        ("payments", "570.90"),
        ("purchases", "2000"),
        ("previous_balance", "1270.90"),
        ("fees", "7.90"),
        ("cuotas", "162.48"),
    ],
)
def test_one_mistyped_figure(check, figure, typed, view):
    verdict = check(*files(BOUGHT, PART_PAID, OCTOBER | {figure: typed}, view))
    assert (verdict.code, verdict.overcharge) == (0, {"PEN": "0.00"})
    assert verdict.findings


def test_the_question_has_both_values_and_no_letter_demands_money(check):
    verdict = check(*files(BOUGHT, PART_PAID, OCTOBER | {"interest": "1245.80"}, "rows"))
    assert "124.58" in verdict.finding["question"]
    assert "1,245.80" in verdict.finding["question"]
    assert "1,245.80" not in tarjeta("claim", verdict.folder).out


@pytest.mark.parametrize("typed", ["126.48", "182.48"])
def test_a_mistyped_minimum(check, typed):
    assert_only_asks(check(*files(BOUGHT, PART_PAID, OCTOBER | {"minimum_payment": typed}, "rows")))


@pytest.mark.parametrize("view", ["rows", "both"])
@pytest.mark.parametrize(
    ("right", "typed"),
    [
        ("507.90", "570.90"),
        ("507.90", "5079.00"),
        (",1200,", ",2100,"),
        (",1200,", ",120,"),
        ("2025-08-25", "2024-08-25"),
        ("2025-10-12", "2024-10-12"),
        ("2025-10-12,", "2025-10-10,PAGO RECIBIDO,-507.90,,,\n2025-10-12,"),
        ("2025-10-12,", "2025-10-12,METRO,200,,,\n2025-10-12,"),
    ],
)
def test_one_mistyped_row(check, right, typed, view):
    actual, rows, card = files(BOUGHT, PART_PAID, OCTOBER, view)
    assert_only_asks(check(actual, rows.replace(right, typed), card))


@pytest.mark.parametrize("view", ["rows", "both"])
def test_a_payment_in_the_wrong_year_casts_no_doubt_on_a_total_that_adds_up(check, view):
    actual, rows, card = files(BOUGHT, PART_PAID, OCTOBER, view)
    verdict = check(actual, rows.replace("2025-10-10", "2024-10-10"), card)
    assert verdict.code == 0
    assert "full_payment" not in [finding["field"] for finding in verdict.findings]


@pytest.mark.parametrize(("rate", "words"), [("5.94", "TEM"), ("9.99", "TEM"), ("131.20", "TCEA")])
def test_another_rate_given_as_the_tea(check, rate, words):
    actual, rows, card = files(BOUGHT, PART_PAID, OCTOBER, "rows")
    verdict = check(actual, rows, card.replace("99.90", rate))
    assert verdict.code == 0
    assert any(words in finding["question"] for finding in verdict.findings)


@pytest.mark.parametrize("view", ["rows", "movements", "october alone"])
@pytest.mark.parametrize("charge", ["0.05", "4.90"])
def test_a_line_that_was_not_typed(check, charge, view):
    october = totals(900, payments="507.90", interest="124.58", fees=charge)
    del october["fees"]
    verdict = check(*files(BOUGHT, PART_PAID, october, view))
    assert_only_asks(verdict)
    assert charge in verdict.finding["question"]


ADDITIONAL = totals(980, payments="507.90", purchases=280, interest="124.58")


def test_totals_above_the_holders_rows_may_be_an_additional_cards(check):
    verdict = check(*files(BOUGHT, PART_PAID, ADDITIONAL, "rows"))
    assert_only_asks(verdict)
    assert "80.00" in verdict.finding["question"]


def test_only_the_banks_list_shows_a_charge_to_be_unknown(check):
    verdict = check(*files(BOUGHT, PART_PAID, ADDITIONAL, "both", only_theirs="10-11,CASINO,80"))
    assert verdict.summary == "error unknown_charge purchases 80.00"


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize(
    ("payment", "october"),
    [
        ("10-10,PAGO RECIBIDO,-1207.50", totals("200.40", payments="1207.50")),
        ("10-16,PAGO RECIBIDO,-1207.90", totals(200, payments="1207.90")),
        ("10-10,PAGO RECIBIDO,-1207.90", totals(200, payments="1207.90", insurance=0)),
    ],
    ids=["a little short", "a day late", "desgravamen waived"],
)
def test_the_banks_leniency_is_no_fault(check, payment, october, view):
    verdict = check(*files(BOUGHT, f"{payment};{METRO}", october, view))
    assert verdict.code == 0
    assert all(finding["in_users_favour"] for finding in verdict.findings)
