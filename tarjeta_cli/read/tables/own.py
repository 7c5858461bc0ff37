"""How much doubt a table may pass with, since its writer may keep columns and notes in it.

A doubt has a `Risk`: how likely it is that to read the row as written would be wrong. A bank's
table is allowed none. One that a person may have written is allowed the low ones, and one in the
manual's own format the high ones too. The other steps only rate their doubts, for `Remarks.doubt`.
"""

import re
from collections.abc import Sequence

from tarjeta_cli.parse.text import fold
from tarjeta_cli.read.tables.columns import Body, Field
from tarjeta_cli.read.tables.sheet import HEADER_WITHIN, Risk, Row

_PLAIN_DATES = ("date", "day", "fecha", "dia", "fecha de consumo", "fecha de compra")
_BANKS_HEADINGS = r"operacion|autoriz|authoriz|post\w* date"
_MASKED_CARD = r"(?i)[*x]{4}[ -]?[0-9]{4}"


def risk_allowed(body: Body, above: Sequence[Row], *, is_export: bool) -> Risk:
    layout = body.layout
    date = layout.all(Field.DATE)[0].name
    amounts = [column.name for column in layout.amounts]
    if fold(date).replace("_", " ") not in _PLAIN_DATES:
        return Risk.NONE
    if date.islower() and any(map(str.islower, amounts)):
        return Risk.HIGH
    headings = fold(" ".join(column.name for column in layout.columns))
    letterhead = " ".join(cell for _line, cells in above for cell in cells)
    if re.search(_BANKS_HEADINGS, headings) or re.search(_MASKED_CARD, letterhead):
        return Risk.NONE
    head = Body(layout, body.rows[:HEADER_WITHIN])
    if "".join(head.values(*layout.all(Field.TYPE))).islower():  # The manual's own words.
        return Risk.HIGH
    # The banks write in Spanish, and print the names of shops in capitals.
    texts = head.values(*(layout.all(Field.DESCRIPTION) or layout.all(Field.UNKNOWN)))
    is_typed = not is_export and sum(map(str.isupper, texts)) * 2 <= len(texts)
    return Risk.LOW if is_typed or fold(date) == "date" else Risk.NONE
