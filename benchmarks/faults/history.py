"""A card's life, month by month, with a case's event and fault in the statements that are given."""

from copy import deepcopy
from dataclasses import dataclass, field, replace
from decimal import Decimal
from random import Random

from benchmarks.faults.bank.account import Bank
from benchmarks.faults.bank.records import Kind, Movement, Statement
from benchmarks.faults.bank.terms import ZERO, Card
from benchmarks.faults.cases import Case
from benchmarks.faults.events import EVENTS, Month
from benchmarks.faults.plants import INTEREST_PLANTS, PLANTS
from benchmarks.faults.population import any_card, any_holder


@dataclass(frozen=True)
class Planted:
    right: Statement
    billed: Statement
    cost: Decimal


@dataclass
class History:
    card: Card
    statements: list[Statement] = field(default_factory=list)
    records: list[Movement] = field(default_factory=list)  # The holder's own.
    event_month: int | None = None
    planted: Planted | None = None


def live(case: Case, chance: Random) -> History | None:
    """One random card. `None` if the case's event or fault found no place in its life."""
    card = any_card(chance, case.issuer)
    card = replace(card, method=replace(card.method, quirk=case.quirk))
    holder, bank, history = any_holder(chance, card), Bank(card), History(card)
    if case.statements == "all":
        given = range(chance.randint(3, 12))
    else:
        first = chance.randint(3, 12)
        given = range(first, first + int(case.statements))
    event_from = chance.choice(given)
    fault_in = chance.choice(given[2:] if case.group == "one_sol" else given)
    last: dict[str, Statement] = {}
    for number in range(given.stop):
        cycle = holder.month(number, bank, last)
        right = None
        if last:
            month = Month(chance, bank, cycle, last[card.currency])
            event_is_due = history.event_month is None and number >= event_from
            if case.event and event_is_due and EVENTS[case.event](month):
                history.event_month = number
            if case.plant and number == fault_in:
                if case.plant in INTEREST_PLANTS:
                    # Billing more than a favour would have, but within the contract, is no fault.
                    cycle.forgiven_shortfall, cycle.forgiven_days = ZERO, 0
                right = deepcopy(bank).run(cycle)[card.currency]
                if not PLANTS[case.plant].into(month, right):
                    return None
        last = bank.run(cycle)
        if case.plant and right:
            history.planted = _planted(PLANTS[case.plant].figure, right, last[card.currency])
        if number in given:
            history.statements += last.values()
            history.records += _holders_rows(cycle.movements, last[card.currency])
    if (case.event and history.event_month is None) or (case.plant and not history.planted):
        return None
    return history


def _planted(figure: str, right: Statement, billed: Statement) -> Planted | None:
    cost = abs(billed.figures[figure] - right.figures[figure])
    return Planted(right, billed, cost) if cost else None


def _holders_rows(movements: list[Movement], statement: Statement) -> list[Movement]:
    rows = [row for row in movements if row.listed_by != "bank" and row.kind is not Kind.RESCHEDULE]
    rows += [row for row in statement.movements if row.kind is Kind.RESCHEDULE]
    return sorted(rows, key=lambda row: row.day)
