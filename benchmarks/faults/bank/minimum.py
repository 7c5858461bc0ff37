"""The part of the revolving debt that a minimum asks for."""

import datetime as dt
from decimal import Decimal

from benchmarks.faults.bank.ledger import REVOLVING, Ledger, total
from benchmarks.faults.bank.terms import ZERO, Card, cents

_FLOORS = {"PEN": Decimal(30), "USD": Decimal(10), "NIO": ZERO}


def _excess(card: Card, currency: str, used: Decimal) -> Decimal:
    if currency != card.currency or card.customs.excess == "not_asked":
        return ZERO
    return max(used - card.credit_line, ZERO)


def share_of_capital(card: Card, currency: str, ledger: Ledger) -> dict[str, Decimal]:
    """Peru: a share of each kind of capital. What is short of the floor comes from cash first."""
    capital = {concept: total(ledger.not_asked(concept)) for concept in REVOLVING}
    shares = {concept: cents(capital[concept] / card.method.divisor) for concept in REVOLVING}
    wanted = sum(shares.values(), ZERO)
    used = total(ledger.of(*REVOLVING, "cuota_capital")) + ledger.future_capital()
    excess = _excess(card, currency, used)
    if excess and card.customs.excess == "then_a_share_of_the_rest":
        wanted = cents((sum(capital.values()) - excess) / card.method.divisor)
    short = max(wanted + excess, _FLOORS[currency]) - sum(shares.values())
    for concept in REVOLVING:
        more = min(short, capital[concept] - shares[concept])
        shares[concept] += more
        short -= more
    return shares


def ask_share_of_financeable(
    card: Card, currency: str, ledger: Ledger, interest: Decimal, due: dt.date
) -> None:
    """Nicaragua: the share is truncated to a whole unit, and so is the minimum."""
    financeable = ledger.not_asked("fees", *REVOLVING)
    excess = min(_excess(card, currency, ledger.whole_debt()), total(financeable))
    share = (total(financeable) - excess) // card.method.divisor
    share = min(max(share + excess, _FLOORS[currency] - interest), total(financeable))
    odd_cents = (total(ledger.asked()) + share) % 1
    ledger.ask(financeable, share - odd_cents, due)
