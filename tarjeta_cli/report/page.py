"""Text laid out for a terminal of some width. Lines wrap, and an amount is never cut.

Rich colours the result on a terminal. Its tables are not used: they shorten cells that don't fit,
have no room for a line of arithmetic under a row, and take a fifth of a run to load.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from tarjeta_cli.parse.text import clean

NO_BREAK = "\u00a0"
_NARROWEST_TEXT = 14
_NARROW_SIGNS = "“”–−…←↳✓✗•"


class Span(NamedTuple):
    """`style` is Rich's."""

    text: str
    style: str = ""


Line = list[Span]


class Row(NamedTuple):
    """`notes` go under the row, across the page."""

    cells: Sequence[str | Span]
    style: str = ""
    notes: Sequence[str] = ()
    ruled: bool = False


class Page:
    def __init__(self, width: int) -> None:
        self.width = width
        self.lines: list[Line] = []

    def blank(self) -> None:
        if self.lines and self.lines[-1]:
            self.lines.append([])

    def text(
        self,
        text: object,
        style: str = "",
        indent: int = 0,
        bullet: str = "",
        *,
        whole_words: bool = False,
    ) -> None:
        """With `whole_words`, a path that is longer than a line stays whole, to be copied."""
        lead = " " * indent + bullet
        for piece in wrap(clean(str(text)), self.width - len(lead), whole_words=whole_words):
            self.lines.append([Span(lead), Span(piece, style)])
            lead = " " * len(lead)

    def heading(self, text: str) -> None:
        self.blank()
        self.text(text, "bold cyan")

    def title(self, text: str, subtitle: str = "") -> None:
        self.blank()
        self.text(text, "bold")
        if subtitle:
            self.text(subtitle, "dim")
        self.lines.append([Span("━" * self.width, "cyan")])

    def table(self, header: Sequence[str], rows: Sequence[Row], align: str) -> None:
        """`align` has a letter for each column: `l`, `r`, `w` for text that may wrap, or `o` for
        amounts that only repeat others, and are left out where they don't fit.

        Columns that don't fit go on in a second table, beside the first column again.
        """
        body = [[_span(cell, row.style) for cell in row.cells] for row in rows]
        titles = [Span(title, "dim") for title in header]
        widths = [
            max((width_of(cells[column].text) for cells in (titles, *body) if cells), default=0)
            for column in range(len(align))
        ]
        for part, (columns, gap) in enumerate(_fit(widths, align, self.width)):
            layout = [(column, widths[column], align[column]) for column in columns]
            rule = [Span("─" * (sum(widths[c] + gap for c in columns) - gap), "dim")]
            if part:
                self.blank()
            if titles:
                self.lines += [*_lines(titles, layout, gap), rule]
            for row, cells in zip(rows, body, strict=True):
                self.lines += [rule] * row.ruled + list(_lines(cells, layout, gap))
                for note in () if part else row.notes:
                    self.text(note, "dim", 2, "· ")

    def plain(self) -> str:
        return "".join("".join(span.text for span in line).rstrip() + "\n" for line in self.lines)


def width_of(text: str) -> int:
    if text.isascii() or all(c < "\u0300" or c in _NARROW_SIGNS for c in text):
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def wrap(text: str, width: int, *, whole_words: bool = False) -> Iterator[str]:
    """Lines break at spaces. Only a word longer than a line is split."""
    width, line = max(width, _NARROWEST_TEXT), None
    for word in text.split(" "):
        if line is not None and width_of(line) + 1 + width_of(word) <= width:
            line += f" {word}"
            continue
        if line is not None:
            yield line.replace(NO_BREAK, " ")
        while not whole_words and width_of(word) > width:
            cut = next(n for n in range(width, 0, -1) if width_of(word[:n]) <= width)
            yield word[:cut].replace(NO_BREAK, " ")
            word = word[cut:]
        line = word
    yield (line or "").replace(NO_BREAK, " ")


def _span(cell: str | Span, style: str) -> Span:
    text, own = (cell, "") if isinstance(cell, str) else cell
    return Span(clean(text), own or style)


def _fit(widths: list[int], align: str, room: int) -> Iterator[tuple[list[int], int]]:
    """Groups of columns that fit, each with its gap. Narrows the wrapping columns in `widths`."""
    every = list(range(len(widths)))
    needed = [column for column in every if align[column] != "o"]
    for columns, gap in product((every, needed), (2, 1)):
        least = [
            min(width, _NARROWEST_TEXT + 2 * gap) if how == "w" else width
            for width, how in zip(widths, align, strict=True)
        ]
        spare = room + gap - sum(least[column] + gap for column in columns)
        if spare >= 0:
            for column in columns:
                spare -= (more := min(spare, widths[column] - least[column]))
                widths[column] = least[column] + more
            yield columns, gap
            return
    widths[:], group = least, [0]
    for column in every[1:]:
        if len(group) > 1 and sum(widths[c] + 2 for c in group) + widths[column] > room:
            yield group, 2
            group = [0]
        group.append(column)
    yield group, 2


def _lines(cells: Line, layout: Sequence[tuple[int, int, str]], gap: int) -> Iterator[Line]:
    pieces = [
        _wrapped_cell(cells[column].text, width) if how == "w" else [cells[column].text]
        for column, width, how in layout
    ]
    for index in range(max(map(len, pieces))):
        line: Line = []
        for texts, (column, width, how) in zip(pieces, layout, strict=True):
            text = texts[index].replace(NO_BREAK, " ") if index < len(texts) else ""
            padding = " " * (width - width_of(text))
            before, after = (padding, "") if how in "ro" else ("", padding)
            line += [Span(before), Span(text, cells[column].style), Span(after + " " * gap)]
        yield line[:-1]


def _wrapped_cell(text: str, width: int) -> list[str]:
    return [text] if width_of(text) <= width else list(wrap(text, width))
