import datetime as dt
import json
import textwrap
from decimal import Decimal

import pytest

from tarjeta_cli.model.actual import CuotaRow, OverdueMinimum
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.figures import FACTS, Figure
from tarjeta_cli.model.transaction import Kind
from tarjeta_cli.parse.yaml_document import load_document
from tarjeta_cli.read.opening import read_opening

START = "closing_date: 2013-08-20\nfull_payment: 1046.87\n"


def read(text):
    card = "extends: peru\napertura:\n" + textwrap.indent(text, "  ")
    return read_opening(load_document(card.encode(), "card.yaml"), ("apertura",), "PEN")


def test_an_opening_left_empty_is_none():
    assert read("") == ()


def test_typed_as_printed_with_a_running_plan():
    (opening,) = read(
        "Fecha de cierre: 20/08/2013\nPago mínimo: S/ 403.47\nInterés diferido: 7,92\n"
        "cuota_plans:\n- {date: 16/04/2013, amount: 1500, number: 4 of 12, tea: 79.40}\n"
    )
    assert opening.printed.figures == {"minimum_payment": Decimal("403.47")}
    assert opening.printed.cuota_rows == (
        CuotaRow(dt.date(2013, 4, 16), 1500, 4, 12, Decimal("79.40")),
    )
    assert opening.deferred_interest == Decimal("7.92")
    assert opening.by_plan == {}


def test_the_json_of_the_statement_command_can_be_pasted():
    shown = [figure for figure in Figure if FACTS[figure].routine]
    entry = {"closing_date": "2013-08-20", "allocations": [], **dict.fromkeys(shown, "2.00")}
    for pasted in (entry, {"statements": [entry]}):
        (opening,) = read(json.dumps(pasted, indent=2))
        assert opening.printed.figures == dict.fromkeys(shown, 2)
        assert opening.deferred_interest is None


def test_one_for_each_currency():
    soles, dollars = read(
        "- {closing_date: 2013-08-20, capital: 900}\n"
        "- {closing_date: 2013-08-20, purchases: [{date: 2013-08-01, amount: US$ 9.90}]}\n"
    )
    assert soles.printed.currency == "PEN"
    assert soles.by_plan == {"revolving_capital": {"purchase": 900}}
    assert dollars.printed.currency == dollars.printed.movements[0].currency == "USD"


def test_figures_by_plan_are_added_up():
    (opening,) = read(
        START + "capital: 225\ncash_capital: 855\nrevolving_capital: 1080\n"
        "interest: {cash: 18.50, compras: 2.30}\n"
        "minimum_capital: {purchase: 6.25, cash: 23.75}\n"
        "fees: {cash: 39.90, account: 10, membresía: 49, value_maintenance: 0.10}\n"
    )
    assert opening.by_plan == {
        "revolving_capital": {"purchase": 225, "cash": 855},
        "interest": {"cash": Decimal("18.50"), "purchase": Decimal("2.30")},
        "minimum_capital": {"purchase": Decimal("6.25"), "cash": Decimal("23.75")},
        "fees": {
            "cash": Decimal("39.90"),
            "account": 10,
            "membership": 49,
            "value_maintenance": Decimal("0.10"),
        },
    }
    sums = [opening.printed.figures[name] for name in ("interest", "minimum_capital", "fees")]
    assert sums == [Decimal("20.80"), 30, 99]


def test_purchases_and_fees_with_their_dates():
    (opening,) = read(
        START + "compras:\n- {fecha: 01/08/2013, monto: 100}\n- {date: 2013-08-20, amount: 0.50}\n"
        "recent_fees:\n- {date: 2013-08-05, amount: 3}\n"
    )
    assert [(m.date.day, m.kind, m.amount, m.line) for m in opening.printed.movements] == [
        (1, Kind.PURCHASE, 100, 6),
        (20, Kind.PURCHASE, Decimal("0.50"), 7),
    ]
    assert opening.printed.figures["purchases"] == Decimal("100.50")
    assert opening.recent_fees == ((dt.date(2013, 8, 5), 3),)


def test_overdue_as_a_number():
    (opening,) = read(START + "overdue: 37.90\noverdue_since: 15/08/2013\n")
    assert opening.printed.figures["overdue"] == Decimal("37.90")
    assert (opening.overdue, opening.overdue_since) == ((), dt.date(2013, 8, 15))


def test_overdue_item_by_item():
    (opening,) = read(
        START + "overdue:\n"
        "- {due_date: 2013-07-15, minimum_payment: 50, unpaid: {cash.fee: 4, seguro: 7.90}}\n"
        "- {due_date: 2013-08-15, unpaid: {purchase.minimum_capital: 30}}\n"
    )
    assert opening.overdue == (
        OverdueMinimum(dt.date(2013, 7, 15), {"cash.fee": 4, "insurance": Decimal("7.90")}, 50),
        OverdueMinimum(dt.date(2013, 8, 15), {"purchase.minimum_capital": 30}),
    )
    assert opening.printed.figures["overdue"] == Decimal("41.90")


@pytest.mark.parametrize(
    ("lines", "line", "words"),
    [
        ("defered_interest: 5", 5, "Did you mean “deferred_interest”"),
        ("interest: {csh: 5}", 5, "Did you mean “cash”"),
        ("interest: {cash: S/ 5, purchase: US$ 5}", 5, "in USD"),
        ("capital: 5\ncash_capital: 5\nrevolving_capital: 11", 7, "add up to 10.00"),
        ("overdue_since: 2013-08-15", 2, "no “overdue”"),
        ("overdue: 5\noverdue_since: 2013-09-15", 6, "after the closing"),
        ("overdue:\n- {unpaid: {fee: 5}}", 6, "no “due_date”"),
        ("overdue:\n- {due_date: 2013-08-15, unpaid: 5}", 6, "key: value"),
        ("overdue:\n- {due_date: 2013-08-15, unpaid: {cash.fe: 5}}", 6, "“cash.fee”"),
        ("purchases:\n- {date: 2013-08-21, amount: 5}", 6, "after the closing"),
        ("purchases:\n- {date: 2013-08-01, amount: -5}", 6, "negative"),
        ("purchases:\n- {date: 2013-08-01}", 6, "no “amount”"),
        ("movements: []\npurchases: []", 6, "same as “movements”"),
        ("recent_fees: 5", 5, "key: value"),
        ("cuota_rows: []\ncuota_plans: []", 6, "same as “cuota_rows”"),
    ],
)
def test_one_mistake_is_one_problem(lines, line, words):
    with pytest.raises(InputError) as caught:
        read(f"{START}{lines}\n")
    (problem,) = map(str, caught.value.problems)
    assert problem.startswith(f"card.yaml:{line}: ")
    assert words in problem


def test_two_openings_in_one_currency():
    with pytest.raises(InputError, match=r"card\.yaml:4: There is already an opening in PEN"):
        read("- {closing_date: 2013-07-20, fees: 1}\n- {closing_date: 2013-08-20, fees: 1}\n")
