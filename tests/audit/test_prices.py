"""Desgravamen and fees, against the tariff or against the other months."""

import pytest

from tests.support.audit_stories import in_a_row, listed

CARD = "extends: peru\nclosing_day: 20\ndue_day: 15\nrates: {purchase: 80, cash: 90}\n"
SPENT = (1000, 2400, 1700, 3100, 5200, 4400)


def months(*premiums):
    """Each cycle's purchase is made on its first day, when the last total is paid.

    So its average debt and its closing debt are both that purchase.
    """
    statements, owed = [], 0
    for month, (spent, premium) in enumerate(zip(SPENT, premiums, strict=False), 3):
        day = f"2025-{month - 1:02}-21"
        rows = [f"{day} {spent} purchase TIENDA"] + ([f"{day} {owed} payment PAGO"] if owed else [])
        full = f"{spent + premium:.2f}"
        figures = f"previous_balance: {owed}\ninterest: 0\ninsurance: {premium}\ncuotas: 0\n"
        head = f"closing_date: 2025-{month:02}-20\nfull_payment: {full}\n"
        statements.append(head + figures + listed(*rows))
        owed = full
    return in_a_row(*statements)


@pytest.mark.parametrize(
    ("premiums", "tariff"),
    [
        ((7.9,) * 6, {"insurance.amount": 7.9}),
        ((3.5, 8.4, 5.95, 10.85, 18.2, 15.4), {"insurance.percent": 0.35}),
        ((3.5, 8.4, 5.95, 10.85, 14.9, 14.9), {"insurance.percent": 0.35, "insurance.cap": 14.9}),
    ],
    ids=["flat", "a rate", "a rate with a cap"],
)
def test_the_statements_show_the_price_and_the_month_that_departs_from_it(check, premiums, tariff):
    verdict = check(months(*premiums), None, CARD)
    shown = {r["key"]: float(r["value"]) for r in verdict.json["inferred"] if r["key"] in tariff}
    assert (verdict.findings, shown) == ([], tariff)
    assert {entry["closing_date"] for entry in verdict.json["unverified"]} <= {"2025-03-20"}
    dearer = (*premiums[:2], round(premiums[2] + 2, 2), *premiums[3:])
    assert check(months(*dearer), None, CARD).summary == "error amount_differs insurance 2.00"


def test_two_months_at_another_price_may_be_a_new_tariff(check):
    verdict = check(months(7.9, 7.9, 7.9, 7.9, 9.9, 9.9), None, CARD)
    assert [finding["severity"] for finding in verdict.findings] == ["review", "review"]


def test_one_month_shows_no_price(check):
    verdict = check(months(7.9), None, CARD)
    assert (list(verdict.needs), verdict.json["could_hide"]) == (["insurance"], {"PEN": None})


def test_a_price_in_the_card_file_is_never_refitted(check):
    verdict = check(months(9.9, 9.9, 9.9, 9.9), None, CARD + "insurance: {amount: 7.90}\n")
    assert (len(verdict.findings), verdict.overcharge) == (4, {"PEN": "8.00"})


def test_a_published_price_that_is_out_of_date_gives_a_review(check):
    finding = check(months(9.9), None, CARD.replace("peru", "cencosud")).finding
    assert (finding["severity"], finding["to_confirm"]) == (
        "review",
        {"insurance.amount": "outdated"},
    )


def with_a_fee(amount, wording, more=()):
    rows = listed("2025-08-01 500 purchase TIENDA", f"2025-08-20 {amount} fee {wording}", *more)
    return f"closing_date: 2025-08-20\nprevious_balance: 0\nfees: {amount}\n{rows}"


@pytest.mark.parametrize(("opened", "findings"), [("2025-02-10", 1), ("2024-08-25", 0)])
def test_membership_is_due_only_after_a_year(check, opened, findings):
    card = f"{CARD}card_opened: {opened}\nfees: {{membership: 89, membership_month: 8}}\n"
    found = check(with_a_fee(89, "MEMBRESIA ANUAL"), None, card).findings
    assert [(f["severity"], f["code"], f["cost"]) for f in found] == [
        ("review", "forbidden_fee", "89.00")
    ] * findings


def test_membership_above_the_tariff(check):
    card = CARD + "fees: {membership: 89, membership_month: 8}\n"
    verdict = check(with_a_fee(120, "MEMBRESIA ANUAL"), None, card)
    assert verdict.summary == "error amount_differs fees 31.00"


def test_a_fee_with_no_price_has_no_bound(check):
    verdict = check(with_a_fee(25, "REPOSICION DE TARJETA"), None, CARD)
    assert (verdict.findings, verdict.json["assurance"]) == ([], "open")
    assert "REPOSICION" in verdict.needs["fees"]


@pytest.mark.parametrize(
    ("tariff", "fee", "found"),
    [
        ("{percent: 4}", 12, ["review forbidden_fee 12.00"]),
        ("{percent: 4, free_channels: [branch]}", 12, []),
        ("{percent: 4}", 15, ["error amount_differs 3.00"]),
    ],
    ids=["the same everywhere", "for the channel", "above the tariff"],
)
def test_a_cash_fee_is_lawful_only_for_the_channel(check, tariff, fee, found):
    actual = with_a_fee(fee, "COMISION DISPOSICION DE EFECTIVO", ["2025-08-20 300 cash RETIRO"])
    findings = check(actual, None, f"{CARD}fees: {{cash: {tariff}}}\n").findings
    assert [f"{f['severity']} {f['code']} {f['difference']}" for f in findings] == found


def test_charge_rows_among_the_holders_are_checked_with_no_statement(check):
    rows = "date,description,amount\n2025-08-01,TIENDA,500\n2025-08-20,SEGURO DESGRAVAMEN,9.90\n"
    verdict = check(None, rows, CARD + "insurance: {amount: 7.90}\n")
    assert verdict.summary == "error amount_differs insurance 2.00"
