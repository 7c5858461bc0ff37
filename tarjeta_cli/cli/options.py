"""The options that commands share, and the reading of their values.

This module is imported once the language is set, so the help is translated as it is declared.
"""

import datetime as dt
import re
from collections.abc import Callable
from decimal import Decimal
from inspect import Parameter, Signature, signature
from typing import Annotated, Literal, TypeVar

from typer import Argument, Option

from tarjeta_cli.cli import shell
from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.parse.amounts import split_amount
from tarjeta_cli.parse.text import excerpt
from tarjeta_cli.parse.values import BadValueError, parse_amount, parse_currency, parse_date
from tarjeta_cli.profile.fields import whole_number
from tarjeta_cli.profile.layers import built_in_names

Value = TypeVar("Value")
Command = Callable[..., None]


def profile_names(incomplete: str) -> list[str]:
    return [name for name in built_in_names() if name.startswith(incomplete)]


Paths = Annotated[
    list[str] | None,
    Argument(
        metavar=say("PATH"),
        callback=shell.expanded,
        help=say("Card folders, statement PDFs or tables of transactions; - is standard input."),
    ),
]
Profile = Annotated[
    str | None,
    Option(
        "--profile",
        "-p",
        metavar=say("NAME"),
        autocompletion=profile_names,
        help=say("The issuer: a name from “tarjeta profiles”, or a YAML file."),
    ),
]
Tea = Annotated[
    str | None,
    Option("--tea", "--rate", metavar="%", help=say("The annual rate of every plan, as in 79.40.")),
]
Tem = Annotated[str | None, Option(metavar="%", help=say("The same as a monthly rate."))]
ClosingDay = Annotated[
    str | None,
    Option(metavar=say("DAY"), help=say("The day of the month on which the card closes.")),
]
DueDay = Annotated[
    str | None,
    Option(metavar=say("DAY"), help=say("The due date is the first such day after the closing.")),
]
CreditLine = Annotated[str | None, Option(metavar=say("AMOUNT"), help=say("The card's limit."))]
Currency = Annotated[
    str | None, Option(metavar=say("CODE"), help=say("PEN, USD or NIO, if not the card's own."))
]
Cycle = Annotated[str | None, Option(metavar=say("YYYY-MM"), help=say("The month of the closing."))]
Actual = Annotated[
    str | None,
    Option(metavar=say("FILE"), help=say("The figures that the bank printed, as YAML or JSON.")),
]
Tolerance = Annotated[
    str, Option(metavar=say("AMOUNT"), help=say("Take differences up to this as matching."))
]
Format = Annotated[
    Literal["table", "json", "csv"], Option("--format", help=say("The form of the output."))
]
FormatOrHtml = Annotated[
    Literal["table", "json", "csv", "html"],
    Option("--format", help=say("The form of the output.")),
]
Explain = Annotated[
    bool, Option("--explain", help=say("Show the arithmetic, with your own numbers."))
]
MaxRows = Annotated[
    str, Option(metavar="N", help=say("The most rows that a list on the screen shows."))
]
USUAL_ROWS = "200"
Password = Annotated[
    str | None,
    Option(
        metavar=say("TEXT"),
        envvar="TARJETA_PDF_PASSWORD",
        help=say("The password of a locked PDF."),
    ),
]
DecimalMark = Annotated[
    Literal["point", "comma"] | None,
    Option("--decimal", help=say("A table's decimal mark, where it is ambiguous.")),
]
DateOrder = Annotated[
    Literal["dmy", "mdy"] | None, Option(help=say("Whether a table's dates have the day first."))
]
Charges = Annotated[
    Literal["positive", "negative"] | None, Option(help=say("The sign of a purchase in a table."))
]
Column = Annotated[
    list[str] | None,
    Option(metavar=say("NAME=MEANING"), help=say("What a table's column, title or word means.")),
]
Lang = Annotated[
    Literal["es", "en"] | None,
    Option(help=say("The language; otherwise TARJETA_LANG, or the system's.")),
]


OF_THE_CARD = {
    "profile": Profile,
    "tea": Tea,
    "tem": Tem,
    "closing_day": ClosingDay,
    "due_day": DueDay,
    "credit_line": CreditLine,
}
FOR_READING = {
    "password": Password,
    "decimal": DecimalMark,
    "date_order": DateOrder,
    "charges": Charges,
    "column": Column,
}


def also_taking(**annotations: object) -> Callable[[Command], Command]:
    """Add options to a command, which gets them as `**given`. Typer reads them from a signature."""

    def declare(command: Command) -> Command:
        *own, _given = signature(command).parameters.values()
        own += (
            Parameter(name, Parameter.KEYWORD_ONLY, default=None, annotation=annotation)
            for name, annotation in {**annotations, "lang": Lang}.items()
        )
        command.__signature__ = Signature(own)  # type: ignore[attr-defined]
        command.__annotations__ = {parameter.name: parameter.annotation for parameter in own}
        return command

    return declare


def parsed(option: str, text: str | None, parse: Callable[[str], Value]) -> Value | None:
    return None if text is None else required(option, text, parse)


def required(option: str, text: str, parse: Callable[[str], Value]) -> Value:
    try:
        return parse(text)
    except BadValueError as error:
        raise InputError.of(error.cause, error.remedy, Source(option)) from None


def positive_amount(text: str) -> Decimal:
    if (amount := parse_amount(text)) <= 0:
        raise BadValueError(
            _("“{text}” is not above zero.", text=excerpt(text)), _("Write an amount such as 1500.")
        )
    return amount


def currency_among(code: str | None, *amounts: str | None) -> str | None:
    """The one that --currency or an amount's symbol names."""
    named = {parsed("--currency", code, parse_currency)}
    named |= {split_amount(amount).currency for amount in amounts if amount}
    currencies = sorted(filter(None, named))
    if len(currencies) > 1:
        raise either(currencies[0], currencies[1])
    return currencies[0] if currencies else None


def month(text: str) -> int:
    """Numbered as a cycle."""
    match = re.fullmatch(r"(199\d|20\d\d|2100)-(0?[1-9]|1[0-2])", text.strip())
    if not match:
        raise BadValueError(
            _("“{text}” is not a month.", text=excerpt(text)),
            _("Write it as YYYY-MM, such as 2025-11, from 1990 to 2100."),
        )
    return int(match[1]) * 12 + int(match[2]) - 1


def most_rows(text: str) -> int:
    # Fewer would cut the table of a statement's own figures.
    return required("--max-rows", text, whole_number(50, 10_000_000))


def date_or_today(option: str, text: str | None) -> dt.date:
    return parsed(option, text, parse_date) or dt.date.today()


def either(first: str, second: str) -> InputError:
    return InputError.of(
        _("{first} and {second} can't go together.", first=first, second=second),
        _("Give only one of them."),
    )
