"""A cuota plan's table, and the one that follows a prepayment."""

from decimal import Decimal

from tarjeta_cli.engine.schedule import Line, Prepayment, Schedule
from tarjeta_cli.i18n import say
from tarjeta_cli.model.money import grouped, total, with_symbol
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.report.screens.findings import notes
from tarjeta_cli.report.screens.page import Page, Row
from tarjeta_cli.report.wording import names, values
from tarjeta_cli.report.wording.basis import unconfirmed
from tarjeta_cli.report.wording.causes import annual_rate
from tarjeta_cli.report.wording.plans import plan_working, row_working


def show(
    page: Page, schedule: Schedule, prepayment: Prepayment | None, rules: Rules, *, explain: bool
) -> None:
    plan, currency = schedule.plan, schedule.currency
    page.title(
        say(
            "{amount} on {day}, in {cuotas} cuotas at {rate}",
            amount=with_symbol(plan.amount, currency),
            day=values.date(plan.date),
            cuotas=plan.cuotas,
            rate=annual_rate(plan.tea, nominal=rules.nominal),
        ),
        f"{names.issuer(rules)} · {names.plan(plan.name)}",
    )
    _plan(page, schedule, rules, explain=explain)
    if prepayment:
        _after(page, prepayment, rules, explain=explain)
    keys = [f"rates.{rules.rate_name(plan.name)}"]
    if any(line.fees for line in schedule.lines):
        keys.append("fees.cash")
    if any(line.insurance for line in schedule.lines):
        keys.append("insurance.amount")
    notes(page, list(unconfirmed((k, rules.origin(k, plan.date, currency).status) for k in keys)))


def _after(page: Page, prepayment: Prepayment, rules: Rules, *, explain: bool) -> None:
    after = prepayment.after
    page.title(
        say(
            "After prepaying {amount} on {day}",
            amount=with_symbol(prepayment.amount, after.currency),
            day=values.date(prepayment.date),
        )
    )
    page.text(
        say(
            "Cuota {number} stays as it is, and {left} is left after it.",
            number=prepayment.kept,
            left=with_symbol(after.plan.amount, after.currency),
        )
    )
    saved = with_symbol(prepayment.interest_saved, after.currency)
    page.text(say("Interest saved: {amount}", amount=saved), "bold green")
    if after.lines:
        page.blank()
        _plan(page, after, rules, explain=explain)


def _plan(page: Page, schedule: Schedule, rules: Rules, *, explain: bool) -> None:
    plan, lines = schedule.plan, schedule.lines
    summary = [
        (say("Capitalised interest"), plan.capitalized),
        (say("Total interest"), schedule.total_interest),
        (say("Fees"), total(line.fees for line in lines)),
        (say("Desgravamen"), total(line.insurance for line in lines)),
        (say("Total to pay"), total(line.payment for line in lines)),
        (
            say("Textbook cuota, for equal months"),
            schedule.annuity * (schedule.annuity != plan.cuota),
        ),
    ]
    rows = [
        Row([say("Cuota"), grouped(plan.cuota)], "bold"),
        Row(["TCEA", f"{grouped(schedule.tcea)}%"], "bold"),
        *(Row([label, grouped(amount)]) for label, amount in summary if amount),
    ]
    page.table((), rows, "wr")
    if explain:
        for line in plan_working(schedule, rules):
            page.text(line, "dim", 2, "· ")
    page.blank()
    _table(page, schedule, explain=explain)


def _table(page: Page, schedule: Schedule, *, explain: bool) -> None:
    lines = schedule.lines
    shown = 5 if any(line.payment != line.row.cuota for line in lines) else 3
    titles = (say("Capital"), say("Interest"), say("Cuota"), say("Extras"), say("To pay"))
    amounts = [_amounts(line)[:shown] for line in lines]
    rows = [
        Row(
            [
                *(str(line.row.number), values.date(line.row.due_date), str(line.row.days)),
                *(values.fixed(line.factor, 7), *map(grouped, own), grouped(line.row.balance)),
            ],
            notes=[row_working(schedule.plan, line)] if explain else (),
        )
        for line, own in zip(lines, amounts, strict=True)
    ]
    factors = values.fixed(total(line.factor for line in lines), 7)
    sums = (grouped(total(column)) for column in zip(*amounts, strict=True))
    rows.append(Row(["", say("Total"), "", factors, *sums, ""], "bold", ruled=True))
    header = ["#", say("Due"), say("Days"), say("Factor"), *titles[:shown], say("Balance")]
    page.table(header, rows, "rrrr" + "rrrro"[:shown] + "r")


def _amounts(line: Line) -> tuple[Decimal, ...]:
    row = line.row
    return row.capital, row.interest, row.cuota, line.fees + line.insurance, line.payment
