"""Findings about single movements and single fees."""

from collections.abc import Iterator, Sequence

from tarjeta_cli.audit.claims import field_of
from tarjeta_cli.audit.law.charges import forbidding
from tarjeta_cli.audit.movements import Departure
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.engine.movements import plan_name
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.finding import Finding
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.transaction import CREDITS, Kind, Topic, Transaction

FINDING_OF = {
    "duplicate": "duplicate_charge",
    "unknown": "unknown_charge",
    "missing": "payment_missing",
    "not_billed": "amount_differs",
    "other_amount": "amount_differs",
    "forbidden": "forbidden_fee",
    "unlisted_fee": "",
}
_FIELDS = {"purchase": "purchases", "cash": "cash"}


def fee_departures(own: Sequence[Transaction], tally: Tally) -> Iterator[Departure]:
    """Fees that the engine doesn't derive: the forbidden ones, and those with no known price."""
    fees = tally.terms.profile.fees
    priced = {
        Topic.CASH_FEE: fees.cash,
        Topic.MEMBERSHIP: fees.membership,
        Topic.PAPER_STATEMENT: fees.paper_statement and tally.terms.profile.paper_statement,
    }
    took_cash = any(row.kind in (Kind.CASH, Kind.LOAN) for row in own)
    derives_fees = (took_cash and fees.cash) or priced[Topic.PAPER_STATEMENT]
    accepted = [
        row.amount
        for row in own
        if row.kind is Kind.CHARGE and row.currency == tally.actual.currency
    ]
    for row in tally.charges:
        if field_of(row) != "fees":
            continue
        as_charge = row._replace(kind=Kind.CHARGE)
        if row.amount in accepted:
            accepted.remove(row.amount)
        elif priced.get(row.topic) and row.topic is Topic.CASH_FEE:
            continue  # The engine derives it.
        elif row.amount > 0 and forbidding(row, tally.terms):
            yield Departure("forbidden", None, as_charge)
        elif not priced.get(row.topic) and not (row.topic is Topic.NONE and derives_fees):
            yield Departure("unlisted_fee", None, as_charge)


def describe(departure: Departure, tally: Tally) -> Finding | None:
    """Report a departure, if it is a fault."""
    subject, ours, theirs = departure
    row = departure.row
    if subject in ("unlisted_fee", "pending"):
        field = "fees" if subject == "unlisted_fee" else "movements"
        tally.cannot_verify(field, Doubt(subject, {"row": row}))
        return None
    expected, actual = (ours.amount if ours else ZERO), (theirs.amount if theirs else ZERO)
    provision = forbidding(row, tally.terms) if subject == "forbidden" else None
    return tally.report(
        FINDING_OF[subject],
        _field(row),
        expected,
        actual,
        sure=provision.sure if provision else subject != "not_billed",
        cost=expected - actual if row.kind in CREDITS else actual - expected,
        subject=subject,
        details={"row": row},
        rule=provision.norm if provision else "",
    )


def _field(row: Transaction) -> str:
    if row.kind in CREDITS:
        return "purchases" if row.kind is Kind.REFUND else "payments"
    return "fees" if row.kind is Kind.CHARGE else _FIELDS.get(plan_name(row), "cuotas")
