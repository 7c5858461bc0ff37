"""The revolving capital that bears interest in a cycle, and on which days."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from tarjeta_cli.engine.account import Span
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.interest.conventions import Conventions
from tarjeta_cli.engine.ledger import Item, Ledger
from tarjeta_cli.engine.stretches import Change, history, layers, spans
from tarjeta_cli.engine.terms import Terms

_INTEREST_BEARING_FEES = ("fee", "membership", "returned_cheque", "insurance", "penalty")


class Capital:
    """`keys` gathers the rules that made a difference to the days, as they are met."""

    def __init__(self, ledger: Ledger, conventions: Conventions, terms: Terms) -> None:
        self._ledger, self._conventions, self._terms = ledger, conventions, terms
        self.keys: set[str] = set()

    def lots(self, plans: Sequence[str]) -> list[Item]:
        return [lot for lot in self._ledger.lots if lot.plan in plans]

    def new(self, plans: Sequence[str], last: dt.date | None = None) -> Iterator[Span]:
        """Each operation of the cycle on its own, from its day."""
        last = last or self._terms.closing
        for lot in self.lots(plans):
            if not lot.paid:
                if lot.amount:
                    yield Span(lot.plan, lot.amount, lot.since, last, lot.tea)
            elif lot.amount or len(lot.paid) > 1 or self._conventions.payment_day_counts():
                yield from self._cut(lot.plan, self._history(lot, lot.since), last, lot.tea)
            else:  # Paid off at once: so common that it is spared the general way.
                [(day, amount)] = lot.paid
                self.keys.add("revolving.payment_counts_from")
                if day > lot.since:
                    yield Span(lot.plan, amount, lot.since, day - DAY, lot.tea)

    def old(
        self,
        plans: Sequence[str],
        first: dt.date,
        last: dt.date,
        *,
        unless_due_from: dt.date = dt.date.max,
        exempt: Sequence[tuple[str, Decimal]] = (),
    ) -> Iterator[Span]:
        """The capital of earlier cycles, pooled by plan and rate. What is `exempt` is paid last."""
        pools: defaultdict[tuple[str, Decimal | None], list[Change]] = defaultdict(list)
        for item in self._ledger.items:
            if item.is_revolving_capital:
                if item.plan in plans and (not item.due or item.due < unless_due_from):
                    pools[item.plan, item.tea] += self._history(item, first)
            elif "purchase" in plans and item.concept in _INTEREST_BEARING_FEES:
                self.keys.add("revolving.fees_free_days")
                if (free_days := self._conventions.fees_free_days()) is not None:
                    bearing_from = max(first, item.since + DAY * free_days)
                    pools["purchase", None] += self._history(item, bearing_from)
        for plan, amount in exempt:
            pools[plan, None].append((first, -amount))
        for (plan, tea), changes in pools.items():
            yield from self._cut(plan, changes, last, tea)

    def _cut(
        self, plan: str, changes: Sequence[Change], last: dt.date, tea: Decimal | None
    ) -> Iterator[Span]:
        unbroken = len(changes) > 1 and self._conventions.compounds_unbroken()
        return (layers if unbroken else spans)(plan, changes, last, tea)

    def _history(self, item: Item, first: dt.date) -> list[Change]:
        if not item.paid:
            return [(first, item.amount)]
        self.keys.add("revolving.payment_counts_from")
        if self._terms.profile.revolving.conversion == "compound":
            self.keys.add("revolving.compounding")
        return history(item, first, payment_day_counts=self._conventions.payment_day_counts())
