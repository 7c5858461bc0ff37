"""The records of `payoff`."""

from collections.abc import Sequence

from tarjeta_cli.engine.payoff import Payoff
from tarjeta_cli.model.money import plain
from tarjeta_cli.report.data.formats import Record

COLUMNS = ("number", "due_date", "payment", "capital", "interest", "fees", "balance")


def record(asked: Payoff, others: Sequence[Payoff]) -> Record:
    terms = asked.start.terms
    rows = [
        {"number": number, "due_date": month.due_date}
        | {name: plain(getattr(month, name)) for name in COLUMNS[2:]}
        for number, month in enumerate(asked.rows, 1)
    ]
    return {
        "profile": terms.rules.issuer,
        "currency": terms.currency,
        "balance": plain(asked.start.balance),
        "date": asked.start.date,
        **_summary(asked),
        "rows": rows,
        "alternatives": [_summary(other) for other in others],
    }


def _summary(payoff: Payoff) -> Record:
    return {
        "option": "pay" if payoff.pay else "months" if payoff.months else "reference",
        "payment": plain(payoff.rows[0].payment),
        "months": len(payoff.rows),
        "total_interest": plain(payoff.total_interest),
        "total_fees": plain(payoff.total_fees),
        "total_paid": plain(payoff.total_paid),
        "tcea": plain(payoff.tcea),
    }
