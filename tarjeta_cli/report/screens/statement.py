"""A recomputed statement: what to pay first, then what it is made of."""

from tarjeta_cli.i18n import say
from tarjeta_cli.model.figures import FACTS, Figure, Section
from tarjeta_cli.model.finding import Audit, Checked, Status
from tarjeta_cli.model.money import SYMBOLS, grouped
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.report.safe_text import NO_BREAK
from tarjeta_cli.report.screens import details, figures, findings
from tarjeta_cli.report.screens.page import Page, Row
from tarjeta_cli.report.wording import names, values
from tarjeta_cli.report.wording.arithmetic import explained, working_of
from tarjeta_cli.report.wording.basis import notes_on, rules_behind

_HEADLINE = (Figure.MINIMUM_PAYMENT, Figure.FULL_PAYMENT)
# Shown only where they say something that the other doesn't.
_OFTEN_THE_SAME = {
    Figure.INTEREST_IF_TOTAL: Figure.INTEREST,
    Figure.BALANCE: Figure.FULL_PAYMENT,
}
_ALWAYS = (Figure.INTEREST, Figure.TOTAL_DEBT)


def show(page: Page, audit: Audit, rules: Rules, *, explain: bool) -> None:
    if page.is_document and any(checked.printed for checked in audit.statements):
        # The check's screen is loaded only for a document, as it would slow every table.
        from tarjeta_cli.report.screens.check import show_answer

        show_answer(page, audit, rules)
    for checked in audit.statements:
        statement = checked.statement
        page.title(
            say(
                "Statement from {first} to {closing}, in {symbol}",
                first=values.day_and_month(statement.period_start),
                closing=values.date(statement.closing_date),
                symbol=SYMBOLS[statement.currency],
            ),
            names.issuer(rules),
        )
        _Breakdown(checked, rules, explain=explain).show(page)
        if page.is_document:
            from tarjeta_cli.report.screens import daily_balance

            daily_balance.show(page, checked, audit.statements)
        details.cuota_table(page, statement)
        details.movements(page, checked.movements)
        details.allocations(page, statement)
        findings.in_brief(page, checked, rules)
        findings.unverified(page, [checked], rules)
    findings.notes(page, notes_on(audit, rules))


class _Breakdown:
    def __init__(self, checked: Checked, rules: Rules, *, explain: bool) -> None:
        self.checked, self.statement = checked, checked.statement
        self.rules, self.explain = rules, explain
        self.printed = {c.field: c for c in checked.comparisons if not c.about}

    def show(self, page: Page) -> None:
        statement = self.statement
        rows = [self._figure(field, "bold") for field in _HEADLINE]
        rows.append(_line(say("Due date"), values.date(statement.due_date), "bold"))
        if statement.full_payment_deadline != statement.due_date:
            rows.append(_line(say("Pay in full by"), values.date(statement.full_payment_deadline)))
        for section in Section:
            fields = (f for f, facts in FACTS.items() if facts.section is section)
            if shown := [f for f in fields if f not in _HEADLINE and self._is_shown(f)]:
                rows += [_line(""), _line(str(section.value), style="bold cyan")]
                rows += (row for field in shown for row in self._with_parts(field))
        if self.printed:
            page.table(figures.header(self.checked), rows, figures.ALIGN)
        else:
            page.table((), list(map(_without_the_bank, rows)), "wrl")

    def _is_shown(self, field: Figure) -> bool:
        amounts, comparison = self.statement.figures, self.printed.get(field)
        if comparison and comparison.status is not Status.MATCHES:
            return True
        if not comparison and not FACTS[field].routine:
            return False
        if field in _OFTEN_THE_SAME:
            return amounts[field] != amounts[_OFTEN_THE_SAME[field]]
        return field in _ALWAYS or bool(amounts[field] or (comparison and comparison.actual))

    def _with_parts(self, field: Figure) -> list[Row]:
        """The arithmetic of the interest goes under its last part."""
        whole = self._figure(field)
        statement = self.statement
        # The parts of a figure that was taken from the bank are not known.
        is_ours = statement.own[field] == statement.figures[field] and field not in statement.doubts
        split = statement.interest_split if field is Figure.INTEREST and is_ours else {}
        parts = [
            _line(f"{NO_BREAK * 2}{names.interest_part(part)}", grouped(amount), "dim")
            for part, amount in split.items()
            if amount
        ]
        *rows, last = [whole._replace(notes=()), *parts]
        return [*rows, last._replace(notes=whole.notes)]

    def _figure(self, field: Figure, style: str = "") -> Row:
        statement, country = self.statement, self.rules.profile.country
        label, notes = values.capitalized(names.figure(field, country)), []
        if self.explain:
            notes = explained(working_of(field, statement), statement.closing_date, country)
            if field not in (*_HEADLINE, Figure.BALANCE, Figure.TOTAL_DEBT):
                notes += rules_behind(field, statement, self.rules)
        if comparison := self.printed.get(field):
            return figures.compared(label, comparison, style, notes)
        doubt = statement.doubts.get(field)
        unknown = doubt and self.checked.lone and not statement.figures[field]
        amount = figures.UNKNOWN if unknown else grouped(statement.figures[field])
        mark = figures.mark(Status.UNVERIFIED) if doubt else ""
        return Row([label, amount, "", "", mark], style, notes)


def _without_the_bank(row: Row) -> Row:
    label, ours, _theirs, _difference, mark = row.cells
    return row._replace(cells=[label, ours, mark])


def _line(label: str, value: str = "", style: str = "") -> Row:
    return Row([label, value, "", "", ""], style)
