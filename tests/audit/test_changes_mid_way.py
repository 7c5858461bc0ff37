"""Prices that change, and plans and credits that end, between one statement and the next."""

import json
from decimal import Decimal

import pytest

from tarjeta_cli.model.finding import Question
from tests.support.audit_stories import in_a_row
from tests.support.carried_debt import TOLD, months
from tests.support.command import tarjeta
from tests.support.life_stories import (
    BOUGHT,
    CARD,
    IN_CUOTAS,
    METRO,
    OCTOBER,
    PART_PAID,
    carrying,
    files,
    statement,
    table,
    totals,
)


def severities(result):
    return [(finding.severity, finding.question) for finding in result.findings]


def with_rates(first, second, more):
    october = OCTOBER | carrying(more) | {"interest": Decimal(OCTOBER["interest"]) + more}
    return in_a_row(
        statement("09", 0, BOUGHT.figures | {"rates": {"purchase": first}}, BOUGHT.row),
        statement("10", "1207.90", october | {"rates": {"purchase": second}}, PART_PAID),
    )


# 109.90% in place of 99.90% could explain up to 1 − 99.90 / 109.90 of the interest: 12.47.
@pytest.mark.parametrize(
    ("first", "more", "verdict"),
    [
        ("109.90", 12, ("review", Question.PRICE_CHANGED)),
        ("109.90", 13, ("error", None)),
        ("99.90", 5, ("error", None)),
        ("89.90", 5, ("error", None)),
    ],
)
def test_a_higher_rate_of_the_last_statement_may_have_lasted(audit, first, more, verdict):
    assert severities(audit(with_rates(first, "99.90", more), None, CARD)) == [verdict]


@pytest.mark.parametrize(
    ("rate", "severity"), [("60.24", "review"), ("58.83", "review"), ("62", "error")]
)
def test_the_nominal_rate_may_be_given_as_the_tea(audit, rate, severity):
    # 80% is a TEM of 5.0202% and a TED of 0.16341%.
    result = audit(months(4), None, TOLD.replace("purchase: 80", f"purchase: {rate}"))
    assert [finding.severity for finding in result.findings] == [severity] * 4


def premiums(*amounts):
    """100.00 is bought each month, and each statement is paid in full."""
    entries, owed = [], 0
    for month, premium in enumerate(amounts, 3):
        rows = f"{month:02}-01,TIENDA,100" + f"; {month:02}-10,PAGO,-{owed}" * bool(owed)
        figures = totals(100, purchases=100, insurance=premium)
        entries.append(statement(f"{month:02}", owed, figures, rows))
        owed = figures["full_payment"]
    return in_a_row(*entries)


@pytest.mark.parametrize(
    ("amounts", "found"),
    [
        (("7.90", "9.90", "9.90"), ["review"] * 2),
        (("9.90", "9.90", "9.90"), ["error"] * 3),
        (("7.90", "7.90", "9.90"), ["error"]),
        (("7.90", "9.90", "7.90"), ["error"]),
        (("7.90", "8.90", "9.90"), ["error"] * 2),
    ],
)
def test_a_desgravamen_that_rose_and_stayed_may_be_a_new_price(audit, amounts, found):
    assert [finding.severity for finding in audit(premiums(*amounts), None, CARD).findings] == found


@pytest.mark.parametrize(
    ("rule", "verdict"),
    [
        ("", "unverified"),
        (", only_with_debt: false", "matches"),
        (", only_with_debt: true", "differs"),
    ],
)
def test_a_cycle_that_ends_paid_off_may_have_desgravamen(check, rule, verdict):
    # 1,000.00 for 15 of 30 days, at 0.30% of the average.
    card = CARD.replace("cencosud", "peru").replace("amount: 7.90", f"percent: 0.30{rule}")
    card += "opening: {closing_date: 2025-09-20, capital: 1000, full_payment: 1000}\n"
    actual = statement("10", 1000, totals(0, purchases=0, insurance="1.50"), "10-06,PAGO,-1000")
    assert check(actual, None, card).statuses["insurance"] == verdict


PAID_OFF = f"10-10,PAGO,-307.90; 10-12,{{wording}},-1500; {METRO}"


def with_cuota(figures, number):
    row = {"number": f"{number} de 6", "date": "2025-08-25", "amount": 1800, "tea": 0, "cuota": 300}
    return figures | {"cuota_rows": [row]}


def test_a_plan_that_was_paid_off_and_is_still_billed_costs_its_capital(check):
    rows = PAID_OFF.format(wording="CANCELACION ANTICIPADA")
    actual = in_a_row(
        statement("09", 0, with_cuota(IN_CUOTAS.figures, 1), IN_CUOTAS.row),
        statement("10", "307.90", with_cuota(totals(200, cuotas=300), 2), rows),
    )
    verdict = check(actual, None, CARD)
    assert verdict.summary == "error amount_differs cuotas 300.00"
    assert verdict.overcharge == {"PEN": "1500.00"}
    assert "aunque ya cancelé todo su saldo" in " ".join(
        tarjeta("claim", verdict.folder).out.split()
    )


def test_a_plain_payment_of_a_plans_capital_may_have_cancelled_it(check):
    story = files(
        IN_CUOTAS,
        PAID_OFF.format(wording="PAGO").replace("10-12,M", "10-01,M"),
        totals(200),
        "rows",
    )
    verdict = check(*story)
    assert (verdict.findings, verdict.needs) == ([], {})


def test_a_new_plan_may_hold_the_billed_debt_that_the_total_lacks(check):
    row = {
        "number": "1 de 6",
        "date": "2025-10-01",
        "amount": "1207.90",
        "tea": 0,
        "cuota": "201.32",
    }
    october = totals(200, cuotas="201.32", payments=0) | {"cuota_rows": [row]}
    assert check(*files(BOUGHT, "", october, "figures")).findings == []


@pytest.mark.parametrize(("total", "found"), [("107.90", []), ("207.90", ["100.00"])])
def test_a_credit_balance_that_the_next_total_lacks_is_named(audit, total, found):
    credit = {"interest": 0, "insurance": 0, "full_payment": 0}
    november = {"interest": 0, "insurance": "7.90", "full_payment": total}
    actual = in_a_row(
        statement("09", 0, BOUGHT.figures),
        statement("10", "1207.90", credit),
        statement("11", 0, november),
    )
    result = audit(actual, table(f"{BOUGHT.row}; 10-10,PAGO,-1307.90; 11-01,METRO,200"), CARD)
    assert [(str(f.cost), f.question) for f in result.findings] == [
        (cost, Question.CREDIT_PAID_OUT) for cost in found
    ]


def test_a_late_penalty_that_is_typed_as_a_fee_is_still_forbidden(check):
    rows = f"{PART_PAID}; 10-16,PENALIDAD POR PAGO TARDIO,55"
    verdict = check(*files(BOUGHT, rows, OCTOBER | carrying(55) | {"fees": 55}, "movements"))
    assert verdict.summary == "error illegal_penalty penalty 55.00"


def test_a_minimum_that_was_paid_leaves_nothing_overdue_to_break_the_run(check):
    # These minimums are far above 1/36, which alone could mean that something was overdue.
    entries = [json.loads(line[2:]) for line in months(4, skip=1).splitlines()]
    for entry in entries:
        del entry["overdue"]
        entry["minimum_payment"] = 690
    verdict = check(in_a_row(*map(json.dumps, entries)), None, TOLD)
    assert verdict.statuses["interest"] == "matches"
