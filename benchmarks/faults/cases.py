"""One seeded case: a story, a view of it, and how the auditor did."""

from collections.abc import Iterator
from itertools import count
from random import Random
from typing import NamedTuple

from benchmarks.faults.bank import Slip, Story, tell
from benchmarks.faults.plants import FAULTS, Fault
from benchmarks.faults.views import VIEWS, View, card_of
from tarjeta_cli.audit.run import audit
from tarjeta_cli.engine.history import Card, History
from tarjeta_cli.model.finding import Audit, Finding
from tarjeta_cli.profile.layers import built_in_names

CLEAN = "clean"
_ATTEMPTS = 10


class Case(NamedTuple):
    kind: str
    profile: str
    view: str
    carried: bool
    seed: int


class Outcome(NamedTuple):
    """`found` are the findings on the faulty statement, and `false_alarms` those on any other."""

    case: Case
    card: Card
    slip: Slip | None
    result: Audit
    found: list[Finding]
    false_alarms: list[Finding]

    @property
    def provable(self) -> bool:
        """With no records of the holder's, only some faults can be proved."""
        view, fault = VIEWS[self.case.view], FAULTS[self.case.kind]
        return view.own_records or (fault.alone and view.prints(fault.named_by))

    @property
    def left_unverified(self) -> bool:
        """No finding, but the figure is not passed as matching either."""
        slip = self.slip
        return (
            slip is not None
            and not self.found
            and any(
                (entry.closing_date, entry.currency) == slip.place
                and entry.field in (*slip.fields, "movements")
                for entry in self.result.unverified
            )
        )

    @property
    def right_cause(self) -> bool:
        view, fault = VIEWS[self.case.view], FAULTS[self.case.kind]
        if len(self.found) != 1 or self.slip is None:
            return False
        if self.slip.planted.edits and not view.own_records:
            return self.found[0].code == "sum_mismatch"
        return _names(self.found[0], fault, view)

    @property
    def right_cost(self) -> bool:
        return self.slip is not None and sum(f.cost for f in self.found) in self.slip.costs


def _names(finding: Finding, fault: Fault, view: View) -> bool:
    """Only the first cause counts. One offered as an implied rate stands for `unknown` too."""
    if finding.code == fault.code != "amount_differs":
        return True
    if view.prints(fault.named_by) and finding.code != fault.code:
        return False
    implied = bool(finding.causes) and finding.causes[0].is_implied
    return finding.cause == fault.cause or (implied and fault.cause == "unknown")


def cases(kind: str, seed: int) -> Iterator[Case]:
    """Without end, through every profile and view."""
    profiles, views = built_in_names(), list(VIEWS)
    for number in count():
        profile, view = profiles[number % len(profiles)], views[number % len(views)]
        # With no records, a slip that the next statement drops would be a second fault.
        carried = Random(f"{kind} {number}").random() < 0.75 or not VIEWS[view].own_records
        yield Case(kind, profile, view, carried, seed * 1_000_000 + number)


def play(case: Case) -> Outcome | None:
    """None when the fault doesn't apply to the profile, or changes nothing in view."""
    rng, view = Random(f"{case.kind} {case.seed}"), VIEWS[case.view]
    for _attempt in range(_ATTEMPTS):
        story = tell(case.profile, rng, FAULTS.get(case.kind), carried=case.carried)
        if case.kind == CLEAN or (story.slip and not story.slip.fields.isdisjoint(view.fields)):
            return _judge(case, story, card_of(story, view, rng))
    return None


def _judge(case: Case, story: Story, card: Card) -> Outcome:
    result, slip = audit(History(card)), story.slip
    # Nicaragua's published late fee is always put up for review, and rightly so.
    findings = [f for f in result.findings if f.subject != "doubtful_penalty"]
    place = slip and slip.place
    found = [f for f in findings if (f.closing_date, f.currency) == place]
    return Outcome(case, card, slip, result, found, [f for f in findings if f not in found])
