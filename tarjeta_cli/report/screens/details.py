"""The tables under a statement: its cuotas, its movements, and where each payment went."""

from collections.abc import Sequence
from decimal import Decimal

from tarjeta_cli.i18n import say
from tarjeta_cli.model.money import grouped
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import CREDITS, Transaction
from tarjeta_cli.report.screens.page import Page, Row
from tarjeta_cli.report.wording import names, values
from tarjeta_cli.report.wording.events import kind_of


def cuota_table(page: Page, statement: Statement) -> None:
    rows = [
        Row(
            [
                row.description or (names.plan(row.plan) if row.plan else ""),
                f"{row.number}/{row.cuotas}" if row.cuotas else "",
                "" if row.tea is None else values.rate(row.tea),
                *map(_amount, (row.capital, row.interest, row.cuota, row.balance)),
            ]
        )
        for row in statement.cuota_rows
    ]
    if rows:
        page.heading(say("Cuota plans"))
        amounts = (say("Capital"), say("Interest"), say("Cuota"), say("Left"))
        page.table([say("Plan"), say("No."), say("Rate"), *amounts], rows, "wrrrrrr")


def _amount(amount: Decimal | None) -> str:
    return "" if amount is None else grouped(amount)


def movements(page: Page, rows: Sequence[Transaction]) -> None:
    if rows:
        page.heading(say("Movements"))
        header = (say("Date"), say("Description"), say("Type"), say("Amount"))
        shown = rows[: page.most_rows]
        page.table(header, [_movement(row) for row in shown], "rwwr")
        page.left_out(len(rows) - len(shown))


def _movement(row: Transaction) -> Row:
    amount = grouped(-row.amount if row.kind in CREDITS else row.amount)
    return Row([values.day_and_month(row.date), row.description, kind_of(row), amount])


def allocations(page: Page, statement: Statement) -> None:
    rows = []
    for part in statement.allocations[: page.most_rows]:
        name = values.capitalized(names.item(part.plan, part.concept))
        name = say("{item} (overdue)", item=name) if part.overdue else name
        rows.append(Row([values.day_and_month(part.date), name, grouped(part.amount)]))
    if rows:
        page.heading(say("How the payments were applied"))
        page.table((say("Date"), say("Applied to"), say("Amount")), rows, "rwr")
        page.left_out(len(statement.allocations) - len(rows))
