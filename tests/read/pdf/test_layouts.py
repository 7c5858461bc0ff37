"""Layouts that the reader has no entry for: those described for each bank, and plausible ones."""

import datetime as dt
import random
import re
from decimal import Decimal

import pytest

from tarjeta_cli.model.errors import InputError
from tests.support.pdf_checks import SAMPLES, TO_PAY, changed, figures, read, refusal, said
from tests.support.pdf_writer import Piece, typed, write_pdf

LAYOUTS = {path.stem: path for path in sorted((SAMPLES / "layouts").glob("*.txt"))}
# Later months' cuotas, and a price that the table of cuotas repeats: no sum needs them.
NOT_BILLED = r"Cuota \d de 12|EN 6 CUOTAS|6 CU "


def layout(name):
    expected, text = LAYOUTS[name].read_text(encoding="utf-8").split("=====\n")
    return expected.splitlines(), text.splitlines()


def drawn(lines):
    return write_pdf([typed(page.split("\n")) for page in "\n".join(lines).split("\n---page---\n")])


def edited(name, old, new):
    return drawn(changed(layout(name)[1], old, new))


def summary(pdf):
    first = pdf.statements[0]
    lines = [f"profile: {pdf.profile}", f"closing and due: {first.closing_date} {first.due_date}"]
    for statement in pdf.statements:
        amounts = " ".join(str(statement.figures.get(n)) for n in ("previous_balance", *TO_PAY))
        if rows := ", ".join(f"{row.kind} {row.amount}" for row in statement.movements):
            lines.append(f"{statement.currency}: {amounts}: {rows}")
    return lines


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_is_read_whole(name):
    expected, lines = layout(name)

    pdf = read(drawn(lines))

    assert (summary(pdf), pdf.notices) == (expected, ())


@pytest.mark.parametrize("name", LAYOUTS)
def test_none_is_accepted_with_a_row_removed(name):
    lines = layout(name)[1]
    dated = r"^(\d{7,} +)?(\d\d?[-/ ]?(\d\d|\.\d\d\.\d+|[A-Za-z]{3})|[A-Z]{3}/\d\d)\b"
    named = r"(?i)^ *(  intereses|bodega|nube|cine)"
    rows = [
        x
        for x in lines
        if re.search(r"\d[.,]\d\d", x) and (re.search(dated, x) or re.search(named, x))
    ]
    rows = [row for row in rows if re.search("[A-Za-z]{4}", row)]

    assert rows
    for row in rows:
        if not re.search(NOT_BILLED, row):
            data = drawn([line for line in lines if line is not row])
            assert "nothing against the bank" in said(refusal(data)), row


def test_scotiabank_prints_a_cuotas_interest_before_its_capital():
    (row,) = read(drawn(layout("scotiabank")[1])).statements[0].cuota_rows

    assert " ".join(map(str, row[:8])) == "2026-07-10 1000.00 2 12 None 61.26 61.33 122.59"


def test_parts_that_neither_a_heading_nor_the_bank_names_are_not_guessed():
    (row,) = read(edited("scotiabank", "Scotiabank", "Banco Otro")).statements[0].cuota_rows

    assert (row.capital, row.interest, row.cuota) == (None, None, Decimal("122.59"))


def test_bac_has_monthly_rates_two_deadlines_and_interest_outside_the_contado():
    cordobas, dollars = read(drawn(layout("bac")[1])).statements

    assert (cordobas.rates, dollars.rates) == ({"purchase": 36}, {"purchase": 30})
    assert cordobas.full_payment_deadline == dt.date(2026, 3, 21)
    assert figures(cordobas, "interest", "interest_if_total") == ["73.52", "0.00"]
    assert (figures(cordobas, "balance"), dollars.credit_line) == (["4274.27"], 1500)
    # The row has the day on which this cuota was posted, not that of the purchase.
    assert cordobas.cuota_rows[0].date is None


def test_a_balance_that_the_interest_does_not_explain_is_refused():
    assert "“Saldo al corte” says C$ 4,274.27" in said(refusal(edited("bac", "73.52", "63.52")))


def test_a_cuota_that_is_split_in_two_rows_is_not_detailed():
    name = "capital-and-interest-of-a-cuota-as-two-rows"

    assert read(drawn(layout(name)[1])).statements[0].cuota_rows is None


def test_an_unreadable_figure_is_reported_and_not_used():
    pdf = read(edited("scotiabank", "158.29", "158.2X"))

    assert "minimum_payment" not in pdf.statements[0].figures
    assert "“Pago mínimo S/” could not be read" in str(pdf.notices[0])


@pytest.mark.parametrize(
    ("old", "new", "label"),
    [("13/10/26", "INMEDIATO", "Último Día de Pago"), ("S/ 6,000.00", "S/ 6,0X0.00", "Línea de")],
)
def test_a_label_with_no_value_is_reported(old, new, label):
    (notice,) = read(edited("scotiabank", old, new)).notices

    assert f"“{label}" in str(notice)


def test_a_figure_printed_with_two_values_is_not_used():
    lines = [*layout("cencosud")[1], "", "", "", "Pago mínimo: S/ 52.62"]

    pdf = read(drawn(lines))

    assert "minimum_payment" not in pdf.statements[0].figures
    assert len(pdf.notices) == 1


def test_nothing_to_pay_proves_no_sum():
    lines = [line for line in layout("in-the-holders-favour")[1] if "favor" not in line]

    assert "add up to S/ -50.00" in said(refusal(drawn(lines)))


def test_an_opening_by_an_unknown_name_is_not_taken_for_a_purchase():
    data = edited("bbva-tabular", "DEL PERIODO ANTERIOR", "QUE SE ARRASTRA     ")

    assert "“Saldo anterior” is missing" in said(refusal(data))


def test_dates_that_fit_either_way_are_refused():
    lines = [
        "Fecha de cierre: 20/04/2026    Pago total: S/ 10.00",
        "Fecha   Descripción          Soles",
        "04/03   CINE NORTE           10.00",
    ]

    assert "the day or the month first" in said(refusal(drawn(lines)))
    assert read(drawn(changed(lines, "04/03", "04/13"))).statements[0].movements[0].date.day == 13


def test_a_row_dated_after_the_closing_is_refused():
    error = refusal(edited("cencosud", "25/07/2026", "25/09/2026"))

    assert "doesn't fit a closing on 2026-08-20" in said(error)


def test_two_readings_that_both_prove_are_refused():
    """The amounts lie between the two headings, and nothing else names their currency."""
    lines = [
        "Fecha de cierre: 20/04/2026",
        "Fecha        Descripción       Soles          Dólares",
        "14/04/2026   CINE NORTE                10.00",
        "             Pago total                10.00",
    ]

    assert "more than one reading" in said(refusal(drawn(lines)))


def test_a_name_may_wrap_above_and_below_its_row():
    head = ["Fecha de cierre: 20/04/2026    Pago total: S/ 30.50", "SALDO ANTERIOR   S/ 0"]
    pieces = [
        *typed(head),
        Piece(100, 805, "CEVICHERIA Y MARISQUERIA"),
        Piece(22, 800, f"{'14/04/2026':60}S/ 10"),
        Piece(100, 795, "EL MUELLE"),
        Piece(100, 780, "CLINICA DENTAL"),
        Piece(22, 775, f"{'15/04/2026':58}S/ 20.5"),
        Piece(100, 770, "DEL NORTE"),
    ]

    movements = read(write_pdf([pieces])).statements[0].movements

    assert [(m.description, str(m.amount)) for m in movements] == [
        ("CEVICHERIA Y MARISQUERIA EL MUELLE", "10.00"),
        ("CLINICA DENTAL DEL NORTE", "20.50"),
    ]


def test_a_savings_account_is_no_card():
    lines = changed(layout("cencosud")[1], "Pago del mes", "Saldo final")

    assert "credit-card statement" in said(refusal(drawn(lines[:-1])))


def test_a_garbled_rate_is_reported():
    pdf = read(edited("lettered-sections", "45.00%", "4S.00%"))

    assert "“Tasa de interés corriente anual” could not" in str(pdf.notices[0])
    assert pdf.statements[0].rates == {"moratory": Decimal("22.50")}


def test_a_minimum_above_the_whole_debt_is_not_used():
    pdf = read(edited("cencosud", "   42.62", "4,200.62"))

    assert "minimum_payment" not in pdf.statements[0].figures
    assert "“Pago mínimo S/” could not be read" in str(pdf.notices[0])


def test_another_countrys_dollar_sign_is_not_read_as_dollars():
    data = edited("dollars-only-with-the-date-after-the-name", "EJEMPLO, MANAGUA", "BBVA MEXICO")

    assert "other than Peru or Nicaragua" in said(refusal(data))


def test_a_line_in_dollars_does_not_make_the_debt_dollars():
    lines = ["Banco Ejemplo, Managua", "Límite de crédito: US$ 800.00", *layout("cencosud")[1][1:]]

    assert "what its currency is" in said(refusal(drawn(changed(lines, "Importe S/", "Importe"))))


def test_rules_of_dashes_change_nothing():
    expected, lines = layout("diners")

    assert summary(read(drawn([line or "-" * 80 for line in lines]))) == expected


def test_mangled_text_is_refused_or_read():
    chance = random.Random(1)
    odd = (
        "",
        "0",
        "-1.00",
        "31/02/2025",
        "29Feb",
        "%",
        "S/",
        "0/3",
        "(",
        "TOTAL",
        "-----",
        "Soles",
    )
    outcomes = set()
    for name in [*LAYOUTS] * 4:
        lines = layout(name)[1]
        for index in chance.sample(range(len(lines)), 2):
            word = chance.choice(lines[index].split() or [""])
            lines[index] = lines[index].replace(word, chance.choice(odd), 1)
        try:
            outcomes.add(read(drawn(lines)).statements[0].proved)
        except InputError:
            outcomes.add(False)

    assert outcomes == {True, False}
