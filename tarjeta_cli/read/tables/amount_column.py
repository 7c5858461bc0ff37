"""A column of amounts. Its decimal mark is decided from all of it."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.parse.amounts import (
    AmbiguousAmountError,
    WrittenAmount,
    amount_size,
    decimal_mark,
    split_amount,
)
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.read.tables.sheet import Number, is_blank

_MARKS = {"point": ".", "comma": ","}


class Amount(NamedTuple):
    size: Decimal
    negative: bool
    currency: str | None = None
    is_credit: bool | None = None


Amounts = dict[str, Amount | BadValueError]


def read_amounts(texts: Iterable[str], decimal: str | None) -> Amounts:
    """What each of the distinct texts means, or why it can't be read."""
    amounts: Amounts = {}
    written: dict[str, WrittenAmount] = {}
    marks: set[str | None] = set()
    plain = re.compile(r"-?[0-9]{1,9}[.,][0-9][0-9]").fullmatch
    for text in texts:
        mark: str | None = None
        if plain(text):
            mark = text[-3]
            amounts[text] = Amount(Decimal(text.lstrip("-").replace(",", ".")), text[0] == "-")
        else:
            try:
                written[text] = _split(text)
                mark = decimal_mark(written[text].digits)
            except BadValueError as error:
                amounts[text] = error
        if mark and not isinstance(text, Number):
            marks.add(mark)
    proven = marks.pop() if len(marks) == 1 else None
    for text, parts in written.items():
        mark = "." if isinstance(text, Number) else _MARKS[decimal] if decimal else proven
        amounts[text] = _amount(parts, mark)
    return amounts


def _split(text: str) -> WrittenAmount:
    if is_blank(text):
        raise BadValueError(
            _("The row has no amount."),
            _("Write its amount, or delete it if it is not a transaction."),
        )
    return split_amount(text.strip())


def _amount(written: WrittenAmount, mark: str | None) -> Amount | BadValueError:
    try:
        size = amount_size(written.digits, mark)
    except AmbiguousAmountError as error:
        return BadValueError(
            error.cause, _("Name the decimal mark with --decimal point or --decimal comma.")
        )
    except BadValueError as error:
        return error
    return Amount(size, written.negative, written.currency, written.is_credit)
