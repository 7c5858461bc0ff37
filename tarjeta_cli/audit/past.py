"""What is known, and what is not, of the state from which a cycle starts."""

from typing import NamedTuple

from tarjeta_cli.audit.conventions import regrouped
from tarjeta_cli.audit.cuota_rows import to_resume
from tarjeta_cli.audit.evidence import Evidence
from tarjeta_cli.audit.movements import as_listed
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.engine.account import Account
from tarjeta_cli.engine.opening import account_from
from tarjeta_cli.model.actual import ActualStatement, Opening
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.statement import SUMS_OF_ROWS, TOTALS, Statement
from tarjeta_cli.model.transaction import CREDITS, Kind, Transaction

Strays = tuple[tuple[Transaction, Transaction], ...]


class Past(NamedTuple):
    """A state that a closing may have left in one currency.

    `strays` are the user's rows that it left out, each beside the row that the next would post.
    """

    account: Account
    strays: Strays = ()


def start_of(trial: Trial, past: Past | None, evidence: Evidence) -> Trial:
    """The cycle from that past, marked with what the files leave unknown."""
    if past:
        trial = trial.starting_from(past.account)
    if past and past.strays:
        trial = trial.with_rows(posted for _own, posted in past.strays)
    terms, movements = trial.terms, evidence.movements
    actual = evidence.statement(terms)
    listed = movements.listed(terms.cycle, terms.currency)
    has_history = movements.has_own or evidence.history.after is not None
    known = past is not None or (has_history and terms.cycle >= movements.covered.start)
    if actual and (not known or trial.account.unknown_balance):
        nothing_before = listed and actual.figures.get("previous_balance") == 0
        nothing_yet = has_history and not known and not any(actual.figures.values())
        if nothing_before or nothing_yet:
            return trial.starting_from(Account())
    if not known:
        return trial.doubting("balance", Doubt("previous", {"day": terms.previous.closing}))
    if listed or terms.cycle in movements.covered:
        return trial
    if actual is None:
        missing = Doubt("previous", {"day": terms.closing})
        return trial if has_history else trial.doubting("balance", missing)
    moved = any(actual.figures.get(field) for field in SUMS_OF_ROWS) and not (past and past.strays)
    return trial.doubting("balance", Doubt("movements")) if moved or not has_history else trial


def why_lone(
    trial: Trial, ours: Statement, actual: ActualStatement, evidence: Evidence
) -> Doubt | None:
    """Why the statement can't be recomputed from its past, if it can't."""
    if doubt := trial.account.unknown_balance:
        return doubt
    figures, terms = regrouped(ours.figures, actual.figures), trial.terms
    paid_more = actual.figures.get("payments", ZERO) - figures["payments"] > evidence.tolerance
    last_recorded = terms.cycle + 1 == evidence.movements.covered.stop
    if paid_more and last_recorded and actual.movements is None:
        return Doubt("movements")  # The records stop before the cycle does.
    printed = actual.figures.get("previous_balance")
    if printed is None:
        return None
    carried = figures["previous_balance"]
    if abs(printed - carried) <= evidence.tolerance:
        return None
    previous = evidence.statement(terms.previous)
    if previous and "full_payment" in previous.figures and "balance" not in trial.account.doubts:
        return None  # The bank's own last statement says what it should have carried in.
    details = {"day": terms.previous.closing, "printed": printed, "ours": carried}
    return Doubt("unaccounted", details)


def shows_earlier_debt(tally: Tally, evidence: Evidence) -> bool:
    """Whether what no cause explains on a first statement may be a debt from before the records.

    The signs are a payment when nothing was due, and capital that comes with interest of its own.
    """
    terms, first = tally.terms, evidence.movements.covered.start
    more = {
        finding.field: finding.difference
        for finding in tally.findings
        if finding.subject == "figure" and finding.difference > 0 and not finding.is_explained
    }
    telling = ["full_payment"] if "full_payment" in tally.figures else ["interest", *TOTALS]
    # A payment that only the totals seem to lack may have met that debt.
    unseen = "payments" not in tally.figures and any(r.kind is Kind.PAYMENT for r in tally.left_out)
    if "previous_balance" in tally.figures or (more.keys().isdisjoint(telling) and not unseen):
        return False
    earlier = (evidence.printed.get(cycle, ()) for cycle in range(first, terms.cycle))
    if evidence.history.after is not None or any(terms.currency in shown for shown in earlier):
        return False
    rows = evidence.rows(terms._replace(cycle=first))
    paid = total(row.amount for row in rows if row.kind is Kind.PAYMENT)
    if terms.cycle > first:
        return paid > total(row.amount for row in rows if row.kind not in CREDITS)
    return bool(paid) or more.keys() >= {"interest", "full_payment"}


def account_after(tally: Tally, reason: Doubt, evidence: Evidence) -> Account:
    """What a lone statement itself tells of the state that it leaves."""
    actual, terms = tally.actual, tally.terms
    rows, purchases = evidence.rows(terms), tally.comparisons.get("purchases")
    if actual.movements is not None:
        departures = evidence.movements.departures.get((terms.cycle, terms.currency), ())
        actual = actual._replace(movements=tuple(as_listed(rows, departures)))
    elif purchases and purchases.expected == purchases.actual:
        actual = actual._replace(movements=tuple(rows))
    if actual.cuota_rows:
        actual = actual._replace(cuota_rows=tuple(to_resume(r, terms) for r in actual.cuota_rows))
    try:
        return account_from(Opening(actual), terms, typed=False)
    except InputError:
        return Account(doubts={"balance": reason})
