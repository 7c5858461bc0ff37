import datetime as dt
from decimal import Decimal

import pytest

from tarjeta_cli.model.transaction import Topic
from tests.support.tables import DATA, brief, only_problem, read, told

EXPORT = (DATA / "bac.csv").read_bytes()


def test_the_export_is_a_statement_in_each_currency():
    table = read(EXPORT)
    cordobas, dollars = table.statements
    assert (table.transactions, table.notices, table.profile) == ((), (), "bac")
    assert cordobas.closing_date == dt.date(2026, 1, 15)
    assert cordobas.due_date == dt.date(2026, 2, 9)
    assert {name: str(amount) for name, amount in cordobas.figures.items()} == {
        "previous_balance": "3060.00",
        "interest": "41.25",
        "minimum_payment": "410.00",
        "full_payment": "2150.00",
        "balance": "2191.25",
    }
    assert brief(cordobas.movements) == [
        "2025-12-28 purchase 1800.00 NIO",
        "2026-01-05 payment 3000.00 NIO",
        "2026-01-10 cuota 350.00 NIO",
        "2026-01-15 interest -60.00 NIO",
    ]
    assert cordobas.movements[0].description == "PANADERÍA EL SOL, MANAGUA"
    assert cordobas.movements[3].topic is Topic.INTEREST_REVERSAL
    assert str(dollars.figures["interest"]) == "0.22"
    assert brief(dollars.movements) == [
        "2026-01-02 purchase 20.00 USD",
        "2026-01-03 refund 0.41 USD",
    ]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b", ", b";"),
        (b"Pro0", b"sep=,\r\nPro0"),
        (b"\r\n", b",,\r\n"),
        (b"28/12/2025", b"DIC/28"),
        (b"-0.41", b"$.41-"),
        (b"DE PRUEBA", b"DE PRUEBA, S.A."),
    ],
)
def test_other_spellings_read_the_same(old, new):
    def content(data):
        return [(s.figures, brief(s.movements)) for s in read(data).statements]

    assert content(EXPORT.replace(old, new)) == content(EXPORT)


def test_the_rates_and_both_due_dates():
    rates = (
        b", TASA MENSUAL INTERES CORRIENTE, 0.00, 0.00\r\n"
        b", MONEDA LOCAL.      2.98%, 0.00, 0.00\r\n, MONEDA DOLARES.    2.50%, 0.00, 0.00\r\n"
        b", TASA MENSUAL INTERES MORATORIO, 0.00, 0.00\r\n, MONEDA LOCAL. 1.49%, 0.00, 0.00\r\n"
    )
    cordobas, dollars = read(EXPORT.replace(b", PUNTOS", rates + b", PUNTOS")).statements
    assert cordobas.rates == {"purchase": Decimal("35.76"), "moratory": Decimal("17.88")}
    assert dollars.rates == {"purchase": 30}
    assert cordobas.full_payment_deadline == dt.date(2026, 2, 5)


def test_it_is_proved_by_its_balance():
    lines = EXPORT.splitlines(keepends=True)
    assert "add up to C$\xa0391.25" in str(only_problem(b"".join(lines[:5] + lines[6:])))
    assert [statement.proved for statement in read(EXPORT).statements] == [True, True]
    cut_short = read(b"".join(lines[:-2]))
    assert "no balance" in told(cut_short)
    assert [statement.proved for statement in cut_short.statements] == [False, False]


def test_a_bad_summary_is_quoted_without_the_holder():
    problem = only_problem(EXPORT.replace(b"410.00", b"x"))
    assert problem.source.line == 2
    assert "TITULAR" not in problem.source.excerpt
