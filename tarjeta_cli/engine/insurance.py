"""Desgravamen: a price on the cycle's debt."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import cached_property

from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.exchange import convert
from tarjeta_cli.engine.fees import balance_changes, charge_priced, price_of
from tarjeta_cli.engine.stretches import spans
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.debt import ACCOUNT
from tarjeta_cli.model.errors import MissingValueError
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.needs import CardValue
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.model.working import InsuredDebt
from tarjeta_cli.profile.schema import Insurance

INSURANCE = Figure.INSURANCE


class Debts:
    """One currency's debt through a cycle, cuotas included, before the closing's charges."""

    def __init__(
        self, opening: Decimal, movements: Sequence[Transaction], closing: Decimal, terms: Terms
    ) -> None:
        self.opening, self.movements, self.closing = opening, movements, closing
        self._first, self._last = terms.start, terms.closing

    @cached_property
    def average(self) -> InsuredDebt:
        first, last = self._first, self._last
        changes = [(max(day, first), change) for day, change in balance_changes(self.movements)]
        pieces = tuple(
            (span.capital, (span.last - span.first).days + 1)
            for span in spans(ACCOUNT, [(first, self.opening), *changes], last)
        )
        days = (last - first).days + 1
        return InsuredDebt(
            total(capital * length for capital, length in pieces) / days, pieces, days
        )


def is_due(debts: Mapping[str, Debts], charges: Decimal, bill: Bill, terms: Terms) -> bool:
    """A cycle that ends with no debt has no fees. `charges` are those that it bills anyway."""
    if debts[terms.currency].closing + charges > 0 or terms.variant.owes_more:
        return True
    rules = terms.profile.insurance
    if rules and not rules.only_with_debt and debts[terms.currency].average.amount:
        return True
    if rules is None or not any(debt.closing > 0 for debt in debts.values()):
        return False
    bill.rests_on(INSURANCE, "insurance.counts_other_currency")
    return rules.counts_other_currency or rules.both_currencies


def charge_insurance(debts: Mapping[str, Debts], bill: Bill, terms: Terms) -> None:
    rules = terms.profile.insurance
    if rules is None:
        bill.doubt(INSURANCE, CardValue("insurance"))
        return
    bill.rests_on(INSURANCE, "insurance.percent" if rules.percent else "insurance.amount")
    if rules.both_currencies and terms.currency != terms.profile.currency:
        return
    insured = _insured(debts, rules, bill, terms) if rules.percent else []
    price = price_of(rules, total(debt.amount for debt in insured), terms.closing, terms)
    if price.amount:
        bill.working[INSURANCE] += insured
    charge_priced(bill, INSURANCE, price._replace(concept="insurance"))


def _insured(
    debts: Mapping[str, Debts], rules: Insurance, bill: Bill, terms: Terms
) -> list[InsuredDebt]:
    insured = [_base(debts[terms.currency], rules, terms)]
    for currency, debt in debts.items():
        if rules.both_currencies and currency != terms.currency:
            base = _base(debt, rules, terms).amount
            try:
                amount = convert(terms.profile, base, currency, terms.currency, terms.closing)
            except MissingValueError:
                bill.doubt(INSURANCE, CardValue("exchange_rates"))
            else:
                insured.append(InsuredDebt(amount))
    return insured


def _base(debts: Debts, rules: Insurance, terms: Terms) -> InsuredDebt:
    projected_on_balance = terms.projecting and rules.projected_on == "opening_balance"
    if projected_on_balance or rules.base == "closing_debt":
        return InsuredDebt(max(debts.closing, ZERO))
    return debts.average
