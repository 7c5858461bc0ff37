"""The rows and cuotas of a proven reading, as transactions and plans."""

import datetime as dt
from collections.abc import Iterator, Sequence

from tarjeta_cli.model.transaction import CLAIMS, Kind, Transaction
from tarjeta_cli.read.pdf import new_plans
from tarjeta_cli.read.pdf.banks import Bank
from tarjeta_cli.read.pdf.cuotas import PlanRow, cuota_row
from tarjeta_cli.read.pdf.dates import SHORTEST_CYCLE, Dates
from tarjeta_cli.read.pdf.new_plans import Plan, Purchase
from tarjeta_cli.read.pdf.readings import CHARGE_KINDS, Reading, Statement
from tarjeta_cli.read.pdf.remarks import Remarks
from tarjeta_cli.read.pdf.rows import kind_of
from tarjeta_cli.read.pdf.vocabulary import VAGUE, Field

SHORTEST_MONTH, LONGEST_MONTH = dt.timedelta(days=28), dt.timedelta(days=31)
MONTHS_OF_GRACE = 3


def plans_of(statement: Statement, reading: Reading, dates: Dates, bank: Bank | None) -> list[Plan]:
    plans = []
    for cuota in reading.cuotas:
        plan = statement.plans[cuota.detailed]
        row = cuota_row(plan, cuota.token, bank)._replace(date=_bought_on(plan, dates))
        plans.append(Plan(plan.entry.line, cuota.currency, row))
    return plans


def _bought_on(plan: PlanRow, dates: Dates) -> dt.date | None:
    """None where the row has only the day on which this cuota was posted."""
    if plan.number <= 1:
        return min(filter(None, map(dates.of, plan.entry.days)), default=None)
    # Where the year isn't printed, the purchase is about as old as its cuotas.
    latest = dates.closing - (plan.number - 1) * SHORTEST_MONTH
    earliest = dates.closing - (plan.number + MONTHS_OF_GRACE) * LONGEST_MONTH
    days = []
    for token in plan.entry.days:
        recent, day = dates.of(token), dates.of(token, latest)
        has_year = token.day and token.day.year
        if day and (has_year or day >= earliest) and not (recent and dates.is_in_period(recent)):
            days.append(day)
    return min(days, default=None)


def movements_of(
    statement: Statement, reading: Reading, plans: Sequence[Plan], dates: Dates, remarks: Remarks
) -> list[Transaction]:
    movements = list(_billed(statement, reading, dates, remarks))
    for charge in reading.unlisted:
        kind, code = CHARGE_KINDS[charge.field], remarks.codes[charge.currency]
        movements.append(
            Transaction(dates.closing, kind, charge.amount, code, charge.label, line=charge.line)
        )
    has_own_row = any(statement.rows[row.line].field is Field.CUOTAS for row in reading.rows)
    if not (has_own_row or statement.trusted):
        movements += _cuotas(plans, dates, remarks)
    found, unlisted = new_plans.new_purchases(
        list(_unbilled(statement, reading, dates)), plans, remarks
    )
    movements += found
    billed = {abs(row.amount) for row in reading.rows}
    if statement.trusted:
        start = dates.start or dates.closing - SHORTEST_CYCLE
        new_plans.require_no_new(unlisted, start, billed, remarks)
    else:
        for plan in unlisted:
            movements += new_plans.purchase_of(plan, remarks)
    return [_in_cycle(movement, dates) for movement in sorted(movements, key=lambda m: m.line)]


def _billed(
    statement: Statement, reading: Reading, dates: Dates, remarks: Remarks
) -> Iterator[Transaction]:
    for line, currency, amount in reading.rows:
        row = statement.rows[line]
        kind, topic = kind_of(row, is_credit=amount < 0)
        date, posted = (dates.closing, None) if kind is Kind.CUOTA else dates.of_row(row.entry)
        yield Transaction(
            date,
            kind,
            amount if kind in CLAIMS else abs(amount),
            remarks.codes[currency],
            row.name,
            posted=posted,
            topic=topic,
            line=line,
        )


def _cuotas(plans: Sequence[Plan], dates: Dates, remarks: Remarks) -> Iterator[Transaction]:
    for line, currency, row in plans:
        if row.cuota:
            yield Transaction(
                dates.closing,
                Kind.CUOTA,
                row.cuota,
                remarks.codes[currency],
                row.description,
                row.cuotas,
                cuota_number=row.number,
                line=line.number,
            )


def _unbilled(statement: Statement, reading: Reading, dates: Dates) -> Iterator[Purchase]:
    for line, currency, price in reading.prices:
        row = statement.rows[line]
        yield Purchase(row, dates.of_row(row.entry)[0], row.name, currency, price)
    with_amount = {row.line for row in (*reading.rows, *reading.prices, *reading.unbilled)}
    for line, row in statement.rows.items():
        # `EXCESO DE LINEA S/ 122.37`, with zeros in both columns, is a notice.
        is_notice = row.field not in VAGUE or row.name.upper().startswith("EXCESO")
        if (
            row.entry.days
            and line not in with_amount
            and line not in reading.left_out
            and not is_notice
        ):
            yield new_plans.purchase_in(row, dates.of_row(row.entry)[0])


def _in_cycle(movement: Transaction, dates: Dates) -> Transaction:
    """A row older than the period was posted within it, or it would not be listed."""
    if dates.start and movement.booked < dates.start:
        return movement._replace(posted=dates.start)
    return movement
