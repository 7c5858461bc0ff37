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
from tarjeta_cli.read.pdf.privacy import card_number, holder_of
from tarjeta_cli.read.pdf.proof import Proof
from tarjeta_cli.read.pdf.reading import Reading, statements_of

__all__ = [
    "CardId",
    "PasswordNeededError",
    "PdfStatement",
    "WrongPasswordError",
    "card_of",
    "read_pdf",
]


class CardId(NamedTuple):
    """`bank` is empty if it isn't known. `number` is masked, as `4000…1234` or `…1234`."""

    bank: str
    number: str


class PdfStatement(NamedTuple):
    """`profile` is a built-in's name and `layout` the bank's. Soles come before dollars."""

    profile: str
    layout: str
    statements: tuple[ActualStatement, ...]
    card: CardId | None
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
    return PdfStatement(reading.profile, bank, statements, _card(bank, pages), tuple(proof.notices))


def card_of(data: bytes, name: str, password: str | None) -> CardId | None:
    """The card that a PDF belongs to, whether or not its sums hold. None if it has no number."""
    from tarjeta_cli.read.pdf.document import read_pages
    from tarjeta_cli.read.pdf.ledger.layouts import LAYOUTS

    pages = read_pages(data, Source(name), password)
    marks = {bbva.BANK: bbva.MARKS, **{layout.bank: layout.marks for layout in LAYOUTS}}
    return _card(next((bank for bank in marks if _has_all(pages, marks[bank])), ""), pages)


def _card(bank: str, pages: Sequence[Page]) -> CardId | None:
    number = card_number(pages)
    return CardId(bank, number) if number else None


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
