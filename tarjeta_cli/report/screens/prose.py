"""Paragraphs, wrapped into lines. Rich is slow to load, and most of them can do without it."""

import textwrap
from collections.abc import Iterator, Sequence

from tarjeta_cli.parse.text import clean
from tarjeta_cli.report.safe_text import NO_BREAK, SIGNS, with_plain_signs
from tarjeta_cli.report.screens.page import Block, Heading, Panel, Paragraph

# Rich breaks lines at a no-break space too, so this non-character stands in while text is wrapped.
GLUE = "\ufdd0"
NARROWEST_TEXT = 16
PANEL_MARGIN = "  "
# Each letter before this one takes one cell of a terminal, as each of our signs does.
_FIRST_COMBINING = "\u0300"


def glued(text: str, encoding: str) -> str:
    return with_plain_signs(clean(text), encoding).replace(NO_BREAK, GLUE)


def wrapped(paragraph: Paragraph, width: int, encoding: str) -> Iterator[tuple[str, str]]:
    """Each line's margin, which is the bullet on the first, and its text."""
    margin = glued(" " * paragraph.indent + paragraph.bullet, encoding)
    text, indent = glued(paragraph.text, encoding), _cells(margin)
    room = max(width - indent, NARROWEST_TEXT)
    if paragraph.whole_words or _wraps_by_letters(text, room):
        lines = textwrap.wrap(text, room, break_long_words=False, break_on_hyphens=False)
    else:
        from rich.console import Console
        from rich.text import Text

        lines = [line.plain for line in Text(text).wrap(Console(), room)]
    for line in lines or [""]:
        yield margin, line
        margin = " " * indent


def is_prose(blocks: Sequence[Block]) -> bool:
    return all(
        is_prose(block.blocks) if isinstance(block, Panel) else type(block) in (Paragraph, Heading)
        for block in blocks
    )


def plain_lines(blocks: Sequence[Block], width: int, encoding: str) -> Iterator[str]:
    """Blocks that are prose, with no colour and no frames."""
    for block in blocks:
        match block:
            case Paragraph():
                for margin, line in wrapped(block, width, encoding):
                    yield (margin + line).rstrip().replace(GLUE, " ")
            case Heading():
                yield from plain_lines([Paragraph(block.text)], width, encoding)
            case Panel(title=""):
                yield from plain_lines(block.blocks, width, encoding)
            case Panel():
                yield from plain_lines([Paragraph(block.title)], width, encoding)
                inside = plain_lines(block.blocks, width - len(PANEL_MARGIN), encoding)
                yield from ((PANEL_MARGIN + line).rstrip() for line in inside)


def _wraps_by_letters(text: str, room: int) -> bool:
    """Whether counting letters is enough: none is wide, and no word has to be cut."""
    longest = max(map(len, text.split()), default=0)
    return longest <= room and not text.startswith(" ") and _is_narrow(text)


def _is_narrow(text: str) -> bool:
    return max(set(text) - SIGNS - {GLUE}, default="") < _FIRST_COMBINING


def _cells(text: str) -> int:
    if _is_narrow(text):
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)
