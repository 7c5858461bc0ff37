"""A page, drawn by Rich. An amount is never cut, and a user's text is never read as markup."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple, assert_never

from rich.console import Console, Group, RenderableType
from rich.segment import Segment, Segments
from rich.style import Style
from rich.text import Text

from tarjeta_cli.model.money import grouped
from tarjeta_cli.report.safe_text import with_plain_signs
from tarjeta_cli.report.screens.page import (
    BalanceChart,
    Block,
    Chart,
    Heading,
    Panel,
    Paragraph,
    Row,
    Span,
    Table,
    Title,
)
from tarjeta_cli.report.screens.prose import GLUE, NARROWEST_TEXT, PANEL_MARGIN, glued, wrapped

# Many screens are only paragraphs, so Rich's tables and panels are loaded where they are drawn.
if TYPE_CHECKING:
    import rich.table

_FRAME_WIDTH = 4
_BARS = " ▁▂▃▄▅▆▇█"
_CHART_HEIGHT = 5


class Drawing(NamedTuple):
    """Panels are `framed` on a terminal; in a pipe a frame would get between a sentence's words.

    Only the signs that `encoding` has are used.
    """

    console: Console
    width: int
    framed: bool = False
    encoding: str = "utf-8"

    def segments(self, blocks: Sequence[Block]) -> Iterator[Segment]:
        options = self.console.options.update_width(self.width)
        for line in Segment.split_lines(self.console.render(self._group(blocks), options)):
            while line and not line[-1].text.strip():
                line.pop()
            if line:
                line[-1] = line[-1]._replace(text=line[-1].text.rstrip())
            for text, style, _control in line:
                yield Segment(with_plain_signs(text, self.encoding).replace(GLUE, " "), style)
            yield Segment.line()

    def _group(self, blocks: Sequence[Block]) -> Group:
        return Group(*(part for block in blocks for part in self._parts(block)))

    def _parts(self, block: Block) -> Iterator[RenderableType]:
        match block:
            case Paragraph():
                yield self._paragraph(block)
            case Heading():
                yield self._paragraph(Paragraph(block.text, "bold cyan"))
            case Title():
                yield from self._title(block)
            case Table():
                yield from self._table(block)
            case Panel():
                yield self._panel(block)
            case Chart():
                yield self._chart(block)
            case BalanceChart():
                pass  # A terminal has the same stretches as lines of arithmetic.
            case _:
                assert_never(block)

    def _text(self, text: str, style: str = "") -> Text:
        return Text(glued(text, self.encoding), style)

    def _paragraph(self, paragraph: Paragraph) -> Segments:
        style = self.console.get_style(paragraph.style or "none")
        segments = []
        for margin, line in wrapped(paragraph, self.width, self.encoding):
            segments += [Segment(margin), Segment(line, style), Segment.line()]
        return Segments(segments)

    def _title(self, title: Title) -> Iterator[RenderableType]:
        lines = [Paragraph(title.text, "bold")]
        if title.subtitle:
            lines.append(Paragraph(title.subtitle, "dim"))
        yield self._panel(Panel("", "cyan", lines))
        if not self.framed:
            from rich.rule import Rule

            yield Rule(characters="━", style="cyan")

    def _panel(self, panel: Panel) -> RenderableType:
        if self.framed:
            import rich.panel

            return rich.panel.Panel(
                self._replace(width=self.width - _FRAME_WIDTH)._group(panel.blocks),
                title=self._text(panel.title, panel.style) if panel.title else None,
                title_align="left",
                border_style=panel.style.removeprefix("bold ") or "none",
            )
        if not panel.title:
            return self._group(panel.blocks)
        inside = self._replace(width=self.width - len(PANEL_MARGIN)).segments(panel.blocks)
        indented = []
        for line in Segment.split_lines(inside):
            indented += [Segment(PANEL_MARGIN), *line, Segment.line()]
        return Group(self._paragraph(Paragraph(panel.title, panel.style)), Segments(indented))

    def _table(self, table: Table) -> Iterator[RenderableType]:
        titles = [self._text(title, "dim") for title in table.header]
        cells = [self._cells(row) for row in table.rows]
        lines = [titles, *cells] if titles else cells
        widths = [max(cell.cell_len for cell in column) for column in zip(*lines, strict=True)]
        for part, layout in enumerate(_layouts(widths, table.align, self.width)):
            if part:
                yield Text()
            grid = layout.grid(titles)
            for row, texts in zip(table.rows, cells, strict=True):
                if row.ruled:
                    grid.add_section()
                grid.add_row(*(layout.cell(texts, column) for column in layout.widths))
                if row.notes and not part:
                    # No cell of Rich's spans columns, so the table stops for them and goes on.
                    yield grid
                    yield self._group([Paragraph(note, "dim", 2, "· ") for note in row.notes])
                    grid = layout.grid(())
            if grid.rows:
                yield grid

    def _cells(self, row: Row) -> list[Text]:
        spans = (Span(cell) if isinstance(cell, str) else cell for cell in row.cells)
        return [self._text(span.text, span.style or row.style) for span in spans]

    def _chart(self, chart: Chart) -> "rich.table.Table":
        import rich.table

        top, count = max(chart.amounts), len(chart.amounts)
        room = max(self.width - len(grouped(top)) - 2, 10)
        columns = room if count > room else count * min(room // count, 4)
        steps = len(_BARS) - 1
        amounts = (chart.amounts[column * count // columns] for column in range(columns))
        heights = [max(round(amount / top * _CHART_HEIGHT * steps), 1) for amount in amounts]
        labels = {_CHART_HEIGHT - 1: grouped(top), 0: "0"}
        grid = rich.table.Table.grid()
        grid.add_column(justify="right", style="dim")
        grid.add_column(style="cyan")
        for level in reversed(range(_CHART_HEIGHT)):
            bars = (_BARS[min(max(height - level * steps, 0), steps)] for height in heights)
            grid.add_row(Text(f"{labels.get(level, '')} │"), Text("".join(bars)))
        last = str(count).rjust(columns - 1) if count > 1 else ""
        grid.add_row(Text(), Text(f"1{last}", "dim"))
        return grid


class _Layout(NamedTuple):
    """Some columns of a table, each with its width, and the space between them."""

    widths: dict[int, int]
    gap: int
    align: str

    def spare(self, room: int) -> int:
        return room - sum(self.widths.values()) - self.gap * (len(self.widths) - 1)

    def grid(self, titles: Sequence[Text]) -> "rich.table.Table":
        import rich.table
        from rich import box

        grid = rich.table.Table(
            box=box.HORIZONTALS,
            show_header=bool(titles),
            show_edge=False,
            padding=0,  # Rich's padding draws every cell twice, so `cell` leaves the margin.
            header_style="none",
            border_style="dim",
        )
        for column, width in self.widths.items():
            grid.add_column(
                self.cell(titles, column) if titles else "",
                width=self._margin(column) + width,
                no_wrap=self.align[column] != "w",
                overflow="fold",
            )
        return grid

    def cell(self, row: Sequence[Text], column: int) -> RenderableType:
        """Only what must wrap goes through Rich's wrapping, which is most of a table's time."""
        from rich.padding import Padding

        text, margin = row[column], self._margin(column)
        spare = self.widths[column] - text.cell_len
        if spare < 0:
            return Padding.indent(text, margin)
        if self.align[column] in "ro":
            margin += spare
        return Segments([Segment(" " * margin), Segment(text.plain, Style.parse(str(text.style)))])

    def _margin(self, column: int) -> int:
        """The box itself leaves one space between columns."""
        return self.gap - 1 if column else 0


def _layouts(widths: Sequence[int], align: str, room: int) -> Iterator[_Layout]:
    """Rich would shorten amounts to fit. Instead, the last columns go on in a second table."""
    least = {
        column: min(width, NARROWEST_TEXT) if align[column] == "w" else width
        for column, width in enumerate(widths)
    }
    needed = {column: width for column, width in least.items() if align[column] not in "ob"}
    for columns, gap in ((least, 2), (least, 1), (needed, 2), (needed, 1)):
        layout = _Layout(columns, gap, align)
        if layout.spare(room) >= 0:
            for column in layout.widths:
                layout.widths[column] += min(layout.spare(room), widths[column] - least[column])
            yield layout
            return
    layout = _Layout({0: least.pop(0)}, 2, align)
    for column, width in least.items():
        if align[column] == "b":
            continue
        if len(layout.widths) > 1 and layout.spare(room) < layout.gap + width:
            yield layout
            layout = _Layout({0: layout.widths[0]}, 2, align)
        layout.widths[column] = width
    yield layout
