"""A row of a statement: our figure and, where there is one, the bank's beside it."""

from collections.abc import Sequence
from decimal import Decimal

from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.finding import Checked, Comparison, Status
from tarjeta_cli.model.money import grouped
from tarjeta_cli.report.screens.page import Row, Span
from tarjeta_cli.report.wording import values
from tarjeta_cli.report.wording.findings import may_be_mistyped

ALIGN = "wrrrl"
UNKNOWN = "?"
_MARKS = {
    Status.MATCHES: (_("✓"), "green"),
    Status.DIFFERS: (_("✗ differs"), "bold red"),
    Status.FOLLOWS: (_("↳ follows"), "yellow"),
    Status.UNVERIFIED: (_("unverified"), "yellow"),
}


def header(checked: Checked) -> list[str]:
    theirs = say("Typed") if any(map(may_be_mistyped, checked.findings)) else say("Bank")
    return ["", say("Recomputed"), theirs, say("Difference"), ""]


def mark(status: Status) -> Span:
    text, style = _MARKS[status]
    return Span(str(text), style)


def compared(label: str, comparison: Comparison, style: str = "", notes: Sequence[str] = ()) -> Row:
    expected, actual, status = comparison.expected, comparison.actual, comparison.status
    gap: Decimal | None = None if expected is None else actual - expected
    difference = Span(values.signed(gap) if gap else "", mark(status).style)
    ours = UNKNOWN if expected is None else grouped(expected)
    if comparison.range and expected is None and comparison.range.high is not None:
        ours = values.span(comparison.range)
    elif comparison.range and not comparison.range.is_point and gap:
        ours = f"{'≤' if gap > 0 else '≥'}{ours}"
    return Row([label, ours, grouped(actual), difference, mark(status)], style, notes)
