"""A card's contract, and the conventions by which its bank works out a bill."""

import datetime as dt
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from typing import Literal

import holidays
from dateutil.relativedelta import relativedelta

ZERO, CENT = Decimal("0.00"), Decimal("0.01")
DAY = dt.timedelta(days=1)
PER_DOLLAR = {"USD": Decimal(1), "PEN": Decimal("3.70"), "NIO": Decimal("36.6243")}
_NICARAGUAN_HOLIDAYS = holidays.country_holidays("NI")

Issuer = Literal["peru", "cencosud", "nicaragua"]
Excess = Literal["not_asked", "on_top", "then_a_share_of_the_rest"]
# Ways of counting that are none of the auditor's candidates.
Quirk = Literal["year_of_365", "use_counts_from_next_day", "rate_by_cycle"]
Conversion = Literal["monthly_factor", "daily_factor", "compound", "nominal_360", "nominal_365"]


def cents(amount: Decimal) -> Decimal:
    return amount.quantize(CENT, ROUND_HALF_UP)


def days_from(first: dt.date, last: dt.date) -> list[dt.date]:
    return [first + DAY * passed for passed in range((last - first).days + 1)]


@cache
def growth(conversion: Conversion, percent: Decimal, days: int) -> Decimal:
    """The interest on 1 for some days, at a percentage a year."""
    rate = percent / 100
    match conversion:
        case "monthly_factor":
            return days * growth("compound", percent, 30) / 30
        case "daily_factor":
            return days * growth("compound", percent, 1)
        case "compound":
            return (1 + rate) ** (Decimal(days) / 360) - 1
        case "nominal_360":
            return days * rate / 360
        case "nominal_365":
            return days * rate / 365


@dataclass(frozen=True)
class Method:
    """The conventions, named as a profile names them. The defaults are Cencosud's."""

    interest: Literal["held_back", "posted", "projected"] = "held_back"
    conversion: Conversion = "monthly_factor"
    compounding: Literal["unbroken", "restarted"] = "restarted"
    rounding: Literal["each_stretch", "total"] = "each_stretch"
    payment_counts_from: Literal["same_day", "next_day"] = "same_day"
    grace_covers_older_capital: bool = True
    cash: Literal["at_closing", "in_advance", "like_purchases"] = "in_advance"
    divisor: int = 36
    cuota_periods: Literal["monthly", "actual_days"] = "actual_days"
    count_first_day: bool = True
    late_start_days: int = 3
    quirk: Quirk | None = None


@dataclass(frozen=True)
class Customs:
    """The bank's way with each event that has more than one lawful treatment."""

    prints_credit_as_zero: bool
    reversed_interest_is_an_adjustment: bool
    dispute_drops_its_interest: bool
    returned_payment_never_counted: bool
    cancelling_bills_interest_to_the_day: bool
    refund_annuls_the_plan: bool
    rescheduling_waives_interest: bool
    truncates_interest_free_cuotas: bool
    excess: Excess


@dataclass(frozen=True)
class Tariff:
    cash_fee_percent: Decimal
    insurance_amount: Decimal = ZERO
    insurance_percent: Decimal = ZERO
    insurance_cap: Decimal | None = None
    membership: Decimal = ZERO


@dataclass(frozen=True)
class Rates:
    purchase: Decimal
    cash: Decimal
    cuotas: Decimal
    moratory: Decimal


@dataclass(frozen=True)
class Card:
    issuer: Issuer
    method: Method
    customs: Customs
    tariff: Tariff
    rates: dict[str, Rates]  # By currency, the card's own first.
    credit_line: Decimal
    first_month: dt.date
    closing_day: int
    due_day: int | None  # None where the due date is the next closing.

    @property
    def currency(self) -> str:
        return next(iter(self.rates))

    def closing(self, month: int) -> dt.date:
        """The closing date of a statement. The card's first is month 0."""
        day = self.first_month + relativedelta(months=month, day=self.closing_day)
        if self.issuer == "nicaragua":
            while day.weekday() >= 5 or day in _NICARAGUAN_HOLIDAYS:
                day += DAY
        return day

    def due(self, month: int) -> dt.date:
        if self.due_day is None:
            return self.closing(month + 1)
        return self.first_month + relativedelta(months=month + 1, day=self.due_day)
