"""The kinds of value in a profile, read from the text that the YAML holds."""

import datetime as dt
from collections.abc import Callable
from decimal import Decimal
from typing import Annotated, Any, TypeVar

from tarjeta_cli.i18n import _
from tarjeta_cli.model.debt import RATE_NAMES
from tarjeta_cli.model.money import SYMBOLS
from tarjeta_cli.model.transaction import CHANNELS
from tarjeta_cli.parse.amounts import split_amount
from tarjeta_cli.parse.text import fold
from tarjeta_cli.parse.values import (
    BadValueError,
    parse_amount,
    parse_date,
    parse_decimal,
    parse_rate,
)
from tarjeta_cli.profile.section import ReadBy
from tarjeta_cli.profile.varying import ANY_CURRENCY, Varying

Value = TypeVar("Value")
_ANSWERS = {"true": True, "yes": True, "si": True, "false": False, "no": False}
_VARYING = {
    "type": ["number", "string", "object"],
    "description": "A number, or numbers keyed by currency (PEN, USD, NIO) or by start date.",
}


def _single(parse: Callable[[str], Value], json_schema: dict[str, Any]) -> ReadBy:
    def validate(written: object) -> Value:
        if not isinstance(written, str):
            raise BadValueError(
                _("A single value is needed here."), _("Write it after the colon, on one line.")
            )
        return parse(written)

    return ReadBy(validate, json_schema)


def _whole(lowest: int, highest: int) -> ReadBy:
    json_schema = {"type": "integer", "minimum": lowest, "maximum": highest}
    return _single(whole_number(lowest, highest), json_schema)


def whole_number(lowest: int, highest: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        digits = text.strip()
        if digits.isdecimal() and len(digits) < 6 and lowest <= int(digits) <= highest:
            return int(digits)
        raise BadValueError(
            _("“{text}” is not allowed here.", text=text),
            _("Write a whole number from {lowest} to {highest}.", lowest=lowest, highest=highest),
        )

    return parse


def parse_answer(text: str) -> bool:
    if fold(text) not in _ANSWERS:
        raise BadValueError(
            _("“{text}” is not allowed here.", text=text), _("Write true or false.")
        )
    return _ANSWERS[fold(text)]


def parse_money(text: str) -> Decimal:
    amount = parse_amount(text)
    if amount < 0:
        raise BadValueError(_("“{text}” is negative.", text=text), _("Write it with no sign."))
    return amount


def _parse_positive(text: str) -> Decimal:
    number = parse_decimal(text)
    if not Decimal("0.01") <= number <= 10_000:
        raise BadValueError(
            _("“{text}” is not allowed here.", text=text),
            _("Write a number from 0.01 to 10000."),
        )
    return number


def _varying(parse: Callable[[str], Decimal]) -> ReadBy:
    return ReadBy(lambda written: Varying.parse(written, parse), _VARYING)


def _money(written: object) -> Varying:
    return Varying.parse(_under_its_currency(written, ANY_CURRENCY), parse_money)


def _under_its_currency(written: object, above: str) -> object:
    """`US$ 2,000` is `{USD: 2,000}`. `above` is the currency that it is already written under."""
    if isinstance(written, dict):
        return {
            key: _under_its_currency(inner, key if key in SYMBOLS else above)
            for key, inner in written.items()
        }
    currency = split_amount(written).currency if isinstance(written, str) else None
    if currency in (None, above):
        return written
    if above != ANY_CURRENCY:
        raise BadValueError(
            _(
                "“{text}” is in {currency}, but is written under {other}.",
                text=written,
                currency=currency,
                other=above,
            ),
            _("Correct its symbol, or write it under {currency}.", currency=currency),
        )
    return {currency: written}


def _rate_or_name(written: object) -> Varying | str:
    if isinstance(written, str) and written in RATE_NAMES:
        return written
    return Varying.parse(written, parse_rate)


Flag = Annotated[bool, _single(parse_answer, {"type": "boolean"})]
Day = Annotated[dt.date, _single(parse_date, {"type": "string"})]
DayOfMonth = Annotated[int, _whole(1, 31)]
Month = Annotated[int, _whole(1, 12)]
Count = Annotated[int, _whole(0, 999)]
Positive = Annotated[Decimal, _single(_parse_positive, {"type": ["number", "string"]})]
Money = Annotated[Varying, ReadBy(_money, _VARYING)]
Percent = Annotated[Varying, _varying(parse_rate)]
Divisor = Annotated[Varying, _varying(_parse_positive)]
Rate = Annotated[Varying | str, ReadBy(_rate_or_name, _VARYING)]


def parse_channel(text: str) -> str:
    if text not in CHANNELS:
        raise BadValueError(
            _("“{text}” is not allowed here.", text=text),
            _("Write one of: {choices}.", choices=", ".join(CHANNELS)),
        )
    return text


Channel = Annotated[str, _single(parse_channel, {"enum": list(CHANNELS)})]
