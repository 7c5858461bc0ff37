"""A computed statement typed back as a card file's opening."""

import json
from collections import Counter, defaultdict

from tarjeta_cli.engine.stretches import priced, sum_of
from tarjeta_cli.model.debt import ACCOUNT, slot_name
from tarjeta_cli.model.figures import SIDE_CHARGES

_PRINTED = ("interest", *SIDE_CHARGES, "overdue", "minimum_payment", "full_payment", "balance")


def with_opening(card_text, openings):
    card_text = card_text if ":" in card_text else f"extends: {card_text}"
    return f"{card_text}\nopening: {json.dumps(openings, default=str)}"


def _printed(closed, rows):
    bought = [
        {"date": row.date, "amount": row.amount}
        for row in rows
        if (row.kind, row.cuotas, row.currency) == ("purchase", 0, closed.currency)
        and closed.period_start <= row.date <= closed.closing_date
    ]
    plans = [
        {"date": row.date, "amount": row.amount, "number": f"{row.number} of {row.cuotas}"}
        for row in closed.cuota_rows
    ]
    return {
        "closing_date": closed.closing_date,
        "currency": closed.currency,
        **{name: closed.figures[name] for name in (*_PRINTED, "interest_if_total")},
        "purchases": bought or 0,
        "cuota_plans": plans,
    }


def as_printed(cycle, rows, _terms):
    """The summary, the cycle's purchases, and each plan's date, amount and “4 of 12”."""
    return [_printed(closed, rows) for closed in cycle.statements.values()]


def itemised(cycle, rows, terms):
    """With what only the bank's detail tells: each debt by plan and by due date."""
    return [
        _printed(closed, rows)
        | _detail(closed, cycle.accounts[currency], terms.profile.revolving.fees_free_days)
        | _held_back(cycle.accounts[currency].held_back, terms._replace(currency=currency))
        for currency, closed in cycle.statements.items()
    ]


def is_lowered(spans, closing):
    return any(span.last != closing for span in spans)


def _held_back(spans, terms):
    """The use itself, unless a payment or a refund lowered it before the closing."""
    if not spans or is_lowered(spans, terms.closing):
        return {"deferred_interest": sum_of(priced("deferred", spans, terms), terms)}
    bought = [{"date": span.first, "amount": span.capital} for span in spans]
    return {"purchases": bought}


def _detail(closed, account, fees_bear_interest):
    current, overdue = defaultdict(Counter), defaultdict(Counter)
    for debt in account.debts:
        if debt.due and debt.due <= closed.closing_date:
            overdue[debt.due][slot_name(debt.plan, debt.concept)] += debt.amount
        else:
            current[debt.concept][debt.plan] += debt.amount
    capital = current["capital"] + current["minimum_capital"] + current["excess"]
    figures, cash_interest = closed.figures, current["interest"]["cash"]
    fees = [debt for debt in account.debts if debt.concept == "fee" and fees_bear_interest]
    return {
        "cash_capital": capital["cash"],
        "interest": {"cash": cash_interest, "purchase": figures["interest"] - cash_interest},
        "fees": dict(current["fee"]) or figures["fees"],
        "value_maintenance": current["value_maintenance"][ACCOUNT],
        "recent_fees": [{"date": debt.since, "amount": debt.amount} for debt in fees],
        "overdue": [
            {"due_date": due, "minimum_payment": account.minimums[due], "unpaid": unpaid}
            for due, unpaid in overdue.items()
        ]
        or 0,
        "cuota_plans": [
            {key: value for key, value in row._asdict().items() if value not in (None, "")}
            for row in closed.cuota_rows
        ],
    }
