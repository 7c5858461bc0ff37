"""Entries turned into transactions."""

from tarjeta_cli.i18n import _
from tarjeta_cli.model.transaction import CLAIMS, Kind, Transaction
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.read.tables.descriptions import PURCHASE, may_be_cuota
from tarjeta_cli.read.tables.entries import EntryReader
from tarjeta_cli.read.tables.kinds import Nature, nature_of
from tarjeta_cli.read.tables.records import TableOptions
from tarjeta_cli.read.tables.remarks import Remarks
from tarjeta_cli.read.tables.sides import credits_among
from tarjeta_cli.read.tables.terms import two_currencies_error
from tarjeta_cli.read.tables.values import Values, read_values

_PURCHASE = Nature(Kind.PURCHASE)
_USUALLY_COMPUTED = CLAIMS - {Kind.FEE}

_PERHAPS_CUOTA = _(
    "{file}: a description that ends like “02/12” was read as a purchase ({lines}). "
    "If it is a billed cuota, write “CUOTA 02/12”."
)
_PERHAPS_COUNTED_TWICE = _(
    "{file}: a row of the type `charge` is added unchecked, yet is worded like something that "
    "is also computed ({lines}). To have it checked instead, empty its type."
)
_TAKEN_FOR_PAYMENT = _(
    "{file}: a credit that doesn't say what it is was read as a payment ({lines}). "
    "If it is a shop's refund, give it the type `refund`."
)


def read_transactions(
    reader: EntryReader, options: TableOptions, remarks: Remarks, *, from_bank: bool = False
) -> tuple[Transaction, ...]:
    """`from_bank` says that the wording is a bank's, which always calls a payment one."""
    rows = list(read_values(reader, options, remarks))
    reader.entries.clear()
    sides = credits_among(rows, options.charges, remarks)
    charged = {row[3].text for row, is_credit in zip(rows, sides, strict=True) if not is_credit}
    builder = _Builder(options.currency, charged, remarks, from_bank)
    transactions = []
    for row, is_credit in zip(rows, sides, strict=True):
        try:
            transactions.append(builder.transaction(row, is_credit))
        except BadValueError as error:
            remarks.reject_value(row[0], error)
    return tuple(transactions)


class _Builder:
    def __init__(self, currency: str, charged: set[str], remarks: Remarks, from_bank: bool) -> None:
        self._currency = currency
        self._charged = charged
        self._remarks = remarks
        self._from_bank = from_bank

    def transaction(self, row: Values, is_credit: bool) -> Transaction:
        line, date, posted, description, amount, terms = row
        if amount.currency and terms.currency not in (None, amount.currency):
            raise two_currencies_error()
        if is_credit or terms.kind or terms.cuotas or description.as_charge != PURCHASE:
            kind, topic, cuotas, number = nature_of(terms, description, is_credit)
            if kind is Kind.CHARGE and description.as_charge[0] in _USUALLY_COMPUTED:
                self._remarks.mark(line, _PERHAPS_COUNTED_TWICE)
        else:
            kind, topic, cuotas, number = _PURCHASE
            if "/" in description.text and may_be_cuota(description.text):
                self._remarks.mark(line, _PERHAPS_CUOTA)
        if is_credit and kind is Kind.PAYMENT and terms.kind is None:
            kind = self._payment_or_refund(row)
        return Transaction(
            date,
            kind,
            -amount.size if is_credit and kind in CLAIMS else amount.size,
            amount.currency or terms.currency or terms.titled_currency or self._currency,
            description.text,
            cuotas,
            terms.tea,
            posted,
            terms.channel,
            topic,
            number,
            self._remarks.name,
            line,
        )

    def _payment_or_refund(self, row: Values) -> Kind:
        """A credit in the name of a shop that also charged the card is that shop's refund."""
        line, _date, _posted, description, _amount, _terms = row
        if description.shows_credit or not description.text:
            return Kind.PAYMENT
        if description.text in self._charged:
            return Kind.REFUND
        if description.mentions_payment:
            return Kind.PAYMENT
        if self._from_bank:
            return Kind.REFUND
        self._remarks.mark(line, _TAKEN_FOR_PAYMENT)
        return Kind.PAYMENT
