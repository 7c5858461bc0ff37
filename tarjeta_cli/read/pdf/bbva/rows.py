"""BBVA's list of movements: monospaced lines that end in a soles and a dollars amount."""

import datetime as dt
import re
from collections.abc import Iterable

from tarjeta_cli.model.errors import Source
from tarjeta_cli.read.pdf import errors
from tarjeta_cli.read.pdf.cells import (
    NOTHING,
    Amounts,
    add_up,
    amount_in,
    closing_pair,
    currency_in,
    date_in,
)
from tarjeta_cli.read.pdf.labels import keys_of, starts_with
from tarjeta_cli.read.pdf.lines import Line
from tarjeta_cli.read.pdf.movements import Role, Row
from tarjeta_cli.read.pdf.privacy import description_of, quote_amounts, quote_row
from tarjeta_cli.read.pdf.proof import Proof

TOTAL = "TOTALES"
OPENINGS = ("SALDO CREDITO UTILIZADO MES ANTERIOR", "SALDO INTERESES Y GASTOS MES ANTERIOR")
IF_MINIMUM = "INTERESES SI PAGA MINIMO"
IF_TOTAL = "INTERESES SI PAGA TOTAL"
PURCHASE_MARK = "(C)"
CARD_DIGITS = r"^\d{4}(?: |(?=\())"
DATED = r"\S{1,2}/\S{2}/\S"


class Listing:
    """`rows` are inside the total. `outside` is any money in rows printed after it."""

    def __init__(self, lines: Iterable[Line], proof: Proof) -> None:
        self.opening = self.total = self.outside = NOTHING
        self.previous_closing: dt.date | None = None
        self.rows: list[Row] = []
        # By label: IF_MINIMUM and IF_TOTAL.
        self.interest: dict[str, Amounts] = {}
        self._proof = proof
        self._started = self._closed = False
        for line in lines:
            self._take(line)
        if not self._closed:
            raise proof.refusal(TOTAL)

    def _take(self, line: Line) -> None:
        amounts = closing_pair(line.words)
        if amounts is None:
            self._doubt(line)
            return
        date = date_in(line.words[0].text)
        text = re.sub(CARD_DIGITS, "", description_of(line.words[bool(date) : -2]))
        label = _label(text)
        if label == TOTAL:
            self._close(amounts, line)
        elif label in OPENINGS:
            self._open(amounts, date)
        elif label:
            self.interest[label] = add_up([self.interest.get(label, NOTHING), amounts])
        elif not date:
            self._doubt(line)
        elif self._closed and any(amounts.values()):
            self.outside = add_up([self.outside, amounts])
            self._doubt(line)
        else:
            role = Role.SHOP if text.startswith(PURCHASE_MARK) else Role.UNKNOWN
            name = text.removeprefix(PURCHASE_MARK).lstrip()
            self.rows.append(Row(line.number, date, name, amounts, role))
            self._started = True

    def _open(self, amounts: Amounts, date: dt.date | None) -> None:
        if self._closed:
            raise errors.several_statements(Source(self._proof.file))
        self.opening = add_up([self.opening, amounts])
        self.previous_closing, self._started = self.previous_closing or date, True

    def _close(self, printed: Amounts, line: Line) -> None:
        # The summary by card, further down, may have totals of its own.
        if not self._closed:
            self.total, self._closed = printed, True
            read = add_up([self.opening, *(row.amounts for row in self.rows)])
            self._proof.compare(read, printed, TOTAL, line.number)

    def _doubt(self, line: Line) -> None:
        """Report a line that begins or ends as a row does; the rest are headings and notes."""
        opener = line.words[0].text
        if re.match(DATED, opener):
            if any(amount_in(word.text) is not None for word in line.words):
                self._proof.not_understood(line.number, quote_row(line))
        elif self._started and not self._closed and not currency_in(opener):
            amounts = closing_pair(line.words)
            if amounts and any(amounts.values()):
                self._proof.not_understood(line.number, quote_amounts(line))


def _label(text: str) -> str | None:
    keys = () if text.startswith(PURCHASE_MARK) else keys_of(text)
    labels = (TOTAL, *OPENINGS, IF_MINIMUM, IF_TOTAL)
    return next((label for label in labels if starts_with(keys, label)), None)
