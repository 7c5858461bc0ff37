"""The statements and rows of several files, joined into one card's history."""

import datetime as dt
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from tarjeta_cli.engine.history import printed_dates
from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.money import plain
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.profile.layers import Layer, layer_of
from tarjeta_cli.profile.varying import FROM_THE_START

_LONGEST_CYCLE = dt.timedelta(days=45)


def joined(
    typed: Sequence[ActualStatement], printed: Sequence[ActualStatement], notices: list[Text]
) -> list[ActualStatement]:
    """One for each closing and currency, in order. What the user typed prevails over a PDF."""
    kept: dict[tuple[dt.date, str], ActualStatement] = {}
    for group in (typed, printed):
        earlier = set(kept)
        for statement in group:
            key = (statement.closing_date, statement.currency)
            first = kept.setdefault(key, statement)
            if first is statement:
                continue
            facts = {"closing": key[0], "currency": key[1], "first": first.source}
            if key not in earlier and first.figures != statement.figures:
                raise InputError.of(
                    _("{first} has other figures for {closing} in {currency}.", **facts),
                    _("Keep the right one of the two."),
                    statement.source,
                )
            notices.append(
                _("The {currency} statement of {closing} is given twice; {first} is used.", **facts)
            )
    notices += _missing_months(list(kept.values()))
    return [kept[key] for key in sorted(kept)]


def _missing_months(statements: Sequence[ActualStatement]) -> Iterator[Text]:
    for before, after in pairwise(printed_dates(statements)):
        if after.closing - before.closing > _LONGEST_CYCLE and not after.follows:
            yield _(
                "A statement is missing between those of {before} and {after}.",
                before=before.closing,
                after=after.closing,
            )


def overlaps(tables: Sequence[Sequence[Transaction]]) -> Iterator[Text]:
    """Equal rows in two files may be two purchases, so they are kept, and pointed out."""
    seen: dict[tuple[object, ...], str] = {}
    shared: Counter[tuple[str, str]] = Counter()
    for rows in tables if len(tables) > 1 else ():
        for row in rows:
            first = seen.setdefault(row[:5], row.file)
            if first != row.file:
                shared[first, row.file] += 1
    for (first, second), count in shared.items():
        yield _(
            "{first} and {second} have equal rows ({count}), and each was counted. "
            "If the files overlap, join them with “tarjeta import”.",
            first=first,
            second=second,
            count=count,
        )


def printed_terms(statements: Sequence[ActualStatement]) -> Layer:
    """The rates and lines that the statements print, each from the start of its cycle."""
    dated: dict[str, dict[str, dict[str, str]]] = {}
    last_closing: dict[str, dt.date] = {}
    for statement in statements:
        terms = {f"rates.{name}": f"{rate:f}" for name, rate in statement.rates.items()}
        if statement.credit_line:
            terms["credit_line"] = plain(statement.credit_line)
        for key, value in terms.items():
            by_date = dated.setdefault(key, {}).setdefault(statement.currency, {})
            if not by_date:
                by_date[FROM_THE_START] = value
            else:
                start = last_closing[statement.currency] + dt.timedelta(days=1)
                by_date[str(statement.period_start or start)] = value
        last_closing[statement.currency] = statement.closing_date
    return layer_of("statement", dated)
