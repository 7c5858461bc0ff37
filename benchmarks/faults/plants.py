"""The bank's faults. Each enters its books, so the totals and the later months carry it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partial

from benchmarks.faults.bank.records import Kind, Movement, Statement
from benchmarks.faults.events import Month
from benchmarks.faults.population import between


@dataclass(frozen=True)
class Plant:
    # Given the right statement, it changes the cycle and says whether the fault fits in it.
    into: Callable[[Month, Statement], bool]
    figure: str  # The figure that it changes.
    # The other fields and the codes by which a finding may name it.
    also_named: tuple[str, ...] = ()
    # The holder's rows no longer agree with the bank's, so later statements are not right either.
    in_movements: bool = False


def _more_interest(amount: Decimal, month: Month, right: Statement) -> bool:
    month.cycle.overcharges = {"interest": amount, "interest_if_total": amount}
    return right.figures["interest"] > 0


def _fourfold_interest(month: Month, right: Statement) -> bool:
    """Of the interest that is due, although the printed figure may be net of a reversal."""
    undone = sum(row.amount for row in month.rows(Kind.REVERSAL) if row.about == "interest")
    if month.bank.card.customs.reversed_interest_is_an_adjustment:
        undone = 0
    figures = ("interest", "interest_if_total")
    month.cycle.overcharges = {name: 3 * (right.figures[name] - undone) for name in figures}
    return right.figures["interest"] > 0


def _wrong_cuota(month: Month, right: Statement) -> bool:
    month.cycle.overcharges = {"cuotas": between(month.chance, 1, 15)}
    return bool(right.cuota_rows)


def _wrong_insurance(month: Month, right: Statement) -> bool:
    month.cycle.overcharges = {"insurance": between(month.chance, 1, 10)}
    return right.figures["insurance"] > 0


def _forbidden_fee(month: Month, right: Statement) -> bool:
    wording = month.chance.choice(("COMISION POR EXCESO DE LINEA", "MANTENIMIENTO DE LINEA"))
    amount = between(month.chance, 10, 45)
    fee = Movement(right.closing, Kind.CHARGE, wording, amount, right.currency, listed_by="bank")
    month.cycle.movements.append(fee)
    return True


def _grace_denied(month: Month, right: Statement) -> bool:
    """A favour that is withheld is no fault, so the payment must be whole and in time."""
    paid = -sum(row.amount for row in month.rows(Kind.PAYMENT) if row.day <= month.last.due)
    month.cycle.denies_grace = True
    return paid >= month.last.figures["full_payment"] > 0


def _lost_payment(month: Month, right: Statement) -> bool:
    rows = month.cycle.movements
    # One of the cycle's last days may fairly be left for the next statement.
    paid = [row for row in month.rows(Kind.PAYMENT) if (right.closing - row.day).days > 3]
    if not paid or paid[0].listed_by != "both":
        return False
    rows[rows.index(paid[0])] = replace(paid[0], listed_by="holder")
    return True


def _duplicate_charge(month: Month, right: Statement) -> bool:
    bought = month.rows(Kind.PURCHASE)
    if bought:
        month.cycle.movements.append(replace(month.chance.choice(bought), listed_by="bank"))
    return bool(bought)


_INTEREST = ("interest_if_total", "interest_adjustment")
INTEREST_PLANTS = {
    **{
        f"interest+{size}": Plant(partial(_more_interest, Decimal(size)), "interest", _INTEREST)
        for size in ("0.10", "1.00", "10.00", "100.00")
    },
    "interest*4": Plant(_fourfold_interest, "interest", _INTEREST),
}
OTHER_PLANTS = {
    "cuota": Plant(_wrong_cuota, "cuotas", ("cuota", "cuota_interest", "cuota_rows")),
    "insurance": Plant(_wrong_insurance, "insurance"),
    "fee": Plant(_forbidden_fee, "fees", ("forbidden_fee",)),
    "grace_denied": Plant(_grace_denied, "interest", _INTEREST),
    "lost_payment": Plant(_lost_payment, "payments", ("payment_missing",), in_movements=True),
    "duplicate_charge": Plant(
        _duplicate_charge, "purchases", ("duplicate_charge", "unknown_charge"), in_movements=True
    ),
}
PLANTS = INTEREST_PLANTS | OTHER_PLANTS
