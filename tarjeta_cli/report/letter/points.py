"""Each finding as a point of the letter: an error as a fact, a review as a question."""

import datetime as dt
from collections.abc import Iterator

from tarjeta_cli.i18n import translate
from tarjeta_cli.model.causes import OtherRate, is_lead
from tarjeta_cli.model.finding import Code, Finding, Subject
from tarjeta_cli.model.money import with_symbol
from tarjeta_cli.model.working import Grace
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.report.letter.layout import Block
from tarjeta_cli.report.wording import names, values
from tarjeta_cli.report.wording.arithmetic import explained
from tarjeta_cli.report.wording.causes import cause_in_words
from tarjeta_cli.report.wording.findings import (
    amount_in,
    facts_of,
    is_of_law,
    is_unmade_reversal,
    steps_of,
)

_MONTHS = (
    *("enero", "febrero", "marzo", "abril", "mayo", "junio", "julio", "agosto"),
    *("septiembre", "octubre", "noviembre", "diciembre"),
)
_COMPUTED = "Por concepto de {name} figura {actual}; según mi cálculo corresponde {expected}."
_AT_MOST = (
    "Por concepto de {name} figura {actual}; según mi cálculo corresponde a lo sumo {expected}."
)
_ROWS = "Por concepto de {name}, el resumen indica {actual}, pero el detalle suma {expected}."
_KNOCK_ON = "{} de la operación + {} de intereses y cargos que generó = {}"
_OBSERVED = {
    Subject.DUPLICATE: "El cargo {row} figura dos veces, y lo efectué una sola vez.",
    Subject.UNKNOWN: "Figura el cargo {row}, que no reconozco.",
    Subject.MISSING: "No figura el abono {row}, que consta en mis comprobantes.",
    Subject.NOT_BILLED: "No figura la operación {row}, que consta en mis comprobantes.",
    Subject.OTHER_AMOUNT: "La operación {row} fue de {expected} según mis comprobantes.",
    Subject.ENDED_PLAN: "Se cobra la {name}, de {actual}, aunque ya cancelé todo su saldo.",
    Subject.FORBIDDEN: "Se cobra la comisión {row}.",
    Subject.EARLY_MEMBERSHIP: "Se cobra la membresía {row} antes de cumplirse el año de servicio.",
    Subject.PENALTY: "Se cobra una penalidad de {actual}, y la ley prohíbe las penalidades por "
    "atraso.",
    Subject.DOUBTFUL_PENALTY: "Se cobra un cargo por atraso de {actual}.",
    Subject.LEAST_MINIMUM: "Por concepto de {name} figura {actual}; el mínimo legal es {expected}.",
    Subject.RATE_CAP: "La {name} es de {actual}, y la tasa máxima vigente es de {expected}.",
    Subject.NOMINAL_RATE_CAP: "La {name} es de {actual}, y el equivalente nominal de la tasa "
    "máxima es {expected}.",
    Subject.SUM_OF_ROWS: _ROWS,
    Subject.SUM: "Por concepto de {name} figura {actual}, pero sus componentes suman {expected}.",
    Subject.LINK: "Figura un {name} de {actual}, pero el estado anterior cerró con {expected}.",
}
_RULES = {
    Code.SUM_MISMATCH: "cada total del estado de cuenta debe ser la suma de sus componentes",
    Code.DUPLICATE_CHARGE: "cada operación se carga una sola vez",
    Code.UNKNOWN_CHARGE: "solo pueden cargarse las operaciones que el titular autorizó",
    Code.PAYMENT_MISSING: "todo pago o devolución debe abonarse a la cuenta",
}


def long_date(day: dt.date) -> str:
    return f"{day.day} de {_MONTHS[day.month - 1]} de {day.year}"


def fact(number: int, finding: Finding, rules: Rules) -> Iterator[Block]:
    country = rules.profile.country
    text = _observation(finding, country)
    if finding.subject is Subject.FORBIDDEN:
        text += " Es un cobro que la normativa prohíbe."
    if finding.cost > 0:
        cost = with_symbol(finding.cost, finding.currency)
        least = "al menos " if finding.may_cost_more else ""
        text += f" La diferencia en mi contra es de {least}{cost}."
    if finding.affects:
        affected = values.listed(names.figure(field, country) for field in finding.affects)
        text += f" Esto altera también: {affected}."
    yield from _point(number, finding, text, rules)
    yield Block("item", f"Regla: {_rule(finding, rules)}.")


def question(number: int, finding: Finding, rules: Rules) -> Iterator[Block]:
    asked = "¿Podrían indicarme cómo se calculó ese importe y qué condición del contrato se aplicó?"
    if is_of_law(finding):
        asked = f"¿Podrían explicarme cómo se ajusta esto a la norma ({translate(finding.rule)})?"
    elif finding.row:
        asked = "¿Podrían revisar esta operación y enviarme su sustento?"
    yield from _point(
        number, finding, f"{_observation(finding, rules.profile.country)} {asked}", rules
    )


def _observation(finding: Finding, country: str) -> str:
    computed = _AT_MOST if finding.range else _COMPUTED
    if is_unmade_reversal(finding):
        computed = "No figura el extorno de {gap} por {name}, que consta en mis comprobantes."
    return _OBSERVED.get(finding.subject, computed).format_map(facts_of(finding, country))


def _point(number: int, finding: Finding, text: str, rules: Rules) -> Iterator[Block]:
    country, closing = rules.profile.country, finding.closing_date
    topic = values.capitalized(names.figure(finding.field, country))
    yield Block("point", f"{number}. {topic}: estado de cuenta del {long_date(closing)}")
    yield Block("text", text)
    # The cause says the same as that step.
    said = finding.cause == "grace_denied"
    working = tuple(step for step in steps_of(finding) if not (said and isinstance(step, Grace)))
    if finding.range and working:
        yield Block("item", "Cálculo en el supuesto más favorable a la entidad:")
    yield from (Block("item", line) for line in explained(working, closing, country))
    actual, expected, gap = (
        amount_in(finding, amount)
        for amount in (finding.actual, finding.expected, finding.difference)
    )
    if finding.expected and finding.actual:
        yield Block("item", f"Diferencia: {actual} − {expected} = {gap}")
    direct = abs(finding.difference)
    if finding.row and finding.cost > direct > 0:
        parts = (with_symbol(a, finding.currency) for a in (direct, finding.cost - direct))
        yield Block("item", _KNOCK_ON.format(*parts, with_symbol(finding.cost, finding.currency)))
    # Any late posting would also have cost the grace, so it adds nothing to that cause.
    for cause in finding.causes[:1] if said else finding.causes:
        words = cause_in_words(cause, finding.currency, nominal=rules.nominal)
        if isinstance(cause, OtherRate) and is_lead(cause):
            words = f"El importe equivale a una tasa anual de {values.rate(cause.rate)}."
        yield Block("item", f"Causa posible: {words[0].lower()}{words[1:]}")


def _rule(finding: Finding, rules: Rules) -> str:
    if is_of_law(finding):
        return translate(finding.rule)
    if finding.code in _RULES:
        return _RULES[finding.code]
    agreed = "las tasas, el tarifario y el método de cálculo pactados para esta tarjeta"
    citations = (c for layer in rules.layers for c in (layer.values.get("sources") or {}).values())
    if any(c.get("note") == finding.rule and c["status"] == "published" for c in citations):
        return f"{agreed} (documento del emisor: {translate(finding.rule).rstrip('.')})"
    return agreed
