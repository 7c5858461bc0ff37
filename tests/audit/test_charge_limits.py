"""Each charge against a range that is given, and what widens that range or takes its top off."""

from decimal import Decimal
from types import SimpleNamespace

import pytest

from tarjeta_cli.audit.method.interest import Judged
from tarjeta_cli.audit.method.narrowing import Estimate
from tarjeta_cli.audit.month import INTERESTS, Beside
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.audit.verdicts.charges import Charges
from tarjeta_cli.engine.account import Account
from tarjeta_cli.model.causes import GraceDenied
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Question
from tarjeta_cli.model.needs import CardValue, Missing
from tests.audit.readings import day, drafts_of, fault, having, october, printing, row, span
from tests.support.carried_debt import UNTOLD
from tests.support.life_stories import statement

INTEREST, IF_TOTAL = INTERESTS
RIGHT = ("124.58", "124.58")
RECORDS = SimpleNamespace(
    posted_on={}, history=SimpleNamespace(card=SimpleNamespace(statements=()))
)


def charges(
    draft,
    interest=RIGHT,
    if_total=None,
    *,
    listed=(),
    tolerance=0,
    insurance=None,
    start=None,
    method=None,
    **more,
):
    bounds = {INTEREST: span(*interest), IF_TOTAL: span(*(if_total or interest))}
    judged = Judged(
        Estimate(bounds, **more), start or draft.start, method or draft.method, draft.run, None
    )
    tally = Tally(draft.month.actual, draft.month.terms, Decimal(tolerance), listed)
    return Charges(draft, judged, insurance, RECORDS, tally)


def judged(*arguments, **more):
    found = charges(*arguments, **more)
    found.judge()
    return found.tally


def adding(draft, *rows):
    draft.take(draft.month.with_rows(rows))
    return draft


def bare(card, **figures):
    """A first month with one purchase."""
    return printing(
        drafts_of(statement("10", 0, {"cuotas": 0}, "10-01,TV,900"), card)[-1], **figures
    )


def test_the_month_is_run_again_only_from_another_past_or_by_another_method():
    draft = october()
    assert charges(draft).run is draft.run
    again = charges(draft, start=draft.start._replace(held_back=())).run
    assert again.statement.own[INTEREST] == Decimal("124.58") - Decimal("64.17")
    assert charges(draft, method={"rates.purchase": Decimal(0)}).run.statement.own[INTEREST] == 0


@pytest.mark.parametrize(
    ("low", "interest", "if_total", "first"),
    [
        (90, 110, "60.02", INTEREST),
        (90, 110, "60.03", IF_TOTAL),
        (90, "100.01", 60, IF_TOTAL),
        (90, 100, 60, INTEREST),
        (100, 110, 70, INTEREST),
    ],
)
def test_the_figure_that_proves_over_two_cents_more_is_judged_first(low, interest, if_total, first):
    draft = october(interest=interest, interest_if_total=if_total)
    assert charges(draft, (low, 100), (40, 50))._in_order()[1] is first
    having(draft, pasts=[draft.start] * 4)
    assert charges(draft, (low, 100), (40, 50))._in_order()[1] is INTEREST


@pytest.mark.parametrize(
    ("figures", "rows", "low"),
    [
        ({"interest": 100}, [], 100),
        ({"interest": "99.99"}, [], "79.99"),
        ({"interest": 80}, [], 64),
        ({"interest": "79.99"}, [], 0),
        ({"interest": 110, "full_payment": 900}, [], 0),
        ({"interest": 110, "full_payment": 2000}, [], 100),
        # A month at 99.90% is 5.94%.
        ({"interest": 110}, [row("refund", 100)], "94.06"),
    ],
)
def test_a_figure_below_its_range_may_hold_a_favour_of_any_size(figures, rows, low):
    [entry] = judged(adding(october(**figures), *rows), (100, 120)).unverified
    assert entry.range == span(low, 120)


@pytest.mark.parametrize(
    ("figures", "found"),
    [
        ({"interest": "131.58"}, []),
        ({"interest": "131.59"}, ["interest"]),
        ({"interest": 124}, ["interest"]),
        ({"insurance": 8}, ["insurance"]),
    ],
)
def test_a_debt_that_no_statement_shows_may_bear_7_percent(figures, found):
    draft = october(**figures)
    draft.unexplained_before = Decimal(100)
    assert [finding.field for finding in judged(draft).findings] == found


@pytest.mark.parametrize(
    ("top", "if_total", "its_top", "room"),
    [(120, 65, 70, 25), (120, 45, 70, 10), (None, 65, 70, None), (120, 45, None, None)],
)
def test_two_figures_of_interest_hide_only_the_larger_amount(top, if_total, its_top, room):
    draft = october(interest=110, interest_if_total=if_total)
    assert judged(draft, (100, top), (40, its_top)).room == {INTEREST: room}


@pytest.mark.parametrize(
    ("is_lone", "proven", "is_found"),
    [(True, False, False), (True, True, True), (False, False, True)],
)
def test_a_lone_second_figure_is_found_only_where_its_range_is_proven(is_lone, proven, is_found):
    draft = october(interest=110, interest_if_total=60)
    having(draft, pasts=[draft.start] * 4 * is_lone)
    assert len(judged(draft, (100, 120), (40, 50), proven=proven).findings) == is_found


def test_a_figure_that_is_given_or_already_judged_does_not_stop_the_others():
    draft = october(insurance=9)
    found = charges(draft, (100, 130))
    found.tally.matches(INTEREST)
    draft.given.add(Figure.FEES)
    found.judge()
    assert [finding.field for finding in found.tally.findings] == ["insurance"]
    assert (found.tally.unverified, Figure.FEES in found.tally.comparisons) == ([], False)


@pytest.mark.parametrize(
    ("interest", "status"), [(110, "unverified"), (130, "follows"), (0, "unverified")]
)
def test_a_second_figure_that_repeats_the_first_has_its_verdict(interest, status):
    tally = judged(october(interest=interest, interest_if_total=interest), (100, 120))
    assert tally.comparisons[IF_TOTAL].status == status
    assert len(tally.findings) + len(tally.unverified) == 1


@pytest.mark.parametrize(("is_tentative", "shown"), [(False, span(100, 120)), (True, None)])
def test_a_tentative_range_is_not_shown(is_tentative, shown):
    [finding] = judged(october(interest=130), (100, 120), is_tentative=is_tentative).findings
    assert (finding.range, finding.cost, finding.has_bounded_effects) == (shown, 10, False)


def test_a_price_that_may_be_new_is_asked_about():
    estimate = Estimate({Figure.INSURANCE: span(7, 7)}, may_be_new=True)
    [finding] = judged(october(), insurance=estimate).findings
    assert finding.question is Question.PRICE_CHANGED


@pytest.mark.parametrize(
    ("fee", "is_bounded"),
    [
        ("{percent: 4}", True),
        ("{amount: 4}", False),
        ("{percent: 4, floor: 5}", False),
        ("{percent: 4, by_channel: {branch: {percent: 5}}}", False),
    ],
)
def test_a_fee_on_a_sum_of_cash_is_bounded_only_if_it_is_a_plain_rate(fee, is_bounded):
    draft = having(bare(f"{UNTOLD}fees: {{cash: {fee}}}\n"), undated=[row("cash", 500)])
    assert charges(draft).range_of(Figure.FEES) == span(0, "20.10" if is_bounded else None)


@pytest.mark.parametrize(
    ("month", "cuotas", "may_have_loans"),
    [
        ({}, 1, False),
        ({"has_rows": False}, 0, False),
        ({"has_rows": False}, 1, True),
        ({"undated": [row("purchase", 5)]}, 1, True),
        ({"undated": [row("purchase", 5)]}, 0, False),
        ({"undated": [row("payment", "0.01")]}, 0, True),
    ],
)
def test_without_rows_a_plan_may_be_a_loan_with_a_fee(month, cuotas, may_have_loans):
    found = charges(having(bare(UNTOLD, cuotas=cuotas), **month))
    assert found.range_of(Figure.FEES).high == (None if may_have_loans else 0)
    is_open = bool(cuotas and month.get("undated"))
    assert (found.needs.get(Figure.ITF) is Missing.MOVEMENTS) == is_open


@pytest.mark.parametrize("has_rows", [True, False])
def test_only_rows_prove_the_tax(has_rows):
    estimates = charges(having(october(), has_rows=has_rows)).estimates
    assert (estimates[Figure.ITF].proven, estimates[Figure.INSURANCE].proven) == (has_rows, True)


@pytest.mark.parametrize(
    ("price", "owes_more", "unknown_plans", "is_open"),
    [
        ("percent: 1, both_currencies: false", True, True, True),
        ("percent: 1, both_currencies: true", True, False, True),
        ("percent: 1, both_currencies: false", True, False, False),
        ("percent: 1, both_currencies: true", False, False, False),
        ("amount: 5", True, True, False),
    ],
)
def test_a_rate_of_desgravamen_on_unseen_debt_has_no_bound(
    price, owes_more, unknown_plans, is_open
):
    draft = having(bare(UNTOLD.replace("amount: 0", price)), may_owe_more=owes_more)
    draft.unknown_plans = unknown_plans
    assert (charges(draft).needs.get(Figure.INSURANCE) is Missing.CUOTA_TABLE) == is_open
    having(draft, may_owe_more=False, held_back=Decimal(1))
    assert Figure.INSURANCE not in charges(draft).needs


@pytest.mark.parametrize(
    ("base", "is_loose", "proven"),
    [("balance", True, False), ("balance", False, True), ("minimum", True, True)],
)
def test_a_penalty_on_both_balances_is_not_proven_beside_a_loose_one(base, is_loose, proven):
    card = f"{UNTOLD}mora: {{penalty: {{base: {base}, ladder: [{{from_day: 1, amount: 9}}]}}}}\n"
    draft = bare(card)
    assert charges(draft).estimates[Figure.PENALTY].proven
    having(draft, beside=Beside("USD", Account(), (), {}, is_loose))
    estimates = charges(draft).estimates
    assert (estimates[Figure.PENALTY].proven, estimates[Figure.ITF].proven) == (proven, True)


@pytest.mark.parametrize(
    ("previous", "penalty", "is_open"), [(900, 9, True), (900, 0, False), (0, 9, False)]
)
def test_a_lawful_penalty_that_the_card_does_not_price_has_no_bound(previous, penalty, is_open):
    actual = statement("10", previous, {"penalty": penalty}, "").replace("2025", "2019")
    need = charges(drafts_of(actual, UNTOLD)[-1]).needs.get(Figure.PENALTY)
    assert (need == CardValue("mora.penalty")) == is_open


@pytest.mark.parametrize(
    ("listed", "fees", "high"), [([], 5, 9), ([5], 5, 0), ([4], 5, 9), ([], 0, 0)]
)
def test_a_line_of_fees_may_hold_an_unprinted_charge_unless_its_rows_add_up(listed, fees, high):
    rows = [row("fee", amount) for amount in listed]
    estimate = Estimate({Figure.INSURANCE: span(7, 9)})
    found = charges(october(fees=fees, insurance=None), listed=rows, insurance=estimate)
    assert found._with_what_it_may_hold(Figure.FEES) == span(0, high)


@pytest.mark.parametrize(
    ("kind", "figure", "most"),
    [
        ("refund", "interest", "5.94"),
        ("reversal", "interest", "5.94"),
        ("refund", "interest_adjustment", "5.94"),
        ("reversal", "interest_adjustment", 100),
        ("refund", "insurance", "0.40"),
    ],
)
def test_an_events_rule_covers_up_to_a_months_rate_on_its_amount(kind, figure, most):
    event = row(kind, 100, reverses=Figure.INTEREST) if kind == "reversal" else row(kind, 100)
    found, figure = charges(adding(october(), event)), Figure(figure)
    within, beyond = fault(figure, 0, most), fault(figure, 0, Decimal(most) + Decimal("0.01"))
    denied = within._replace(causes=(GraceDenied(Decimal(1), day("10-15")),))
    assert found._uncovered_events(figure, within) == {f"events.{kind}"}
    assert (
        found._uncovered_events(figure, beyond) == found._uncovered_events(figure, denied) == set()
    )
    assert found._uncovered_events(Figure.FEES, fault("fees", 1, 0)) == set()


@pytest.mark.parametrize(
    ("figures", "low"),
    [
        ({"interest": 99}, 99),
        ({"interest": "98.99"}, "79.19"),
        ({"interest": 100}, 100),
        # With 110.00 of interest, the parts come to 1,017.90.
        ({"interest": 110, "full_payment": "1016.90"}, 100),
        ({"interest": 110, "full_payment": "1016.89"}, 0),
    ],
)
def test_a_shortfall_within_the_tolerance_is_no_sign_of_a_favour(figures, low):
    [entry] = judged(october(**figures), (100, 120), tolerance=1).unverified
    assert entry.range == span(low, 120)


@pytest.mark.parametrize(
    ("figure", "top", "explained", "right", "cost"),
    [
        ("interest_adjustment", 126, 130, "124.58", "5.42"),
        ("interest_adjustment", 126, "130.50", 126, 4),
        ("interest_adjustment", 126, "129.50", None, 0),
        ("interest_adjustment", 130, 131, None, 0),
        ("fees", 126, 130, "124.58", "5.42"),
        ("fees", 126, 131, None, 0),
        ("interest_if_total", 126, 130, "124.58", 0),
    ],
)
def test_a_cause_costs_what_it_also_explains_in_the_interest(figure, top, explained, right, cost):
    found = charges(october(interest=130, interest_if_total=130, insurance=9), (120, top))
    own = {**found.run.statement.own, **dict.fromkeys(INTERESTS, Decimal(explained))}
    own[Figure.INSURANCE] = Decimal(10)
    run = found.run._replace(statement=found.run.statement._replace(own=own))
    found.right[Figure(figure)] = Decimal(0)
    assert found._also_explained(Figure(figure), run) == Decimal(cost)
    assert found.right.get(INTEREST) == (right and Decimal(right))
    assert Figure.INSURANCE not in found.right


@pytest.mark.parametrize(
    ("paid_on", "has_whole_past", "figures", "severity"),
    [
        ("10-10", True, {"interest": "100.01"}, "error"),
        ("10-19", True, {"interest": "100.01"}, "review"),
        ("10-19", True, {"interest": "100.02"}, "error"),
        ("10-19", False, {"interest": "100.25"}, "review"),
        ("10-19", False, {"interest": "100.26"}, "error"),
        ("10-19", True, {"interest": 100, "insurance": "7.91"}, "error"),
    ],
)
def test_cents_of_a_late_months_interest_are_a_review(paid_on, has_whole_past, figures, severity):
    draft = october("confirmed: [mora, calendar]\n", moratory_interest=0, **figures)
    having(draft, rows=[row("payment", "507.90", paid_on)])
    draft.has_whole_past = has_whole_past
    assert [finding.severity for finding in judged(draft, (100, 100)).findings] == [severity]
