"""A bank's PDF statement, in any layout, read and proven against its own totals.

`document` takes out the words, and `tokens` and `phrases` give them shapes. `panels` sets apart
what stands beside the list. `entries` and `listing` find the rows, and `boxes` the labelled values.
`columns` and `readings` try each doubt every way, and `proof` chooses. `reader` joins those steps
and makes the statements.
"""

from typing import NamedTuple

from tarjeta_cli.i18n import Text
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.errors import Source
from tarjeta_cli.read.pdf.banks import PERU, Issuer, issuer_of, profile_of
from tarjeta_cli.read.pdf.errors import PasswordNeededError, WrongPasswordError
from tarjeta_cli.read.pdf.panels import with_panels_apart
from tarjeta_cli.read.pdf.privacy import Holder, card_number, holder_of
from tarjeta_cli.read.pdf.reader import Reader
from tarjeta_cli.read.pdf.remarks import Remarks
from tarjeta_cli.read.pdf.sheet import Sheet
from tarjeta_cli.read.pdf.tokens import tokenised

__all__ = [
    "CardId",
    "PasswordNeededError",
    "PdfStatement",
    "WrongPasswordError",
    "card_of",
    "read_pdf",
]


class CardId(NamedTuple):
    """`bank` is empty if it isn't known. `number` is masked, as `4000…1234` or `…1234`.

    `holder` is a digest of the printed name, since two clients can share those digits.
    """

    bank: str
    number: str
    holder: str = ""

    def may_be(self, other: "CardId") -> bool:
        """Whether nothing that both print tells them apart."""
        (start, _, end), (other_start, _, other_end) = (
            card.number.partition("…") for card in (self, other)
        )
        # A bank's name may be only in the logo of one month's layout.
        if self.bank != other.bank and not (end and other_end):
            return False
        ours = (self.bank, start, end, self.holder)
        theirs = (other.bank, other_start, other_end, other.holder)
        return all(a == b for a, b in zip(ours, theirs, strict=True) if a and b)


class PdfStatement(NamedTuple):
    """`layout` is the bank's name, and `profile` a built-in's.

    For a bank that isn't known they are empty and its country's, or None if nothing tells that.
    """

    profile: str | None
    layout: str
    statements: tuple[ActualStatement, ...]
    card: CardId | None
    notices: tuple[Text, ...]


def read_pdf(data: bytes, name: str, password: str | None) -> PdfStatement:
    """Raises `InputError` unless one reading alone makes the statement's own sums hold."""
    sheet = _sheet(data, name, password)
    issuer, holder = issuer_of(sheet.lines), holder_of(sheet)
    remarks = Remarks(name, (issuer.country or PERU).currency, holder)
    statements = Reader(sheet, issuer, remarks).statements()
    bank = issuer.bank.name if issuer.bank else ""
    return PdfStatement(
        profile_of(issuer, statements),
        bank,
        statements,
        _card(sheet, issuer, holder),
        remarks.notices(),
    )


def card_of(data: bytes, name: str, password: str | None) -> CardId | None:
    """The card that a PDF belongs to, whether or not its sums hold. None if it has no number."""
    sheet = _sheet(data, name, password)
    return _card(sheet, issuer_of(sheet.lines), holder_of(sheet))


def _sheet(data: bytes, name: str, password: str | None) -> Sheet:
    # Imported here so that catching this package's errors doesn't load PDFium.
    from tarjeta_cli.read.pdf.document import read_pages

    return Sheet(with_panels_apart(tokenised(read_pages(data, Source(name), password))))


def _card(sheet: Sheet, issuer: Issuer, holder: Holder) -> CardId | None:
    number = card_number(sheet.lines)
    bank = issuer.bank.name if issuer.bank else ""
    return CardId(bank, number, holder.digest) if number else None
