"""The columns of a table that has no header, where its rows leave no doubt."""

from collections.abc import Sequence

from tarjeta_cli.parse.currencies import currency_named
from tarjeta_cli.parse.dates import split_date
from tarjeta_cli.read.tables.cells import looks_like_amount, looks_like_date
from tarjeta_cli.read.tables.sheet import Row, without_trailing_blanks


def shape_of(cells: list[str]) -> list[str] | None:
    """Names for a row of one or two dates, then an amount, and at most one text and currency."""
    names = [_name(cell) for cell in without_trailing_blanks(cells)]
    if names[:2] == ["date", "date"]:
        names[1] = "posted"
    is_plain = names[:1] == ["date"] and "amount" in names and len(set(names)) == len(names)
    return names if is_plain else None


def _name(cell: str) -> str:
    if looks_like_date(cell):
        return "date"
    if looks_like_amount(cell):
        return "amount"
    return "currency" if currency_named(cell) else "description"


def inferred_header(rows: Sequence[Row]) -> list[str] | None:
    shaped = [(names, cells) for _line, cells in rows if (names := shape_of(cells))]
    if not shaped:
        return None
    header = shaped[0][0]
    pairs = [cells[:2] for names, cells in shaped if "posted" in names]
    if "posted" in header and sum(_lead(*pair) for pair in pairs) > 0:
        return ["posted", "date", *header[2:]]
    return header


def _lead(first: str, second: str) -> int:
    """1 where the first date is the later, -1 where it is the earlier. They are days apart."""
    one, other = split_date(first), split_date(second)
    ahead = ((one.month - other.month) * 31 + one.day - other.day) % 372
    return 0 if not ahead else 1 if ahead < 186 else -1
