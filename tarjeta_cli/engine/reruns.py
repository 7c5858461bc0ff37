"""A cycle that is closed many times, under rules that often make no difference to it."""

from collections import deque
from collections.abc import Hashable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from tarjeta_cli.engine.account import Accounts
from tarjeta_cli.engine.closing import Cycle, close_consulting
from tarjeta_cli.engine.interest.conventions import OCCASIONAL
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.figures import Figures
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.profile.schema import Revolving

_OCCASIONAL_KEYS = frozenset(f"revolving.{name}" for name in OCCASIONAL)
_MOST_TERMS, _MOST_RUNS_OF_EACH = 128, 48


class _Run(NamedTuple):
    given: tuple[Accounts, Sequence[Transaction], Mapping[str, Figures]]
    rules: Revolving
    consulted: set[str]
    cycle: Cycle

    def holds_under(self, rules: Revolving) -> bool:
        return all(getattr(rules, name) == getattr(self.rules, name) for name in self.consulted)


def rerun_cycle(
    accounts: Accounts,
    movements: Sequence[Transaction],
    terms: Terms,
    billed: Mapping[str, Figures],
) -> Cycle:
    """What `close_cycle` gives, from a recent run if it can't differ. Nothing given may change."""
    runs = _recent_runs(_constant_rules(terms.rules), *terms[1:])
    given, rules = (accounts, movements, billed), terms.rules.profile.revolving
    for run in tuple(runs):  # A copy, since another thread may add to them.
        if run.given == given and run.holds_under(rules):
            return run.cycle
    cycle, consulted = close_consulting(accounts, movements, terms, billed)
    runs.appendleft(_Run(given, rules, consulted, cycle))
    return cycle


@lru_cache(maxsize=_MOST_TERMS)
def _constant_rules(rules: Rules) -> Hashable:
    """Equal for rules that differ only in what is occasional."""
    settings = (item for item in rules.settings.items() if item[0] not in _OCCASIONAL_KEYS)
    return rules.family, frozenset(settings)


@lru_cache(maxsize=_MOST_TERMS)
def _recent_runs(*_terms: Hashable) -> deque[_Run]:
    return deque(maxlen=_MOST_RUNS_OF_EACH)
