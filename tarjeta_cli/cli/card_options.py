"""A command's options, as the values that the readers take."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from tarjeta_cli.cli import terminal
from tarjeta_cli.cli.options import either, month, parsed, positive_amount, required
from tarjeta_cli.i18n import _, say
from tarjeta_cli.parse.text import clean, excerpt
from tarjeta_cli.parse.values import BadValueError, parse_rate
from tarjeta_cli.profile.fields import whole_number
from tarjeta_cli.read.card import CardOptions, Overrides
from tarjeta_cli.read.sources import check_meaning
from tarjeta_cli.read.table import TableOptions

# A command's parameters by name. Those that it doesn't have count as not given.
Given = Mapping[str, Any]
_LOWEST_USUAL_TEA = 2


def overrides_from(given: Given) -> Overrides:
    if given.get("tea") is not None and given.get("tem") is not None:
        raise either("--tea", "--tem")
    tea = parsed("--tea", given.get("tea"), parse_rate)
    if tea and tea < _LOWEST_USUAL_TEA and "%" not in given["tea"]:
        rates = {"low": f"{tea:f}", "high": f"{tea * 100:.2f}"}
        terminal.show_notices([_("--tea is in percent: this is {low}%, not {high}%.", **rates)])
    values = {
        "closing_day": parsed("--closing-day", given.get("closing_day"), whole_number(1, 31)),
        "due_day": parsed("--due-day", given.get("due_day"), whole_number(1, 31)),
        "credit_line": parsed("--credit-line", given.get("credit_line"), _credit_line),
        "minimum.divisor": parsed("--term", given.get("term"), whole_number(1, 600)),
    }
    return Overrides(
        given.get("profile"),
        tea,
        parsed("--tem", given.get("tem"), parse_rate),
        {key: str(value) for key, value in values.items() if value is not None},
    )


def card_options_from(given: Given) -> CardOptions:
    return CardOptions(
        overrides_from(given),
        Path(given["actual"]) if given.get("actual") else None,
        parsed("--cycle", given.get("cycle"), month),
        TableOptions(
            decimal=given.get("decimal"),
            date_order=given.get("date_order"),
            charges=given.get("charges"),
            columns=dict(
                required("--column", text, _meaning) for text in given.get("column") or ()
            ),
        ),
        given.get("password") or None,
        _ask_password if terminal.is_interactive() else None,
    )


def _credit_line(text: str) -> str:
    """As typed, with any symbol, so that it takes the place of the card file's whole line."""
    positive_amount(text)
    return text


def _meaning(text: str) -> tuple[str, str]:
    name, _equals, meaning = map(str.strip, text.rpartition("="))
    if not name:
        raise BadValueError(
            _("“{text}” is not allowed here.", text=excerpt(text)),
            _("Write it as NAME=MEANING, such as “Naturaleza=direction”."),
        )
    check_meaning(meaning)
    return name, meaning


def _ask_password(file: str) -> str:
    from getpass import getpass

    try:
        return getpass(say("Password for {file}: ", file=clean(file)))
    except EOFError:
        return ""
