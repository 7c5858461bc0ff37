"""Cards and movements written in a few lines, and replayed by the real engine."""

import csv
import datetime as dt
import textwrap
from decimal import Decimal
from functools import cache
from pathlib import Path

from tarjeta_cli.engine.calendar import month_of
from tarjeta_cli.engine.history import Card, History
from tarjeta_cli.engine.schedule import Request, Scheduler
from tarjeta_cli.model.debt import slot_name
from tarjeta_cli.model.transaction import Kind, Topic, Transaction
from tarjeta_cli.model.working import Stretch
from tarjeta_cli.parse.yaml_document import load_document
from tarjeta_cli.profile.layers import Layer
from tarjeta_cli.profile.rules import load_rules
from tarjeta_cli.read.opening import read_opening

PUBLISHED = Path(__file__).parent.parent / "data" / "published"
day = dt.date.fromisoformat
_OPTIONS = {"cuotas": int, "tea": Decimal, "posted": day, "topic": Topic}


@cache
def card(text):
    """From a card file's text, or a built-in profile's name."""
    text = textwrap.dedent(text) if ":" in text else f"extends: {text}"
    document = load_document(text.encode(), "card.yaml")
    rules = load_rules(document.value["extends"], Layer("card.yaml", document.value, document))
    if "opening" not in document.value:
        return Card(rules)
    return Card(rules, openings=read_opening(document, ("opening",), rules.profile.currency))


def movements(text, currency):
    """One on each line, as in `2013-07-17 purchase 1000 cuotas=3 currency=USD`."""
    rows = []
    for line in filter(str.strip, text.splitlines()):
        date, kind, amount, *options = line.split()
        pairs = (option.split("=") for option in options)
        more = {key: _OPTIONS.get(key, str)(value) for key, value in pairs}
        rows.append(Transaction(day(date), Kind(kind), Decimal(amount), currency)._replace(**more))
    return rows


def history(card_text, rows="", printed=()):
    base = card(card_text)
    if isinstance(rows, str):
        rows = movements(rows, base.rules.profile.currency)
    return History(base._replace(transactions=rows, statements=printed))


def statements(card_text, rows="", *, until, printed=()):
    """Every statement up to the cycle of the month `until`, as in `2013-08`."""
    return list(history(card_text, rows, printed).replay(month_of(day(f"{until}-01"))))


def statement(card_text, rows="", *, of, currency=""):
    """The statement of one month's cycle."""
    currency = currency or card(card_text).rules.profile.currency
    return [s for s in statements(card_text, rows, until=of) if s.currency == currency][-1]


def shows(statement, **expected):
    """Assert figures, or parts of the interest, to the cent."""
    found = {**statement.interest_split, **statement.figures}
    found["overdue_interest"] = statement.interest_split["overdue"]
    wanted = {name: Decimal(amount) for name, amount in expected.items()}
    assert {name: found[name] for name in wanted} == wanted, {name: found[name] for name in wanted}


def stretches(statement, part=None):
    """The lines of its interest's arithmetic, or those of one part."""
    steps = (step for step in statement.working["interest"] if isinstance(step, Stretch))
    return [step for step in steps if part in (None, step.part)]


def applied(statement):
    return [
        (slot_name(part.plan, part.concept), f"{part.amount:.2f}") for part in statement.allocations
    ]


def scheduler(card_text, amount, cuotas, date, first_due=None, **more):
    first_due = first_due and day(first_due)
    request = Request(Decimal(amount), cuotas, day(date), first_due=first_due, **more)
    return Scheduler(card(card_text).rules, request)


def published(name):
    with (PUBLISHED / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def table(schedule, columns):
    """A schedule's rows as text, in the columns of a published table."""
    rows = (
        {**line.row._asdict(), **line._asdict(), "payment": line.payment}
        | {"factor": f"{line.factor:.7f}"}
        for line in schedule.lines
    )
    return [{column: str(row[column]) for column in columns} for row in rows]
