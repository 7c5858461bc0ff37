"""Section 2 of Cencosud's document: two periods, and four payments item by item."""

from decimal import Decimal

import pytest

from tarjeta_cli.model.money import total
from tests.support.engine_cards import PUBLISHED, applied, history, published, shows, statement

PERIOD_1 = (PUBLISHED / "cencosud-period-1.yaml").read_text(encoding="utf-8")
PERIOD_2 = (PUBLISHED / "cencosud-period-2.yaml").read_text(encoding="utf-8")
ORDER = published("cencosud-payment-order")
MINIMUM = [(row["item"], row["amount"]) for row in ORDER]


def owed(card_text):
    """The minimum's new capital by plan, the minimum, and the pago del mes."""
    account = history(card_text).opening_accounts()["PEN"]
    due = max(account.minimums)
    current = (d for d in account.debts if d.concept == "minimum_capital" and d.due == due)
    shares = {debt.plan: str(debt.amount) for debt in current}
    return shares, str(account.minimums[due]), str(account.full_payment)


def paying(amount):
    return statement(PERIOD_2, f"2013-09-10 payment {amount}", of="2013-09")


def test_period_1():
    assert owed(PERIOD_1) == ({"purchase": "6.25", "cash": "23.75"}, "633.86", "1328.86")


def test_period_2_adds_up_to_a_cent_less_than_it_prints():
    """The document prints 1,231.52 and 1,896.52, and its own items don't reach them."""
    assert owed(PERIOD_2) == ({"purchase": "6.08", "cash": "23.92"}, "1231.51", "1896.51")
    assert total(Decimal(row["amount"]) for row in ORDER) == Decimal("1231.51")


def test_period_2_follows_from_leaving_period_1_unpaid():
    august = statement(PERIOD_1, of="2013-08")
    shows(august, overdue="633.86", revolving_capital="695.00", minimum_capital=30)
    assert august.cuota_rows[1].interest == Decimal("66.00")


def test_period_2_s_penalty_is_the_cap_and_not_the_floor():
    """It charges 45.00, but 15% of a minimum of 633.86 is above the cap of 50.00."""
    shows(statement(PERIOD_1, of="2013-08"), penalty=50)


@pytest.mark.parametrize(
    ("amount", "items"),
    [
        ("115.10", MINIMUM[:5]),
        ("1231.51", MINIMUM),
        ("1345.93", [*MINIMUM, ("cash.capital", "114.42")]),
        (
            "2000.19",
            [
                *MINIMUM,
                ("cash.capital", "452.33"),
                ("purchase.capital", "212.67"),
                ("loan.future_capital", "103.68"),
            ],
        ),
    ],
)
def test_each_payment_item_by_item(amount, items):
    assert applied(paying(amount)) == items


def test_the_penalty_and_period_1_s_items_are_the_overdue_ones():
    flags = [part.overdue for part in paying("1231.51").allocations]
    assert flags == [row["state"] == "overdue" for row in ORDER]
