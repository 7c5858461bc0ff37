"""What the PDF tests ask of a reading."""

from decimal import Decimal
from pathlib import Path

import pytest

from tarjeta_cli.model.errors import InputError
from tarjeta_cli.read.pdf import read_pdf

SAMPLES = Path(__file__).parents[1] / "data" / "pdf"
TO_PAY = ("minimum_payment", "full_payment")
CHARGES = ("moratory_interest", "penalty", "fees", "insurance", "cuotas")


def read(data, password=None):
    return read_pdf(data, "estado.pdf", password)


def refusal(data, password=None):
    with pytest.raises(InputError) as caught:
        read(data, password)
    return caught.value


def said(error):
    return str(error).replace("\u00a0", " ")


def figures(statement, *names):
    """As printed, or else the sum of the movements that it counts."""
    return [str(_figure(statement, name)) for name in names]


def listed(statement):
    return [(m.kind, str(m.amount), m.description) for m in statement.movements]


def without(lines, line):
    index = lines.index(line)
    return lines[:index] + lines[index + 1 :]


def changed(lines, old, new):
    assert any(old in line for line in lines)
    return [line.replace(old, new) for line in lines]


def minimum_less_its_parts(statement):
    parts = ("overdue", "minimum_capital", "excess", "interest", *CHARGES)
    return statement.figures["minimum_payment"] - _sum(statement, parts)


def total_less_its_parts(statement):
    parts = ("previous_balance", "interest_adjustment", "purchases", "cash", "interest_if_total")
    debits = _sum(statement, (*parts, *CHARGES, "itf"))
    return statement.figures["full_payment"] - (debits - _figure(statement, "payments"))


def _sum(statement, names):
    return sum((_figure(statement, name) for name in names), Decimal(0))


def _figure(statement, name):
    if name in statement.figures:
        return statement.figures[name]
    name = "interest" if name == "interest_if_total" else name
    rows = [
        m
        for m in statement.movements
        if (m.figure == name and m.kind == "cuota") or (m.figure == name and not m.cuotas)
    ]
    return sum((-m.amount if m.kind == "refund" else m.amount for m in rows), Decimal("0.00"))


def essence(pdf):
    """All that a check takes from each statement that has a debt or a movement."""
    return {
        s.currency: {
            "dates": (s.period_start, s.closing_date, s.due_date),
            "figures": tuple(map(s.figures.get, ("previous_balance", *TO_PAY))),
            "line": s.credit_line,
            "rates": s.rates,
            "rows": sorted(
                (m.date, m.kind, m.amount, m.description)
                for m in s.movements
                if m.kind != "cuota" and not m.cuotas
            ),
            "plans": sorted(
                (r.number, r.cuotas, r.cuota, r.date, r.description, r.amount, *r[4:7])
                for r in s.cuota_rows or ()
            ),
            "cuotas": _figure(s, "cuotas"),
        }
        for s in pdf.statements
        if s.movements or any(s.figures.values())
    }
