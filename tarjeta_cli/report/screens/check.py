"""The verdict on a card: the answer, each finding, what is unverified, and what it all cost."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from tarjeta_cli.i18n import say
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import ERROR, Assurance, Audit, Checked, Comparison, Status
from tarjeta_cli.model.money import SYMBOLS
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.report.screens import costs, figures, findings
from tarjeta_cli.report.screens.page import Page, Row
from tarjeta_cli.report.wording import names, values
from tarjeta_cli.report.wording.answer import answer, at_stake, next_step
from tarjeta_cli.report.wording.arithmetic import explained, working_of
from tarjeta_cli.report.wording.basis import notes_on
from tarjeta_cli.report.wording.findings import what_is_wrong
from tarjeta_cli.report.wording.reasons import reasons


def show(page: Page, audit: Audit, rules: Rules, *, explain: bool) -> None:
    show_answer(page, audit, rules)
    for finding in page.first(audit.findings):
        findings.in_full(page, finding, rules, explain=explain)
    printed = [checked for checked in audit.statements if checked.printed]
    findings.unverified(page, printed, rules)
    if why := list(reasons(audit.statements, rules.profile.country)):
        page.heading(say("Why you were charged"))
        for reason in why:
            page.text(reason, bullet="• ")
    if explain:
        for checked in printed:
            _side_by_side(page, checked, audit, rules)
    else:
        _what_matches(page, printed, rules)
    costs.show(page, printed)
    findings.notes(page, notes_on(audit, rules))


def show_answer(page: Page, audit: Audit, rules: Rules) -> None:
    verdict, style = headline(audit, rules)
    with page.panel(style=style) as panel:
        panel.text(verdict, style)
        if money := at_stake(audit):
            panel.text(money)
        # Whoever is sent a document has no command to run.
        if step := next_step(audit, with_commands=not page.is_document):
            panel.text(step, bullet=say("Next: "))


def headline(audit: Audit, rules: Rules) -> tuple[str, str]:
    """The verdict's first line, and its style."""
    is_exact = audit.assurance is Assurance.EXACT and not audit.findings
    style = "bold green" if is_exact else "bold yellow"
    if any(finding.severity == ERROR for finding in audit.findings):
        style = "bold red"
    return answer(audit, rules.profile.country), style


def overcharge(by_currency: Mapping[str, Decimal]) -> str:
    amounts = values.amounts(by_currency)
    return say("Overcharge: {amounts}.", amounts=amounts) if amounts else ""


def _side_by_side(page: Page, checked: Checked, audit: Audit, rules: Rules) -> None:
    statement = checked.statement
    rows = [
        _row(comparison, checked, rules)
        for comparison in checked.comparisons
        if comparison.actual or comparison.expected != comparison.actual
    ]
    if not rows:
        return
    name = f"{values.date(statement.closing_date)}, {SYMBOLS[statement.currency]}"
    page.heading(say("Statement of {name}", name=name))
    page.table(figures.header(checked), rows, figures.ALIGN)
    if page.is_document:
        from tarjeta_cli.report.screens import daily_balance

        daily_balance.show(page, checked, audit.statements)


def _row(comparison: Comparison, checked: Checked, rules: Rules) -> Row:
    if comparison.about:
        return figures.compared(f"{say('Cuota')} {comparison.about}", comparison)
    statement, country = checked.statement, rules.profile.country
    label = values.capitalized(names.figure(comparison.field, country))
    working = working_of(Figure(comparison.field), statement)
    notes = explained(working, statement.closing_date, country)
    return figures.compared(label, comparison, notes=notes)


def _what_matches(page: Page, printed: Sequence[Checked], rules: Rules) -> None:
    matched = [c for s in printed for c in s.comparisons if c.status is Status.MATCHES]
    if not matched:
        return
    closings = len({checked.statement.closing_date for checked in printed})
    text = say("1 figure matches")
    if len(matched) > 1:
        text = say("{count} figures match", count=len(matched))
    fields = [
        names.figure(c.field, rules.profile.country) for c in matched if c.actual and not c.about
    ]
    if any(c.about for c in matched):
        fields.append(say("each plan's cuota"))
    if closings > 1:
        text += " " + say("in {count} statements", count=closings)
    elif len(fields) == len(matched):
        text += f" ({values.listed(fields)})"
    elif fields:
        text += " " + say("(including {names})", names=values.listed(fields))
    page.blank()
    page.text(f"{text}. {say('“--explain” shows the arithmetic.')}", "green", bullet="✓ ")


def show_in_brief(page: Page, card: str, audit: Audit, rules: Rules) -> None:
    """One card among many."""
    verdict, style = headline(audit, rules)
    page.text(f"{card}: {verdict}", style)
    for finding in page.first(audit.findings):
        day = values.date(finding.closing_date)
        wrong = what_is_wrong(finding, rules.profile.country)
        page.text(f"{findings.severity(finding)[0]}, {day}. {wrong}", indent=2, bullet="• ")
