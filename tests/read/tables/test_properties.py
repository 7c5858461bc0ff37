"""A history reads back the same from any dialect, and no bytes give a traceback."""

import csv
import datetime as dt
import io
import random
from decimal import Decimal
from html import escape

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
CLOSING = dt.date(2024, 1, 20)


def history(rng):
    """It opens with a payment on a day over 12, as evidence of the signs and the date order."""
    rows = [(dt.date(2023, 12, 25), "payment", Decimal("10.55"), "PEN", WORDED["payment"])]
    for _ in range(rng.randrange(1, 15)):
        kind = rng.choice(["purchase"] * 5 + list(WORDED))
        date = CLOSING - dt.timedelta(rng.randrange(-20, 200))
        amount = Decimal(rng.choice([rng.randrange(1, 999_999), rng.randrange(1, 9) * 100_000]))
        text = WORDED.get(kind) or rng.choice(SHOPS)
        rows.append((date, kind, amount.scaleb(-2), rng.choice(["PEN", "USD"]), text))
    rng.shuffle(rows)
    return rows


def cells_of(rows, rng):
    date_form = rng.choice(DATE_FORMS)
    marks = str.maketrans(rng.choice([{}, {",": ""}, {",": ".", ".": ","}, {",": " ", ".": ","}]))
    minus = rng.choice(["-{}", "−{}", "({})", "{}-"])
    side = rng.choice(["sign", "reversed", "mark", "type", "columns"])
    currency_by = rng.choice(["symbol", "column"] + ["columns"] * (side != "columns"))
    is_short = rng.random() < 0.3
    records = []
    for date, kind, amount, currency, text in rows:
        is_credit = kind in ("payment", "refund")
        figure = f"{amount:,}".removesuffix(".00" if is_short else "").translate(marks)
        if side in ("sign", "reversed") and is_credit == (side == "sign"):
            figure = minus.format(figure)
        if currency_by == "symbol":
            figure = f"{'S/.' if currency == 'PEN' else 'US$'} {figure}"
        if side == "mark" and is_credit:
            figure += " CR"
        serial = (date - dt.date(1899, 12, 30)).days
        written = date_form.format(date, MONTHS.split()[date.month - 1], serial)
        record = {"Fecha": written, "Descripción": text, "Referencia": "00123"}
        if side == "columns":
            record |= {"Cargo": "", "Abono": "", "Abono" if is_credit else "Cargo": figure}
        elif currency_by == "columns":
            column = "Soles" if currency == "PEN" else "Dólares"
            record |= {"Soles": "-", "Dólares": "", column: figure}
        else:
            record["Importe"] = figure
        record |= {"Tipo": kind} if side == "type" else {}
        record |= {"Moneda": currency} if currency_by == "column" else {}
        records.append(record)
    columns = rng.sample(list(records[0]), len(records[0]))
    header = list(map(rng.choice([str, str.upper, str.lower]), columns))
    titles = rng.choice([[], [["Últimos movimientos"], [""]]])
    return [*titles, header, *([record[column] for column in columns] for record in records)]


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


def test_a_history_reads_back_from_any_dialect():
    for seed in range(400):
        rng = random.Random(seed)
        rows = history(rng)
        found = read(saved(cells_of(rows, rng), rng), reference_date=CLOSING).transactions
        assert [tuple(transaction[:5]) for transaction in found] == rows, seed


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
