"""Every key of a profile or card file. docs/profiles.md explains them."""

from decimal import Decimal
from typing import Any, Literal

from tarjeta_cli.profile.fields import (
    Channel,
    Count,
    Day,
    DayOfMonth,
    Divisor,
    Flag,
    Money,
    Month,
    Percent,
    Positive,
    Rate,
)
from tarjeta_cli.profile.section import Section

Currency = Literal["PEN", "USD", "NIO"]
Move = Literal["stay", "back", "forward"]
Conversion = Literal["monthly_factor", "daily_factor", "compound", "nominal_360", "nominal_365"]
CuotaPlan = Literal["cuotas", "cash_cuotas", "loan"]
Status = Literal["published", "observed", "assumed", "example"]


class Rates(Section):
    """Percent a year. A rate may name another, to be the same as it."""

    purchase: Rate | None = None
    cash: Rate | None = None
    cuotas: Rate | None = None
    cash_cuotas: Rate | None = None
    loan: Rate | None = None
    moratory: Rate | None = None


class Moves(Section):
    """Where a date goes when it falls on a day of each kind."""

    saturday: Move = "stay"
    sunday: Move = "stay"
    holiday: Move = "stay"


class CalendarRules(Section):
    due_days: dict[DayOfMonth, DayOfMonth] | None = None
    due_after_days: Count | None = None
    due_at_next_closing: Flag = False
    closing_moves: Moves
    due_moves: Moves
    extra_holidays: tuple[Day, ...] = ()
    yearly_holidays_from: tuple[Day, ...] = ()


class Revolving(Section):
    method: Literal["held_back", "posted", "projected"]
    conversion: Conversion
    compounding: Literal["unbroken", "restarted"] = "unbroken"
    rounding: Literal["each_stretch", "total"] = "each_stretch"
    cash: Literal["at_closing", "in_advance", "like_purchases"] = "at_closing"
    grace_covers_older_capital: Flag = True
    older_capital: Literal["all_billed", "carried_only"] = "all_billed"
    payment_counts_from: Literal["same_day", "next_day"] = "same_day"
    paid_balance_bears_interest: Flag = False
    refunds_lower_interest: Flag = True
    fees_free_days: Count | None = None
    full_payment_days_early: Count = 0
    full_payment_unit: Positive = Decimal("0.01")


class Cuotas(Section):
    periods: Literal["actual_days", "monthly"]
    count_first_day: Flag = False
    capitalize_beyond_days: Count | None = None
    late_start_days: Count = 0
    last_cuota: Literal["takes_the_rest", "level"] = "takes_the_rest"
    interest_free_rounding: Literal["half_up", "down"] = "half_up"
    most: Count = 120
    most_deferred_months: Count = 12
    default_plan: CuotaPlan = "cuotas"
    prepayment: Literal["shorter_term", "smaller_cuota"] = "shorter_term"


class Minimum(Section):
    method: Literal["share_of_capital", "share_of_financeable", "share_of_line"]
    divisor: Divisor
    floor: Money | None = None
    unit: Positive = Decimal("0.01")
    rounding: Literal["down", "half_up", "up"] = "down"
    over_line: Literal["none", "on_top", "before_share"] | None = None
    may_be_higher: Flag = False


class Price(Section):
    """A fixed amount plus a percentage, held between a floor and a cap."""

    amount: Money | None = None
    percent: Percent | None = None
    floor: Money | None = None
    cap: Money | None = None


class Flat(Section):
    """A fixed price that replaces the usual one under a threshold, in its own currency."""

    threshold: Money
    amount: Money
    currency: Currency


class CashFee(Price):
    plans: tuple[Literal["cash", "cash_cuotas", "loan"], ...] = ("cash", "cash_cuotas")
    free_channels: tuple[Channel, ...] = ()
    by_channel: dict[Channel, Price] | None = None
    small_amounts: Flat | None = None


class Fees(Section):
    cash: CashFee | None = None
    membership: Money | None = None
    membership_month: Month | None = None
    paper_statement: Money | None = None


class Insurance(Price):
    base: Literal["average_debt", "closing_debt"] = "average_debt"
    both_currencies: Flag = False
    counts_other_currency: Flag = False
    only_with_debt: Flag = True
    projected_on: Literal["average_debt", "opening_balance"] = "average_debt"


class Itf(Section):
    percent: Percent
    multiple: Positive
    in_debt: Flag = False


class LateInterest(Section):
    base: Literal["cuota_capital", "capital", "financeable", "everything"]
    conversion: Conversion
    rate: Literal["purchase", "cash", "cuotas", "loan", "moratory"]
    share_of_purchase_rate: Positive | None = None
    payment_day_counts: Flag = True
    posted_on_business_days: Flag = False


class Rung(Price):
    from_day: Count


class Penalty(Section):
    base: Literal["minimum", "balance"] = "minimum"
    ladder: tuple[Rung, ...]
    small_lines: Flat | None = None
    repeats: Flag = False
    until: Day | None = None


class Mora(Section):
    compensatory: LateInterest | None = None
    moratory: LateInterest | None = None
    penalty: Penalty | None = None


class PaymentOrder(Section):
    overdue_first: Flag
    steps: tuple[str, ...]
    dearest_first: Flag = False
    prepay_above_cuotas: Count = 0


class Events(Section):
    """How the issuer treats what its formulas seldom cover."""

    refund: Literal["lowers_capital", "as_payment", "outside_grace"] = "lowers_capital"
    reversal: Literal["lowers_charge", "as_payment", "at_closing"] = "lowers_charge"
    returned_payment: Literal["never_made", "new_debt"] = "never_made"
    refunded_plan: Literal["annulled", "runs_on"] = "annulled"
    cancelled_plan: Literal["interest_paid", "interest_billed", "next_cuota_stays"] = (
        "interest_paid"
    )
    moved_debt: Literal["counts_as_paid", "bears_interest"] = "counts_as_paid"


class Citation(Section):
    status: Status
    note: str = ""


class Profile(Section):
    """An issuer's rules, or a card that extends them."""

    extends: str | None = None
    title: str = ""
    known_as: tuple[str, ...] = ()
    alternative: str | None = None
    country: Literal["PE", "NI"]
    currency: Currency
    closing_day: DayOfMonth | None = None
    due_day: DayOfMonth | None = None
    credit_line: Money | None = None
    paper_statement: Flag = False
    card_opened: Day | None = None
    rates: Rates
    exchange_rates: dict[Day, Positive] | None = None
    calendar: CalendarRules
    revolving: Revolving
    cuotas: Cuotas
    minimum: Minimum
    fees: Fees
    fees_valid_until: Day | None = None
    insurance: Insurance | None = None
    itf: Itf | None = None
    value_maintenance: Flag = False
    mora: Mora
    payment_order: PaymentOrder
    events: Events = Events()
    projection: Literal["statements", "monthly", "cuotas"] = "statements"
    sources: dict[str, Citation] | None = None
    confirmed: tuple[str, ...] = ()
    columns: dict[str, str] | None = None
    opening: dict[str, Any] | list[dict[str, Any]] | None = None


def json_schema() -> dict[str, Any]:
    """For editors. No key is required, because any may come from the profile that is extended."""
    schema = Profile.model_json_schema()
    for section in (schema, *schema["$defs"].values()):
        if section["title"] != Rung.__name__:
            section.pop("required", None)
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
