"""Go down a ledger from its previous balance to its total, proving each subtotal on the way."""

import datetime as dt
from collections.abc import Iterable

from tarjeta_cli.model.transaction import CLAIMS
from tarjeta_cli.read.pdf.cells import NOTHING, Amounts, add_up, currency_in, day_in
from tarjeta_cli.read.pdf.ledger.cuotas import plan_in
from tarjeta_cli.read.pdf.ledger.entries import Entry
from tarjeta_cli.read.pdf.ledger.layouts import Layout
from tarjeta_cli.read.pdf.movements import Role, Row
from tarjeta_cli.read.pdf.privacy import description_of, quote_amounts, quote_row
from tarjeta_cli.read.pdf.proof import Proof
from tarjeta_cli.read.pdf.reading import Plan
from tarjeta_cli.read.wording import classify

# A row dated just after the closing is not one of a year before.
POSTED_LATE = dt.timedelta(days=7)


class Ledger:
    def __init__(self, layout: Layout, closing: dt.date, proof: Proof) -> None:
        self.layout, self.closing, self.proof = layout, closing, proof
        self.opening: Amounts = NOTHING
        self.rows: list[Row] = []
        self.plans: list[Plan] = []
        self.total: Amounts | None = None
        self.minimum: Amounts | None = None
        self._started = self._awaits_opening = False
        self._section = Role.UNKNOWN
        self._unclosed: list[Row] = []

    @property
    def balance(self) -> Amounts:
        return add_up([self.opening, *(row.amounts for row in self.rows)])

    def read(self, entries: Iterable[Entry]) -> None:
        entries = iter(entries)
        for entry in entries:
            self._take(entry)
            if self.total:
                break
        self._require_closed()
        self._read_after_total(entries)

    def prove(self, printed: Amounts, label: str, line: int = 0) -> None:
        for currency, amount in printed.items():
            balance = self.balance[currency]
            # A balance in the holder's favour, once proven, may be printed as nothing to pay.
            is_proven = self.layout.sections or (self.total or NOTHING)[currency] == balance
            if not (is_proven and balance < 0 and not amount):
                self.proof.compare_one(currency, balance, amount, label, line)

    def _take(self, entry: Entry) -> None:
        layout = self.layout
        section = next((name for name in layout.sections if entry.starts_with(name)), None)
        if entry.starts_with(layout.opening) and not self._started:
            self._started = self._awaits_opening = True
        if section and not entry.days:
            self._open(layout.sections[section])
        elif self._awaits_opening and entry.amounts and (layout.sections or not entry.days):
            self.opening, self._awaits_opening = entry.amounts, False
        elif entry.days:
            self._started, self._awaits_opening = True, False
            self._take_dated(entry)
        elif self._started and entry.amounts:
            self._take_undated(entry, entry.amounts)

    def _open(self, section: Role) -> None:
        # A section's heading is repeated when it runs on to another page.
        if section is not self._section:
            self._require_closed()
        self._section, self._started, self._awaits_opening = section, True, False

    def _require_closed(self) -> None:
        if self._unclosed and self.layout.sections:
            self.proof.missing(self.layout.subtotals[0])
            self._unclosed = []

    def _take_dated(self, entry: Entry) -> None:
        role, words = self._section, entry.words
        if words and words[-1].text in self.layout.types:
            role, words = self.layout.types[words[-1].text], words[:-1]
        dates = [day_in(word.text, self.closing + POSTED_LATE) for word in entry.days]
        description = description_of([*words, *entry.more])
        plan = plan_in(entry, self.closing) if role is Role.CUOTA else None
        if plan:
            self.plans.append(plan)
            dates, description = [self.closing], plan.row.description
        # Of two dates, the first is the day on which the bank processed the row.
        posted, date = dates[0], dates[-1]
        if not (entry.amounts and posted and date) or (role is Role.CUOTA and not plan):
            self.proof.not_understood(entry.line.number, quote_row(entry.line))
            return
        if entry.starts_with(self.layout.cuota_charge):
            role = Role.CUOTA
        posted = min(posted, self.closing)
        row = Row(entry.line.number, date, description, entry.amounts, role)
        self._add(row if posted == date else row._replace(posted=posted))

    def _take_undated(self, entry: Entry, amounts: Amounts) -> None:
        layout, number, description = self.layout, entry.line.number, description_of(entry.words)
        if label := next(filter(entry.starts_with, layout.subtotals), None):
            # A subtotal covers its own section, or everything so far.
            if amounts != self.balance:
                self.proof.compare(
                    add_up(r.amounts for r in self._unclosed), amounts, label, number
                )
            self._unclosed = []
        elif entry.starts_with(layout.total):
            self.total = amounts
            self.prove(amounts, layout.total, number)
        elif entry.starts_with(layout.cuota_charge):
            self._add(Row(number, self.closing, description, amounts, Role.CUOTA))
        elif self._section is Role.BANK_CHARGE or classify(description, False)[0] in CLAIMS:
            self._add(Row(number, self.closing, description, amounts, Role.BANK_CHARGE))
        elif any(amounts.values()):
            self.proof.not_understood(number, quote_amounts(entry.line))

    def _add(self, row: Row) -> None:
        self.rows.append(row)
        self._unclosed.append(row)

    def _read_after_total(self, entries: Iterable[Entry]) -> None:
        in_table, currency = False, None
        for entry in entries:
            if entry.starts_with(self.layout.cuota_table):
                after = entry.line.words[len(self.layout.cuota_table.split()) :]
                named = {currency_in(word.text) for word in after} - {None}
                in_table, currency = True, named.pop() if len(named) == 1 else None
            elif in_table and (plan := plan_in(entry, self.closing, currency)):
                self.plans.append(plan)
            elif entry.days:
                self.proof.not_understood(entry.line.number, quote_row(entry.line))
            elif entry.starts_with(self.layout.minimum_row):
                self.minimum = self.minimum or entry.amounts
