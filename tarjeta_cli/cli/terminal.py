"""Data goes to stdout, and messages to stderr. Rich draws both."""

import codecs
import io
import os
import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from typing import TextIO

from tarjeta_cli.cli import shell
from tarjeta_cli.i18n import Text, _, say, using_language
from tarjeta_cli.model.errors import InputError, Problem, reason_for
from tarjeta_cli.parse.text import clean
from tarjeta_cli.report.data.formats import Record, as_csv, as_json
from tarjeta_cli.report.safe_text import NO_BREAK, encodable
from tarjeta_cli.report.screens.page import Page, Paragraph
from tarjeta_cli.report.screens.prose import is_prose, plain_lines
from tarjeta_cli.report.wording.values import with_dates

_PIPE_WIDTH, _NARROWEST, _WIDEST = 80, 40, 120
_MOST_PROBLEMS = 200
# One line, and made ahead of the moment when nothing more may fit.
_NO_MEMORY = Problem(_("There is not enough memory for this. Try fewer rows."), Text("", {}))


class ClosedPipeError(Exception):
    """Whoever read the output has stopped reading. Typer would turn an OSError into exit 1."""


def prepare_streams() -> None:
    """Files and pipes get UTF-8 whatever the locale; a terminal keeps its own encoding."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            codecs.register_error(f"plain-{encoding}", partial(_plain_instead, encoding))
            stream.reconfigure(encoding=encoding, errors=f"plain-{encoding}")


def _plain_instead(encoding: str, error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return encodable(error.object[error.start : error.end], encoding), error.end


def is_interactive() -> bool:
    return bool(sys.stdin and sys.stdin.isatty() and sys.stderr.isatty())


def width_of(stream: TextIO) -> int:
    columns = os.environ.get("COLUMNS", "")
    width = int(columns) if columns.isdecimal() else 0
    with suppress(AttributeError, OSError, ValueError):
        width = width or os.get_terminal_size(stream.fileno()).columns
    return min(max(width or _PIPE_WIDTH, _NARROWEST), _WIDEST)


def write(text: str, stream: TextIO | None = None) -> None:
    stream = stream or sys.stdout
    try:
        stream.write(text)
        stream.flush()
    except OSError as error:
        if shell.is_closed_pipe(error):
            raise ClosedPipeError from None
        raise InputError.of(
            _("The output could not be written: {reason}.", reason=reason_for(error)),
            _("Check that there is room where it goes."),
        ) from None


def show(page: Page, stream: TextIO | None = None) -> None:
    stream = stream or sys.stdout
    on_screen = stream.isatty() or bool(os.environ.get("FORCE_COLOR"))
    if not on_screen and is_prose(page.blocks):
        lines = plain_lines(page.blocks, width_of(stream), shell.encoding_of_signs(stream))
        write("".join(f"{line}\n" for line in lines), stream)
        return

    from rich.console import Console
    from rich.segment import Segments

    from tarjeta_cli.report.screens.drawing import Drawing

    # This console only lays out. It has no stream, so its frames are the same everywhere.
    layout = Console(file=io.StringIO(), legacy_windows=False)
    drawing = Drawing(layout, width_of(stream), on_screen, shell.encoding_of_signs(stream))
    segments = drawing.segments(page.blocks)
    if not on_screen or os.environ.get("NO_COLOR"):
        write("".join(segment.text for segment in segments), stream)
        return
    console = Console(file=stream, force_terminal=True)
    if console.legacy_windows:  # It takes no escape codes: Rich colours it by calls to the system.
        console.print(Segments(segments), crop=False, end="")
        return
    with console.capture() as capture:
        console.print(Segments(segments), crop=False, end="")
    write(capture.get(), stream)


def write_document(title: str, page: Page) -> None:
    from tarjeta_cli.report.html import document  # It loads Jinja.

    # Windows PowerShell recodes what is redirected, and only ASCII comes through that whole.
    write(document(title, page.blocks).encode("ascii", "xmlcharrefreplace").decode())


def _show_messages(page: Page) -> None:
    """In a log or a pipe, each message keeps to one line."""
    if page.blocks and (sys.stderr.isatty() or "COLUMNS" in os.environ):
        show(page, sys.stderr)
        return
    for block in page.blocks:
        if isinstance(block, Paragraph):
            line = " " * block.indent + block.bullet + clean(block.text)
            write(line.replace(NO_BREAK, " ").rstrip() + "\n", sys.stderr)


def present(
    form: str,
    draw: Callable[[Page], None],
    record: Callable[[], Record],
    columns: Sequence[str],
    rows: Callable[[Record], Iterable[Record]],
    most_rows: int | None = None,
) -> None:
    """A result as a table, as JSON or as CSV. `rows` takes the CSV's from the JSON's record."""
    if form == "table":
        draw(page := Page(most_rows))
        show(page)
        return
    with using_language("en"):
        data = record()
    write(as_json(data) if form == "json" else as_csv(columns, rows(data)))


def tell(messages: Iterable[object], bullet: str = "") -> None:
    page = Page()
    for message in messages:
        page.text(message, bullet=bullet, whole_words=True)
    _show_messages(page)


def hint(message: object) -> None:
    """A faint line, after a blank one, that says how to answer the next question."""
    page = Page()
    page.text("")
    page.text(message, "dim")
    _show_messages(page)


def show_notices(notices: Iterable[object]) -> None:
    tell(dict.fromkeys(str(with_dates(notice)) for notice in notices), say("Note: "))


def problems_of(error: Exception) -> Sequence[Problem]:
    if isinstance(error, InputError):
        return error.problems
    if isinstance(error, MemoryError):
        return [_NO_MEMORY]
    cause = _("tarjeta failed by a fault of its own ({error}).", error=repr(error)[:200])
    return [Problem(cause, _("Please report it. TARJETA_DEBUG=1 shows where it happened."))]


def show_problems(problems: Sequence[Problem]) -> None:
    page = Page()
    for cause, remedy, source in problems[:_MOST_PROBLEMS]:
        page.blank()
        place = f"{source}: " if source else ""
        page.text(f"{say('Error')}: {place}{cause}", "bold red", whole_words=True)
        if source and source.excerpt:
            page.text(source.excerpt, "dim", 2, "│ ")
        if str(remedy):
            page.text(remedy, indent=2, whole_words=True)
    if (more := len(problems) - _MOST_PROBLEMS) > 0:
        page.blank()
        page.text(say("And {count} more.", count=more))
    with suppress(ClosedPipeError, InputError):
        _show_messages(page)
