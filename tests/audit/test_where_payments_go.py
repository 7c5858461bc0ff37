"""Where a payment goes: to the other currency, and in Peru to the dearest debt first."""

import re
from decimal import Decimal

import pytest

from tests.support.audit_stories import in_a_row
from tests.support.engine_cards import statement as computed
from tests.support.life_stories import CARD, statement, totals

HEADER = "fecha,descripcion,monto,moneda,tipo de cambio\n"
BOUGHT = (
    HEADER + "25/08/2025,TIENDA,600,PEN,\n28/08/2025,LIBROS,100,USD,\n12/10/2025,METRO,200,PEN,\n"
)
SOLES = "10/10/2025,PAGO,-607.90,PEN,\n"
DOLLARS = {"currency": "USD", "interest": 0, "insurance": 0}


def two_currencies(credited=100):
    left = 100 - Decimal(credited)
    dollars = DOLLARS | {"payments": credited, "purchases": 0, "full_payment": left}
    return in_a_row(
        statement("09", 0, totals(600, purchases=600)),
        statement("09", 0, DOLLARS | {"purchases": 100, "full_payment": 100}),
        statement("10", "607.90", totals(200, payments="607.90")),
        statement("10", 100, dollars | ({"interest": None, "full_payment": None} if left else {})),
    )


@pytest.mark.parametrize(
    "rows",
    [
        SOLES + "10/10/2025,PAGO,-100,USD,\n",
        SOLES + "10/10/2025,PAGO,-352,PEN,3.52\n",
        SOLES + "10/10/2025,PAGO DOLARES T.C. 3.52,-352,PEN,\n",
        SOLES + '10/10/2025,"Pago deuda en dólares, tipo de cambio 3,52",-352,PEN,\n',
        SOLES + "10/10/2025,PAGO US$ 100.00,-352,PEN,\n",
        SOLES + "10/10/2025,PAGO DEUDA DOLARES,-352,PEN,\n",
        SOLES + "10/10/2025,PAGO,-352,PEN,\n",
        "10/10/2025,PAGO,-959.90,PEN,\n",
        "10/10/2025,PAGO TOTAL INCLUYE US$ 100 TC 3.52,-959.90,PEN,\n",
        "10/10/2025,PAGO,-275.69,USD,\n",
        "10/10/2025,PAGO,-100,USD,\n10/10/2025,PAGO DEUDA SOLES S/ 607.90,-175.69,USD,\n",
    ],
)
def test_a_debt_paid_in_the_other_currency(check, rows):
    verdict = check(two_currencies(), BOUGHT + rows, CARD)
    assert (verdict.findings, verdict.needs) == ([], {})


@pytest.mark.parametrize("wording", ["PAGO", "PAGO DEUDA DOLARES"])
@pytest.mark.parametrize(
    "actual",
    [
        "".join(line for line in two_currencies().splitlines(keepends=True) if "USD" not in line),
        re.sub(r', "payments": [^,}]+', "", two_currencies()),
    ],
    ids=["only the soles", "no sums of payments"],
)
def test_soles_that_may_have_paid_the_dollars_are_not_claimed(check, actual, wording):
    assert check(actual, f"{BOUGHT}{SOLES}10/10/2025,{wording},-352,PEN,\n", CARD).code == 0


def test_dollars_typed_as_soles_are_not_claimed(check):
    rows = BOUGHT.replace("USD", "PEN") + SOLES + "10/10/2025,PAGO,-100,PEN,\n"
    assert check(two_currencies(), rows, CARD).code == 0


@pytest.mark.parametrize(
    "paid",
    [
        "10/11/2025,SU PAGO,-3650,NIO,\n10/11/2025,PAGO DOLARES,-3662.43,NIO,\n",
        "10/11/2025,SU PAGO,-3650,NIO,\n10/11/2025,PAGO DOLARES,-3710.00,NIO,\n",
        "10/11/2025,SU PAGO,-7360.00,NIO,\n",
        "10/11/2025,PAGO CON DOLARES,-3650,NIO,\n10/11/2025,SU PAGO,-100,USD,\n",
    ],
    ids=["the official rate", "the bank's rate", "both at once", "paid with dollars"],
)
def test_dollars_paid_in_cordobas(check, paid):
    card = "extends: nicaragua\nclosing_day: 20\nrates: {purchase: {NIO: 45, USD: 30}}\n"
    rows = f"{HEADER}01/10/2025,TIENDA,3650,NIO,\n01/10/2025,LIBROS,100,USD,\n{paid}"
    nothing = {"interest": 0, "full_payment": 0}
    actual = in_a_row(
        statement("11", 3650, nothing | {"payments": 3650}),
        statement("11", 100, nothing | {"payments": 100, "currency": "USD"}),
    )
    verdict = check(actual, rows, card)
    assert (verdict.findings, verdict.needs) == ([], {})


def test_no_exchange_rate_hides_a_lost_payment(check):
    rows = BOUGHT + SOLES + "10/10/2025,PAGO,-100,USD,\n03/10/2025,PAGO,-352,PEN,\n"
    assert check(two_currencies(), rows, CARD).summary == "error payment_missing payments -352.00"


def test_a_rate_that_is_not_plausible_is_not_implied(check):
    verdict = check(two_currencies(), BOUGHT + SOLES + "10/10/2025,PAGO,-600,PEN,\n", CARD)
    assert [finding["field"] for finding in verdict.findings] == ["payments"]


def test_soles_that_were_taken_for_dollars_and_never_credited(check):
    rows = BOUGHT + SOLES + "10/10/2025,PAGO,-352,PEN,3.52\n"
    finding = check(two_currencies(credited=0), rows, CARD).finding
    assert (finding["code"], finding["currency"]) == ("payment_missing", "USD")


PERU = """\
extends: peru
closing_day: 20
due_day: 15
rates: {purchase: 42.58, cash: 101.22}
revolving: {method: held_back, conversion: monthly_factor, rounding: each_stretch, cash: at_closing}
insurance: {amount: 0}
fees: {cash: {percent: 0}}
confirmed: [revolving, minimum]
"""


@pytest.mark.parametrize(("interest", "causes"), [("120.80", []), ("140.80", ["payment_order"])])
def test_an_order_that_is_dearer_than_the_laws_is_a_cause_with_its_article(check, interest, causes):
    """The daily factors are 0.1% and 0.2%. Each plan has 1,800.00, and 50.00 in the minimum.

    Held back: 1.80. To 30 September: 18.00 + 36.00. Then 1,000.00 is paid above the minimum.
    On cash, the last 20 days bear 35.00 + 30.00. On purchases, they bear 15.00 + 70.00.
    """
    rows = (
        "date,amount,type\n2025-09-20,1800,purchase\n2025-09-20,1800,cash\n"
        "2025-10-01,1103.60,payment\n"
    )
    findings = check(f"closing_date: 2025-10-20\ninterest: {interest}\n", rows, PERU).findings
    assert [finding["cause"] for finding in findings] == causes
    assert all("5-A" in finding["message"] for finding in findings)


@pytest.mark.parametrize("dear_one", ["purchase", "cash", "loan"])
@pytest.mark.parametrize("cheap_one", ["purchase", "cash", "loan"])
def test_the_40_percent_plan_is_not_prepaid_before_the_90_percent_one(dear_one, cheap_one):
    rows = f"""
        2025-08-25 {cheap_one} 2400 cuotas=12 tea=40
        2025-08-26 {dear_one} 2400 cuotas=12 tea=90
    """
    asked = computed(PERU, rows, of="2025-09").figures["full_payment"]
    unpaid = computed(PERU, f"{rows}2025-10-10 payment {asked}", of="2025-10")
    prepaid = computed(PERU, f"{rows}2025-10-10 payment {asked + 1000}", of="2025-10")
    before, after = ({row.tea: row.balance for row in s.cuota_rows} for s in (unpaid, prepaid))
    assert after[40] == before[40]
    assert after[90] <= before[90] - 1000


@pytest.mark.parametrize(("surplus", "ahead"), [("400.00", 0), ("400.01", "400.01")])
def test_only_a_surplus_of_more_than_two_cuotas_is_a_prepayment(surplus, ahead):
    rows = f"2025-08-25 purchase 2400 cuotas=12 tea=0\n2025-10-10 payment {200 + Decimal(surplus)}"
    assert computed(PERU, rows, of="2025-10").figures["paid_ahead"] == Decimal(ahead)


def test_a_total_that_lacks_exactly_one_payment_shows_where_it_went(check):
    soles = {"purchases": 200, "insurance": "7.90", "full_payment": "207.90"}
    actual = in_a_row(
        statement("10", "607.90", soles),
        statement("10", 100, DOLLARS | {"purchases": 0, "full_payment": 0}),
    )
    assert check(actual, f"{BOUGHT}{SOLES}10/10/2025,PAGO,-352,PEN,\n", CARD).findings == []
