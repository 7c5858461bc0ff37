"""Data goes to stdout, and messages to stderr. Rich colours both when they are terminals."""

import io
import os
import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import TextIO

from tarjeta_cli.i18n import _, say, using_language
from tarjeta_cli.model.errors import InputError, Problem, reason_for
from tarjeta_cli.report.data.formats import Record, as_csv, as_json
from tarjeta_cli.report.page import Page

_PIPE_WIDTH, _NARROWEST, _WIDEST = 80, 40, 120
_MOST_PROBLEMS = 200


class ClosedPipeError(Exception):
    """Whoever read the output has stopped reading. Typer would turn an OSError into exit 1."""


def prepare_streams() -> None:
    """Files and pipes get UTF-8 whatever the locale; a terminal keeps its own encoding."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            own = stream.isatty() and stream.encoding.lower() not in ("ascii", "ansi_x3.4-1968")
            stream.reconfigure(encoding=stream.encoding if own else "utf-8", errors="replace")


def is_interactive() -> bool:
    return bool(sys.stdin and sys.stdin.isatty() and sys.stderr.isatty())


def width_of(stream: TextIO) -> int:
    columns = os.environ.get("COLUMNS", "")
    width = int(columns) if columns.isdecimal() else 0
    with suppress(AttributeError, OSError, ValueError):
        width = width or os.get_terminal_size(stream.fileno()).columns
    return min(max(width or _PIPE_WIDTH, _NARROWEST), _WIDEST)


def new_page() -> Page:
    return Page(width_of(sys.stdout))


def _message_page() -> Page:
    """In a log or a pipe, each message keeps to one line."""
    wraps = sys.stderr.isatty() or "COLUMNS" in os.environ
    return Page(width_of(sys.stderr) if wraps else sys.maxsize)


def write(text: str, stream: TextIO | None = None) -> None:
    stream = stream or sys.stdout
    try:
        stream.write(text)
        stream.flush()
    except BrokenPipeError:
        raise ClosedPipeError from None
    except OSError as error:
        raise InputError.of(
            _("The output could not be written: {reason}.", reason=reason_for(error)),
            _("Check that there is room where it goes."),
        ) from None


def show(page: Page, stream: TextIO | None = None) -> None:
    stream = stream or sys.stdout
    coloured = stream.isatty() or os.environ.get("FORCE_COLOR")
    if not coloured or os.environ.get("NO_COLOR"):
        write(page.plain(), stream)
        return
    from rich.console import Console
    from rich.segment import Segment, Segments
    from rich.style import Style

    segments = []
    for line in page.lines:
        segments += [Segment(text, Style.parse(style) if style else None) for text, style in line]
        segments.append(Segment.line())
    Console(file=stream).print(Segments(segments), crop=False, end="")


def present(
    form: str,
    draw: Callable[[Page], None],
    record: Callable[[], Record],
    columns: Sequence[str],
    rows: Callable[[Record], Iterable[Record]],
) -> None:
    """A result as a table, as JSON or as CSV. `rows` takes the CSV's from the JSON's record."""
    if form == "table":
        draw(page := new_page())
        show(page)
        return
    with using_language("en"):
        data = record()
    write(as_json(data) if form == "json" else as_csv(columns, rows(data)))


def tell(messages: Iterable[object], bullet: str = "") -> None:
    page = _message_page()
    for message in messages:
        page.text(message, bullet=bullet, whole_words=True)
    show(page, sys.stderr)


def show_notices(notices: Iterable[object]) -> None:
    tell(notices, say("Note: "))


def problems_of(error: Exception) -> Sequence[Problem]:
    if isinstance(error, InputError):
        return error.problems
    cause = _("tarjeta failed by a fault of its own ({error}).", error=repr(error)[:200])
    return [Problem(cause, _("Please report it. TARJETA_DEBUG=1 shows where it happened."))]


def show_problems(problems: Sequence[Problem]) -> None:
    page = _message_page()
    for cause, remedy, source in problems[:_MOST_PROBLEMS]:
        page.blank()
        place = f"{source}: " if source else ""
        page.text(f"{say('Error')}: {place}{cause}", "bold red", whole_words=True)
        if source and source.excerpt:
            page.text(source.excerpt, "dim", 2, "│ ")
        page.text(remedy, indent=2, whole_words=True)
    if (more := len(problems) - _MOST_PROBLEMS) > 0:
        page.blank()
        page.text(say("And {count} more.", count=more))
    with suppress(ClosedPipeError, InputError):
        show(page, sys.stderr)
