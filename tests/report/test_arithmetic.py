"""Each line of arithmetic is redone here from its own text, as on a calculator."""

import re
from decimal import ROUND_HALF_UP, Decimal

import pytest

from tarjeta_cli.profile.layers import built_in_names
from tests.support.command import ROOT, card_folder, tarjeta

ROWS = """date,amount,type,cuotas
2019-01-03,987654.32,purchase,
2019-01-05,4321.09,cash,
2019-01-07,76543.21,purchase,6
2019-02-04,50000,payment,
2019-04-25,90000,payment,
"""
NUMBER = r"([\d,]+\.\d+)"
PRODUCT = re.compile(rf"{NUMBER} × (?:(\d+) (?:days?|días?) \(.*?\) × )?{NUMBER}%[^=,]*= {NUMBER}")


def number(text):
    return Decimal(text.replace(",", ""))


def to_the_cent(amount):
    return amount.quantize(Decimal("0.01"), ROUND_HALF_UP)


@pytest.mark.parametrize("profile", built_in_names())
def test_products_and_sums_give_the_amounts_shown(tmp_path, profile):
    card = card_folder(tmp_path, f"extends: {profile}\ncredit_line: 2000000\n", ROWS)
    options = ("--tea", "61.37", "--all", "--explain", "--format", "json")
    statements = tarjeta("statement", card, *options).json["statements"]
    lines = [line for s in statements for lines in s["explanation"].values() for line in lines]
    products = [match for line in lines if (match := PRODUCT.search(line))]
    assert len(products) > 8
    for capital, days, factor, amount in (match.groups() for match in products):
        redone = number(capital) * int(days or 1) * number(factor) / 100
        if len(amount.split(".")[1]) == 2:
            assert to_the_cent(redone) == number(amount)
        else:
            assert redone.quantize(Decimal("0.0001"), ROUND_HALF_UP) == number(amount)
    for statement in statements[1:]:
        *terms, result = re.findall(rf"(− )?{NUMBER}", statement["explanation"]["full_payment"][0])
        assert sum(-number(n) if minus else number(n) for minus, n in terms) == number(result[1])


def test_sums_that_are_rounded_apart_are_shown_apart():
    sample = ROOT / "samples" / "bbva-cuota-fija"
    [may] = tarjeta("statement", sample, "--explain", "--format", "json").json["statements"]
    sums = re.findall(rf"[Rr]ounded: {NUMBER}", " ".join(may["explanation"]["interest"]))
    assert sums == [may["interest_split"][part] for part in ("accrued", "projected")]
