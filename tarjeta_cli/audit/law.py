"""A statement against its country's law. Only a rule of high confidence raises an error."""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.derivation import Doubt, Stretch
from tarjeta_cli.model.finding import Finding, Status
from tarjeta_cli.model.money import CENT, ZERO, cents, total, truncate
from tarjeta_cli.model.statement import CHARGES, Statement
from tarjeta_cli.model.transaction import Topic, Transaction
from tarjeta_cli.parse.text import fold
from tarjeta_cli.profile.law import Provision, law_of

# A rate once judged under one cap: its name, currency, value, and the day that the cap began.
Judged = set[tuple[str, str, Decimal, dt.date]]


def _provision(rule: str, day: dt.date, terms: Terms) -> Provision | None:
    return law_of(terms.profile.country).on(rule, day)


def forbidding(fee: Transaction, terms: Terms) -> Provision | None:
    wording = fold(fee.description)
    for rule in law_of(terms.profile.country).rules:
        provision = _provision(rule, fee.date, terms) if rule.startswith("forbidden_fee") else None
        if provision and re.search(provision.terms["wording"], wording):
            lawful = provision.terms.get("unless")
            if not (lawful and re.search(lawful, wording)):
                return provision
    return None


def itf_is_lawful(printed: Decimal, most: Decimal, terms: Terms) -> bool:
    """Some operations are exempt, so only too much, or a wrong rounding, is a fault."""
    itf = terms.profile.itf
    return itf is not None and printed <= most and printed == truncate(printed, itf.multiple)


def check_law(
    statement: Statement, charges: Sequence[Transaction], tally: Tally, judged: Judged
) -> None:
    _check_penalty(tally)
    _check_minimum(statement, tally)
    _check_membership(charges, tally)
    if itf := _provision("itf", tally.terms.closing, tally.terms):
        tally.findings = [
            f._replace(rule=itf.norm) if f.field == "itf" else f for f in tally.findings
        ]
    for name, rate, day, key in dict.fromkeys(_rates_in_use(statement, tally)):
        _check_rate(name, rate, day, key, tally, judged)


def _take_over(tally: Tally, *fields: str) -> Finding | None:
    """A fault that breaks the law is one finding, under the law's code."""
    for finding in tally.findings:
        if finding.field in fields and finding.code in ("amount_differs", "sum_mismatch"):
            tally.findings.remove(finding)
            return finding
    return None


def _check_penalty(tally: Tally) -> None:
    penalty = tally.figures.get("penalty", ZERO)
    provision = _provision("late_penalty", tally.terms.closing, tally.terms)
    if penalty <= tally.tolerance or provision is None:
        return
    earlier = _take_over(tally, "penalty") if provision.sure else None
    if not provision.sure and any(
        f.field == "penalty" or "penalty" in f.affects for f in tally.findings
    ):
        return
    tally.forget("penalty")
    counted = any("penalty" in finding.affects for finding in tally.findings)
    totals = tuple(
        f for f in ("minimum_payment", "full_payment", "total_debt") if f in tally.figures
    )
    tally.report(
        "illegal_penalty",
        "penalty",
        ZERO,
        penalty,
        sure=provision.sure,
        cost=ZERO if counted else penalty,
        affects=earlier.affects if earlier else totals,
        subject="penalty" if provision.sure else "doubtful_penalty",
        rule=provision.norm,
    )
    tally.mark("penalty", ZERO, Status.DIFFERS)


def _check_minimum(statement: Statement, tally: Tally) -> None:
    terms, printed = tally.terms, tally.figures
    provision = _provision("least_minimum", terms.closing, terms)
    if provision is None or "revolving_capital" in statement.doubts:
        return
    capital = statement.figures["revolving_capital"]
    share = provision.number("percent")
    least = capital * share / 100 if share else capital / (provision.number("divisor") or 1)
    least = min(max(cents(least), provision.number(terms.currency) or ZERO), capital)
    # Each plan's share is rounded on its own, and some issuers truncate.
    slack = max(terms.profile.minimum.unit, CENT) + tally.tolerance
    field = "minimum_capital" if "minimum_capital" in printed else "minimum_payment"
    if field == "minimum_payment":
        others = ("overdue", "interest", "cuotas", *(CHARGES[:2] if share else CHARGES))
        known = (n for n in others if n in printed or n not in statement.doubts)
        least += total(printed.get(n, statement.figures[n]) for n in known)
        if any(finding.field not in ("minimum_payment",) for finding in tally.findings):
            return
    if (
        field not in printed
        or printed[field] >= min(least, printed.get("full_payment", least)) - slack
    ):
        return
    earlier = _take_over(tally, field)
    tally.report(
        "minimum_below_legal",
        field,
        least,
        printed[field],
        sure=provision.sure,
        affects=earlier.affects if earlier else (),
        subject="least_minimum",
        details={"capital": capital},
        rule=provision.norm,
    )


def _check_membership(charges: Sequence[Transaction], tally: Tally) -> None:
    opened = tally.terms.profile.card_opened
    for row in charges:
        provision = _provision("membership_in_arrears", row.date, tally.terms)
        early = opened and (row.date - opened).days < 335  # The anniversary's month may bill it.
        if row.topic is Topic.MEMBERSHIP and row.amount > 0 and provision and early:
            earlier = _take_over(tally, "fees")
            tally.report(
                "forbidden_fee",
                "fees",
                ZERO,
                row.amount,
                sure=provision.sure,
                cost=row.amount,
                affects=earlier.affects if earlier else (),
                subject="early_membership",
                details={"row": row, "opened": opened},
                rule=provision.norm,
            )


def _rates_in_use(
    statement: Statement, tally: Tally
) -> Iterator[tuple[str, Decimal, dt.date, str]]:
    """Each with the day whose cap applies, and the profile key that it rests on, if any."""
    actual, rules = tally.actual, tally.terms.rules
    for name, rate in actual.rates.items():
        yield name, rate, actual.closing_date, ""
    printed_plans = [row for row in actual.cuota_rows or () if row.tea is not None]
    for row in printed_plans or statement.cuota_rows:
        name = row.plan or "cuotas"
        if row.tea is not None and row.date:
            from_card = not printed_plans and row.tea == rules.known_rate(
                name, row.date, actual.currency
            )
            yield name, row.tea, row.date, f"rates.{rules.rate_name(name)}" * from_card
    for field in ("interest", "moratory_interest"):
        for step in statement.working.get(field, ()):
            if isinstance(step, Stretch) and step.part != "overdue":
                name = "moratory" if step.part == "moratory" else step.plan
                from_card = step.rate == rules.known_rate(name, step.first, actual.currency)
                if name not in actual.rates:
                    day = min(step.last, actual.closing_date)
                    yield name, step.rate, day, f"rates.{rules.rate_name(name)}" * from_card


def _check_rate(
    name: str, rate: Decimal, day: dt.date, key: str, tally: Tally, judged: Judged
) -> None:
    terms = tally.terms
    provision = _provision(f"rate_cap_{terms.currency}", day, terms)
    example = key and not terms.rules.origin(key, day, terms.currency).sure
    if (
        provision is None
        or example
        or not rate
        or (name, terms.currency, rate, provision.since) in judged
    ):
        return
    judged.add((name, terms.currency, rate, provision.since))
    cap, sure = provision.number("percent"), provision.sure
    if cap is None:
        if not any(entry.doubt.kind == "no_cap" for entry in tally.unverified):
            tally.cannot_verify(f"rates.{name}", Doubt("no_cap", {"day": day}))
        return
    if name == "moratory" and (share := _provision("moratory_cap", day, terms)):
        cap, sure = cents(cap * (share.number("percent") or ZERO) / 100), sure and share.sure
    if rate > cap:
        tally.report(
            "rate_above_cap",
            f"rates.{name}",
            cap,
            rate,
            sure=sure,
            subject="rate_cap",
            details={"name": name, "day": day},
            rule=provision.norm,
        )
