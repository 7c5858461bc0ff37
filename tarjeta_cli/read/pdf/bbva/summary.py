"""The boxes that BBVA repeats on every page: dates, amounts to pay, credit line and rates."""

import datetime as dt
import math
from collections.abc import Iterator, Sequence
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
DUE = "Último día de Pago"
# How far under its heading a box's rows may be, with other boxes' lines in between.
BOX_LINES = 10

ByCurrency = dict[str, dict[str, Decimal]]


def dates(pages: Sequence[Page], proof: Proof) -> tuple[dt.date, dt.date | None]:
    """The closing and the due date."""
    headings = list(_headings(pages))
    closings = {_date_near(heading, CLOSING) for heading in headings} - {None}
    if len(closings) > 1:
        raise errors.several_statements(Source(proof.file))
    if not (closing := first(closings)):
        raise proof.refusal(CLOSING)
    return closing, first(_date_near(heading, DUE) for heading in headings)


def _date_near(heading: Label, name: str) -> dt.date | None:
    """The mention nearest the summary is the header's; a note may speak of other months."""
    labels = sorted(
        find_all([heading.page], name),
        key=lambda label: abs(label.line.baseline - heading.line.baseline),
    )
    return first(label.value(date_in) for label in labels)


def amounts_to_pay(pages: Sequence[Page], proof: Proof) -> ByCurrency:
    """The summary of each currency that has one."""
    summary: ByCurrency = {}
    if heading := first(_headings(pages)):
        for currency, label in _currency_rows(heading):
            cells = label.beside()
            amounts = [amount for word in cells if (amount := amount_in(word.text)) is not None]
            if len(amounts) == len(COLUMNS):
                summary.setdefault(currency, dict(zip(COLUMNS, amounts, strict=True)))
    if not summary:
        raise proof.refusal(COLUMNS["minimum_payment"])
    return summary


def _headings(pages: Sequence[Page]) -> Iterator[Label]:
    """The summary's first heading, wherever the others follow it in their order."""
    for label in find_all(pages, COLUMNS["overdue"]):
        near = [line for line in label.page if abs(line.number - label.line.number) <= 2]
        edge = -math.inf
        for name in COLUMNS.values():
            edges = (other.left for other in find_all([near], name) if other.left > edge)
            edge = min(edges, default=math.inf)
        if edge < math.inf:
            yield label


def _currency_rows(heading: Label) -> Iterator[tuple[str, Label]]:
    """`Soles` and `Dólares` where they open the rows under a heading."""
    for line in heading.page:
        if 0 < line.number - heading.line.number <= BOX_LINES:
            for word in line.words:
                if word.right < heading.left and (currency := currency_in(word.text)):
                    yield currency, Label(heading.page, line, (word,))
                    break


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
    for heading in find_all(pages, "Capital Utilizado"):
        for currency, label in _currency_rows(heading):
            amount = first(amount_in(word.text) for word in label.beside() if heading.is_over(word))
            if amount is not None:
                found.setdefault(currency, amount)
        if found:
            break
    return found
