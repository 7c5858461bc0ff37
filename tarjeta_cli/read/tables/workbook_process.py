"""A program that takes a workbook on stdin and prints its rows, a JSON value a line.

It runs apart because the library lays out the whole rectangle of a sheet at once, and ends the
process when memory runs out: a file of 2 KB with cells far apart can ask for gigabytes.
"""

import contextlib
import datetime as dt
import io
import json
import sys
from collections.abc import Iterator

MAX_MEMORY = 1_500_000_000
MAX_OUTPUT = 100_000_000
DAMAGED, LOCKED, TOO_LARGE = 3, 4, 5


def main() -> int:
    _limit_memory()
    from python_calamine import PasswordError

    size = 0
    try:
        for value in _values(sys.stdin.buffer.read(), max_cells=int(sys.argv[1])):
            size += sys.stdout.buffer.write(json.dumps(value).encode() + b"\n")
            if size > MAX_OUTPUT:
                return TOO_LARGE
    except PasswordError:
        return LOCKED
    except MemoryError:
        return TOO_LARGE
    except BaseException as error:  # The library's panics are not an `Exception`.
        return TOO_LARGE if "limit exceeded" in str(error) else DAMAGED
    return 0


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        # It fails where the limit is already lower.
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (MAX_MEMORY, MAX_MEMORY))


def _values(data: bytes, max_cells: int) -> Iterator[object]:
    """A mapping opens each sheet. A row is its number, then its cells."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        if sheet.start is None:
            continue
        is_hidden = about.visible != SheetVisibleEnum.Visible
        yield {"name": about.name, "hidden": is_hidden, "rows": sheet.height, "width": sheet.width}
        if is_hidden or sheet.height * sheet.width > max_cells:
            continue
        for number, row in enumerate(sheet.iter_rows(), 1):
            if row.count("") < len(row):
                yield [number, *map(_cell, row)]


def _cell(value: object) -> object:
    """A number goes as a list of its digits, so that it is told from text."""
    if isinstance(value, dt.date):
        return f"{value.year:04}-{value.month:02}-{value.day:02}"
    if isinstance(value, int | float) and not isinstance(value, bool):
        # A spreadsheet shows fifteen digits; the rest is the noise of binary arithmetic.
        return [f"{value:.0f}" if value % 1 == 0 else f"{value:.15g}"]
    return str(value)


if __name__ == "__main__":
    sys.exit(main())
