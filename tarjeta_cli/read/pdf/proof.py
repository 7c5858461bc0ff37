"""Prove what was read against the statement's own totals, or refuse it."""

from decimal import Decimal

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.errors import InputError, Problem, Source
from tarjeta_cli.model.money import with_symbol
from tarjeta_cli.read.pdf.cells import CURRENCIES, Amounts
from tarjeta_cli.read.pdf.privacy import Holder

MOST_LINES_SHOWN = 20


class Proof:
    """Gathers every failure, so that one run reports them all."""

    def __init__(self, file: str, holder: Holder) -> None:
        self.file = file
        self._holder = holder
        self.notices: list[Text] = []
        self._failures: list[Problem] = []
        self._not_understood: list[Source] = []
        self._missing: set[str] = set()

    def not_understood(self, line: int, excerpt: str) -> None:
        self._not_understood.append(self._source(line, excerpt))

    def fail(self, cause: Text, line: int = 0, excerpt: str = "") -> None:
        self._failures.append(Problem(cause, _way_forward(), self._source(line, excerpt)))

    def missing(self, label: str) -> None:
        if label not in self._missing:
            self._missing.add(label)
            self.fail(_("The statement's “{label}” is missing or could not be read.", label=label))

    def refusal(self, label: str) -> InputError:
        """For a part without which nothing more can be read."""
        self.missing(label)
        return self._error()

    def compare(self, read: Amounts, printed: Amounts, label: str, line: int = 0) -> None:
        for currency in CURRENCIES:
            self.compare_one(currency, read[currency], printed[currency], label, line)

    def compare_one(
        self, currency: str, read: Decimal, printed: Decimal, label: str, line: int = 0
    ) -> None:
        if read != printed:
            cause = _(
                "The rows read add up to {read}, but “{label}” says {printed}: "
                "they differ by {difference}.",
                read=with_symbol(read, currency),
                label=label,
                printed=with_symbol(printed, currency),
                difference=with_symbol(abs(read - printed), currency),
            )
            self.fail(cause, line)

    def conclude(self) -> None:
        if self._failures:
            raise self._error()
        self.notices += [
            _(
                "{place}: this line was left out, as the totals add up without it: {excerpt}",
                place=str(source),
                excerpt=source.excerpt,
            )
            for source in self._not_understood[:MOST_LINES_SHOWN]
        ]

    def _source(self, line: int, excerpt: str) -> Source:
        return Source(self.file, line, self._holder.hidden_in(excerpt))

    def _error(self) -> InputError:
        cause, remedy = _("This line was not understood."), _("Look it up in the PDF.")
        lines = self._not_understood[:MOST_LINES_SHOWN]
        return InputError(*self._failures, *(Problem(cause, remedy, line) for line in lines))


def _way_forward() -> Text:
    return _(
        "Nothing was checked, so this says nothing against the bank. Download the PDF again, "
        "or type its figures into a card folder made with `tarjeta init`."
    )
