"""Going on from what the bank really billed, and trying departures from the method."""

from decimal import Decimal

import pytest

from tarjeta_cli.engine.closing import close_cycle
from tarjeta_cli.engine.movements import in_order
from tarjeta_cli.engine.terms import Variant
from tests.support.engine_cards import history, shows
from tests.support.engine_histories import CARDS, Cardholder

MINIMUM_PAID = "2013-07-17 purchase 1000\n2013-08-15 payment 37.90"


def second_statement(rows, figures=(), **variant):
    past = history("cencosud", rows)
    [july] = past.cycles(past.first)
    terms = past.terms(past.first + 1)._replace(variant=Variant(**variant))
    billed = {"PEN": {name: Decimal(amount) for name, amount in dict(figures).items()}}
    return close_cycle(july.accounts, past.rows[terms.cycle], terms, billed).statements["PEN"]


@pytest.mark.parametrize(
    "figures", [{"interest": "80.97"}, {"insurance": "19.90"}, {"fees": 12}, {"penalty": 12}]
)
def test_twelve_more_in_a_charge_are_twelve_more_in_the_totals(figures):
    shows(second_statement(MINIMUM_PAID, figures), minimum_payment="118.87", full_payment="1058.87")


def test_a_larger_minimum_leaves_the_debt_as_it_is():
    august = second_statement(MINIMUM_PAID, {"minimum_capital": 100})
    shows(august, minimum_payment="176.87", full_payment="1046.87")


def test_a_day_more_on_the_deferred_interest():
    """1,000 × 5 days × 0.198063%."""
    august = second_statement(MINIMUM_PAID, extra_days=1, part="deferred")
    shows(august, deferred="9.90", accrued="61.05")


def test_grace_denied():
    rows = "2013-07-17 purchase 1000\n2013-08-15 payment 1007.90"
    shows(second_statement(rows, deny_grace=True), deferred="7.92", accrued="49.52")


@pytest.mark.parametrize("profile", CARDS)
def test_a_bank_that_bills_the_engine_s_own_figures_changes_nothing(profile):
    card_text, start = CARDS[profile]
    for seed in range(4):
        rows, cycles = Cardholder(seed).live(card_text, start, 8)
        past, accounts = history(card_text, rows), {}
        for number, cycle in enumerate(cycles, past.first):
            billed = {c: closed.figures for c, closed in cycle.statements.items()}
            movements = in_order(past.rows.get(number, ()))
            statements, accounts = close_cycle(accounts, movements, past.terms(number), billed)
            assert {c: closed.figures for c, closed in statements.items()} == billed
