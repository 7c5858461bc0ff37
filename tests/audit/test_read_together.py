"""What one statement's findings change in the next one's."""

from decimal import Decimal
from types import SimpleNamespace

import pytest

from tarjeta_cli.audit.verdicts.together import read_together
from tarjeta_cli.model.causes import GraceDenied, OtherOrder, Rounding
from tarjeta_cli.model.finding import Checked, Question, Subject, Unverified
from tarjeta_cli.model.needs import Missing, NextStatement, RateCap
from tests.audit.readings import day, fault, row

DENIED, ROUNDED = (GraceDenied(Decimal(100), day("10-15")),), (Rounding("up"),)


def checked(*findings, currency="PEN", month="10", unverified=(), printed=True):
    statement = SimpleNamespace(currency=currency, closing_date=day(f"{month}-20"))
    return Checked(statement, ("compared",) * printed, findings, unverified)


def findings(*statements):
    return [finding for each in read_together(statements) for finding in each.findings]


@pytest.mark.parametrize(
    ("before", "limit"),
    [
        (fault("interest", 0, 10, causes=DENIED), "5.00"),
        (fault("interest", 0, 10, causes=(OtherOrder("new_first"),)), "5.00"),
        (fault("purchases", 0, 10, row=row("purchase", 10)), "5.00"),
        (fault("interest", 10, 7), "3.05"),
        (fault("interest", 10, 0), "0.05"),
        (fault("interest", 10, 7, causes=ROUNDED), "0.05"),
    ],
    ids=["grace", "order", "row", "billed late", "waived", "explained favour"],
)
def test_interest_is_a_review_while_it_may_be_an_echo_of_the_last_month(before, limit):
    for less, severity in (("0.01", "review"), (0, "error")):
        after = fault("interest", 0, Decimal(limit) - Decimal(less))
        assert findings(checked(before), checked(after))[-1].severity == severity


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (fault("interest", 0, 10, causes=ROUNDED), checked(fault("interest", 0, 1))),
        (fault("fees", 10, 7), checked(fault("interest", 0, 1))),
        (fault("interest", 10, 7), checked(fault("fees", 0, 1))),
        (fault("interest", 10, 7), checked(fault("interest", 0, 1, causes=ROUNDED))),
        (fault("interest", 10, 7), checked(fault("interest", 0, 1), currency="USD")),
    ],
    ids=["a cause that ends", "a favour in fees", "a fee", "its own cause", "other currency"],
)
def test_other_findings_are_no_echo(before, after):
    assert findings(checked(before), after)[-1].severity == "error"


@pytest.mark.parametrize(("credited", "severity"), [(-17, "review"), (-18, "error")])
def test_a_total_that_was_short_comes_back_in_the_next_adjustment(credited, severity):
    after = fault("interest_adjustment", -20, credited)
    assert findings(checked(fault("full_payment", 10, 7)), checked(after))[-1].severity == severity


@pytest.mark.parametrize(
    ("premiums", "is_new"),
    [("099", True), ("0899", True), ("0099", True)]
    + [(signs, False) for signs in ("09", "99", "999", "9099", "089", "0990", "0900", "0909")],
)
def test_a_premium_may_be_new_if_the_first_lacks_it_and_the_last_two_have_it(premiums, is_new):
    statements = [checked(*[fault("insurance", 7, each)] * (each != "0")) for each in premiums]
    others = checked(printed=False), checked(currency="USD")
    asked = {(f.severity, f.question) for f in findings(*statements, *others)}
    assert asked == {("review", Question.PRICE_CHANGED) if is_new else ("error", None)}


@pytest.mark.parametrize(
    ("field", "question", "other", "lasts"),
    [
        ("interest", Question.MONTHLY_RATE, fault("interest_if_total", 0, 9), True),
        ("interest", Question.RATE_MISTYPED, fault("interest", 0, 9), True),
        ("interest", Question.LOOKS_MISTYPED, fault("interest", 0, 9), False),
        ("cuotas", Question.RATE_MISTYPED, fault("interest", 0, 9), False),
        ("interest", Question.RATE_MISTYPED, fault("fees", 0, 9), False),
        ("interest", Question.RATE_MISTYPED, fault("interest", 0, 9, causes=DENIED), False),
        ("interest", Question.RATE_MISTYPED, fault("interest", 0, 9, severity="review"), False),
    ],
)
def test_a_doubt_of_the_rate_reaches_the_other_errors_of_interest(field, question, other, lasts):
    doubt = fault(field, 0, 9, severity="review", question=question)
    first, _doubt = findings(checked(other), checked(doubt))
    assert first == (other._replace(severity="review", question=question) if lasts else other)


def test_a_rate_above_the_cap_is_one_finding_with_the_cost_of_every_month():
    above, fee = fault("interest", 110, 120, subject=Subject.RATE_CAP), fault("fees", 0, 5)
    higher = above._replace(actual=130)
    found = findings(checked(fee, above), checked(above, fee, higher))
    assert found == [fee, above._replace(cost=20), fee, higher]


def test_a_cap_is_wanted_once_and_a_pending_row_only_on_the_last_statement():
    cap, pending = RateCap(day("09-20"), day("05-01")), NextStatement(row("purchase", 1))

    def wanting(month):
        needs = (cap, pending, Missing.MOVEMENTS)
        entries = tuple(Unverified(day(f"{month}-20"), "PEN", "fees", need) for need in needs)
        return checked(month=month, unverified=entries)

    read = read_together([wanting("09"), wanting("10"), checked(month="11", printed=False)])
    assert [[entry.need for entry in each.unverified] for each in read] == [
        [cap, Missing.MOVEMENTS],
        [pending, Missing.MOVEMENTS],
        [],
    ]
