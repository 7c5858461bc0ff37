"""`tarjeta schedule`."""

import datetime as dt
from decimal import Decimal
from typing import Annotated, Any, Literal

from typer import Option

from tarjeta_cli import jobs
from tarjeta_cli.cli import options, terminal
from tarjeta_cli.cli.card_options import overrides_from
from tarjeta_cli.engine.schedule import Request, Scheduler
from tarjeta_cli.i18n import _, say
from tarjeta_cli.parse.values import BadValueError, parse_date
from tarjeta_cli.profile.fields import parse_channel, whole_number
from tarjeta_cli.report.data import schedules
from tarjeta_cli.report.screens import schedule as screen

HELP = _("Lay out a plan of cuotas, with its cost. With --prepay, also the plan that follows.")
EXAMPLES = (
    "tarjeta schedule -p cencosud --amount 1500 --cuotas 6 --plan loan",
    "tarjeta schedule -p interbank-extracash --amount 5760 --cuotas 24 \\",
    "  --tem 3.49 --date 2021-09-14 --prepay 2021-10-26:5000",
)


@options.also_taking(**options.OF_THE_CARD)
def run(
    amount: Annotated[
        str, Option("--amount", metavar=say("AMOUNT"), help=say("What is bought or borrowed."))
    ],
    cuotas: Annotated[str, Option(metavar="N", help=say("The number of cuotas."))],
    date: Annotated[
        str | None,
        Option("--date", metavar=say("DATE"), help=say("The day of the operation; else today.")),
    ] = None,
    plan: Annotated[
        Literal["cuotas", "cash_cuotas", "loan"] | None,
        Option(help=say("A purchase, cash, or a loan such as Super Avance or Extracash.")),
    ] = None,
    first_due: Annotated[
        str | None, Option(metavar=say("DATE"), help=say("The first due date."))
    ] = None,
    defer: Annotated[
        str, Option(metavar=say("MONTHS"), help=say("Put off the first cuota."))
    ] = "0",
    prepay: Annotated[
        str | None, Option(metavar=say("DATE:AMOUNT"), help=say("A prepayment."))
    ] = None,
    reduce: Annotated[
        Literal["term", "cuota"] | None, Option(help=say("What the prepayment makes smaller."))
    ] = None,
    channel: Annotated[
        str, Option(metavar=say("NAME"), help=say("Where the cash was taken, for its fee."))
    ] = "atm",
    currency: options.Currency = None,
    explain: options.Explain = False,
    form: options.Format = "table",
    **given: Any,
) -> None:
    rules = overrides_from(given).profile_rules()
    asked = options.parsed("--prepay", prepay, _dated_amount)
    request = Request(
        options.required("--amount", amount, options.positive_amount),
        options.required("--cuotas", cuotas, whole_number(1, 999)),
        options.date_or_today("--date", date),
        plan,
        options.currency_among(currency, amount, prepay and prepay.partition(":")[2]),
        options.parsed("--first-due", first_due, parse_date),
        options.required("--defer", defer, whole_number(0, 999)),
        options.required("--channel", channel, parse_channel),
    )
    shorter = reduce == "term" if reduce else rules.profile.cuotas.prepayment == "shorter_term"
    with jobs.within_reason():
        scheduler = Scheduler(rules, request)
        table = scheduler.schedule()
        prepayment = scheduler.prepay(*asked, shorter=shorter) if asked else None
        terminal.present(
            form,
            lambda page: screen.show(page, table, prepayment, rules, explain=explain),
            lambda: schedules.record(table, prepayment, rules, explain=explain),
            schedules.COLUMNS,
            schedules.rows,
        )
    terminal.show_notices(scheduler.notices())
    if prepayment and prepayment.after.lines and not reduce and form == "table":
        terminal.show_notices(
            [_("--reduce cuota keeps the term, and --reduce term keeps the cuota.")]
        )


def _dated_amount(text: str) -> tuple[dt.date, Decimal]:
    day, colon, amount = text.partition(":")
    if not colon:
        raise BadValueError(
            _("A prepayment needs a date and an amount."), _("Write it as 2021-10-26:5000.")
        )
    return parse_date(day), options.positive_amount(amount)
