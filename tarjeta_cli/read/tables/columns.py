"""What each column holds, by its heading."""

import re
from collections.abc import Sequence
from enum import IntEnum, StrEnum, auto
from functools import cached_property, lru_cache
from itertools import filterfalse
from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.parse.currencies import currency_named
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.parse.text import excerpt, fold, suggest
from tarjeta_cli.read import wording
from tarjeta_cli.read.tables.cells import is_blank, is_dated
from tarjeta_cli.read.tables.sheet import MAX_COLUMNS, Row
from tarjeta_cli.read.tables.words import (
    IGNORE,
    Meanings,
    sense_of,
    side_named,
    vocabulary,
    words_of,
)

# The header that `import` writes.
OWN_HEADER = (
    "date",
    "description",
    "amount",
    "currency",
    "type",
    "cuotas",
    "tea",
    "posted",
    "channel",
)

# Under these, only the cells tell a cuota's number from its amount.
ONE_CUOTA = ("cuota", "installment")

_LONGEST_HEADING = 60


class Field(StrEnum):
    DATE = auto()
    POSTED = auto()
    DESCRIPTION = auto()
    AMOUNT = auto()
    ORIGINAL = auto()  # The amount before it was converted.
    CUOTA_AMOUNT = auto()
    BALANCE = auto()
    SIGN = auto()
    TYPE = auto()
    DIRECTION = auto()
    STATUS = auto()
    FLAG = auto()  # Yes or no to its heading, such as `Anulado`.
    NOTE = auto()  # Free text, of which some cell is a status, a side or a currency.
    HINT = auto()  # The same under a harmless heading, so with no status.
    CURRENCY = auto()
    BILLED_CURRENCY = auto()
    ORIGINAL_CURRENCY = auto()
    CUOTAS = auto()
    CUOTA_NUMBER = auto()
    CUOTAS_LEFT = auto()
    TEA = auto()
    CHANNEL = auto()
    EXCHANGE_RATE = auto()
    CARD = auto()
    UNUSED = auto()
    UNKNOWN = auto()


# A table may have several columns of these.
_REPEATABLE = (Field.AMOUNT, Field.BALANCE, Field.TYPE, Field.DIRECTION, Field.STATUS)


class Rank(IntEnum):
    """Of several columns of amounts, those of the lowest rank are read."""

    BILLED = 0
    PLAIN = 1
    PRICE = 2


class Column(NamedTuple):
    """`name` is the heading as written or, where there is none, the column's number.

    It `is_told` if the user gave its meaning.
    """

    position: int
    name: str
    field: Field
    rank: int = 0
    currency: str | None = None
    is_credit: bool | None = None
    is_told: bool = False


class Layout:
    def __init__(self, columns: Sequence[Column]) -> None:
        self.columns = columns
        self.width = len(columns)
        self.amounts = self.all(Field.AMOUNT) or self.all(Field.CUOTA_AMOUNT)
        self.is_imported = tuple(each.name for each in columns[: len(OWN_HEADER)]) == OWN_HEADER

    def all(self, *fields: Field) -> list[Column]:
        return [column for column in self.columns if column.field in fields]

    def with_field(self, columns: Sequence[Column], field: Field) -> "Layout":
        return Layout([c._replace(field=field) if c in columns else c for c in self.columns])

    def position(self, field: Field) -> int:
        """-1 for a field that the table lacks, since each row gets an empty cell at its end."""
        return next((column.position for column in self.all(field)), -1)

    @property
    def is_complete(self) -> bool:
        return bool(self.all(Field.DATE) and self.amounts)


class Body:
    """The rows under a header, by column. Only those that have a date count."""

    def __init__(self, layout: Layout, rows: Sequence[Row]) -> None:
        self.layout = layout
        self.rows = rows

    @cached_property
    def _dated(self) -> list[list[str]]:
        at = self.layout.position(Field.DATE)
        return [row for _line, row in self.rows if -1 < at < len(row) and is_dated(row[at])]

    def cells(self, position: int) -> list[str]:
        return [row[position].strip() if -1 < position < len(row) else "" for row in self._dated]

    def values(self, *columns: Column) -> set[str]:
        cells = set().union(*(self.cells(column.position) for column in columns))
        return set(filterfalse(is_blank, cells))

    @cached_property
    def amounts(self) -> list[tuple[str, ...]]:
        return list(zip(*(self.cells(each.position) for each in self.layout.amounts), strict=True))

    @cached_property
    def descriptions(self) -> list[str]:
        return self.cells(self.layout.position(Field.DESCRIPTION))

    @cached_property
    def gives_directions(self) -> bool:
        """Whether its columns, its types or its signs tell the credits, so nothing else need."""
        layout = self.layout
        if any(column.is_credit for column in layout.amounts) or layout.all(Field.DIRECTION):
            return True
        if all(map(wording.kind_named, set(self.cells(layout.position(Field.TYPE))))):
            return True
        rows = zip(map("".join, self.amounts), self.descriptions, strict=True)
        negative = (text for amount, text in rows if re.search(r"[-−]\D*[0-9]|[0-9]-", amount))
        return any(
            wording.shows_credit(text) or wording.mentions_payment(text) for text in negative
        )


def layout_of(header: Sequence[str], meanings: Meanings) -> Layout:
    """The columns by their headings alone."""
    if tuple(header[: len(OWN_HEADER)]) == OWN_HEADER:
        meanings = Meanings({})
    columns = []
    for position, heading in enumerate(header[:MAX_COLUMNS]):
        name = heading.strip() or str(position + 1)
        meaning = meanings.of(name)
        if heading in header[:position]:  # Only its number tells it from its namesake.
            meaning = meanings.of(str(position + 1)) or meaning
        column = column_named(meaning or heading[:_LONGEST_HEADING])
        columns.append(column._replace(position=position, name=name, is_told=bool(meaning)))
    return _one_for_each_field(_with_amounts_ranked(columns))


def opens_bac_export(cells: Sequence[str]) -> bool:
    """Its first heading is `Pro000000000000duct`."""
    first = "".join(cells[:1]).strip().lower()
    return "0" in first and first.replace("0", "") == "product"


def check_meaning(meaning: str) -> None:
    sense = sense_of(meaning)
    is_word = sense.is_clear and (sense.states or sense.currency or sense.names_a_side)
    if (
        is_word
        or side_named(meaning) is not None
        or column_named(meaning).field is not Field.UNKNOWN
    ):
        return
    choices = "date, description, amount, charges, credits, PEN, USD, NIO, direction, type, "
    choices += "status, currency, balance, billed, pending, skip, ignore"
    remedy = _("Write one of: {choices}.", choices=choices)
    if close := suggest(meaning, choices.split(", ")):
        remedy = _("Did you mean “{name}”?", name=close)
    raise BadValueError(_("“{text}” is not allowed here.", text=excerpt(meaning)), remedy)


@lru_cache(maxsize=1024)
def column_named(heading: str) -> Column:
    # A hint at the format, as in `Fecha (dd/mm/aaaa)`, is no part of the name.
    words = words_of(re.sub(r"(?i)\([dmay/. -]+\)", "", heading) if "(" in heading else heading)
    name = " ".join(words)
    if name.startswith("descripci") and len(name) <= len("descripci a 3 n"):
        name = name if name in vocabulary().headings else "descripcion"  # A garbled accent.
    if name in IGNORE:
        return Column(0, heading, Field.UNUSED)
    if field := vocabulary().headings.get(name):
        return Column(0, heading, Field(field), list(vocabulary().headings).index(name))
    if fold(heading) in ("c/a", "a/c"):
        return Column(0, heading, Field.DIRECTION)
    return _of_amounts(heading, words) or Column(0, heading, Field.UNKNOWN)


def _of_amounts(heading: str, words: list[str]) -> Column | None:
    """`Monto`, `Soles`, `Abonos US$`, `Importe facturado`, `Valor cuota`, `Saldo`..."""
    said = {vocabulary().amounts.get(word) for word in words}
    rest = " ".join(word for word in words if word not in vocabulary().amounts)
    if rest in ("nacional", "extranjera", "local"):
        rest = f"moneda {rest}"
    sense = sense_of(rest)
    currency = currency_named(rest) or sense.currency
    if rest and not (currency and sense.is_clear and not sense.groups - {"neutral"}):
        return None
    if not currency and said <= {"filler", "billed", "original"} and "original" not in said:
        return None
    sides = said & {"charges", "credits"}
    is_credit = "credits" in sides if len(sides) == 1 else None
    if "balance" in said:
        is_available = not {"disponible", "available"}.isdisjoint(words)
        return Column(0, heading, Field.BALANCE, 0, currency, is_available)
    if "cuota" in said:
        return Column(0, heading, Field.CUOTA_AMOUNT, 0, currency)
    if "original" in said:
        return Column(0, heading, Field.ORIGINAL, 0, currency)
    rank = Rank.BILLED if "billed" in said else Rank.PLAIN
    if "total" in said and not sides and rank == Rank.PLAIN:
        rank = Rank.PRICE
    return Column(0, heading, Field.AMOUNT, rank, currency, is_credit)


def _with_amounts_ranked(columns: list[Column]) -> list[Column]:
    """Beside a billed amount, a plain one is the original. Beside either, a total is in doubt."""
    amounts = [column for column in columns if column.field is Field.AMOUNT]
    best = min((column.rank for column in amounts), default=None)
    changes: dict[int, Column] = {}
    for column in columns:
        if column in amounts and column.rank != best:
            field = Field.ORIGINAL if best == Rank.BILLED else Field.UNKNOWN
            changes[column.position] = column._replace(field=field)
        elif column.field is Field.ORIGINAL and best is None:
            changes[column.position] = column._replace(field=Field.AMOUNT, rank=Rank.PRICE)
    return [changes.get(column.position, column) for column in columns]


def _one_for_each_field(columns: list[Column]) -> Layout:
    """The columns that a better one displaces are left to be told by their cells."""
    taken: set[Field] = set()
    for column in sorted(columns, key=lambda column: column.rank):
        if column.field in taken and column.field not in (*_REPEATABLE, Field.UNUSED):
            columns[column.position] = column._replace(field=Field.UNKNOWN)
        taken.add(column.field)
    layout = Layout(columns)
    return (
        layout if Field.DATE in taken else layout.with_field(layout.all(Field.POSTED), Field.DATE)
    )
