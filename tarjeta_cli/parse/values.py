"""Single values, as they stand in YAML, flags and PDFs. Each raises `BadValueError`."""

from tarjeta_cli.parse.amounts import parse_amount, parse_decimal, parse_rate
from tarjeta_cli.parse.currencies import parse_currency
from tarjeta_cli.parse.dates import parse_date
from tarjeta_cli.parse.errors import BadValueError

__all__ = [
    "BadValueError",
    "parse_amount",
    "parse_currency",
    "parse_date",
    "parse_decimal",
    "parse_rate",
]
