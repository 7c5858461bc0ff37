"""What a new card folder is made from: each value, and where on a statement to find it."""

import datetime as dt
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, NamedTuple

from tarjeta_cli.engine.totals import terms_of
from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import SYMBOLS, ZERO, total
from tarjeta_cli.parse.amounts import split_amount
from tarjeta_cli.parse.values import BadValueError, parse_amount, parse_date, parse_rate
from tarjeta_cli.profile.fields import parse_money, whole_number
from tarjeta_cli.profile.schema import Profile

_MOST_DAYS_TO_PAY = 60


class Question(NamedTuple):
    """`key` is its place in the file, and `flag` the option that answers it."""

    key: str
    flag: str
    label: Text
    where: Text
    parse: Callable[[str], Any]


def _credit_line(text: str) -> Decimal | dict[str, Decimal]:
    amount, currency = parse_money(text), split_amount(text).currency
    return {currency: amount} if currency else amount


def _figure(key: str, label: Text, where: Text) -> Question:
    return Question(key, f"--{key.replace('_', '-')}", label, where, parse_amount)


RATES_ARE = _("In percent a year: under “Tasas” or “TEA”, or on your contract's hoja resumen.")
_SUMMARY = _("In the summary box, often called “Resumen” or “Cómo está compuesta tu deuda”.")
_CHARGES = _("In the summary box or among the movements. 0 if there is none.")

CLOSING_DAY = Question(
    "closing_day",
    "--closing-day",
    _("Closing day"),
    _("The day of the month in “Fecha de cierre”, “de corte” or “de facturación”, at the top."),
    whole_number(1, 31),
)
DUE_DAY = Question(
    "due_day",
    "--due-day",
    _("Due day"),
    _("The day of the month in “Último día de pago” or “Fecha límite de pago”, at the top."),
    whole_number(1, 31),
)
CREDIT_LINE = Question(
    "credit_line",
    "--credit-line",
    _("Credit line"),
    _("“Línea de crédito” or “Límite”, at the top. Write US$ before it if it is in dollars."),
    _credit_line,
)
PURCHASE_RATE = Question(
    "rates.purchase", "--purchase-rate", _("Rate for purchases"), RATES_ARE, parse_rate
)
CASH_RATE = Question("rates.cash", "--cash-rate", _("Rate for cash"), RATES_ARE, parse_rate)
CUOTAS_RATE = Question("rates.cuotas", "--cuotas-rate", _("Rate for cuotas"), RATES_ARE, parse_rate)
MORATORY_RATE = Question(
    "rates.moratory", "--moratory-rate", _("Moratory rate"), RATES_ARE, parse_rate
)
OF_THE_CARD = (CLOSING_DAY, DUE_DAY, CREDIT_LINE)
RATES = (PURCHASE_RATE, CASH_RATE, CUOTAS_RATE, MORATORY_RATE)

CLOSING_DATE = Question(
    "closing_date",
    "--closing-date",
    _("Closing date"),
    _("“Fecha de cierre”, “de corte” or “de facturación”, at the top, as in 20/08/2025."),
    parse_date,
)
DUE_DATE = Question(
    "due_date",
    "--due-date",
    _("Due date"),
    _("“Último día de pago” or “Fecha límite de pago”, beside it."),
    parse_date,
)
DATES = (CLOSING_DATE, DUE_DATE)

USUAL_FIGURES = (
    _figure("minimum_payment", _("Pago mínimo"), _("In large type, near the due date.")),
    _figure("full_payment", _("Pago del mes"), _("Beside it; also “Pago total” or “de contado”.")),
    _figure("previous_balance", _("Previous balance"), _("“Saldo anterior”, the first line.")),
    _figure("payments", _("Payments"), _SUMMARY),
    _figure("purchases", _("Purchases, without cuotas or cash"), _SUMMARY),
    _figure("interest", _("Interest, outside cuotas"), _CHARGES),
    _figure("insurance", _("Desgravamen"), _CHARGES),
)
# Asked, the likeliest first, only while the figures don't give the pago del mes.
OTHER_CHARGES = (
    _figure("cuotas", _("This month's cuotas"), _("The total of the table of cuotas, or 0.")),
    _figure("fees", _("Fees"), _CHARGES),
    _figure("cash", _("Cash, outside cuotas"), _CHARGES),
    _figure("moratory_interest", _("Moratory interest"), _CHARGES),
    _figure("penalty", _("Late penalty"), _CHARGES),
    _figure("value_maintenance", _("Mantenimiento de valor"), _CHARGES),
    _figure("itf", _("ITF"), _CHARGES),
)
REFUNDS = _figure("refunds", _("Refunds and reversals"), _CHARGES)
OVERDUE = _figure(
    "overdue", _("Overdue amount"), _("“Saldo vencido” or “en mora”. 0 if there is none.")
)
FIGURES = (*USUAL_FIGURES, *OTHER_CHARGES, REFUNDS, OVERDUE)


@dataclass
class TypedStatement:
    """The figures in one currency. Until that is `settled`, a symbol on an amount sets it."""

    currency: str
    settled: bool = False
    figures: dict[str, Decimal] = field(default_factory=dict)

    def add(self, key: str, text: str) -> None:
        amount, currency = parse_amount(text), split_amount(text).currency
        if currency and currency != self.currency and self.settled:
            raise BadValueError(
                _(
                    "This is in {other}, and the figures before it are in {symbol}.",
                    other=SYMBOLS[currency],
                    symbol=SYMBOLS[self.currency],
                ),
                _("Give the figures of one currency together."),
            )
        if currency:
            self.currency, self.settled = currency, True
        # Statements print credits with a minus sign or without one.
        self.figures[key] = abs(amount) if key in ("payments", REFUNDS.key) else amount

    def unexplained(self, profile: Profile) -> Decimal:
        """By how much the pago del mes exceeds the other figures. Zero if they give it."""
        figures = self.figures
        if "full_payment" not in figures:
            return ZERO
        signs = terms_of(Figure.FULL_PAYMENT, profile) | {Figure.REFUNDS: -1}
        others = total(sign * figures.get(name, ZERO) for name, sign in signs.items())
        sums = [others + figures.get("interest", ZERO)]
        if profile.revolving.method != "held_back":
            sums.append(others)  # Paying in full waives that interest, so the total omits it.
        printed = figures["full_payment"]
        for amount in sums:
            in_credit = amount < 0 and printed == 0
            if in_credit or 0 <= amount - printed < profile.revolving.full_payment_unit:
                return ZERO
        return min((printed - amount for amount in sums), key=abs)

    def missing_lines(self, profile: Profile) -> Iterator[Question]:
        """The next line that may be missing, for as long as the figures don't add up."""
        summed = terms_of(Figure.FULL_PAYMENT, profile)
        waiting = [question for question in OTHER_CHARGES if question.key in summed]
        if not profile.value_maintenance:
            waiting = [question for question in waiting if question.key != "value_maintenance"]
        waiting = [question for question in (*waiting, REFUNDS) if question.key not in self.figures]
        while waiting and (gap := self.unexplained(profile)):
            # A refund may hide a charge, so the charges are still asked after it.
            question = REFUNDS if gap < 0 and REFUNDS in waiting else waiting[0]
            waiting.remove(question)
            yield question

    @property
    def shows_mora(self) -> bool:
        figures = self.figures
        unpaid = figures.get("previous_balance", ZERO) > 0 and figures.get("payments") == 0
        return unpaid or bool(figures.get("moratory_interest") or figures.get("penalty"))


@dataclass
class Answers:
    """`profile` is as `extends` takes it. `values` has the card's and the dates, by their keys."""

    profile: str
    values: dict[str, Any]
    statements: list[TypedStatement]

    def require_dates_in_order(self) -> None:
        closing: dt.date | None = self.values.get(CLOSING_DATE.key)
        due: dt.date | None = self.values.get(DUE_DATE.key)
        if closing and due and not 0 < (due - closing).days <= _MOST_DAYS_TO_PAY:
            raise InputError.of(
                _("The due date must come after the closing, and within 60 days."),
                _("Check both dates."),
            )

    @property
    def typed(self) -> Mapping[str, Mapping[str, Decimal]]:
        """The figures of each currency that has any."""
        return {typed.currency: typed.figures for typed in self.statements if typed.figures}
