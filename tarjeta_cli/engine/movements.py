"""A cycle's movements, applied to the ledger one by one."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import cached_property
from typing import assert_never

from tarjeta_cli.engine import plan_events
from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.fees import charge_as_given, charge_cash_fee, charge_itf
from tarjeta_cli.engine.ledger import Item, Ledger
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.transaction import CLAIMS, Kind, Topic, Transaction
from tarjeta_cli.model.working import Event

_RANKS = {kind: rank for rank, kind in enumerate(Kind)}
# Looking a member up on its enum is slow, and this one is wanted for every row.
_PURCHASE = Kind.PURCHASE
_PLANS_IN_CUOTAS = {Kind.PURCHASE: "cuotas", Kind.CASH: "cash_cuotas", Kind.RESCHEDULE: "cuotas"}


def in_order(transactions: Iterable[Transaction]) -> list[Transaction]:
    """By day and kind, then by content, so that the order of a file's rows changes nothing."""
    return sorted(
        (row for row in transactions if row.kind not in CLAIMS),
        key=lambda row: (
            row.date,
            _RANKS[row.kind],
            row.amount,
            row.cuotas,
            -1 if row.tea is None else row.tea,
            row.description,
            row.channel,
        ),
    )


def plan_name(row: Transaction) -> str:
    """The plan that a use of the card belongs to."""
    if row.cuotas or row.kind is Kind.LOAN:
        return _PLANS_IN_CUOTAS.get(row.kind, "loan")
    return "purchase" if row.kind is _PURCHASE else "cash"


def _undone(rows: Sequence[Transaction], kind: Kind, by: Kind) -> dict[int, int]:
    """For each row that undoes an earlier one of the same cycle, the place of that one."""
    amounts = {row.amount for row in rows if row.kind is by}
    waiting: defaultdict[Decimal, list[int]] = defaultdict(list)
    pairs: dict[int, int] = {}
    if not amounts:
        return pairs
    for index, row in enumerate(rows):
        if row.kind is kind and not row.cuotas and row.amount in amounts:
            waiting[row.amount].append(index)
        elif row.kind is by and waiting[row.amount]:
            pairs[index] = waiting[row.amount].pop()
    return pairs


class Movements:
    """One currency's rows. `reversed_at_closing` is credit that waits for the closing's charges."""

    def __init__(
        self, rows: Sequence[Transaction], ledger: Ledger, bill: Bill, terms: Terms
    ) -> None:
        self.ledger, self.bill, self.terms = ledger, bill, terms
        self.events = terms.profile.events
        self.rows = self._without_returned(rows)
        self.reversed_at_closing = ZERO
        self._refunded = _undone(self.rows, _PURCHASE, Kind.REFUND)
        self._lots: dict[int, Item] = {}

    def _without_returned(self, rows: Sequence[Transaction]) -> Sequence[Transaction]:
        pairs = _undone(rows, Kind.PAYMENT, Kind.RETURNED_PAYMENT)
        if pairs:
            self._rests_on("returned_payment")
        if not pairs or self.events.returned_payment == "new_debt":
            return rows
        self.bill.working[Figure.PAYMENTS] += (Event(rows[index]) for index in pairs)
        gone = {*pairs, *pairs.values()}
        return [row for index, row in enumerate(rows) if index not in gone]

    def paid_in_time(self) -> Decimal:
        """What was paid or credited of the previous statement by its deadline."""
        deadline = self.terms.previous.deadline
        return total(
            self._toward_last_statement(row)
            for index, row in enumerate(self.rows)
            if row.kind is not _PURCHASE and row.date <= deadline and index not in self._refunded
        )

    def _toward_last_statement(self, row: Transaction) -> Decimal:
        events = self.events
        match row.kind:
            case Kind.PAYMENT:
                return row.amount
            case Kind.RETURNED_PAYMENT:
                return -row.amount
            case Kind.REFUND if events.refund != "outside_grace":
                annulled = plan_events.annulled_by(row, self.ledger, self.terms)
                return max(row.amount - (annulled.capital if annulled else ZERO), ZERO)
            case Kind.REVERSAL if events.reversal != "at_closing":
                return row.amount
            case Kind.TO_CUOTAS | Kind.RESCHEDULE if events.moved_debt == "counts_as_paid":
                return row.amount
        return ZERO

    def apply(self) -> None:
        ledger, purchases = self.ledger, ZERO
        for index, row in enumerate(self.rows):
            if row.kind is _PURCHASE and not row.cuotas:
                purchases += row.amount
                self._lots[index] = ledger.use("purchase", row.amount, row.date, row.tea)
            else:
                self._apply(row, self._lots.get(self._refunded.get(index, -1)))
        self.bill.figures[Figure.PURCHASES] += purchases
        self.bill.figures[Figure.PAID_AHEAD] = ledger.paid_ahead

    def _apply(self, row: Transaction, refunded: Item | None) -> None:
        ledger, bill, terms = self.ledger, self.bill, self.terms
        match row.kind:
            case Kind.PURCHASE | Kind.CASH | Kind.LOAN | Kind.DEBT_TRANSFER:
                self._borrow(row)
            case Kind.CHARGE:
                charge_as_given(row, bill)
            case Kind.REFUND:
                self._refund(row, refunded)
            case Kind.REVERSAL:
                self._reverse(row)
            case Kind.TO_CUOTAS:
                self._count(Figure.MOVED_TO_CUOTAS, Event(row), "moved_debt")
                self._lower_purchases(row, row.amount)
            case Kind.PAYMENT:
                self._pay(row, row.amount)
            case Kind.RETURNED_PAYMENT:
                bill.figures[Figure.PAYMENTS] -= row.amount
                bill.note(Figure.PAYMENTS, Event(row))
                ledger.use("purchase", row.amount, row.date, None)
            case Kind.PREPAYMENT | Kind.PLAN_CANCELLATION:
                self._pay(row, plan_events.prepay(row, ledger, bill, terms))
            case Kind.RESCHEDULE:
                self._rests_on("moved_debt")
                plan_events.reschedule(row, ledger, bill)
                plan_events.start_plan(row, plan_name(row), ledger, bill, terms)
            case Kind.INTEREST | Kind.INSURANCE | Kind.FEE | Kind.PENALTY | Kind.TAX | Kind.CUOTA:
                pass  # The bank's own charges are checked against ours, and never added to them.
            case _:
                assert_never(row.kind)

    def _rests_on(self, event: str) -> None:
        self.bill.rests_on(Figure.INTEREST, f"events.{event}")

    def _count(self, figure: Figure, event: Event, rule: str) -> None:
        self.bill.figures[figure] += event.row.amount
        self.bill.note(figure, event)
        self._rests_on(rule)

    @cached_property
    def _cash_fees_are_given(self) -> bool:
        """Whether each withdrawal's fee has a row of its own, so that no price is needed."""
        fees = sum(row.kind is Kind.CHARGE and row.topic is Topic.CASH_FEE for row in self.rows)
        return fees >= sum(row.kind is Kind.CASH for row in self.rows)

    def _borrow(self, row: Transaction) -> None:
        """Cash, or any use in cuotas. A compra de deuda is no withdrawal, so it has no fee."""
        name, bill = plan_name(row), self.bill
        if row.kind in (Kind.CASH, Kind.LOAN):
            charge_cash_fee(row, name, bill, self.terms, is_given=self._cash_fees_are_given)
        if row.kind is not _PURCHASE:
            charge_itf(row, bill, self.terms)
        if row.kind is Kind.DEBT_TRANSFER:
            bill.note(row.figure, Event(row))
        if name == "cash":
            bill.figures[Figure.CASH] += row.amount
            self.ledger.use(name, row.amount, row.date, row.tea)
        else:
            plan_events.start_plan(row, name, self.ledger, bill, self.terms)

    def _pay(self, row: Transaction, for_the_debt: Decimal) -> None:
        self.bill.figures[Figure.PAYMENTS] += row.amount
        if row.exchange_rate:
            self.bill.note(Figure.PAYMENTS, Event(row))
        self.ledger.pay(row.date, for_the_debt)
        charge_itf(row, self.bill, self.terms)

    def _refund(self, row: Transaction, purchase: Item | None) -> None:
        ledger, bill = self.ledger, self.bill
        bill.figures[Figure.REFUNDS] += row.amount
        bill.figures[Figure.PURCHASES] -= row.amount
        self._rests_on("refund")
        bill.rests_on(Figure.INTEREST, "revolving.refunds_lower_interest")
        left = row.amount
        if purchase is None:
            left -= plan_events.refund_plan(row, ledger, bill, self.terms)
        if not self.terms.profile.revolving.refunds_lower_interest:
            row = row._replace(date=self.terms.closing + DAY)
        if self.events.refund == "as_payment":
            ledger.pay(row.date, left, record=False)
        else:
            self._lower_purchases(row, left - (purchase.lower(row.date, left) if purchase else 0))

    def _lower_purchases(self, row: Transaction, left: Decimal) -> None:
        """It goes to the purchases' capital, and only what is left follows the payment order."""
        for concept in ("capital", "minimum_capital", "excess", "unbilled"):
            left = self.ledger.lower(("purchase", concept), row.date, left)
        self.ledger.pay(row.date, left, record=False)

    def _reverse(self, row: Transaction) -> None:
        self._count(Figure.REVERSALS, Event(row), "reversal")
        match self.events.reversal:
            case "at_closing":
                self.reversed_at_closing += row.amount
            case "lowers_charge":
                left = self.ledger.lower_charges(row.date, row.amount)
                self.ledger.pay(row.date, left, record=False)
            case "as_payment":
                self.ledger.pay(row.date, row.amount, record=False)
