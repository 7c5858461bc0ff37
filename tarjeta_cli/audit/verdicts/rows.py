"""Findings about single movements, single fees, and figures that the files contradict."""

from collections.abc import Sequence

from tarjeta_cli.audit.law.charges import forbidding
from tarjeta_cli.audit.month import Month
from tarjeta_cli.audit.reading.draft import Draft, Mismatch
from tarjeta_cli.audit.records import Departure, Records
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.model.causes import PostedLate
from tarjeta_cli.model.figures import FACTS, Figure
from tarjeta_cli.model.finding import Question, Range, Status, Subject
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.needs import FeePrice, NextStatement, OwnRecords
from tarjeta_cli.model.transaction import CREDITS, Kind


def departures_of(draft: Draft, records: Records) -> list[Departure]:
    """A row that the statement's own totals leave out was typed twice, and is not the bank's."""
    terms, rows = draft.month.terms, draft.month.rows
    listed = records.departures.get((terms.cycle, terms.currency), ())
    typed_twice = [d.row[:4] for d in draft.departures]
    kept = [
        d
        for d in listed
        if (d.theirs is None and d.ours not in draft.put_back)
        or (d.theirs in rows and d.row[:4] not in typed_twice)
    ]
    return [d for old in (*kept, *draft.departures) if (d := records.reconsidered(old, terms))]


def with_true_rows(month: Month, departures: Sequence[Departure]) -> Month:
    """The month by the holder's records, where nothing suggests that those are mistyped."""
    sound = [d for d in departures if d.question in (None, Question.CREDIT_PROMISED)]
    return month.with_rows([d.ours for d in sound if d.ours], [d.theirs for d in sound if d.theirs])


def judge_rows(draft: Draft, records: Records, tally: Tally) -> None:
    terms = draft.month.terms
    place = terms.cycle, terms.currency
    for departure in departures_of(draft, records):
        _report_departure(departure, draft, tally)
    for row in (*records.pending.get(place, ()), *draft.pending):
        tally.cannot_verify("movements", NextStatement(row))
    if days := records.unrecorded.get(place):
        tally.cannot_verify("movements", OwnRecords(min(days), max(days)))
    for row in draft.unpriced_fees:
        if provision := forbidding(row, terms):
            finding = tally.finding(Subject.FORBIDDEN, Figure.FEES, ZERO, row.amount)
            tally.report(finding._replace(row=row, rule=provision.norm), sure=provision.sure)
            tally.mark(Figure.FEES, tally.figures[Figure.FEES] - row.amount, Status.DIFFERS)
        else:
            tally.only_bounded(
                Figure.FEES, row.amount, Range(ZERO, None), FeePrice(row), row.description
            )
            tally.may_hide(row, row.amount, Range(ZERO, None))
    if draft.unpriced_fees and not draft.run.gap(Figure.FEES):
        tally.mark(Figure.FEES, None, Status.UNVERIFIED)
    # The totals say more of a slip than the last statement did.
    for mismatch in {(m.figure, m.expected): m for m in draft.mismatches}.values():
        _report_mismatch(mismatch, tally)


def _report_departure(departure: Departure, draft: Draft, tally: Tally) -> None:
    """It costs its amount, and the interest and fees that came of it."""
    row, month = departure.row, draft.month
    expected = departure.ours.amount if departure.ours else ZERO
    actual = departure.theirs.amount if departure.theirs else ZERO
    cost = expected - actual if row.kind in CREDITS else actual - expected
    if not row.cuotas and not month.is_loose:
        plain = month._replace(billed={})
        debts = [
            draft.attempt(m).statement.figures[Figure.TOTAL_DEBT]
            for m in (plain, with_true_rows(plain, [departure]))
        ]
        cost = debts[0] - debts[1] or cost
    finding = tally.finding(departure.subject, row.figure, expected, actual)
    finding = finding._replace(cost=cost, row=row, question=departure.question)
    if posted := departure.posted:
        # The next statement credits it, so it costs only what the delay did.
        is_dated = row.kind is Kind.PAYMENT and posted.date > row.date
        causes = (PostedLate(row.amount, row.date, posted.date),) if is_dated else ()
        finding = finding._replace(cost=max(cost - row.amount, ZERO), causes=causes)
    if departure.question in (Question.ROW_TWICE, Question.ROW_MISTYPED):
        finding = finding._replace(cost=ZERO)
    tally.report(finding)


def _report_mismatch(mismatch: Mismatch, tally: Tally) -> None:
    figure, expected, subject, question = mismatch
    printed = tally.figures.get(figure, expected)
    sign = FACTS[figure].in_full or 1
    # A figure that the totals leave out adds nothing to the debt.
    is_banks = question in (None, Question.RECORDS_SHORT, Question.CREDIT_PAID_OUT)
    is_carried = is_banks and subject is not Subject.SUM_OF_ROWS
    cost = sign * (printed - expected) if is_carried else ZERO
    finding = tally.finding(subject, figure, expected, printed)._replace(
        cost=cost, question=question
    )
    tally.report(
        finding,
        ["revolving.method"] if subject in (Subject.LINK, Subject.SUM) and not question else [],
    )
    tally.mark(figure, expected, Status.DIFFERS)
