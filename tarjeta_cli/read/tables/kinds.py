"""What a row is, from its type, its side, its wording and its cuotas."""

from typing import NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.model.transaction import CLAIMS, USES, Kind, Topic
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.read import wording
from tarjeta_cli.read.tables.descriptions import Description
from tarjeta_cli.read.tables.terms import Terms


class Nature(NamedTuple):
    kind: Kind
    topic: Topic = Topic.NONE
    cuotas: int = 0
    cuota_number: int = 0


def nature_of(terms: Terms, description: Description, is_credit: bool) -> Nature:
    kind, topic = _kind(terms.kind, description, is_credit)
    billed, cuotas = terms.billed, terms.cuotas
    if terms.kind is None and cuotas > 1:
        if billed and (kind in USES or (is_credit and not description.shows_credit)):
            kind = Kind.CUOTA
        elif not billed and kind is Kind.CUOTA and not wording.cuota_notation(description.text):
            raise _plan_or_cuota_error()
    if kind is Kind.CUOTA:
        if not billed:
            billed, cuotas = wording.cuota_notation(description.text) or (0, cuotas)
        return Nature(kind, Topic.NONE, cuotas, billed)
    if kind is Kind.PREPAYMENT:
        return Nature(kind, topic, cuotas)
    if cuotas > 1 and kind in USES:
        if billed:
            raise _plan_or_cuota_error()
        return Nature(kind, topic, cuotas)
    if cuotas > 1 and terms.kind is Kind.PAYMENT:
        raise BadValueError(
            _("A payment has no cuotas."),
            _("Empty its `cuotas`, or give it the type `prepayment` if it shortens a plan."),
        )
    return Nature(kind, topic)


def _kind(typed: Kind | None, description: Description, is_credit: bool) -> tuple[Kind, Topic]:
    if typed is None:
        return wording.classify(description.text, True) if is_credit else description.as_charge
    from_bank = typed in CLAIMS or typed is Kind.CHARGE
    return typed, wording.topic_of(description.text) if from_bank else Topic.NONE


def _plan_or_cuota_error() -> BadValueError:
    return BadValueError(
        _("The row could be a new plan or a cuota that was billed."),
        _(
            "For a new plan, give the type `purchase`, the whole price and a count such as 12. "
            "For a billed cuota, give the type `cuota` and “2 de 12”."
        ),
    )
