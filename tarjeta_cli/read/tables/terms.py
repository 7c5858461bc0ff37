"""What a row's cells say besides its dates, description and amount. Few rows differ in these."""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from operator import itemgetter
from typing import NamedTuple, TypeVar

from tarjeta_cli.i18n import _
from tarjeta_cli.model.transaction import CLAIMS, CREDITS, USES, Kind
from tarjeta_cli.parse.currencies import currency_named, parse_currency
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.parse.text import excerpt, fold, suggest
from tarjeta_cli.parse.values import parse_decimal, parse_rate
from tarjeta_cli.read import wording
from tarjeta_cli.read.tables import own
from tarjeta_cli.read.tables.cells import has_digit, is_blank
from tarjeta_cli.read.tables.columns import Column, Field, Layout
from tarjeta_cli.read.tables.sheet import Number, Row
from tarjeta_cli.read.tables.titles import Section
from tarjeta_cli.read.tables.unknown_columns import YES, hints_at_credit, is_of_account
from tarjeta_cli.read.tables.words import (
    LOCAL,
    SUMMARIES,
    Meanings,
    State,
    says_posted,
    sense_of,
    settling,
    side_named,
    words_of,
)

Value = TypeVar("Value")

DEFAULT_CHANNEL = "atm"
_MARKS = (Field.TYPE, Field.DIRECTION, Field.SIGN, Field.STATUS, Field.FLAG)
_NOTES = (Field.NOTE, Field.HINT, Field.CARD)
_CURRENCIES = (Field.CURRENCY, Field.BILLED_CURRENCY, Field.ORIGINAL_CURRENCY)
_CUOTAS = (Field.CUOTAS, Field.CUOTA_NUMBER, Field.CUOTAS_LEFT)
_OTHERS = (*_CUOTAS, Field.TEA, Field.CHANNEL, Field.EXCHANGE_RATE)
# Only under a heading of currencies do these name one. The numbers are ISO 4217's.
_CURRENCY_CODES = {
    "nacional": LOCAL,
    "local": LOCAL,
    "extranjera": "USD",
    "604": "PEN",
    "840": "USD",
    "558": "NIO",
}
_NO_CUOTAS = ("sin cuotas", "directo", "revolvente", "rotativo", "contado", "no", "n/a", "unica")
# A workbook keeps a cell that shows 79.40% as 0.794.
_LOWEST_NUMERIC_RATE = 3


class Mark(NamedTuple):
    """What one cell of type, direction or status says.

    `needs_sign` is for a word such as `Ajuste`, which can go either way. `is_bank_cargo` is for
    the type `Cargo`, which a bank also gives to the charges that are checked. `is_own_cargo`
    is for the same in a person's table, where it accepts a bank's charge as given.
    """

    kind: Kind | None = None
    is_credit: bool | None = None
    state: State | None = None
    currency: str | None = None
    is_minus: bool = False
    needs_sign: bool = False
    is_bank_cargo: bool = False
    is_own_cargo: bool = False
    is_of_cuotas: bool = False


class Terms(NamedTuple):
    """`is_credit` is the side that a cell, the amount's column or a title of credits states.

    `billed` is the number of a billed cuota. `original_currency` is as written.
    `is_rate_a_note` under any heading but `exchange_rate`: it may say only what dollars cost.
    """

    column: Column
    section: Section
    kind: Kind | None
    is_credit: bool | None
    is_minus: bool
    needs_sign: bool
    is_bank_cargo: bool
    is_own_cargo: bool
    state: State | None
    currency: str | None
    original_currency: str
    cuotas: int
    billed: int
    tea: Decimal | None
    channel: str | BadValueError
    exchange_rate: Decimal | None
    is_rate_a_note: bool
    card: str
    is_own: bool
    is_imported: bool
    errors: tuple[BadValueError, ...]

    @property
    def is_typed_by_hand(self) -> bool:
        """Whether a person's own table gives the row its type."""
        return self.is_own and self.kind is not None


class TermReader:
    """Reads the rows under one header. What a word means can depend on the rest of its column."""

    def __init__(self, layout: Layout, rows: Sequence[Row], meanings: Meanings) -> None:
        self._layout = layout
        self._meanings = Meanings({}) if layout.is_imported else meanings
        self._words = {column: _words_in(column, layout, rows) for column in layout.all(*_MARKS)}
        positions = [
            column.position for column in layout.all(*_MARKS, *_NOTES, *_CURRENCIES, *_OTHERS)
        ]
        self._has_directions = layout.is_own and own.gives_directions(layout, rows)
        # Rows with an equal key have equal terms.
        self.key = itemgetter(-1, *positions)

    def read(self, cells: list[str], column: Column, section: Section) -> Terms:
        layout = self._layout
        errors: list[BadValueError] = []
        if layout.is_own:
            section = own.without_notes(section, self._has_directions)

        def attempt(read: Callable[..., Value], *arguments: object) -> Value | None:
            try:
                return read(*arguments)
            except BadValueError as error:
                errors.append(error)
                return None

        def cell(field: Field) -> str:
            text = cells[layout.position(field)]
            return "" if is_blank(text) else text

        found = (
            attempt(self._mark, each, cells[each.position]) for each in layout.all(*_MARKS, *_NOTES)
        )
        marks = [mark for mark in found if mark]
        kind, is_credit = attempt(_direction, marks, column, section) or (None, None)
        states = [mark.state for mark in marks if mark.state]
        currencies, original = self._currency_cells(cells)
        named = [attempt(self._currency, text) for text in currencies]
        named += [column.currency, *(mark.currency for mark in marks)]
        if len(set(named) - {None}) > 1:
            errors.append(two_currencies_error())
        billed, cuotas = attempt(_plan, *map(cell, _CUOTAS)) or (0, 0)
        if any(mark.is_of_cuotas for mark in marks):
            section = section._replace(is_of_cuotas=True)
        return Terms(
            column=column,
            section=section,
            kind=kind,
            is_credit=is_credit,
            is_minus=any(mark.is_minus for mark in marks),
            needs_sign=section.needs_sign or any(mark.needs_sign for mark in marks),
            is_bank_cargo=any(mark.is_bank_cargo for mark in marks),
            is_own_cargo=any(mark.is_own_cargo for mark in marks),
            state=max(states, key=lambda state: state.value, default=None),
            currency=next(filter(None, named), None),
            original_currency=original,
            cuotas=cuotas,
            billed=billed,
            tea=attempt(_rate, cell(Field.TEA)) if cell(Field.TEA) else None,
            channel=self._channel(cell(Field.CHANNEL)),
            exchange_rate=attempt(_exchange_rate, cell(Field.EXCHANGE_RATE)),
            is_rate_a_note=any(c.name != "exchange_rate" for c in layout.all(Field.EXCHANGE_RATE)),
            card=_card(cell(Field.CARD)) or section.card,
            is_own=layout.is_own,
            is_imported=layout.is_imported,
            errors=tuple(errors),
        )

    def _mark(self, column: Column, cell: str) -> Mark:
        text = self._meanings.reworded(cell).strip()
        if text in ("+", "-", "−"):
            is_sign = column.field is Field.SIGN or "+" in self._words.get(column, ())
            return Mark(is_minus=is_sign and text != "+")
        if column.field is Field.FLAG:
            return _flag(column, text)
        if is_blank(text):
            if column.field is not Field.DIRECTION:
                return Mark()
            # Where only credits are marked, an empty cell is a charge.
            marked = {side_named(word) for word in self._words[column] - {""}}
            return Mark(is_credit=False) if marked == {True} else Mark(needs_sign=True)
        if column.field in _NOTES:
            return _note(column, text, cell)
        if column.field is Field.STATUS:
            return self._status(column, text, cell)
        return self._type(column, text, cell)

    def _status(self, column: Column, text: str, cell: str) -> Mark:
        sense = sense_of(text)
        is_a_note = self._layout.is_own and not any(map(says_posted, self._words[column]))
        if is_a_note and not (sense.may_be_unbilled or sense.has_unknown_participle):
            return Mark(state=sense.state)
        mark = _worded(text, cell, "status")
        if mark.state is None and mark.kind is None and fold(text) != "normal":
            raise _unknown_word(cell, "status")
        is_only_approved = fold(text).startswith(("aprobad", "approved"))
        later = (says_posted(word) or word.startswith("facturad") for word in self._words[column])
        if is_only_approved and any(later):
            raise _unknown_word(cell, "status")
        return mark

    def _type(self, column: Column, text: str, cell: str) -> Mark:
        word = fold(text).strip(".")
        if word == "c":
            return Mark(is_credit=self._c_is_credit(column, cell))
        if word in ("cargo", "cargos", "charge") and text != Kind.CHARGE:
            # Beside purchases, typed or left untyped, it is the bank's charge. Else, any debit.
            others = self._words[column]
            if "" in others or any(sense_of(other).has("purchase") for other in others):
                return Mark(Kind.CHARGE, is_bank_cargo=not self._layout.is_own)
            has_only_sides = any(map(side_named, others))
            return Mark(is_credit=False, is_own_cargo=self._layout.is_own and not has_only_sides)
        if (side := side_named(word)) is not None:
            return Mark(is_credit=side)
        if kind := wording.kind_named(text):
            return Mark(kind)
        return _worded(text, cell, "type")

    def _c_is_credit(self, column: Column, cell: str) -> bool:
        """`C` is cargo beside `A`, and crédito beside `D`."""
        others = self._words[column] | set(words_of(column.name))
        others |= set(fold(column.name).split("/"))
        is_cargo = bool(others & {"a", "abono"})
        if is_cargo == bool(others & {"d", "dc", "debito", "debit", "dr", "db"}):
            raise BadValueError(
                _("“{value}” could be cargo or crédito.", value=excerpt(cell)),
                settling(cell, _("charges, credits")),
            )
        return not is_cargo

    def _currency_cells(self, cells: list[str]) -> tuple[list[str], str]:
        """Those that tell the billed currency, and the original amount's."""
        layout = self._layout
        of_original = layout.all(Field.ORIGINAL_CURRENCY)[:1]
        if layout.all(Field.ORIGINAL) and not of_original:
            of_original = layout.all(Field.CURRENCY)[:1]
        billed = [
            cells[each.position] for each in layout.all(*_CURRENCIES) if each not in of_original
        ]
        original = "".join(cells[each.position] for each in of_original)
        return [text for text in billed if not is_blank(text)], original.strip(" -")

    def _currency(self, cell: str) -> str | None:
        text = self._meanings.reworded(cell)
        sense = sense_of(text)
        if currency := currency_named(text) or (sense.is_clear and sense.currency):
            return currency
        try:
            return _CURRENCY_CODES.get(fold(text)) or parse_currency(text)
        except BadValueError as error:
            if len(text) > 2 or not text.isalnum():
                raise
            raise BadValueError(error.cause, settling(cell, _("PEN, USD, NIO"))) from None

    def _channel(self, cell: str) -> str | BadValueError:
        """It only sets the fee of a withdrawal, so an error is kept until the row is one."""
        text = self._meanings.reworded(cell)
        try:
            return wording.parse_channel(text) if text else DEFAULT_CHANNEL
        except BadValueError as error:
            return error


def _words_in(column: Column, layout: Layout, rows: Sequence[Row]) -> set[str]:
    at, date = column.position, layout.position(Field.DATE)
    last = max(at, date)
    return set(map(fold, {row[at] for _line, row in rows if len(row) > last and row[date].strip()}))


def _flag(column: Column, text: str) -> Mark:
    """`Sí` under `Anulado` is what `Anulado` would be under `Estado`."""
    sense = sense_of(column.name)
    if fold(text) in YES:
        return Mark(is_credit=sense.is_credit, state=sense.state)
    return Mark(state=State.PENDING if sense.state is State.BILLED else None)


def _note(column: Column, text: str, cell: str) -> Mark:
    """Free text can't turn a row round, but it can put in doubt one that has no sign."""
    sense = sense_of(text)
    if is_of_account(column) or column.field is Field.CARD:
        is_paid_from = re.search("ahorro|saving|corriente|checking", fold(text))
        return Mark(currency=None if is_paid_from else sense.currency)
    if text != cell.strip() or (column.field is Field.NOTE and sense.may_be_unbilled):
        return _worded(text, cell, "status")
    if not sense.unknown and (sense.currencies or sense.has("other_currency")):
        if has_digit(text):
            return Mark()  # What it cost where it was bought.
        if not sense.currency or sense.groups - {"neutral"}:
            raise two_currencies_error()
        return Mark(currency=sense.currency)
    return Mark(needs_sign=hints_at_credit(text))


def _worded(text: str, cell: str, subject: str) -> Mark:
    sense = sense_of(text)
    if sense.is_clear and (sense.groups or sense.currency) and not sense.has("fact", *SUMMARIES):
        mark = Mark(state=sense.state, currency=sense.currency)
        claims = [kind for kind in CLAIMS if sense.has(kind)]
        if sense.has("refund_of") and len(claims) == 1:
            return mark._replace(kind=claims[0], is_credit=True)
        if sense.has("cuota") and sense.kind is None and sense.is_credit is False:
            return mark._replace(is_credit=False, is_of_cuotas=True)
        if sense.kind:
            return mark._replace(kind=sense.kind)
        # `Pagos y abonos` gives a side; `Ajuste` and `Otro` give none.
        needs_sign = sense.is_credit is None and (sense.names_a_side or sense.has("other"))
        return mark._replace(is_credit=sense.is_credit, needs_sign=needs_sign)
    if sense.has("refund_of") and sense.has("payment") and not sense.unknown:
        return Mark(Kind.RETURNED_PAYMENT)
    if subject == "type" and not sense.may_be_unbilled:
        is_credit = wording.shows_credit(text)
        if is_credit is not None:
            return Mark(wording.classify(text, is_credit)[0])
    raise _unknown_word(cell, subject)


def _unknown_word(cell: str, subject: str) -> BadValueError:
    if subject == "status":
        return BadValueError(
            _("“{value}” doesn't say whether the row was billed.", value=excerpt(cell)),
            settling(cell, _("billed, skip")),
        )
    cause = _("“{value}” is not a type of transaction.", value=excerpt(cell))
    if (close := suggest(cell, wording.kind_names())) and abs(len(close) - len(cell)) < 2:
        return BadValueError(cause, _("Did you mean “{name}”?", name=close))
    meanings = _("charges, credits, purchase, cash, payment, refund, skip, ignore")
    return BadValueError(cause, settling(cell, meanings))


def _direction(
    marks: Sequence[Mark], column: Column, section: Section
) -> tuple[Kind | None, bool | None]:
    """A row's type and its side. The type of a bank's charge gives no side: it can be reversed."""
    kinds = {mark.kind for mark in marks if mark.kind}
    sides = {mark.is_credit for mark in marks} | {column.is_credit}
    sides.discard(None)
    if Kind.REFUND in kinds and kinds <= {Kind.REFUND, *USES}:
        kinds = {Kind.REFUND}
    if len(kinds) > 1 or len(sides) > 1:
        raise opposite_sides_error()
    kind = kinds.pop() if kinds else None
    is_credit = sides.pop() if sides else None
    if is_credit is None and section.is_credit:
        if kind in USES:
            raise opposite_sides_error()
        is_credit = True
    if kind is None or kind in CLAIMS:
        return kind, is_credit
    if is_credit and kind not in CREDITS:
        return Kind.REFUND, True  # A `Compra` under `Abono`.
    return kind, kind in CREDITS if is_credit is None else is_credit


def opposite_sides_error() -> BadValueError:
    return BadValueError(
        _("The row is marked both as a charge and as a credit."),
        _("Correct its type or its sign. Money back from a shop has the type `refund`."),
    )


def two_currencies_error() -> BadValueError:
    return BadValueError(
        _("The row gives its amount two different currencies."),
        _("Leave only the currency in which it was billed."),
    )


def _plan(count_cell: str, number_cell: str, left_cell: str) -> tuple[int, int]:
    """Which cuota is billed, or 0, and of how many."""
    billed, count = _cuotas(count_cell)
    numbered, number = _cuotas(number_cell)
    if numbered or "/" in number_cell:
        return numbered, number
    if number > 1 and not count:
        raise BadValueError(
            _("“{value}” could be a cuota's number or the count of cuotas.", value=number),
            _("Write “2 de 12” for a cuota that was billed, or name the column `cuotas`."),
        )
    if left_cell and not (billed or number):
        number = count - _cuotas(left_cell)[1]
    if not 0 <= number <= max(count, 1):
        raise _not_cuotas(f"{number}/{count}")
    return billed or number, count


def _cuotas(text: str) -> tuple[int, int]:
    words = fold(text).lstrip("'")
    if not words or words in _NO_CUOTAS or re.fullmatch(r"0+ ?/ ?0+", words):
        return 0, 0
    count = re.fullmatch(r"([0-9]{1,3})(?:[.,]0+)?(?: ?(?:cuotas?|meses|x))?", words)
    if count and int(count[1]) <= wording.MAX_CUOTAS:
        return 0, int(count[1])
    if notation := wording.cuota_notation(words):
        return notation
    raise _not_cuotas(text)


def _not_cuotas(text: str) -> BadValueError:
    return BadValueError(
        _("“{value}” is not a number of cuotas.", value=excerpt(text)),
        _("Write a count up to 120 for a new plan, or “2 de 12” for a cuota that was billed."),
    )


def _rate(text: str) -> Decimal:
    rate = parse_rate(text)
    if isinstance(text, Number) and 0 < rate < _LOWEST_NUMERIC_RATE:
        raise BadValueError(
            _("The rate “{value}” may be a percentage kept as a fraction.", value=excerpt(text)),
            _("Give the cell the format of text, and write it as 79.40%."),
        )
    return rate


def _exchange_rate(cell: str) -> Decimal | None:
    """Banks print 0 or 1 where nothing was converted."""
    number = re.sub(r"^\s*(?:S/\.?|C\$)", "", cell)
    rate = parse_decimal(number) if has_digit(number) else None
    return rate if rate and rate != 1 else None


def _card(cell: str) -> str:
    digits = re.findall("[0-9]+", cell)
    # A spreadsheet drops the zero of 0123.
    return str(digits[-1][-4:].zfill(4)) if digits else " ".join(words_of(cell)) or fold(cell)
