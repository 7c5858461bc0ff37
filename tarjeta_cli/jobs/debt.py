"""A card's debt, as the start of a payoff projection."""

from contextlib import suppress

from tarjeta_cli.engine.account import Account
from tarjeta_cli.engine.history import History
from tarjeta_cli.engine.opening import account_from
from tarjeta_cli.engine.payoff import Start
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.i18n import _
from tarjeta_cli.jobs import recompute
from tarjeta_cli.model.actual import ActualStatement, Opening
from tarjeta_cli.model.errors import InputError, MissingValueError
from tarjeta_cli.model.money import total
from tarjeta_cli.model.statement import Statement


def debt_of(history: History, month: int | None, currency: str | None) -> Start:
    """What a card owes after a closing: in its own currency, unless only another has a debt."""
    statements = [checked.statement for checked in recompute(history, month).statements]
    owing = [
        s for s in statements if s.figures["total_debt"] > 0 and currency in (None, s.currency)
    ]
    if not owing:
        raise InputError.of(
            _("The statement shows no debt to pay off."), _("Give --balance, or another --cycle.")
        )
    statement = owing[0]
    terms = history.terms(
        history.calendar.nearest_cycle(statement.closing_date), statement.currency
    )
    statement, account = _state_after(statement, history, terms)
    return Start(terms, statement.figures["total_debt"], terms.closing, (statement, account))


def _state_after(statement: Statement, history: History, terms: Terms) -> tuple[Statement, Account]:
    """From the user's own records where they give the bank's total; else from what it printed."""
    key = (statement.closing_date, statement.currency)
    printed = next(
        (s for s in history.card.statements if (s.closing_date, s.currency) == key), None
    )
    figures = {**statement.figures, **(printed.figures if printed else {})}
    with suppress(MissingValueError):
        *_earlier, cycle = [None, *history.cycles(terms.cycle)]
        own = cycle and cycle.statements.get(terms.currency)
        if cycle and own and own.figures["full_payment"] == figures["full_payment"]:
            return own, cycle.accounts[terms.currency]
    printed = printed or ActualStatement(*key, figures)
    own_rows = tuple(r for r in history.rows.get(terms.cycle, ()) if r.currency == terms.currency)
    printed = printed._replace(
        cuota_rows=printed.cuota_rows or statement.cuota_rows or printed.cuota_rows,
        movements=printed.movements or own_rows or printed.movements,
    )
    account = account_from(Opening(printed), terms, typed=False)
    if "plans" in account.doubts and not account.doubts["plans"].estimate:
        raise InputError.of(
            _("The statement bills cuotas whose plans are not known."),
            _("Add its cuota_rows to the actual file, or give --balance."),
            printed.source,
        )
    figures["total_debt"] = figures["full_payment"] + total(plan.capital for plan in account.plans)
    return statement._replace(figures=figures), account
