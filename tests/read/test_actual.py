import datetime as dt
import json
import random
from contextlib import suppress
from decimal import Decimal

import pytest

from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.transaction import Kind
from tarjeta_cli.parse.yaml_document import load_document
from tarjeta_cli.read import labels
from tarjeta_cli.read.actual import read_actual

START = "closing_date: 2013-08-20\ninterest: 68.97\n"
CLOSING = dt.date(2013, 8, 20)


def read(text, currency="PEN"):
    return read_actual(load_document(text.encode(), "actual.yaml"), currency)


def problems(text):
    with pytest.raises(InputError) as caught:
        read(text)
    return [str(problem) for problem in caught.value.problems]


def test_what_is_absent_is_unknown():
    (statement,) = read(START + "fees:\npenalty: 0\n")
    assert (statement.closing_date, statement.currency) == (CLOSING, "PEN")
    assert statement.figures == {"interest": Decimal("68.97"), "penalty": 0}
    assert statement.due_date is statement.movements is statement.cuota_rows is None


def test_a_statement_typed_as_printed():
    (statement,) = read(
        "FECHA DE CIERRE: 20/08/2013\n"
        "Último día de pago: 15 set 2013\n"
        "Inicio del período: 21/07/13\n"
        "Pago  Minimo: S/. 106,87\n"
        "pago_del_mes: S/ 1,046.87\n"
        "Línea de crédito: S/ 5,000\n"
        "Tasas:\n  Compras: 99,90 %\n  Disposición de efectivo: 116%\n",
        "USD",
    )
    assert statement.currency == "PEN"
    assert statement.figures == {
        "minimum_payment": Decimal("106.87"),
        "full_payment": Decimal("1046.87"),
    }
    assert statement.due_date == dt.date(2013, 9, 15)
    assert statement.period_start == dt.date(2013, 7, 21)
    assert statement.credit_line == 5000
    assert statement.rates == {"purchase": Decimal("99.90"), "cash": 116}


@pytest.mark.parametrize("keys", [v for v in vars(labels).values() if isinstance(v, labels.Labels)])
def test_no_label_stands_for_two_keys(keys):
    for key, others in keys.spellings.items():
        for label in filter(None, (key, *others.split(","))):
            assert keys.key_of(label.upper()) == key, label


@pytest.mark.parametrize("wrap", [lambda entries: entries, lambda entries: {"statements": entries}])
def test_each_entry_has_its_own_currency(wrap):
    entries = [
        {"closing_date": "2013-08-20", "minimum_payment": "US$ 10.00"},
        {"closing_date": "2013-08-20", "minimum_payment": 106.87},
    ]
    found = read(json.dumps(wrap(entries), indent="\t"), "NIO")
    assert [(s.currency, s.figures["minimum_payment"]) for s in found] == [
        ("USD", 10),
        ("NIO", Decimal("106.87")),
    ]


def test_the_json_of_the_statement_command_is_valid():
    row = dict.fromkeys(CuotaRow._fields) | {"number": 4, "cuotas": 12, "cuota": "296.60"}
    extra = {"interest_split": {"deferred": "7.92"}, "allocations": [{"plan": "cash"}]}
    extra |= {key: [1] for key in ("unverified", "explanation", "notes", "comparison")}
    entry = {"closing_date": "2013-08-20", "due_date": "2013-09-15", "period_start": None}
    entry |= {"currency": "USD", "cuota_rows": [row], "full_payment_deadline": "2013-09-10"}
    entry |= dict.fromkeys(list(Figure), "-1.50") | extra
    (statement,) = read(json.dumps({"card": "a", "profile": "b", "statements": [entry]}))
    unsigned = ("payments", "refunds", "reversals", "moved_to_cuotas")
    credits = dict.fromkeys(unsigned, Decimal("1.50"))
    assert statement.figures == dict.fromkeys(list(Figure), Decimal("-1.50")) | credits
    assert statement.cuota_rows == (CuotaRow(None, None, 4, 12, cuota=Decimal("296.60")),)


@pytest.mark.parametrize("text", ["", "# nothing yet\n", "[]", '{"statements": []}'])
def test_a_file_may_hold_no_statement(text):
    assert read(text) == ()


@pytest.mark.parametrize(
    "position",
    [
        "number: 4 of 12, cuota: 296.60",
        "nro: 04/12, cuota: S/ 296.60",
        "cuota: 4 de 12, cuota del mes: 296.60",
        "cuotas: cuota 4 of 12, cuota: S/296.60",
        "number: 4, cuotas: 12, cuota: 296.6",
        "number: 4/12, cuotas: 12, cuota: 296.60",
    ],
)
@pytest.mark.parametrize("key", ["cuota_rows", "Detalle de cuotas", "cuotas"])
def test_cuota_rows(key, position):
    rest = "fecha: 16/04/2013, monto: 1500, tea: 79.40%, tipo: Super Avance"
    (statement,) = read(f"{START}{key}:\n- {{{position}, {rest}}}\n")
    date = dt.date(2013, 4, 16)
    assert statement.cuota_rows == (
        CuotaRow(date, 1500, 4, 12, Decimal("79.40"), cuota=Decimal("296.60"), plan="loan"),
    )


def test_movements_keep_their_place_and_take_the_statements_currency():
    (statement,) = read(
        START + "moneda: dólares\nmovimientos:\n"
        "- {fecha: 01/08/2013, descripcion: TIENDA, monto: 12.50}\n"
        "- {fecha: 15/08/2013, tipo: pago, monto: 37.90}\n"
    )
    assert [(m.kind, m.amount, m.currency, m.file, m.line) for m in statement.movements] == [
        (Kind.PURCHASE, Decimal("12.50"), "USD", "actual.yaml", 5),
        (Kind.PAYMENT, Decimal("37.90"), "USD", "actual.yaml", 6),
    ]


def test_an_empty_list_says_that_there_are_none():
    (statement,) = read(START + "movements: []\ncuota_rows: []\n")
    assert statement.movements == statement.cuota_rows == ()


@pytest.mark.parametrize(
    ("lines", "line", "words"),
    [
        ("minimun_payment: 5", 3, "Did you mean “minimum_payment”"),
        ("pago minmo: 5", 3, "Did you mean “pago mínimo”"),
        ("Intereses: 5", 3, "same as “interest” on line 2"),
        ("due_date: 2013-08-19", 3, "before the closing"),
        ("period_start: 2013-08-21", 3, "after the closing"),
        ("fees: 1.046", 3, "could be"),
        ("fees: NaN", 3, "not an amount"),
        ("fees: [1, 2]", 3, "single value"),
        ("currency: PEN\nfees: US$ 5", 4, "in USD, but line 3"),
        ("fees: S/ 5\npenalty: $5", 4, "in USD, but line 3"),
        ("fees: S/ 5\ncuota_rows:\n- {number: 1/2, cuota: US$ 5}", 5, "in USD"),
        ("credit_line: US$ 1,500", 3, "credit line is in USD"),
        ("rates: 99.90", 3, "key: value"),
        ("rates: {purchse: 99.90}", 3, "Did you mean “purchase”"),
        ("rates: {purchase: 99,90}", 3, "comma cuts"),
        ("cuota_rows:\n- {cuota: 296.60}", 4, "which cuota of how many"),
        ("cuota_rows:\n- {number: 13, cuotas: 12}", 4, "doesn't fit"),
        ("cuota_rows:\n- {number: 4/12, cuotas: 6}", 4, "doesn't fit"),
        ("cuota_rows:\n- {cuota: 13/12}", 4, "not a cuota's number"),
        ("cuota_rows:\n- {number: 1/2, plan: lease}", 4, "not a plan"),
        ("cuota_rows:\n- 4 of 12", 4, "key: value"),
        ("movements:\n- {date: 2013-08-01, amount: 1,046.87}", 4, "comma cuts"),
        ("movements:\n- {date: 2013-08-01, amount: 1, cutoas: 3}", 4, "Did you mean “cuotas”"),
        ("movements:\n- {date: 2013-08-32, amount: 1}", 4, "2013-08-32"),
        ("movements:\n- {date: 2013-08-01, amount: 1, currency: USD}", 4, "movement is in USD"),
        ("movements:\n- {date: 2013-08-01, amount: 1, tea: [1]}", 4, "single value"),
    ],
)
def test_one_mistake_is_one_problem(lines, line, words):
    (problem,) = problems(f"{START}{lines}\n")
    assert problem.startswith(f"actual.yaml:{line}: ")
    assert words in problem


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("interest: 5", "no “closing_date”"),
        ("closing_date: 2013-08-20", "no figure"),
        ("closng_date: 2013-08-20\ninterest: 5", "Did you mean “closing_date”"),
        ("closing_date:2013-08-20", "space after"),
    ],
)
def test_what_is_required(text, words):
    (problem,) = problems(text)
    assert words in problem


def test_all_problems_come_in_one_run():
    found = problems(
        "- closing_date: 2013-08-20\n  interest: much\n  fes: 1\n"
        "- closing_date: 20/08/2013\n  interest: 1\n"
        "- closing_date: 31/09/2013\n  interest: 1\n"
    )
    assert [problem.split(":")[1] for problem in found] == ["2", "3", "4", "6"]
    assert "already at actual.yaml:1" in found[2]


def test_the_wrong_file_is_not_reported_to_its_end():
    found = problems("- 1\n" * 5000)
    assert len(found) == 501
    assert "stopped after 500" in found[-1]


def test_any_shape_gives_statements_or_problems():
    chance = random.Random(7)
    keys = [*labels.STATEMENT.spellings, *labels.CUOTA_ROW.spellings, "statements", "5", ""]
    nested = ["movements", "cuota_rows", "rates", "cuotas", "interest"]

    def value(depth):
        shape = chance.randrange(4) if depth else 0
        if shape == 2:
            return [value(depth - 1) for _ in range(chance.randrange(3))]
        if shape == 3:
            return {chance.choice(keys): value(depth - 1) for _ in range(chance.randrange(4))}
        return chance.choice([None, "", "5.00", "4/12", "2013-08-01", "US$ 1", "²", True, -1])

    accepted = 0
    for _ in range(1500):
        entry = {"closing_date": "2013-08-20", "fees": "1.00", chance.choice(nested): value(3)}
        with suppress(InputError):
            accepted += read(json.dumps(entry))[0].figures["fees"] == 1
    assert 0 < accepted < 1500


def test_a_dash_and_labels_that_nothing_needs():
    (statement,) = read(START + "Comisiones: -\nLínea disponible: 900\nTotal a pagar: 70.00\n")
    assert statement.figures == {"interest": Decimal("68.97"), "full_payment": 70}


@pytest.mark.parametrize(
    ("label", "hint"),
    [("TEA compras", "“rates”"), ("Membresía", "“fees”"), ("Pago mínimo US$", "each currency")],
)
def test_a_printed_label_that_belongs_elsewhere_is_told_where(label, hint):
    [problem] = problems(f"{START}{label}: 10\n")
    assert hint in problem
