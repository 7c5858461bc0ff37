"""One statement: its rows, its charges, its totals and the law, and what it should have said."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.audit.evidence import Evidence
from tarjeta_cli.audit.law.charges import check_charges
from tarjeta_cli.audit.law.minimum import check_least_minimum
from tarjeta_cli.audit.law.rates import check_rate_caps
from tarjeta_cli.audit.method.cuotas import CuotaSearch
from tarjeta_cli.audit.method.interest import Judged
from tarjeta_cli.audit.method.narrowing import Estimate
from tarjeta_cli.audit.month import INTERESTS, is_unknown
from tarjeta_cli.audit.reading.draft import FULL, MINIMUM, Draft
from tarjeta_cli.audit.reading.flows import FLOWS
from tarjeta_cli.audit.slips import is_slip
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.audit.verdicts.charges import CHARGES, Charges
from tarjeta_cli.audit.verdicts.cuotas import judge_cuotas
from tarjeta_cli.audit.verdicts.rows import departures_of, judge_rows, with_true_rows
from tarjeta_cli.engine.line import credit_lines
from tarjeta_cli.engine.totals import terms_of
from tarjeta_cli.model.figures import FACTS, Figure, Figures, Role, with_role
from tarjeta_cli.model.finding import ERROR, REVIEW, Checked, Question, Range, Status, Subject
from tarjeta_cli.model.money import CENT, ZERO, total
from tarjeta_cli.model.needs import CardValue, Definition, Missing, Need, Parts
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import Transaction

CUOTAS, OVERDUE, DEBT = Figure.CUOTAS, Figure.OVERDUE, Figure.TOTAL_DEBT
_OF_PLANS = (DEBT, Figure.DEBT_TO_TERM, Figure.CUOTA_CAPITAL, Figure.PAID_AHEAD)
_MAIN = (Figure.INTEREST, Figure.FEES, Figure.INSURANCE, CUOTAS)
_MORA = (Figure.MORATORY_INTEREST, Figure.PENALTY)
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
        self.right |= self.charges.right
        self.run = self.charges.run

    def checked(self) -> Checked:
        tally, month = self.tally, self.month
        self._judge_full_payment()
        self._judge_overdue()
        self._judge_minimum()
        expected = self._expected()
        self._conclude(expected)
        check_charges(tally)
        check_least_minimum(self.run.statement, tally)
        check_rate_caps(self.run.statement, tally, self._interest_at)
        self._name_what_follows()
        self._doubt_what_rests_on_typing()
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

    def _unprinted(self, figure: Figure) -> tuple[Range, Need | None]:
        """What the parts of a total that it doesn't print may add to ours, and what they need."""
        month, figures = self.month, self.run.statement.figures
        terms = month.terms._replace(rules=month.rules(self.estimates.interest.method))
        span, need = Range(ZERO, ZERO), None
        for part in terms_of(figure, terms.profile):
            is_repeat = (
                part is Figure.INTEREST_IF_TOTAL
                and Figure.INTEREST in month.billed
                and figures[part] == figures[Figure.INTEREST]
            )
            # A sign of lateness is a printed one. Without it, we ask about the line.
            is_guess = (
                month.is_lone
                and part in _MORA
                and not any(map(month.printed.get, (OVERDUE, *_MORA)))
            )
            if part in month.billed or is_repeat or (is_guess and Figure.INTEREST in month.printed):
                continue
            if part in CHARGES and not (own := self.charges.range_of(part)).is_point:
                span = span.plus(own.shifted(-figures[part]))
                need = need or (
                    self.estimates.interest.need
                    if part in INTERESTS
                    else self.charges.needs.get(part)
                )
            elif part is CUOTAS and (self.draft.unknown_plans or self._assumed_cuotas()):
                span, need = span.plus(Range(-figures[part], None)), need or Missing.CUOTA_TABLE
        return span, need or month.need or Missing.MOVEMENTS

    def _assumed_cuotas(self) -> bool:
        return any(
            is_unknown(key, self.month.terms)
            for key in self.run.keys(CUOTAS)
            if key == "cuotas.periods" or key.startswith("rates.")
        )

    def _judge_full_payment(self) -> None:
        draft, tally, month = self.draft, self.tally, self.month
        if FULL not in month.billed or FULL in tally.comparisons:
            return
        printed, own = month.billed[FULL], self.run.statement.own[FULL]
        if FULL in draft.unsettled:
            tally.cannot_verify(FULL, draft.unsettled[FULL])
            if draft.unprinted([Figure.INTEREST]):
                tally.room[FULL] = None
            return
        if draft.total_holds(self.run):
            return
        leeway, need = self._unprinted(FULL)
        span = leeway.shifted(own)
        if printed < span.low and not span.is_point:
            # Credits that nothing prints can take it any lower.
            span = (
                span.joined(Range.of(printed))
                if draft.unprinted([Figure.INTEREST])
                else Range.of(span.low)
            )
        question = self._about_the_total(printed - span.nearest(printed))
        if span.holds(printed, tally.tolerance) and need:
            tally.only_bounded(FULL, printed, span, need)
            tally.may_hide(FULL, printed, span)
            tally.mark(FULL, None, Status.UNVERIFIED, span)
            return
        right = span.nearest(printed)
        finding = tally.finding(
            Subject.SUM if span.is_point else Subject.FIGURE, FULL, right, printed
        )
        finding = finding._replace(
            range=None if span.is_point or question else span,
            working=self.run.statement.working.get(FULL, ()),
            question=question,
        )
        tally.report(
            finding,
            []
            if draft.is_typed or (MINIMUM in month.billed and draft.minimum_holds())
            else ["revolving.method"],
        )
        tally.mark(FULL, right, Status.DIFFERS, finding.range)
        self.right[FULL] = right

    def _about_the_total(self, surplus: Decimal) -> Question | None:
        """It is the bank's own only if both totals carry it, and every line is accounted for."""
        draft, month = self.draft, self.month
        if not draft.is_typed:
            return None
        if surplus < 0:
            return None if draft.unprinted([Figure.INTEREST]) else Question.PARTS_MISTYPED
        listed = month.actual is not None and month.actual.movements is not None
        both_carry = MINIMUM in month.billed and draft.minimum_holds(self.run)
        if not both_carry and not listed and draft.unprinted([Figure.PURCHASES]):
            return Question.RECORDS_SHORT
        if draft.unprinted([Figure.INTEREST, Figure.FEES, Figure.INSURANCE]) or not both_carry:
            return Question.UNTYPED_LINE
        uncertain = any(entry.is_charge for entry in self.tally.unverified)
        return Question.PARTS_MISTYPED if uncertain else None

    def _judge_overdue(self) -> None:
        printed, ours = self.month.printed.get(OVERDUE), self.run.statement.figures[OVERDUE]
        if (
            printed is None
            or OVERDUE in self.draft.given
            or abs(printed - ours) <= self.tally.tolerance
        ):
            return
        if self.tally.findings or printed < ours:
            return
        finding = self.tally.finding(Subject.FIGURE, OVERDUE, ours, printed)._replace(cost=ZERO)
        carried = MINIMUM in self.month.billed and self.run.gap(MINIMUM) > 0
        question = Question.PARTS_MISTYPED if self.draft.is_typed and not carried else None
        self.tally.report(finding._replace(question=question), self._event_keys())
        self.tally.mark(OVERDUE, ours, Status.DIFFERS)

    def _event_keys(self) -> set[str]:
        return {key for key in self.run.keys(FULL) if key.startswith("events.")}

    def _judge_minimum(self) -> None:
        """Asking for more of the same debt costs nothing, unless that is all there is to go by."""
        draft, tally, month, run = self.draft, self.tally, self.month, self.run
        slack = max(tally.tolerance, ZERO if draft.cash_is_known else CENT)
        for figure in (Figure.EXCESS, Figure.MINIMUM_CAPITAL, MINIMUM):
            if figure not in month.billed or figure in tally.comparisons:
                continue
            printed, own = month.billed[figure], run.statement.own[figure]
            if min(abs(run.gap(figure)), abs(draft.run.gap(figure))) <= slack:
                continue
            leeway, need = self._leeway_of_minimum(figure)
            if any(
                f.field in (FULL, OVERDUE, Figure.MINIMUM_CAPITAL) or f.question
                for f in tally.findings
            ):
                tally.mark(figure, own, Status.FOLLOWS)
            elif leeway.shifted(own).holds(printed) and need:
                if FULL not in month.billed and Figure.INTEREST not in month.billed:
                    tally.only_bounded(figure, printed, leeway.shifted(own), need)
                    tally.may_hide(figure, printed, leeway.shifted(own))
                    tally.mark(figure, None, Status.UNVERIFIED)
                else:
                    tally.cannot_verify(figure, need)
            else:
                self._report_minimum(figure, own, printed)

    def _leeway_of_minimum(self, figure: Figure) -> tuple[Range, Need | None]:
        draft, month = self.draft, self.month
        anything = Range(-self.run.statement.own[figure], None)
        if need := draft.unsettled.get(MINIMUM) or (
            draft.unsettled.get(FULL) if draft.unprinted(_MAIN) else None
        ):
            return anything, need
        if "credit_line" in month.settings:
            return anything, CardValue("credit_line")
        if month.is_lone and draft.unprinted([OVERDUE]) and self.run.gap(figure) > 0:
            return anything, Parts(tuple(draft.unprinted([OVERDUE, *_MAIN])))
        if (
            FULL in self.tally.comparisons
            and self.tally.comparisons[FULL].status is Status.UNVERIFIED
        ):
            return anything, Parts(tuple(draft.unprinted(_MAIN)))
        if (
            self.run.gap(figure) > 0
            and is_unknown("minimum.method", month.terms)
            and "minimum.divisor" not in self.estimates.inferred
        ):
            return anything, CardValue("minimum")
        return self._unprinted(MINIMUM) if FULL not in month.billed else (Range(ZERO, ZERO), None)

    def _report_minimum(self, figure: Figure, own: Decimal, printed: Decimal) -> None:
        draft, month, terms = self.draft, self.month, self.month.terms
        alone = figure is MINIMUM and FULL not in month.billed
        is_sum = figure is MINIMUM and not draft.unprinted(
            [Figure.MINIMUM_CAPITAL, Figure.INTEREST]
        )
        finding = self.tally.finding(
            Subject.SUM if is_sum else Subject.FIGURE, figure, own, printed
        )
        question = None
        one_digit = (
            sum(a != b for a, b in zip(f"{printed:012.2f}", f"{own:012.2f}", strict=False)) == 1
        )
        if draft.is_typed and (one_digit or is_slip(printed, own)):
            question = Question.LOOKS_MISTYPED
        elif draft.is_typed and is_sum:
            question = Question.PARTS_MISTYPED
        elif draft.is_typed and alone and printed > own:
            question = Question.UNTYPED_LINE
        working = self.run.statement.working
        finding = finding._replace(
            cost=printed - own if alone else ZERO,
            question=question,
            working=(*working.get(Figure.MINIMUM_CAPITAL, ()), *working.get(MINIMUM, ())),
        )
        basis = (
            self.run.keys(Figure.MINIMUM_CAPITAL) - self.estimates.inferred
        ) | self._event_keys()
        near_the_line = (
            self.run.statement.figures[DEBT] * 10
            > credit_lines(terms).get(terms.currency, ZERO) * 8
        )
        if printed > own and credit_lines(terms) and (near_the_line or month.beside):
            basis.add("minimum.over_line")
        sure = printed > own and not terms.profile.minimum.may_be_higher and not draft.unknown_plans
        self.tally.report(finding, basis, sure=sure)
        self.tally.mark(figure, own, Status.DIFFERS)
        self.right[figure] = own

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
            else:
                self._leave_detail(figure, expected.figures[figure])

    def _detail_holds(self, figure: Figure, printed: Decimal) -> bool:
        statement, account = self.run.statement, self.run.account
        ours = [statement.figures[figure]]
        if figure in (DEBT, Figure.DEBT_TO_TERM):
            planner = self.month.terms._replace(rules=self.month.rules(self.draft.method)).planner
            interest = (
                total(row.interest for plan in account.plans for row in planner.rows(plan))
                if printed != ours[0]
                else ZERO
            )
            debt = statement.figures[DEBT]
            ours = (
                [debt + interest]
                if figure is Figure.DEBT_TO_TERM
                else [debt, debt + interest, debt + account.waivable]
            )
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
            and not self._assumed_cuotas()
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
        if (
            self.month.is_lone
            and not self.draft.cash_is_known
            and Figure.CASH_CAPITAL not in self.month.printed
        ):
            doubts.pop(Figure.CASH_CAPITAL, None)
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
