"""What differs between a Unix shell and Windows' cmd and PowerShell."""

import errno
import glob
import os
import re
import shlex
import sys
from collections.abc import Sequence
from typing import TextIO

WINDOWS = sys.platform == "win32"
# The fonts of Windows' classic console have about the signs of this code page.
_CLASSIC_CONSOLE = "cp850"


def expanded(paths: Sequence[str] | None) -> list[str]:
    """With `*`, `?` and `~` worked out where the shell left them. A name that exists is kept."""
    return [found for path in paths or () for found in _matches(path)]


def _matches(path: str) -> list[str]:
    if WINDOWS:
        # PowerShell completes a folder as 'mis tarjetas\', which arrives as `mis tarjetas"`.
        path = path.removesuffix('"')
    if os.path.lexists(path):
        return [path]
    path = os.path.expanduser(path)  # noqa: PTH111 - Path would drop a final slash.
    if "*" not in path and "?" not in path:
        return [path]
    # Brackets are part of a name, as in `estado[1].pdf`.
    return sorted(glob.glob(path.replace("[", "[[]"))) or [path]  # noqa: PTH207


def command_line(*arguments: str) -> str:
    """A tarjeta command, as this system's shell takes it."""
    if not WINDOWS:
        return shlex.join(["tarjeta", *arguments])
    return " ".join(["tarjeta", *map(_quoted_for_windows, arguments)])


def _quoted_for_windows(argument: str) -> str:
    if re.fullmatch(r"[\w.:/\\-]+", argument):
        return argument
    argument = argument.rstrip("\\")  # It would escape the closing quote.
    # PowerShell works out `$` between double quotes, the only ones that cmd has. cmd sets PROMPT.
    if re.search(r"[$`]", argument) and "PROMPT" not in os.environ:
        return "'" + argument.replace("'", "''") + "'"
    return f'"{argument}"'


def is_closed_pipe(error: OSError) -> bool:
    return isinstance(error, BrokenPipeError) or (WINDOWS and error.errno == errno.EINVAL)


def encoding_of_signs(stream: TextIO) -> str:
    """The classic console takes any character, and shows a box for those that its font lacks."""
    modern = "WT_SESSION" in os.environ or "TERM_PROGRAM" in os.environ
    if WINDOWS and stream.isatty() and not modern:
        return _CLASSIC_CONSOLE
    return stream.encoding or "utf-8"
