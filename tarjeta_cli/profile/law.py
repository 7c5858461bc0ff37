"""A country's legal limits, dated, each with its norm and how sure we are of it."""

import datetime as dt
from collections.abc import Mapping
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple

from tarjeta_cli.parse.yaml_document import load_document
from tarjeta_cli.profile.layers import BUILT_IN


class Provision(NamedTuple):
    """A rule as it stands from one date. Only a `high` confidence may raise an error."""

    since: dt.date
    norm: str
    confidence: str
    terms: Mapping[str, Any]

    @property
    def sure(self) -> bool:
        return self.confidence == "high"

    def number(self, name: str) -> Decimal | None:
        return None if self.terms.get(name) is None else Decimal(self.terms[name])


class Law(NamedTuple):
    rules: Mapping[str, tuple[Provision, ...]]

    def on(self, rule: str, day: dt.date) -> Provision | None:
        """The provision in force, or None before the rule began."""
        return next((p for p in reversed(self.rules.get(rule, ())) if p.since <= day), None)


@cache
def law_of(country: str) -> Law:
    path = BUILT_IN / "law" / f"{country.lower()}.yaml"
    written: Any = load_document(path.read_bytes(), path.name).value
    return Law({name: _provisions(rule) for name, rule in written.items()})


def _provisions(rule: dict[str, Any]) -> tuple[Provision, ...]:
    """Each date's terms, over those that the rule gives for all its dates."""
    provisions = []
    for since, own in rule["from"].items():
        terms = {**rule, **own}
        start = dt.date.fromisoformat(since)
        provisions.append(Provision(start, terms["norm"], terms["confidence"], terms))
    return tuple(provisions)
