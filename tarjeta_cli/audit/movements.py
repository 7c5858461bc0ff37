"""Each cycle's true movements, and the ways in which the bank's list departs from them."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from tarjeta_cli.audit.claims import Printed
from tarjeta_cli.audit.matching import match, repeats
from tarjeta_cli.engine.history import History
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.finding import Cause
from tarjeta_cli.model.transaction import CLAIMS, CREDITS, USES, Kind, Transaction

_PAYMENT_DAYS, _USE_DAYS = 2, 3
_MOST_STRAYS = 2


class Departure(NamedTuple):
    """The bank has `theirs` where the user has `ours`; either may be missing.

    `subject` is `duplicate`, `unknown`, `missing`, `not_billed`, `other_amount`, `late` or
    `pending`, which is a row so near the closing that the next statement may have it.
    """

    subject: str
    ours: Transaction | None
    theirs: Transaction | None

    @property
    def row(self) -> Transaction:
        row = self.theirs or self.ours
        assert row is not None
        return row


class LatePayment(NamedTuple):
    """A payment as the user made it, and as the bank posted it."""

    paid: Transaction
    posted: Transaction

    @property
    def cause(self) -> Cause:
        day = self.posted.date if self.posted.date > self.paid.date else self.posted.booked
        details = {"amount": self.paid.amount, "paid": self.paid.date, "posted": day}
        return Cause("payment_posted_late", details)


def as_listed(rows: Iterable[Transaction], departures: Iterable[Departure]) -> list[Transaction]:
    """The true rows, turned into the bank's."""
    listed = list(rows)
    for _subject, ours, theirs in departures:
        if ours in listed:
            listed.remove(ours)
        listed += [theirs] if theirs else []
    return listed


def may_wait(row: Transaction, terms: Terms) -> bool:
    """Whether a row is so near the closing that the next statement may rightly have it.

    A payment made by the due date counts on its own day, however near the closing that is.
    """
    days_left = (terms.closing - row.booked).days
    if row.kind is Kind.PAYMENT:
        return days_left < _PAYMENT_DAYS and row.date > terms.previous.due
    return days_left < _USE_DAYS and row.kind is not Kind.CHARGE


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


class Movements:
    def __init__(self, history: History, printed: Printed) -> None:
        self.history, self.printed = history, printed
        self.rows: defaultdict[int, list[Transaction]] = defaultdict(list)
        self.departures: defaultdict[tuple[int, str], list[Departure]] = defaultdict(list)
        self.late_payments: list[LatePayment] = []
        # The days of the bank's charges that the user's records don't reach.
        self.unrecorded: defaultdict[tuple[int, str], list[dt.date]] = defaultdict(list)
        own = [
            (c, row) for c, rows in history.rows.items() for row in rows if row.kind not in CLAIMS
        ]
        self.has_own = bool(own)
        self._has_own_use = any(row.kind in USES for _cycle, row in own)
        cycles = [cycle for cycle, _row in own]
        first = min(cycles, default=0) if history.after is None else history.after + 1
        self.covered = range(first, max(cycles, default=-1) + 1)
        self._plan_rates = {
            (row.date, row.amount, row.cuotas): row.tea
            for actual in history.card.statements
            for row in actual.cuota_rows or ()
            if row.tea is not None
        }
        self._match(own, list(self._bank_rows()))
        if own and history.after is None:
            # The first purchase may have been posted in the cycle after its own.
            posted = min(cycle for cycle, rows in self.rows.items() if rows)
            self.covered = range(max(first, posted), max(self.covered.stop, posted + 1))

    def listed(self, cycle: int, currency: str) -> bool:
        actual = self.printed.get(cycle, {}).get(currency)
        return actual is not None and actual.movements is not None

    def _bank_rows(self) -> Iterator[tuple[int, Transaction]]:
        for cycle, statements in self.printed.items():
            for actual in statements.values():
                yield from (
                    (cycle, row) for row in actual.movements or () if row.kind not in CLAIMS
                )

    def _match(
        self, own: list[tuple[int, Transaction]], bank: list[tuple[int, Transaction]]
    ) -> None:
        if not bank and not any(s.movements is not None for s in self.history.card.statements):
            for cycle, row in own:
                self.rows[cycle].append(self._with_rate(row))
            return
        matching = match([row for _cycle, row in own], [row for _cycle, row in bank])
        matched = defaultdict(list)
        for theirs, ours in matching.pairs.items():
            self._pair(*own[ours], *bank[theirs])
            matched[bank[theirs][1].amount].append(bank[theirs][1])
        for place in matching.own_left:
            self._only_ours(*own[place])
        left = [bank[place] for place in matching.bank_left]
        beyond = _beyond([row for _c, row in own], [row for c, row in left if c in self.covered])
        for cycle, row in left:
            twice = any(repeats(row, other) for other in matched[row.amount])
            if row.kind in CREDITS or cycle not in self.covered or not self._has_own_use:
                self.rows[cycle].append(self._with_rate(row))
            elif row.date in beyond and not twice:
                self.rows[cycle].append(self._with_rate(row))
                self.unrecorded[cycle, row.currency].append(row.date)
            else:
                self._depart(cycle, "duplicate" if twice else "unknown", None, self._with_rate(row))

    def _pair(self, own_cycle: int, ours: Transaction, cycle: int, theirs: Transaction) -> None:
        """The bank's row says when it was posted; the user's, what the statement doesn't print."""
        theirs = self._with_rate(
            theirs._replace(
                kind=theirs.kind if ours.kind is Kind.PURCHASE else ours.kind,
                cuotas=theirs.cuotas or ours.cuotas,
                tea=theirs.tea if ours.tea is None else ours.tea,
                channel=theirs.channel if ours.channel == "atm" else ours.channel,
            )
        )
        true = theirs._replace(amount=ours.amount)
        if ours.kind in (Kind.PAYMENT, Kind.PREPAYMENT) and ours.date < theirs.date:
            overlooked = own_cycle < cycle and not may_wait(ours, self.history.terms(own_cycle))
            if overlooked and self.listed(own_cycle, ours.currency):
                self._only_ours(own_cycle, ours)
                self.rows[cycle].append(theirs)
                self.late_payments.append(LatePayment(ours, theirs))
                return
            true = true._replace(date=ours.date, posted=theirs.booked)
        self.rows[cycle].append(true)
        if true != theirs:
            self._depart(
                cycle, "late" if true.amount == theirs.amount else "other_amount", true, theirs
            )

    def _only_ours(self, cycle: int, row: Transaction) -> None:
        row = self._with_rate(row)
        if not self.listed(cycle, row.currency) or row.kind is Kind.CHARGE:
            self.rows[cycle].append(row)
            return
        if may_wait(row, self.history.terms(cycle)) and not self.listed(cycle + 1, row.currency):
            self.rows[cycle + 1].append(row)
            self._depart(cycle, "pending", row, None)
        else:
            self.rows[cycle].append(row)
            self._depart(cycle, "missing" if row.kind in CREDITS else "not_billed", row, None)

    def _depart(
        self, cycle: int, subject: str, ours: Transaction | None, theirs: Transaction | None
    ) -> None:
        departure = Departure(subject, ours, theirs)
        self.departures[cycle, departure.row.currency].append(departure)

    def _with_rate(self, row: Transaction) -> Transaction:
        """A plan's own rate stands in the cuota table, sometimes a statement later."""
        if row.cuotas and row.tea is None:
            return row._replace(tea=self._plan_rates.get((row.date, row.amount, row.cuotas)))
        return row
