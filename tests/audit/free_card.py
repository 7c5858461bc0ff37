"""Statements read in order, before any is judged, on a card that charges nothing by itself.

A cycle closes on the 20th and is due on the 15th. Its minimum is 1/36 of the capital, or 30.00.
"""

from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

from tarjeta_cli.audit.evidence import Evidence
from tarjeta_cli.audit.reading.walk import Walk
from tarjeta_cli.engine.history import History
from tarjeta_cli.read.card import CardOptions, read_card
from tests.support.audit_stories import in_a_row
from tests.support.command import card_folder
from tests.support.life_stories import statement, table

FREE = """\
extends: cencosud
closing_day: 20
due_day: 15
rates: {purchase: 0, cash: 0, cuotas: 0}
insurance: {amount: 0}
fees: {cash: null}
"""
UNTOLD = FREE.replace("cencosud", "peru")
INSURED = FREE.replace("amount: 0", "amount: 7.90")
POSTED = FREE + "revolving: {method: posted, cash: at_closing}\n"
PROJECTED = POSTED.replace("posted", "projected")
BOUGHT, PAID, METRO = "03-01,TIENDA,1000", "04-10,PAGO,-400", "04-01,METRO,200"


def march(rows=BOUGHT, **figures):
    """The card's first statement. Unless told otherwise, it leaves 1,000.00 and no plan."""
    return statement("03", 0, {"cuotas": 0, "full_payment": 1000} | figures, rows)


def april(previous, rows=None, **figures):
    return statement("04", previous, figures, rows)


def may(previous, rows=None, **figures):
    return statement("05", previous, figures, rows)


def evidence(*statements, own=None, card=FREE, tolerance=0):
    """`own` are the holder's rows, in short or as a whole file."""
    rows = table(own) if own and "\n" not in own else own
    with TemporaryDirectory() as temporary:
        actual = in_a_row(*statements) or None
        folder = card_folder(Path(temporary), card, rows, actual)
        return Evidence(History(read_card([folder], CardOptions())), Decimal(tolerance))


class Read:
    """`draft` is the last month's, unless another is `at`, and `lane` what the last one left."""

    def __init__(self, *statements, at=-1, **files):
        self.walk = Walk(evidence(*statements, **files), {})
        self.drafts = list(self.walk.drafts(None))
        self.draft = draft = self.drafts[at]
        self.month, self.lane = draft.month, self.walk.lanes[draft.month.terms.currency]
        self.billed = self.month.billed
        self.implied = {figure: self.billed.get(figure) for figure in draft.implied}
        self.mismatches = [(m.figure, m.expected, m.question) for m in draft.mismatches]
        self.undated = [(row.kind, row.amount) for row in self.month.undated]
        self.left_out = [departure.row.amount for departure in draft.departures]


def plus(amount, more):
    return Decimal(amount) + Decimal(more)


def amount(text):
    return None if text is None else Decimal(text)
