"""What is unknown about one figure is unknown about all that follow from it."""

from tarjeta_cli.engine.account import Account
from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.statement import CHARGES, TOTALS

_LATE = ("interest", "moratory_interest", "penalty")
_FROM_BALANCE = ("previous_balance", "interest_adjustment", "overdue", "revolving_capital")
_AFFECTED = {
    "plans": ("cuotas",),
    "overdue": _LATE,
    "dates": (*_LATE, "insurance", "value_maintenance", "itf"),
    "balance": (*_FROM_BALANCE, "minimum_capital", *_LATE, "value_maintenance"),
}


def inherit_doubts(account: Account, bill: Bill) -> None:
    for subject, fields in _AFFECTED.items():
        for field in fields if subject in account.doubts else ():
            if field != "cuotas" or "cuotas" not in bill.billed.figures:
                bill.doubt(field, account.doubts[subject])


def spread_doubts(bill: Bill, terms: Terms) -> None:
    doubts = bill.doubts
    if not doubts:
        return
    if "interest_if_total" not in bill.billed.figures:
        bill.doubt("interest_if_total", doubts.get("interest"))
    bill.doubt("cuota_interest", doubts.get("cuotas"))
    if terms.profile.minimum.method != "share_of_capital":
        for field in ("interest", "fees", "insurance", "value_maintenance"):
            bill.doubt("minimum_capital", doubts.get(field))
    for field in ("previous_balance", "interest", "interest_if_total", *CHARGES, "cuotas"):
        for name in TOTALS:
            bill.doubt(name, doubts.get(field))
    for field in bill.billed.figures:
        doubts.pop(field, None)


def doubts_handed_on(account: Account, bill: Bill, *, carried: bool) -> dict[str, Doubt]:
    doubts = {}
    if "plans" in account.doubts and bill.billed.figures.get("cuotas") != 0:
        doubts["plans"] = account.doubts["plans"]
    if "capital" in account.doubts and carried:
        doubts["capital"] = account.doubts["capital"]
    doubt = bill.doubts.get("full_payment")
    # A value that the card file lacks is said again on each statement that needs it.
    if doubt and doubt.kind != "card_value":
        doubts["balance"] = doubt
    return doubts
