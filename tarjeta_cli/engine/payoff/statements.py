"""A debt projected by running the issuer's statements, month after month."""

import datetime as dt
from collections.abc import Iterator
from decimal import Decimal
from itertools import count

from tarjeta_cli.engine.account import Account
from tarjeta_cli.engine.closing import close_cycle
from tarjeta_cli.engine.line import credit_lines
from tarjeta_cli.engine.minimum import divisor
from tarjeta_cli.engine.payoff.records import Month, Start
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.figures import SIDE_CHARGES, Figure
from tarjeta_cli.model.money import CENT, ZERO, cents, total
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.profile.varying import Entry, Varying


def payment_for(start: Start, months: int) -> Decimal:
    """The least fixed payment that needs no larger one at the end."""

    def enough(pay: Decimal) -> bool:
        rows = list(by_statements(start, pay, months))
        return len(rows) < months or rows[-1].payment <= pay

    low, high = ZERO, start.balance * 2 + 100
    while high - low > CENT:
        middle = cents((low + high) / 2)
        low, high = (low, middle) if enough(middle) else (middle, high)
    return high


def by_statements(start: Start, pay: Decimal | None, months: int | None) -> Iterator[Month]:
    """Each statement is paid on its due date, and never below its minimum."""
    terms = _with_line(start.terms, pay)._replace(projecting=True)
    currency = terms.currency
    if start.last:
        statement, account = start.last
    else:
        purchase = Transaction(start.date, Kind.PURCHASE, start.balance, currency)
        statement, account = _close(Account(), purchase, terms)
    owed = start.balance
    for number in count(1):
        figures = statement.figures
        payment = max(pay or ZERO, figures[Figure.MINIMUM_PAYMENT])
        if number == months or payment >= figures[Figure.TOTAL_DEBT]:
            payment = figures[Figure.TOTAL_DEBT]
        waived = account.waivable if payment >= figures[Figure.FULL_PAYMENT] else ZERO
        left = figures[Figure.TOTAL_DEBT] + account.waivable - waived - payment
        fees = total(figures[f] for f in SIDE_CHARGES if f is not Figure.MORATORY_INTEREST)
        if start.last and number == 1:
            fees = ZERO
            # A total may hold interest up to the due date that a smaller payment leaves for the
            # next statement. It is still owed, so it stays in the debt.
            left = max(left, owed - payment)
        yield Month(statement.due_date, payment, left + payment - owed - fees, fees, left)
        if left <= 0:
            return
        owed, terms = left, terms._replace(cycle=terms.cycle + 1)
        paid = Transaction(statement.due_date, Kind.PAYMENT, payment, currency)
        statement, account = _close(account, paid, terms)


def _close(account: Account, movement: Transaction, terms: Terms) -> tuple[Statement, Account]:
    cycle = close_cycle({terms.currency: account}, [movement], terms)
    return cycle.statements[terms.currency], cycle.accounts[terms.currency]


def _with_line(terms: Terms, pay: Decimal | None) -> Terms:
    """Where an unknown line fixes the minimum, the payment is taken to be that minimum."""
    fixed = terms.profile.minimum.method == "share_of_line"
    if not fixed or not pay or terms.currency in credit_lines(terms):
        return terms
    line = Varying(Entry(dt.date.min, terms.currency, pay * divisor(terms)))
    rules = terms.rules.changed("credit_line", line).changed("minimum.over_line", "none")
    return terms._replace(rules=rules)
