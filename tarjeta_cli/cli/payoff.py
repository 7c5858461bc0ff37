"""`tarjeta payoff`."""

from collections.abc import Iterator
from contextlib import suppress
from operator import itemgetter
from typing import Annotated, Any

from typer import Option

from tarjeta_cli import jobs
from tarjeta_cli.cli import options, terminal
from tarjeta_cli.cli.card_options import card_options_from
from tarjeta_cli.cli.cards import history_of, only_card
from tarjeta_cli.engine.exchange import DOLLAR, assumed_rate_notices
from tarjeta_cli.engine.payoff import MOST_MONTHS, Payoff, Start, new_debt, project
from tarjeta_cli.i18n import Text, _, say
from tarjeta_cli.jobs.debt import CardDebt, debt_of
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.money import with_symbol
from tarjeta_cli.parse.values import parse_date
from tarjeta_cli.profile.fields import whole_number
from tarjeta_cli.report.data import payoffs
from tarjeta_cli.report.screens import payoff as screen
from tarjeta_cli.report.wording.needs import needs

HELP = _(
    "Show what a debt costs until it is paid. Give a balance or a card folder. With both --pay "
    "and --months, the last payment clears the debt."
)
EXAMPLES = (
    "tarjeta payoff -p cencosud --balance 3000 --tea 99.90 --pay 300",
    "tarjeta payoff visa --months 12",
)
_USUAL_TERMS = (12, 24)


@options.also_taking(cycle=options.Cycle, **options.OF_THE_CARD, **options.FOR_READING)
def run(
    paths: options.Paths = None,
    balance: Annotated[str | None, Option(metavar=say("AMOUNT"), help=say("The debt."))] = None,
    date: Annotated[
        str | None,
        Option(
            "--date",
            metavar=say("DATE"),
            help=say("The day of the debt; else today, or a card's last closing."),
        ),
    ] = None,
    pay: Annotated[
        str | None, Option(metavar=say("AMOUNT"), help=say("Pay this every month."))
    ] = None,
    months: Annotated[
        str | None, Option(metavar="N", help=say("Finish in this many months."))
    ] = None,
    term: Annotated[
        str | None, Option(metavar="N", help=say("The divisor of the minimum."))
    ] = None,
    currency: options.Currency = None,
    explain: options.Explain = False,
    form: options.Format = "table",
    **given: Any,
) -> None:
    card = card_options_from(given | {"term": term})
    debt = options.parsed("--balance", balance, options.positive_amount)
    payment = options.parsed("--pay", pay, options.positive_amount)
    code = options.currency_among(currency, balance, pay)
    count = options.parsed("--months", months, whole_number(1, MOST_MONTHS))
    if debt is None and not paths:
        raise InputError.of(
            _("There is no debt to pay off."), _("Give --balance, or a card folder.")
        )
    if debt is None:
        when = options.parsed("--date", date, parse_date)
        owed = debt_of(only_card(paths, card), card.month, code, when)
        start = owed.start
        terminal.show_notices(_caveats(owed))
    else:
        rules = history_of(paths, card).card.rules if paths else card.overrides.profile_rules()
        day = options.date_or_today("--date", date)
        start = new_debt(rules, debt, day, code or rules.profile.currency)
    with jobs.within_reason():
        asked = project(start, payment, count)
        others = _alternatives(start, asked)
        terminal.present(
            form,
            lambda page: screen.show(page, asked, others, explain=explain),
            lambda: payoffs.record(asked, others),
            payoffs.COLUMNS,
            itemgetter("rows"),
        )
    terminal.show_notices(_assumed_rates(asked))


def _assumed_rates(payoff: Payoff) -> list[Text]:
    """Only a projection by statements charges mantenimiento de valor."""
    terms = payoff.start.terms
    if terms.profile.projection != "statements" or terms.currency == DOLLAR:
        return []
    return assumed_rate_notices(terms.profile, [row.due_date for row in payoff.rows])


def _caveats(owed: CardDebt) -> Iterator[Text]:
    start = owed.start
    yield from owed.notices
    for currency, debt in owed.elsewhere.items():
        yield _(
            "At its last closing the card also owed {amount}, which is not counted here. "
            "Add “--currency {code}” to see it.",
            amount=with_symbol(debt, currency),
            code=currency,
        )
    if start.last:
        _statement, account = start.last
        for doubt in account.doubts.values():
            yield _("The cost is an estimate. Needs: {needs}", needs=needs(doubt))


def _alternatives(start: Start, asked: Payoff) -> list[Payoff]:
    """The issuer's own payment and the usual terms, as far as they make three options."""
    others: list[Payoff] = []
    for months in (None, *_USUAL_TERMS):
        with suppress(InputError):  # One that never clears the debt is no option.
            other = project(start, None, months)
            if all(len(other.rows) != len(known.rows) for known in (asked, *others)):
                others.append(other)
        if len(others) == 2:
            break
    return others
