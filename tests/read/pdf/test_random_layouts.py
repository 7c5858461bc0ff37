"""Random months in random layouts. Run it with a first seed and a count to tally more."""

import random
import sys
from collections import Counter

import pytest

from tarjeta_cli.model.errors import InputError
from tests.support.pdf_checks import essence, read
from tests.support.pdf_layouts import random_layout
from tests.support.pdf_months import random_month


def outcomes(seed):
    """What became of the statement, and of the same with one row or cuota removed."""
    chance = random.Random(seed)
    month = random_month(chance)
    layout = random_layout(chance, month)
    try:
        whole = "read" if essence(read(layout.pdf())) == layout.expected() else "misread"
    except InputError:
        whole = "refused"
    try:
        read(layout.pdf(without=chance.choice(month.rows + month.plans)))
    except InputError:
        return whole, "refused without a row"
    return whole, "accepted without a row"


def tally(seeds):
    return Counter(outcome for seed in seeds for outcome in outcomes(seed))


def test_each_is_read_right_or_refused_and_none_is_accepted_without_a_row():
    counts = tally(range(80))

    assert (counts["misread"], counts["accepted without a row"]) == (0, 0)
    assert counts["read"] >= 0.95 * 80


ONCE_WRONG = {
    "a column of zeros": 209,
    "an opening under credits": 1952,
    "negative cuotas": 100443,
    "an offer's dates": 100955,
    "every sign turned": 100971,
    "a running balance after a cuota": 500605,
    "a list's total short of the summary's": 501365,
    "a first column of dates under titles": 900375,
}


@pytest.mark.parametrize("seed", ONCE_WRONG.values(), ids=ONCE_WRONG)
def test_layouts_that_once_went_wrong(seed):
    assert outcomes(seed) == ("read", "refused without a row")


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    print(dict(tally(range(first, first + count))))
