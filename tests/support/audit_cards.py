"""Short ways to write a card, its rows and its printed statements, and to audit them."""

import datetime as dt
from decimal import Decimal

from tarjeta_cli.audit.run import audit
from tarjeta_cli.engine.history import Card, History
from tarjeta_cli.model.actual import ActualStatement, CuotaRow, Opening
from tarjeta_cli.model.transaction import Kind, Topic, Transaction
from tarjeta_cli.parse.yaml_document import load_document
from tarjeta_cli.profile.layers import Layer
from tarjeta_cli.profile.rules import load_rules

day = dt.date.fromisoformat


def card(profile, text=""):
    """The rules of a card file that extends `profile` with the YAML in `text`."""
    values = load_document(text.encode(), "card.yaml").value if text else {}
    return load_rules(profile, Layer("card.yaml", values))


def row(date, kind, amount, description="", currency="PEN", topic="", tea=None, **more):
    more |= {"topic": Topic(topic), "tea": tea and Decimal(tea)}
    return Transaction(day(date), Kind(kind), Decimal(amount), currency, description, **more)


def cuota_row(date, amount, number, cuotas, **parts):
    parts = {name: Decimal(value) for name, value in parts.items()}
    return CuotaRow(day(date), Decimal(amount), number, cuotas, **parts)


def printed(closing, currency="PEN", due=None, movements=None, rows=None, rates=(), **figures):
    return ActualStatement(
        day(closing),
        currency,
        {name: Decimal(amount) for name, amount in figures.items()},
        due and day(due),
        movements and tuple(movements),
        rows and tuple(rows),
        {name: Decimal(rate) for name, rate in dict(rates).items()},
    )


def opening(statement, deferred_interest=None):
    return Opening(statement, deferred_interest=deferred_interest and Decimal(deferred_interest))


def check(rules, rows, *statements, openings=(), tolerance="0"):
    history = History(Card(rules, rows, statements, openings))
    return audit(history, tolerance=Decimal(tolerance))


def only_finding(result):
    [finding] = result.findings
    return finding


def summary(finding):
    return finding.code, finding.severity, finding.field, str(finding.difference)


def unverified(result):
    """What each unverified figure needs."""
    return {entry.field: entry.doubt.kind for entry in result.unverified}


def statuses(result, index=-1):
    comparisons = result.statements[index].comparisons
    return {c.field: c.status.value for c in comparisons if not c.about}
