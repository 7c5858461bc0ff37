"""The worked examples of the Nicaraguan guide of 2012, and a statement in the posted style."""

from decimal import Decimal

import pytest

from tarjeta_cli.engine import payoff
from tarjeta_cli.engine.closing import close_cycle
from tarjeta_cli.engine.exchange import exchange_rate
from tests.support.engine_cards import (
    card,
    day,
    history,
    movements,
    published,
    shows,
    statement,
    stretches,
)

DEFERRED = published("nicaragua-deferred")
PURCHASES = ", ".join(f"{{date: {row['date']}, amount: {row['amount']}}}" for row in DEFERRED)
JUNE = f"""
    extends: nicaragua
    opening:
      - closing_date: 2012-06-27
        full_payment: 12420.53
        minimum_payment: 859.00
        interest: 560.65
        value_maintenance: 44.39
        purchases: [{PURCHASES}]
      - closing_date: 2012-06-27
        currency: USD
        full_payment: 143.89
        minimum_payment: 20.00
        deferred_interest: 0
"""
GUIDE_S_RATE = "    exchange_rates: {2012-07-27: 23.6227}\n"
JULY = """
    2012-06-28 purchase 423.00
    2012-06-29 purchase 405.75
    2012-07-07 purchase 500.00
    2012-07-16 purchase 2416.44
    2012-07-27 charge 237.51
"""


def with_inputs(card_text, rows, **given):
    """The cycle after the opening, with the figures that a guide gives and doesn't work out."""
    past = history(card_text)
    billed = {
        currency: {name: Decimal(amount) for name, amount in figures.items()}
        for currency, figures in given.items()
    }
    terms = past.terms(past.first)
    return close_cycle(past.opening_accounts(), movements(rows, "NIO"), terms, billed).statements


@pytest.fixture(scope="module")
def july():
    return statement(JUNE + GUIDE_S_RATE, JULY, of="2012-07")


@pytest.fixture(scope="module")
def as_printed():
    cordobas = {"interest": "545.50", "penalty": 0}
    return with_inputs(JUNE + GUIDE_S_RATE, JULY, NIO=cordobas, USD={"interest": "3.03"})


def test_deferred_interest_on_seven_purchases(july):
    """The guide dates six of them in May; their day counts are June's."""
    found = [(str(s.days), f"{s.amount:.2f}") for s in stretches(july, "deferred")]
    assert found == [(row["days"], row["interest"]) for row in DEFERRED]
    shows(july, deferred="108.45")


def test_a_purchase_posted_in_the_next_cycle_bears_interest_from_its_own_day():
    """The guide's first purchase, of 27 May, precedes its cycle."""
    rows = "2012-05-27 purchase 345 posted=2012-05-29"
    shows(statement("nicaragua", rows, of="2012-07"), deferred="13.61")


def test_accrued_interest_leaves_out_interest_and_mantenimiento(july):
    [accrued] = stretches(july, "accrued")
    assert (accrued.capital, accrued.days) == (Decimal("11815.49"), 30)
    assert f"{accrued.amount:.2f}" == "437.01"


def test_the_interest_is_three_cents_less_than_the_sample_statement_bills(july):
    """It prints 545.50, where its own working, summed and then rounded, gives 545.47."""
    shows(july, interest="545.47")


def test_the_pago_de_contado(as_printed):
    shows(as_printed["NIO"], purchases="3745.19", full_payment="17004.41")
    shows(as_printed["USD"], full_payment="146.92")


def test_the_minimum(as_printed):
    cordobas = as_printed["NIO"]
    assert cordobas.working["minimum_capital"][0].capital == Decimal("15599.91")
    shows(cordobas, overdue=859, minimum_capital=623, minimum_payment=2027)
    shows(as_printed["USD"], overdue=20, minimum_payment=30)


def test_the_service_charges_hold_the_mantenimiento(july):
    """The guide doesn't itemise its 293.19; the rest of it is given as a charge."""
    shows(july, value_maintenance="55.68")
    assert july.figures["fees"] + july.figures["value_maintenance"] == Decimal("293.19")


def test_the_guide_s_closing_rate_is_that_of_the_day_before():
    """At the official 23.6258, its US$ 686.686839 come back as C$ 16,223.53, not 16,221.40."""
    shows(statement(JUNE, JULY, of="2012-07"), value_maintenance="57.81")


def test_the_overdue_sample_statement_should_show_a_late_fee(july):
    """It shows none. 1% of C$ 16,165.72 and of US$ 143.89 at 23.6227 is 195.65."""
    shows(july, penalty="195.65")


def test_moratory_interest_is_on_overdue_principal_at_half_the_rate():
    opening = """
        extends: nicaragua
        opening:
          closing_date: 2012-06-27
          full_payment: 12420.53
          minimum_payment: 859.00
          interest: 311.00
    """
    august = statement(opening, "2012-08-11 payment 3000", of="2012-08")
    [stretch] = august.working["moratory_interest"]
    assert (stretch.capital, stretch.days, stretch.rate) == (548, 15, Decimal("22.5"))
    shows(august, moratory_interest="5.07")


def test_the_late_fee_is_one_percent_of_the_balance():
    opening = """
        extends: nicaragua
        credit_line: {USD: 3000}
        opening: {closing_date: 2012-06-27, full_payment: 30000, minimum_payment: 2500}
    """
    rows = "2012-07-02 purchase 10000\n2012-07-20 payment 2000"
    shows(statement(opening, rows, of="2012-07"), penalty=380)


@pytest.mark.parametrize(("amount", "currency", "fee"), [(800, "NIO", "47.32"), (100, "USD", 5)])
def test_the_cash_fee(amount, currency, fee):
    row = f"2012-08-07 cash {amount} currency={currency}"
    shows(statement("nicaragua", row, of="2012-08", currency=currency), fees=fee)


@pytest.mark.parametrize("row", published("exchange-rates"), ids=lambda row: row["date"])
def test_the_formula_gives_the_official_exchange_rate(row):
    assert str(exchange_rate(card("nicaragua").rules.profile, day(row["date"]))) == row["rate"]


def test_the_rate_of_29_june_is_the_one_that_the_guide_computes_with():
    """Its table reads 23.5379, but 405.75 come to its US$ 17.2382 only at 23.5378."""
    rate = exchange_rate(card("nicaragua").rules.profile, day("2012-06-29"))
    assert (str(rate), f"{Decimal('405.75') / rate:.5f}") == ("23.5378", "17.23823")


def test_the_projection():
    rules = card("extends: nicaragua\nrates: {purchase: 44.85}\nminimum: {divisor: 40}").rules
    start = payoff.new_debt(rules, Decimal("6109.87"), day("2012-07-27"), "NIO")
    rows = payoff.project(start).rows
    first = [str(amount) for amount in (rows[0].capital, rows[0].interest, rows[0].payment)]
    assert (first, len(rows)) == (["152.75", "228.51", "381.26"], 25)
    assert payoff.project(start, months=12).rows[0].payment == Decimal("641.24")


def test_posted_interest_is_reversed_and_the_contado_is_truncated():
    opening = """
        extends: nicaragua-bonificacion
        revolving: {full_payment_unit: 1}
        opening: {closing_date: 2010-06-28, balance: 23835.38, interest: 664, interest_if_total: 0}
    """
    rows = "2010-07-12 purchase 4319.75\n2010-07-20 payment 23171.13"
    given = {"interest": "90.95", "interest_if_total": 0, "value_maintenance": "58.80"}
    july = with_inputs(opening, rows, NIO=given)["NIO"]
    shows(july, interest_adjustment=-664, balance="4469.75", full_payment=4378)


def test_a_refund_doesn_t_lower_bac_s_interest():
    # 1,000.40 × 25 days × 3% / 30
    rows = "2026-02-10 purchase 1000.40\n2026-02-20 refund 400"
    march = statement("extends: bac\nclosing_day: 6\nrates: {purchase: 36}", rows, of="2026-03")
    shows(march, interest="25.01", full_payment="600.40")


def test_banpro_s_minimum_of_234_95_is_printed_as_235():
    # 3,486.00 / 25 = 139.44, and 3,486.00 × 20 days × 50% / 365 = 95.51.
    card_text = "extends: banpro\nclosing_day: 13\nrates: {purchase: 50}"
    march = statement(card_text, "2026-02-22 purchase 3486", of="2026-03")
    shows(march, interest="95.51", minimum_payment=235)


def test_banpro_s_fees_bear_interest_from_their_day():
    # 730.00 × 10 days × 50% / 365
    card_text = "extends: banpro\nclosing_day: 13\nrates: {purchase: 50}"
    shows(statement(card_text, "2026-03-04 charge 730", of="2026-03"), interest=10)
