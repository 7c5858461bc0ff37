"""The bank's way with cuotas, and the range that it leaves for each."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.audit import candidates
from tarjeta_cli.audit.candidates import Settings, explore
from tarjeta_cli.audit.law.caps import cap_on, rate_cap
from tarjeta_cli.audit.method.narrowing import Candidate, Estimate, Narrowing, Place, hull, mark
from tarjeta_cli.audit.month import Bounds, Month, is_unknown
from tarjeta_cli.audit.reading.draft import Draft
from tarjeta_cli.audit.reading.plans import billed_rows, pair_rows
from tarjeta_cli.engine.cuota_billing import cuota_keys
from tarjeta_cli.engine.cuotas import Plan, Row
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.figures import Figure, Figures
from tarjeta_cli.model.finding import ENOUGH_STATEMENTS, Learned, Range
from tarjeta_cli.model.money import ZERO, cents

CUOTAS, CUOTA_INTEREST = Figure.CUOTAS, Figure.CUOTA_INTEREST
# Due dates that move for holidays change a cuota by less than this share of it.
_MOVED_DUES = Decimal("0.004")
_BEYOND_ANY_METHOD = Decimal("1.05")


class Claim(NamedTuple):
    """What the bank billed for some `plans`: one `row` of its table, or all of them together."""

    place: Place
    month: Month
    plans: Sequence[CuotaRow]
    printed: Figures
    row: CuotaRow | None = None


def claims_of(draft: Draft) -> Iterator[Claim]:
    month, ours = draft.month, [row for row in draft.run.statement.cuota_rows if row.number]
    cycle, currency = month.terms.cycle, month.terms.currency
    table = billed_rows(month.actual.cuota_rows if month.actual else None)
    if month.undated and (
        draft.run.statement.figures[Figure.PAID_AHEAD] or month.printed.get(Figure.PAID_AHEAD)
    ):
        return  # What a prepaid plan bills depends on the day of the payment.
    for number, (row, own) in enumerate(zip(table, pair_rows(table, ours), strict=True), 1):
        interest = row.interest if row.capital is None else (row.cuota or ZERO) - row.capital
        printed = {
            CUOTAS: row.cuota or ZERO,
            **({} if interest is None else {CUOTA_INTEREST: interest}),
        }
        plan = own or row
        if own and row.date and row.amount and row.date != own.date:
            plan = own._replace(date=row.date, cuota=None)  # From the bank's day, it is another.
        yield Claim(Place(cycle, currency, number), month, [plan], printed, row)
    printed = {f: month.billed[f] for f in (CUOTAS, CUOTA_INTEREST) if f in month.billed}
    if printed and not table and not draft.unknown_plans and not month.undated:
        yield Claim(Place(cycle, currency), month, ours, printed)


class CuotaSearch:
    def __init__(self, drafts: Sequence[Draft]) -> None:
        self.rules, self.tolerance = drafts[0].month.terms.rules, drafts[0].tolerance
        self.base, self.choices = drafts[0].method, candidates.for_cuotas(self.rules)
        self.claims = {claim.place: claim for draft in drafts for claim in claims_of(draft)}
        self._tables: dict[tuple[object, ...], list[tuple[Plan, Row]]] = {}
        self._prepaid = {p for draft in drafts for p in self._prepaid_plans(draft)}
        self._doubts_prepaying = bool(self.choices) or _hides_what_was_prepaid(drafts)
        self.narrowing = Narrowing(list(explore(self.choices, self.rules, self._attempt)))

    def _prepaid_plans(self, draft: Draft) -> Iterator[tuple[object, ...]]:
        """Their first terms no longer say what is billed, so the month's own run does."""
        month = draft.month
        plans = (*(month.plans or draft.start.plans), *draft.run.account.plans)
        changed = {(p.date, p.amount) for p in plans if p.paid_ahead or p.replanned}
        paid_ahead = draft.run.statement.figures[Figure.PAID_AHEAD]
        for row in draft.run.statement.cuota_rows:
            if paid_ahead or row.date is None or (row.date, row.amount) in changed:
                yield month.terms.cycle, row.date, row.amount

    def rests_on_a_prepayment(self, claim: Claim) -> bool:
        plans = ((claim.place.cycle, plan.date, plan.amount) for plan in claim.plans)
        return self._doubts_prepaying and any(plan in self._prepaid for plan in plans)

    def _attempt(self, settings: Settings) -> tuple[Candidate, set[str]]:
        candidate = Candidate(settings)
        for place, claim in self.claims.items():
            bounds, keys = self._bounds(claim, settings)
            candidate.add(place, mark(bounds, claim.printed, keys, self.tolerance))
        return candidate, candidate.keys

    def _bounds(self, claim: Claim, settings: Settings) -> tuple[Bounds, set[str]]:
        bounds = dict.fromkeys((CUOTAS, CUOTA_INTEREST), Range(ZERO, ZERO))
        keys: set[str] = set()
        for line in claim.plans:
            own, used = self._of_plan(line, claim, settings)
            bounds = {figure: span.plus(own[figure]) for figure, span in bounds.items()}
            keys |= used
        return bounds, keys

    def _of_plan(self, line: CuotaRow, claim: Claim, settings: Settings) -> tuple[Bounds, set[str]]:
        terms = claim.month.terms
        rate_key = unknown_rate(line, claim)
        if (
            line is not claim.row
            and line.cuota is not None
            and (not self.choices or (terms.cycle, line.date, line.amount) in self._prepaid)
            and not rate_key
        ):
            return {
                CUOTAS: Range.of(line.cuota),
                CUOTA_INTEREST: Range.of(line.interest or ZERO),
            }, set()
        rates: list[Decimal | None] = [line.tea]
        cap = cap_on("cuotas", line.date or terms.closing, terms)[0]
        if rate_key:
            rates = [ZERO, cap or ZERO]
        billed = [self.billed(line._replace(tea=tea), claim.month, settings) for tea in rates]
        rows = [found[1] for found in billed if found]
        if not rows:
            return dict.fromkeys((CUOTAS, CUOTA_INTEREST), Range(ZERO, None)), set()
        bounds = {
            CUOTAS: Range.of(*(row.cuota for row in rows)),
            CUOTA_INTEREST: Range.of(*(row.interest for row in rows)),
        }
        if rate_key and cap is None:
            bounds = {figure: span._replace(high=None) for figure, span in bounds.items()}
        plan = next(found[0] for found in reversed(billed) if found)
        return bounds, set(cuota_keys(plan, terms._replace(rules=claim.month.rules(settings))))

    def billed(self, line: CuotaRow, month: Month, settings: Settings) -> tuple[Plan, Row] | None:
        """The plan before this cuota, and the cuota, by the plan's first terms."""
        terms = month.terms._replace(rules=month.rules(settings))
        first_cycle = terms.cycle - line.number + 1
        name = (line.date, line.amount, line.cuotas, line.tea, first_cycle, *settings.items())
        if name not in self._tables:
            self._tables[name] = list(_table(line, terms._replace(cycle=first_cycle)))
        table = self._tables[name]
        return table[line.number - 1] if 0 < line.number <= len(table) else None

    @property
    def method(self) -> Settings:
        return self.narrowing.best[0].settings if self.narrowing.hits else {}

    def judge(self, claim: Claim) -> Estimate:
        narrowing, place = self.narrowing, claim.place
        marks = [candidate.marks[place] for candidate in narrowing.candidates]
        keys = frozenset(key for each in marks for key in each.keys if key in self.choices)
        widest = hull(each.bounds for each in marks)
        narrow = hull(candidate.marks[place].bounds for candidate in narrowing.survivors(place))
        fits = narrowing.best[0].marks[place].off <= self.tolerance
        # A cent of rounding at 0% is all that either reading can differ by.
        only_rounding = keys <= {"cuotas.interest_free_rounding", "cuotas.last_cuota"}
        if fits and (only_rounding or all(narrow[figure].is_point for figure in claim.printed)):
            bounds = narrowing.best[0].marks[place].bounds
            return Estimate(bounds, all(bounds[figure].is_point for figure in claim.printed))
        on_days = "cuotas.count_first_day" in keys or _by_days(claim, self.method)
        slack = claim.printed.get(CUOTAS, ZERO) * _MOVED_DUES
        terms = claim.month.terms
        if not (
            on_days and (is_unknown("calendar.due_moves", terms) or terms.calendar.was_changed)
        ):
            slack = ZERO
        if not keys:
            return Estimate(widest, proven=not _is_near(claim, widest, slack))
        if narrowing.fits_most and narrowing.support(place) >= ENOUGH_STATEMENTS:
            near = _is_near(claim, narrow, slack) and _by_days(claim, self.method)
            return Estimate(narrow, False, not near, frozenset({"calendar.due_moves"}))
        far = any(
            (top := widest[f].high) and a > top * _BEYOND_ANY_METHOD
            for f, a in claim.printed.items()
        )
        if narrowing.fits_most and not far:
            return Estimate(narrow, False, False, keys)
        padded = {f: span.plus(Range(-cents(slack), cents(slack))) for f, span in widest.items()}
        return Estimate(padded, False, far, keys)

    def learned(self) -> list[Learned]:
        return self.narrowing.learned(self.choices, self.rules)


def _hides_what_was_prepaid(drafts: Sequence[Draft]) -> bool:
    """Plans of several kinds may be prepaid in any order, and a total that is off proves none."""
    kinds = {plan.name for draft in drafts for plan in draft.run.account.plans}
    prepaying = (draft for draft in drafts if draft.run.statement.figures[Figure.PAID_AHEAD])
    return len(kinds) > 1 or not all(draft.total_holds() for draft in prepaying)


def unknown_rate(line: CuotaRow, claim: Claim) -> str | None:
    """The key of a plan's rate, unless its row, the holder's or the card file gives it."""
    month, terms = claim.month, claim.month.terms
    name = line.plan or terms.profile.cuotas.default_plan
    key = f"rates.{terms.rules.rate_name(name)}"
    day = line.date or terms.closing
    began = terms._replace(cycle=terms.calendar.cycle_of(day))
    stand_ins = (month.rules({}).known_rate(name, day, terms.currency), rate_cap(name, began))
    is_own = line.tea not in (None, *stand_ins) or (claim.row and claim.row.tea is not None)
    return key if not is_own and is_unknown(key, terms) else None


def _table(line: CuotaRow, terms: Terms) -> Iterator[tuple[Plan, Row]]:
    """`terms` are those of the first cuota's cycle."""
    if line.date is None or not line.amount or terms.due <= line.date:
        return
    name = line.plan or terms.profile.cuotas.default_plan
    tea = terms.rules.rate(name, line.date, terms.currency) if line.tea is None else line.tea
    plan = terms.planner.start(name, line.date, line.amount, line.cuotas, tea, terms.cycle)
    plan = plan._replace(description=line.description, own_rate=True)
    while plan.capital:
        row, after = terms.planner.bill(plan)
        yield plan, row
        plan = after


def _by_days(claim: Claim, method: Settings) -> bool:
    return claim.month.rules(method).profile.cuotas.periods == "actual_days"


def _is_near(claim: Claim, bounds: Bounds, slack: Decimal) -> bool:
    return all(bounds[figure].holds(amount, slack) for figure, amount in claim.printed.items())
