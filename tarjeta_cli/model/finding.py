"""What a check finds."""

import datetime as dt
from collections.abc import Mapping
from decimal import Decimal
from enum import StrEnum
from types import MappingProxyType
from typing import Any, NamedTuple

from tarjeta_cli.model.derivation import Doubt, Working
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.statement import Statement

ERROR, REVIEW = "error", "review"


class Cause(NamedTuple):
    """An explanation that gives the bank's figure to the cent."""

    name: str
    details: Mapping[str, Any] = MappingProxyType({})

    @property
    def is_implied(self) -> bool:
        """A rate that was found by fitting, as one can be for any figure."""
        return bool(self.details.get("implied"))


class Finding(NamedTuple):
    """One fault. `cost` is what it adds to the debt, so it is negative in the user's favour.

    `subject` chooses the words, and `details` fill them in. `to_confirm` has the profile keys that
    keep it from being an error, each with its status.
    """

    code: str
    severity: str
    closing_date: dt.date
    currency: str
    field: str
    expected: Decimal
    actual: Decimal
    cost: Decimal = ZERO
    causes: tuple[Cause, ...] = ()
    affects: tuple[str, ...] = ()
    subject: str = "figure"
    details: Mapping[str, Any] = MappingProxyType({})
    working: Working = ()
    to_confirm: Mapping[str, str] = MappingProxyType({})
    rule: str = ""

    @property
    def difference(self) -> Decimal:
        return self.actual - self.expected

    @property
    def cause(self) -> str:
        return self.causes[0].name if self.causes else "unknown"

    @property
    def is_explained(self) -> bool:
        return any(not cause.is_implied for cause in self.causes)

    @property
    def in_users_favour(self) -> bool:
        return self.cost < 0


class Unverified(NamedTuple):
    closing_date: dt.date
    currency: str
    field: str
    doubt: Doubt


class Status(StrEnum):
    MATCHES = "matches"
    DIFFERS = "differs"
    FOLLOWS = "follows"  # It is off only because another figure is.
    UNVERIFIED = "unverified"


class Comparison(NamedTuple):
    """`about` tells the cuota rows of one statement apart."""

    field: str
    expected: Decimal | None
    actual: Decimal
    status: Status
    about: str = ""


class Checked(NamedTuple):
    """One closing in one currency. It is `lone` when nothing is known of what came before."""

    statement: Statement
    comparisons: tuple[Comparison, ...] = ()
    findings: tuple[Finding, ...] = ()
    unverified: tuple[Unverified, ...] = ()
    lone: bool = False

    @property
    def printed(self) -> bool:
        return bool(self.comparisons or self.findings or self.unverified)


class Audit(NamedTuple):
    """Every statement in order. `failures` say why a closing could not be computed."""

    statements: tuple[Checked, ...]
    from_zero: bool = False
    failures: Mapping[dt.date, InputError] = MappingProxyType({})

    @property
    def findings(self) -> list[Finding]:
        return [finding for checked in self.statements for finding in checked.findings]

    @property
    def unverified(self) -> list[Unverified]:
        return [entry for checked in self.statements for entry in checked.unverified]

    def count(self, *statuses: Status) -> int:
        return sum(c.status in statuses for s in self.statements for c in s.comparisons)

    @property
    def compared(self) -> int:
        return self.count(Status.MATCHES, Status.DIFFERS, Status.FOLLOWS)

    @property
    def verdict(self) -> str:
        return "differs" if self.findings else "matches" if self.compared else "unverified"

    @property
    def overcharge(self) -> dict[str, Decimal]:
        """By currency: what the errors against the user cost, each counted once."""
        costs = {checked.statement.currency: ZERO for checked in self.statements if checked.printed}
        for finding in self.findings:
            if finding.severity == ERROR and finding.cost > 0:
                costs[finding.currency] += finding.cost
        return costs
