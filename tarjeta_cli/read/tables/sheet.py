"""What every step shares: a sheet of cells, and the remarks on it."""

from collections.abc import Callable, Mapping, Sequence
from enum import IntEnum
from typing import NamedTuple

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.errors import InputError, Problem, Source
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.parse.text import excerpt
from tarjeta_cli.read.table import LeftOut, Reason

MAX_ROWS = 1_000_000
MAX_CELLS = 30_000_000
MAX_COLUMNS = 500
# How many rows of titles may stand above the header.
HEADER_WITHIN = 200
MAX_PROBLEMS = 1000

_LINES_NAMED = 10

# A line number and its cells.
Row = tuple[int, list[str]]


class Number(str):
    """A workbook's numeric cell. Its point says nothing of how the text cells are written."""

    __slots__ = ()


class Sheet(NamedTuple):
    """`quote` gives the text of a line, for messages.

    `symbols` has the currency that a cell's format shows, by its line and its position.
    `charges` is the sign of a charge, where the kind of file fixes it.
    """

    name: str
    rows: list[Row]
    quote: Callable[[int], str]
    title: str = ""
    symbols: Mapping[tuple[int, int], str] = {}
    is_hidden: bool = False
    charges: str | None = None


class Risk(IntEnum):
    """Of reading a row as it is written, in spite of a doubt. `own` says how much is allowed."""

    NONE = 0
    LOW = 1
    HIGH = 2
    GRAVE = 3


_LEFT_OUT = {
    Reason.TOTAL: _("{file}: skipped totals and balances ({lines})."),
    Reason.OPENING: _(
        "{file}: a previous balance is not a transaction, and was skipped ({lines}). "
        "Give it as `opening` in the card file."
    ),
    Reason.UNBILLED: _(
        "{file}: skipped pending, declined or reversed operations, which are not billed ({lines})."
    ),
    Reason.ZERO: _("{file}: skipped rows whose amount is zero ({lines})."),
    Reason.TEXT: _("{file}: skipped text with no date or amount ({lines})."),
    Reason.ASKED: _("{file}: skipped the rows that you marked with `skip` ({lines})."),
}


class Remarks:
    """What there is to say about a sheet: every bad row, and what was left out or assumed."""

    def __init__(self, name: str, quote: Callable[[int], str]) -> None:
        self.name = name
        self.allowed = Risk.NONE
        self._quote = quote
        self._doubts: dict[str, tuple[Text, Text, list[int]]] = {}
        self._problems: dict[tuple[int, str], tuple[Text, Text]] = {}
        self._notices: list[Text] = []
        self._marked: dict[Text, list[int]] = {}
        self._left_out: dict[Reason, list[int]] = {}

    def reject(self, line: int, cause: Text, remedy: Text) -> None:
        if len(self._problems) == MAX_PROBLEMS:
            rest = Problem(
                _("Reading stopped after 1,000 problems."),
                _("Mend these, and run the command again."),
                Source(self.name),
            )
            raise InputError(*self._in_order(), rest)
        self._problems[line, str(cause)] = (cause, remedy)

    def reject_value(self, line: int, error: BadValueError) -> None:
        self.reject(line, error.cause, error.remedy)

    def doubt(self, line: int, risk: Risk, cause: Text, remedy: Text) -> None:
        """It stops the reading, or in a person's table it is only told."""
        if risk <= self.allowed:
            self._doubts.setdefault(cause.template, (cause, remedy, []))[2].append(line)
        elif risk is Risk.GRAVE:
            self.reject(line, cause, remedy)
        else:
            both = _(
                "{remedy} If you wrote this table yourself, a header in lower case, such as "
                "`fecha,monto`, has it read as written.",
                remedy=remedy,
            )
            self.reject(line, cause, both)

    def raise_problems(self) -> None:
        if self._problems:
            raise InputError(*self._in_order())

    def _in_order(self) -> list[Problem]:
        problems = sorted(self._problems.items(), key=lambda item: item[0][0])
        return [
            Problem(
                cause, remedy, Source(self.name, line, excerpt(self._quote(line)) if line else "")
            )
            for (line, _text), (cause, remedy) in problems
        ]

    def tell(self, notice: Text) -> None:
        self._notices.append(notice)

    def mark(self, line: int, notice: Text) -> None:
        """Lines marked with the same notice are told together, in its `{file}` and `{lines}`."""
        self._marked.setdefault(notice, []).append(line)

    def lines_marked(self, notice: Text) -> set[int]:
        return set(self._marked.get(notice, ()))

    def leave_out(self, line: int, reason: Reason) -> None:
        self._left_out.setdefault(reason, []).append(line)
        self.mark(line, _LEFT_OUT[reason])

    def notices(self) -> tuple[Text, ...]:
        marked = (
            Text(notice.template, {"file": self.name, "lines": listed(lines)})
            for notice, lines in self._marked.items()
        )
        doubts = (
            _(
                "{file}: read as written, despite a doubt ({lines}). {cause} {remedy}",
                file=self.name,
                lines=listed(lines),
                cause=cause,
                remedy=remedy,
            )
            for cause, remedy, lines in self._doubts.values()
        )
        return (*self._notices, *marked, *doubts)

    def left_out(self) -> tuple[LeftOut, ...]:
        return tuple(
            LeftOut(self.name, reason, tuple(sorted(set(lines))))
            for reason, lines in self._left_out.items()
        )


def listed(lines: Sequence[int]) -> Text:
    distinct = sorted(set(lines))
    if len(distinct) == 1:
        return _("line {line}", line=distinct[0])
    named = ", ".join(map(str, distinct[:_LINES_NAMED]))
    more = len(distinct) - _LINES_NAMED
    return _("lines {lines}", lines=f"{named}… (+{more})" if more > 0 else named)


def sheet_of(name: str, rows: list[Row], title: str = "") -> Sheet:
    by_line = dict(rows)
    return Sheet(name, rows, lambda line: " | ".join(filter(None, by_line[line])), title)


def check_extent(name: str, rows: int, cells: int = 0) -> None:
    """`rows` includes the header."""
    if rows > MAX_ROWS + 1:
        cause = _("The table has more rows than the limit of 1,000,000.")
    elif cells > MAX_CELLS:
        cause = _("The table has more cells than the limit of 30,000,000.")
    else:
        return
    raise InputError.of(cause, _("Check that it is the right file, or split it."), Source(name))
