"""Every example of the manual, followed as a reader would. `docs_pages` has the conventions."""

import contextvars
import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tarjeta_cli.cli.app import run
from tests.support.docs_pages import PAGES, ROOT, blocks_of, is_excerpt, name_of

# Help is translated when a command is first imported, so another language needs its own process.
NEEDS_A_SHELL = re.compile(r"^(?!tarjeta )|[|<>$;&*]|--lang|-completion")


@pytest.fixture
def desk(tmp_path, monkeypatch):
    """A folder with the samples, and `tarjeta` on the path."""
    shutil.copytree(ROOT / "samples", tmp_path / "samples")
    shutil.copy(ROOT / "samples/estado.pdf", tmp_path)
    command = tmp_path / ".bin/tarjeta"
    command.parent.mkdir()
    command.write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} -m tarjeta_cli "$@"\n')
    command.chmod(0o755)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(command.parent), prepend=os.pathsep)
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setenv("NO_COLOR", "1")
    monkeypatch.delenv("TARJETA_PDF_PASSWORD", raising=False)


def outcome_of(line, capsys):
    if NEEDS_A_SHELL.search(line) or os.environ["TARJETA_LANG"] != "en":
        done = subprocess.run(
            ["bash", "-c", line], stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8"
        )
        return done.returncode, done.stdout, done.stderr
    capsys.readouterr()
    code = contextvars.copy_context().run(run, shlex.split(line)[1:])
    return code, *capsys.readouterr()


def follow(command, capsys):
    if "jq " in command.line and not shutil.which("jq"):
        return
    code, output, messages = outcome_of(command.line, capsys)
    story = f"$ {command.line}\n{messages}{output}"
    assert code == command.exit_code, story
    # A pipe has the exit code of its last command, which would hide a failure of the first.
    assert code == 2 or not re.search(r"^(Error|Traceback)", messages, re.MULTILINE), story
    assert not command.shown or is_excerpt(command.shown, messages + output), story


@pytest.mark.skipif(not shutil.which("bash"), reason="The examples are for a POSIX shell.")
@pytest.mark.usefixtures("desk")
@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_a_page_s_examples_do_what_it_shows(page, monkeypatch, capsys):
    monkeypatch.setenv("TARJETA_LANG", "es" if page.name.endswith(".es.md") else "en")
    for block in blocks_of(page):
        if name := block.file_name:
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text(block.text, encoding="utf-8")
        elif block.language == "python" and "import " in block.text:
            exec(compile(block.text, page, "exec"), {})
        elif block.language == "pycon":
            session = doctest.DocTestParser().get_doctest(block.text, {}, page.name, None, 0)
            assert not doctest.DocTestRunner(verbose=False).run(session).failed
        else:
            for command in block.commands():
                follow(command, capsys)


def test_an_excerpt_may_leave_out_lines_only_where_it_says_so():
    printed = "one\ntwo\nthree\n"
    assert is_excerpt("one\n...", printed)
    assert is_excerpt("...\ntwo\n...", printed)
    assert not is_excerpt("one\nthree", printed)
    assert not is_excerpt("one\ntwo", printed)
    assert not is_excerpt("...\ntw\n...", printed)
