import csv
import io

import pytest

from tests.support.command import DATA, card_folder, tarjeta

SUPER_AVANCE = "schedule -p cencosud --amount 1500 --cuotas 6 --date 2013-07-16 --plan loan"
EXTRACASH = (
    "schedule -p interbank-extracash --amount 5760 --cuotas 24 --tem 3.49 --date 2021-09-14 "
    "--first-due 2021-10-18 --prepay 2021-10-26:5000"
)


def as_json(command):
    return tarjeta(*command.split(), "--format", "json").json


def test_super_avance():
    plan = as_json(SUPER_AVANCE)
    assert (plan["cuota"], plan["total_interest"]) == ("296.60", "279.63")
    assert (plan["factor_sum"], plan["total_fees"]) == ("5.0572348", "59.85")
    assert (plan["rows"][-1]["cuota"], plan["rows"][-1]["balance"]) == ("296.63", "0.00")
    assert "1,500.00 / 5.0572348" in tarjeta(*SUPER_AVANCE.split(), "--explain").words


def test_a_prepayment_shortens_the_term_or_lowers_the_cuota():
    after = as_json(EXTRACASH)["after_prepayment"]
    assert (after["capitalized_interest"], after["cuota"]) == ("1.07", "246.60")
    assert [row["due_date"] for row in after["rows"]] == ["2021-12-20", "2022-01-18"]
    assert len(as_json(EXTRACASH + " --reduce cuota")["after_prepayment"]["rows"]) == 22
    assert "Interest saved" in tarjeta(*EXTRACASH.split()).out
    rows = csv.DictReader(io.StringIO(tarjeta(*EXTRACASH.split(), "--format", "csv").out))
    assert [row["table"] for row in rows] == ["original"] * 24 + ["after_prepayment"] * 2


def test_nicaraguas_published_projection():
    debt = "payoff -p nicaragua --balance 6109.87 --tea 44.85 --term 40"
    reference = as_json(debt)
    assert (reference["payment"], reference["months"]) == ("381.26", 25)
    assert as_json(debt + " --months 12")["payment"] == "641.24"


def test_payoff_shows_the_options_side_by_side_and_a_chart():
    out = tarjeta("payoff", "-p", "cencosud", "--balance", "3000", "--pay", "500").out
    assert any("500.00 a month" in line and "Only the minimum" in line for line in out.splitlines())
    assert "3,000.00 │█" in out


def test_payoff_starts_from_a_cards_last_statement(tmp_path):
    debt = as_json(f"payoff {card_folder(tmp_path)}")
    assert (debt["balance"], debt["payment"]) == ("1046.87", "106.87")
    from_pdf = as_json(f"payoff {DATA / 'pdf' / 'bbva-clean.pdf'}")
    assert from_pdf["payment"] == "1470.77"


def test_payoff_keeps_the_plans_of_a_card_that_was_overcharged(tmp_path):
    rows = "date,amount,type,cuotas\n2013-07-16,1500,purchase,6\n"
    actual = "closing_date: 2013-07-20\ncuotas: 296.60\ninsurance: 19.90\nfull_payment: 316.50\n"
    card = card_folder(tmp_path, "extends: cencosud\nrates: {cuotas: 79.40}\n", rows, actual)
    assert as_json(f"payoff {card}")["balance"] == "1597.32"  # With the published 1,280.82 left.
    (card / "rows.csv").unlink()
    assert "plans are not known" in tarjeta("payoff", card).err


def test_the_tcea_of_a_running_plan_with_no_fees_is_its_rate(tmp_path):
    rows = "date,amount,type,cuotas,tea\n2021-09-14,5760,loan,24,50\n"
    card = card_folder(tmp_path, "extends: interbank-extracash\nclosing_day: 22\n", rows)
    assert as_json(f"payoff {card}")["tcea"] == "50.00"


def test_rates_as_cencosud_publishes_them():
    words = tarjeta("rates", "-p", "cencosud", "--tea", "25").words
    for published in ("TEM 1.88%", "TNA 22.52%", "TED 0.06%", "cuotas 1.86%", "cuotas 22.32%"):
        assert published in words
    interest = as_json("rates -p cencosud --tea 88 --amount 1000 --days 7")
    assert (interest["interest"], interest["interest_at_ted"]) == ("12.60", "12.29")


def test_a_nominal_rate_is_divided_by_365():
    assert as_json("rates -p nicaragua --tea 22.5 --amount 548 --days 15")["interest"] == "5.07"


def test_profiles_says_where_each_rule_comes_from(tmp_path):
    assert "cencosud" in [profile["name"] for profile in as_json("profiles")["profiles"]]
    card = card_folder(tmp_path)
    rules = {rule["key"]: rule for rule in as_json(f"profiles {card}")["rules"]}
    origins = {key: (rules[key]["status"], rules[key]["source"]) for key in rules}
    assert origins["rates.purchase"] == ("confirmed", str(card / "card.yaml"))
    assert origins["rates.loan"] == ("example", "cencosud")
    assert origins["itf.percent"] == ("published", "peru")
    assert "insurance.amount: 7.90" in tarjeta("profiles", "cencosud").out


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("schedule --amount 100 --cuotas 3", "--profile"),
        ("schedule -p peru --amount 100 --cuotas 3", "--tea"),
        ("schedule -p cencosud --amount 0 --cuotas 3", "--amount: “0” is not above zero"),
        ("schedule -p cencosud --amount nan --cuotas 3", "--amount"),
        ("schedule -p cencosud --amount 100 --cuotas 37", "at most 36"),
        ("schedule -p cencosud --amount 100 --cuotas 3 --date 1980-01-01", "--date"),
        (SUPER_AVANCE + " --prepay 500", "needs a date and an amount"),
        ("payoff -p cencosud", "--balance"),
        ("payoff -p cencosud --balance 3000 --pay 100", "never clears"),
        ("rates -p cencosud --amount 100", "go together"),
    ],
)
def test_refusals(command, said):
    result = tarjeta(*command.split())
    assert (result.code, result.out) == (2, "")
    assert said in result.err


def test_a_rate_that_looks_like_a_fraction_gets_a_notice():
    assert "0.794%, not 79.40%" in tarjeta("rates", "-p", "cencosud", "--tea", "0.794").err
    assert not tarjeta("rates", "-p", "cencosud", "--tea", "0.794%").err


@pytest.mark.parametrize(
    "command",
    [
        ["schedule", "--amount", "US$ 500", "--cuotas", "2"],
        ["payoff", "--balance", "US$ 500", "--months", "2"],
        ["payoff", "--balance", "500", "--pay", "US$ 300"],
    ],
)
def test_an_amount_in_dollars_stays_in_dollars(command):
    assert "US$ 500.00" in tarjeta(*command, "-p", "cencosud", "--tea", "50").words
    mixed = tarjeta(*command, "-p", "cencosud", "--currency", "PEN")
    assert (mixed.code, "PEN and USD can't go together" in mixed.err) == (2, True)


def test_a_line_in_dollars_takes_the_place_of_the_card_file_s(tmp_path):
    """US$ 500 at 4.00 is S/ 2,000. Of S/ 2,360, the minimum asks for 360 and 2,000 / 36."""
    card = "extends: bbva\nclosing_day: 10\ncredit_line: 9000\nexchange_rates: {2026-04-10: 4}\n"
    folder = card_folder(tmp_path, card, "date,amount,type\n2026-04-02,2360,purchase\n")
    record = tarjeta("statement", folder, "--credit-line", "US$ 500", "--format", "json").json
    assert record["statements"][0]["minimum_capital"] == "415.56"
