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
    "peru": (f"extends: peru\ninsurance: {{percent: 0.285, cap: 20}}\n{RATES}", "2024-01"),
    **{
        name: (f"extends: {name}\n{RATES}", "2025-01")
        for name in ("bcp", "interbank", "falabella", "scotiabank", "ripley", "diners")
    },
}


class Cardholder:
    """The engine's statements only tell them how much to pay."""

    def __init__(self, seed, uses=USES, habits=HABITS, currencies=()):
        self.random = random.Random(seed)
        self.uses, self.habits, self.currencies = uses, habits, currencies

    def live(self, card_text, start, months):
        """The movements, and each cycle's result."""
        past, first = history(card_text), month_of(day(f"{start}-01"))
        rows, cycles, accounts = [], [], {}
        for cycle in range(first, first + months):
            terms = past.terms(cycle)
            new = [self.use(terms) for _n in range(self.random.randint(not rows, 4))]
            for last in cycles[-1].statements.values() if cycles else ():
                new += self.payments(last, terms)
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
