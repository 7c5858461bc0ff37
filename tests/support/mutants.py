"""Break the auditor in a seeded sample of places, and count how often the tests notice.

    pip install -e ".[mutants]" && python -m tests.support.mutants [--seed N] [--count N]

It works on a copy of the tree. A mutant meets only the tests that run its line and pass without it.
"""

import argparse
import ast
import multiprocessing
import os
import re
import shutil
import sys
from collections import defaultdict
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
MOST_SECONDS = 240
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
    """A plugin that notes which lines each test runs, and which tests pass."""

    def __init__(self):
        self.coverage = coverage.Coverage(data_file=None, include=f"{AUDIT}/*")
        self.passed = set()

    def pytest_runtest_logstart(self, nodeid):
        self.coverage.switch_context(nodeid)

    def pytest_runtest_logreport(self, report):
        if report.when == "call" and report.passed:
            self.passed.add(report.nodeid)


class Only:
    """A plugin that keeps some tests, mixed so that a failure comes early."""

    def __init__(self, names):
        self.names = names

    def pytest_collection_modifyitems(self, items):
        items[:] = [item for item in items if item.nodeid in self.names]
        Random(0).shuffle(items)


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
        (path, line): baseline.passed.intersection(names)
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


def fails(names):
    return run_pytest(Only(names), "-x") != pytest.ExitCode.OK


def is_caught(path, mutated, names):
    original = path.read_text(encoding="utf-8")
    shutil.rmtree(path.parent / "__pycache__", ignore_errors=True)
    path.write_text(mutated, encoding="utf-8")
    try:
        return bool(names) and in_a_process(fails, names, timeout=MOST_SECONDS)
    except multiprocessing.TimeoutError:
        return True
    finally:
        path.write_text(original, encoding="utf-8")


def sample(seed, count):
    chance, found = Random(seed), places()
    passed, by_line = in_a_process(tests_by_line)
    if not any(by_line.values()):
        sys.exit("No test ran the copy of the auditor.")
    print(f"{len(found)} places, {len(passed)} passing tests", flush=True)
    caught = 0
    for path, (line, column) in chance.sample(sorted(found), count):
        source = path.read_text(encoding="utf-8")
        mutated = mutate_code(source, *chance.choice(found[path, (line, column)]))
        noticed = is_caught(path, mutated, reaching(path, line, passed, by_line))
        caught += noticed
        text = mutated.splitlines()[line - 1].strip()
        print("caught  " if noticed else "SURVIVED", f"{path}:{line}:{column}", text, flush=True)
    print(f"{caught} of {count} caught")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=100)
    options = parser.parse_args()
    with TemporaryDirectory() as folder:
        shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".*"), dirs_exist_ok=True)
        os.chdir(folder)
        sys.path.insert(0, folder)
        sample(options.seed, options.count)


if __name__ == "__main__":
    main()
