"""One currency of a card: each day's movements, and the closing."""

import datetime as dt
from collections import defaultdict
from dataclasses import replace
from decimal import Decimal

from benchmarks.faults.bank import minimum
from benchmarks.faults.bank.interest import Interest, Reckoning
from benchmarks.faults.bank.ledger import REVOLVING, Age, Debt, Ledger, reduce, total
from benchmarks.faults.bank.plans import Plan
from benchmarks.faults.bank.records import CuotaRow, Cycle, Kind, Movement, Statement
from benchmarks.faults.bank.terms import DAY, PER_DOLLAR, ZERO, Card, cents, days_from, growth

_WORDING = {
    "interest": "INTERESES COMPENSATORIOS",
    "moratory_interest": "INTERES MORATORIO",
    "insurance": "SEGURO DE DESGRAVAMEN",
    "penalty": "CARGO POR MORA",
    "interest_adjustment": "BONIFICACION DE INTERESES",
}
_ALWAYS_PRINTED = ("previous_balance", "payments", "purchases", "cash", "fees", "cuotas")


class Account:
    def __init__(self, card: Card, currency: str) -> None:
        self.card = card
        self.currency = currency
        self.ledger = Ledger(card)
        self.held_back: list[tuple[Debt, Decimal]] = []
        # Of the last statement: what it took to pay in full, and the interest that doing so adds.
        self.to_pay_in_full = ZERO
        self.change_if_paid_in_full = ZERO

    def run(self, cycle: Cycle) -> None:
        """Takes the account through the days of a cycle, up to its closing."""
        self._open(cycle)
        by_day = defaultdict(list)
        for movement in cycle.movements:
            if movement.currency == self.currency and movement.listed_by != "holder":
                by_day[movement.day].append(movement)
        for day in days_from(cycle.start, cycle.closing):
            for movement in by_day[day]:
                if movement.amount > 0:
                    self._debit(movement)
            for debt in self.ledger.debts:
                debt.before_credits[day] = debt.amount
            for movement in by_day[day]:
                if movement.amount < 0:
                    self._credit(movement)
            for debt in self.ledger.debts:
                debt.after_credits[day] = debt.amount
            self.daily_debts.append(self.ledger.whole_debt())

    def _open(self, cycle: Cycle) -> None:
        if self.currency != self.card.currency:
            cycle = Cycle(cycle.month, cycle.start, cycle.closing, cycle.due)
        self.cycle = cycle
        self.figures: dict[str, Decimal] = defaultdict(lambda: ZERO)
        self.figures.update(dict.fromkeys(_ALWAYS_PRINTED, ZERO))
        self.rows: list[Movement] = []
        self.fees: list[Debt] = []
        self.daily_debts: list[Decimal] = []
        self.bounced: list[tuple[Debt, Decimal]] = []
        self.interest_on_cancelled = ZERO
        self.paid_in_time = ZERO
        self.paid_in_full = False
        self.deadline = self.card.due(cycle.month - 1) + DAY * cycle.forgiven_days
        self.ledger.open_cycle()
        for debt in self.ledger.asked():
            if debt.due and debt.due >= cycle.start:
                debt.due = self.deadline
        posted = self.card.method.interest == "posted"
        self.figures["previous_balance"] = self.ledger.balance() if posted else self.to_pay_in_full
        self._count_toward_full_payment(ZERO, cycle.start)

    def _debit(self, movement: Movement) -> None:
        ledger, amount, day = self.ledger, movement.amount, movement.day
        if movement.kind is Kind.RESCHEDULE:
            movement = self._reschedule(movement)
        self.rows.append(movement)
        match movement.kind:
            case Kind.PURCHASE:
                self.figures["purchases"] += amount
                ledger.debts.append(Debt("purchase", amount, day, description=movement.description))
            case Kind.CASH:
                self.figures["cash"] += amount
                ledger.debts.append(Debt("cash", amount, day))
                self._charge_cash_fee(movement)
            case Kind.PLAN | Kind.RESCHEDULE:
                ledger.plans.append(Plan(self.card, movement, self.cycle.month))
            case Kind.CHARGE:
                self.figures["fees"] += amount
                self.fees.append(Debt("fees", amount, day))
            case Kind.RETURNED_PAYMENT:
                self.figures["payments"] -= amount
                for debt, paid in self.bounced:
                    debt.amount += paid
        ledger.use_credit(day)

    def _credit(self, movement: Movement) -> None:
        ledger, money, day = self.ledger, -movement.amount, movement.day
        self.rows.append(movement)
        match movement.kind:
            case Kind.PAYMENT:
                self.figures["payments"] += money
                self._count_toward_full_payment(money, day)
                self.figures["paid_ahead"] += ledger.pay(money, day)
            case Kind.BOUNCING_PAYMENT:
                self.figures["payments"] += money
                if not self.card.customs.returned_payment_never_counted:
                    owed = [(debt, debt.amount) for debt in ledger.debts]
                    reduce(ledger.in_payment_order(day), money)
                    self.bounced = [(debt, amount - debt.amount) for debt, amount in owed]
            case Kind.CANCELLATION:
                self.figures["payments"] += money
                self._cancel_plan(movement)
            case Kind.REFUND | Kind.DISPUTE | Kind.PLAN_REFUND:
                self._refund(movement)
            case Kind.TO_CUOTAS:
                self._count_toward_full_payment(money, day)
                ledger.give_back(money, self._purchases(), day)
            case Kind.REVERSAL:
                self._reverse(movement)

    def _count_toward_full_payment(self, money: Decimal, day: dt.date) -> None:
        if self.paid_in_full or day > self.deadline or self.cycle.denies_grace:
            return
        self.paid_in_time += money
        if self.paid_in_time + self.cycle.forgiven_shortfall < self.to_pay_in_full:
            return
        self.paid_in_full = True
        change = self.change_if_paid_in_full
        # The interest that was finally owed is the one that is insured, from the cycle's start.
        self.daily_debts = [debt + change for debt in self.daily_debts]
        if change > 0:
            self.ledger.debts.append(Debt("interest", change, day, due=self.deadline))
        else:
            self.ledger.give_back(-change, self.ledger.of("interest", "cash_interest"), day)

    def _charge_cash_fee(self, cash: Movement) -> None:
        fee = cents(cash.amount * self.card.tariff.cash_fee_percent / 100)
        dollar = PER_DOLLAR[self.currency]
        if self.card.issuer == "nicaragua" and cash.amount <= 50 * dollar:
            fee = cents(2 * dollar)
        if fee:
            wording = "COMISION USO DE CAJERO"
            self._debit(Movement(cash.day, Kind.CHARGE, wording, fee, self.currency))

    def _purchases(self) -> list[Debt]:
        """As a credit undoes them: billed ones, the part that a minimum asks for, new ones."""
        debts = self.ledger.of("purchase")
        return sorted(debts, key=lambda debt: (debt.age == Age.UNBILLED, debt.due is not None))

    def _plan(self, credit: Movement) -> Plan:
        return next(p for p in self.ledger.plans if p.movement.description == credit.about)

    def _refund(self, refund: Movement) -> None:
        money, customs = -refund.amount, self.card.customs
        if refund.kind is Kind.PLAN_REFUND and customs.refund_annuls_the_plan:
            plan = self._plan(refund)
            money -= plan.capital
            plan.capital = ZERO
        if refund.kind is Kind.DISPUTE and customs.dispute_drops_its_interest:
            self.held_back = [
                (debt, amount)
                for debt, amount in self.held_back
                if debt.description != refund.about
            ]
        self.figures["purchases"] -= money
        self.figures["refunds"] += money
        self._count_toward_full_payment(money, refund.day)
        self.ledger.give_back(money, self._purchases(), refund.day)

    def _reverse(self, reversal: Movement) -> None:
        figure, money = reversal.about, -reversal.amount
        debts = self.ledger.of(figure)
        if figure == "interest":
            debts += self.ledger.of("cash_interest")
            if self.card.customs.reversed_interest_is_an_adjustment:
                figure = "interest_adjustment"
        self.figures[figure] -= money
        self._count_toward_full_payment(money, reversal.day)
        self.ledger.give_back(money, debts, reversal.day)

    def _cancel_plan(self, payment: Movement) -> None:
        plan = self._plan(payment)
        self.figures["paid_ahead"] += plan.capital
        self.ledger.credit += -payment.amount - plan.capital
        # The last cuota billed holds the interest up to its due date.
        days = (payment.day - self.card.due(self.cycle.month - 1)).days
        if days > 0 and self.card.customs.cancelling_bills_interest_to_the_day:
            self.interest_on_cancelled += cents(plan.capital * growth("compound", plan.tea, days))
        plan.capital = ZERO

    def _reschedule(self, request: Movement) -> Movement:
        """The whole debt becomes the amount of the new plan."""
        if self.card.customs.rescheduling_waives_interest:
            self._count_toward_full_payment(self.to_pay_in_full, request.day)
        amount = self.ledger.whole_debt()
        for debt in self.ledger.debts:
            debt.amount = ZERO
        self.ledger.plans, self.ledger.credit = [], ZERO
        return replace(request, amount=amount)

    def overdue(self) -> Decimal:
        closing = self.cycle.closing
        overdue = total(debt for debt in self.ledger.debts if debt.due and debt.due <= closing)
        # A truncated minimum leaves cents that were never asked for.
        return overdue // 1 if self.card.issuer == "nicaragua" else overdue

    def close(self, penalty: Decimal) -> Statement:
        card, cycle, ledger, figures = self.card, self.cycle, self.ledger, self.figures
        figures["overdue"] = self.overdue()
        self._adjust_last_interest()
        cuota_rows = self._bill_cuotas()
        shares = minimum.share_of_capital(card, self.currency, ledger)
        reckoning = Reckoning(card, self.currency, cycle, ledger, self.paid_in_full)
        if card.method.interest == "projected":
            interest = reckoning.projected(shares)
            capital = {concept: total(ledger.not_asked(concept)) for concept in REVOLVING}
            if sum(shares.values()) + interest.billed >= sum(capital.values()) + interest.if_total:
                # The minimum never exceeds the total, and paying it is then paying the total.
                shares = capital
                interest = Interest(billed=interest.if_total, if_total=interest.if_total)
        else:
            interest = reckoning.with_grace(self.held_back)
        insurance = self._insurance()
        billed = self._bill_interest(interest)
        self._bill("moratory_interest", reckoning.moratory())
        self._bill("insurance", insurance)
        self._bill("penalty", penalty)
        ledger.debts += self.fees
        ledger.use_credit(cycle.closing)
        self.to_pay_in_full = ledger.balance() + self.change_if_paid_in_full
        if card.issuer == "nicaragua":
            minimum.ask_share_of_financeable(card, self.currency, ledger, billed, cycle.due)
        else:
            ledger.ask(self.fees, total(self.fees), cycle.due)
            for concept in REVOLVING:
                share = min(shares[concept], self.to_pay_in_full - total(ledger.asked()))
                ledger.ask(ledger.not_asked(concept), share, cycle.due)
        self._add_up()
        return Statement(
            month=cycle.month,
            closing=cycle.closing,
            due=cycle.due,
            currency=self.currency,
            figures=dict(figures),
            movements=self.rows,
            cuota_rows=cuota_rows,
        )

    def _adjust_last_interest(self) -> None:
        method, change = self.card.method.interest, self.change_if_paid_in_full
        if method == "posted" and self.paid_in_full:
            self._print("interest_adjustment", change)
        elif method == "projected" and not self.paid_in_full:
            self.figures["interest_adjustment"] -= change

    def _bill_cuotas(self) -> list[CuotaRow]:
        cycle = self.cycle
        running = [p for p in self.ledger.plans if p.capital and p.first_month <= cycle.month]
        rows = [plan.bill() for plan in running]
        if rows:
            extra = cycle.overcharges.get("cuotas", ZERO)
            rows[0] = replace(rows[0], interest=rows[0].interest + extra)
        for row in rows:
            # After a long first period the interest can exceed the cuota.
            capital = max(row.capital, ZERO)
            self._owe("cuota_capital", capital)
            self._owe("cuota_interest", row.capital + row.interest - capital)
            self.figures["cuotas"] += row.capital + row.interest
        return rows

    def _insurance(self) -> Decimal:
        tariff = self.card.tariff
        if self.ledger.whole_debt() <= 0 or self.cycle.waives_insurance:
            return ZERO
        average = sum((max(debt, ZERO) for debt in self.daily_debts), ZERO) / len(self.daily_debts)
        premium = cents(average * tariff.insurance_percent / 100)
        if self.currency != self.card.currency:
            return premium if tariff.insurance_cap is None else ZERO
        premium = min(premium, tariff.insurance_cap or premium) + tariff.insurance_amount
        return premium + self.cycle.overcharges.get("insurance", ZERO)

    def _bill_interest(self, interest: Interest) -> Decimal:
        overcharges = self.cycle.overcharges
        interest.charge("purchase", self.interest_on_cancelled)
        billed = cents(interest.billed) + overcharges.get("interest", ZERO)
        if_total = cents(interest.if_total) + overcharges.get("interest_if_total", ZERO)
        self.held_back = interest.held_back
        self.change_if_paid_in_full = if_total - billed
        self._owe("cash_interest", cents(interest.on_cash))
        self._owe("interest", billed - cents(interest.on_cash))
        self.figures["interest_if_total"] = self.figures["interest"] + if_total
        if self.card.method.interest == "projected":
            self.figures["interest"] += billed  # Neither of its two figures is a movement yet.
        else:
            self._print("interest", billed)
        return billed

    def _bill(self, figure: str, amount: Decimal) -> None:
        self._owe(figure, amount)
        self._print(figure, amount)

    def _owe(self, concept: str, amount: Decimal) -> None:
        cycle = self.cycle
        if amount:
            self.ledger.debts.append(Debt(concept, amount, cycle.closing, due=cycle.due))

    def _print(self, figure: str, amount: Decimal) -> None:
        self.figures[figure] += amount
        if amount:
            row = Movement(self.cycle.closing, Kind.CHARGE, _WORDING[figure], amount, self.currency)
            self.rows.append(row)

    def _add_up(self) -> None:
        ledger, figures = self.ledger, self.figures
        least = total(ledger.asked())
        if self.card.issuer == "nicaragua":
            least = cents(least // 1)
        figures["balance"] = ledger.balance()
        figures["total_debt"] = self.to_pay_in_full + ledger.future_capital()
        figures["full_payment"] = self.to_pay_in_full
        if self.card.customs.prints_credit_as_zero:
            figures["full_payment"] = max(self.to_pay_in_full, ZERO)
        figures["minimum_payment"] = max(min(least, self.to_pay_in_full), ZERO)


class Bank:
    def __init__(self, card: Card) -> None:
        self.card = card
        self.accounts = {currency: Account(card, currency) for currency in card.rates}

    def run(self, cycle: Cycle) -> dict[str, Statement]:
        for account in self.accounts.values():
            account.run(cycle)
        penalties = self._late_fee()
        return {
            currency: account.close(penalties.get(currency, ZERO))
            for currency, account in self.accounts.items()
        }

    def whole_debt(self) -> Decimal:
        """In the card's own currency, future cuotas included."""
        accounts = self.accounts.values()
        dollars = sum(a.ledger.whole_debt() / PER_DOLLAR[a.currency] for a in accounts)
        return cents(dollars * PER_DOLLAR[self.card.currency])

    def _late_fee(self) -> dict[str, Decimal]:
        """Nicaragua's: US$ 10 on a small line, else 1% of the balance in both currencies."""
        accounts = self.accounts.values()
        late = [account.currency for account in accounts if account.overdue()]
        if self.card.issuer != "nicaragua" or not late:
            return {}
        dollars = Decimal(10)
        if self.card.credit_line >= 1500 * PER_DOLLAR["NIO"]:
            dollars = (
                sum((a.ledger.balance() / PER_DOLLAR[a.currency] for a in accounts), ZERO) / 100
            )
        return {late[0]: cents(dollars * PER_DOLLAR[late[0]])}
