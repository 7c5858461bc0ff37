"""`schedule`, `statement` and `check` for Python programs. docs/scripting.md describes them."""

import datetime as dt
from decimal import Decimal
from os import PathLike
from pathlib import Path

from tarjeta_cli import jobs
from tarjeta_cli.engine.calendar import month_of
from tarjeta_cli.engine.history import History
from tarjeta_cli.engine.schedule import Request, Schedule, Scheduler
from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.finding import Audit, Finding
from tarjeta_cli.model.money import ZERO, cents
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.parse.amounts import AMOUNT_LIMIT
from tarjeta_cli.profile.schema import CuotaPlan
from tarjeta_cli.read.card import CardOptions, Overrides, read_card

__all__ = [
    "Audit",
    "Finding",
    "InputError",
    "Schedule",
    "Statement",
    "check",
    "schedule",
    "statements",
]

AnyPath = str | PathLike[str]


def schedule(
    profile: str,
    amount: Decimal,
    cuotas: int,
    date: dt.date,
    *,
    plan: CuotaPlan | None = None,
    tea: Decimal | None = None,
    first_due: dt.date | None = None,
    defer: int = 0,
) -> Schedule:
    """A plan of cuotas. `profile` is a built-in name or a YAML file, such as a card file."""
    if not (amount.is_finite() and 0 < amount < AMOUNT_LIMIT and amount == cents(amount)):
        raise InputError.of(
            _("“{text}” is not allowed here.", text=amount), _("Write an amount such as 1500.")
        )
    rules = Overrides(profile, tea).profile_rules()
    request = Request(amount, cuotas, date, plan, first_due=first_due, defer=defer)
    with jobs.within_reason():
        return Scheduler(rules, request).schedule()


def statements(
    *paths: AnyPath,
    profile: str | None = None,
    through: dt.date | None = None,
    password: str | None = None,
) -> list[Statement]:
    """Every statement of one card, up to its last or to the one that closes in a date's month."""
    month = None if through is None else month_of(through)
    history = _history(paths, CardOptions(Overrides(profile), month=month, password=password))
    return [checked.statement for checked in jobs.recompute(history, month, every=True).statements]


def check(
    *paths: AnyPath,
    profile: str | None = None,
    actual: AnyPath | None = None,
    tolerance: Decimal = ZERO,
    password: str | None = None,
) -> Audit:
    """One card's printed statements against the recomputed ones."""
    typed = None if actual is None else Path(actual)
    history = _history(paths, CardOptions(Overrides(profile), typed, password=password))
    return jobs.check(history, tolerance=tolerance)


def _history(paths: tuple[AnyPath, ...], options: CardOptions) -> History:
    return History(read_card([Path(path) for path in paths], options))
