"""Which question a charge that is too high raises."""

from decimal import Decimal

import pytest

from tarjeta_cli.audit.reading.draft import FULL
from tarjeta_cli.audit.verdicts.questions import about_a_charge, rate_may_have_changed
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.causes import OtherRate, Rounding
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Question, Subject
from tarjeta_cli.model.needs import Missing
from tests.audit.readings import day, fault, having, october, row, span
from tests.support.life_stories import OCTOBER
from tests.support.reference_basics import growth

RATE, ROUNDED = "rates.purchase", (Rounding("up"),)


def asked(draft, field="interest", actual="125.00", keys=(), causes=()):
    finding = fault(field, "124.58", actual, causes=causes)
    return about_a_charge(draft, Figure(field), finding, span("124.58", "124.58"), keys)


def proved(draft, **rates):
    return having(draft, actual=draft.month.actual._replace(proved=True, rates=rates))


@pytest.mark.parametrize(
    ("debit", "may_be"),
    [
        (row("purchase", "507.90", "10-10"), False),
        (row("purchase", "507.90", "10-11"), True),
        (row("charge", "507.90", "10-17"), True),
        (row("purchase", "507.90", "10-18"), False),
        (row("purchase", "507.91", "10-11"), False),
        (row("purchase", "507.90", "10-11", cuotas=3), False),
    ],
)
def test_a_debit_of_a_payments_amount_in_the_next_7_days_may_be_that_payment(debit, may_be):
    draft = october()
    draft.take(draft.month.with_rows([debit]))
    assert asked(draft) == (Question.PAYMENT_RETURNED if may_be else None)
    assert asked(draft, "insurance") is None
    assert asked(draft, actual="124.57") is None


def test_a_previous_balance_that_is_a_slip_of_the_last_total_is_asked_about_if_typed():
    draft = october(previous_balance="1270.90")  # September's total was 1,207.90.
    assert asked(draft) is Question.LINK_MISTYPED
    assert asked(draft, "insurance") is None
    assert asked(proved(draft)) is None


@pytest.mark.parametrize(
    ("causes", "unknown_plans", "is_asked"),
    [((), False, True), (ROUNDED, False, False), (ROUNDED, True, True)],
)
def test_a_charge_that_only_the_total_shows_may_be_another_line(causes, unknown_plans, is_asked):
    draft = october(interest=None)
    draft.unknown_plans = unknown_plans
    assert asked(draft, causes=causes) == (Question.UNTYPED_LINE if is_asked else None)


def test_a_fee_that_no_rule_gives_may_be_in_a_tariff_that_the_card_lacks():
    untold, told = (
        october(f"fees: {{membership: {price}, membership_month: 1}}\n") for price in ("null", 50)
    )
    assert asked(untold, "fees") is Question.IN_TARIFF
    assert asked(untold, "fees", keys=["fees.cash"]) is None
    assert asked(told, "fees") is None


@pytest.mark.parametrize(
    ("figure", "question", "is_asked"),
    [
        ("full_payment", Question.PARTS_MISTYPED, True),
        ("interest", Question.TOTALS_FIT, True),
        ("fees", Question.TOTALS_FIT, False),
    ],
)
def test_a_sum_that_is_off_casts_doubt_on_the_typed_parts(figure, question, is_asked):
    draft = october()
    draft.mismatch(Figure(figure), Decimal(1), Subject.SUM, question)
    assert asked(draft) == (Question.PARTS_MISTYPED if is_asked else None)
    assert asked(draft, causes=ROUNDED) is None
    assert asked(proved(draft)) is None


@pytest.mark.parametrize(
    ("total", "question"),
    [("1032.47", Question.PARTS_MISTYPED), ("1032.48", None), ("1032.49", None)],
)
def test_a_total_below_its_parts_casts_doubt_on_them(total, question):
    assert asked(october(full_payment=total)) is question


TOTAL, MINIMUM = ({name: OCTOBER[name]} for name in ("full_payment", "minimum_payment"))
TWO_FIGURES = {"interest": 130, "interest_if_total": "124.58"}


@pytest.mark.parametrize(
    ("figures", "is_borne_out"),
    [
        ({}, False),
        (TOTAL, True),
        (MINIMUM, True),
        ({"full_payment": 1040}, False),
        ({"minimum_payment": 170}, False),
        (TOTAL | {"interest_if_total": "124.58"}, True),
        (TOTAL | TWO_FIGURES, False),
        (TOTAL | TWO_FIGURES | {"balance": "1037.90"}, True),
    ],
)
def test_swapped_digits_are_asked_about_unless_a_total_bears_them_out(figures, is_borne_out):
    question = asked(october(**figures), actual="142.58")
    assert question == (None if is_borne_out else Question.LOOKS_MISTYPED)


def test_a_total_that_is_unsettled_or_that_gave_the_figure_bears_nothing_out():
    unsettled, implying = october(**TOTAL), october(**TOTAL)
    unsettled.unsettled[FULL] = Missing.CUOTA_TABLE
    implying.implied.add(Figure.INTEREST_IF_TOTAL)
    questions = {asked(draft, actual="142.58") for draft in (unsettled, implying)}
    assert questions == {Question.LOOKS_MISTYPED}


def at_rate(rate):
    draft = october()
    terms = draft.month.terms
    draft.month = draft.month._replace(
        terms=terms._replace(rules=terms.rules.with_settings({RATE: Decimal(rate)}))
    )
    return draft


@pytest.mark.parametrize(("rate", "is_low"), [(0, False), (12, True), ("12.01", False)])
def test_a_rate_of_up_to_12_percent_may_be_a_monthly_one(rate, is_low):
    keys = ["revolving.conversion", "rates.moratory", RATE]
    draft = proved(at_rate(rate), moratory=at_rate(rate).month.terms.rules.value("rates.moratory"))
    assert asked(draft, keys=keys) == (Question.MONTHLY_RATE if is_low else None)
    assert asked(draft, "insurance", keys=keys) is None


def test_a_rate_that_the_banks_own_file_prints_is_not_mistyped():
    draft = proved(at_rate(12), purchase=12)
    assert asked(draft, keys=[RATE]) is None
    having(draft, actual=draft.month.actual._replace(proved=False))
    assert asked(draft, keys=[RATE]) is Question.MONTHLY_RATE


@pytest.mark.parametrize("days", [30, 1])
@pytest.mark.parametrize(
    ("off", "is_near"), [("-0.069", True), ("0.069", True), ("-0.071", False), ("0.071", False)]
)
def test_a_rate_may_be_the_nominal_one_of_the_tea_that_fits(days, off, is_near):
    nominal = growth(200, days) * 100 * 360 / days + Decimal(off)
    fits = (*ROUNDED, OtherRate(Decimal(200), "purchase", "implied"))
    question = asked(at_rate(nominal), keys=[RATE], causes=fits)
    assert question == (Question.RATE_MISTYPED if is_near else None)


def may_have_changed(excess, rates, figure="interest", currency="PEN"):
    statements = [
        ActualStatement(day(on), currency, {}, rates={"purchase": Decimal(rate)} if rate else {})
        for on, rate in rates.items()
    ]
    month = at_rate(60).month.billing({Figure(figure): Decimal(100)})
    return rate_may_have_changed(month, Figure(figure), Decimal(excess), statements)


@pytest.mark.parametrize(
    ("excess", "may_be"), [(-1, False), (0, False), ("0.01", True), (25, True), ("25.01", False)]
)
def test_a_rate_a_third_higher_explains_up_to_a_quarter_of_the_interest(excess, may_be):
    assert may_have_changed(excess, {"08-20": None, "09-20": 80, "10-20": 60}) == may_be


@pytest.mark.parametrize(
    ("rates", "may_be"),
    [
        ({"07-20": 80, "10-20": 60}, False),
        ({"07-21": 80, "10-20": 60}, True),
        ({"09-20": 60, "10-20": 80}, True),
        ({"10-20": 60, "10-21": 80}, False),
        ({"06-20": 60, "11-20": 80}, False),
        ({"09-20": 80, "10-20": 70}, False),
    ],
)
def test_a_changed_rate_is_one_of_the_last_three_cycles_beside_ours(rates, may_be):
    assert may_have_changed(1, rates) == may_be
    assert not may_have_changed(1, rates, "fees")
    assert not may_have_changed(1, rates, currency="USD")
