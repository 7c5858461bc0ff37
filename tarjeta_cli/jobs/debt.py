"""A card's debt, as the start of a payoff projection."""

import datetime as dt
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.engine.account import Account
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.calendar import month_of
from tarjeta_cli.engine.closing import close_cycle
from tarjeta_cli.engine.history import History
from tarjeta_cli.engine.movements import in_order
from tarjeta_cli.engine.payoff import Start
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.i18n import Text, _
from tarjeta_cli.jobs import has_claims, recompute, standings, within_reason
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import total
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import CLAIMS, Kind, Transaction

State = tuple[Statement, Account]


class CardDebt(NamedTuple):
    """`elsewhere` is what the card owes in its other currencies, at its last closing."""

    start: Start
    elsewhere: Mapping[str, Decimal]
    notices: Sequence[Text]


def debt_of(
    history: History, month: int | None, currency: str | None, day: dt.date | None = None
) -> CardDebt:
    """What a card owes after a closing, or on a `day`.

    It is in the card's own currency, unless only another has a debt.
    """
    statements = _last_statements(history, month, day)
    owed = {
        s.currency: s.figures[Figure.TOTAL_DEBT]
        for s in statements
        if s.figures[Figure.TOTAL_DEBT] > 0
    }
    chosen = currency or next(iter(owed), statements[0].currency)
    statement = next((s for s in statements if s.currency == chosen), None)
    if statement is None or (chosen not in owed and day is None):
        raise _no_debt()
    terms = history.terms(history.calendar.nearest_cycle(statement.closing_date), chosen)
    state, terms = _state_after(statement, history, terms)
    notices: list[Text] = []
    if day is not None:
        with within_reason():
            state, notices = _carried_to(day, state, history)
    statement = state[0]
    if statement.figures[Figure.TOTAL_DEBT] <= 0:
        raise _no_debt()
    terms = terms._replace(cycle=history.calendar.nearest_cycle(statement.closing_date))
    start = Start(terms, statement.figures[Figure.TOTAL_DEBT], terms.closing, state)
    return CardDebt(start, {code: debt for code, debt in owed.items() if code != chosen}, notices)


def _no_debt() -> InputError:
    return InputError.of(
        _("The statement shows no debt to pay off."), _("Give --balance, or another --cycle.")
    )


def _last_statements(history: History, month: int | None, day: dt.date | None) -> list[Statement]:
    statements = [checked.statement for checked in recompute(history, month).statements]
    if day is None or statements[0].closing_date <= day:
        return statements
    if month is not None:
        raise InputError.of(
            _("That cycle closes on {closing}, after --date.", closing=statements[0].closing_date),
            _("Give only one of them."),
        )
    closing = history.calendar.closing(history.calendar.cycle_of(day + DAY) - 1)
    return [checked.statement for checked in recompute(history, month_of(closing)).statements]


def _carried_to(day: dt.date, state: State, history: History) -> tuple[State, list[Text]]:
    """The first statement that is still to be paid on that day, with the movements up to it."""
    statement, account = state
    currency, notices = statement.currency, []
    cycle = history.calendar.nearest_cycle(statement.closing_date)
    unpaid: list[dt.date] = []
    while True:
        cycle += 1
        rows = [row for row in movements_of(history, cycle, currency) if row.booked <= day]
        paid = total(row.amount for row in rows if row.kind is Kind.PAYMENT)
        minimum = statement.figures[Figure.MINIMUM_PAYMENT]
        if day <= statement.due_date and (paid < minimum or not rows):
            break
        if minimum and not paid:
            unpaid.append(statement.due_date)
        closed = close_cycle({currency: account}, in_order(rows), history.terms(cycle))
        statement, account = closed.statements[currency], closed.accounts[currency]
    notices.append(
        _(
            "On {day}, the next statement to pay is the one that closes on {closing}. "
            "The cost is counted from it.",
            day=day,
            closing=statement.closing_date,
        )
    )
    if rows:
        notices.append(_("Movements after that closing ({count}) are left out.", count=len(rows)))
    if unpaid:
        notices.append(
            _(
                "No payment is on record for {due}, so the debt is taken as overdue. "
                "If you paid, add the payment to the transactions, or give --balance.",
                due=unpaid[0],
            )
        )
    return (statement, account), notices


def movements_of(history: History, cycle: int, currency: str) -> list[Transaction]:
    """The user's own records of a cycle, else the bank's."""
    printed = (s.movements or () for s in history.card.statements if history.cycle_of(s) == cycle)
    for source in (history.rows.get(cycle, ()), *printed):
        if rows := [row for row in source if row.currency == currency and row.kind not in CLAIMS]:
            return rows
    return []


def _state_after(statement: Statement, history: History, terms: Terms) -> tuple[State, Terms]:
    """From what the bank billed where it printed anything, and else from the user's own records."""
    if not has_claims(history):
        *_earlier, cycle = history.cycles(terms.cycle)
        return (statement, cycle.accounts[terms.currency]), terms
    standing = next(
        s for s in reversed(standings(history, terms.cycle)) if s.terms.currency == terms.currency
    )
    draft, billed = standing.draft, standing.draft.run.statement
    if draft.unknown_plans and draft.run.gap(Figure.CUOTAS) > 0:
        raise InputError.of(
            _("The statement bills cuotas whose plans are not known."),
            _("Add its “cuota_rows:” to the actual file, or give --balance."),
            draft.month.actual.source if draft.month.actual else None,
        )
    for key in sorted(draft.month.settings):
        if key.startswith("rates.") and standing.account.capital(
            name := key.removeprefix("rates.")
        ):
            history.card.rules.rate(
                name, terms.closing, terms.currency
            )  # It raises: none is known.
    return (billed._replace(doubts=statement.doubts), standing.account), standing.terms
