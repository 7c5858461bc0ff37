"""What one statement tells the next, and what a month starts from when none does."""

import datetime as dt
from decimal import Decimal

import pytest

from tarjeta_cli.audit.reading.walk import Walk
from tarjeta_cli.model.finding import Question, Range
from tarjeta_cli.model.needs import (
    CardValue,
    EarlierHistory,
    Missing,
    OpeningValue,
    PreviousStatement,
)
from tests.audit.free_card import (
    BOUGHT,
    FREE,
    METRO,
    PAID,
    POSTED,
    UNTOLD,
    Read,
    amount,
    april,
    evidence,
    march,
    may,
)
from tests.support.life_stories import statement

MARCH = PreviousStatement(dt.date(2025, 3, 20))
NO_PRICE = UNTOLD.replace("insurance: {amount: 0}\n", "")
CASH = "04-12,RETIRO,500,,,cash"
REFUND = "04-13,DEVOLUCION,-30,,,refund"


@pytest.mark.parametrize(
    ("previous", "rows", "figures", "need"),
    [
        (1000, PAID, {"full_payment": 600}, None),
        (1000, PAID, {}, MARCH),
        (1000, PAID, {"full_payment": 600, "overdue": 20}, MARCH),
        (1000, PAID, {"full_payment": 600, "minimum_payment": 31}, None),
        (1000, PAID, {"full_payment": 600, "minimum_payment": "31.01"}, MARCH),
        (1000, PAID, {"full_payment": 600, "minimum_payment": 50, "overdue": 0}, None),
        (1000, PAID, {"full_payment": 650}, Missing.EARLIER_MOVEMENTS),
        (1000, PAID, {"full_payment": 650, "minimum_payment": 80}, None),
        (1000, None, {}, Missing.MOVEMENTS),
        (None, PAID, {"full_payment": 600}, Missing.PREVIOUS_BALANCE),
        (0, METRO, {}, None),
    ],
)
def test_what_keeps_a_first_statement_from_leaving_an_exact_state(previous, rows, figures, need):
    lane = Read(april(previous, rows, interest=0, **figures)).lane
    assert (lane.need, lane.exact) == (need, need is None)
    assert (lane.last is None) == ("full_payment" not in figures)
    assert (lane.account is None) == (lane.last is None and need is not None)


@pytest.mark.parametrize(
    ("figures", "need"),
    [({}, CardValue("insurance")), ({"insurance": 5}, None), ({"full_payment": 200}, None)],
)
def test_a_charge_of_unknown_price_must_be_printed_or_be_in_a_total(figures, need):
    assert Read(april(0, METRO, interest=0, **figures), card=NO_PRICE).lane.need == need


@pytest.mark.parametrize(("paid", "need"), [(30, None), ("29.99", MARCH)])
def test_nothing_is_overdue_if_the_last_printed_minimum_was_paid(paid, need):
    first = march(interest=0, minimum_payment=30, full_payment=1040)
    owed = 1100 - Decimal(paid)
    second = april(1100, f"04-10,PAGO,-{paid}", interest=0, full_payment=owed, minimum_payment=55)
    assert Read(first, second).lane.need == need


@pytest.mark.parametrize(
    ("bought", "minimum", "need"), [(3500, 100, None), (3500, None, MARCH), (500, 30, MARCH)]
)
def test_only_a_minimum_that_is_a_share_rules_out_an_adjustment(bought, minimum, need):
    rows = f"04-01,METRO,{bought}; 04-10,PAGO,-900"
    actual = april(1000, rows, interest=0, full_payment=bought + 100, minimum_payment=minimum)
    assert Read(actual, card=POSTED).lane.need == need


@pytest.mark.parametrize(
    ("card", "row", "figures", "need"),
    [
        (FREE, "PAGO,-400", {}, None),
        (FREE, "PREPAGO,-400,,,prepayment", {}, MARCH),
        (POSTED, "PAGO,-400", {"interest": 5}, MARCH),
        (POSTED, "PAGO,-400", {"interest": 5, "interest_if_total": 0}, None),
    ],
    ids=["a credit", "or a plan's", "waivable interest", "that is printed"],
)
def test_a_credit_that_is_printed_as_nothing_may_be_of_another_size(card, row, figures, need):
    actual = april(0, f"{METRO}; 04-10,{row}", full_payment=0, **figures)
    assert Read(actual, card=card).lane.need == need


@pytest.mark.parametrize(
    ("rows", "figures", "least", "most"),
    [
        (f"{METRO};{PAID}", {}, 0, 600),
        (f"{METRO};{PAID};{CASH}", {}, 100, 1100),
        (f"{METRO};{PAID};{CASH};{REFUND}; 04-14,EXTORNO COMISION,-5,,,reversal", {}, 65, 1100),
        (f"04-10,PAGO,-1200;{CASH}", {}, 0, 300),
        (f"{METRO}; 04-10,PAGO,-1000", {}, None, None),
    ],
)
def test_cash_is_at_most_the_unpaid_balance_and_the_new_cash(rows, figures, least, most):
    lane = Read(april(1000, rows, interest=0, **figures)).lane
    assert (lane.cash, lane.most_cash) == (most and Range(least, most), most)


def test_later_months_keep_the_bound_on_old_cash_without_a_new_range():
    first = april(1000, f"{METRO};{PAID}", full_payment=800)
    read = Read(first, may(800, "05-10,PAGO,-100", full_payment=700))
    assert (read.month.cash, read.draft.cash_is_known) == (Range(0, 600), False)
    assert (read.lane.cash, read.lane.most_cash) == (None, 600)


@pytest.mark.parametrize(
    ("rows", "figures", "cash", "most"),
    [
        (PAID, {}, None, None),
        (None, {"payments": 400, "purchases": 0}, Range(0, 300), 300),
        ("", {"cash_capital": 300}, None, None),
        ("", {"cash_capital": 250}, Range(250, 250), None),
        (None, {"purchases": 5, "cash_capital": 300}, Range(300, 300), None),
    ],
)
def test_known_cash_stays_known_while_the_days_are(rows, figures, cash, most):
    first = march("03-01,TIENDA,700; 03-02,RETIRO,300,,,cash")
    lane = Read(first, april(1000, rows, fees=0, **figures)).lane
    assert (lane.cash, lane.most_cash) == (cash, most)


@pytest.mark.parametrize(
    ("figures", "unknown"),
    [
        ({"interest": 0, "full_payment": 200}, False),
        ({"full_payment": 200}, True),
        ({"interest": 0}, True),
        ({"interest": 0, "full_payment": 250}, True),
        ({"cuotas": 0}, False),
        ({"cuotas": "0.01"}, True),
        ({"cuotas": 0, "purchases": 250}, True),
    ],
)
def test_a_statement_rules_out_plans_by_its_cuotas_or_by_its_sum(figures, unknown):
    assert Read(april(0, METRO, **figures)).lane.unknown_plans == unknown


@pytest.mark.parametrize(("figures", "unknown"), [({}, True), ({"balance": 209}, False)])
def test_a_total_whose_interest_was_fitted_rules_out_no_plan(figures, unknown):
    actual = april(0, METRO, interest=9, full_payment=203, **figures)
    assert Read(actual, card=POSTED).lane.unknown_plans == unknown


@pytest.mark.parametrize(
    ("card", "before", "cuotas", "unknown"),
    [
        (UNTOLD, None, 200, False),
        (UNTOLD, None, "200.01", True),
        (FREE, None, "190.01", True),
        (UNTOLD, 8, 194, False),
        (UNTOLD, 8, "194.01", True),
        (UNTOLD, "0.50", "190.26", True),
    ],
    ids=range(6),
)
def test_cuotas_a_twentieth_above_ours_may_be_of_another_method(card, before, cuotas, unknown):
    # Ours is 190. What is left after a month of unexplained cuotas must be under half of them.
    first = statement("03", 0, {"cuotas": before, "full_payment": before or 0}, "")
    second = april(before or 0, "04-01,TV,1140,6,0", cuotas=cuotas)
    assert Read(first, second, card=card).lane.unknown_plans == unknown


@pytest.mark.parametrize(
    ("rows", "figures", "plans"),
    [
        ("04-10,PAGO,-500", {}, 1),
        (None, {"payments": 200, "purchases": 0}, 1),
        (None, {"payments": 500, "purchases": 0}, 0),
    ],
)
def test_a_plan_that_was_paid_ahead_on_an_unknown_day_is_lost(rows, figures, plans):
    first = march("03-01,TV,1200,6,0", cuotas=200, full_payment=200)
    lane = Read(first, april(200, rows, fees=0, **figures)).lane
    assert len(lane.account.plans) == plans
    assert lane.unknown_plans == (rows is None)


@pytest.mark.parametrize(("minimum", "unexplained"), [(30, 0), (31, 1), (29, 1), (32, 0)])
def test_a_minimum_that_is_one_unit_off_leaves_that_unit_in_doubt(minimum, unexplained):
    read = Read(march(minimum_payment=minimum), card=FREE + "minimum: {unit: 1}")
    assert read.lane.unexplained == unexplained


@pytest.mark.parametrize(
    ("cuotas", "paid", "unexplained"),
    [(50, "79.99", 30), (50, 20, 20), (50, 80, 0), ("0.50", 20, 20), (0, 20, 0), (50, None, 0)],
)
def test_a_part_of_a_minimum_with_unknown_cuotas_may_have_left_capital(cuotas, paid, unexplained):
    first = march(cuotas=cuotas, full_payment=1000 + Decimal(cuotas))
    second = april(None, f"04-10,PAGO,-{paid}" * bool(paid), fees=0)
    assert Read(first, second).draft.unexplained_before == unexplained


def test_cuotas_that_were_billed_short_are_unexplained():
    first = march("03-01,TV,1200,6,0", cuotas=180, full_payment=180)
    assert Read(first, april(180, "", fees=0)).draft.unexplained_before == 20


def opening(figures):
    return FREE + f"opening: {{closing_date: 2025-03-20, {figures}}}\n"


@pytest.mark.parametrize(
    ("figures", "cash", "held_back"),
    [
        ("revolving_capital: 1000, deferred_interest: 0", Range(0, 1000), 0),
        ("capital: 1000", None, 1000),
        ("capital: 1000, purchases: 170, refunds: 30, cash: 50", None, 250),
        (
            "revolving_capital: 1000, deferred_interest: 0, previous_balance: 80, payments: 80",
            None,
            0,
        ),
        (
            "revolving_capital: 1000, deferred_interest: 0, previous_balance: 80, payments: 79.99",
            Range(0, 1000),
            0,
        ),
    ],
)
def test_an_opening_is_exact_but_for_what_it_leaves_unsaid(figures, cash, held_back):
    month = Read(april(None, PAID, fees=0), card=opening(figures)).month
    assert (month.cash, month.held_back, month.is_lone) == (cash, held_back, False)
    assert (month.need == OpeningValue("cash_capital")) == bool(cash)


def test_a_month_with_no_statement_and_no_rows_loses_the_state():
    walk = Walk(evidence(march()), {})
    [draft] = walk.drafts(None)
    walk = Walk(walk.evidence, {})
    assert len(list(walk.drafts(draft.month.terms.cycle + 1))) == 1
    lane = walk.lanes["PEN"]
    assert (lane.account, lane.last, lane.exact, lane.unknown_plans) == (None, None, False, True)


@pytest.mark.parametrize(
    ("first", "files"),
    [([march()], {"own": BOUGHT}), ([], {"card": opening("capital: 1000")})],
    ids=["records", "an opening"],
)
def test_for_a_holder_who_keeps_records_a_month_with_no_rows_had_none(first, files):
    read = Read(*first, may(1000, fees=0), **files)
    assert [draft.month.actual is None for draft in read.drafts[-2:]] == [True, False]
    assert (read.month.is_lone, read.month.need, read.draft.given) == (False, None, set())


def test_a_month_that_is_only_computed_does_not_make_the_state_exact():
    first = march(interest=0, full_payment=1040)
    read = Read(first, may(None, fees=0), own=f"{BOUGHT};{PAID}")
    assert (bool(read.month.pasts), read.month.need) == (True, Missing.EARLIER_MOVEMENTS)


def test_with_nothing_printed_nothing_is_read():
    assert list(Walk(evidence(own=BOUGHT), {}).drafts(None)) == []


@pytest.mark.parametrize(
    ("own", "previous", "from_zero"), [(METRO, 0, True), (METRO, 500, False), (None, 0, False)]
)
def test_the_holders_rows_start_from_zero_unless_a_statement_belies_it(own, previous, from_zero):
    read = Read(april(previous, fees=0), own=own)
    assert read.walk.from_zero == from_zero
    assert ("previous_balance" in read.draft.given) != from_zero
    assert (read.month.need == EarlierHistory(MARCH.closing, 500, 0)) == bool(previous)


@pytest.mark.parametrize(
    ("own", "figures", "is_asked"),
    [
        (METRO, {"full_payment": "200.50", "minimum_payment": 40}, True),
        (METRO, {"full_payment": "199.50", "minimum_payment": 40}, False),
        (METRO, {"full_payment": 250, "minimum_payment": 80}, False),
        (METRO, {"full_payment": 250}, False),
        (f"{METRO}; 04-10,PAGO,-50", {"interest": "0.50"}, True),
        (f"{METRO}; 04-10,PAGO,-50", {"interest": 0}, False),
        (f"{METRO}; 04-10,PAGO,-50", {"interest": 5, "full_payment": 155}, False),
        (f"{METRO}; 04-10,PAGO,-50", {"interest": 5, "previous_balance": 0}, False),
        (f"{BOUGHT}; 04-10,PAGO,-1000", {"interest": 5}, False),
        (f"{BOUGHT}; 04-10,PAGO,-1000.01", {"interest": 5}, True),
        (f"{BOUGHT};{PAID}", {"interest": 0, "full_payment": 675, "minimum_payment": 40}, False),
        (
            f"{BOUGHT};{PAID}",
            {"interest": "0.50", "full_payment": 675, "minimum_payment": 40},
            True,
        ),
    ],
)
def test_the_signs_of_a_debt_before_the_holders_rows(own, figures, is_asked):
    read = Read(april(None, **figures), own=own)
    assert (Question.EARLIER_DEBT in [asked for *_figure, asked in read.mismatches]) == is_asked


def test_a_statement_that_was_read_proves_the_start():
    read = Read(march(), april(None, interest=5), own=f"{BOUGHT}; 04-10,PAGO,-1000.01")
    assert (read.mismatches, read.walk.from_zero) == ([], True)


@pytest.mark.parametrize(
    ("rows", "figures", "previous", "is_open"),
    [
        (PAID, {"full_payment": 600}, 1000, False),
        (None, {"full_payment": 600, "payments": 400}, 1000, False),
        (None, {"full_payment": 600}, 600, True),
        (METRO, {"full_payment": 150}, 0, False),
        (PAID, {}, 0, True),
    ],
)
def test_a_total_implies_the_previous_balance_but_not_its_cash(rows, figures, previous, is_open):
    read = Read(april(None, rows, interest=0, **figures))
    assert (read.billed["previous_balance"], "interest" in read.month.open) == (previous, is_open)
    assert not read.draft.cash_is_known


@pytest.mark.parametrize(("opens", "is_asked"), [(1000, False), (1030, False), (970, True)])
def test_a_bank_may_carry_either_of_its_totals(opens, is_asked):
    first = march(interest=30, interest_if_total=0)
    read = Read(first, april(opens, PAID, fees=0), card=POSTED.replace("posted", "projected"))
    assert read.mismatches == [("previous_balance", 1000, Question.LINK_MISTYPED)] * is_asked


@pytest.mark.parametrize(
    ("first", "second", "question"),
    [
        (True, True, None),
        (True, False, Question.LINK_MISTYPED),
        (False, True, Question.LINK_MISTYPED),
    ],
)
def test_a_broken_link_is_the_banks_only_between_two_of_its_files(first, second, question):
    read = Read(march(proved=first), april(1050, PAID, fees=0, proved=second))
    assert read.mismatches == [("previous_balance", 1000, question)]


@pytest.mark.parametrize(("opens", "is_lone"), [("1000.05", False), ("1000.06", True)])
def test_a_link_holds_within_the_tolerance(opens, is_lone):
    read = Read(march(), april(opens, PAID, fees=0), tolerance="0.05")
    assert (read.month.is_lone, bool(read.mismatches)) == (is_lone, is_lone)


@pytest.mark.parametrize(
    ("month", "before", "card", "may_move"),
    [
        (3, None, UNTOLD, True),
        (6, None, UNTOLD, True),
        (8, None, UNTOLD, False),
        (3, "2025-03-15", UNTOLD, False),
        (3, None, FREE, False),
    ],
    ids=["saturday", "sunday", "friday", "printed", "published"],
)
def test_a_due_date_may_move_from_a_weekend_if_nothing_tells(month, before, card, may_move):
    first = statement(f"0{month - 1}", 0, {"fees": 0, "due_date": before}, "")
    read = Read(first, statement(f"0{month}", 0, {"fees": 0}, ""), card=card)
    assert read.month.due_may_move == may_move


@pytest.mark.parametrize(("rule", "used"), [("before_share", [1300]), ("on_top", None)])
def test_dollars_see_the_debt_in_soles_only_if_the_line_counts_first(rule, used):
    dollars = statement("03", 0, {"currency": "USD", "fees": 0})
    card = FREE + f"minimum: {{over_line: {rule}}}"
    soles, other = Read(march(cuota_capital=300), dollars, card=card).drafts
    beside = other.month.beside
    assert (beside and [row.amount for row in beside.rows]) == used
    assert soles.month.beside.currency == "USD"
    assert Read(march(), card=card).month.beside is None


@pytest.mark.parametrize(
    ("previous", "rows", "figures", "may_owe"),
    [
        (0, METRO, {"cuotas": 5}, True),
        (0, METRO, {}, True),
        (0, METRO, {"cuotas": 0}, False),
        (0, None, {"cuotas": 0, "purchases": 200}, True),
        (400, PAID, {"cuotas": 0}, False),
        ("399.99", PAID, {"cuotas": 0}, True),
    ],
)
def test_a_first_statement_may_owe_more_in_plans(previous, rows, figures, may_owe):
    assert Read(april(previous, rows, fees=0, **figures)).month.may_owe_more == may_owe


@pytest.mark.parametrize(("rate", "failures"), [("", 1), ("purchase: 50, ", 0)])
def test_a_closing_that_nothing_prints_fails_without_its_rate(rate, failures):
    card = UNTOLD.replace("purchase: 0, ", rate)
    read = Read(may(None, fees=0), own=f"{BOUGHT};{PAID}", card=card)
    assert list(read.walk.failures) == [dt.date(2025, 4, 20)] * failures


@pytest.mark.parametrize(
    ("row", "unpriced"),
    [
        ("COMISION X,0.50,,,fee", "0.50"),
        ("COMISION X,0,,,fee", None),
        ("SEGURO,5,,,insurance", None),
    ],
)
def test_a_fee_with_no_price_counts_as_it_stands(row, unpriced):
    fees = Read(april(0, f"{METRO}; 04-05,{row}", interest=0)).draft.unpriced_fees
    assert [fee.amount for fee in fees] == [amount(unpriced)] * bool(unpriced)


def test_the_rules_that_totals_show_are_handed_on_but_no_stand_in():
    card = UNTOLD.replace(", cuotas: 0", "").replace("purchase: 0, cash: 0", "")
    actual = april(0, "04-01,METRO,2400", interest=0, full_payment=2400, minimum_payment=100)
    assert Read(actual, card=card).lane.settings == {"minimum.divisor": 24}


@pytest.mark.parametrize(("more", "may_be_late"), [(0, False), ("0.50", True), ("-0.50", False)])
def test_a_surplus_in_a_lone_total_may_be_the_price_of_lateness(more, may_be_late):
    card = FREE.replace("cuotas: 0", "moratory: 9").replace("cencosud", "peru")
    read = Read(april(1000, PAID, interest=0, full_payment=600 + Decimal(more)), card=card)
    dues = {debt.due for past in read.month.pasts for debt in past.debts if debt.due}
    assert (min(dues) < MARCH.closing) == may_be_late


@pytest.mark.parametrize(
    ("previous", "rows", "figures", "held_back", "need"),
    [
        (
            0,
            None,
            {"purchases": 170, "refunds": 30, "cash": 50, "full_payment": 220},
            250,
            Missing.EARLIER_MOVEMENTS,
        ),
        (1000, f"{METRO};{PAID}", {"full_payment": 800}, 0, None),
        (1000, f"{METRO};{REFUND}; 04-14,PAGO,-1000", {"full_payment": 170}, 200, MARCH),
        (-100, f"{METRO};{REFUND}", {"full_payment": 70}, 0, None),
    ],
    ids=["no days", "days", "a refund beside an unknown debt", "or beside none"],
)
def test_the_use_whose_interest_is_unknown_is_handed_on(previous, rows, figures, held_back, need):
    lane = Read(april(previous, rows, **figures)).lane
    assert (lane.held_back, lane.need) == (held_back, need)


@pytest.mark.parametrize(("opens", "is_whole"), [(1000, True), (1100, False)])
def test_a_broken_link_leaves_the_later_months_without_their_whole_past(opens, is_whole):
    second = april(opens, PAID, interest=0, full_payment=opens - 400)
    read = Read(march(), second, may(None, "", fees=0), own=f"{BOUGHT};{PAID}")
    assert read.draft.has_whole_past == is_whole


@pytest.mark.parametrize(("total", "plans"), [(200, 1), (None, 0)])
def test_plans_outlive_a_broken_link_only_after_a_printed_total(total, plans):
    first = march("03-01,TV,1200,6,0", cuotas=200, full_payment=total)
    draft = Read(first, april(777, PAID, fees=0)).draft
    assert (len(draft.opening.plans), draft.unknown_plans) == (plans, not plans)


def test_the_reading_starts_in_the_cycle_in_which_the_first_purchase_was_posted():
    read = Read(march("02-22,TIENDA,1000"), own="02-20,TIENDA,1000")
    assert [draft.month.terms.closing for draft in read.drafts] == [MARCH.closing]


def test_rows_after_an_opening_do_not_start_from_zero():
    assert not Read(april(None, fees=0), own=PAID, card=opening("capital: 1000")).walk.from_zero
