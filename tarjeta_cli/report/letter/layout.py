"""A letter's blocks as plain text or as Markdown."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from tarjeta_cli.report.safe_text import NO_BREAK

_WIDTH = 78
_MARKDOWN = {"title": "# {}", "heading": "## {}", "point": "### {}", "item": "- {}", "line": "{}  "}
# A blank's brackets are ours. Any other mark may come from a user's text.
_MARKUP = re.compile(r"(\[COMPLETAR: [\w ]+\](?![(\[:]))|([\\`*_\[\]<>|#~&]|^[-+=])")


class Block(NamedTuple):
    """A `line` has no space after it, and an `item` belongs to a list."""

    kind: Literal["title", "heading", "point", "text", "line", "item"]
    text: str


def blank_for(what: str) -> str:
    return f"[COMPLETAR: {what}]"


def as_text(blocks: Sequence[Block]) -> str:
    lines: list[str] = []
    for (kind, text), spaced in _spaced(blocks):
        text = text.upper() if kind in ("title", "heading") else text
        first, other = ("  - ", "    ") if kind == "item" else ("", "")
        wrapper = textwrap.TextWrapper(
            _WIDTH, first, other, break_long_words=False, break_on_hyphens=False
        )
        lines.append(wrapper.fill(text).replace(NO_BREAK, " "))
        if spaced:
            lines.append("")
    return "\n".join(lines)


def as_markdown(blocks: Sequence[Block]) -> str:
    lines: list[str] = []
    for (kind, text), spaced in _spaced(blocks):
        escaped = _MARKUP.sub(
            lambda match: match[1] or f"\\{match[2]}", text.replace(NO_BREAK, " ")
        )
        lines.append(_MARKDOWN.get(kind, "{}").format(escaped))
        if spaced:
            lines.append("")
    return "\n".join(lines)


def _spaced(blocks: Sequence[Block]) -> Iterator[tuple[Block, bool]]:
    for block, following in zip(blocks, [*blocks[1:], Block("text", "")], strict=True):
        yield block, block.kind != "line" and not block.kind == following.kind == "item"
