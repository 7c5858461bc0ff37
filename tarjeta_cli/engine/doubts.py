"""What is unknown about an opening or a price is unknown about all that follows from it."""

from tarjeta_cli.engine.account import Account, Unknown
from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.model.figures import FULL_TERMS, Figure
from tarjeta_cli.model.needs import CardValue, Need

_LATE = (Figure.INTEREST, Figure.MORATORY_INTEREST, Figure.PENALTY)
_TOTALS = (Figure.MINIMUM_PAYMENT, Figure.FULL_PAYMENT, Figure.BALANCE, Figure.TOTAL_DEBT)
_AFFECTED = {
    Unknown.PLANS: (Figure.CUOTAS, Figure.CUOTA_INTEREST),
    Unknown.OVERDUE: _LATE,
    Unknown.BALANCE: (
        Figure.PREVIOUS_BALANCE,
        Figure.INTEREST_ADJUSTMENT,
        Figure.OVERDUE,
        Figure.REVOLVING_CAPITAL,
        Figure.MINIMUM_CAPITAL,
        Figure.VALUE_MAINTENANCE,
        *_LATE,
    ),
}


def spread_doubts(account: Account, bill: Bill) -> None:
    for unknown, need in account.doubts.items():
        for figure in _AFFECTED.get(unknown, ()):
            bill.doubt(figure, need)
    if not bill.doubts:
        return
    bill.doubt(Figure.INTEREST_IF_TOTAL, bill.doubts.get(Figure.INTEREST))
    first = next((bill.doubts[part] for part in FULL_TERMS if part in bill.doubts), None)
    for figure in _TOTALS:
        bill.doubt(figure, first)


def doubts_handed_on(account: Account, bill: Bill, *, carried: bool) -> dict[Unknown, Need]:
    lasting = (Unknown.PLANS, Unknown.FEE_DATES) if carried else (Unknown.PLANS,)
    doubts = {unknown: need for unknown, need in account.doubts.items() if unknown in lasting}
    need = bill.doubts.get(Figure.FULL_PAYMENT)
    # A value that the card file lacks is said again on each statement that needs it.
    if need is not None and not isinstance(need, CardValue):
        doubts[Unknown.BALANCE] = need
    return doubts
