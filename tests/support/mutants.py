"""Break the auditor in a seeded sample of places, and count how often the tests notice.

    pip install -e ".[mutants]"
    python -m tests.support.mutants [--seed N] [--count N] [--seconds N]

It works on a copy of the tree. A mutant meets only the tests that run its line and pass without it.
With `--seconds`, it meets only so many seconds of them, and the rate is a lower bound.
"""

import argparse
import ast
import multiprocessing
import os
import re
import shutil
import sys
import time
from collections import Counter, defaultdict
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import coverage
import pytest
from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator, operator_names

ROOT = Path(__file__).parents[2]
AUDIT = Path("tarjeta_cli/audit")
TESTS = ("tests/audit", "tests/samples")
MOST_SECONDS = 600
# Mistakes that a person makes. Others, such as `<<` for `+`, only crash and would flatter the rate.
PLAUSIBLE = re.compile(
    r"_(Add_Sub|Sub_Add|Mul_Div|Div_Mul|Eq_NotEq|NotEq_Eq|Is_IsNot|IsNot_Is)$"
    r"|_(Lt_GtE|Lt_LtE|LtE_Lt|Gt_LtE|Gt_GtE|GtE_Gt|Delete_Not|Delete_USub)$"
    r"|AddNot|With(True|False|Or|And|Break|Continue)|NumberReplacer|ZeroIterationForLoop"
)


def places():
    """By file and position, each operator that applies there with its occurrence."""
    found = defaultdict(list)
    for path in sorted(AUDIT.rglob("*.py")):
        nodes = list(ast_nodes(get_ast(path.read_text(encoding="utf-8"))))
        for name in sorted(filter(PLAUSIBLE.search, operator_names())):
            operator = get_operator(name)()
            starts = (start for node in nodes for start, _end in operator.mutation_positions(node))
            for occurrence, start in enumerate(starts):
                found[path, start].append((operator, occurrence))
    return found


class Baseline:
    """A plugin that notes which lines each test runs, and how long those that pass take."""

    def __init__(self):
        self.coverage = coverage.Coverage(data_file=None, include=f"{AUDIT}/*")
        self.passed = {}

    def pytest_runtest_logstart(self, nodeid):
        self.coverage.switch_context(nodeid)
        self.started = time.process_time()

    def pytest_runtest_logreport(self, report):
        if report.when == "call" and report.passed:
            self.passed[report.nodeid] = time.process_time() - self.started


class Only:
    """A plugin that runs some tests in the order given, for at most so many seconds."""

    def __init__(self, names, seconds):
        self.names, self.seconds = names, seconds

    def pytest_collection_modifyitems(self, items):
        by_name = {item.nodeid: item for item in items}
        items[:] = [by_name[name] for name in self.names]
        self.started = time.process_time()

    def pytest_runtest_setup(self):
        if time.process_time() - self.started > self.seconds:
            pytest.exit("Out of time", pytest.ExitCode.OK)


def run_pytest(plugin, *options):
    sys.dont_write_bytecode = "-x" in options
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return pytest.main([*TESTS, "--tb=no", *options], plugins=[plugin])


def in_a_process(function, *arguments, timeout=None):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply_async(function, arguments).get(timeout)


def tests_by_line():
    baseline = Baseline()
    baseline.coverage.start()
    run_pytest(baseline)
    baseline.coverage.stop()
    data = baseline.coverage.get_data()
    by_line = {
        (path, line): baseline.passed.keys() & names
        for path in AUDIT.rglob("*.py")
        for line, names in data.contexts_by_lineno(str(path.resolve())).items()
    }
    return baseline.passed, by_line


def reaching(path, line, passed, by_line):
    """The tests that run a line's statement. Outside a function, all of them."""
    nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    around = [n for n in nodes if isinstance(n, ast.stmt) and n.lineno <= line <= n.end_lineno]
    if not any(isinstance(node, ast.FunctionDef) for node in around[:-1]):
        return passed
    return set().union(*(by_line.get((path, n), ()) for n in range(around[-1].lineno, line + 1)))


def likeliest_first(names, path, passed, by_line):
    """In turns: the quickest test, and the one that runs the rarest lines of the file."""
    rarity = Counter()
    for (file, _line), tests in by_line.items():
        for name in tests if file == path else ():
            rarity[name] += 1 / len(tests)
    quickest = sorted(sorted(names), key=passed.get)
    rarest = sorted(quickest, key=lambda name: -rarity[name] / (passed[name] + 0.1))
    return list(dict.fromkeys(name for pair in zip(rarest, quickest, strict=True) for name in pair))


def fails(names, seconds):
    return run_pytest(Only(names, seconds), "-x") != pytest.ExitCode.OK


def is_caught(path, mutated, names, seconds):
    original = path.read_text(encoding="utf-8")
    shutil.rmtree(path.parent / "__pycache__", ignore_errors=True)
    path.write_text(mutated, encoding="utf-8")
    try:
        return bool(names) and in_a_process(fails, names, seconds, timeout=MOST_SECONDS)
    except multiprocessing.TimeoutError:
        return True
    finally:
        path.write_text(original, encoding="utf-8")


def sample(seed, count, seconds, earlier):
    chance, found = Random(seed), places()
    passed, by_line = in_a_process(tests_by_line)
    if not any(by_line.values()):
        sys.exit("No test ran the copy of the auditor.")
    print(f"{len(found)} places, {len(passed)} passing tests", flush=True)
    caught = 0
    for path, (line, column) in chance.sample(sorted(found), count):
        source = path.read_text(encoding="utf-8")
        mutated = mutate_code(source, *chance.choice(found[path, (line, column)]))
        names = likeliest_first(reaching(path, line, passed, by_line), path, passed, by_line)
        place = f"{path}:{line}:{column}"
        noticed = f"caught   {place} " in earlier or is_caught(path, mutated, names, seconds)
        caught += noticed
        text = mutated.splitlines()[line - 1].strip()
        print("caught  " if noticed else "SURVIVED", place, text, flush=True)
    print(f"{caught} of {count} caught")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--seconds", type=float, default=float("inf"))
    parser.add_argument("--after", type=Path, help="an earlier output: try only its survivors")
    options = parser.parse_args()
    earlier = options.after.read_text(encoding="utf-8") if options.after else ""
    with TemporaryDirectory() as folder:
        shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".*"), dirs_exist_ok=True)
        os.chdir(folder)
        sys.path.insert(0, folder)
        sample(options.seed, options.count, options.seconds, earlier)


if __name__ == "__main__":
    main()
