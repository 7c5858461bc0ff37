"""Why a statement's totals are not the sums that we expect, tried from the most innocent reason."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal

from tarjeta_cli.audit import candidates
from tarjeta_cli.audit.candidates import PREPAYING, Settings
from tarjeta_cli.audit.month import INTERESTS, Month, Run, is_unknown
from tarjeta_cli.audit.reading.draft import FULL, MINIMUM, MOST_INTEREST, Draft
from tarjeta_cli.audit.reading.flows import (
    FLOWS,
    add_printed_credits,
    add_reversals,
    holdings,
    take_out_reversals,
    take_out_rows_by_the_total,
)
from tarjeta_cli.audit.reading.plans import ends_a_plan, with_ended_plan, with_unnamed_events
from tarjeta_cli.audit.slips import is_slip
from tarjeta_cli.engine.interest import interest_method
from tarjeta_cli.model.figures import FULL_TERMS, SIDE_CHARGES, Figure
from tarjeta_cli.model.finding import Question, Subject
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.needs import Missing, Parts
from tarjeta_cli.model.transaction import PAID_TO_PLANS, Kind, Transaction

INTEREST, IF_TOTAL = INTERESTS
ADJUSTMENT, PREVIOUS = Figure.INTEREST_ADJUSTMENT, Figure.PREVIOUS_BALANCE
_CHARGES = (INTEREST, *SIDE_CHARGES, Figure.CUOTAS)
_WHETHER_BILLED = {
    Figure.INSURANCE: "insurance.counts_other_currency",
    Figure.PENALTY: "mora.penalty.repeats",
}


def read_totals(draft: Draft, *, listed: bool, has_rows: bool, next_opens: Decimal | None) -> None:
    """`next_opens` is the previous balance that the next statement prints."""
    take_out_reversals(draft, listed=listed)
    add_reversals(draft)
    add_printed_credits(draft)
    _regroup_charges(draft)
    may_be_cut = draft.month.terms.rules.nominal
    if not (draft.total_holds() or may_be_cut or _balance_surplus(draft.month, draft.run)):
        _read_balance(draft)  # With the balance right, only the unprinted interest can be off.
    _choose_settings(draft)
    if not draft.total_holds():
        if not draft.take_first(with_unnamed_events(draft)):
            _read_balance(draft)
        if not draft.total_holds():
            _explain_total(draft, listed=listed, has_rows=has_rows, next_opens=next_opens)
        _choose_settings(draft)
    _imply_interest(draft)
    _set_aside_a_mistyped_minimum(draft)


def _set_aside_a_mistyped_minimum(draft: Draft) -> None:
    """Taken as the bank's, it would make the next payment look short."""
    month, ours = draft.month, draft.run.statement.own[MINIMUM]
    if draft.is_typed and is_slip(month.billed.get(MINIMUM, ours), ours) and FULL in month.billed:
        draft.take(month.billing({}, [MINIMUM]))
        draft.mismatch(MINIMUM, ours, Subject.FIGURE, Question.LOOKS_MISTYPED)


def _has_two_figures(draft: Draft) -> bool:
    return interest_method(draft.month.rules(draft.method).profile).has_two_figures


def _regroupings(draft: Draft) -> Iterator[Month]:
    """A printed charge may hold others that have no line of their own."""
    month, ours = draft.month, draft.run.statement.figures
    # What rows add to a printed charge: a returned payment as a fee, and a reversal in its own.
    of_rows: defaultdict[Figure, Decimal] = defaultdict(Decimal)
    for row in month.rows:
        if row.kind is Kind.RETURNED_PAYMENT:
            of_rows[Figure.FEES] += row.amount
        elif row.kind is Kind.REVERSAL:
            of_rows[row.reverses if row.reverses in month.billed else Figure.FEES] -= row.amount
    groupings = [{figure: added for figure, added in of_rows.items() if figure in month.billed}]
    if INTEREST in groupings[0] and IF_TOTAL in month.billed:
        groupings.insert(0, {**groupings[0], IF_TOTAL: groupings[0][INTEREST]})
    for figure in (figure for figure in _CHARGES if figure in month.billed):
        groupings += ({figure: added} for added, _group in holdings(figure, ours, month.printed))
    for grouping in filter(None, groupings):
        amounts = {figure: month.billed[figure] - added for figure, added in grouping.items()}
        if min(amounts.values()) >= 0 and all(month.billed[f] == month.printed[f] for f in amounts):
            yield month.billing(amounts)
    # The adjustment may be net of a reversal of interest, whatever its sign.
    for row in month.rows:
        if row.kind is Kind.REVERSAL and row.reverses is INTEREST and ADJUSTMENT in month.printed:
            yield month.billing({ADJUSTMENT: month.printed[ADJUSTMENT] + row.amount})


def _regroup_charges(draft: Draft) -> None:
    """A grouping stands if it gives our own figure, or else if it makes the totals hold."""
    for _figure in _CHARGES:
        billed, own = draft.month.billed, draft.run.statement.own
        off = [figure for figure in _CHARGES if billed.get(figure, own[figure]) != own[figure]]
        exact = (m for m in _regroupings(draft) if any(m.billed[f] == own[f] for f in off))
        if not off or (month := next(exact, None)) is None:
            break
        was_holding = draft.billed_total_holds()
        if was_holding and not draft.total_holds(draft.attempt(month)):
            break
        draft.take(month)
    if draft.total_holds() or draft.take_first(_regroupings(draft)):
        return
    # The total may lack an interest that isn't printed, and the balance has none of that.
    if not _balance_surplus(draft.month, draft.run):
        return
    for month in _regroupings(draft):
        if not _balance_surplus(month, run := draft.attempt(month)):
            draft.take(month, run)
            return


def _balance_surplus(month: Month, run: Run) -> Decimal:
    """How much more the printed balance has than its parts."""
    ours = run.statement.figures[Figure.BALANCE] - run.gap(FULL)
    return month.printed.get(Figure.BALANCE, ours) - ours


def _choose_settings(draft: Draft) -> None:
    """Of the rules that show in the totals, the values under which the most figures hold."""
    month = draft.month

    def misses(run: Run) -> tuple[int, int, int]:
        cuotas = run.statement.figures[Figure.CUOTAS]
        other_plans = abs(run.gap(Figure.CUOTAS)) * 10 > cuotas and not draft.unknown_plans
        prices = sum(bool(run.gap(f)) and key in run.keys(f) for f, key in _WHETHER_BILLED.items())
        prices += bool(run.gap(ADJUSTMENT)) and not month.pasts
        ahead = run.statement.figures[Figure.PAID_AHEAD]
        prices += month.printed.get(Figure.PAID_AHEAD, ahead) != ahead
        return (not draft.total_holds(run)) + other_plans, not draft.minimum_holds(run), prices

    def attempt(settings: Settings) -> tuple[tuple[Settings, Run], Iterable[str]]:
        run = draft.attempt(month.setting(settings)) if settings else draft.run
        return (settings, run), _keys_behind_totals(run)

    if not any(fewest := misses(draft.run)):
        return
    rules = month.rules(draft.method)
    best: Settings = {}
    for settings, run in candidates.explore(candidates.for_totals(rules), rules, attempt):
        if misses(run) < fewest:
            best, fewest = settings, misses(run)
        if not any(fewest):
            break
    # A value that came along without being needed would bind the interest too.
    for key in list(best)[:-1]:
        fewer = {other: value for other, value in best.items() if other != key}
        if misses(draft.attempt(month.setting(fewer))) <= fewest:
            best = fewer
    if best:
        draft.take(month.setting(best))


def _keys_behind_totals(run: Run) -> set[str]:
    figures, keys = run.statement.figures, run.keys(FULL, MINIMUM)
    if figures[Figure.ITF]:
        keys.add("itf.in_debt")
    if figures[FULL] % 1 == 0 or run.statement.own[FULL] % 1 == 0:
        keys.add("revolving.full_payment_unit")
    was_kept = any(part.concept == "credit" for part in run.statement.allocations)
    has_spare = was_kept or not figures[Figure.CAPITAL_USED]
    if figures[Figure.PAID_AHEAD] or (run.statement.cuota_rows and has_spare):
        keys.add(PREPAYING)
    return keys


def _read_balance(draft: Draft) -> None:
    """Where interest is posted, the balance says what became of the last one, and what is new."""
    month, printed = draft.month, draft.month.printed
    if Figure.BALANCE not in printed or not _has_two_figures(draft):
        return
    surplus = _balance_surplus(month, draft.run)
    if surplus and INTEREST in printed and (adjusted := _adjusted(draft, surplus)):
        draft.take(adjusted)
        draft.implied.add(ADJUSTMENT)
        _choose_settings(draft)
    elif surplus and not _is_slip_by_the_balance(draft, surplus):
        return
    if not draft.total_holds() and IF_TOTAL not in month.billed:
        _imply(draft, IF_TOTAL)


def _is_slip_by_the_balance(draft: Draft, surplus: Decimal) -> bool:
    billed = draft.month.billed
    for figure in _CHARGES if draft.is_typed else ():
        if figure in billed and is_slip(billed[figure], right := billed[figure] + surplus):
            draft.take(draft.month.billing({figure: right}))
            draft.mismatch(figure, right, Subject.SUM, Question.TOTALS_FIT)
            return True
    return False


def _adjusted(draft: Draft, surplus: Decimal) -> Month | None:
    """The month, if the last statement's waivable interest can account for so much more debt."""
    month, figures = draft.month, draft.run.statement.figures
    if ADJUSTMENT in month.billed or not _has_two_figures(draft):
        return None
    adjustment = figures[ADJUSTMENT] + surplus
    if month.pasts:
        possible = abs(adjustment) <= figures[PREVIOUS] * MOST_INTEREST
    else:
        possible = abs(surplus) == abs(draft.start.waivable)
    return month.billing({ADJUSTMENT: adjustment}) if possible else None


def _imply(draft: Draft, figure: Figure) -> bool:
    """Put what the total has beyond its parts down to one that is not printed."""
    amount = draft.run.statement.figures[figure] + draft.run.gap(FULL)
    is_posted = draft.month.rules(draft.method).profile.revolving.method == "posted"
    if amount < 0 or (
        figure is IF_TOTAL and is_posted and amount > draft.month.billed.get(INTEREST, amount)
    ):
        return False
    draft.take(draft.month.billing({figure: amount}))
    draft.implied.add(figure)
    return True


def _explain_total(
    draft: Draft, *, listed: bool, has_rows: bool, next_opens: Decimal | None
) -> None:
    month, gap = draft.month, draft.run.gap(FULL)
    # The surplus was taken as a charge, so the minimum holds only if it has that surplus too.
    both_carry = MINIMUM in month.printed and draft.minimum_holds()
    figures = draft.run.statement.figures
    most_interest = MOST_INTEREST * total(figures[f] for f in (PREVIOUS, *FLOWS[1:]))
    is_told = month.printed.get(Figure.PAID_AHEAD) or ends_a_plan(month)
    if (is_told or figures[Figure.REFUNDS] or gap > most_interest) and _is_paid_ahead(draft):
        return
    if take_out_rows_by_the_total(draft, listed=listed) or _is_slip_in_a_part(draft):
        return
    if not both_carry and _is_waivable_interest(draft):
        return
    if not has_rows and _is_unprinted_flow(draft, both_carry):
        return
    asks_for_a_part = 0 < month.printed.get(MINIMUM, ZERO) < month.printed[FULL]
    if not (both_carry and asks_for_a_part) and _is_paid_ahead(draft):
        return
    if (both_carry or MINIMUM not in month.printed) and _is_unprinted_charge(draft):
        return
    without = month.billing({}, [FULL])
    only_total_is_off = MINIMUM in month.printed and draft.minimum_holds(draft.attempt(without))
    right = month.printed[FULL] - gap
    is_complete = not draft.unprinted([INTEREST, Figure.PURCHASES]) or listed
    denied = next_opens == right or is_slip(month.printed[FULL], right)
    if next_opens != month.printed[FULL] and (denied or (only_total_is_off and is_complete)):
        draft.take(without)
        question = Question.LOOKS_MISTYPED if denied else Question.PARTS_MISTYPED
        draft.mismatch(FULL, right, Subject.SUM, question)


def _is_slip_in_a_part(draft: Draft) -> bool:
    """The totals hold another value of one printed figure: the method's, or a slip away."""
    month, run, gap = draft.month, draft.run, draft.run.gap(FULL)
    one_interest = not _has_two_figures(draft)
    for figure in (*_CHARGES, IF_TOTAL, PREVIOUS):
        if figure not in month.billed or (figure is INTEREST and not one_interest):
            continue
        printed = month.billed[figure]
        right = printed + gap
        is_ours = run.gap(figure) == -gap
        if is_ours or (draft.is_typed and is_slip(printed, right)):
            corrected = month.billing({figure: right})
            if figure is INTEREST:
                corrected = corrected.billing({}, [IF_TOTAL])
            if MINIMUM in month.printed and not draft.minimum_holds(draft.attempt(corrected)):
                continue
            draft.take(corrected)
            draft.mismatch(figure, right, Subject.SUM, Question.TOTALS_FIT)
            return True
    return False


def _is_waivable_interest(draft: Draft) -> bool:
    """The last statement's, which was kept or reversed; or this one's, which it doesn't print."""
    month, adjusted = draft.month, _adjusted(draft, draft.run.gap(FULL))
    may_imply = _has_two_figures(draft) and IF_TOTAL not in month.billed
    if adjusted and not (month.pasts and may_imply and not _minimum_needs(draft, adjusted)):
        draft.take(adjusted)
        draft.implied.add(ADJUSTMENT)
        return True
    return may_imply and INTEREST in month.billed and _imply(draft, IF_TOTAL)


def _minimum_needs(draft: Draft, adjusted: Month) -> bool:
    without = draft.attempt(draft.month.billing({}, [FULL]))
    return not draft.minimum_holds(without) and draft.minimum_holds(draft.attempt(adjusted))


def _is_unprinted_flow(draft: Draft, both_carry: bool) -> bool:
    """With no rows at all, a sum that isn't printed is whatever makes the total."""
    month, gap = draft.month, draft.run.gap(FULL)
    figure, kind = (Figure.PURCHASES, Kind.PURCHASE) if gap > 0 else (Figure.PAYMENTS, Kind.PAYMENT)
    if figure in month.printed or both_carry:
        return False
    row = Transaction(month.terms.closing, kind, abs(gap), month.terms.currency)
    month = month._replace(undated=[*month.undated, row])
    if Figure.PAYMENTS not in month.printed:
        month = month.leaving_open([*INTERESTS, *SIDE_CHARGES], Missing.MOVEMENTS)
    draft.take(month)
    draft.implied.add(figure)
    draft.unsettled[FULL] = Parts(tuple(draft.unprinted(FLOWS[:2])))
    return True


def _is_paid_ahead(draft: Draft) -> bool:
    """What was paid beyond the debt may have gone to plans that we don't know."""
    month, ahead = draft.month, draft.run.gap(FULL)
    has_other_plans = draft.unknown_plans or month.printed.get(Figure.PAID_AHEAD)
    if _has_two_figures(draft) and IF_TOTAL not in month.billed:
        # The rest may be the interest for paying the total, which is under twice the other.
        ahead = min(ahead, max(draft.spare, ahead - 2 * month.billed.get(INTEREST, ZERO)))
    for_plans = total(row.amount for row in month.rows if row.kind in PAID_TO_PLANS)
    if ahead > MOST_INTEREST * draft.run.statement.figures[PREVIOUS]:
        for_plans += draft.run.statement.figures[Figure.REFUNDS]  # Too much to be any interest.
    if not has_other_plans or not 0 < ahead <= max(draft.spare, for_plans):
        return False
    if Figure.BALANCE in month.printed and _balance_surplus(month, draft.run) <= 0:
        return False  # It would be in the balance too.
    draft.unsettled[FULL] = draft.unsettled[MINIMUM] = Missing.CUOTA_TABLE
    with_plan = with_ended_plan(draft, ahead)
    run = draft.attempt(with_plan)
    if len(run.account.plans) <= len(draft.run.account.plans):  # It was paid off.
        draft.take(with_plan, run)
    return True


def _is_unprinted_charge(draft: Draft) -> bool:
    """A charge whose price is unknown is the likeliest; else it is the interest."""
    month, run = draft.month, draft.run
    terms = month.terms
    unknown = [
        figure
        for figure in draft.unprinted([*SIDE_CHARGES, Figure.CUOTAS])
        if figure in run.statement.doubts
        or figure in month.open
        or any(
            is_unknown(key, terms) and key.startswith(("rates.", "insurance.", "cuotas."))
            for key in run.keys(figure)
        )
    ]
    if unknown and INTEREST in month.printed:
        return len(unknown) == 1 and _imply(draft, unknown[0])
    if INTEREST in month.printed or unknown:
        return False
    if not _has_two_figures(draft):
        return _imply(draft, INTEREST)
    return IF_TOTAL not in month.billed and _imply(draft, IF_TOTAL)


def _imply_interest(draft: Draft) -> None:
    """Totals that hold give the interest, even where it isn't printed."""
    month, figures = draft.month, draft.run.statement.figures
    if FULL not in month.billed or FULL in draft.unsettled or not draft.total_holds():
        return
    if draft.hides_a_credit:
        return
    if any(
        figure not in month.billed and figure in draft.run.statement.doubts for figure in FULL_TERMS
    ):
        return
    implied = {}
    if not _has_two_figures(draft):
        implied = {INTEREST: figures[INTEREST]}
    elif month.rules(draft.method).profile.revolving.full_payment_unit < 1:
        implied = {IF_TOTAL: figures[IF_TOTAL]}
        if INTEREST not in month.billed and MINIMUM in month.billed:
            implied[INTEREST] = max(figures[INTEREST] + draft.run.gap(MINIMUM), ZERO)
    implied = {figure: amount for figure, amount in implied.items() if figure not in month.billed}
    draft.implied.update(implied)
    unchanged = all(figures[figure] == amount for figure, amount in implied.items())
    draft.take(month.billing(implied), draft.run if unchanged else None)
