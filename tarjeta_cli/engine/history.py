"""A card and its movements, laid out in cycles and replayed."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from tarjeta_cli.engine.account import Accounts
from tarjeta_cli.engine.calendar import Printed, calendar_for, month_of
from tarjeta_cli.engine.closing import Cycle, close_cycle
from tarjeta_cli.engine.movements import in_order
from tarjeta_cli.engine.opening import account_from
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.actual import ActualStatement, Opening
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import total
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.profile.rules import Rules


class Card(NamedTuple):
    """`transactions` are the user's own records, and `statements` what the bank printed.

    It is `unproved` if those may be two people's, for all that they print.
    """

    rules: Rules
    transactions: Sequence[Transaction] = ()
    statements: Sequence[ActualStatement] = ()
    openings: Sequence[Opening] = ()
    notices: Sequence[Text] = ()
    unproved: bool = False


def follows(statement: ActualStatement, before: ActualStatement) -> bool:
    """Whether a statement shows that it is the next after another, however long its cycle."""
    days = (statement.closing_date - before.closing_date).days
    if statement.period_start:
        return abs((statement.period_start - before.closing_date).days - 1) <= 1 and days > 1
    carried = statement.figures.get(Figure.PREVIOUS_BALANCE)
    closed = (before.figures.get(Figure.FULL_PAYMENT), before.figures.get(Figure.BALANCE))
    # After two whole months, a balance that is the same again shows nothing.
    return bool(carried) and carried in closed and 10 <= days <= 55


def printed_dates(statements: Sequence[ActualStatement]) -> list[Printed]:
    by_closing: defaultdict[dt.date, list[ActualStatement]] = defaultdict(list)
    for statement in sorted(statements, key=lambda statement: statement.closing_date):
        by_closing[statement.closing_date].append(statement)
    dates, earlier = [], list[ActualStatement]()
    for closing, same in by_closing.items():
        dates.append(
            Printed(
                closing,
                next((s.due_date for s in same if s.due_date), None),
                next((s.period_start for s in same if s.period_start), None),
                next((s.full_payment_deadline for s in same if s.full_payment_deadline), None),
                any(follows(s, e) for s in same for e in earlier if s.currency == e.currency),
            )
        )
        earlier = same
    return dates


class History:
    """`after` is the opening's cycle, if there is one. Rows up to it are `left_out`."""

    def __init__(self, card: Card) -> None:
        self.card = card
        printed = [*(opening.printed for opening in card.openings), *card.statements]
        self.calendar = calendar_for(card.rules, printed_dates(printed))
        self._refuse_close_dates(printed)
        self.after = self._opening_cycle()
        self.rows = self.by_cycle(card.transactions)
        self.left_out = {
            cycle: self.rows.pop(cycle)
            for cycle in list(self.rows)
            if self.after is not None and cycle <= self.after
        }

    def terms(self, cycle: int, currency: str = "") -> Terms:
        return Terms(self.card.rules, self.calendar, cycle, currency)

    def cycle_of(self, statement: ActualStatement) -> int:
        return self.calendar.nearest_cycle(statement.closing_date)

    def cycle_in(self, month: int) -> int:
        """The cycle that closes in a month, even if its closing was moved there."""
        near = (month, month - 1, month + 1)
        return next((c for c in near if month_of(self.calendar.closing(c)) == month), month)

    def by_cycle(self, rows: Iterable[Transaction]) -> dict[int, list[Transaction]]:
        by_day = defaultdict(list)
        for row in rows:
            by_day[row.booked].append(row)
        cycles: dict[int, list[Transaction]] = {}
        for day, same_day in by_day.items():
            cycles.setdefault(self.calendar.cycle_of(day), []).extend(same_day)
        return cycles

    @property
    def first(self) -> int | None:
        return min(self.rows, default=None) if self.after is None else self.after + 1

    def opening_accounts(self) -> Accounts:
        if self.after is None:
            return {}
        return {
            opening.printed.currency: account_from(
                opening._replace(printed=self._with_own_purchases(opening.printed)),
                self.terms(self.after, opening.printed.currency),
                self.card.openings,
            )
            for opening in self.card.openings
        }

    def _with_own_purchases(self, printed: ActualStatement) -> ActualStatement:
        """The user's rows of that cycle give its held-back interest, if they are all there."""
        rows = self.left_out.get(self.cycle_of(printed), ())
        own = tuple(row for row in rows if row.currency == printed.currency)
        bought = total(row.amount for row in own if row.kind is Kind.PURCHASE and not row.cuotas)
        if printed.movements is None and own and bought == printed.figures.get(Figure.PURCHASES):
            return printed._replace(movements=own)
        return printed

    def _opening_cycle(self) -> int | None:
        openings = [opening.printed for opening in self.card.openings]
        if len({printed.closing_date for printed in openings}) > 1:
            raise InputError.of(
                _("The openings have different closing dates."),
                _("Take every currency from the same statement."),
                openings[-1].source,
            )
        return self.cycle_of(openings[0]) if openings else None

    def _refuse_close_dates(self, printed: Sequence[ActualStatement]) -> None:
        for statement in printed:
            other = self.calendar.closing(self.cycle_of(statement))
            if other != statement.closing_date:
                raise InputError.of(
                    _(
                        "The closings of {first} and {second} fall in the same month's cycle.",
                        first=statement.closing_date,
                        second=other,
                    ),
                    _("Correct the date, or give each card's statements on their own."),
                    statement.source,
                )

    def replay(self, last: int) -> Iterator[Statement]:
        for cycle in self.cycles(last):
            yield from cycle.statements.values()

    def cycles(self, last: int) -> Iterator[Cycle]:
        """Every cycle up to `last`, from the user's own records."""
        accounts = self.opening_accounts()
        for cycle in range(last if self.first is None else self.first, last + 1):
            closed = close_cycle(accounts, in_order(self.rows.get(cycle, ())), self.terms(cycle))
            accounts = closed.accounts
            yield closed
