"""What a check finds."""

import datetime as dt
from collections.abc import Mapping
from decimal import Decimal
from enum import Enum, auto
from types import MappingProxyType
from typing import NamedTuple

from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.causes import Cause, is_lead, name_of
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.figures import Name
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.needs import Need
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.model.working import Working

ERROR, REVIEW = "error", "review"


class Range(NamedTuple):
    """The values that a figure can have. With no `high`, nothing bounds it from above."""

    low: Decimal
    high: Decimal | None

    @classmethod
    def of(cls, *values: Decimal) -> "Range":
        return cls(min(values), max(values))

    @property
    def is_point(self) -> bool:
        return self.low == self.high

    def nearest(self, value: Decimal) -> Decimal:
        return max(self.low, value if self.high is None else min(value, self.high))

    def holds(self, value: Decimal, slack: Decimal = ZERO) -> bool:
        return abs(self.nearest(value) - value) <= slack

    def joined(self, other: "Range") -> "Range":
        high = None if self.high is None or other.high is None else max(self.high, other.high)
        return Range(min(self.low, other.low), high)

    def plus(self, other: "Range") -> "Range":
        high = None if self.high is None or other.high is None else self.high + other.high
        return Range(self.low + other.low, high)

    def shifted(self, amount: Decimal) -> "Range":
        return self.plus(Range(amount, amount))


class Code(Name):
    AMOUNT_DIFFERS = "amount_differs"
    SUM_MISMATCH = "sum_mismatch"
    DUPLICATE_CHARGE = "duplicate_charge"
    UNKNOWN_CHARGE = "unknown_charge"
    PAYMENT_MISSING = "payment_missing"
    ILLEGAL_PENALTY = "illegal_penalty"
    RATE_ABOVE_CAP = "rate_above_cap"
    FORBIDDEN_FEE = "forbidden_fee"
    MINIMUM_BELOW_LEGAL = "minimum_below_legal"


class Subject(Enum):
    """What a finding is about, which chooses its words."""

    FIGURE = auto()
    CUOTA = auto()
    ENDED_PLAN = auto()
    SUM = auto()
    SUM_OF_ROWS = auto()
    LINK = auto()
    DUPLICATE = auto()
    UNKNOWN = auto()
    MISSING = auto()
    NOT_BILLED = auto()
    OTHER_AMOUNT = auto()
    FORBIDDEN = auto()
    EARLY_MEMBERSHIP = auto()
    PENALTY = auto()
    DOUBTFUL_PENALTY = auto()
    LEAST_MINIMUM = auto()
    RATE_CAP = auto()
    NOMINAL_RATE_CAP = auto()


_CODES = {
    Subject.SUM: Code.SUM_MISMATCH,
    Subject.SUM_OF_ROWS: Code.SUM_MISMATCH,
    Subject.DUPLICATE: Code.DUPLICATE_CHARGE,
    Subject.UNKNOWN: Code.UNKNOWN_CHARGE,
    Subject.MISSING: Code.PAYMENT_MISSING,
    Subject.FORBIDDEN: Code.FORBIDDEN_FEE,
    Subject.EARLY_MEMBERSHIP: Code.FORBIDDEN_FEE,
    Subject.PENALTY: Code.ILLEGAL_PENALTY,
    Subject.DOUBTFUL_PENALTY: Code.ILLEGAL_PENALTY,
    Subject.LEAST_MINIMUM: Code.MINIMUM_BELOW_LEGAL,
    Subject.RATE_CAP: Code.RATE_ABOVE_CAP,
    Subject.NOMINAL_RATE_CAP: Code.RATE_ABOVE_CAP,
}


class Question(Enum):
    """What the holder can answer, to clear the bank or to confirm a difference."""

    TOTALS_FIT = "the statement's totals fit another value"
    LOOKS_MISTYPED = "it is a slip of the keys away from the right value"
    PARTS_MISTYPED = "the typed figures don't add up"
    LINK_MISTYPED = "two typed statements don't follow on"
    ROW_TWICE = "a row stands twice in what was typed"
    ROW_MISTYPED = "the two lists have a row that differs by a slip"
    UNTYPED_LINE = "the total exceeds the typed parts"
    RECORDS_SHORT = "the bank's total exceeds the holder's rows"
    EARLIER_DEBT = "the card may have had a debt before the holder's rows begin"
    CREDIT_PROMISED = "only the holder's rows have the credit"
    OTHER_CURRENCY = "the payment may have gone to the debt in the other currency"
    PAYMENT_RETURNED = "a debit of a payment's amount may be that payment, come back"
    FINAL_AMOUNT = "a tip, a fee or an exchange rate may have changed the amount"
    NOT_RECORDED = "the holder's rows may leave out charges of this sort"
    GIVEN_BACK = "a refund in the holder's rows may have undone the charge"
    MONTHLY_RATE = "the rate is so low that it may be a monthly one"
    RATE_MISTYPED = "the rate may be mistyped, or be the TCEA"
    PRICE_CHANGED = "a rate or a price may have changed from some day"
    CREDIT_PAID_OUT = "a credit balance may have been paid out, or moved"
    IN_TARIFF = "it may be a fee that the card file doesn't list"


class Finding(NamedTuple):
    """One fault. `cost` is what it adds to the debt, so it is negative in the user's favour.

    With a `range`, the right figure is somewhere in it, and `expected` is its nearer end.
    `to_confirm` has the profile keys that keep it from being an error, each with its status.
    One with a `question` is for the holder, since the bank may have printed something else.
    """

    subject: Subject
    severity: str
    closing_date: dt.date
    currency: str
    field: str
    expected: Decimal
    actual: Decimal
    cost: Decimal = ZERO
    range: Range | None = None
    causes: tuple[Cause, ...] = ()
    affects: tuple[str, ...] = ()
    row: Transaction | None = None
    cuota: CuotaRow | None = None
    all_interest: bool = False
    working: Working = ()
    to_confirm: Mapping[str, str] = MappingProxyType({})
    question: Question | None = None
    rule: str = ""
    has_bounded_effects: bool = False

    @property
    def may_cost_more(self) -> bool:
        """Whether its own figure, or one that its cause moved, is known only by a range."""
        return self.range is not None or self.has_bounded_effects

    @property
    def code(self) -> Code:
        return _CODES.get(self.subject, Code.AMOUNT_DIFFERS)

    @property
    def difference(self) -> Decimal:
        return self.actual - self.expected

    @property
    def cause(self) -> str:
        return name_of(self.causes[0]) if self.causes else "unknown"

    @property
    def is_explained(self) -> bool:
        return not all(map(is_lead, self.causes))

    @property
    def in_users_favour(self) -> bool:
        return self.cost < 0


class Unverified(NamedTuple):
    """One that `is_charge` is money that the bank asks for itself, so it could hide some.

    `about` names the row of the table of cuotas that its range is of.
    """

    closing_date: dt.date
    currency: str
    field: str
    need: Need
    actual: Decimal | None = None
    range: Range | None = None
    is_charge: bool = False
    about: str = ""


class Status(Name):
    MATCHES = "matches"
    DIFFERS = "differs"
    FOLLOWS = "follows"  # It is off only because another figure is.
    UNVERIFIED = "unverified"


class Assurance(Name):
    EXACT = "exact"
    BOUNDED = "bounded"
    OPEN = "open"


class Comparison(NamedTuple):
    """`about` tells the cuota rows of one statement apart."""

    field: str
    expected: Decimal | None
    actual: Decimal
    status: Status
    about: str = ""
    range: Range | None = None


class Checked(NamedTuple):
    """One closing in one currency. It is `lone` when only bounds are known of what came before.

    `could_hide` is the largest overcharge that its ranges leave room for, or None with no bound.
    `unused` are the holder's rows of charges that the statement's figures took the place of.
    """

    statement: Statement
    comparisons: tuple[Comparison, ...] = ()
    findings: tuple[Finding, ...] = ()
    unverified: tuple[Unverified, ...] = ()
    lone: bool = False
    could_hide: Decimal | None = ZERO
    movements: tuple[Transaction, ...] = ()
    unused: tuple[Transaction, ...] = ()

    @property
    def printed(self) -> bool:
        return bool(self.comparisons or self.findings or self.unverified)

    @property
    def assurance(self) -> Assurance:
        if self.could_hide is None:
            return Assurance.OPEN
        ranged = any(e.is_charge for e in self.unverified) or any(f.range for f in self.findings)
        return Assurance.BOUNDED if ranged else Assurance.EXACT


# A rule's value as a profile would write it. None switches it off.
RuleValue = str | bool | int | Decimal | None
# So many statements must bear a rule out before it counts as observed on a card.
ENOUGH_STATEMENTS = 3


class Learned(NamedTuple):
    """The `values` of a rule that the statements leave possible, and how many tested it."""

    key: str
    values: tuple[RuleValue, ...]
    statements: int
    currency: str = ""

    @property
    def is_inferred(self) -> bool:
        return len(self.values) == 1 and self.statements >= ENOUGH_STATEMENTS


class UnknownMethod(NamedTuple):
    """No method that we know fits most statements. `rate` is what their figures imply."""

    currency: str
    rate: Decimal | None


class Audit(NamedTuple):
    """Every statement in order. `failures` say why a closing could not be computed."""

    statements: tuple[Checked, ...]
    from_zero: bool = False
    failures: Mapping[dt.date, InputError] = MappingProxyType({})
    learned: tuple[Learned, ...] = ()
    unknown_method: UnknownMethod | None = None

    @property
    def assumes_zero(self) -> bool:
        """A first statement that was verified has shown that the card did start from zero."""
        first = self.statements[0] if self.statements else None
        is_shown = first and first.printed and not first.findings and not first.unverified
        return self.from_zero and not is_shown

    @property
    def findings(self) -> list[Finding]:
        return [finding for checked in self.statements for finding in checked.findings]

    @property
    def unverified(self) -> list[Unverified]:
        return [entry for checked in self.statements for entry in checked.unverified]

    @property
    def inferred(self) -> list[Learned]:
        return [rule for rule in self.learned if rule.is_inferred]

    def count(self, *statuses: Status) -> int:
        return sum(c.status in statuses for s in self.statements for c in s.comparisons)

    @property
    def compared(self) -> int:
        return self.count(Status.MATCHES, Status.DIFFERS, Status.FOLLOWS)

    @property
    def verdict(self) -> str:
        if self.findings:
            return "differs"
        bounded = any(entry.range and entry.range.high is not None for entry in self.unverified)
        return "matches" if self.compared or bounded else "unverified"

    @property
    def assurance(self) -> Assurance:
        levels = {checked.assurance for checked in self.statements if checked.printed}
        return next((a for a in reversed(Assurance) if a in levels), Assurance.OPEN)

    @property
    def could_hide(self) -> dict[str, Decimal | None]:
        """By currency: the largest overcharge that the ranges leave room for."""
        room: dict[str, Decimal | None] = {}
        for checked in self.statements:
            if checked.printed:
                so_far, more = room.get(checked.statement.currency, ZERO), checked.could_hide
                unbounded = so_far is None or more is None
                room[checked.statement.currency] = None if unbounded else so_far + more  # type: ignore[operator]
        return room

    @property
    def overcharge(self) -> dict[str, Decimal]:
        """By currency: what the errors against the user cost, each counted once."""
        costs = {checked.statement.currency: ZERO for checked in self.statements if checked.printed}
        for finding in self.findings:
            if finding.severity == ERROR and finding.cost > 0:
                costs[finding.currency] += finding.cost
        return costs
