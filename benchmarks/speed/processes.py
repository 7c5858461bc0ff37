"""The time and the peak memory of whole processes. It needs a Unix."""

import os
import pty
import subprocess
import sys
import termios
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from statistics import median
from typing import NamedTuple

Command = Sequence[object]
# An installed program has its bytecode compiled, so the measured one may write it too.
_ENVIRONMENT = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
_MAXRSS_PER_MIB = 2**20 if sys.platform == "darwin" else 2**10


class Cost(NamedTuple):
    """`cpu_seconds` are those of all its processes, which a busy machine disturbs less."""

    seconds: float
    mebibytes: float
    cpu_seconds: float


def _start_unseen(words: list[str]) -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=_ENVIRONMENT
    )


def _start_on_terminal(words: list[str]) -> subprocess.Popen[bytes]:
    """Reads all that the process shows, as a terminal would, so that it never waits to write."""
    screen, device = pty.openpty()
    termios.tcsetwinsize(device, (40, 100))
    environment = {k: v for k, v in _ENVIRONMENT.items() if k != "NO_COLOR"}
    environment["TERM"] = "xterm-256color"
    process = subprocess.Popen(words, stdin=device, stdout=device, stderr=device, env=environment)
    os.close(device)
    with suppress(OSError):  # Linux ends a closed terminal with an error, not an empty read.
        while os.read(screen, 2**16):
            pass
    os.close(screen)
    return process


def measure(command: Command, *, on_terminal: bool = False) -> Cost:
    words = [str(word) for word in command]
    start = time.perf_counter()
    process = _start_on_terminal(words) if on_terminal else _start_unseen(words)
    _pid, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):  # 1 is a check that found an error.
        raise SystemExit(f"{' '.join(words[:4])} exited with {process.returncode}")
    return Cost(seconds, usage.ru_maxrss / _MAXRSS_PER_MIB, usage.ru_utime + usage.ru_stime)


def side_by_side(
    commands: Mapping[str, Command], rounds: int, *, on_terminal: bool = False
) -> dict[str, Cost]:
    """Medians. The commands take turns, so that a busy moment falls on all of them."""
    runs = [
        [measure(command, on_terminal=on_terminal) for command in commands.values()]
        for _ in range(rounds)
    ]
    return {
        name: Cost(*map(median, zip(*costs, strict=True)))
        for name, costs in zip(commands, zip(*runs, strict=True), strict=True)
    }
