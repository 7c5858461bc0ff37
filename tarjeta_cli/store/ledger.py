"""Fingerprints of what was ever imported, so that what the user edits or deletes stays so."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from hashlib import sha256
from pathlib import Path
from textwrap import wrap
from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.model.money import SYMBOLS, plain
from tarjeta_cli.model.transaction import CLAIMS, CREDITS, Kind, Transaction
from tarjeta_cli.parse.text import clean, decode, excerpt, fold
from tarjeta_cli.read.files import read_bytes
from tarjeta_cli.read.table import LETTERHEAD

LEDGER = ".tarjeta-imported"

# A letterhead's name is kept as this many digits for each word, from its first letters.
_DIGITS, _LETTERS = 3, 5

_LINE = re.compile(r"(?:(2) )?([0-9a-f]{20})(?: ?([0-9-]{10}))?(?: ([#@~][0-9a-f]+))?")


class Mark(NamedTuple):
    """One export may give a row's posting date or its card, and another not, so they stand apart.

    A mark `is_old` if release 1 wrote it: its fingerprint then includes the row's kind.
    """

    fingerprint: str
    posted: str = ""
    card: str = ""
    is_old: bool = False

    def agrees_with(self, other: "Mark") -> bool:
        """A card's number (`#`), its holder (`@`) and a letterhead (`~`) can't be compared."""
        is_other_day = self.posted and other.posted and self.posted != other.posted
        is_other_card = self.card[:1] == other.card[:1] and self.card != other.card
        if is_other_card and self.card[0] == LETTERHEAD:
            # Two exports may give one name in another order, or with fewer of its words.
            mine, theirs = (set(wrap(mark.card[1:], _DIGITS)) for mark in (self, other))
            is_other_card = not (mine <= theirs or theirs <= mine)
        return not (is_other_day or is_other_card)


def mark_of_row(row: Transaction, card: str = "") -> Mark:
    """The kind is left out, since it may have been inferred from other rows."""
    is_credit = row.kind in CREDITS or row.amount < 0
    # A plan's cuotas can all carry the purchase's date, and differ only in their number.
    parts = (row.date, is_credit, plain(abs(row.amount)), row.currency, row.cuota_number)
    return Mark(_fingerprint(*parts, wording_of(row)), str(row.posted or ""), _mark_of_card(card))


@cache
def _mark_of_card(card: str) -> str:
    if card.startswith(LETTERHEAD):
        words = (_fingerprint(word[:_LETTERS])[:_DIGITS] for word in card[1:].split())
        return LETTERHEAD + "".join(sorted(words))
    return card and ("#" if card.isdecimal() else "@") + _fingerprint(card)[:6]


def old_mark_of_row(row: Transaction) -> Mark:
    parts = (row.date, row.kind, plain(row.amount), row.currency, row.cuota_number)
    return Mark(_fingerprint(*parts, wording_of(row)), str(row.posted or ""), is_old=True)


def possible_old_marks(row: Transaction) -> Iterator[Mark]:
    """Release 1 may have given the row any kind, direction or currency."""
    size = abs(row.amount)
    for currency in SYMBOLS:
        for kind in Kind:
            other = row._replace(kind=kind, amount=size, currency=currency, cuota_number=0)
            readings = [other]
            if kind is Kind.CUOTA and row.cuota_number:
                readings.append(other._replace(cuota_number=row.cuota_number))
            if kind in CLAIMS:
                readings += [reading._replace(amount=-size) for reading in readings]
            yield from map(old_mark_of_row, readings)


def mark_of_statement(statement: ActualStatement) -> Mark:
    """Release 1 marked a statement in the same way."""
    return Mark(_fingerprint(statement.closing_date, statement.currency))


def wording_of(row: Transaction) -> str:
    return fold(clean(row.description))


def _fingerprint(*parts: object) -> str:
    return sha256("|".join(map(str, parts)).encode(errors="replace")).hexdigest()[:20]


def paired(marks: Mapping[int, Mark], known: Mapping[int, Mark]) -> dict[int, int]:
    """The number of the known mark that each mark stands for. None stands for two."""
    free: defaultdict[str, dict[Mark, list[int]]] = defaultdict(dict)
    for number, mark in reversed(list(known.items())):
        free[mark.fingerprint].setdefault(mark, []).append(number)
    pairs = {}
    for is_exact in (True, False):
        for number, mark in marks.items():
            if number in pairs or mark.fingerprint not in free:
                continue
            for other, numbers in free[mark.fingerprint].items():
                if numbers and (other == mark if is_exact else other.agrees_with(mark)):
                    pairs[number] = numbers.pop()
                    break
    return pairs


def read_ledger(path: Path) -> list[Mark]:
    marks = []
    for number, line in enumerate(decode(read_bytes(path), str(path)).split("\n"), 1):
        if match := _LINE.fullmatch(line.strip()):
            version, fingerprint, posted, card = match.groups("")
            marks.append(Mark(fingerprint, posted, card, is_old=not version))
        elif line.strip() and not line.startswith("#"):
            raise InputError.of(
                _("The list of what was already imported is damaged."),
                _("Delete this line. A row that you edited or deleted may then come back."),
                Source(str(path), number, excerpt(line)),
            )
    return marks


def ledger_file(marks: Iterable[Mark]) -> bytes:
    heading = _("Fingerprints of what tarjeta import has brought into this folder.")
    lines = [f"# {heading}"]
    for mark in marks:
        words = ("" if mark.is_old else "2", mark.fingerprint, mark.posted, mark.card)
        lines.append(" ".join(filter(None, words)))
    return "".join(f"{line}\n" for line in lines).encode()
