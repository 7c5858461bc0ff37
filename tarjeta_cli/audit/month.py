"""One currency's cycle as the bank saw it, to be run from any past and under any rules.

What is unknown about it has ends. The engine runs at those ends, which gives each figure a range.
"""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from types import MappingProxyType
from typing import NamedTuple

from tarjeta_cli.audit.candidates import BOTH, Settings, Side
from tarjeta_cli.audit.law.caps import rate_cap
from tarjeta_cli.engine.account import Account, Span
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.cuotas import Plan
from tarjeta_cli.engine.interest import interest_method
from tarjeta_cli.engine.movements import in_order
from tarjeta_cli.engine.reruns import rerun_cycle
from tarjeta_cli.engine.terms import Terms, Variant
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.debt import RATE_NAMES
from tarjeta_cli.model.figures import Figure, Figures, Role, with_role
from tarjeta_cli.model.finding import Range
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.needs import CardValue, Missing, Need
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import CLAIMS, CREDITS, Kind, Transaction
from tarjeta_cli.profile.rules import OUTDATED, Rules
from tarjeta_cli.profile.schema import LateInterest

Bounds = dict[Figure, Range]
INTERESTS = (Figure.INTEREST, Figure.INTEREST_IF_TOTAL)
_BOUNDED = (*with_role(Role.CHARGE), Figure.INTEREST_ADJUSTMENT)
_PRICED = (Figure.FEES, Figure.INSURANCE, Figure.PENALTY)
_PLAIN = (Kind.PURCHASE, Kind.PAYMENT, Kind.CHARGE, *CLAIMS)
COMPENSATORY = "mora.compensatory"
_ONLY_WITH_DEBT = "insurance.only_with_debt"
_LATE_RULES = {COMPENSATORY: "purchase", "mora.moratory": "moratory"}
# Of a lone month's pasts, those before this place give the least, and the others the most.
KINDEST_PASTS = 3
# No lawful rate gives more than this on 1 in a month.
DEAREST_MONTH = Decimal("0.07")
# A due date that no statement prints may have been moved past a weekend and a holiday.
_MOVED_DAYS = dt.timedelta(days=3)


class Run(NamedTuple):
    statement: Statement
    account: Account

    def gap(self, figure: Figure) -> Decimal:
        """How much more the bank billed than the method gives."""
        return self.statement.figures[figure] - self.statement.own[figure]

    def keys(self, *figures: Figure) -> set[str]:
        return {key for figure in figures for key in self.statement.basis.get(figure, ())}

    @property
    def is_at_floor(self) -> bool:
        """Whether the minimum's capital was raised to its floor."""
        return "minimum.floor" in self.keys(Figure.MINIMUM_CAPITAL)


class Beside(NamedTuple):
    """The other currency, for the rules that look at both."""

    currency: str
    account: Account
    rows: Sequence[Transaction]
    billed: Figures
    is_loose: bool = True


class Month(NamedTuple):
    """`rows` have their dates, and `undated` ones are known only from a sum.

    `billed` are the bank's figures as we group them, and `settings` the rules that its totals show.
    It starts from what the last month left, unless it has `pasts`: the ends of an unknown one, the
    likeliest first. `cash` bounds the cash in the capital that it starts with, where that is newly
    unknown, and `held_back` the last cycle's use, where its days are. `plans` are those that its
    table shows. Figures that are `open` have no upper bound, and `need` would narrow the others.
    It `may_owe_more` than we see, in plans or in the other currency.
    """

    terms: Terms
    actual: ActualStatement | None
    rows: Sequence[Transaction]
    billed: Figures
    settings: Settings
    undated: Sequence[Transaction] = ()
    pasts: Sequence[Account] = ()
    cash: Range | None = None
    held_back: Decimal = ZERO
    plans: tuple[Plan, ...] | None = None
    open: Mapping[Figure, Need] = MappingProxyType({})
    need: Need | None = None
    beside: Beside | None = None
    due_may_move: bool = False
    has_rows: bool = True
    may_owe_more: bool = False

    @property
    def printed(self) -> Figures:
        return self.actual.figures if self.actual else {}

    @property
    def is_lone(self) -> bool:
        return len(self.pasts) > 1

    @property
    def is_loose(self) -> bool:
        """Whether its interest is a range under any one method."""
        return bool(self.is_lone or self.undated or self.held_back or Figure.INTEREST in self.open)

    def is_tight(self, run: Run, *, fits: bool = False) -> bool:
        """Whether its interest is one value under the method and from the past of this run.

        Overdue cuotas make it a range, and so does interest that was waived only by a second
        payment, unless the run `fits` the bank's figure.
        """
        if self.is_loose or self._paid_on_the_due_date(self.rows):
            return False
        at_stake = -run.statement.own[Figure.INTEREST_ADJUSTMENT] * DEAREST_MONTH
        is_near = not fits and 0 < run.gap(Figure.INTEREST) <= at_stake
        if is_near and self._with_waived_interest_paid(run):
            return False
        unknown = {key for _figure, key in _unknown_rules([run], self.terms, (Figure.INTEREST,))}
        on_cuotas = run.statement.interest_split["overdue"] and not fits
        if self.terms.profile.mora.compensatory and not on_cuotas:
            unknown.discard(COMPENSATORY)
        return not unknown

    def before(self, method: Settings) -> Terms:
        return self.terms._replace(rules=self.rules(method)).previous

    def billing(self, changes: Figures, without: Sequence[Figure] = ()) -> "Month":
        kept = {figure: amount for figure, amount in self.billed.items() if figure not in without}
        return self._replace(billed={**kept, **changes})

    def setting(self, changes: Settings) -> "Month":
        return self._replace(settings={**self.settings, **changes})

    def varied(self, variant: Variant) -> "Month":
        return self._replace(terms=self.terms._replace(variant=variant))

    def with_rows(
        self, added: Sequence[Transaction] = (), removed: Sequence[Transaction] = ()
    ) -> "Month":
        rows = list(self.rows)
        for row in removed:
            rows.remove(row)
        return self._replace(rows=in_order([*rows, *added]))

    def leaving_open(self, figures: Sequence[Figure], need: Need) -> "Month":
        return self._replace(open={**dict.fromkeys(figures, need), **self.open})

    def rules(self, method: Settings) -> Rules:
        settings = {**method, **self.settings}
        is_assumed = self.terms.profile.mora.compensatory and is_unknown(COMPENSATORY, self.terms)
        if is_assumed and (conversion := method.get("revolving.conversion")):
            # An overdue cuota is taken to bear interest as the revolving debt does.
            settings[f"{COMPENSATORY}.conversion"] = conversion
        return self.terms.rules.with_settings(settings)

    def run(self, account: Account, method: Settings) -> Run:
        """From the likeliest past, with undated payments first and undated use last."""
        start = self.pasts[0] if self.pasts else account
        return self._close(start, self._rows(self.terms.start), self.rules(method))

    def _close(self, start: Account, rows: Sequence[Transaction], rules: Rules) -> Run:
        currency, beside = self.terms.currency, self.beside
        accounts = {currency: start if self.plans is None else start._replace(plans=self.plans)}
        billed = {currency: self.billed}
        if beside:
            accounts[beside.currency], billed[beside.currency] = beside.account, beside.billed
            rows = [*rows, *beside.rows]
        cycle = rerun_cycle(accounts, rows, self.terms._replace(rules=rules), billed)
        return Run(cycle.statements[currency], cycle.accounts[currency])

    def _rows(self, paid_on: dt.date) -> Sequence[Transaction]:
        """With undated credits on that day. Undated use is last if they are first, else first."""
        if not self.undated:
            return self.rows
        used_on = self.terms.closing if paid_on == self.terms.start else self.terms.start
        dated = (r._replace(date=paid_on if r.kind in CREDITS else used_on) for r in self.undated)
        return in_order([*self.rows, *dated])

    def ends(
        self, account: Account, method: Settings, likeliest: Run, sides: Side = BOTH
    ) -> "Ends":
        """The runs at each end of what is unknown."""
        runs = [likeliest, *self._outermost(account, method, likeliest, sides)]
        needs: dict[Figure, Need] = {}
        if sides is BOTH and self._may_be_insured(likeliest):
            runs.append(self.varied(Variant(owes_more=True)).run(account, method))
            if not self.may_owe_more:
                needs[Figure.INSURANCE] = CardValue(_ONLY_WITH_DEBT)
        bounds = {f: Range.of(*[run.statement.own[f] for run in runs]) for f in _BOUNDED}
        unbounded = dict(self.open)
        for figure, key in _unknown_rules(runs, self.terms):
            needs.setdefault(figure, Missing.LATE_RULES if key in _LATE_RULES else CardValue(key))
            if key.startswith("rates.") and not rate_cap(key.removeprefix("rates."), self.terms):
                unbounded.setdefault(figure, CardValue(key))
        for run in runs:
            unbounded = {
                **{f: n for f, n in run.statement.doubts.items() if f in _PRICED},
                **unbounded,
            }
        for figure in unbounded.keys() & bounds.keys():
            bounds[figure] = Range(min(bounds[figure].low, ZERO), None)
        return Ends(runs, bounds, {**needs, **unbounded})

    def _may_be_insured(self, run: Run) -> bool:
        """Whether a desgravamen may be due although we see no debt at the closing."""
        figures = run.statement.own
        if figures[Figure.INSURANCE]:
            return False
        if self.may_owe_more:
            return True
        had_debt = figures[Figure.PREVIOUS_BALANCE] > 0 or figures[Figure.PAYMENTS] > 0
        if not (had_debt and self.billed.get(Figure.INSURANCE)):
            return False
        origin = self.terms.rules.origin(_ONLY_WITH_DEBT, self.terms.closing, self.terms.currency)
        return not origin.sure and origin.status != OUTDATED

    def _outermost(
        self, account: Account, method: Settings, likeliest: Run, sides: Side
    ) -> Iterator[Run]:
        rules, terms = self.rules(method), self.terms
        kind_starts, harsh_starts = self._starts(account)
        revolving = rules.profile.revolving
        if self.is_lone and (revolving.method, revolving.cash) != ("held_back", "like_purchases"):
            # No other method holds back the interest on cash, so that past is like another.
            harsh_starts = [s for s in harsh_starts if all(h.plan != "cash" for h in s.held_back)]
        if rows := self._with_waived_interest_paid(likeliest):
            yield from (self._close(start, rows, rules) for start in harsh_starts)
        earliest = self._rows(terms.start)
        in_time = self._paid_on_the_due_date(earliest)
        has_past = kind_starts != harsh_starts or bool(self.undated or in_time)
        if not has_past and not _unknown_rules([likeliest], terms):
            return
        kind, harsh = _ends_of_rules(rules, terms, is_lone=self.is_lone)
        if any(row.kind not in _PLAIN for row in earliest):
            sides = BOTH  # With cash or a credit, more old capital can give less interest.
        if Side.LEAST in sides:
            yield from (self._close(start, in_time or earliest, kind) for start in kind_starts)
        if Side.MOST in sides:
            yield from (self._close(s, self._rows(terms.closing), harsh) for s in harsh_starts)
            if self.undated and interest_method(rules.profile).has_two_figures:
                # The most is waived when the payment comes on its last day.
                last_day = min(terms.previous.deadline, terms.closing)
                on_paid = harsh_starts[:2] if revolving.paid_balance_bears_interest else ()
                for start in (kind_starts[-1], *(s._replace(carried=False) for s in on_paid)):
                    yield self._close(start, self._rows(last_day), harsh)

    def _starts(self, account: Account) -> tuple[Sequence[Account], Sequence[Account]]:
        """The states that give the least interest, and those that give the most."""
        if self.is_lone:
            return self.pasts[1:KINDEST_PASTS], self.pasts[KINDEST_PASTS:]
        start, previous = self.pasts[0] if self.pasts else account, self.terms.previous
        if not self.held_back:
            return [start], [start]
        plans = ("purchase", "cash") if start.capital("cash") else ("purchase",)
        whole = (Span(plan, self.held_back, previous.start, previous.closing) for plan in plans)
        return (
            [start._replace(held_back=(), carried=False)],
            [start._replace(held_back=(span,), carried=True) for span in whole],
        )

    def _with_waived_interest_paid(self, run: Run) -> list[Transaction]:
        """The rows, had the first payment gone to interest that only the last one got waived.

        Empty where that leaves no more capital to bear interest.
        """
        figures, deadline = run.statement.own, self.terms.previous.deadline
        waived = -figures[Figure.INTEREST_ADJUSTMENT]
        if waived <= 0 or "revolving.older_capital" not in run.keys(Figure.INTEREST):
            return []
        credits = [row for row in self.rows if row.kind in CREDITS and row.date <= deadline]
        if len(credits) < 2 or credits[0].amount >= figures[Figure.PREVIOUS_BALANCE] - waived:
            return []
        first, *_between, last = credits
        moved = min(waived, first.amount)
        later = first._replace(date=last.date, amount=moved)
        return list(
            self.with_rows([first._replace(amount=first.amount - moved), later], [first]).rows
        )

    def _paid_on_the_due_date(self, rows: Sequence[Transaction]) -> list[Transaction]:
        """The rows, had payments of the next few days been in time. Empty if there are none."""
        due = self.terms.previous.due

        def may_be_in_time(row: Transaction) -> bool:
            return row.kind is Kind.PAYMENT and due + DAY <= row.date <= due + _MOVED_DAYS

        if not self.due_may_move or not any(map(may_be_in_time, rows)):
            return []
        return in_order(row._replace(date=due) if may_be_in_time(row) else row for row in rows)


class Ends(NamedTuple):
    """`needs` say what would narrow a figure, where that is a rule or a price."""

    runs: Sequence[Run]
    bounds: Bounds
    needs: Mapping[Figure, Need]

    def keys(self, *figures: Figure) -> set[str]:
        return {key for run in self.runs for key in run.keys(*figures)}

    @property
    def most(self) -> Run:
        return max(self.runs, key=lambda run: run.statement.own[Figure.INTEREST])


def is_unknown(key: str, terms: Terms) -> bool:
    """Whether a rule is neither published, observed, printed nor confirmed."""
    return not terms.rules.origin(key, terms.closing, terms.currency).sure


def stand_in_rates(terms: Terms) -> Iterator[tuple[str, Decimal]]:
    """A value for each rate that the card lacks, so that its cycles can be run at all."""
    rules = terms.rules
    known = {
        name: rules.known_rate(name, terms.previous.start, terms.currency) for name in RATE_NAMES
    }
    for name, rate in known.items():
        if rate is None and name != "moratory":
            yield f"rates.{name}", known["purchase"] or _highest_rate(name, terms)


def _highest_rate(name: str, terms: Terms) -> Decimal:
    """With no cap there is no upper bound, and any rate shows which figures lack one."""
    return rate_cap(name, terms) or Decimal(100)


def _unknown_rules(
    runs: Sequence[Run],
    terms: Terms,
    figures: Sequence[Figure] = (*INTERESTS, Figure.MORATORY_INTEREST),
) -> list[tuple[Figure, str]]:
    """The rates and the rules for lateness that these runs used, and that nothing confirms."""
    return [
        (figure, key)
        for figure in figures
        for key in sorted({key for run in runs for key in run.keys(figure)}, reverse=True)
        if (key.startswith("rates.") or key in _LATE_RULES) and is_unknown(key, terms)
    ]


def _ends_of_rules(rules: Rules, terms: Terms, *, is_lone: bool) -> tuple[Rules, Rules]:
    """An unknown rate goes from nothing to the cap, and lateness up to interest on all of it."""
    kind: dict[str, object] = {}
    harsh: dict[str, object] = {}
    for name in dict.fromkeys(map(terms.rules.rate_name, ("purchase", "cash", "moratory"))):
        derived = name == "moratory" and rules.value("mora.moratory.share_of_purchase_rate")
        if is_unknown(key := f"rates.{name}", terms) and not derived:
            kind[key], harsh[key] = ZERO, _highest_rate(name, terms)
    for key, rate in _LATE_RULES.items():
        if is_unknown(key, terms):
            rule = rules.value(key) or LateInterest.model_construct(rate=rate)
            simple = rules.nominal or rate == "moratory"
            most = {"base": "everything", "payment_day_counts": True}
            most["conversion"] = "nominal_360" if simple else "compound"
            if key == COMPENSATORY and rules.value(key) and not is_lone:
                most = {}
            kind[key], harsh[key] = None, rule.model_copy(update=most)
    return rules.with_settings(kind), rules.with_settings(harsh)
