"""Each event, as people write it and as banks bill it. None accuses the bank or hides a fault."""

from decimal import Decimal

import pytest

from tests.support.life_stories import (
    BOUGHT,
    IN_CUOTAS,
    METRO,
    WITH_MEMBERSHIP,
    Story,
    files,
    totals,
)

IN_FULL = "10-10,PAGO RECIBIDO,-1207.90"
STORIES = {
    "membership reversed": Story(
        WITH_MEMBERSHIP,
        IN_FULL,
        (
            "10-02,EXTORNO MEMBRESIA ANUAL,-120",
            "10-02,Devolución de membresía,-120",
            "10-02,EXONERACION MEMBRESIA,-120",
            "10-02,me la perdonaron,-120,,,reversal",
            "10-02,MEMBRESIA,-120,,,fee",
        ),
        (
            totals(200, payments="1207.90", reversals=120),
            totals(200, payments="1207.90") | {"fees": -120},
            totals(200, payments="1327.90"),
            totals(200, payments="1207.90", purchases=80),
            totals(200, payments="1207.90", refunds=120),
        ),
    ),
    "desgravamen reversed": Story(
        BOUGHT,
        "10-10,PAGO RECIBIDO,-1200",
        ("10-02,EXTORNO SEGURO DE DESGRAVAMEN,-7.90", "10-02,DEV. SEG. DESGRAVAMEN,-7.90"),
        (
            totals(200, payments=1200, reversals="7.90"),
            totals(200, payments="1207.90"),
            totals(200, payments=1200) | {"insurance": 0},
        ),
    ),
    "charge disputed": Story(
        BOUGHT,
        "10-10,PAGO RECIBIDO,-7.90",
        (
            "10-02,EXTORNO CONSUMO NO RECONOCIDO,-1200",
            "10-02,ABONO POR RECLAMO,-1200",
            "10-02,NOTA DE CREDITO TIENDA,-1200",
            "10-02,TIENDA,-1200,,,refund",
        ),
        (
            totals(200, payments="7.90", refunds=1200),
            totals(200, payments="7.90", purchases=-1000),
            totals(200, payments="1207.90"),
        ),
    ),
    "payment returned": Story(
        BOUGHT,
        "10-01,PAGO RECIBIDO,-400; 10-10,PAGO RECIBIDO,-507.90",
        (
            "10-03,PAGO DEVUELTO,400",
            "10-03,EXTORNO DE PAGO,400",
            "10-03,PAGO RECHAZADO SIN FONDOS,400",
            "10-03,rebotó,400,,,returned_payment",
        ),
        (
            # Never made: 1,200 × 27 days held back (64.17) + 1,200 × 19 (45.16) + 700 × 11 (15.25).
            totals(900, payments="507.90", interest="124.58"),
            totals(900, payments="907.90", purchases=600, interest="124.58"),
            # A new debt: 64.17 + 1,200 × 10 days (23.77) + 807.90 × 9 (14.40) + 300 × 11 (6.54).
            totals(900, payments="507.90", interest="108.88"),
        ),
    ),
    "moved into cuotas": Story(
        BOUGHT,
        "10-10,PAGO RECIBIDO,-7.90",
        (
            "10-02,TRASLADO A CUOTAS TIENDA,-1200; 10-02,TIENDA,1200,6,0",
            "10-02,PASE A CUOTAS TIENDA,-1200,6,0",
            "10-02,CONVERSION A CUOTAS TIENDA,1200,6,0",
            "10-02,EXTORNO TIENDA,-1200; 10-02,TIENDA,1200,6,0",
            "10-02,la tele,-1200,6,0,to_cuotas",
        ),
        (
            totals(200, payments="7.90", cuotas=200),
            totals(200, payments="7.90", cuotas=200, moved_to_cuotas=1200),
            totals(200, payments="1207.90", cuotas=200),
            totals(200, payments="7.90", cuotas=200, purchases=-1000),
        ),
    ),
    "reprogramación": Story(
        IN_CUOTAS,
        "10-14,PAGO RECIBIDO,-50",
        (
            "10-02,REPROGRAMACION DE DEUDA,1807.90,10,0",
            "10-02,REFINANCIAMIENTO,1807.90,10,0",
            "10-02,REPROGRAMACION,-1807.90; 10-02,REPROGRAMACION DE DEUDA,1807.90,10,0",
            "10-02,nuevo plan,1807.90,10,0,reschedule",
        ),
        (totals(150, payments=50, cuotas="180.79"),),
    ),
    "compra de deuda": Story(
        BOUGHT,
        IN_FULL,
        (
            "10-02,COMPRA DE DEUDA OTRO BANCO,3000,12,0",
            "10-02,TRASLADO DE DEUDA,3000,12,0",
            "10-02,Compra de deuda,3000,12,0,loan",
            "10-02,otro banco,3000,12,0,debt_transfer",
        ),
        (totals(200, payments="1207.90", cuotas=250),),
    ),
    "sin intereses": Story(
        BOUGHT,
        IN_FULL,
        (
            "10-02,CELULAR CUOTAS SIN INTERESES,1000,6",
            "10-02,CELULAR 6 CUOTAS S/INT,1000,6",
            "10-02,CELULAR TASA 0%,1000,6",
            "10-02,CELULAR,1000,6,0",
        ),
        (totals(200, payments="1207.90", cuotas="166.67"),),
    ),
    "credit balance": Story(
        BOUGHT,
        "",
        ("10-10,PAGO RECIBIDO,-1500", "10-01,PAGO RECIBIDO,-1207.90; 10-14,PAGO RECIBIDO,-292.10"),
        (
            totals("-92.10", payments=1500, insurance=0),
            totals("-92.10", payments=1500, insurance=0) | {"full_payment": 0},
        ),
    ),
    "credit while cuotas run": Story(
        IN_CUOTAS,
        "",
        ("10-10,PAGO RECIBIDO,-600",),
        (
            totals("-92.10", payments=600, cuotas=300),
            totals(200, payments=600, cuotas=300, paid_ahead="292.10"),
            totals(200, payments=600, cuotas=300),
        ),
    ),
    "plan cancelled": Story(
        IN_CUOTAS,
        "10-10,PAGO RECIBIDO,-307.90",
        (
            "10-16,CANCELACION ANTICIPADA DE CUOTAS,-1500",
            "10-16,PREPAGO CUOTAS,-1500",
            "10-16,PRECANCELACION REFRIGERADORA,-1500",
            "10-16,todo lo que faltaba,-1500,,,plan_cancellation",
        ),
        (totals(200, payments="1807.90"), totals(200, payments="1807.90", paid_ahead=1500)),
    ),
    "plan refunded": Story(
        IN_CUOTAS,
        "10-10,PAGO RECIBIDO,-307.90; 10-11,GRIFO,2000",
        (
            "10-14,DEVOLUCION REFRIGERADORA,-1800",
            "10-14,ANULACION DE COMPRA,-1800",
            "10-14,REFRIGERADORA,-1800,6,,refund",
        ),
        (
            # Annulled, only the cuota that was paid comes back.
            totals(1900, payments="307.90", purchases=2200, refunds=1800),
            totals(1900, payments="307.90", purchases=1900),
            totals(400, payments="307.90", purchases=400, cuotas=300),
        ),
    ),
    "over the line": Story(
        BOUGHT,
        IN_FULL,
        ("10-11,CLINICA,6100",),
        tuple(
            totals(6300, payments="1207.90", purchases=6300) | {"minimum_payment": minimum}
            # 300.00 on top of 6,300 / 36; with 6,000 / 36; or not asked for.
            for minimum in ("482.90", "474.57", "182.90")
        ),
    ),
}
WITH_ROWS = ("rows", "movements", "both")
VIEWS = (*WITH_ROWS, "october alone", "figures")


def tellings():
    """Each way of writing it with the first way of billing it, and the reverse."""
    for name, story in STORIES.items():
        pairs = [(way, 0) for way in range(len(story.ways))]
        pairs += [(0, printed) for printed in range(1, len(story.printed))]
        yield from (pytest.param(story, *pair, id=f"{name} {pair}") for pair in pairs)


def told(story, view, way=0, printed=0, *, more=(), **rows):
    october = dict(story.printed[printed])
    for name, amount in dict(more).items():
        october[name] = Decimal(october[name]) + Decimal(amount)
    return files(
        story.september, f"{story.beside};{story.ways[way]};{METRO}", october, view, **rows
    )


def errors(verdict):
    found = (f for f in verdict.findings if f["severity"] == "error")
    return [f"{f['code']} {f['field']} {f['difference']}" for f in found]


@pytest.mark.parametrize(("story", "way", "printed"), list(tellings()))
def test_an_honest_bank_is_never_accused(check, story, way, printed):
    verdicts = {view: check(*told(story, view, way, printed)) for view in VIEWS}
    assert {view: errors(verdict) for view, verdict in verdicts.items() if verdict.code} == {}
    assert {view: verdicts[view].findings for view in WITH_ROWS if verdicts[view].findings} == {}


every_story = pytest.mark.parametrize("story", STORIES.values(), ids=STORIES)


@every_story
@pytest.mark.parametrize("view", ["rows", "both"])
def test_a_lost_payment_beside_it_is_an_error(check, story, view):
    verdict = check(*told(story, view, only_ours="10-07,PAGO RECIBIDO,-77"))
    assert errors(verdict) == ["payment_missing payments -77.00"]


@every_story
def test_a_duplicate_charge_beside_it_is_an_error(check, story):
    once = "10-13,FARMACIA,7.50"
    unprinted = story._replace(printed=({**story.printed[0], "minimum_payment": None},))
    more = {"purchases": 15, "full_payment": 15}
    verdict = check(
        *told(unprinted, "both", more=more, only_ours=once, only_theirs=f"{once};{once}")
    )
    assert errors(verdict) == ["duplicate_charge purchases 7.50"]


@pytest.mark.parametrize("name", [name for name in STORIES if name != "credit balance"])
@pytest.mark.parametrize("view", ["rows", "movements"])
@pytest.mark.parametrize("charge", ["insurance", "interest"])
def test_an_overcharge_that_the_totals_carry_is_an_error(check, name, view, charge):
    more = dict.fromkeys((charge, "minimum_payment", "full_payment"), 180)
    verdict = check(*told(STORIES[name], view, more=more))
    assert [error.split()[1] for error in errors(verdict)] == [charge]
    assert 0 < Decimal(verdict.overcharge["PEN"]) <= 180
