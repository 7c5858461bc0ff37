"""One statement: its rows, its charges, its totals and the law, and what it should have said."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.audit.evidence import Evidence
from tarjeta_cli.audit.law.charges import check_charges
from tarjeta_cli.audit.law.minimum import check_least_minimum
from tarjeta_cli.audit.law.rates import check_rate_caps
from tarjeta_cli.audit.method.cuotas import CuotaSearch
from tarjeta_cli.audit.method.insurance import PERCENT
from tarjeta_cli.audit.method.interest import Judged
from tarjeta_cli.audit.method.narrowing import Estimate
from tarjeta_cli.audit.month import INTERESTS
from tarjeta_cli.audit.reading.draft import FULL, MINIMUM, Draft
from tarjeta_cli.audit.reading.flows import FLOWS
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.audit.verdicts.charges import CHARGES, Charges
from tarjeta_cli.audit.verdicts.cuotas import judge_cuotas
from tarjeta_cli.audit.verdicts.rows import departures_of, judge_rows, with_true_rows
from tarjeta_cli.audit.verdicts.totals import Totals
from tarjeta_cli.model.figures import FACTS, Figure, Figures, Role, with_role
from tarjeta_cli.model.finding import ERROR, REVIEW, Checked, Question, Status, Subject
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.needs import Definition, Missing, Need
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import Transaction

CUOTAS, DEBT = Figure.CUOTAS, Figure.TOTAL_DEBT
_OF_PLANS = (DEBT, Figure.DEBT_TO_TERM, Figure.CUOTA_CAPITAL, Figure.PAID_AHEAD)
_MOVED_BY_THE_PAST = (FULL, MINIMUM, Figure.MINIMUM_CAPITAL, Figure.OVERDUE)
_SMALL_CHANGE = Decimal("0.50")
_BY_PLAN = (Figure.CASH_CAPITAL, Figure.PURCHASE_CAPITAL)


class Estimates(NamedTuple):
    """What the other statements say of this one. `inferred` keys count as observed."""

    interest: Judged
    insurance: Estimate | None
    cuotas: CuotaSearch
    inferred: frozenset[str]


class Verdict:
    def __init__(self, draft: Draft, estimates: Estimates, evidence: Evidence) -> None:
        month, actual = draft.month, draft.month.actual
        assert actual is not None
        self.draft, self.month, self.estimates, self.evidence = draft, month, estimates, evidence
        self.tally = Tally(
            actual, month.terms, draft.tolerance, evidence.charges(actual, month.terms.cycle)
        )
        judge_rows(draft, evidence.records, self.tally)
        self.right = judge_cuotas(draft, estimates.cuotas, self.tally)
        self.charges = Charges(
            draft, estimates.interest, estimates.insurance, evidence.records, self.tally
        )
        self.charges.judge()
        self.totals = Totals(self.charges, estimates.inferred)
        self.totals.judge()
        self.right |= self.charges.right | self.totals.right
        self.run = self.charges.run

    def checked(self) -> Checked:
        tally, month = self.tally, self.month
        expected = self._expected()
        self._conclude(expected)
        check_charges(tally)
        check_least_minimum(self.run.statement, tally)
        check_rate_caps(self.run.statement, tally, self._interest_at)
        self._name_what_follows()
        self._doubt_what_rests_on_typing()
        self._doubt_small_change()
        if not any(figure in month.billed for figure in (*INTERESTS, FULL, MINIMUM)):
            tally.room[Figure.INTEREST] = None
        room = list(tally.room.values())
        return Checked(
            self._shown(expected),
            (*filter(None, map(tally.comparisons.get, Figure)), *tally.rows),
            tuple(tally.findings),
            tuple(tally.unverified),
            lone=month.is_lone or FULL in self.draft.unsettled,
            could_hide=None if None in room else total(filter(None, room)),
            movements=tuple(month.rows),
            unused=self._unused_rows(),
        )

    def _interest_at(self, name: str, rate: Decimal) -> Statement | None:
        """What another rate would have given, where the interest is known to the cent."""
        interest = self.estimates.interest
        if not self.charges.range_of(Figure.INTEREST).is_point:
            return None
        return (
            self.month.setting({f"rates.{name}": rate})
            .run(interest.start, interest.method)
            .statement
        )

    def _expected(self) -> Statement:
        """With every fault put right. What could not be verified stands as the bank has it."""
        interest, departures = (
            self.estimates.interest,
            departures_of(self.draft, self.evidence.records),
        )
        if not self.right and not departures:
            return self.run.statement
        month = with_true_rows(self.month, departures)
        moved = month.rows != self.month.rows and not month.is_loose
        again = [
            f for f in (*CHARGES, CUOTAS, Figure.CUOTA_INTEREST) if moved and not self.run.gap(f)
        ]
        totals = [FULL, MINIMUM, Figure.MINIMUM_CAPITAL, Figure.EXCESS]
        if (
            Figure.INTEREST in self.right
            and Figure.INTEREST_IF_TOTAL not in self.right
            and self.run.account.waivable == 0
        ):
            again.append(Figure.INTEREST_IF_TOTAL)
        right = {figure: amount for figure, amount in self.right.items() if figure not in totals}
        statement = (
            month.billing(right, [*totals, *again]).run(interest.start, interest.method).statement
        )
        return self._with_what_was_unverified(statement)

    def _with_what_was_unverified(self, statement: Statement) -> Statement:
        """A total keeps what it held that no fault accounts for."""
        figures = dict(statement.figures)
        for figure in (FULL, MINIMUM):
            if figure in self.month.billed and figure not in self.right:
                figures[figure] += self.run.gap(figure)
        if FULL in self.month.billed and FULL not in self.right:
            for figure in (MINIMUM, Figure.BALANCE, DEBT):
                figures[figure] += self.run.gap(FULL)
        return statement._replace(figures=figures)

    def _conclude(self, expected: Statement) -> None:
        """The figures that are left: those that hold, those that follow a fault, and details."""
        draft, tally, billed = self.draft, self.tally, self.run.statement.figures
        for figure, printed in tally.figures.items():
            shift = expected.figures[figure] - billed[figure]
            known = tally.comparisons.get(figure)
            if known and known.status is Status.MATCHES and shift:
                tally.comparisons[figure] = known._replace(
                    expected=printed + shift, status=Status.FOLLOWS
                )
            if known or figure in draft.given:
                continue
            if figure in draft.unsettled:
                tally.cannot_verify(figure, draft.unsettled[figure])
            elif (
                figure in self.month.billed
                or figure in FLOWS
                or FACTS[figure].role in (Role.CARRIED, Role.CHARGE)
                or self._detail_holds(figure, printed)
            ):
                is_its_own = any(f.field == figure and f.row for f in tally.findings)
                status = Status.DIFFERS if is_its_own else Status.FOLLOWS
                tally.mark(figure, printed + shift, status if shift else Status.MATCHES)
            elif figure is Figure.DEBT_TO_TERM:
                self._leave_detail(figure, expected.figures[DEBT] + self._cuota_interest_to_come())
            else:
                self._leave_detail(figure, expected.figures[figure])

    def _cuota_interest_to_come(self) -> Decimal:
        planner = self.month.terms._replace(rules=self.month.rules(self.draft.method)).planner
        return total(row.interest for plan in self.run.account.plans for row in planner.rows(plan))

    def _detail_holds(self, figure: Figure, printed: Decimal) -> bool:
        ours, debt = [self.run.statement.figures[figure]], self.run.statement.figures[DEBT]
        if figure is Figure.DEBT_TO_TERM:
            ours = [debt + self._cuota_interest_to_come()]
        elif figure is DEBT and printed != debt:
            ours += [debt + self._cuota_interest_to_come(), debt + self.run.account.waivable]
        if figure in _BY_PLAN and not self.draft.cash_is_known and self.month.is_lone:
            return False
        return any(
            abs(printed - amount) <= self.tally.tolerance or (amount < 0 and not printed)
            for amount in ours
        )

    def _leave_detail(self, figure: Figure, ours: Decimal) -> None:
        draft, tally = self.draft, self.tally
        if figure in _BY_PLAN and not draft.cash_is_known:
            return  # It is the starting point that the next statement's interest is judged from.
        if tally.findings:
            tally.mark(figure, ours, Status.FOLLOWS)
        elif figure in _OF_PLANS and draft.unknown_plans:
            tally.cannot_verify(figure, Missing.CUOTA_TABLE)
        elif (
            figure is DEBT
            and tally.figures[DEBT] > ours
            and not self.totals.assumes_cuotas()
            and not self.month.is_loose
        ):
            tally.report(tally.finding(Subject.FIGURE, DEBT, ours, tally.figures[DEBT]), sure=False)
            tally.mark(DEBT, ours, Status.DIFFERS)
        else:
            tally.cannot_verify(figure, Definition(ours))

    def _doubt_what_rests_on_typing(self) -> None:
        """While the typed figures don't add up, no charge that is worked out from them is sure."""
        tally = self.tally
        asked = (
            f
            for f in tally.findings
            if f.question in (Question.PARTS_MISTYPED, Question.LINK_MISTYPED)
        )
        unexplained = not self.draft.total_holds() and not self.draft.minimum_holds()
        if self.draft.is_typed and (unexplained or any(asked)):
            for finding in tally.findings:
                if (
                    finding.severity == ERROR
                    and finding.subject is Subject.FIGURE
                    and not finding.is_explained
                ):
                    doubted = finding._replace(severity=REVIEW, question=Question.PARTS_MISTYPED)
                    tally.amend(finding, doubted)

    def _doubt_small_change(self) -> None:
        """An unknown past can move any typed sum by cents that no line names."""
        if (self.draft.has_whole_past and not self.month.is_lone) or not self.draft.is_typed:
            return
        most = max(_SMALL_CHANGE, self.month.terms.profile.revolving.full_payment_unit)
        moved = set(_MOVED_BY_THE_PAST)
        if self.month.terms.rules.value(PERCENT) or PERCENT in self.estimates.inferred:
            moved.add(Figure.INSURANCE)
        if not self.draft.minimum_holds(self.run):
            moved.update(INTERESTS)  # Then the capital is not quite ours either.
        for finding in self.tally.findings:
            is_small = finding.field in moved and 0 < finding.difference <= most
            if finding.severity == ERROR and is_small and not finding.is_explained:
                self.tally.amend(finding, finding._replace(severity=REVIEW))

    def _name_what_follows(self) -> None:
        tally = self.tally
        follows = [
            figure
            for figure in Figure
            if figure in tally.comparisons
            and tally.comparisons[figure].status is Status.FOLLOWS
            and FACTS[figure].role is not Role.DETAIL
            and (figure is not Figure.INTEREST_IF_TOTAL or self.run.account.waivable)
        ]
        for finding in tally.findings:
            if not finding.affects and not finding.field.startswith("rates."):
                own = (f for f in follows if f != finding.field)
                if len(tally.findings) > 1:
                    own = (f for f in own if FACTS[f].role is Role.TOTAL and finding.cost)
                tally.amend(finding, finding._replace(affects=tuple(own)))

    def _shown(self, expected: Statement) -> Statement:
        """The arithmetic of a figure that is only the bank's word would explain another one."""
        doubts = {e.field: e.need for e in self.tally.unverified if isinstance(e.field, Figure)}
        for figure in CHARGES:
            need = (
                self.estimates.interest.need
                if figure in INTERESTS
                else self.charges.needs.get(figure)
            )
            if (
                figure not in self.month.printed
                and need
                and not self.charges.range_of(figure).is_point
            ):
                doubts.setdefault(figure, need)
        working = {
            figure: steps
            for figure, steps in expected.working.items()
            if expected.own[figure] == expected.figures[figure] or figure not in doubts
        }
        figures = {
            **expected.figures,
            **{f: self.month.printed[f] for f in self._as_printed(doubts)},
        }
        # How a payment was applied to an unknown past is unknown too.
        allocations = () if self.month.is_lone else expected.allocations
        return expected._replace(
            figures=figures, working=working, doubts=doubts, allocations=allocations
        )

    def _as_printed(self, doubts: dict[Figure, Need]) -> Sequence[Figure]:
        """Details that we can't work out are shown as the bank has them."""
        details = (*with_role(Role.DETAIL), DEBT)
        printed = [figure for figure in details if figure in self.month.printed]
        return [f for f in printed if f in doubts or not FACTS[f].routine]

    def _unused_rows(self) -> tuple[Transaction, ...]:
        """The holder's rows of charges that the statement's own figures don't have."""
        actual = self.tally.actual
        rows = self.evidence.own_charges(actual, self.month.terms.cycle)
        sums: dict[Figure, Decimal] = {}
        for row in rows:
            sums[row.figure] = sums.get(row.figure, ZERO) + row.amount
        figures: Figures = {**actual.figures, **self.month.billed}
        return tuple(
            row for row in rows if abs(sums[row.figure]) > abs(figures.get(row.figure, ZERO))
        )
