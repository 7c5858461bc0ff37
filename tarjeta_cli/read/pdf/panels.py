"""A panel beside the list, of figures or of advertising, is set apart from the rows' lines."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from tarjeta_cli.read.pdf.columns import columns_of
from tarjeta_cli.read.pdf.entries import TOTALS
from tarjeta_cli.read.pdf.phrases import names_columns, phrase_of, runs_of
from tarjeta_cli.read.pdf.tokens import Line, Token
from tarjeta_cli.read.pdf.vocabulary import Field

_OF_A_SUMMARY = {Field.CLOSING, Field.DUE, Field.LINE, Field.OPENING, *TOTALS}
# No column beside a row's name has so many words in small letters.
PROSE = 3


def with_panels_apart(lines: Sequence[Line]) -> list[Line]:
    """A panel's lines come before the list that it stands beside."""
    pages = groupby(lines, key=lambda line: line.page)
    parted = [line for _page, own in pages for line in _parted(list(own))]
    return [line._replace(number=number) for number, line in enumerate(parted, 1)]


def _parted(page: list[Line]) -> list[Line]:
    top = next((index for index, line in enumerate(page) if names_columns(line)), len(page))
    # A table of cuotas may take the page's whole width below the panel.
    wider = (at for at in range(top, len(page)) if _is_a_wider_heading(page[at], page[top]))
    end = next(wider, len(page))
    firsts = {index: day for index in range(top, end) if (day := _row_date(page[index]))}
    if not firsts:
        return page
    edge = Counter(round(day.left) for day in firsts.values()).most_common(1)[0][0]
    rows = {index: day for index, day in firsts.items() if abs(day.left - edge) < 2}
    last = max(rows) + 1
    dated = [(page[index], day) for index, day in rows.items()]
    for gutter, is_left in _gutters(page[top:last], dated):
        # Titles stand at the left margin, so there only the rows tell.
        lines = [line for line, _day in dated] if is_left else page[top + 1 : last]
        if _is_a_column(_side(lines, gutter, is_left)):
            continue
        bottom = last
        while bottom < len(page) and _keeps_clear(page[bottom], gutter):
            bottom += 1
        panel = _side(page[top:bottom], gutter, is_left)
        if _is_a_panel(panel):
            rest = _side(page[top:bottom], gutter, not is_left)
            return [*page[:top], *panel, *rest, *page[bottom:]]
    return page


def _is_a_wider_heading(line: Line, first: Line) -> bool:
    return names_columns(line) and _cells(line) > _cells(first) + 1


def _cells(line: Line) -> int:
    return sum(token.opens_cell for token in line.tokens)


def _keeps_clear(line: Line, gutter: float) -> bool:
    """Another table ends the panel, even if the gutter falls between two of its columns."""
    return not names_columns(line) and not any(t.left < gutter < t.right for t in line.tokens)


def _row_date(line: Line) -> Token | None:
    """The last date before a name that an amount follows."""
    for index, (day, word) in enumerate(pairwise(line.tokens)):
        is_named = day.day and day.opens_cell and not word.is_value
        if is_named and any(token.money is not None for token in line.tokens[index:]):
            return line.tokens[index - 1] if index and _are_dates(line, index) else day
    return None


def _are_dates(line: Line, index: int) -> bool:
    one, other = line.tokens[index - 1 : index + 1]
    return bool(one.day) and other.left - one.right < 3 * line.height


def _gutters(
    lines: Sequence[Line], rows: Sequence[tuple[Line, Token]]
) -> Iterator[tuple[float, bool]]:
    """Blank strips down the list, before its dates or after its amounts, and which of the two."""
    bands = columns_of([(token.left, token.right) for line in lines for token in line.tokens])
    start = min(day.left for _line, day in rows)
    end = max(
        next(token.right for token in line.tokens if token.money is not None and token.left > start)
        for line, _day in rows
    )
    strips = [(a[1] + b[0]) / 2 for a, b in pairwise(bands) if b[0] - a[1] > lines[0].height]
    yield from ((strip, True) for strip in [strip for strip in strips if strip < start][-1:])
    # From the margin inwards, so that the list keeps all of its columns.
    yield from ((strip, False) for strip in reversed(strips) if strip > end)


def _side(lines: Sequence[Line], gutter: float, is_left: bool) -> list[Line]:
    sides = (tuple(t for t in line.tokens if (t.left < gutter) == is_left) for line in lines)
    return [line._replace(tokens=own) for line, own in zip(lines, sides, strict=True) if own]


def _is_a_column(lines: Sequence[Line]) -> bool:
    """It has only figures: each row's other date, its reference or an amount."""
    tokens = [token for line in lines for token in line.tokens]
    return bool(tokens) and all(token.is_value or token.text[-1].isdigit() for token in tokens)


def _is_a_panel(lines: Sequence[Line]) -> bool:
    runs = [run for line in lines for run in runs_of(line)]
    labels = {phrase_of(run).field for run in runs} & _OF_A_SUMMARY
    prose = [run for run in runs if sum(token.text.islower() for token in run) >= PROSE]
    has_amounts = any(token.money is not None for line in lines for token in line.tokens)
    return (len(labels) > 1 and has_amounts) or len(prose) > 1
