"""Amounts, rates and plain numbers, with either decimal mark."""

import re
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.model.money import cents
from tarjeta_cli.parse.currencies import currency_named
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.parse.text import excerpt, fold

AMOUNT_LIMIT = Decimal(1_000_000_000)
RATE_LIMIT = Decimal(10_000)

_LONGEST = 60
# A spreadsheet's binary arithmetic saves 49.50 as 49.499999999999993.
_FLOAT_NOISE = Decimal("0.000001")
_SIGNS = str.maketrans("−–—‐‑‒’", "------'")
_SIDES = {"cr": True, "credito": True, "abono": True, "db": False, "dr": False, "cargo": False}


class AmbiguousAmountError(BadValueError):
    """The one separator may mark decimals or thousands."""


class WrittenAmount(NamedTuple):
    """An amount taken apart. `is_credit` is set where a word such as `CR` gives the side."""

    digits: str
    negative: bool = False
    currency: str | None = None
    is_credit: bool | None = None


def parse_amount(text: str) -> Decimal:
    """A comma before the last three digits marks thousands, as on every statement."""
    written = split_amount(text)
    size = amount_size(written.digits, "." if "," in written.digits else None)
    return -size if written.negative or written.is_credit else size


def split_amount(text: str) -> WrittenAmount:
    """Separate the digits from the sign and the currency around them."""
    match = len(text) <= _LONGEST and _parts().fullmatch(fold(text).translate(_SIGNS))
    if not match:
        raise _not_an_amount(text)
    before, digits, after = match.groups()
    if digits[0] == "." and before.endswith("s/"):
        # `S/.50` is the old symbol before fifty soles, never fifty cents.
        digits = digits[1:]
    around = f"{before} {after}".lstrip("'")
    signs = [c for c in around if c in "+-()"]
    if "".join(signs) not in ("", "+", "-", "()", "(-)", "-()"):
        raise _not_an_amount(text)
    for sign in signs:
        around = around.replace(sign, " ")
    words = around.split()
    is_credit = _SIDES[words.pop()] if words and words[-1] in _SIDES else None
    currency = currency_named(" ".join(words)) if words else None
    if words and not currency:
        raise _not_an_amount(text)
    return WrittenAmount(digits, signs not in ([], ["+"]), currency, is_credit)


@cache
def _parts() -> re.Pattern[str]:
    return re.compile(r"([^0-9]*?)([.,]?[0-9](?:[0-9.,' ]*[0-9])?(?:e[+-]?[0-9]{1,2})?)([^0-9]*)")


def decimal_mark(digits: str) -> str | None:
    """The decimal mark that a number proves, if any: `3.000` and `12` prove none."""
    point, comma = digits.rfind("."), digits.rfind(",")
    if point == comma:
        return None
    last, other = (".", ",") if point > comma else (",", ".")
    if digits.count(last) > 1:
        return other
    whole, _mark, rest = digits.partition(last)
    could_be_thousands = len(rest) == 3 and rest.isdigit() and len(whole) <= 3 and whole[:1] > "0"
    return None if could_be_thousands else last


def amount_size(digits: str, mark: str | None) -> Decimal:
    """The value of unsigned digits. `mark` is used only where they prove none themselves."""
    mark = decimal_mark(digits) or mark
    if mark is None and ("." in digits or "," in digits):
        whole, rest = digits[:-4], digits[-3:]
        raise AmbiguousAmountError(
            _(
                "“{value}” could be {small} or {large}.",
                value=digits,
                small=f"{whole}.{rest}".rstrip("0").rstrip("."),
                large=whole + rest,
            ),
            _("Write it with two decimals and no thousands separator."),
        )
    size = _number(digits, mark or ".")
    if size is None:
        raise _not_an_amount(digits)
    if size >= AMOUNT_LIMIT:
        raise BadValueError(
            _("The amount “{value}” is too large.", value=excerpt(digits)),
            _("Check the figure: an amount must be below 1,000,000,000."),
        )
    rounded = cents(size)
    if abs(size - rounded) >= _FLOAT_NOISE:
        raise BadValueError(
            _("The amount “{value}” has more than two decimals.", value=excerpt(digits)),
            _("Write it to the cent, as the bank billed it."),
        )
    return rounded


def _number(digits: str, mark: str) -> Decimal | None:
    digits, _e, exponent = digits.partition("e")
    whole, _mark, fraction = digits.partition(mark)
    first, *groups = whole.replace("'", " ").replace("," if mark == "." else ".", " ").split(" ")
    if groups and not (0 < len(first) <= 3 and all(len(group) == 3 for group in groups)):
        return None
    whole = first + "".join(groups)
    if not (whole + fraction).isdigit():
        return None
    return Decimal(f"{whole or 0}.{fraction}e{exponent or 0}")


def _not_an_amount(text: str) -> BadValueError:
    return BadValueError(
        _("“{value}” is not an amount.", value=excerpt(text)),
        _("Write it in figures, such as 1250.00 or S/ 1,250.00."),
    )


def parse_decimal(text: str) -> Decimal:
    """A plain number with any decimals, after a point or a comma."""
    number = fold(text).translate(_SIGNS)
    digits = number[1:] if number[:1] in "+-" else number
    value = None
    if len(digits) <= _LONGEST and set(digits) <= set("0123456789.,"):
        value = _number(digits, decimal_mark(digits) or ("," if "," in digits else "."))
    if value is None or value >= AMOUNT_LIMIT:
        raise BadValueError(
            _("“{value}” is not a usable number.", value=excerpt(text)),
            _("Write it in figures, such as 36.6243, and below 1,000,000,000."),
        )
    return -value if number.startswith("-") else value


def parse_rate(text: str) -> Decimal:
    """A rate in percent, with or without its sign."""
    try:
        rate = parse_decimal(fold(text).removesuffix("%"))
    except BadValueError:
        raise BadValueError(
            _("“{value}” is not a rate.", value=excerpt(text)),
            _("Write it in percent, such as 79.40 or 79.40%."),
        ) from None
    if not 0 <= rate <= RATE_LIMIT:
        raise BadValueError(
            _("The rate “{value}” is out of range.", value=excerpt(text)),
            _("Write a percentage from 0 to 10000."),
        )
    return rate
