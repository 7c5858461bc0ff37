"""The worked examples of the Extracash document."""

from decimal import Decimal

from tarjeta_cli.engine import rates
from tarjeta_cli.model.actual import ActualStatement
from tests.support.engine_cards import day, published, scheduler, shows, statements, table

ON_PAPER = "extends: interbank-extracash\npaper_statement: true\n"
LOAN = "2020-09-12 loan 1000 cuotas=12\n"
THIRD_PAID_LATE = f"""{LOAN}
    2020-11-06 payment 106.20
    2020-12-07 payment 106.20
    2021-01-08 payment 106.20
"""
MONTHLY_349 = f"""
    extends: interbank-extracash
    closing_day: 22
    due_day: 18
    rates: {{loan: {rates.annual(Decimal("3.49"), nominal=False):.12f}}}
"""
PREPAID = """
    2021-09-14 loan 5760 cuotas=24
    2021-10-18 payment 361.83
    2021-10-26 prepayment 5000
    2021-11-18 payment 361.83
    2021-12-20 payment 246.60
"""


def twelve_cuotas(card_text="interbank-extracash"):
    return scheduler(card_text, 1000, 12, "2020-09-12", first_due="2020-11-06").schedule()


def twenty_four_cuotas():
    return scheduler(MONTHLY_349, 5760, 24, "2021-09-14", first_due="2021-10-18")


def with_debts(schedule):
    """The document gives the debt before each cuota."""
    rows = table(schedule, ["number", "due_date", "capital", "interest", "cuota"])
    debts = (line.row.balance + line.row.capital for line in schedule.lines)
    return [{**row, "debt": str(debt)} for row, debt in zip(rows, debts, strict=True)]


def test_twelve_cuotas():
    schedule = twelve_cuotas()
    assert (schedule.plan.capitalized, schedule.annuity) == (Decimal("16.56"), Decimal("96.07"))
    first, _second, third, *_rest = table(schedule, ["cuota", "capital", "interest"])
    assert first == {"cuota": "96.20", "capital": "75.97", "interest": "20.23"}
    assert third == {"cuota": "96.20", "capital": "79.01", "interest": "17.19"}


def test_without_moving_the_due_dates_the_cuota_is_lower():
    still = """
        extends: interbank-extracash
        calendar: {due_moves: {saturday: stay, sunday: stay, holiday: stay}}
    """
    assert twelve_cuotas(still).plan.cuota == Decimal("96.17")


def test_the_first_statement_on_paper():
    [october] = statements(ON_PAPER, LOAN, until="2020-10")
    shows(october, cuotas="96.20", cuota_interest="20.23", fees=10, minimum_payment="106.20")


def test_the_third_cuota_paid_two_days_late():
    *_earlier, december, january = statements(ON_PAPER, THIRD_PAID_LATE, until="2021-01")
    shows(december, cuota_interest="17.19")
    shows(january, moratory_interest="0.05")


def test_all_24_rows():
    schedule = twenty_four_cuotas().schedule()
    assert schedule.plan.capitalized == Decimal("26.41")
    assert with_debts(schedule) == published("interbank-24-cuotas")


def test_a_prepayment_leaves_two_cuotas():
    """The text speaks of 10, 5 and 21 cuotas; the tables, with 24 and then 2, are right."""
    prepaid = twenty_four_cuotas().prepay(day("2021-10-26"), Decimal(5000), shorter=True)
    plan = prepaid.after.plan
    assert (prepaid.kept, plan.amount, plan.capitalized) == (2, Decimal("467.73"), Decimal("1.07"))
    assert with_debts(prepaid.after) == published("interbank-after-prepayment")


def test_the_interest_saved_is_the_difference_of_the_two_tables():
    before = sum(Decimal(row["interest"]) for row in published("interbank-24-cuotas")[2:])
    after = Decimal("1.07") + Decimal("16.36") + Decimal("8.04")
    prepaid = twenty_four_cuotas().prepay(day("2021-10-26"), Decimal(5000), shorter=True)
    assert prepaid.interest_saved == before - after


def test_the_same_prepayment_as_a_transaction():
    _first, october, november, december = statements(MONTHLY_349, PREPAID, until="2021-12")
    shows(october, cuotas="361.83", cuota_interest="203.03")
    shows(november, cuotas="246.60", cuota_interest="16.36", capitalized_interest="1.07")
    shows(december, cuotas="246.60", cuota_interest="8.04", total_debt="246.60")


def test_the_first_example_closes_on_a_sunday_against_its_own_rule():
    [by_rule] = statements(ON_PAPER, LOAN, until="2020-10")
    sunday = ActualStatement(day("2020-10-11"), "PEN", {})
    [as_printed] = statements(ON_PAPER, LOAN, until="2020-10", printed=[sunday])
    assert (by_rule.closing_date, as_printed.closing_date) == (day("2020-10-09"), day("2020-10-11"))


def test_the_late_formula_s_compensatory_interest_is_a_setting():
    """The example leaves it out. With it: 106.20 × (1.2668^(2/360) − 1)."""
    by_formula = ON_PAPER + (
        "mora: {compensatory: {base: everything, conversion: compound, rate: loan}}"
    )
    shows(statements(ON_PAPER, THIRD_PAID_LATE, until="2021-01")[-1], interest=0)
    shows(statements(by_formula, THIRD_PAID_LATE, until="2021-01")[-1], interest="0.14")


def test_at_zero_percent_the_cuota_is_rounded():
    free = "extends: interbank-extracash\nrates: {loan: 0}"
    rows = table(scheduler(free, 484, 6, "2021-09-14").schedule(), ["cuota"])
    assert [row["cuota"] for row in rows] == [*["80.67"] * 5, "80.65"]
