"""Break the auditor in a seeded sample of places, and count how often the tests notice.

    pip install -e ".[mutants]"
    python -m tests.support.mutants [--seed N] [--count N] [--seconds N] [--jobs N] [--only TEXT]

It works on a copy of the tree. A mutant meets only the tests that run its line and pass without it.
With `--seconds`, it meets only so many seconds of them, and the rate is a lower bound.
It first tries a few places unchanged, and stops if a test fails there.
The tests are collected once and each mutant runs in a fork, so it doesn't work on Windows.
"""

import argparse
import ast
import compileall
import gc
import importlib
import multiprocessing
import os
import re
import shutil
import signal
import sys
import time
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stdout
from functools import cache, partial
from importlib.machinery import SourceFileLoader
from io import StringIO
from itertools import pairwise
from multiprocessing.connection import wait
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import NamedTuple
from unittest import mock

import coverage
import pytest
from _pytest.runner import runtestprotocol
from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator, operator_names

ROOT = Path(__file__).parents[2]
AUDIT = Path("tarjeta_cli/audit")
TESTS = ("tests/audit", "tests/samples")
CONTROLS = 6
# A test hangs if it takes so many times its usual CPU time, and so many seconds more.
HANG_TIMES, HANG_SECONDS = 10, 30
FORK = multiprocessing.get_context("fork")
# By test, its item. Forks inherit it.
ITEMS = {}
# Mistakes that a person makes. Others, such as `<<` for `+`, only crash and would flatter the rate.
PLAUSIBLE = re.compile(
    r"_(Add_Sub|Sub_Add|Mul_Div|Div_Mul|Eq_NotEq|NotEq_Eq|Is_IsNot|IsNot_Is)$"
    r"|_(Lt_GtE|Lt_LtE|LtE_Lt|Gt_LtE|Gt_GtE|GtE_Gt|Delete_Not|Delete_USub)$"
    r"|AddNot|With(True|False|Or|And|Break|Continue)|NumberReplacer|ZeroIterationForLoop"
)


def places(only=()):
    """By file and position, each operator that applies there with its occurrence."""
    found = defaultdict(list)
    for path in sorted(AUDIT.rglob("*.py")):
        if only and not any(text in path.as_posix() for text in only):
            continue
        nodes = list(ast_nodes(get_ast(path.read_text(encoding="utf-8"))))
        for name in sorted(filter(PLAUSIBLE.search, operator_names())):
            operator = get_operator(name)()
            starts = (start for node in nodes for start, _end in operator.mutation_positions(node))
            for occurrence, start in enumerate(starts):
                found[path, start].append((operator, occurrence))
    return found


class Mutant(NamedTuple):
    path: Path
    line: int
    column: int
    source: str

    @property
    def place(self):
        return f"{self.path}:{self.line}:{self.column}"

    @property
    def text(self):
        return self.source.splitlines()[self.line - 1].strip()


def unchanged(path, line=1):
    return Mutant(path, line, 0, path.read_text(encoding="utf-8"))


def in_turn(names):
    """Each test, and a call that says whether it passes. Fixtures last while the next has them."""

    def passes(name, following):
        reports = runtestprotocol(ITEMS[name], log=False, nextitem=ITEMS.get(following))
        return all(report.passed for report in reports)

    return ((name, partial(passes, name, after)) for name, after in pairwise([*names, None]))


def measured(names):
    """How long each test that passes takes, and by line, those that run it."""
    # A test that keeps an object of the auditor's fails once that is imported anew, changed or not.
    load(unchanged(AUDIT / "run.py"))
    tracer, passed = coverage.Coverage(data_file=None, include=f"{AUDIT}/*"), {}
    tracer.start()
    for name, passes in in_turn(names):
        tracer.switch_context(name)
        started = time.process_time()
        if passes():
            passed[name] = time.process_time() - started
    tracer.stop()
    data = tracer.get_data()
    by_line = {
        (path, line): passed.keys() & tests
        for path in AUDIT.rglob("*.py")
        for line, tests in data.contexts_by_lineno(str(path.resolve())).items()
    }
    return passed, by_line


def baseline(names, jobs):
    passed, by_line = {}, defaultdict(set)
    with ProcessPoolExecutor(jobs, FORK) as pool:
        for times, lines in pool.map(measured, [names[job::jobs] for job in range(jobs)]):
            passed |= times
            for line, tests in lines.items():
                by_line[line] |= tests
    return passed, dict(by_line)


@cache
def statements_of(path):
    nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    return [node for node in nodes if isinstance(node, ast.stmt)]


def reaching(path, line, passed, by_line):
    """The tests that run a line's statement. Outside a function, all of them."""
    around = [node for node in statements_of(path) if node.lineno <= line <= node.end_lineno]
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


def load(mutant):
    """Import the auditor anew with one file changed, and rebind what others took from it."""
    package, get_code = ".".join(AUDIT.parts), SourceFileLoader.get_code

    def code_of(loader, name):
        if Path(loader.path) == Path.cwd() / mutant.path:
            return compile(mutant.source, loader.path, "exec")
        return get_code(loader, name)

    old = {name: sys.modules.pop(name) for name in list(sys.modules) if name.startswith(package)}
    others = [m for name, m in sys.modules.items() if name.startswith(("tarjeta_cli", "tests"))]
    with mock.patch.object(SourceFileLoader, "get_code", code_of):
        new = {name: importlib.import_module(name) for name in old}
    renewed = {
        (key, id(value)): getattr(new[name], key)
        for name, module in old.items()
        for key, value in vars(module).items()
        if not key.startswith("__")
    }
    for names in map(vars, others):
        names.update({key: renewed.get((key, id(value)), value) for key, value in names.items()})


def attempt(mutant, times, seconds):
    """Exit with 0 if the mutant passes these tests, or as many as there is time for."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.__stderr__.fileno())
    load(mutant)
    started = time.process_time()
    for name, passes in in_turn(times):
        signal.setitimer(signal.ITIMER_PROF, times[name] * HANG_TIMES + HANG_SECONDS)
        if not passes():
            sys.exit(1)
        if time.process_time() - started > seconds:
            break


def outcomes(mutants, passed, by_line, seconds, jobs):
    """Each mutant and its exit code, as they finish."""
    running = {}

    def finished():
        mutant, process = running.pop(wait(running)[0])
        process.join()
        return mutant, process.exitcode

    for mutant in mutants:
        names = reaching(mutant.path, mutant.line, passed, by_line)
        times = {n: passed[n] for n in likeliest_first(names, mutant.path, passed, by_line)}
        process = FORK.Process(target=attempt, args=(mutant, times, seconds))
        process.start()
        running[process.sentinel] = mutant, process
        if len(running) == jobs:
            yield finished()
    while running:
        yield finished()


def warm_up(passed):
    """Run each file's quickest test, so that no fork pays for imports and profiles."""
    slowest_first = sorted(passed, key=passed.get, reverse=True)
    for _name, passes in in_turn({ITEMS[name].path: name for name in slowest_first}.values()):
        passes()
    compileall.compile_dir(AUDIT, quiet=1)
    gc.freeze()


def drawn(found, seed, count):
    chance = Random(seed)
    for path, start in chance.sample(sorted(found), count):
        source = path.read_text(encoding="utf-8")
        yield Mutant(path, *start, mutate_code(source, *chance.choice(found[path, start])))


def sample(options, earlier):
    found = places(options.only)
    passed, by_line = baseline(list(ITEMS), options.jobs)
    if not any(by_line.values()):
        sys.exit("No test ran the copy of the auditor.")
    print(f"{len(found)} places, {len(passed)} of {len(ITEMS)} tests pass", flush=True)
    for name in sorted(ITEMS.keys() - passed.keys()):
        print("left out", name, flush=True)
    warm_up(passed)
    mutants, left = list(drawn(found, options.seed, min(options.count, len(found)))), []
    for mutant in mutants:
        if f"caught   {mutant.place} " in earlier:
            print("caught  ", mutant.place, mutant.text, flush=True)
        else:
            left.append(mutant)
    controls = [unchanged(mutant.path, mutant.line) for mutant in mutants[:CONTROLS]]
    if any(
        code for _same, code in outcomes(controls, passed, by_line, options.seconds, options.jobs)
    ):
        sys.exit("A test fails with nothing changed, so the rate would be too high.")
    survived = hung = 0
    for mutant, code in outcomes(left, passed, by_line, options.seconds, options.jobs):
        survived, hung = survived + (code == 0), hung + (code == -signal.SIGPROF)
        print("caught  " if code else "SURVIVED", mutant.place, mutant.text, flush=True)
    print(f"{len(mutants) - survived} of {len(mutants)} caught, {hung} of them by hanging")


def with_the_tests(work):
    """Collect the tests into `ITEMS`, and do some work in place of running them."""
    screen, said = sys.stdout, StringIO()

    class Instead:
        def pytest_runtestloop(self, session):
            if not session.testsfailed:
                ITEMS.update({item.nodeid: item for item in session.items})
                session.config._tmp_path_factory.getbasetemp()  # Or each fork would empty it.
                with redirect_stdout(screen):
                    work()
                return True
            return None

    # Left in place, the folders of thousands of tests would slow the making of each new one.
    options = ["--tb=no", "--capture=no", "--basetemp=.temp", "-otmp_path_retention_policy=failed"]
    with redirect_stdout(said):
        code = pytest.main([*TESTS, *options], plugins=[Instead()])
    if code:
        sys.exit(said.getvalue())


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--seconds", type=float, default=float("inf"))
    parser.add_argument("--jobs", type=int, default=1, help="processes at a time")
    parser.add_argument("--only", nargs="+", default=(), help="only files with this in their path")
    parser.add_argument("--after", type=Path, help="an earlier output: try only its survivors")
    options = parser.parse_args()
    earlier = options.after.read_text(encoding="utf-8") if options.after else ""
    with TemporaryDirectory() as folder:
        shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".*"), dirs_exist_ok=True)
        os.chdir(folder)
        sys.path.insert(0, folder)
        with_the_tests(lambda: sample(options, earlier))


if __name__ == "__main__":
    main()
