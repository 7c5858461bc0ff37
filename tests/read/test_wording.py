import pytest

from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.read import wording


@pytest.mark.parametrize(
    ("text", "kind", "topic"),
    [
        ("SEGURO DE DESGRAVAMEN", "insurance", ""),
        ("Intereses corrientes", "interest", ""),
        ("CARGO DE INTERESES POR MORA", "interest", "moratory_interest"),
        ("CARGO ADMINISTRATIVO DE MORA", "penalty", ""),
        ("COMISIÓN ANUAL POR MEMBRESÍA", "fee", "membership"),
        ("COMISION ADELANTO DE EFECTIVO", "fee", "cash_fee"),
        ("MANTENIMIENTO AL VALOR", "fee", "value_maintenance"),
        ("COMISION POR ENDOSO DE SEGURO DE DESGRAVAMEN", "fee", ""),
        ("PENALIDAD POR PREPAGO", "fee", ""),
        ("Itf", "tax", ""),
        ("RETIRO DE EFEC.", "cash", ""),
        ("DISP.PAGOEFECTIVO SOLES", "cash", ""),
        ("COMPRA DE DEUDA", "debt_transfer", ""),
        ("ALMACEN CUOTA:02/12", "cuota", ""),
        ("INTERESES Y REGALOS SAC", "purchase", ""),
        ("PAGO RAPIDO*LIBRERIA", "purchase", ""),
        ("HOTEL EL RETIRO", "purchase", ""),
        ("MEMBRESIA GIMNASIO", "purchase", ""),
    ],
)
def test_charges(text, kind, topic):
    assert wording.classify(text, is_credit=False) == (kind, topic)


@pytest.mark.parametrize(
    ("text", "kind", "topic"),
    [
        ("BM. PAGO TARJETA DE CRED.", "payment", ""),
        ("PAGO DE INTERESES", "payment", ""),
        ("DEV. PRONTO PAGO", "refund", ""),
        ("REEMBOLSO TIENDA", "refund", ""),
        ("PREPAGO", "prepayment", ""),
        ("BONIFICACION PAGO SALDO", "interest", "interest_reversal"),
        ("EXTORNO MEMBRESIA ANUAL", "fee", "membership"),
    ],
)
def test_credits(text, kind, topic):
    assert wording.classify(text, is_credit=True) == (kind, topic)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("SU PAGO RECIBIDO GRACIAS", True),
        ("PAGO BANCA MOVIL", True),
        ("EXTORNO TIENDA", True),
        ("SEGURO DE DESGRAVAMEN", False),
        ("EXTORNO DE PAGO", None),
        ("PAGO RAPIDO*LIBRERIA", None),
    ],
)
def test_wording_that_shows_a_side(text, expected):
    assert wording.shows_credit(text) is expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("02/12", (2, 12)),
        ("2 de  6", (2, 6)),
        ("006 001", (5, 6)),
        ("TIENDA (02/12)", (2, 12)),
        ("TIENDA 02/12", None),
        ("AV 28 DE 07", None),
        ("CUOTA 01/2024", None),
        ("TIENDA 006 001", None),
    ],
)
def test_cuota_notations(text, expected):
    assert wording.cuota_notation(text) == expected


def test_types_and_channels_by_any_name():
    assert wording.kind_named("Devolución") == "refund"
    assert wording.parse_channel("Agencia principal") == "main_branch"
    with pytest.raises(BadValueError, match="Did you mean “agente”"):
        wording.parse_channel("agnte")
