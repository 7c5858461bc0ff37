"""What a check comes to: its counts, its verdict and its exit code."""

from typing import NamedTuple

from tarjeta_cli.model.finding import ERROR, Audit, Status

_OFF = (Status.DIFFERS, Status.FOLLOWS)


class Counts(NamedTuple):
    matched: int
    differing: int
    unverified: int


def counts_of(audit: Audit) -> Counts:
    """A finding about something other than a figure, such as a rate, counts as one more."""
    apart = sum(
        not any(c.field == finding.field and c.status in _OFF for c in checked.comparisons)
        for checked in audit.statements
        for finding in checked.findings
    )
    return Counts(audit.count(Status.MATCHES), audit.count(*_OFF) + apart, len(audit.unverified))


def exit_code(audit: Audit, *, strict: bool) -> int:
    if audit.verdict == "unverified":
        return 2
    if strict:
        return int(bool(audit.findings or audit.unverified))
    return int(any(finding.severity == ERROR for finding in audit.findings))
