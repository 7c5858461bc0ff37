"""The verdict on a card: its counts, each finding, and what is still unverified."""

from collections.abc import Mapping
from decimal import Decimal

from tarjeta_cli.i18n import say
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import ERROR, Assurance, Audit, Checked
from tarjeta_cli.model.money import SYMBOLS
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.report.screens import figures, findings
from tarjeta_cli.report.screens.page import Page, Row
from tarjeta_cli.report.verdict import counts_of
from tarjeta_cli.report.wording import names, values
from tarjeta_cli.report.wording.answer import answer, to_narrow
from tarjeta_cli.report.wording.arithmetic import explained
from tarjeta_cli.report.wording.basis import notes_on
from tarjeta_cli.report.wording.findings import what_is_wrong


def show(page: Page, audit: Audit, rules: Rules, *, explain: bool) -> None:
    verdict, style = headline(audit, rules)
    with page.panel(style=style) as panel:
        panel.text(verdict, style)
        if not audit.findings and (step := to_narrow(audit)):
            panel.text(step)
    for finding in page.first(audit.findings):
        findings.in_full(page, finding, rules, explain=explain)
    printed = [checked for checked in audit.statements if checked.printed]
    if audit.unverified:
        page.heading(say("Unverified"))
    for checked in printed:
        gaps = [(entry.field, entry.need) for entry in checked.unverified]
        findings.unverified(page, gaps, rules, f"{_name(checked)} · " * (len(printed) > 1))
    if explain or len({checked.statement.closing_date for checked in printed}) == 1:
        for checked in printed:
            _comparisons(page, checked, rules, explain=explain)
    else:
        _overview(page, printed)
    findings.notes(page, notes_on(audit, rules))
    if any(f.severity == ERROR and not f.in_users_favour for f in audit.findings):
        page.blank()
        page.text(say("“tarjeta claim”, given the same files, writes the reclamo."))


def headline(audit: Audit, rules: Rules) -> tuple[str, str]:
    """The verdict's first line, and its style."""
    style = (
        "bold green" if audit.assurance is Assurance.EXACT and not audit.findings else "bold yellow"
    )
    if any(finding.severity == ERROR for finding in audit.findings):
        style = "bold red"
    return answer(audit, rules.profile.country), style


def overcharge(by_currency: Mapping[str, Decimal]) -> str:
    costs = values.amounts(by_currency)
    return say("Overcharge: {amounts}.", amounts=costs) if costs else ""


def _name(checked: Checked) -> str:
    return f"{values.date(checked.statement.closing_date)}, {SYMBOLS[checked.statement.currency]}"


def _comparisons(page: Page, checked: Checked, rules: Rules, *, explain: bool) -> None:
    country, rows = rules.profile.country, []
    for comparison in checked.comparisons:
        label = values.capitalized(names.figure(comparison.field, country))
        working = checked.statement.working.get(Figure(comparison.field), ()) if explain else ()
        if comparison.about:
            label, working = f"{say('Cuota')} {comparison.about}", ()
        if comparison.actual or comparison.expected != comparison.actual:
            notes = explained(working, checked.statement.closing_date, country)
            rows.append(figures.compared(label, comparison, notes=notes))
    if rows:
        page.heading(say("Statement of {name}", name=_name(checked)))
        page.table(figures.header(), rows, figures.ALIGN)


def _overview(page: Page, printed: list[Checked]) -> None:
    rows = [
        Row(
            [_name(checked), *map(str, counts_of(Audit((checked,))))],
            "red" * bool(checked.findings),
        )
        for checked in printed
    ]
    page.heading(say("Statements"))
    page.table((say("Closing"), say("Matched"), say("Differing"), say("Unverified")), rows, "rrrr")


def show_in_brief(page: Page, card: str, audit: Audit, rules: Rules) -> None:
    """One card among many."""
    verdict, style = headline(audit, rules)
    page.text(f"{card}: {verdict}", style)
    for finding in page.first(audit.findings):
        day = values.date(finding.closing_date)
        wrong = what_is_wrong(finding, rules.profile.country)
        page.text(f"{findings.severity(finding)[0]}, {day}. {wrong}", indent=2, bullet="• ")
