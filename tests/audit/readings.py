"""Months as the auditor reads them, and marks made by hand, for testing its steps one by one."""

import datetime as dt
from decimal import Decimal
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from tarjeta_cli.audit.evidence import Evidence
from tarjeta_cli.audit.method.narrowing import Mark, Place
from tarjeta_cli.audit.method.structure import read_statements
from tarjeta_cli.engine.history import History
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import ERROR, Finding, Range, Subject
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.read.card import CardOptions, read_card
from tests.support.command import card_folder
from tests.support.life_stories import NO_TOTALS, part_paid

# 36.5% a year is 0.1% a day. Paying in full waives only the interest on the last cycle's purchases.
POSTED = (
    "extends: nicaragua-bonificacion\nclosing_day: 20\ndue_day: 14\nrates: {purchase: 36.5}\n"
    "insurance: {amount: 0}\nconfirmed: [revolving, minimum]\n"
    "revolving: {grace_covers_older_capital: false, older_capital: all_billed}\n"
)
# To the cent; a cent off, which passes; inside a range; a miss.
_MARKS = {"+": (1, 0), "~": (1, Decimal("0.01")), "0": (0, 0), "-": (-1, 100)}


@cache
def _card(actual, rows, card):
    with TemporaryDirectory() as folder:
        return read_card([card_folder(Path(folder), card, rows, actual)], CardOptions())


def evidence_of(actual, card, rows=None):
    return Evidence(History(_card(actual, rows, card)), Decimal(0))


def drafts_of(actual, card, rows=None, method=None):
    evidence = evidence_of(actual, card, rows)
    method = method or evidence.history.card.rules.profile.revolving.method
    return read_statements(evidence, None, {}, [method]).drafts


def october(card="", **figures):
    """The part-paid October with its movements and no totals. Its interest is 124.58."""
    actual, _rows, card = part_paid("movements", card=card, **NO_TOTALS)
    return printing(drafts_of(actual, card)[-1], **figures)


def printing(draft, **figures):
    """The draft with these figures printed, less those that are None."""

    def changed(old):
        return {Figure(f): Decimal(a) for f, a in {**old, **figures}.items() if a is not None}

    month = draft.month
    actual = month.actual._replace(figures=changed(month.printed))
    return having(draft, actual=actual, billed=changed(month.billed))


def having(draft, **changes):
    draft.take(draft.month._replace(**changes))
    return draft


def day(text):
    return dt.date.fromisoformat(f"2025-{text}")


def row(kind, amount, on="10-10", **more):
    return Transaction(day(on), Kind(kind), Decimal(amount), "PEN", **more)


def span(low, high):
    return Range(Decimal(low), None if high is None else Decimal(high))


def fault(field, expected, actual, **more):
    expected, actual = Decimal(expected), Decimal(actual)
    found = Finding(Subject.FIGURE, ERROR, day("10-20"), "PEN", Figure(field), expected, actual)
    return found._replace(cost=actual - expected, **more)


def marked(candidate, others, keys=()):
    """The candidate, with one mark for each sign on a month other than the one that is judged."""
    for number, sign in enumerate(others):
        candidate.add(Place(-100 - number, "PEN"), Mark({}, *_MARKS[sign], frozenset(keys)))
    return candidate
