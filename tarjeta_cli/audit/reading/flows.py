"""The statement's sums of movements, made to agree with the rows that are known."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import combinations, pairwise

from tarjeta_cli.audit.month import Month
from tarjeta_cli.audit.reading.draft import FULL, Draft, Mismatch
from tarjeta_cli.audit.records import Departure, left_out, may_wait
from tarjeta_cli.audit.slips import is_slip
from tarjeta_cli.model.figures import FACTS, SIDE_CHARGES, Figure, Figures, Role, with_role
from tarjeta_cli.model.finding import Question, Subject
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.needs import Missing
from tarjeta_cli.model.transaction import CREDITS, KINDS, Kind, Transaction

FLOWS = with_role(Role.FLOW)
_KINDS = {Figure.PAYMENTS: Kind.PAYMENT, Figure.PURCHASES: Kind.PURCHASE, Figure.CASH: Kind.CASH}
_OTHER_CREDITS = {Figure.REVERSALS: Kind.REVERSAL, Figure.MOVED_TO_CUOTAS: Kind.TO_CUOTAS}
_MOST_ROWS_TRIED = 12


def holdings(
    figure: Figure, ours: Figures, printed: Figures
) -> Iterator[tuple[Decimal, Sequence[Figure]]]:
    """Each way in which a bank may count other figures in this one: what they add, and which."""
    facts = FACTS[figure]
    loose = [other for other in facts.may_hold if ours[other] and not printed.get(other)]
    if figure is Figure.PAYMENTS and ours[Figure.REFUNDS]:
        loose = list(dict.fromkeys([*loose, Figure.REFUNDS]))

    def added(other: Figure) -> Decimal:
        sign = (FACTS[other].in_full or 1) * (facts.in_full or 1)
        return ours[other] if other is Figure.REFUNDS else sign * ours[other]

    for size in range(1, len(loose) + 1):
        for group in combinations(loose, size):
            yield total(map(added, group)), group


def _surplus(draft: Draft, figure: Figure) -> Decimal:
    """How much more the bank counts than the rows give, however it groups them."""
    ours, printed, rows = draft.run.statement.figures, draft.month.printed, draft.month.rows
    surplus = printed[figure] - ours[figure]
    if abs(surplus) <= draft.tolerance:
        return ZERO
    groupings = {ZERO, *(amount for amount, _group in holdings(figure, ours, printed))}
    # Purchases may be shown before refunds, and a returned payment as a debit of its own.
    apart = {total(row.amount for row in rows if row.kind is Kind.RETURNED_PAYMENT)}
    if figure is Figure.PURCHASES:
        apart |= {ours[Figure.REFUNDS], ours[Figure.REFUNDS] - ours[Figure.PAID_AHEAD]}
    if figure is Figure.CASH and not printed[figure]:
        apart.add(-ours[figure] * (_surplus_of_purchases(draft) == ours[figure]))
    return ZERO if any(surplus - extra in groupings for extra in (ZERO, *apart)) else surplus


def _surplus_of_purchases(draft: Draft) -> Decimal:
    ours = draft.run.statement.figures[Figure.PURCHASES]
    return draft.month.printed.get(Figure.PURCHASES, ours) - ours


def put_back_rows(draft: Draft, departures: Sequence[Departure]) -> None:
    """A typed list of movements may lack a row of the holder's that the statement's sums have."""
    month = draft.month
    missing = [d.ours for d in departures if d.ours and not d.theirs and not d.posted]
    if not missing or not draft.is_typed:
        return
    for rows in (missing, *([row] for row in missing[:_MOST_ROWS_TRIED])):
        run = draft.attempt(whole := month.with_rows(rows))
        sums = {f: run.statement.figures[f] for f in FLOWS}
        is_in_sums = all(
            r.figure in sums and sums[r.figure] == month.printed.get(r.figure) for r in rows
        )
        is_in_total = not draft.total_holds() and draft.total_holds(run)
        if is_in_total or (is_in_sums and not draft.billed_total_holds()):
            draft.take(whole, run)
            draft.put_back = rows
            return


def reconcile_flows(draft: Draft, *, listed: bool, recorded: bool) -> None:
    """`listed` says that the rows are the bank's own, and `recorded` that the holder has some."""
    printed = draft.month.printed
    for figure in FLOWS:
        if figure not in printed or not (surplus := _surplus(draft, figure)):
            continue
        ours = draft.run.statement.figures[figure]
        rows_give_total = FULL in printed and draft.total_holds() and (listed or recorded)
        # What went to a plan is in no total.
        all_in_total = rows_give_total and not draft.run.statement.figures[Figure.PAID_AHEAD]
        if all_in_total and _is_refund(draft, figure, -surplus):
            continue
        if surplus < 0 and not all_in_total and _take_out_rows(draft, figure, listed=listed):
            continue
        if rows_give_total or (listed and not draft.is_typed):
            draft.mismatch(figure, ours, Subject.SUM_OF_ROWS, Question.TOTALS_FIT)
        else:
            _add_undated(draft, figure, surplus, has_rows=listed or recorded)


def _is_refund(draft: Draft, figure: Figure, amount: Decimal) -> bool:
    """A credit in unknown words is read as a payment, until the bank's sums count it otherwise."""
    for row in draft.month.rows:
        if figure is Figure.PAYMENTS and row.kind is Kind.PAYMENT and row.amount == amount:
            draft.take(draft.month.with_rows([row._replace(kind=Kind.REFUND)], [row]))
            return True
    return False


def take_out_reversals(draft: Draft, *, listed: bool) -> None:
    """One that only the holder has was never made, if neither its charge nor the total shows it."""
    month = draft.month
    for row in month.rows:
        if row.kind is Kind.REVERSAL and not listed and not draft.total_holds():
            run = draft.attempt(without := month.with_rows(removed=[row]))
            if draft.total_holds(run) and run.gap(row.reverses or Figure.FEES) > -row.amount / 2:
                draft.take(without, run)
                _note_left_out(draft, [row], month.rows, listed=listed)


def add_reversals(draft: Draft) -> None:
    """A charge that is printed below zero was reversed, on a day that no row tells."""
    month, terms = draft.month, draft.month.terms
    if any(row.kind is Kind.REVERSAL for row in month.rows):
        return
    charges = (f for f in (Figure.INTEREST, *SIDE_CHARGES) if f is not Figure.VALUE_MAINTENANCE)
    negative = [figure for figure in charges if month.billed.get(figure, ZERO) < 0]
    rows = [
        Transaction(terms.closing, Kind.REVERSAL, -month.billed[f], terms.currency, reverses=f)
        for f in negative
    ]
    if rows:
        month = month.billing(dict.fromkeys(negative, ZERO))
        draft.take(month._replace(undated=[*month.undated, *rows]))


def add_printed_credits(draft: Draft) -> None:
    """Charges that were reversed, or debt that went into cuotas, known only by their sums."""
    month, terms, ours = draft.month, draft.month.terms, draft.run.statement.figures
    rows = [
        Transaction(terms.closing, kind, month.printed[figure] - ours[figure], terms.currency)
        for figure, kind in _OTHER_CREDITS.items()
        if month.printed.get(figure, ZERO) > ours[figure]
    ]
    if rows and draft.run.gap(FULL) < 0:
        draft.take(month._replace(undated=[*month.undated, *rows]))


def _add_undated(draft: Draft, figure: Figure, surplus: Decimal, *, has_rows: bool) -> None:
    month, ours = draft.month, draft.run.statement.figures[figure]
    terms, kind = month.terms, _KINDS[figure]
    if surplus < 0 and figure is not Figure.PURCHASES:
        # The bank has less than the rows, and no one row explains it: its sum takes their place.
        month = month.with_rows(removed=[row for row in month.rows if row.figure is figure])
        surplus = month.printed[figure]
    refunds = month.printed.get(Figure.REFUNDS, ZERO) if figure is Figure.PURCHASES else ZERO
    refunds = max(refunds - draft.run.statement.figures[Figure.REFUNDS], -surplus, ZERO)
    amounts = {kind: surplus + refunds, Kind.REFUND: refunds}
    rows = [Transaction(terms.closing, k, a, terms.currency) for k, a in amounts.items() if a]
    draft.take(month._replace(undated=[*month.undated, *rows]))
    is_more = month.printed[figure] > ours
    if not has_rows or (is_more and figure is Figure.PAYMENTS):
        draft.unsettled[figure] = Missing.MOVEMENTS
    else:
        slipped = _has_slipped_row(draft.month.rows, figure, month.printed[figure] - ours)
        question = Question.RECORDS_SHORT if is_more and not slipped else Question.ROW_MISTYPED
        draft.mismatches.append(Mismatch(figure, ours, Subject.FIGURE, question))


def _has_slipped_row(rows: Sequence[Transaction], figure: Figure, surplus: Decimal) -> bool:
    return any(row.figure is figure and is_slip(row.amount, row.amount + surplus) for row in rows)


def _take_out_rows(draft: Draft, figure: Figure, *, listed: bool) -> bool:
    """Leave out the rows that the bank's sum shows it not to have."""
    before = draft.month, draft.run
    for rows in _suspects(draft, listed=listed):
        if any(row.figure is figure for row in rows):
            draft.take(before[0].with_rows(removed=rows))
            if not _surplus(draft, figure):
                _note_left_out(draft, rows, before[0].rows, listed=listed)
                return True
    draft.take(*before)
    return False


def _suspects(draft: Draft, *, listed: bool) -> Iterator[list[Transaction]]:
    """Rows that the bank may not have: twins, then those near the closing, then any one."""
    month = draft.month
    if listed and not draft.is_typed:
        return
    rows = [row for row in month.rows if row.kind is not Kind.CHARGE]
    yield from ([row] for row, after in pairwise(rows) if row[:4] == after[:4])
    if listed:
        return
    latest = [row for row in rows if may_wait(row, month.terms)]
    for day in sorted({row.date for row in latest}):
        yield [row for row in latest if row.date >= day]
    gaps = {abs(draft.run.gap(FULL))}
    gaps |= {
        abs(month.printed[f] - draft.run.statement.figures[f]) for f in FLOWS if f in month.printed
    }
    likeliest = sorted(rows, key=lambda row: (row.amount in gaps, row.kind in CREDITS))[::-1]
    yield from ([row] for row in likeliest[:_MOST_ROWS_TRIED])


def _note_left_out(
    draft: Draft, rows: Sequence[Transaction], among: Sequence[Transaction], *, listed: bool
) -> None:
    for row in rows:
        departure = left_out(row, among)
        if row.kind is Kind.REFUND and (draft.unknown_plans or draft.run.gap(Figure.CUOTAS) > 0):
            # It may have gone to a plan that we don't know, and then no sum shows it.
            departure = departure._replace(question=departure.question or Question.CREDIT_PROMISED)
        if not listed and not departure.question and may_wait(row, draft.month.terms):
            draft.pending.append(row)
        else:
            draft.departures.append(departure)


def take_out_rows_by_the_total(draft: Draft, *, listed: bool) -> bool:
    """Where no sum is printed for a row, the total can still show that the bank lacks it."""
    month = draft.month
    if FULL not in month.billed:
        return False

    def no_sum_holds(row: Transaction) -> bool:
        if row.kind is Kind.REFUND:
            ours = draft.run.statement.figures
            return all(month.printed.get(f) != ours[f] for f in (Figure.REFUNDS, Figure.PURCHASES))
        is_use = row.kind in (Kind.PURCHASE, Kind.CASH) and not row.cuotas
        is_plain = is_use or (row.figure is Figure.PAYMENTS and row.kind in CREDITS)
        if row.amount <= 2 * month.terms.profile.revolving.full_payment_unit:
            return False  # Truncated totals can hide that much.
        return not is_plain or KINDS[row.kind].figure not in month.printed

    options: dict[int, tuple[Month, list[Transaction]]] = {}
    for rows in _suspects(draft, listed=listed):
        if all(map(no_sum_holds, rows)):
            without = month.with_rows(removed=rows)
            options[id(without)] = without, rows
    taken = draft.take_first(without for without, _rows in options.values())
    if taken:
        _note_left_out(draft, options[id(taken)][1], month.rows, listed=listed)
    return taken is not None
