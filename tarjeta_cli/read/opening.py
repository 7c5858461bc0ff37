"""A card file's `opening`: the last statement before the transactions begin."""

import datetime as dt
from collections.abc import Iterator
from decimal import Decimal

from tarjeta_cli.i18n import _
from tarjeta_cli.model.actual import Opening, OverdueMinimum
from tarjeta_cli.model.debt import REVOLVING_PLANS
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import total
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.parse.text import clean
from tarjeta_cli.parse.yaml_document import Document
from tarjeta_cli.read import labels
from tarjeta_cli.read.printed.fields import Fields, KeyPath, Reading
from tarjeta_cli.read.printed.statement import entries, read_statement, require_one_of

_SPLITS = {"interest": labels.REVOLVING, "minimum_capital": labels.REVOLVING, "fees": labels.FEES}
_CAPITALS = {"capital": "purchase", "purchase_capital": "purchase", "cash_capital": "cash"}


def read_opening(document: Document, path: KeyPath, currency: str) -> tuple[Opening, ...]:
    """One opening for each currency. `path` leads to them inside the card file."""
    value = document.value
    for step in path:
        value = value[step]
    reading = Reading(document)
    found: dict[str, Opening] = {}
    for fields in entries(reading, value, path, labels.OPENING):
        opening = _opening(fields, currency)
        if opening and found.setdefault(opening.printed.currency, opening) is not opening:
            fields.report(
                "closing_date",
                _("There is already an opening in {currency}.", currency=opening.printed.currency),
                _("Keep only the last statement before the transactions, once for each currency."),
            )
    reading.conclude()
    return tuple(found.values())


def _opening(fields: Fields, currency: str) -> Opening | None:
    require_one_of(fields, (*Figure, *_CAPITALS, "cuota_rows"))
    by_plan = {
        name: _amounts(fields.section(name, keys))
        for name, keys in _SPLITS.items()
        if isinstance(fields.values.get(name), dict)
    }
    sums = {name: total(parts.values()) for name, parts in by_plan.items()}
    if capital := _capital(fields):
        by_plan["revolving_capital"] = capital
    overdue: tuple[OverdueMinimum, ...] = ()
    if _is_itemised(fields, "overdue"):
        overdue = tuple(_overdue(fields))
        sums["overdue"] = total(part for item in overdue for part in item.unpaid.values())
    purchases = None
    if _is_itemised(fields, "purchases"):
        purchases = list(_dated(fields, "purchases"))
        sums["purchases"] = total(purchase.amount for purchase in purchases)
    recent_fees = None
    if "recent_fees" in fields.values:
        recent_fees = tuple((fee.date, fee.amount) for fee in _dated(fields, "recent_fees"))
    since = _overdue_since(fields)
    deferred_interest = fields.amount("deferred_interest")
    printed = read_statement(fields, currency, sums)
    if printed is None:
        return None
    _check_capital(fields, capital, printed.figures.get(Figure.REVOLVING_CAPITAL))
    if purchases is not None:
        if printed.movements is not None:
            fields.report_repeated(fields.path_of("purchases"), "movements")
        movements = tuple(row._replace(currency=printed.currency) for row in purchases)
        printed = printed._replace(movements=movements)
    return Opening(printed, by_plan, overdue, since, deferred_interest, recent_fees)


def _is_itemised(fields: Fields, key: str) -> bool:
    return isinstance(fields.values.get(key), list | dict)


def _amounts(fields: Fields) -> dict[str, Decimal]:
    return fields.amounts(fields.values)


def _capital(fields: Fields) -> dict[str, Decimal]:
    return {_CAPITALS[key]: amount for key, amount in fields.amounts(_CAPITALS).items()}


def _check_capital(fields: Fields, parts: dict[str, Decimal], whole: Decimal | None) -> None:
    if whole is not None and len(parts) == len(REVOLVING_PLANS) and total(parts.values()) != whole:
        fields.report(
            "revolving_capital",
            _("“capital” and “cash_capital” add up to {sum}.", sum=total(parts.values())),
            _("Correct one of the three, or leave this one out."),
        )


def _overdue_since(fields: Fields) -> dt.date | None:
    if "overdue_since" in fields.values:
        fields.require("overdue")
    return fields.past_date("overdue_since")


def _overdue(opening: Fields) -> Iterator[OverdueMinimum]:
    for fields in opening.entries("overdue", labels.OVERDUE_MINIMUM):
        fields.require("due_date", "unpaid")
        due, minimum = fields.past_date("due_date"), fields.amount("minimum_payment")
        unpaid = _amounts(fields.section("unpaid", labels.UNPAID))
        if due:
            yield OverdueMinimum(due, unpaid, minimum)


def _dated(opening: Fields, key: str) -> Iterator[Transaction]:
    for fields in opening.entries(key, labels.DATED_AMOUNT):
        fields.require("date", "amount")
        date, amount = fields.past_date("date"), fields.amount("amount")
        description = fields.parsed("description", clean) or ""
        if amount is not None and amount < 0:
            fields.report(
                "amount", _("This amount can't be negative."), _("Write it without its sign.")
            )
        elif date and amount is not None:
            file, line, _excerpt = fields.reading.document.source(fields.path)
            yield Transaction(date, Kind.PURCHASE, amount, "", description, file=file, line=line)
