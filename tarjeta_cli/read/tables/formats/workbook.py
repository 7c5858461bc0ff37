"""The sheets of an xlsx, xls or ods workbook."""

import io
import json
import subprocess
import sys
import zipfile
from typing import Any

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.parse.text import excerpt
from tarjeta_cli.read.tables.formats import workbook_process
from tarjeta_cli.read.tables.sheet import MAX_CELLS, Number, Row, Sheet, check_extent, sheet_of

MAX_UNPACKED = 300_000_000
MAX_SECONDS = 120


def workbook_sheets(data: bytes, name: str) -> list[Sheet]:
    if data.startswith(b"PK") and _unpacked_size(data, name) > MAX_UNPACKED:
        raise _too_large(name)
    dumped: list[tuple[dict[str, Any], list[Row]]] = []
    height = area = 0
    for line in io.BytesIO(_dump(data, name)):
        value = json.loads(line)
        if isinstance(value, list):
            cells = [cell if isinstance(cell, str) else Number(cell[0]) for cell in value[1:]]
            dumped[-1][1].append((value[0], cells))
            continue
        dumped.append((value, []))
        if not value["hidden"]:
            height, area = height + value["rows"], area + value["rows"] * value["width"]
            check_extent(name, height, area)
    return [
        sheet_of(name, rows, excerpt(about["name"]))._replace(
            symbols={(line, position): symbol for line, position, symbol in about["symbols"]},
            is_hidden=about["hidden"],
        )
        for about, rows in dumped
    ]


def _unpacked_size(data: bytes, name: str) -> int:
    """As the archive declares it. One that lies meets the limits on memory and time."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OverflowError):
        raise _damaged(name) from None


def _dump(data: bytes, name: str) -> bytes:
    command = [sys.executable, "-P", workbook_process.__file__, str(MAX_CELLS)]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=MAX_SECONDS)
    except subprocess.TimeoutExpired:
        raise _too_large(name) from None
    if done.returncode == 0:
        return done.stdout
    if done.returncode == workbook_process.LOCKED:
        raise InputError.of(
            _("The workbook has a password."),
            _("Open it, and save a copy with no password or as CSV."),
            Source(name),
        )
    if done.returncode == workbook_process.TOO_LARGE or b"memory allocation" in done.stderr:
        raise _too_large(name)
    raise _damaged(name)


def _too_large(name: str) -> InputError:
    return InputError.of(
        _("The workbook is too large: it unpacks past 300 MB, or its sheets have too many cells."),
        _("Copy the transactions to a new workbook, or save their sheet as CSV."),
        Source(name),
    )


def _damaged(name: str) -> InputError:
    return InputError.of(
        _("The file is not an xlsx, xls or ods workbook, or it is damaged."),
        _("Export it again, or open it and save it as CSV. If it is an archive, unpack it."),
        Source(name),
    )
