"""Each cause of too much interest, billed by a bank whose arithmetic is shown.

3,600.00 is bought on 1 March and 1,800.00 drawn on the 20th, so the minimum has 100.00 of the one
and 50.00 of the other. 200.00 more is bought on 1 April, and a payment is made on the 10th.
"""

import datetime as dt
from decimal import ROUND_DOWN, ROUND_UP, Decimal

import pytest

from tarjeta_cli.model.causes import Days, OtherOrder, OtherRate, PostedLate, Rounding
from tests.support.audit_stories import in_a_row
from tests.support.carried_debt import TOLD, by_month
from tests.support.life_stories import statement
from tests.support.reference_basics import rounded

FIRST_DAY = rounded(1800 * by_month(110, 1))


def stretches(purchases, cash, *, days=20, more=0):
    """The payment leaves so much of the old debt after `days` of the cycle's 31."""
    held_back = [3600 * by_month(80, 20 + more)]
    both = ((3600, purchases, 80), (1800, cash, 110))
    return held_back + [
        amount * by_month(tea, length)
        for before, after, tea in both
        for amount, length in (
            [(before, 31)] if before == after else [(before, days), (after, 31 - days)]
        )
    ]


def interest(*arguments, **keys):
    return sum(map(rounded, stretches(*arguments, **keys)))


def april(billed, paid=1000, card=TOLD, **figures):
    rows = "03-01,TIENDA,3600; 03-20,RETIRO,1800,,,cash"
    march = statement("03", 0, {"interest": FIRST_DAY, "full_payment": 5400 + FIRST_DAY}, rows)
    rows = f"04-01,METRO,200; 04-10,PAGO,-{paid + FIRST_DAY}"
    second = statement("04", 5400 + FIRST_DAY, {"interest": billed, **figures}, rows)
    return in_a_row(march, second), None, card


def test_the_payment_goes_to_the_minimum_and_then_to_the_cash(audit):
    result = audit(*april(interest(3500, 900)))
    assert (result.findings, result.needs) == ([], {})


@pytest.mark.parametrize(
    ("purchases", "cash", "how"),
    [
        (2650, 1750, "purchases_first"),
        (2600 - FIRST_DAY, 1800, "purchases_first"),
        (3500, 1100, "new_first"),
    ],
    ids=["after the minimum", "in place of the minimum", "after the minimum, the new"],
)
def test_where_the_payment_went_instead(audit, purchases, cash, how):
    billed = interest(purchases, cash)
    finding = audit(*april(billed)).finding
    assert finding.causes[0] == OtherOrder(how)
    assert finding.cost == billed - interest(3500, 900)


def test_a_payment_that_went_to_capital_and_left_the_interest_unpaid(audit):
    finding = audit(*april(interest(3500, 900 - FIRST_DAY))).finding
    assert OtherOrder("capital_first") in finding.causes
    assert (finding.severity, finding.in_users_favour) == ("review", True)


@pytest.mark.parametrize("late", [1, 3, 5])
def test_a_payment_that_was_posted_some_days_late(audit, late):
    finding = audit(*april(interest(3500, 900, days=20 + late))).finding
    paid = dt.date(2025, 4, 10)
    assert PostedLate(1000 + FIRST_DAY, paid, paid + dt.timedelta(late)) in finding.causes


@pytest.mark.parametrize("days", [1, -1])
def test_a_day_more_or_less_of_what_was_held_back(audit, days):
    finding = audit(*april(interest(3500, 900, more=days))).finding
    assert finding.causes[0] == Days(days, "deferred", "first")


@pytest.mark.parametrize(("how", "mode"), [("up", ROUND_UP), ("down", ROUND_DOWN)])
def test_each_stretch_rounded_one_way(audit, how, mode):
    billed = sum(part.quantize(Decimal("0.01"), mode) for part in stretches(3500, 900))
    assert audit(*april(billed)).finding.causes[0] == Rounding(how)


@pytest.mark.parametrize(
    ("purchase", "cash", "cause"),
    [
        (110, 110, OtherRate(110, "purchase", "cash")),
        (95, 110, OtherRate(95, "purchase", "implied")),
        (80, 114, OtherRate(114, "cash", "implied")),
    ],
)
def test_of_two_rates_the_one_that_is_round_is_the_lead(audit, purchase, cash, cause):
    parts = [(3600, purchase, 20)] * 2 + [(3500, purchase, 11), (1800, cash, 20), (900, cash, 11)]
    billed = sum(rounded(amount * by_month(tea, days)) for amount, tea, days in parts)
    assert audit(*april(billed)).finding.causes == (cause,)


def test_a_denied_grace_is_a_bonificacion_only_where_interest_is_posted(audit):
    first = statement("03", 0, {"full_payment": 1000}, "03-01,TIENDA,1000")
    billed = 2 * rounded(1000 * by_month(80, 20))
    second = statement("04", 1000, {"interest": billed}, "04-10,PAGO,-1000")
    [cause, *_others] = audit(in_a_row(first, second), None, TOLD).finding.causes
    assert tuple(cause) == (1000, dt.date(2025, 4, 15), False)
