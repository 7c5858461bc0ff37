import pytest

from tarjeta_cli.profile.layers import built_in_names
from tests.support.command import ROWS, tarjeta
from tests.support.pseudo_terminal import on_a_terminal

AUGUST = (
    "--closing-date 20/08/2013 --interest 68,97 --minimum-payment 106.87 --full-payment 1046.87"
)


@pytest.mark.parametrize("profile", built_in_names())
def test_the_next_command_runs_at_once(tmp_path, profile):
    made = tarjeta("init", tmp_path / "card", "-p", profile, COLUMNS="120")
    assert "Next: tarjeta statement" in made.out
    assert tarjeta("statement", tmp_path / "card").code == 0


def test_flags_answer_every_question(tmp_path):
    flags = f"-p cencosud --closing-day 20 --due-day 15 --purchase-rate 99.90 {AUGUST}"
    assert tarjeta("init", tmp_path, *flags.split()).code == 0
    assert "# Closing day." in (tmp_path / "card.yaml").read_text(encoding="utf-8")
    (tmp_path / "transactions.csv").write_text(ROWS)
    assert tarjeta("check", tmp_path).out.startswith("Matches: 3 matched")


def test_on_a_terminal_it_asks_says_where_to_look_and_asks_again(tmp_path):
    answers = [
        ("Issuer: ", "cencosur"),
        ("Issuer: ", "cencosud"),
        ("Closing day: ", "40"),
        ("Closing day: ", "20"),
        ("Due day: ", "15"),
        ("Credit line: ", "S/ 5,000.00"),
        ("purchases: ", "99,90 %"),
        *[(prompt, "") for prompt in ("cash: ", "cuotas: ", "Moratory rate: ", "statement: ")],
    ]
    code, screen = on_a_terminal("init", tmp_path, answers=answers)
    assert code == 0
    for said in ("Fecha de cierre", "Did you mean “cencosud”?", "from 1 to 31"):
        assert said in screen
    card = (tmp_path / "card.yaml").read_text(encoding="utf-8").splitlines()
    assert {"closing_day: 20", "credit_line: 5000.00", "  purchase: 99.90"} <= set(card)


def test_it_overwrites_nothing(tmp_path):
    (tmp_path / "actual.yaml").write_text("mine")
    assert tarjeta("init", tmp_path, "-p", "cencosud").code == 2
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [
        ("actual.yaml", "mine")
    ]


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("", "--profile"),
        ("-p cencosud --due-day 0", "--due-day"),
        ("-p cencosud --interest 5", "--closing-date"),
        (f"-p cencosud {AUGUST} --due-date 15/08/2013", "after the closing"),
    ],
)
def test_a_bad_answer_writes_nothing(tmp_path, flags, said):
    result = tarjeta("init", tmp_path / "card", *flags.split())
    assert (result.code, list(tmp_path.iterdir())) == (2, [])
    assert said in result.err
