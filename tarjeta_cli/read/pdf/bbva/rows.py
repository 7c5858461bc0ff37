"""BBVA's list of movements: monospaced lines that end in a soles and a dollars amount."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from tarjeta_cli.read.pdf.cells import Amounts, add_up, closing_pair, currency_in, date_in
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


class Listing(NamedTuple):
    """`rows` are inside the total. `outside` are any charges or credits printed after it."""

    openings: list[Row]
    rows: list[Row]
    total: Amounts
    outside: list[Row]
    if_minimum: Amounts | None
    if_total: Amounts | None


def read_listing(lines: Iterable[Line], proof: Proof) -> Listing:
    openings: list[Row] = []
    rows: list[Row] = []
    outside: list[Row] = []
    interest: dict[str, Amounts] = {}
    printed: Amounts | None = None
    for line in lines:
        if printed is None and starts_with(line.keys, TOTAL):
            if printed := closing_pair(line.words):
                read = add_up(row.amounts for row in openings + rows)
                proof.compare(read, printed, TOTAL, line.number)
        elif row := _row(line):
            if label := _label(row, (IF_MINIMUM, IF_TOTAL)):
                interest[label] = add_up(filter(None, (interest.get(label), row.amounts)))
            elif printed and any(row.amounts.values()):
                outside.append(row)
                proof.not_understood(line.number, quote_row(line))
            else:
                (openings if _label(row, OPENINGS) else rows).append(row)
        elif re.match(DATED, line.words[0].text) and len(line.words) > 2:
            proof.not_understood(line.number, quote_row(line))
        elif printed is None and (openings or rows) and _may_be_a_row(line):
            proof.not_understood(line.number, quote_amounts(line))
    if printed is None:
        raise proof.refusal(TOTAL)
    return Listing(
        openings, rows, printed, outside, interest.get(IF_MINIMUM), interest.get(IF_TOTAL)
    )


def _row(line: Line) -> Row | None:
    date = date_in(line.words[0].text)
    amounts = closing_pair(line.words[1:]) if date else None
    if not date or not amounts:
        return None
    text = re.sub(CARD_DIGITS, "", description_of(line.words[1:-2]))
    role = Role.SHOP if text.startswith(PURCHASE_MARK) else Role.UNKNOWN
    return Row(line.number, date, text.removeprefix(PURCHASE_MARK).lstrip(), amounts, role)


def _label(row: Row, labels: Iterable[str]) -> str | None:
    keys = () if row.role is Role.SHOP else keys_of(row.description)
    return next((label for label in labels if starts_with(keys, label)), None)


def _may_be_a_row(line: Line) -> bool:
    """It ends as a row does, and is not a line of the summary or of the footer."""
    return closing_pair(line.words) is not None and not currency_in(line.words[0].text)
