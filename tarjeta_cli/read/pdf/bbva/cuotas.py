"""BBVA's table of the month's cuotas."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal

from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.read.pdf.bbva.summary import COLUMNS
from tarjeta_cli.read.pdf.cells import Amounts, amount_in, closing_pair, date_in, rate_in
from tarjeta_cli.read.pdf.labels import starts_with
from tarjeta_cli.read.pdf.lines import Line, Word
from tarjeta_cli.read.pdf.movements import plan_named
from tarjeta_cli.read.pdf.privacy import description_of
from tarjeta_cli.read.pdf.proof import Proof
from tarjeta_cli.read.pdf.reading import Plan, billed
from tarjeta_cli.read.wording import MAX_CUOTAS

TOTAL = "TOTAL CUOTAS"
# Name, price, `2 de 6`, TEA, capital; then the interest and one or two columns for the cuota.
ROW = r"\S+ (.*?) ?(\S+) (\d{1,3}) ?(?i:de) ?(\d{1,3}) (\S+? ?%) (\S+)((?: [-\d,.]+){1,3})"
# In letters of the monospaced font.
NAME_WIDTH = 22
CAPITAL_TO_DOLLARS = 35


def plan_in(line: Line) -> Plan | None:
    date = date_in(line.words[0].text) if "%" in line.text else None
    match = re.fullmatch(ROW, line.text) if date else None
    if not match:
        return None
    price, tea, capital = amount_in(match[2]), rate_in(match[5]), amount_in(match[6])
    tail = line.words[-len(match[7].split()) - 1 :]
    billing = _billing(tail, _letter_width(line))
    number, count = int(match[3]), int(match[4])
    if price is None or tea is None or capital is None or not billing:
        return None
    if not (number <= count and 0 < count <= MAX_CUOTAS):
        return None
    currency, cuota = billing
    name = _name(line.words[1 : 1 + len(match[1].split())], _letter_width(line))
    # The printed interest has lost its decimals.
    row = CuotaRow(date, price, number, count, tea, capital, cuota - capital, cuota)
    return Plan(line.number, currency, row._replace(description=name, plan=plan_named(name)))


def _letter_width(line: Line) -> float:
    date = line.words[0]
    return (date.right - date.left) / len(date.text)


def _billing(tail: Sequence[Word], letter: float) -> tuple[str, Decimal] | None:
    """The cuota and its currency, from the words that run from the capital to the line's end."""
    if len(tail) == 4:
        pair = closing_pair(tail)
        if not pair or all(pair.values()):
            return None
        return ("USD", pair["USD"]) if pair["USD"] else ("PEN", pair["PEN"])
    cuota = amount_in(tail[-1].text)
    in_dollars = tail[-1].right - tail[0].right > CAPITAL_TO_DOLLARS * letter
    return None if cuota is None else ("USD" if in_dollars else "PEN", cuota)


def _name(words: Sequence[Word], letter: float) -> str:
    """Without the stray `F` that follows the name's field, or touches a name that fills it."""
    name = description_of(words)
    overflows = bool(words) and words[-1].right - words[0].left > (NAME_WIDTH + 0.5) * letter
    if name.endswith(" F") or (overflows and name.endswith("F")):
        name = name[:-1]
    return name.rstrip()


def proven_plans(
    lines: Iterable[Line], plans: Sequence[Plan], summary: Amounts, proof: Proof
) -> list[Plan]:
    """Each section of the table has its own total, and all of them make the summary's figure."""
    proven: list[Plan] = []
    for line in lines:
        if starts_with(line.keys, TOTAL) and (printed := closing_pair(line.words)):
            section = [plan for plan in plans[len(proven) :] if plan.line < line.number]
            section = _in_currency_of(printed, section)
            proven += section
            is_grand_total = not section and printed == billed(proven)
            if not is_grand_total:
                proof.compare(billed(section), printed, TOTAL, line.number)
    unproven = plans[len(proven) :]
    if billed(proven) == summary:
        for plan in unproven:
            proof.not_understood(plan.line, plan.excerpt)
        return proven
    proof.compare(billed([*proven, *unproven]), summary, COLUMNS["cuotas"])
    return [*proven, *unproven]


def _in_currency_of(printed: Amounts, section: list[Plan]) -> list[Plan]:
    """A total in one currency alone settles the currency better than a column's position."""
    used = [currency for currency, amount in printed.items() if amount]
    return [plan._replace(currency=used[0]) for plan in section] if len(used) == 1 else section
