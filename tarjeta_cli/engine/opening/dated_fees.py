"""The dates of an opening's unpaid fees, which say when each starts to bear interest."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal

from tarjeta_cli.engine.account import Debt
from tarjeta_cli.engine.bill import HOMES
from tarjeta_cli.engine.opening.evidence import Evidence

_FEES = ("fee", "insurance", "membership", "returned_cheque")


class DatedFees:
    """Hands out the dates of `recent_fees`: that of an equal amount, or else the newest first."""

    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        by_day: defaultdict[dt.date, Decimal] = defaultdict(Decimal)
        for day, amount in evidence.opening.recent_fees or ():
            by_day[day] += amount
        self._waiting = sorted(by_day.items())

    def date(self, debts: Iterable[Debt]) -> list[Debt]:
        """The same debts, each fee among them cut by date."""
        dated = []
        for debt in debts:
            left = debt.amount
            if debt.concept in _FEES:
                for part in self._take(debt):
                    dated.append(part)
                    left -= part.amount
                if left and self._evidence.terms.profile.revolving.fees_free_days:
                    self._evidence.doubt("capital", "recent_fees")
            if left:
                dated.append(debt._replace(amount=left))
        return dated

    def left_over(self, most: Decimal) -> list[Debt]:
        """Fees of earlier statements, which the balance holds and no figure lists."""
        return list(self._take(Debt(*HOMES["fees"], most, self._evidence.terms.closing)))

    def _take(self, debt: Debt) -> Iterator[Debt]:
        left = debt.amount
        while left > 0 and self._waiting:
            equal = [fee for fee in self._waiting if fee[1] == left]
            self._waiting.remove(fee := (equal or self._waiting)[-1])
            day, amount = fee
            left -= (taken := min(left, amount))
            if amount > taken:
                self._waiting.append((day, amount - taken))
            yield debt._replace(amount=taken, since=day)
