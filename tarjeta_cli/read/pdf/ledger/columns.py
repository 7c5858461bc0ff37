"""The soles and dollars columns, in which only its position tells an amount's currency."""

from collections.abc import Sequence
from typing import NamedTuple

from tarjeta_cli.read.pdf.cells import NOTHING, Amounts, amount_in, closing_pair
from tarjeta_cli.read.pdf.labels import keys_of
from tarjeta_cli.read.pdf.lines import Line, Word


class Columns(NamedTuple):
    """The right edges of the two headings."""

    soles: float
    dollars: float

    def split(self, words: Sequence[Word]) -> tuple[Sequence[Word], Amounts | None]:
        """The words before the columns, and the amounts in them."""
        amount = amount_in(words[-1].text) if words else None
        currency = self._currency(words[-1]) if words else None
        if amount is None or currency is None:
            return words, None
        pair = closing_pair(words)
        if pair and currency == "USD" and self._currency(words[-2]) == "PEN":
            return words[:-2], pair
        return words[:-1], {**NOTHING, currency: amount}

    def _currency(self, word: Word) -> str | None:
        half = (self.dollars - self.soles) / 2
        # A credit's minus hangs to the right of its column.
        right = word.right - word.text.endswith("-") * (word.right - word.left) / len(word.text)
        if right < self.soles - half:
            return None
        return "PEN" if right < self.soles + half else "USD"


def columns_in(line: Line, headings: tuple[str, str]) -> Columns | None:
    if line.keys[-2:] != keys_of(" ".join(headings)):
        return None
    return Columns(line.words[-2].right, line.words[-1].right)
