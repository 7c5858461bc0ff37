"""What a screen says, as paragraphs, tables, panels and charts.

`drawing` hands them to Rich, and `report.html` to a template. They are plain records, so a run
that writes JSON loads neither, and a worker can send them.
"""

import datetime as dt
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from typing import NamedTuple, TypeVar

from tarjeta_cli.i18n import say
from tarjeta_cli.model.working import Stretch

Item = TypeVar("Item")


class Span(NamedTuple):
    """`style` is Rich's."""

    text: str
    style: str = ""


class Row(NamedTuple):
    """`notes` go under the row, across the page. `ruled` puts a line above it."""

    cells: Sequence[str | Span]
    style: str = ""
    notes: Sequence[str] = ()
    ruled: bool = False


class Paragraph(NamedTuple):
    """With `whole_words`, a path that is longer than a line stays whole, to be copied."""

    text: str
    style: str = ""
    indent: int = 0
    bullet: str = ""
    whole_words: bool = False


class Heading(NamedTuple):
    text: str


class Title(NamedTuple):
    text: str
    subtitle: str


class Table(NamedTuple):
    """`align` has a letter for each column: `l` or `r` for what stays whole, `w` for text that
    may wrap, `o` for amounts that only repeat others, or `b` for bars. The last two are left out
    where they don't fit.
    """

    header: Sequence[str]
    rows: Sequence[Row]
    align: str


class Panel(NamedTuple):
    title: str
    style: str
    blocks: Sequence["Block"]


class Chart(NamedTuple):
    """A bar for each amount, numbered from 1."""

    amounts: Sequence[Decimal]


class BalanceChart(NamedTuple):
    """`points` are the balance from each day on, up to the `closing`. Only a document draws it."""

    caption: str
    points: Sequence[tuple[dt.date, Decimal]]
    closing: dt.date
    stretches: Sequence[Stretch]


Block = Paragraph | Heading | Title | Table | Panel | Chart | BalanceChart
BLANK = Paragraph("")


class Page:
    """No list on it is longer than `most_rows`. One that `is_document` is read elsewhere."""

    def __init__(self, most_rows: int | None = None, *, is_document: bool = False) -> None:
        self.blocks: list[Block] = []
        self.most_rows, self.is_document = most_rows, is_document

    def blank(self) -> None:
        if self.blocks and self.blocks[-1] != BLANK:
            self.blocks.append(BLANK)

    def text(
        self,
        text: object,
        style: str = "",
        indent: int = 0,
        bullet: str = "",
        *,
        whole_words: bool = False,
    ) -> None:
        self.blocks.append(Paragraph(str(text), style, indent, bullet, whole_words))

    def heading(self, text: str) -> None:
        self.blank()
        self.blocks.append(Heading(text))

    def title(self, text: str, subtitle: str = "") -> None:
        self.blank()
        self.blocks.append(Title(text, subtitle))

    def table(self, header: Sequence[str], rows: Sequence[Row], align: str) -> None:
        shown = [row._replace(notes=self._first_notes(row)) for row in rows[: self.most_rows]]
        self.blocks.append(Table(header, shown, align))
        self.left_out(len(rows) - len(shown))

    def chart(self, amounts: Sequence[Decimal]) -> None:
        self.blocks.append(Chart(amounts))

    @contextmanager
    def panel(self, title: str = "", style: str = "") -> Iterator["Page"]:
        """Gives the page that is inside the frame."""
        inside = Page(self.most_rows, is_document=self.is_document)
        yield inside
        self.blank()
        self.blocks.append(Panel(title, style, inside.blocks))

    def first(self, items: Sequence[Item]) -> Iterator[Item]:
        """As many as the page lists. After the last, the page says how to get the rest."""
        shown = items[: self.most_rows]
        yield from shown
        self.left_out(len(items) - len(shown))

    def left_out(self, count: int) -> None:
        if count > 0:
            self.text(self._how_to_list(count), "yellow")

    def _first_notes(self, row: Row) -> Sequence[str]:
        shown = row.notes[: self.most_rows]
        if count := len(row.notes) - len(shown):
            return [*shown, self._how_to_list(count)]
        return shown

    def _how_to_list(self, count: int) -> str:
        return say(
            "And {count} more. “--max-rows {total}” lists them all.",
            count=f"{count:,}",
            total=count + (self.most_rows or 0),
        )
