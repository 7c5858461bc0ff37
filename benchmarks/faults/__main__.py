"""Run the benchmark: `python -m benchmarks.faults [--seed N] [--rounds N]`."""

import argparse
from itertools import islice

from benchmarks.faults.cases import CLEAN, Outcome, cases, play
from benchmarks.faults.plants import FAULTS
from benchmarks.faults.score import table
from benchmarks.faults.views import VIEWS
from tarjeta_cli.profile.layers import built_in_names

_CLEAN_PER_FAULTY = 10


def played(kind: str, seed: int, count: int) -> list[Outcome]:
    return [outcome for case in islice(cases(kind, seed), count) if (outcome := play(case))]


def main() -> None:
    parser = argparse.ArgumentParser(description="Plant faults in generated card histories.")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--rounds", type=int, default=1, help="times through each profile and view")
    options = parser.parse_args()
    count = options.rounds * len(built_in_names()) * len(VIEWS)

    clean = played(CLEAN, options.seed, count * _CLEAN_PER_FAULTY)
    statements = sum(len(outcome.card.statements) for outcome in clean)
    alarms = sum(len(outcome.false_alarms) for outcome in clean)
    print(f"Clean: {len(clean)} cards, {statements} statements, {alarms} false alarms.")

    faulty = [outcome for kind in FAULTS for outcome in played(kind, options.seed, count)]
    provable = [outcome for outcome in faulty if outcome.provable]
    print("\nFaults that the files can prove:\n")
    print(table("fault", provable, lambda outcome: outcome.case.kind), end="\n\n")
    print(table("files", provable, lambda outcome: outcome.case.view), end="\n\n")
    print(table("profile", provable, lambda outcome: outcome.case.profile))
    print("\nFaults that may need the holder's records, checked without them:\n")
    print(table("files", [o for o in faulty if not o.provable], lambda o: o.case.view))


if __name__ == "__main__":
    main()
