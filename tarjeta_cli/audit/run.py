"""A card's statements audited in order, each from what the bank really billed before it."""

import datetime as dt
from decimal import Decimal

from tarjeta_cli.audit.closing import check_closing, check_without_past
from tarjeta_cli.audit.conventions import figures_off
from tarjeta_cli.audit.evidence import Evidence
from tarjeta_cli.audit.hindsight import in_hindsight
from tarjeta_cli.audit.movements import LatePayment
from tarjeta_cli.audit.past import Past, start_of
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.engine.account import Account
from tarjeta_cli.engine.cycle import Cycle
from tarjeta_cli.engine.history import History
from tarjeta_cli.engine.movements import in_order
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.errors import InputError, MissingValueError
from tarjeta_cli.model.finding import Audit, Checked
from tarjeta_cli.model.money import ZERO


def audit(history: History, last: int | None = None, tolerance: Decimal = ZERO) -> Audit:
    """Up to cycle `last`, or else to the last that the bank printed anything for."""
    return _Auditor(Evidence(history, tolerance)).run(last)


class _Auditor:
    def __init__(self, evidence: Evidence) -> None:
        self.evidence = evidence
        # By currency, what the last closing may have left. The likeliest comes first.
        self.pasts: dict[str, list[Past]] = {}
        self.late_payments: list[LatePayment] = list(evidence.movements.late_payments)
        self.failures: dict[dt.date, InputError] = {}

    def run(self, last: int | None) -> Audit:
        history, printed = self.evidence.history, self.evidence.printed
        end, first = max(printed, default=-1) if last is None else last, history.first
        whole = self.evidence.movements.has_own and history.after is None
        if whole and end >= self.evidence.movements.covered.start:
            first = self.evidence.movements.covered.start
        starts = [*printed, *([] if first is None else [first])]
        checked: list[Checked] = []
        for cycle in range(min(starts, default=end), end + 1):
            if cycle - 1 == history.after:
                opening = history.opening_accounts()
                self.pasts = {currency: [Past(account)] for currency, account in opening.items()}
            checked += self._close(cycle)
        checked = in_hindsight(checked, self.late_payments)
        return Audit(tuple(checked), whole and not any(c.lone for c in checked), self.failures)

    def _close(self, cycle: int) -> list[Checked]:
        evidence = self.evidence
        rows = in_order(evidence.movements.rows.get(cycle, ()))
        trial = Trial({}, rows, evidence.history.terms(cycle))
        for currency in dict.fromkeys([*self.pasts, *evidence.printed.get(cycle, {})]):
            likeliest = next(iter(self.pasts.get(currency, ())), None)
            trial = start_of(trial.about(currency), likeliest, evidence)
        try:
            return self._close_each_currency(trial)
        except MissingValueError as error:
            return self._close_uncomputable(trial, error)

    def _close_each_currency(self, trial: Trial) -> list[Checked]:
        """The card's own currency comes last: its late fee and its line count the other's debt."""
        ours, results = trial.run(), {}
        for currency in reversed([*ours.statements]):
            pasts = self.pasts.get(currency, [])
            asked, is_home = trial.about(currency), currency == trial.terms.profile.currency
            results[currency] = result = check_closing(asked, ours, pasts, self.evidence)
            if result.billed and result.billed is not asked and not is_home:
                billed = result.billed._replace(terms=trial.terms)
                ours, trial = min((billed.run(), billed), (ours, trial), key=self._misses_at_home)
        self.pasts = {currency: result.pasts for currency, result in results.items()}
        self.late_payments += (late for r in results.values() for late in r.late_payments)
        return [result.checked for result in reversed(results.values())]

    def _misses_at_home(self, run: tuple[Cycle, Trial]) -> int:
        cycle, trial = run
        home = trial.terms.profile.currency
        actual = self.evidence.statement(trial.terms._replace(currency=home))
        return len(figures_off(cycle.statements[home].figures, actual.figures)) if actual else 0

    def _close_uncomputable(self, trial: Trial, error: MissingValueError) -> list[Checked]:
        """A rate or a line is missing. What the statements prove by themselves still stands."""
        reason = Doubt("missing_value", {"problem": error.problems[0]})
        printed = self.evidence.printed.get(trial.terms.cycle, {})
        used = {*trial.accounts, *(row.currency for row in trial.movements)}
        self.pasts = {c: [Past(Account(doubts={"balance": reason}))] for c in sorted(used)}
        checked = []
        for currency, actual in printed.items():
            why = trial.about(currency).account.unknown_balance or reason
            result = check_without_past(actual, why, self.evidence)
            self.pasts[currency] = result.pasts
            checked.append(result.checked)
        if not any(actual.source for actual in printed.values()):
            self.failures[trial.terms.closing] = error
        return checked
