"""The command on a real terminal, answered as a person would."""

import os
import select
import subprocess

import pytest

from tests.support.command import COMMAND, environment


def on_a_terminal(*arguments, answers=(), encoding="utf-8", **variables):
    """Each answer is a prompt to wait for and the line to type. Returns the code and the screen."""
    pty = pytest.importorskip("pty")
    ours, theirs = pty.openpty()
    child = subprocess.Popen(
        [*COMMAND, *map(str, arguments)],
        stdin=theirs,
        stdout=theirs,
        stderr=theirs,
        env=environment(TERM="xterm", PYTHONIOENCODING=encoding, **variables),
        start_new_session=True,
    )
    os.close(theirs)
    screen, seen, waiting = b"", 0, list(answers)
    try:
        while select.select([ours], [], [], 60)[0] and (chunk := _read(ours)):
            screen += chunk
            if waiting and waiting[0][0].encode() in screen[seen:]:
                seen = len(screen)
                os.write(ours, f"{waiting.pop(0)[1]}\n".encode())
        return child.wait(10), screen.decode(encoding)
    finally:
        child.kill()
        os.close(ours)


def _read(descriptor):
    try:
        return os.read(descriptor, 65536)
    except OSError:  # Linux says so when the other side has closed.
        return b""
