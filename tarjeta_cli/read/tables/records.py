"""What a table is read with, and what comes of it."""

import datetime as dt
from collections.abc import Mapping
from typing import NamedTuple

from tarjeta_cli.i18n import Text
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.transaction import Transaction


class TableOptions(NamedTuple):
    """What a file may leave unsaid.

    `reference_date` is about the closing of the cycle asked for, and gives missing years.
    `decimal` is `point` or `comma`, `date_order` is `dmy` or `mdy`, and `charges` is `positive`
    or `negative`.
    """

    currency: str = "PEN"
    reference_date: dt.date | None = None
    decimal: str | None = None
    date_order: str | None = None
    charges: str | None = None
    columns: Mapping[str, str] = {}


class Table(NamedTuple):
    """`profile` is the built-in profile of an export that identifies its issuer's method."""

    transactions: tuple[Transaction, ...]
    statements: tuple[ActualStatement, ...] = ()
    notices: tuple[Text, ...] = ()
    profile: str | None = None
