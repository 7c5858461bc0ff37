"""Every cycle in order, each from what the one before it left, or from bounds if that is lost."""

import datetime as dt
from collections.abc import Iterator, Sequence
from decimal import Decimal

from tarjeta_cli.audit.candidates import Settings, is_event
from tarjeta_cli.audit.evidence import Evidence
from tarjeta_cli.audit.law.charges import forbidding
from tarjeta_cli.audit.month import INTERESTS, Beside, Month, is_unknown, stand_in_rates
from tarjeta_cli.audit.past import possible_pasts, with_cash
from tarjeta_cli.audit.reading.draft import FULL, MINIMUM, Draft, Mismatch
from tarjeta_cli.audit.reading.flows import (
    FLOWS,
    put_back_rows,
    reconcile_flows,
    take_out_rows_by_the_total,
)
from tarjeta_cli.audit.reading.lane import Lane, hand_on, opened
from tarjeta_cli.audit.reading.plans import read_plans
from tarjeta_cli.audit.reading.totals import ADJUSTMENT, PREVIOUS, read_totals
from tarjeta_cli.audit.slips import is_slip
from tarjeta_cli.engine.account import Account
from tarjeta_cli.engine.line import credit_lines
from tarjeta_cli.engine.movements import in_order
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.errors import InputError, MissingValueError
from tarjeta_cli.model.figures import FACTS, SIDE_CHARGES, Figure, Figures, Role
from tarjeta_cli.model.finding import Question, Subject
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.needs import (
    EarlierHistory,
    Missing,
    Need,
    PreviousStatement,
)
from tarjeta_cli.model.transaction import CREDITS, Kind, Topic, Transaction

# The engine takes the bank's word for these, and works out the others.
_ADOPTED = {
    *(f for f, facts in FACTS.items() if facts.role in (Role.CARRIED, Role.CHARGE, Role.DEMAND)),
    FULL,
    MINIMUM,
} - {Figure.OVERDUE}
_SATURDAY = 5


class Walk:
    """`failures` are the closings that nothing printed, and that a missing value keeps unknown."""

    def __init__(self, evidence: Evidence, method: Settings) -> None:
        self.evidence, self.method = evidence, method
        self.lanes: dict[str, Lane] = {}
        self.failures: dict[dt.date, InputError] = {}
        self.from_zero = evidence.records.has_own and evidence.history.after is None

    def drafts(self, last: int | None) -> Iterator[Draft]:
        history, records = self.evidence.history, self.evidence.records
        printed = [cycle for cycle, statements in self.evidence.printed.items() if statements]
        if last is None and not printed:
            return
        end, first = max(printed) if last is None else last, history.first
        if self.from_zero and end >= records.covered.start:
            first = records.covered.start
        for cycle in range(
            min([*printed, *([] if first is None else [first])], default=end), end + 1
        ):
            if cycle - 1 == history.after:
                accounts = history.opening_accounts()
                self.lanes = {
                    o.printed.currency: opened(o, accounts[o.printed.currency])
                    for o in history.card.openings
                }
            yield from self._read_cycle(cycle, has_history=first is not None and cycle >= first)

    def _read_cycle(self, cycle: int, *, has_history: bool) -> list[Draft]:
        """The card's own currency comes last: its late fee and its line count the other's debt."""
        evidence, home = self.evidence, self.evidence.history.card.rules.profile.currency
        used = {*self.lanes, *evidence.printed.get(cycle, ())}
        used |= {currency for number, currency in evidence.records.rows if number == cycle}
        drafts: list[Draft] = []
        for currency in sorted(used or {home}, key=lambda currency: (currency == home, currency)):
            terms = evidence.history.terms(cycle, currency)
            if currency not in self.lanes:
                self.lanes[currency] = Lane(Account() if has_history else None)
            beside = _beside(drafts[0]) if drafts else self._provisional(terms, home)
            if draft := self._read(self.lanes[currency], terms, beside):
                drafts.append(draft)
        return drafts[::-1]

    def _provisional(self, terms: Terms, home: str) -> Beside | None:
        """The card's own currency before it is read: its debt is all that the other looks at."""
        actual = self.evidence.statement(terms._replace(currency=home))
        looks_at_it = terms.currency != home and terms.profile.minimum.over_line == "before_share"
        if not (actual and looks_at_it):
            return None
        figures = actual.figures
        used = figures.get(Figure.CAPITAL_USED, actual.owed) + figures.get(
            Figure.CUOTA_CAPITAL, ZERO
        )
        return Beside(
            home, Account(), [Transaction(terms.closing, Kind.PURCHASE, max(used, ZERO), home)], {}
        )

    def _read(self, lane: Lane, terms: Terms, beside: Beside | None) -> Draft | None:
        records, actual = self.evidence.records, self.evidence.statement(terms)
        place = terms.cycle, terms.currency
        listed = records.listed(*place)
        rows = in_order([*records.rows.get(place, ()), *([] if listed else lane.waiting)])
        keeps_records = records.has_own or self.evidence.history.after is not None
        if actual is None and not (lane.account and (rows or keeps_records)):
            lane.account, lane.last, lane.exact, lane.unknown_plans = None, None, False, True
            return None
        billed = _adopted(actual, rows) if actual else {}
        if beside and _lacks_its_line(terms._replace(currency=beside.currency)):
            beside = None
        stand_ins = dict(_stand_ins(terms, actual))
        settings = {**stand_ins, **lane.settings}
        month = Month(terms, actual, rows, billed, settings, beside=beside)
        month = month._replace(due_may_move=_due_may_move(terms, self.evidence))
        draft = self._start(month, lane)
        if actual is None:
            self._note_failure(draft)
        else:
            draft = self._reconcile(draft, lane, listed=listed)
        hand_on(draft, lane)
        # One total is too little to bind how later events bear interest.
        shown = draft.month.settings.items()
        lane.settings = {k: v for k, v in shown if k not in stand_ins and not is_event(k)}
        return draft

    def _start(self, month: Month, lane: Lane) -> Draft:
        """From the last month's state, unless that is unknown or the statement belies it."""
        account, printed = lane.account, month.printed.get(PREVIOUS)
        if account and (lane.exact or month.actual is None):
            if lane.cash:
                account = with_cash(account, lane.cash.low, month.before(self.method))
            chained = month._replace(cash=lane.cash, held_back=lane.held_back, need=lane.need)
            draft = self._draft(chained, account, lane)
            draft.cash_is_known = lane.most_cash is None
            if lane.last and _drops_a_credit(draft, printed):
                draft = self._start_alone(month, lane, ZERO)
                lost = Mismatch(PREVIOUS, -account.credit, Subject.LINK, Question.CREDIT_PAID_OUT)
                draft.mismatches.append(lost)
                return draft
            if self._opens_with(draft, printed, lane):
                return draft
        return self._start_alone(month, lane, lane.last and _closed_with(account, printed))

    def _draft(self, month: Month, account: Account, lane: Lane) -> Draft:
        draft = Draft(month, account, self.method, self.evidence.tolerance)
        draft.unknown_plans, draft.has_whole_past = lane.unknown_plans, lane.has_whole_past
        draft.unexplained_before = lane.unexplained + max(-lane.unexplained_cuotas, ZERO)
        first_paid = next((row.amount for row in month.rows if row.kind in CREDITS), None)
        if lane.unexplained_cuotas > 0 and first_paid:
            # How much of those cuotas was interest decides what a part of the minimum paid.
            asked = total(d.amount for d in account.debts if d.due and d.is_revolving_capital)
            is_part = first_paid < total(account.minimums.values())
            draft.unexplained_before += min(asked, first_paid) if is_part else ZERO
        return draft

    def _opens_with(self, draft: Draft, printed: Decimal | None, lane: Lane) -> bool:
        month, own = draft.month, draft.run.statement.own
        if _drops_a_credit(draft, printed):
            return False
        if printed is None or abs(draft.run.gap(PREVIOUS)) <= draft.tolerance:
            return True
        if lane.last is None and not is_slip(printed, own[PREVIOUS]):
            return False
        # The totals may show that only the typing of the previous balance is off.
        carried = month.billing({}, [PREVIOUS])
        if FULL in month.billed and draft.total_holds(run := draft.attempt(carried)):
            draft.take(carried, run)
            draft.mismatch(PREVIOUS, own[PREVIOUS], Subject.LINK, Question.TOTALS_FIT)
            return True
        return False

    def _start_alone(self, month: Month, lane: Lane, closed: Decimal | None) -> Draft:
        """`closed` is what the last statement left, if it was printed."""
        terms, printed = month.terms, month.printed.get(PREVIOUS)
        need: Need = lane.need or PreviousStatement(terms.previous.closing)
        if lane.account and lane.exact and printed is not None and closed is None:
            need = EarlierHistory(terms.previous.closing, printed, lane.account.previous_balance)
        previous = closed if printed is None else printed
        if closed is None:
            lane.unknown_plans = True
        plans = lane.account.plans if lane.account and closed is not None else ()
        month = month._replace(need=need, pasts=[Account(plans=plans)])
        if previous is None:
            month = month.billing({PREVIOUS: ZERO})
        draft = self._draft(_from_balance(month, previous or ZERO, self.method), Account(), lane)
        draft.cash_is_known = not previous
        draft.given |= {ADJUSTMENT, Figure.OVERDUE}
        if closed is None:
            draft.given.add(PREVIOUS)
        elif printed is not None and abs(printed - closed) > draft.tolerance:
            proved = lane.last is not None and lane.last.proved and not draft.is_typed
            question = None if proved else Question.LINK_MISTYPED
            draft.mismatches.append(Mismatch(PREVIOUS, closed, Subject.LINK, question))
        if previous is None:
            draft.unsettled[FULL] = Missing.PREVIOUS_BALANCE
        self.from_zero = False
        return draft

    def _reconcile(self, draft: Draft, lane: Lane, *, listed: bool) -> Draft:
        terms, records = draft.month.terms, self.evidence.records
        recorded = terms.cycle in records.covered and (bool(draft.month.rows) or lane.exact)
        _take_unpriced_fees(draft, self.evidence)
        draft.unknown_plans |= not (listed or recorded)
        read_plans(draft)
        put_back_rows(draft, records.departures.get((terms.cycle, terms.currency), ()))
        reconcile_flows(draft, listed=listed, recorded=recorded)
        may_be_older = lane.unproved and self.from_zero and _shows_earlier_debt(draft)
        if may_be_older and not (
            draft.start.debts and take_out_rows_by_the_total(draft, listed=listed)
        ):
            draft = self._with_earlier_debt(draft)
        if FULL in draft.unsettled:
            _imply_previous_balance(draft, flows_known=listed)
        self._renew_pasts(draft)
        following = self.evidence.statement(terms._replace(cycle=terms.cycle + 1))
        next_opens = following.figures.get(PREVIOUS) if following else None
        read_totals(draft, listed=listed, has_rows=listed or recorded, next_opens=next_opens)
        self._renew_pasts(draft)
        if (
            not (listed or recorded)
            and FULL not in draft.month.printed
            and draft.unprinted(FLOWS[:2])
        ):
            draft.take(draft.month.leaving_open([*INTERESTS, *SIDE_CHARGES], Missing.MOVEMENTS))
        lane.unproved = False
        draft.month = draft.month._replace(
            has_rows=listed or recorded, may_owe_more=self._may_owe_more(draft)
        )
        return draft

    def _may_owe_more(self, draft: Draft) -> bool:
        month, terms = draft.month, draft.month.terms
        if month.billed.get(Figure.CUOTAS):
            return True  # A running plan is a debt, even beside a larger credit.
        if draft.unknown_plans and (
            month.billed.get(Figure.CUOTAS) != 0 or month.undated or draft.spare > 0
        ):
            return True
        insurance, key = terms.profile.insurance, "insurance.counts_other_currency"
        if insurance is None or not (
            insurance.both_currencies or terms.rules.value(key) or is_unknown(key, terms)
        ):
            return False
        others = {*self.lanes, *self.evidence.printed.get(terms.cycle, ())} - {terms.currency}
        return any(
            month.beside is None or self.lanes.get(other, Lane()).unknown_plans for other in others
        )

    def _with_earlier_debt(self, from_zero: Draft) -> Draft:
        """The same month from an unknown balance, and the question whether there was one."""
        month, run = from_zero.month, from_zero.run
        draft = self._start_alone(month._replace(cash=None, held_back=ZERO), Lane(), None)
        draft.departures, draft.unpriced_fees = from_zero.departures, from_zero.unpriced_fees
        figure = max((f for f in month.billed if f in month.printed), key=run.gap)
        ours = month.billing({}, list(month.billed)).run(from_zero.start, self.method)
        expected = ours.statement.figures[figure]
        draft.mismatches = [Mismatch(figure, expected, Subject.FIGURE, Question.EARLIER_DEBT)]
        return draft

    def _renew_pasts(self, draft: Draft) -> None:
        """They depend on the payments and the adjustment, which may only now be known."""
        month = draft.month
        if month.pasts:
            previous = draft.run.statement.figures[PREVIOUS]
            unexplained = (
                draft.run.gap(FULL) > 0 or draft.unsettled.get(FULL) is Missing.CUOTA_TABLE
            )
            renewed = _from_balance(month, previous, self.method, unexplained=unexplained)
            if renewed.pasts != month.pasts:
                draft.take(renewed)

    def _note_failure(self, draft: Draft) -> None:
        terms = draft.month.terms
        for key in sorted(draft.run.keys(FULL)):
            try:
                if key.startswith("rates.") and key != "rates.moratory":
                    terms.rules.rate(key.removeprefix("rates."), terms.closing, terms.currency)
            except MissingValueError as error:
                self.failures.setdefault(terms.closing, error)


def _drops_a_credit(draft: Draft, printed: Decimal | None) -> bool:
    """A bank may open with 0.00 for a credit, but then its total has that credit."""
    credit = draft.start.credit
    return printed == 0 and bool(credit) and draft.run.gap(FULL) == credit


def _beside(draft: Draft) -> Beside:
    month = draft.month
    rows = in_order([*month.rows, *month.undated])
    return Beside(month.terms.currency, draft.opening, rows, month.billed, month.is_loose)


def _adopted(actual: ActualStatement, rows: Sequence[Transaction]) -> Figures:
    billed = {figure: amount for figure, amount in actual.figures.items() if figure in _ADOPTED}
    for row in rows:
        # An adjustment that holds a reversal of interest would count it twice.
        is_of_interest = row.kind is Kind.REVERSAL and row.reverses is Figure.INTEREST
        if is_of_interest and billed.get(ADJUSTMENT, ZERO) <= -row.amount:
            billed[ADJUSTMENT] += row.amount
    return billed


def _lacks_its_line(terms: Terms) -> bool:
    is_share_of_line = terms.profile.minimum.method == "share_of_line"
    return is_share_of_line and terms.currency not in credit_lines(terms)


def _stand_ins(terms: Terms, actual: ActualStatement | None) -> Iterator[tuple[str, Decimal]]:
    yield from stand_in_rates(terms)
    if actual and _lacks_its_line(terms):
        yield "credit_line", Decimal(10**9)


def _due_may_move(terms: Terms, evidence: Evidence) -> bool:
    before = evidence.printed.get(terms.cycle - 1, {}).values()
    is_printed = any(statement.due_date for statement in before)
    on_weekend = terms.previous.due.weekday() >= _SATURDAY
    return not is_printed and on_weekend and is_unknown("calendar.due_moves", terms)


def _closed_with(account: Account | None, printed: Decimal | None) -> Decimal | None:
    """A bank may carry either of its two totals."""
    if account is None:
        return None
    totals = (account.full_payment, account.full_payment + account.waivable)
    carried = account.previous_balance
    return printed if printed in (*totals, max(carried, ZERO)) else carried


def _from_balance(
    month: Month, previous: Decimal, method: Settings, *, unexplained: bool = False
) -> Month:
    plans, terms = month.pasts[0].plans, month.terms._replace(rules=month.rules(method))
    pasts = possible_pasts(month, previous, terms, unexplained=unexplained)
    return month._replace(pasts=[past._replace(plans=plans) for past in pasts])


def _take_unpriced_fees(draft: Draft, evidence: Evidence) -> None:
    """Fees that the engine doesn't derive count as they stand. Each is judged by its row."""
    month = draft.month
    assert month.actual is not None
    profile, keys = month.terms.profile, draft.run.keys(Figure.FEES)
    priced = {
        Topic.CASH_FEE: profile.fees.cash,
        Topic.MEMBERSHIP: profile.fees.membership,
        Topic.PAPER_STATEMENT: profile.paper_statement and profile.fees.paper_statement,
        Topic.NONE: any(key.startswith(("fees.cash", "fees.paper")) for key in keys),
    }
    accepted = [row.amount for row in month.rows if row.kind is Kind.CHARGE]
    for row in evidence.charges(month.actual, month.terms.cycle):
        if row.figure is not Figure.FEES or row.amount <= 0:
            continue
        if row.amount in accepted:
            accepted.remove(row.amount)
        elif not priced.get(row.topic) or (
            row.topic is not Topic.CASH_FEE and forbidding(row, month.terms)
        ):
            draft.unpriced_fees.append(row)
    if draft.unpriced_fees:
        draft.take(month.with_rows([row._replace(kind=Kind.CHARGE) for row in draft.unpriced_fees]))


def _shows_earlier_debt(draft: Draft) -> bool:
    """The signs are a payment of more than was owed, and a total with more than charges in it."""
    month, run = draft.month, draft.run
    if PREVIOUS in month.printed or (FULL in month.printed and draft.total_holds()):
        return False
    has_more_capital = run.gap(FULL) > 0 and MINIMUM in month.printed and not draft.minimum_holds()
    if has_more_capital and (run.gap(Figure.INTEREST) > 0 or not draft.start.debts):
        return True
    owed, unmet = draft.start.previous_balance, False
    for row in month.rows:
        owed += -row.amount if row.kind in CREDITS else row.amount
        unmet = unmet or (row.kind is Kind.PAYMENT and not draft.start.debts)
    return (unmet or owed < 0) and any(run.gap(figure) > 0 for figure in month.billed)


def _imply_previous_balance(draft: Draft, *, flows_known: bool) -> None:
    month = draft.month
    if FULL in month.billed:
        month = month.billing({PREVIOUS: max(draft.run.gap(FULL), ZERO)})
    if FULL not in month.billed or not (flows_known or Figure.PAYMENTS in month.printed):
        month = month.leaving_open([*INTERESTS, *SIDE_CHARGES], Missing.PREVIOUS_BALANCE)
    draft.take(month)
    draft.cash_is_known = False
