"""The benchmark of faults: its bank against published figures, and its scoring."""

import datetime as dt
import subprocess
import sys
from dataclasses import replace
from decimal import Decimal
from itertools import islice
from pathlib import Path
from random import Random

import pytest

from benchmarks.faults import score
from benchmarks.faults.bank.account import Bank
from benchmarks.faults.bank.records import Cycle, Kind, Movement
from benchmarks.faults.bank.terms import DAY, Method, Rates
from benchmarks.faults.cases import Case, cases, with_a_quirk
from benchmarks.faults.events import EVENTS
from benchmarks.faults.plants import PLANTS
from benchmarks.faults.population import any_card
from benchmarks.faults.trial import judge, prepare, try_case

SIX = Case(1, 0, "honest", "peru", "6", "movements", gives_rates=True, gives_tariff=False)


def cencosud(first_month, closing_day, purchase="99.90", **changes):
    rates = Rates(*map(Decimal, (purchase, "116", "99.90", "0")))
    return replace(
        any_card(Random(0), "cencosud"),
        rates={"PEN": rates},
        credit_line=Decimal(5000),
        first_month=dt.date.fromisoformat(first_month),
        closing_day=closing_day,
        due_day=closing_day - 5,
        **changes,
    )


def row(day, kind, amount, cuotas=0):
    return Movement(dt.date.fromisoformat(day), kind, "", Decimal(amount), "PEN", cuotas)


def statements(card, *months):
    bank = Bank(card)
    return [
        bank.run(Cycle(n, card.closing(n - 1) + DAY, card.closing(n), card.due(n), rows))["PEN"]
        for n, rows in enumerate(months)
    ]


@pytest.mark.parametrize(
    ("kind", "paid", "published"),
    [
        (Kind.PURCHASE, "-37.90", ["0.00 37.90 1007.90", "68.97 106.87 1046.87"]),
        (Kind.CASH, "-144.08", ["66.28 144.08 1114.08", "66.43 104.33 1044.33"]),
    ],
)
def test_the_bank_gives_cencosuds_revolving_examples(kind, paid, published):
    july, august = [row("2013-07-17", kind, "1000.00")], [row("2013-08-15", Kind.PAYMENT, paid)]
    billed = statements(cencosud("2013-07-01", 20), july, august)
    shown = "{interest} {minimum_payment} {full_payment}"
    assert [shown.format(**each.figures) for each in billed] == published


def test_the_bank_gives_cencosuds_cuotas():
    bought = [row("2012-12-06", Kind.PLAN, "1000.00", cuotas=3)]
    billed = statements(cencosud("2012-12-01", 10), bought, [], [])
    assert str(billed[0].figures["cuotas"]) == "374.44"
    assert [str(each.cuota_rows[0].interest) for each in billed] == ["61.46", "42.22", "19.64"]


def test_the_bank_gives_bbvas_example():
    method = Method(interest="projected", conversion="compound", rounding="total")
    card = cencosud("2020-04-01", 10, purchase="86.99", method=method)
    tariff = replace(card.tariff, insurance_amount=Decimal(0), insurance_percent=Decimal("0.256"))
    bought = [row("2020-03-15", Kind.PURCHASE, "600"), row("2020-03-26", Kind.PURCHASE, "100")]
    [billed] = statements(replace(card, tariff=tariff), bought)
    assert "{insurance} {full_payment}".format(**billed.figures) == "1.47 701.47"
    # The published 31.66 accrued, and the published factor on it and on a minimum capital of 30.
    assert billed.figures["interest"] == round(
        Decimal("31.66") + Decimal("61.66") * Decimal("0.04260841"), 2
    )


def test_the_bank_loads_nothing_of_tarjeta():
    code = "import sys, benchmarks.faults.history; sys.exit('tarjeta_cli' in sys.modules)"
    assert subprocess.call([sys.executable, "-c", code], cwd=Path(__file__).parents[2]) == 0


@pytest.mark.parametrize("event", [None, *EVENTS])
def test_the_banks_statements_add_up(event):
    added = (
        "previous_balance", "purchases", "cash", "interest_adjustment", "interest_if_total",
        "moratory_interest", "penalty", "fees", "insurance", "cuotas", "paid_ahead",
    )  # fmt: skip
    for number in range(3):
        case, history, _files = prepare(replace(SIX, number=number, event=event))
        assert case.event == event
        for statement in history.statements:
            figures, moved = statement.figures, statement.movements
            if any(each.kind is Kind.RESCHEDULE for each in moved):
                continue
            owed = sum(figures.get(name, 0) for name in added) - figures["payments"]
            owed += sum(each.amount for each in moved if each.kind is Kind.TO_CUOTAS)
            assert max(owed, 0) == max(figures["full_payment"], 0)


@pytest.mark.parametrize("plant", PLANTS)
def test_the_totals_carry_each_plant(plant):
    planted = prepare(replace(SIX, plant=plant))[1].planted
    assert planted.billed.figures["balance"] - planted.right.figures["balance"] >= planted.cost > 0


@pytest.fixture(scope="module")
def one_sol():
    case, history, _files = prepare(replace(SIX, group="one_sol", plant="interest+1.00"))
    return case, history


def entry(statement, **keys):
    place = {"closing_date": str(statement.closing), "currency": "PEN", "field": "interest"}
    return place | keys


def error(statement, difference):
    keys = {"code": "amount_differs", "severity": "error", "in_users_favour": False}
    return entry(statement, difference=difference, actual=None, expected=None, **keys)


def test_only_a_close_finding_on_the_planted_month_meets_the_targets(one_sol):
    case, history = one_sol
    planted, first = history.planted.billed, history.statements[0]

    def met(findings, unverified=()):
        outcome = judge(case, history, {"findings": findings, "unverified": list(unverified)})
        return score.targets([outcome])[1]

    assert met([error(planted, "0.98")])
    assert not met([error(planted, "0.97")])
    assert not met([], [entry(planted)])
    assert not met([error(planted, "1.00"), error(first, "0.01")])
    assert not met([error(planted, "1.00")], [entry(first, low="9000.00", high="9001.00")])


def test_a_slice_of_the_benchmark_meets_every_target():
    """Two rounds of the groups, the second with events."""
    outcomes = [try_case(case) for case in islice(cases(seed=1), 24)]
    assert sum(outcome.ranges for outcome in outcomes) > 0
    assert {str(outcome.case): outcome.failures for outcome in outcomes if outcome.failures} == {}


KINDS = {
    "capital that was overdue a month ago still bears projected interest": (1, 554),
    "a late payment's day may count on the revolving debt and not on a cuota": (1, 302),
    "a lone month's payment may have gone to its own cash, leaving older capital": (1, 574),
    "the interest for paying the total proves more than the other": (1, 250),
    "a rule that shapes one month's close widens the next month's range": (1, 585),
    "a fee below zero, with no row, is a reversal": (1, 188),
    "a cent that echoes a favour is no error": (2, 231),
    "future cuotas may count toward the line": (2, 263),
    "a credit that is printed as 0.00 implies no interest": (2, 426),
    "a total that only an unknown plan explains bears out no typed figure": (2, 499),
    "a plan that was rescheduled is not in the table": (2, 540),
    "a part typed too low explains a total that seems too high": (3, 43),
    "cents that no minimum asked for may be of any kind": (3, 169),
    "one wrong month rules out no method": (3, 258),
    "a small unknown plan stays unknown beside a large one": (3, 276),
    "a figure that a guessed slip gives is not the bank's": (3, 343),
    "an adjustment may be net of a reversal": (3, 375),
    "an undated payment may have cancelled a plan": (3, 405),
    "an adjustment shows how a rescheduled debt counted": (3, 549),
    "which kind of plan a prepayment takes is not known": (3, 783),
    "a first payment may go to interest that the second gets waived": (3, 908),
    "a plan that we don't know may be billed its last days": (3, 1247),
    "a divisor that the floor hides still moves the interest": (3, 1281),
    "the balance shows that a charge is net of a reversal": (4, 116),
    "charges at two shops after the last record show that it stops short": (4, 751),
    "a financed surplus is no fault where a row cancels a plan": (4, 787),
    "a printed balance tells the adjustment, even with the minimum at its floor": (4, 746),
    "a method that is exact elsewhere outranks one that is a cent off": (4, 730),
    "cash billed in advance gives the least interest between the ends of its share": (5, 553),
    "cuotas that the bank didn't bill leave unknown what is overdue": (5, 427),
    "a total typed too low comes back in the next adjustment": (5, 451),
    "an adjustment may or may not hold a reversal": (5, 525),
    "a figure that is all but one way's is not judged by another": (5, 620),
    "a minimum that is a unit off moves cents of a late month": (7, 159),
    "interest that was low may come a month later": (7, 2013),
    "a prepayment in a month whose total is off proves no cuota wrong": (7, 2709),
    "a lone month's refund leaves its held-back interest a range": (7, 2712),
    "a method that misses several months doesn't end the search": (11, 628),
    "a mistyped minimum makes no later payment short": (11, 307),
    "a minimum of capital keeps a payment from new cash": (5, 458),
    "a monthly rate is asked about where only an unknown past bears interest": (21, 91),
    "a prepaid plan that begins anew proves no cuota wrong": (21, 119),
    "an unknown cuota's interest decides what part of a minimum paid": (21, 157),
    "one other month to the cent shows a figure to be no method's": (21, 274),
    "a payment after the total was met waives nothing": (21, 494),
    "a pago del mes doesn't bear out the interest for paying the minimum": (21, 943),
    "a surplus under two cuotas may still have been prepaid": (21, 994),
    "a payment that came back may have lowered the capital meanwhile": (21, 1021),
    "both interests may be net of a reversal": (21, 1118),
    "a bank that prints two interests did not ask for the whole debt": (21, 1179),
    "a late month in mid-life may be cents off": (23, 19),
    "a payment of the adjusted debt may fall short of a projected total": (23, 397),
    "a cuota below every way of counting proves nothing": (23, 637),
    "one charge after the last record may be unwritten": (23, 643),
    "the balance shows a slip in a charge": (23, 691),
    "a slip in the last total is no denied bonificación": (12, 379),
    "a denied bonificación that falls overdue bears mora next month": (31, 119),
    "an inferred rate of desgravamen may be cents off in mid-life": (31, 168),
}


@pytest.mark.parametrize(("seed", "number"), KINDS.values(), ids=KINDS)
def test_the_answer_is_true_to_the_banks_books(seed, number):
    assert try_case(next(islice(cases(seed), number, None))).failures == []


QUIRKS = {
    "February departs from a rate that fits the longer months": 135,
    "months that old cash was fitted to show no method": 519,
}


@pytest.mark.parametrize("number", QUIRKS.values(), ids=QUIRKS)
def test_a_bank_that_counts_in_an_unknown_way_is_not_accused(number):
    assert try_case(with_a_quirk(next(islice(cases(32), number, None)))).false_errors == []
