import pytest

from tests.support.audit_stories import august, listed, paid
from tests.support.command import CARD, RIGHT

AT_80 = "extends: cencosud\nclosing_day: 20\ndue_day: 15\nrates: {purchase: 80}\n"
# Four days late at 80%: 6.69 deferred + 1,000 × 29 days (48.53) + 970 × 2 days (3.25).
LATE = paid("37.90", "2013-08-19").replace("2013", "2023")


# It was read from the bank's own file, so its rates are not the holder's slip.
READ = "proved: true\nmovements: []\n"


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
    assert "the moratory rate" in lawful.needs["full_payment"]
    verdict = check(august("58.47", year=2023, more="45.05"), LATE, AT_80)
    assert (verdict.finding["severity"], verdict.finding["field"]) == ("review", "full_payment")
    assert float(verdict.finding["difference"]) == pytest.approx(45, abs=0.011)
    assert "didn't type" in verdict.finding["question"]


@pytest.mark.parametrize(
    ("closing", "rate", "summaries"),
    [
        ("2021-04-20", "120", []),
        ("2023-10-20", "96.32", []),
        ("2023-10-20", "99.90", ["error rate_above_cap 96.32"]),
        ("2023-11-20", "99.90", []),
        ("2025-11-20", "114", ["review rate_above_cap 113.16"]),  # 115.14 until 31 October.
        ("2025-12-20", "114", ["error rate_above_cap 113.16"]),
        ("2026-06-20", "114.14", ["error rate_above_cap 114.13"]),
        ("2026-11-20", "120", ["review rate_above_cap 114.68"]),
    ],
)
def test_a_printed_rate_against_the_cap_of_its_half_year(check, closing, rate, summaries):
    findings = lone(check, f"{READ}insurance: 7.90\nrates: {{purchase: {rate}}}", closing).findings
    assert [f"{f['severity']} {f['code']} {f['expected']}" for f in findings] == summaries


@pytest.mark.parametrize(
    ("closing", "rate", "summaries"),
    [
        ("2022-06-20", "67.37", ["review rate_above_cap 67.36"]),
        ("2024-06-20", "87.57", ["error rate_above_cap 87.56"]),
        ("2025-06-20", "110", []),
        ("2026-01-20", "95.40", []),
        ("2026-01-20", "95.41", ["error rate_above_cap 95.40"]),
        ("2026-06-20", "99.85", ["error rate_above_cap 99.84"]),
        ("2026-12-20", "103.15", ["review rate_above_cap 103.14"]),
    ],
)
def test_dollars_have_a_cap_of_their_own(check, closing, rate, summaries):
    text = f"{READ}currency: USD\ninsurance: 0\nrates: {{purchase: {rate}}}"
    findings = lone(check, text, closing, "extends: peru\n").findings
    assert [f"{f['severity']} {f['code']} {f['expected']}" for f in findings] == summaries


@pytest.mark.parametrize(
    ("conversion", "rate", "summaries"),
    [
        ("nominal_360", "15.81", []),
        ("nominal_360", "15.82", ["review rate_above_cap 15.81"]),
        ("nominal_360", "17.12", ["review rate_above_cap 15.81"]),
        ("nominal_360", "17.13", ["error rate_above_cap 17.12"]),
        ("compound", "17.12", []),
        ("compound", "17.13", ["error rate_above_cap 17.12"]),
    ],
)
def test_the_two_readings_of_the_moratory_cap(check, conversion, rate, summaries):
    # 114.13% × 15% = 17.12%, and 360 × (1.1712^(1/360) − 1) = 15.806%.
    card = f"extends: peru\nmora: {{moratory: {{conversion: {conversion}}}}}\n"
    text = f"{READ}previous_balance: 900\nmoratory_interest: 0.10\nrates: {{moratory: {rate}}}"
    findings = lone(check, text, "2026-08-20", card).findings
    assert [f"{f['severity']} {f['code']} {f['expected']}" for f in findings] == summaries


def test_a_typed_rate_above_the_cap_that_no_figure_bears_out_may_be_the_tcea(check):
    verdict = lone(check, "insurance: 7.90\nrates: {purchase: 131.50}", "2026-06-20")
    assert verdict.summary == "review rate_above_cap rates.purchase 17.37"
    assert "TCEA" in verdict.finding["question"]


def test_a_typed_rate_above_the_cap_that_gives_the_interest_is_an_error(check):
    # The published example, ten years later, when the cap was 96.32%.
    verdict = check(RIGHT.replace("2013", "2023"), paid("37.90").replace("2013", "2023"))
    assert verdict.summary == "error rate_above_cap rates.purchase 3.58"


def test_a_rate_between_the_readings_that_cost_nothing_is_no_finding(check):
    text = "insurance: 0\nrates: {moratory: 17.12}"
    assert lone(check, text, "2026-08-20", "extends: peru\n").findings == []


def test_a_flat_desgravamen_alone_is_no_finding(check):
    card = "extends: peru\ninsurance: {amount: 7.90}\n"
    rows = "date,amount,type\n2026-08-10,500,purchase\n"
    verdict = check("closing_date: 2026-08-20\ninsurance: 7.90\nfull_payment: 507.90\n", rows, card)
    assert (verdict.code, verdict.findings) == (0, [])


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
        ("COMISION MANT. DE LINEA", ["error"]),
        ("ENVIO POR E-MAIL DE EE.CC.", ["error"]),
        ("COMISION POR RECLAMO IMPROCEDENTE", ["error"]),
        ("COMISION POR PREPAGO", ["error"]),
        ("COMISIÓN CANCELACIÓN ANTICIPADA", ["error"]),
        ("COMISION EMISION DE ESTADO DE CUENTA", ["error"]),
        ("COMISION POR EMISION DE TARJETA", ["error"]),
        ("RENOVACION DE PLASTICO", ["error"]),
        ("COMISION POR EVALUACION DE POLIZA ENDOSADA", ["error"]),
        ("COMISION RENOVACION DE TARJETA", ["review"]),
        ("COMISION DISPOSICION DE EFECTIVO", ["review"]),
        ("RENOVACION ANUAL MEMBRESIA TARJETA", []),
        ("EMISION DE TARJETA ADICIONAL", []),
        ("EMISION DE TARJETA POR ROBO", []),
        ("REPOSICION DE TARJETA", []),
        ("EMISION Y ENVIO FISICO DE ESTADO DE CUENTA", []),
        ("EMISION DE DUPLICADO DE ESTADO DE CUENTA", []),
        ("ENVIO DE ESTADO DE CUENTA POR CORREO", []),
        ("COMISION RECARGA TARJETA PREPAGO", []),
        ("COMISION PAGO ANTICIPADO EN VENTANILLA", []),
        ("ADMINISTRACION BANCA EN LINEA", []),
        ("EXCESO DEL LIMITE DE OPERACIONES EN VENTANILLA", []),
        ("REVERSION DE ABONO PROVISIONAL POR RECLAMO", []),
        ("COMISION COBRANZA DE CHEQUE", []),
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


@pytest.mark.parametrize(
    ("wording", "month", "norms"),
    [
        ("COMISION POR EXCESO DE LINEA", "2012-12", []),
        ("COMISION POR EXCESO DE LINEA", "2013-01", ["8181-2012"]),
        ("COMISION POR EXCESO DE LINEA", "2017-11", ["3274-2017"]),
        ("ENVIO ESTADO DE CUENTA VIRTUAL", "2014-02", []),
        ("ENVIO ESTADO DE CUENTA VIRTUAL", "2014-04", ["1801-2014"]),
        ("COMISION POR PREPAGO", "2017-10", []),
        ("COMISION POR PREPAGO", "2017-11", ["3274-2017"]),
    ],
)
def test_a_fee_is_judged_by_the_norm_of_its_day(check, wording, month, norms):
    text = "fees: 20\n" + listed(f"{month}-10 20 fee {wording}")
    findings = lone(check, text, f"{month}-20", "extends: peru\n").findings
    assert [f["severity"] for f in findings] == ["error"] * len(norms)
    assert all(norm in f["message"] for norm, f in zip(norms, findings, strict=True))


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
