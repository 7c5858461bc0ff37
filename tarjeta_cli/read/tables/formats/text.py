"""Text cut into cells: at a separator, at runs of spaces, or with a value on each line."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import chain, islice

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.parse.text import excerpt
from tarjeta_cli.read.tables.cells import is_movement, looks_like_amount, looks_like_date
from tarjeta_cli.read.tables.columns import Field, layout_of, opens_bac_export
from tarjeta_cli.read.tables.sheet import HEADER_WITHIN, MAX_COLUMNS, Row, Sheet, check_extent
from tarjeta_cli.read.tables.words import Meanings, is_status, sense_of

_SEPARATORS = ",;\t|"
_CHUNK = 1 << 20
_LONGEST_HEADER = 20_000
_LONGEST_LINE = 2000
_LONGEST_VALUE = 40
_MOST_WORDS_IN_DATE = 5


def text_sheet(text: str, name: str, meanings: Meanings) -> Sheet:
    check_extent(name, text.count("\n", 0, len(text.rstrip())) + 1)
    every_line = cache(lambda: text.split("\n"))

    def quote(line: int) -> str:
        return every_line()[line - 1]

    return Sheet(name, list(_rows(text, name, quote, meanings)), quote)


def _rows(text: str, name: str, quote: Callable[[int], str], meanings: Meanings) -> Iterator[Row]:
    def head(count: int = HEADER_WITHIN) -> Iterator[str]:
        return (line[:_LONGEST_HEADER] for line in islice(_lines(text), count))

    def is_header(cells: list[str]) -> bool:
        return opens_bac_export(cells) or layout_of(cells, meanings).is_complete

    def is_bad_header(cells: list[str]) -> bool:
        return len(cells) > MAX_COLUMNS or bool(layout_of(cells, meanings).all(Field.DATE))

    def separated(separator: str) -> Iterator[Row]:
        check_extent(name, 0, text.count(separator))
        return _separated_rows(text, separator, name, quote)

    for line in head():
        if separator := _separator(line, is_header):
            return separated(separator)
        if is_header([chunk[0] for chunk in _chunks(line)]):
            return _aligned_rows(_lines(text), is_header)
    if _is_stacked(head()):
        return _stacked_rows(_lines(text), name)
    for line in head(2 * HEADER_WITHIN):
        if separator := _separator(line, is_bad_header) or _separator(line, is_movement):
            return separated(separator)
    return _loose_rows(list(_lines(text)), name, meanings)


def _separator(line: str, fits: Callable[[list[str]], object]) -> str | None:
    for separator in sorted(_SEPARATORS, key=line.count, reverse=True):
        if separator in line:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
            if len(cells) > 1 and fits(cells):
                return separator
    return None


def _lines(text: str) -> Iterator[str]:
    """A piece at a time, because a text stream keeps four bytes for each character."""

    def pieces() -> Iterator[io.StringIO]:
        start = 0
        while start < len(text):
            end = text.find("\n", start + _CHUNK) + 1 or len(text)
            yield io.StringIO(text[start:end])
            start = end

    return chain.from_iterable(pieces())


def _separated_rows(
    text: str, separator: str, name: str, quote: Callable[[int], str]
) -> Iterator[Row]:
    reader = csv.reader(_lines(text), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line and _swallows_rows(cells, separator):
                break
            yield line, cells
            line = reader.line_num + 1
        else:
            return
    except csv.Error:
        pass
    raise InputError.of(
        _("A cell on this line never ends: its quote is not closed, or it is far too long."),
        _("Close or remove the quote, or shorten the cell."),
        Source(name, line, excerpt(quote(line))),
    )


def _swallows_rows(cells: list[str], separator: str) -> bool:
    """A quoted cell may have several lines, but not lines that are rows themselves."""
    for cell in cells:
        first, *later = cell.split("\n")
        if later and separator in first + later[0]:
            parts = re.split(f"[\n{separator}]", cell)[1:]
            if any(map(looks_like_date, parts)):
                return True
    return False


# Columns set apart only by spaces


def _ends_in_cents(text: str) -> bool:
    return bool(re.search(r"[0-9][.,][0-9]{2}\D{0,5}$", text[-20:]))


def _chunks(line: str) -> list[re.Match[str]]:
    return list(re.finditer(r"\S+(?:[ \xa0]\S+)*", line[:_LONGEST_LINE].expandtabs()))


def _aligned_rows(lines: Iterable[str], is_header: Callable[[list[str]], bool]) -> Iterator[Row]:
    """Cells are two or more spaces apart. Where some are empty, positions tell which."""
    header: list[re.Match[str]] = []
    for number, line in enumerate(lines, 1):
        chunks = _chunks(line)
        if not line.lstrip()[:1].isdigit() and is_header([chunk[0] for chunk in chunks]):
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


def _loose_rows(lines: list[str], name: str, meanings: Meanings) -> Iterator[Row]:
    """Each line is one or two dates, a description and an amount, which may stand to one side."""
    divide = _gap_between_amounts(lines)
    for number, line in enumerate(lines, 1):
        words = line.split() if len(line) <= _LONGEST_LINE else [line]
        date = _take_date(words)
        if not date:
            yield number, _undated(number, words, name, meanings)
            continue
        posted = _take_date(words)
        amount = _take_amount(words)
        # A second amount may be a balance or another currency, so it stays apart.
        if words and re.fullmatch(r"\W*[0-9.,]*[.,][0-9]{2}\W*", words[-1]):
            amounts = [words.pop(), amount]
        else:
            amounts = ["", amount] if len(line.expandtabs().rstrip()) > divide else [amount, ""]
        yield number, [date, posted, " ".join(words), *amounts]


def _gap_between_amounts(lines: list[str]) -> int:
    """In lines padded with spaces, a place that no amount covers, with amounts on both sides."""
    spans, paddings = set(), set()
    for line in lines:
        chunks = _chunks(line)
        if len(chunks) > 1 and _ends_in_cents(chunks[-1][0]) and looks_like_amount(chunks[-1][0]):
            spans.add(chunks[-1].span())
            paddings.add(chunks[-1].start() - chunks[-2].end())
    if len(paddings) > 1:
        reach = min(spans)[1]
        for start, end in sorted(spans):
            if start > reach:
                return reach
            reach = max(reach, end)
    return _LONGEST_LINE


def _undated(number: int, words: list[str], name: str, meanings: Meanings) -> list[str]:
    layout = layout_of(words, meanings)
    if not layout.is_complete:
        has_cents = words and re.search(r"[0-9][.,][0-9]{2}\W*$", words[-1][-20:])
        amount = _take_amount(words) if has_cents else ""
        return [" ".join(words)] if not amount else ["", "", " ".join(words), amount, ""]
    currencies = {column.currency for column in layout.amounts} - {None}
    if len(currencies) > 1 or any(column.is_credit for column in layout.amounts):
        raise InputError.of(
            _("With single spaces between columns, there is no telling which an amount is in."),
            _("Paste the table into a spreadsheet, or separate its cells with tabs or semicolons."),
            Source(name, number, excerpt(" ".join(words))),
        )
    # The heading of the amounts then serves as a title that names their currency.
    return [currency for currency in currencies if currency]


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


# From a phone's app: the date, the shop and the amount on lines of their own


def _is_amount(line: str) -> bool:
    """A bare whole number may be a card's last digits."""
    return len(line) <= _LONGEST_VALUE and not line.isdecimal() and looks_like_amount(line)


def _is_date(line: str) -> bool:
    return len(line) <= _LONGEST_VALUE and looks_like_date(line)


def _is_stacked(head: Iterable[str]) -> bool:
    """Most amounts stand alone on their lines, and so does some date."""
    lines = [line.strip() for line in head]
    priced = [line for line in lines if _ends_in_cents(line) and not _is_date(line)]
    return sum(map(_is_amount, priced)) * 2 > len(priced) and any(map(_is_date, lines))


def _stacked_rows(lines: Iterable[str], name: str) -> Iterator[Row]:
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
            yield (
                number,
                [date, _stacked_description(texts, name, opens_day=bool(unused_date)), line],
            )
            before, texts, unused_date = [], [], 0
        elif line.isdecimal() or _ends_in_cents(line):
            raise _broken(name, number, line)  # As text, it could hide a movement.
        elif line:
            texts.append((number, line))
    if unused_date:
        raise _broken(name, unused_date, date)
    yield from ((at, ["", text, ""]) for at, text in texts)


def _stacked_description(texts: list[tuple[int, str]], name: str, *, opens_day: bool) -> str:
    """Between two amounts, a status or a title could belong to either."""
    for at, (number, text) in enumerate(texts):
        is_title = (
            at == 0 and len(texts) > 1 and sense_of(text).is_clear and sense_of(text).currency
        )
        if is_title or (at == 0 and not opens_day and is_status(text)):
            raise _broken(name, number, text)
    return " ".join(f"({text})" if is_status(text) else text for _at, text in texts)


def _broken(name: str, number: int, line: str) -> InputError:
    return InputError.of(
        _("This line is not part of a movement with a date, a description and then an amount."),
        _("Complete the movement, or delete the line."),
        Source(name, number, excerpt(line)),
    )
