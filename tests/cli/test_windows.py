"""What Windows does otherwise, simulated."""

import ctypes
import errno
import io
import json
import subprocess
import sys
from types import SimpleNamespace

import pytest

from tarjeta_cli.cli import shell
from tarjeta_cli.cli.app import run
from tarjeta_cli.i18n import language_from_environment, using_language
from tests.support.command import (
    RIGHT,
    ROOT,
    TWELVE_TOO_HIGH,
    card_folder,
    environment,
    tarjeta,
)
from tests.support.pseudo_terminal import on_a_terminal


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(shell, "WINDOWS", True)
    for name in ("PROMPT", "WT_SESSION", "TERM_PROGRAM"):
        monkeypatch.delenv(name, raising=False)


def test_wildcards_that_the_shell_left_are_expanded(tmp_path):
    cards = [card_folder(tmp_path / "[2025]" / name, actual=RIGHT) for name in ("ana", "luis")]
    (tmp_path / "[2025]" / "list.txt").write_text("not a folder")
    result = tarjeta("check", f"{tmp_path}/[2025]/*/", "--format", "json")
    assert [json.loads(line)["card"] for line in result.out.splitlines()] == list(map(str, cards))
    unmatched = tarjeta("check", tmp_path / "*.pdf")
    assert (unmatched.code, "*.pdf: There is no such file" in unmatched.err) == (2, True)


@pytest.mark.usefixtures("windows")
def test_a_folder_completed_by_powershell_loses_its_stray_quote(tmp_path):
    card = card_folder(tmp_path / "mi visa", actual=RIGHT)
    assert tarjeta("check", f'{card}"').code == 0


@pytest.mark.usefixtures("windows")
@pytest.mark.parametrize(
    ("folder", "in_powershell", "in_cmd"),
    [
        (r"C:\Users\José\visa", r"C:\Users\José\visa", r"C:\Users\José\visa"),
        ("mi visa\\", '"mi visa"', '"mi visa"'),
        ("A&B,(2)", '"A&B,(2)"', '"A&B,(2)"'),
        ("d'Ana $oro", "'d''Ana $oro'", '"d\'Ana $oro"'),
    ],
)
def test_a_suggested_command_is_quoted_for_its_shell(monkeypatch, folder, in_powershell, in_cmd):
    assert shell.command_line("check", folder) == f"tarjeta check {in_powershell}"
    monkeypatch.setenv("PROMPT", "$P$G")
    assert shell.command_line("check", folder) == f"tarjeta check {in_cmd}"


@pytest.mark.parametrize(("code", "language"), [(0x280A, "es"), (0x4C0A, "es"), (0x0409, "en")])
def test_the_language_is_the_system_s(monkeypatch, code, language):
    """The codes are those of Peru, Nicaragua and the United States."""
    kernel = SimpleNamespace(GetUserDefaultUILanguage=lambda: code)
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    monkeypatch.setattr("tarjeta_cli.i18n.sys", SimpleNamespace(platform="win32"))
    for name in ("TARJETA_LANG", "LC_ALL", "LC_MESSAGES", "LANG", "LANGUAGE"):
        monkeypatch.delenv(name, raising=False)
    assert language_from_environment() == language


@pytest.mark.parametrize(
    ("encoding", "minimum"), [("cp850", "mínimo"), ("cp1252", "mínimo"), ("ascii", "minimo")]
)
def test_a_terminal_gets_only_the_signs_that_it_has(tmp_path, encoding, minimum):
    card = card_folder(tmp_path, actual=TWELVE_TOO_HIGH)
    for command in ("statement --explain", "payoff --months 6"):
        arguments = (*command.split(), card, "--lang", "es")
        code, screen = on_a_terminal(*arguments, encoding=encoding, NO_COLOR="1")
        assert (code, "?" in screen) == (0, False), screen
        assert max(map(len, screen.splitlines())) <= 80
        assert minimum in screen


class Console(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.usefixtures("windows")
def test_the_classic_console_gets_plain_signs_and_windows_terminal_ours(tmp_path, monkeypatch):
    def screen():
        monkeypatch.setattr(sys, "stdout", Console())
        with using_language("en"):
            run(["statement", str(card_folder(tmp_path, actual=RIGHT)), "--lang", "en"])
        return sys.stdout.getvalue()

    classic = screen()
    assert ("✓" in classic, "┌" in classic, "mínimo" in classic) == (False, True, True)
    monkeypatch.setenv("WT_SESSION", "1")
    assert "✓" in screen()


@pytest.mark.usefixtures("windows")
def test_its_closed_pipe_is_one(monkeypatch, capsys):
    class Closed(io.StringIO):
        def write(self, text):
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(sys, "stdout", Closed())
    with using_language("en"):
        assert run(["profiles"]) == 141
    assert capsys.readouterr().err == ""


WITHOUT_UNIX = """
import multiprocessing, os, signal, sys

for name in ("fork", "sched_getaffinity", "getuid", "killpg", "fchmod", "setsid"):
    vars(os).pop(name, None)
for name in ("SIGPIPE", "SIGHUP", "SIGALRM", "alarm", "setitimer"):
    vars(signal).pop(name, None)
sys.modules.update(dict.fromkeys(("resource", "fcntl", "termios", "pwd", "grp")))
if __name__ == "__main__":
    multiprocessing.set_start_method("spawn")
    from tarjeta_cli.__main__ import main

    main()
"""


def test_many_cards_need_nothing_that_only_unix_has(tmp_path):
    (script := tmp_path / "without_unix.py").write_text(WITHOUT_UNIX)
    cards = [card_folder(tmp_path / "wrong", actual=TWELVE_TOO_HIGH), tmp_path / "pdf"]
    cards[1].mkdir()
    (cards[1] / "estado.pdf").write_bytes((ROOT / "samples" / "estado.pdf").read_bytes())
    done = subprocess.run(
        [sys.executable, script, "check", *cards, "--lang", "es"],
        capture_output=True,
        encoding="utf-8",
        env=environment(),
    )
    assert (done.returncode, "S/ 12.00" in done.stdout) == (1, True), done.stderr
    assert "0 sin resultado" in done.stderr
