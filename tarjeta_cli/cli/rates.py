"""`tarjeta rates`."""

import datetime as dt
from typing import Annotated, Any

from typer import Option

from tarjeta_cli import jobs
from tarjeta_cli.cli import options, terminal
from tarjeta_cli.cli.card_options import overrides_from
from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.profile.fields import whole_number
from tarjeta_cli.report.conversions import Conversions
from tarjeta_cli.report.wording.basis import unconfirmed

HELP = _("Convert a rate as an issuer does. With --amount and --days, also the interest.")
EXAMPLES = ("tarjeta rates -p cencosud --tea 88 --amount 1000 --days 7",)


@options.also_taking(profile=options.Profile, tea=options.Tea, tem=options.Tem)
def run(
    amount: Annotated[
        str | None,
        Option("--amount", metavar=say("AMOUNT"), help=say("The capital that bears interest.")),
    ] = None,
    days: Annotated[str | None, Option(metavar="N", help=say("For how many days."))] = None,
    explain: Annotated[bool, Option("--explain", hidden=True)] = False,  # It always explains.
    form: options.Format = "table",
    **given: Any,
) -> None:
    if (amount is None) != (days is None):
        raise InputError.of(_("--amount and --days go together."), _("Give both, or neither."))
    rules = overrides_from(given).profile_rules()
    conversions = Conversions(
        rules,
        rules.rate("purchase", dt.date.today(), rules.profile.currency),
        options.parsed("--amount", amount, options.positive_amount),
        options.parsed("--days", days, whole_number(0, 3660)) or 0,
    )
    with jobs.within_reason():
        record = conversions.record()
        terminal.present(form, conversions.show, lambda: record, list(record), lambda row: [row])
    key = f"rates.{rules.rate_name('purchase')}"
    terminal.show_notices(unconfirmed([(key, rules.origin(key).status)]))
