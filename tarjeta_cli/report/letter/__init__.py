"""The reclamo. It is addressed to a bank, so it is in Spanish whatever the language of the run."""

import datetime as dt
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tarjeta_cli.i18n import using_language
from tarjeta_cli.model.finding import ERROR, Audit, Code, Finding
from tarjeta_cli.profile.law import law_of
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.report.letter import points
from tarjeta_cli.report.letter.layout import Block, blank_for
from tarjeta_cli.report.wording import values
from tarjeta_cli.report.wording.findings import is_for_the_bank


class Sender(NamedTuple):
    """What is empty becomes a marked blank."""

    name: str = ""
    document: str = ""
    address: str = ""
    phone: str = ""
    email: str = ""
    card: str = ""
    bank: str = ""


def claimable(audit: Audit) -> list[Finding]:
    return list(filter(is_for_the_bank, audit.findings))


def letter(audit: Audit, rules: Rules, sender: Sender, day: dt.date) -> list[Block]:
    errors = [finding for finding in claimable(audit) if finding.severity == ERROR]
    doubts = [finding for finding in claimable(audit) if finding.severity != ERROR]
    with using_language("es"):
        blocks = list(_opening(sender, rules, day, is_complaint=bool(errors)))
        if errors:
            blocks.append(Block("heading", "Hechos"))
        for number, finding in enumerate(errors, 1):
            blocks += points.fact(number, finding, rules)
        if doubts:
            blocks.append(Block("heading", "Consultas"))
        for number, finding in enumerate(doubts, len(errors) + 1):
            blocks += points.question(number, finding, rules)
        blocks += [Block("heading", "Solicitud"), Block("text", "Por lo expuesto, solicito:")]
        blocks += (Block("item", text) for text in _requests(audit, errors, doubts))
        return [*blocks, *_closing(sender, rules, day)]


def _opening(sender: Sender, rules: Rules, day: dt.date, *, is_complaint: bool) -> Iterator[Block]:
    digits = "".join(filter(str.isdecimal, sender.card))[-4:] or blank_for("cuatro últimos dígitos")
    document = "DNI" if rules.profile.country == "PE" else "cédula"
    subject = "Reclamo por errores en" if is_complaint else "Solicitud de aclaración sobre"
    purpose = "presentar un reclamo" if is_complaint else "pedir una aclaración"
    yield Block("title", f"{subject} el estado de cuenta")
    yield Block("text", f"{blank_for('ciudad')}, {points.long_date(day)}")
    yield Block("line", "Señores")
    yield Block("line", sender.bank or blank_for("nombre de la entidad"))
    yield Block("text", "Atención: Área de Reclamos")
    yield Block("text", "De mi consideración:")
    yield Block(
        "text",
        f"Yo, {sender.name or blank_for('nombre completo')}, con {document} n.º "
        f"{sender.document or blank_for('número')} y domicilio en "
        f"{sender.address or blank_for('dirección')}, titular de la tarjeta de crédito terminada "
        f"en {digits}, me dirijo a ustedes para {purpose}. He revisado mis estados de cuenta y "
        "he encontrado lo siguiente.",
    )


def _requests(audit: Audit, errors: Sequence[Finding], doubts: Sequence[Finding]) -> Iterator[str]:
    if refund := values.amounts(audit.overcharge):
        least = "al menos " if any(finding.may_cost_more for finding in errors) else ""
        yield (
            f"La devolución de {least}{refund}, junto con los intereses que ese importe haya "
            "generado."
        )
    if any(finding.code is Code.RATE_ABOVE_CAP for finding in errors):
        yield "El recálculo de los intereses a una tasa permitida y la devolución del exceso."
    if any(finding.code is Code.PAYMENT_MISSING for finding in errors):
        yield (
            "Que cada abono omitido se registre con su fecha real y que se corrija cualquier "
            "atraso que por ello se haya reportado a las centrales de riesgo."
        )
    if errors:
        yield "La rectificación de los estados de cuenta afectados."
    if doubts:
        yield "La respuesta a cada consulta y, si hubo un cobro indebido, su devolución."
    yield "El detalle, por escrito, del cálculo de cada importe observado."


def answer_deadline(rules: Rules, day: dt.date) -> tuple[int, str] | None:
    """In business days, with its norm, where the law is known."""
    provision = law_of(rules.profile.country).on("complaint", day)
    return provision and (int(provision.terms["business_days"]), provision.norm)


def _closing(sender: Sender, rules: Rules, day: dt.date) -> Iterator[Block]:
    term = "dentro del plazo que fija la normativa vigente"
    if deadline := answer_deadline(rules, day):
        term = f"en el plazo máximo de {deadline[0]} días hábiles ({deadline[1]})"
    yield Block(
        "text",
        f"Agradeceré su respuesta por escrito {term}, a mi domicilio o al correo "
        f"{sender.email or blank_for('correo electrónico')}. Mi teléfono es "
        f"{sender.phone or blank_for('teléfono')}.",
    )
    yield Block(
        "text",
        "Adjunto copia de mi documento de identidad, de los estados de cuenta citados y de los "
        "comprobantes que corresponden.",
    )
    yield Block("text", "Atentamente,")
    yield Block("line", blank_for("firma"))
    yield Block("text", sender.name or blank_for("nombre completo"))
