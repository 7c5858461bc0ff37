"""A debt that is carried for months, with its interest worked out stretch by stretch.

Each month a part of it is paid on the 10th, and nothing is bought.
"""

import datetime as dt
from decimal import Decimal

from tests.support.audit_stories import in_a_row
from tests.support.life_stories import statement
from tests.support.reference_basics import growth, rounded

UNTOLD = (
    "extends: peru\nclosing_day: 20\ndue_day: 15\ninsurance: {amount: 0}\n"
    "rates: {purchase: 80, cash: 110}\n"
)
TOLD = UNTOLD.replace("peru", "cencosud")
TOLD += "fees: {cash: null}\nrevolving: {cash: at_closing}\n"
PAID = 700


def by_month(tea, days):
    return growth(tea, 30) / 30 * days


def by_day(tea, days):
    return growth(tea, 1) * days


def months(count, off=None, *, factor=by_month, tea=80, cash=0, skip=0, **printed):
    """5,000.00 bought on 1 March, and `count` statements that bill interest on it.

    `cash` is drawn on 20 March. `off` adds to the interest of some, and the first `skip` are lost.
    """
    purchases, interest, owed = Decimal(5000), 0, 5000 + cash
    rows = "03-01,TIENDA,5000" + f";03-20,RETIRO,{cash},,,cash" * bool(cash)
    interest = rounded(cash * factor(110, 1))
    owed += interest
    statements = [statement("03", 0, {"interest": interest, "full_payment": owed}, rows)]
    for number in range(1, count + 1):
        before = (dt.date(2025, 3 + number, 10) - dt.date(2025, 2 + number, 21)).days
        stretches = [(purchases, tea, 20)] if number == 1 else []
        stretches += [(purchases, tea, before), (cash, 110, before)]
        share = rounded(purchases / 36)
        to_cash = min(cash, PAID - interest - share)
        purchases, cash = purchases - (PAID - interest - to_cash), cash - to_cash
        stretches += [(purchases, tea, 11), (cash, 110, 11)]
        interest = sum(rounded(amount * factor(rate, days)) for amount, rate, days in stretches)
        interest += Decimal((off or {}).get(number, 0))
        figures = {"interest": interest, "full_payment": purchases + cash + interest, "overdue": 0}
        month = f"{3 + number:02}"
        statements.append(statement(month, owed, figures | printed, f"{month}-10,PAGO,-{PAID}"))
        owed = figures["full_payment"]
    return in_a_row(*statements[skip:])
