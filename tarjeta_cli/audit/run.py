"""A card's statements audited in order, each from what the bank really billed before it."""

import datetime as dt
from collections.abc import Mapping, Sequence
from decimal import Decimal

from tarjeta_cli.audit.claims import charge_rows, printed_by_cycle
from tarjeta_cli.audit.compare import Comparer
from tarjeta_cli.audit.conventions import regrouped
from tarjeta_cli.audit.departures import describe, fee_departures
from tarjeta_cli.audit.law import Judged, check_law
from tarjeta_cli.audit.lone import check_lone
from tarjeta_cli.audit.movements import Departure, Movements
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.engine.account import Account, Accounts
from tarjeta_cli.engine.cycle import Cycle
from tarjeta_cli.engine.history import History
from tarjeta_cli.engine.movements import in_order
from tarjeta_cli.engine.opening import account_from
from tarjeta_cli.model.actual import ActualStatement, Opening
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.errors import InputError, MissingValueError
from tarjeta_cli.model.finding import Audit, Checked
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import Transaction

_FLOWS = ("payments", "purchases", "cash")


def audit(history: History, last: int | None = None, tolerance: Decimal = ZERO) -> Audit:
    """Up to cycle `last`, or else to the last that the bank printed anything for."""
    return Auditor(history, tolerance).run(last)


class Auditor:
    def __init__(self, history: History, tolerance: Decimal) -> None:
        self.history, self.tolerance = history, tolerance
        self.printed = printed_by_cycle(history)
        self.movements = Movements(history, self.printed)
        self.judged: Judged = set()
        self.failures: dict[dt.date, InputError] = {}
        # The state as billed comes first. A slip that the bank didn't carry on leaves the other.
        self.states: list[Accounts] = [{}]

    def run(self, last: int | None) -> Audit:
        history = self.history
        starts = [*self.printed, *([] if history.first is None else [history.first])]
        checked: list[Checked] = []
        end = max(self.printed, default=-1) if last is None else last
        for cycle in range(min(starts, default=end), end + 1):
            if cycle - 1 == history.after:
                self.states = [history.opening_accounts()]
            checked += self._close(cycle)
        from_zero = self.movements.has_own and history.after is None
        return Audit(tuple(checked), from_zero and not any(c.lone for c in checked), self.failures)

    def _close(self, cycle: int) -> list[Checked]:
        printed = self.printed.get(cycle, {})
        rows = in_order(self.movements.rows.get(cycle, ()))
        trials = [
            self._prepared(Trial(state, rows, self.history.terms(cycle))) for state in self.states
        ]
        try:
            runs = sorted(((t, t.run()) for t in trials), key=lambda run: _misses(run[1], printed))
        except MissingValueError as error:
            return self._close_unknown(trials[0], error)
        trial, ours = runs[0]
        checked = {currency: Checked(statement) for currency, statement in ours.statements.items()}
        billed, derived = trial, {}
        for currency, actual in printed.items():
            tally = self._tally(actual, cycle)
            billed = billed.about(currency)
            if reason := self._why_lone(billed, ours.statements[currency], actual):
                checked[currency] = self._check_lone(tally, reason)
                derived[currency] = self._account_after(tally, reason)
            else:
                statement = (
                    ours.statements[currency] if billed.run_equals(trial) else billed.statement()
                )
                checked[currency], billed = self._compare(billed, statement, tally)
        after = ours if billed.run_equals(trial) else billed.run()
        others = [run for _trial, run in runs if _misses(run, printed) == _misses(ours, printed)]
        states = [self._with_doubts(after.accounts, billed), *(run.accounts for run in others)]
        if any(checked[currency].unverified for currency in printed if currency not in derived):
            del states[1:]
        merged = [{**state, **derived} for state in states]
        self.states = [merged[0], *[state for state in merged[1:] if state != merged[0]][-1:]]
        return list(checked.values())

    def _prepared(self, trial: Trial) -> Trial:
        """Mark what the files leave unknown, and what a previous balance of zero settles."""
        cycle, movements = trial.terms.cycle, self.movements
        printed = self.printed.get(cycle, {})
        after = self.history.after
        whole = (
            cycle > after
            if after is not None
            else movements.has_own and cycle >= movements.covered.start
        )
        for currency in dict.fromkeys([*trial.accounts, *printed]):
            known = whole or currency in trial.accounts
            trial, actual = trial.about(currency), printed.get(currency)
            listed = movements.listed(cycle, currency)
            doubt = trial.account.doubts.get("balance")
            if actual and listed and actual.figures.get("previous_balance") == 0:
                if not known or (doubt and not doubt.estimate):
                    trial = trial.starting_from(Account())
            elif not known:
                trial = trial.doubting("balance", self._previous(trial))
            elif not listed and cycle not in movements.covered:
                moved = actual and any(actual.figures.get(field) for field in _FLOWS)
                if moved or not (movements.has_own or after is not None):
                    doubt = (
                        Doubt("movements")
                        if actual
                        else Doubt("previous", {"day": trial.terms.closing})
                    )
                    trial = trial.doubting("balance", doubt)
        return trial

    def _previous(self, trial: Trial) -> Doubt:
        return Doubt("previous", {"day": trial.terms.previous.closing})

    def _why_lone(self, trial: Trial, ours: Statement, actual: ActualStatement) -> Doubt | None:
        doubt = trial.account.doubts.get("balance")
        if doubt and not doubt.estimate:
            return doubt
        printed = actual.figures.get("previous_balance")
        if (
            printed is None
            or abs(printed - regrouped(ours.figures, actual.figures)["previous_balance"])
            <= self.tolerance
        ):
            return None
        previous = self._printed_before(trial.terms.cycle, actual.currency)
        if previous and "full_payment" in previous.figures and not doubt:
            return None
        details = {
            "day": trial.terms.previous.closing,
            "printed": printed,
            "ours": ours.figures["previous_balance"],
        }
        return Doubt("unaccounted", details)

    def _printed_before(self, cycle: int, currency: str) -> ActualStatement | None:
        if cycle - 1 == self.history.after:
            openings = (opening.printed for opening in self.history.card.openings)
            return next((printed for printed in openings if printed.currency == currency), None)
        return self.printed.get(cycle - 1, {}).get(currency)

    def _tally(self, actual: ActualStatement, cycle: int) -> Tally:
        tally = Tally(actual, self.history.terms(cycle, actual.currency), self.tolerance)
        tally.other_balances = {
            currency: other.figures.get("balance", other.figures.get("full_payment", ZERO))
            for currency, other in self.printed[cycle].items()
        }
        return tally

    def _rows(self, tally: Tally) -> list[Transaction]:
        rows = self.movements.rows.get(tally.terms.cycle, ())
        return [row for row in rows if row.currency == tally.terms.currency]

    def _departures(self, tally: Tally, charges: Sequence[Transaction]) -> list[Departure]:
        departures = list(
            self.movements.departures.get((tally.terms.cycle, tally.terms.currency), ())
        )
        for departure in departures:
            if departure.subject == "pending":
                describe(departure, tally)
        return (
            [*departures, *fee_departures(charges, self._rows(tally), tally)]
            if charges
            else departures
        )

    def _compare(self, trial: Trial, ours: Statement, tally: Tally) -> tuple[Checked, Trial]:
        printed, charges = tally.figures, charge_rows(tally.actual, self.history)
        if printed.get("itf") and ours.figures["full_payment"] != printed.get("full_payment"):
            taxed = trial.with_rule("itf.in_debt", True)
            if taxed.statement().figures["full_payment"] == printed.get("full_payment"):
                trial, ours = taxed, taxed.statement()
        billed = Comparer(trial, ours, tally).compare(self._departures(tally, charges))
        check_law(ours, charges, tally, self.judged)
        return tally.checked(ours, lone=False), billed

    def _check_lone(self, tally: Tally, reason: Doubt) -> Checked:
        cycle, currency = tally.terms.cycle, tally.terms.currency
        charges = charge_rows(tally.actual, self.history)
        known = self.movements.listed(cycle, currency) or cycle in self.movements.covered
        statement = check_lone(
            tally,
            self._rows(tally) if known else None,
            self._departures(tally, charges),
            self._printed_before(cycle, currency),
            reason,
        )
        check_law(statement, charges, tally, self.judged)
        return tally.checked(statement, lone=True)

    def _account_after(self, tally: Tally, reason: Doubt) -> Account:
        """What the statement itself tells of the state that it leaves."""
        actual, terms = tally.actual, tally.terms
        comparison = tally.comparisons.get("purchases")
        if actual.movements is None and comparison and comparison.expected == comparison.actual:
            actual = actual._replace(movements=tuple(self._rows(tally)))
        elif actual.movements is not None:
            departures = self.movements.departures.get((terms.cycle, terms.currency), ())
            gone = [departure.ours for departure in departures]
            added = [departure.theirs for departure in departures if departure.theirs]
            actual = actual._replace(
                movements=(*(r for r in self._rows(tally) if r not in gone), *added)
            )
        try:
            return account_from(Opening(actual), terms, typed=False)
        except InputError:
            return Account(doubts={"balance": reason})

    def _close_unknown(self, trial: Trial, error: MissingValueError) -> list[Checked]:
        cycle, reason = trial.terms.cycle, Doubt("missing_value", {"problem": error.problems[0]})
        used = {*trial.accounts, *(row.currency for row in trial.movements)}
        state = {currency: Account(doubts={"balance": reason}) for currency in used}
        checked = []
        for currency, actual in self.printed.get(cycle, {}).items():
            tally = self._tally(actual, cycle)
            doubt = trial.about(currency).account.doubts.get("balance")
            checked.append(
                self._check_lone(tally, doubt if doubt and not doubt.estimate else reason)
            )
            state[currency] = self._account_after(tally, reason)
        if not any(actual.source for actual in self.printed.get(cycle, {}).values()):
            self.failures[trial.terms.closing] = error
        self.states = [state]
        return checked

    def _with_doubts(self, accounts: Accounts, billed: Trial) -> Accounts:
        """Purchases of unknown date leave their held-back interest unknown too."""
        undated = {c: a.doubts["dates"] for c, a in billed.accounts.items() if "dates" in a.doubts}
        return {
            currency: account._replace(doubts={**account.doubts, "held_back": undated[currency]})
            if currency in undated
            else account
            for currency, account in accounts.items()
        }


def _misses(cycle: Cycle, printed: Mapping[str, ActualStatement]) -> int:
    return sum(
        cycle.statements[currency].figures[field] != amount
        for currency, actual in printed.items()
        for field, amount in actual.figures.items()
    )
