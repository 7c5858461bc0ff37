"""A computed cycle that comes to agree with the bank's, one fault at a time."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from tarjeta_cli.audit.conventions import regrouped
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.engine.account import Account
from tarjeta_cli.engine.cycle import Cycle
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.statement import TOTALS, Statement

# Banks define these in their own ways, so they can confirm but not accuse.
INFORMATIVE = ("refunds", "paid_ahead", "capitalized_interest", "revolving_capital", "balance")
Moves = Mapping[str, Decimal]


class Recomputation:
    """`expected` is the statement with no fault in it, and `statement` has those found so far.

    `original` and `ours` are their figures, grouped as the bank groups them.
    `rivals` are other cycles that give the same printed figures.
    """

    def __init__(self, trial: Trial, cycle: Cycle, printed: Mapping[str, Decimal]) -> None:
        self.trial, self.cycle, self.printed = trial, cycle, printed
        self.expected = self.statement
        self._first = trial, cycle
        self._given: dict[str, Decimal] = {}
        self.original = self.ours = regrouped(self.expected.figures, printed)
        self.rivals: list[Trial] = []
        self._earlier: list[Mapping[str, Decimal]] = []

    @property
    def statement(self) -> Statement:
        return self.cycle.statements[self.trial.terms.currency]

    def gap(self, field: str) -> Decimal:
        """How much more the bank printed than what is known so far gives."""
        return self.printed[field] - self.ours[field]

    def allows(self, field: str, tolerance: Decimal) -> bool:
        """A figure may follow a wrong part or ignore it. Neither is a second fault."""
        return abs(self.gap(field)) <= tolerance or any(
            abs(self.printed[field] - figures[field]) <= tolerance for figures in self._earlier
        )

    def doubt_about_gap(self, field: str) -> Doubt | None:
        """What may account for a difference, beyond the doubts that the engine follows."""
        account = self.trial.account
        if field == "total_debt" and "plans" in account.doubts:
            return account.doubts["plans"]
        if (cents := account.doubts.get("cents")) is None:
            return None
        within = self.trial.terms.profile.revolving.full_payment_unit
        if "within" in cents.operands:  # It is a doubt about the interest, if any is due.
            within = cents.operands["within"] * bool(self.original["interest"])
        return cents if self.allows(field, within) else None

    def allow_shift(self, amount: Decimal) -> None:
        """The totals may also be off by just what a part is, whatever the method would give."""
        self._earlier.append({**self.ours, **{name: self.ours[name] + amount for name in TOTALS}})

    def go_on(self, trial: Trial) -> Moves:
        """Continue from a changed cycle. Returns how far each figure moved."""
        before = self.statement.figures
        self._earlier.append(self.ours)
        self.trial, self.cycle = trial, trial.run()
        after = self.statement.figures
        self.ours = regrouped(after, self.printed)
        return {field: after[field] - before[field] for field in before}

    def take_unverified(self, field: str, trial: Trial) -> None:
        """Go on from a figure that can't be checked. It is no fault, so it stands in any case."""
        self.go_on(trial)
        self._given[field] = self.statement.figures[field]

    def faultless(self) -> Iterator[Account]:
        """What the cycle leaves with no fault: with the unverified figures, and without."""
        trial, cycle = self._first
        if given := self._with_unverified():
            yield given.run().accounts[trial.terms.currency]
        yield cycle.accounts[trial.terms.currency]

    def _with_unverified(self) -> Trial | None:
        parts = {field: amount for field, amount in self._given.items() if field not in TOTALS}
        return self._first[0].adopting(parts) if parts else None

    def due(self, unverified: Mapping[str, Doubt]) -> Statement:
        """What should have been billed. A cuota of an unknown plan is due all the same."""
        expected, given = self.expected, self._with_unverified()
        if given is None or "cuotas" not in self._given or "cuotas" not in unverified:
            return expected
        doubts = dict.fromkeys(("cuotas", "cuota_interest", *TOTALS), unverified["cuotas"])
        statement = given.statement()
        figures = {**statement.figures, "cuota_interest": expected.figures["cuota_interest"]}
        return statement._replace(figures=figures, doubts={**expected.doubts, **doubts})

    def affected(self, moved: Moves, field: str) -> tuple[str, ...]:
        """The printed figures that a fault in `field` has put off."""
        hidden = {field, *INFORMATIVE}
        if self.trial.terms.profile.revolving.method == "held_back":
            hidden.add("interest_if_total")
        return tuple(
            name
            for name, amount in self.original.items()
            if moved[name] and name not in hidden and self.printed.get(name, amount) != amount
        )
