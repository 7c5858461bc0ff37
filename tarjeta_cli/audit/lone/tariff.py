"""A lone statement's movements against its summary, and its fees against the tariff."""

from collections.abc import Sequence
from decimal import Decimal

from tarjeta_cli.audit.conventions import regrouped
from tarjeta_cli.audit.law.charges import itf_is_lawful
from tarjeta_cli.audit.movements import Departure, as_listed
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.engine import fees
from tarjeta_cli.engine.bill import Bill, Billed
from tarjeta_cli.engine.movements import plan_name
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.errors import MissingValueError
from tarjeta_cli.model.finding import Status
from tarjeta_cli.model.money import ZERO, truncate
from tarjeta_cli.model.transaction import Kind, Transaction

_SUMS = {"purchase": "purchases", "cash": "cash"}


def check_movements_and_tariff(
    rows: Sequence[Transaction] | None, departures: Sequence[Departure], tally: Tally
) -> None:
    listed = None if rows is None else as_listed(rows, departures)
    extra = [departure.theirs for departure in departures if departure.theirs]
    try:
        bill = _bill_for(listed if listed is not None else [*_summary_rows(tally), *extra], tally)
    except MissingValueError:
        return
    ours = regrouped(bill.figures, tally.figures)
    for field in ("payments", "purchases", "cash", "refunds") if listed is not None else ():
        if field in tally.figures and tally.agrees(ours[field], tally.figures[field]):
            tally.mark(field, ours[field], Status.MATCHES)
        elif field in tally.figures and field != "refunds" and tally.actual.movements is not None:
            gap = tally.figures[field] - ours[field]
            tally.differs(
                "sum_mismatch",
                field,
                ours[field],
                cost=-gap if field == "payments" else gap,
                subject="movement_sum",
            )
    for field in ("fees", "insurance", "itf"):
        if field in tally.figures and field not in tally.comparisons:
            tally.working[field] = tuple(bill.working[field])
            _check_charge(field, bill, ours[field], tally, exact=listed is not None)


def _summary_rows(tally: Tally) -> list[Transaction]:
    """With no list of movements, each sum stands in as one."""
    terms = tally.terms
    sums = ((Kind.CASH, tally.figures.get("cash")), (Kind.PAYMENT, tally.figures.get("payments")))
    return [
        Transaction(terms.closing, kind, amount, terms.currency) for kind, amount in sums if amount
    ]


def _bill_for(rows: Sequence[Transaction], tally: Tally) -> Bill:
    terms = tally.terms
    bill = Bill(terms.closing, Billed())
    for row in rows:
        if row.kind is Kind.CHARGE:
            fees.charge_as_given(row, bill)
        elif row.kind is Kind.REFUND:
            bill.figures["refunds"] += row.amount
            bill.figures["purchases"] -= row.amount
        elif row.kind in (Kind.PAYMENT, Kind.PREPAYMENT):
            bill.figures["payments"] += row.amount
        elif plan_name(row) in _SUMS:
            bill.figures[_SUMS[plan_name(row)]] += row.amount
        if row.kind in (Kind.CASH, Kind.LOAN):
            fees.charge_cash_fee(row, plan_name(row), bill, terms)
        if row.kind not in (Kind.PURCHASE, Kind.REFUND, Kind.CHARGE):
            fees.charge_itf(row, bill, terms)
    fees.charge_membership(bill, terms)
    fees.charge_paper_statement(bill, terms)
    fees.charge_insurance(None, bill, terms)
    return bill


def _check_charge(field: str, bill: Bill, expected: Decimal, tally: Tally, *, exact: bool) -> None:
    terms, printed = tally.terms, tally.figures[field]
    insurance, itf = terms.profile.insurance, terms.profile.itf
    basis = bill.basis[field]
    if field == "insurance" and insurance and terms.number(insurance.percent):
        cap = terms.money(insurance.cap)
        if cap is not None and printed > cap + tally.tolerance:
            tally.differs("amount_differs", field, cap, ["insurance.cap"], subject="cap")
    elif tally.agrees(expected, printed) or (
        field == "itf" and itf_is_lawful(printed, expected, terms)
    ):
        tally.mark(field, printed if field == "itf" else expected, Status.MATCHES)
    elif not printed:
        return  # A statement with no debt has no charges, and a fee may be waived.
    elif field in bill.doubts:
        tally.cannot_verify(field, bill.doubts[field])
    elif field == "insurance" or exact:
        known = field != "fees" or bool(basis)
        tally.differs("amount_differs", field, expected, basis, sure=known)
    elif field == "itf" and itf and printed != (rounded := truncate(printed, itf.multiple)):
        tally.differs("amount_differs", field, rounded)
    elif field == "fees" and printed > expected > ZERO and _all_cash_is_shown(tally):
        tally.differs("amount_differs", field, expected, basis)
    else:
        tally.cannot_verify(field, Doubt("movements"))


def _all_cash_is_shown(tally: Tally) -> bool:
    """Whether the sum of the cash settles its fees: no cash in cuotas, and a plain percentage."""
    figures, fee = tally.figures, tally.terms.profile.fees.cash
    no_plans = figures.get("cuotas") == 0 and figures.get("total_debt") == figures.get(
        "full_payment"
    )
    if not no_plans or not figures.get("cash"):
        return no_plans and "cash" in figures
    if fee is None or fee.amount or fee.floor or fee.small_amounts:
        return False
    # Each withdrawal's fee is rounded on its own.
    most = figures["cash"] * (tally.terms.number(fee.percent) or 0) / 100 + Decimal("0.10")
    return figures["fees"] > most
