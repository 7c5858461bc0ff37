from decimal import Decimal

import pytest

from tarjeta_cli.profile.layers import built_in_names
from tarjeta_cli.profile.rules import load_rules
from tarjeta_cli.read.card import CardOptions, read_card
from tarjeta_cli.store.questions import TypedStatement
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
    assert tarjeta("check", tmp_path).out.startswith("Matches: every charge was verified")


def lines_of(path):
    lines = (line.strip() for line in path.read_text(encoding="utf-8").splitlines())
    return {line for line in lines if line and not line.startswith("#")}


def interview(folder, conversation, *options):
    """`conversation` has a line for each prompt that must come, with its answer after a `=`."""
    pairs = [line.strip().split("=") for line in conversation.strip().splitlines()]
    code, screen = on_a_terminal(
        "init", folder, *options, answers=[(f"{prompt}: ", answer) for prompt, answer in pairs]
    )
    assert code == 0, screen
    return screen


@pytest.mark.parametrize(
    ("said", "profile"),
    [
        ("BCP", "bcp"),
        ("Banco de Crédito del Perú", "bcp"),
        ("interbank", "interbank"),
        ("Interbank Extracash", "interbank-extracash"),
        ("CMR", "falabella"),
        ("Banco Falabella", "falabella"),
        ("Scotia", "scotiabank"),
        ("tarjeta de crédito Ripley", "ripley"),
        ("Diners Club", "diners"),
        ("BAC Credomatic Nicaragua", "bac"),
        ("BANPRO", "banpro"),
        ("BBVA Continental", "bbva"),
        ("BBVA Cuota Fija", "bbva-cuota-fija"),
        ("BanBif", "peru"),
        ("Lafise", "nicaragua"),
        ("Perú", "peru"),
    ],
)
def test_a_bank_is_found_by_the_name_that_people_give_it(tmp_path, said, profile):
    assert tarjeta("init", tmp_path, "--bank", said).code == 0
    assert f"extends: {profile}" in lines_of(tmp_path / "card.yaml")


def test_a_statement_that_adds_up_takes_thirteen_questions_and_gets_its_verdict(tmp_path):
    """Cencosud's published August: 1,007.90 − 37.90 + 68.97 + 7.90 = 1,046.87."""
    screen = interview(
        tmp_path,
        """
        Bank=Cencosud
        Closing date=20/08/2013
        Due date=15/09/2013
        Credit line=5,000
        Pago mínimo (S/)=106.87
        Pago del mes (S/)=S/ 1,046.87
        Previous balance (S/)=1007.90
        Payments (S/)=-37.90
        cash (S/)=0
        outside cuotas (S/)=68,97
        Desgravamen (S/)=7.90
        Rate for purchases (S/)=99,90 %
        amounts in US$? (y/N)=
        """,
    )
    assert lines_of(tmp_path / "card.yaml") == {
        *("extends: cencosud", "credit_line: 5000.00", "rates:", "purchase: 99.90")
    }
    assert {"payments: 37.90", "interest: 68.97"} <= lines_of(tmp_path / "actual.yaml")
    verdict = tarjeta("check", tmp_path).out.split()[:3]
    assert " ".join(verdict) in screen.partition("To check it again: tarjeta check")[2]


def test_an_unknown_bank_with_a_missing_line_and_two_currencies(tmp_path):
    screen = interview(
        tmp_path,
        """
        Bank=Xyzzy
        Peru or Nicaragua=nica
        Closing date=27/08/2025
        Due date=20/08/2025
        Due date=20/09/2025
        Credit line=US$ 2,000
        mínimo (C$)=500
        Pago de contado (C$)=5150
        balance (C$)=3000
        Payments (C$)=3000
        cash (C$)=5000
        outside cuotas (C$)=0
        (C$)=
        month's cuotas (C$)=0
        Fees (C$)=150
        Rate for purchases (C$)=3.75 mensual
        amounts in US$? (y/N)=sí
        mínimo (US$)=10
        contado (US$)=100
        balance (US$)=0
        Payments (US$)=0
        cash (US$)=C$ 100
        cash (US$)=100
        outside cuotas (US$)=0
        (US$)=0
        Rate for purchases (US$)=
        """,
    )
    assert "C$ 150.00 more than those lines" in screen
    assert {"extends: nicaragua", "credit_line: {USD: 2000.00}", "purchase: {NIO: 45.00}"} <= (
        lines_of(tmp_path / "card.yaml")
    )
    typed = read_card([tmp_path], CardOptions()).statements
    assert [(s.currency, s.figures["full_payment"]) for s in typed] == [("NIO", 5150), ("USD", 100)]


def test_with_no_statement_at_hand_it_asks_for_the_days_and_asks_again(tmp_path):
    screen = interview(
        tmp_path,
        """
        Banco=tarjeta cencosur
        (s/N)=s
        Fecha de cierre=
        Día de cierre=40
        Día de cierre=20
        de pago=15
        Línea de crédito=
        (S/)=99.90
        """,
        *("--lang", "es"),
    )
    assert "tarjeta statement" in screen
    assert lines_of(tmp_path / "card.yaml") == {
        *("emisor: cencosud", "dia_de_cierre: 20", "dia_de_pago: 15", "tasas:", "compras: 99.90")
    }


@pytest.mark.parametrize(
    ("profile", "figures", "asked"),
    [
        ("peru", {"full_payment": 90, "purchases": 100}, "refunds"),
        ("peru", {"full_payment": 110, "purchases": 100}, "cuotas"),
        ("peru", {"full_payment": 100, "purchases": 100, "interest": 5}, "refunds"),
        ("peru", {"full_payment": 0, "previous_balance": 100, "payments": 130}, None),
        ("peru", {"minimum_payment": 30, "purchases": 100}, None),
        ("banpro", {"full_payment": 100, "purchases": 100, "interest": 5}, None),
    ],
)
def test_which_line_is_asked_for_next(profile, figures, asked):
    typed = TypedStatement("PEN", figures={key: Decimal(value) for key, value in figures.items()})
    question = next(typed.missing_lines(load_rules(profile).profile), None)
    assert (question and question.key) == asked


def test_options_keep_their_dollars(tmp_path):
    flags = (
        "--credit-line",
        "US$ 2,000",
        "--full-payment",
        "US$ 80",
        "--closing-date",
        "27/8/2025",
    )
    assert tarjeta("init", tmp_path, "-p", "nicaragua", *flags).code == 0
    assert "credit_line: {USD: 2000.00}" in lines_of(tmp_path / "card.yaml")
    assert "currency: USD" in lines_of(tmp_path / "actual.yaml")


@pytest.mark.parametrize("name", ["actual.yaml", "card.yml", "Card.yaml.txt"])
def test_it_overwrites_nothing(tmp_path, name):
    (tmp_path / name).write_text("mine")
    assert tarjeta("init", tmp_path, "-p", "cencosud").code == 2
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(name, "mine")]


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("", "--profile"),
        ("-p cencosur", "Did you mean “cencosud”?"),
        ("-p Xyzzy", "peru or nicaragua"),
        ("-p BCP/Ripley", "only one of: bcp, ripley"),
        ("-p peru --closing-date 2025-08-20 --payments US$5 --interest S/5", "one currency"),
        ("-p cencosud --due-day 0", "--due-day"),
        ("-p cencosud --interest 5", "--closing-date"),
        (f"-p cencosud {AUGUST} --due-date 15/08/2013", "after the closing"),
    ],
)
def test_a_bad_answer_writes_nothing(tmp_path, flags, said):
    result = tarjeta("init", tmp_path / "card", *flags.split())
    assert (result.code, list(tmp_path.iterdir())) == (2, [])
    assert said in result.err


@pytest.mark.parametrize(
    ("bank", "total", "profile"),
    [
        ("Lafise", "3000", "nicaragua-bonificacion"),
        ("Lafise", "3050", "nicaragua"),
        ("nicaragua", "3000", "nicaragua"),
    ],
)
def test_a_nicaraguan_total_tells_whether_the_interest_is_posted(tmp_path, bank, total, profile):
    figures = "--previous-balance 2000 --payments 2000 --purchases 3000 --interest 50"
    given = ["--closing-date", "13/03/2026", "--full-payment", total, *figures.split()]
    tarjeta("init", tmp_path, "--bank", bank, *given)
    assert f"extends: {profile}" in lines_of(tmp_path / "card.yaml")
