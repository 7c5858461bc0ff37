"""A figure's working as lines that anyone can redo on a calculator."""

import datetime as dt
from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any

from tarjeta_cli.engine import rates
from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.derivation import Step, Stretch, Working
from tarjeta_cli.model.money import cents, grouped, total
from tarjeta_cli.report.wording import names, values

_CONVERSIONS = {
    "monthly_factor": _("Daily factor: ((1 + {rate})^(1/12) − 1) / 30 = {factor}"),
    "daily_factor": _("Daily factor: (1 + {rate})^(1/360) − 1 = {factor}"),
    "nominal_360": _("Daily factor: {rate} / 360 = {factor}"),
    "nominal_365": _("Daily factor: {rate} / 365 = {factor}"),
    "compound": _("Factor for n days: (1 + {rate})^(n/360) − 1"),
}
_TEMPLATES = {
    "grace": _("No interest on the last statement's purchases: its {full} was paid by {deadline}."),
    "held_back": _("Deferred interest, as the opening gives it: {amount}"),
    "capitalized": _("Interest added to the {capital} of the plan: {amount}"),
    "converted": _("{for}: US$ {price} × {rate} (exchange rate of {day}) = {amount}"),
    "given": _("Accepted as given, {day}: {description} {amount}"),
    "itf": _("{day}: {base} × {percent}%, rounded down to a multiple of {multiple} = {amount}"),
    "opening_debt": _("Debt at the start of the month: {amount}"),
    "share": _("{plan}: {capital} / {parts} = {amount}"),
    "floor": _("Raised toward the floor of {floor}: {amount}"),
    "fixed_cuota": _("Fixed cuota: line of {line} / {parts} = {amount}"),
    "rest_of_cuota": _("{cuota} fixed cuota − {fees} fees − {interest} interest = {amount}"),
    "financeable": _("Financeable balance of {balance} / {parts}, truncated = {amount}"),
    "floor_with_interest": _("Floor of {floor} − {current} already due = {amount}"),
    "whole_debt": _("The minimum covers the whole debt, so all the capital is due: {amount}"),
    "truncated": _("Truncated to a whole unit: {amount}"),
    "limited": _("Adjusted to what is owed: {amount}"),
}


def explained(working: Working, closing: dt.date = dt.date.max, country: str = "") -> list[str]:
    stretches = [step for step in working if isinstance(step, Stretch)]
    lines = list(dict.fromkeys(conversion(s.rate, s.conversion) for s in stretches))
    summed: list[Decimal] = []
    for step in working:
        if isinstance(step, Stretch):
            lines.append(_stretch(step, closing))
            summed.append(step.amount)
            if step.ends_sum:
                lines += _rounding(summed)
                summed = []
        elif step.kind == "sum":
            lines += _sum(step, country)
        elif step.amount or step.kind != "whole_debt":
            lines += map(values.capitalized, _WRITERS.get(step.kind, _by_template)(step))
    return lines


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


def _stretch(stretch: Stretch, closing: dt.date) -> str:
    capital, count = stretch.capital, stretch.days
    dates = f"{values.day_and_month(stretch.first)}–{values.day_and_month(stretch.last)}"
    period = f"{count} {'día' if count == 1 else 'días'} ({dates})"
    decimals = 2 if stretch.amount == cents(stretch.amount) else 4
    if stretch.conversion == "compound":
        factor = values.factor_of(rates.compound(stretch.rate, count), capital, decimals)
        product = say("{factor} for {period}", factor=factor, period=period)
    else:
        daily = rates.daily_factor(stretch.rate, stretch.conversion)
        product = f"{period} × {values.factor_of(daily, capital * count, decimals)}"
    parts = [stretch.part]
    if stretch.part == "accrued" and stretch.last > closing:
        parts = ["accrued"] * (stretch.first <= closing) + ["projected"]
    label = values.capitalized(values.listed(map(names.interest_part, parts)))
    if stretch.plan == "cash":
        label += f", {names.plan('cash')}"
    return f"{label}: {values.exact(capital)} × {product} = {values.exact(stretch.amount)}"


def _sum(step: Step, country: str) -> Iterator[str]:
    parts = list(step.operands["parts"])
    # After a bullet, a leading minus is easily missed.
    if first := next((part for part in parts if part[1] > 0), None):
        parts.insert(0, parts.pop(parts.index(first)))
    terms = [
        f"{'−' if amount < 0 else '+'} {grouped(abs(amount))} {names.figure(name, country)}"
        for name, amount in parts
    ]
    if len(terms) > 1:
        yield f"{' '.join(terms).removeprefix('+ ')} = {grouped(step.amount)}"


def _by_template(step: Step) -> Iterator[str]:
    shown = {name: _operand(name, value) for name, value in step.operands.items()}
    yield str(_TEMPLATES[step.kind]).format_map({**shown, "amount": grouped(step.amount)})


def _operand(name: str, value: Any) -> object:
    if name in ("percent", "rate", "parts"):
        return values.number(value)
    if name in ("day", "deadline", "due"):
        return values.day_and_month(value)
    if name in ("for", "plan"):
        return names.concept(value) if name == "for" else names.plan(value)
    return grouped(value) if isinstance(value, Decimal) else value


def _price(step: Step) -> Iterator[str]:
    operands = step.operands
    terms = [grouped(operands["fixed"])] if operands["fixed"] else []
    if operands["percent"]:
        terms.append(f"{values.exact(operands['base'])} × {values.number(operands['percent'])}%")
    price = f"{' + '.join(terms)} = {grouped(operands['raw'])}"
    if not operands["percent"]:
        price = say("a fixed price of {amount}", amount=grouped(operands["raw"]))
    if step.amount > operands["raw"]:
        price = say("{price}, raised to {floor}", price=price, floor=grouped(step.amount))
    elif step.amount < operands["raw"]:
        price = say("{price}, capped at {cap}", price=price, cap=grouped(step.amount))
    yield f"{_priced_item(operands)}: {price}"


def _priced_item(operands: Mapping[str, Any]) -> str:
    name = names.concept(operands.get("for", "fee"))
    if "days_late" in operands:
        late, due = values.days(operands["days_late"]), values.day_and_month(operands["due"])
        return say("{name}, {days} after {due}", name=name, days=late, due=due)
    return f"{name}, {values.day_and_month(operands['day'])}" if "day" in operands else name


def _average_debt(step: Step) -> Iterator[str]:
    products = " + ".join(f"{grouped(debt)} × {days}" for debt, days in step.operands["pieces"])
    yield say(
        "Average daily debt: ({products}) / {days} = {amount}",
        products=products,
        days=values.days(step.operands["days"]),
        amount=values.exact(step.amount),
    )


def _maintenance(step: Step) -> Iterator[str]:
    pieces, local = step.operands["pieces"], step.operands["local"]
    dollars = values.fixed(total(amount / rate for amount, rate in pieces), 6)
    quotients = " + ".join(f"{grouped(amount)} / {rate}" for amount, rate in pieces)
    yield say(
        "In dollars, each at its day's rate: {quotients} = {dollars}",
        quotients=quotients.replace("+ -", "− "),
        dollars=dollars,
    )
    yield say(
        "Back at the closing's rate: {dollars} × {rate} − {local} = {amount}",
        dollars=dollars,
        rate=step.operands["rate"],
        local=grouped(local),
        amount=grouped(step.amount),
    )


def _cuota(step: Step) -> Iterator[str]:
    operands = step.operands
    balance, growth, interest = operands["balance"], operands["growth"], operands["interest"]
    shown = {
        "name": f"{operands['number']}/{operands['cuotas']} {operands['description']}".strip(),
        "balance": grouped(balance),
        "factor": values.factor_of(growth, balance),
        "days": values.days(operands["days"]),
        "rate": values.rate(operands["rate"]),
        "interest": grouped(interest),
        "capital": grouped(operands["capital"]),
        "cuota": grouped(step.amount),
    }
    if cents(balance * growth) == interest:
        yield say(
            "{name}: {balance} × {factor} ({days} at {rate} a year) = {interest} interest; "
            "+ {capital} capital = {cuota}",
            **shown,
        )
    else:
        yield say(
            "{name}: the last cuota stays at {cuota}; − {capital} capital = {interest} interest",
            **shown,
        )


_WRITERS: dict[str, Callable[[Step], Iterator[str]]] = {
    "price": _price,
    "average_debt": _average_debt,
    "maintenance": _maintenance,
    "cuota": _cuota,
}
