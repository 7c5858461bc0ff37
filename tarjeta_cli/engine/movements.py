"""A cycle's movements, applied to the ledger one by one."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal

from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.fees import charge_as_given, charge_cash_fee, charge_itf
from tarjeta_cli.engine.ledger import Item, Ledger
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.statement import Allocation
from tarjeta_cli.model.transaction import CLAIMS, Kind, Transaction

_RANKS = {kind: rank for rank, kind in enumerate(Kind)}
# Looking a member up on its enum is slow, and these are wanted for every row.
_PURCHASE, _REFUND = Kind.PURCHASE, Kind.REFUND
_SETTLING = frozenset({Kind.PAYMENT, Kind.REFUND})
_IN_CUOTAS = {
    Kind.PURCHASE: "cuotas",
    Kind.CASH: "cash_cuotas",
    Kind.LOAN: "loan",
    Kind.DEBT_TRANSFER: "loan",
}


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
    """The plan that a purchase, a withdrawal or a loan belongs to."""
    return _IN_CUOTAS[row.kind] if row.cuotas or row.kind is Kind.LOAN else row.kind.value


def refunded_purchases(movements: Sequence[Transaction]) -> dict[int, int]:
    """For each refund that undoes a purchase of the same cycle, the place of that purchase."""
    amounts = {row.amount for row in movements if row.kind is _REFUND}
    waiting: defaultdict[Decimal, list[int]] = defaultdict(list)
    pairs = {}
    for index, row in enumerate(movements if amounts else ()):
        if row.kind is _PURCHASE and not row.cuotas and row.amount in amounts:
            waiting[row.amount].append(index)
        elif row.kind is _REFUND and waiting[row.amount]:
            pairs[index] = waiting[row.amount].pop()
    return pairs


def paid_in_time(movements: Sequence[Transaction], terms: Terms) -> Decimal:
    """What was paid or refunded of the previous statement by its deadline."""
    deadline, undone = terms.previous.deadline, refunded_purchases(movements)
    return total(
        row.amount
        for index, row in enumerate(movements)
        if row.kind in _SETTLING and row.date <= deadline and index not in undone
    )


def apply_movements(
    movements: Sequence[Transaction], ledger: Ledger, bill: Bill, terms: Terms
) -> None:
    undone = refunded_purchases(movements)
    lots: dict[int, Item] = {}
    for index, row in enumerate(movements):
        if row.kind is _PURCHASE and not row.cuotas:
            bill.figures["purchases"] += row.amount
            lots[index] = ledger.use("purchase", row.amount, row.date, row.tea)
        elif row.kind in _IN_CUOTAS:
            _borrow(row, ledger, bill, terms)
        elif row.kind is _REFUND:
            _refund(row, lots.get(undone.get(index, -1)), ledger, bill)
        elif row.kind is Kind.CHARGE:
            charge_as_given(row, bill)
        else:
            bill.figures["payments"] += row.amount
            rest = _prepay(row, ledger, bill, terms) if row.kind is Kind.PREPAYMENT else row.amount
            ledger.pay(row.date, rest)
            charge_itf(row, bill, terms)
    bill.figures["paid_ahead"] = ledger.paid_ahead


def _borrow(row: Transaction, ledger: Ledger, bill: Bill, terms: Terms) -> None:
    """Cash, or any use in cuotas."""
    name = plan_name(row)
    if row.kind is not _PURCHASE:
        charge_cash_fee(row, name, bill, terms)
        charge_itf(row, bill, terms)
    if name == "cash":
        bill.figures["cash"] += row.amount
        ledger.use(name, row.amount, row.date, row.tea)
    else:
        _start_plan(row, name, ledger, bill, terms)


def _start_plan(row: Transaction, name: str, ledger: Ledger, bill: Bill, terms: Terms) -> None:
    most = terms.profile.cuotas.most
    if not row.cuotas:
        raise InputError.of(
            _("A loan is paid in cuotas, and this one has none."),
            _("Give their number in the cuotas column."),
            row.source,
        )
    if row.cuotas > most:
        raise InputError.of(
            _(
                "This issuer allows at most {most} cuotas, not {cuotas}.",
                most=most,
                cuotas=row.cuotas,
            ),
            _("Correct the row, or raise cuotas.most in the card file."),
            row.source,
        )
    tea = terms.rules.rate(name, row.date, terms.currency) if row.tea is None else row.tea
    first_cycle = max(terms.calendar.first_cuota_cycle(row.date, row.booked), terms.cycle)
    plan = terms.planner.start(name, row.date, row.amount, row.cuotas, tea, first_cycle)
    ledger.plans.append(plan._replace(description=row.description, own_rate=row.tea is not None))
    _note_capitalized(plan.amount, plan.capitalized, bill)


def _note_capitalized(amount: Decimal, capitalized: Decimal, bill: Bill) -> None:
    if capitalized:
        bill.figures["capitalized_interest"] += capitalized
        bill.note("capitalized_interest", "capitalized", capitalized, capital=amount)


def _refund(row: Transaction, purchase: Item | None, ledger: Ledger, bill: Bill) -> None:
    """It goes to the purchases' capital, and only what is left follows the payment order."""
    bill.figures["refunds"] += row.amount
    bill.figures["purchases"] -= row.amount
    left = row.amount - (purchase.lower(row.date, row.amount) if purchase else ZERO)
    if row.cuotas:
        left = ledger.lower(("cuotas", "future_capital"), row.date, left)
    for concept in ("capital", "minimum_capital", "unbilled"):
        left = ledger.lower(("purchase", concept), row.date, left)
    ledger.pay(row.date, left, record=False)


def _prepay(row: Transaction, ledger: Ledger, bill: Bill, terms: Terms) -> Decimal:
    """It goes to the dearest plan first. Returns what no plan took."""
    left, shorter = row.amount, terms.profile.cuotas.prepayment == "shorter_term"
    for index, plan in sorted(enumerate(ledger.plans), key=lambda entry: -entry[1].tea):
        if left and plan.balance:
            anew, taken = terms.planner.prepay(plan, row.date, left, row.cuotas, shorter=shorter)
            if taken:
                ledger.plans[index], left = anew, left - taken
                ledger.allocations.append(
                    Allocation(row.date, plan.name, "prepayment", False, taken)
                )
                ledger.paid_ahead += taken
                _note_capitalized(anew.amount, anew.capitalized, bill)
    return left
