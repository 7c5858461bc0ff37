"""What there is to say of a reading: why it is refused, or what it left out."""

from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.errors import InputError, Problem, Source
from tarjeta_cli.model.money import SYMBOLS, with_symbol
from tarjeta_cli.read.pdf.privacy import Holder, quote
from tarjeta_cli.read.pdf.tokens import Currency, Line

MOST_LINES_SHOWN = 20


class Mismatch(NamedTuple):
    """A sum that doesn't hold. `printed` is None where the total was not found."""

    label: str
    currency: Currency
    read: Decimal
    printed: Decimal | None
    line: int


class Remarks:
    def __init__(self, file: str, local: str, holder: Holder) -> None:
        self.file = file
        self.codes = {Currency.LOCAL: local, Currency.DOLLARS: "USD"}
        self.holder = holder
        self._notices: list[Text] = []
        self._not_understood: dict[int, Source] = {}

    def not_understood(self, line: Line) -> None:
        self._not_understood[line.number] = self._source(line)

    def tell(self, notice: Text) -> None:
        self._notices.append(notice)

    def unreadable(self, label: str) -> None:
        self.tell(
            _(
                "{file}: its “{label}” could not be read for certain, so it was not used.",
                file=self.file,
                label=label,
            )
        )

    def notices(self) -> tuple[Text, ...]:
        left_out = (
            _(
                "{place}: this line was left out, as the totals add up without it: {excerpt}",
                place=str(source),
                excerpt=source.excerpt,
            )
            for source in self._shown()
        )
        return (*self._notices, *left_out)

    def refusal(self, cause: Text, line: Line | None = None) -> InputError:
        return self._error([(cause, self._source(line) if line else Source(self.file))])

    def missing(self, label: str) -> InputError:
        return self.refusal(_missing(label))

    def mismatched(self, mismatches: list[Mismatch]) -> InputError:
        return self._error([(self._worded(m), Source(self.file, m.line)) for m in mismatches])

    def _worded(self, mismatch: Mismatch) -> Text:
        code = self.codes[mismatch.currency]
        if mismatch.printed is None:
            return _missing(f"{mismatch.label} {SYMBOLS[code]}")
        return _(
            "The rows read add up to {read}, but “{label}” says {printed}: "
            "they differ by {difference}.",
            read=with_symbol(mismatch.read, code),
            label=mismatch.label,
            printed=with_symbol(mismatch.printed, code),
            difference=with_symbol(abs(mismatch.read - mismatch.printed), code),
        )

    def _error(self, failures: list[tuple[Text, Source]]) -> InputError:
        way_forward = _(
            "Nothing was checked, so this says nothing against the bank. Download the PDF again, "
            "or type its figures into a card folder made with `tarjeta init`."
        )
        cause, remedy = _("This line was not understood."), _("Look it up in the PDF.")
        return InputError(
            *(Problem(failure, way_forward, source) for failure, source in failures),
            *(Problem(cause, remedy, source) for source in self._shown()),
        )

    def _source(self, line: Line) -> Source:
        return Source(self.file, line.number, self.holder.hidden_in(quote(line)))

    def _shown(self) -> list[Source]:
        return sorted(self._not_understood.values())[:MOST_LINES_SHOWN]


def _missing(label: str) -> Text:
    return _("The statement's “{label}” is missing or could not be read.", label=label)
