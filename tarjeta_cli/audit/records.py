"""Each cycle's movements as the bank has them, and how they depart from the holder's records."""

import datetime as dt
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tarjeta_cli.audit.exchanges import credited_beyond, is_converted, names, with_implied_exchanges
from tarjeta_cli.audit.matching import Matching, gives_back, is_near, repeats, same_shop
from tarjeta_cli.audit.slips import is_slip, is_slip_in_a_row
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.exchange import DOLLAR
from tarjeta_cli.engine.history import History
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.actual import ActualStatement, CuotaRow
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Question, Subject
from tarjeta_cli.model.money import total
from tarjeta_cli.model.transaction import CLAIMS, CREDITS, USES, Kind, Transaction, signed

Printed = Mapping[int, Mapping[str, ActualStatement]]
# A cycle and a currency.
_Place = tuple[int, str]
_PAYMENT_DAYS, _USE_DAYS = 2, 3
_MOST_STRAYS = 2
_MOST_TWINS = 200
_SATURDAY = 5


class Departure(NamedTuple):
    """The bank has `theirs` where the holder has `ours`; either may be missing.

    A missing credit that a later statement has is `posted` there: on its own date, if only that
    statement's sums show it.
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
        days = (row.booked + DAY * (number + 1) for number in range(days_left))
        weekdays_left = sum(day.weekday() < _SATURDAY for day in days)
        return weekdays_left < _PAYMENT_DAYS and row.date > terms.previous.due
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
        self._own = {
            cycle: with_implied_exchanges(rows, printed.get(cycle, {}), history.terms(cycle))
            for cycle, rows in history.rows.items()
        }
        own = [(c, row) for c, rows in self._own.items() for row in rows if row.kind not in CLAIMS]
        self.has_own = bool(own)
        cycles = [cycle for cycle, _row in own]
        first = min(cycles, default=0) if history.after is None else history.after + 1
        self.covered = range(first, max(cycles, default=-1) + 1)
        self._plans = {
            (row.date, row.amount): row
            for actual in history.card.statements
            for row in actual.cuota_rows or ()
        }
        self._prices = {(row.date, row.amount) for _cycle, row in own if row.cuotas}
        if any(actual.movements is not None for actual in history.card.statements):
            self._match(own)
        else:
            for cycle, row in own:
                self._keep_own(cycle, row)
        if own and history.after is None:
            # The first purchase may have been posted in the cycle after its own.
            posted = min((cycle for cycle, _currency in self.rows), default=first)
            self.covered = range(max(first, posted), max(self.covered.stop, posted + 1))

    def listed(self, cycle: int, currency: str) -> bool:
        actual = self.printed.get(cycle, {}).get(currency)
        return actual is not None and actual.movements is not None

    def reconsidered(self, departure: Departure, terms: Terms) -> Departure | None:
        """A credit that a statement lacks may be in the other currency's, or in the next one."""
        ours, theirs = departure.ours, departure.theirs
        if ours is None or ours.kind not in CREDITS or departure.question or departure.posted:
            return departure
        following = self.printed.get(terms.cycle + 1, {}).get(ours.currency)
        if ours.kind is Kind.REFUND and not (following or theirs):
            # A shop may take weeks to send it, and the bank can't credit it before.
            return departure._replace(question=Question.CREDIT_PROMISED)
        if following and following.movements is None and not theirs:
            rows = self.rows.get((terms.cycle + 1, ours.currency), ())
            if credited_beyond(rows, following, ours.figure) == ours.amount:
                return departure._replace(posted=ours) if ours.figure is Figure.PAYMENTS else None
        is_short = ours.kind is Kind.PAYMENT and (not theirs or theirs.amount < ours.amount)
        if is_short and self._may_have_paid_the_other(ours, terms):
            return departure._replace(question=Question.OTHER_CURRENCY)
        return departure

    def _may_have_paid_the_other(self, payment: Transaction, terms: Terms) -> bool:
        home = terms.profile.currency
        other = home if payment.currency == DOLLAR else DOLLAR
        actual = self.printed.get(terms.cycle, {}).get(other)
        if actual and (more := credited_beyond(self._own.get(terms.cycle, ()), actual)) is not None:
            return more > 0 and other != payment.currency
        before = [opening.printed for opening in self.history.card.openings]
        before += self.printed.get(terms.cycle - 1, {}).values()
        rows = [row for cycle, rows in self._own.items() if cycle <= terms.cycle for row in rows]
        owed = total(signed(row) for row in rows if row.currency == other)
        owes = owed > 0 or any(s.currency == other and s.owed > 0 for s in before)
        return other != payment.currency and bool(actual or owes or names(other, payment))

    def _keep(self, cycle: int, row: Transaction) -> Transaction:
        """A plan's own rate stands in the cuota table, sometimes a statement later."""
        is_plan = row.cuotas or row.kind in (Kind.LOAN, Kind.DEBT_TRANSFER)
        if is_plan and (line := self._plans.get((row.date, row.amount))):
            tea = line.tea if row.tea is None else row.tea
            row = row._replace(cuotas=row.cuotas or line.cuotas, tea=tea)
        self.rows[cycle, row.currency].append(row)
        return row

    def _in_table(self, row: Transaction) -> CuotaRow | None:
        """Its plan in a table of cuotas: at its price, or at another that no row has."""
        if not row.cuotas or (row.date, row.amount) in self._plans:
            return self._plans.get((row.date, row.amount)) if row.cuotas else None
        alike = (
            line
            for (day, price), line in self._plans.items()
            if (day, line.cuotas) == (row.date, row.cuotas) and price
            if (day, price) not in self._prices
        )
        return next(alike, None)

    def _keep_own(self, cycle: int, row: Transaction) -> None:
        """A row that no list of the bank's has. A plan's price is the table's."""
        line = self._in_table(row)
        theirs = row._replace(amount=line.amount) if line and line.amount else row
        self._compare(cycle, row, self._keep(cycle, theirs))

    def _match(self, own: list[tuple[int, Transaction]]) -> None:
        bank = [
            (cycle, row)
            for cycle, statements in self.printed.items()
            for actual in statements.values()
            for row in actual.movements or ()
            if row.kind not in CLAIMS
        ]
        own_rows, bank_rows = [row for _cycle, row in own], [row for _cycle, row in bank]
        listed = {
            place for place, (cycle, row) in enumerate(own) if self.listed(cycle, row.currency)
        }
        matching = Matching(own_rows, bank_rows, listed)
        moved = {
            bank_rows[j].amount for j in matching.undone if bank_rows[j].kind is Kind.TO_CUOTAS
        }
        for j, i in matching.pairs.items():
            (own_cycle, ours), (cycle, theirs) = own[i], bank[j]
            if j in matching.summed:
                is_its_day = (theirs.date - ours.date).days in range(_USE_DAYS + 1)
                ours = theirs._replace(date=ours.date) if is_its_day else theirs
            elif ours.amount in moved:
                ours = ours._replace(cuotas=0, tea=None)  # The bank's plan is a row of its own.
            self._pair(own_cycle, ours, cycle, theirs)
        for j in matching.undone:
            self._keep(*bank[j])
        left = [(bank[j][0], self._keep(*bank[j])) for j in matching.bank_left]
        for place in matching.own_left:
            self._only_ours(*own[place], own_rows, left)
        if any(row.kind in USES for row in own_rows):
            matched = [bank_rows[j] for j in matching.pairs]
            self._only_theirs(left, matched, own_rows, [own_rows[i] for i in matching.own_left])

    def _only_theirs(
        self,
        left: Sequence[tuple[int, Transaction]],
        matched: Sequence[Transaction],
        own: Sequence[Transaction],
        own_left: Sequence[Transaction],
    ) -> None:
        covered = [(cycle, row) for cycle, row in left if cycle in self.covered]
        first, last = min(row.date for row in own), max(row.date for row in own)
        beyond = _beyond(own, [row for _cycle, row in covered], first, last)
        credits = [row for _cycle, row in left if row.kind in CREDITS][:_MOST_TWINS]
        by_amount, unknown = defaultdict(list), []
        for row in matched:
            by_amount[row.amount].append(row)
        for cycle, row in covered:
            if row.kind not in (*USES, Kind.CHARGE):
                continue
            twins = [other for other in by_amount[row.amount] if repeats(row, other)]
            refunds = (other for other in by_amount[row.amount] if other.kind is not Kind.TO_CUOTAS)
            if row.date in beyond and all(twin.date != row.date for twin in twins):
                self.unrecorded[cycle, row.currency].append(row.date)
            elif any(gives_back(refund, row) for refund in refunds):
                subject = Subject.DUPLICATE if twins else Subject.UNKNOWN
                self._depart(cycle, Departure(subject, None, row, Question.GIVEN_BACK))
            elif twins:
                self._depart(cycle, Departure(Subject.DUPLICATE, None, row))
            elif not any(self._is_converted(row, r) and same_shop(row, r) for r in credits):
                unknown.append((cycle, row))
        are_sparse = len({row.description or row for _cycle, row in unknown}) > _MOST_STRAYS
        for cycle, row in unknown:
            may_be_unwritten = (
                are_sparse or _is_seldom_recorded(row) or not first <= row.date <= last
            )
            question = Question.NOT_RECORDED if may_be_unwritten else None
            if self._has_near_twin(row, own_left):
                question = Question.ROW_MISTYPED
            back = total(r.amount for r in credits if same_shop(r, row) and gives_back(r, row))
            given_back = row._replace(amount=back) if 0 < back < row.amount else None
            self._depart(cycle, Departure(Subject.UNKNOWN, given_back, row, question))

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
        self._compare(cycle, ours, self._keep(cycle, theirs))

    def _compare(self, cycle: int, ours: Transaction, theirs: Transaction) -> None:
        if theirs.amount != ours.amount:
            question = None
            if is_slip_in_a_row(ours.amount, theirs.amount):
                question = Question.ROW_MISTYPED
            elif is_near(ours.amount, theirs.amount) and ours.figure is not Figure.PAYMENTS:
                question = Question.FINAL_AMOUNT
            true = theirs._replace(amount=ours.amount)
            self._depart(cycle, Departure(Subject.OTHER_AMOUNT, true, theirs, question))

    def _only_ours(
        self,
        cycle: int,
        row: Transaction,
        own: Sequence[Transaction],
        left: Sequence[tuple[int, Transaction]],
    ) -> None:
        """The bank's list may have a purchase in cuotas only in its table."""
        for at, other in left[:_MOST_TWINS]:
            if _is_of_another_year(row, other):
                self._depart(at, Departure(Subject.MISSING, row, None, Question.ROW_MISTYPED))
                return
        if not self.listed(cycle, row.currency) or row.kind is Kind.CHARGE or self._in_table(row):
            self._keep_own(cycle, row)
            return
        if may_wait(row, self.history.terms(cycle)) and not self.listed(cycle + 1, row.currency):
            self._keep(cycle + 1, row)
            self.pending[cycle, row.currency].append(row)
            return
        alike = (r for at, r in left if (at, r.kind, r.currency) == (cycle, row.kind, row.currency))
        credited_otherwise = row.kind in CREDITS and total(r.amount for r in alike) >= row.amount
        departure = left_out(row, own)
        if credited_otherwise or self._has_near_twin(row, [r for _at, r in left[:_MOST_TWINS]]):
            departure = departure._replace(question=Question.ROW_MISTYPED)
        self._depart(cycle, departure)

    def _depart(self, cycle: int, departure: Departure) -> None:
        self.departures[cycle, departure.row.currency].append(departure)

    def _has_near_twin(self, row: Transaction, unmatched: Sequence[Transaction]) -> bool:
        """Whether the other list has this row, but for its date, its currency or a slip."""
        return any(
            row.amount == other.amount
            or is_slip(row.amount, other.amount)
            or self._is_converted(row, other)
            for other in unmatched[:_MOST_TWINS]
            if (row.kind in CREDITS) == (other.kind in CREDITS)
        )

    def _is_converted(self, one: Transaction, other: Transaction) -> bool:
        return is_converted(one, other, self.history.card.rules.profile)


def _is_of_another_year(row: Transaction, other: Transaction) -> bool:
    """A credit, since the bank's charge is asked about by itself."""
    is_same = (row.kind, row.amount, row.currency) == (other.kind, other.amount, other.currency)
    same_day = (row.date.month, row.date.day) == (other.date.month, other.date.day)
    return is_same and same_day and row.kind in CREDITS and row.date != other.date


def _is_seldom_recorded(row: Transaction) -> bool:
    """A service that the bank bills by itself, or an additional card's use."""
    return row.kind is Kind.CHARGE or "adicional" in row.description.lower()


def _beyond(
    own: Sequence[Transaction], unmatched: Sequence[Transaction], first: dt.date, last: dt.date
) -> set[dt.date]:
    """The days of unmatched rows before or after all of the user's, if the records stop short.

    A charge or two at one shop may be a fault. More, or a payment, show that the records lack them.
    """
    records_payments = any(row.kind is Kind.PAYMENT for row in own)
    sides = [r for r in unmatched if r.date < first], [r for r in unmatched if r.date > last]

    def stops_short(side: Sequence[Transaction]) -> bool:
        charges = [row for row in side if row.kind not in CREDITS]
        has_payment = records_payments and len(charges) < len(side)
        is_one_shop = all(same_shop(charges[0], other) for other in charges)
        return len(side) > _MOST_STRAYS or has_payment or not is_one_shop

    return {row.date for side in filter(stops_short, sides) for row in side}
