"""A bank's PDF statement, read and proven against its own totals."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from tarjeta_cli.i18n import Text
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.errors import Source
from tarjeta_cli.read.pdf import bbva, errors
from tarjeta_cli.read.pdf.errors import PasswordNeededError, WrongPasswordError
from tarjeta_cli.read.pdf.labels import find
from tarjeta_cli.read.pdf.lines import Page
from tarjeta_cli.read.pdf.privacy import card_tail, holder_of
from tarjeta_cli.read.pdf.proof import Proof
from tarjeta_cli.read.pdf.reading import Reading, statements_of

__all__ = ["PasswordNeededError", "PdfStatement", "WrongPasswordError", "read_pdf"]


class PdfStatement(NamedTuple):
    """`profile` is a built-in's name and `layout` the bank's. Soles come before dollars."""

    profile: str
    layout: str
    statements: tuple[ActualStatement, ...]
    card_tail: str
    notices: tuple[Text, ...]


def read_pdf(data: bytes, name: str, password: str | None) -> PdfStatement:
    """Raises `InputError` unless the rows read add up to the statement's own totals."""
    # Imported here so that catching this package's errors doesn't load PDFium.
    from tarjeta_cli.read.pdf.document import read_pages

    pages = read_pages(data, Source(name), password)
    holder = holder_of(pages)
    proof = Proof(name, holder)
    bank, reading = _read(pages, proof)
    proof.conclude()
    statements = statements_of(reading, name, holder)
    return PdfStatement(reading.profile, bank, statements, card_tail(pages), tuple(proof.notices))


def _read(pages: Sequence[Page], proof: Proof) -> tuple[str, Reading]:
    if _has_all(pages, bbva.MARKS):
        return bbva.BANK, bbva.read(pages, proof)

    from tarjeta_cli.read.pdf import ledger
    from tarjeta_cli.read.pdf.ledger.layouts import LAYOUTS

    for layout in LAYOUTS:
        if _has_all(pages, layout.marks):
            return layout.bank, ledger.read(layout, pages, proof)
    banks = (bbva.BANK, *(layout.bank for layout in LAYOUTS))
    raise errors.unknown_layout(Source(proof.file), banks)


def _has_all(pages: Sequence[Page], labels: Iterable[str]) -> bool:
    return all(find(pages, label) for label in labels)
