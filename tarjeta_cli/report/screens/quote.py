"""What to pay on a day, beside what waiting for the due date would cost."""

from collections.abc import Sequence

from tarjeta_cli.i18n import say
from tarjeta_cli.model.finding import Range
from tarjeta_cli.model.money import SYMBOLS, ZERO, grouped, with_symbol
from tarjeta_cli.model.quote import Outlook, Quote
from tarjeta_cli.report.screens.page import Page, Row
from tarjeta_cli.report.wording import values
from tarjeta_cli.report.wording.needs import needs

_NOTHING = Range.of(ZERO)


def show(page: Page, quotes: Sequence[Quote]) -> None:
    for quote in quotes:
        symbol, day = SYMBOLS[quote.currency], values.date(quote.day)
        with page.panel(say("To pay on {day}, in {symbol}", day=day, symbol=symbol), "cyan") as box:
            if quote.to_cancel == _NOTHING:
                box.text(say("Nothing is owed."), "bold green")
                continue
            box.table((), _to_pay(quote), "wr")
            box.text(_starting_point(quote), "dim")
        _outlooks(page, quote)
    if wanted := dict.fromkeys(need for quote in quotes for need in quote.needs):
        page.heading(say("To narrow the ranges"))
        for need in wanted:
            page.text(needs(need), bullet="• ")
    if any(quote.to_cancel != _NOTHING for quote in quotes):
        page.blank()
        page.text(
            say(
                "New purchases are not counted. After you cancel, the closing may still bill a "
                "last desgravamen or fee."
            ),
            "dim",
        )


def _amount(span: Range) -> str:
    return grouped(span.low) if span.is_point else values.span(span)


def _to_pay(quote: Quote) -> list[Row]:
    mora = say("To avoid mora, by {day}", day=values.day_and_month(quote.due_date))
    if quote.day > quote.due_date and quote.to_avoid_mora != _NOTHING:
        mora = say(
            "To stop the mora, overdue since {day}", day=values.day_and_month(quote.due_date)
        )
    if quote.is_in_arrears:
        mora = say("To stop the mora, which is already running")
    deadline = values.day_and_month(quote.deadline)
    interest = say("To avoid interest on purchases, by {day}", day=deadline)
    if quote.day > quote.deadline and quote.to_avoid_interest != _NOTHING:
        interest = say("To stop the interest, too late to avoid it since {day}", day=deadline)
    return [
        Row([mora, _amount(quote.to_avoid_mora)], "bold"),
        Row([interest, _amount(quote.to_avoid_interest)], "bold"),
        Row([say("To cancel the whole card, cuotas included"), _amount(quote.to_cancel)], "bold"),
    ]


def _starting_point(quote: Quote) -> str:
    day = values.date(quote.closing_date)
    text = say("From the statement of {day}.", day=day)
    if not quote.is_printed:
        text = say(
            "From the closing of {day} as recomputed: go by the bank's if you have it.", day=day
        )
    if quote.paid:
        paid = with_symbol(quote.paid, quote.currency)
        text += " " + say("The {amount} paid since then is taken off.", amount=paid)
    return text


def _outlooks(page: Page, quote: Quote) -> None:
    outlooks = [outlook for days in quote.options for outlook in days]
    if quote.asked not in outlooks:
        outlooks.insert(0, quote.asked)
    header = [say("If you pay"), say("On"), say("Interest"), say("Mora")]
    columns = 4 if any(outlook.mora != _NOTHING for outlook in outlooks) else 3
    rows = [
        Row(_cells(outlook)[:columns], "bold" if outlook == quote.asked else "")
        for outlook in outlooks
    ]
    page.heading(say("What the statement of {day} will bill", day=values.date(quote.next_closing)))
    page.table(header[:columns], rows, "r" * columns)
    for now, *later in quote.options:
        if later and now.payment == quote.asked.payment:
            _saving(page, now, later[0], quote.currency)


def _cells(outlook: Outlook) -> list[str]:
    costs = [_amount(outlook.interest), _amount(outlook.mora)]
    if not outlook.payment:
        return [say("nothing more"), "", *costs]
    return [grouped(outlook.payment), values.day_and_month(outlook.day), *costs]


def _saving(page: Page, now: Outlook, later: Outlook, currency: str) -> None:
    if now.interest.is_point and later.interest.is_point and now.interest < later.interest:
        page.text(
            say(
                "Paying on {day} and not on {due} saves {amount} of interest.",
                day=values.day_and_month(now.day),
                due=values.day_and_month(later.day),
                amount=with_symbol(later.interest.low - now.interest.low, currency),
            )
        )
