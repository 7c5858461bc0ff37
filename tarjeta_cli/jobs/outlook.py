"""A card carried past its last known closing, at each end of what its files leave unknown."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from tarjeta_cli.audit import candidates
from tarjeta_cli.audit.candidates import METHOD, Settings
from tarjeta_cli.audit.month import INTERESTS, Ends, Month, Run, stand_in_rates
from tarjeta_cli.audit.past import with_cash
from tarjeta_cli.audit.run import Judgement, Standing
from tarjeta_cli.engine.account import Account
from tarjeta_cli.engine.history import History
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Checked, RuleValue, Status
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.needs import Need
from tarjeta_cli.model.transaction import Transaction

BY_THE_DAY = (Figure.INTEREST, Figure.MORATORY_INTEREST)
# A cancelled plan's rule is noted under the cuotas, though it moves the interest.
_BY_RULE = (*INTERESTS, Figure.CUOTAS)


class Origin(NamedTuple):
    """One currency's last known closing, of `cycle`: a printed one, the opening, or no debt."""

    cycle: int
    account: Account
    standing: Standing | None = None
    checked: Checked | None = None


class State(NamedTuple):
    """One way in which a closing may have left the card. `run` is None before the first."""

    account: Account
    method: Settings
    run: Run | None = None


class Course:
    """One currency from its `origin` on. It `is_open` once its debt has no upper bound."""

    def __init__(self, history: History, judged: Judgement, origin: Origin, currency: str) -> None:
        self.history, self.judged, self.origin, self.currency = history, judged, origin, currency
        self.needs: dict[Need, None] = {}
        self.is_open = False

    def month(self, cycle: int, rows: Sequence[Transaction]) -> Month:
        terms, standing = self.history.terms(cycle, self.currency), self.origin.standing
        shown = standing.draft.month.settings if standing else {}
        return Month(terms, None, rows, {}, {**dict(stand_in_rates(terms)), **shown})

    def ends(self, month: Month, state: State) -> Ends:
        return month.ends(state.account, state.method, month.run(state.account, state.method))

    def states(self, months: Sequence[Month], probe: Month) -> list[State]:
        """After `months`, under every rule still open that they or the `probe` after them use."""

        def attempt(method: Settings) -> tuple[list[State], set[str]]:
            states = list(self._starts(method))
            keys = {key for state in states if state.run for key in state.run.keys(*_BY_RULE)}
            for month in months:
                states = self._after(month, states, keys)
            for state in states:
                keys |= probe.run(state.account, method).keys(*_BY_RULE)
            return states, keys

        rules = self.history.card.rules
        starts, choices = self._open_rules(probe.terms)
        found = (candidates.explore(choices, rules, attempt, start) for start in starts)
        return [state for attempts in found for states in attempts for state in states]

    def _open_rules(self, terms: Terms) -> tuple[list[Settings], candidates.Choices]:
        """The ends of the rules that pull one way, under each method; and the other rules."""
        rules, standing = terms.rules, self.origin.standing
        inferred = {r.key: r.values[0] for r in self.judged.audit.inferred if not r.currency}
        base = {**(standing.method if standing else {}), **inferred}
        left = {k: v for k, v in candidates.for_interest(rules).items() if k not in inferred}
        methods: Sequence[RuleValue] = self.judged.methods or candidates.methods(rules)
        if METHOD in inferred:
            methods = [inferred[METHOD]]
        ends = [end for _sides, end in candidates.open_extremes(rules, left)]
        starts: list[Settings] = [{**base, **end, METHOD: m} for end in ends for m in methods]
        return starts, {key: ways for key, ways in left.items() if key not in ends[0]}

    def _starts(self, method: Settings) -> Iterator[State]:
        """The printed closing again under that method, from each past that it may have had."""
        standing = self.origin.standing
        if standing is None:
            self.needs |= dict.fromkeys(self.origin.account.doubts.values())
            yield State(self.origin.account._replace(doubts={}), method)
            return
        draft, month = standing.draft, standing.draft.month
        runs: Sequence[Run] = [month.run(draft.start, method)]
        if month.is_loose:
            runs = month.ends(draft.start, method, runs[0]).runs
        if Figure.OVERDUE in month.printed or not draft.is_typed or draft.minimum_holds():
            # The statement tells what is overdue, so pasts that leave another amount are out.
            overdue = runs[0].statement.figures[Figure.OVERDUE]
            runs = [run for run in runs if run.statement.figures[Figure.OVERDUE] == overdue]
        for run in runs:
            for account in self._by_share_of_cash(run.account._replace(doubts={}), standing):
                yield State(account, method, run)

    def _by_share_of_cash(self, account: Account, standing: Standing) -> list[Account]:
        draft, terms, checked = standing.draft, standing.terms, self.origin.checked
        if (printed := draft.month.printed.get(Figure.CASH_CAPITAL)) is not None:
            return [with_cash(account, printed, terms)]
        if draft.cash_is_known or draft.month.is_lone:
            return [account]
        comparisons = checked.comparisons if checked else ()
        if any(c.field == Figure.INTEREST and c.status is Status.MATCHES for c in comparisons):
            return [with_cash(account, standing.account.capital("cash"), terms)]
        figures = draft.run.statement.figures
        kept = max(figures[Figure.PREVIOUS_BALANCE] - figures[Figure.PAYMENTS], ZERO)
        return [account, with_cash(account, kept + figures[Figure.CASH], terms)]

    def _after(self, month: Month, states: Iterable[State], keys: set[str]) -> list[State]:
        """The least and the most that a closing which nothing printed can leave."""
        after: list[State] = []
        for state in states:
            ends = self.ends(month, state)
            keys |= ends.keys(*_BY_RULE)
            self.note(ends)
            if any(ends.bounds[f].high is None for f in BY_THE_DAY):
                self.is_open = True
            after += (State(r.account._replace(doubts={}), state.method, r) for r in ends.runs)
        after.sort(key=lambda state: state.account.full_payment)
        return [after[0], after[-1]] if after[0].account != after[-1].account else after[:1]

    def note(self, ends: Ends) -> None:
        self.needs |= dict.fromkeys(ends.needs[f] for f in BY_THE_DAY if f in ends.needs)
