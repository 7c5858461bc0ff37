"""Verdicts on totals, cuotas and the law, on both sides of each of their limits."""

import datetime as dt
from decimal import Decimal

import pytest

from tarjeta_cli.audit.law.caps import cap_on
from tarjeta_cli.audit.law.charges import check_charges, itf_is_lawful
from tarjeta_cli.audit.law.minimum import check_least_minimum
from tarjeta_cli.audit.matching import Matching
from tarjeta_cli.audit.records import may_wait
from tarjeta_cli.audit.run import judge
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Question, Range, Status, Subject
from tarjeta_cli.model.needs import CardValue, Missing
from tarjeta_cli.model.transaction import Kind, Transaction
from tests.audit.conftest import Audited
from tests.audit.free_card import (
    BOUGHT,
    FREE,
    INSURED,
    METRO,
    PAID,
    UNTOLD,
    Read,
    april,
    evidence,
    march,
    may,
    plus,
)
from tests.support.carried_debt import TOLD
from tests.support.life_stories import statement

LINES = {"interest": 0, "fees": 0, "insurance": 0, "cuotas": 0}
MONTHLY = UNTOLD + "cuotas: {periods: monthly}\nconfirmed: [cuotas]\n"


def judged(*statements, **files):
    return Audited(judge(evidence(*statements, **files).history).audit)


def subjects(result):
    return [finding.subject for finding in result.findings]


def row(day, kind=Kind.PURCHASE, amount=5, words=""):
    return Transaction(
        dt.date(2025, 4, 20) + dt.timedelta(day), kind, Decimal(amount), "PEN", words
    )


@pytest.mark.parametrize(("days", "waits"), [(2, True), (3, False)])
def test_a_purchase_of_the_last_three_days_may_wait(days, waits):
    assert may_wait(row(-days), Read(april(0, fees=0)).month.terms) == waits


@pytest.mark.parametrize(
    ("own", "listed", "months"),
    [
        (None, BOUGHT, []),
        (f"{BOUGHT};{PAID}", None, [3, 4]),
        ("02-01,PAN,5", None, [2]),
        ("02-20,TIENDA,1000", "02-22,TIENDA,1000", [3]),
    ],
)
def test_the_cycles_that_the_holders_records_cover(own, listed, months):
    found = evidence(march(listed), own=own)
    assert [
        found.history.calendar.closing(cycle).month for cycle in found.records.covered
    ] == months


def test_after_an_opening_the_records_cover_every_cycle_up_to_their_last():
    card = FREE + "opening: {closing_date: 2025-02-20, capital: 0}\n"
    assert len(evidence(own=METRO, card=card).records.covered) == 2


def test_a_days_payments_are_summed_apart_from_its_purchases():
    ours = [row(0, Kind.PAYMENT, 100), row(0, Kind.PAYMENT, 500), row(0, amount=7)]
    theirs = [row(1, Kind.PAYMENT, 250), row(1, Kind.PAYMENT, 350), row(1, amount=33)]
    assert Matching(ours, theirs, range(3)).own_left == [2]


@pytest.mark.parametrize(("nearer", "is_found"), [(63, True), (64, False)])
def test_the_shop_is_sought_among_64_equal_rows_that_are_not_too_early(nearer, is_found):
    theirs = [*[row(-9)] * 70, *[row(0)] * nearer, row(1, words="ZARA")]
    assert (len(theirs) - 1 in Matching([row(0, words="ZARA")], theirs, [0]).pairs) == is_found


def test_a_row_that_is_too_early_for_the_banks_does_not_use_one_up():
    assert Matching([row(-30), row(0), row(6)], [row(6), row(12)], range(3)).pairs == {0: 1, 1: 2}


@pytest.mark.parametrize(
    ("printed", "is_lawful"), [("0.10", True), ("0.05", True), ("0.15", False), ("0.07", False)]
)
def test_itf_is_lawful_up_to_its_rate_in_steps_of_five_cents(printed, is_lawful):
    terms = Read(april(0, fees=0)).month.terms
    assert itf_is_lawful(Decimal(printed), Decimal("0.10"), terms) == is_lawful


def test_before_the_law_there_is_no_cap_to_be_sure_of():
    assert cap_on("purchase", dt.date(2021, 5, 9), Read(april(0, fees=0)).month.terms) == (
        None,
        False,
    )


def above_the_cap(result):
    return [f.field for f in result.findings if f.subject is Subject.RATE_CAP]


def test_a_rate_that_interest_was_computed_with_is_held_to_the_cap():
    actual = april(0, "04-01,RETIRO,1000,,,cash", fees=0)
    assert above_the_cap(judged(actual, card=TOLD.replace("110", "150"))) == ["rates.cash"]


@pytest.mark.parametrize(("interest", "fields"), [(5, ["rates.purchase"]), (0, [])])
def test_interest_that_no_debt_explains_was_still_billed_under_the_cards_rate(interest, fields):
    result = judged(april(0, "", interest=interest), card=TOLD.replace("80", "150"))
    assert above_the_cap(result) == fields


def test_a_profiles_example_of_a_rate_is_not_held_to_the_cap():
    # It is 116% for cash, and the cap 112.98%.
    card = "extends: cencosud\nclosing_day: 20\ndue_day: 15\n"
    assert above_the_cap(judged(april(0, "04-01,RETIRO,1000,,,cash", fees=0), card=card)) == []


@pytest.mark.parametrize(("rate", "is_open"), [(0, False), (50, True)])
def test_only_a_rate_of_nothing_needs_no_cap(rate, is_open):
    result = judged(april(0, "", currency="USD", fees=0, rates={"purchase": rate}))
    assert ("rates.purchase" in result.needs) == is_open


def test_a_rate_on_the_holders_own_plan_is_held_to_the_cap_but_no_stand_in_is():
    card = UNTOLD.replace("purchase: 0, cash: 0, cuotas: 0", "")
    assert above_the_cap(judged(april(0, "04-01,TV,1200,6,150", fees=0), card=card)) == [
        "rates.cuotas"
    ]
    assert above_the_cap(judged(april(0, "04-01,TV,1200,6", fees=0), card=card)) == []


@pytest.mark.parametrize(
    ("fee", "is_named"),
    [
        ("COMISION POR DISPOSICION DE EFECTIVO,0.50", True),
        ("COMISION POR DISPOSICION DE EFECTIVO,0", False),
    ],
)
def test_a_cash_fee_of_nothing_breaks_no_law(fee, is_named):
    card = UNTOLD.replace("cash: null", "cash: {percent: 1}")
    actual = april(0, f"04-01,RETIRO,50,,,cash; 04-01,{fee},,,fee", interest=0)
    assert (Subject.FORBIDDEN in subjects(judged(actual, card=card))) == is_named


@pytest.mark.parametrize(("fee", "is_early"), [("0.50", True), (0, False)])
def test_a_membership_of_nothing_is_not_early(fee, is_early):
    actual = april(0, f"04-01,MEMBRESIA ANUAL,{fee},,,fee", interest=0)
    result = judged(actual, card=FREE + "card_opened: 2025-01-01\n")
    assert (Subject.EARLY_MEMBERSHIP in subjects(result)) == is_early


@pytest.mark.parametrize(
    ("more", "figures", "question"),
    [
        ("0.50", LINES, None),
        ("-0.50", LINES, Question.PARTS_MISTYPED),
        ("0.50", LINES | {"fees": None}, Question.UNTYPED_LINE),
    ],
)
def test_a_surplus_that_both_totals_carry_is_the_banks_if_every_line_is_typed(
    more, figures, question
):
    totals = {"full_payment": plus(600, more), "minimum_payment": plus(30, more)}
    finding = judged(march(), april(1000, PAID, **totals, **figures)).findings[0]
    assert (finding.field, finding.question) == ("full_payment", question)


def test_a_total_may_have_less_of_cuotas_than_an_assumed_method_gives():
    actual = april(0, "04-01,TV,1200,6,0", interest=0, full_payment=150, minimum_payment=150)
    result = judged(actual, card=UNTOLD)
    assert result.findings == []


@pytest.mark.parametrize(
    ("figures", "question"),
    [
        ({"minimum_payment": "30.50"}, None),
        ({"minimum_payment": 30}, Question.PARTS_MISTYPED),
        ({}, Question.PARTS_MISTYPED),
        ({"proved": True}, None),
    ],
)
def test_an_overdue_amount_is_the_banks_if_its_minimum_has_it(figures, question):
    second = april(1000, PAID, overdue="0.50", full_payment=600, **LINES, **figures)
    finding = judged(march(), second).finding
    assert (finding.field, finding.question, finding.cost) == ("overdue", question, 0)


@pytest.mark.parametrize(
    ("line", "price", "minimum", "is_open"),
    [(1000, 1200, 1200, True), (1000, 1200, 1245, False), (1200, 1200, 345, False)],
)
def test_future_cuotas_may_count_toward_the_line(line, price, minimum, is_open):
    actual = april(
        0,
        f"04-01,TV,{price},6,0",
        **LINES | {"cuotas": 200},
        minimum_payment=minimum,
        full_payment=200,
    )
    result = judged(actual, card=FREE + f"credit_line: {line}\nminimum: {{over_line: none}}\n")
    assert (result.needs.get("minimum_payment") == CardValue("minimum.over_line")) == is_open


@pytest.mark.parametrize(
    ("line", "minimum", "is_doubted"), [(1250, 145, False), (1249, 145, True), (1249, 15, False)]
)
def test_a_higher_minimum_from_four_fifths_of_the_line_rests_on_its_rule(line, minimum, is_doubted):
    second = april(
        1000, f"04-01,METRO,400;{PAID}", full_payment=1000, minimum_payment=minimum, **LINES
    )
    finding = judged(march(), second, card=FREE + f"credit_line: {line}\n").finding
    assert ("minimum.over_line" in finding.to_confirm) == is_doubted


@pytest.mark.parametrize(
    ("capital", "is_open"), [(102, True), (98, True), ("102.01", False), ("97.99", False)]
)
def test_with_no_days_the_minimums_capital_may_be_a_fiftieth_off(capital, is_open):
    figures = {"minimum_capital": capital, "minimum_payment": capital, "full_payment": 3600}
    result = judged(april(0, purchases=3600, **figures, **LINES))
    assert (result.needs.get("minimum_capital") is Missing.MOVEMENTS) == is_open


@pytest.mark.parametrize(
    ("more", "lone", "figures", "severity"),
    [
        ("0.50", True, {}, "review"),
        ("0.01", True, {}, "review"),
        ("0.51", True, {}, "error"),
        ("0.50", False, {}, "error"),
        ("0.50", True, {"proved": True}, "error"),
    ],
)
def test_an_unknown_past_can_move_a_typed_total_by_fifty_cents(more, lone, figures, severity):
    first = statement(
        "03", 500, {"full_payment": 1000, **LINES}, "03-01,TIENDA,1000; 03-10,PAGO,-500"
    )
    totals = {"full_payment": plus(600, more), "minimum_payment": plus(30, more)}
    second = april(1000, PAID, **totals, **LINES, **figures)
    result = judged(first, second) if lone else judged(march(), second, own=f"{BOUGHT};{PAID}")
    assert (result.finding.field, result.finding.severity) == ("full_payment", severity)


def plan(number=1, **more):
    row = {"date": "2025-04-01", "amount": 1200, "number": f"{number} of 6", "tea": 0}
    return row | {"cuota": 200} | more


@pytest.mark.parametrize(("tea", "question"), [(12, Question.MONTHLY_RATE), ("12.01", None)])
def test_a_rate_of_up_to_twelve_may_be_a_monthly_one(tea, question):
    # At 12% a month the cuota is 291.87.
    result = judged(april(0, "", cuota_rows=[plan(tea=tea, cuota="291.87")]), card=MONTHLY)
    assert result.finding.question == question


@pytest.mark.parametrize(("cuotas", "question"), [(220, None), ("220.01", Question.RECORDS_SHORT)])
def test_cuotas_over_a_tenth_above_the_holders_plans_may_be_another_plan(cuotas, question):
    result = judged(april(0, cuotas=cuotas), own="04-01,TV,1200,6,0", card=MONTHLY)
    assert result.finding.question == question
    assert (result.finding.subject, result.marks["cuotas"]) == (Subject.FIGURE, "differs 200.00")


def test_a_row_is_named_as_printed_and_its_sums_follow_it():
    line = plan(cuota=206, interest=6, description="TELE")
    actual = april(0, "04-01,TV,1200,6,0", cuotas=206, cuota_interest=6, cuota_rows=[line])
    result = judged(actual, card=MONTHLY)
    assert (result.finding.subject, result.finding.all_interest) == (Subject.CUOTA, True)
    assert result.marks["1/6 TELE"] == "differs 200.00"
    assert (result.marks["cuotas"], result.marks["cuota_interest"]) == (
        "follows 200.00",
        "follows 0.00",
    )


@pytest.mark.parametrize(
    ("more", "cuota", "question"),
    [
        ({"amount": 2100}, 200, None),
        ({"amount": 120}, 200, Question.ROW_MISTYPED),
        ({"amount": "1200.24"}, "200.07", Question.ROW_MISTYPED),
        ({"amount": 130}, 200, None),
    ],
)
def test_only_a_cuota_that_is_too_high_is_put_down_to_a_slip_in_its_price(more, cuota, question):
    result = judged(april(0, "", cuota_rows=[plan(cuota=cuota, **more)]), card=MONTHLY)
    assert result.finding.question == question


@pytest.mark.parametrize(
    ("other", "paid", "total", "severities"),
    [
        ("", 1000, 200, ["error"]),
        ("; 03-02,RADIO,60,6,0", 1000, 210, ["review"]),
        ("", 1000, None, []),
    ],
    ids=["alone", "beside another plan", "no total"],
)
def test_a_plan_that_was_paid_off_and_is_still_billed(other, paid, total, severities):
    due = 210 if other else 200
    first = march("03-01,TV,1200,6,0" + other, cuotas=due, full_payment=due)
    lines = [
        plan(2, date="2025-03-01"),
        *[plan(2, date="2025-03-02", amount=60, cuota=10)] * bool(other),
    ]
    rows = f"04-10,PAGO,-{due}; 04-11,CANCELACION,-{paid},,,plan_cancellation"
    second = april(due, rows, interest=0, cuotas=due, full_payment=total, cuota_rows=lines)
    ended = [f for f in judged(first, second).findings if f.subject is Subject.ENDED_PLAN]
    assert [(f.severity, f.cost, f.may_cost_more) for f in ended] == [
        (s, 1000, True) for s in severities
    ]


def test_a_summary_of_cuotas_beside_unknown_days_is_only_bounded_unless_it_is_nothing():
    first = march("03-01,TV,1200,6,0", cuotas=200, full_payment=200)
    assert judged(april(0, purchases=200, cuotas=0)).marks["cuotas"] == "matches"
    result = judged(first, may(200, payments=200, cuotas=150))
    assert result.ranges["cuotas"] == Range(0, None)


def test_a_lost_credit_costs_its_amount():
    first = march(f"{BOUGHT}; 03-10,PAGO,-1050", full_payment=-50)
    finding = judged(first, april(0, METRO, full_payment=200, **LINES)).finding
    assert (finding.question, finding.cost) == (Question.CREDIT_PAID_OUT, 50)


def test_a_sum_of_payments_that_is_typed_too_low_costs_nothing():
    result = judged(march(None), april(1000, payments=350), own=f"{BOUGHT};{PAID}")
    assert (result.finding.question, result.finding.cost) == (Question.ROW_MISTYPED, 0)


def test_a_charge_that_was_billed_twice_takes_its_desgravamen_with_it():
    # A debt of 200 for the last 20 of 31 days is 129.03 on average, and 1% of that is 1.29.
    card = UNTOLD.replace("amount: 0", "percent: 1")
    actual = april(0, f"{METRO};{METRO}", insurance="2.58", interest=0)
    result = judged(actual, own=METRO, card=card)
    assert (result.finding.cost, result.marks["insurance"]) == (Decimal("201.29"), "follows 1.29")


def test_no_past_moves_a_desgravamen_that_is_no_rate():
    assert judged(april(1000, PAID, insurance="8.20"), card=INSURED).finding.severity == "error"


def tally_of(actual):
    month = Read(actual).month
    return Tally(month.actual, month.terms, Decimal(0), [])


@pytest.mark.parametrize(
    ("status", "cost"), [(Status.FOLLOWS, 0), (Status.MATCHES, 45), (None, 45)]
)
def test_a_penalty_that_came_of_another_fault_is_not_counted_again(status, cost):
    tally = tally_of(april(1000, "", penalty=45))
    if status:
        tally.mark(Figure.PENALTY, Decimal(0), status)
    check_charges(tally)
    assert [(f.subject, f.cost) for f in tally.findings] == [(Subject.PENALTY, cost)]


@pytest.mark.parametrize(
    ("basis", "severity", "is_cited"),
    [
        ([], "error", False),
        (["revolving.method"], "error", True),
        (["fees.membership"], "review", False),
    ],
)
def test_only_a_rule_that_is_sure_is_cited(basis, severity, is_cited):
    tally = tally_of(april(0, "", fees=5))
    tally.report(tally.finding(Subject.FIGURE, Figure.FEES, Decimal(0), Decimal(5)), basis)
    assert [(f.severity, bool(f.rule)) for f in tally.findings] == [(severity, is_cited)]


@pytest.mark.parametrize(("total", "is_short"), [(25, False), (26, True)])
def test_a_minimum_that_asks_for_the_whole_total_is_never_too_low(total, is_short):
    card = FREE + "minimum: {floor: {PEN: 25}}\n"
    tally = tally_of(april(0, METRO, minimum_payment=25))
    tally.matches(Figure.MINIMUM_PAYMENT)
    ours = Read(april(0, METRO, minimum_payment=25), card=card).draft.run.statement
    check_least_minimum(ours._replace(figures={**ours.figures, "full_payment": total}), tally)
    assert subjects(tally) == [Subject.LEAST_MINIMUM] * is_short


def test_a_plans_own_rate_is_no_example_and_a_later_cap_that_stands_in_is_no_rate():
    card = "extends: cencosud\nclosing_day: 20\ndue_day: 15\n"
    own = judged(april(0, "04-01,TV,1200,6,150", fees=0), card=card)
    assert above_the_cap(own) == ["rates.cuotas"]
    # May's cap of 115.14% stands in for a plan of April, whose cap is 112.98%.
    card = card.replace("cencosud", "peru")
    assert above_the_cap(judged(may(0, "04-25,TV,1200,6", fees=0), card=card)) == []


@pytest.mark.parametrize(
    ("fees", "proved", "own"), [(55, False, 10), (55, True, 55), (56, False, 56)]
)
def test_a_typed_line_of_fees_may_hold_a_penalty_that_the_rows_name(fees, proved, own):
    rows = "04-16,COMISION X,10,,,fee; 04-16,PENALIDAD,45,,,penalty"
    assert Read(april(0, rows, fees=fees, proved=proved)).month.printed["fees"] == own


def test_a_small_plan_of_the_holders_may_lack_a_smaller_one():
    result = judged(april(0, cuotas="1.50"), own="04-01,PAN,6,6,0", card=MONTHLY)
    assert result.finding.question is Question.RECORDS_SHORT


def test_a_cuota_within_the_tolerance_of_its_only_value_is_matched():
    history = evidence(april(0, "", cuota_rows=[plan(cuota="200.03")]), card=MONTHLY).history
    result = Audited(judge(history, None, Decimal("0.05")).audit)
    assert (result.findings, result.needs) == ([], {})


def test_a_duplicate_on_a_lone_statement_leaves_the_charges_as_the_bank_has_them():
    card = UNTOLD.replace("amount: 0", "percent: 1")
    actual = april(1000, f"{METRO};{METRO}; 03-21,PAGO,-1000", insurance="2.58", interest=0)
    result = judged(actual, own=f"{METRO}; 03-21,PAGO,-1000", card=card)
    assert (result.finding.cost, result.shown["insurance"]) == (200, "2.58")


def test_a_rate_above_the_cap_is_not_said_to_affect_the_totals_of_another_fault():
    figures = LINES | {"insurance": "9.90", "full_payment": "209.90", "rates": {"cash": 150}}
    result = judged(april(0, METRO, **figures), card=INSURED)
    affected = {finding.field: finding.affects for finding in result.findings}
    assert affected == {"insurance": ("full_payment",), "rates.cash": ()}


def test_a_starting_point_is_neither_matched_nor_unverified():
    assert "previous_balance" not in judged(april(1000, PAID, fees=0)).marks
