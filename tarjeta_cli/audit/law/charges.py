"""Late penalties, forbidden fees, membership and ITF."""

import re
from decimal import Decimal

from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.finding import Status
from tarjeta_cli.model.money import ZERO, truncate
from tarjeta_cli.model.transaction import Topic, Transaction
from tarjeta_cli.parse.text import fold
from tarjeta_cli.profile.law import Provision, law_of

# The statement of the anniversary's month may bill the membership.
_DAYS_OF_SERVICE = 335


def forbidding(fee: Transaction, terms: Terms) -> Provision | None:
    """The rule that a fee's wording falls under, if any."""
    law, wording = law_of(terms.profile.country), fold(fee.description)
    for rule in law.rules:
        provision = law.on(rule, fee.date) if rule.startswith("forbidden_fee") else None
        if provision and re.search(provision.terms["wording"], wording, re.VERBOSE):
            lawful = provision.terms.get("unless")
            if not (lawful and re.search(lawful, wording, re.VERBOSE)):
                return provision
    return None


def itf_is_lawful(printed: Decimal, most: Decimal, terms: Terms) -> bool:
    """Some operations are exempt, so only too much, or a wrong rounding, is a fault."""
    itf = terms.profile.itf
    return itf is not None and printed <= most and printed == truncate(printed, itf.multiple)


def cite_itf(tally: Tally) -> None:
    for finding in tally.findings:
        if finding.field == "itf" and (provision := tally.provision("itf")):
            tally.amend(finding, rule=provision.norm)


def check_penalty(tally: Tally) -> None:
    penalty = tally.figures.get("penalty", ZERO)
    if penalty <= tally.tolerance or not (provision := tally.provision("late_penalty")):
        return
    # A penalty that came of another fault is already in that fault's cost.
    counted = any("penalty" in finding.affects for finding in tally.findings)
    if not provision.sure and (counted or any(f.field == "penalty" for f in tally.findings)):
        return
    earlier = tally.take_over("penalty")
    totals = (f for f in ("minimum_payment", "full_payment", "total_debt") if f in tally.figures)
    tally.report(
        "illegal_penalty",
        "penalty",
        ZERO,
        penalty,
        sure=provision.sure,
        cost=ZERO if counted else penalty,
        affects=earlier.affects if earlier else tuple(totals),
        subject="penalty" if provision.sure else "doubtful_penalty",
        rule=provision.norm,
    )
    if provision.sure:
        tally.forget("penalty")
        tally.mark("penalty", ZERO, Status.DIFFERS)


def check_cash_fees(tally: Tally) -> None:
    """A tariff's cash fee is for the channel if it differs by channel. Otherwise it may not be."""
    fee = tally.terms.profile.fees.cash
    if fee is None or fee.free_channels or fee.by_channel:
        return
    if any(finding.field == "fees" for finding in tally.findings):
        return
    for row in tally.charges:
        is_cash_fee = row.topic is Topic.CASH_FEE and row.amount > 0
        if is_cash_fee and (provision := forbidding(row, tally.terms)):
            _report_fee(row, provision, "forbidden", tally)


def check_membership(tally: Tally) -> None:
    opened = tally.terms.profile.card_opened
    for row in tally.charges if opened else ():
        early = opened and (row.date - opened).days < _DAYS_OF_SERVICE
        provision = tally.provision("membership_in_arrears", row.date)
        if row.topic is Topic.MEMBERSHIP and row.amount > 0 and provision and early:
            _report_fee(row, provision, "early_membership", tally)


def _report_fee(row: Transaction, provision: Provision, subject: str, tally: Tally) -> None:
    earlier = tally.take_over("fees")
    tally.report(
        "forbidden_fee",
        "fees",
        ZERO,
        row.amount,
        sure=provision.sure,
        cost=row.amount,
        affects=earlier.affects if earlier else (),
        subject=subject,
        details={"row": row},
        rule=provision.norm,
    )
