"""A statement's balance day by day, with the stretches that bore its interest."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from tarjeta_cli.i18n import say
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Checked
from tarjeta_cli.model.money import SYMBOLS, total
from tarjeta_cli.model.transaction import CREDITS, Kind
from tarjeta_cli.model.working import Event, Stretch
from tarjeta_cli.report.screens.page import BalanceChart, Page

Point = tuple[dt.date, Decimal]
_SIGNS = {
    Figure.PAYMENTS: -1,
    Figure.PAID_AHEAD: 1,
    Figure.PURCHASES: 1,
    Figure.CASH: 1,
    Figure.REVERSALS: -1,
    Figure.MOVED_TO_CUOTAS: -1,
}


def show(page: Page, checked: Checked, statements: Sequence[Checked]) -> None:
    """Interest that was held back is of the cycle before, which `statements` may have."""
    statement, points = checked.statement, _points(checked)
    if points is None:
        page.text(say("A chart of the daily balance needs all the movements, with dates."), "dim")
        return
    is_ours = statement.own[Figure.INTEREST] == statement.figures[Figure.INTEREST]
    steps = statement.working.get(Figure.INTEREST, ()) if is_ours else ()
    stretches = [step for step in steps if isinstance(step, Stretch) and step.amount]
    if not stretches and not any(amount for _day, amount in points):
        return
    if any(stretch.first < statement.period_start for stretch in stretches):
        eve = statement.period_start - dt.timedelta(days=1)
        for other in statements:
            if (other.statement.closing_date, other.statement.currency) == (
                eve,
                statement.currency,
            ):
                points = [*(_points(other) or ()), *points]
    caption = say(
        "Daily balance in {symbol}, without future cuotas.", symbol=SYMBOLS[statement.currency]
    )
    if stretches:
        caption += " " + say("Shaded: the days that bore interest. Each bar is one stretch.")
    elif statement.figures[Figure.INTEREST]:
        caption += " " + say("Which days bore the interest can't be told from these files.")
    else:
        caption += " " + say("No interest is due on it.")
    page.blocks.append(BalanceChart(caption, points, statement.closing_date, stretches))


def _points(checked: Checked) -> list[Point] | None:
    """The balance from each day that changed it. None unless the rows give the statement's sums."""
    statement, figures = checked.statement, checked.statement.figures
    changes: defaultdict[dt.date, Decimal] = defaultdict(Decimal)
    for day, amount in _changes(checked):
        changes[min(max(day, statement.period_start), statement.closing_date)] += amount
    if total(changes.values()) != total(figures[f] * sign for f, sign in _SIGNS.items()):
        return None
    if not checked.movements and any(figures[figure] for figure in _SIGNS):
        return None
    balance = figures[Figure.PREVIOUS_BALANCE] + figures[Figure.INTEREST_ADJUSTMENT]
    points = {statement.period_start: balance}
    for day in sorted(changes):
        points[day] = balance = balance + changes[day]
    points[statement.closing_date] = figures[Figure.BALANCE]
    return list(points.items())


def _changes(checked: Checked) -> Iterator[Point]:
    """Charges join the balance at the closing, and what goes to future cuotas never does."""
    statement = checked.statement
    for row in checked.movements:
        if row.kind in CREDITS or row.kind is Kind.RESCHEDULE:
            yield row.date, -row.amount
        elif row.figure not in (Figure.CUOTAS, Figure.FEES):
            yield row.date, row.amount
    for part in statement.allocations:
        if part.concept in ("prepayment", "future_capital"):
            yield part.date, part.amount
    for figure in (Figure.REFUNDS, Figure.MOVED_TO_CUOTAS):
        for step in statement.working.get(figure, ()):
            if isinstance(step, Event):
                yield step.row.date, step.on_plans + step.interest
