"""What a rule of a profile is called in a sentence, where its key would mean nothing."""

from tarjeta_cli.i18n import _

_NAMES = {
    "closing_day": _("the closing day"),
    "due_day": _("the due day"),
    "credit_line": _("the credit line"),
    "currency": _("the card's currency"),
    "paper_statement": _("whether you get the statement on paper"),
    "card_opened": _("the day the card was issued"),
    "exchange_rates": _("the exchange rate"),
    "calendar": _("the closing and due dates"),
    "rates": _("the rates"),
    "rates.purchase": _("the rate for purchases"),
    "rates.cash": _("the rate for cash"),
    "rates.cuotas": _("the rate for purchases in cuotas"),
    "rates.cash_cuotas": _("the rate for cash in cuotas"),
    "rates.loan": _("the loan's rate"),
    "rates.moratory": _("the moratory rate"),
    "revolving": _("how the bank works out interest"),
    "revolving.conversion": _("how the yearly rate becomes a daily one"),
    "revolving.rounding": _("how interest is rounded"),
    "revolving.cash": _("how cash bears interest"),
    "revolving.grace_covers_older_capital": _("whether paying in full waives older interest"),
    "revolving.payment_counts_from": _("the day from which a payment counts"),
    "revolving.fees_free_days": _("when a fee starts to bear interest"),
    "revolving.full_payment_days_early": _("the last day to pay in full"),
    "revolving.full_payment_unit": _("how the pago del mes is rounded"),
    "cuotas": _("how the bank works out cuotas"),
    "cuotas.prepayment": _("what a prepayment makes smaller"),
    "minimum": _("how the bank works out the pago mínimo"),
    "minimum.divisor": _("the share of the capital in the pago mínimo"),
    "minimum.floor": _("the least capital in the pago mínimo"),
    "minimum.unit": _("how the pago mínimo is rounded"),
    "fees": _("the fees"),
    "fees.cash": _("the fee for cash"),
    "fees.membership": _("the membership fee"),
    "fees.membership_month": _("the month of the membership fee"),
    "fees.paper_statement": _("the fee for a paper statement"),
    "insurance": _("how the bank works out the desgravamen"),
    "insurance.amount": _("the price of the desgravamen"),
    "insurance.percent": _("the rate of the desgravamen"),
    "insurance.cap": _("the cap on the desgravamen"),
    "itf": _("how the ITF is charged"),
    "value_maintenance": _("whether mantenimiento de valor is charged"),
    "mora": _("what paying late costs"),
    "mora.compensatory": _("the interest on overdue cuotas"),
    "mora.moratory": _("how the bank works out moratory interest"),
    "mora.penalty": _("the late penalty"),
    "payment_order": _("the order in which a payment is applied"),
    "opening": _("the statement from which the history starts"),
    "opening.capital": _("how much of the earlier debt is purchases"),
    "opening.cash_capital": _("how much of the earlier debt is cash"),
    "opening.deferred_interest": _("the interest held back from the cycle before"),
}
_ANY_OTHER = _("a rule of the bank's")


def key_name(key: str) -> str:
    """With its article, for a dotted key. One with no name of its own takes its section's."""
    while key and key not in _NAMES:
        key = key.rpartition(".")[0]
    return str(_NAMES.get(key, _ANY_OTHER))
