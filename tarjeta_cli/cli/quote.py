"""`tarjeta quote`."""

from typing import Annotated, Any

from typer import Option

from tarjeta_cli.cli import options, terminal
from tarjeta_cli.cli.card_options import card_options_from
from tarjeta_cli.cli.cards import only_card
from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.profile.fields import parse_money
from tarjeta_cli.report.data import quotes as data
from tarjeta_cli.report.screens import quote as screen

HELP = _(
    "Say what to pay on a day to avoid mora, to avoid interest, or to cancel the card. It also "
    "gives the interest that the next statement will bill."
)
EXAMPLES = ("tarjeta quote estado.pdf", "tarjeta quote visa --date 2025-11-10 --pay 500")


@options.also_taking(actual=options.Actual, **options.OF_THE_CARD, **options.FOR_READING)
def run(
    paths: options.Paths = None,
    date: Annotated[
        str | None,
        Option("--date", metavar=say("DATE"), help=say("The day of the payment; else today.")),
    ] = None,
    pay: Annotated[
        str | None,
        Option(metavar=say("AMOUNT"), help=say("What you would pay that day, as 500 or “US$ 50”.")),
    ] = None,
    form: options.Format = "table",
    **given: Any,
) -> None:
    from tarjeta_cli.jobs.quote import quotes  # It loads the auditor, which the help doesn't need.

    day, amount = options.date_or_today("--date", date), options.parsed("--pay", pay, parse_money)
    card = card_options_from(given)
    history = only_card(paths, card)
    found, notices = quotes(history, day, amount or ZERO, options.currency_among(None, pay))
    terminal.show_notices(notices)
    terminal.present(
        form,
        lambda page: screen.show(page, found),
        lambda: data.record(found, history.card.rules.issuer),
        data.COLUMNS,
        data.rows,
    )
