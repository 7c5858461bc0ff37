"""A faulty profile is refused with its file, its line and a way to mend it."""

from pathlib import Path

import pytest

from tarjeta_cli.model.errors import InputError
from tarjeta_cli.profile.rules import load_rules


def problems(folder, **files):
    for name, text in files.items():
        (folder / f"{name}.yaml").write_text(text, encoding="utf-8")
    with pytest.raises(InputError) as raised:
        load_rules(str(folder / "card.yaml"))
    return [
        (Path(problem.source.file).name, problem.source.line, f"{problem.cause} {problem.remedy}")
        for problem in raised.value.problems
    ]


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("extends: cencosud\nclosing_dya: 20", 2, "“closing_day”"),
        ("extends: cencosud\nrates:\n  cash: 90\n  purchace: 80", 4, "“purchase”"),
        ("extends: cencosud\nrevolving:\n  method: held_bak", 3, "“held_back”"),
        ("extends: cencosud\nconfirmed: [fees.cahs]", 2, "“cash”"),
        ("extends: cencosur", 1, "“cencosud”"),
        ("extends: cencosud\ndue_day: 15\ndue_day: 16", 3, "Keep one of the two"),
        ("extends: peru\ntasas:\n  compras: 80\ntasas:\n  efectivo: 90", 4, "under one “tasas”"),
        ("extends: peru\ncredit_line:\n  PEN: US$ 2,000", 2, "is written under PEN"),
        ("extends: cencosud\nclosing_day: 32", 2, "from 1 to 31"),
        ("extends: cencosud\nrates:\n  purchase: high", 3, "high"),
        ("extends: cencosud\nrates:\n  purchase: {soon: 80}", 3, "neither a currency nor a date"),
        ("extends: peru\nrates:\n  purchase: purchase", 3, "names itself"),
        ("extends: cencosud\nfees:\n  membership: 49", 3, "membership_month"),
    ],
)
def test_a_faulty_line(tmp_path, text, line, words):
    [(file, found_line, message)] = problems(tmp_path, card=text)
    assert (file, found_line) == ("card.yaml", line)
    assert words in message


@pytest.mark.parametrize(
    "price", ["fees:\n  cash:\n    small_amounts:", "mora:\n  penalty:\n    small_lines:"]
)
@pytest.mark.parametrize(
    "line",
    ["amount: C$ 70", "threshold: C$ 1800", "amount: {initially: 2, 2024-01-01: C$ 70}"],
)
def test_a_flat_price_in_a_currency_other_than_its_own(tmp_path, price, line):
    [(_file, found, message)] = problems(
        tmp_path, card=f"extends: nicaragua\n{price}\n      {line}"
    )
    assert found == 5
    assert "is in NIO, but this price's currency is USD" in message


@pytest.mark.parametrize("amount", ["3", "US$ 3", "{USD: 3, NIO: 110}"])
def test_a_flat_price_in_its_own_currency(tmp_path, amount):
    file = tmp_path / "card.yaml"
    file.write_text(
        f"extends: nicaragua\nfees:\n  cash:\n    small_amounts:\n      amount: {amount}"
    )
    assert load_rules(str(file)).plain_value("fees.cash.small_amounts.amount", currency="USD") == 3


def test_every_fault_is_reported_in_one_run(tmp_path):
    found = problems(tmp_path, card="extends: cencosud\nclosing_day: 0\ndue_dya: 15")
    assert sorted(line for _file, line, _message in found) == [2, 3]


def test_a_fault_in_the_base_is_traced_to_the_base(tmp_path):
    bank = "extends: peru\n\nminimum: {divisr: 24}"
    [(file, line, message)] = problems(tmp_path, card="extends: bank.yaml", bank=bank)
    assert (file, line) == ("bank.yaml", 3)
    assert "“divisor”" in message


def test_a_loop_of_extends(tmp_path):
    bank = "title: A bank\nextends: card.yaml"
    [(file, line, message)] = problems(tmp_path, card="extends: bank.yaml", bank=bank)
    assert (file, line) == ("bank.yaml", 2)
    assert "loop" in message


def test_an_incomplete_payment_order_names_what_it_leaves_out(tmp_path):
    steps = "[insurance, penalty, moratory_interest, fee, minimum_capital, capital, unbilled]"
    text = f"extends: peru\npayment_order:\n  steps: {steps}"
    [(file, line, message)] = problems(tmp_path, card=text)
    assert (file, line) == ("card.yaml", 3)
    assert "purchase.interest" in message
    assert "loan.future_capital" in message


def test_a_misspelt_or_repeated_step_of_the_order(tmp_path):
    text = "extends: peru\npayment_order:\n  steps:\n    - fee\n    - intrest\n    - fee"
    by_line = {line: message for _file, line, message in problems(tmp_path, card=text)}
    assert "“interest”" in by_line[5]
    assert "twice" in by_line[6]


def test_a_file_that_extends_nothing(tmp_path):
    [(file, _line, message)] = problems(tmp_path, card="closing_day: 20")
    assert file == "card.yaml"
    assert "extends: peru" in message
