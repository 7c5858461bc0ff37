"""The records of `quote`."""

from collections.abc import Iterator, Sequence

from tarjeta_cli.model.finding import Range
from tarjeta_cli.model.money import plain
from tarjeta_cli.model.quote import Outlook, Quote
from tarjeta_cli.report.data.formats import Record, amount, ends
from tarjeta_cli.report.wording.needs import needs

_AMOUNTS = ("to_avoid_mora", "to_avoid_interest", "to_cancel", "next_interest", "next_mora")
COLUMNS = (
    *("currency", "date", "closing_date", "due_date", "paid", "pay"),
    *_AMOUNTS,
    *(f"{name}_low" for name in _AMOUNTS),
)


def record(quotes: Sequence[Quote], profile: str) -> Record:
    return {"profile": profile, "date": quotes[0].day, "quotes": list(map(_quote, quotes))}


def rows(record: Record) -> Iterator[Record]:
    for quote in record["quotes"]:
        lows = {f"{name}_low": span["low"] for name, span in quote["ranges"].items()}
        yield {**quote, "date": record["date"], **lows}


def _quote(quote: Quote) -> Record:
    to_pay = {
        "to_avoid_mora": quote.to_avoid_mora,
        "to_avoid_interest": quote.to_avoid_interest,
        "to_cancel": quote.to_cancel,
    }
    return {
        "currency": quote.currency,
        "closing_date": quote.closing_date,
        "due_date": quote.due_date,
        "full_payment_deadline": quote.deadline,
        "printed": quote.is_printed,
        "paid": plain(quote.paid),
        "pay": plain(quote.asked.payment),
        **_safe_ends(to_pay | _next(quote.asked)),
        "options": [_option(outlook) for days in quote.options for outlook in days],
        "needs": [needs(need) for need in quote.needs],
    }


def _option(outlook: Outlook) -> Record:
    return {"pay": plain(outlook.payment), "date": outlook.day, **_safe_ends(_next(outlook))}


def _next(outlook: Outlook) -> dict[str, Range]:
    return {"next_interest": outlook.interest, "next_mora": outlook.mora}


def _safe_ends(amounts: dict[str, Range]) -> Record:
    """Each is the most that it can be, and null if nothing bounds it."""
    ranges = {name: ends(span) for name, span in amounts.items() if not span.is_point}
    return {**{name: amount(span.high) for name, span in amounts.items()}, "ranges": ranges}
