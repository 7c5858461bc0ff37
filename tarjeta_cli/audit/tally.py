"""The results for one printed statement, as they are gathered."""

import datetime as dt
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.actual import FIGURES, ActualStatement
from tarjeta_cli.model.derivation import Doubt, Working
from tarjeta_cli.model.finding import (
    ERROR,
    REVIEW,
    Checked,
    Comparison,
    Finding,
    Status,
    Unverified,
)
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.profile.law import Provision, law_of


class Tally:
    def __init__(self, actual: ActualStatement, terms: Terms, tolerance: Decimal) -> None:
        self.actual, self.terms, self.tolerance = actual, terms, tolerance
        self.figures = actual.figures
        self.comparisons: dict[str, Comparison] = {}
        self.rows: list[Comparison] = []
        self.findings: list[Finding] = []
        self.unverified: list[Unverified] = []
        self.working: dict[str, Working] = {}
        # The bank's own charge rows, and every currency's printed balance.
        self.charges: Sequence[Transaction] = ()
        self.other_balances: Mapping[str, Decimal] = {}
        # The user's rows that the figures show to be left out.
        self.left_out: list[Transaction] = []

    def agrees(self, expected: Decimal, actual: Decimal) -> bool:
        return abs(actual - expected) <= self.tolerance

    def mark(self, field: str, expected: Decimal | None, status: Status) -> None:
        """A figure's first verdict stands."""
        if field in self.figures and field not in self.comparisons:
            self.comparisons[field] = Comparison(field, expected, self.figures[field], status)

    def mark_all_as_matching(self) -> None:
        matches = Status.MATCHES
        every = {f: Comparison(f, amount, amount, matches) for f, amount in self.figures.items()}
        self.comparisons = every | self.comparisons

    def cannot_verify(self, field: str, doubt: Doubt) -> None:
        """`field` may name something other than a printed figure, such as a rate."""
        self.mark(field, None, Status.UNVERIFIED)
        self.unverified.append(self.about(field, doubt))

    def about(self, field: str, doubt: Doubt) -> Unverified:
        return Unverified(self.actual.closing_date, self.actual.currency, field, doubt)

    def forget(self, field: str) -> None:
        self.comparisons.pop(field, None)
        self.unverified = [entry for entry in self.unverified if entry.field != field]

    def differs(
        self, code: str, field: str, expected: Decimal, basis: Iterable[str] = (), **more: Any
    ) -> None:
        """A printed figure is wrong. Unless told otherwise, it costs the difference."""
        printed = self.figures[field]
        more.setdefault("cost", printed - expected)
        more.setdefault("working", self.working.get(field, ()))
        self.report(code, field, expected, printed, basis, **more)
        self.mark(field, expected, Status.DIFFERS)

    def report(
        self,
        code: str,
        field: str,
        expected: Decimal,
        actual: Decimal,
        basis: Iterable[str] = (),
        *,
        sure: bool = True,
        **more: Any,
    ) -> Finding:
        """It is an error only when every profile key in `basis` is published, seen or confirmed."""
        closing, currency = self.actual.closing_date, self.actual.currency
        origins = {key: self.terms.rules.origin(key, closing, currency) for key in sorted(basis)}
        to_confirm = {key: origin.status for key, origin in origins.items() if not origin.sure}
        more.setdefault("rule", next((o.note for o in origins.values() if o.sure and o.note), ""))
        severity = ERROR if sure and not to_confirm else REVIEW
        finding = Finding(
            code,
            severity,
            closing,
            currency,
            field,
            expected,
            actual,
            to_confirm=to_confirm,
            **more,
        )
        self.findings.append(finding)
        return finding

    def amend(self, finding: Finding, **changes: Any) -> None:
        place = next(place for place, known in enumerate(self.findings) if known is finding)
        self.findings[place] = finding._replace(**changes)

    def take_over(self, field: str) -> Finding | None:
        """Withdraw a plain difference. A fault that breaks the law is one finding, the law's."""
        for finding in self.findings:
            if finding.field == field and finding.code in ("amount_differs", "sum_mismatch"):
                self.findings.remove(finding)
                return finding
        return None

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

    def checked(self, statement: Statement, *, lone: bool) -> Checked:
        figures = filter(None, map(self.comparisons.get, FIGURES))
        findings, unverified = tuple(self.findings), tuple(self.unverified)
        if statement.doubts:  # An estimate that gives the bank's figure is no longer in doubt.
            agreed = {c.field for c in self.comparisons.values() if c.status is Status.MATCHES}
            doubts = {f: doubt for f, doubt in statement.doubts.items() if f not in agreed}
            statement = statement._replace(doubts=doubts)
        return Checked(statement, (*figures, *self.rows), findings, unverified, lone)
