"""What an opening says, and the doubts that its silences leave."""

from decimal import Decimal

from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.i18n import Text
from tarjeta_cli.model.actual import Opening
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.errors import InputError


class Evidence:
    """`typed` is the user's own opening, as against a statement that the audit starts from."""

    def __init__(self, opening: Opening, terms: Terms, typed: bool) -> None:
        self.opening, self.terms, self.typed = opening, terms, typed
        self.figures = opening.printed.figures
        self.doubts: dict[str, Doubt] = {}

    def doubt(self, subject: str, key: str, *, estimate: bool = True) -> None:
        """`key` is what the opening would have to give."""
        kind = "opening_value" if self.typed else "earlier_detail"
        operands = {"key": key, "day": self.terms.closing}
        self.doubts.setdefault(subject, Doubt(kind, operands, estimate))

    def doubt_cents(self, kind: str, within: Decimal, key: str = "") -> None:
        """The next interest may be off by so much."""
        operands = {"key": key, "day": self.terms.closing, "within": within}
        self.doubts.setdefault("cents", Doubt(kind, operands, estimate=True))

    def error(self, cause: Text, remedy: Text) -> InputError:
        return InputError.of(cause, remedy, self.opening.printed.source)
