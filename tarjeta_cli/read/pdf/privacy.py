"""What may be kept or quoted of a statement: no holder's name and no card number."""

import re
import zlib
from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile
from typing import NamedTuple

from tarjeta_cli.parse.text import clean, excerpt, fold
from tarjeta_cli.read.pdf.phrases import Phrase, heads_a_list
from tarjeta_cli.read.pdf.sheet import Sheet
from tarjeta_cli.read.pdf.tokens import Line, Token, joined

# `400000******0000`, `4000-00XX-XXXX-0000`, `4000 00** **** 0000`.
MASKED_CARD = r"\b\d{4}[ -]?\d{0,2}[*Xx]{2}[*Xx -]{2,14}(\d{4})\b"
# `XXXX-XXXX-XXXX-0000`, `**** 0000`, `terminada en 0000`.
CARD_ENDING = r"(?i)(?:[*x•]{4}[ -]?|termina(?:da)? en )(\d{4})\b"
# A whole card or account number after its label.
NUMBERED = r"(?i)\b(?:tarjeta|cuenta|contrato)(?: n\S{0,5})? ?:? (\d[\d-]{8,}\d|\d{4}(?: \d{4}){3})"

HEADER_LINES = 12
GREETING = (
    r"senor(a|ita)?|sra?|(nombre|datos)( cliente| titular)?|titular|cliente|tarjetahabiente|socio"
)
NOT_A_NAME = (
    r"\b(estados?|cuenta|tarjeta|credito|banco|visa|mastercard|express|club|pago|resumen|fecha"
    r"|saldo|datos|av|calle|jr|linea|limite|descripcion|credomatic|peru|nicaragua|moneda)\b"
)
PARTICLES = frozenset(("de", "del", "la", "las", "los", "y"))


class Holder(NamedTuple):
    """The words of the holder's name."""

    names: frozenset[str]

    @property
    def digest(self) -> str:
        """Tells two holders apart. It is too short to give back a name."""
        return (
            f"{zlib.crc32(' '.join(sorted(self.names)).encode()) % 16**4:04x}" if self.names else ""
        )

    def hidden_in(self, text: str) -> str:
        """A transfer's wording may repeat the name, in part or in another order.

        One word alone stays: it is as likely to be a shop's.
        """
        shown: list[str] = []
        for is_name, run in groupby(text.split(" "), key=lambda word: _bare(word) in self.names):
            words = list(run)
            tells = is_name and len(set(map(_bare, words)) - PARTICLES) > 1
            shown += ["…"] if tells else words
        return " ".join(shown)


def holder_of(sheet: Sheet) -> Holder:
    """The name by the greeting, or else the header's first few words in capitals."""
    header = list(takewhile(_is_of_the_header, sheet.lines[:HEADER_LINES]))
    capitals = (p for line in header for p in sheet.phrases(line) if p.text.isupper())
    name = next(filter(_may_be_name, (*_greeted(sheet, header), *capitals)), None)
    return Holder(frozenset(map(_bare, re.split("[ /]", name.text))) if name else frozenset())


def _is_of_the_header(line: Line) -> bool:
    return not heads_a_list(line) and all(token.money is None for token in line.tokens)


def _greeted(sheet: Sheet, header: Sequence[Line]) -> Iterator[Phrase]:
    for line in header:
        phrases = sheet.phrases(line)
        for index, greeting in enumerate(phrases):
            if re.fullmatch(GREETING, greeting.words):
                yield from phrases[index + 1 : index + 2]
                for below in sheet.below(line, 2):
                    yield from (p for p in sheet.phrases(below) if p.left < greeting.right)


def _may_be_name(phrase: Phrase) -> bool:
    is_letters = re.fullmatch(r"[^\W\d]+,?([ /][^\W\d]+[.,]?){1,5}", phrase.text)
    is_other = phrase.field or phrase.currency or re.search(NOT_A_NAME, phrase.words)
    return bool(is_letters) and not is_other


def _bare(word: str) -> str:
    return fold(word).strip(".,:*")


def card_number(lines: Sequence[Line]) -> str | None:
    """`4000…1234`. The first card named is the holder's; additional cards come after it."""
    text = "\n".join(line.text for line in lines)
    for pattern in (MASKED_CARD, CARD_ENDING, NUMBERED):
        if match := re.search(pattern, text):
            start = match[0][:4] if match[0][:4].isdigit() else ""
            return f"{start}…{re.sub('[ -]', '', match[1])[-4:]}"
    return None


def names_a_card(line: Line) -> bool:
    return bool(re.search(MASKED_CARD, line.text) or re.search(CARD_ENDING, line.text))


def description_of(tokens: Sequence[Token]) -> str:
    return clean(re.sub(MASKED_CARD, r"****\1", joined(tokens)))


def quote(line: Line) -> str:
    """A line with no date is quoted by its amounts alone: its words could be a name."""
    if any(token.day or re.match(r"\S{1,2}/\S{2}/\S", token.text) for token in line.tokens[:2]):
        return excerpt(description_of(line.tokens))
    return excerpt("… " + joined(token for token in line.tokens if token.money is not None))
