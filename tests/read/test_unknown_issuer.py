"""A Nicaraguan PDF of a bank that isn't known is judged by rules that are only assumed."""

import datetime as dt

import pytest

from tarjeta_cli.read.card import CardOptions, Overrides, read_card
from tests.support.pdf_writer import typed, write_pdf

LINES = [
    "Managua, Nicaragua",
    "Fecha de corte: 27/04/2026    Pago de contado: C$ 10.00",
    "Fecha        Descripción           Córdobas",
    "14/04/2026   PULPERIA              10.00",
]
GUIDES = ("revolving.method", "minimum.divisor", "mora.penalty", "calendar", "payment_order")


def origin(tmp_path, key, profile=None):
    path = tmp_path / "estado.pdf"
    path.write_bytes(write_pdf([typed(LINES)]))
    rules = read_card([path], CardOptions(Overrides(profile=profile))).rules
    return rules.origin(key, dt.date(2026, 4, 27), "NIO").status


@pytest.mark.parametrize("key", GUIDES)
def test_what_one_issuer_published_is_assumed_of_another(tmp_path, key):
    assert origin(tmp_path, key) == "assumed"


@pytest.mark.parametrize("key", GUIDES)
def test_it_stays_published_for_whoever_asks_for_that_profile(tmp_path, key):
    assert origin(tmp_path, key, "nicaragua") == "published"


@pytest.mark.parametrize(
    ("key", "status"),
    [
        ("country", "published"),
        ("currency", "published"),
        ("rates.cash", "published"),
        ("rates.purchase", "example"),
        ("closing_day", "example"),
    ],
)
def test_the_country_the_rates_and_the_examples_keep_their_standing(tmp_path, key, status):
    assert origin(tmp_path, key) == status
