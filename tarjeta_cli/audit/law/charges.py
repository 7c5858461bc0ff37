"""Late penalties, forbidden fees, membership and ITF."""

import re
from decimal import Decimal

from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Status, Subject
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


def check_charges(tally: Tally) -> None:
    _check_penalty(tally)
    _check_cash_fees(tally)
    _check_membership(tally)
    for finding in tally.findings:
        if finding.field == Figure.ITF and (provision := tally.provision("itf")):
            tally.amend(finding, finding._replace(rule=provision.norm))


def _check_penalty(tally: Tally) -> None:
    figure = Figure.PENALTY
    penalty, verdict = tally.figures.get(figure, ZERO), tally.comparisons.get(figure)
    if penalty <= tally.tolerance or not (provision := tally.provision("late_penalty")):
        return
    # A penalty that came of another fault is already in that fault's cost.
    counted = verdict is not None and verdict.status is Status.FOLLOWS
    earlier = next((finding for finding in tally.findings if finding.field == figure), None)
    if (earlier and earlier.question) or (not provision.sure and (counted or earlier)):
        return
    tally.take_over(figure)
    subject = Subject.PENALTY if provision.sure else Subject.DOUBTFUL_PENALTY
    finding = tally.finding(subject, figure, ZERO, penalty)._replace(rule=provision.norm)
    tally.report(finding._replace(cost=ZERO) if counted else finding, sure=provision.sure)
    if provision.sure:
        tally.forget(figure)
        tally.mark(figure, ZERO, Status.DIFFERS)


def _check_cash_fees(tally: Tally) -> None:
    """A tariff's cash fee is for the channel if it differs by channel. Otherwise it may not be."""
    fee = tally.terms.profile.fees.cash
    if fee is None or fee.free_channels or fee.by_channel:
        return
    if any(finding.field == Figure.FEES for finding in tally.findings):
        return
    for row in tally.charges:
        is_cash_fee = row.topic is Topic.CASH_FEE and row.amount > 0
        if is_cash_fee and (provision := forbidding(row, tally.terms)):
            _report_fee(row, provision, Subject.FORBIDDEN, tally)


def _check_membership(tally: Tally) -> None:
    opened = tally.terms.profile.card_opened
    for row in tally.charges if opened else ():
        early = opened and (row.date - opened).days < _DAYS_OF_SERVICE
        provision = tally.provision("membership_in_arrears", row.date)
        if row.topic is Topic.MEMBERSHIP and row.amount > 0 and provision and early:
            _report_fee(row, provision, Subject.EARLY_MEMBERSHIP, tally)


def _report_fee(row: Transaction, provision: Provision, subject: Subject, tally: Tally) -> None:
    tally.take_over(Figure.FEES)
    finding = tally.finding(subject, Figure.FEES, ZERO, row.amount)
    tally.report(finding._replace(row=row, rule=provision.norm), sure=provision.sure)
