"""Each cycle's movements as the bank has them, and how they depart from the holder's records."""

import datetime as dt
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tarjeta_cli.audit.exchanges import with_implied_exchanges
from tarjeta_cli.audit.matching import match, repeats
from tarjeta_cli.audit.slips import is_slip
from tarjeta_cli.engine.history import History
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.finding import Question, Subject
from tarjeta_cli.model.transaction import CLAIMS, CREDITS, USES, Kind, Transaction

Printed = Mapping[int, Mapping[str, ActualStatement]]
# A cycle and a currency.
_Place = tuple[int, str]
_PAYMENT_DAYS, _USE_DAYS = 2, 3
_MOST_STRAYS = 2


class Departure(NamedTuple):
    """The bank has `theirs` where the holder has `ours`; either may be missing.

    A missing credit that a later statement lists is `posted` there.
    """

    subject: Subject
    ours: Transaction | None
    theirs: Transaction | None
    question: Question | None = None
    posted: Transaction | None = None

    @property
    def row(self) -> Transaction:
        row = self.theirs or self.ours
        assert row is not None
        return row


def left_out(row: Transaction, own: Sequence[Transaction]) -> Departure:
    """A row of the holder's that the bank doesn't have."""
    question = Question.CREDIT_PROMISED if row.kind is Kind.REVERSAL else None
    if any(other is not row and other[:4] == row[:4] for other in own):
        question = Question.ROW_TWICE
    subject = Subject.MISSING if row.kind in CREDITS else Subject.NOT_BILLED
    return Departure(subject, row, None, question)


def may_wait(row: Transaction, terms: Terms) -> bool:
    """Whether a row is so near the closing that the next statement may rightly have it.

    A payment made by the due date counts on its own day, however near the closing that is.
    """
    days_left = (terms.closing - row.booked).days
    if row.kind is Kind.PAYMENT:
        return days_left < _PAYMENT_DAYS and row.date > terms.previous.due
    return days_left < _USE_DAYS and row.kind is not Kind.CHARGE


class Records:
    """By cycle and currency: `rows` are the bank's where it lists them, and else the holder's.

    `pending` rows may yet be posted. `unrecorded` are the days of the bank's charges that the
    holder's records don't reach. `posted_on` has the bank's date of a payment that it dated later.
    """

    def __init__(self, history: History, printed: Printed) -> None:
        self.history, self.printed = history, printed
        self.rows: defaultdict[_Place, list[Transaction]] = defaultdict(list)
        self.departures: defaultdict[_Place, list[Departure]] = defaultdict(list)
        self.pending: defaultdict[_Place, list[Transaction]] = defaultdict(list)
        self.unrecorded: defaultdict[_Place, list[dt.date]] = defaultdict(list)
        self.posted_on: dict[Transaction, dt.date] = {}
        own = [
            (cycle, row)
            for cycle, rows in history.rows.items()
            for row in with_implied_exchanges(rows, printed.get(cycle, {}), history.terms(cycle))
            if row.kind not in CLAIMS
        ]
        self.has_own = bool(own)
        cycles = [cycle for cycle, _row in own]
        first = min(cycles, default=0) if history.after is None else history.after + 1
        self.covered = range(first, max(cycles, default=-1) + 1)
        self._plans = {
            (row.date, row.amount): row
            for actual in history.card.statements
            for row in actual.cuota_rows or ()
        }
        if any(actual.movements is not None for actual in history.card.statements):
            self._match(own)
        else:
            for cycle, row in own:
                self._keep(cycle, row)
        if own and history.after is None:
            # The first purchase may have been posted in the cycle after its own.
            posted = min((cycle for cycle, _currency in self.rows), default=first)
            self.covered = range(max(first, posted), max(self.covered.stop, posted + 1))

    def listed(self, cycle: int, currency: str) -> bool:
        actual = self.printed.get(cycle, {}).get(currency)
        return actual is not None and actual.movements is not None

    def _keep(self, cycle: int, row: Transaction) -> Transaction:
        """A plan's own rate stands in the cuota table, sometimes a statement later."""
        is_plan = row.cuotas or row.kind in (Kind.LOAN, Kind.DEBT_TRANSFER)
        if is_plan and (line := self._plans.get((row.date, row.amount))):
            tea = line.tea if row.tea is None else row.tea
            row = row._replace(cuotas=row.cuotas or line.cuotas, tea=tea)
        self.rows[cycle, row.currency].append(row)
        return row

    def _match(self, own: list[tuple[int, Transaction]]) -> None:
        bank = [
            (cycle, row)
            for cycle, statements in self.printed.items()
            for actual in statements.values()
            for row in actual.movements or ()
            if row.kind not in CLAIMS
        ]
        own_rows = [row for _cycle, row in own]
        matching = match(own_rows, [row for _cycle, row in bank])
        matched = defaultdict(list)
        for theirs, ours in matching.pairs.items():
            self._pair(*own[ours], *bank[theirs])
            matched[bank[theirs][1].amount].append(bank[theirs][1])
        left = [bank[place] for place in matching.bank_left]
        own_left = [own_rows[place] for place in matching.own_left]
        for place in matching.own_left:
            self._only_ours(*own[place], own_rows, [row for _cycle, row in left])
        beyond = _beyond(own_rows, [row for cycle, row in left if cycle in self.covered])
        records_use = any(row.kind in USES for row in own_rows)
        for cycle, row in left:
            twice = any(repeats(row, other) for other in matched[row.amount])
            row = self._keep(cycle, row)
            if row.kind not in (*USES, Kind.CHARGE) or cycle not in self.covered or not records_use:
                continue
            if twice:
                self._depart(cycle, Departure(Subject.DUPLICATE, None, row))
            elif row.date in beyond:
                self.unrecorded[cycle, row.currency].append(row.date)
            else:
                question = Question.ROW_MISTYPED if _has_near_twin(row, own_left) else None
                self._depart(cycle, Departure(Subject.UNKNOWN, None, row, question))

    def _pair(self, own_cycle: int, ours: Transaction, cycle: int, theirs: Transaction) -> None:
        """The bank's row says when it was posted; the user's, what the statement doesn't print."""
        theirs = theirs._replace(
            kind=theirs.kind if ours.kind in (Kind.PURCHASE, Kind.PAYMENT) else ours.kind,
            cuotas=theirs.cuotas or ours.cuotas,
            tea=theirs.tea if ours.tea is None else ours.tea,
            channel=theirs.channel if ours.channel == "atm" else ours.channel,
            exchange_rate=ours.exchange_rate,
        )
        if ours.kind in (Kind.PAYMENT, Kind.PREPAYMENT) and ours.date < theirs.date:
            overlooked = own_cycle < cycle and not may_wait(ours, self.history.terms(own_cycle))
            if overlooked and self.listed(own_cycle, ours.currency):
                self._depart(own_cycle, Departure(Subject.MISSING, ours, None, posted=theirs))
            else:
                posted, theirs = theirs.date, theirs._replace(date=ours.date, posted=theirs.booked)
                self.posted_on[theirs] = posted
        theirs = self._keep(cycle, theirs)
        if theirs.amount != ours.amount:
            question = Question.ROW_MISTYPED if is_slip(ours.amount, theirs.amount) else None
            true = theirs._replace(amount=ours.amount)
            self._depart(cycle, Departure(Subject.OTHER_AMOUNT, true, theirs, question))

    def _only_ours(
        self, cycle: int, row: Transaction, own: Sequence[Transaction], bank: Sequence[Transaction]
    ) -> None:
        if not self.listed(cycle, row.currency) or row.kind is Kind.CHARGE:
            self._keep(cycle, row)
        elif may_wait(row, self.history.terms(cycle)) and not self.listed(cycle + 1, row.currency):
            self._keep(cycle + 1, row)
            self.pending[cycle, row.currency].append(row)
        elif _has_near_twin(row, bank):
            self._depart(cycle, left_out(row, own)._replace(question=Question.ROW_MISTYPED))
        else:
            self._depart(cycle, left_out(row, own))

    def _depart(self, cycle: int, departure: Departure) -> None:
        self.departures[cycle, departure.row.currency].append(departure)


def _has_near_twin(row: Transaction, unmatched: Sequence[Transaction]) -> bool:
    """Whether the other list has this row, but for its date, its currency or a slip."""
    return any(
        (row.kind in CREDITS) == (other.kind in CREDITS)
        and (row.amount == other.amount or is_slip(row.amount, other.amount))
        for other in unmatched[:200]
    )


def _beyond(own: Sequence[Transaction], unmatched: Sequence[Transaction]) -> set[dt.date]:
    """The days of unmatched rows before or after all of the user's, if the records stop short.

    One or two such charges may be faults. More, or a payment, show that the records lack them.
    """
    days, records_payments = [row.date for row in own], any(r.kind is Kind.PAYMENT for r in own)
    first, last = min(days, default=dt.date.min), max(days, default=dt.date.max)
    sides = [r for r in unmatched if r.date < first], [r for r in unmatched if r.date > last]
    return {
        row.date
        for side in sides
        if len(side) > _MOST_STRAYS or (records_payments and any(r.kind in CREDITS for r in side))
        for row in side
    }
