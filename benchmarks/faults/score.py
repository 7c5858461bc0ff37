"""Outcomes added up, and shown as Markdown tables."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from benchmarks.faults.cases import Outcome

COLUMNS = ("planted", "once", "twice or more", "unverified", "missed", "cause", "cost", "elsewhere")


def score(outcomes: Iterable[Outcome]) -> Counter[str]:
    """`cause` and `cost` count the right ones. `elsewhere` are findings on sound statements."""
    counts: Counter[str] = Counter()
    for outcome in outcomes:
        counts["planted"] += 1
        counts["elsewhere"] += len(outcome.false_alarms)
        if len(outcome.found) == 1:
            counts.update(once=1, cause=outcome.right_cause, cost=outcome.right_cost)
        elif outcome.found:
            counts["twice or more"] += 1
        else:
            counts["unverified" if outcome.left_unverified else "missed"] += 1
    return counts


def table(title: str, outcomes: Sequence[Outcome], group: Callable[[Outcome], str]) -> str:
    names = dict.fromkeys(map(group, outcomes))
    scores = {name: score(o for o in outcomes if group(o) == name) for name in names}
    rows = [
        (title, *COLUMNS),
        ("---", *["--:"] * len(COLUMNS)),
        *(
            (name, *(str(counts[column]) for column in COLUMNS))
            for name, counts in (*scores.items(), ("all", score(outcomes)))
        ),
    ]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)
