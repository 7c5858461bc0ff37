"""Cuota plans: deferral, long first periods, prepayment and their limits."""

from decimal import Decimal

import pytest

from tarjeta_cli.model.errors import InputError
from tests.support.engine_cards import day, scheduler, shows, statement, statements
from tests.support.reference_basics import growth, rounded

TEA = "50.93"
EXTRACASH = f"extends: interbank-extracash\nclosing_day: 22\ndue_day: 18\nrates: {{loan: {TEA}}}\n"
SMALLER = EXTRACASH + "cuotas: {prepayment: smaller_cuota}"
LOAN = "2021-09-14 loan 5760 cuotas=24\n"


def extracash(**more):
    return scheduler(EXTRACASH, 5760, 24, "2021-09-14", **more)


def level_cuota(debt, since, lines):
    days = ((line.row.due_date - day(since)).days for line in lines)
    return rounded(debt / sum(1 / (1 + growth(TEA, n)) for n in days))


def test_a_deferral_s_interest_is_capitalised_up_to_30_days_before_the_first_due_date():
    schedule = extracash(defer=2).schedule()
    assert schedule.lines[0].row.due_date == day("2021-12-20")
    assert schedule.plan.capitalized == rounded(5760 * growth(TEA, 67))
    debt = 5760 + schedule.plan.capitalized
    assert schedule.plan.cuota == level_cuota(debt, "2021-11-20", schedule.lines)


def test_a_first_period_of_30_days_or_less_capitalises_nothing():
    schedule = scheduler(EXTRACASH, 1000, 3, "2021-09-20").schedule()
    assert schedule.plan.capitalized == 0
    assert schedule.lines[0].row.interest == rounded(1000 * growth(TEA, 28))


def test_after_a_long_first_period_the_first_capital_can_be_negative():
    first = scheduler("cencosud", 1000, 36, "2013-07-19").schedule().lines[0].row
    assert first.interest == rounded(1000 * growth("99.90", 59))
    assert first.capital < 0
    closed = statement("cencosud", "2013-07-19 purchase 1000 cuotas=36", of="2013-08")
    shows(closed, minimum_payment=first.cuota + Decimal("7.90") * 2 + 45)


def test_a_smaller_cuota_keeps_the_term():
    after = extracash().prepay(day("2021-10-26"), Decimal(3000), shorter=False).after
    assert len(after.lines) == 22
    debt = after.plan.amount + rounded(after.plan.amount * growth(TEA, 2))
    assert after.plan.cuota == level_cuota(debt, "2021-11-20", after.lines)


def test_a_shorter_term_is_the_fewest_cuotas_that_don_t_exceed_the_old_one():
    plan = extracash()
    after = plan.prepay(day("2021-10-26"), Decimal(3000), shorter=True).after
    one_fewer = level_cuota(after.plan.balance, "2021-11-20", after.lines[:-1])
    assert after.plan.cuota <= plan.plan.cuota < one_fewer


@pytest.mark.parametrize("paid", ["2021-10-20", "2021-10-26"], ids=["unbilled", "billed"])
@pytest.mark.parametrize("card_text", [EXTRACASH, SMALLER], ids=["shorter", "smaller"])
def test_statements_bill_what_the_schedule_says_of_a_prepayment(card_text, paid):
    """The second cuota stays as it is, whether or not a closing has billed it yet."""
    plan = extracash()
    after = plan.prepay(day(paid), Decimal(3000), shorter=card_text == EXTRACASH).after
    closed = statements(card_text, f"{LOAN}{paid} prepayment 3000", until="2023-08")
    billed = [s.figures["cuotas"] for s in closed if s.figures["cuotas"]]
    assert billed == [plan.plan.cuota] * 2 + [line.row.cuota for line in after.lines]


def test_a_second_prepayment_before_the_same_due_date_keeps_no_further_cuota():
    rows = f"{LOAN}2021-10-26 prepayment 3000\n2021-10-28 prepayment 2400"
    [row] = statement(EXTRACASH, rows, of="2021-11").cuota_rows
    assert (row.number, row.cuotas, row.balance) == (1, 1, 0)


def test_no_cuota_row_is_dated_after_its_statement():
    [row] = statement(EXTRACASH, f"{LOAN}2021-10-20 prepayment 3000", of="2021-10").cuota_rows
    assert (row.date, row.number, row.cuotas) == (None, 2, 24)


def test_prepaying_all_that_is_left_ends_the_plan():
    left = extracash().schedule().lines[1].row.balance
    prepaid = extracash().prepay(day("2021-10-26"), left, shorter=True)
    assert prepaid.after.lines == ()
    with pytest.raises(InputError, match="is left to prepay"):
        extracash().prepay(day("2021-10-26"), left + 1, shorter=True)


def test_paying_ahead_keeps_the_cuota_and_ends_the_plan_sooner():
    """780.82 are left after the first cuota and 500 more."""
    rows = "2013-07-16 loan 1500 cuotas=6\n2013-08-15 payment 864.35"
    closed = statements("cencosud", rows, until="2013-11")
    shows(
        closed[1], cuotas="296.60", cuota_interest=rounded(Decimal("780.82") * growth("79.4", 31))
    )
    assert [len(s.cuota_rows) for s in closed] == [1, 1, 1, 1, 0]


@pytest.mark.parametrize(
    ("row", "cause"),
    [("purchase 100 cuotas=37", "at most 36 cuotas"), ("loan 100", "A loan is paid in cuotas")],
)
def test_a_plan_that_the_issuer_doesn_t_offer_is_refused(row, cause):
    with pytest.raises(InputError, match=cause):
        statement("cencosud", f"2013-07-01 {row}", of="2013-07")


@pytest.mark.parametrize(
    ("more", "cause"),
    [({"defer": 4}, "at most 3 months"), ({"first_due": "2021-09-14"}, "must come after")],
)
def test_a_schedule_that_the_issuer_doesn_t_offer_is_refused(more, cause):
    with pytest.raises(InputError, match=cause):
        extracash(**more)
