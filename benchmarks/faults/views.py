"""What the holder brings to `check`: more or less of a story."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterator
from decimal import Decimal
from random import Random
from typing import NamedTuple

from benchmarks.faults.bank import Month, Story
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.engine.calendar import Calendar
from tarjeta_cli.engine.history import Card
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.actual import FIGURES, ActualStatement, Opening, OverdueMinimum
from tarjeta_cli.model.debt import ACCOUNT, slot_name
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.profile.rules import Rules

_TOTALS = ("minimum_payment", "full_payment")


class View(NamedTuple):
    """`months` limits the statements to so many, ending with the faulty one."""

    fields: tuple[str, ...] = FIGURES
    movements: bool = False
    own_records: bool = True
    opening: bool = False
    months: int = 0

    def prints(self, what: str) -> bool:
        return {
            "totals": True,
            "figures": self.fields == FIGURES,
            "movements": self.movements,
            "records": self.movements and self.own_records,
        }[what]


VIEWS = {
    "every figure": View(),
    "every figure and the movements": View(movements=True),
    "interest and two totals": View(("interest", *_TOTALS)),
    "two totals": View(_TOTALS),
    "from an opening": View(opening=True),
    "one statement of the history": View(months=1),
    "no records: all statements, with movements": View(movements=True, own_records=False),
    "no records: one statement, with movements": View(movements=True, own_records=False, months=1),
    "no records: one statement": View(own_records=False, months=1),
    "no records: two statements": View(own_records=False, months=2),
}


def card_of(story: Story, view: View, rng: Random) -> Card:
    slip, months = story.slip, story.months
    last = slip.index if slip else rng.randrange(1, len(months))
    shown = range(last - view.months + 1, last + 1) if view.months else range(len(months))
    own = [row for month in months for row in month.own] if view.own_records else []
    if view.movements:
        own = [_as_noted(row, rng) for row in own]
    openings = []
    if view.opening:
        shown = range(rng.randint(1, last), len(months))
        before = months[shown.start - 1]
        openings = [
            _opening(statement, before, story.rules) for statement in before.statements.values()
        ]
    printed = [
        _printed(statement, months[index], view)._replace(
            rates=slip.planted.rates
            if slip and statement is slip.wrong and view.prints("figures")
            else {}
        )
        for index in shown
        for statement in months[index].statements.values()
    ]
    return Card(story.rules, own, printed, openings)


def _as_noted(row: Transaction, rng: Random) -> Transaction:
    """The holder words a purchase in their own way, and may note it before the bank does."""
    if row.kind is not Kind.PURCHASE:
        return row
    description = rng.choice((row.description, "compras", ""))
    return row._replace(date=row.date - dt.timedelta(rng.randint(0, 2)), description=description)


def _opening(statement: Statement, month: Month, rules: Rules) -> Opening:
    """The printed statement, and the details that the manual asks for beside it."""
    account = month.accounts[statement.currency]
    overdue: defaultdict[dt.date, Counter[str]] = defaultdict(Counter)
    cash, fees, by_plan = ZERO, [], Counter[str]()
    for debt in account.debts:
        if debt.due and debt.due <= statement.closing_date:
            overdue[debt.due][slot_name(debt.plan, debt.concept)] += debt.amount
        elif debt.plan == "cash" and debt.concept in ("capital", "minimum_capital", "excess"):
            cash += debt.amount
        if debt.concept == "fee" and debt.plan != ACCOUNT and debt.since >= statement.period_start:
            by_plan[debt.plan] += debt.amount
        if debt.concept == "membership" and debt.since >= statement.period_start:
            by_plan["membership"] += debt.amount
        if debt.concept in ("fee", "insurance", "membership"):
            fees.append((debt.since, debt.amount))
    return Opening(
        _printed(statement, month, View(movements=True)),
        by_plan={"revolving_capital": {"cash": cash}, "fees": by_plan},
        deferred_interest=_held_back(statement, month, rules),
        recent_fees=tuple(fees) if rules.profile.revolving.fees_free_days else None,
        overdue=tuple(
            OverdueMinimum(due, unpaid, account.minimums.get(due))
            for due, unpaid in overdue.items()
        ),
    )


def _held_back(statement: Statement, month: Month, rules: Rules) -> Decimal | None:
    """The amount, where a refund or a payment may have reached that cycle's purchases."""
    figures = statement.figures
    overpaid = figures["payments"] > figures["previous_balance"]
    if rules.profile.revolving.method != "held_back" or not (figures["refunds"] or overpaid):
        return None
    calendar = Calendar(rules.profile)
    terms = Terms(
        rules, calendar, calendar.cycle_of(statement.closing_date) + 1, statement.currency
    )
    return Trial(month.accounts, [], terms).statement().interest_split["deferred"]


def _printed(statement: Statement, month: Month, view: View) -> ActualStatement:
    whole = view.prints("figures")
    return ActualStatement(
        statement.closing_date,
        statement.currency,
        {field: statement.figures[field] for field in view.fields},
        statement.due_date if whole else None,
        tuple(_movements(statement, month)) if view.movements else None,
        statement.cuota_rows if whole else None,
    )


def _movements(statement: Statement, month: Month) -> Iterator[Transaction]:
    for row in month.listed:
        if row.currency == statement.currency:
            kind = Kind.FEE if row.kind is Kind.CHARGE else row.kind
            yield row._replace(kind=kind, description=f"{row.description.upper()} 042 LIMA")
    if insurance := statement.figures["insurance"]:
        yield Transaction(
            statement.closing_date, Kind.INSURANCE, insurance, statement.currency, "DESGRAVAMEN"
        )
