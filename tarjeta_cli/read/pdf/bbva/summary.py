"""The boxes that BBVA repeats on every page: dates, amounts to pay, credit line and rates."""

import datetime as dt
from collections.abc import Sequence
from decimal import Decimal

from tarjeta_cli.model.errors import Source
from tarjeta_cli.read.pdf import errors
from tarjeta_cli.read.pdf.cells import (
    CURRENCIES,
    amount_in,
    currency_in,
    date_in,
    money_in,
    rate_in,
)
from tarjeta_cli.read.pdf.labels import Label, find, find_all, first
from tarjeta_cli.read.pdf.lines import Page, Word
from tarjeta_cli.read.pdf.proof import Proof

# From left to right. `fees` holds the desgravamen too.
COLUMNS = {
    "overdue": "Atrasos",
    "minimum_capital": "Capital mínimo",
    "interest": "Intereses",
    "fees": "Comisiones",
    "cuotas": "Cuota del Mes",
    "minimum_payment": "Pago Mínimo",
    "full_payment": "Pago Total Mes",
}
RATES = {"purchase": "TEA COMP.", "cash": "TEA AVANC.", "moratory": "TEA MORAT."}
RATE_COLUMNS = {"PEN": "TEA SOL.", "USD": "TEA DOL."}
CLOSING = "Fecha de Cierre"

ByCurrency = dict[str, dict[str, Decimal]]


def closing_date(pages: Sequence[Page], proof: Proof) -> dt.date:
    """Only the first mention on a page is its header's; a note may speak of other closings."""
    labels = filter(None, (find([page], CLOSING) for page in pages if _heading([page])))
    dates = set(filter(None, (label.value(date_in) for label in labels)))
    if len(dates) > 1:
        raise errors.several_statements(Source(proof.file))
    if not dates:
        raise proof.refusal(CLOSING)
    return dates.pop()


def amounts_to_pay(pages: Sequence[Page], proof: Proof) -> ByCurrency:
    """The summary of each currency that has one."""
    summary: ByCurrency = {}
    heading = _heading(pages)
    below = [line for line in heading.page if line.number > heading.line.number] if heading else []
    for line in below[:6]:
        currency = currency_in(line.words[0].text)
        if heading and currency and currency not in summary:
            cells = Label(heading.page, line, line.words[:1]).beside()
            amounts = [amount for word in cells if (amount := amount_in(word.text)) is not None]
            if len(amounts) == len(COLUMNS):
                summary[currency] = dict(zip(COLUMNS, amounts, strict=True))
    if not summary:
        raise proof.refusal(COLUMNS["minimum_payment"])
    return summary


def _heading(pages: Sequence[Page]) -> Label | None:
    """The summary's first heading, with the others after it in their order."""
    for label in find_all(pages, COLUMNS["overdue"]):
        near = [line for line in label.page if abs(line.number - label.line.number) <= 1]
        others = [find([near], name) for name in COLUMNS.values()]
        edges = [other.left for other in others if other]
        if len(edges) == len(COLUMNS) and edges == sorted(edges):
            return label
    return None


def is_cuota_fija(pages: Sequence[Page]) -> bool:
    label = find(pages, "Tipo de Tarjeta")
    return label is not None and any(word.text.upper() == "FIJA" for word in label.beside())


def credit_line(pages: Sequence[Page]) -> dict[str, Decimal]:
    labels = find_all(pages, "Línea de Crédito")
    return first(money_in(label.beside()) or None for label in labels) or {}


def rates(pages: Sequence[Page]) -> ByCurrency:
    found: ByCurrency = {currency: {} for currency in CURRENCIES}
    columns = {key: label for key, name in RATE_COLUMNS.items() if (label := find(pages, name))}
    if len(columns) < len(RATE_COLUMNS):
        return found
    for name, text in RATES.items():
        label = find(pages, text)
        for word in label.beside() if label else ():
            if rate := rate_in(word.text):
                found[_nearest(word, columns)].setdefault(name, rate)
    return found


def _nearest(word: Word, columns: dict[str, Label]) -> str:
    return min(columns, key=lambda currency: abs(columns[currency].middle - word.middle))


def capital_used(pages: Sequence[Page]) -> dict[str, Decimal]:
    """Under its heading, and only in a row that names its currency."""
    found: dict[str, Decimal] = {}
    if label := find(pages, "Capital Utilizado"):
        for line in label.page:
            currency = currency_in(line.words[0].text)
            if currency and line.number > label.line.number:
                amount = first(amount_in(word.text) for word in line.words if label.is_over(word))
                if amount is not None:
                    found.setdefault(currency, amount)
    return found
