"""Two statements of a Cencosud card, with one event in the second. All is worked out by hand.

The daily factor of 99.90% is 0.198063%. A minimum is 1/36 of the capital, and at least 30.00.
"""

import json
from decimal import Decimal
from typing import NamedTuple

from tests.support.audit_stories import in_a_row

CARD = """\
extends: cencosud
closing_day: 20
due_day: 15
credit_line: 6000
rates: {purchase: 99.90, cash: 109.90, cuotas: 69.90}
insurance: {amount: 7.90}
"""
COLUMNS = ("date", "description", "amount", "cuotas", "tea", "type")
METRO = "10-12,METRO,200"


def totals(capital, **figures):
    """The figures with their totals, where `capital` is the revolving capital that is left."""
    usual = {"purchases": 200, "interest": 0, "fees": 0, "insurance": "7.90", "cuotas": 0}
    figures, capital = {**usual, **figures}, Decimal(capital)
    charged = ("interest", "fees", "insurance", "cuotas")
    charges = sum(Decimal(figures[name]) for name in charged)
    share = min(capital, max(round(capital / 36, 2), 30))
    return {"minimum_payment": max(charges + share, 0), "full_payment": charges + capital} | figures


class September(NamedTuple):
    row: str
    figures: dict
    tariff: str = ""


BOUGHT = September("08-25,TIENDA,1200", totals(1200, purchases=1200))
WITH_MEMBERSHIP = September(
    "08-25,TIENDA,1200",
    totals(1200, purchases=1200, fees=120),
    "fees: {membership: 120, membership_month: 9}\n",
)
IN_CUOTAS = September("08-25,REFRIGERADORA,1800,6,0", totals(0, purchases=0, cuotas=300))


class Story(NamedTuple):
    """October has the row of `METRO`, those `beside` the event, and the event in one of its `ways`.

    `printed` are the ways in which an honest bank may bill it.
    """

    september: September
    beside: str
    ways: tuple[str, ...]
    printed: tuple[dict, ...]


def cells(rows):
    return [f"2025-{row.strip()}".split(",") for row in rows.split(";") if row.strip()]


def table(rows):
    lines = (COLUMNS, *([*row, "", "", ""][: len(COLUMNS)] for row in cells(rows)))
    return "".join(",".join(line) + "\n" for line in lines)


def statement(month, previous, figures, rows=None):
    entry = {"closing_date": f"2025-{month}-20", "previous_balance": previous, **figures}
    if rows is not None:
        named = (zip(COLUMNS, row, strict=False) for row in cells(rows))
        entry["movements"] = [{key: cell for key, cell in row if cell} for row in named]
    return json.dumps(entry, default=str)


def files(september, rows, october, view, *, only_ours="", only_theirs=""):
    """The actual file, the holder's rows and the card, as `check` takes them."""
    listed = view in ("movements", "both", "october alone")
    first = statement("09", 0, september.figures, september.row if listed else None)
    theirs = f"{rows};{only_theirs}" if listed else None
    second = statement("10", september.figures["full_payment"], october, theirs)
    ours = table(f"{september.row};{rows};{only_ours}") if view in ("rows", "both") else None
    actual = in_a_row(second) if view == "october alone" else in_a_row(first, second)
    return actual, ours, CARD + september.tariff


PART_PAID = f"10-10,PAGO RECIBIDO,-507.90; {METRO}"
# 1,200 × 27 days held back (64.17) + 1,200 × 19 days (45.16) + 700 × 11 days (15.25).
# Its minimum is 162.48, and its pago del mes 1,032.48.
OCTOBER = totals(900, payments="507.90", interest="124.58")
NO_TOTALS = {"minimum_payment": None, "full_payment": None}


def part_paid(view="rows", *, more="", card="", **changes):
    """The files of that October, with some figures changed. One that is None isn't printed."""
    figures = {name: value for name, value in (OCTOBER | changes).items() if value is not None}
    actual, rows, base = files(BOUGHT, f"{PART_PAID};{more}", figures, view)
    return actual, rows, base + card


def carrying(amount):
    """October's two totals, with so much more in each."""
    return {name: OCTOBER[name] + Decimal(amount) for name in ("minimum_payment", "full_payment")}
