"""What a lone balance can be made of, and which of a month's unknowns make it a range."""

import datetime as dt
from decimal import Decimal

import pytest

from tarjeta_cli.audit import candidates
from tarjeta_cli.audit.month import Month, stand_in_rates
from tarjeta_cli.audit.past import asking_less, possible_pasts, with_cash
from tarjeta_cli.engine.account import Account, Debt
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.needs import CardValue, Missing
from tests.audit.readings import POSTED, day, drafts_of, having, october, printing, row, span
from tests.support.audit_stories import in_a_row
from tests.support.carried_debt import TOLD, UNTOLD, months
from tests.support.life_stories import statement

CLOSING, DUE = day("09-20"), day("10-15")
PAID = (row("payment", 300),)
LATE_RATE = UNTOLD.replace("cash: 110", "cash: 110, moratory: 11")


def lone(card=TOLD, **figures):
    return drafts_of(statement("10", 1000, figures, "10-10,PAGO,-300"), card)[-1]


def pasts(rows=PAID, card=LATE_RATE, *, unexplained=False, **figures):
    month = having(printing(lone(card), **figures), rows=rows).month
    return possible_pasts(month, Decimal(1000), month.terms, unexplained=unexplained)


def debts(account):
    return [(debt.plan, debt.concept, debt.amount) for debt in account.debts]


def overdue_since(found):
    return [past.debts[0].due for past in found if past.debts[0].since == past.debts[0].due]


def test_the_kind_pasts_are_charges_and_the_harsh_ones_capital_that_was_carried():
    found = pasts(minimum_payment=50)
    assert [debts(past)[-1] for past in found[:5]] == [
        ("purchase", "capital", 700),
        ("purchase", "capital", 650),
        ("cash", "capital", 650),
        ("purchase", "capital", 1000),
        ("cash", "capital", 1000),
    ]
    assert [(past.carried, [s.plan for s in past.held_back]) for past in found] == [
        *[(False, [])] * 3,
        (True, ["purchase"]),
        (True, []),
        (True, ["cash"]),
    ]
    assert debts(found[-1]) == [("cash", "capital", 1000)]


@pytest.mark.parametrize(
    ("cash", "count"), [("at_closing", 5), ("like_purchases", 6)], ids=lambda value: str(value)
)
def test_interest_on_cash_was_held_back_only_where_cash_is_like_purchases(cash, count):
    assert len(pasts(card=f"{LATE_RATE}revolving: {{cash: {cash}}}\n")) == count


@pytest.mark.parametrize(
    ("rows", "count"),
    [(PAID, 0), ((row("cash", 50),), 0), ((*PAID, row("cash", 50)), 1)],
)
def test_a_minimum_of_capital_may_have_kept_a_payment_from_new_cash(rows, count):
    found = pasts(rows, moratory_interest=0)[6:]
    asked = [("purchase", "minimum_capital", 300), ("purchase", "capital", 700)]
    assert [(debts(past), past.carried) for past in found] == [(asked, True)] * count


def test_a_payment_that_came_back_paid_no_charges():
    first, *_others = pasts((*PAID, row("returned_payment", 100)))
    assert first.minimums == {DUE: 200}


def test_what_is_overdue_may_be_so_since_the_last_due_date_or_for_100_days_more():
    found = pasts((*PAID, row("refund", 20)), overdue=40)
    long_ago = DUE - dt.timedelta(days=100)
    assert overdue_since(found) == [DUE, long_ago, long_ago]
    assert {(past.debts[0].amount, past.carried) for past in found[6:]} == {(300 + 20 + 40, True)}


@pytest.mark.parametrize(
    ("unexplained", "figures", "may_be_late"),
    [(False, {}, False), (True, {}, True), (True, {"moratory_interest": 0}, False)],
)
def test_what_a_total_leaves_unexplained_may_be_untyped_mora(unexplained, figures, may_be_late):
    assert bool(overdue_since(pasts(unexplained=unexplained, **figures))) == may_be_late


@pytest.mark.parametrize(("rate", "may_be_late"), [(0, True), (1, False)])
def test_with_no_moratory_rate_lateness_leaves_no_sign(rate, may_be_late):
    card = LATE_RATE.replace("moratory: 11", f"moratory: {rate}")
    assert bool(overdue_since(pasts(card=card))) == may_be_late


@pytest.mark.parametrize(("penalty", "dues"), [(0, []), (20, ["09-20", "09-11"])])
def test_a_penalty_may_be_of_any_rung_of_its_ladder(penalty, dues):
    rungs = "[{from_day: 1, amount: 10}, {from_day: 10, amount: 20}]"
    found = pasts(
        card=f"{LATE_RATE}mora: {{penalty: {{ladder: {rungs}}}}}\n", overdue=40, penalty=penalty
    )
    assert overdue_since(found)[2:-1] == list(map(day, dues))


@pytest.mark.parametrize(
    ("paid", "figures", "may_be_short"),
    [(980, {}, False), (981, {}, True), (1000, {}, False), (981, {"balance": 0}, False)],
)
def test_paying_the_adjusted_debt_may_have_fallen_short(paid, figures, may_be_short):
    card = (
        LATE_RATE + "revolving: {method: posted}\nsources: {revolving.method: {status: assumed}}\n"
    )
    found = pasts((row("payment", paid),), card, interest_adjustment=-20, **figures)
    assert found[3].capital("purchase") == 980
    assert {past.full_payment for past in found} == ({980, 1000} if may_be_short else {980})


@pytest.mark.parametrize(("less", "asked"), [(100, 200), (500, 0)])
def test_asking_less_leaves_more_capital(less, asked):
    found = pasts()
    past = asking_less(found[0], Decimal(less))
    assert [debt.amount for debt in past.debts] == [asked, 1000 - asked]
    assert past.minimums == {DUE: asked}
    assert asking_less(found[3], Decimal(less)) == found[3]


@pytest.mark.parametrize(("cash", "kept"), [(0, 100), (250, 250), (2000, 1100)])
def test_overdue_cash_stays_and_counts_toward_the_share(cash, kept):
    overdue = Debt("cash", "minimum_capital", Decimal(100), day("08-20"), day("09-15"))
    capital = (
        Debt(p, "capital", Decimal(a), CLOSING) for p, a in (("cash", 400), ("purchase", 600))
    )
    account = with_cash(Account((overdue, *capital)), Decimal(cash), lone().month.terms.previous)
    assert (account.capital("cash"), account.capital("purchase")) == (kept, 1100 - kept)


def test_a_month_is_known_until_something_says_otherwise():
    month = Month(october().month.terms, None, (), {}, {})
    assert (month.has_rows, month.due_may_move, month.may_owe_more) == (True, False, False)
    counts = [month._replace(pasts=[Account()] * count).is_lone for count in range(3)]
    assert counts == [False, False, True]


def december(interest, payments="12-01,PAGO,-800; 12-14,PAGO,-725.50"):
    """1,525.50 pays November in full, and waives 20.00 of its 45.50 of interest."""
    november = {"interest": "45.50", "full_payment": "1525.50"}
    actual = in_a_row(
        statement("10", 0, {"interest": 20, "full_payment": 1000}, "10-01,TIENDA,1000"),
        statement("11", 1020, november, "11-01,TIENDA,1000; 11-10,PAGO,-520"),
        statement("12", "1545.50", {}, payments),
    )
    return printing(drafts_of(actual, POSTED)[-1], interest=interest)


@pytest.mark.parametrize(
    ("interest", "is_tight"),
    [("24.42", True), ("24.43", True), ("24.44", False), ("25.83", False), ("25.84", True)],
)
def test_waived_interest_may_explain_up_to_7_percent_of_itself(interest, is_tight):
    draft = december(interest)  # 24.43 is right.
    assert draft.month.is_tight(draft.run) == is_tight
    assert draft.month.is_tight(draft.run, fits=True)


@pytest.mark.parametrize(
    ("payments", "is_tight"),
    [
        ("12-01,PAGO,-1525.50; 12-14,PAGO,-1", True),
        ("12-01,PAGO,-1525.49; 12-14,PAGO,-1", False),
        ("12-01,PAGO,-1525.50", True),
    ],
)
def test_a_first_payment_that_is_enough_leaves_no_doubt(payments, is_tight):
    draft = december("15.10", payments)
    assert draft.month.is_tight(draft.run) == is_tight


@pytest.mark.parametrize(("on", "is_tight"), [(15, True), (16, False), (18, False), (19, True)])
def test_a_due_date_may_have_moved_by_up_to_3_days(on, is_tight):
    rows = [*PAID, row("payment", 10, f"10-{on}")]
    draft = having(october(), rows=rows, due_may_move=True)
    assert draft.month.is_tight(draft.run) == is_tight


def ends(draft, sides=candidates.BOTH):
    return draft.month.ends(draft.start, draft.method, draft.run, sides)


def test_an_overdue_cuota_is_a_range_unless_the_figure_is_met():
    first = statement("09", 0, {}, "08-25,TV,1800,6,0")
    draft = drafts_of(
        in_a_row(first, statement("10", 300, {}, "")), UNTOLD + "confirmed: [mora.moratory]\n"
    )[-1]
    assert [draft.month.is_tight(draft.run, fits=fits) for fits in (False, True)] == [False, True]
    assert ends(draft).needs["interest"] is Missing.LATE_RULES


@pytest.mark.parametrize(
    ("card", "conversion"),
    [(UNTOLD, "compound"), (UNTOLD + "confirmed: [mora]\n", "monthly_factor")],
    ids=["assumed", "confirmed"],
)
def test_an_assumed_rule_for_overdue_cuotas_follows_the_method(card, conversion):
    card += "mora: {compensatory: {conversion: monthly_factor}}\n" * (conversion != "compound")
    rules = lone(card).month.rules({"revolving.conversion": "compound"})
    assert rules.profile.mora.compensatory.conversion == conversion


def test_a_rate_that_is_missing_stands_at_that_of_purchases_or_else_at_the_cap():
    def standing(card):
        return dict(stand_in_rates(lone(card).month.terms))

    bare = UNTOLD.replace("rates: {purchase: 80, cash: 110}\n", "")
    assert standing(bare + "rates: {purchase: 80}\n")["rates.cash"] == 80
    assert "rates.moratory" not in standing(bare)
    assert 110 < standing(bare)["rates.purchase"] < 120  # Peru's cap in 2025.
    [before_caps] = drafts_of(statement("10", 1000, {}).replace("2025", "2019"), bare)
    assert dict(stand_in_rates(before_caps.month.terms))["rates.purchase"] == 100


def test_a_missing_rate_is_wanted_before_the_rules_for_lateness():
    card = UNTOLD.replace("rates: {purchase: 80, cash: 110}\n", "")
    assert ends(lone(card, overdue=40)).needs["interest"] == CardValue("rates.purchase")


def test_use_on_unknown_days_held_back_nothing_or_a_whole_cycle():
    draft = having(october(), held_back=Decimal(1200))
    [kind], [harsh] = draft.month._starts(draft.start)
    assert (kind.held_back, kind.carried, harsh.carried) == ((), False, True)
    # Of 124.58, 64.17 was held back. 1,200.00 for all 31 days bear 73.68.
    assert ends(draft).bounds["interest"] == span("60.41", "134.09")


@pytest.mark.parametrize(
    ("rows", "runs"), [(PAID, 2), ((*PAID, row("refund", 5)), 3)], ids=["plain", "a credit"]
)
def test_one_side_is_enough_unless_old_capital_can_pull_the_other_way(rows, runs):
    draft = having(october(), held_back=Decimal(1200), rows=rows)
    assert [len(ends(draft, side).runs) for side in candidates.Side] == [runs, runs]


def test_a_lone_month_is_run_with_cash_held_back_only_under_a_method_that_does_so():
    draft = lone(LATE_RATE, overdue=0)
    counts = []
    for cash in ("at_closing", "like_purchases"):
        draft.method = {"revolving.cash": cash}
        counts.append(len(ends(draft).runs))
    assert counts[1] == counts[0] + 1


@pytest.mark.parametrize(
    ("previous", "billed", "owes_more", "high", "need"),
    [
        ("0.50", 5, False, 5, CardValue("insurance.only_with_debt")),
        ("0.50", 0, False, 5, None),  # Another past leaves interest owing.
        (0, 5, False, 0, None),
        (0, 5, True, 5, None),
    ],
)
def test_desgravamen_with_no_debt_left_may_be_due_after_a_debt(
    previous, billed, owes_more, high, need
):
    card = UNTOLD.replace("amount: 0", "amount: 5")
    actual = statement("10", previous, {}, f"10-01,PAGO,-{previous}" if previous else "")
    draft = having(printing(drafts_of(actual, card)[-1], insurance=billed), may_owe_more=owes_more)
    found = ends(draft)
    assert (found.bounds["insurance"].high, found.needs.get(Figure.INSURANCE)) == (high, need)


def test_fine_rules_are_those_of_rounding_lateness_and_events():
    choices = candidates.for_interest(drafts_of(months(1), UNTOLD)[0].month.terms.rules)
    coarse = ("conversion", "compounding", "payment_counts_from", "cash")
    fine = {"revolving.rounding", "mora.compensatory.payment_day_counts", "events.refund"}
    assert not any(candidates.is_fine(f"revolving.{key}") for key in coarse)
    assert fine <= set(filter(candidates.is_fine, choices))


def test_a_spare_amount_may_be_prepaid_always_by_the_law_or_never_whatever_the_issuer():
    assert candidates.for_totals(october().month.terms.rules)[candidates.PREPAYING] == (0, 2, 999)
