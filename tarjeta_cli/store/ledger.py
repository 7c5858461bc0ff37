"""Fingerprints of what was ever imported, so that what the user edits or deletes stays so."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.model.money import plain
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.parse.text import clean, decode, excerpt, fold
from tarjeta_cli.read.files import read_bytes

LEDGER = ".tarjeta-imported"


class Mark(NamedTuple):
    """`posted` stands apart because an export may list a row before the bank has posted it."""

    fingerprint: str
    posted: str = ""


def mark_of_row(row: Transaction) -> Mark:
    # A plan's cuotas can all carry the purchase's date, and differ only in their number.
    parts = (row.date, row.kind, plain(row.amount), row.currency, row.cuota_number)
    fingerprint = _fingerprint(*parts, fold(clean(row.description)))
    return Mark(fingerprint, row.posted.isoformat() if row.posted else "")


def mark_of_statement(statement: ActualStatement) -> Mark:
    return Mark(_fingerprint(statement.closing_date, statement.currency))


def _fingerprint(*parts: object) -> str:
    return sha256("|".join(map(str, parts)).encode(errors="replace")).hexdigest()[:20]


def unmatched(marks: Sequence[Mark], known: Iterable[Mark]) -> list[int]:
    """The positions of the marks left over when each known one is paired with at most one."""
    left = Counter(known)
    inexact = []
    for position, mark in enumerate(marks):
        if left[mark]:
            left[mark] -= 1
        else:
            inexact.append(position)
    unposted = Counter(mark.fingerprint for mark in left.elements() if not mark.posted)
    posted = Counter(mark.fingerprint for mark in left.elements() if mark.posted)
    rest = []
    for position in inexact:
        fingerprint, day = marks[position]
        partners = unposted if day else posted
        if partners[fingerprint]:
            partners[fingerprint] -= 1
        else:
            rest.append(position)
    return rest


def union(known: Sequence[Mark], marks: Sequence[Mark]) -> list[Mark]:
    return [*known, *(marks[position] for position in unmatched(marks, known))]


def read_ledger(path: Path) -> list[Mark]:
    marks = []
    entry = re.compile(r"([0-9a-f]{20}) ?([0-9-]{10}|)")
    for number, line in enumerate(decode(read_bytes(path), str(path)).split("\n"), 1):
        if match := entry.fullmatch(line.strip()):
            marks.append(Mark(*match.groups()))
        elif line.strip() and not line.startswith("#"):
            raise InputError.of(
                _("The list of what was already imported is damaged."),
                _("Delete this line. A row that you edited or deleted may then come back."),
                Source(str(path), number, excerpt(line)),
            )
    return marks


def ledger_file(marks: Iterable[Mark]) -> bytes:
    heading = _("Fingerprints of what tarjeta import has brought into this folder.")
    lines = (f"# {heading}", *(" ".join(mark).rstrip() for mark in marks))
    return "".join(f"{line}\n" for line in lines).encode()
