import pytest

from tarjeta_cli.model.errors import InputError
from tarjeta_cli.parse.text import clean, decode, excerpt, fold


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends(encoding):
    assert decode("Ñaña\r\n“é”\rfin\n".encode(encoding), "a") == "Ñaña\n“é”\nfin\n"


def test_mixed_encodings():
    assert decode("ñ\n".encode() + b"\xf1\n" + "é".encode() + b"\xf1", "a") == "ñ\nñ\néñ"


def test_binary_data_is_refused():
    with pytest.raises(InputError, match="not a text file"):
        decode(bytes(range(256)), "a")


def test_folding():
    assert fold("  DESCRIPCIÓN\xa0 Año ") == "descripcion ano"


def test_cleaning():
    assert clean("a\x1b\x9b\u202eb\tc") == "ab c"
    assert clean("PAGO 4111-1111-1111-1234 REF 123456") == "PAGO ****1234 REF 123456"


def test_an_excerpt_is_short():
    assert excerpt("x" * 500) == "x" * 119 + "…"
