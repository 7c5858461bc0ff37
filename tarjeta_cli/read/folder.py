"""Which files of a card folder hold what."""

import os
from pathlib import Path
from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError, Source, reason_for

CARD_FILE = "card.yaml"
DOCUMENTS = (".yaml", ".yml", ".json")
HOW_TO_ARRANGE = _(
    "Put each card's files in a folder of its own. “tarjeta init” marks a folder as one card's."
)

_CARD_FILES = (CARD_FILE, "card.yml")
# Excel keeps `~$name` beside a file that it has open.
_NOT_DATA = (".", "~$", "readme", "leeme", "reclamo", "notes", "notas", "thumbs.db", "desktop.ini")
_OTHER_KINDS = (".bak", ".doc", ".docx", ".jpeg", ".jpg", ".odt", ".orig", ".png", ".zip", "~")
_LETTERS = ("RECLAMO POR ERRORES", "SOLICITUD DE ACLARACI")
_REPORT_MARK = '<META NAME="GENERATOR" CONTENT="TARJETA">'
_LETTER_START = 1000


class Folder(NamedTuple):
    """`unread` might be meant as data, so the user is told of them."""

    card: Path | None
    records: list[Path]
    unread: list[Path]

    @property
    def is_one_card(self) -> bool:
        """Whether its owner said so, by writing a card file or a statement's figures in it."""
        return bool(self.card) or any(map(is_document, self.records))


def list_folder(folder: Path) -> Folder:
    try:
        paths = sorted(folder.iterdir())
    except OSError as error:
        raise InputError.of(
            _("The folder can't be read ({reason}).", reason=reason_for(error)),
            _("Check its name and its permissions."),
            Source(str(folder)),
        ) from None
    card = None
    records: list[Path] = []
    unread: list[Path] = []
    for path in paths:
        name = _plain_name(path)
        if name in _CARD_FILES and card is None:
            card = path
        elif name.startswith(_NOT_DATA) or name.endswith(".md"):
            continue
        elif name.endswith(DOCUMENTS):
            (records if name.startswith("actual") else unread).append(path)
        elif not path.is_file() or name.endswith(_OTHER_KINDS):
            unread.append(path)
        elif not _is_our_output(path):
            records.append(path)
    return Folder(card, records, unread)


def is_folder(path: Path) -> bool:
    return str(path) != "-" and os.path.isdir(path)  # noqa: PTH112 - Path's fails on a long name.


def is_document(path: Path) -> bool:
    return _plain_name(path).endswith(DOCUMENTS)


def _is_our_output(path: Path) -> bool:
    """A reclamo or a report that was saved beside the card's files, under any name."""
    try:
        with path.open("rb") as file:
            start = file.read(_LETTER_START)
    except OSError:
        return False  # Reading it will say why.
    if not start:  # The shell makes `> informe.html` before the command runs.
        return path.suffix.lower() == ".html"
    # Without its zero bytes, the start of a UTF-16 file is ASCII too.
    text = start.replace(b"\0", b"").decode("ascii", "ignore").upper()
    if _REPORT_MARK in text:
        return True
    if text.startswith("<!DOCTYPE HTML"):
        text = text.partition("<TITLE>")[2]
    return text.removeprefix("# ").startswith(_LETTERS)


def _plain_name(path: Path) -> str:
    """Notepad saves `card.yaml` as `card.yaml.txt`."""
    name = path.name.lower()
    shorter = name.removesuffix(".txt")
    return shorter if shorter.endswith(DOCUMENTS) else name
