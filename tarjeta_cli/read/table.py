"""What the reader of tables is told and what it returns, apart from it so that it can load late."""

import datetime as dt
from collections.abc import Mapping
from enum import StrEnum
from typing import NamedTuple

from tarjeta_cli.i18n import Text
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.transaction import Transaction

# It opens a card that is known only by the name above the header.
LETTERHEAD = "~"


class TableOptions(NamedTuple):
    """What a file may leave unsaid.

    `reference_date` is about the closing of the cycle asked for, and gives missing years.
    `decimal` is `point` or `comma`, `date_order` is `dmy` or `mdy`, and `charges` is `positive`
    or `negative`. `columns` gives the meaning of a heading, a title or a word.
    A file that `is_export` is said to come from a bank.
    """

    currency: str = "PEN"
    reference_date: dt.date | None = None
    decimal: str | None = None
    date_order: str | None = None
    charges: str | None = None
    columns: Mapping[str, str] = {}
    is_export: bool = False


class Reason(StrEnum):
    """Why a row is no movement."""

    TOTAL = "total"
    OPENING = "previous_balance"
    UNBILLED = "not_billed"
    ZERO = "zero"
    TEXT = "text"
    REPEATED = "repeated"
    ASKED = "asked"


class LeftOut(NamedTuple):
    file: str
    reason: Reason
    lines: tuple[int, ...]


class Table(NamedTuple):
    """`profile` is the built-in profile of an export that identifies its issuer's method.

    Where the file names cards, `cards` has each transaction's: its last digits, or its holder.
    `guessed` are the credits that were taken for payments, as nothing said what they were.
    """

    transactions: tuple[Transaction, ...]
    statements: tuple[ActualStatement, ...] = ()
    notices: tuple[Text, ...] = ()
    profile: str | None = None
    cards: tuple[str, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    guessed: frozenset[Transaction] = frozenset()
