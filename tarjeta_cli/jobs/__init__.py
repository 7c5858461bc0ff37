"""The jobs that are done on a card, whether from the command line or from Python."""

import datetime as dt
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal, DecimalException
from typing import TYPE_CHECKING

from tarjeta_cli.engine.calendar import month_of
from tarjeta_cli.engine.history import History
from tarjeta_cli.engine.movements import in_order
from tarjeta_cli.i18n import Text, _
from tarjeta_cli.jobs.corrected import without_faults
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Audit, Checked
from tarjeta_cli.model.money import ZERO, with_symbol
from tarjeta_cli.model.transaction import CLAIMS
from tarjeta_cli.read.folder import HOW_TO_ARRANGE

if TYPE_CHECKING:
    from tarjeta_cli.audit.run import Judgement, Standing


def recompute(history: History, month: int | None = None, *, every: bool = False) -> Audit:
    """The statements of one closing, or of `every` one, beside the bank's where there are any."""
    printed = [history.cycle_of(statement) for statement in history.card.statements]
    cycles = [*printed, *history.rows, *([] if history.first is None else [history.first])]
    cycles = cycles or [history.calendar.cycle_of(dt.date.today()) if month is None else month]
    last = max(cycles if every else printed or cycles)
    if month is not None:
        last = history.cycle_in(month)
        if last < min(cycles):
            raise InputError.of(
                _(
                    "The history begins with the closing of {day}.",
                    day=history.terms(min(cycles)).closing,
                ),
                _("Ask for that month or a later one."),
            )
    with within_reason():
        if has_claims(history):
            result = without_faults(judged(history, last).audit, history, last)
        else:
            result = _replay(history, last)
    closing = history.calendar.closing(last)
    for day, failure in result.failures.items():
        if every or day == closing:
            raise failure
    return result if every else _only(result, month_of(closing))


def check(history: History, month: int | None = None, tolerance: Decimal = ZERO) -> Audit:
    """Every statement that the bank printed, or the one that closed in `month`."""
    if not has_claims(history):
        raise InputError.of(
            _("There is nothing from the bank to compare."),
            _("Add the statement's PDF, or its figures in actual.yaml or with --actual."),
        )
    with within_reason():
        result = judged(history, None, tolerance).audit
    if month is not None:
        result = _only(result, month_of(history.calendar.closing(history.cycle_in(month))))
        if not any(checked.printed for checked in result.statements):
            raise InputError.of(
                _("None of the bank's statements closes in that month."),
                _("Give --cycle the month of a closing, or leave it out to check them all."),
            )
    return result


def notices(history: History) -> Iterator[Text]:
    yield from history.card.notices
    if count := sum(map(len, history.left_out.values())):
        yield _(
            "Rows up to the opening's closing ({count}) were not added: the opening holds them.",
            count=count,
        )
    card = history.card
    for currency, account in history.opening_accounts().items() if card.openings else ():
        if account.unexplained:
            yield _(
                "The opening's totals hold {amount} that its other figures don't name. It is "
                "taken as a fee. Add the interest, fees or cuotas that the statement prints.",
                amount=with_symbol(account.unexplained, currency),
            )
    if not (card.transactions or card.statements or card.openings):
        yield _("There are no transactions yet, so the statement is empty.")
    if not (card.statements or card.openings or card.rules.origin("closing_day").sure):
        yield _(
            "The closing day, {day}, is the profile's example. "
            "Give yours in the card file, or with --closing-day.",
            day=card.rules.profile.closing_day,
        )


@contextmanager
def within_reason() -> Iterator[None]:
    """A debt that compounds unpaid for decades outgrows the precision that money is kept in."""
    try:
        yield
    except (DecimalException, OverflowError):
        raise InputError.of(
            _("The amounts grow too large to compute."), _("Check the rates and the dates.")
        ) from None


def has_claims(history: History) -> bool:
    rows = (row for rows in history.rows.values() for row in rows)
    return bool(history.card.statements) or any(row.kind in CLAIMS for row in rows)


def judged(history: History, last: int | None = None, tolerance: Decimal = ZERO) -> "Judgement":
    """Statements that don't follow on from each other may be two people's, and no bank's fault."""
    from tarjeta_cli.audit.run import judge

    judgement = judge(history, last, tolerance)
    findings = judgement.audit.findings if history.card.unproved else ()
    if any(finding.field == Figure.PREVIOUS_BALANCE for finding in findings):
        raise InputError.of(
            _("These PDFs' balances don't follow on, so they may be of different cards."),
            HOW_TO_ARRANGE,
        )
    return judgement


def standings(history: History, last: int | None) -> "Sequence[Standing]":
    """Where each closing left each currency, by what the bank billed."""
    with within_reason():
        return judged(history, last).standings


def _replay(history: History, last: int) -> Audit:
    checked = []
    for statement in history.replay(last):
        rows = history.rows.get(history.calendar.nearest_cycle(statement.closing_date), ())
        own = in_order(row for row in rows if row.currency == statement.currency)
        checked.append(Checked(statement, movements=tuple(own)))
    return Audit(tuple(checked), from_zero=history.after is None)


def _only(result: Audit, month: int) -> Audit:
    chosen = (c for c in result.statements if month_of(c.statement.closing_date) == month)
    return result._replace(statements=tuple(chosen), from_zero=result.assumes_zero)
