"""The engine against day-by-day calculations that share no code with it."""

import pytest

from tests.support.engine_cards import history
from tests.support.engine_histories import HABITS, Cardholder
from tests.support.reference_basics import ONE_DAY
from tests.support.reference_bbva import CuotaFija
from tests.support.reference_cencosud import Cencosud
from tests.support.reference_nicaragua import Nicaragua

SEEDS = range(40)
REVOLVING = ("purchase", "purchase", "cash")
NEGLECT = ("nothing", "nothing", "nothing", "short", "late")
WIDE_LINE = "extends: nicaragua\ncredit_line: {USD: 9000}"
# The issuer's document has no excess over the line, and the reference pays billed capital first.
CUOTA_FIJA = """
    extends: bbva-cuota-fija
    credit_line: 6000
    minimum: {over_line: none}
    payment_order: {dearest_first: false}
"""


def assert_agreement(card_text, start, cardholder, reference_from):
    rows, _cycles = cardholder.live(card_text, start, 10)
    past = history(card_text, rows)
    closed = list(past.replay(past.first + 9))
    reference = reference_from(closed[0].period_start - ONE_DAY)
    for statement in closed:
        expected = reference.close(rows, statement.closing_date)
        found = {name: statement.figures[name] for name in expected}
        assert found == expected, statement.closing_date


@pytest.mark.parametrize("habits", [HABITS, NEGLECT], ids=["any", "neglect"])
@pytest.mark.parametrize("seed", SEEDS)
def test_cencosud(seed, habits):
    assert_agreement("cencosud", "2013-01", Cardholder(seed, habits=habits), lambda _: Cencosud())


@pytest.mark.parametrize("seed", SEEDS)
def test_cuota_fija(seed):
    assert_agreement(CUOTA_FIJA, "2023-06", Cardholder(seed, REVOLVING), lambda _: CuotaFija(6000))


@pytest.mark.parametrize("seed", SEEDS)
def test_nicaragua_with_cash_fees(seed):
    assert_agreement(WIDE_LINE, "2025-01", Cardholder(seed, REVOLVING), Nicaragua)


@pytest.mark.parametrize("seed", SEEDS)
def test_nicaragua_with_a_sliding_exchange_rate(seed):
    assert_agreement(WIDE_LINE, "2012-02", Cardholder(seed, ["purchase"]), Nicaragua)
