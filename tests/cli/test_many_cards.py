import csv
import io
import json
import multiprocessing
import os
import signal
import subprocess

import pytest

from tarjeta_cli.cli.workers import in_parallel
from tests.support.command import (
    COMMAND,
    RIGHT,
    TWELVE_TOO_HIGH,
    card_folder,
    environment,
    process,
)
from tests.support.pseudo_terminal import on_a_terminal

posix_only = pytest.mark.skipif(os.name != "posix", reason="It sends signals.")


@pytest.fixture
def cards(tmp_path):
    return [
        card_folder(tmp_path / "z-wrong", actual=TWELVE_TOO_HIGH),
        card_folder(tmp_path / "broken", rows="date,amount\nayer,5\n", actual=RIGHT),
        tmp_path / "missing",
        card_folder(tmp_path / "a-right", actual=RIGHT),
    ]


def test_one_line_for_each_card_in_order_and_a_bad_one_stops_nothing(cards):
    result = process("check", *cards, "--format", "json")
    lines = [json.loads(line) for line in result.out.splitlines()]
    assert [line["card"] for line in lines] == list(map(str, cards))
    assert [line.get("verdict") for line in lines] == ["differs", None, None, "matches"]
    assert "rows.csv:2" in lines[1]["error"]
    assert result.code == 2
    assert "4 cards: 1 with no finding, 0 for review, 1 with errors, 2 not checked" in result.err
    assert "Overcharge: S/ 12.00" in result.err


def test_the_exit_code_is_the_worst_and_csv_has_one_header(cards):
    result = process("check", cards[3], cards[0], "--format", "csv")
    rows = list(csv.DictReader(io.StringIO(result.out)))
    assert result.code == 1
    assert [(row["card"], row["difference"]) for row in rows] == [(str(cards[0]), "12.00")]


def test_statement_takes_many_cards_too(cards):
    result = process("statement", cards[0], cards[3], "--format", "json")
    totals = [json.loads(line)["statements"][0]["full_payment"] for line in result.out.splitlines()]
    assert (result.code, totals) == (0, ["1046.87", "1046.87"])


def test_a_terminal_shows_progress(cards):
    code, screen = on_a_terminal("check", cards[0], cards[3])
    assert code == 1
    assert "2/2" in screen


def doubled_unless_fatal(item):
    if item == "fatal":
        os._exit(9)
    return item * 2


@pytest.mark.skipif(multiprocessing.get_start_method() != "fork", reason="It sends a test's code.")
def test_a_worker_that_dies_loses_only_its_own_item():
    results = in_parallel(doubled_unless_fatal, ["a", "b", "fatal", "c", "d"], str.upper)
    assert list(results) == ["aa", "bb", "FATAL", "cc", "dd"]


def started(card):
    child = subprocess.Popen(
        [*COMMAND, "check", *[card.name] * 5000, "--format", "json"],
        cwd=card.parent,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env=environment(),
        start_new_session=True,
        # A shell that runs tests in the background makes them deaf to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert json.loads(child.stdout.readline())["verdict"] == "matches"
    return child


@posix_only
@pytest.mark.parametrize(("send", "number"), [("killpg", signal.SIGINT), ("kill", signal.SIGTERM)])
def test_ctrl_c_or_a_kill_ends_it_and_its_workers(cards, send, number):
    child = started(cards[3])
    getattr(os, send)(child.pid, number)
    _out, err = child.communicate(timeout=60)  # A worker left alive would hold the pipes open.
    assert (child.returncode, err) == (128 + number, b"")


@posix_only
def test_a_closed_pipe_ends_it_quietly(cards):
    with started(cards[3]) as child:
        child.stdout.close()
        assert (child.stderr.read(), child.wait(60)) == (b"", 141)
