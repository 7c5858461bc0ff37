"""What to pay on a day. Each amount comes from closing the next cycle with that payment in it."""

import datetime as dt
from collections.abc import Iterable, Iterator
from decimal import Decimal
from functools import reduce
from itertools import chain

from tarjeta_cli.audit.month import Month, Run
from tarjeta_cli.audit.run import Judgement
from tarjeta_cli.engine.account import Account
from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.history import History
from tarjeta_cli.engine.ledger import Ledger
from tarjeta_cli.engine.movements import Movements, in_order
from tarjeta_cli.i18n import Text, _
from tarjeta_cli.jobs import has_claims, judged, within_reason
from tarjeta_cli.jobs.debt import movements_of
from tarjeta_cli.jobs.outlook import BY_THE_DAY, Course, Origin, State
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Audit, Range
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.needs import Missing, Need
from tarjeta_cli.model.quote import Outlook, Quote
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.model.working import Priced
from tarjeta_cli.read.events import lacks_exchange_rate

_PAYING = {Kind.PAYMENT: 1, Kind.RETURNED_PAYMENT: -1}
_OF_PLANS = (Figure.TOTAL_DEBT, Figure.DEBT_TO_TERM, Figure.CUOTA_CAPITAL)
_OF_THE_CLOSING = ("membership", "paper_statement")


def quotes(
    history: History, day: dt.date, pay: Decimal = ZERO, pay_in: str | None = None
) -> tuple[list[Quote], list[Text]]:
    """One for each currency, and notices. `pay` is in the first with a debt, unless `pay_in`."""
    with within_reason():
        judgement = judged(history) if has_claims(history) else Judgement(Audit(()), ())
        cycle = history.calendar.cycle_of(day + DAY) - 1
        quoters = [
            _Quoter(Course(history, judgement, origin, currency), cycle, day)
            for currency, origin in _origins(history, judgement, cycle, day).items()
        ]
        owing = (quoter.currency for quoter in quoters if quoter.to_cancel != Range.of(ZERO))
        pay_in = pay_in or next(owing, quoters[0].currency)
        if pay and pay_in not in (quoter.currency for quoter in quoters):
            raise InputError.of(
                _("The card has no balance in {currency}.", currency=pay_in),
                _("Give --pay in the currency of the debt."),
            )
        found = [quoter.quote(pay if quoter.currency == pay_in else ZERO) for quoter in quoters]
    notices = [notice for quoter in quoters for notice in quoter.notices()]
    if any(amount for amount in judgement.audit.overcharge.values()):
        notices.append(_("These amounts include the overcharge that “tarjeta check” finds."))
    return found, notices


def _origins(history: History, judgement: Judgement, cycle: int, day: dt.date) -> dict[str, Origin]:
    """By currency, the card's own first: the last closing up to `cycle` that is known."""
    origins: dict[str, Origin] = {}
    first = history.first
    if first is not None and first <= cycle + 1:
        for number in range(first, cycle + 2):
            rows = (row for row in history.rows.get(number, ()) if row.booked <= day)
            origins |= {row.currency: Origin(first - 1, Account()) for row in rows}
        for currency, account in history.opening_accounts().items():
            origins[currency] = Origin(first - 1, account)
    for standing, checked in zip(judgement.standings, judgement.audit.statements, strict=True):
        if standing.draft.month.actual and standing.terms.cycle <= cycle:
            origin = Origin(standing.terms.cycle, standing.account, standing, checked)
            origins[standing.terms.currency] = origin
    if not origins:
        raise InputError.of(
            _("The files have no statement and no movement up to {day}.", day=day),
            _("Add them, or give a later --date."),
        )
    home = history.card.rules.profile.currency
    return dict(sorted(origins.items(), key=lambda entry: (entry[0] != home, entry[0])))


class _Quoter:
    """One currency. `cycle` is the last that has closed on `day`, and `month` the one running."""

    def __init__(self, course: Course, cycle: int, day: dt.date) -> None:
        self.course, self.day, self.currency = course, day, course.currency
        self._refuse_unknown_debt()
        *self.unprinted, self.month = (
            course.month(number, self._rows(number))
            for number in range(course.origin.cycle + 1, cycle + 2)
        )
        self.closed = self.month.terms.previous
        # A payment of something, on any day, consults every rule that a payment can.
        self.states = course.states(self.unprinted, self._paying(Decimal(1), day))
        self.paid = total(r.amount * _PAYING.get(r.kind, 0) for r in self.month.rows)
        self.cancelling_is_open = self._has_unknown_plans()
        if self.cancelling_is_open:
            course.needs[Missing.CUOTA_TABLE] = None
        self.to_cancel = self._of_debt(a for state in self.states for a in self._to_cancel(state))
        if self.cancelling_is_open:
            self.to_cancel = self.to_cancel._replace(high=None)

    def _refuse_unknown_debt(self) -> None:
        draft = self.course.origin.standing.draft if self.course.origin.standing else None
        if draft and Figure.FULL_PAYMENT in draft.unsettled.keys() - draft.month.billed.keys():
            raise InputError.of(
                _("The last statement's figures don't say how much is owed."),
                _("Add its pago del mes and its pago mínimo."),
                draft.month.actual.source if draft.month.actual else None,
            )

    def _rows(self, cycle: int) -> list[Transaction]:
        rows = movements_of(self.course.history, cycle, self.currency)
        return in_order(row for row in rows if row.booked <= self.day)

    def _has_unknown_plans(self) -> bool:
        standing, checked = self.course.origin.standing, self.course.origin.checked
        if standing is None or checked is None:
            return False
        unexplained = standing.draft.unknown_plans and standing.draft.run.gap(Figure.CUOTAS) > 0
        return unexplained or any(
            entry.need is Missing.CUOTA_TABLE and entry.field in _OF_PLANS
            for entry in checked.unverified
        )

    def quote(self, pay: Decimal) -> Quote:
        in_full = self._of_debt(map(self._left_of_total, self.states))
        minimum = self._of_debt(map(self._left_of_minimum, self.states))
        # Where it is only bounded, the least that is sure to be enough.
        enough = [amount.high for amount in (minimum, in_full) if amount.high]
        payments = sorted({pay, *enough} - {ZERO})
        asked = self._outlook(pay, self.day)
        options = tuple(self._on_both_days(payment, in_full) for payment in payments)
        ranges = [minimum, in_full, self.to_cancel]
        for outlook in chain([asked], *options):
            ranges += (outlook.interest, outlook.mora)
        is_bounded = not all(amount.is_point for amount in ranges)
        return Quote(
            currency=self.currency,
            day=self.day,
            closing_date=self.closed.closing,
            due_date=self.closed.due,
            deadline=self.closed.deadline,
            next_closing=self.month.terms.closing,
            is_printed=not self.unprinted,
            is_in_arrears=all(map(self._is_in_arrears, self.states)),
            paid=self.paid,
            to_avoid_mora=minimum,
            to_avoid_interest=in_full,
            to_cancel=self.to_cancel,
            asked=asked,
            options=options,
            needs=self._needs() if is_bounded else (),
        )

    def _needs(self) -> tuple[Need, ...]:
        standing = self.course.origin.standing
        needs = [standing.draft.month.need if standing else None, *self.course.needs]
        return tuple(dict.fromkeys(need for need in needs if need is not None)) or (Missing.METHOD,)

    def _on_both_days(self, payment: Decimal, in_full: Range) -> tuple[Outlook, ...]:
        is_all = in_full.high is not None and payment >= in_full.high
        last = self.closed.deadline if is_all else self.closed.due
        days = [self.day, last] if self.day < last else [self.day]
        return tuple(self._outlook(payment, day) for day in days)

    def _of_debt(self, amounts: Iterable[Decimal]) -> Range:
        span = Range.of(*(max(amount, ZERO) for amount in amounts))
        return span._replace(high=None) if self.course.is_open else span

    def _left_of_total(self, state: State) -> Decimal:
        terms = self.month.terms._replace(rules=self.month.rules(state.method))
        ledger, bill = Ledger(state.account, terms), Bill(terms.closing)
        in_time = Movements(self.month.rows, ledger, bill, terms).paid_in_time()
        late = (row for row in self.month.rows if row.date > self.closed.deadline)
        paid_late = total(row.amount * _PAYING.get(row.kind, 0) for row in late)
        return state.account.full_payment - in_time - paid_late

    def _is_in_arrears(self, state: State) -> bool:
        return state.run is not None and state.run.statement.figures[Figure.OVERDUE] > self.paid

    def _left_of_minimum(self, state: State) -> Decimal:
        minimum = total(debt.amount for debt in state.account.debts if debt.due)
        if state.run:
            minimum = state.run.statement.figures[Figure.MINIMUM_PAYMENT]
        return min(minimum - self.paid, self._left_of_total(state))

    def _row(self, kind: Kind, amount: Decimal, day: dt.date) -> Transaction:
        """On the day of a closing, it counts in the cycle that follows."""
        return Transaction(max(day, self.month.terms.start), kind, amount, self.currency)

    def _paying(self, amount: Decimal, day: dt.date) -> Month:
        return self.month.with_rows([self._row(Kind.PAYMENT, amount, day)] if amount else [])

    def _outlook(self, payment: Decimal, day: dt.date) -> Outlook:
        month = self._paying(payment, day)
        all_ends = [self.course.ends(month, state) for state in self.states]
        for ends in all_ends:
            self.course.note(ends)
        interest = reduce(Range.joined, (ends.bounds[Figure.INTEREST] for ends in all_ends))
        late = (e.bounds[Figure.MORATORY_INTEREST].plus(e.bounds[Figure.PENALTY]) for e in all_ends)
        if self.course.is_open:
            interest = interest._replace(high=None)
        return Outlook(payment, day, interest, reduce(Range.joined, late))

    def _to_cancel(self, state: State) -> Iterator[Decimal]:
        """Pay more than enough, and take off what comes back as a credit."""
        idle = self.month.run(state.account, state.method).statement.figures
        ample = max(idle[Figure.TOTAL_DEBT] + idle[Figure.INTEREST], ZERO) + 1
        month = self._cancelling(ample, ample)
        first = month.run(state.account, state.method)
        paid = 2 * ample
        if idle[Figure.VALUE_MAINTENANCE] and (enough := paid + _owed(first)) > 0:
            # Again with just enough, since a credit balance would slide with the córdoba too.
            on_plans = first.statement.figures[Figure.PAID_AHEAD] - idle[Figure.PAID_AHEAD]
            month, paid = self._cancelling(on_plans, max(enough - on_plans, ZERO)), enough
        ends = self.course.ends(month, state)
        self.course.note(ends)
        if any(ends.bounds[figure].high is None for figure in BY_THE_DAY):
            self.cancelling_is_open = True
        yield from (paid + _owed(run) for run in ends.runs)

    def _cancelling(self, on_plans: Decimal, on_the_rest: Decimal) -> Month:
        """The plans go first, so that no spare amount is taken as paying their cuotas ahead."""
        rows = [
            *self.month.rows,
            self._row(Kind.PLAN_CANCELLATION, on_plans, self.day),
            self._row(Kind.PAYMENT, on_the_rest, self.day),
        ]
        return self.month._replace(rows=rows).setting({"itf.in_debt": False})

    def notices(self) -> Iterator[Text]:
        for month in (*self.unprinted, self.month):
            for row in month.rows:
                if lacks_exchange_rate(row, month.terms.profile):
                    yield _(
                        "“{description}” is counted in its own currency. If it paid the other's "
                        "debt, add its exchange rate to its description, as in “T.C. 3.75”.",
                        description=row.description,
                    )
        missed = (
            month.terms.previous.due
            for month in (*self.unprinted, self.month)
            if month.terms.previous.due < self.day
            and not any(row.kind is Kind.PAYMENT for row in month.rows)
            and (
                month.terms.cycle - 1 > self.course.origin.cycle or self.course.origin.account.debts
            )
        )
        is_unpaid = all(self._left_of_minimum(state) > 0 for state in self.states)
        if is_unpaid and (due := next(missed, None)):
            yield _(
                "No payment is on record for {due}, so the debt is taken as overdue. If you paid, "
                "add the payment or the latest statement. For an earlier day, give --date.",
                due=due,
            )


def _owed(run: Run) -> Decimal:
    """Without what only the closing itself brings, which is not owed before it."""
    figures, fees = run.statement.figures, run.statement.working.get(Figure.FEES, ())
    periodic = (s.amount for s in fees if isinstance(s, Priced) and s.concept in _OF_THE_CLOSING)
    return figures[Figure.TOTAL_DEBT] - figures[Figure.INSURANCE] - total(periodic)
