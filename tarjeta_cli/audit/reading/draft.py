"""One month as it is being read, and what was noticed on the way."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.audit.candidates import Settings
from tarjeta_cli.audit.month import Month, Run
from tarjeta_cli.audit.records import Departure
from tarjeta_cli.engine.account import Account
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Question, Subject
from tarjeta_cli.model.money import CENT, ZERO, total
from tarjeta_cli.model.needs import Need
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.model.working import Grace

FULL, MINIMUM = Figure.FULL_PAYMENT, Figure.MINIMUM_PAYMENT
# The most that a cycle's interest can be of the balance that bore it.
MOST_INTEREST = Decimal("0.15")


class Mismatch(NamedTuple):
    """A printed figure that the rest of the files put at `expected`."""

    figure: Figure
    expected: Decimal
    subject: Subject
    question: Question | None


class Draft:
    """`run` is always that of `month`, from `start` and under `method`.

    `given` figures are starting points, and `implied` ones were worked out from the totals.
    `unsettled` ones can't be judged, for want of what they need.
    """

    # What the months before it tell, which the walk fills in.
    cash_is_known: bool
    has_whole_past: bool
    unknown_plans: bool
    unexplained_before: Decimal  # Of the last totals: nothing says what it bears.

    def __init__(self, month: Month, start: Account, method: Settings, tolerance: Decimal) -> None:
        self.start, self.method, self.tolerance = start, method, tolerance
        self.month = month
        self.given: set[Figure] = set()
        self.implied: set[Figure] = set()
        self.unsettled: dict[Figure, Need] = {}
        self.mismatches: list[Mismatch] = []
        self.departures: list[Departure] = []
        self.put_back: list[Transaction] = []  # The holder's rows that a typed list left out.
        self.pending: list[Transaction] = []
        self.unpriced_fees: list[Transaction] = []
        self.run = self.attempt(month)

    def attempt(self, month: Month) -> Run:
        return month.run(self.start, self.method)

    def take(self, month: Month, run: Run | None = None) -> None:
        self.month, self.run = month, run or self.attempt(month)

    def take_first(self, months: Iterable[Month]) -> Month | None:
        """Go on from the first of these in which both totals hold, or else the pago del mes."""
        second_best = None
        for month in months:
            run = self.attempt(month)
            if self.total_holds(run) and self.minimum_holds(run):
                second_best = month
                break
            if second_best is None and FULL in month.billed and self.total_holds(run):
                second_best = month
        if second_best:
            self.take(second_best)
        return second_best

    @property
    def opening(self) -> Account:
        """What `run` began with: the likeliest past, and the plans that its table shows."""
        month = self.month
        start = month.pasts[0] if month.pasts else self.start
        return start if month.plans is None else start._replace(plans=month.plans)

    @property
    def is_typed(self) -> bool:
        actual = self.month.actual
        return actual is not None and not actual.proved

    @property
    def spare(self) -> Decimal:
        """What was paid or refunded beyond the previous balance, and so may have gone to plans."""
        figures = self.run.statement.figures
        returned = total(row.amount for row in self.month.rows if row.kind is Kind.RETURNED_PAYMENT)
        credits = figures[Figure.PAYMENTS] + returned + figures[Figure.REFUNDS]
        return credits - figures[Figure.PREVIOUS_BALANCE]

    @property
    def may_hold_an_adjustment(self) -> bool:
        """Whether the interest that its total implies may be net of the last statement's.

        Posted interest is reversed on paying in full, and projected interest changed on not.
        """
        month = self.month
        is_told = Figure.INTEREST_ADJUSTMENT in month.billed or Figure.BALANCE in month.printed
        if is_told or not month.is_lone or Figure.INTEREST_IF_TOTAL not in self.implied:
            return False
        if month.rules(self.method).profile.revolving.method == "projected":
            steps = self.run.statement.working.get(Figure.INTEREST, ())
            return self.spare < 0 or not any(isinstance(step, Grace) for step in steps)
        return -self.spare <= self.run.statement.figures[Figure.PREVIOUS_BALANCE] * MOST_INTEREST

    @property
    def may_lack_plans(self) -> bool:
        """Also where it bills more cuotas than ours, and no table says of what."""
        has_table = bool(self.month.actual and self.month.actual.cuota_rows)
        return self.unknown_plans or (not has_table and self.run.gap(Figure.CUOTAS) > 1)

    @property
    def hides_a_credit(self) -> bool:
        """Whether it prints 0.00 to pay for a credit, which may be of any size."""
        return self.month.billed.get(FULL) == 0 and self.run.statement.figures[FULL] < 0

    @property
    def shows_the_divisor(self) -> bool:
        """A minimum at its floor says nothing of it, and neither does one with no capital."""
        is_share = bool(self.run.keys(Figure.MINIMUM_CAPITAL)) and not self.run.is_at_floor
        return is_share and MINIMUM in self.month.billed and self.minimum_holds()

    def unseen_debt(self, method: Settings) -> Decimal:
        """What may bear interest in this month, though no statement shows it."""
        month, start, unseen = self.month, self.start, self.unexplained_before
        profile = month.rules(method).profile
        # A plan that is paid off may be billed its last days.
        if self.unknown_plans and FULL in self.unsettled:
            unseen += max(self.spare, ZERO)
        elif month.undated:
            unseen += month.printed.get(Figure.PAID_AHEAD, ZERO)
        if self.unknown_plans or not self.cash_is_known:
            unseen += profile.revolving.full_payment_unit - CENT  # Cents that were cut off.
        if profile.revolving.method == "projected":
            unseen += max(self.run.gap(MINIMUM), ZERO)  # A higher minimum is billed ahead too.
        if 0 < start.previous_balance < profile.minimum.unit:
            unseen += start.previous_balance  # No minimum ever asked for it.
        return unseen

    def total_holds(self, run: Run | None = None) -> bool:
        return abs((run or self.run).gap(FULL)) <= self.tolerance

    def billed_total_holds(self) -> bool:
        """A total that the bank didn't give holds too, and shows nothing."""
        return FULL in self.month.billed and self.total_holds()

    def minimum_holds(self, run: Run | None = None) -> bool:
        """Cash and purchases are rounded apart, so not knowing their split can cost a cent."""
        slack = max(self.tolerance, ZERO if self.cash_is_known else CENT)
        run = run or self.run
        return all(abs(run.gap(figure)) <= slack for figure in (MINIMUM, Figure.MINIMUM_CAPITAL))

    def mismatch(
        self, figure: Figure, expected: Decimal, subject: Subject, question: Question
    ) -> None:
        """Nothing in the bank's own file can have been mistyped."""
        self.mismatches.append(
            Mismatch(figure, expected, subject, question if self.is_typed else None)
        )

    def unprinted(self, figures: Sequence[Figure]) -> list[Figure]:
        return [figure for figure in figures if figure not in self.month.printed]
