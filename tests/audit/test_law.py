import pytest

from tests.support.audit_stories import august, listed, paid
from tests.support.command import CARD, RIGHT

AT_80 = "extends: cencosud\nclosing_day: 20\ndue_day: 15\nrates: {purchase: 80}\n"
# Four days late at 80%: 6.69 deferred + 1,000 × 29 days (48.53) + 970 × 2 days (3.25).
LATE = paid("37.90", "2013-08-19").replace("2013", "2023")


def lone(check, text, closing="2025-08-20", card="extends: cencosud\n"):
    return check(f"closing_date: {closing}\n{text}\n", None, card)


@pytest.mark.parametrize(
    ("closing", "severities"),
    [("2021-02-20", []), ("2021-04-20", ["review"]), ("2021-07-20", ["error"])],
)
def test_a_late_penalty_before_and_after_ley_31143(check, closing, severities):
    findings = lone(check, "penalty: 45.00", closing).findings
    assert [(f["code"], f["severity"]) for f in findings] == [
        ("illegal_penalty", severity) for severity in severities
    ]


def test_an_illegal_penalty_is_one_finding_and_not_also_a_difference(check):
    card = AT_80.replace("80}", "80, moratory: 0}")
    verdict = check(august("58.47", year=2023, more=45) + "penalty: 45\n", LATE, card)
    assert verdict.summary == "error illegal_penalty penalty 45.00"
    assert "Ley 31143" in verdict.finding["message"]
    assert verdict.overcharge == {"PEN": "45.00"}


def test_totals_beyond_any_lawful_moratory_rate_are_for_review(check):
    # The cap is 15% of 96.32%, and 30.00 × 14.45% × 4 / 360 = 0.05.
    lawful = check(august("58.47", year=2023, more="0.05"), LATE, AT_80)
    assert lawful.findings == []
    assert "rates.moratory" in lawful.needs["full_payment"]
    verdict = check(august("58.47", year=2023, more="45.05"), LATE, AT_80)
    assert verdict.summary == "review amount_differs full_payment 45.00"
    assert "may be a late penalty" in verdict.finding["message"]


@pytest.mark.parametrize(
    ("closing", "rate", "summaries"),
    [
        ("2021-04-20", "120", []),
        ("2023-10-20", "96.32", []),
        ("2023-10-20", "99.90", ["error rate_above_cap 96.32"]),
        ("2023-11-20", "99.90", []),
        ("2026-11-20", "120", ["review rate_above_cap 114.68"]),
    ],
)
def test_a_printed_rate_against_the_cap_of_its_half_year(check, closing, rate, summaries):
    findings = lone(check, f"insurance: 7.90\nrates: {{purchase: {rate}}}", closing).findings
    assert [f"{f['severity']} {f['code']} {f['expected']}" for f in findings] == summaries


def test_a_cap_that_is_not_known_is_unverified(check):
    verdict = lone(check, "insurance: 7.90\nrates: {purchase: 150}", "2027-06-20")
    assert verdict.findings == []
    assert "not known" in verdict.needs["rates.purchase"]


def test_the_profiles_example_rate_is_not_held_against_the_cap(check):
    rows = paid("37.90").replace("2013", "2023")
    assert check(RIGHT.replace("2013", "2023"), rows, "extends: cencosud\n").findings == []


@pytest.mark.parametrize(
    ("wording", "severities"),
    [
        ("COMISION POR EXCESO DE LINEA", ["error"]),
        ("ENVIO ESTADO DE CUENTA VIRTUAL", ["error"]),
        ("GASTOS DE COBRANZA", ["error"]),
        ("COMISION DISPOSICION DE EFECTIVO", ["review"]),
        ("COMISION USO DE CAJERO", []),
        ("ENVIO FISICO DE ESTADO DE CUENTA", []),
        ("MEMBRESIA ANUAL", []),
    ],
)
def test_forbidden_and_lawful_fees(check, wording, severities):
    text = "fees: 20\n" + listed(f"2025-08-10 20 fee {wording}")
    findings = lone(check, text, card="extends: peru\n").findings
    assert [(f["code"], f["severity"]) for f in findings] == [
        ("forbidden_fee", severity) for severity in severities
    ]


def test_a_minimum_below_a_36th_of_the_capital(check):
    rows = "date,amount,type\n2014-07-17,3600,purchase\n"
    verdict = check("closing_date: 2014-07-20\nminimum_payment: 57.90\n", rows)
    assert verdict.summary == "review minimum_below_legal minimum_payment -50.00"


@pytest.mark.parametrize(("itf", "wrong"), [("0.10", 0), ("0.05", 0), ("0.13", 1), ("0.15", 1)])
def test_itf_is_rounded_down_to_five_cents_and_may_be_less(check, itf, wrong):
    # 2,600.00 × 0.005% = 0.13
    rows = "date,amount,type\n2013-07-17,2600,purchase\n2013-08-15,2600,payment\n"
    findings = check(f"closing_date: 2013-08-20\nitf: {itf}\n", rows, CARD).findings
    assert [(f["field"], f["expected"]) for f in findings] == [("itf", "0.10")] * wrong


def test_nicaraguas_late_fee_is_only_for_review(check):
    verdict = lone(check, "penalty: 366.24", "2025-08-27", "extends: nicaragua\n")
    assert (verdict.code, verdict.summary) == (0, "review illegal_penalty penalty 366.24")
