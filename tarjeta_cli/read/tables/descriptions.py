"""What a row's description tells, worked out once for each text."""

import re
from typing import NamedTuple

from tarjeta_cli.model.transaction import Kind, Topic
from tarjeta_cli.parse.text import clean
from tarjeta_cli.read import wording

PURCHASE = (Kind.PURCHASE, Topic.NONE)

_GUARDED_FORMULAS = ("'=", "'+", "'-", "'@", "'\t", "'\r", "'\n")


class Description(NamedTuple):
    """`as_charge` is what the row is, if it has no type and is not a credit."""

    text: str
    as_charge: tuple[Kind, Topic] = PURCHASE
    shows_credit: bool | None = None
    mentions_payment: bool = False


def read_description(cell: str) -> Description:
    # Our own CSV puts an apostrophe before what a spreadsheet would run.
    text = clean(cell[1:] if cell.startswith(_GUARDED_FORMULAS) else cell).strip()
    if wording.is_shop(text):
        return Description(text)
    return Description(
        text,
        wording.classify(text, is_credit=False),
        wording.shows_credit(text),
        wording.mentions_payment(text),
    )


def may_be_cuota(text: str) -> bool:
    """Whether a description ends in something like `02/12`, which may as well be a date."""
    ending = re.search(r" ([0-9]{2}/[0-9]{2})$", text)
    notation = wording.cuota_notation(ending[1]) if ending else None
    return notation is not None and notation[0] > 0 and notation[1] > 1
