"""Each printed cuota against its plan."""

from decimal import Decimal

from dateutil.relativedelta import relativedelta

from tarjeta_cli.audit.method.cuotas import CUOTA_INTEREST, CUOTAS, Claim, CuotaSearch, unknown_rate
from tarjeta_cli.audit.method.narrowing import Estimate
from tarjeta_cli.audit.month import Bounds
from tarjeta_cli.audit.reading.draft import FULL, Draft
from tarjeta_cli.audit.slips import HIGHEST_MONTHLY_RATE, is_slip, meant
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.audit.verdicts.causes import cuota_causes
from tarjeta_cli.engine.cuota_billing import cuota_step
from tarjeta_cli.model.causes import OtherRate, is_lead
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Comparison, Finding, Question, Range, Status, Subject
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.needs import CardValue, Missing, MoreStatements, Need, PlanDetails

# More than this share of the known cuotas may be a whole plan that the holder's rows lack.
_ANOTHER_PLAN = Decimal("0.1")


def judge_cuotas(draft: Draft, search: CuotaSearch, tally: Tally) -> dict[Figure, Decimal]:
    """Returns what the cuotas and their interest should have been, where that is otherwise."""
    month, place = draft.month, (draft.month.terms.cycle, draft.month.terms.currency)
    claims = [claim for claim in search.claims.values() if claim[0][:2] == place]
    excess = dict.fromkeys((CUOTAS, CUOTA_INTEREST), ZERO)
    statuses = set()
    for claim in claims:
        if _judge_ended_plan(claim, draft, tally):
            statuses.add(Status.DIFFERS)
            excess = {f: more + claim.printed.get(f, ZERO) for f, more in excess.items()}
            continue
        estimate = search.judge(claim)
        statuses.add(status := _judge(claim, estimate, draft, search, tally))
        for figure, amount in claim.printed.items() if status is Status.DIFFERS else ():
            excess[figure] += amount - estimate.bounds[figure].nearest(amount)
    for figure in (f for f in excess if f in month.billed):
        printed = month.billed[figure]
        listed = total(claim.printed.get(figure, ZERO) for claim in claims)
        if not claims or not all(figure in claim.printed for claim in claims) or printed != listed:
            _judge_sum(figure, listed if claims else None, draft, tally)
        elif excess[figure]:
            status = Status.FOLLOWS if claims[0].row or figure is CUOTA_INTEREST else Status.DIFFERS
            tally.mark(figure, printed - excess[figure], status)
        elif Status.UNVERIFIED in statuses:
            tally.mark(figure, None, Status.UNVERIFIED)
        else:
            tally.matches(figure)
    return {f: month.billed[f] - more for f, more in excess.items() if more and f in month.billed}


def _judge_ended_plan(claim: Claim, draft: Draft, tally: Tally) -> bool:
    """Whether the row bills a plan whose whole capital the bank took in this cycle."""
    row, run = claim.row, draft.run
    if row is None or not row.cuota or run.gap(CUOTAS) < row.cuota:
        return False
    ours = {(line.date, line.amount) for line in run.statement.cuota_rows}
    ended = (plan for plan in draft.opening.plans if (plan.date, plan.amount) not in ours)
    plan = next(
        (plan for plan in ended if (plan.date, plan.amount) == (row.date, row.amount)), None
    )
    is_taken = draft.billed_total_holds() and FULL not in draft.unsettled
    if plan is None or not is_taken or run.statement.figures[Figure.PAID_AHEAD] < plan.capital:
        return False
    # Later statements go on as the bank has it, so all that it took is counted here.
    finding = tally.finding(Subject.ENDED_PLAN, CUOTAS, ZERO, row.cuota)._replace(
        cost=max(plan.capital, row.cuota), cuota=row, has_bounded_effects=True
    )
    # With another plan, the money may have gone to that one.
    tally.report(finding, sure=not draft.unknown_plans and len(draft.opening.plans) == 1)
    tally.rows.append(Comparison(CUOTAS, ZERO, row.cuota, Status.DIFFERS, _name(claim)))
    return True


def _name(claim: Claim) -> str:
    row = claim.row
    if row is None:
        return ""
    return f"{row.number}/{row.cuotas} {row.description or claim.plans[0].description}".strip()


def _judge_sum(figure: Figure, listed: Decimal | None, draft: Draft, tally: Tally) -> None:
    """The summary's figure, where no rows of known plans make it up."""
    printed, ours = draft.month.billed[figure], draft.run.statement.own[figure]
    if abs(printed - ours) <= tally.tolerance and (not printed or not draft.month.undated):
        tally.matches(figure)
    elif listed is not None and figure is CUOTAS and not draft.is_typed:
        tally.report(tally.finding(Subject.SUM_OF_ROWS, figure, listed, printed))
        tally.mark(figure, listed, Status.DIFFERS)
    elif figure is CUOTAS and listed is not None and printed < listed:
        finding = tally.finding(Subject.SUM_OF_ROWS, figure, listed, printed)
        tally.report(finding._replace(cost=ZERO, question=Question.PARTS_MISTYPED))
        tally.mark(figure, listed, Status.DIFFERS)
    elif figure in tally.figures:
        span = Range(min(ours, printed), None)
        tally.only_bounded(figure, printed, span, Missing.CUOTA_TABLE)
        tally.may_hide(CUOTAS, printed, span)
        tally.mark(figure, None, Status.UNVERIFIED, span)


def _judge(
    claim: Claim, estimate: Estimate, draft: Draft, search: CuotaSearch, tally: Tally
) -> Status:
    bounds, printed, row = estimate.bounds, claim.printed, claim.row
    off = [f for f, amount in printed.items() if not bounds[f].holds(amount, tally.tolerance)]
    lower = all(printed[figure] <= bounds[figure].nearest(printed[figure]) for figure in off)
    # A plan that was prepaid before the first statement bills less than its first terms say.
    may_be_prepaid = (
        lower
        and any(plan.number > 1 for plan in claim.plans)
        and (row is not None or not draft.cash_is_known)
    )
    # What is paid ahead in the cycle lowers the balance that the table shows, but not the cuota.
    paid_ahead = draft.spare > 0 or draft.run.statement.figures[Figure.PAID_AHEAD] > 0
    may_be_prepaid |= paid_ahead and bool(draft.month.pasts)
    may_be_prepaid |= search.rests_on_a_prepayment(claim)
    # With no one right figure, a lower one shows only that we don't know the plan's terms.
    may_be_prepaid |= lower and not bounds[CUOTAS].is_point
    name = _name(claim)
    figure = next(iter(off or [f for f in printed if not bounds[f].is_point] or printed))
    span, status = bounds[figure], Status.DIFFERS
    if not off and (estimate.matched or all(bounds[f].is_point for f in printed)):
        status = Status.MATCHES
    elif not off or may_be_prepaid:
        status, span = Status.UNVERIFIED, span.joined(Range.of(printed[figure]))
        tally.only_bounded(figure, printed[figure], span, _need(claim, bounds, bool(off)), name)
    else:
        _report(claim, figure, estimate, draft, search, tally)
    if status is not Status.MATCHES:
        tally.may_hide(claim.place, printed[figure], span)
    if row:
        cuota = printed[CUOTAS]
        expected = None if status is Status.UNVERIFIED else bounds[CUOTAS].nearest(cuota)
        shown = None if bounds[CUOTAS].is_point else bounds[CUOTAS]
        tally.rows.append(Comparison(CUOTAS, expected, cuota, status, name, shown))
    return status


def _need(claim: Claim, bounds: Bounds, prepaid: bool) -> Need:
    key = next(filter(None, (unknown_rate(plan, claim) for plan in claim.plans)), None)
    if key and all(plan.date for plan in claim.plans):
        return CardValue(key)
    if prepaid or bounds[CUOTAS].high is None:
        return PlanDetails(claim.row) if claim.row else Missing.CUOTA_TABLE
    return MoreStatements(1)


def _report(
    claim: Claim,
    figure: Figure,
    estimate: Estimate,
    draft: Draft,
    search: CuotaSearch,
    tally: Tally,
) -> None:
    month, printed, bounds = claim.month, claim.printed, estimate.bounds
    terms = month.terms._replace(rules=month.rules(search.method))
    more = {f: amount - bounds[f].nearest(amount) for f, amount in printed.items()}
    billed = filter(None, (search.billed(plan, month, search.method) for plan in claim.plans))
    subject = Subject.CUOTA if claim.row else Subject.FIGURE
    finding = tally.finding(
        subject, figure, printed[figure] - more[figure], printed[figure]
    )._replace(
        range=None if bounds[figure].is_point else bounds[figure],
        causes=cuota_causes(claim.plans, printed, terms) if claim.plans else (),
        cuota=claim.plans[0] if claim.row else None,
        all_interest=figure is CUOTAS and more.get(CUOTA_INTEREST) == more[figure],
        working=tuple(cuota_step(*pair) for pair in billed),
    )
    keys = draft.run.keys(CUOTAS) - search.choices.keys() - {"cuotas.late_start_days"}
    basis = {key for key in keys if not key.startswith("rates.")} | tally.calendar_basis()
    if not estimate.proven:
        basis |= estimate.to_confirm
    question = _question(claim, finding, draft)
    if draft.is_typed and more.get(CUOTAS, ZERO) > 0 and _fits_but_for_a_slip(claim, search):
        question = Question.ROW_MISTYPED
    finding = finding._replace(question=question)
    tally.report(finding, basis, sure=estimate.proven)


def _fits_but_for_a_slip(claim: Claim, search: CuotaSearch) -> bool:
    """Whether the row's price or its month, typed otherwise, gives the bank's cuota."""
    row, plan = claim.row, claim.plans[0] if claim.plans else None
    if not (row and row.amount and row.date and plan):
        return False
    days = (row.date + relativedelta(months=months) for months in (1, -1, 12, -12))
    others = [plan._replace(amount=price) for price in meant(row.amount)]
    others += (plan._replace(date=day) for day in days)
    billed = filter(None, (search.billed(other, claim.month, search.method) for other in others))
    return any(cuota.cuota == row.cuota for _plan, cuota in billed)


def _question(claim: Claim, finding: Finding, draft: Draft) -> Question | None:
    if finding.difference < 0:
        return None
    rates = [
        cause.rate for cause in finding.causes if isinstance(cause, OtherRate) and is_lead(cause)
    ]
    printed_rate = claim.row is not None and claim.row.tea is not None and not draft.is_typed
    for plan in () if printed_rate else claim.plans:
        if plan.tea and plan.tea <= HIGHEST_MONTHLY_RATE and any(r > plan.tea * 11 for r in rates):
            return Question.MONTHLY_RATE
        if any(is_slip(plan.tea or ZERO, rate) for rate in rates):
            return Question.RATE_MISTYPED
    if claim.row:
        is_carried = CUOTAS in draft.month.printed or (
            draft.total_holds() and FULL in draft.month.printed
        )
        slipped = is_slip(finding.actual, finding.expected) and not is_carried
        return Question.LOOKS_MISTYPED if draft.is_typed and slipped else None
    listed = draft.month.actual is not None and draft.month.actual.movements is not None
    if (
        not listed
        and not finding.is_explained
        and finding.difference > finding.expected * _ANOTHER_PLAN
    ):
        return Question.RECORDS_SHORT
    return None
