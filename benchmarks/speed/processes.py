"""The time and the peak memory of whole processes. It needs a Unix."""

import os
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from statistics import median
from typing import NamedTuple

Command = Sequence[object]
# An installed program has its bytecode compiled, so the measured one may write it too.
_ENVIRONMENT = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
_MAXRSS_PER_MIB = 2**20 if sys.platform == "darwin" else 2**10


class Cost(NamedTuple):
    seconds: float
    mebibytes: float


def measure(command: Command) -> Cost:
    words = [str(word) for word in command]
    start = time.perf_counter()
    process = subprocess.Popen(
        words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=_ENVIRONMENT
    )
    _pid, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):  # 1 is a check that found an error.
        raise SystemExit(f"{' '.join(words[:4])} exited with {process.returncode}")
    return Cost(seconds, usage.ru_maxrss / _MAXRSS_PER_MIB)


def side_by_side(commands: Mapping[str, Command], rounds: int) -> dict[str, Cost]:
    """Medians. The commands take turns, so that a busy moment falls on all of them."""
    runs = [[measure(command) for command in commands.values()] for _ in range(rounds)]
    return {
        name: Cost(median(c.seconds for c in costs), median(c.mebibytes for c in costs))
        for name, costs in zip(commands, zip(*runs, strict=True), strict=True)
    }
