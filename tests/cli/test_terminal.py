import re

import pytest

from tarjeta_cli import __version__
from tests.support.command import CARD, ROWS, TWELVE_TOO_HIGH, card_folder, process, tarjeta
from tests.support.pseudo_terminal import on_a_terminal

COMMANDS = "check statement claim schedule payoff rates init import profiles"
AMOUNT = re.compile(r"\d[\d,]*\.\d+")


@pytest.mark.parametrize("command", ["", *COMMANDS.split()])
def test_every_help_has_an_example(command):
    result = tarjeta(*command.split(), "--help")
    assert result.code == 0
    assert f"Examples: tarjeta {command}" in result.words


def test_version():
    assert tarjeta("--version")[:2] == (0, f"tarjeta {__version__}\n")


def test_the_shell_completes_commands_and_profiles():
    def completed(line):
        place = str(len(line.split()) - 1)
        return process(_TARJETA_COMPLETE="complete_bash", COMP_WORDS=line, COMP_CWORD=place).out

    assert completed("tarjeta sch").split() == ["schedule"]
    assert completed("tarjeta check -p cen").split() == ["cencosud"]


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize(
    "command",
    [
        "statement {card} --all --explain",
        "check {card} --explain",
        "schedule -p cencosud --amount 98765432.10 --cuotas 36 --plan loan --explain",
        "payoff -p cencosud --balance 98765432.10 --months 6",
        "rates -p cencosud --amount 98765432.10 --days 30",
    ],
)
def test_eighty_columns_cut_no_amount(tmp_path, command, language):
    long_row = f"2013-08-01,{'COMERCIO 商店 ' * 12},98765432.10,purchase\n"
    card = card_folder(tmp_path, CARD, ROWS + long_row, TWELVE_TOO_HIGH)
    arguments = [*command.format(card=card).split(), "--lang", language]
    narrow, wide = (tarjeta(*arguments, COLUMNS=columns).out for columns in ("80", "120"))
    assert (
        max(len(line) + line.count("商") + line.count("店") for line in narrow.splitlines()) <= 80
    )
    assert set(AMOUNT.findall(narrow)) == set(AMOUNT.findall(wide)) != set()


def test_a_users_text_stays_text(tmp_path):
    rows = 'date,description,amount\n2013-07-17,"[/bold] :bank: \x1b]0;x\x07{a}",10\n'
    code, screen = on_a_terminal("statement", card_folder(tmp_path, rows=rows))
    assert code == 0
    assert "[/bold] :bank: ]0;x{a}" in screen
    assert "\x07" not in screen


def test_colour_is_for_terminals_without_no_color(tmp_path):
    card = card_folder(tmp_path, actual=TWELVE_TOO_HIGH)
    assert "\x1b[" in on_a_terminal("check", card)[1]
    assert "\x1b" not in on_a_terminal("check", card, NO_COLOR="1")[1]
    assert "\x1b" not in tarjeta("check", card).out


def test_an_ascii_locale_still_gets_the_statement(tmp_path):
    ascii_only = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    result = process("statement", card_folder(tmp_path), **ascii_only)
    assert "Pago mínimo 106.87" in result.words


def test_a_long_cycle_lists_some_rows_and_says_how_to_get_the_rest(tmp_path):
    rows = "".join(f"2013-08-01,TIENDA {number},1,purchase\n" for number in range(249))
    card = card_folder(tmp_path, rows=ROWS + rows)
    usual = tarjeta("statement", card, "--explain").out
    assert (usual.count("TIENDA"), "And 50 more. “--max-rows 250”" in usual) == (200, True)
    whole = tarjeta("statement", card, "--max-rows", "250").out
    assert (whole.count("TIENDA"), "--max-rows" in whole) == (249, False)


def test_running_out_of_memory_is_one_line(tmp_path, monkeypatch):
    def exhausted(*_arguments, **_options):
        raise MemoryError

    monkeypatch.setattr("tarjeta_cli.jobs.recompute", exhausted)
    result = tarjeta("statement", card_folder(tmp_path))
    assert (result.code, result.err.count("\n"), "memory" in result.err) == (2, 1, True)


def test_json_never_loads_rich(tmp_path):
    card = card_folder(tmp_path, actual=TWELVE_TOO_HIGH)
    imported = process("check", card, "--format", "json", PYTHONPROFILEIMPORTTIME="1").err
    assert ("typer" in imported, "rich.console" in imported) == (True, False)


def test_a_check_in_a_pipe_that_has_no_table_does_not_load_rich():
    result = process("check", "samples/estado.pdf", PYTHONPROFILEIMPORTTIME="1")
    assert ("figures match" in result.out, "rich.console" in result.err) == (True, False)


def test_a_fault_of_our_own_is_no_traceback(tmp_path, monkeypatch):
    monkeypatch.setattr("tarjeta_cli.jobs.recompute", lambda *_, **__: 1 / 0)
    result = tarjeta("statement", card_folder(tmp_path), TARJETA_DEBUG="")
    assert result.code == 2
    assert "fault of its own" in result.err


def test_a_statement_loads_no_library_that_it_does_not_use(tmp_path):
    card = card_folder(tmp_path / "visa", actual=TWELVE_TOO_HIGH)
    result = process("statement", card, PYTHONPROFILEIMPORTTIME="1")
    loaded = {line.rpartition("|")[2].strip() for line in result.err.splitlines()}
    assert "rich.table" in loaded
    assert not loaded & {"importlib.metadata", "jinja2", "pypdfium2", "holidays", "lxml"}
