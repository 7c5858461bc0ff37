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
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.model.transaction import Transaction


class Trial(NamedTuple):
    """It runs every currency. Its changes are to the one in `terms`."""

    accounts: Accounts
    movements: list[Transaction]
    terms: Terms
    billed: Mapping[str, Billed] = MappingProxyType({})

    def run(self) -> Cycle:
        return close_cycle(self.accounts, self.movements, self.terms, self.billed)

    def run_equals(self, other: "Trial") -> bool:
        """Whether they differ at most in the currency that they are about."""
        same_terms = (
            self.terms.rules is other.terms.rules and self.terms.variant == other.terms.variant
        )
        same_rows = self.movements is other.movements and self.billed is other.billed
        return same_terms and same_rows and self.accounts == other.accounts

    def statement(self) -> Statement:
        return self.run().statements[self.terms.currency]

    @property
    def account(self) -> Account:
        return self.accounts.get(self.terms.currency, Account())

    def about(self, currency: str) -> "Trial":
        trial = self._replace(terms=self.terms._replace(currency=currency))
        return trial.starting_from(trial.account)

    def starting_from(self, account: Account) -> "Trial":
        return self._replace(accounts={**self.accounts, self.terms.currency: account})

    def doubting(self, subject: str, doubt: Doubt) -> "Trial":
        account = self.account
        return self.starting_from(account._replace(doubts={**account.doubts, subject: doubt}))

    def with_rule(self, key: str, value: object) -> "Trial":
        return self._replace(terms=self.terms._replace(rules=self.terms.rules.changed(key, value)))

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
