import datetime as dt
from decimal import Decimal

import pytest

from tarjeta_cli.parse import values
from tarjeta_cli.parse.values import BadValueError


@pytest.mark.parametrize(
    "text", ["1046.87", "S/ 1,046.87", "S/.1046.87", "1.046,87", "1\xa0046,87 soles", "+1'046.87"]
)
def test_amounts(text):
    assert values.parse_amount(text) == Decimal("1046.87")


@pytest.mark.parametrize("text", ["-0.41", "−0,41", "(0.41)", "$.41-", "S/ -0.41", "0.41 CR"])
def test_credits(text):
    assert values.parse_amount(text) == Decimal("-0.41")


@pytest.mark.parametrize(
    "text", ["", "diez", "NaN", "1e30", "3.000", "1,23.00", "0.125", "--5", "€5", "5 6", "(5"]
)
def test_bad_amounts(text):
    with pytest.raises(BadValueError):
        values.parse_amount(text)


@pytest.mark.parametrize(
    "text",
    [
        "2025-09-05",
        "2025-09-05T23:30:00-05:00",
        "5/9/25",
        "05.09.2025 6:30 p. m.",
        "05Set2025",
        "SEP/05/2025",
        "viernes, 5 de septiembre de 2025",
        "September 5th, 2025",
        "20250905",
    ],
)
def test_dates(text):
    assert values.parse_date(text) == dt.date(2025, 9, 5)


@pytest.mark.parametrize("text", ["", "05/09", "29/02/2025", "1989-12-31", "2101-01-01", "5/9/202"])
def test_bad_dates(text):
    with pytest.raises(BadValueError):
        values.parse_date(text)


def test_rates():
    assert values.parse_rate("99,90 %") == values.parse_rate("99.9") == Decimal("99.90")


@pytest.mark.parametrize("text", ["", "-1", "10001", "inf"])
def test_bad_rates(text):
    with pytest.raises(BadValueError):
        values.parse_rate(text)


def test_currencies():
    names = ["Soles (S/)", "S/.", "dólares", "US$", "C$", "Córdobas"]
    assert list(map(values.parse_currency, names)) == ["PEN", "PEN", "USD", "USD", "NIO", "NIO"]
    with pytest.raises(BadValueError):
        values.parse_currency("EUR")
