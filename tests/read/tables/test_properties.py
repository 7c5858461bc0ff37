"""A history reads back the same from any dialect, and no bytes give a traceback."""

import csv
import datetime as dt
import io
import random
from collections import Counter
from decimal import Decimal
from html import escape
from itertools import groupby

import pytest

from tarjeta_cli.model.errors import InputError
from tests.support.tables import DATA, read, xlsx

SHOPS = ("Panadería Ñaña", 'EL "REY", S.A.', "A;B|C", "PAGO RAPIDO*LIBRO", "TOTAL GAS", "<b> & 24")
WORDED = {
    "payment": "PAGO RECIBIDO",
    "refund": "DEVOLUCION TIENDA",
    "cash": "RETIRO DE EFEC.",
    "insurance": "SEGURO DE DESGRAVAMEN",
    "interest": "INTERESES CORRIENTES",
}
MONTHS = "Ene Feb Mar Abr May Jun Jul Ago Set Oct Nov Dic"
DATE_FORMS = (
    "{0:%Y-%m-%d}",
    "{0:%d/%m/%Y} 18:30",
    "{0.day}.{0.month}.{0:%y}",
    "{0.month}/{0.day}/{0.year}",
    "{0:%d}-{1}-{0:%Y}",
    "{0:%d}{1}",
    "{1}/{0:%d}",
    "{2}",
)
CURRENCY_NAMES = (("soles", "dólares"), ("MN", "ME"), ("PEN", "USD"), ("S/", "US$"))
DIRECTIONS = (
    ("Naturaleza", "Débito", "Crédito"),
    ("Cargo/Abono", "C", "A"),
    ("D/C", "D", "C"),
    ("Tipo", "Cargo", "Abono"),
    ("Zeta", "DR", "CR"),
)
STRANGE = ("Zorbado", "Quelmo", "Frinta vusa", "Blick")
SEEDS = 400
CLOSING = dt.date(2024, 1, 20)


def history(rng):
    """It opens with a payment on a day over 12, as evidence of the signs and the date order."""
    rows = [(dt.date(2023, 12, 25), "payment", Decimal("10.55"), "PEN", WORDED["payment"])]
    for _ in range(rng.randrange(1, 15)):
        kind = rng.choice(["purchase"] * 5 + list(WORDED))
        date = CLOSING - dt.timedelta(rng.randrange(-20, 200))
        text = WORDED.get(kind) or rng.choice(SHOPS)
        # A round TOTAL GAS that equals the rows above it would be ambiguous.
        is_round = rng.random() < 0.5 and text != "TOTAL GAS"
        amount = Decimal(rng.randrange(1, 9) * 100_000 if is_round else rng.randrange(1, 999_999))
        rows.append((date, kind, amount.scaleb(-2), rng.choice(["PEN", "USD"]), text))
    rng.shuffle(rows)
    return rows


def is_credit(row):
    return row[1] in ("payment", "refund")


def net(rows):
    return sum(-row[2] if is_credit(row) else row[2] for row in rows)


class Dialect:
    """One bank's way of writing a history."""

    def __init__(self, rng):
        self.rng = rng
        self.date_form = rng.choice(DATE_FORMS)
        marks = rng.choice([{}, {",": ""}, {",": ".", ".": ","}, {",": " ", ".": ","}])
        self.marks = str.maketrans(marks)
        self.minus = rng.choice(["-{}", "−{}", "({})", "{}-"])
        self.side = rng.choice(["sign", "reversed", "mark", "type", "columns", "words", "titles"])
        two_columns = [] if self.side == "columns" else ["columns", "billed"]
        self.currency_by = rng.choice(["symbol", "column", "titles", *two_columns])
        self.currency_names = rng.choice(CURRENCY_NAMES)
        self.direction = rng.choice(DIRECTIONS)
        self.unbilled_by = rng.choice([None, "status", "title"])
        self.has_totals, self.has_balance, self.is_short = (rng.random() < 0.3 for _ in range(3))

    def figure(self, amount):
        return f"{amount:,}".removesuffix(".00" if self.is_short else "").translate(self.marks)

    def record(self, row, status="Procesado"):
        date, kind, amount, currency, text = row
        figure = self.figure(amount)
        if self.side in ("sign", "reversed") and is_credit(row) == (self.side == "sign"):
            figure = self.minus.format(figure)
        if self.currency_by == "symbol":
            figure = f"{'S/.' if currency == 'PEN' else 'US$'} {figure}"
        if self.side == "mark" and is_credit(row):
            figure += " CR"
        serial = (date - dt.date(1899, 12, 30)).days
        written = self.date_form.format(date, MONTHS.split()[date.month - 1], serial)
        record = {"Fecha": written, "Descripción": text, "Referencia": "00123"}
        name = self.currency_names[currency == "USD"]
        if self.side == "columns":
            record |= {"Cargo": "", "Abono": "", "Abono" if is_credit(row) else "Cargo": figure}
        elif self.currency_by == "columns":
            record |= {f"Importe {each}": "-" for each in self.currency_names}
            record[f"Importe {name}"] = figure
        elif self.currency_by == "billed":
            record |= {"Importe": "9.99", "Moneda": "EUR"}
            record |= {"Importe facturado": figure, "Moneda facturación": name}
        else:
            record["Importe"] = figure
        record |= {"Tipo": kind} if self.side == "type" else {}
        if self.side == "words":
            record[self.direction[0]] = self.direction[1 + is_credit(row)]
        record |= {"Moneda": name} if self.currency_by == "column" else {}
        return record | ({"Estado": status} if self.unbilled_by == "status" else {})

    def section(self, row):
        currency = f"Movimientos en {self.currency_names[row[3] == 'USD']}"
        side = "Pagos y abonos" if is_credit(row) else "Cargos del mes"
        return [currency] * (self.currency_by == "titles") + [side] * (self.side == "titles")

    def cells(self, rows):
        """The table, and the rows in the order that it gives them."""
        rng, rows = self.rng, sorted(rows, key=self.section)
        hold = (CLOSING, "purchase", Decimal("77.70"), "PEN", "HOTEL")
        body = []
        if self.unbilled_by == "title":
            body += ["Operaciones pendientes", self.record(hold), "Operaciones procesadas"]
        for titles, group in groupby(rows, self.section):
            body += titles
            listed = []
            for row in group:
                listed.append(row)
                owed = net(other for other in listed if other[3] == row[3])
                body.append(
                    self.record(row) | ({"Saldo": self.figure(owed)} if self.has_balance else {})
                )
                if self.unbilled_by == "status" and rng.random() < 0.3:
                    body.append(self.record(hold, rng.choice(["Pendiente", "Rechazada"])))
            soles = [row for row in listed if row[3] == "PEN"]
            if self.has_totals and soles:
                body.append(
                    self.record((CLOSING, "purchase", abs(net(soles)), "PEN", "TOTAL TITULAR"))
                )
        names = list(dict.fromkeys(name for row in body if isinstance(row, dict) for name in row))
        columns = rng.sample(names, len(names))
        header = list(map(rng.choice([str, str.upper, str.lower]), columns))
        above = rng.choice([[], [["Últimos movimientos"], [""]]])
        lines = (
            [row] if isinstance(row, str) else [row.get(n, "") for n in columns] for row in body
        )
        return [*above, header, *lines], rows


def saved(cells, rng):
    form = rng.random()
    if form < 0.02:
        return xlsx({"Hoja": cells})
    if form < 0.15:
        rows = ("".join(f"<td>{escape(cell)}</td>" for cell in row) for row in cells)
        return f"<table><tr>{'</tr><tr>'.join(rows)}</tr></table>".encode()
    text = io.StringIO()
    csv.writer(
        text,
        delimiter=rng.choice(",;\t|"),
        lineterminator=rng.choice(["\n", "\r\n", "\r"]),
        quoting=rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    ).writerows(cells)
    encodings = ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"]
    return text.getvalue().encode(rng.choice(encodings + ["cp1252"] * ("−" not in text.getvalue())))


def rows_in(cells, rng):
    found = read(saved(cells, rng), reference_date=CLOSING).transactions
    return [tuple(transaction[:5]) for transaction in found]


def test_a_history_reads_back_from_any_dialect():
    for seed in range(SEEDS):
        rng = random.Random(seed)
        cells, rows = Dialect(rng).cells(history(rng))
        assert rows_in(cells, rng) == rows, seed


def with_something_unknown(cells, rng):
    """A column, a status or a title, in words that no bank uses."""
    top = next(at for at, row in enumerate(cells) if len(row) > 1)
    width = len(cells[top])
    change = rng.choice(["column", "status", "title"])
    if change == "title":
        title = rng.choice(["{}", "Movimientos {}", "{} en proceso", "Pagos {}", "{} 2024"])
        at = rng.randrange(top + 1, len(cells))
        return [*cells[:at], [title.format(rng.choice(STRANGE))], *cells[at:]]
    values = rng.choice([STRANGE, "XYZ", "01", ("1.50", "20.00", ""), ("14/01/2024", "")])
    heading = rng.choice(STRANGE)
    if change == "status":
        heading, values = "Situación", ("Procesado", "Procesado", rng.choice(STRANGE))
    rows = ([*row, rng.choice(values)] if len(row) == width else row for row in cells[top + 1 :])
    return [*cells[:top], [*cells[top], heading], *rows]


def test_something_unknown_leaves_the_rows_as_they_were_or_stops_the_reading():
    outcomes = Counter()
    for seed in range(SEEDS):
        rng = random.Random(seed)
        cells, rows = Dialect(rng).cells(history(rng))
        try:
            assert rows_in(with_something_unknown(cells, rng), rng) == rows, seed
            outcomes["read"] += 1
        except InputError:
            outcomes["refused"] += 1
    assert min(outcomes["read"], outcomes["refused"]) > SEEDS / 10


def mangled(data, rng):
    pieces = [bytes([byte]) for byte in b'",;\t|\n\r\0\x1b-/.<>&#09 \xff'] + [b"  ", "²٣".encode()]
    for _ in range(rng.randrange(1, 6)):
        at = rng.randrange(len(data) + 1)
        piece = rng.choice([b"", rng.choice(pieces), rng.randbytes(2), data[at // 2 : at]])
        data = data[:at] + piece + data[at + rng.choice([0, 1, len(piece), 20]) :]
    return data


def outcome(data):
    try:
        table = read(data, reference_date=CLOSING)
    except InputError as error:
        return str(error) + "".join(problem.source.excerpt for problem in error.problems)
    return "".join([*map(str, table.notices), *(t.description for t in table.transactions)])


@pytest.mark.parametrize("name", sorted(path.name for path in DATA.glob("[a-z]*")))
def test_mangled_bytes_give_a_result_or_a_clean_message(name):
    rng, data = random.Random(name), (DATA / name).read_bytes()
    for _ in range(4 if name.startswith("workbook") else 150):
        assert "\x1b" not in outcome(mangled(data, rng))
