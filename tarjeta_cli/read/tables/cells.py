"""What a cell looks like, before its column is read."""

import re
from functools import lru_cache

from tarjeta_cli.parse.amounts import split_amount
from tarjeta_cli.parse.dates import split_date
from tarjeta_cli.parse.errors import BadValueError


@lru_cache(maxsize=4096)
def looks_like_date(cell: str) -> bool:
    """`12.05` is taken for an amount."""
    try:
        written = split_date(cell)
    except BadValueError:
        return False
    return written.year is not None or not written.swappable or "/" in cell or "-" in cell


def looks_like_amount(cell: str) -> bool:
    try:
        split_amount(cell)
    except BadValueError:
        return False
    return True


def has_digit(cell: str) -> bool:
    return any(map(str.isdigit, cell))


def is_nothing(cell: str) -> bool:
    """Whether an amount's cell is empty, a dash or a zero, with or without a currency."""
    digits = re.sub(r"(?i)s/|us\$|c?\$|pen|usd|nio", "", cell) if cell.strip("0.") else ""
    return not digits.strip("0.,-–— \t\xa0")
