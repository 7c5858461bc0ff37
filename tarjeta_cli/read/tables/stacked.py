"""Text pasted from a phone's app, with the date, the shop and the amount on lines of their own."""

import re
from collections.abc import Iterable, Iterator

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.parse.text import excerpt
from tarjeta_cli.read.tables.cells import looks_like_amount, looks_like_date
from tarjeta_cli.read.tables.sheet import Row

_LONGEST_VALUE = 40
_ends_in_cents = re.compile(r"[0-9][.,][0-9]{2}\D{0,5}$").search


def _is_amount(line: str) -> bool:
    """A bare whole number may be a card's last digits."""
    return len(line) <= _LONGEST_VALUE and not line.isdecimal() and looks_like_amount(line)


def _is_date(line: str) -> bool:
    is_signed = "-" in (line[:1], line[-1:])
    return len(line) <= _LONGEST_VALUE and not is_signed and looks_like_date(line)


def is_stacked(head: Iterable[str]) -> bool:
    """Most amounts stand alone on their lines, and so does some date."""
    lines = [line.strip() for line in head]
    priced = [line for line in lines if _ends_in_cents(line[-20:]) and not _is_date(line)]
    return sum(map(_is_amount, priced)) * 2 > len(priced) and any(map(_is_date, lines))


def stacked_rows(lines: Iterable[str], name: str) -> Iterator[Row]:
    """An amount ends a row. A date stands for all the rows up to the next."""
    date, unused_date = "", 0
    before: list[tuple[int, str]] = []
    texts: list[tuple[int, str]] = []
    for number, line in enumerate(map(str.strip, lines), 1):
        if _is_date(line):
            if unused_date and texts:
                raise _broken(name, *texts[0])
            before, texts = [*before, *texts], []
            date, unused_date = line, number
        elif _is_amount(line):
            # The shop is above its date only in a row that has none below it.
            skipped, texts = (before, texts) if texts else (before[:-1], before[-1:])
            if not texts or not date:
                raise _broken(name, number, line)
            yield from ((at, ["", text, ""]) for at, text in skipped)
            yield number, [date, " ".join(text for _at, text in texts), line]
            before, texts, unused_date = [], [], 0
        elif line.isdecimal() or _ends_in_cents(line[-20:]):
            raise _broken(name, number, line)  # As text, it could hide a movement.
        elif line:
            texts.append((number, line))
    if unused_date:
        raise _broken(name, unused_date, date)
    yield from ((at, ["", text, ""]) for at, text in texts)


def _broken(name: str, number: int, line: str) -> InputError:
    return InputError.of(
        _("This line is not part of a movement with a date, a description and then an amount."),
        _("Complete the movement, or delete the line."),
        Source(name, number, excerpt(line)),
    )
