"""From a PDF's lines to its statements, step by step."""

from collections.abc import Sequence
from decimal import Decimal

from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.errors import Source
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.transaction import Kind
from tarjeta_cli.read.pdf import errors
from tarjeta_cli.read.pdf.banks import NICARAGUA, PERU, Issuer
from tarjeta_cli.read.pdf.boxes import Sheet, Value, values_in
from tarjeta_cli.read.pdf.columns import ways_to_read
from tarjeta_cli.read.pdf.cuotas import plan_rows
from tarjeta_cli.read.pdf.dates import Dates, dates_of, start_after_opening
from tarjeta_cli.read.pdf.entries import OPENINGS, Entry
from tarjeta_cli.read.pdf.figures import Figures, boxed_figures
from tarjeta_cli.read.pdf.listing import listing_of
from tarjeta_cli.read.pdf.movements import movements_of, plans_of
from tarjeta_cli.read.pdf.proof import proven
from tarjeta_cli.read.pdf.rates import balances_by_plan, rates_of
from tarjeta_cli.read.pdf.readings import Reading, Statement
from tarjeta_cli.read.pdf.remarks import Remarks
from tarjeta_cli.read.pdf.rows import Role, rows_of
from tarjeta_cli.read.pdf.tokens import Currency
from tarjeta_cli.read.pdf.vocabulary import Field, Section
from tarjeta_cli.read.wording import classify

# Figures that are said to be unreadable when their label is printed and no value is found.
REPORTED = (Field.DUE, Field.LINE, Field.CAPITAL_USED, Field.CUOTA_CAPITAL, Field.MINIMUM_CAPITAL)


def statements_in(sheet: Sheet, issuer: Issuer, remarks: Remarks) -> tuple[ActualStatement, ...]:
    """One for each currency in use, the local one first."""
    listing = listing_of(sheet, remarks)
    values = values_in(sheet, (line for line in sheet.lines if line.number not in listing.lines))
    usual = _usual_currency(sheet, issuer, remarks)
    statement = _unproven(sheet, listing.entries, values, issuer, usual, remarks)
    statement = statement._replace(has_cuota_table=Section.CUOTAS in listing.titles.values())
    fields = {entry.field for entry in statement.entries} | {value.field for value in values}
    if fields.isdisjoint((Field.FULL, Field.MINIMUM, Field.BILLED)):
        raise errors.no_statement(Source(remarks.file))

    dated = [
        row.entry
        for row in statement.rows.values()
        if row.entry.days
        and row.role is not Role.CUOTA
        and row.entry.section is not Section.NOT_BILLED
    ]
    month_first = bool(issuer.bank and issuer.bank.month_first)
    _require_one_opening(statement, remarks)
    _require_both_interests(statement, remarks)
    dates = dates_of(sheet, values, dated, month_first, remarks)
    if statement.trusted and not dates.start:
        dates = dates._replace(start=start_after_opening(dates, listing.entries))
    listed = [entry for entry in statement.entries if entry.line.number not in statement.plans]
    reading = proven(statement, ways_to_read(listed, sheet, usual), remarks)
    _require_whole(statement, reading, remarks)
    _report_unread(sheet, statement, values, reading, remarks)
    return _statements(statement, reading, values, dates, issuer, usual, remarks)


def _usual_currency(sheet: Sheet, issuer: Issuer, remarks: Remarks) -> Currency:
    """That of an amount of which nothing says its currency: the local one, if that is named."""
    named = {token.currency for line in sheet.lines for token in line.tokens}
    named |= {
        p.currency for line in sheet.lines if not line.tokens[0].day for p in sheet.phrases(line)
    }
    if Currency.DOLLARS in named and Currency.LOCAL not in named:
        return Currency.DOLLARS
    if issuer.country is None and any(t.money for line in sheet.lines for t in line.tokens):
        raise remarks.missing("S/, C$, US$")
    return Currency.LOCAL


def _unproven(
    sheet: Sheet,
    entries: Sequence[Entry],
    values: Sequence[Value],
    issuer: Issuer,
    usual: Currency,
    remarks: Remarks,
) -> Statement:
    plans = plan_rows(entries, sheet, issuer.bank)
    kept = []
    for entry in entries:
        in_table = entry.section is Section.CUOTAS and entry.label is None and bool(plans)
        has_figures = sum(bool(token.money) for token in entry.line.tokens) > 2
        if in_table and has_figures and entry.line.number not in plans:
            remarks.not_understood(entry.line)
        else:
            kept.append(entry)
    rows = rows_of([entry for entry in kept if entry.line.number not in plans], bool(plans))
    boxed = list(boxed_figures(values, usual))
    is_nicaraguan = issuer.country is NICARAGUA
    return Statement(sheet, kept, rows, plans, boxed, False, is_nicaraguan, issuer.is_seen_layout)


def _require_one_opening(statement: Statement, remarks: Remarks) -> None:
    """The same opening twice, with a total between, is the same statement twice or two of them."""
    seen, is_closed = set(), False
    for entry in statement.entries:
        heading = statement.sheet.heading(entry.line)
        key = (entry.field, heading.sole if heading else None, *(t.currency for t in entry.tail))
        if entry.field in OPENINGS and is_closed and key in seen and len(entry.tail) > 1:
            raise errors.several_statements(Source(remarks.file))
        seen.add(key)
        is_closed |= entry.field in (Field.FULL, Field.BILLED) or bool(
            entry.label and entry.label.words == "totales"
        )


def _require_whole(statement: Statement, reading: Reading, remarks: Remarks) -> None:
    """What no sum would miss."""
    fields = {figure.field for figure in reading.printed}
    rows = [statement.rows[row.line] for row in reading.rows]
    # With no opening, one under a name that we don't know would pass for a purchase.
    has_payments = any(row.is_credit for row in rows)
    has_balance = any(row.name.lower().startswith(("saldo", "deuda")) for row in rows)
    if fields.isdisjoint(OPENINGS) and (has_payments or has_balance):
        raise remarks.missing(Field.OPENING.value)


def _require_both_interests(statement: Statement, remarks: Remarks) -> None:
    """No sum holds the interest for paying the minimum, but it never comes without the other."""
    lacking = {Field.IF_MINIMUM, Field.IF_TOTAL} - {entry.field for entry in statement.entries}
    if statement.trusted and len(lacking) == 1:
        raise remarks.missing(lacking.pop().value.upper())


def _report_unread(
    sheet: Sheet, statement: Statement, values: Sequence[Value], reading: Reading, remarks: Remarks
) -> None:
    for entry in statement.entries:
        if (
            entry.line.number in reading.left_out
            and entry.days
            and entry.section is not Section.NOT_BILLED
        ):
            remarks.not_understood(entry.line)
    unread = set(REPORTED) - {value.field for value in values}
    taken = {entry.line.number for entry in statement.entries}
    for line in sheet.lines:
        for label in sheet.labels(line) if unread and line.number not in taken else ():
            if label.field in unread:
                unread.remove(label.field)
                remarks.unreadable(label.text)


def _statements(
    statement: Statement,
    reading: Reading,
    values: Sequence[Value],
    dates: Dates,
    issuer: Issuer,
    usual: Currency,
    remarks: Remarks,
) -> tuple[ActualStatement, ...]:
    plans = plans_of(statement, reading, dates, issuer.bank)
    movements = movements_of(statement, reading, plans, dates, remarks)
    rates = rates_of(statement.sheet, values, issuer.country or PERU, usual, remarks)
    lines = _credit_lines(values, reading, usual, remarks)
    hidden = remarks.holder.hidden_in
    statements = []
    for currency, code in remarks.codes.items():
        figures = Figures(statement, reading, currency, remarks)
        own = figures.with_fees_told(
            [movement for movement in movements if movement.currency == code]
        )
        printed = figures.all(own, issuer) | balances_by_plan(values, currency)
        table = tuple(
            plan.row._replace(description=hidden(plan.row.description))
            for plan in plans
            if plan.currency is currency
        )
        # Cuotas may be billed with no table to detail them.
        is_detailed = table or not any(movement.kind is Kind.CUOTA for movement in own)
        # A row that is only a cuota's interest leaves the others without it.
        if any(classify(row.description, False)[0] is Kind.INTEREST for row in table):
            is_detailed = False
        statements.append(
            ActualStatement(
                dates.closing,
                code,
                {figure: printed[figure] for figure in Figure if figure in printed},
                dates.due,
                tuple(
                    m._replace(description=hidden(m.description), file=remarks.file) for m in own
                ),
                table if is_detailed else None,
                rates[currency],
                lines.get(currency),
                dates.start,
                Source(remarks.file),
                proved=True,
                full_payment_deadline=dates.full_deadline,
            )
        )
    used = [s for s in statements if any(s.figures.values()) or s.movements or s.cuota_rows]
    # The line may be in the currency that has no debt.
    if not any(s.credit_line for s in used):
        used = [s for s in statements if s in used or s.credit_line]
    return tuple(used or [statements[usual is Currency.DOLLARS]])


def _credit_lines(
    values: Sequence[Value], reading: Reading, usual: Currency, remarks: Remarks
) -> dict[Currency, Decimal]:
    in_use = {figure.currency for figure in reading.printed}
    lines: dict[Currency | None, set[Decimal]] = {}
    for value in values:
        if value.field is Field.LINE and value.token.money and value.token.money > 0:
            currency = value.currency or (usual if len(in_use) == 1 else None)
            lines.setdefault(currency, set()).add(value.token.money)
    sure = {
        currency: min(found) for currency, found in lines.items() if currency and len(found) == 1
    }
    if lines and not sure:
        remarks.unreadable(Field.LINE.value)
    return sure
