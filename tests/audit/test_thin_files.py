"""Files that say little, or say it in two places."""

from tests.support.life_stories import CARD, part_paid, table


def test_with_no_total_printed_no_payment_is_called_missing(check):
    rows = table("09-01,ZARA,200; 10-05,PAGO,-900")
    verdict = check("closing_date: 2025-10-20\ninterest: 9\n", rows, CARD)
    assert (verdict.code, [f for f in verdict.findings if f["code"] == "payment_missing"]) == (
        0,
        [],
    )


def test_a_cuota_runs_from_the_day_in_the_banks_table(check):
    """The published 374.44 is of 6 December, and the holder wrote the 7th."""
    card = "extends: cencosud\nclosing_day: 10\ndue_day: 5\nrates: {cuotas: 99.90}\n"
    rows = "date,description,amount,cuotas\n2012-12-07,TV,1000,3\n"
    actual = (
        "closing_date: 2012-12-10\ncuota_rows:\n"
        "  - {date: 2012-12-06, amount: 1000, number: 1 de 3, cuota: 374.44}\n"
    )
    assert check(actual, rows, card).findings == []


def test_the_rate_on_the_holders_row_is_held_to_the_cap(check):
    """7% a month is a TEA of 125.22%, and 1,200 in six such cuotas are 251.76 each."""
    card = "extends: peru\nclosing_day: 20\ndue_day: 15\ncuotas: {periods: monthly}\n"
    verdict = check(
        "closing_date: 2025-10-20\ncuotas: 251.76\n", table("10-01,TV,1200,6,125.22"), card
    )
    assert [finding["code"] for finding in verdict.findings] == ["rate_above_cap"]


def test_a_debt_to_term_that_differs_is_set_beside_ours(check):
    assert "1,032.48" in check(*part_paid(debt_to_term=77)).needs["debt_to_term"]


def test_rows_are_not_said_to_lack_what_they_have_too_much_of(check):
    verdict = check(*part_paid(purchases=170, minimum_payment=None, full_payment=None))
    [about_purchases] = [f for f in verdict.findings if f["field"] == "purchases"]
    assert "lack" not in about_purchases["message"] + about_purchases.get("question", "")
