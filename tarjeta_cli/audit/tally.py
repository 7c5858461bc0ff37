"""The results for one printed statement, as they are gathered."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.engine.totals import terms_of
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

_PLACES = {field: place for place, field in enumerate(FIGURES)}


class Tally:
    def __init__(self, actual: ActualStatement, terms: Terms, tolerance: Decimal) -> None:
        self.actual, self.terms, self.tolerance = actual, terms, tolerance
        self.figures = actual.figures
        self.comparisons: dict[str, Comparison] = {}
        self.rows: list[Comparison] = []
        self.findings: list[Finding] = []
        self.unverified: list[Unverified] = []
        self.working: dict[str, Working] = {}
        self.other_balances: Mapping[str, Decimal] = {}

    def agrees(self, expected: Decimal, actual: Decimal) -> bool:
        return abs(actual - expected) <= self.tolerance

    def mark(self, field: str, expected: Decimal | None, status: Status) -> None:
        """A figure's first verdict stands."""
        if field in self.figures and field not in self.comparisons:
            self.comparisons[field] = Comparison(field, expected, self.figures[field], status)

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

    def same_slip(self, field: str, expected: Decimal) -> bool:
        """Two totals that miss their parts by one amount are one fault."""
        for index, finding in enumerate(self.findings):
            if (
                finding.code == "sum_mismatch"
                and finding.difference == self.figures[field] - expected
            ):
                self.findings[index] = finding._replace(affects=(*finding.affects, field))
                self.mark(field, expected, Status.FOLLOWS)
                return True
        return False

    def carry_faults_to_totals(self) -> None:
        """A total that rightly adds up a wrong part is off by as much."""
        for index, finding in enumerate(self.findings):
            for field in ("minimum_payment", "full_payment"):
                signs = terms_of(field, self.terms.profile)
                name = finding.field if finding.field in signs else f"{finding.field}_if_total"
                total = self.comparisons.get(field)
                if name not in signs or total is None or total.expected is None:
                    continue
                off = finding.cost or finding.difference
                gap = next(
                    (step.amount - total.actual for step in self.working.get(field, ())), off
                )
                holds_it = abs(gap) < abs(gap - off)
                if total.status is not Status.DIFFERS and holds_it:
                    self.comparisons[field] = total._replace(
                        expected=total.expected - off, status=Status.FOLLOWS
                    )
                    finding = finding._replace(affects=(*finding.affects, field))
            self.findings[index] = finding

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

    def checked(self, statement: Statement, *, lone: bool) -> Checked:
        figures = sorted(self.comparisons.values(), key=lambda c: _PLACES[c.field])
        findings, unverified = tuple(self.findings), tuple(self.unverified)
        return Checked(statement, (*figures, *self.rows), findings, unverified, lone)
