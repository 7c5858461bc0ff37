"""A bank that closes a card's cycles, with one fault or none."""

import datetime as dt
from decimal import Decimal
from random import Random
from typing import NamedTuple

from benchmarks.faults import holder
from benchmarks.faults.plants import Fault, Planted
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.engine.account import Accounts
from tarjeta_cli.engine.calendar import Calendar
from tarjeta_cli.engine.movements import in_order
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.profile.rules import Rules

CYCLES = 6


class Month(NamedTuple):
    """The holder's records of a cycle, the bank's, and by currency its statements and books."""

    own: list[Transaction]
    listed: list[Transaction]
    statements: dict[str, Statement]
    accounts: Accounts


class Slip(NamedTuple):
    """A fault in month `index`. The bank issued `wrong` where it should have issued `right`."""

    index: int
    planted: Planted
    right: Statement
    wrong: Statement

    @property
    def place(self) -> tuple[dt.date, str]:
        return self.wrong.closing_date, self.wrong.currency

    @property
    def fields(self) -> set[str]:
        """The figures that it changed."""
        return {name for name, was in self.right.figures.items() if self.wrong.figures[name] != was}

    @property
    def costs(self) -> set[Decimal]:
        """What it adds to the debt. Where there are two interest figures, with either."""
        if self.planted.cost is not None:
            return {self.planted.cost}
        more = {name: self.wrong.figures[name] - was for name, was in self.right.figures.items()}
        debt = more["total_debt"]
        return {debt, debt + more["interest"] - more["interest_if_total"]}


class Story(NamedTuple):
    rules: Rules
    months: list[Month]
    slip: Slip | None


def tell(
    profile: str, rng: Random, fault: Fault | None, *, carried: bool = True, cycles: int = CYCLES
) -> Story:
    """Unless the fault is `carried` into later statements, it stays on the paper of its own."""
    rules = holder.random_card(profile, rng)
    calendar, start = Calendar(rules.profile), holder.first_cycle(rng)
    currencies = [rules.profile.currency, *["USD"] * (rng.random() < 0.3)]
    earliest, currency = rng.randint(1, 3), rng.choice(currencies)
    accounts: Accounts = {}
    months: list[Month] = []
    slip = None
    for index in range(cycles):
        terms = Terms(rules, calendar, start + index)
        last = months[-1].statements if months else {}
        own = in_order(holder.movements(rng, terms, currencies, last))
        trial = Trial(accounts, own, terms)
        closed = trial.run()
        statements, accounts, listed = dict(closed.statements), closed.accounts, own
        ripe = slip is None and earliest <= index < cycles - 1 and currency in statements
        if fault and ripe:
            right = statements[currency]
            if planted := fault.plant(trial.about(currency), right, rng):
                faulty = planted.trial.run()
                wrong = faulty.statements[currency]
                edited = {f: wrong.figures[f] + more for f, more in planted.edits.items()}
                wrong = wrong._replace(figures={**wrong.figures, **edited})
                if wrong.figures != right.figures or planted.rates:
                    slip = Slip(index, planted, right, wrong)
                    statements[currency], listed = wrong, planted.trial.movements
                    if carried:
                        accounts = {**accounts, currency: faulty.accounts[currency]}
        months.append(Month(own, listed, statements, accounts))
    return Story(rules, months, slip)
