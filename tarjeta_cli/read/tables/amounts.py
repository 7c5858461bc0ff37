"""Which of a row's amounts was billed, where it has several, and in what currency."""

import re
from functools import cached_property
from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.model.transaction import Kind
from tarjeta_cli.parse.amounts import split_amount
from tarjeta_cli.parse.currencies import currency_named
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.parse.text import excerpt
from tarjeta_cli.read import wording
from tarjeta_cli.read.tables.cells import is_exchange, is_nothing, looks_like_amount, size_of
from tarjeta_cli.read.tables.columns import Column, Field, Layout, Rank
from tarjeta_cli.read.tables.sheet import Remarks, Risk, Sheet
from tarjeta_cli.read.tables.terms import TWO_CURRENCIES, Terms
from tarjeta_cli.read.tables.words import LOCAL, settling

PLAN_OR_CUOTA = (
    _("The row could be a new plan or a cuota that was billed."),
    _(
        "For a new plan, give the type `purchase`, the whole price and a count such as 12. "
        "For a billed cuota, give the type `cuota` and “2 de 12”."
    ),
)
_READ_AS_TWO = _(
    "{file}: a row with amounts in two currencies was read as two transactions ({lines})."
)
_CURRENCY_FORMATTED = _("{file}: a cell's format gave its amount a currency ({lines}).")


class Entry(NamedTuple):
    line: int
    date: str
    posted: str
    description: str
    amount: str
    terms: Terms


class AmountPicker:
    """For the rows under one header. `has_rivals` if even one amount may not be the billed one."""

    def __init__(self, layout: Layout, sheet: Sheet, currency: str, remarks: Remarks) -> None:
        self._layout = layout
        self._symbols = sheet.symbols
        self._currency = currency
        self._remarks = remarks
        others = layout.all(Field.ORIGINAL, Field.ORIGINAL_CURRENCY, Field.CUOTA_AMOUNT)
        has_price = any(column.rank == Rank.PRICE for column in layout.amounts)
        self.has_rivals = bool(others or has_price or sheet.symbols)

    @cached_property
    def _has_only_bare_symbols(self) -> bool:
        return set(self._symbols.values()) == {"$"}

    def filled(self, cells: list[str]) -> list[Column]:
        columns = self._layout.amounts
        filled = [column for column in columns if not is_nothing(cells[column.position])]
        if not filled:
            zeros = [column for column in columns if "0" in cells[column.position]]
            return (zeros or columns)[:1]
        if len(filled) == 2 and filled[0].is_credit == filled[1].is_credit:
            # `Importe` and `Importe en soles` agree for what was bought in soles.
            unnamed = [column for column in filled if not column.currency]
            if unnamed and cells[filled[0].position] == cells[filled[1].position]:
                return [column for column in filled if column.currency] or unnamed[:1]
        return filled

    def billed(self, entry: Entry, cells: list[str], filled: list[Column]) -> Entry:
        if len(filled) > 1:
            _check_two_amounts(filled, cells)
            self._remarks.mark(entry.line, _READ_AS_TWO)
        entry = _with_cuota_amount(entry, cells, self._layout, self._remarks)
        terms, amount = entry.terms, entry.amount
        has_symbol = looks_like_amount(amount) and split_amount(amount).currency
        if not (terms.currency or has_symbol):
            currency = self._currency_by_format(entry) or self._currency_by_original(entry, cells)
            terms = terms._replace(currency=currency) if currency else terms
        if terms.is_minus and "-" not in amount:
            amount = type(amount)(f"-{amount}")
        return entry._replace(amount=amount, terms=terms)

    def _currency_by_format(self, entry: Entry) -> str | None:
        column, titled = entry.terms.column, entry.terms.section.currency
        symbol = self._symbols.get((entry.line, column.position))
        if symbol is None or (symbol == "$" and titled):
            return None
        currency = currency_named(symbol)
        # A spreadsheet's own format for money shows `$` whatever the currency.
        is_bare = symbol == "$" and self._currency != "USD" and self._has_only_bare_symbols
        if currency is None or is_bare:
            self._remarks.doubt(
                entry.line,
                Risk.HIGH if is_bare else Risk.GRAVE,
                _("Only the cell's format, with “{symbol}”, gives a currency.", symbol=symbol),
                settling(column.name, _("PEN, USD, NIO")),
            )
            return None
        if titled and currency != (self._currency if titled == LOCAL else titled):
            raise BadValueError(*TWO_CURRENCIES)
        if currency != self._currency:
            self._remarks.mark(entry.line, _CURRENCY_FORMATTED)
        return currency

    def _currency_by_original(self, entry: Entry, cells: list[str]) -> str | None:
        """US$ 20.00 billed as 20.00 stayed in dollars; billed as 76.40, it did not."""
        column = next(iter(self._layout.all(Field.ORIGINAL)), None)
        text = cells[column.position] if column else ""
        written = entry.terms.original_currency or (column and column.currency) or ""
        written = written or re.sub(r"[-0-9.,() ]", "", text)
        if not written or entry.terms.section.currency or (column and is_nothing(text)):
            return currency_named(entry.terms.original_currency) if is_nothing(text) else None
        currency = currency_named(written)
        original, billed = size_of(re.sub(r"[^0-9.,]", "", text)), size_of(entry.amount)
        if currency and original == billed:
            return currency
        if currency == self._currency and not is_exchange(original, billed):
            return currency
        if currency == "USD" and is_exchange(billed, original):
            return LOCAL
        self._remarks.doubt(
            entry.line,
            Risk.GRAVE if self._layout.all(Field.CURRENCY) else Risk.HIGH,
            _(
                "The row was bought in {currency}, and doesn't say in what it was billed.",
                currency=excerpt(written),
            ),
            settling(entry.terms.column.name, _("billed PEN, billed USD, billed NIO")),
        )
        return None


def _check_two_amounts(filled: list[Column], cells: list[str]) -> None:
    """Two amounts are two movements only in two currencies, and if neither is the other's worth."""
    sizes = {column.currency: size_of(cells[column.position]) for column in filled}
    local = next((size for currency, size in sizes.items() if currency != "USD"), None)
    if None in sizes or len(sizes) < len(filled) or is_exchange(local, sizes.get("USD")):
        raise BadValueError(
            _("The row has an amount in more than one column."),
            _(
                "Give each amount a row of its own. If a column only has the amount before it "
                "was converted, pass --column “NAME=original”."
            ),
        )


def _with_cuota_amount(entry: Entry, cells: list[str], layout: Layout, remarks: Remarks) -> Entry:
    """A billed cuota is for its own amount, and a new plan for the price."""
    terms = entry.terms
    is_price = terms.column.rank == Rank.PRICE and terms.column.field is Field.AMOUNT
    columns = [
        each for each in layout.all(Field.CUOTA_AMOUNT) if not is_nothing(cells[each.position])
    ]
    number, count = wording.cuota_notation(entry.description) or (terms.billed, terms.cuotas)
    is_billed = terms.kind is Kind.CUOTA or (number > 0 and count > 1)
    if is_billed and len(columns) == 1:
        column = columns[0]
        terms = terms._replace(kind=Kind.CUOTA, currency=terms.currency or column.currency)
        return entry._replace(amount=cells[column.position], terms=terms)
    if is_billed:
        is_clear = not is_price and not columns
    elif not columns:
        is_clear = True
    elif count > 1:
        is_clear = terms.column.field is Field.AMOUNT
    else:
        is_clear = size_of(cells[columns[0].position]) == size_of(entry.amount)
    if not is_clear:
        risk = Risk.GRAVE if is_billed or terms.column.field is not Field.AMOUNT else Risk.HIGH
        remarks.doubt(entry.line, risk, *PLAN_OR_CUOTA)
    return entry
