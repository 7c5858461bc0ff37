"""The rates in use against the central bank's caps."""

import datetime as dt
from collections.abc import Iterator
from decimal import ROUND_UP, Decimal
from typing import NamedTuple

from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.engine.rates import compound
from tarjeta_cli.engine.running_plans import rebuild
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.debt import CUOTA_PLANS, REVOLVING_PLANS
from tarjeta_cli.model.derivation import Doubt, Stretch
from tarjeta_cli.model.finding import ERROR, Finding
from tarjeta_cli.model.money import ZERO, cents
from tarjeta_cli.model.statement import Statement


class _Rate(NamedTuple):
    """`day` chooses the cap. One that is only `computed` with may be the profile's example."""

    name: str
    percent: Decimal
    day: dt.date
    computed: bool = False
    row: CuotaRow | None = None


def check_rate_caps(statement: Statement, tally: Tally, billed: Trial | None) -> None:
    if tally.provision(f"rate_cap_{tally.terms.currency}"):
        for rate in (*_plan_rates(statement, tally), *_revolving_rates(statement, tally)):
            _check(rate, tally, billed)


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
    for field in ("interest", "moratory_interest"):
        for step in statement.working.get(field, ()):
            if isinstance(step, Stretch) and step.part != "overdue":
                key = ("moratory" if step.part == "moratory" else step.plan), step.rate
                days[key] = max(min(step.last, actual.closing_date), days.get(key, dt.date.min))
    if "interest" in statement.doubts and not days and actual.figures.get("interest"):
        # Interest that can't be recomputed was still billed under the card's rate.
        rate = tally.terms.rules.known_rate("purchase", actual.closing_date, actual.currency)
        days["purchase", rate or ZERO] = actual.closing_date
    for (name, rate), day in days.items():
        if name not in actual.rates:
            yield _Rate(name, rate, day, computed=True)


def cap_on(name: str, day: dt.date, tally: Tally) -> tuple[Decimal | None, bool]:
    """The highest lawful rate, if it is known, and whether that is sure."""
    provision = tally.provision(f"rate_cap_{tally.terms.currency}", day)
    if provision is None:
        return None, False
    cap, sure = provision.number("percent"), provision.sure
    if cap and name == "moratory" and (share := tally.provision("moratory_cap", day)):
        return cents(cap * (share.number("percent") or ZERO) / 100), sure and share.sure
    return cap, sure


def _check(rate: _Rate, tally: Tally, billed: Trial | None) -> None:
    name, percent, day = rate[:3]
    provision = tally.provision(f"rate_cap_{tally.terms.currency}", day)
    if provision is None or not percent:
        return
    cap, sure = cap_on(name, day, tally)
    if _is_example(rate, tally):
        return
    if cap is not None and percent <= cap:
        _check_nominal_reading(rate, cap, tally)
        return
    if cap is None:
        doubt = Doubt("no_cap", {"day": day, "since": provision.since})
        tally.cannot_verify(f"rates.{name}", doubt)
        return
    sure = sure and not _was_lawful_in_the_cycle(rate, tally)
    earlier = _billed_at(rate, tally) if sure else None
    if earlier:
        tally.findings.remove(earlier)
    tally.report(
        "rate_above_cap",
        f"rates.{name}",
        cap,
        percent,
        sure=sure,
        cost=earlier.cost if earlier else _cost(rate, cap, tally, billed),
        causes=earlier.causes if earlier and earlier.is_explained else (),
        affects=(earlier.field, *earlier.affects) if earlier else (),
        subject="rate_cap",
        details={"name": name, "day": day},
        rule=provision.norm,
    )


def _check_nominal_reading(rate: _Rate, cap: Decimal, tally: Tally) -> None:
    """Read as an effective rate, a moratory cap of 12.51% allows a nominal one of only 11.79%.

    The kinder reading may be the right one, so this is raised only where such interest is billed.
    """
    provision = tally.provision("nominal_moratory", rate.day)
    if rate.name != "moratory" or provision is None or not tally.figures.get("moratory_interest"):
        return
    rule = tally.terms.profile.mora.moratory
    if rule and not rule.conversion.startswith("nominal"):
        return
    nominal_cap = cents(compound(cap, 1) * int(provision.terms["days"]) * 100, ROUND_UP)
    if rate.percent > nominal_cap:
        tally.report(
            "rate_above_cap",
            "rates.moratory",
            nominal_cap,
            rate.percent,
            sure=False,
            subject="nominal_rate_cap",
            details={"name": rate.name, "day": rate.day},
            rule=provision.norm,
        )


def _was_lawful_in_the_cycle(rate: _Rate, tally: Tally) -> bool:
    """When the cap falls in mid-cycle, the statement may show the rate of its first days."""
    earlier_cap, _sure = cap_on(rate.name, tally.terms.start, tally)
    return rate.row is None and earlier_cap is not None and rate.percent <= earlier_cap


def _is_example(rate: _Rate, tally: Tally) -> bool:
    rules, currency = tally.terms.rules, tally.terms.currency
    if not rate.computed or rate.percent != rules.known_rate(rate.name, rate.day, currency):
        return False
    return not rules.origin(f"rates.{rules.rate_name(rate.name)}", rate.day, currency).sure


def _billed_at(rate: _Rate, tally: Tally) -> Finding | None:
    """Interest that differs because of this very rate is the same fault."""
    agreed = tally.terms.rules.known_rate(rate.name, rate.day, tally.terms.currency)
    raised = rate.name in REVOLVING_PLANS and rate.percent != agreed
    for finding in tally.findings:
        if finding.code != "amount_differs" or finding.severity != ERROR:
            continue
        unexplained = finding.field == "interest" and finding.cost > 0 and not finding.is_explained
        if (raised and unexplained) or any(
            cause.details.get("rate") == rate.percent for cause in finding.causes
        ):
            return finding
    return None


def _cost(rate: _Rate, cap: Decimal, tally: Tally, billed: Trial | None) -> Decimal:
    """What this statement would have billed less at the cap, where that can be known."""
    if rate.row:
        plans = [rebuild(rate.row._replace(tea=tea), tally.terms) for tea in (rate.percent, cap)]
        cuotas = [plan.row.cuota for plan in plans if plan and plan.row]
        return cuotas[0] - cuotas[1] if cuotas and cuotas[0] == rate.row.cuota else ZERO
    if billed is None or rate.name in CUOTA_PLANS:
        return ZERO
    field = "moratory_interest" if rate.name == "moratory" else "interest"
    as_billed = billed.statement()
    if field in as_billed.doubts or any(finding.causes for finding in tally.findings):
        return ZERO
    capped = billed.with_rate(rate.name, cap).statement()
    return max(as_billed.figures[field] - capped.figures[field], ZERO)
