"""Prints what `check` finds beside each target, and exits with 1 if one is missed."""

import argparse
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import islice
from pathlib import Path
from typing import get_args

from rich.console import Console

from benchmarks.faults import score
from benchmarks.faults.bank.terms import Issuer
from benchmarks.faults.cases import LENGTHS, SOURCES, Case, Group, cases, with_a_quirk
from benchmarks.faults.events import EVENTS
from benchmarks.faults.plants import PLANTS
from benchmarks.faults.slips import SLIPS
from benchmarks.faults.trial import try_case

_FILTERS = {
    "group": get_args(Group),
    "issuer": get_args(Issuer),
    "statements": LENGTHS,
    "source": SOURCES,
    "event": ("none", "any", *EVENTS),
    "slip": ("none", "any", *SLIPS),
    "plant": ("none", "any", *PLANTS),
}
_LAST_NUMBER = 200_000  # Ends the search when the filters rule out every case.


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.faults", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cases", type=int, default=720, help="how many to run, after filtering")
    parser.add_argument("--number", type=int, nargs="+", help="only these, kept even if they pass")
    for name, choices in _FILTERS.items():
        parser.add_argument(f"--{name}", nargs="+", choices=choices)
    parser.add_argument("--quirks", action="store_true", help="banks count in unknown ways")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="write each failing case there")
    parser.add_argument("--jobs", type=int, help="processes; by default, one for each core")
    parser.add_argument("--brief", action="store_true", help="only the failures and the targets")
    return parser.parse_args()


def _wanted(case: Case, options: argparse.Namespace) -> bool:
    for name in _FILTERS:
        value, asked = getattr(case, name), getattr(options, name)
        if asked and value not in asked and ("any" if value else "none") not in asked:
            return False
    return not options.number or case.number in options.number


def main() -> int:
    options = _options()
    searched = islice(cases(options.seed), max(options.number or [_LAST_NUMBER]) + 1)
    searched = map(with_a_quirk, searched) if options.quirks else searched
    chosen = list(islice((case for case in searched if _wanted(case, options)), options.cases))
    if not chosen:
        raise SystemExit("No case passes those filters.")
    outcomes = []
    trial = partial(try_case, keep=options.keep, keep_passing=bool(options.number))
    with ProcessPoolExecutor(options.jobs) as pool:
        for outcome in pool.map(trial, chosen):
            outcomes.append(outcome)
            if failures := outcome.failures:
                more = f" (and {len(failures) - 1} more)" if failures[1:] else ""
                print(f"{outcome.case}: {failures[0]}{more}", flush=True)
    console = Console(width=140, highlight=False)
    if not options.brief:
        console.print(*score.honest(outcomes), score.reviews(outcomes), "", sep="\n")
        console.print(*score.faults(outcomes))
    table, all_met = score.targets(outcomes)
    console.print(table)
    return int(not all_met)


if __name__ == "__main__":
    sys.exit(main())
