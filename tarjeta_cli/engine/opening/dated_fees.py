"""The dates of an opening's unpaid fees, which say when each starts to bear interest."""

from bisect import insort
from collections.abc import Iterable, Iterator
from decimal import Decimal

from tarjeta_cli.engine.account import Debt
from tarjeta_cli.engine.bill import HOMES
from tarjeta_cli.engine.opening.evidence import Evidence

_FEES = ("fee", "insurance", "membership", "returned_cheque")


class DatedFees:
    """Hands out the dates of `recent_fees`: the oldest to overdue fees, the newest to others."""

    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        self._waiting = sorted(evidence.opening.recent_fees or ())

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
            day, amount = self._waiting.pop(0 if debt.due else -1)
            left -= (taken := min(left, amount))
            if amount > taken:
                insort(self._waiting, (day, amount - taken))
            yield debt._replace(amount=taken, since=day)
