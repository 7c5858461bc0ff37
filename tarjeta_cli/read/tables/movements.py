"""Entries with their cells read, and then what each is: its kind, its currency and its cuotas."""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.model.transaction import CLAIMS, CREDITS, USES, Kind, Topic, Transaction
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.parse.text import clean
from tarjeta_cli.read import wording
from tarjeta_cli.read.table import Reason, TableOptions
from tarjeta_cli.read.tables.amounts import PLAN_OR_CUOTA, Entry
from tarjeta_cli.read.tables.cells import Amount, is_blank, read_amounts, read_dates
from tarjeta_cli.read.tables.sheet import Remarks
from tarjeta_cli.read.tables.terms import DEFAULT_CHANNEL, OPPOSITE_SIDES, TWO_CURRENCIES, Terms
from tarjeta_cli.read.tables.words import LOCAL, sense_of, settling

_PURCHASE = (Kind.PURCHASE, Topic.NONE)
_USUALLY_COMPUTED = CLAIMS - {Kind.FEE}
_GUARDED_FORMULAS = ("'=", "'+", "'-", "'@", "'\t", "'\r", "'\n")

_PERHAPS_CUOTA = _(
    "{file}: a description that ends like “02/12” was read as a purchase ({lines}). "
    "If it is a billed cuota, write “CUOTA 02/12”."
)
_PERHAPS_COUNTED_TWICE = _(
    "{file}: a row of the type `charge` is added unchecked, yet is worded like something that "
    "is also computed ({lines}). To have it checked instead, empty its type."
)
TAKEN_FOR_PAYMENT = _(
    "{file}: a credit that doesn't say what it is was read as a payment ({lines}). "
    "If it is a shop's refund, give it the type `refund`."
)


class Description(NamedTuple):
    """`as_charge` is what the row is, if it has no type and is not a credit."""

    text: str
    as_charge: tuple[Kind, Topic] = _PURCHASE
    shows_credit: bool | None = None
    mentions_payment: bool = False
    may_be_credit: bool = False


class Movement(NamedTuple):
    """A row whose direction is still to be found."""

    line: int
    date: dt.date
    posted: dt.date | None
    description: Description
    amount: Amount
    currency: str
    terms: Terms


def read_movements(
    entries: Sequence[Entry], options: TableOptions, remarks: Remarks
) -> Iterator[Movement]:
    """Each distinct text is read once. A row is rejected for each of its bad cells."""

    def distinct(field: str) -> set[str]:
        return set(map(attrgetter(field), entries))

    postings = {text for text in distinct("posted") if not is_blank(text)}
    dates = read_dates(distinct("date") | postings, options, remarks)
    amounts = read_amounts(distinct("amount"), options.decimal)
    descriptions = {text: _description(text) for text in distinct("description")}
    for line, date_text, posted_text, description, amount_text, terms in entries:
        date, amount = dates[date_text], amounts[amount_text]
        posted = dates[posted_text] if posted_text in postings else None
        if isinstance(amount, Amount) and not amount.size:
            remarks.leave_out(line, Reason.ZERO)
        elif (
            isinstance(date, dt.date)
            and isinstance(amount, Amount)
            and not isinstance(posted, BadValueError)
            and not terms.errors
        ):
            try:
                currency = _currency(amount, terms, description, options.currency)
            except BadValueError as error:
                remarks.reject_value(line, error)
                continue
            yield Movement(line, date, posted, descriptions[description], amount, currency, terms)
        else:
            for value in (date, posted, amount, *terms.errors):
                if isinstance(value, BadValueError):
                    remarks.reject_value(line, value)


def _description(cell: str) -> Description:
    # Our own CSV puts an apostrophe before what a spreadsheet would run.
    text = clean(cell[1:] if cell.startswith(_GUARDED_FORMULAS) else cell).strip()
    if wording.is_shop(text):
        return Description(text)
    return Description(
        text,
        wording.classify(text, is_credit=False),
        wording.shows_credit(text),
        wording.mentions_payment(text),
        wording.may_be_credit(text),
    )


def _currency(amount: Amount, terms: Terms, description: str, card_currency: str) -> str:
    currency = terms.currency or amount.currency or terms.section.currency
    if currency is None:
        may_name_dollars = card_currency != "USD" and ("$" in description or "USD" in description)
        if may_name_dollars and re.search(rf"(?:USD|US\$) ?{amount.size}(?![0-9])", description):
            raise BadValueError(
                _("Only the description says that this amount is in dollars."),
                _("Write its currency beside the amount, as in US$ 20.00."),
            )
        return card_currency
    if currency == LOCAL:
        currency = card_currency if card_currency != "USD" else amount.currency or ""
        if not currency:
            raise BadValueError(
                _("The card is in dollars, so “moneda nacional” could be soles or córdobas."),
                settling(terms.column.name, _("PEN, NIO")),
            )
    if amount.currency not in (None, currency):
        raise BadValueError(*TWO_CURRENCIES)
    return currency


def transactions_of(
    movements: Sequence[Movement], sides: Sequence[bool], remarks: Remarks, *, from_bank: bool
) -> list[Transaction]:
    """`from_bank` says that the wording is a bank's, which always calls a payment one."""
    sided = list(zip(movements, sides, strict=True))
    shops = {row.description.text for row, is_credit in sided if not is_credit}
    # A column that is filled on purchases too is the day's rate, and converts no payment.
    has_daily_rates = any(row.terms.exchange_rate for row, is_credit in sided if not is_credit)
    transactions = []
    for row, is_credit in sided:
        line, date, posted, description, amount, currency, terms = row
        try:
            kind, topic, cuotas, number = _nature(row, is_credit, remarks)
        except BadValueError as error:
            remarks.reject_value(line, error)
            continue
        channel = terms.channel
        if isinstance(channel, BadValueError):
            if kind is Kind.CASH:
                remarks.reject_value(line, channel)
            channel = DEFAULT_CHANNEL
        exchange_rate = None
        if kind is Kind.PAYMENT:
            kind = terms.kind or _payment_or_refund(row, shops, remarks, from_bank)
            if not (has_daily_rates or kind is Kind.REFUND or _only_cost_that_rate(row)):
                exchange_rate = terms.exchange_rate
        size = -amount.size if is_credit and kind in CLAIMS else amount.size
        transactions.append(
            Transaction(
                *(date, kind, size, currency, description.text, cuotas, terms.tea, posted),
                *(channel, topic, number, remarks.name, line, exchange_rate),
            )
        )
    return transactions


def _only_cost_that_rate(row: Movement) -> bool:
    """Dollars that were bought to pay are for the debt in dollars, unless the row names another."""
    if not (row.terms.is_rate_a_note and row.currency == "USD"):
        return False
    return sense_of(row.description.text).currencies <= {"USD"}


def _nature(row: Movement, is_credit: bool, remarks: Remarks) -> tuple[Kind, Topic, int, int]:
    """With the count of cuotas, and the number of the one that is billed."""
    terms, description = row.terms, row.description
    kind, topic = _kind(row, is_credit, remarks)
    billed, cuotas = terms.billed, terms.cuotas
    if cuotas < 2 and kind is Kind.PURCHASE:
        if terms.is_of_cuotas and not terms.kind:
            raise BadValueError(*PLAN_OR_CUOTA)
        if "/" in description.text and not terms.kind and _may_be_cuota(description.text):
            remarks.mark(row.line, _PERHAPS_CUOTA)
        return Kind.PURCHASE, Topic.NONE, 0, 0
    if terms.kind is None and cuotas > 1:
        if billed and (kind in USES or (is_credit and not description.shows_credit)):
            kind = Kind.CUOTA
        elif not billed and kind is Kind.CUOTA and not wording.cuota_notation(description.text):
            raise BadValueError(*PLAN_OR_CUOTA)
    if kind is Kind.CUOTA:
        if not billed:
            billed, cuotas = wording.cuota_notation(description.text) or (0, cuotas)
        return kind, Topic.NONE, cuotas, billed
    is_plan = cuotas > 1 and (kind in USES or kind in (Kind.RESCHEDULE, Kind.TO_CUOTAS))
    if is_plan and billed:
        raise BadValueError(*PLAN_OR_CUOTA)
    if cuotas > 1 and terms.kind is Kind.PAYMENT:
        raise BadValueError(
            _("A payment has no cuotas."),
            _("Empty its `cuotas`, or give it the type `prepayment` if it shortens a plan."),
        )
    return kind, topic, cuotas if is_plan or kind is Kind.PREPAYMENT else 0, 0


def _kind(row: Movement, is_credit: bool, remarks: Remarks) -> tuple[Kind, Topic]:
    terms, description = row.terms, row.description
    typed = terms.kind
    if terms.is_cargo and terms.is_by_hand and not (typed or is_credit):
        typed = Kind.CHARGE if description.as_charge[0] in CLAIMS else None
    if typed is None:
        return _kind_by_wording(row, is_credit)
    if typed in CLAIMS:
        return typed, wording.topic_of(description.text)
    if is_credit and typed not in CREDITS:  # Money back, of a purchase or of a bank's charge.
        kind, topic = wording.classify(description.text, is_credit=True)
        return (kind, topic) if kind in CLAIMS or kind is Kind.TO_CUOTAS else (Kind.REFUND, topic)
    if typed in CREDITS and not is_credit:
        if description.as_charge[0] is not Kind.RETURNED_PAYMENT:
            raise BadValueError(*OPPOSITE_SIDES)
        return description.as_charge
    if typed is Kind.CHARGE and description.as_charge[0] in _USUALLY_COMPUTED:
        if terms.is_cargo and not terms.is_by_hand:
            return description.as_charge
        remarks.mark(row.line, _PERHAPS_COUNTED_TWICE)
    has_topic = typed in (Kind.CHARGE, Kind.REVERSAL)
    return typed, wording.topic_of(description.text) if has_topic else Topic.NONE


def _kind_by_wording(row: Movement, is_credit: bool) -> tuple[Kind, Topic]:
    """What the wording leaves as a plain purchase or payment, its title may tell."""
    description, titled = row.description, row.terms.titled.kind
    found = wording.classify(description.text, True) if is_credit else description.as_charge
    if titled is None or titled is Kind.CUOTA or (titled in CREDITS) != is_credit:
        return found
    if found == _PURCHASE or (found[0] is Kind.PAYMENT and not description.shows_credit):
        return titled, wording.topic_of(description.text) if titled in CLAIMS else Topic.NONE
    return found


def _may_be_cuota(text: str) -> bool:
    """Whether a description ends in something like `02/12`, which may as well be a date."""
    ending = re.search(r" ([0-9]{2}/[0-9]{2})$", text)
    notation = wording.cuota_notation(ending[1]) if ending else None
    return notation is not None and notation[0] > 0 and notation[1] > 1


def _payment_or_refund(row: Movement, shops: set[str], remarks: Remarks, from_bank: bool) -> Kind:
    """A credit in the name of a shop that also charged the card is that shop's refund."""
    description = row.description
    if description.shows_credit or not description.text:
        return Kind.PAYMENT
    if description.text in shops:
        return Kind.REFUND
    if description.mentions_payment or row.terms.titled.kind is Kind.PAYMENT:
        return Kind.PAYMENT
    if from_bank:
        return Kind.REFUND
    remarks.mark(row.line, TAKEN_FOR_PAYMENT)
    return Kind.PAYMENT
