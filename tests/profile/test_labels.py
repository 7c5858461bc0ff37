from decimal import Decimal

import pytest

from tarjeta_cli.i18n import using_language
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.profile import labels
from tarjeta_cli.profile.labels import key_to_type, line_to_type
from tarjeta_cli.profile.layers import leaves
from tarjeta_cli.profile.rules import load_rules
from tarjeta_cli.read.labels import OPENING
from tarjeta_cli.report.key_names import key_name


def card(tmp_path, text):
    path = tmp_path / "card.yaml"
    path.write_text(f"emisor: cencosud\n{text}\n", encoding="utf-8")
    return load_rules(str(path))


def written(rules):
    return dict(leaves(rules.layers[-1].values))


@pytest.mark.parametrize(
    ("key", "value", "line", "read"),
    [
        ("insurance.amount", Decimal("7.90"), "desgravamen: {monto: 7.90}", "7.90"),
        ("insurance.cap", None, "desgravamen: {tope: null}", None),
        ("fees.cash.percent", 4, "comisiones: {efectivo: {porcentaje: 4}}", "4"),
        ("minimum.floor", {"USD": 10}, "pago_minimo: {umbral: {USD: 10}}", {"USD": "10"}),
        ("revolving.method", "posted", "revolvente: {metodo: bonificable}", "posted"),
        ("revolving.rounding", "total", "revolvente: {redondeo: total}", "total"),
        ("rates.cash", "purchase", "tasas: {efectivo: compras}", "purchase"),
        ("paper_statement", True, "envio_fisico: true", "true"),
        ("confirmed", ["fees.cash"], "confirmado: [comisiones.efectivo]", ["fees.cash"]),
    ],
)
def test_the_line_to_type_sets_its_key_in_both_languages(tmp_path, key, value, line, read):
    with using_language("es"):
        assert line_to_type(key, value) == line
    assert written(card(tmp_path, line))[key] == read
    with using_language("en"):
        assert written(card(tmp_path, line_to_type(key, value)))[key] == read


@pytest.mark.parametrize("key", labels._STATEMENT)
def test_an_opening_reads_the_names_that_advice_gives(key):
    with using_language("es"):
        section, name = key_to_type(f"opening.{key}").split(".")
    assert (section, OPENING.key_of(name)) == ("apertura", OPENING.key_of(key))


@pytest.mark.parametrize("first", ["rates: {purchase: 80}", "rates:\n  # purchase:"])
def test_a_section_added_under_its_other_name_joins_the_first(tmp_path, first):
    values = written(card(tmp_path, f"{first}\nTasas: {{Efectivo: 90}}"))
    assert values["rates.cash"] == "90"
    assert values.get("rates.purchase") == ("80" if "80" in first else None)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("insurance: {amount: 5}\ndesgravamen: {monto: 6}", 3),
        ("insurance: null\ndesgravamen: {monto: 6}", 3),
        ("comisiones:\n  efectivo:\n    tope: 5\n    porcentaje: mucho", 5),
    ],
)
def test_an_error_under_a_spanish_key_has_its_line(tmp_path, text, line):
    with pytest.raises(InputError) as error:
        card(tmp_path, text)
    assert error.value.problems[0].source.line == line


def test_a_key_has_a_plain_name_or_takes_its_section_s():
    with using_language("es"):
        assert key_name("rates.cash") == "la tasa de efectivo"
        assert key_name("fees.cash.percent") == "la comisión por retiro de efectivo"
        assert key_name("something.new") == "una regla del banco"
