"""From a PDF's lines to its statements, step by step."""

import re
from collections.abc import Container, Sequence
from decimal import Decimal

from tarjeta_cli.i18n import _
from tarjeta_cli.model.actual import ActualStatement, CuotaRow
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.read.pdf import errors
from tarjeta_cli.read.pdf.banks import NICARAGUA, PERU, Issuer
from tarjeta_cli.read.pdf.boxes import values_in
from tarjeta_cli.read.pdf.columns import ways_to_read
from tarjeta_cli.read.pdf.cuotas import plan_rows
from tarjeta_cli.read.pdf.dates import Dates, dates_of, start_after_opening
from tarjeta_cli.read.pdf.entries import OPENINGS, Entry
from tarjeta_cli.read.pdf.figures import Figures, boxed_figures
from tarjeta_cli.read.pdf.listing import listing_of
from tarjeta_cli.read.pdf.movements import movements_of, plans_of
from tarjeta_cli.read.pdf.new_plans import Plan
from tarjeta_cli.read.pdf.proof import proven
from tarjeta_cli.read.pdf.rates import balances_by_plan, rates_of
from tarjeta_cli.read.pdf.readings import Reading, Statement
from tarjeta_cli.read.pdf.remarks import Remarks
from tarjeta_cli.read.pdf.rows import Role, rows_of
from tarjeta_cli.read.pdf.sheet import Sheet
from tarjeta_cli.read.pdf.tokens import Currency
from tarjeta_cli.read.pdf.vocabulary import Field, Section
from tarjeta_cli.read.wording import classify

TO_PAY = (Field.FULL, Field.MINIMUM, Field.BILLED)
# Figures that are said to be unreadable when their label is printed and no value is found.
REPORTED = (Field.DUE, Field.LINE, Field.CAPITAL_USED, Field.CUOTA_CAPITAL, Field.MINIMUM_CAPITAL)
# The same banks work in countries whose `$` is no dollar, and whose law is another.
ELSEWHERE = (
    r"(?i)[₡€]|\b(pesos|mxn|colones|lempiras|quetzales|m[eé]xico|chile|colombia|costa rica"
    r"|el salvador|panam[aá]|ecuador|honduras|guatemala)\b"
)
IN_DOLLARS = r"(?i)\bmoneda\W+(d[oó]lares|usd|us\$)"


class Reader:
    def __init__(self, sheet: Sheet, issuer: Issuer, remarks: Remarks) -> None:
        self._sheet, self._issuer, self._remarks = sheet, issuer, remarks
        self._listing = listing_of(sheet, remarks)
        self._outside = [line for line in sheet.lines if line.number not in self._listing.lines]
        self._values = values_in(sheet, self._outside)
        fields = {e.field for e in self._listing.entries} | {v.field for v in self._values}
        if fields.isdisjoint(TO_PAY):
            raise errors.no_statement(Source(remarks.file))
        self._usual = self._usual_currency()
        self._statement = self._unproven()

    def statements(self) -> tuple[ActualStatement, ...]:
        """One for each currency in use, the local one first."""
        statement = self._statement
        self._require_one_opening()
        self._require_both_interests()
        self._require_opening()
        listed = [entry for entry in statement.entries if entry.line.number not in statement.plans]
        ways = ways_to_read(listed, self._sheet, self._usual)
        try:
            reading = proven(statement, ways, self._remarks)
        except InputError:
            # Two closings in one file, or none, say more than a sum that fails.
            self._dates({entry.line.number for entry in statement.entries if entry.block})
            raise
        dates = self._dates(reading.left_out)
        self._report_unread(reading)
        every = self._by_currency(reading, dates)
        used = [s for s in every.values() if any(s.figures.values()) or s.movements or s.cuota_rows]
        # The line may be in the currency that has no debt.
        if not any(s.credit_line for s in used):
            used = [s for s in every.values() if s in used or s.credit_line]
        return tuple(used or [every[self._usual]])

    def _usual_currency(self) -> Currency:
        """That of an amount of which nothing says its currency."""
        named = {token.currency for line in self._sheet.lines for token in line.tokens}
        named |= {phrase.currency for line in self._outside for phrase in self._sheet.phrases(line)}
        named |= {entry.currency for entry in self._listing.entries}
        if not self._issuer.names_currency and self._says(ELSEWHERE):
            cause = _("This statement seems to be of a country other than Peru or Nicaragua.")
            raise self._remarks.refusal(cause)
        to_pay = {value.currency for value in self._values if value.field in TO_PAY}
        to_pay |= {token.currency for entry in self._listing.entries for token in entry.tail}
        if Currency.LOCAL not in named and (Currency.DOLLARS in to_pay or self._says(IN_DOLLARS)):
            return Currency.DOLLARS
        # A card in Peru is in soles unless it says otherwise. In Nicaragua it could be in either.
        if self._issuer.country is PERU or (self._issuer.country and Currency.LOCAL in named):
            return Currency.LOCAL
        raise self._remarks.refusal(_("Nothing in this statement says what its currency is."))

    def _says(self, pattern: str) -> bool:
        return any(re.search(pattern, line.text) for line in self._outside)

    def _unproven(self) -> Statement:
        plans = plan_rows(self._listing.entries, self._sheet, self._issuer.bank)
        entries = []
        for entry in self._listing.entries:
            if plans and entry.line.number not in plans and _looks_like_a_cuota(entry):
                self._remarks.not_understood(entry.line)
            else:
                entries.append(entry)
        return Statement(
            self._sheet,
            entries,
            rows_of([entry for entry in entries if entry.line.number not in plans], bool(plans)),
            plans,
            list(boxed_figures(self._values, self._usual)),
            has_cuota_table=Section.CUOTAS in self._listing.titles.values(),
            is_nicaraguan=self._issuer.country is NICARAGUA,
            trusted=self._issuer.is_seen_layout,
        )

    def _dates(self, left_out: Container[int]) -> Dates:
        rows = (row.entry for row in self._statement.rows.values() if row.role is not Role.CUOTA)
        dated = [entry for entry in rows if entry.days and entry.line.number not in left_out]
        month_first = bool(self._issuer.bank and self._issuer.bank.month_first)
        dates = dates_of(self._sheet, self._values, dated, month_first, self._remarks)
        if self._statement.trusted and not dates.start:
            return dates._replace(start=start_after_opening(dates, self._statement.entries))
        return dates

    def _require_one_opening(self) -> None:
        """An opening in both currencies that comes again after a total starts another statement."""
        seen, is_closed = set(), False
        for entry in self._statement.entries:
            if entry.field in OPENINGS and len(entry.tail) > 1:
                if is_closed and entry.field in seen:
                    raise errors.several_statements(Source(self._remarks.file))
                seen.add(entry.field)
            elif entry.label and (entry.field in TO_PAY or entry.label.words == "totales"):
                is_closed = True

    def _require_both_interests(self) -> None:
        """No sum holds the interest for paying the minimum, but it always comes with the other."""
        lacking = {Field.IF_MINIMUM, Field.IF_TOTAL} - {e.field for e in self._statement.entries}
        if self._statement.trusted and len(lacking) == 1:
            raise self._remarks.missing(lacking.pop().value.upper())

    def _require_opening(self) -> None:
        """Under a name that isn't known it would pass for a purchase, and the sums would hold."""
        rows = [
            row for row in self._statement.rows.values() if row.entry.days or not row.entry.block
        ]
        fields = {e.field for e in self._statement.entries} | {v.field for v in self._values}
        has_debt = any(row.is_credit or re.match("(?i)saldo|deuda", row.name) for row in rows)
        if has_debt and fields.isdisjoint(OPENINGS):
            raise self._remarks.missing(Field.OPENING.value)

    def _report_unread(self, reading: Reading) -> None:
        for entry in self._statement.entries:
            is_expected = not entry.days or entry.section is Section.NOT_BILLED
            if entry.line.number in reading.left_out and not is_expected:
                self._remarks.not_understood(entry.line)
        unread = {*REPORTED, Field.DEBT} if self._issuer.debt else set(REPORTED)
        unread -= {value.field for value in self._values} | {p.field for p in reading.printed}
        for line in self._outside:
            for label in self._sheet.labels(line):
                if label.field in unread and not label.is_loose:
                    unread.remove(label.field)
                    self._remarks.unreadable(label.text)

    def _by_currency(self, reading: Reading, dates: Dates) -> dict[Currency, ActualStatement]:
        statement, remarks = self._statement, self._remarks
        plans = plans_of(statement, reading, dates, self._issuer.bank)
        movements = movements_of(statement, reading, plans, dates, remarks)
        country = self._issuer.country or PERU
        rates = rates_of(self._sheet, self._values, country, self._usual, remarks)
        lines = self._credit_lines(reading)
        statements = {}
        for currency, code in remarks.codes.items():
            own = [movement for movement in movements if movement.currency == code]
            figures = Figures(statement, reading, currency, own, remarks)
            printed = figures.all(self._issuer) | balances_by_plan(self._values, currency)
            statements[currency] = ActualStatement(
                closing_date=dates.closing,
                currency=code,
                figures={figure: printed[figure] for figure in Figure if figure in printed},
                due_date=dates.due,
                movements=tuple(map(self._as_kept, figures.movements)),
                cuota_rows=self._table([plan for plan in plans if plan.currency is currency], own),
                rates=rates[currency],
                credit_line=lines.get(currency),
                period_start=dates.start,
                source=Source(remarks.file),
                proved=True,
                full_payment_deadline=dates.full_deadline,
            )
        return statements

    def _as_kept(self, movement: Transaction) -> Transaction:
        description = self._remarks.holder.hidden_in(movement.description)
        return movement._replace(description=description, file=self._remarks.file)

    def _table(
        self, plans: Sequence[Plan], movements: Sequence[Transaction]
    ) -> tuple[CuotaRow, ...] | None:
        """None where cuotas are billed but not detailed, or a row is only another's interest."""
        rows = [plan.row for plan in plans]
        if not rows and any(movement.kind is Kind.CUOTA for movement in movements):
            return None
        if any(classify(row.description, False)[0] is Kind.INTEREST for row in rows):
            return None
        hidden = self._remarks.holder.hidden_in
        return tuple(row._replace(description=hidden(row.description)) for row in rows)

    def _credit_lines(self, reading: Reading) -> dict[Currency, Decimal]:
        has_one_currency = len({figure.currency for figure in reading.printed}) == 1
        found: dict[Currency | None, set[Decimal]] = {}
        for value in self._values:
            if value.field is Field.LINE and value.token.money and value.token.money > 0:
                currency = value.currency or (self._usual if has_one_currency else None)
                found.setdefault(currency, set()).add(value.token.money)
        sure = {key: min(lines) for key, lines in found.items() if key and len(lines) == 1}
        if found and not sure:
            self._remarks.unreadable(Field.LINE.value)
        return sure


def _looks_like_a_cuota(entry: Entry) -> bool:
    has_figures = sum(bool(token.money) for token in entry.line.tokens) > 2
    return entry.section is Section.CUOTAS and entry.label is None and has_figures
