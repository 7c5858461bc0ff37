"""What each column holds, by its heading."""

import re
from collections.abc import Sequence
from enum import IntEnum, StrEnum, auto
from functools import cached_property, lru_cache
from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.parse.currencies import currency_named
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.parse.text import excerpt, fold, suggest
from tarjeta_cli.read.tables.sheet import MAX_COLUMNS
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

_OWN_DATES = ("date", "fecha", "fecha de consumo")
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

    @cached_property
    def is_own(self) -> bool:
        """Whether it is headed as the manual shows, and so was written by a person, not a bank."""
        date = next((column.name for column in self.all(Field.DATE)), "")
        names = [column.name for column in self.amounts]
        if date.lower() == "date" and "amount" in map(str.lower, names):
            return True
        return date.replace("_", " ") in _OWN_DATES and any(map(str.islower, names))

    def all(self, *fields: Field) -> list[Column]:
        return [column for column in self.columns if column.field in fields]

    def position(self, field: Field) -> int:
        """-1 for a field that the table lacks, since each row gets an empty cell at its end."""
        return next((column.position for column in self.all(field)), -1)

    @property
    def is_complete(self) -> bool:
        return bool(self.all(Field.DATE) and self.amounts)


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
    return Layout(_one_for_each_field(_with_amounts_ranked(columns)))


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
    words = words_of(re.sub(r"(?i)\([dmay/. -]+\)", "", heading))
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


def _one_for_each_field(columns: list[Column]) -> list[Column]:
    """The columns that a better one displaces are left to be told by their cells."""
    taken: set[Field] = set()
    for column in sorted(columns, key=lambda column: column.rank):
        if column.field in taken and column.field not in (*_REPEATABLE, Field.UNUSED):
            columns[column.position] = column._replace(field=Field.UNKNOWN)
        taken.add(column.field)
    for column in columns:
        if column.field is Field.POSTED and Field.DATE not in taken:
            columns[column.position] = column._replace(field=Field.DATE)
    return columns
