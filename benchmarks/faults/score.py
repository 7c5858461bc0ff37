"""The tables of results, and the targets."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from rich import box
from rich.table import Table

from benchmarks.faults.cases import LENGTHS, SOURCES
from benchmarks.faults.plants import INTEREST_PLANTS, PLANTS
from benchmarks.faults.trial import Outcome

Outcomes = Sequence[Outcome]


@dataclass(frozen=True)
class Result:
    text: str
    met: bool


def _none_of(count: int, among: int) -> Result:
    return Result(f"{count} in {among:,}", count == 0)


def _share(outcomes: Outcomes, group: str, found: Callable[[Outcome], bool], least: int) -> Result:
    tried = [outcome for outcome in outcomes if outcome.case.group == group]
    hits = [outcome for outcome in tried if found(outcome)]
    if not tried:
        return Result("not tried", met=True)
    errors = sum(outcome.found_as_error for outcome in hits)
    text = f"{len(hits)} of {len(tried)}, {len(hits) / len(tried):.1%} ({errors} as errors)"
    return Result(text, 100 * len(hits) >= least * len(tried))


def _false_errors(outcomes: Outcomes) -> Result:
    errors = sum(len(outcome.false_errors) for outcome in outcomes)
    return _none_of(errors, sum(outcome.honest_statements for outcome in outcomes))


def _wrong_ranges(outcomes: Outcomes) -> Result:
    wrong = sum(len(outcome.wrong_ranges) for outcome in outcomes)
    return _none_of(wrong, sum(outcome.ranges for outcome in outcomes))


def _ruled_out(outcomes: Outcomes) -> Result:
    missed = [o for o in outcomes if o.case.plant in INTEREST_PLANTS and not o.found]
    return _none_of(sum(outcome.ruled_out for outcome in missed), len(missed))


def _refusals(outcomes: Outcomes) -> Result:
    return _none_of(sum(bool(outcome.refusal) for outcome in outcomes), len(outcomes))


TARGETS: dict[str, Callable[[Outcomes], Result]] = {
    "Errors on honest statements: 0": _false_errors,
    "Ranges that miss the true figure: 0": _wrong_ranges,
    "S/ 1.00 in six statements, within 0.02: 95%": lambda outcomes: _share(
        outcomes, "one_sol", lambda outcome: outcome.found_closely, 95
    ),
    "Four times the interest, lone statement: all": lambda outcomes: _share(
        outcomes, "fourfold", lambda outcome: outcome.found, 100
    ),
    "Missed interest beyond could_hide: 0": _ruled_out,
    "Folders refused: 0": _refusals,
}


def _table(title: str, *headings: str) -> Table:
    return Table(*headings, title=title, title_justify="left", box=box.MARKDOWN)


def targets(outcomes: Outcomes) -> tuple[Table, bool]:
    """The table, and whether every target is met."""
    table, all_met = _table("Targets", "", "Without events", "With events"), True
    halves = [[o for o in outcomes if bool(o.case.event) == events] for events in (False, True)]
    for title, measure in TARGETS.items():
        results = [measure(half) for half in halves]
        table.add_row(title, *(("" if each.met else "MISSED: ") + each.text for each in results))
        all_met = all_met and all(result.met for result in results)
    return table, all_met


def _found(outcomes: Outcomes) -> str:
    if not outcomes:
        return ""
    errors = sum(outcome.found_as_error for outcome in outcomes)
    return f"{errors} / {sum(outcome.found for outcome in outcomes)} / {len(outcomes)}"


def faults(outcomes: Outcomes) -> Iterable[Table]:
    """The groups that serve one target are left out: they would weigh on one cell."""
    planted = [outcome for outcome in outcomes if outcome.case.group in ("interest", "faults")]
    for heading, columns in (("statements", LENGTHS), ("source", SOURCES)):
        title = f"Faults by {heading}: found as an error / as any finding / planted"
        table = _table(title, "Fault", *columns, "Together")
        for plant in PLANTS:
            row = [outcome for outcome in planted if outcome.case.plant == plant]
            cells = [[o for o in row if getattr(o.case, heading) == column] for column in columns]
            if row:
                table.add_row(plant, *map(_found, cells), _found(row))
        if planted:
            yield table


def honest(outcomes: Outcomes) -> Iterable[Table]:
    clean = [outcome for outcome in outcomes if outcome.case.plant is None]
    plain = [o for o in clean if o.case.slip is None and o.case.event is None]
    by_length = {length: [o for o in plain if o.case.statements == length] for length in LENGTHS}
    by_story: dict[str, list[Outcome]] = {}
    for outcome in clean:
        if story := outcome.case.slip or outcome.case.event:
            by_story.setdefault(story, []).append(outcome)
    for heading, rows in (
        ("statements", by_length),
        ("event or slip", dict(sorted(by_story.items()))),
    ):
        headings = ("Cards", "Statements", "Errors", "Reviews", "Exact", "Bounded", "Open")
        table = _table(f"Honest cards by {heading}", "", *headings)
        for name, cards in rows.items():
            if cards:
                table.add_row(name, *map(str, _honest_counts(cards)))
        if table.row_count:
            yield table


def _honest_counts(cards: Outcomes) -> list[int]:
    assurances = Counter(outcome.assurance for outcome in cards)
    return [
        len(cards),
        sum(outcome.honest_statements for outcome in cards),
        sum(len(outcome.false_errors) for outcome in cards),
        sum(len(outcome.reviews) for outcome in cards),
        *(assurances[assurance] for assurance in ("exact", "bounded", "open")),
    ]


def reviews(outcomes: Outcomes) -> str:
    codes = Counter(code for o in outcomes if o.case.plant is None for code in o.reviews)
    counted = ", ".join(f"{count} {code}" for code, count in codes.most_common())
    return f"Reviews on honest cards: {counted or 'none'}."
