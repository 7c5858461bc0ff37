"""What a row's cells say besides its dates, description and amount. Few rows differ in these."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from decimal import Decimal
from operator import itemgetter
from typing import NamedTuple, TypeVar

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.transaction import CLAIMS, CREDITS, USES, Kind
from tarjeta_cli.parse.currencies import currency_named, parse_currency
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.parse.text import excerpt, fold, suggest
from tarjeta_cli.parse.values import parse_decimal, parse_rate
from tarjeta_cli.read import wording
from tarjeta_cli.read.tables import words
from tarjeta_cli.read.tables.cells import has_digit, is_blank
from tarjeta_cli.read.tables.columns import Body, Column, Field
from tarjeta_cli.read.tables.sheet import Number, Remarks, Risk
from tarjeta_cli.read.tables.titles import Section
from tarjeta_cli.read.tables.words import LOCAL, Meanings, State, sense_of, settling, side_named

Value = TypeVar("Value")

DEFAULT_CHANNEL = "atm"
OPPOSITE_SIDES = (
    _("The row is marked both as a charge and as a credit."),
    _("Correct its type or its sign. Money back from a shop has the type `refund`."),
)
TWO_CURRENCIES = (
    _("The row gives its amount two different currencies."),
    _("Leave only the currency in which it was billed."),
)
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

    `needs_sign` is for a word such as `Ajuste`, which can go either way. `is_cargo` is for the
    type `Cargo`, which a bank also gives to the charges that are checked.
    """

    kind: Kind | None = None
    is_credit: bool | None = None
    state: State | None = None
    currency: str | None = None
    is_minus: bool = False
    needs_sign: bool = False
    is_cargo: bool = False
    is_of_cuotas: bool = False


class Terms(NamedTuple):
    """`is_credit` is the side that a cell, the amount's column or a title of credits states.

    `billed` is the number of a billed cuota. `original_currency` is as written.
    `is_rate_a_note` under any heading but `exchange_rate`: it may say only what dollars cost.
    A type that `is_by_hand` is one of the manual's, and holds whatever the sign and the wording.
    """

    column: Column
    section: Section
    kind: Kind | None
    is_credit: bool | None
    is_minus: bool
    needs_sign: bool
    is_cargo: bool
    is_of_cuotas: bool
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
    is_by_hand: bool
    is_imported: bool
    errors: tuple[BadValueError, ...]

    @property
    def titled(self) -> words.Sense:
        return self.section.side.sense


class TermReader:
    """Reads the rows under one header. What a word means can depend on the rest of its column."""

    def __init__(self, body: Body, meanings: Meanings, remarks: Remarks) -> None:
        self.body = body
        self._layout = layout = body.layout
        self._remarks = remarks
        self._meanings = Meanings({}) if layout.is_imported else meanings
        self._words = {c: set(map(fold, set(body.cells(c.position)))) for c in layout.all(*_MARKS)}
        # Beside an amount before conversion, a plain column of currencies is about that amount.
        is_plain_original = layout.all(Field.ORIGINAL) and not layout.all(Field.ORIGINAL_CURRENCY)
        self._original_currency = Field.CURRENCY if is_plain_original else Field.ORIGINAL_CURRENCY
        self._billed_currencies = layout.all(*set(_CURRENCIES) - {self._original_currency})
        # Rows with an equal key have equal terms.
        read = layout.all(*_MARKS, *_NOTES, *_CURRENCIES, *_OTHERS)
        self.key = itemgetter(-1, *(column.position for column in read))

    def read(self, line: int, cells: list[str], column: Column, section: Section) -> Terms:
        layout, self._line = self._layout, line
        errors: list[BadValueError] = []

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
        currencies = (cells[each.position] for each in self._billed_currencies)
        named = [attempt(self._currency, text) for text in currencies if not is_blank(text)]
        named += [column.currency, *(mark.currency for mark in marks)]
        if len(set(named) - {None}) > 1:
            errors.append(BadValueError(*TWO_CURRENCIES))
        billed, cuotas = attempt(self._plan, *map(cell, _CUOTAS)) or (0, 0)
        is_cargo = any(mark.is_cargo for mark in marks)
        titled, rate = section.side.sense, cell(Field.EXCHANGE_RATE)
        is_titled_cuotas = titled.has("cuota") and titled.is_credit is False
        return Terms(
            column=column,
            section=section,
            kind=kind,
            is_credit=is_credit,
            is_minus=any(mark.is_minus for mark in marks),
            needs_sign=titled.has("either") or any(mark.needs_sign for mark in marks),
            is_cargo=is_cargo,
            is_of_cuotas=is_titled_cuotas or any(mark.is_of_cuotas for mark in marks),
            state=max(states, key=lambda state: state.value, default=None),
            currency=next(filter(None, named), None),
            original_currency=cell(self._original_currency).strip(),
            cuotas=cuotas,
            billed=billed,
            tea=attempt(_rate, cell(Field.TEA)) if cell(Field.TEA) else None,
            channel=self._channel(cell(Field.CHANNEL)),
            exchange_rate=attempt(_exchange_rate, rate) if rate else None,
            is_rate_a_note=any(c.name != "exchange_rate" for c in layout.all(Field.EXCHANGE_RATE)),
            card=_card(card) if (card := cell(Field.CARD)) else section.card,
            is_by_hand=self._remarks.allowed is Risk.HIGH and (is_cargo or kind is not None),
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
        others = self._words[column]
        is_only_approved = fold(text).startswith(("aprobad", "approved"))
        if is_only_approved and any(
            words.says_posted(w) or w.startswith("facturad") for w in others
        ):
            raise BadValueError(*unknown_status(cell))
        with suppress(BadValueError):
            mark = _worded(text, cell, "status")
            if mark.state or mark.kind or fold(text) == "normal":
                return mark
        is_banks = sense.has_unknown_participle or (
            sense.may_be_unbilled and "cancelad" not in fold(text)
        )
        # In Peru, what is `cancelado` is paid.
        risk = Risk.LOW if words.is_personal(text) or sense.has("balance") else Risk.HIGH
        if is_banks or any(map(words.says_posted, others)):
            risk = Risk.GRAVE
        self._remarks.doubt(self._line, risk, *unknown_status(cell))
        return Mark()

    def _type(self, column: Column, text: str, cell: str) -> Mark:
        word = fold(text).strip(".")
        if word == "c":
            return Mark(is_credit=self._c_is_credit(column, cell))
        if word in ("cargo", "cargos", "charge") and text != Kind.CHARGE:
            # Beside purchases, typed or left untyped, it is the bank's charge. Else, any debit.
            others = self._words[column]
            if "" in others or any(sense_of(other).has("purchase") for other in others):
                return Mark(Kind.CHARGE, is_cargo=True)
            return Mark(is_credit=False, is_cargo=not any(map(side_named, others)))
        if (side := side_named(word)) is not None:
            return Mark(is_credit=side)
        if kind := wording.kind_named(text):
            return Mark(kind)
        return _worded(text, cell, "type")

    def _c_is_credit(self, column: Column, cell: str) -> bool:
        """`C` is cargo beside `A`, and crédito beside `D`."""
        others = self._words[column] | set(words.words_of(column.name))
        others |= set(fold(column.name).split("/"))
        is_cargo = bool(others & {"a", "abono"})
        if is_cargo == bool(others & {"d", "dc", "debito", "debit", "dr", "db"}):
            raise BadValueError(
                _("“{value}” could be cargo or crédito.", value=excerpt(cell)),
                settling(cell, _("charges, credits")),
            )
        return not is_cargo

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

    def _plan(self, count_cell: str, number_cell: str, left_cell: str) -> tuple[int, int]:
        """Which cuota is billed, or 0, and of how many."""
        billed, count = _cuotas(count_cell)
        numbered, number = _cuotas(number_cell)
        if numbered or "/" in number_cell:
            return numbered, number
        if number > 1 and not count:
            self._remarks.doubt(
                self._line,
                Risk.HIGH,
                _("“{value}” could be a cuota's number or the count of cuotas.", value=number),
                _("Write “2 de 12” for a cuota that was billed, or name the column `cuotas`."),
            )
            return 0, number
        if left_cell and not (billed or number):
            number = count - _cuotas(left_cell)[1]
        if not 0 <= number <= max(count, 1):
            raise _not_cuotas(f"{number}/{count}")
        return billed or number, count

    def _channel(self, cell: str) -> str | BadValueError:
        """It only sets the fee of a withdrawal, so an error is kept until the row is one."""
        text = self._meanings.reworded(cell)
        try:
            return wording.parse_channel(text) if text else DEFAULT_CHANNEL
        except BadValueError as error:
            return error


def _flag(column: Column, text: str) -> Mark:
    """`Sí` under `Anulado` is what `Anulado` would be under `Estado`."""
    sense = sense_of(column.name)
    if fold(text) in words.YES:
        return Mark(is_credit=sense.is_credit, state=sense.state)
    return Mark(state=State.PENDING if sense.state is State.BILLED else None)


def _note(column: Column, text: str, cell: str) -> Mark:
    """Free text can't turn a row round, but it can put in doubt one that has no sign."""
    sense = sense_of(text)
    if words.is_of_account(column.name) or column.field is Field.CARD:
        is_paid_from = re.search("ahorro|saving|corriente|checking", fold(text))
        return Mark(currency=None if is_paid_from else sense.currency)
    if text != cell.strip() or (column.field is Field.NOTE and sense.may_be_unbilled):
        return _worded(text, cell, "status")
    if not sense.unknown and (sense.currencies or sense.has("other_currency")):
        if has_digit(text):
            return Mark()  # What it cost where it was bought.
        if not sense.currency or sense.groups - {"neutral"}:
            raise BadValueError(*TWO_CURRENCIES)
        return Mark(currency=sense.currency)
    return Mark(needs_sign=words.hints_at_credit(text))


def _worded(text: str, cell: str, subject: str) -> Mark:
    sense = sense_of(text)
    if (
        sense.is_clear
        and (sense.groups or sense.currency)
        and not sense.has("fact", *words.SUMMARIES)
    ):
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
    if subject == "status":
        raise BadValueError(*unknown_status(cell))
    if not sense.may_be_unbilled and (is_credit := wording.shows_credit(text)) is not None:
        return Mark(wording.classify(text, is_credit)[0])
    remedy = settling(cell, _("charges, credits, purchase, cash, payment, refund, skip, ignore"))
    if (close := suggest(cell, wording.kind_names())) and abs(len(close) - len(cell)) < 2:
        remedy = _("Did you mean “{name}”?", name=close)
    raise BadValueError(_("“{value}” is not a type of transaction.", value=excerpt(cell)), remedy)


def unknown_status(text: str) -> tuple[Text, Text]:
    cause = _("“{value}” doesn't say whether the row was billed.", value=excerpt(text))
    return cause, settling(text, _("billed, skip"))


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
        raise BadValueError(*OPPOSITE_SIDES)
    kind = kinds.pop() if kinds else None
    is_credit = sides.pop() if sides else None
    if is_credit is None and section.side.sense.is_credit:
        if kind in USES:
            raise BadValueError(*OPPOSITE_SIDES)
        is_credit = True
    if kind is None or kind in CLAIMS:
        return kind, is_credit
    if is_credit and kind not in CREDITS:
        return Kind.REFUND, True  # A `Compra` under `Abono`.
    return kind, kind in CREDITS if is_credit is None else is_credit


def _cuotas(text: str) -> tuple[int, int]:
    said = fold(text).lstrip("'")
    if not said or said in _NO_CUOTAS or re.fullmatch(r"0+ ?/ ?0+", said):
        return 0, 0
    count = re.fullmatch(r"([0-9]{1,3})(?:[.,]0+)?(?: ?(?:cuotas?|meses|x))?", said)
    if count and int(count[1]) <= wording.MAX_CUOTAS:
        return 0, int(count[1])
    if notation := wording.cuota_notation(said):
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
    return str(digits[-1][-4:].zfill(4)) if digits else " ".join(words.words_of(cell)) or fold(cell)
