"""Charges on what a statement does not list: when they have a bound, and when they are wrong."""

from decimal import Decimal

import pytest

from tarjeta_cli.model.finding import Question
from tarjeta_cli.model.needs import Missing
from tests.support.audit_stories import in_a_row
from tests.support.carried_debt import TOLD, UNTOLD
from tests.support.life_stories import CARD, METRO, OCTOBER, carrying, part_paid, statement, table
from tests.support.reference_basics import rounded

FREE = CARD.replace("7.90", "0")
SUMS = {"payments": 0, "purchases": 0, "cash": 2000}


@pytest.mark.parametrize(
    ("tariff", "top"),
    [
        ("", Decimal("80.10")),
        (", small_amounts: {threshold: 50, amount: 2, currency: PEN}", None),
        (", by_channel: {other_atm: {percent: 3}}", None),
    ],
)
def test_a_fee_by_withdrawal_has_no_bound_on_their_sum(audit, tariff, top):
    card = UNTOLD + f"fees: {{cash: {{percent: 4{tariff}}}}}\n"
    result = audit(statement("10", 0, SUMS | {"cuotas": 0, "fees": 70}), None, card)
    assert result.ranges["fees"] == (0, top)


@pytest.mark.parametrize(
    ("figures", "rows", "is_found"),
    [({}, None, False), ({}, METRO, True), ({"purchases": 900}, METRO, False)],
    ids=["no rows", "all of the rows", "a sum above the rows"],
)
def test_a_fee_may_be_for_cash_in_cuotas_that_the_rows_lack(audit, figures, rows, is_found):
    card = UNTOLD + "fees: {cash: {percent: 4, plans: [cash, cash_cuotas]}}\n"
    result = audit(statement("10", 0, figures | {"fees": 40}), rows and table(rows), card)
    assert ("fees" in [finding.field for finding in result.findings]) == is_found


@pytest.mark.parametrize(
    ("figures", "rows", "found"),
    [
        ({"cuotas": 0}, "10-11,RETIRO,2000,,,cash", ["error"]),
        (SUMS | {"cuotas": 0}, None, ["review"]),
        (SUMS, None, []),
    ],
    ids=["rows", "sums", "sums and maybe cuotas"],
)
def test_too_much_itf_is_an_error_only_beside_the_rows(audit, figures, rows, found):
    result = audit(statement("10", 0, figures | {"itf": "0.25"}, rows), None, TOLD)
    assert [finding.severity for finding in result.findings] == found


def beyond_the_balance(more, rows="", **printed):
    """100.00 was owed and 600.00 paid. Both totals have `more` than their parts."""
    figures = {"cuotas": 0, "fees": 0, "insurance": 0, "overdue": 0, **printed}
    figures |= {"full_payment": 1500 + Decimal(more)}
    figures |= {"minimum_payment": rounded(Decimal(1500) / 36) + Decimal(more)}
    return statement("10", 100, figures, rows or "09-21,TIENDA,2000; 10-10,PAGO,-600"), None, FREE


@pytest.mark.parametrize(("more", "is_found"), [("315.00", True), ("315.01", False)])
def test_over_15_percent_of_the_debt_is_no_interest_and_may_have_gone_to_a_plan(
    audit, more, is_found
):
    result = audit(*beyond_the_balance(more))
    assert len(result.findings) == is_found
    assert (result.needs.get("full_payment") is Missing.CUOTA_TABLE) != is_found


@pytest.mark.parametrize(
    ("rows", "printed"),
    [
        ("", {"paid_ahead": 60}),
        ("09-21,TIENDA,2000; 10-10,PAGO,-540; 10-11,DEVOLUCION TV,-60", {}),
    ],
    ids=["the statement says so", "a refund"],
)
def test_less_may_have_gone_to_a_plan_where_something_points_to_one(audit, rows, printed):
    result = audit(*beyond_the_balance(60, rows, **printed))
    assert (result.findings, result.needs["full_payment"]) == ([], Missing.CUOTA_TABLE)


def test_a_total_below_its_parts_casts_doubt_on_a_charge_that_is_too_high(audit):
    result = audit(*part_paid(insurance="19.90", **carrying(5)))
    assert (result.findings[0].field, result.findings[0].question) == (
        "insurance",
        Question.PARTS_MISTYPED,
    )


def test_nothing_in_the_banks_own_file_looks_mistyped(audit):
    figures = {"interest": "142.58", "minimum_payment": None, "full_payment": None}
    typed, own = (audit(*part_paid("movements", **figures, proved=p)) for p in (False, True))
    assert (typed.finding.question, own.finding.question) == (Question.LOOKS_MISTYPED, None)


def test_a_charge_is_its_own_figure_although_it_might_hold_another(audit):
    card = UNTOLD.replace("insurance: {amount: 0}\n", "")
    exact, more = (audit(statement("10", 0, {"fees": fees}, METRO), None, card) for fees in (0, 9))
    assert (exact.marks["fees"], more.marks["fees"]) == ("matches", "unverified")
    assert more.findings == []


@pytest.mark.parametrize(("others", "severities"), [(1, ["error"]), (2, ["review"] * 2)])
def test_two_premiums_at_another_price_may_be_a_new_tariff_after_any_number(
    audit, others, severities
):
    statements, owed = [], 0
    for month, premium in enumerate([8] * 4 + [9] * others, 3):
        rows = f"0{month}-01,TIENDA,{100 * month}" + f"; 0{month}-10,PAGO,-{owed}" * bool(owed)
        figures = {"insurance": premium, "cuotas": 0, "full_payment": 100 * month + premium}
        statements.append(statement(f"0{month}", owed, figures, rows))
        owed = figures["full_payment"]
    result = audit(in_a_row(*statements), None, TOLD.replace("insurance: {amount: 0}\n", ""))
    assert [finding.severity for finding in result.findings] == severities


@pytest.mark.parametrize(("minimum", "is_known"), [(True, True), (False, False)])
def test_a_surplus_goes_on_as_a_known_debt_only_if_the_minimum_has_it_too(audit, minimum, is_known):
    totals = carrying(40) | ({} if minimum else {"minimum_payment": None})
    actual, rows, card = part_paid("movements", **totals)
    november = statement("11", OCTOBER["full_payment"] + 40, {"cuotas": 0}, "11-10,PAGO,-500")
    assert audit(actual + in_a_row(november), rows, card).last.lone != is_known


@pytest.mark.parametrize(("bought", "is_found"), [("0", True), ("1000", False)])
def test_only_a_balance_that_was_carried_can_have_been_cash(audit, bought, is_found):
    first = statement(
        "09",
        bought,
        {"cuotas": 0, "interest": 0, "full_payment": 1200, "overdue": 0},
        f"09-20,TIENDA,{1200 - int(bought) + 100}; 08-21,PAGO,-100",
    )
    # As purchases: a day held back (2.38), 19 days (45.16) and 11 on 700.00 (15.25).
    second = statement("10", 1200, {"interest": "63.29"}, "10-10,PAGO,-500")
    card = FREE + "revolving: {cash: at_closing}\n"
    assert len(audit(in_a_row(first, second), None, card).findings) == is_found


def test_a_premium_is_judged_after_a_fee_of_unknown_price(audit):
    rows = f"{METRO}; 10-05,COMISION REPOSICION DE TARJETA,25; 10-20,DESGRAVAMEN,9.90"
    result = audit(statement("10", 0, {"cuotas": 0}, rows), None, CARD)
    assert result.summary == "error amount_differs insurance 2.00"


@pytest.mark.parametrize(("membership", "is_found"), [(120, False), (128, True)])
def test_fees_may_hold_a_premium_only_beyond_their_own_rows(audit, membership, is_found):
    card = UNTOLD.replace("insurance: {amount: 0}", "fees: {membership: 120, membership_month: 10}")
    rows = f"{METRO}; 10-20,MEMBRESIA ANUAL,{membership}"
    result = audit(statement("10", 0, {"fees": 128, "cuotas": 0}, rows), None, card)
    assert result.summaries == ["error amount_differs fees 8.00"] * is_found


def test_a_pdfs_total_with_no_minimum_to_carry_it_rests_on_the_method(audit):
    figures = dict.fromkeys(("interest", "interest_if_total", "fees", "insurance", "cuotas"), 0)
    actual = statement("10", 0, figures | {"full_payment": 240, "proved": True}, METRO)
    finding = audit(actual, None, UNTOLD).finding
    assert (finding.field, list(finding.to_confirm)) == ("full_payment", ["revolving.method"])


def test_a_rate_of_cash_that_looks_monthly_is_asked_about_beside_other_rules(audit):
    actual = statement("10", 0, {"interest": 20}, "10-11,RETIRO,1000,,,cash")
    assert audit(actual, None, TOLD.replace("110", "6")).finding.question is Question.MONTHLY_RATE
