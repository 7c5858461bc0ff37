"""The worked examples of BBVA's Cuota Fija document, and test values of the ordinary card."""

from decimal import Decimal

import pytest

from tarjeta_cli.engine import payoff, rates
from tarjeta_cli.engine.tcea import tcea
from tests.support.engine_cards import (
    card,
    day,
    published,
    scheduler,
    shows,
    statement,
    stretches,
    table,
)

LINE_1000 = "extends: bbva-cuota-fija\ncredit_line: 1000\n"
PURCHASES = "2020-03-15 purchase 600\n2020-03-26 purchase 100\n"
TEA = Decimal("86.99")


def lines(closed, figure):
    return [(s.days, f"{s.amount:.3f}") for s in closed.working[figure]]


@pytest.fixture(scope="module")
def projection():
    rules = card("extends: bbva-cuota-fija\nrates: {purchase: 83.40}").rules
    start = payoff.new_debt(rules, Decimal(1000), day("2020-12-11"), "PEN")
    return payoff.project(start, Decimal(100), 12)


def test_the_factors():
    factors = [f"{rates.compound(TEA, days):.8f}" for days in (27, 16, 24)]
    assert factors == ["0.04806056", "0.02820762", "0.04260841"]


def test_two_purchases():
    april = statement(LINE_1000, PURCHASES, of="2020-04")
    assert lines(april, "interest")[:2] == [(27, "28.836"), (16, "2.821")]
    assert f"{april.working['insurance'][0].amount:.2f}" == "574.19"
    shows(april, accrued="31.66", insurance="1.47", minimum_payment=100)
    shows(april, interest_if_total=0, full_payment="701.47")


def test_the_projected_interest_follows_the_formula_and_not_the_example():
    """It takes a minimum capital of 68.5 and gets 4.27, and then its parts exceed the cuota."""
    april = statement(LINE_1000, PURCHASES, of="2020-04")
    shows(april, minimum_capital="62.84", projected="4.03")
    assert f"{rates.interest(Decimal('100.16'), TEA, 24, 'compound'):.2f}" == "4.27"


def test_cash_paid_in_full_bears_interest_to_the_due_date_both_days_counted():
    """The table says 52 and 49 days, and types one year as 2013; its factors are for 53 and 50."""
    cash = "2023-12-15 cash 600\n2023-12-18 cash 700"
    january = statement(LINE_1000, cash, of="2024-01")
    assert lines(january, "interest_if_total") == [(53, "57.914"), (50, "63.573")]
    shows(january, interest_if_total="121.49")


def test_the_twelve_row_table_is_at_83_40(projection):
    """The document states no inputs, and its own columns differ by a cent in four rows."""
    for month, row in zip(projection.rows, published("bbva-projection"), strict=True):
        found = (str(month.due_date), str(month.interest), str(month.fees))
        assert found == (row["due_date"], row["interest"], row["insurance"])
        assert abs(month.capital - Decimal(row["capital"])) <= Decimal("0.02")
    assert [month.payment for month in projection.rows[:-1]] == [100] * 11
    assert projection.rows[-1].balance == 0


def test_the_table_s_real_dates_give_a_tcea_of_87_99(projection):
    """The document's 87.92% follows from its daily rate, which its listed days don't give."""
    rows = published("bbva-projection")
    payments = [(day(row["due_date"]), Decimal(row["payment"])) for row in rows]
    assert tcea(Decimal(1000), day("2020-12-11"), payments) == projection.tcea == Decimal("87.99")
    assert (
        f"{rates.annual(((Decimal('1.00175386') ** 30) - 1) * 100, nominal=False):.2f}" == "87.92"
    )


def test_six_days_overdue_keep_every_day_s_moratory_interest():
    """The document ends at 101.05, because its running sum drops the earlier days'."""
    late_closing = LINE_1000 + "closing_day: 12\ndue_day: 5"
    may = statement(late_closing, PURCHASES + "2020-05-11 payment 100", of="2020-05")
    steps = stretches(may, "overdue")
    assert [(f"{s.capital:.2f}", s.days) for s in steps] == [
        ("100.00", 1),
        ("100.17", 1),
        ("100.34", 1),
        ("100.51", 3),
    ]
    shows(may, overdue_interest="1.05", moratory_interest="0.21")


def test_an_ordinary_card_s_last_cuota_stays_level():
    schedule = scheduler("bbva", 1000, 6, "2025-10-23").schedule()
    first, *_middle, last = table(schedule, ["due_date", "cuota", "capital", "interest"])
    assert list(first.values()) == ["2025-12-05", "194.24", "136.50", "57.74"]
    assert list(last.values()) == ["2026-05-05", "194.24", "187.00", "7.24"]


def test_at_zero_percent_the_cuota_is_truncated():
    schedule = scheduler("extends: bbva\nrates: {cuotas: 0}", 100, 6, "2025-10-23").schedule()
    assert [row["cuota"] for row in table(schedule, ["cuota"])] == [*["16.66"] * 5, "16.70"]


@pytest.mark.parametrize(("line", "capital"), [(3000, 410), (3360, 60)])
def test_over_the_line_the_excess_comes_before_the_share(line, capital):
    # 2,160 + 1,200 − 3,000 = 360, and 360 + 1,800 / 36 = 410. Within the line, 2,160 / 36.
    rows = "2026-03-15 purchase 1200 cuotas=6 tea=0\n2026-04-02 purchase 2160"
    april = statement(f"extends: bbva\ncredit_line: {line}", rows, of="2026-04")
    shows(april, minimum_capital=capital)
