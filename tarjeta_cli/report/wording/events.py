"""What a movement out of the ordinary did to the debt."""

from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.money import grouped
from tarjeta_cli.model.transaction import KINDS, Kind, Transaction
from tarjeta_cli.model.working import Event
from tarjeta_cli.report.wording import values

_EFFECTS = {
    Kind.CHARGE: _("Accepted as given, {day}: {description} {amount}"),
    Kind.PAYMENT: _(
        "{day}: {amount} was paid in the other currency, at an exchange rate of {rate}"
    ),
    Kind.RETURNED_PAYMENT: _("{day}: a payment of {amount} came back, so it pays nothing"),
    Kind.REVERSAL: _("{day}: {description} gives back {amount} that was charged"),
    Kind.TO_CUOTAS: _("{day}: {amount} left the revolving debt, to be paid in cuotas"),
    Kind.DEBT_TRANSFER: _("{day}: a compra de deuda of {amount}, which bears no fee for cash"),
    Kind.REFUND: _("{day}: of the refund of {amount}, {plans} annuls cuotas not yet billed"),
    Kind.RESCHEDULE: _(
        "{day}: a new plan of {amount} takes in the billed debt, {plans} of earlier plans and "
        "{interest} of interest"
    ),
}
_CANCELLED = _("{day}: a plan ends early, with its {plans} of capital and {interest} of interest")


def event_in_words(event: Event) -> str:
    row = event.row
    return str(_EFFECTS.get(row.kind, _CANCELLED)).format(
        day=values.day_and_month(row.date),
        description=row.description,
        amount=grouped(row.amount),
        rate=values.number(row.exchange_rate) if row.exchange_rate else "",
        plans=grouped(event.on_plans),
        interest=grouped(event.interest),
    )


def kind_of(row: Transaction) -> str:
    """As a list of movements names it."""
    if row.exchange_rate:
        return say("payment in the other currency")
    kind = str(KINDS[row.kind].label)
    if row.cuotas and row.tea == 0:
        return say("{kind}, {cuotas} cuotas at 0%", kind=kind, cuotas=row.cuotas)
    return say("{kind}, {cuotas} cuotas", kind=kind, cuotas=row.cuotas) if row.cuotas else kind
