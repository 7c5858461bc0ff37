"""What a row means for the debt, where its wording or its neighbours say more than its kind."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal

from dateutil.relativedelta import relativedelta

from tarjeta_cli.engine.exchange import DOLLAR, exchange_rate, is_usual_rate
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.errors import MissingValueError
from tarjeta_cli.model.money import ZERO, cents
from tarjeta_cli.model.transaction import CLAIMS, CREDITS, USES, Kind, Topic, Transaction
from tarjeta_cli.parse.amounts import parse_amount
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.parse.text import fold
from tarjeta_cli.profile.schema import Profile
from tarjeta_cli.read.wording import classify

_INTEREST_FREE = (
    r"\bsin interes|\bs/ ?int|\bsin int\b|interest.free"
    r"|(?<![\d.,])0(?:[.,]0+)? ?%|tasa (?:0|cero)\b"
)
_NUMBER = r"(\d[\d,]*(?:\.\d+)?)"
_RATE = r"\b(?:t[./]? ?c\.?|tipo (?:de )?cambio|exchange rate)[ :=]*(\d+[.,]\d+)"
_SYMBOLS = {"USD": r"(?:us\$|usd|(?<!c)\$)", "PEN": r"(?:s/\.?|\bpen)", "NIO": r"(?:c\$|\bnio)"}
_WORDS = {"USD": r"(?:dolar(?:es)?|dollars?|usd)", "PEN": "soles", "NIO": "cordobas"}
# What a row with an older or a vaguer kind may be, if its wording says so.
_FINER = {
    Kind.LOAN: (Kind.DEBT_TRANSFER, Kind.RESCHEDULE),
    Kind.PURCHASE: (Kind.DEBT_TRANSFER, Kind.RESCHEDULE),
    Kind.CASH: (Kind.DEBT_TRANSFER,),
    Kind.PAYMENT: (Kind.TO_CUOTAS, Kind.PLAN_CANCELLATION),
    Kind.REFUND: (Kind.TO_CUOTAS,),
    Kind.PREPAYMENT: (Kind.PLAN_CANCELLATION,),
}


def own_rows(rows: Sequence[Transaction], profile: Profile) -> list[Transaction]:
    """The holder's rows, as the engine takes them."""
    plain, purchase = [], Kind.PURCHASE
    others: list[Transaction] = []
    for row in rows:
        if row.kind is purchase and not row.cuotas:
            plain.append(row)
        else:
            others += _by_currency_paid(_refined(row, profile), profile)
    return [*plain, *_in_their_cycles(_with_both_sides(_with_bounced_cheques(others)))]


def banks_rows(statement: ActualStatement, profile: Profile) -> ActualStatement:
    """The bank's rows already stand in their currency and their cycle, each with its other side."""
    table = statement.cuota_rows and tuple(
        row._replace(tea=ZERO) if row.tea is None and _is_interest_free(row.description) else row
        for row in statement.cuota_rows
    )
    rows = _with_bounced_cheques([_refined(row, profile) for row in statement.movements or ()])
    if not statement.proved or any(row.kind is Kind.RESCHEDULE for row in rows):
        rows = _with_both_sides(rows)
    listed = None if statement.movements is None else tuple(rows)
    return statement._replace(movements=listed, cuota_rows=table)


def _is_interest_free(description: str) -> bool:
    return bool(re.search(_INTEREST_FREE, fold(description)))


def _refined(row: Transaction, profile: Profile) -> Transaction:
    if row.kind in CLAIMS:
        return _reversed(row, profile) if row.amount < 0 else row
    if row.kind is Kind.REVERSAL:
        kind, topic = classify(row.description, True)
        if kind in CLAIMS - {Kind.CUOTA} and topic is not Topic.INTEREST_REVERSAL:
            return row._replace(reverses=row._replace(kind=kind, topic=topic).figure)
    if row.kind in _FINER and (row.cuotas or row.kind is not Kind.PURCHASE):
        kind, _topic = classify(row.description, row.kind in CREDITS)
        row = row._replace(kind=kind) if kind in _FINER[row.kind] else row
    if row.kind is Kind.RESCHEDULE and not row.cuotas:
        return row._replace(kind=Kind.PURCHASE)  # With no plan to lay out, it is only a debit.
    if row.cuotas and row.tea is None and _is_interest_free(row.description):
        return row._replace(tea=ZERO)
    return row


def _reversed(row: Transaction, profile: Profile) -> Transaction:
    """A charge that comes back is a credit, unless it is interest that was only waivable."""
    is_ordinary = row.kind is Kind.INTEREST and row.topic is Topic.NONE
    if row.topic is Topic.INTEREST_REVERSAL or row.kind is Kind.CUOTA:
        return row
    if is_ordinary and profile.revolving.method == "posted":
        return row._replace(topic=Topic.INTEREST_REVERSAL)
    return row._replace(kind=Kind.REVERSAL, amount=-row.amount, reverses=row.figure)


def _with_bounced_cheques(rows: Sequence[Transaction]) -> list[Transaction]:
    """Banks word the cheque that came back like the fee for it. Its amount tells them apart."""
    paid = {(row.amount, row.currency) for row in rows if row.kind is Kind.PAYMENT}
    return [
        row._replace(kind=Kind.RETURNED_PAYMENT, topic=Topic.NONE)
        if row.topic is Topic.RETURNED_CHEQUE
        and row.kind not in CREDITS
        and (row.amount, row.currency) in paid
        else row
        for row in rows
    ]


def _with_both_sides(rows: Sequence[Transaction]) -> list[Transaction]:
    """A move into cuotas is a credit and a plan, and a reprogramación is both in one row."""

    def counted(*kinds: Kind, in_cuotas: bool) -> Counter[tuple[Decimal, str]]:
        chosen = (row for row in rows if row.kind in kinds and (row.cuotas or not in_cuotas))
        return Counter((row.amount, row.currency) for row in chosen)

    credits, plans = counted(Kind.TO_CUOTAS, in_cuotas=False), counted(*USES, in_cuotas=True)
    rescheduled = counted(Kind.RESCHEDULE, in_cuotas=True)
    completed = []
    for row in rows:
        key = row.amount, row.currency
        if row.kind is Kind.TO_CUOTAS and rescheduled[key]:
            rescheduled[key] -= 1
        elif row.kind is Kind.TO_CUOTAS and row.cuotas:
            completed.append(row._replace(cuotas=0, tea=None))
            if not plans[key]:
                completed.append(row._replace(kind=Kind.PURCHASE))
        else:
            completed.append(row)
            is_plan = row.kind is Kind.PURCHASE and row.cuotas and not credits[key]
            if is_plan and classify(row.description, True)[0] is Kind.TO_CUOTAS:
                completed.append(row._replace(kind=Kind.TO_CUOTAS, cuotas=0, tea=None))
    return completed


def _in_their_cycles(rows: Sequence[Transaction]) -> Iterator[Transaction]:
    """An export may date every month's cuota on the day of the purchase."""
    of_plans = [row for row in rows if row.kind is Kind.CUOTA or (row.cuotas and row.kind in USES)]
    sharing = Counter((row.date, row.cuotas, row.description) for row in of_plans)
    for row in rows:
        is_later = row.kind is Kind.CUOTA and row.cuota_number > 1 and row.posted is None
        if is_later and sharing[row.date, row.cuotas, row.description] > 1:
            row = row._replace(posted=row.date + relativedelta(months=row.cuota_number - 1))
        yield row


def lacks_exchange_rate(row: Transaction, profile: Profile) -> bool:
    """Whether a payment names the other currency, and was left in its own for want of a rate."""
    other = profile.currency if row.currency == DOLLAR else DOLLAR
    is_plain = row.kind is Kind.PAYMENT and not row.exchange_rate and other != row.currency
    return is_plain and bool(re.search(rf"\b{_WORDS[other]}\b", fold(row.description)))


def _by_currency_paid(row: Transaction, profile: Profile) -> list[Transaction]:
    """A payment for the other currency's debt, or for both, as one row for each debt."""
    other = profile.currency if row.currency == DOLLAR else DOLLAR
    if row.kind is not Kind.PAYMENT or other == row.currency:
        return [row]
    text = fold(row.description)
    credited = _number(rf"{_SYMBOLS[other]} ?{_NUMBER}", text)
    names_debt = credited or re.search(rf"\b{_WORDS[other]}\b", text)
    # “Pago con dólares” says what it was paid with, and not which debt it paid.
    paid_with = re.search(rf"\b(?:con|desde|with|from) (?:{_WORDS[other]}|{_SYMBOLS[other]})", text)
    if not row.exchange_rate and (not names_debt or paid_with):
        return [row]
    rate = row.exchange_rate or _number(_RATE, text.replace(",", "."))
    if rate is None and credited:
        rate = row.amount / credited if other == DOLLAR else credited / row.amount
        rate = rate.quantize(Decimal("0.0001")) if is_usual_rate(rate, profile, row.date) else None
    if rate is None:
        with suppress(MissingValueError):
            rate = exchange_rate(profile, row.date)
    if not rate:
        return [row]
    per_unit = rate if other == DOLLAR else 1 / rate
    left = row.amount - cents(credited * per_unit) if credited else ZERO
    if not credited or left < -per_unit:
        credited, left = cents(row.amount / per_unit), ZERO
    converted = row._replace(amount=cents(credited), currency=other, exchange_rate=rate)
    # What is left within the rounding of the rate paid nothing else.
    is_both = left > row.amount / 5000 + Decimal("0.02")
    return [converted, row._replace(amount=left, exchange_rate=None)] if is_both else [converted]


def _number(pattern: str, text: str) -> Decimal | None:
    found = re.search(pattern, text)
    if found is None:
        return None
    if "," not in found[1]:
        return Decimal(found[1])
    try:
        return parse_amount(found[1])
    except BadValueError:
        return None
