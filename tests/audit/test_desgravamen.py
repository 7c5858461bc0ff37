"""The price of a desgravamen that the card file doesn't give, as the statements show it."""

from decimal import Decimal

import pytest

from tests.support.audit_stories import in_a_row
from tests.support.life_stories import statement
from tests.support.reference_basics import rounded

CARD = "extends: peru\nclosing_day: 20\ndue_day: 15\nrates: {purchase: 80, cash: 90}\n"
SPENT = (1000, 2400, 1700, 3100, 5200)


def months(premiums, spent=SPENT, day=None, **figures):
    """Each total is paid as the next cycle begins. The purchase is made then, or on a later day."""
    statements, owed = [], 0
    for month, (bought, premium) in enumerate(zip(spent, premiums, strict=False), 4):
        first = f"0{month - 1}-21"
        rows = [f"{first},PAGO,-{owed}"] * bool(owed)
        rows += [f"{f'0{month}-{day}' if day else first},TIENDA,{bought}"] * bool(bought)
        printed = {"interest": 0, "insurance": premium, "cuotas": 0} | figures
        printed["full_payment"] = bought + Decimal(premium) + printed["cuotas"]
        statements.append(statement(f"0{month}", owed, printed, ";".join(rows)))
        owed = printed["full_payment"]
    return in_a_row(*statements), None, CARD


def at(percent, spent=SPENT):
    return [rounded(bought * Decimal(percent) / 100) for bought in spent]


def open_months(verdict):
    return [entry["closing_date"][5:7] for entry in verdict.json["unverified"]]


def price(verdict):
    rules = verdict.json["inferred"]
    return {r["key"].removeprefix("insurance."): r["value"] for r in rules if "insur" in r["key"]}


@pytest.mark.parametrize("percent", ["0.35", "0.285", "0.2857"])
def test_a_rate_has_up_to_four_decimals_and_a_base(check, percent):
    verdict = check(*months(at(percent), day=20))
    # The first statement may have plans that it doesn't show.
    assert (verdict.findings, open_months(verdict)) == ([], ["04"])
    assert abs(Decimal(price(verdict)["percent"]) - Decimal(percent)) <= Decimal("0.0001")
    assert price(verdict)["base"] == "closing_debt"


def test_a_base_that_no_month_tells_apart_is_not_inferred(check):
    assert price(check(*months(at("0.35")))).keys() == {"percent"}


@pytest.mark.parametrize(
    ("premiums", "found"),
    [
        (["7.90"] * 2, []),
        (["7.90"] * 3, []),
        (["7.90"] * 3 + ["8.90"], ["error"]),
        (["7.90"] * 3 + ["7.91"], ["error"]),
        (["7.90"] * 2 + ["8.90"], []),
    ],
)
def test_three_months_show_a_flat_price(check, premiums, found):
    verdict = check(*months(premiums))
    assert [finding["severity"] for finding in verdict.findings] == found
    assert ("amount" in price(verdict)) == (premiums.count("7.90") >= 3)


@pytest.mark.parametrize(("more", "findings"), [("0.01", 0), ("-0.01", 0), ("0.02", 1)])
def test_a_rate_allows_for_a_cent(check, more, findings):
    premiums = at("0.35")
    premiums[1] += Decimal(more)
    assert len(check(*months(premiums)).findings) == findings


def test_a_month_with_no_debt_owes_none_and_refutes_no_price(check):
    spent = (1000, 0, 1700, 3100, 5200)
    verdict = check(*months(["7.90", 0, "7.90", "7.90", "8.90"], spent))
    assert verdict.summary == "error amount_differs insurance 1.00"
    verdict = check(*months(["7.90"] * 5, spent))
    assert verdict.summary == "error amount_differs insurance 7.90"


def test_beside_unknown_plans_a_rate_cannot_be_found_but_a_flat_price_can(check):
    assert price(check(*months(at("0.35"), cuotas=80))) == {}
    assert price(check(*months(["7.90"] * 4, cuotas=80))) == {"amount": "7.90"}


def test_two_months_at_one_price_bound_neither(check):
    verdict = check(*months(["7.90"] * 2))
    assert (open_months(verdict), price(verdict)) == (["04", "05"], {})


def test_months_at_the_cap_show_it_beside_the_rate(check):
    premiums = [min(premium, Decimal("9.90")) for premium in at("0.35")]
    assert price(check(*months(premiums, day=20))) == {
        "percent": "0.35",
        "base": "closing_debt",
        "cap": "9.90",
    }


def test_a_rate_on_the_average_debt(check):
    # Bought on the 6th, it is owed for 15 of the cycle's days.
    days = (31, 30, 31, 30, 31)
    premiums = at("0.35", [Decimal(bought) * 15 / n for bought, n in zip(SPENT, days, strict=True)])
    assert price(check(*months(premiums, day="06"))) == {"percent": "0.35", "base": "average_debt"}
