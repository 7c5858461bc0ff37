"""The results for one printed statement, as they are gathered."""

import datetime as dt
from collections.abc import Iterable, Sequence
from decimal import Decimal

from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import (
    ERROR,
    REVIEW,
    Code,
    Comparison,
    Finding,
    Range,
    Status,
    Subject,
    Unverified,
)
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.needs import Need
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.profile.law import Provision, law_of


class Tally:
    """`charges` are the bank's own charge rows, and `room` what each range could hide."""

    def __init__(
        self,
        actual: ActualStatement,
        terms: Terms,
        tolerance: Decimal,
        charges: Sequence[Transaction],
    ) -> None:
        self.actual, self.terms, self.tolerance, self.charges = actual, terms, tolerance, charges
        self.figures = actual.figures
        self.comparisons: dict[Figure, Comparison] = {}
        self.rows: list[Comparison] = []
        self.findings: list[Finding] = []
        self.unverified: list[Unverified] = []
        self.room: dict[object, Decimal | None] = {}

    def mark(
        self, figure: Figure, expected: Decimal | None, status: Status, span: Range | None = None
    ) -> None:
        """A figure's first verdict stands."""
        if figure in self.figures and figure not in self.comparisons:
            actual = self.figures[figure]
            self.comparisons[figure] = Comparison(figure, expected, actual, status, range=span)

    def matches(self, figure: Figure) -> None:
        self.mark(figure, self.figures.get(figure), Status.MATCHES)

    def cannot_verify(self, field: str, need: Need) -> None:
        """`field` may name something other than a printed figure, such as a rate."""
        actual = None
        if isinstance(field, Figure):
            self.mark(field, None, Status.UNVERIFIED)
            actual = self.figures.get(field)
        self.unverified.append(
            Unverified(self.actual.closing_date, self.actual.currency, field, need, actual)
        )

    def only_bounded(
        self, field: Figure, actual: Decimal, span: Range, need: Need, about: str = ""
    ) -> None:
        """Money that the bank charged, and that is only known to lie in a range."""
        closing, currency = self.actual.closing_date, self.actual.currency
        self.unverified.append(
            Unverified(closing, currency, field, need, actual, span, True, about)
        )

    def may_hide(self, name: object, actual: Decimal, span: Range) -> None:
        self.room[name] = None if span.high is None else max(span.nearest(actual) - span.low, ZERO)

    def finding(self, subject: Subject, field: str, expected: Decimal, actual: Decimal) -> Finding:
        """A review that costs the difference, until more is known of it."""
        closing, currency = self.actual.closing_date, self.actual.currency
        return Finding(
            subject, REVIEW, closing, currency, field, expected, actual, actual - expected
        )

    def report(self, finding: Finding, basis: Iterable[str] = (), *, sure: bool = True) -> None:
        """It is an error only if it is against the holder, and every key in `basis` is sure."""
        closing, currency = self.actual.closing_date, self.actual.currency
        origins = {key: self.terms.rules.origin(key, closing, currency) for key in sorted(basis)}
        to_confirm = {key: origin.status for key, origin in origins.items() if not origin.sure}
        rule = finding.rule or next((o.note for o in origins.values() if o.sure and o.note), "")
        is_error = sure and not (to_confirm or finding.question or finding.in_users_favour)
        severity = ERROR if is_error else REVIEW
        self.findings.append(finding._replace(severity=severity, to_confirm=to_confirm, rule=rule))

    def amend(self, finding: Finding, amended: Finding) -> None:
        place = next(place for place, known in enumerate(self.findings) if known is finding)
        self.findings[place] = amended

    def take_over(self, figure: Figure) -> Finding | None:
        """Withdraw a plain difference. A fault that breaks the law is one finding, the law's."""
        for finding in self.findings:
            if finding.field == figure and finding.code is Code.AMOUNT_DIFFERS:
                self.findings.remove(finding)
                return finding
        return None

    def forget(self, figure: Figure) -> None:
        self.comparisons.pop(figure, None)
        self.room.pop(figure, None)
        self.unverified = [entry for entry in self.unverified if entry.field != figure]

    def provision(self, rule: str, day: dt.date | None = None) -> Provision | None:
        """The law in force on a day, or at the closing."""
        return law_of(self.terms.profile.country).on(rule, day or self.actual.closing_date)

    def calendar_basis(self) -> set[str]:
        """The profile key that the due dates rest on, unless they are printed or confirmed."""
        profile, origin = self.terms.calendar.profile, self.terms.rules.origin
        if profile.due_day or self.actual.due_date or profile.calendar.due_at_next_closing:
            return set()
        if profile.closing_day in (profile.calendar.due_days or ()):
            return set() if origin("calendar.due_days").sure else {"calendar.due_days"}
        return set() if origin("calendar.due_after_days").sure else {"due_day"}
