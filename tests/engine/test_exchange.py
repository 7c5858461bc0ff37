"""Córdobas past the end of the official exchange rate's table."""

from decimal import Decimal

import pytest

from tarjeta_cli.engine.exchange import exchange_rate, is_assumed
from tests.support.command import card_folder, tarjeta
from tests.support.engine_cards import card, day

NOTICE = "is not known, so the last one, 36.6243, is assumed"
OWN = "{2026-06-01: 35, 2027-02-01: 36.7, 2027-03-01: 36.7, 2027-04-01: 36.8}"


def notes(run):
    assert run.code == 0
    return " ".join(run.err.split())


@pytest.mark.parametrize(
    ("date", "rate", "assumed"),
    [
        ("2026-12-31", "36.6243", False),
        ("2027-01-01", "36.6243", True),
        ("2027-02-01", "36.7", False),
        ("2027-02-15", "36.7", False),  # Between two equal rates, and it never falls.
        ("2027-03-15", "36.7", True),
        ("2031-01-01", "36.8", True),
    ],
)
def test_the_last_known_rate_goes_on_as_assumed(date, rate, assumed):
    profile = card(f"extends: nicaragua\nexchange_rates: {OWN}").rules.profile
    assert exchange_rate(profile, day(date)) == Decimal(rate)
    assert is_assumed(profile, day(date)) is assumed


@pytest.mark.parametrize(
    ("row", "options", "noticed"),
    [
        ("2026-12-05,1000,NIO", [], False),
        ("2026-12-30,1000,NIO", [], True),  # Its cycle closes in 2027.
        ("2026-12-05,1000,NIO", ["--cycle", "2027-02"], True),
        ("2027-01-05,1000,NIO", [], True),
        ("2027-01-05,1000,USD", [], False),
    ],
)
def test_a_statement_says_once_that_the_rate_is_assumed(tmp_path, row, options, noticed):
    folder = card_folder(tmp_path, "extends: nicaragua\n", f"date,amount,currency\n{row}\n")
    assert notes(tarjeta("statement", folder, *options)).count(NOTICE) == noticed


def test_the_user_s_own_rates_need_no_notice(tmp_path):
    text = "extends: nicaragua\nexchange_rates: {2027-01-01: 36.6243, 2027-12-31: 36.6243}\n"
    folder = card_folder(tmp_path, text, "date,amount\n2027-01-05,1000\n")
    assert "exchange" not in notes(tarjeta("statement", folder))


@pytest.mark.parametrize(("plan", "fees"), [("cash_cuotas", "73.25"), ("loan", "0.00")])
def test_a_schedule_says_so_when_its_fee_is_converted(plan, fees):
    # US$ 2 × 36.6243
    asked = f"schedule -p nicaragua --amount 900 --cuotas 3 --date 2027-02-01 --plan {plan}"
    run = tarjeta(*asked.split(), "--format", "json")
    assert (run.json["total_fees"], NOTICE in notes(run)) == (fees, plan == "cash_cuotas")


@pytest.mark.parametrize("projection", ["statements", "monthly"])
def test_a_payoff_says_so_when_it_runs_statements_into_2027(tmp_path, projection):
    profile = tmp_path / "bank.yaml"
    profile.write_text(f"extends: nicaragua\nprojection: {projection}\n")
    run = tarjeta("payoff", "-p", profile, "--balance=900", "--months=3", "--date=2026-12-01")
    assert (NOTICE in notes(run)) == (projection == "statements")
