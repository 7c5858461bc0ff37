"""The state after a closing, worked out from what its statement prints."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from tarjeta_cli.engine import minimum
from tarjeta_cli.engine.account import Account, Debt, Span
from tarjeta_cli.engine.bill import HOMES
from tarjeta_cli.engine.cuota_billing import cuota_debts
from tarjeta_cli.engine.cuotas import Plan
from tarjeta_cli.engine.demand import Demand
from tarjeta_cli.engine.running_plans import rebuild, resume
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.actual import Opening
from tarjeta_cli.model.debt import ACCOUNT, NAMED_FEES, REVOLVING_PLANS, SLOTS
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.money import ZERO, grouped, total, truncate
from tarjeta_cli.model.statement import CHARGES
from tarjeta_cli.model.transaction import Kind

_MAIN_CHARGES = ("interest", "fees", "insurance", "cuotas", "overdue")


def account_from(opening: Opening, terms: Terms, *, typed: bool = True) -> Account:
    """`typed` is the user's own opening, which must add up and where a missing figure is zero."""
    return _Reconstruction(opening, terms, typed).account()


class _Reconstruction:
    def __init__(self, opening: Opening, terms: Terms, typed: bool) -> None:
        self.opening, self.terms, self.typed = opening, terms, typed
        self.figures = opening.printed.figures
        self.doubts: dict[str, Doubt] = {}
        self.plans: list[Plan] = []
        self.charges = [*self._charges(), *self._cuotas()]
        self.overdue = list(self._overdue())
        self.waivable = self._waivable()

    def account(self) -> Account:
        terms, figures = self.terms, self.figures
        owed = total(debt.amount for debt in (*self.charges, *self.overdue))
        balance = self._balance(owed)
        demand = self._demand(max(balance - owed, ZERO))
        credit = demand.use_credit(max(owed - balance, ZERO))
        full = figures.get("full_payment", balance - self.waivable)
        demand.set_minimum(figures.get("minimum_payment", min(demand.required(), max(full, ZERO))))
        minimums = {
            o.due_date: o.minimum_payment for o in self.opening.overdue if o.minimum_payment
        }
        held_back = tuple(self._held_back(total(demand.capital().values()) + demand.required()))
        return Account(
            debts=tuple(demand.debts),
            plans=tuple(plan for plan in self.plans if plan.capital),
            credit=credit,
            previous_balance=full if terms.profile.revolving.method == "projected" else balance,
            full_payment=full,
            waivable=self.waivable,
            minimums={**minimums, terms.due: demand.required()},
            held_back=held_back,
            held_back_amount=self.opening.deferred_interest or ZERO,
            carried=figures.get("previous_balance", ZERO) > figures.get("payments", ZERO),
            doubts=self.doubts,
        )

    def _doubt(self, subject: str, key: str, *, estimate: bool = True) -> None:
        kind = "opening_value" if self.typed else "earlier_detail"
        self.doubts.setdefault(
            subject, Doubt(kind, {"key": key, "day": self.terms.closing}, estimate)
        )

    def _error(self, cause: Text, remedy: Text) -> InputError:
        return InputError.of(cause, remedy, self.opening.printed.source)

    def _charges(self) -> Iterator[Debt]:
        closing = self.terms.closing
        for field in ("interest", *CHARGES):
            left = self.figures.get(field, ZERO)
            for name, amount in self.opening.by_plan.get(field, {}).items():
                slot = (ACCOUNT, name) if name in NAMED_FEES else (name, HOMES[field][1])
                yield Debt(*(slot if slot in SLOTS.values() else HOMES[field]), amount, closing)
                left -= amount
            if left > 0:
                yield Debt(*HOMES[field], left, closing)

    def _cuotas(self) -> Iterator[Debt]:
        terms, rows = self.terms, self.opening.printed.cuota_rows
        billed = ZERO
        for printed in rows or ():
            running = (not self.typed and rebuild(printed, terms)) or resume(printed, terms)
            if running:
                self.plans.append(running.plan)
            elif self.typed:
                raise self._error(
                    _("A cuota plan of the opening can't be rebuilt from what is given."),
                    _("Give its date and amount, or its cuota and the balance after it."),
                )
            else:
                self._doubt("plans", "cuota_plans", estimate=False)
            row = running.row if running else None
            cuota = printed.cuota if printed.cuota is not None or not row else row.cuota
            if cuota and printed.number:
                interest = printed.interest if printed.capital is None else cuota - printed.capital
                interest = row.interest if interest is None and row else interest
                name = printed.plan or terms.profile.cuotas.default_plan
                yield from cuota_debts(name, cuota, interest or ZERO, terms)
                billed += cuota
        if (unlisted := self.figures.get("cuotas", billed) - billed) > 0:
            self._doubt("plans", "cuota_plans", estimate=False)
            inside = ZERO if rows else self.figures.get("cuota_interest", ZERO)
            yield from cuota_debts(terms.profile.cuotas.default_plan, unlisted, inside, terms)
        elif rows is None and not self.typed:
            self._doubt("plans", "cuota_plans")

    def _overdue(self) -> Iterator[Debt]:
        opening, previous = self.opening, self.terms.previous
        for missed in opening.overdue:
            for slot, amount in missed.unpaid.items():
                plan, concept = SLOTS[slot]
                if plan in REVOLVING_PLANS and concept in ("capital", "unbilled"):
                    concept = "minimum_capital"
                yield Debt(
                    plan, concept, amount, min(missed.due_date, previous.closing), missed.due_date
                )
        if not opening.overdue and (lump := self.figures.get("overdue")):
            self._doubt("overdue", "overdue")
            due = opening.overdue_since or previous.due
            yield Debt("purchase", "minimum_capital", lump, previous.closing, due)

    def _waivable(self) -> Decimal:
        figures = self.figures
        if self.terms.profile.revolving.method == "held_back":
            return ZERO
        if "interest" in figures and "interest_if_total" in figures:
            return figures["interest"] - figures["interest_if_total"]
        if "balance" in figures and "full_payment" in figures:
            return figures["balance"] - figures["full_payment"]
        if figures.get("full_payment", 1) > 0:
            self._doubt("balance", "interest_if_total")
        return ZERO

    def _balance(self, owed: Decimal) -> Decimal:
        figures = self.figures
        capital = figures.get("revolving_capital") if self.typed else None
        if "balance" in figures:
            balance = figures["balance"]
        elif "full_payment" in figures:
            balance = figures["full_payment"] + self.waivable
        elif capital is not None:
            return owed + capital
        else:
            raise self._error(
                _("The opening doesn't say what was owed."),
                _("Add its full_payment (pago del mes), or its capital."),
            )
        slack = (
            ZERO
            if "balance" in figures
            else self.terms.profile.revolving.full_payment_unit - Decimal("0.01")
        )
        if capital is not None and 0 <= owed + capital - balance <= slack:
            return owed + capital
        if capital and owed + capital > balance:
            raise self._error(
                _(
                    "The opening's parts add up to {parts}, and its total is {total}.",
                    parts=grouped(owed + capital),
                    total=grouped(balance),
                ),
                _("Compare each figure with the statement. Capital leaves out what is overdue."),
            )
        if capital is not None and balance > owed + capital:
            self._add_unexplained(balance - owed - capital)
            return owed + capital
        return balance

    def _add_unexplained(self, amount: Decimal) -> None:
        """Charges that the totals hold and the user did not list."""
        self.charges.append(Debt(*HOMES["fees"], amount, self.terms.closing))
        insurance = self.terms.profile.insurance
        usual = self.terms.money(insurance.amount) if insurance else None
        if (
            self.opening.printed.cuota_rows is None
            and "cuotas" not in self.figures
            and amount != usual
        ):
            self._doubt("plans", "cuota_plans")

    def _demand(self, capital: Decimal) -> Demand:
        terms, figures = self.terms, self.figures
        method = terms.profile.minimum.method
        if unlisted := self._unlisted_charges(capital):
            self._add_unexplained(unlisted)
        by_plan = self._split(capital - unlisted)
        debts = [Debt(plan, "capital", amount, terms.closing) for plan, amount in by_plan.items()]
        demand = Demand([*debts, *self.overdue, *self._recent_fees()], terms)
        demand.add(self.charges)
        if method == "share_of_financeable" and "minimum_payment" not in figures:
            required = demand.required()
            share, _steps = minimum.share_of_financeable(
                demand.balance() - required, required - demand.overdue(), terms
            )
            demand.set_minimum(truncate(required + share, terms.profile.minimum.unit))
        elif method == "share_of_line" and "minimum_payment" not in figures:
            cuotas = figures.get("cuotas", ZERO)
            demand.set_minimum(minimum.fixed_cuota(terms)[1] + demand.overdue() + cuotas)
        elif method == "share_of_capital":
            shares = self.opening.by_plan.get("minimum_capital") or minimum.adjusted(
                minimum.share_of_capital(by_plan, terms)[0], figures.get("minimum_capital"), by_plan
            )
            demand.require_capital(shares)
        return demand

    def _unlisted_charges(self, capital: Decimal) -> Decimal:
        """With only the totals, the rule for the minimum tells capital from the rest."""
        figures, rule = self.figures, self.terms.profile.minimum
        listed = all(field in figures for field in _MAIN_CHARGES) or "revolving_capital" in figures
        if listed or "minimum_payment" not in figures or rule.method == "share_of_financeable":
            return ZERO
        rest = figures["minimum_payment"] - total(d.amount for d in (*self.charges, *self.overdue))
        if "minimum_capital" in figures:
            return min(max(rest - figures["minimum_capital"], ZERO), capital)
        if rule.method != "share_of_capital" or rule.may_be_higher:
            return ZERO
        unlisted = ZERO
        for _attempt in range(12):
            shares, _steps = minimum.share_of_capital(self._split(capital - unlisted), self.terms)
            unlisted = min(max(rest - total(shares.values()), ZERO), capital)
        return unlisted

    def _split(self, capital: Decimal) -> Mapping[str, Decimal]:
        figures = self.figures
        given = self.opening.by_plan.get("revolving_capital")
        cash = min(given.get("cash", ZERO) if given else figures.get("cash", ZERO), capital)
        paid_off = figures.get("previous_balance", capital) <= figures.get("payments", ZERO)
        alike = self.terms.rules.rate_name("cash") == self.terms.rules.rate_name("purchase")
        if capital and not self.typed and not alike and not (paid_off and "cash" in figures):
            self._doubt("capital", "cash_capital")
        return {"cash": cash, "purchase": capital - cash}

    def _recent_fees(self) -> Iterator[Debt]:
        """Dated fees take the place of the undated ones, so their free days end on time."""
        dated = total(amount for _day, amount in self.opening.recent_fees)
        for index, debt in enumerate(self.charges):
            if debt.concept in ("fee", "insurance", "membership", "returned_cheque"):
                dated -= (taken := min(dated, debt.amount))
                self.charges[index] = debt._replace(amount=debt.amount - taken)
                if debt.amount > taken and self.terms.profile.revolving.fees_free_days:
                    self._doubt("capital", "recent_fees")
        for day, amount in self.opening.recent_fees:
            yield Debt(*HOMES["fees"], amount, day)

    def _held_back(self, owed: Decimal) -> Iterator[Span]:
        revolving, movements = self.terms.profile.revolving, self.opening.printed.movements
        if (
            revolving.method != "held_back"
            or self.opening.deferred_interest is not None
            or not owed
        ):
            return
        kinds = (
            (Kind.PURCHASE, Kind.CASH) if revolving.cash == "like_purchases" else (Kind.PURCHASE,)
        )
        if movements is None:
            no_use = self.figures.get("purchases") == 0 and (
                len(kinds) == 1 or not self.figures.get("cash")
            )
            if not no_use:
                self._doubt("held_back", "deferred_interest", estimate=False)
            return
        rows = [row for row in movements if row.kind in kinds and not row.cuotas]
        if total(row.amount for row in rows) > owed or any(
            r.kind is Kind.REFUND for r in movements
        ):
            self._doubt("held_back", "deferred_interest")
        for row in rows:
            yield Span(row.kind.value, row.amount, row.date, self.terms.closing, row.tea)
