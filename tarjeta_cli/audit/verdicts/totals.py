"""The pago del mes, what is overdue and the minimum, against the sums of their parts."""

from decimal import Decimal

from tarjeta_cli.audit.month import INTERESTS, is_unknown
from tarjeta_cli.audit.reading.draft import FULL, MINIMUM
from tarjeta_cli.audit.slips import is_slip
from tarjeta_cli.audit.verdicts.charges import CHARGES, Charges
from tarjeta_cli.engine.line import credit_lines
from tarjeta_cli.engine.totals import terms_of
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Question, Range, Status, Subject
from tarjeta_cli.model.money import CENT, ZERO, total
from tarjeta_cli.model.needs import CardValue, Missing, Need, Parts

CUOTAS, OVERDUE, DEBT = Figure.CUOTAS, Figure.OVERDUE, Figure.TOTAL_DEBT
_MAIN = (Figure.INTEREST, Figure.FEES, Figure.INSURANCE, CUOTAS)
_MORA = (Figure.MORATORY_INTEREST, Figure.PENALTY)


class Totals:
    """`inferred` keys count as observed. `right` gathers corrected figures."""

    def __init__(self, charges: Charges, inferred: frozenset[str]) -> None:
        self.charges, self.inferred = charges, inferred
        self.draft, self.month = charges.draft, charges.month
        self.run, self.tally = charges.run, charges.tally
        self.right: dict[Figure, Decimal] = {}

    def judge(self) -> None:
        self._judge_full_payment()
        self._judge_overdue()
        self._judge_minimum()

    def _unprinted(self, figure: Figure) -> tuple[Range, Need]:
        """What the parts of a total that it doesn't print may add to ours, and what they need."""
        month, figures = self.month, self.run.statement.figures
        terms = month.terms._replace(rules=month.rules(self.charges.interest.method))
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
                    self.charges.interest.need
                    if part in INTERESTS
                    else self.charges.needs.get(part)
                )
            elif part is CUOTAS and (self.draft.unknown_plans or self.assumes_cuotas()):
                span, need = span.plus(Range(-figures[part], None)), need or Missing.CUOTA_TABLE
        return span, need or month.need or Missing.MOVEMENTS

    def assumes_cuotas(self) -> bool:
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
        if span.holds(printed, tally.tolerance):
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
        if any(finding.difference == -surplus for finding in self.tally.findings):
            return Question.PARTS_MISTYPED  # A part is typed too low by just as much.
        listed = month.actual is not None and month.actual.movements is not None
        both_carry = MINIMUM in month.billed and draft.minimum_holds(self.run)
        if not both_carry and not listed and draft.unprinted([Figure.PURCHASES]):
            return Question.RECORDS_SHORT
        if draft.unprinted([Figure.INTEREST, Figure.FEES, Figure.INSURANCE]) or not both_carry:
            return Question.UNTYPED_LINE
        if month.is_lone and surplus <= total(
            self.charges.range_of(figure).high or ZERO for figure in draft.unprinted(_MORA)
        ):
            return Question.UNTYPED_LINE
        # A charge that was typed too low clears the bank only if it could be so much higher.
        higher = ((e.range, e.actual) for e in self.tally.unverified if e.is_charge)
        uncertain = any(span and span.holds((typed or ZERO) + surplus) for span, typed in higher)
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
        if figure is Figure.MINIMUM_CAPITAL and month.undated and MINIMUM in month.billed:
            # The days decide which debt a refund lowered, and the interest inside a fixed minimum.
            own = self.run.statement.own[figure]
            return Range(-own / 50, own / 50), Missing.MOVEMENTS
        if "credit_line" in month.settings:
            return anything, CardValue("credit_line")
        if month.is_lone and draft.unprinted([OVERDUE]) and self.run.gap(figure) > 0:
            return anything, Parts(tuple(draft.unprinted([OVERDUE, *_MAIN])))
        if (
            FULL in self.tally.comparisons
            and self.tally.comparisons[FULL].status is Status.UNVERIFIED
        ):
            return anything, Parts(tuple(draft.unprinted(_MAIN)))
        if is_unknown("minimum.method", month.terms) and "minimum.divisor" not in self.inferred:
            return anything, CardValue("minimum")
        figures, line = self.run.statement.figures, credit_lines(month.terms)
        in_plans = figures[DEBT] - figures[Figure.BALANCE]
        if in_plans > 0 and figures[DEBT] > line.get(month.terms.currency, figures[DEBT]):
            # Not every issuer says whether future cuotas count toward the line.
            return Range(ZERO, in_plans), CardValue("minimum.over_line")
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
        basis = (self.run.keys(Figure.MINIMUM_CAPITAL) - self.inferred) | self._event_keys()
        near_the_line = (
            self.run.statement.figures[DEBT] * 10
            > credit_lines(terms).get(terms.currency, ZERO) * 8
        )
        if printed > own and credit_lines(terms) and (near_the_line or month.beside):
            basis.add("minimum.over_line")
        sure = printed > own and not terms.profile.minimum.may_be_higher and not draft.unknown_plans
        overdue = self.run.statement.figures[OVERDUE]
        sure &= not month.is_lone or month.printed.get(OVERDUE, overdue) == overdue
        # A fixed minimum's capital is what its interest leaves, and that is only bounded.
        is_fixed = terms.profile.minimum.method == "share_of_line"
        sure &= not (is_fixed and month.is_loose and figure is Figure.MINIMUM_CAPITAL)
        self.tally.report(finding, basis, sure=sure)
        self.tally.mark(figure, own, Status.DIFFERS)
        self.right[figure] = own
