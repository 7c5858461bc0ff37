"""A statement's figures as they are worked out, each with its arithmetic."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Mapping
from decimal import Decimal
from types import MappingProxyType
from typing import NamedTuple

from tarjeta_cli.engine.account import Debt
from tarjeta_cli.model.actual import FIGURES, CuotaRow
from tarjeta_cli.model.debt import ACCOUNT
from tarjeta_cli.model.derivation import Doubt, Step, Stretch
from tarjeta_cli.model.money import ZERO

# Where an amount goes that the bank billed and the engine did not.
HOMES = {
    "interest": ("purchase", "interest"),
    "moratory_interest": (ACCOUNT, "moratory_interest"),
    "penalty": (ACCOUNT, "penalty"),
    "fees": (ACCOUNT, "fee"),
    "insurance": (ACCOUNT, "insurance"),
    "value_maintenance": (ACCOUNT, "value_maintenance"),
    "itf": (ACCOUNT, "fee"),
}


class Billed(NamedTuple):
    """What the bank really billed, to take the place of the engine's own result.

    `cuota_rows` are keyed by their place among the computed rows.
    """

    figures: Mapping[str, Decimal] = MappingProxyType({})
    cuota_rows: Mapping[int, CuotaRow] = MappingProxyType({})


class Bill:
    def __init__(self, closing: dt.date, billed: Billed) -> None:
        self.closing = closing
        self.billed = billed
        self.figures = dict.fromkeys(FIGURES, ZERO)
        self.charges: defaultdict[str, list[Debt]] = defaultdict(list)
        self.working: defaultdict[str, list[Step | Stretch]] = defaultdict(list)
        self.basis: defaultdict[str, set[str]] = defaultdict(set)
        self.doubts: dict[str, Doubt] = {}

    def charge(
        self,
        field: str,
        amount: Decimal,
        slot: tuple[str, str] | None = None,
        since: dt.date | None = None,
    ) -> None:
        if amount:
            self.figures[field] += amount
            self.charges[field].append(Debt(*(slot or HOMES[field]), amount, since or self.closing))

    def note(self, field: str, kind: str, amount: Decimal, /, **operands: object) -> None:
        self.working[field].append(Step(kind, amount, operands))

    def rests_on(self, field: str, keys: Iterable[str]) -> None:
        self.basis[field].update(keys)

    def doubt(self, field: str, doubt: Doubt | None) -> None:
        """Of two doubts, one that rules out any figure prevails over an estimate."""
        if doubt and (field not in self.doubts or self.doubts[field].estimate > doubt.estimate):
            self.doubts[field] = doubt

    def settle(self, *fields: str) -> None:
        """Take the bank's figures, where they are given."""
        for field in fields:
            if field in self.billed.figures:
                self.doubts.pop(field, None)
                self.change(field, self.billed.figures[field])

    def change(self, field: str, amount: Decimal) -> None:
        """Change a figure. Its largest charge takes the difference."""
        charges = self.charges[field]
        charges.sort(key=lambda debt: -debt.amount)
        change = amount - self.figures[field]
        for index, debt in enumerate(charges):
            charges[index] = debt._replace(amount=max(debt.amount + change, ZERO))
            change -= charges[index].amount - debt.amount
        self.charge(field, change)
        self.figures[field] = amount
