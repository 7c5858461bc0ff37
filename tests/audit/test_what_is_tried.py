"""The causes that are tried for a wrong figure, against the manual's table of them."""

import datetime as dt
from decimal import Decimal

import pytest

from tarjeta_cli.audit.verdicts.causes import Suspect, cuota_causes, other_orders
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.causes import Days, OtherOrder, OtherRate, PostedLate, Rounding
from tarjeta_cli.model.debt import SLOTS
from tarjeta_cli.model.figures import Figure
from tests.audit.free_card import METRO, PAID, Read, april, march
from tests.support.carried_debt import TOLD, UNTOLD


def tried(kind, rows=PAID, card=TOLD, figure=Figure.INTEREST, late=None, **figures):
    first = march("03-01,TIENDA,700; 03-02,RETIRO,300,,,cash", interest=0)
    draft = Read(first, april(1000, rows, interest=1, **figures), card=card).draft
    posted_on = dict.fromkeys(draft.month.rows, late) if late else {}
    suspect = Suspect(draft.month, draft.start, {}, draft.run, posted_on)
    return [pair for pair in suspect.hypotheses(figure) if isinstance(pair[0], kind)]


def causes(*arguments, **keys):
    return [cause for cause, _month in tried(*arguments, **keys)]


@pytest.mark.parametrize(("day", "later"), [("03-21", 30), ("04-10", 10), ("04-20", 0)])
def test_a_payment_is_tried_on_each_later_day_of_the_cycle(day, later):
    found = causes(PostedLate, f"{day},PAGO,-400")
    assert [(cause.posted - cause.paid).days for cause in found] == list(range(1, later + 1))


def test_the_banks_own_date_of_a_payment_is_tried_first():
    late = dt.date(2025, 4, 14)
    assert causes(object, late=late)[0] == PostedLate(400, dt.date(2025, 4, 10), late)


def test_only_the_six_largest_payments_are_tried():
    rows = ";".join(f"04-19,PAGO,-{amount}" for amount in range(10, 90, 10))
    assert [cause.amount for cause in causes(PostedLate, rows)] == [80, 70, 60, 50, 40, 30]


@pytest.mark.parametrize(("own", "other"), [("each_stretch", "total"), ("total", "each_stretch")])
def test_each_way_of_rounding_is_tried_but_the_banks_own(own, other):
    card = TOLD.replace("cash: at_closing", f"cash: at_closing, rounding: {own}")
    assert [cause.how for cause in causes(Rounding, card=card)] == [
        "down",
        "up",
        "half_even",
        other,
    ]


def test_a_day_more_or_less_is_tried_in_the_first_the_last_and_each_stretch():
    whole = {(cause.position, cause.days) for cause in causes(Days) if not cause.part}
    assert whole == {(place, days) for place in ("first", "last", "each") for days in (1, -1)}


def test_another_order_ignores_the_rates_and_cites_the_law_where_that_sets_it():
    *others, (overdue, month) = tried(OtherOrder, card=UNTOLD)
    hows = {"purchases_first", "new_first", "cuotas_first", "capital_first"}
    assert {cause.how for cause, _month in others} == hows
    assert all("5-A" in cause.norm for cause, _month in others)
    assert not any(each.terms.profile.payment_order.dearest_first for _cause, each in others)
    assert overdue == OtherOrder("overdue")
    assert not month.rules({}).profile.payment_order.overdue_first
    assert causes(OtherOrder, METRO) == [overdue]


SHORT = {
    "i": "purchase.interest",
    "c": "cash.minimum_capital",
    "p": "purchase.minimum_capital",
    "C": "cash.capital",
    "P": "purchase.capital",
    "N": "cash.unbilled",
    "n": "purchase.unbilled",
    "F": "cuotas.future_capital",
}


def test_the_other_orders_of_payment():
    letters = {SLOTS[name]: letter for letter, name in SHORT.items()}
    found = other_orders(list(letters))
    assert [(how, "".join(map(letters.get, slots)), strict) for how, slots, strict in found] == [
        ("purchases_first", "icpPCnNF", False),  # The two trade places after the minimum,
        ("purchases_first", "ipcPCnNF", False),  # or in it too.
        ("purchases_first", "icpCPNnF", False),  # The issuer's steps, whatever the rates.
        ("purchases_first", "ipPcCNnF", True),  # All billed purchases, before the rest of it.
        ("purchases_first", "icpPnCNF", False),
        ("new_first", "icpNnCPF", False),
        ("cuotas_first", "icpFCPNn", False),
        ("capital_first", "cpCPiNnF", False),
        ("capital_first", "cpCPiNnF", True),
    ]


def test_the_cash_rate_and_the_printed_one_are_tried_for_interest_alone():
    printed = {"rates": {"purchase": 95}}
    assert causes(OtherRate, **printed) == [
        OtherRate(110, "purchase", "cash"),
        OtherRate(95, "purchase", "printed"),
        OtherRate(110, "cash", "cash"),
    ]
    assert causes(OtherRate, figure=Figure.INSURANCE, **printed) == []


def of_cuotas(prices, billed, count=2):
    terms = Read(april(0, "", fees=0), card=UNTOLD).month.terms
    day = dt.date(2025, 4, 1)
    rows = [
        CuotaRow(price and day, price and Decimal(price), 1, count, Decimal(0)) for price in prices
    ]
    return cuota_causes(rows, {Figure.CUOTAS: Decimal(billed)}, terms)


def test_of_two_roundings_that_fit_a_cuota_only_the_first_is_named():
    # Half of 100.01 is 50.00 both downward and to the even cent.
    assert of_cuotas(["100.01"], "50.00") == (Rounding("down"),)


@pytest.mark.parametrize(("place", "is_found"), [(12, True), (13, False)])
def test_twelve_plans_are_tried_one_by_one(place, is_found):
    found = of_cuotas([100] * (place - 1) + ["100.01"], 50 * place)
    assert (Rounding("down") in found) == is_found


def test_a_plan_with_no_price_is_left_out_of_the_causes():
    assert of_cuotas([None, "100.01"], "50.00") == (Rounding("down"),)


def test_a_lone_plans_cause_must_give_its_interest_too():
    terms = Read(april(0, "", fees=0), card=UNTOLD).month.terms
    row = CuotaRow(dt.date(2025, 4, 1), Decimal("100.01"), 1, 2, Decimal(0))
    printed = {Figure.CUOTAS: Decimal("50.00"), Figure.CUOTA_INTEREST: Decimal(3)}
    assert cuota_causes([row], printed, terms) == ()
