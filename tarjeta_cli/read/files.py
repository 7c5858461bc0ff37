"""A user's file as bytes, within the limit on size."""

import os
import sys
from pathlib import Path
from typing import BinaryIO

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError, Source, reason_for

MAX_BYTES = 100_000_000

_CHUNK = 1 << 20
# Room for the headers of a MIME body before the PDF itself.
_PDF_PREFIX = 4096


def read_bytes(path: Path) -> bytes:
    """The content of a file, or of standard input for `-`."""
    name = str(path)
    try:
        if name == "-":
            return _read_stream(sys.stdin.buffer, name) if sys.stdin else b""
        with path.open("rb") as file:
            check_size(os.fstat(file.fileno()).st_size, name)
            return _read_stream(file, name)
    except (FileNotFoundError, NotADirectoryError):
        cause, remedy = _("There is no such file."), _("Check its name and its folder.")
    except IsADirectoryError:
        cause, remedy = _("This is a folder, not a file."), _("Name a file inside it.")
    except OSError as error:
        cause = _("The file can't be read ({reason}).", reason=reason_for(error))
        remedy = _("Check its permissions, and close any program that has it open.")
    raise InputError.of(cause, remedy, Source(name))


def _read_stream(stream: BinaryIO, name: str) -> bytes:
    # A pipe has no size to ask for beforehand.
    chunks, size = [], 0
    while chunk := stream.read(_CHUNK):
        size += len(chunk)
        check_size(size, name)
        chunks.append(chunk)
    return b"".join(chunks)


def check_size(size: int, name: str) -> None:
    if size > MAX_BYTES:
        raise InputError.of(
            _("The file is larger than the limit of 100 MB."),
            _("Check that it is the right file, or split it."),
            Source(name),
        )


def is_pdf(data: bytes) -> bool:
    """Some banks put MIME headers or `$BOP$` before the PDF's own start."""
    return data.startswith(b"%PDF") or data.find(b"%PDF-", 0, _PDF_PREFIX) >= 0
