"""One cycle's inputs, to be run again with one thing changed."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from types import MappingProxyType
from typing import NamedTuple

from tarjeta_cli.engine.account import Account, Accounts
from tarjeta_cli.engine.bill import Billed
from tarjeta_cli.engine.cycle import Cycle, close_cycle
from tarjeta_cli.engine.movements import in_order
from tarjeta_cli.engine.terms import Terms, Variant
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.debt import CUOTA_PLANS
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.profile.varying import Varying


class Trial(NamedTuple):
    """It runs every currency. Its changes are to the one in `terms`."""

    accounts: Accounts
    movements: list[Transaction]
    terms: Terms
    billed: Mapping[str, Billed] = MappingProxyType({})

    def run(self) -> Cycle:
        return close_cycle(self.accounts, self.movements, self.terms, self.billed)

    def statement(self) -> Statement:
        return self.run().statements[self.terms.currency]

    @property
    def account(self) -> Account:
        return self.accounts.get(self.terms.currency, Account())

    def about(self, currency: str) -> "Trial":
        trial = self._replace(terms=self.terms._replace(currency=currency))
        return trial if currency in self.accounts else trial.starting_from(Account())

    def own_rows(self) -> list[Transaction]:
        """The movements in its currency."""
        return [row for row in self.movements if row.currency == self.terms.currency]

    def starting_from(self, account: Account) -> "Trial":
        return self._replace(accounts={**self.accounts, self.terms.currency: account})

    def doubting(self, subject: str, doubt: Doubt) -> "Trial":
        account = self.account
        return self.starting_from(account._replace(doubts={**account.doubts, subject: doubt}))

    def with_rule(self, key: str, value: object) -> "Trial":
        return self._replace(terms=self.terms._replace(rules=self.terms.rules.changed(key, value)))

    def with_rate(self, name: str, rate: Decimal) -> "Trial":
        """A revolving or moratory rate. Cuota plans keep theirs, even if it is the same one."""
        trial, rules = self, self.terms.rules
        for plan in CUOTA_PLANS:
            if rules.rate_name(plan) != plan:
                trial = trial.with_rule(f"rates.{plan}", rules.rates(plan))
        return trial.with_rule(f"rates.{name}", Varying.constant(rate))

    def with_variant(self, variant: Variant) -> "Trial":
        return self._replace(terms=self.terms._replace(variant=variant))

    def with_rows(
        self, added: Iterable[Transaction] = (), removed: Iterable[Transaction] = ()
    ) -> "Trial":
        rows = list(self.movements)
        for row in removed:
            rows.remove(row)
        return self._replace(movements=in_order([*rows, *added]))

    def adopting(
        self,
        figures: Mapping[str, Decimal],
        rows: Mapping[int, CuotaRow] = MappingProxyType({}),
    ) -> "Trial":
        old = self.billed.get(self.terms.currency, Billed())
        new = Billed({**old.figures, **figures}, {**old.cuota_rows, **rows})
        return self._replace(billed={**self.billed, self.terms.currency: new})
