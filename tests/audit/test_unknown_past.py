"""With little or no history, what can be proved is, and the bank is accused of nothing else."""

import pytest

from tests.support.audit_stories import in_a_row, listed
from tests.support.command import CARD, ROWS

JULY = (
    "closing_date: 2013-07-20\nprevious_balance: 0\npurchases: 1000\ninterest: 0\n"
    "insurance: 7.90\nminimum_payment: 37.90\nfull_payment: 1007.90\n"
)
AUGUST = (
    "closing_date: 2013-08-20\nprevious_balance: 1007.90\npayments: 37.90\npurchases: 0\ncash: 0\n"
    "interest: 68.97\nmoratory_interest: 0\npenalty: 0\noverdue: 0\nfees: 0\ninsurance: 7.90\n"
    "cuotas: 0\nminimum_payment: 106.87\nfull_payment: 1046.87\n"
)
# The second of the published three cuotas.
CUOTA = (
    "closing_date: 2013-01-10\ncuota_rows:\n"
    "  - {date: 2012-12-06, amount: 1000, number: 2 of 3, tea: 99.90, cuota: %s}\n"
)
CLOSING_10 = "extends: cencosud\nclosing_day: 10\ndue_day: 5\nrates: {cuotas: 99.90}\n"


def test_a_lone_statement_proves_its_sums_and_not_its_interest(check):
    verdict = check(AUGUST, None)
    assert (verdict.code, verdict.findings) == (0, [])
    assert "previous statement" in verdict.needs["interest"]
    assert verdict.needs.keys().isdisjoint({"minimum_payment", "full_payment", "insurance"})


def test_a_total_that_is_not_the_sum_of_its_parts_is_an_error_only_if_it_was_not_typed(check):
    wrong = AUGUST.replace("1046.87", "1056.87")
    typed = check(wrong, None)
    assert typed.summary == "review sum_mismatch full_payment 10.00"
    assert typed.finding["question"]
    read = wrong + "proved: true\n" + listed("2013-08-15 37.90 payment PAGO")
    assert check(read, None).summary == "error sum_mismatch full_payment 10.00"


def test_a_charge_above_the_tariff(check):
    dearer = AUGUST.replace("ce: 7.90", "ce: 9.90").replace("106.", "108.").replace("46.", "48.")
    assert check(dearer, None).summary == "error amount_differs insurance 2.00"


def test_a_cuota_against_its_own_plan(check):
    assert check(CUOTA % "374.44", None, CLOSING_10).json["verdict"] == "matches"
    verdict = check(CUOTA % "379.44", None, CLOSING_10)
    assert verdict.summary == "error amount_differs cuotas 5.00"


def test_two_statements_with_their_movements_prove_the_interest(check):
    july = JULY + listed("2013-07-17 1000 purchase TIENDA")
    august = AUGUST + listed("2013-08-15 37.90 payment PAGO")
    assert check(in_a_row(july, august), None).needs == {}
    dearer = august.replace("68.97", "80.97").replace("106.", "118.").replace("46.", "58.")
    assert check(in_a_row(july, dearer), None).summary == "error amount_differs interest 12.00"


def test_a_balance_that_is_not_what_the_last_statement_closed_with(check):
    august = AUGUST.replace("1007.90", "1017.90").replace("1046.87", "1056.87")
    verdict = check(in_a_row(JULY, august), None)
    assert verdict.summary == "review amount_differs previous_balance 10.00"
    july = JULY + "proved: true\n" + listed("2013-07-17 1000 purchase TIENDA")
    august += "proved: true\n" + listed("2013-08-15 37.90 payment PAGO")
    errors = [f for f in check(in_a_row(july, august), None).findings if f["severity"] == "error"]
    assert [(f["field"], f["difference"]) for f in errors] == [("previous_balance", "10.00")]


def test_a_previous_balance_that_the_records_lack_accuses_nobody(check):
    verdict = check(AUGUST, "date,amount,type\n2013-08-15,37.90,payment\n")
    assert verdict.findings == []
    assert "interest" in verdict.needs


@pytest.mark.parametrize(
    ("payment", "figures"),
    [
        ("1007.90", "interest: 0\nminimum_payment: 37.90\nfull_payment: 207.90\n"),
        ("37.90", "interest: 68.97\nminimum_payment: 109.37\nfull_payment: 1246.87\n"),
    ],
)
def test_a_payment_when_nothing_was_due_is_a_sign_of_earlier_debt(check, payment, figures):
    rows = f"date,amount,type\n2013-08-01,200,purchase\n2013-08-15,{payment},payment\n"
    verdict = check(f"closing_date: 2013-08-20\n{figures}", rows)
    assert (verdict.code, verdict.finding["severity"]) == (0, "review")
    assert "a debt before your first row" in verdict.finding["question"]


def test_records_that_stop_before_the_payment(check):
    rows = ROWS.replace("2013-08-15,PAGO,37.90,payment", "2013-07-25,OTRA,50,purchase")
    august = AUGUST.replace("purchases: 0", "purchases: 50").replace("1046.87", "1096.87")
    verdict = check(august, rows)
    assert verdict.findings == []
    assert "movements" in verdict.needs["payments"]


def test_a_plan_from_the_last_days_of_a_lone_statement_goes_on(check):
    """Bought two days before the closing, its first cuota is on the next statement."""
    first = (
        "closing_date: 2013-08-20\nprevious_balance: 100\npayments: 100\npurchases: 0\n"
        "interest: 0\ninsurance: 7.90\ncuotas: 0\nminimum_payment: 7.90\nfull_payment: 7.90\n"
        + listed("2013-08-10 100 payment PAGO")
        + "  - {date: 2013-08-19, amount: 600, type: purchase, cuotas: 6}\n"
    )
    second = (
        "closing_date: 2013-09-20\ninsurance: 7.90\ncuotas: 100\nfull_payment: 107.90\n"
        "total_debt: 607.90\n"
        "cuota_rows: [{date: 2013-08-19, amount: 600, number: 1 of 6, tea: 0, cuota: 100}]\n"
        + listed("2013-09-10 7.90 payment PAGO")
    )
    verdict = check(in_a_row(first, second), None, CARD)
    assert verdict.findings == []
    assert "total_debt" not in verdict.needs


def test_nothing_to_compare_exits_with_2(check):
    verdict = check("closing_date: 2013-08-20\ninterest: 68.97\n", None)
    assert (verdict.code, verdict.json["compared"]) == (2, 0)
