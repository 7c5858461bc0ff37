"""Interest, mora, fees and insurance against their ranges."""

from collections.abc import Sequence
from decimal import Decimal

from tarjeta_cli.audit.law.charges import itf_is_lawful
from tarjeta_cli.audit.method.insurance import is_unpriced
from tarjeta_cli.audit.method.interest import BEYOND_ANY_METHOD, UNTOLD, Judged
from tarjeta_cli.audit.method.narrowing import Estimate
from tarjeta_cli.audit.method.trails import NOISE
from tarjeta_cli.audit.month import COMPENSATORY, DEAREST_MONTH, INTERESTS, Ends, Run, is_unknown
from tarjeta_cli.audit.reading.draft import FULL, MINIMUM, Draft
from tarjeta_cli.audit.records import Records
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.audit.verdicts.causes import Suspect
from tarjeta_cli.audit.verdicts.questions import DATED, RATED, about_a_charge, rate_may_have_changed
from tarjeta_cli.engine import rates
from tarjeta_cli.engine.exchange import is_assumed
from tarjeta_cli.model.causes import OtherOrder, OtherRate
from tarjeta_cli.model.figures import FACTS, SIDE_CHARGES, Figure
from tarjeta_cli.model.finding import Finding, Question, Range, Status, Subject
from tarjeta_cli.model.money import CENT, ZERO, cents, total
from tarjeta_cli.model.needs import CardValue, Missing, Need
from tarjeta_cli.model.transaction import Kind
from tarjeta_cli.profile.rules import OUTDATED

INTEREST, IF_TOTAL = INTERESTS
ADJUSTMENT = Figure.INTEREST_ADJUSTMENT
CHARGES = (ADJUSTMENT, *INTERESTS, *SIDE_CHARGES, Figure.ITF)
# No issuer's document says how these are treated.
_UNCOVERED = {
    Kind.REFUND: "events.refund",
    Kind.REVERSAL: "events.reversal",
    Kind.RETURNED_PAYMENT: "events.returned_payment",
    Kind.TO_CUOTAS: "events.moved_debt",
    Kind.RESCHEDULE: "events.moved_debt",
    Kind.PREPAYMENT: "events.cancelled_plan",
    Kind.PLAN_CANCELLATION: "events.cancelled_plan",
}


class Charges:
    """`run` is the month under the method that suits it. `right` gathers corrected figures."""

    def __init__(
        self,
        draft: Draft,
        interest: Judged,
        insurance: Estimate | None,
        records: Records,
        tally: Tally,
    ) -> None:
        self.draft, self.interest, self.records, self.tally = draft, interest, records, tally
        self.month = month = draft.month
        is_same = interest.start is draft.start and interest.method == draft.method
        self.run = draft.run if is_same else month.run(interest.start, interest.method)
        self.ends: Ends = month.ends(interest.start, interest.method, self.run)
        self.needs: dict[Figure, Need] = dict(self.ends.needs)
        self.estimates = {figure: self._estimate(figure) for figure in CHARGES}
        if insurance:
            self.estimates[Figure.INSURANCE] = insurance
        self.right: dict[Figure, Decimal] = {}

    @property
    def _was_late(self) -> bool:
        return "mora.moratory" in self.ends.keys(Figure.MORATORY_INTEREST)

    def range_of(self, figure: Figure) -> Range:
        return self.estimates[figure].bounds[figure]

    def _estimate(self, figure: Figure) -> Estimate:
        month, terms, span = self.month, self.month.terms, self.ends.bounds[figure]
        if figure in INTERESTS:
            return self.interest.estimate
        keys = frozenset(key for key in self.ends.keys(figure) if is_unknown(key, terms))
        if need := self._lacks_a_price(figure, keys):
            self.needs.setdefault(figure, need)
            cap = (
                terms.money(terms.rules.value("insurance.cap"))
                if figure is Figure.INSURANCE
                else None
            )
            span = Range(ZERO, None if is_unknown("insurance.cap", terms) else cap)
            own = self.run.statement.own[figure]
            return Estimate({figure: span}, bool(own) and month.billed.get(figure) == own)
        if figure is Figure.FEES and any(row.kind is Kind.CASH for row in month.undated):
            # The channel is not known, and each withdrawal's fee is rounded on its own.
            span = Range(ZERO, None if span.high is None else span.high + Decimal("0.10"))
        spanned = {key for key in keys if key.startswith(("rates.", "mora.moratory"))}
        # Sums don't show a taxed movement that another undid.
        proven = not keys - spanned and (month.has_rows or figure is not Figure.ITF)
        is_foreign = terms.currency != terms.profile.currency
        if figure is Figure.PENALTY and (is_foreign or (month.beside and month.beside.is_loose)):
            # One for both currencies may be billed in either, and for the other's lateness.
            proven &= terms.rules.value("mora.penalty.base") != "balance"
        return Estimate({figure: span}, proven=proven, to_confirm=keys - spanned)

    def _lacks_a_price(self, figure: Figure, keys: frozenset[str]) -> Need | None:
        """What keeps a charge from having any bound. An outdated price still gives one."""
        month, terms = self.month, self.month.terms
        statuses = {terms.rules.origin(key, terms.closing, terms.currency).status for key in keys}
        if figure is Figure.INSURANCE and self.ends.keys(figure):
            if is_unpriced(month) and OUTDATED not in statuses:
                return CardValue("insurance")
            counts = self.draft.may_lack_plans or terms.rules.value("insurance.both_currencies")
            paid_ahead = self.run.statement.figures[Figure.PAID_AHEAD] and month.is_loose
            if (paid_ahead or (month.may_owe_more and counts)) and terms.rules.value(
                "insurance.percent"
            ):
                return Missing.CUOTA_TABLE
        if figure is Figure.FEES:
            fee, cash_unknown = (
                terms.profile.fees.cash,
                any(r.kind is Kind.CASH for r in month.undated),
            )
            by_withdrawal = fee and (fee.amount or fee.floor or fee.small_amounts or fee.by_channel)
            no_rows = month.undated or not month.has_rows
            may_have_loans = month.billed.get(Figure.CUOTAS) != 0 or self.draft.spare > 0
            if (cash_unknown and by_withdrawal) or (no_rows and may_have_loans):
                return Missing.MOVEMENTS
            if unsure := sorted(keys if OUTDATED not in statuses else ()):
                return CardValue(unsure[0])
        if (
            figure is Figure.PENALTY
            and terms.profile.mora.penalty is None
            and month.billed.get(figure)
        ):
            was_late = month.is_lone or self._was_late
            is_lawful = not self.tally.provision("late_penalty")
            if was_late and is_lawful and is_unknown("mora.penalty", terms):
                return CardValue("mora.penalty")
        if figure is Figure.VALUE_MAINTENANCE and is_assumed(terms.profile, terms.closing):
            return CardValue("exchange_rates")
        if figure is Figure.ITF and month.undated and month.billed.get(Figure.CUOTAS) != 0:
            return Missing.MOVEMENTS
        return None

    def judge(self) -> None:
        month, tally = self.month, self.tally
        for figure in self._in_order():
            if figure not in month.billed or figure in self.draft.given or figure in self.right:
                continue
            if figure in tally.comparisons and not self.run.gap(figure):
                continue
            billed, estimate = month.billed[figure], self.estimates[figure]
            span = self._with_what_it_may_hold(figure)
            if self._is_settled(figure, billed, span, estimate):
                tally.matches(figure)
                continue
            span = self._with_what_it_may_lack(figure, span)
            if span.holds(billed, max(tally.tolerance, self._on_unseen_debt(figure, span))):
                self._leave_unverified(figure, billed, span.joined(Range.of(billed)))
            elif figure in INTERESTS and self.right.keys() & INTERESTS:
                self._follow(figure, span.nearest(billed))
            elif figure is IF_TOTAL and month.is_lone and not estimate.proven:
                # Too few issuers say what paying in full saves, for our methods to bound it.
                self._leave_unverified(figure, billed, span.joined(Range.of(billed)))
            else:
                self._report(figure, billed, span, estimate)

    def _in_order(self) -> Sequence[Figure]:
        """Where both figures of interest are too high, the one that proves more is reported."""
        printed, tops = self.month.printed, {f: self.range_of(f).high for f in INTERESTS}
        over = {f: printed[f] - top for f, top in tops.items() if f in printed and top is not None}
        is_wider = not self.range_of(INTEREST).is_point and not self.month.is_lone
        if is_wider and 0 < over.get(INTEREST, ZERO) < over.get(IF_TOTAL, ZERO) - NOISE:
            return list(dict.fromkeys((ADJUSTMENT, IF_TOTAL, *CHARGES)))
        return CHARGES

    def _with_what_it_may_hold(self, figure: Figure) -> Range:
        span = self.range_of(figure)
        listed = [row.amount for row in self.tally.charges if row.figure is figure]
        if listed and total(listed) == self.month.billed[figure]:
            return span
        for other in FACTS[figure].may_hold:
            if (
                other in self.estimates
                and other not in self.month.billed
                and figure is not ADJUSTMENT
            ):
                held = self.range_of(other)
                if (
                    not held.is_point
                    and self.month.billed[figure] != self.run.statement.own[figure]
                ):
                    span = span.plus(held._replace(low=ZERO))
                    self.needs.setdefault(figure, self.needs.get(other, Missing.MOVEMENTS))
        return span

    def _with_what_it_may_lack(self, figure: Figure, span: Range) -> Range:
        """A favour, a credit that we can't see, or an event's own rule may have made it less."""
        billed, tolerance = self.month.billed[figure], self.tally.tolerance
        if span.is_point:
            return span
        has_unseen_credit = figure in RATED and self.run.gap(FULL) < -tolerance
        is_net = any(departure.row.reverses is figure for departure in self.draft.departures)
        if has_unseen_credit or is_net or billed * BEYOND_ANY_METHOD < span.low:
            return span._replace(low=min(billed, span.low, ZERO))
        if billed < span.low - tolerance:
            return span._replace(low=min(billed, cents(billed / BEYOND_ANY_METHOD)))
        least = span.low - cents(self._at_stake_in_events(figure))
        return span._replace(low=max(least, min(span.low, ZERO)))

    def _is_settled(self, figure: Figure, billed: Decimal, span: Range, estimate: Estimate) -> bool:
        """A charge of nothing hides nothing, and neither does a tax below the law's."""
        if figure is Figure.ITF and span.high is not None:
            return itf_is_lawful(billed, span.high, self.month.terms)
        if (
            figure is IF_TOTAL
            and billed == self.month.billed.get(INTEREST)
            and self.range_of(INTEREST) == span
        ):
            self._repeat_interest()
            return True
        exact = span.is_point and span.holds(billed, self.tally.tolerance)
        return (
            estimate.matched or exact or (not billed and span.low == 0 and figure is not ADJUSTMENT)
        )

    def _repeat_interest(self) -> None:
        """With one figure of interest, the second has the verdict of the first."""
        if first := self.tally.comparisons.get(INTEREST):
            status = Status.FOLLOWS if first.status is Status.DIFFERS else first.status
            self.tally.mark(IF_TOTAL, first.expected, status, first.range)
        if INTEREST in self.right:
            self.right[IF_TOTAL] = self.right[INTEREST]

    def _shown_in(self, figure: Figure) -> Figure:
        """One that isn't printed shows only in the total that implies it."""
        if figure in self.month.printed:
            return figure
        if figure is INTEREST and IF_TOTAL in self.month.billed and MINIMUM in self.month.printed:
            return MINIMUM
        return FULL if FULL in self.month.printed else Figure.BALANCE

    def _shift(self, figure: Figure, field: Figure) -> Decimal:
        """What else the printed figure holds. A mistyped one stands as its totals have it."""
        if any(mismatch.figure is field for mismatch in self.draft.mismatches):
            return ZERO
        billed = self.month.billed[figure]
        return self.tally.figures.get(field, billed) - billed

    def _leave_unverified(self, figure: Figure, billed: Decimal, span: Range) -> None:
        month, tally, field = self.month, self.tally, self._shown_in(figure)
        need = self.interest.need if figure in INTERESTS else self.needs.get(figure)
        need = need or (Missing.MOVEMENTS if month.undated else month.need) or Missing.MOVEMENTS
        name = INTEREST if figure is IF_TOTAL else figure
        hidden = tally.room.get(name, ZERO)
        tally.may_hide(name, billed, span)
        if hidden is None or ((now := tally.room[name]) is not None and hidden > now):
            tally.room[name] = hidden
        if figure is IF_TOTAL and field is not figure and INTEREST in month.printed:
            return  # The total is the sum of its parts, and the interest is already in doubt.
        shift = self._shift(figure, field)
        tally.only_bounded(field, billed + shift, span.shifted(shift), need)
        tally.mark(field, None, Status.UNVERIFIED, span.shifted(shift))

    def _follow(self, figure: Figure, right: Decimal) -> None:
        self.right[figure] = right
        self.tally.mark(figure, right, Status.FOLLOWS)

    def _report(self, figure: Figure, billed: Decimal, span: Range, estimate: Estimate) -> None:
        draft, month, tally, interest = self.draft, self.month, self.tally, self.interest
        suspect = Suspect(month, interest.start, interest.method, self.run, self.records.posted_on)
        causes, explained = suspect.diagnose(figure)
        if interest.steady_rate and figure in INTERESTS:
            causes = (OtherRate(interest.steady_rate, "purchase", "steady"),)
        self.right[figure] = right = span.nearest(billed)
        field, before = self._shown_in(figure), set(self.right)
        shift = self._shift(figure, field)
        shown = interest.most if figure in INTERESTS and not span.is_point else self.run
        finding = tally.finding(Subject.FIGURE, field, right + shift, billed + shift)._replace(
            cost=billed - right + self._also_explained(figure, explained),
            range=None if span.is_point or estimate.is_tentative else span.shifted(shift),
            causes=causes,
            working=shown.statement.working.get(INTEREST if figure is ADJUSTMENT else figure, ()),
            rule=next((cause.norm for cause in causes[:1] if isinstance(cause, OtherOrder)), ""),
        )
        moved = (other for other in self.right if other not in before and self.run.gap(other))
        is_bounded = any(self.right[other] != self.run.statement.own[other] for other in moved)
        finding = finding._replace(has_bounded_effects=is_bounded)
        keys = self.ends.keys(figure)
        if figure in RATED:
            keys = self.ends.keys(INTEREST) | interest.most.keys(INTEREST)
        question = about_a_charge(draft, figure, finding, span, keys)
        statements = self.records.history.card.statements
        if estimate.may_be_new or rate_may_have_changed(month, figure, billed - right, statements):
            question = question or Question.PRICE_CHANGED
        finding = finding._replace(question=question)
        if finding.question is Question.UNTYPED_LINE:
            finding = finding._replace(range=None)  # It is the range of the lines that we know.
        basis = {key for key in self.ends.keys(figure) if not is_unknown(key, month.terms)}
        basis |= self._uncovered_events(figure, finding)
        if COMPENSATORY in self.ends.keys(figure) and finding.difference <= self._on_the_minimum():
            basis.add(COMPENSATORY)
        if not estimate.proven and not (figure is ADJUSTMENT and finding.is_explained):
            basis |= estimate.to_confirm
        if figure in DATED:
            basis |= tally.calendar_basis()
        # No issuer shows how it rounds the many small stretches of a late month.
        is_late = figure is Figure.MORATORY_INTEREST or (self._was_late and figure in DATED)
        # What an overdue minimum was made of is known only from the card's first day.
        margin = CENT if draft.has_whole_past or finding.is_explained else UNTOLD
        is_rounding = is_late and finding.difference <= margin
        tally.report(finding, basis, sure=estimate.proven and not is_rounding)
        tally.mark(field, right + shift, Status.DIFFERS, finding.range)
        tally.may_hide(figure, billed, span)

    def _on_unseen_debt(self, figure: Figure, span: Range) -> Decimal:
        """The most interest that can come from a debt that no statement shows."""
        if figure not in RATED or self.month.billed[figure] < span.low:
            return ZERO
        return cents(self.draft.unseen_debt(self.interest.method) * DEAREST_MONTH)

    def _also_explained(self, figure: Figure, explained: Run | None) -> Decimal:
        """What the same cause cost in other figures. They are not reported again."""
        if explained is None:
            return ZERO
        costs: dict[Figure, Decimal] = {}
        for other in CHARGES:
            if other in self.right:
                continue
            billed = self.month.billed.get(other, ZERO)
            most = self.range_of(other).nearest(billed)
            # A denied bonificación brings interest too, by a method that may still be open.
            comes_with_it = figure is ADJUSTMENT and other in INTERESTS and most < billed
            if self.run.gap(other) and not explained.gap(other):
                self._follow(other, self.run.statement.own[other])
            elif comes_with_it and explained.gap(other) < 0:
                self._follow(other, most)
            if other in self.right:
                costs[INTEREST if other is IF_TOTAL else other] = billed - self.right[other]
        # The two figures of interest are one charge.
        return total(cost for f, cost in costs.items() if {f, figure} - set(INTERESTS))

    def _monthly_rate(self) -> Decimal:
        terms = self.month.terms
        rate = self.month.rules({}).known_rate("purchase", terms.closing, terms.currency)
        return rates.monthly(rate or ZERO, nominal=terms.rules.nominal)

    def _on_the_minimum(self) -> Decimal:
        """A month's interest on all that could be overdue, which a contract may allow."""
        return total(self.interest.start.minimums.values()) * self._monthly_rate()

    def _at_stake_in_events(self, figure: Figure) -> Decimal:
        """How far another rule for the month's events could move a figure: a month's rate."""
        terms, rows = self.month.terms, [row for row in self.month.rows if row.kind in _UNCOVERED]
        if not rows or figure not in (ADJUSTMENT, *RATED, Figure.INSURANCE):
            return ZERO
        monthly = self._monthly_rate()
        if figure is ADJUSTMENT and any(row.kind is Kind.REVERSAL for row in rows):
            monthly = Decimal(1)  # The reversal itself may be counted in it, or not.
        if figure is Figure.INSURANCE:
            monthly = (terms.number(terms.rules.value("insurance.percent")) or Decimal("0.4")) / 100
        return total(row.amount for row in rows) * monthly

    def _uncovered_events(self, figure: Figure, finding: Finding) -> set[str]:
        """Their assumed rules, if those could cover the difference."""
        at_stake = self._at_stake_in_events(figure)
        if not at_stake or finding.difference > at_stake or finding.cause == "grace_denied":
            return set()
        return {_UNCOVERED[row.kind] for row in self.month.rows if row.kind in _UNCOVERED}
