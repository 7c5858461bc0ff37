"""What there is to say about a table: every bad row, and notices of what was skipped or assumed."""

from collections.abc import Callable

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.errors import InputError, Problem, Source
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.parse.text import excerpt

MAX_PROBLEMS = 1000
_LINES_NAMED = 10


class Remarks:
    def __init__(self, name: str, quote: Callable[[int], str]) -> None:
        self.name = name
        self._quote = quote
        self._problems: list[tuple[int, Text, Text]] = []
        self._notices: list[Text] = []
        self._lines: dict[Text, list[int]] = {}

    def reject(self, line: int, cause: Text, remedy: Text) -> None:
        if len(self._problems) == MAX_PROBLEMS:
            rest = Problem(
                _("Reading stopped after 1,000 problems."),
                _("Mend these, and run the command again."),
                Source(self.name),
            )
            raise InputError(*self._in_order(), rest)
        self._problems.append((line, cause, remedy))

    def reject_value(self, line: int, error: BadValueError) -> None:
        self.reject(line, error.cause, error.remedy)

    def raise_problems(self) -> None:
        if self._problems:
            raise InputError(*self._in_order())

    def _in_order(self) -> list[Problem]:
        # A row with two amounts would otherwise have its bad date reported twice.
        distinct = {(found[0], str(found[1])): found for found in self._problems}.values()
        return [
            Problem(cause, remedy, Source(self.name, line, excerpt(self._quote(line))))
            for line, cause, remedy in sorted(distinct, key=lambda found: found[0])
        ]

    def tell(self, notice: Text) -> None:
        self._notices.append(notice)

    def mark(self, line: int, notice: Text) -> None:
        """Lines marked with the same notice are told together, in its `{file}` and `{lines}`."""
        self._lines.setdefault(notice, []).append(line)

    def notices(self) -> tuple[Text, ...]:
        marked = (
            Text(notice.template, {"file": self.name, "lines": _listed(lines)})
            for notice, lines in self._lines.items()
        )
        return (*self._notices, *marked)


def _listed(lines: list[int]) -> Text:
    distinct = sorted(set(lines))
    if len(distinct) == 1:
        return _("line {line}", line=distinct[0])
    named = ", ".join(map(str, distinct[:_LINES_NAMED]))
    more = len(distinct) - _LINES_NAMED
    return _("lines {lines}", lines=f"{named}… (+{more})" if more > 0 else named)
