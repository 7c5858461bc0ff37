"""A row's type, currency, cuotas, rate and channel."""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple, TypeVar

from tarjeta_cli.i18n import _
from tarjeta_cli.model.transaction import Kind
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.parse.text import excerpt, fold
from tarjeta_cli.parse.values import parse_currency, parse_rate
from tarjeta_cli.read.tables.entries import TermCells
from tarjeta_cli.read.tables.sheet import Number, is_blank
from tarjeta_cli.read.wording import MAX_CUOTAS, cuota_notation, parse_channel, parse_kind

Value = TypeVar("Value")

_SIDES = dict.fromkeys(("debito", "debit", "d", "db", "dr", "debe"), False) | dict.fromkeys(
    ("credito", "credit", "c", "cr", "haber"), True
)
_NO_CUOTAS = ("sin cuotas", "directo", "revolvente", "rotativo", "contado", "no", "n/a")
# A workbook keeps a cell that shows 79.40% as 0.794.
_LOWEST_NUMERIC_RATE = 3


class Terms(NamedTuple):
    """`is_credit` is the side that a column gives. `billed` is the number of a billed cuota."""

    kind: Kind | None
    is_credit: bool | None
    currency: str | None
    titled_currency: str | None
    cuotas: int
    billed: int
    tea: Decimal | None
    channel: str


def read_terms(distinct: Sequence[TermCells]) -> list[Terms | list[BadValueError]]:
    types = {fold(cells.type) for cells in distinct} - {""}
    # Beside `abono` alone, `cargo` is any debit and not the type `charge`.
    sides = {"cargo": False, "abono": True} if types == {"cargo", "abono"} else _SIDES
    return [_terms(cells, sides.get(fold(cells.type))) for cells in distinct]


def _terms(cells: TermCells, side: bool | None) -> Terms | list[BadValueError]:
    errors: list[BadValueError] = []

    def read(parse: Callable[[str], Value], text: str) -> Value | None:
        try:
            return None if is_blank(text) else parse(text)
        except BadValueError as error:
            errors.append(error)
            return None

    kind = read(parse_kind, cells.type) if side is None else None
    currency = read(parse_currency, cells.currency)
    billed, cuotas = read(_cuotas, cells.cuotas) or (0, 0)
    tea = read(_rate, cells.tea)
    channel = read(parse_channel, cells.channel) or "atm"
    if currency and cells.column.currency not in (None, currency):
        errors.append(two_currencies_error())
    is_credit = cells.column.is_credit if side is None else side
    currency = currency or cells.column.currency
    return errors or Terms(
        kind, is_credit, currency, cells.titled_currency, cuotas, billed, tea, channel
    )


def two_currencies_error() -> BadValueError:
    return BadValueError(
        _("The row gives its amount two different currencies."),
        _("Leave only the currency in which it was billed."),
    )


def _cuotas(text: str) -> tuple[int, int]:
    """Which cuota is billed, or 0, and of how many."""
    words = fold(text).lstrip("'")
    if words in _NO_CUOTAS or re.fullmatch(r"0+ ?/ ?0+", words):
        return 0, 0
    count = re.fullmatch(r"([0-9]{1,3})(?:[.,]0+)?(?: ?(?:cuotas?|meses|x))?", words)
    if count and int(count[1]) <= MAX_CUOTAS:
        return 0, int(count[1])
    if notation := cuota_notation(words):
        return notation
    raise BadValueError(
        _("“{value}” is not a number of cuotas.", value=excerpt(text)),
        _("Write a count up to 120 for a new plan, or “2 de 12” for a cuota that was billed."),
    )


def _rate(text: str) -> Decimal:
    rate = parse_rate(text)
    if isinstance(text, Number) and 0 < rate < _LOWEST_NUMERIC_RATE:
        raise BadValueError(
            _("The rate “{value}” may be a percentage kept as a fraction.", value=excerpt(text)),
            _("Give the cell the format of text, and write it as 79.40%."),
        )
    return rate
