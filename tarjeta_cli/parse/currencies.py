"""Currencies by their codes, symbols and names."""

from tarjeta_cli.i18n import _
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.parse.text import excerpt, fold

_SPELLINGS = {
    "PEN": "pen s/ s sol soles nuevosol nuevossoles solesperuanos solperuano",
    "USD": "usd us$ u$ u$s $ $us us dol dolar dolares dollar dollars usdollar usdollars "
    "dolaresamericanos dolaramericano dolaresestadounidenses dolarestadounidense",
    "NIO": "nio c$ cordoba cordobas cor cord",
}
_CODES = {name: code for code, names in _SPELLINGS.items() for name in names.split()}


def currency_named(text: str) -> str | None:
    """The code that a symbol or a word stands for, also in `Soles (S/)`."""
    words = fold(text).replace(".", "").replace("(", " ").replace(")", " ").split()
    if code := _CODES.get("".join(words)):
        return code
    codes = {_CODES.get(word) for word in words if word != "-"}
    return codes.pop() if len(codes) == 1 else None


def parse_currency(text: str) -> str:
    if code := currency_named(text):
        return code
    raise BadValueError(
        _("“{value}” is not a known currency.", value=excerpt(text)),
        _("Write PEN, USD or NIO, or S/, US$ or C$."),
    )
