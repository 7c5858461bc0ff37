"""Pasted text whose columns are set apart only by spaces."""

import re
from collections.abc import Iterable, Iterator

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.parse.text import excerpt
from tarjeta_cli.read.tables.cells import looks_like_amount, looks_like_date
from tarjeta_cli.read.tables.columns import is_header, layout_of
from tarjeta_cli.read.tables.sheet import Row

_LONGEST_LINE = 2000
_MOST_WORDS_IN_DATE = 5


def _chunks(line: str) -> list[re.Match[str]]:
    return list(re.finditer(r"\S+(?:[ \xa0]\S+)*", line[:_LONGEST_LINE].expandtabs()))


def is_aligned_header(line: str) -> bool:
    return is_header([chunk[0] for chunk in _chunks(line)])


def aligned_rows(lines: Iterable[str]) -> Iterator[Row]:
    """Cells are two or more spaces apart. Where some are empty, positions tell which."""
    header: list[re.Match[str]] = []
    for number, line in enumerate(lines, 1):
        chunks = _chunks(line)
        if not line.lstrip()[:1].isdigit() and is_aligned_header(line):
            header = chunks
        if len(line) > _LONGEST_LINE:
            yield number, [line]
        elif header and len(chunks) != len(header):
            yield number, _under(header, chunks)
        else:
            yield number, [chunk[0] for chunk in chunks]


def _under(header: list[re.Match[str]], chunks: list[re.Match[str]]) -> list[str]:
    cells, at = [""] * len(header), 0
    for chunk in chunks:
        overlaps = [min(chunk.end(), h.end()) - max(chunk.start(), h.start()) for h in header]
        if max(overlaps) > 0:
            at = overlaps.index(max(overlaps))
        elif looks_like_amount(chunk[0]):
            # An amount under no heading is left over, and its row is then refused.
            cells.append(chunk[0])
            continue
        cells[at] = f"{cells[at]}  {chunk[0]}".lstrip()
    return cells


def loose_rows(lines: Iterable[str], name: str) -> Iterator[Row]:
    """Each line is one or two dates, a description and an amount."""
    for number, line in enumerate(lines, 1):
        words = line.split() if len(line) <= _LONGEST_LINE else [line]
        date = _take_date(words)
        if not date:
            yield from _undated(number, words, name)
            continue
        dates = [date, posted] if (posted := _take_date(words)) else [date]
        amount = _take_amount(words)
        # A second amount may be a balance or another currency, so it stays apart.
        has_another = words and re.fullmatch(r"\W*[0-9.,]*[.,][0-9]{2}\W*", words[-1])
        amounts = [words.pop(), amount] if has_another else [amount]
        yield number, [*dates, " ".join(words), *amounts]


def _undated(number: int, words: list[str], name: str) -> Iterator[Row]:
    layout = layout_of(words)
    if not layout.is_complete:
        has_cents = words and re.search(r"[0-9][.,][0-9]{2}\W*$", words[-1][-20:])
        amount = _take_amount(words) if has_cents else ""
        yield number, ["", " ".join(words), amount]
        return
    currencies = {column.currency for column in layout.amounts} - {None}
    if len(currencies) > 1 or any(column.is_credit for column in layout.amounts):
        raise InputError.of(
            _("With single spaces between columns, there is no telling which an amount is in."),
            _("Paste the table into a spreadsheet, or separate its cells with tabs or semicolons."),
            Source(name, number, excerpt(" ".join(words))),
        )
    # The heading of the amounts then serves as a title that names their currency.
    yield number, [currency for currency in currencies if currency]


def _take_date(words: list[str]) -> str:
    for count in range(min(_MOST_WORDS_IN_DATE, len(words) - 1), 0, -1):
        text = " ".join(words[:count])
        # In `14/07 24 HORAS`, the 24 is no year.
        ends_in_short_number = count > 1 and re.fullmatch(r"[0-9]{1,3}", words[count - 1])
        if not ends_in_short_number and looks_like_date(text):
            del words[:count]
            return text
    return ""


def _take_amount(words: list[str]) -> str:
    """The last number, with the currency and the mark of a credit that stand by it."""
    for count in (3, 2, 1):
        taken = words[-count:]
        numbers = [word for word in taken if any(map(str.isdigit, word))]
        # A dash or a letter that stands alone belongs to the description.
        is_stray = len(taken) > 1 and (taken[0] in "-–—" or taken[0].upper() in ("S", "SOL", "US"))
        if len(numbers) == 1 and not is_stray and looks_like_amount(" ".join(taken)):
            del words[-count:]
            return " ".join(taken)
    return ""
