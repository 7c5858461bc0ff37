"""Which rates are held to the cap, and what the law adds to other findings."""

from decimal import Decimal

import pytest

from tarjeta_cli.audit.implied_rate import implied_rates
from tarjeta_cli.model.finding import Question
from tests.support.audit_stories import in_a_row
from tests.support.carried_debt import TOLD, by_month
from tests.support.life_stories import BOUGHT, CARD, METRO, PART_PAID, files, statement, totals
from tests.support.reference_basics import rounded


def drawn(tea, day="10-11"):
    """1,000.00 of cash that bears ten days."""
    interest = rounded(1000 * by_month(tea, 10))
    actual = statement("10", 0, {"interest": interest}, f"{day},RETIRO,1000,,,cash")
    return actual, None, TOLD.replace("110", str(tea))


@pytest.mark.parametrize(("tea", "is_found"), [("115.14", False), ("115.15", True), ("140", True)])
def test_the_cash_rate_that_gives_the_interest_is_held_to_the_cap(audit, tea, is_found):
    cost = rounded(1000 * by_month(tea, 10)) - rounded(1000 * by_month("115.14", 10))
    found = [(f.severity, f.field, f.cost, f.affects) for f in audit(*drawn(tea)).findings]
    assert found == [("error", "rates.cash", cost, ())] * is_found


def test_a_rate_that_bore_no_interest_is_not_held_to_the_cap(audit):
    actual, rows, card = drawn(110)
    assert audit(actual, rows, card.replace("purchase: 80", "purchase: 140")).findings == []


def test_a_rate_above_the_cap_costs_nothing_where_it_does_not_give_the_interest(audit):
    _actual, rows, card = drawn(140)
    actual = statement("10", 0, {"interest": 5}, "10-11,RETIRO,1000,,,cash")
    [finding] = (f for f in audit(actual, rows, card).findings if f.code == "rate_above_cap")
    assert (finding.cost, finding.question) == (0, Question.RATE_MISTYPED)


def test_interest_is_put_down_to_a_rate_above_the_cap_beside_a_duplicate(audit):
    # At 130% a day costs 0.239578%: 77.62 held back, 54.62 and 18.45.
    october = totals(1100, purchases=400, payments="507.90", interest="150.69")
    october |= {"rates": {"purchase": 130}, "proved": True}
    result = audit(*files(BOUGHT, PART_PAID, october, "both", only_theirs=METRO))
    assert [(f.code, f.cost) for f in result.findings] == [
        ("duplicate_charge", 200),
        ("rate_above_cap", Decimal("26.11")),
    ]
    assert result.findings[1].affects == ("interest",)


@pytest.mark.parametrize(("month", "severity"), [("06", "review"), ("08", "error")])
def test_the_moratory_cap_is_only_as_sure_as_the_cap_that_it_is_a_share_of(audit, month, severity):
    actual = f"closing_date: 2021-{month}-20\ninterest: 0\nproved: true\nrates: {{moratory: 14}}\n"
    finding = audit(actual, None, TOLD).finding
    assert (finding.severity, finding.expected) == (severity, Decimal("12.51"))


@pytest.mark.parametrize(("itf", "rules"), [("0.10", []), ("0.15", ["Ley 29667"])])
def test_too_much_itf_cites_its_law(audit, itf, rules):
    # 0.005% of 2,000.00.
    actual = statement("10", 0, {"itf": itf}, "10-11,RETIRO,2000,,,cash")
    assert [finding.rule for finding in audit(actual, None, TOLD).findings] == rules


@pytest.mark.parametrize(("amount", "is_found"), [("0.00", False), ("0.50", True)])
def test_a_membership_of_nothing_is_never_too_early(audit, amount, is_found):
    card = CARD + "card_opened: 2025-06-01\n"
    actual = statement("10", 0, {"cuotas": 0}, f"{METRO}; 10-20,MEMBRESIA ANUAL,{amount},,,fee")
    assert len(audit(actual, None, card).findings) == is_found


@pytest.mark.parametrize("capital", [100, 1000, 7000])
def test_a_rate_is_found_in_fewer_runs_than_halving_takes(capital):
    tried = []

    def interest(rate):
        tried.append(rate)
        return rounded(capital * (1 + rate / 100))

    assert Decimal("59.90") in implied_rates(interest, rounded(capital * Decimal("1.599")))
    # Halving 50,000 hundredths takes 16 runs for each end of the rates that fit.
    assert len(tried) < 16


def test_at_most_sixty_rates_are_offered():
    assert len(implied_rates(lambda rate: rounded(rate / 100), Decimal("0.60"))) == 60


def test_a_second_rate_above_the_cap_is_found_after_one_that_was_found_before(audit):
    def printing(month, **rates):
        return statement(month, 0, {"interest": 0, "proved": True, "rates": rates}, "")

    actual = in_a_row(printing("09", purchase=120), printing("10", purchase=120, cash=130))
    assert [f.field for f in audit(actual, None, CARD).findings] == ["rates.purchase", "rates.cash"]
