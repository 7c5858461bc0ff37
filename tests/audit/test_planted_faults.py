"""A quick slice of the default run of `benchmarks.faults`."""

from itertools import islice

import pytest

from benchmarks.faults.cases import CLEAN, cases, play
from benchmarks.faults.plants import FAULTS

SEED = 1
EVERY_PROFILE_IN_EVERY_VIEW = 70


def test_clean_statements_raise_no_alarm():
    outcomes = [play(case) for case in islice(cases(CLEAN, SEED), EVERY_PROFILE_IN_EVERY_VIEW)]
    assert sum(outcome.result.compared for outcome in outcomes) > 1000
    assert [outcome.case for outcome in outcomes if outcome.false_alarms] == []


@pytest.fixture(scope="module")
def provable():
    def first_of(kind):
        outcomes = map(play, islice(cases(kind, SEED), EVERY_PROFILE_IN_EVERY_VIEW))
        return list(islice((o for o in outcomes if o and o.provable), 5))

    return {kind: first_of(kind) for kind in FAULTS}


@pytest.mark.parametrize("kind", FAULTS)
def test_each_fault_is_found_exactly_once(kind, provable):
    assert [(len(o.found), o.false_alarms) for o in provable[kind]] == [(1, [])] * 5


def test_nine_causes_in_ten_are_right(provable):
    right = [outcome.right_cause for outcomes in provable.values() for outcome in outcomes]
    assert sum(right) >= 0.9 * len(right)
