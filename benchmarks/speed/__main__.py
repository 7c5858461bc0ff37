"""Prints each figure beside its target, and exits with 1 if one is missed."""

import argparse
import os
import platform
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.speed.processes import Cost, side_by_side

SCRIPTS = Path(sys.executable).parent
TARJETA, BEAN_CHECK = SCRIPTS / "tarjeta", SCRIPTS / "bean-check"
SAMPLE_PDF = Path(__file__).parents[2] / "samples" / "estado.pdf"
HISTORIES = {"plain": "ordinary use", "plans": "500 cuota plans", "unpaid": "no payment ever"}
Result = tuple[str, str, bool]


def shown(cost: Cost) -> str:
    return f"{cost.seconds:.3f} s ({cost.cpu_seconds:.3f} of CPU), {cost.mebibytes:.0f} MiB"


def beside_empty(work: str, cost: Cost, empty: Cost, most: float) -> Result:
    ratio = cost.seconds / empty.seconds
    figures = f"{shown(cost)}; empty Typer app {shown(empty)}"
    return work, f"{figures}; {ratio:.2f} times (at most {most})", ratio <= most


def start_up(root: Path) -> Iterator[Result]:
    empty = [sys.executable, root / "empty.py", "--name", "x"]
    unknown = {folder.name: [TARJETA, "check", folder] for folder in (root / "unknown").iterdir()}
    commands = {
        "empty": empty,
        "month": [TARJETA, "check", root / "month"],
        "pdf": [TARJETA, "check", SAMPLE_PDF],
        **unknown,
    }
    side_by_side(commands, 1)
    costs = side_by_side(commands, 31)
    yield beside_empty("check of one month", costs["month"], costs["empty"], 1.4)
    yield beside_empty("check of the sample PDF", costs["pdf"], costs["empty"], 2)
    slowest = max(costs[method] for method in unknown)
    yield beside_empty("check of twelve statements, method unknown", slowest, costs["empty"], 4)

    commands = {"empty": empty, "table": [TARJETA, "statement", root / "month"]}
    costs = side_by_side(commands, 31, on_terminal=True)
    yield beside_empty("a table on a terminal", costs["table"], costs["empty"], 1.5)


def long_histories(root: Path) -> Iterator[Result]:
    commands = {
        f"{name}-{rows}": [
            TARJETA,
            "statement",
            root / f"{name}-{rows}",
            "--all",
            "--format",
            "json",
        ]
        for name in HISTORIES
        for rows in (10_000, 100_000)
    }
    commands["beancount"] = [BEAN_CHECK, "--no-cache", root / "ledger.beancount"]
    costs = side_by_side(commands, 3)
    ours, theirs = costs["plain-100000"], costs["beancount"]
    ratio = theirs.seconds / ours.seconds
    yield (
        "100,000 transactions",
        f"{shown(ours)}; bean-check {shown(theirs)}; "
        f"{ratio:.1f} times as fast (at least 4, 200 MiB)",
        ratio >= 4 and ours.mebibytes <= 200,
    )
    for name, title in HISTORIES.items():
        small, large = costs[f"{name}-10000"], costs[f"{name}-100000"]
        time, memory = large.seconds / small.seconds, large.mebibytes / small.mebibytes
        yield (
            f"10,000 to 100,000, {title}",
            f"{shown(small)} to {shown(large)}; "
            f"time × {time:.1f}, memory × {memory:.1f} (at most 10)",
            max(time, memory) <= 10,
        )


def many_cards(root: Path) -> Iterator[Result]:
    cards = sorted((root / "cards").iterdir())
    check = [TARJETA, "check", "--format", "json"]
    one, many = side_by_side({"one": [*check, cards[0]], "many": [*check, *cards]}, 5).values()
    share = one.seconds / (many.seconds / len(cards))
    yield (
        "1,000 cards of 12 statements",
        f"{shown(many)}; one alone {shown(one)}; 1/{share:.0f} each (at most 1/20)",
        share >= 20,
    )


GROUPS = {group.__name__: group for group in (start_up, long_histories, many_cards)}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.speed", description=__doc__)
    parser.add_argument("--group", nargs="+", choices=GROUPS, default=list(GROUPS))
    groups = parser.parse_args().group
    if "long_histories" in groups and not BEAN_CHECK.exists():
        raise SystemExit("Install what is measured beside tarjeta: pip install '.[bench]'")
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    missed = 0
    for name in groups:
        with TemporaryDirectory() as folder:
            write_inputs = [sys.executable, "-m", "benchmarks.speed.inputs", name, folder]
            subprocess.run(write_inputs, check=True)
            for work, figures, met in GROUPS[name](Path(folder)):
                print(f"{'met   ' if met else 'MISSED'} {work}: {figures}", flush=True)
                missed += not met
        print(f"       Load average in the last minute: {os.getloadavg()[0]:.1f}")
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
