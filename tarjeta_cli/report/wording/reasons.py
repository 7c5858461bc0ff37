"""Why a correct charge arose, and what would have avoided it."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from enum import Enum, auto
from typing import NamedTuple

from tarjeta_cli.i18n import say
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Checked
from tarjeta_cli.model.money import ZERO, cents, total, with_symbol
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.working import Grace, NoGrace, Stretch
from tarjeta_cli.report.wording import names, values

INTEREST, IF_TOTAL = Figure.INTEREST, Figure.INTEREST_IF_TOTAL
_LATE_CHARGES = (Figure.MORATORY_INTEREST, Figure.PENALTY)
_CREDITED = (Figure.PAYMENTS, Figure.REFUNDS, Figure.REVERSALS, Figure.MOVED_TO_CUOTAS)


class Ground(Enum):
    NOT_PAID_IN_FULL = auto()
    OLDER_DEBT = auto()
    CASH = auto()
    MORA = auto()
    CUOTAS = auto()
    STILL_WAIVABLE = auto()


class Reason(NamedTuple):
    ground: Ground
    closing: dt.date
    currency: str
    amount: Decimal
    text: str


def reasons(statements: Sequence[Checked], country: str) -> Iterator[str]:
    """The latest charge of each ground, and how much the earlier ones add."""
    found: defaultdict[tuple[Ground, str], list[Reason]] = defaultdict(list)
    before: dict[str, Checked] = {}
    last = {checked.statement.currency: checked for checked in statements}
    for checked in statements:
        currency = checked.statement.currency
        # Beside a finding, a charge may follow from it and not from what the holder did.
        if checked.printed and not checked.findings:
            month = _Month(checked, before.get(currency), country)
            for reason in month.reasons(is_last=checked is last[currency]):
                found[reason.ground, currency].append(reason)
        before[currency] = checked
    several = len({checked.statement.closing_date for checked in statements}) > 1
    for *earlier, latest in found.values():
        text = f"{values.date(latest.closing)}: {latest.text}" if several else latest.text
        yield f"{text} {_earlier(earlier)}" if earlier else text


def _earlier(earlier: Sequence[Reason]) -> str:
    amount = with_symbol(total(reason.amount for reason in earlier), earlier[0].currency)
    if len(earlier) == 1:
        return say("One earlier statement billed {amount} for the same reason.", amount=amount)
    return say(
        "{count} earlier statements billed {amount} for the same reason.",
        amount=amount,
        count=len(earlier),
    )


def shortfall(step: NoGrace, currency: str, country: str) -> str:
    """How the last statement was not paid in full, as the start of a sentence."""
    facts = {
        "total": names.figure(Figure.FULL_PAYMENT, country),
        "day": values.day_and_month(step.deadline),
        "gap": with_symbol(step.full - step.paid, currency),
    }
    if step.paid <= 0:
        return say("Nothing was paid by {day}", **facts)
    return say("You paid {gap} less than the {total}", **facts)


class _Month:
    def __init__(self, checked: Checked, before: Checked | None, country: str) -> None:
        self.checked, self.statement, self.country = checked, checked.statement, country
        self.figures = checked.statement.figures
        self.before: Statement | None = None
        if before and (self.statement.period_start - before.statement.closing_date).days == 1:
            self.before = before.statement

    def reasons(self, *, is_last: bool) -> Iterator[Reason]:
        if self._is_right(INTEREST) and self._is_right(IF_TOTAL):
            yield from self._of_interest()
        else:
            yield from self._of_bounded_interest()
        yield from self._of_mora()
        if (amount := self.figures[Figure.CUOTA_INTEREST]) and all(
            map(self._is_right, (Figure.CUOTAS, Figure.CUOTA_INTEREST))
        ):
            text = say(
                "The cuotas hold {amount} of interest. Paying a plan off early saves the interest "
                "of the cuotas that are left.",
                amount=self._money(amount),
            )
            yield self._reason(Ground.CUOTAS, amount, text)
        if is_last:
            yield from self._of_waivable()

    def _is_right(self, figure: Figure) -> bool:
        is_ours = self.statement.own[figure] == self.figures[figure]
        return is_ours and figure not in self.statement.doubts

    def _money(self, amount: Decimal) -> str:
        return with_symbol(amount, self.statement.currency)

    def _reason(self, ground: Ground, amount: Decimal, text: str) -> Reason:
        return Reason(ground, self.statement.closing_date, self.statement.currency, amount, text)

    def _on_cash(self) -> Decimal:
        """Of the interest that paying in full doesn't take off."""
        working = self.statement.working
        waivable = "deferred" if self.figures[INTEREST] != self.figures[IF_TOTAL] else ""
        steps = working.get(IF_TOTAL) or working.get(INTEREST, ())
        stretches = (s for s in steps if isinstance(s, Stretch) and s.plan == "cash")
        return cents(total(s.amount for s in stretches if s.part not in ("overdue", waivable)))

    def _of_interest(self) -> Iterator[Reason]:
        firm = self.figures[IF_TOTAL] - self.statement.interest_split["overdue"]
        cash = min(self._on_cash(), firm)
        rest = firm - cash
        for step in self.statement.working.get(INTEREST, ()):
            if isinstance(step, NoGrace) and rest > 0:
                yield self._reason(Ground.NOT_PAID_IN_FULL, rest, self._without_grace(step, rest))
            elif isinstance(step, Grace) and rest > 0 and not cash:
                text = say(
                    "You paid in full, but the debt left from before bore {amount} of interest "
                    "until that day. Paying in full again ends it.",
                    amount=self._money(rest),
                )
                yield self._reason(Ground.OLDER_DEBT, rest, text)
        if cash > 0:
            text = say(
                "Cash bears interest from the day it is taken, and that came to {amount}. The "
                "sooner it is paid back, the less it costs.",
                amount=self._money(cash),
            )
            yield self._reason(Ground.CASH, cash, text)

    def _without_grace(self, step: NoGrace, amount: Decimal) -> str:
        day = values.day_and_month(step.deadline)
        cause = shortfall(step, self.statement.currency, self.country)
        if self.figures[Figure.PAYMENTS] >= step.full:
            name = names.figure(Figure.FULL_PAYMENT, self.country)
            cause = say("The {total} was not complete until after {day}", total=name, day=day)
        facts = {"cause": cause, "amount": self._money(amount), "day": day}
        # Some banks charge a debt carried from before until the day that it is paid.
        if self.before and not self.before.figures[IF_TOTAL]:
            return say(
                "{cause}, so the month's purchases bore {amount} of interest. Paying {full} by "
                "{day} would have avoided it.",
                full=self._money(step.full),
                **facts,
            )
        return say(
            "{cause}, so the balance bore {amount} of interest. Paying {full} by {day} would have "
            "lowered or avoided it.",
            full=self._money(step.full),
            **facts,
        )

    def _of_bounded_interest(self) -> Iterator[Reason]:
        """The amount is not verified, but the statement's own figures show why there is some."""
        figures, printed = self.figures, {c.field for c in self.checked.comparisons}
        previous = figures[Figure.PREVIOUS_BALANCE] + figures[Figure.INTEREST_ADJUSTMENT]
        left = previous - total(figures[figure] for figure in _CREDITED)
        knows_payments = Figure.PAYMENTS in printed or bool(self.checked.movements)
        is_dependable = knows_payments and Figure.FULL_PAYMENT not in self.statement.doubts
        # A remainder below the interest may be only what paying in full takes off.
        if is_dependable and INTEREST in printed and ZERO < figures[IF_TOTAL] < left:
            text = say(
                "{left} of the previous balance was left unpaid, so it bore interest. Paying the "
                "whole {total} in time stops that.",
                left=self._money(left),
                total=names.figure(Figure.FULL_PAYMENT, self.country),
            )
            yield self._reason(Ground.NOT_PAID_IN_FULL, figures[IF_TOTAL], text)

    def _of_mora(self) -> Iterator[Reason]:
        late = {figure: self.figures[figure] for figure in _LATE_CHARGES}
        late[INTEREST] = self.statement.interest_split["overdue"]
        amount = total(charge for figure, charge in late.items() if self._is_right(figure))
        if amount <= 0:
            return
        cost = self._money(amount)
        if amount < total(late.values()):
            cost = say("at least {amount}", amount=cost)
        text = say(
            "The pago mínimo was not paid in time, and being late cost {amount}.", amount=cost
        )
        if self.before and not self.before.figures[Figure.OVERDUE]:
            text += " " + say(
                "Paying {minimum} by {day} would have avoided it.",
                minimum=self._money(self.before.figures[Figure.MINIMUM_PAYMENT]),
                day=values.day_and_month(self.before.due_date),
            )
        yield self._reason(Ground.MORA, amount, text)

    def _of_waivable(self) -> Iterator[Reason]:
        waivable = self.figures[INTEREST] - self.figures[IF_TOTAL]
        is_printed = {INTEREST, IF_TOTAL} <= {c.field for c in self.checked.comparisons}
        is_known = is_printed or (self._is_right(INTEREST) and self._is_right(IF_TOTAL))
        if waivable > 0 and is_known:
            text = say(
                "{amount} of the interest is not owed if you pay {full} by {day}.",
                amount=self._money(waivable),
                full=self._money(self.figures[Figure.FULL_PAYMENT]),
                day=values.day_and_month(self.statement.full_payment_deadline),
            )
            yield self._reason(Ground.STILL_WAIVABLE, waivable, text)
