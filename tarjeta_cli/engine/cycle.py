"""A whole cycle, in every currency."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from tarjeta_cli.engine.account import Account, Accounts
from tarjeta_cli.engine.bill import Billed
from tarjeta_cli.engine.closing import Closing
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import Transaction


class Cycle(NamedTuple):
    """By currency, the card's own first. One that has never been used has no entry."""

    statements: Mapping[str, Statement]
    accounts: Accounts


def close_cycle(
    accounts: Accounts,
    movements: Sequence[Transaction],
    terms: Terms,
    billed: Mapping[str, Billed] = MappingProxyType({}),
) -> Cycle:
    """`movements` are the cycle's, already `in_order`. Nothing given is changed."""
    home = terms.profile.currency
    used = {*accounts, *billed, *(row.currency for row in movements)}
    closings = {
        currency: Closing(
            accounts.get(currency, Account()),
            [row for row in movements if row.currency == currency],
            billed.get(currency, Billed()),
            terms._replace(currency=currency),
        )
        for currency in (home, *sorted(used - {home}))
    }
    ledgers = {currency: closing.ledger for currency, closing in closings.items()}
    for closing in closings.values():
        closing.charge(ledgers)
    for closing in closings.values():
        closing.post()
    balances = {currency: closing.balance() for currency, closing in closings.items()}
    results = {
        currency: closing.finish(balances)
        for currency, closing in closings.items()
        if currency in used or balances[currency] or not used
    }
    return Cycle(
        {currency: statement for currency, (statement, _account) in results.items()},
        {currency: account for currency, (_statement, account) in results.items()},
    )
