"""The rates in use against the central bank's caps."""

import datetime as dt
from collections.abc import Callable, Iterator
from decimal import ROUND_UP, Decimal
from typing import NamedTuple

from tarjeta_cli.audit.law.caps import cap_on
from tarjeta_cli.audit.month import stand_in_rates
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.engine.rates import compound
from tarjeta_cli.engine.running_plans import rebuild
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.causes import OtherRate
from tarjeta_cli.model.debt import CUOTA_PLANS, REVOLVING_PLANS
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import ERROR, Code, Finding, Question, Status, Subject
from tarjeta_cli.model.money import ZERO, cents
from tarjeta_cli.model.needs import RateCap
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.working import Stretch

# The statement at another value of one rate, where its past is known well enough to say.
AtRate = Callable[[str, Decimal], Statement | None]


class _Rate(NamedTuple):
    """`day` chooses the cap. One that is only `computed` with may be the profile's example."""

    name: str
    percent: Decimal
    day: dt.date
    computed: bool = False
    row: CuotaRow | None = None

    @property
    def figure(self) -> Figure:
        if self.name in CUOTA_PLANS:
            return Figure.CUOTAS
        return Figure.MORATORY_INTEREST if self.name == "moratory" else Figure.INTEREST


def check_rate_caps(billed: Statement, tally: Tally, at_rate: AtRate) -> None:
    if tally.provision(f"rate_cap_{tally.terms.currency}"):
        for rate in (*_plan_rates(billed, tally), *_revolving_rates(billed, tally)):
            _check(rate, billed, tally, at_rate)


def _plan_rates(statement: Statement, tally: Tally) -> Iterator[_Rate]:
    """A plan is judged by the cap of the day on which it began."""
    printed = [row for row in tally.actual.cuota_rows or () if row.tea is not None]
    for row in printed or statement.cuota_rows:
        if row.tea is not None and row.date:
            yield _Rate(row.plan or "cuotas", row.tea, row.date, not printed, row)


def _revolving_rates(statement: Statement, tally: Tally) -> Iterator[_Rate]:
    actual = tally.actual
    yield from (_Rate(name, rate, actual.closing_date) for name, rate in actual.rates.items())
    days: dict[tuple[str, Decimal], dt.date] = {}
    for figure in (Figure.INTEREST, Figure.MORATORY_INTEREST):
        for step in statement.working.get(figure, ()):
            if isinstance(step, Stretch) and step.part != "overdue":
                key = ("moratory" if step.part == "moratory" else step.plan), step.rate
                days[key] = max(min(step.last, actual.closing_date), days.get(key, dt.date.min))
    if not days and actual.figures.get(Figure.INTEREST):
        # Interest that can't be recomputed was still billed under the card's rate.
        rate = tally.terms.rules.known_rate("purchase", actual.closing_date, actual.currency)
        days["purchase", rate or ZERO] = actual.closing_date
    for (name, rate), day in days.items():
        if name not in actual.rates:
            yield _Rate(name, rate, day, computed=True)


def _check(rate: _Rate, billed: Statement, tally: Tally, at_rate: AtRate) -> None:
    provision = tally.provision(f"rate_cap_{tally.terms.currency}", rate.day)
    if provision is None or not rate.percent or _is_example(rate, tally):
        return
    cap, sure = cap_on(rate.name, rate.day, tally.terms)
    if cap is None:
        tally.cannot_verify(f"rates.{rate.name}", RateCap(rate.day, provision.since))
        return
    if rate.percent <= cap:
        _check_nominal_reading(rate, cap, tally)
        return
    sure = sure and not _was_lawful_in_the_cycle(rate, tally)
    finding = tally.finding(Subject.RATE_CAP, f"rates.{rate.name}", cap, rate.percent)
    finding = finding._replace(cost=_cost(rate, cap, billed, tally, at_rate), rule=provision.norm)
    if sure and (earlier := _billed_at(rate, tally)):
        tally.findings.remove(earlier)
        causes = earlier.causes if earlier.is_explained else ()
        finding = finding._replace(cost=earlier.cost, causes=causes, affects=(earlier.field,))
    elif _may_be_the_tcea(rate, tally):
        finding = finding._replace(question=Question.RATE_MISTYPED)
    tally.report(finding, sure=sure)


def _may_be_the_tcea(rate: _Rate, tally: Tally) -> bool:
    """A rate that was typed is the bank's only once it gives one of the bank's figures."""
    verdict = tally.comparisons.get(rate.figure)
    verdicts = tally.rows if rate.row and tally.rows else [verdict] if verdict else []
    borne_out = any(v.status is Status.MATCHES and v.actual for v in verdicts)
    return not borne_out and (rate.computed or not tally.actual.proved)


def _check_nominal_reading(rate: _Rate, cap: Decimal, tally: Tally) -> None:
    """Read as an effective rate, a moratory cap of 12.51% allows a nominal one of only 11.79%.

    The kinder reading may be the right one, so this is raised only where such interest is billed.
    """
    provision = tally.provision("nominal_moratory", rate.day)
    if rate.name != "moratory" or provision is None or not tally.figures.get(rate.figure):
        return
    rule = tally.terms.profile.mora.moratory
    if rule and not rule.conversion.startswith("nominal"):
        return
    nominal_cap = cents(compound(cap, 1) * int(provision.terms["days"]) * 100, ROUND_UP)
    if rate.percent > nominal_cap:
        finding = tally.finding(
            Subject.NOMINAL_RATE_CAP, "rates.moratory", nominal_cap, rate.percent
        )
        tally.report(finding._replace(cost=ZERO, rule=provision.norm), sure=False)


def _was_lawful_in_the_cycle(rate: _Rate, tally: Tally) -> bool:
    """When the cap falls in mid-cycle, the statement may show the rate of its first days."""
    earlier_cap, _sure = cap_on(rate.name, tally.terms.start, tally.terms)
    return rate.row is None and earlier_cap is not None and rate.percent <= earlier_cap


def _is_example(rate: _Rate, tally: Tally) -> bool:
    rules, currency = tally.terms.rules, tally.terms.currency
    known = rules.known_rate(rate.name, rate.day, currency)
    if not rate.computed or known not in (None, rate.percent):
        return False
    if known is None:
        # A rate on the holder's own row is no stand-in.
        return rate.row is None or rate.percent in dict(stand_in_rates(tally.terms)).values()
    return not rules.origin(f"rates.{rules.rate_name(rate.name)}", rate.day, currency).sure


def _billed_at(rate: _Rate, tally: Tally) -> Finding | None:
    """Interest that differs because of this very rate is the same fault."""
    agreed = tally.terms.rules.known_rate(rate.name, rate.day, tally.terms.currency)
    raised = rate.name in REVOLVING_PLANS and rate.percent != agreed
    for finding in tally.findings:
        if finding.code is not Code.AMOUNT_DIFFERS or finding.severity != ERROR:
            continue
        unexplained = finding.field == Figure.INTEREST and not finding.is_explained
        rates = [cause.rate for cause in finding.causes if isinstance(cause, OtherRate)]
        if (raised and unexplained) or rate.percent in rates:
            return finding
    return None


def _cost(rate: _Rate, cap: Decimal, billed: Statement, tally: Tally, at_rate: AtRate) -> Decimal:
    """What this statement would have billed less at the cap, where that can be known."""
    if rate.row:
        plans = [rebuild(rate.row._replace(tea=tea), tally.terms) for tea in (rate.percent, cap)]
        cuotas = [plan.row.cuota for plan in plans if plan and plan.row]
        return cuotas[0] - cuotas[1] if cuotas and cuotas[0] == rate.row.cuota else ZERO
    is_verified = billed.own[rate.figure] == billed.figures[rate.figure]
    capped = at_rate(rate.name, cap) if is_verified and rate.name not in CUOTA_PLANS else None
    return max(billed.own[rate.figure] - capped.own[rate.figure], ZERO) if capped else ZERO
