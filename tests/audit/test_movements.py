"""The user's own records beside the movements that the bank lists."""

from decimal import Decimal
from typing import NamedTuple

import pytest

from tests.support import life_stories
from tests.support.audit_stories import august, in_a_row, listed, paid
from tests.support.command import CARD, ROWS, tarjeta
from tests.support.life_stories import (
    BOUGHT,
    IN_CUOTAS,
    METRO,
    cells,
    files,
    statement,
    table,
    totals,
)

PAYMENT = "2013-08-15 37.90 payment PAGO"
CINEMA = "2013-08-03 25 purchase CINE CENTRAL LIMA"
AT_THE_CINEMA = "2013-08-01,entradas,25,purchase\n"


def test_a_later_date_and_other_words_still_match(check):
    verdict = check(august("68.97", 995) + listed(PAYMENT, CINEMA), ROWS + AT_THE_CINEMA)
    assert (verdict.findings, verdict.needs) == ([], {})


def test_a_charge_billed_twice(check):
    verdict = check(august("68.97", 1020) + listed(PAYMENT, CINEMA, CINEMA), ROWS + AT_THE_CINEMA)
    assert verdict.summary == "error duplicate_charge purchases 25.00"
    assert verdict.overcharge == {"PEN": "25.00"}


def test_two_equal_purchases_of_the_users_are_no_duplicate(check):
    actual = august("68.97", 1020) + listed(PAYMENT, CINEMA, CINEMA)
    assert check(actual, ROWS + AT_THE_CINEMA * 2).findings == []


def test_a_charge_that_the_user_does_not_have(check):
    verdict = check(august("68.97", 995) + listed(PAYMENT, CINEMA))
    assert verdict.summary == "error unknown_charge purchases 25.00"
    assert "CINE CENTRAL" in verdict.finding["message"]


def test_charges_after_the_records_end_are_unverified(check):
    later = [f"2013-08-{day} 5 purchase TAXI {day}" for day in (16, 18, 20)]
    verdict = check(august("68.97", 985) + listed(PAYMENT, *later))
    assert verdict.findings == []
    assert "16 Aug 2013 to 20 Aug 2013" in verdict.needs["movements"]


def test_a_missing_payment_costs_itself_and_the_interest_on_it(check):
    # With 500.00 more paid, 470 bears the last 6 days: 5.59 in place of 11.53.
    verdict = check(august("68.97") + listed(PAYMENT), ROWS + "2013-08-15,ABONO,500,payment\n")
    assert verdict.summary == "error payment_missing payments -500.00"
    assert verdict.overcharge == {"PEN": "505.94"}
    letter = tarjeta("claim", verdict.folder).words
    assert "S/ 500.00 de la operación + S/ 5.94 de intereses" in letter
    assert "con su fecha real" in letter


def test_the_totals_alone_can_show_a_missing_payment(check):
    verdict = check(august("68.97"), ROWS + "2013-08-15,,500,payment\n")
    assert verdict.finding["code"] == "payment_missing"
    assert verdict.finding["message"].startswith("S/ 500.00 (15 Aug 2013) is in your records")


def test_a_missing_refund(check):
    rows = paid("1007.90") + AT_THE_CINEMA + "2013-08-05,devuelto,25,refund\n"
    actual = august("0", 25) + listed("2013-08-15 1007.90 payment PAGO", CINEMA)
    assert check(actual, rows).summary == "review payment_missing purchases -25.00"


def test_a_purchase_of_the_last_day_may_wait_for_the_next_statement(check):
    rows = ROWS + "2013-08-20,cena,60,purchase\n"
    first = august("68.97") + listed(PAYMENT)
    verdict = check(first, rows)
    assert verdict.findings == []
    assert "cena" in verdict.needs["movements"]
    second = "closing_date: 2013-09-20\npurchases: 60\n" + listed("2013-08-21 60 purchase CENA")
    verdict = check(in_a_row(first, second), rows)
    assert (verdict.findings, verdict.needs) == ([], {})


def test_a_first_purchase_that_is_posted_after_the_closing_starts_the_history(check):
    card = CARD + "fees: {membership: 59, membership_month: 7}\n"
    rows = "date,description,amount\n2013-07-20,cine,25\n"
    actual = august("0", 25) + "previous_balance: 0\n" + listed("2013-07-22 25 purchase CINE")
    verdict = check(actual, rows, card)
    assert (verdict.findings, verdict.needs) == ([], {})


IN_FULL = f"10-10,PAGO RECIBIDO,-1207.90; {METRO}"
NO_INTEREST = totals(200, payments="1207.90")


@pytest.mark.parametrize(
    "undone",
    [
        f"{METRO}; 10-13,EXTORNO METRO,-200",
        "10-05,HOTEL GARANTIA,350; 10-07,DEVOLUCION HOTEL GARANTIA,-350",
    ],
    ids=["a duplicate", "a hold"],
)
def test_a_charge_that_the_bank_itself_took_back_is_no_fault(check, undone):
    assert check(*files(BOUGHT, IN_FULL, NO_INTEREST, "both", only_theirs=undone)).findings == []


def test_a_move_into_cuotas_that_only_the_bank_lists_is_no_unknown_charge(check):
    moved = "10-02,TRASLADO A CUOTAS TIENDA,-1200; 10-02,TIENDA,1200,6,0"
    october = totals(200, payments="7.90", cuotas=200)
    rows = f"10-10,PAGO RECIBIDO,-7.90; {METRO}"
    assert check(*files(BOUGHT, rows, october, "both", only_theirs=moved)).code == 0


WHOLE, PARTS = "10-10,PAGO,-1207.90", "10-10,PAGO,-1000; 10-10,PAGO,-207.90"


@pytest.mark.parametrize(("ours", "theirs"), [(WHOLE, PARTS), (PARTS, WHOLE)])
def test_a_days_payments_may_be_listed_whole_or_in_parts(check, ours, theirs):
    told = files(BOUGHT, METRO, NO_INTEREST, "both", only_ours=ours, only_theirs=theirs)
    assert check(*told).findings == []


@pytest.mark.parametrize("view", ["rows", "both"])
@pytest.mark.parametrize(
    ("credit", "summary"),
    [
        ("10-16,CANCELACION ANTICIPADA,-1500", "error payment_missing payments -1500.00"),
        ("10-14,DEVOLUCION REFRIGERADORA,-1800", "review payment_missing purchases -1800.00"),
    ],
)
def test_a_plans_cancellation_or_refund_that_the_bank_lost(check, credit, summary, view):
    rows, october = f"10-10,PAGO,-307.90; {METRO}", totals(200, payments="307.90", cuotas=300)
    assert check(*files(IN_CUOTAS, rows, october, view, only_ours=credit)).summary == summary


def test_a_cuota_billed_twice(check):
    rows, october = f"10-10,PAGO,-307.90; {METRO}", totals(200, payments="307.90", cuotas=600)
    verdict = check(*files(IN_CUOTAS, rows, october, "both"))
    assert verdict.summary == "error amount_differs cuotas 300.00"


def beside(check, ours, theirs):
    """October, paid in full, with more rows in each list. The bank's totals are of its own."""
    more = sum(Decimal(row[2]) for row in cells(theirs))
    october = totals(200 + more, payments="1207.90", purchases=200 + more)
    return check(*files(BOUGHT, IN_FULL, october, "both", only_ours=ours, only_theirs=theirs))


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("10-05,ropa,150", "10-05,ZARA,200; 10-08,EXTORNO ZARA,-50"),
        ("10-05,ZARA,200; 10-06,DEVOLUCION ZARA,-50", "10-07,ZARA,150"),
        ("10-05,ZARA,200; 10-05,ANULACION ZARA,-200", ""),
        ("10-05,pasajes,900", "10-06,LATAM,450; 10-06,LATAM,450"),
        ("10-04,comida,30; 10-05,taxi,12.50", "10-06,UBER,42.50"),
        ("09-25,HOTEL COSTA,300", "10-15,HOTEL COSTA DEL SOL,300"),
        ("10-05,hotel,320", "10-02,HOTEL,350; 10-06,DEVOLUCION,-350; 10-06,HOTEL,320"),
        ("10-03,PAGO,-400; 10-06,PAGO DEVUELTO,400", ""),
    ],
    ids=[
        "a partial void",
        "billed net of a void",
        "voided before it was posted",
        "billed in parts",
        "billed together",
        "posted weeks later",
        "a hold and then the bill",
        "a payment that never went through",
    ],
)
def test_the_two_lists_may_tell_the_same_in_other_rows(check, ours, theirs):
    assert beside(check, ours, theirs).findings == []


@pytest.mark.parametrize(
    ("ours", "theirs", "asks"),
    [
        ("10-05,LA MAR,80", "10-05,LA MAR,88", "tip"),
        ("10-05,cena,80", "10-07,LA MAR,92", "tip"),
        (
            "10-02,AMAZON,365; 10-09,DEVOLUCION,-365",
            "10-04,AMAZON,365; 10-11,DEVOLUCION,-358",
            "tip",
        ),
        ("", "10-01,CINE,30; 10-03,GRIFO,90; 10-08,FARMACIA,45", "additional card"),
        ("", "10-03,GRIFO TARJETA ADICIONAL,90", "additional card"),
        ("10-09,DEVOLUCION CASINO,-80", "10-03,CASINO,80; 10-09,DEVOLUCION CASINO,-80", "refund"),
        ("10-13,EXTORNO METRO,-200", f"{METRO}; 10-13,EXTORNO METRO,-200", "refund"),
    ],
)
def test_what_the_holder_can_explain_is_only_asked_about(check, ours, theirs, asks):
    verdict = beside(check, ours, theirs)
    assert verdict.code == 0
    assert verdict.findings
    assert all(asks in finding["question"] for finding in verdict.findings)


@pytest.mark.parametrize(
    ("ours", "theirs", "summary"),
    [
        ("10-05,LA MAR,80", "10-05,LA MAR,130", "amount_differs purchases 50.00"),
        ("", f"{METRO}; {METRO}; 10-13,EXTORNO METRO,-200", "duplicate_charge purchases 200.00"),
        ("", f"{METRO}; 10-13,DEVOLUCION ZARA,-35", "duplicate_charge purchases 200.00"),
        ("", "10-03,CASINO,200; 10-14,DEVOLUCION METRO,-200", "unknown_charge purchases 200.00"),
        ("", "10-03,CASINO,80; 10-06,DEVOLUCION CASINO,-30", "unknown_charge purchases 50.00"),
        (
            "10-03,PAGO,-400",
            "10-12,HOTEL,400; 10-14,EXTORNO,-400",
            "payment_missing payments -400.00",
        ),
    ],
)
def test_what_the_lists_prove_is_still_an_error(check, ours, theirs, summary):
    assert beside(check, ours, theirs).summary == f"error {summary}"


def test_a_payment_that_the_holder_did_not_write_undoes_no_charge(check):
    theirs, october = (
        "10-03,CASINO,80; 10-11,PAGO,-80",
        totals(200, payments="1287.90", purchases=280),
    )
    verdict = check(*files(BOUGHT, IN_FULL, october, "both", only_theirs=theirs))
    assert verdict.summary == "error unknown_charge purchases 80.00"


def test_a_payment_that_was_credited_short(check):
    ours, theirs = "10-10,PAGO,-1300", "10-11,ABONO,-1207.90"
    verdict = check(*files(BOUGHT, METRO, NO_INTEREST, "both", only_ours=ours, only_theirs=theirs))
    assert verdict.summary == "error amount_differs payments -92.10"


def test_payments_that_come_to_the_same_are_not_claimed(check):
    ours = "10-10,PAGO,-600; 10-10,PAGO,-607.90"
    verdict = check(*files(BOUGHT, METRO, NO_INTEREST, "both", only_ours=ours, only_theirs=PARTS))
    assert verdict.findings == []


def test_a_service_of_the_banks_is_asked_about(check):
    october, theirs = totals(200, payments="1207.90", fees=9), "10-03,ASISTENCIA,9,,,charge"
    verdict = check(*files(BOUGHT, IN_FULL, october, "both", only_theirs=theirs))
    assert verdict.summary == "review unknown_charge fees 9.00"


def test_a_daily_fare_after_the_records_end_is_no_duplicate(check):
    fares = "; ".join(f"10-{day},METROPOLITANO,3.20" for day in (13, 14, 15, 16))
    assert beside(check, "10-13,METROPOLITANO,3.20", fares).findings == []


def test_a_purchase_written_in_cuotas_that_the_bank_moved_into_them(check):
    theirs = "10-02,ZARA,600; 10-03,TRASLADO A CUOTAS ZARA,-600; 10-03,CUOTAS,600,6,0"
    october = totals(200, payments="1207.90", purchases=800, cuotas=100)
    told = files(
        BOUGHT, IN_FULL, october, "both", only_ours="10-02,ZARA,600,6,0", only_theirs=theirs
    )
    assert check(*told).findings == []


def test_a_purchase_written_in_dollars_and_billed_in_soles(check):
    october = totals(565, payments="1207.90", purchases=565)
    actual, rows, card = files(BOUGHT, IN_FULL, october, "both", only_theirs="10-06,AMAZON,365")
    rows = rows.replace("type\n", "currency\n") + "2025-10-05,libros,100,,,USD\n"
    assert "currencies" in check(actual, rows, card).finding["question"]


def with_november(check, view, october, november, *, ours="", theirs=("", "")):
    """Each month's `figures`, and October's pago del mes paid on 10 November."""
    actual, rows, card = files(BOUGHT, IN_FULL, october, view, only_theirs=theirs[0])
    owed = october["full_payment"]
    payment = f"11-10,PAGO,-{owed}"
    last = statement("11", owed, november, f"{payment};{theirs[1]}" if view == "both" else None)
    rows += table(f"{payment};{ours}").partition("\n")[2]
    return check(actual + in_a_row(last), rows, card)


@pytest.mark.parametrize("charge", ["10-05,CASINO,200", METRO])
@pytest.mark.parametrize("credit", ["DEVOLUCION", "ABONO POR RECLAMO"])
def test_a_charge_that_the_next_statement_gives_back(check, charge, credit):
    october = totals(400, payments="1207.90", purchases=400)
    november = totals(100)
    del november["purchases"]
    shop = "11-12,ZARA,300"
    theirs = charge, f"11-14,{credit},-200; {shop}"
    assert with_november(check, "both", october, november, ours=shop, theirs=theirs).findings == []


@pytest.mark.parametrize("view", ["rows", "both"])
def test_a_refund_that_the_shop_sent_in_the_next_cycle(check, view):
    november = totals(250, payments="207.90", purchases=250)
    ours = "10-14,DEVOLUCION METRO,-50; 11-12,ZARA,300"
    theirs = "", "11-14,DEVOLUCION METRO,-50; 11-12,ZARA,300"
    assert with_november(check, view, NO_INTEREST, november, ours=ours, theirs=theirs).code == 0


@pytest.mark.parametrize("view", ["rows", "both"])
def test_a_payment_that_the_next_statement_credits_is_not_claimed_back(check, view):
    november = totals(250, payments="257.90", purchases=300)
    ours, theirs = "10-14,PAGO,-50; 11-12,ZARA,300", ("", "10-24,PAGO,-50; 11-12,ZARA,300")
    verdict = with_november(check, view, NO_INTEREST, november, ours=ours, theirs=theirs)
    assert verdict.summary == "error payment_missing payments -50.00"
    assert verdict.overcharge == {"PEN": "0.00"}


@pytest.mark.parametrize(("day", "code"), [(17, 0), (16, 1)])
def test_a_payment_on_the_friday_before_a_mondays_closing_may_wait(check, day, code):
    told = files(BOUGHT, IN_FULL, NO_INTEREST, "both", only_ours=f"10-{day},PAGO,-50")
    assert check(*told).code == code


class Country(NamedTuple):
    """`dollars` is what US$ 100.00 cost in the card's own currency."""

    card: str
    currency: str
    dollars: int


PERU = Country(life_stories.CARD.replace("7.90", "0"), "PEN", 352)
NICARAGUA = Country("extends: nicaragua\nclosing_day: 20\nrates: {purchase: 45}\n", "NIO", 3710)


def two_debts(check, country, ours, at_home, in_dollars):
    """600.00 and US$ 100.00 were due. The bank lists no dollars if `in_dollars` is None."""
    rows = f"date,description,amount,currency\n2025-09-05,TIENDA,600,{country.currency}\n"
    rows += "2025-09-05,LIBROS,100,USD\n"
    for day, text, amount, *currency in cells(ours.format(country.dollars, country.dollars + 600)):
        rows += f"{day},{text},{amount},{currency[0] if currency else country.currency}\n"
    statements = []
    for currency, owed, theirs in ((country.currency, 600, at_home), ("USD", 100, in_dollars)):
        if theirs is not None:
            theirs = theirs.format(country.dollars, country.dollars + 600)
            statements.append(statement("10", owed, {"currency": currency}, theirs))
    return check(in_a_row(*statements), rows, country.card)


@pytest.mark.parametrize("country", [PERU, NICARAGUA], ids=["soles", "córdobas"])
class TestTwoCurrencies:
    @pytest.mark.parametrize(
        ("ours", "at_home", "in_dollars"),
        [
            ("10-08,PAGO,-{1}", "10-08,PAGO,-600", "10-09,PAGO,-100"),
            (
                "10-08,PAGO,-{1}; 10-01,PAGO,-4000",
                "10-08,PAGO,-600; 10-01,PAGO,-4000",
                "10-08,PAGO,-100",
            ),
            (
                "10-08,PAGO,-600; 10-08,PAGO,-{0}",
                "10-08,PAGO,-600",
                "10-08,PAGO,-60; 10-08,PAGO,-40",
            ),
            (
                "10-08,PAGO,-{1}",
                "10-08,PAGO,-{1}; 10-09,TRASLADO SALDO,{0}",
                "10-09,PAGO POR TRASLADO SALDO,-100",
            ),
        ],
        ids=["both at once", "beside another payment", "credited in parts", "moved by the bank"],
    )
    def test_a_payment_that_reached_the_dollars(self, check, country, ours, at_home, in_dollars):
        assert two_debts(check, country, ours, at_home, in_dollars).findings == []

    def test_the_dollars_paid_in_two_payments(self, check, country):
        half = country.dollars // 2
        ours = f"10-08,PAGO,-600; 10-01,PAGO,-{half}; 10-08,PAGO,-{half}"
        in_dollars = "10-01,PAGO,-50; 10-08,PAGO,-50"
        assert two_debts(check, country, ours, "10-08,PAGO,-600", in_dollars).findings == []

    @pytest.mark.parametrize("ours", ["10-08,PAGO,-{1}", "10-08,PAGO,-600; 10-08,PAGO,-{0}"])
    def test_only_the_dollar_statement_can_show_a_payment_to_be_lost(self, check, country, ours):
        asked = two_debts(check, country, ours, "10-08,PAGO,-600", None)
        assert asked.code == 0
        assert "other currency" in asked.finding["question"]
        proved = two_debts(check, country, ours, "10-08,PAGO,-600", "")
        assert proved.summary.endswith(f"payments -{country.dollars}.00")
        assert proved.code == 1

    def test_dollars_that_are_paid_already_excuse_no_lost_payment(self, check, country):
        ours = "10-08,PAGO,-600; 10-08,PAGO,-100,USD; 10-03,PAGO,-{0}"
        verdict = two_debts(check, country, ours, "10-08,PAGO,-600", None)
        assert verdict.summary == f"error payment_missing payments -{country.dollars}.00"


@pytest.mark.parametrize(
    ("country", "left", "errors"),
    [(PERU, 0, []), (NICARAGUA, 0, []), (PERU, 100, ["payment_missing"])],
)
def test_the_totals_show_whether_the_dollars_were_paid(check, country, left, errors):
    rows = f"""date,description,amount,currency
        2025-09-05,TIENDA,600,{country.currency}
        2025-09-05,LIBROS,100,USD
        2025-10-08,PAGO,-600,{country.currency}
        2025-10-08,PAGO,-{country.dollars},{country.currency}
        2025-10-12,METRO,5000,{country.currency}
    """
    at_home = {"purchases": 5000, "interest": 0, "full_payment": 5000}
    dollars = {"currency": "USD", "purchases": 0, "interest": 0, "full_payment": left}
    actual = in_a_row(statement("10", 600, at_home), statement("10", 100, dollars))
    findings = check(actual, rows, country.card).findings
    assert [finding["code"] for finding in findings if finding["severity"] == "error"] == errors
    assert bool(findings) == bool(errors)
