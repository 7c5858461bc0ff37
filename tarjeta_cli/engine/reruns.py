"""A cycle that is closed many times, under rules that often make no difference to it."""

from collections import deque
from collections.abc import Hashable, Mapping, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import Any, NamedTuple

from tarjeta_cli.engine.account import Account, Accounts
from tarjeta_cli.engine.activity import Activity, activity_of
from tarjeta_cli.engine.closing import Cycle, close_consulting
from tarjeta_cli.engine.interest.conventions import LATENESS, OCCASIONAL
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.figures import Figures
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.profile.schema import Profile

# A key stands for those under it too.
_OCCASIONAL_KEYS = (*(f"revolving.{name}" for name in OCCASIONAL), *LATENESS)
# No movement goes by these. The conversion matters to plans, which go by `Terms.planner`.
_CLOSING_KEYS = (
    *_OCCASIONAL_KEYS,
    "revolving.method",
    "revolving.conversion",
    "revolving.rounding",
    "minimum",
    "insurance",
)
_MOST_TERMS, _MOST_OF_EACH = 256, 48


class _Run(NamedTuple):
    given: tuple[Accounts, Sequence[Transaction], Mapping[str, Figures]]
    profile: Profile
    consulted: set[str]
    cycle: Cycle

    def holds_under(self, profile: Profile) -> bool:
        if not self.consulted:
            return True
        values = attrgetter(*self.consulted)
        return bool(values(profile) == values(self.profile))


def rerun_cycle(
    accounts: Accounts,
    movements: Sequence[Transaction],
    terms: Terms,
    billed: Mapping[str, Figures],
) -> Cycle:
    """What `close_cycle` gives, from a recent run if it can't differ. Nothing given may change."""
    runs: deque[_Run] = _recent(_rules_but_for(terms.rules, _OCCASIONAL_KEYS), *terms[1:])
    given = (accounts, movements, billed)
    for run in tuple(runs):  # A copy, since another thread may add to them.
        if run.given == given and run.holds_under(terms.rules.profile):
            return run.cycle
    cycle, consulted = close_consulting(accounts, movements, terms, billed, _rerun_activity)
    runs.appendleft(_Run(given, terms.rules.profile, consulted, cycle))
    return cycle


def _rerun_activity(
    account: Account, rows: Sequence[Transaction], billed: Figures, terms: Terms
) -> Activity:
    """Each method of interest closes the same movements, so they are applied once for all."""
    rules = _rules_but_for(terms.rules, _CLOSING_KEYS)
    recent = _recent(rules, terms.planner.conversion, *terms[1:])
    given = (account, rows, billed)
    activity = next((found for inputs, found in tuple(recent) if inputs == given), None)
    if activity is None:
        activity = activity_of(account, rows, billed, terms)
        recent.appendleft((given, activity))
    return activity.for_closing()


@lru_cache(maxsize=_MOST_TERMS)
def _rules_but_for(rules: Rules, keys: tuple[str, ...]) -> Hashable:
    """Equal for rules that differ only in those keys."""
    settings = (item for item in rules.settings.items() if not item[0].startswith(keys))
    return rules.family, frozenset(settings)


@lru_cache(maxsize=_MOST_TERMS)
def _recent(*_terms: Hashable) -> deque[Any]:
    return deque(maxlen=_MOST_OF_EACH)
