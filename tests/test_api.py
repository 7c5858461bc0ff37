import datetime as dt
from decimal import Decimal

import pytest

from tarjeta_cli import api
from tests.support.command import TWELVE_TOO_HIGH, card_folder


def test_schedule():
    plan = api.schedule("cencosud", Decimal(1500), 6, dt.date(2013, 7, 16), plan="loan")
    assert (plan.plan.cuota, plan.total_interest) == (Decimal("296.60"), Decimal("279.63"))


def test_statements(tmp_path):
    july, august = api.statements(card_folder(tmp_path))
    assert august.figures["minimum_payment"] == Decimal("106.87")
    assert api.statements(tmp_path, through=dt.date(2013, 7, 1)) == [july]


def test_check(tmp_path):
    audit = api.check(card_folder(tmp_path, actual=TWELVE_TOO_HIGH))
    assert (audit.verdict, audit.overcharge) == ("differs", {"PEN": Decimal("12.00")})


def test_bad_input_is_one_exception_with_its_places(tmp_path):
    with pytest.raises(api.InputError) as raised:
        api.statements(card_folder(tmp_path, rows="date,amount\nayer,5\n"))
    assert raised.value.problems[0].source.line == 2


@pytest.mark.parametrize("amount", ["0", "-5", "NaN", "Infinity"])
def test_a_plan_needs_a_real_amount(amount):
    with pytest.raises(api.InputError):
        api.schedule("cencosud", Decimal(amount), 6, dt.date(2013, 7, 16))
