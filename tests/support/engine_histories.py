"""Seeded histories of a cardholder who pays each statement in some way, good or bad."""

import datetime as dt
import random
from decimal import Decimal

from tarjeta_cli.engine.calendar import month_of
from tarjeta_cli.engine.closing import close_cycle
from tarjeta_cli.engine.movements import in_order
from tarjeta_cli.model.money import cents
from tarjeta_cli.model.transaction import Kind, Transaction
from tests.support.engine_cards import day, history

USES = ("purchase", "purchase", "cash", "cuotas", "cash_cuotas", "loan", "refund")
HABITS = ("full", "minimum", "between", "short", "nothing", "late", "in_parts", "too_much")
EVENTS = (
    *("debt_transfer", "reversal", "to_cuotas", "returned_payment"),
    *("plan_cancellation", "plan_refund", "reschedule"),
)
RATES = "rates: {purchase: 80, cash: 95, cuotas: 60, cash_cuotas: 90, loan: 40, moratory: 12}"
# Every built-in profile, with what a card must add to it, and a month to start in.
CARDS = {
    "cencosud": ("cencosud", "2013-01"),
    "interbank-extracash": ("extends: interbank-extracash\npaper_statement: true", "2021-01"),
    "bbva-cuota-fija": ("extends: bbva-cuota-fija\ncredit_line: {PEN: 5000, USD: 1500}", "2023-06"),
    "bbva": ("bbva", "2025-01"),
    "nicaragua": ("extends: nicaragua\ncredit_line: {USD: 400}", "2012-01"),
    "nicaragua-bonificacion": ("extends: nicaragua-bonificacion\ncredit_line: 60000", "2019-06"),
    "bac": ("extends: bac\ncredit_line: {USD: 1800}", "2023-08"),
    "banpro": ("extends: banpro\ncredit_line: {USD: 800}", "2020-06"),
    "peru": (f"extends: peru\ninsurance: {{percent: 0.285, cap: 20}}\n{RATES}", "2025-01"),
    **{
        name: (f"extends: {name}\n{RATES}", "2025-01")
        for name in ("bcp", "interbank", "falabella", "scotiabank", "ripley", "diners")
    },
}


class Cardholder:
    """The engine's statements only tell them how much to pay."""

    def __init__(self, seed, uses=USES, habits=HABITS, currencies=(), events=()):
        self.random = random.Random(seed)
        self.uses, self.habits, self.currencies = uses, habits, currencies
        self.events = events

    def live(self, card_text, start, months):
        """The movements, and each cycle's result."""
        past, first = history(card_text), month_of(day(f"{start}-01"))
        rows, cycles, accounts = [], [], {}
        for cycle in range(first, first + months):
            terms = past.terms(cycle)
            new = [self.use(terms) for _n in range(self.random.randint(not rows, 4))]
            for last in cycles[-1].statements.values() if cycles else ():
                new += self.payments(last, terms)
                if self.events and self.random.random() < 0.5:
                    new += self.event(last, terms)
            rows += new
            cycles.append(close_cycle(accounts, in_order(new), terms))
            accounts = cycles[-1].accounts
        return rows, cycles

    def amount(self, most):
        return Decimal(self.random.randint(1, max(int(most * 100), 1))).scaleb(-2)

    def date(self, first, last):
        return first + dt.timedelta(days=self.random.randint(0, (last - first).days))

    def use(self, terms):
        choice = self.random.choice
        use, currency = choice(self.uses), choice(self.currencies or [terms.profile.currency])
        kind = Kind({"cuotas": "purchase", "cash_cuotas": "cash"}.get(use, use))
        amount = self.amount(choice([40, 600, 2500]))
        row = Transaction(self.date(terms.start, terms.closing), kind, amount, currency)
        if use in ("cuotas", "cash_cuotas", "loan"):
            row = row._replace(amount=amount + 50, cuotas=choice([2, 3, 6, 12, 36]))
        if kind is Kind.CASH:
            row = row._replace(channel=choice(["atm", "atm", "global_net"]))
        return row

    def event(self, last, terms):
        """The rows of one event, or none if the last statement gives no occasion for it."""
        figures, when = last.figures, self.date(terms.start, terms.closing)
        plan = next((row for row in last.cuota_rows if row.balance), None)

        def row(kind, amount, cuotas=0):
            return Transaction(when, Kind(kind), amount, last.currency, cuotas=cuotas)

        match self.random.choice(self.events):
            case "debt_transfer":
                return [row("debt_transfer", self.amount(3000) + 50, self.random.choice([0, 12]))]
            case "reversal" if charged := figures["fees"] or figures["insurance"]:
                return [row("reversal", charged)]
            case "to_cuotas" if (bought := figures["purchases"]) > 50:
                return [row("to_cuotas", bought), row("purchase", bought, 6)]
            case "returned_payment":
                amount, back = self.amount(500), self.date(when, terms.closing)
                return [row("payment", amount), row("returned_payment", amount)._replace(date=back)]
            case "plan_cancellation" if plan:
                return [row("plan_cancellation", plan.balance)]
            case "plan_refund" if plan and plan.amount and plan.plan == "cuotas":
                return [row("refund", plan.amount)]
            case "reschedule" if figures["total_debt"] > 100:
                return [row("reschedule", figures["total_debt"], 12)._replace(date=terms.start)]
        return []

    def payments(self, last, terms):
        minimum, full = last.figures["minimum_payment"], last.figures["full_payment"]
        in_time = [last.due_date, self.date(terms.start, last.due_date)]
        when, late = self.random.choice(in_time), self.date(last.due_date, terms.closing)
        part = self.amount(full)
        paid = {
            "full": [(when, full)],
            "minimum": [(when, minimum)],
            "between": [(when, minimum + cents((full - minimum) / 3))],
            "short": [(when, self.amount(minimum))],
            "nothing": [],
            "late": [(late, self.random.choice([minimum, full]))],
            "in_parts": [(in_time[1], part), (self.random.choice([when, late]), full - part)],
            "too_much": [(when, full + self.amount(900))],
        }[self.random.choice(self.habits)]
        return [Transaction(d, Kind.PAYMENT, a, last.currency) for d, a in paid if a > 0 < full]
