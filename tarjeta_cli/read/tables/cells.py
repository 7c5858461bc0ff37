"""What a cell looks like, before its column is read."""

from tarjeta_cli.parse.amounts import split_amount
from tarjeta_cli.parse.dates import split_date
from tarjeta_cli.parse.errors import BadValueError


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
    return not cell.upper().strip("0.,-–— \t\xa0S/U$C") or (
        not cell.strip("0., PENUSDIO") and "0" in cell
    )
