"""What the card has cost, month by month: a bar for each, and the totals."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import zip_longest

from tarjeta_cli.i18n import say
from tarjeta_cli.model.causes import GraceDenied
from tarjeta_cli.model.figures import FACTS, Cost, Figure
from tarjeta_cli.model.finding import Checked, Status
from tarjeta_cli.model.money import SYMBOLS, ZERO, grouped, total, with_symbol
from tarjeta_cli.report.screens.page import Page, Row, Span
from tarjeta_cli.report.wording import values
from tarjeta_cli.report.wording.findings import may_be_mistyped

_CHARGES = {cost: [f for f, facts in FACTS.items() if facts.cost is cost] for cost in Cost}
_LONGEST_BAR = 16


def show(page: Page, statements: Sequence[Checked]) -> None:
    for currency in dict.fromkeys(checked.statement.currency for checked in statements):
        own = [checked for checked in statements if checked.statement.currency == currency]
        costs = [_cost(checked, following) for checked, following in zip_longest(own, own[1:])]
        if len(own) > 1 and any(map(any, costs)):
            page.heading(say("What the card has cost, in {symbol}", symbol=SYMBOLS[currency]))
            _table(page, own, costs)
            undisputed = (checked.statement for checked in own if not checked.findings)
            if back := total(statement.figures[Figure.REVERSALS] for statement in undisputed):
                amount = with_symbol(back, currency)
                page.text(say("The bank also reversed {amount} of charges.", amount=amount), "dim")


def _table(page: Page, statements: Sequence[Checked], costs: Sequence[list[Decimal]]) -> None:
    top, rows = max(map(total, costs)), []
    for checked, cost in zip(statements, costs, strict=True):
        length = max(round(total(cost) / top * _LONGEST_BAR), 1) if total(cost) > 0 else 0
        month = values.date(checked.statement.closing_date)
        amount = grouped(total(cost))
        if _is_estimate(checked):
            amount = f"≈{amount}"
        rows.append(Row([month, *map(grouped, cost), amount, Span("█" * length, "cyan")]))
    sums = [total(column) for column in zip(*costs, strict=True)]
    rows.append(Row([say("Total"), *map(grouped, (*sums, total(sums))), ""], "bold", ruled=True))
    header = (say("Closing"), *(str(cost.value) for cost in Cost), say("Total"), "")
    page.table(header, rows, "r" * (len(Cost) + 2) + "b")
    if any(map(_is_estimate, statements)):
        page.text(
            say("≈ A charge of that month is not among its figures, and is estimated."), "dim"
        )


def _cost(checked: Checked, following: Checked | None) -> list[Decimal]:
    """Interest that paying in full takes off counts once the next statement has kept it."""
    figures = checked.statement.figures
    waived = figures[Figure.INTEREST] - figures[Figure.INTEREST_IF_TOTAL]
    if following:
        after = following.statement.figures
        opening = after[Figure.PREVIOUS_BALANCE] + after[Figure.INTEREST_ADJUSTMENT]
        if abs(opening - figures[Figure.BALANCE]) * 2 < abs(waived) or _denies_waiver(following):
            waived = ZERO
    billed = {cost: _billed(checked, charges) for cost, charges in _CHARGES.items()}
    billed[Cost.INTEREST] -= waived
    return list(billed.values())


def _denies_waiver(checked: Checked) -> bool:
    causes = (cause for finding in checked.findings for cause in finding.causes)
    return any(isinstance(cause, GraceDenied) and cause.bonificacion for cause in causes)


def _billed(checked: Checked, charges: Sequence[Figure]) -> Decimal:
    """What the bank billed, right or wrong. A figure that may be mistyped is not its."""
    mistyped = {finding.field for finding in checked.findings if may_be_mistyped(finding)}
    excess = (
        c.actual - c.expected
        for c in checked.comparisons
        if c.field in charges and c.field not in mistyped and not c.about
        if c.status in (Status.DIFFERS, Status.FOLLOWS) and c.expected is not None
        if c.expected >= 0
    )
    return total(checked.statement.figures[figure] for figure in charges) + total(excess)


def _is_estimate(checked: Checked) -> bool:
    """A pago del mes that matches has confirmed the charges in it."""
    statuses = {c.field: c.status for c in checked.comparisons}
    unprinted = checked.statement.doubts.keys() - statuses.keys()
    is_confirmed = statuses.get(Figure.FULL_PAYMENT) is Status.MATCHES
    return not is_confirmed and any(FACTS[figure].cost for figure in unprinted)
