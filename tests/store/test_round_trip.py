import datetime as dt
import random
from collections import Counter
from decimal import Decimal
from pathlib import Path

import pytest

from tarjeta_cli.model.actual import ActualStatement, CuotaRow
from tarjeta_cli.model.debt import CUOTA_PLANS, RATE_NAMES
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.transaction import CHANNELS, CLAIMS, USES, Kind, Topic, Transaction
from tarjeta_cli.read.pdf import read_pdf
from tarjeta_cli.store.contents import bare_statement
from tests.support.store_records import bring, purchase, rows_in, statements_in

DESCRIPTIONS = (
    *("", "TIENDA", "CAFÉ ÑANDÚ ☕ 🛒", 'EL "RINCÓN", S.A.; LIMA', "a: b #c {d} [e] \\f", "null"),
    *("=SUM(A1)", "-5% DSCTO", "@home", "+51", "'EL SOL", "*UBER", "~", "007", "TOTAL GAS", "1,5"),
    *("PAGO", "CUOTA 2/12", "DEVOLUCION"),
)
TOPICS = {
    Kind.FEE: ("COMISION MEMBRESIA ANUAL", Topic.MEMBERSHIP),
    Kind.INTEREST: ("INTERES MORATORIO", Topic.MORATORY_INTEREST),
}


def amount(chance):
    return Decimal(chance.choice([1, 300_000, chance.randrange(1, 10**7)])).scaleb(-2)


def rate(chance):
    return Decimal(chance.randrange(1, 150_000)).scaleb(-3)


def day(chance):
    return dt.date(2025, 1, 1) + dt.timedelta(chance.randrange(170))


def maybe(chance, make):
    return make(chance) if chance.random() < 0.6 else None


def random_row(chance, currency):
    kind, date = chance.choice(list(Kind)), day(chance)
    row = Transaction(date, kind, amount(chance), currency, chance.choice(DESCRIPTIONS))
    if chance.random() < 0.3:
        row = row._replace(posted=date + dt.timedelta(chance.randrange(4)))
    if kind in CLAIMS and chance.random() < 0.3:
        row = row._replace(amount=-row.amount)
    if kind in TOPICS and chance.random() < 0.5:
        row = row._replace(description=TOPICS[kind][0], topic=TOPICS[kind][1])
    if kind is Kind.PAYMENT:
        row = row._replace(exchange_rate=maybe(chance, lambda c: 3 + rate(c)))
    if kind is Kind.CASH:
        row = row._replace(channel=chance.choice(CHANNELS))
    if kind in (*USES, Kind.RESCHEDULE) and chance.random() < 0.5:
        row = row._replace(cuotas=chance.randint(2, 36), tea=maybe(chance, rate))
    if kind is Kind.CUOTA:
        row = row._replace(cuotas=12, cuota_number=chance.randint(1, 12))
    return row


def random_plan(chance):
    numbers = chance.randint(0, 6), chance.randint(6, 36)
    amounts = (maybe(chance, amount) for _ in range(4))
    names = chance.choice([None, *CUOTA_PLANS]), chance.choice(DESCRIPTIONS)
    start = maybe(chance, day), maybe(chance, amount)
    row = CuotaRow(*start, *numbers, maybe(chance, rate), *amounts, *names)
    # Every reader gives the cuota of a row that has both of its parts.
    return row._replace(interest=None) if row.cuota is None else row


def random_statement(chance, month, currency):
    closing = dt.date(2025, month, 20)
    figures = {name: amount(chance) for name in chance.sample(list(Figure), chance.randint(0, 20))}
    return ActualStatement(
        closing,
        currency,
        figures | {"balance": -amount(chance)},
        chance.choice([None, closing + dt.timedelta(25)]),
        maybe(chance, lambda c: tuple(random_row(c, currency) for _ in range(c.randrange(5)))),
        maybe(chance, lambda c: tuple(random_plan(c) for _ in range(c.randrange(4)))),
        {name: rate(chance) for name in chance.sample(RATE_NAMES, chance.randrange(4))},
        maybe(chance, amount),
        maybe(chance, day),
        proved=chance.random() < 0.5,
        full_payment_deadline=chance.choice([None, closing + dt.timedelta(20)]),
    )


@pytest.mark.parametrize("seed", range(40))
def test_the_folder_reads_back_as_what_was_imported(tmp_path, seed):
    chance = random.Random(seed)
    count = chance.choice([1, 2, 30])
    rows = [random_row(chance, chance.choice(["PEN", "USD", "NIO"])) for _ in range(count)]
    statements = [random_statement(chance, m, c) for m in (7, 8) for c in ("PEN", "USD")]
    summary = bring(tmp_path, rows, statements=statements)
    assert rows_in(tmp_path) == rows
    assert statements_in(tmp_path) == statements
    assert summary.notices == ()
    assert bring(tmp_path, rows, statements=statements).files == ()


@pytest.mark.parametrize("seed", range(15))
def test_exports_that_overlap_in_any_way_give_the_history(tmp_path, seed):
    chance = random.Random(seed)
    history = [purchase(chance.randint(1, 12), chance.choice("AB")) for _ in range(40)]
    exports = [
        [row for row in history if start <= row.date.day < start + days]
        for start, days in ((start, chance.randint(3, 9)) for start in (1, 4, 7, 10))
    ]
    chance.shuffle(exports)
    for tables in (exports[:1], exports[1:3], exports):
        bring(tmp_path, *tables)
    assert Counter(rows_in(tmp_path)) == Counter(history)


def test_a_pdf_statement_reads_back(tmp_path):
    path = Path(__file__).parents[1] / "data" / "pdf" / "bbva-clean.pdf"
    statements = read_pdf(path.read_bytes(), path.name, None).statements
    bring(tmp_path, statements=statements)
    assert statements_in(tmp_path) == [bare_statement(statement) for statement in statements]
