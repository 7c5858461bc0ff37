"""The states that a checked closing may have left. The next statement chooses among them."""

import datetime as dt
from collections.abc import Iterator, Sequence

from tarjeta_cli.audit.cuota_rows import plans_as_printed
from tarjeta_cli.audit.matching import POSTING_DAYS
from tarjeta_cli.audit.past import Past, Strays
from tarjeta_cli.audit.recomputed.recomputation import Recomputation
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.engine.account import Account
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.engine.cycle import Cycle
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.money import CENT
from tarjeta_cli.model.transaction import Kind, Transaction


def pasts_after(redone: Recomputation, tally: Tally) -> Iterator[Past]:
    billed = _account(redone.trial, redone.cycle, tally)
    if tally.findings or not tally.left_out:
        yield Past(billed)
    yield from (Past(billed, strays) for strays in _postings(tally.left_out, tally.terms.closing))
    for rival in redone.rivals:
        yield Past(_account(rival, rival.run(), tally))
    # A slip may be on the paper only, and not in the bank's books.
    for account in redone.faultless():
        if account is not billed and not account.unknown_balance:
            yield Past(_doubting(account, "cents", redone.trial.account.doubts.get("cents")))


def _postings(rows: Sequence[Transaction], closing: dt.date) -> Iterator[Strays]:
    """The ways in which the next statement may post the rows that this one left out."""
    if rows:
        yield tuple((row, row._replace(posted=closing + DAY)) for row in rows)
    if any(row.kind is Kind.PAYMENT for row in rows):
        for days in range(1, POSTING_DAYS + 1):
            yield tuple((row, _posted_on(row, closing + DAY * days)) for row in rows)


def _posted_on(row: Transaction, day: dt.date) -> Transaction:
    """A payment may count only from that day; a purchase bears interest from its own."""
    return row._replace(date=day if row.kind is Kind.PAYMENT else row.date, posted=day)


def _account(trial: Trial, cycle: Cycle, tally: Tally) -> Account:
    """With the doubts that taking the bank's figures as given has left."""
    terms, doubts = trial.terms, trial.account.doubts
    # Purchases of unknown date leave their held-back interest unknown too.
    account = _doubting(cycle.accounts[terms.currency], "held_back", doubts.get("dates"))
    unknown = "plans" in account.doubts
    if unknown and (plans := plans_as_printed(account.plans, tally.actual, terms)) is not None:
        others = {subject: doubt for subject, doubt in account.doubts.items() if subject != "plans"}
        account = account._replace(plans=plans, doubts=others)
    if "balance" in tally.figures or terms.profile.revolving.full_payment_unit == CENT:
        return account
    # A truncated total tells what a fault added only to the whole unit.
    truncated = Doubt("earlier_detail", {"key": "balance", "day": terms.closing}, estimate=True)
    faulty = any(finding.code != "illegal_penalty" for finding in tally.findings)
    return _doubting(account, "cents", doubts.get("cents", truncated if faulty else None))


def _doubting(account: Account, subject: str, doubt: Doubt | None) -> Account:
    return account._replace(doubts={**account.doubts, subject: doubt}) if doubt else account
