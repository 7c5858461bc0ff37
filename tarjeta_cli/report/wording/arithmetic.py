"""A figure's working as lines that anyone can redo on a calculator."""

import datetime as dt
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import assert_never

from tarjeta_cli.engine import rates
from tarjeta_cli.i18n import _, say
from tarjeta_cli.model import working as w
from tarjeta_cli.model.figures import FACTS, Figure, Role
from tarjeta_cli.model.money import cents, grouped, total
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.report.wording import names, values
from tarjeta_cli.report.wording.events import event_in_words

_CONVERSIONS = {
    "monthly_factor": _("Daily factor: ((1 + {rate})^(1/12) − 1) / 30 = {factor}"),
    "daily_factor": _("Daily factor: (1 + {rate})^(1/360) − 1 = {factor}"),
    "nominal_360": _("Daily factor: {rate} / 360 = {factor}"),
    "nominal_365": _("Daily factor: {rate} / 365 = {factor}"),
    "compound": _("Factor for n days: (1 + {rate})^(n/360) − 1"),
}


def working_of(figure: Figure, statement: Statement) -> w.Working:
    """Where a charge is only bounded, its arithmetic is one past's and gives another amount."""
    is_other = statement.own[figure] != statement.figures[figure]
    return (
        () if is_other and FACTS[figure].role is Role.CHARGE else statement.working.get(figure, ())
    )


def explained(working: w.Working, closing: dt.date = dt.date.max, country: str = "") -> list[str]:
    stretches = [step for step in working if isinstance(step, w.Stretch)]
    lines = list(dict.fromkeys(conversion(s.rate, s.conversion) for s in stretches))
    summed: list[Decimal] = []
    for step in working:
        lines += map(values.capitalized, _lines(step, closing, country))
        if isinstance(step, w.Stretch):
            summed.append(step.amount)
            if step.ends_sum:
                lines += _rounding(summed)
                summed = []
    return lines


def _lines(step: w.Step, closing: dt.date, country: str) -> Iterator[str]:
    match step:
        case w.Stretch():
            yield _stretch(step, closing)
        case w.Grace(full, deadline):
            yield say(
                "No interest on the last statement's purchases: its {full} was paid by {deadline}.",
                full=grouped(full),
                deadline=values.day_and_month(deadline),
            )
        case w.NoGrace(full, paid, deadline):
            yield say(
                "No grace: of the last statement's {full}, {paid} was paid by {deadline}.",
                full=grouped(full),
                paid=grouped(paid),
                deadline=values.day_and_month(deadline),
            )
        case w.HeldBack(amount):
            yield say(
                "Deferred interest, as the opening gives it: {amount}", amount=grouped(amount)
            )
        case w.Capitalized(amount, capital):
            yield say(
                "Interest added to the {capital} of the plan: {amount}",
                capital=grouped(capital),
                amount=grouped(amount),
            )
        case w.Priced():
            yield _price(step)
        case w.Itf():
            yield say(
                "{day}: {base} × {percent}%, rounded down to a multiple of {multiple} = {amount}",
                day=values.day_and_month(step.day),
                base=grouped(step.base),
                percent=values.number(step.percent),
                multiple=grouped(step.multiple),
                amount=grouped(step.amount),
            )
        case w.InsuredDebt():
            yield _insured_debt(step)
        case w.Maintenance():
            yield from _maintenance(step)
        case w.CuotaStep():
            yield _cuota(step)
        case w.Share() | w.Floor() | w.FixedCuota() | w.OverTheLine() | w.WholeDebt():
            yield from _of_the_minimum(step)
        case w.Sum():
            yield from _sum(step, country)
        case w.Adjusted(amount, to_unit):
            if to_unit:
                yield say("Truncated to a whole unit: {amount}", amount=grouped(amount))
            else:
                yield say("Adjusted to what is owed: {amount}", amount=grouped(amount))
        case w.Event():
            yield event_in_words(step)
        case _:
            assert_never(step)


def _of_the_minimum(
    step: w.Share | w.Floor | w.FixedCuota | w.OverTheLine | w.WholeDebt,
) -> Iterator[str]:
    amount = grouped(step.amount)
    match step:
        case w.Share(_amount, capital, parts, plan):
            shown = {"parts": values.number(parts), "amount": amount}
            if plan:
                yield f"{names.plan(plan)}: {grouped(capital)} / {shown['parts']} = {amount}"
            else:
                yield say(
                    "Financeable balance of {balance} / {parts}, "
                    "as the issuer rounds it = {amount}",
                    balance=grouped(capital),
                    **shown,
                )
        case w.Floor(_amount, floor, counted):
            shown = {"floor": grouped(floor), "amount": amount}
            if counted:
                yield say(
                    "Floor of {floor} − {current} already due = {amount}",
                    current=grouped(counted),
                    **shown,
                )
            else:
                yield say("Raised toward the floor of {floor}: {amount}", **shown)
        case w.FixedCuota():
            line, divisor = grouped(step.line), values.number(step.parts)
            cuota = grouped(step.cuota)
            yield say(
                "Fixed cuota: line of {line} / {parts} = {amount}",
                line=line,
                parts=divisor,
                amount=cuota,
            )
            yield say(
                "{cuota} fixed cuota − {fees} fees − {interest} interest = {amount}",
                cuota=cuota,
                fees=grouped(step.fees),
                interest=grouped(step.interest),
                amount=amount,
            )
        case w.OverTheLine():
            yield say("What exceeds the credit line is due at once: {amount}", amount=amount)
        case w.WholeDebt() if step.amount:
            yield say(
                "The minimum covers the whole debt, so all the capital is due: {amount}",
                amount=amount,
            )


def _rounding(amounts: Sequence[Decimal]) -> Iterator[str]:
    if all(amount == cents(amount) for amount in amounts):
        return
    exact, rounded = values.exact(total(amounts)), grouped(cents(total(amounts)))
    if len(amounts) == 1:
        yield say("Rounded: {amount}", amount=rounded)
    else:
        yield say("Together {sum}, rounded: {amount}", sum=exact, amount=rounded)


def conversion(rate: Decimal, name: str) -> str:
    factor = values.fixed(rates.daily_factor(rate, name) * 100, 6)
    return str(_CONVERSIONS[name]).format(rate=values.rate(rate), factor=f"{factor}%")


def _stretch(stretch: w.Stretch, closing: dt.date) -> str:
    capital, count = stretch.capital, stretch.days
    dates = f"{values.day_and_month(stretch.first)}–{values.day_and_month(stretch.last)}"
    if count == 1:
        dates = values.day_and_month(stretch.first)
    period = f"{values.days(count)} ({dates})"
    decimals = 2 if stretch.amount == cents(stretch.amount) else 4
    if stretch.conversion == "compound":
        factor = values.factor_of(rates.compound(stretch.rate, count), capital, decimals)
        product = say("{factor} for {period}", factor=factor, period=period)
    else:
        daily = rates.daily_factor(stretch.rate, stretch.conversion)
        product = f"{period} × {values.factor_of(daily, capital * count, decimals)}"
    parts = [stretch.part]
    if stretch.part == "accrued" and stretch.last > closing:
        parts = ["accrued", "projected"] if stretch.first <= closing else ["projected"]
    label = values.capitalized(values.listed(map(names.interest_part, parts)))
    if stretch.plan == "cash":
        label += f", {names.plan('cash')}"
    return f"{label}: {values.exact(capital)} × {product} = {values.exact(stretch.amount)}"


def _sum(step: w.Sum, country: str) -> Iterator[str]:
    parts = [(names.figure(figure, country), amount) for figure, amount in step.parts if amount]
    if step.future:
        parts.append((names.concept("future_capital"), step.future))
    # After a bullet, a leading minus is easily missed.
    if first := next((part for part in parts if part[1] > 0), None):
        parts.insert(0, parts.pop(parts.index(first)))
    terms = [
        f"{'−' if amount < 0 else '+'} {grouped(abs(amount))} {name}" for name, amount in parts
    ]
    if len(terms) > 1:
        yield f"{' '.join(terms).removeprefix('+ ')} = {grouped(step.amount)}"


def _price(step: w.Priced) -> str:
    name, day = names.concept(step.concept), step.day and values.day_and_month(step.day)
    if step.exchange_rate:
        return say(
            "{name}: US$ {price} × {rate} (exchange rate of {day}) = {amount}",
            name=name,
            price=grouped(step.fixed),
            rate=values.number(step.exchange_rate),
            day=day,
            amount=grouped(step.amount),
        )
    terms = [grouped(step.fixed)] if step.fixed else []
    terms.append(f"{values.exact(step.base)} × {values.number(step.percent)}%")
    price = f"{' + '.join(terms)} = {grouped(step.raw)}"
    if not step.percent:
        price = say("a fixed price of {amount}", amount=grouped(step.raw))
    if step.amount > step.raw:
        price = say("{price}, raised to {floor}", price=price, floor=grouped(step.amount))
    elif step.amount < step.raw:
        price = say("{price}, capped at {cap}", price=price, cap=grouped(step.amount))
    if step.days_late is not None:
        name = say(
            "{name}, {days} after {due}", name=name, days=values.days(step.days_late), due=day
        )
    elif day:
        name = f"{name}, {day}"
    return f"{name}: {price}"


def _insured_debt(step: w.InsuredDebt) -> str:
    if not step.pieces:
        return say("Insured debt: {amount}", amount=values.exact(step.amount))
    return say(
        "Average daily debt: ({products}) / {days} = {amount}",
        products=" + ".join(f"{grouped(debt)} × {days}" for debt, days in step.pieces),
        days=values.days(step.days),
        amount=values.exact(step.amount),
    )


def _maintenance(step: w.Maintenance) -> Iterator[str]:
    dollars = values.fixed(total(amount / rate for amount, rate in step.pieces), 6)
    quotients = " + ".join(f"{grouped(amount)} / {rate}" for amount, rate in step.pieces)
    yield say(
        "In dollars, each at its day's rate: {quotients} = {dollars}",
        quotients=quotients.replace("+ -", "− "),
        dollars=dollars,
    )
    yield say(
        "Back at the closing's rate: {dollars} × {rate} − {local} = {amount}",
        dollars=dollars,
        rate=step.rate,
        local=grouped(step.local),
        amount=grouped(step.amount),
    )


def _cuota(step: w.CuotaStep) -> str:
    balance, growth, interest = step.balance, step.growth, step.interest
    shown = {
        "name": f"{step.number}/{step.cuotas} {step.description}".strip(),
        "balance": grouped(balance),
        "factor": values.factor_of(growth, balance),
        "days": values.days(step.days),
        "rate": values.rate(step.rate),
        "interest": grouped(interest),
        "capital": grouped(step.capital),
        "cuota": grouped(step.amount),
    }
    if not step.rate and not interest:
        return say("{name}: {cuota} of capital, with no interest", **shown)
    if cents(balance * growth) == interest:
        return say(
            "{name}: {balance} × {factor} ({days} at {rate} a year) = {interest} interest; "
            "+ {capital} capital = {cuota}",
            **shown,
        )
    return say(
        "{name}: the last cuota stays at {cuota}; − {capital} capital = {interest} interest",
        **shown,
    )
