"""One cycle in one currency, from the last statement's state to the next."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from tarjeta_cli.engine import fees, minimum, mora
from tarjeta_cli.engine.account import Account, Debt
from tarjeta_cli.engine.bill import HOMES, Bill, Billed
from tarjeta_cli.engine.cuota_billing import bill_cuotas
from tarjeta_cli.engine.demand import Demand
from tarjeta_cli.engine.doubts import doubts_handed_on, inherit_doubts, spread_doubts
from tarjeta_cli.engine.interest import Interest
from tarjeta_cli.engine.ledger import Ledger
from tarjeta_cli.engine.line import excess_over_line
from tarjeta_cli.engine.movements import apply_movements, paid_in_time
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.engine.totals import explain_totals
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.derivation import Step
from tarjeta_cli.model.money import ZERO, total, truncate
from tarjeta_cli.model.statement import CHARGES, Statement
from tarjeta_cli.model.transaction import Transaction


class Closing:
    """Its steps run in turn for all currencies, because some rules look at both."""

    def __init__(
        self, account: Account, movements: Sequence[Transaction], billed: Billed, terms: Terms
    ) -> None:
        self.account, self.movements, self.terms = account, movements, terms
        self.bill = Bill(terms.closing, billed)
        self.ledger = Ledger(
            account, terms.profile.payment_order, strict=terms.variant.strict_order
        )
        self.interest = Interest(self.ledger, self.bill, terms)
        self.cuota_rows: tuple[CuotaRow, ...] = ()
        self.grace = paid_in_time(movements, terms) >= account.full_payment
        self.grace = self.grace and not terms.variant.deny_grace
        self._bring_forward()
        self.opening_balance = self.ledger.balance()
        self.opening_debt = self.opening_balance + self.ledger.future_capital()
        apply_movements(movements, self.ledger, self.bill, terms)

    def _bring_forward(self) -> None:
        """Where the last statement had two interest figures, the payment has now chosen one."""
        account, ledger, previous = self.account, self.ledger, self.terms.previous
        if self.grace and account.waivable:
            demand = Demand(account.debts, previous)
            demand.add([Debt("cash", "interest", max(-account.waivable, ZERO), previous.closing)])
            ledger.credit += demand.write_off(max(account.waivable, ZERO), "interest")
            ledger.reset(demand.debts)
        self.bill.figures["previous_balance"] = account.previous_balance
        self.bill.figures["interest_adjustment"] = ledger.balance() - account.previous_balance

    def charge(self, ledgers: Mapping[str, Ledger]) -> None:
        """All that comes before the minimum. The ledgers still hold none of these charges."""
        bill, ledger, terms = self.bill, self.ledger, self.terms
        self.interest.accrue(self.account, grace=self.grace)
        mora.charge_late_interest(ledger, self.interest, bill, terms)
        mora.charge_penalty(ledgers, self.account.minimums, bill, terms)
        fees.charge_value_maintenance(self.opening_balance, self.movements, bill, terms)
        fees.charge_membership(bill, terms)
        counts_other = terms.profile.insurance and terms.profile.insurance.counts_other_currency
        others = ledgers.values() if counts_other else ()
        if self._has_debt() or any(
            other.balance() + other.future_capital() > 0 for other in others
        ):
            fees.charge_paper_statement(bill, terms)
            fees.charge_insurance(self._insured(), bill, terms)
        self.cuota_rows = bill_cuotas(ledger, bill, terms)
        inherit_doubts(self.account, bill)
        bill.settle(*CHARGES, "itf")

    def _has_debt(self) -> bool:
        """Interest that paying in full would waive is no debt yet."""
        figures, interest = self.bill.figures, self.interest
        owed = self.ledger.balance() + self.ledger.future_capital() + interest.unwaivable()
        return owed + total(figures[field] for field in CHARGES) > 0

    def _insured(self) -> Step | None:
        insurance = self.terms.profile.insurance
        if insurance is None or insurance.percent is None:
            return None
        if self.terms.projecting and insurance.projected_on == "opening_balance":
            return Step("opening_debt", self.ledger.balance() + self.ledger.future_capital())
        return fees.average_debt(self.opening_debt, self.movements, self.terms)

    def post(self) -> None:
        """Settle the interest and the minimum's capital, and add every charge to the debt."""
        bill, terms = self.bill, self.terms
        self.demand = Demand(self.ledger.debts(), terms)
        capital = self.demand.capital()
        bill.figures["revolving_capital"] = total(capital.values())
        bill.figures["overdue"] = self.demand.overdue()
        shares = self._minimum_capital(capital)
        bill.figures["minimum_capital"] = total(shares.values())
        self.demand.require_capital(shares)
        taxed = terms.profile.itf and terms.profile.itf.in_debt
        for field in ("interest", *CHARGES, "cuotas", *(["itf"] if taxed else [])):
            self.demand.add(bill.charges[field])
        self.ledger.credit = self.demand.use_credit(self.ledger.credit)

    def _minimum_capital(self, capital: Mapping[str, Decimal]) -> Mapping[str, Decimal]:
        bill, interest, terms = self.bill, self.interest, self.terms
        method, given = terms.profile.minimum.method, bill.billed.figures.get("minimum_capital")
        bill.rests_on("minimum_capital", ["minimum.divisor"] if any(capital.values()) else [])
        shares = dict.fromkeys(capital, ZERO)
        if method == "share_of_line":
            shares = minimum.share_of_line(capital, interest, bill, terms)
        elif method == "share_of_capital":
            shares, steps = minimum.share_of_capital(capital, terms)
            bill.working["minimum_capital"] += steps
            shares = minimum.adjusted(shares, given, capital)
        if terms.profile.revolving.method == "projected":
            interest.project(shares)
        whole_debt = interest.minimum_covers_total(shares, capital)
        if whole_debt:
            interest.keep_only_total()
            bill.note("minimum_capital", "whole_debt", total(capital.values()))
        interest.settle()
        if whole_debt:
            return minimum.adjusted(capital, given, capital)
        if method == "share_of_line":
            current = bill.figures["interest"] - interest.split["overdue"]
            shares = minimum.rest_of_fixed_cuota(capital, current, bill, terms)
        return minimum.adjusted(shares, given, capital) if any(shares.values()) else shares

    def balance(self) -> Decimal:
        return self.demand.balance() - self.ledger.credit

    def finish(self, balances: Mapping[str, Decimal]) -> tuple[Statement, Account]:
        bill, demand, terms = self.bill, self.demand, self.terms
        billed = bill.billed.figures
        if "full_payment" in billed:
            self._take_full_payment(billed["full_payment"])
        if terms.profile.minimum.method == "share_of_financeable":
            self._require_financeable_share(balances)
        full = self._full_payment()
        demand.set_minimum(billed.get("minimum_payment", min(demand.required(), max(full, ZERO))))
        bill.figures.update(
            minimum_payment=demand.required(),
            full_payment=full,
            balance=self.balance(),
            total_debt=self.balance() - self.interest.waivable + self.ledger.future_capital(),
        )
        explain_totals(bill, self.ledger.future_capital(), terms)
        spread_doubts(bill, terms)
        return self._statement(), self._account()

    def _full_payment(self) -> Decimal:
        """Truncating it never leaves out anything that is overdue."""
        owed = self.balance() - self.interest.waivable
        return max(self.terms.full_payment(owed), min(self.demand.overdue(), owed))

    def _take_full_payment(self, billed: Decimal) -> None:
        """What no figure explains is carried on as the bank carries it."""
        unexplained = billed - self._full_payment()
        self.demand.add([Debt(*HOMES["fees"], max(unexplained, ZERO), self.terms.closing)])
        credit = self.ledger.credit + self.demand.write_off(max(-unexplained, ZERO))
        self.ledger.credit = self.demand.use_credit(credit)

    def _require_financeable_share(self, balances: Mapping[str, Decimal]) -> None:
        bill, demand, terms = self.bill, self.demand, self.terms
        before = demand.required()
        demand.require_excess(excess_over_line(balances, terms))
        if excess := demand.required() - before:
            bill.note("minimum_payment", "excess", excess)
        overdue, required = demand.overdue(), demand.required()
        share, steps = minimum.share_of_financeable(
            demand.balance() - required, required - overdue, terms
        )
        bill.working["minimum_capital"] += steps
        bill.rests_on("minimum_capital", ["minimum.floor"] if len(steps) > 1 else [])
        bill.figures["minimum_capital"] = share = bill.billed.figures.get("minimum_capital", share)
        demand.set_minimum(truncate(required + share, terms.profile.minimum.unit))

    def _statement(self) -> Statement:
        bill, terms = self.bill, self.terms
        return Statement(
            terms.start,
            terms.closing,
            terms.due,
            terms.deadline,
            terms.currency,
            bill.figures,
            self.interest.split,
            self.cuota_rows,
            tuple(self.ledger.allocations),
            {field: tuple(steps) for field, steps in bill.working.items() if steps},
            {field: frozenset(keys) for field, keys in bill.basis.items() if keys},
            bill.doubts,
        )

    def _account(self) -> Account:
        figures, interest, terms = self.bill.figures, self.interest, self.terms
        dues = {debt.due for debt in self.demand.debts}
        minimums = {**self.account.minimums, terms.due: figures["minimum_payment"]}
        shows_full = terms.profile.revolving.method == "projected"
        return Account(
            debts=self.demand.merged(),
            plans=tuple(self.ledger.plans),
            credit=self.ledger.credit,
            previous_balance=figures["full_payment" if shows_full else "balance"],
            full_payment=figures["full_payment"],
            waivable=interest.waivable,
            minimums={due: amount for due, amount in minimums.items() if due in dues},
            held_back=interest.held_back,
            carried=interest.carried,
            doubts=doubts_handed_on(self.account, self.bill, carried=interest.carried),
        )
