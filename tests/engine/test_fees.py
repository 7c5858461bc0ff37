"""Fees, insurance, ITF, the line and mantenimiento de valor."""

import pytest

from tarjeta_cli.model.errors import MissingValueError
from tarjeta_cli.model.needs import CardValue
from tests.support.engine_cards import shows, statement, statements


def each(figure, card_text, rows, until):
    return [str(s.figures[figure]) for s in statements(card_text, rows, until=until)]


@pytest.mark.parametrize(
    ("channel", "fee"),
    [("atm", "19.95"), ("agent", "19.95"), ("main_branch", 0), ("phone", 0), ("global_net", 0)],
)
def test_some_channels_give_cash_for_no_fee(channel, fee):
    shows(statement("cencosud", f"2013-07-17 cash 500 channel={channel}", of="2013-07"), fees=fee)


@pytest.mark.parametrize(
    ("amount", "itf"), [("999.99", 0), (1000, "0.05"), ("1999.99", "0.05"), (4500, "0.20")]
)
def test_itf_is_rounded_down_and_kept_outside_the_debt(amount, itf):
    rows = f"2013-07-17 purchase {amount}\n2013-07-18 payment {amount}"
    shows(statement("cencosud", rows, of="2013-07"), itf=itf, total_debt=0)


def test_a_fee_changes_on_its_date():
    card_text = "extends: cencosud\ninsurance: {amount: {initially: 7.90, 2013-08-01: 9.90}}"
    assert each("insurance", card_text, "2013-07-17 purchase 100", "2013-08") == ["7.90", "9.90"]


def test_membership_comes_in_the_anniversary_month_after_a_year():
    card_text = "extends: cencosud\ncard_opened: 2012-08-03\nfees: {membership: 49}"
    fees = each("fees", card_text, "2012-08-05 purchase 100", "2013-09")
    assert fees == [*["0.00"] * 12, "49.00", "0.00"]


def test_a_paper_statement_is_charged_only_with_debt():
    card_text = "extends: cencosud\npaper_statement: true\nfees: {paper_statement: 6.50}"
    rows = "2013-07-17 purchase 100\n2013-08-15 payment 114.40"
    assert each("fees", card_text, rows, "2013-08") == ["6.50", "0.00"]


def test_a_price_that_the_card_doesn_t_give_is_a_doubt():
    july = statement("extends: cencosud\npaper_statement: true", "2013-07-17 cash 9", of="2013-07")
    assert july.doubts["fees"] == CardValue("fees.paper_statement")


def test_a_charge_that_the_user_accepts_is_due_with_the_minimum():
    july = statement("cencosud", "2013-07-17 charge 25", of="2013-07")
    shows(july, fees=25, minimum_payment="32.90")


@pytest.mark.parametrize(("amount", "fee"), [(50, 2), ("50.01", "2.50")])
def test_the_nicaraguan_cash_fee_changes_above_fifty_dollars(amount, fee):
    row = f"2025-01-05 cash {amount} currency=USD"
    shows(statement("nicaragua", row, of="2025-01", currency="USD"), fees=fee)


def test_the_excess_over_the_line_is_due_at_once():
    """500 of excess, and 10,000 / 25."""
    card_text = "extends: nicaragua\ncredit_line: 10000"
    shows(statement(card_text, "2025-01-05 purchase 10500", of="2025-01"), minimum_payment=900)


def test_both_currencies_count_against_one_line():
    """US$ 100 are C$ 3,662.43, so the excess is 1,662.43; 6,337.57 / 25 gives 253."""
    rows = "2025-01-05 purchase 8000\n2025-01-05 purchase 100 currency=USD"
    january = statement("extends: nicaragua\ncredit_line: 10000", rows, of="2025-01")
    shows(january, minimum_payment=1915)


def test_an_extrafinanciamiento_s_cuota_is_not_financeable():
    """6,000 in 6 at 2% a month is 1,071.15; 1,000 / 25 is 40."""
    rows = "2025-01-05 loan 6000 cuotas=6 tea=24\n2025-01-05 purchase 1000"
    january = statement("nicaragua", rows, of="2025-01")
    shows(january, cuotas="1071.15", minimum_payment=1111, full_payment="2071.15")


def test_mantenimiento_is_the_gain_in_cordobas_and_spares_dollars():
    """10,000 / 31.3474 × 31.4734 = 10,040.19."""
    card_text = "extends: nicaragua\nclosing_day: 13"
    rows = "2018-05-14 purchase 10000 posted=2018-05-15\n2018-05-20 purchase 90 currency=USD"
    assert each("value_maintenance", card_text, rows, "2018-06") == ["40.19", "0.00"]


def test_a_date_before_the_formula_asks_for_its_rate():
    with pytest.raises(MissingValueError, match=r"2003-01-06.*exchange_rates"):
        statement("nicaragua", "2003-01-06 purchase 1000", of="2003-01")


def test_the_user_s_own_rates_serve_for_a_date_past_it():
    card_text = "extends: nicaragua\nexchange_rates: {2027-01-05: 40, 2027-01-27: 40.2}"
    shows(statement(card_text, "2027-01-05 purchase 1000", of="2027-01"), value_maintenance=5)
