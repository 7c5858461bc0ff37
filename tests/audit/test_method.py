"""Six statements from the middle of a card's life, of a bank whose method nobody told."""

import datetime as dt
import json
from dataclasses import replace
from decimal import Decimal
from random import Random

import pytest

from benchmarks.faults.bank.account import Bank
from benchmarks.faults.bank.records import Cycle, Kind, Movement
from benchmarks.faults.bank.terms import CENT, DAY, Method, Rates, Tariff
from benchmarks.faults.files import actual_entry
from benchmarks.faults.population import any_card
from tests.support.command import tarjeta

CARD = "extends: peru\nclosing_day: 20\ndue_day: 15\nrates: {purchase: 79.90, cash: 99.90}\n"
METHODS = {
    "held back": Method(),
    "held back, by the day": Method(conversion="daily_factor", payment_counts_from="next_day"),
    "posted": Method("posted", "compound", "unbroken", "total", cash="at_closing", divisor=24),
    "projected": Method("projected", "compound", rounding="total"),
}
every_method = pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)


def six_statements(method, rate="79.90", overcharge=lambda month: 0):
    """March to August 2025, of a card opened in December. A third of each total is paid."""
    rates = Rates(*map(Decimal, (rate, "99.90", "60", "10")))
    card = replace(
        any_card(Random(0), "peru"),
        method=method,
        rates={"PEN": rates},
        tariff=Tariff(Decimal(0), insurance_percent=Decimal("0.285")),
        credit_line=Decimal(20000),
        first_month=dt.date(2024, 12, 1),
        closing_day=20,
        due_day=15,
    )
    bank, closed = Bank(card), []
    for month in range(9):
        start = card.closing(month - 1) + DAY
        cycle = Cycle(month, start, card.closing(month), card.due(month))
        for day, amount in ((2 + month, "412.35"), (19 - month, "187.90")):
            price = Decimal(amount) + 31 * month
            cycle.movements.append(
                Movement(start + DAY * day, Kind.PURCHASE, "TIENDA", price, "PEN")
            )
        if closed:
            paid, day = closed[-1].figures["full_payment"] // 3, closed[-1].due - DAY * (month % 4)
            cycle.movements.append(Movement(day, Kind.PAYMENT, "PAGO RECIBIDO", -paid, "PEN"))
        more = Decimal(overcharge(month))
        cycle.overcharges = {"interest": more, "interest_if_total": more}
        closed.append(bank.run(cycle)["PEN"])
    entries = [actual_entry(card, each, movements=True) for each in closed[3:]]
    return "".join(f"- {json.dumps(entry, default=str)}\n" for entry in entries)


def inferred(verdict):
    return {rule["key"]: rule["value"] for rule in verdict.json["inferred"]}


@every_method
def test_the_method_is_worked_out_and_the_interest_verified(check, method):
    verdict = check(six_statements(method), None, CARD)
    assert verdict.findings == []
    assert inferred(verdict)["revolving.method"] == method.interest
    assert inferred(verdict)["revolving.conversion"] == method.conversion
    # The first two can hold old cash, which bears another rate.
    later = [entry for entry in verdict.json["unverified"] if entry["closing_date"] > "2025-05"]
    assert all(Decimal(entry["high"]) - Decimal(entry["low"]) <= CENT for entry in later)


@every_method
@pytest.mark.parametrize(("month", "closing"), [(5, "2025-05-20"), (8, "2025-08-20")])
def test_the_one_month_that_is_off_is_found_to_the_cent(check, method, month, closing):
    actual = six_statements(method, overcharge=lambda number: number == month)
    verdict = check(actual, None, CARD)
    assert verdict.summary == "error amount_differs interest 1.00"
    assert verdict.finding["closing_date"] == closing


@every_method
def test_a_steady_higher_rate_is_a_finding_and_not_a_method(check, method):
    verdict = check(six_statements(method, rate="94.90"), None, CARD)
    assert verdict.code == 1
    assert {f.get("implied_rate") for f in verdict.findings if f["cause"] == "rate"} == {"94.90"}
    assert not any(key.startswith("rates.") for key in inferred(verdict))


def test_a_method_that_we_do_not_know_is_said_once_and_accuses_nobody(check):
    odd = {3: "-1.13", 4: "-2.71", 5: "-0.58", 6: "-3.34", 7: "-1.92", 8: "-0.27"}
    verdict = check(six_statements(Method(), overcharge=lambda n: odd.get(n, 0)), None, CARD)
    assert verdict.findings == []
    assert "formula" in verdict.needs["interest"]
    assert "revolving.conversion" not in inferred(verdict)
    assert tarjeta("check", verdict.folder).words.count("No method that tarjeta knows") == 1


def test_with_a_method_that_we_do_not_know_a_large_overcharge_is_still_found(check):
    odd = {3: "-1.13", 4: "-2.71", 5: "-0.58", 6: "300", 7: "-1.92", 8: "-0.27"}
    verdict = check(six_statements(Method(), overcharge=lambda n: odd.get(n, 0)), None, CARD)
    assert (verdict.finding["closing_date"], verdict.finding["field"]) == ("2025-06-20", "interest")
    assert 200 < Decimal(verdict.finding["difference"]) <= 300
