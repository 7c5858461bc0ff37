"""How a cuota plan's table comes about."""

from collections.abc import Iterator

from tarjeta_cli.engine.cuota_billing import cuota_step
from tarjeta_cli.engine.cuotas import Plan
from tarjeta_cli.engine.schedule import Line, Schedule
from tarjeta_cli.i18n import say
from tarjeta_cli.model.money import grouped, total
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.report.wording import values
from tarjeta_cli.report.wording.arithmetic import explained


def plan_working(schedule: Schedule, rules: Rules) -> Iterator[str]:
    plan, method = schedule.plan, rules.profile.cuotas
    if not schedule.lines:
        return
    rate = values.rate(plan.tea)
    if plan.capitalized:
        yield say(
            "Interest before the first period joins the debt: {amount} + {interest} = {debt}",
            amount=grouped(plan.amount),
            interest=grouped(plan.capitalized),
            debt=grouped(plan.balance),
        )
    if method.periods == "monthly":
        monthly = f"{rate} / 12" if rules.nominal else f"(1 + {rate})^(1/12) − 1"
        yield say("Factor of cuota n: 1 / (1 + i)^n, with i = {monthly}", monthly=monthly)
    elif rules.nominal:
        yield say("Each factor is the one before it, discounted for its days at {rate}", rate=rate)
    else:
        yield say(
            "Factor: 1 / (1 + {rate})^(d/360), with d the days from {since} to the due date",
            rate=rate,
            since=values.date(plan.since),
        )
    yield say(
        "Cuota: {debt} / {factors} (the sum of the factors) = {cuota}",
        debt=grouped(plan.balance),
        factors=values.fixed(total(line.factor for line in schedule.lines), 7),
        cuota=grouped(plan.cuota),
    )
    yield tcea_working(grouped(plan.amount), equal_months=method.periods == "monthly")


def tcea_working(amount: str, *, equal_months: bool) -> str:
    if equal_months:
        return say(
            "TCEA: the monthly rate at which the payments are worth {amount}, compounded 12 times. "
            "Fees and insurance count, and taxes don't.",
            amount=amount,
        )
    return say(
        "TCEA: the yearly rate, on 360 days, at which the dated payments are worth {amount}, or "
        "the interest rate if that is higher. Fees and insurance count, and taxes don't.",
        amount=amount,
    )


def row_working(plan: Plan, line: Line) -> str:
    return explained((cuota_step(plan, line.row),))[0]
